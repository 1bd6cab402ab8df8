#include "cli/wardrop/options.h"

static const char *method_name(int value) {
    return wd_method_name((wd_method)value);
}

static const char *oracle_name(int value) {
    return wd_oracle_name((wd_oracle)value);
}

static const char *objective_name(int value) {
    return wd_objective_name((wd_objective)value);
}

const cli_option CLI_OUTPUT = {
    "--output", "-o", CLI_DIRECTORY, "DIR", "write report.html, links.csv, summary.json and more",
    NULL};
const cli_option CLI_NO_REPORT = {"--no-report", NULL, CLI_FLAG, NULL, "write no report.html there",
                                  NULL};
const cli_option CLI_FLOWS = {"--flows", NULL, CLI_FILE, "FILE", "write a TNTP flow file", NULL};
const cli_option CLI_EXPORT = {
    "--export", NULL, CLI_FILE, "FILE", "write the node-arc model, as .lp or .mps", NULL};

const cli_option CLI_OBJECTIVE = {
    "--objective", NULL, CLI_CHOICE, "KIND", "user (equilibrium, the default) or system (optimum)",
    objective_name};
const cli_option CLI_TOLL_FACTOR = {"--toll-factor",
                                    NULL,
                                    CLI_AMOUNT,
                                    "F",
                                    "time per unit of toll (the network file's, or 0)",
                                    NULL};
const cli_option CLI_DISTANCE_FACTOR = {"--distance-factor",
                                        NULL,
                                        CLI_AMOUNT,
                                        "F",
                                        "time per unit of length (the network file's, or 0)",
                                        NULL};
const cli_option CLI_DROP_UNREACHABLE = {
    "--drop-unreachable", NULL, CLI_FLAG, NULL, "leave out trips that have no route", NULL};
const cli_option CLI_NO_PROPORTIONAL = {"--no-proportional",
                                        NULL,
                                        CLI_FLAG,
                                        NULL,
                                        "leave class and turn flows as they fall, which is quicker",
                                        NULL};

const cli_option CLI_GAP = {"--gap",
                            NULL,
                            CLI_AMOUNT,
                            "G",
                            "the relative gap that counts as converged (1e-8 when\n"
                            "assigning by block-pairwise, otherwise 1e-4)",
                            NULL};
const cli_option CLI_METHOD = {"--method",
                               NULL,
                               CLI_CHOICE,
                               "M",
                               "block-pairwise (default), fw, away, pairwise,\n"
                               "conjugate, biconjugate, msa or simplicial",
                               method_name};
const cli_option CLI_ORACLE = {
    "--oracle", NULL, CLI_CHOICE, "O", "shortest paths by hierarchy (default) or igraph",
    oracle_name};
const cli_option CLI_THREADS = {
    "--threads", NULL, CLI_WHOLE, "N", "threads to use (0, the default: one per CPU)", NULL};
const cli_option CLI_MAX_ITERATIONS = {
    "--max-iterations", NULL, CLI_WHOLE, "N", "stop after this many iterations (100000)", NULL};
const cli_option CLI_TIME_LIMIT = {
    "--time-limit", NULL, CLI_AMOUNT, "SECONDS", "stop after solving for this long", NULL};
const cli_option CLI_MEMORY_LIMIT = {
    "--memory-limit", NULL, CLI_AMOUNT, "MB", "refuse a job that needs more (all there is)", NULL};

const cli_option CLI_ROUNDING = {
    "--rounding", NULL, CLI_AMOUNT, "UNIT", "the flows are rounded to this unit, such as 1 or 0.01",
    NULL};

unsigned cli_write_flags(const cli_arguments *arguments) {
    return cli_given(arguments, &CLI_NO_REPORT) ? WD_WRITE_NO_REPORT : 0;
}

void cli_apply_options(const cli_arguments *arguments, wd_settings *settings) {
    settings->objective =
        (wd_objective)cli_whole_or(arguments, &CLI_OBJECTIVE, settings->objective);
    settings->toll_factor = cli_amount_or(arguments, &CLI_TOLL_FACTOR, settings->toll_factor);
    settings->distance_factor =
        cli_amount_or(arguments, &CLI_DISTANCE_FACTOR, settings->distance_factor);
    settings->drop_unreachable |= cli_given(arguments, &CLI_DROP_UNREACHABLE) != NULL;
    settings->proportional &= !cli_given(arguments, &CLI_NO_PROPORTIONAL);
    settings->gap = cli_amount_or(arguments, &CLI_GAP, settings->gap);
    settings->method = (wd_method)cli_whole_or(arguments, &CLI_METHOD, settings->method);
    settings->oracle = (wd_oracle)cli_whole_or(arguments, &CLI_ORACLE, settings->oracle);
    settings->threads = cli_whole_or(arguments, &CLI_THREADS, settings->threads);
    settings->max_iterations =
        cli_whole_or(arguments, &CLI_MAX_ITERATIONS, settings->max_iterations);
    settings->rounding = cli_amount_or(arguments, &CLI_ROUNDING, settings->rounding);
    settings->time_limit = cli_amount_or(arguments, &CLI_TIME_LIMIT, settings->time_limit);
    settings->memory_limit =
        1e6 * cli_amount_or(arguments, &CLI_MEMORY_LIMIT, settings->memory_limit / 1e6);
}
