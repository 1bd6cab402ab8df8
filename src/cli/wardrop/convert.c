/* `wardrop convert`: chooses the target, by --to or by the ending of the output, and calls
 * wd_convert. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/message.h"
#include "cli/wardrop/commands.h"
#include "cli/wardrop/job.h"
#include "cli/wardrop/reading.h"
#include "cli/wardrop/strict.h"
#include "formats/format.h"

static const char *target_name(int value) {
    return wd_target_name((wd_target)value);
}

static const cli_option TO = {
    "--to",     NULL, CLI_CHOICE, "FORMAT", "tntp, gmns, xml or gpkg, whatever OUT ends in",
    target_name};

static cli_exit refuse_ending(const char *output) {
    char endings[200] = "";
    for (wd_target target = 0; wd_find_target(target); target++) {
        wd_list_name(endings, sizeof endings, wd_slice_of(wd_find_target(target)->endings[0]));
    }
    cli_error("%s ends in none of %s, and is no folder for GMNS; say which by --to", output,
              endings);
    return CLI_BAD_INPUT;
}

static cli_exit convert(cli_job *job) {
    const cli_arguments *arguments = job->arguments;
    const char *output = arguments->operands[arguments->operand_count - 1];
    const cli_value *chosen = cli_given(arguments, &TO);
    wd_target target = chosen ? (wd_target)chosen->whole : WD_TARGET_TNTP;
    if (!chosen && !wd_target_for_output(output, &target)) {
        return refuse_ending(output);
    }
    char *written = NULL;
    wd_status status = wd_convert(arguments->operands[0],
                                  arguments->operand_count > 2 ? arguments->operands[1] : NULL,
                                  job->reading, target, output, &written, job->log);
    fputs(written ? written : "", stdout);
    free(written);
    return status == WD_OK ? CLI_SUCCESS : cli_fail(job->log, status);
}

static cli_exit run(const cli_arguments *arguments) {
    return cli_run_job(arguments, convert);
}

const cli_command CLI_CONVERT = {
    .name = "convert",
    .purpose = "Write a network or its demand as TNTP, GMNS, XML or GeoPackage",
    .operands = {"IN", "[DEMAND]", "OUT"},
    .options = {&TO, &CLI_STRICT},
    .shared = &CLI_READING,
    .details = "OUT is a .tntp, .xml or .gpkg file, or a GMNS folder (a .csv for demand alone).\n"
               "Demand that the network's file or folder holds comes along. Lists the files that\n"
               "it writes, and warns of all that they cannot hold.\n\n"
               "Examples:\n"
               "  wardrop convert city_net.tntp city_trips.tntp city_gmns\n"
               "  wardrop convert network.xml.gz plans.xml.gz city.xml --window 07:00-08:00\n"
               "  wardrop convert demand.omx trips.csv --matrix car\n\n"
               "Exit status: 0 converted, 1 failure, 2 bad usage or input.\n",
    .run = run};
