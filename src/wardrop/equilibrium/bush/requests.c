/* Pricing changes nothing, so unlike the correction's other passes it runs on all threads. */
#include "equilibrium/bush/requests.h"

#include <float.h>
#include <math.h>

#include "support/parallel.h"

/* A segment pair wishes for this many times its own Newton step, since together with others it may
 * move much further than alone. From 3 to 10 converge alike; far more starves the others. */
static const double WISHED_STEPS = 7;

/* One that has used this share of its flow is taken to be at its bound. */
static const double NEARLY_ALL = 0.999;

enum {
    PAIRS_PER_TASK = 2048
};

typedef struct {
    const wd_segment_pair_list *list;
    const wd_price *prices;
    wd_request *requests;
} pricing;

static wd_request make_request(const pricing *self, const wd_segment_pair *pair) {
    wd_segment_pair_price sides = wd_price_segment_pair(self->prices, self->list, pair);
    double difference = sides.difference + pair->surcharge;
    double sign = difference < 0 ? -1 : 1;
    double used = wd_segment_pair_used(pair);
    double step = difference == 0 ? 0 : fabs(difference) / sides.slope;
    double wish = WISHED_STEPS * step;
    /* Its own step says little of how far it will be carried by a joint one. */
    if (sign * used > NEARLY_ALL && wish < fabs(pair->moved)) {
        wish = fabs(pair->moved);
    }
    double room = pair->movable[difference < 0] - sign * pair->moved;
    return (wd_request){used, (float)(sign * (wish < FLT_MAX ? wish : FLT_MAX)),
                        room < wish / WISHED_STEPS};
}

static wd_status make_task_of_requests(void *state, wd_task task) {
    const pricing *self = state;
    size_t first = task.index * PAIRS_PER_TASK;
    for (size_t i = first; i < first + PAIRS_PER_TASK && i < self->list->pairs.count; i++) {
        self->requests[i] = make_request(self, &self->list->pairs.items[i]);
    }
    return WD_OK;
}

void wd_make_requests(const wd_segment_pair_list *list, const wd_price *prices, size_t threads,
                      wd_request *requests) {
    pricing self = {.list = list, .prices = prices};
    self.requests = requests;
    (void)wd_run_tasks(threads, (list->pairs.count + PAIRS_PER_TASK - 1) / PAIRS_PER_TASK,
                       make_task_of_requests, NULL, &self);
}
