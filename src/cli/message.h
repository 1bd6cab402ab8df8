/* Errors and warnings, on standard error. */
#ifndef CLI_MESSAGE_H
#define CLI_MESSAGE_H

void cli_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* A wd_warning_function. */
void cli_warn(void *state, const char *message);

#endif
