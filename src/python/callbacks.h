/* The callbacks that the Python package puts into a run's settings. They enter Python, which takes
 * the GIL, only when there is a reason to.
 *
 * Their state belongs to the thread that called the library. Settings are copied into checkpoints
 * and results, where a pointer to any other state could outlive it. */
#ifndef WD_PYTHON_CALLBACKS_H
#define WD_PYTHON_CALLBACKS_H

#include "wardrop.h"

typedef struct {
    bool takes_signals; /* it is Python's main thread */
    bool wants_progress;
    bool stopped; /* an exception is waiting for the library to return */
} py_caller;

/* Returns the state of the calling thread, which lasts as long as that thread. */
py_caller *py_this_caller(void);

/* Gives the settings all their callbacks. */
void py_set_callbacks(wd_settings *settings);

/* wardrop/_library.py defines these. `type` names the struct that `progress` points to. */
extern void py_check_signals(void);
extern void py_report(const char *type, const void *progress);

#endif
