/* The result of a search for projects: the best design, and the tables "projects" and "designs". */
#include "optimise/projects/project_search.h"
#include "support/files/memory_stream.h"

typedef struct {
    double cost;
    int32_t built; /* among TRUTH */
} project_row;

typedef struct {
    double objective;
    double cost;
    int32_t projects;
    int32_t proved; /* among TRUTH */
} design_row;

static const double RESULT_GAP = 1e-10;

static const char *const TRUTH[] = {"false", "true"};

static wd_status print_edits(const wd_projects *projects, wd_project_set built, wd_letters *edits) {
    FILE *stream = wd_memory_stream_open(edits);
    if (!stream) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = WD_OK;
    WD_FOR_EACH_PROJECT(project, built) {
        status = status == WD_OK ? wd_print_project_edits(stream, projects, project) : status;
    }
    wd_status closed = wd_memory_stream_close(stream, edits);
    return status == WD_OK ? closed : status;
}

static wd_status add_projects(wd_result *result, wd_project_set built, const wd_ids *truth) {
    const wd_projects *projects = &result->scenario->projects;
    project_row *rows = wd_tables_allocate(&result->tables, projects->list.count, sizeof *rows);
    if (!rows) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < projects->list.count; i++) {
        rows[i] = (project_row){projects->list.items[i].cost, wd_set_has(built, i)};
    }
    const wd_column_view columns[] = {
        wd_text_column("project", &projects->names, wd_row_as_code, NULL, 0),
        WD_REAL_FIELD("cost", rows, project_row, cost),
        WD_TEXT_FIELD("built", truth, rows, project_row, built)};
    return wd_tables_add_table(&result->tables, "projects", projects->list.count, columns,
                               WD_COUNT(columns), NULL);
}

/* Adds the names of a design's projects as one label. The empty design has none. */
static wd_status label_design(const wd_projects *projects, wd_project_set built, wd_ids *labels,
                              int32_t *label) {
    wd_letters text = {0};
    bool whole = true;
    WD_FOR_EACH_PROJECT(project, built) {
        whole = whole && (text.count == 0 || WD_PUSH(text, ' ')) &&
                wd_append(&text, wd_slice_of(wd_project_name(projects, project)));
    }
    *label = WD_NO_LABEL;
    wd_status status = whole ? WD_OK : WD_ERROR_MEMORY;
    if (whole && text.count > 0) {
        status = wd_ids_add(labels, (wd_slice){text.items, text.items + text.count}, label);
    }
    free(text.items);
    return status;
}

static bool is_proved(const wd_project_search *self, size_t rank) {
    return rank < self->shortlist.count &&
           self->shortlist.designs[rank].objective <= wd_unexplored_bound(self) * (1 + WD_TIME_TIE);
}

static wd_cell rank_cell(const wd_column_view *column, size_t row) {
    (void)column;
    return (wd_cell){.integer = (int64_t)row + 1};
}

static wd_status add_designs(wd_result *result, const wd_project_search *self,
                             const wd_ids *truth) {
    size_t count = self->shortlist.count;
    design_row *rows = wd_tables_allocate(&result->tables, count, sizeof *rows);
    wd_ids *labels = wd_tables_new_labels(&result->tables, NULL, 0);
    if (!rows || !labels) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        const wd_design *design = &self->shortlist.designs[i];
        rows[i] = (design_row){design->objective, design->cost, .proved = is_proved(self, i)};
        WD_TRY(label_design(self->constraints.projects, design->built, labels, &rows[i].projects));
    }
    wd_column_view columns[] = {wd_number_column("rank", WD_DATA_INTEGER, rank_cell, NULL, 0),
                                WD_REAL_FIELD("objective", rows, design_row, objective),
                                WD_REAL_FIELD("cost", rows, design_row, cost),
                                WD_TEXT_FIELD("projects", labels, rows, design_row, projects),
                                WD_TEXT_FIELD("proved", truth, rows, design_row, proved)};
    return wd_tables_add_table(&result->tables, "designs", count, columns, WD_COUNT(columns), NULL);
}

static wd_status add_record(wd_result *result, const wd_project_search *self,
                            wd_project_set built) {
    const wd_projects *projects = &result->scenario->projects;
    wd_optimisation *record = wd_tables_allocate(&result->tables, 1, sizeof *record);
    const char **names =
        (const char **)wd_tables_allocate(&result->tables, wd_set_size(built), sizeof *names);
    if (!record || !names) {
        return WD_ERROR_MEMORY;
    }
    const wd_design *nothing = wd_find_tried_design(self, (wd_project_set){0});
    double objective = result->solution.summary.total_time;
    double bound = wd_unexplored_bound(self);
    /* The result's own solve has a gap of its own, and so differs a little from the search's. */
    if (self->shortlist.count > 0) {
        bound = fmin(bound, self->shortlist.designs[0].objective);
    }
    *record = (wd_optimisation){
        .objective = objective,
        .objective_before = nothing && isfinite(nothing->objective) ? nothing->objective : NAN,
        .lower_bound = fmin(bound, objective),
        .proved = is_proved(self, 0),
        .cost = wd_design_cost(&self->constraints, built),
        .budget = projects->has_budget ? projects->budget : NAN,
        .projects = names};
    WD_FOR_EACH_PROJECT(project, built) {
        names[record->project_count++] = wd_project_name(projects, project);
    }
    result->optimisation = record;
    return WD_OK;
}

/* With no design solved, a search that was stopped builds nothing. */
static wd_status check_found(const wd_project_search *self) {
    const wd_place place = {wd_project_place(self->constraints.projects, 0).path, 0};
    if (isfinite(self->unsolved_bound)) {
        wd_warn(self->log, place,
                "some designs did not reach equilibrium, and are left out; allow more iterations");
    } else if (self->shortlist.count == 0 && !self->is_stopped) {
        return WD_REFUSE(self->log, place,
                         "every allowed set of projects leaves trips without a route; connect "
                         "them, raise the budget, or leave them out by --drop-unreachable");
    }
    return WD_OK;
}

wd_status wd_finish_project_search(wd_project_search *self, wd_result **result) {
    WD_TRY(check_found(self));
    if (isfinite(self->unsolved_bound) && !self->is_stopped) {
        self->search->outcome = WD_OUTCOME_ITERATION_LIMIT;
    }
    const wd_project_set built = self->shortlist.designs[0].built;
    wd_letters edits = {0};
    wd_status status = print_edits(self->constraints.projects, built, &edits);
    if (status == WD_OK) {
        status = wd_search_finish(self->search,
                                  (wd_decided){.edits = edits.items, .default_gap = RESULT_GAP},
                                  result, self->log);
    }
    free(edits.items);
    WD_TRY(status);
    const wd_ids *truth = wd_tables_new_labels(&(*result)->tables, TRUTH, WD_COUNT(TRUTH));
    WD_TRY(truth ? add_projects(*result, built, truth) : WD_ERROR_MEMORY);
    WD_TRY(add_designs(*result, self, truth));
    WD_TRY(wd_add_project_links(*result, &self->catalogue, built));
    return add_record(*result, self, built);
}
