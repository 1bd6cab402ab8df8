/* h5py writes the files that are read here, and reads those that are written. */
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/reading.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

/* Links from 30 to 10, from 10 to 30, from 1 to 2, and from 20 to 3. */
#define NETWORK \
    "30 10 9 1 1 0 1 ;\n10 30 9 1 1 0 1 ;\n1 2 9 1 1 0 1 ;\n20 3 9 1 1 0 1 ;\n2 1 9 1 1 0 1 ;\n"

static const char *run_python(const char *lines) {
    write_text("script.py", format_text("import h5py, numpy as np\n%s\n", lines));
    outcome run = run_command("/usr/bin/python3 script.py");
    CHECK_TEXT(run.errors, "");
    return run.output;
}

static void write_omx(const char *lines) {
    write_text("net", NETWORK);
    run_python(format_text("f = h5py.File('trips', 'w')\nm = np.array([[0, 7, 0], [3, 0, 0], [0, "
                           "0, 0]], 'f8')\n%s\nf.close()",
                           lines));
    test_context("%s", lines);
}

static void any_number_type_and_any_lookup_give_the_same_trips(void) {
    static const struct {
        const char *lines;
        const char *options;
        size_t link;
    } CASES[] = {{"f['data/a'] = m.astype('i4'); f['lookup/taz'] = [30, 10, 20]", "", 0},
                 {"f['data/a'] = m.astype('>f4'); f['lookup/t'] = np.array([b'30', b'10', b'20']); "
                  "f['lookup/kind'] = [1, 1, 2]",
                  "", 0},
                 {"f.create_dataset('data/a', data=m[:, :, None], compression='gzip'); "
                  "f['lookup/t'] = ['30', '10', '20']",
                  "", 0},
                 {"f['data/a'] = m * 9; f['data/b'] = m; f['lookup/s'] = [1, 2, 3]; f['lookup/t'] "
                  "= [30., 10., 20.]",
                  "matrix=b lookup=t", 0},
                 {"f['data/a'] = m / 4; f['data/b'] = m * 0.75; f['lookup/t'] = [30, 10, 20]",
                  "matrix=all", 0},
                 {"f['data/a'] = m / 4; f['data/b'] = m * 0.75; f['data/c'] = m; f['lookup/t'] = "
                  "[30, 10, 20]",
                  "matrix=b+a", 0},
                 {"f['data/a'] = m[:2, ::-1]; f['lookup/r'] = [30, 10]; f['lookup/c'] = [20, 10, "
                  "30]; f['lookup/c'].attrs['DIM'] = 1",
                  "", 0},
                 {"m[2] = -1; f['data/a'] = m; f['data/a'].attrs['NA'] = -1", "", 2}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        write_omx(CASES[i].lines);
        study *self = assigned("net", "trips", CASES[i].options);
        CHECK(study_flow(self, CASES[i].link) == 7 && wd_demand_total(self->demand) == 10);
        study_destroy(self);
    }
    REQUIRE(run_command("gzip trips").status == 0);
    CHECK(checked_figure("trips.gz", "trips") == 10);
}

/* The matrices differ only in how they are stored, and one has a chunk that was never written. The
 * last is large enough to be read in two blocks. */
