/* The fwsolve program: its name, help and table of commands. session.h shows how a command runs. */
#include "cli/fwsolve/commands.h"
#include "frankwolfe.h"

static const cli_command *const COMMANDS[] = {
    &CLI_SUBMODULAR, &CLI_LASSO,    &CLI_COMPLETE,  &CLI_ATTACK,    &CLI_BALL,     &CLI_SVM,
    &CLI_CLIQUE,     &CLI_MIN_NORM, &CLI_ELLIPSOID, &CLI_DECOMPOSE, &CLI_SEQUENCE, NULL};

const cli_program CLI_PROGRAM = {
    .name = "fwsolve",
    .version = fw_version,
    .purpose = "Frank-Wolfe methods for submodular and machine-learning problems",
    .commands = COMMANDS,
    .details = "Examples:\n"
               "  fwsolve lasso data.csv --radius 1000 --standardize\n"
               "  fwsolve submodular photo.pgm -o results\n"};
