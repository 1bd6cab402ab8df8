/* Turns Ctrl-C and SIGTERM into a request to stop. Asking again a second later ends the process. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include <stdbool.h>

void cli_catch_interrupts(void);

/* `state` is unused; it lets this be a library's callback. */
bool cli_interrupted(void *state);

#endif
