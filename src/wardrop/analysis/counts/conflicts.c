/* A linear program finds the fewest vehicles by which flows that obey balance.h must miss the
 * counts, beyond the error that each is allowed. Its dual values are the proof (Farkas's lemma):
 * the flows of the counts with a positive one can add up to no more than those with a negative one,
 * and yet the counts do. Rows that share no unknown prove that apart, so each connected set of rows
 * with dual values is one conflict. */
#include "analysis/counts/conflicts.h"

#include <stdio.h>

#include "analysis/count_fit.h"
#include "analysis/counts/balance.h"
#include "frankwolfe/algebra/glpk_fence.h"
#include "model/stopping.h"

/* Dual values are small fractions and excesses are vehicles, so less than this is rounding. */
static const double NEGLIGIBLE = 1e-6;

/* The simplex method goes in rounds, and can be interrupted between them. They are measured in
 * steps times unknowns, which unlike time gives the same answer on every machine. */
static const int WORK_PER_ROUND = 100000000;

enum {
    MOST_ROUNDS = 10,
    COUNTS_NAMED = 3 /* on each side of the conflict that the warning describes */
};

typedef struct {
    const wd_scenario *scenario;
    const wd_settings *settings;
    wd_balance balance;
    bool solved; /* to the end, so that no conflict is missed */
    /* These are by row of the balance. */
    double *duals;
    int *parents;        /* towards the row that stands for a connected set */
    double *differences; /* these two are of the set that a row stands for */
    double *excesses;
} search;

typedef struct {
    int set;
    int32_t conflict;
    size_t index; /* of the count */
    int32_t kind;
    int32_t id;
    int32_t class_name;
    int32_t side;
    double count;
    double difference;
    double excess;
} conflict_row;

enum {
    HIGH,
    LOW
};

/* Returns the least or the greatest flow m within the allowed GEH of a count c: a root of
 * 2 (m - c)^2 = GEH^2 hours (m + c). The least may be negative. */
static double allowed_flow(const wd_scenario *scenario, size_t index, bool greatest) {
    double count = scenario->counts.items[index].count;
    double scale = WD_GOOD_GEH * WD_GOOD_GEH * scenario->hours;
    double root = sqrt(scale) * sqrt(scale + 16 * count);
    return count + (scale + (greatest ? root : -root)) / 4;
}

/* Adds the unknowns by which a count's flow may be greater or less than it: for nothing as far as
 * that is allowed, and then at a cost of 1 for each vehicle. */
static void add_errors(glp_prob *program, const wd_scenario *scenario, size_t index, bool greater) {
    const int rows[] = {0, (int)index + 1};
    const double values[] = {0, greater ? -1 : 1};
    double allowed =
        fabs(allowed_flow(scenario, index, greater) - scenario->counts.items[index].count);
    int column = glp_add_cols(program, 2);
    glp_set_col_bnds(program, column, allowed > 0 ? GLP_DB : GLP_FX, 0, allowed);
    glp_set_mat_col(program, column, 1, rows, values);
    glp_set_col_bnds(program, column + 1, GLP_LO, 0, 0);
    glp_set_mat_col(program, column + 1, 1, rows, values);
    glp_set_obj_coef(program, column + 1, 1);
}

static void state_program(glp_prob *program, const search *self) {
    const wd_balance *balance = &self->balance;
    const wd_scenario *scenario = self->scenario;
    (void)glp_add_rows(program, balance->row_count);
    (void)glp_add_cols(program, balance->column_count + 1); /* GLPK refuses to add none */
    glp_load_matrix(program, (int)balance->rows.count - 1, balance->rows.items,
                    balance->columns.items, balance->values.items);
    for (int column = 1; column <= balance->column_count; column++) {
        glp_set_col_bnds(program, column, GLP_LO, 0, 0);
    }
    for (int row = 1; row <= balance->row_count; row++) {
        glp_set_row_bnds(program, row, GLP_FX, 0, 0);
    }
    for (size_t i = 0; i < scenario->counts.count; i++) {
        const wd_count *count = &scenario->counts.items[i];
        if (count->weight > 0) {
            glp_set_row_bnds(program, (int)i + 1, GLP_FX, count->count, count->count);
        }
    }
    glp_adv_basis(program, 0); /* of flows alone, which cost nothing, so it is dual feasible */
    for (size_t i = 0; i < scenario->counts.count; i++) {
        if (scenario->counts.items[i].weight > 0) {
            add_errors(program, scenario, i, false);
            add_errors(program, scenario, i, true);
        }
    }
}

