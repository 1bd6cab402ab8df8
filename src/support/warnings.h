/* Keeps the warnings of a step, such as reading a file or solving, so that a result can state them.
 *
 * A recorder lends the step a log of its own, which stands in front of the caller's. That keeps
 * each warning and passes it on, whether or not the caller has a log. It also keeps warnings worth
 * reading: one that repeats is dropped, and many of one kind end in a count. Two warnings are of a
 * kind if they are about the same file and come from the same format string. */
#ifndef WD_SUPPORT_WARNINGS_H
#define WD_SUPPORT_WARNINGS_H

#include "support/ids.h"
#include "support/log.h"
#include "support/texts.h"

enum {
    WD_LISTED_OF_A_KIND = 5, /* further warnings of the kind are only counted */
    WD_LISTED_IN_ALL = 100   /* and so are those of any kind after this many */
};

/* The warnings of one kind that a recorder has seen. */
typedef struct {
    const char *format; /* as in wd_warning */
    size_t path_length;
    int32_t last; /* the last one that was listed, among the recorder's messages */
    size_t listed;
    size_t unlisted;
} wd_warning_kind;

/* It must not move between its beginning and its end. */
typedef struct {
    wd_log log;
    wd_ids messages; /* those that were listed, in order */
    wd_warning_kind kinds[WD_LISTED_IN_ALL];
    size_t kind_count;
    size_t other_unlisted; /* of kinds that came too late to be listed at all */
    bool is_ending;        /* so the counts that it now gives are not counted themselves */
    bool failed;           /* memory ran out */
} wd_recorder;

/* Begins to record, and returns the log for the step. Its errors go to `outer`, which may be
 * NULL. */
wd_log *wd_recorder_begin(wd_recorder *recorder, wd_log *outer);

/* Warns of how many warnings were not listed, and releases the recorder. If `status`, that of the
 * step, is a success, first adds the warnings to `kept`, unless that is NULL. Returns the status,
 * or WD_ERROR_MEMORY if a warning was lost. */
wd_status wd_recorder_end(wd_recorder *recorder, wd_status status, wd_ids *kept);

/* Returns the log that a recorder's log stands in front of, for a warning that is not to be kept.
 * Any other log, and NULL, is returned as it is. */
static inline wd_log *wd_unrecorded(wd_log *log) {
    return log && log->admit ? log->outer : log;
}

/* Appends to `kept` those of `more` that it lacks. Fails only when memory runs out. */
wd_status wd_warnings_add(wd_ids *kept, const wd_ids *more);

/* Holds the warnings of a task that runs beside others, until its turn to give them. It must not
 * move between its beginning and its end. */
typedef struct {
    wd_log log; /* the task's, which keeps its error too */
    WD_LIST(wd_warning) warnings;
    wd_texts messages; /* of those */
    bool failed;       /* memory ran out */
} wd_warning_queue;

/* Empties a new queue, and returns the log for the task. */
wd_log *wd_warning_queue_begin(wd_warning_queue *queue);

/* Gives the warnings to a log, and frees them. The error can still be read. Returns WD_ERROR_MEMORY
 * if a warning was lost. */
wd_status wd_warning_queue_end(wd_warning_queue *queue, wd_log *log);

#endif
