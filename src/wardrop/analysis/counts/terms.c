/* Finds the arcs of the counted links and turns. */
#include "analysis/counts/terms.h"

/* Returns the arc of a counted flow, or -1 for a turn that has none. */
static int32_t arc_of(const wd_graph *graph, wd_counted_flow flow) {
    int32_t arc = graph->arc_of[flow.link];
    return flow.onto < 0 ? arc : wd_graph_turn_arc(graph, arc, flow.onto);
}

static bool add_terms(wd_count_terms *terms, const wd_problem *problem, const wd_count *count) {
    for (size_t flow = 0; flow < wd_count_size(count); flow++) {
        int32_t arc = arc_of(&problem->graph, wd_count_flow(problem->scenario, count, flow));
        for (size_t i = 0; arc >= 0 && i < problem->class_count; i++) {
            const wd_count_term term = {wd_class_offset(problem, i) + (size_t)arc,
                                        1 / problem->classes[i].pce};
            if (wd_count_holds_class(count, i) && !WD_PUSH(terms->terms, term)) {
                return false;
            }
        }
    }
    return true;
}

wd_status wd_count_terms_build(wd_count_terms *terms, const wd_problem *problem) {
    const wd_scenario *scenario = problem->scenario;
    *terms = (wd_count_terms){.count = scenario->counts.count,
                              .first = WD_NEW(size_t, scenario->counts.count + 1)};
    bool whole = terms->first != NULL;
    for (size_t i = 0; whole && i < terms->count; i++) {
        whole = add_terms(terms, problem, &scenario->counts.items[i]);
        terms->first[i + 1] = terms->terms.count;
    }
    return whole ? WD_OK : WD_ERROR_MEMORY;
}

void wd_count_terms_release(wd_count_terms *terms) {
    free(terms->first);
    free(terms->terms.items);
}

double wd_count_terms_value(const wd_count_terms *terms, size_t count, const double *flows) {
    double vehicles = 0;
    for (size_t i = terms->first[count]; i < terms->first[count + 1]; i++) {
        vehicles += terms->terms.items[i].vehicles * flows[terms->terms.items[i].at];
    }
    return vehicles;
}

void wd_count_terms_add_gradient(const wd_count_terms *terms, size_t count, double factor,
                                 double *per_flow) {
    for (size_t i = terms->first[count]; i < terms->first[count + 1]; i++) {
        per_flow[terms->terms.items[i].at] += factor * terms->terms.items[i].vehicles;
    }
}
