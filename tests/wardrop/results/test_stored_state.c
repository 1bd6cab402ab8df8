/* run.bin and routes.bin: their codes lose nothing and survive damage, and `store` leaves them
 * out. */
#include <math.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/random.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "results/bush_code.h"
#include "results/column_code.h"
#include "support/files/memory_stream.h"

enum {
    ARCS = 300,
    BUSHES = 40,
    ZONES = 150,
    COLUMNS = 24,
    DAMAGES = 300
};

static wd_packer begin_file(wd_letters *bytes) {
    wd_packer packer = wd_packer_to(wd_memory_stream_open(bytes));
    REQUIRE(packer.stream);
    wd_pack_begin(&packer, 'T', 1);
    return packer;
}

/* Returns a reader of the file, which borrows its bytes. */
static wd_unpacker end_file(wd_packer *packer, wd_letters *bytes) {
    wd_pack_end(packer);
    REQUIRE(wd_memory_stream_close(packer->stream, bytes) == WD_OK);
    wd_unpacker file = {.source.rest = {bytes->items, bytes->items + bytes->count}};
    REQUIRE(wd_unpack_begin(&file, 'T', 1, NULL) == WD_OK);
    return file;
}

/* Changes a byte of the content, as if the checksum had been made to fit. */
static void damage(wd_letters *bytes, const wd_unpacker *file, generator *random) {
    int place = random_below(random, (int)wd_slice_length(file->source.rest));
    bytes->items[file->source.rest.start - bytes->items + place] = (char)random_below(random, 256);
}

static int32_t entries[BUSHES][ARCS];

/* The bushes have every length from none to all arcs, and are ever more alike. */
static wd_bush make_bush(int index, generator *random) {
    for (int i = 0; i < ARCS; i++) {
        int32_t arc = random_below(random, 1 + index * index) == 0 ? random_below(random, ARCS) : i;
        entries[index][i] = random_below(random, 2 + index) == 0 ? ~arc : arc;
    }
    return (wd_bush){.arcs = entries[index], .arc_count = index * ARCS / (BUSHES - 1)};
}

/* Returns how many bushes read back as they were made. */
static int read_bushes(wd_unpacker file) {
    wd_bush_coder coder;
    REQUIRE(wd_bush_coder_create(&coder, ARCS) == WD_OK);
    int same = 0;
    bool in_range = true;
    for (int i = 0; i < BUSHES && !file.failed; i++) {
        wd_bush bush = {0};
        REQUIRE(wd_unpack_bush_arcs(&file, &coder, &bush) == WD_OK);
        for (int32_t at = 0; at < bush.arc_count; at++) {
            in_range &= wd_bush_arc(&bush, at) < ARCS;
        }
        same += !file.failed && bush.arc_count == i * ARCS / (BUSHES - 1) &&
                memcmp(bush.arcs, entries[i], (size_t)bush.arc_count * sizeof(int32_t)) == 0;
        wd_bush_release(&bush);
    }
    CHECK(in_range);
    wd_bush_coder_release(&coder);
    return same;
}

static void bushes_read_back_and_damaged_ones_name_no_unknown_arc(void) {
    for (unsigned seed = 0; seed < DAMAGES; seed++) {
        generator random = {seed};
        wd_letters bytes = {0};
        wd_packer packer = begin_file(&bytes);
        wd_bush_coder coder;
        REQUIRE(wd_bush_coder_create(&coder, ARCS) == WD_OK);
        for (int i = 0; i < BUSHES; i++) {
            wd_bush bush = make_bush(i, &random);
            REQUIRE(wd_pack_bush_arcs(&packer, &coder, &bush) == WD_OK);
        }
        wd_bush_coder_release(&coder);
        wd_unpacker file = end_file(&packer, &bytes);
        CHECK(read_bushes(file) == BUSHES);
        CHECK(bytes.count < (size_t)BUSHES * ARCS / 2); /* under a byte for each entry */
        file.source.rest.end--;
        CHECK(read_bushes(file) == BUSHES - 1);
        damage(&bytes, &file, &random);
        (void)read_bushes(file);
        free(bytes.items);
    }
}

static int32_t origins[COLUMNS][ZONES];
static wd_stored_od_pair od_pairs[COLUMNS][ZONES];
static wd_stored_column columns[COLUMNS];

/* A third of the columns have all zones. The last are nearly or wholly empty. */
static wd_stored_column make_column(int index, generator *random) {
    const double odd[] = {0, -0.0, NAN, -NAN, INFINITY, -INFINITY, 5e-324, 1e308, -3, 0.1F};
    size_t count = 0;
    for (int32_t zone = 0; zone < ZONES; zone++) {
        if (index % 3 == 0 || random_below(random, index * index) == 0) {
            bool is_odd = random_below(random, 8) == 0;
            origins[index][count] = zone;
            od_pairs[index][count++] = (wd_stored_od_pair){
                is_odd ? odd[random_below(random, COUNT(odd))] : zone / 7.0 + index / 3.0,
                is_odd ? random_between(random, 0, 9) : odd[random_below(random, COUNT(odd))]};
        }
    }
    return (wd_stored_column){count, (const char *)origins[index], (const char *)od_pairs[index]};
}

