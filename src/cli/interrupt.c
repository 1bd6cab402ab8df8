#include "cli/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

/* One keypress can arrive twice, when a parent such as timeout passes it on. */
enum {
    ECHO_MILLISECONDS = 1000
};

/* When the first signal came; 0 until then. */
static atomic_llong first_request;

static void note_signal(int number) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    long long now = 1 + 1000LL * time.tv_sec + time.tv_nsec / 1000000;
    long long first = 0;
    if (!atomic_compare_exchange_strong(&first_request, &first, now) &&
        now - first > ECHO_MILLISECONDS) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}

void cli_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    (void)sigemptyset(&action.sa_mask);
    (void)sigaction(SIGINT, &action, NULL);
    (void)sigaction(SIGTERM, &action, NULL);
}

bool cli_interrupted(void *state) {
    (void)state;
    return first_request != 0;
}
