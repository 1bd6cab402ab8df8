/* The writers of each format, on tables and matrices that no analysis made. */
#include <math.h>
#include <stdlib.h>
#include <zlib.h>

#include "formats/omx/chunk.h"
#include "formats/table_writers.h"
#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/random.h"
#include "helpers/test.h"
#include "model/demand.h"
#include "support/files/output.h"

typedef struct {
    int32_t code;
    double real;
} row;

static wd_cell integer_cell(const wd_column_view *column, size_t index) {
    (void)column;
    return (wd_cell){.integer = index == 1 ? WD_NO_INTEGER : (int64_t)index * -5000000000};
}

static wd_view table_of(wd_tables *tables, const row *rows, size_t count) {
    static const char *const TEXTS[] = {"plain", "a,\"b\"", "=1+1"};
    const wd_ids *labels = wd_tables_new_labels(tables, TEXTS, COUNT(TEXTS));
    REQUIRE(labels);
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("text", labels, rows, row, code),
        wd_number_column("whole", WD_DATA_INTEGER, integer_cell, NULL, 0),
        WD_REAL_FIELD("a;b", rows, row, real)};
    REQUIRE(wd_tables_add_table(tables, "t", count, columns, COUNT(columns), NULL) == WD_OK);
    return tables->views.items[0];
}

/* Also checks that measuring gives the size of the file. */
static const char *written(const char *path, wd_write_function write, wd_view view,
                           size_t threads) {
    const wd_view_output output = {view, threads};
    size_t size = 0;
    struct stat facts;
    REQUIRE(wd_write_file(path, write, &output, NULL) == WD_OK && stat(path, &facts) == 0);
    CHECK(wd_measure_output(write, &output, &size) == WD_OK && size == (size_t)facts.st_size);
    return read_text(path);
}

static void every_type_of_cell_is_written_and_may_be_empty(void) {
    const row rows[] = {{0, 2}, {WD_NO_LABEL, NAN}, {1, INFINITY}, {2, -0.25}};
    wd_tables tables = {0};
    wd_view table = table_of(&tables, rows, COUNT(rows));
    CHECK_TEXT(written("t.csv", wd_write_csv, table, 1),
               "text,whole,\"a;b\"\nplain,0,2\n,,\n\"a,\"\"b\"\"\",-10000000000,\n"
               "\"'=1+1\",-15000000000,-0.25\n");
    const char *map = written("t.geojson", wd_write_geojson, table, 1);
    CHECK_CONTAINS(map, "{\"text\":\"plain\",\"whole\":0,\"a;b\":2.0},\"geometry\":null},\n");
    CHECK_CONTAINS(map, "{\"text\":null,\"whole\":null,\"a;b\":null}");
    wd_tables_release(&tables);
}

static void a_long_table_is_the_same_for_any_number_of_threads(void) {
    enum {
        ROWS = 20011
    };
    row *rows = calloc(ROWS, sizeof *rows);
    REQUIRE(rows);
    for (int32_t i = 0; i < ROWS; i++) {
        rows[i] = (row){i % 3, i / 7.0};
    }
    wd_tables tables = {0};
    wd_view table = table_of(&tables, rows, ROWS);
    CHECK_TEXT(written("many", wd_write_geojson, table, 3),
               written("one", wd_write_geojson, table, 1));
    CHECK_TEXT(written("many", wd_write_csv, table, 99), written("one", wd_write_csv, table, 1));
    CHECK(strtol(run_command("wc -l <many").output, NULL, 10) == ROWS + 1);
    wd_tables_release(&tables);
    free(rows);
}

/* Rows are gathered in a buffer, which this one fills many times over. */
static void a_wide_row_is_written_whole(void) {
    const row rows[] = {{0, -1.0 / 3}};
    const char *const word[] = {"a_word_that_is_longer_than_the_text_of_any_number"};
    wd_tables tables = {0};
    wd_table_view *table = NULL;
    const wd_column_view text =
        WD_TEXT_FIELD("t", wd_tables_new_labels(&tables, word, 1), rows, row, code);
    REQUIRE(wd_tables_add_table(&tables, "t", 1, &text, 1, &table) == WD_OK);
    const char *expected = word[0];
    for (int i = 0; i < 100; i++) {
        REQUIRE(wd_tables_add_column(&tables, table, WD_REAL_FIELD("x", rows, row, real),
                                     format_text("%d", i)) == WD_OK);
        expected = format_text("%s,-0.33333333333333331", expected);
    }
    const char *csv = written("t.csv", wd_write_csv, tables.views.items[0], 1);
    CHECK_TEXT(strchr(csv, '\n'), format_text("\n%s\n", expected));
    wd_tables_release(&tables);
}

