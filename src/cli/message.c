#include "cli/message.h"

#include <stdarg.h>
#include <stdio.h>

void cli_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("error: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void cli_warn(void *state, const char *message) {
    (void)state;
    fprintf(stderr, "warning: %s\n", message);
}
