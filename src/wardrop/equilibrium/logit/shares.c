/* A bush lists its arcs downstream first. So values of the routes ahead are found going forwards
 * through the list, and flows going backwards. */
#include "equilibrium/logit/shares.h"

/* An arc gets no traffic if theta times its excess cost is more than this. Its share would be
 * below 1e-26, and products of such shares become subnormal numbers, which are slow. */
static const double NEGLIGIBLE = 60;

/* Returns how many arcs leave the fork whose first arc is at this position. */
static inline int32_t fork_size(const wd_logit_choice *choice, int32_t first) {
    const wd_bush *bush = choice->bush;
    const int32_t *tail = choice->graph->tail;
    int32_t end = first + 2;
    while (end < bush->arc_count && tail[wd_bush_arc(bush, end)] == tail[~bush->arcs[first]]) {
        end++;
    }
    return end - first;
}

/* Divides weights by their sum, and returns that. */
static inline double normalise(double *weights, int32_t count) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += weights[i];
    }
    for (int32_t i = 0; i < count; i++) {
        weights[i] /= sum;
    }
    return sum;
}

void wd_logit_share(const wd_logit_choice *choice, const double *costs, double *logsums) {
    const int32_t *tail = choice->graph->tail;
    const int32_t *head = choice->graph->head;
    const int32_t *arcs = choice->bush->arcs;
    double *shares = choice->bush->shares;
    logsums[choice->destination->vertex] = 0;
    for (int32_t first = 0, count = 0; first < choice->bush->arc_count; first += count) {
        if (arcs[first] >= 0) {
            logsums[tail[arcs[first]]] = costs[arcs[first]] + logsums[head[arcs[first]]];
            count = 1;
            continue;
        }
        count = fork_size(choice, first);
        double best = INFINITY;
        for (int32_t i = 0; i < count; i++) {
            shares[i] = costs[~arcs[first + i]] + logsums[head[~arcs[first + i]]];
            best = shares[i] < best ? shares[i] : best;
        }
        for (int32_t i = 0; i < count; i++) {
            double excess = choice->theta * (shares[i] - best);
            shares[i] = excess > NEGLIGIBLE ? 0 : exp(-excess);
        }
        logsums[tail[~arcs[first]]] = best - log(normalise(shares, count)) / choice->theta;
        shares += count;
    }
}

/* The share of the arc at a position, for a walk that has `*next` at the next stored share in its
 * direction, which is 1 or -1. It has no branch, since forks come at random. */
static inline double take_share(const wd_bush *bush, int32_t position, int32_t *next,
                                int32_t direction) {
    static const double WHOLE = 1;
    int32_t is_fork = bush->arcs[position] < 0;
    const double *const places[] = {&WHOLE, bush->shares + (*next & -is_fork)};
    *next += direction * is_fork;
    return *places[is_fork];
}

/* What the walks below keep of a vertex. */
typedef struct {
    double mean; /* of the changes, summed along the routes ahead */
    double flow;
    double carried; /* what the walk passes downstream beside the flow */
} vertex_state;

/* Clears the scratch space, and puts the trips at their origins. */
static vertex_state *begin_walk(const wd_logit_choice *choice, double *scratch) {
    vertex_state *vertices = (vertex_state *)scratch;
    memset(vertices, 0, (size_t)choice->graph->vertex_count * sizeof *vertices);
    for (int32_t i = 0; i < choice->destination->origin_count; i++) {
        vertices[choice->destination->origins[i]].flow = choice->destination->trips[i];
    }
    return vertices;
}

static void find_means(const wd_logit_choice *choice, const double *changes,
                       vertex_state *vertices) {
    const int32_t *tail = choice->graph->tail;
    const int32_t *head = choice->graph->head;
    const wd_bush bush = *choice->bush;
    for (int32_t i = 0, next = 0; i < bush.arc_count; i++) {
        int32_t arc = wd_bush_arc(&bush, i);
        vertices[tail[arc]].mean +=
            take_share(&bush, i, &next, 1) * (changes[arc] + vertices[head[arc]].mean);
    }
}

/* An arc loses by its flow times how much its routes' changes exceed the mean of those from its
 * tail, and by its share of what its tail has lost. */
void wd_logit_add_response(const wd_logit_choice *choice, const double *changes, double *scratch,
                           double *sums) {
    const int32_t *tails = choice->graph->tail;
    const int32_t *heads = choice->graph->head;
    const wd_bush bush = *choice->bush;
    const double theta = choice->theta;
    vertex_state *vertices = begin_walk(choice, scratch);
    find_means(choice, changes, vertices);
    for (int32_t i = bush.arc_count - 1, next = bush.share_count - 1; i >= 0; i--) {
        int32_t arc = wd_bush_arc(&bush, i);
        const vertex_state tail = vertices[tails[arc]];
        vertex_state *head = &vertices[heads[arc]];
        double share = take_share(&bush, i, &next, -1);
        double loss = share * (tail.flow * (changes[arc] + head->mean - tail.mean) + tail.carried);
        head->flow += share * tail.flow;
        head->carried += loss;
        sums[arc] += theta * loss;
    }
}

/* Passes the variance of the flow downstream. Where routes meet again their flows' negative
 * covariance is left out, which makes it a bound. */
void wd_logit_add_own_response(const wd_logit_choice *choice, double *scratch, double *sums) {
    const wd_bush bush = *choice->bush;
    vertex_state *vertices = begin_walk(choice, scratch);
    for (int32_t i = bush.arc_count - 1, next = bush.share_count - 1; i >= 0; i--) {
        int32_t arc = wd_bush_arc(&bush, i);
        const vertex_state tail = vertices[choice->graph->tail[arc]];
        vertex_state *head = &vertices[choice->graph->head[arc]];
        double share = take_share(&bush, i, &next, -1);
        double variance = share * ((1 - share) * tail.flow + share * tail.carried);
        head->flow += share * tail.flow;
        head->carried += variance;
        sums[arc] += choice->theta * variance;
    }
}

void wd_logit_shift_shares(const wd_logit_choice *choice, const double *changes, double *scratch) {
    const wd_graph *graph = choice->graph;
    const int32_t *arcs = choice->bush->arcs;
    double *shares = choice->bush->shares;
    vertex_state *vertices = begin_walk(choice, scratch);
    find_means(choice, changes, vertices);
    for (int32_t first = 0, count = 0; first < choice->bush->arc_count; first += count) {
        if (arcs[first] >= 0) {
            count = 1;
            continue;
        }
        count = fork_size(choice, first);
        for (int32_t i = 0; i < count; i++) {
            int32_t arc = ~arcs[first + i];
            double excess =
                changes[arc] + vertices[graph->head[arc]].mean - vertices[graph->tail[arc]].mean;
            shares[i] *= fmax(1 - choice->theta * excess, 0.5);
        }
        normalise(shares, count);
        shares += count;
    }
}
