/* Finds the arcs of the network's give-way rules, and keeps their opposing flows. */
#include "equilibrium/opposition.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/anderson.h"

enum {
    FIRST_PATIENCE =
        4, /* sweeps without a real gain end the first stage; one more each later one */
    MIXING_MEMORY = 5
};

static const double REAL_GAIN = 0.9; /* a gap below this share of the last such gap */

/* How the opposing flows that the steps use follow the true ones. */
typedef enum {
    AT_ONCE, /* the fastest, and what gets away from an unstable state */
    MIXED,   /* by Anderson mixing, which ends most swings and also finds equilibria that repel */
    DAMPED   /* slow, but not misled where routes fill and empty at each step */
} manner;

/* Each stage lasts for as long as the gap falls. After the last comes the first again. */
static const struct {
    manner manner;
    double share; /* of the shortfall, that a step makes up */
} STAGES[] = {{AT_ONCE, 1},      {MIXED, 1.0 / 2},   {MIXED, 1.0 / 4},
              {MIXED, 1.0 / 8},  {MIXED, 1.0 / 16},  {AT_ONCE, 1},
              {DAMPED, 1.0 / 8}, {DAMPED, 1.0 / 32}, {DAMPED, 1.0 / 128}};

/* An arc that gives way, and one that it yields to. */
typedef struct {
    int32_t minor;
    int32_t major;
} conflict;

/* An arc whose curve reads opposing flows. */
typedef struct {
    int32_t arc;
    size_t first_conflict;
    size_t conflict_count;
    const wd_delay_formula *formula;
    double *constants; /* of its curve */
} minor_arc;

struct wd_opposition {
    WD_LIST(conflict) conflicts; /* sorted, and each once */
    WD_LIST(minor_arc) minors;
    bool *is_major; /* by arc */

    /* Two values for each minor arc, its opposing flow and ratio: as the method's steps take them,
     * and by how much the true ones exceed those. */
    double *held;
    double *shortfalls;
    wd_anderson mixing;

    size_t stage;
    size_t idle_sweeps;
    double gap_to_beat;
};

/* Adds a total flow on a major arc, with its preload. */
static void add_flow(wd_opposing *sum, const wd_road *road, double total) {
    double flow = fmax(total, 0) + road->preload;
    sum->flow += flow;
    sum->ratio += road->delay.capacity > 0 ? flow / road->delay.capacity : 0;
}

/* `flows` has `class_count` values for each arc, which add up to its total. */
static wd_opposing opposing_of(const wd_problem *problem, const minor_arc *minor,
                               const double *flows, size_t class_count) {
    const conflict *conflicts = problem->opposition->conflicts.items + minor->first_conflict;
    wd_opposing sum = {0, 0};
    for (size_t i = 0; i < minor->conflict_count; i++) {
        int32_t arc = conflicts[i].major;
        add_flow(&sum, &problem->roads[arc],
                 class_count == 1 ? flows[arc] : wd_problem_total(problem, flows, arc));
    }
    return sum;
}

void wd_oppose(const wd_problem *problem, const double *flows) {
    for (size_t i = 0; problem->opposition && i < problem->opposition->minors.count; i++) {
        const minor_arc *minor = &problem->opposition->minors.items[i];
        wd_set_opposing(minor->formula, minor->constants,
                        opposing_of(problem, minor, flows, problem->class_count));
    }
}

/* Moves the held flows towards the true ones, and keeps them from falling below 0. */
static void follow(wd_opposition *self) {
    size_t size = 2 * self->minors.count;
    double share = self->mixing.share = STAGES[self->stage].share;
    bool mixed = STAGES[self->stage].manner == MIXED &&
                 wd_anderson_step(&self->mixing, self->held, self->shortfalls, NULL);
    for (size_t i = 0; i < size; i++) {
        self->held[i] = fmax(self->held[i] + (mixed ? 0 : share * self->shortfalls[i]), 0);
    }
}

bool wd_oppose_gradually(const wd_problem *problem, const double *totals) {
    wd_opposition *self = problem->opposition;
    if (!self) {
        return false;
    }
    for (size_t i = 0; i < self->minors.count; i++) {
        wd_opposing actual = opposing_of(problem, &self->minors.items[i], totals, 1);
        double *held = self->held + 2 * i;
        if (STAGES[self->stage].manner == AT_ONCE) {
            held[0] = actual.flow;
            held[1] = actual.ratio;
        }
        self->shortfalls[2 * i] = actual.flow - held[0];
        self->shortfalls[2 * i + 1] = actual.ratio - held[1];
    }
    if (STAGES[self->stage].manner != AT_ONCE) {
        follow(self);
    }
    for (size_t i = 0; i < self->minors.count; i++) {
        const minor_arc *minor = &self->minors.items[i];
        wd_set_opposing(minor->formula, minor->constants,
                        (wd_opposing){self->held[2 * i], self->held[2 * i + 1]});
    }
    return STAGES[self->stage].manner == DAMPED;
}