static void every_way_of_storing_a_matrix_gives_the_same_cells(void) {
    run_python(
        "m = np.random.default_rng(1).integers(1, 999, (23, 23)) / 8\n"
        "m[:5, :7] = 0\n"
        "def write(name, cells, **how):\n"
        "    with h5py.File(name, 'w') as f:\n"
        "        d = f.create_dataset('data/a', cells.shape, cells.dtype, **how)\n"
        "        d[5:], d[:5, 7:] = cells[5:], cells[:5, 7:]\n"
        "        if name != 'm1': d[:5, :7] = cells[:5, :7]\n"
        "write('m0', m)\n"
        "for i, (kind, chunks, shuffle, summed) in enumerate([\n"
        "        ('f8', (5, 7), 1, 0), ('f8', (5, 7), 1, 0), ('f8', (4, 23), 0, 0),\n"
        "        ('f4', (5, 7), 1, 0), ('f4', (23, 2), 0, 0), ('>f4', (5, 7), 1, 0),\n"
        "        ('f4', (5, 7), 1, 1), ('f4', (30, 30), 1, 0)], 1):\n"
        "    write(f'm{i}', m.astype(kind), chunks=chunks, shuffle=shuffle, "
        "fletcher32=summed, compression='gzip', maxshape=(30, 30))\n"
        "large = np.zeros((1100, 1100), 'f4'); large[3, 900] = 1; large[1099, 8] = 2\n"
        "write('large', large, chunks=(7, 600), compression='gzip')\n"
        "with h5py.File('m2') as f: at = f['data/a'].id.get_chunk_info(3).byte_offset\n"
        "b = bytearray(open('m2', 'rb').read()); b[at + 20] ^= 1; open('bad', 'wb').write(b)");
    REQUIRE(run_command("wardrop convert m0 m0.csv").status == 0);
    for (int i = 1; i <= 8; i++) {
        test_context("matrix %d", i);
        CHECK(run_command(format_text("wardrop convert m%d m%d.csv && cmp m0.csv m%d.csv", i, i, i))
                  .status == 0);
    }
    REQUIRE(run_command("wardrop convert large large.csv").status == 0);
    CHECK_CONTAINS(read_text("large.csv"), "\n4,901,1\n1100,9,2\n");
    CHECK_CONTAINS(run_command("wardrop check bad").errors, "'a' cannot be read: it is damaged");
}

static void classes_that_share_a_file_get_their_own_matrices(void) {
    write_omx("f['data/a'] = m; f['data/b'] = m * 10; f['lookup/t'] = [30, 10, 20]");
    REQUIRE(run_command("mv trips first").status == 0);
    write_omx("f['data/a'] = m * 100; f['lookup/t'] = [30, 10, 20]");
    write_text("shared.xml", "<scenario><network file='net'/>"
                             "<class name='p' demand='first' matrix='a'/>"
                             "<class name='q' demand='first' matrix='b'/>"
                             "<class name='r' demand='trips' matrix='a'/>"
                             "<class name='s' demand='first' matrix='a'/></scenario>");
    REQUIRE(run_command("wardrop run shared.xml -o out").status == 0);
    CHECK_CONTAINS(read_text("out/shared/links.csv"), ",7,70,700,7");
}

static void bad_files_are_refused_and_nothing_is_printed(void) {
    static const char *const CASES[][2] = {
        {"m[1, 0] = np.nan; f['data/a'] = m; f['lookup/t'] = [30, 10, 20]",
         "'a' has nan trips from 10 to 30"},
        {"f['data/a'] = -m", "'a' has -7 trips from 1 to 2"},
        {"f['data/a'] = m; f['data/b'] = m", "choose by --matrix from: a, b"},
        {"f['data/a'] = m; f['lookup/s'] = [1, 2, 3]; f['lookup/t'] = [3, 2, 1]",
         "choose by --lookup from: s, t"},
        {"f['data/a'] = m.ravel()", "'a' is a list of 9 values"},
        {"f['data/a'] = m.astype('S3')", "'a' holds text or records"},
        {"f.create_dataset('data/a', data=np.ones((50, 50)), compression='lzf')",
         "the filter 'lzf'"},
        {"f['a'] = m", "no matrix under /data"},
        {"f['data/a'] = h5py.ExternalLink('net', '/a')", "'a' is damaged, or is a link"},
        {"f.create_dataset('data/a', (1, 1), 'u1', external=[('net', 0, 1)])",
         "stored in other files"},
        {"f.create_dataset('data/a', (90000, 90000), 'f8', chunks=(9, 9), fillvalue=1)",
         "past the limits"}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        write_omx(CASES[i][0]);
        CHECK_CONTAINS(refusal_to_read("net", "trips", ""), CASES[i][1]);
    }
    CHECK_TEXT(run_command("head -c 900 trips >cut; wardrop check cut").errors,
               "error: cut: the HDF5 file is damaged or cut short\n");
}

/* Reads the 7 trips from 30 to 10 and the 3 back, and returns the warnings about the file. */
static const char *warnings_for(const char *lines, const char *options) {
    write_omx(lines);
    study *self = assigned("net", "trips", options);
    CHECK(study_flow(self, 0) == 7 && study_flow(self, 1) == 3);
    CHECK(wd_demand_total(self->demand) == 10);
    const char *first = self->warnings ? strstr(self->warnings, "trips: ") : NULL;
    const char *warnings = format_text("%s", first ? first : "");
    study_destroy(self);
    return warnings;
}