/* Runs within GLPK's fence. The first flows meet most rows exactly, so the dual simplex method has
 * only the others to mend. Its dual values are a proof at every step, also if it stops early. */
static void solve_program(void *state) {
    search *self = state;
    glp_prob *program = glp_create_prob();
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = GLP_DUALP;
    options.r_test = GLP_RT_FLIP;
    options.pricing = GLP_PT_STD; /* few steps are needed, and steepest edges cost more */
    state_program(program, self);
    options.it_lim = 1 + WORK_PER_ROUND / glp_get_num_cols(program);
    int code = glp_simplex(program, &options);
    for (int round = 1;
         code == GLP_EITLIM && round < MOST_ROUNDS && !wd_is_interrupted(self->settings, NULL);
         round++) {
        code = glp_simplex(program, &options);
    }
    self->solved = code == 0 && glp_get_status(program) == GLP_OPT;
    bool proves = glp_get_dual_stat(program) == GLP_FEAS;
    for (int row = 1; proves && row <= self->balance.row_count; row++) {
        double dual = glp_get_row_dual(program, row);
        self->duals[row] = fabs(dual) > NEGLIGIBLE ? dual : 0;
    }
    glp_delete_prob(program);
}

static int set_of(const search *self, int row) {
    while (self->parents[row] != row) {
        row = self->parents[row] = self->parents[self->parents[row]];
    }
    return row;
}

/* Joins the rows with dual values that share an unknown, and measures each set. */
static wd_status find_sets(const search *self) {
    const wd_balance *balance = &self->balance;
    int *last_rows = WD_NEW(int, balance->column_count + 1);
    if (!last_rows) {
        return WD_ERROR_MEMORY;
    }
    for (int row = 0; row <= balance->row_count; row++) {
        self->parents[row] = row;
    }
    for (size_t entry = 1; entry < balance->rows.count; entry++) {
        int row = balance->rows.items[entry];
        int *last = &last_rows[balance->columns.items[entry]];
        if (self->duals[row] != 0) {
            int one = set_of(self, row);
            int other = *last > 0 ? set_of(self, *last) : one;
            self->parents[one > other ? one : other] = one > other ? other : one;
            *last = row;
        }
    }
    free(last_rows);
    for (size_t i = 0; i < self->scenario->counts.count; i++) {
        double dual = self->duals[i + 1];
        int set = set_of(self, (int)i + 1);
        self->differences[set] += dual * self->scenario->counts.items[i].count;
        self->excesses[set] += dual * allowed_flow(self->scenario, i, dual < 0);
    }
    return WD_OK;
}

/* The largest conflict comes first, and within each the counts that are too high. */
static int compare_rows(const void *first, const void *second) {
    const conflict_row *one = first;
    const conflict_row *other = second;
    if (one->excess != other->excess) {
        return one->excess > other->excess ? -1 : 1;
    }
    if (one->set != other->set) {
        return one->set - other->set;
    }
    return one->side != other->side ? one->side - other->side
                                    : (one->index > other->index) - (one->index < other->index);
}

/* Fills a row for each count of a conflict, in order, and returns their number. */
static size_t list_conflicts(const search *self, conflict_row *rows) {
    size_t count = 0;
    for (size_t i = 0; i < self->scenario->counts.count; i++) {
        int set = set_of(self, (int)i + 1);
        if (self->excesses[set] > NEGLIGIBLE) {
            rows[count++] = (conflict_row){.set = set,
                                           .index = i,
                                           .side = self->duals[i + 1] > 0 ? HIGH : LOW,
                                           .count = self->scenario->counts.items[i].count,
                                           .difference = self->differences[set],
                                           .excess = self->excesses[set]};
        }
    }
    qsort(rows, count, sizeof *rows, compare_rows);
    for (size_t i = 0; i < count; i++) {
        rows[i].conflict = i == 0 ? 1 : rows[i - 1].conflict + (rows[i].set != rows[i - 1].set);
    }
    return count;
}

static wd_status label_row(const wd_scenario *scenario, conflict_row *row, wd_ids *labels) {
    const wd_count *count = &scenario->counts.items[row->index];
    row->class_name = WD_NO_LABEL;
    if (count->class_index >= 0) {
        WD_TRY(wd_ids_add(labels, wd_slice_of(scenario->classes.items[count->class_index].name),
                          &row->class_name));
    }
    WD_TRY(wd_ids_add(labels, wd_slice_of(wd_count_kind_name(count->kind)), &row->kind));
    return wd_label_count(scenario, count, labels, &row->id);
}

static wd_cell conflict_number(const wd_column_view *column, size_t row) {
    return (wd_cell){.integer = ((const conflict_row *)column->source)[row].conflict};
}