void wd_note_opposed_gap(const wd_problem *problem, double relative_gap, bool is_first) {
    wd_opposition *self = problem->opposition;
    if (!self) {
        return;
    }
    if (is_first || relative_gap < REAL_GAIN * self->gap_to_beat) {
        self->gap_to_beat = relative_gap;
        self->idle_sweeps = 0;
    } else if (++self->idle_sweeps >= FIRST_PATIENCE + self->stage) {
        self->stage = (self->stage + 1) % WD_COUNT(STAGES);
        self->gap_to_beat = INFINITY;
        wd_anderson_restart(&self->mixing);
    }
}

bool wd_is_opposing(const wd_opposition *self, int32_t arc) {
    return self && self->is_major[arc];
}

void wd_opposition_destroy(wd_opposition *self) {
    if (self) {
        free(self->conflicts.items);
        free(self->minors.items);
        free(self->is_major);
        free(self->held);
        free(self->shortfalls);
        wd_anderson_release(&self->mixing);
        free(self);
    }
}

typedef struct {
    wd_problem *problem;
    wd_log *log;
} builder;

/* Returns a stream's arc, or -1 if it can carry nothing: it is closed, or a banned turn. */
static int32_t arc_of(const builder *build, wd_stream stream) {
    const wd_graph *graph = &build->problem->graph;
    const wd_link *links = build->problem->scenario->network->links.items;
    if (links[stream.link].closed || (stream.onto >= 0 && links[stream.onto].closed)) {
        return -1;
    }
    int32_t arc = graph->arc_of[stream.link];
    return stream.onto < 0 ? arc : wd_graph_turn_arc(graph, arc, stream.onto);
}

static int compare_conflicts(const void *one, const void *other) {
    const conflict *a = one;
    const conflict *b = other;
    return a->minor != b->minor ? (a->minor > b->minor) - (a->minor < b->minor)
                                : (a->major > b->major) - (a->major < b->major);
}

/* A major stream that is closed stays in the list as -1 for now, so that its minor one is known to
 * have a rule. A turn is left out where its whole link counts already. */
