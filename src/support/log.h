/* How the library reports errors and warnings. A function that fails records one message in the
 * caller's wd_log and returns a status, which its callers pass up with WD_TRY. Warnings go to the
 * log's callback, and warnings.h keeps them for a result. Everything here accepts a NULL log, which
 * discards the message. */
#ifndef WD_SUPPORT_LOG_H
#define WD_SUPPORT_LOG_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "wardrop/log.h"

/* Has the compiler check a printf format, whose position among the arguments counts from 1. */
#define WD_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Returns from the function unless the call succeeds. Only for use with nothing to release. */
#define WD_TRY(call)                     \
    do {                                 \
        wd_status tried_status = (call); \
        if (tried_status != WD_OK) {     \
            return tried_status;         \
        }                                \
    } while (0)

/* For a function that has something to release: stores the call's result in the function's `status`
 * and, unless it is a success, jumps to the function's one `cleanup` label. */
#define WD_TRY_OR_CLEAN_UP(call) \
    do {                         \
        status = (call);         \
        if (status != WD_OK) {   \
            goto cleanup;        \
        }                        \
    } while (0)

/* The file and the line, counted from 1, that a message is about. It begins the message as
 * "path:line: ". A NULL path or a line of 0 is left out. */
typedef struct {
    const char *path;
    size_t line;
} wd_place;

/* The place of a message that is about no file. */
#define WD_NOWHERE ((wd_place){NULL, 0})

/* A warning on its way through the logs. */
typedef struct {
    const char *message; /* with its place */
    size_t path_length;  /* of the path that the message begins with, or 0 */
    const char *format;  /* what tells its kind; NULL if it is the only one of its kind */
} wd_warning;

/* Room for the longest path and a few sentences. */
enum {
    WD_MESSAGE_SIZE = 6000
};

/* Only log.c and warnings.[ch] use the members. */
struct wd_log {
    wd_warning_function warn;
    void *state; /* for `warn`, or for `admit` */

    /* A recorder's log stands in front of another, which gets its errors, and the warnings for
     * which `admit` returns true. */
    wd_log *outer;
    bool (*admit)(void *state, const wd_warning *warning);

    size_t warning_count; /* of all that came to it */
    bool is_strict;
    char error[WD_MESSAGE_SIZE];
};

/* Replaces the log's error message. Control characters are masked, and a very long text is cut. */
void wd_record_error(wd_log *log, wd_place place, const char *format, ...) WD_PRINTF(3);

/* Passes a warning to the log's callback, if it has one. The log's error stays as it is. The format
 * must be a literal. It tells the warning's kind, of which a recorder lists only the first few,
 * unless it begins with "%s" and so takes its words from the caller. */
void wd_warn(wd_log *log, wd_place place, const char *format, ...) WD_PRINTF(3);

/* Does as wd_warn, for a function that was itself given a format. */
void wd_warn_from_list(wd_log *log, wd_place place, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

/* Gives the log a warning that has been composed already. */
void wd_pass_on_warning(wd_log *log, const wd_warning *warning);

/* Returns how many warnings the log was given, listed or not. */
size_t wd_log_warning_count(const wd_log *log);

/* Makes the log's warnings errors, from the next wd_refuse_if_warned on. */
void wd_log_make_strict(wd_log *log);

/* Refuses to go on if the log is strict and was given a warning. Call it before writing, and not
 * sooner, so that the user sees all the warnings at once. */
wd_status wd_refuse_if_warned(wd_log *log);

/* Records an error message and evaluates to `status`. It is a macro so that static analysers see
 * which status that is. */
#define WD_FAIL(log, status, place, ...) \
    (wd_record_error(log, place, __VA_ARGS__), (wd_status)(status))

/* Records an error in the user's input, and evaluates to WD_ERROR_INPUT. Wherever a comment says
 * that a function "refuses" something, it means this. */
#define WD_REFUSE(log, place, ...) WD_FAIL(log, WD_ERROR_INPUT, place, __VA_ARGS__)

/* An internal status for a failure within igraph, which wd_conclude makes a WD_ERROR_SOLVER. */
#define WD_ERROR_IGRAPH ((wd_status)100)

/* Returns the status that a public function should return, and records the message for the two that
 * internal code returns without one: WD_ERROR_MEMORY and WD_ERROR_IGRAPH. */
wd_status wd_conclude(wd_log *log, wd_status status);

#endif
