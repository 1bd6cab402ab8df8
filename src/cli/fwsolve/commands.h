/* The commands of fwsolve. Each is defined in its own file, except that points.c has two. */
#ifndef CLI_FWSOLVE_COMMANDS_H
#define CLI_FWSOLVE_COMMANDS_H

#include "cli/program.h"

extern const cli_command CLI_SUBMODULAR, CLI_LASSO, CLI_COMPLETE, CLI_ATTACK, CLI_BALL, CLI_SVM,
    CLI_CLIQUE, CLI_MIN_NORM, CLI_ELLIPSOID, CLI_DECOMPOSE, CLI_SEQUENCE;

/* The last lines of every command's help. */
#define CLI_EXIT_HELP                                                \
    "\nExit status: 0 converged, 1 failure, 2 bad usage or input,\n" \
    "3 stopped early (results are still written).\n"

#endif