static wd_status list_conflicts(const builder *build) {
    const wd_give_ways *rules = &build->problem->scenario->network->give_ways;
    wd_opposition *self = build->problem->opposition;
    wd_pair_set listed = {0};
    bool whole = true;
    for (int of_turns = 0; of_turns < 2; of_turns++) {
        for (size_t i = 0; whole && i < rules->count; i++) {
            wd_give_way rule = rules->items[i];
            conflict found = {arc_of(build, rule.minor), arc_of(build, rule.major)};
            if (found.minor >= 0 && (rule.major.onto >= 0) == of_turns &&
                !wd_pair_set_has(&listed, found.minor, found.major) &&
                !wd_pair_set_has(&listed, found.minor,
                                 build->problem->graph.arc_of[rule.major.link])) {
                whole = wd_pair_set_add(&listed, found.minor, found.major) &&
                        WD_PUSH(self->conflicts, found);
            }
        }
    }
    wd_hash_index_release(&listed);
    if (self->conflicts.count > 0) {
        qsort(self->conflicts.items, self->conflicts.count, sizeof(conflict), compare_conflicts);
    }
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

static void note_element(const builder *build, wd_tally *tally, int32_t element) {
    const wd_network *network = build->problem->scenario->network;
    wd_delay_source source = wd_element_delay_source(build->problem, element);
    char id[160];
    if (source.network) {
        (void)snprintf(id, sizeof id, "%s", wd_network_link_id(source.network, source.link));
    } else {
        wd_movement turn = wd_graph_movement(&build->problem->graph, element);
        (void)snprintf(id, sizeof id, "%.70s onto %.70s",
                       wd_network_link_id(network, (size_t)turn.from),
                       wd_network_link_id(network, (size_t)turn.to));
    }
    wd_tally_add(tally, 0, wd_slice_of(id));
}

/* Checks the curve under opposing flows up to all the trips, on the major arc where they give the
 * highest ratio. It was checked without any when it was made. */
static wd_status check_minor(builder *build, const minor_arc *minor, int32_t element) {
    static const double HOURLY_FLOWS[] = {500, 2000, INFINITY};
    const wd_problem *problem = build->problem;
    const conflict *conflicts = problem->opposition->conflicts.items + minor->first_conflict;
    const wd_delay_source source = wd_element_delay_source(problem, element);
    const wd_curve_demands demands = {problem->scenario->hours, problem->assigned, false};
    wd_opposing preloads = {0, 0};
    double least_capacity = INFINITY;
    bool uncapped = false;
    for (size_t i = 0; i < minor->conflict_count; i++) {
        const wd_road *road = &problem->roads[conflicts[i].major];
        add_flow(&preloads, road, 0);
        uncapped |= road->delay.capacity == 0;
        least_capacity =
            fmin(least_capacity, road->delay.capacity > 0 ? road->delay.capacity : INFINITY);
    }
    if (uncapped && minor->formula->opposing_constants[1] >= 0) {
        note_element(build, &build->problem->mismatches.uncapped, element);
    }
    for (size_t i = 0; i < WD_COUNT(HOURLY_FLOWS); i++) {
        double flow = fmin(HOURLY_FLOWS[i] * demands.hours, demands.most_flow);
        wd_opposing opposing = {preloads.flow + flow, preloads.ratio + flow / least_capacity};
        WD_TRY(wd_road_curves_check_opposed(source.curves, source.network, source.link, opposing,
                                            demands, build->log));
        if (!wd_problem_can_cost(problem, minor->arc, demands.most_flow)) {
            return WD_REFUSE(build->log, WD_NOWHERE,
                             "the cost of link %s overflows at an opposing flow of %g; bound its "
                             "formula by min or max",
                             wd_network_link_id(source.network, source.link), opposing.flow);
        }
    }
    wd_set_opposing(minor->formula, minor->constants, preloads);
    return WD_OK;
}

/* Looks at one element, whose conflicts are those from `first` up to `end`. If it has any, it is an
 * arc of its own. */
static wd_status add_element(builder *build, int32_t element, size_t first, size_t end) {
    wd_opposition *self = build->problem->opposition;
    wd_delay_source source = wd_element_delay_source(build->problem, element);
    const wd_delay_formula *formula = NULL;
    if (source.network && wd_element_road(build->problem, element).curve) {
        formula =
            &source.curves->formulas[source.network->links.items[source.link].delay.formula - 1];
    }
    bool reads_opposing = formula && wd_reads_opposing(formula);
    if (reads_opposing != (end > first)) {
        note_element(build,
                     reads_opposing ? &build->problem->mismatches.unopposed
                                    : &build->problem->mismatches.ignoring,
                     element);
        return WD_OK;
    }
    first += end > first && self->conflicts.items[first].major < 0;
    if (first == end) {
        return WD_OK;
    }
    const minor_arc minor = {.arc = build->problem->graph.arc_of[element],
                             .first_conflict = first,
                             .conflict_count = end - first,
                             .formula = formula,
                             .constants = wd_road_curves_constants(source.curves, source.link)};
    for (size_t i = first; i < end; i++) {
        self->is_major[self->conflicts.items[i].major] = true;
    }
    WD_TRY(check_minor(build, &minor, element));
    return WD_PUSH(self->minors, minor) ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status add_arcs(builder *build) {
    const wd_graph *graph = &build->problem->graph;
    const wd_opposition *self = build->problem->opposition;
    WD_TRY(list_conflicts(build));
    size_t end = 0;
    for (int32_t at = 0; at < graph->element_count; at++) {
        int32_t arc = graph->arc_of[graph->elements[at]];
        size_t first = end;
        while (end < self->conflicts.count && self->conflicts.items[end].minor == arc) {
            end++;
        }
        WD_TRY(add_element(build, graph->elements[at], first, end));
    }
    return WD_OK;
}

static bool any_reads_opposing(const wd_road_curves *curves) {
    bool any = false;
    for (size_t i = 0; i < curves->formula_count; i++) {
        any |= curves->formulas[i].text && wd_reads_opposing(&curves->formulas[i]);
    }
    return any;
}

wd_status wd_opposition_build(wd_problem *problem, wd_log *log) {
    problem->mismatches = (wd_mismatches){0};
    if (problem->scenario->network->give_ways.count == 0 && !any_reads_opposing(&problem->curves) &&
        !any_reads_opposing(&problem->turn_curves)) {
        return WD_OK;
    }
    wd_opposition *self = problem->opposition = WD_NEW(wd_opposition, 1);
    if (!self) {
        return WD_ERROR_MEMORY;
    }
    builder build = {.problem = problem, .log = log};
    self->is_major = WD_NEW(bool, problem->graph.arc_count);
    wd_status status = self->is_major ? add_arcs(&build) : WD_ERROR_MEMORY;
    if (self->minors.count == 0) {
        wd_opposition_destroy(self);
        problem->opposition = NULL;
        return status;
    }
    WD_TRY(status);
    size_t size = 2 * self->minors.count;
    self->held = WD_NEW(double, size);
    self->shortfalls = WD_NEW(double, size);
    return self->held && self->shortfalls && wd_anderson_init(&self->mixing, size, MIXING_MEMORY, 1)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

void wd_warn_of_mismatches(const wd_problem *problem, wd_log *log) {
    wd_tally_warn(&problem->mismatches.ignoring, log, NULL,
                  "links or turns that give way, but whose delay ignores the opposing flow",
                  "giving way costs them nothing. Give them the function priority, or a formula "
                  "with opposing or opposing_ratio");
    wd_tally_warn(
        &problem->mismatches.unopposed, log, NULL,
        "links or turns whose delay reads the opposing flow, but that give way to nothing",
        "that flow is 0. Say what they yield to by <give-way>");
    wd_tally_warn(&problem->mismatches.uncapped, log, NULL,
                  "links or turns that give way to one without a capacity",
                  "its flow adds nothing to opposing_ratio");
}
