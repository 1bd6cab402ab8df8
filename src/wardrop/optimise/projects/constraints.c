/* Turns the names in `needs` and `excludes` into sets, and keeps choices within them. */
#include "optimise/projects/constraints.h"

#include <math.h>

#include "support/suggest.h"

/* So that costs of 0.1 and 0.2 fit a budget of 0.3. */
static const double ROUNDING = 1e-13;

static wd_status read_names(const wd_projects *projects, size_t project, size_t text,
                            wd_project_set *named, wd_log *log) {
    wd_slice rest = wd_slice_of(projects->texts.items + text);
    for (wd_slice name; !wd_slice_is_empty(name = wd_slice_cut_item(&rest, " ,\t\r\n"));) {
        int32_t other = 0;
        WD_TRY(wd_ids_require(&projects->names, name, "project",
                              wd_project_place(projects, project), &other, log));
        *named = wd_set_with(*named, (size_t)other);
    }
    return WD_OK;
}

/* Returns a project of the set that excludes another, or WD_NO_PROJECT. */
static size_t find_conflict(const wd_constraints *self, wd_project_set design) {
    WD_FOR_EACH_PROJECT(project, design) {
        if (wd_set_meets(design, self->excludes[project])) {
            return project;
        }
    }
    return WD_NO_PROJECT;
}

/* Makes needs transitive, by Warshall's algorithm, and exclusion mutual. */
static void complete(wd_constraints *self) {
    size_t count = self->projects->list.count;
    for (size_t via = 0; via < count; via++) {
        for (size_t project = 0; project < count; project++) {
            if (wd_set_has(self->needs[project], via)) {
                self->needs[project] = wd_set_union(self->needs[project], self->needs[via]);
            }
            if (wd_set_has(self->excludes[project], via)) {
                self->excludes[via] = wd_set_with(self->excludes[via], project);
            }
        }
    }
}

wd_status wd_constraints_build(wd_constraints *self, const wd_projects *projects, wd_log *log) {
    *self = (wd_constraints){.projects = projects,
                             .budget = projects->has_budget ? projects->budget * (1 + ROUNDING)
                                                            : INFINITY};
    for (size_t i = 0; i < projects->list.count; i++) {
        self->needs[i] = wd_set_with(self->needs[i], i);
        WD_TRY(read_names(projects, i, projects->list.items[i].needs, &self->needs[i], log));
        WD_TRY(read_names(projects, i, projects->list.items[i].excludes, &self->excludes[i], log));
    }
    complete(self);
    for (size_t i = 0; i < projects->list.count; i++) {
        size_t conflict = find_conflict(self, self->needs[i]);
        if (conflict != WD_NO_PROJECT) {
            return WD_REFUSE(log, wd_project_place(projects, i),
                             "the project %.60s can never be built: among it and those that it "
                             "needs, %.60s is excluded; correct needs or excludes",
                             wd_project_name(projects, i), wd_project_name(projects, conflict));
        }
    }
    return WD_OK;
}

double wd_design_cost(const wd_constraints *self, wd_project_set design) {
    double cost = 0;
    WD_FOR_EACH_PROJECT(project, design) {
        cost += self->projects->list.items[project].cost;
    }
    return cost;
}

bool wd_design_is_allowed(const wd_constraints *self, wd_project_set design) {
    WD_FOR_EACH_PROJECT(project, design) {
        if (!wd_set_contains(design, self->needs[project])) {
            return false;
        }
    }
    return find_conflict(self, design) == WD_NO_PROJECT &&
           wd_design_cost(self, design) <= self->budget;
}

/* One pass is enough: what rules out a project rules out all that need it. */
static wd_choice narrow(const wd_constraints *self, wd_choice choice) {
    const wd_project_set possible = wd_set_union(choice.built, choice.undecided);
    WD_FOR_EACH_PROJECT(project, choice.undecided) {
        if (!wd_set_contains(possible, self->needs[project]) ||
            !wd_design_is_allowed(self, wd_set_union(choice.built, self->needs[project]))) {
            choice.undecided = wd_set_without(choice.undecided, project);
        }
    }
    return choice;
}

wd_choice wd_open_choice(const wd_constraints *self) {
    wd_choice choice = {0};
    for (size_t i = 0; i < self->projects->list.count; i++) {
        choice.undecided = wd_set_with(choice.undecided, i);
    }
    return narrow(self, choice);
}

wd_choice wd_choice_with(const wd_constraints *self, wd_choice choice, size_t project) {
    return narrow(self, (wd_choice){wd_set_union(choice.built, self->needs[project]),
                                    wd_set_difference(choice.undecided, self->needs[project])});
}

wd_choice wd_choice_without(const wd_constraints *self, wd_choice choice, size_t project) {
    return narrow(self, (wd_choice){choice.built, wd_set_without(choice.undecided, project)});
}
