/* The program `wardrop`: its commands, in the order of the help. */
#include "cli/wardrop/commands.h"
#include "wardrop.h"

static const cli_command *const COMMANDS[] = {
    &CLI_ASSIGN, &CLI_RUN,      &CLI_COMPARE, &CLI_ESTIMATE, &CLI_OPTIMISE, &CLI_REPORT,
    &CLI_VERIFY, &CLI_BASELINE, &CLI_CHECK,   &CLI_INIT,     &CLI_CONVERT,  NULL};

const cli_program CLI_PROGRAM = {
    .name = "wardrop",
    .version = wd_version,
    .purpose = "Traffic assignment: where traffic settles, and how exact that answer is",
    .commands = COMMANDS,
    .details = "Examples:\n"
               "  wardrop assign city_net.tntp city_trips.tntp -o results\n"
               "  wardrop init links.shp trips.omx -o base.xml\n"
               "  wardrop run base.xml bypass.xml -o results\n"
               "  wardrop compare results/base results/bypass\n"
               "  wardrop verify city_net.tntp city_trips.tntp city_flow.tntp\n"};