#define ZONES "; f['lookup/t'] = [30, 10, 20]"

static void na_is_compared_in_the_coarser_type(void) {
    static const char *const CASES[][3] = {{"f4", "777.7", "777.7"},
                                           {"f8", "777.7", "np.float32(777.7)"},
                                           {"f2", "777.7", "[777.7]"},
                                           {">f4", "1e20", "1e20"},
                                           {"i2", "999", "'999'"},
                                           {"u2", "65535", "-1"},
                                           {"f8", "np.inf", "np.inf"},
                                           {"f4", "np.nan", "np.nan"},
                                           {"f8", "np.nan", "np.bytes_('NaN')"}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        const char *lines = format_text("m[2, :2] = %s; f['data/a'] = m.astype('%s'); "
                                        "f['data/a'].attrs['NA'] = %s" ZONES,
                                        CASES[i][1], CASES[i][0], CASES[i][2]);
        CHECK_TEXT(warnings_for(lines, ""),
                   "trips: cells that NA marks as missing count as 0: 2\n");
    }
    CHECK_CONTAINS(warnings_for("m[2] = 99; f['data/a'] = m; f.attrs['na'] = 99" ZONES, ""),
                   "count as 0: 3");
    CHECK_TEXT(
        warnings_for("f['data/a'] = m.astype('f4'); f['data/a'].attrs['NA'] = 7.000001" ZONES, ""),
        "");
}

static void nan_cells_count_as_zero_only_by_the_option(void) {
    CHECK_TEXT(warnings_for("m[m == 0] = np.nan; f['data/a'] = m" ZONES, "nan-as-zero=true"), "");
    CHECK_CONTAINS(refusal_to_read("net", "trips", ""), "use --nan-as-zero");
    write_text("study.xml", "<scenario><network file='net'/>"
                            "<class name='car' demand='trips' nan-as-zero='true'/></scenario>");
    CHECK(run_command("wardrop run study.xml -o out").status == 0);
    CHECK(checked_figure("trips --nan-as-zero", "trips") == 10);
    write_omx("m[m == 0] = np.nan; f['data/a'] = -m");
    CHECK_CONTAINS(refusal_to_read("net", "trips", "nan-as-zero=true"), "has -7 trips");
}

static void rows_and_columns_may_have_lookups_of_their_own(void) {
    static const char *const CASES[][2] = {
        {"r.attrs['DIM'] = 'row'; c.attrs['DIM'] = np.array([b'col'])", ""},
        {"r.attrs['dim'] = '0'; c.attrs['dim'] = 1.0", ""},
        {"r.attrs['DIM'] = 0; c.attrs['DIM'] = 1", "lookup=r"},
        {"r.attrs['DIM'] = 1; c.attrs['DIM'] = 2", "lookup=r,c"},
        {"pass", "lookup=r,c"}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        const char *lines =
            format_text("f['data/a'] = m[:, ::-1]; r = f.create_dataset('lookup/r', data=[30, 10, "
                        "20]); c = f.create_dataset('lookup/c', data=[20, 10, 30]); %s",
                        CASES[i][0]);
        CHECK_TEXT(warnings_for(lines, CASES[i][1]), "");
    }
    CHECK_CONTAINS(refusal_to_read("net", "trips", "lookup=r,x"), "choose from: c, r");
    write_omx("f['data/a'] = m[:2, :2]; f['lookup/r'] = [2, 1]; f['lookup/r'].attrs['DIM'] = 0");
    CHECK_CONTAINS(run_command("wardrop assign net trips").errors,
                   "numbered from 1: for the 2 columns, 'r' has the DIM of the other side");
}

static void labels_keep_their_digits_and_fit_the_network(void) {
    CHECK_TEXT(warnings_for("f['data/a'] = m; f['lookup/t'] = [['30.0', '010', '20']]", ""), "");
    write_omx("f['data/a'] = m[:2, :2]; f['lookup/t'] = np.array([2**62 + 1, 2**62 + 2], 'u8')");
    write_text("net", "4611686018427387905 4611686018427387906 9 1 1 0 1 ;\n");
    study *self = assigned("net", "trips", "");
    CHECK(study_flow(self, 0) == 7);
    study_destroy(self);
}