/* Returns how many columns read back to the bit. */
static int read_columns(wd_unpacker file, size_t room_count) {
    static int32_t origin_room[COLUMNS * ZONES];
    static wd_stored_od_pair od_pair_room[COLUMNS * ZONES];
    wd_column_room room = {room_count, origin_room, od_pair_room};
    wd_column_coder coder;
    REQUIRE(wd_column_coder_create(&coder, ZONES) == WD_OK);
    int same = 0;
    bool in_order = true;
    for (int i = 0; i < COLUMNS && !file.failed; i++) {
        wd_stored_column column = wd_unpack_column(&file, &coder, &room);
        bool is_same = !file.failed && column.count == columns[i].count &&
                       memcmp(column.od_pairs, columns[i].od_pairs,
                              column.count * sizeof(wd_stored_od_pair)) == 0;
        for (size_t at = 0; !file.failed && at < column.count; at++) {
            int32_t origin = wd_stored_origin(column, at);
            in_order &= origin < ZONES && origin > (at > 0 ? wd_stored_origin(column, at - 1) : -1);
            is_same &= origin == origins[i][at];
        }
        same += is_same;
    }
    CHECK(in_order && room.od_pairs <= od_pair_room + room_count);
    wd_column_coder_release(&coder);
    return same;
}

static void any_figures_read_back_and_damaged_ones_name_no_unknown_zone(void) {
    for (unsigned seed = 0; seed < DAMAGES; seed++) {
        generator random = {seed};
        wd_letters bytes = {0};
        wd_packer packer = begin_file(&bytes);
        wd_column_coder coder;
        REQUIRE(wd_column_coder_create(&coder, ZONES) == WD_OK);
        size_t count = 0;
        for (int i = 0; i < COLUMNS; i++) {
            columns[i] = make_column(i, &random);
            wd_pack_column(&packer, &coder, columns[i]);
            count += columns[i].count;
        }
        wd_column_coder_release(&coder);
        wd_unpacker file = end_file(&packer, &bytes);
        CHECK(read_columns(file, count) == COLUMNS);
        CHECK(read_columns(file, count - 1) < COLUMNS);
        damage(&bytes, &file, &random);
        (void)read_columns(file, count);
        free(bytes.items);
    }
}

static const char *stored_files(const char *directory) {
    return run_command(format_text("ls %s | grep bin$ | xargs", directory)).output;
}

static void without_routes_a_run_still_compares_and_others_start_cold(void) {
    write_base_p();
    write_edits("<scale-demand factor='2'/>");
    outcome run = run_command("wardrop run base.xml edit.xml -o out --store comparison --json");
    CHECK(run.status == 0 && !strstr(run.output, "\"warm_started\": true"));
    CHECK_TEXT(stored_files("out/base"), "run.bin\n");
    CHECK(run_command("wardrop compare out/base out/edit").status == 0);
    run = run_command("wardrop run edit.xml --warm-start out/base");
    CHECK(run.status == 0);
    CHECK_CONTAINS(run.errors, "no routes.bin");
    CHECK_CONTAINS(run.errors, "--store all");
    CHECK(run_command("wardrop run base.xml -o out").status == 0);
    CHECK_TEXT(stored_files("out/base"), "routes.bin run.bin\n");
}

static void without_state_a_run_resumes_and_what_needs_it_says_so(void) {
    write_base_p();
    write_edits("<solver store='none'/>");
    CHECK(run_command("wardrop run base.xml edit.xml -o out --store all").status == 0);
    const char *links = read_text("out/edit/links.csv");
    CHECK(run_command("wardrop run edit.xml -o out").status == 0);
    CHECK_TEXT(stored_files("out/edit"), "\n");
    CHECK_TEXT(read_text("out/edit/links.csv"), links);
    CHECK_CONTAINS(run_command("wardrop run edit.xml -o out").output, "edit is up to date");
    CHECK(run_command("wardrop report out/edit out/base").status == 0);
    write_text("sweep.xml", "<scenario base='edit.xml'><sweep name='f' values='1 2'/>"
                            "<scale-demand factor='{f}'/></scenario>");
    const char *const refused[] = {"compare out/base out/edit", "run sweep.xml -o out"};
    for (size_t i = 0; i < COUNT(refused); i++) {
        test_context("%s", refused[i]);
        outcome run = run_command(format_text("wardrop %s", refused[i]));
        CHECK(run.status == 2);
        CHECK_CONTAINS(run.errors, "run.bin");
        CHECK_CONTAINS(run.errors, "--store comparison");
    }
    CHECK(run_command("wardrop run sweep.xml -o out --store comparison").status == 0);
    CHECK(run_command("wardrop run sweep.xml -o out").status == 2);
    CHECK_CONTAINS(read_text("out/sweep/ranking.csv"), "f=2,converged");
}

TESTS(TEST(bushes_read_back_and_damaged_ones_name_no_unknown_arc),
      TEST(any_figures_read_back_and_damaged_ones_name_no_unknown_zone),
      TEST(without_routes_a_run_still_compares_and_others_start_cold),
      TEST(without_state_a_run_resumes_and_what_needs_it_says_so));
