/* The log holds its error in a fixed buffer, so that reporting works when memory has run out. */
#include "support/log.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Of a path that a message begins with, in bytes. */
enum {
    LONGEST_PATH = 4096
};

wd_log *wd_log_create(wd_warning_function warn, void *state) {
    wd_log *log = calloc(1, sizeof *log);
    if (log) {
        log->warn = warn;
        log->state = state;
    }
    return log;
}

void wd_log_destroy(wd_log *log) {
    free(log);
}

const char *wd_log_error(const wd_log *log) {
    while (log && log->outer) {
        log = log->outer;
    }
    return log ? log->error : "";
}

/* Writes the place and the formatted text into `message`, which has WD_MESSAGE_SIZE bytes. */
__attribute__((format(printf, 3, 0))) static void compose(char *message, wd_place place,
                                                          const char *format, va_list arguments) {
    int length = 0;
    if (place.path && place.line > 0) {
        length =
            snprintf(message, WD_MESSAGE_SIZE, "%.*s:%zu: ", LONGEST_PATH, place.path, place.line);
    } else if (place.path) {
        length = snprintf(message, WD_MESSAGE_SIZE, "%.*s: ", LONGEST_PATH, place.path);
    }
    size_t used = length > 0 ? (size_t)length : 0;
    (void)vsnprintf(message + used, WD_MESSAGE_SIZE - used, format, arguments);
    /* Messages quote input, which must not be able to steer a terminal. */
    for (char *at = message; *at; at++) {
        if ((unsigned char)*at < ' ' || *at == '\x7f') {
            *at = *at == '\t' ? ' ' : '?';
        }
    }
}

void wd_record_error(wd_log *log, wd_place place, const char *format, ...) {
    while (log && log->outer) {
        log = log->outer;
    }
    if (log) {
        va_list arguments;
        va_start(arguments, format);
        compose(log->error, place, format, arguments);
        va_end(arguments);
    }
}

void wd_pass_on_warning(wd_log *log, const wd_warning *warning) {
    for (; log; log = log->outer) {
        log->warning_count++;
        if (log->admit && !log->admit(log->state, warning)) {
            return;
        }
        if (log->warn) {
            log->warn(log->state, warning->message);
        }
    }
}

void wd_warn_from_list(wd_log *log, wd_place place, const char *format, va_list arguments) {
    if (!log) {
        return;
    }
    char message[WD_MESSAGE_SIZE];
    compose(message, place, format, arguments);
    const wd_warning warning = {message, place.path ? strnlen(place.path, LONGEST_PATH) : 0,
                                strncmp(format, "%s", 2) == 0 ? NULL : format};
    wd_pass_on_warning(log, &warning);
}

void wd_warn(wd_log *log, wd_place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    wd_warn_from_list(log, place, format, arguments);
    va_end(arguments);
}

size_t wd_log_warning_count(const wd_log *log) {
    return log ? log->warning_count : 0;
}

void wd_log_make_strict(wd_log *log) {
    if (log) {
        log->is_strict = true;
    }
}

wd_status wd_refuse_if_warned(wd_log *log) {
    if (log && log->is_strict && log->warning_count > 0) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "--strict makes errors of the warnings above; nothing is written");
    }
    return WD_OK;
}

wd_status wd_conclude(wd_log *log, wd_status status) {
    if (status == WD_ERROR_MEMORY) {
        return WD_FAIL(log, WD_ERROR_MEMORY, WD_NOWHERE, "out of memory");
    }
    if (status == WD_ERROR_IGRAPH) {
        return WD_FAIL(log, WD_ERROR_SOLVER, WD_NOWHERE, "igraph failed");
    }
    return status;
}
