/* The public tables and matrices hold what the result files hold. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "support/text/table.h"

#define STUDY SOURCE_DIR "/tests/compatibility/study/"

/* Memory that lasts until the case ends, with room for `count` cells of any type. */
static void *room_for(size_t count) {
    return format_text("%*s", (int)((count + 1) * sizeof(double)), "");
}

static const char *line_text(const wd_data_column *column, size_t row) {
    int64_t starts[2];
    REQUIRE(wd_data_column_read_lines(column, row, 1, starts, NULL, NULL) == WD_OK);
    double *points = room_for(2 * (size_t)starts[1]);
    REQUIRE(wd_data_column_read_lines(column, row, 1, starts, points, NULL) == WD_OK);
    const char *text = "LINESTRING (";
    for (int64_t i = 0; i < starts[1]; i++) {
        text = format_text("%s%.15g %.15g%s", text, points[2 * i], points[2 * i + 1],
                           i + 1 < starts[1] ? ", " : ")");
    }
    return text;
}

static void *read_column(const wd_data_column *column, size_t count) {
    void *cells = room_for(count);
    if (column->type == WD_DATA_TEXT) {
        CHECK(wd_data_column_read_codes(column, 0, count, cells, NULL) == WD_OK);
    } else if (column->type == WD_DATA_INTEGER) {
        CHECK(wd_data_column_read_integers(column, 0, count, cells, NULL) == WD_OK);
    } else if (column->type == WD_DATA_REAL) {
        CHECK(wd_data_column_read_reals(column, 0, count, cells, NULL) == WD_OK);
    }
    return cells;
}

static void check_cell(const char *text, const wd_data_column *column, const void *cells,
                       size_t row) {
    if (column->type == WD_DATA_TEXT) {
        int32_t code = ((const int32_t *)cells)[row];
        const wd_labels *labels = column->labels;
        REQUIRE(code == WD_NO_LABEL || (size_t)code < labels->count);
        CHECK_TEXT(text, code == WD_NO_LABEL ? "" : labels->text + labels->starts[code]);
    } else if (column->type == WD_DATA_INTEGER) {
        int64_t value = ((const int64_t *)cells)[row];
        CHECK_TEXT(text, value == WD_NO_INTEGER ? "" : format_text("%ld", (long)value));
    } else if (column->type == WD_DATA_REAL) {
        double value = ((const double *)cells)[row];
        CHECK(*text ? strtod(text, NULL) == value : !isfinite(value));
    } else {
        CHECK_TEXT(text, line_text(column, row));
    }
}

static const char *text_at(const wd_table *file, size_t position) {
    wd_slice text = wd_table_text(file, position);
    return format_text("%.*s", (int)wd_slice_length(text), text.start);
}

static void check_column(const wd_data_table *table, size_t index, const char *path) {
    const wd_data_column *column = wd_data_table_column(table, index);
    test_context("%s, %s", path, column->name);
    CHECK(wd_data_table_find_column(table, column->name) == column);
    const void *cells = read_column(column, table->row_count);
    wd_source source;
    wd_table file;
    REQUIRE(wd_source_open(&source, path, NULL) == WD_OK);
    REQUIRE(wd_table_begin(&file, &source, NULL) == WD_OK && file.width == table->column_count);
    CHECK_TEXT(text_at(&file, index), column->name);
    for (size_t row = 0; row < table->row_count; row++) {
        REQUIRE(wd_table_advance(&file) == WD_OK && !wd_table_at_end(&file));
        check_cell(text_at(&file, index), column, cells, row);
    }
    CHECK(wd_table_advance(&file) == WD_OK && wd_table_at_end(&file));
    wd_table_release(&file);
    wd_source_close(&source);
}

/* Checks and destroys the tables. `names` has a blank after each. */
static void check_against_files(wd_tables *tables, const char *directory, const char *names) {
    const char *found = "";
    const wd_data_table *table = NULL;
    size_t count = 0;
    for (; (table = wd_tables_table(tables, count)); count++) {
        found = format_text("%s%s ", found, table->name);
        CHECK(wd_tables_find_table(tables, table->name) == table && table->row_count > 0);
        CHECK(!wd_data_table_column(table, table->column_count));
        for (size_t i = 0; i < table->column_count; i++) {
            check_column(table, i, format_text("%s/%s.csv", directory, table->name));
        }
    }
    CHECK_TEXT(found, names);
    CHECK_TEXT(run_command(format_text("ls %s/*.csv | wc -l", directory)).output,
               format_text("%zu\n", count));
    wd_tables_destroy(tables);
}

static wd_tables *tables_of(const wd_result *result) {
    wd_tables *tables = NULL;
    REQUIRE(wd_result_tables(result, &tables, NULL) == WD_OK);
    return tables;
}

static void a_run_has_a_table_for_each_csv_file(void) {
    plan run = plan_read(STUDY "scheme.xml");
    (void)plan_solve(run, NULL);
    plan_write(run, "out");
    check_against_files(tables_of(run.study->result), "out",
                        "links convergence nodes shapes turns skims select_link_flows "
                        "select_link_trips paths ");
    plan_destroy(run);

    write_base_p();
    write_text("counts.csv", "link_id,count,screenline,class\nA,190,river,\nB,100,,car\n");
    run = plan_read(write_edits("<counts file='counts.csv'/><skims/><close link='B'/>"));
    (void)plan_solve(run, NULL);
    plan_write(run, "out");
    check_against_files(tables_of(run.study->result), "out",
                        "links convergence count_fit screenline_fit skims ");
    plan_destroy(run);
}

