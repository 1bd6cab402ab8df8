/* Errors and warnings. How a run ended is not an error: see wd_outcome. */
#ifndef WARDROP_LOG_H
#define WARDROP_LOG_H

#ifdef __cplusplus
#define WD_API extern "C" __attribute__((visibility("default")))
#else
#define WD_API __attribute__((visibility("default")))
#endif

typedef enum {
    WD_OK,
    WD_ERROR_INPUT, /* a file, setting or argument that the user must correct */
    WD_ERROR_MEMORY,
    WD_ERROR_OUTPUT, /* a result could not be written */
    WD_ERROR_SOLVER  /* arithmetic or a dependency failed */
} wd_status;

/* Receives the messages of the calls that it is passed to. NULL discards them. One log must not
 * serve two threads at once. */
typedef struct wd_log wd_log;

typedef void (*wd_warning_function)(void *state, const char *message);

/* `warn` may be NULL. Returns NULL when memory runs out. */
WD_API wd_log *wd_log_create(wd_warning_function warn, void *state);
WD_API void wd_log_destroy(wd_log *log);

/* Why the last failed call failed: the file and line, the cause and what to do. */
WD_API const char *wd_log_error(const wd_log *log);

#endif