enum {
    ZONES = 601 /* six chunks, in several rounds, and the last of them not full */
};

/* Zone i has the id ZONES - i, so the writer must turn the order round. */
static double trips_cell(const void *source, size_t matrix, size_t origin, size_t destination) {
    (void)source;
    return (double)matrix + 1000.0 * (double)(ZONES - origin) + (double)(ZONES - destination) / 8;
}

static void matrices_read_back_from_omx(void) {
    wd_tables tables = {0};
    wd_ids *zones = wd_tables_new_labels(&tables, NULL, 0);
    for (int32_t i = 0, number = 0; i < ZONES; i++) {
        REQUIRE(wd_ids_add(zones, wd_slice_of(format_text("%d", ZONES - i)), &number) == WD_OK);
    }
    wd_matrix_set *set = NULL;
    REQUIRE(wd_tables_add_matrix_set(&tables, "m", zones, trips_cell, NULL, &set) == WD_OK);
    REQUIRE(wd_tables_add_matrix(&tables, set, "a/b", "c") == WD_OK);
    REQUIRE(wd_tables_add_matrix(&tables, set, "a", "b_c") == WD_OK);
    (void)written("one.omx", wd_write_omx, tables.views.items[0], 1);
    (void)written("two.omx", wd_write_omx, tables.views.items[0], 2);
    CHECK(run_command("cmp one.omx two.omx").status == 0);
    wd_tables_release(&tables);

    wd_reading *reading = wd_reading_create();
    wd_demand *demand = NULL;
    REQUIRE(wd_reading_set(reading, "matrix", "a_b_c_2", NULL) == WD_OK);
    REQUIRE(wd_demand_read("two.omx", NULL, reading, &demand, NULL) == WD_OK);
    size_t right = 0;
    for (wd_demand_cursor at = {.demand = demand}; wd_demand_advance(&at);) {
        const wd_trip_entry *entry = &at.entry;
        double origin = strtod(wd_ids_text(&demand->zone_ids, entry->origin), NULL);
        double destination = strtod(wd_ids_text(&demand->zone_ids, entry->destination), NULL);
        right += entry->trips == 1 + 1000 * origin + destination / 8;
    }
    CHECK(right == (size_t)ZONES * ZONES);
    wd_demand_destroy(demand);
    wd_reading_destroy(reading);
}

/* zlib checks the stream and its checksum. The planes are longer than one stored block. */
static void chunks_inflate_however_many_of_their_planes_are_noise(void) {
    enum {
        CELLS = 70001
    };
    static uint8_t planes[sizeof(double)][CELLS];
    static uint8_t inflated[sizeof planes];
    generator random = {1};
    wd_chunk_packer packer;
    REQUIRE(wd_chunk_packer_create(&packer, CELLS) == WD_OK);
    uint8_t *packed = malloc(packer.most_bytes);
    REQUIRE(packed);
    for (size_t noisy = 0; noisy <= sizeof(double); noisy++) {
        for (size_t i = 0; i < sizeof planes; i++) {
            size_t plane = i % sizeof(double);
            ((uint8_t *)packer.cells)[i] = planes[plane][i / sizeof(double)] =
                (uint8_t)(plane < noisy ? random_bits(&random) >> 32 : plane);
        }
        size_t size = wd_chunk_pack(&packer, packed);
        uLongf inflated_size = sizeof inflated;
        CHECK(size <= packer.most_bytes && size < (noisy + 1) * CELLS);
        CHECK(uncompress(inflated, &inflated_size, packed, size) == Z_OK);
        CHECK(inflated_size == sizeof planes && memcmp(inflated, planes, sizeof planes) == 0);
    }
    free(packed);
    wd_chunk_packer_release(&packer);
}

TESTS(TEST(every_type_of_cell_is_written_and_may_be_empty),
      TEST(a_long_table_is_the_same_for_any_number_of_threads), TEST(a_wide_row_is_written_whole),
      TEST(matrices_read_back_from_omx),
      TEST(chunks_inflate_however_many_of_their_planes_are_noise));
