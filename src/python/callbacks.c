/* Passes progress on to Python, and lets it run its signal handlers during a long call. */
#include "python/callbacks.h"

#include "support/clock.h"

static const double SECONDS_BETWEEN_SIGNAL_CHECKS = 0.05;

static _Thread_local py_caller caller;
static _Thread_local double next_signal_check;

py_caller *py_this_caller(void) {
    return &caller;
}

/* The library's own threads get false. The caller works among them, and its answer ends the run. */
static bool is_interrupted(void *state) {
    (void)state;
    if (caller.takes_signals && !caller.stopped && wd_now() >= next_signal_check) {
        py_check_signals();
        next_signal_check = wd_now() + SECONDS_BETWEEN_SIGNAL_CHECKS;
    }
    return caller.stopped;
}

static void report(const char *type, const void *progress) {
    if (caller.wants_progress && !caller.stopped) {
        py_report(type, progress);
    }
}

static void report_iteration(void *state, const wd_progress *progress) {
    (void)state;
    report("wd_progress *", progress);
}

static void report_step(void *state, const wd_search_progress *progress) {
    (void)state;
    report("wd_search_progress *", progress);
}

static void report_residual(void *state, const wd_residual *residual) {
    (void)state;
    report("wd_residual *", residual);
}

void py_set_callbacks(wd_settings *settings) {
    settings->interrupted = is_interrupted;
    settings->progress = report_iteration;
    settings->search_progress = report_step;
    settings->residual_progress = report_residual;
}