static void what_could_change_the_meaning_of_the_cells_is_named(void) {
    static const char *const CASES[][2] = {
        {"a.attrs['pa-format'] = True", "from productions to attractions"},
        {"a.attrs['MATRIXTYPE'] = 'MATRIXTYPE_SKIM'", "'a' is a skim"},
        {"a.attrs['scale_factor'] = 0.1", "a/scale_factor"},
        {"a.attrs['NA'] = [1, 2]", "NA of 'a' is not one number"},
        {"f.attrs['transposed'] = 1", "transposed"},
        {"f.attrs['SHAPE'] = [3, 4]", "SHAPE is 3 by 4"},
        {"f['lookups/zone'] = [1, 2, 3]", "lookups"},
        {"f['lookup/t'].attrs['DIM'] = 'x'", "DIM of the lookup 't'"}};
    static const char MATRIX[] = "a = f.create_dataset('data/a', data=m)" ZONES;
    for (size_t i = 0; i < COUNT(CASES); i++) {
        CHECK_CONTAINS(warnings_for(format_text("%s; %s", MATRIX, CASES[i][0]), ""), CASES[i][1]);
    }
    const char *harmless =
        "f.attrs.update(OMX_VERSION='0.2', SHAPE=[3, 3], TITLE=h5py.Empty('S1'));"
        "a.attrs.update({'pa-format': 0, 'year': 2030, 'CLASS': 'CARRAY'})";
    CHECK_TEXT(warnings_for(format_text("%s; %s", MATRIX, harmless), ""), "");
}

static void h5py_reads_skims_and_select_link_trips(void) {
    write_base("<node id='20' zone='1'/><node id='3' zone='1'/><link id='a/b' from='20' to='3' "
               "time='10' capacity='9' a='0' length='4'/>",
               "20,3,7\n");
    solve_into(write_edits("<skims/><select link='a/b'/>"), "out");
    CHECK_TEXT(
        run_python(
            "f = h5py.File('out/skims.omx')\n"
            "print(f.attrs['OMX_VERSION'], f.attrs['SHAPE'], f['lookup/zone'][:], *f['data'])\n"
            "print(f['data/car_time'][:].tolist(), f['data/car_distance'][1, 0])\n"
            "print(h5py.File('out/select_link_trips.omx')['data/car_a_b'][:].tolist())"),
        "b'0.2' [2 2] [ 3 20] car_cost car_distance car_time car_toll\n[[0.0, inf], [10.0, 0.0]] "
        "4.0\n[[0.0, 0.0], [7.0, 0.0]]\n");
    CHECK_TEXT(
        run_python("kind = h5py.File('out/skims.omx').attrs.get_id('OMX_VERSION').get_type()\n"
                   "print(kind.get_cset() == h5py.h5t.CSET_ASCII, kind.is_variable_str())"),
        "True False\n");
    CHECK_TEXT(run_command("wardrop check out/skims.omx out/select_link_trips.omx").errors, "");
    write_base("<node id='Köln' zone='1'/><node id='b' zone='1'/><link id='a' from='Köln' to='b' "
               "time='1' capacity='9'/>",
               "Köln,b,7\n");
    solve_into(write_edits("<select link='a'/>"), "out");
    CHECK(!read_text("out/skims.omx"));
    study *self = assigned("net.xml", "out/select_link_trips.omx", "");
    CHECK(study_flow(self, 0) == 7);
    study_destroy(self);
}

TESTS(TEST(any_number_type_and_any_lookup_give_the_same_trips),
      TEST(every_way_of_storing_a_matrix_gives_the_same_cells),
      TEST(classes_that_share_a_file_get_their_own_matrices),
      TEST(bad_files_are_refused_and_nothing_is_printed), TEST(na_is_compared_in_the_coarser_type),
      TEST(nan_cells_count_as_zero_only_by_the_option),
      TEST(rows_and_columns_may_have_lookups_of_their_own),
      TEST(labels_keep_their_digits_and_fit_the_network),
      TEST(what_could_change_the_meaning_of_the_cells_is_named),
      TEST(h5py_reads_skims_and_select_link_trips));