static void so_have_baselines_comparisons_and_rankings(void) {
    write_base_p();
    solve_into("base.xml", "base");
    solve_into(write_edits("<close link='A'/>"), "edit");
    plan run = plan_read("base.xml");
    REQUIRE(wd_scenario_baseline(run.scenario, NULL, &run.study->result, NULL) == WD_OK);
    plan_write(run, "lp");
    check_against_files(tables_of(run.study->result), "lp", "links convergence baseline ");
    plan_destroy(run);

    wd_tables *tables = NULL;
    wd_comparison *comparison = NULL;
    REQUIRE(wd_compare("base", "edit", &comparison, NULL) == WD_OK);
    REQUIRE(wd_comparison_write_directory(comparison, "change", 0, NULL) == WD_OK);
    REQUIRE(wd_comparison_tables(comparison, &tables, NULL) == WD_OK);
    check_against_files(tables, "change", "link_changes ");
    wd_comparison_destroy(comparison);

    wd_ranking *ranking = NULL;
    REQUIRE(wd_rank("base", (const char *[]){"none", "shut", "same"},
                    (const char *[]){NULL, "edit", "base"}, 3, &ranking, NULL) == WD_OK);
    REQUIRE(wd_ranking_write_directory(ranking, "ranks", 0, NULL) == WD_OK);
    REQUIRE(wd_ranking_tables(ranking, &tables, NULL) == WD_OK);
    check_against_files(tables, "ranks", "ranking ");
    CHECK_CONTAINS(read_text("ranks/ranking.csv"), "\n,none,no_result,,,,,,,,,,,,\n");
    wd_ranking_destroy(ranking);
}

/* Three zones in a row, with roads one way only: 7 to 3 takes 2, and 3 to 5 takes 4. */
static void matrices_go_by_origin_and_then_destination(void) {
    write_base("<node id='7' zone='true' through='true'/><node id='3' zone='true' through='true'/>"
               "<node id='5' zone='true' through='true'/>"
               "<link id='a' from='7' to='3' time='2' capacity='9' a='0'/>"
               "<link id='b' from='3' to='5' time='4' capacity='9' a='0'/>",
               "7,3,10\n7,5,20\n3,5,30\n");
    plan run = plan_read(write_edits("<skims/><select link='a'/><select link='b'/>"));
    (void)plan_solve(run, NULL);
    wd_tables *tables = tables_of(run.study->result);
    static const struct {
        const char *set;
        const char *name;
        double cells[9];
    } CASES[] = {{"skims", "car_time", {0, 2, 6, INFINITY, 0, 4, INFINITY, INFINITY, 0}},
                 {"select_link_trips", "car_a", {0, 10, 20}},
                 {"select_link_trips", "car_b", {0, 0, 20, 0, 0, 30}}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        const wd_data_matrix *matrix = wd_tables_find_matrix(tables, CASES[i].set, CASES[i].name);
        double cells[9];
        REQUIRE(matrix && matrix->zones->count == 3 && matrix->zones->size == 6);
        CHECK(memcmp(matrix->zones->text,
                     "7\0"
                     "3\0"
                     "5",
                     6) == 0);
        CHECK(wd_data_matrix_read(matrix, cells, 8, NULL) == WD_ERROR_INPUT);
        REQUIRE(wd_data_matrix_read(matrix, cells, 9, NULL) == WD_OK);
        for (size_t cell = 0; cell < 9; cell++) {
            CHECK(cells[cell] == CASES[i].cells[cell]);
        }
    }
    CHECK(wd_tables_matrix(tables, 5) && !wd_tables_matrix(tables, 6));
    CHECK(!wd_tables_find_matrix(tables, "skims", "car_a"));
    wd_tables_destroy(tables);
    plan_destroy(run);
}

static void a_wrong_type_wrong_rows_or_a_changed_scenario_are_refused(void) {
    write_base_p();
    plan run = plan_read("base.xml");
    (void)plan_solve(run, NULL);
    wd_log *log = run.study->log;
    wd_tables *tables = tables_of(run.study->result);
    const wd_data_table *links = wd_tables_find_table(tables, "links");
    const wd_data_column *flow = wd_data_table_find_column(links, "flow");
    CHECK(!wd_tables_find_table(tables, "skims") && !wd_data_table_find_column(links, "speed"));
    double value = 0;
    CHECK(wd_data_column_read_reals(flow, 1, 1, &value, log) == WD_OK);
    CHECK_NEAR(value, 100, 1e-6);
    CHECK(wd_data_column_read_reals(flow, 2, 1, &value, log) == WD_ERROR_INPUT);
    CHECK(wd_data_column_read_reals(flow, 1, SIZE_MAX, &value, log) == WD_ERROR_INPUT);
    CHECK(wd_data_column_read_codes(flow, 0, 1, &(int32_t){0}, log) == WD_ERROR_INPUT);
    CHECK_TEXT(wd_log_error(log), "the column 'flow' of links holds reals, not text");
    REQUIRE(wd_scenario_edit(run.scenario, "<close link='A'/>", log) == WD_OK);
    CHECK(wd_data_column_read_reals(flow, 0, 1, &value, log) == WD_ERROR_INPUT);
    CHECK_CONTAINS(wd_log_error(log), "has changed since this result");
    wd_tables_destroy(tables);
    CHECK(wd_result_tables(run.study->result, &tables, log) == WD_ERROR_INPUT && !tables);
    plan_destroy(run);
}

TESTS(TEST(a_run_has_a_table_for_each_csv_file), TEST(so_have_baselines_comparisons_and_rankings),
      TEST(matrices_go_by_origin_and_then_destination),
      TEST(a_wrong_type_wrong_rows_or_a_changed_scenario_are_refused));