typedef struct {
    char text[300];
} count_list;

/* Names the first few counts on one side of the first conflict. */
static count_list list_side(const conflict_row *rows, size_t count, const wd_ids *labels,
                            int32_t side) {
    count_list list = {""};
    size_t found = 0;
    for (const conflict_row *row = rows; row < rows + count && row->conflict == 1; row++) {
        size_t used = strlen(list.text);
        bool has_class = row->class_name != WD_NO_LABEL;
        if (row->side == side && ++found <= COUNTS_NAMED) {
            (void)snprintf(list.text + used, sizeof list.text - used, "%s%s %.40s (%.6g%s%.16s)",
                           used > 0 ? ", " : "", wd_ids_text(labels, row->kind),
                           wd_ids_text(labels, row->id), row->count, has_class ? " " : "",
                           has_class ? wd_ids_text(labels, row->class_name) : "");
        }
    }
    if (found > COUNTS_NAMED) {
        size_t used = strlen(list.text);
        (void)snprintf(list.text + used, sizeof list.text - used, " and %zu more",
                       found - COUNTS_NAMED);
    }
    return list;
}

static void warn(const conflict_row *rows, size_t count, const wd_ids *labels, wd_log *log) {
    const count_list high = list_side(rows, count, labels, HIGH);
    const count_list low = list_side(rows, count, labels, LOW);
    wd_warn(log, WD_NOWHERE,
            "groups of counts that no trips can meet, even within a GEH of %g: %d; the worst has "
            "%.0f vehicles more on %s than %s%s; correct them, or give the wrong ones the weight 0",
            WD_GOOD_GEH, rows[count - 1].conflict, rows[0].difference, high.text,
            low.text[0] ? "on " : "any route can take there", low.text);
}

static wd_status add_table(const search *self, wd_tables *tables, wd_log *log) {
    static const char *const SIDES[] = {[HIGH] = "high", [LOW] = "low"};
    conflict_row *rows = wd_tables_allocate(tables, self->scenario->counts.count, sizeof *rows);
    wd_ids *labels = wd_tables_new_labels(tables, SIDES, WD_COUNT(SIDES));
    if (!rows || !labels) {
        return WD_ERROR_MEMORY;
    }
    size_t count = list_conflicts(self, rows);
    for (size_t i = 0; i < count; i++) {
        WD_TRY(label_row(self->scenario, &rows[i], labels));
    }
    if (count > 0) {
        warn(rows, count, labels, log);
    }
    const wd_column_view columns[] = {
        wd_number_column("conflict", WD_DATA_INTEGER, conflict_number, rows, 0),
        WD_TEXT_FIELD("kind", labels, rows, conflict_row, kind),
        WD_TEXT_FIELD("id", labels, rows, conflict_row, id),
        WD_TEXT_FIELD("class", labels, rows, conflict_row, class_name),
        WD_REAL_FIELD("count", rows, conflict_row, count),
        WD_TEXT_FIELD("side", labels, rows, conflict_row, side),
        WD_REAL_FIELD("difference", rows, conflict_row, difference),
        WD_REAL_FIELD("excess", rows, conflict_row, excess)};
    return wd_tables_add_table(tables, "count_conflicts", count, columns, WD_COUNT(columns), NULL);
}

static wd_status search_for_conflicts(search *self, wd_tables *tables, wd_log *log) {
    int room = self->balance.row_count + 1;
    self->duals = WD_NEW(double, room);
    self->parents = WD_NEW(int, room);
    self->differences = WD_NEW(double, room);
    self->excesses = WD_NEW(double, room);
    if (!self->duals || !self->parents || !self->differences || !self->excesses ||
        !fw_glpk_call(solve_program, self, 0)) {
        return WD_ERROR_MEMORY;
    }
    if (!self->solved) {
        wd_warn(log, WD_NOWHERE,
                "the search for counts that contradict each other was cut short, so it may have "
                "missed some");
    }
    WD_TRY(find_sets(self));
    return add_table(self, tables, log);
}

wd_status wd_add_count_conflicts(wd_tables *tables, const wd_problem *problem,
                                 const wd_settings *settings, wd_log *log) {
    if (problem->scenario->counts.count == 0) {
        return WD_OK;
    }
    search self = {.scenario = problem->scenario, .settings = settings};
    wd_status status = wd_balance_build(&self.balance, problem);
    if (status == WD_OK) {
        status = search_for_conflicts(&self, tables, log);
    }
    wd_balance_release(&self.balance);
    free(self.duals);
    free(self.parents);
    free(self.differences);
    free(self.excesses);
    return status;
}
