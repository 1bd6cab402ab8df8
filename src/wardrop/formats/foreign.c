/* The signatures of formats that are not read, each with what to do instead. */
#include "formats/foreign.h"

#include "formats/gis/signatures.h"
#include "support/text/table.h"

#define GMNS_COLUMNS "from_node_id, to_node_id, length, free_speed, lanes and capacity"
#define EXPORT_LINKS "export its links as CSV, with GMNS's columns " GMNS_COLUMNS
#define EXPORT_TRIPS "export it as OMX, or as CSV with the columns origin, destination and trips"
#define EXPORT_TABLE "save it as CSV, where links need GMNS's columns " GMNS_COLUMNS
#define NAME_SHAPEFILE "name the .shp file beside it"
#define STORED_RUN_REMEDY "name its folder, to compare or to --warm-start"
#define UNPACK "unpack it, or compress it with gzip"

typedef struct {
    const char *what; /* goes on from "this is " */
    const char *remedy;
} foreign_format;

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    size_t offset;
    const char *bytes;
    size_t length;
    foreign_format format;
} SIGNATURES[] = {
    {0, BYTES("GEOGCS["), {"the coordinate system of a shapefile", NAME_SHAPEFILE}},
    {0, BYTES("PROJCS["), {"the coordinate system of a shapefile", NAME_SHAPEFILE}},
    {0,
     BYTES("\xD0\xCF\x11\xE0"),
     {"an Office file, such as an old Excel workbook", "save it as XLSX or CSV"}},
    {0,
     BYTES("PTVSYSTEM   VISUM"),
     {"a version file of Visum", "save its network as a .net file, and its matrices"}},
    {0, BYTES("PAR1\x15"), {"a Parquet table", EXPORT_TABLE}},
    {0, BYTES("ARROW1\0"), {"an Arrow or Feather table", EXPORT_TABLE}},
    {0, BYTES("\x93NUMPY"), {"a NumPy array", EXPORT_TRIPS}},
    {6, BYTES("OSMHeader"), {"OpenStreetMap data", WD_OSM_REMEDY}},
    {4, BYTES("1AY&SY"), {"compressed with bzip2", UNPACK}},
    {0, BYTES("\xFD\x37zXZ\0"), {"compressed with xz", UNPACK}},
    {0, BYTES("\x28\xB5\x2F\xFD"), {"compressed with zstd", UNPACK}},
    {0, BYTES("7z\xBC\xAF"), {"a 7-Zip archive", UNPACK}},
    {257, BYTES("ustar\0"), {"a tar archive", "unpack it"}},
    {257, BYTES("ustar  \0"), {"a tar archive", "unpack it"}},
    {0, BYTES("WARDROPC\1\0"), {"the run.bin of a result", STORED_RUN_REMEDY}},
    {0, BYTES("WARDROPC\2\0"), {"the run.bin of a result", STORED_RUN_REMEDY}},
    {0, BYTES("WARDROPR\1\0"), {"the routes.bin of a result", STORED_RUN_REMEDY}},
    {0, BYTES("WARDROPR\2\0"), {"the routes.bin of a result", STORED_RUN_REMEDY}},
    {0, BYTES("Name;Alias"), {"a list of the columns of a shapefile from Visum", NAME_SHAPEFILE}}};

/* Such a file is one word, which only its ending explains. */
static const foreign_format *find_code_page(const wd_source *source) {
    static const foreign_format CODE_PAGE = {"the encoding of a shapefile", NAME_SHAPEFILE};
    enum {
        LONGEST_WORD = 24
    };
    const char *dot = strrchr(source->place.path, '.');
    return dot && wd_slice_is_named(wd_slice_of(dot), ".cpg") &&
                   wd_slice_length(source->rest) < LONGEST_WORD
               ? &CODE_PAGE
               : NULL;
}

static const foreign_format *find_signature(wd_slice content) {
    for (size_t i = 0; i < WD_COUNT(SIGNATURES); i++) {
        if (wd_slice_length(content) >= SIGNATURES[i].offset + SIGNATURES[i].length &&
            memcmp(content.start + SIGNATURES[i].offset, SIGNATURES[i].bytes,
                   SIGNATURES[i].length) == 0) {
            return &SIGNATURES[i].format;
        }
    }
    return NULL;
}

/* In DIMACS graphs a letter begins each line, and 'c' a comment. The first other line says what
 * follows. */
static const foreign_format *find_dimacs(wd_source source) {
    static const foreign_format DIMACS = {"a graph in the DIMACS format", EXPORT_LINKS};
    wd_slice line;
    do {
        if (!wd_source_next_line(&source, &line)) {
            return NULL;
        }
    } while (wd_lower(*line.start) == 'c');
    wd_slice letter = wd_slice_cut_word(&line);
    wd_slice subject = wd_slice_cut_word(&line);
    wd_slice words = wd_slice_of("sp edge col min max");
    while (wd_slice_is_named(letter, "p") && !wd_slice_is_empty(words)) {
        if (wd_slices_equal(subject, wd_slice_cut_word(&words))) {
            return &DIMACS;
        }
    }
    return NULL;
}

wd_status wd_refuse_foreign_format(const wd_source *source, wd_log *log) {
    wd_gis_format layers = wd_gis_signature(source->rest);
    if (layers != WD_GIS_NONE) {
        return WD_REFUSE(log, ((wd_place){source->place.path, 0}),
                         "this is of a format (%s) that is not read here; save the table as CSV",
                         wd_gis_format_name(layers));
    }
    const foreign_format *format = find_signature(source->rest);
    format = format ? format : find_dimacs(*source);
    format = format ? format : find_code_page(source);
    if (format) {
        return WD_REFUSE(log, ((wd_place){source->place.path, 0}),
                         "this is %s, which is not read; %s", format->what, format->remedy);
    }
    return WD_OK;
}

wd_status wd_open_text_input(wd_source *source, const char *path, wd_log *log) {
    WD_TRY(wd_source_load(source, path, log));
    WD_TRY(wd_refuse_foreign_format(source, log));
    return wd_source_check_is_text(source, log);
}

#define OF_GMNS(what) \
    { "a GMNS table of " what, "name the folder that holds it and link.csv" }
#define EITHER(...) \
    { {__VA_ARGS__}, true }

/* Each is known by two columns. */
static const struct {
    wd_column columns[2];
    foreign_format format;
} DEPENDENT_TABLES[] = {
    {{EITHER("count"), EITHER("link_id")},
     {"a table of counts", "name it in a scenario, by <counts file=\"...\"/>"}},
    {{EITHER("ib_link_id"), EITHER("ob_link_id")}, OF_GMNS("movements")},
    {{EITHER("geometry_id"), EITHER("geometry")}, OF_GMNS("shapes")},
    {{EITHER("link_id"), EITHER("lane_num", "segment_id", "time_day", "timeday_id")},
     OF_GMNS("lanes, segments or times of day")},
    {{EITHER("zone_id"), EITHER("boundary", "super_zone")}, OF_GMNS("zones")},
    {{EITHER("use_group", "use"), EITHER("uses", "persons_per_vehicle", "pce")}, OF_GMNS("uses")},
    {{EITHER("mode_type"), EITHER("vot", "pce", "demand_file")}, OF_GMNS("modes")},
    {{EITHER("dataset_name", "long_length"), EITHER("short_length", "speed", "crs")},
     OF_GMNS("units")},
    {{EITHER("demand_period_starting_hours"), EITHER("demand_period_ending_hours")},
     OF_GMNS("settings")}};

wd_status wd_refuse_dependent_table(const wd_source *source, wd_log *log) {
    /* A table of links or of trips may have any further columns. */
    static const wd_column LINKS[] = {
        EITHER("from_node_id", "from_node"),
        EITHER("vdf_fftt", "vdf_fftt1", "free_flow_time", "free_speed", "lanes", "geometry_id")};
    bool found = false;
    WD_TRY(wd_table_has_header(source, LINKS, WD_COUNT(LINKS), &found));
    for (size_t i = 0; !found && i < WD_COUNT(DEPENDENT_TABLES); i++) {
        WD_TRY(wd_table_has_header(source, DEPENDENT_TABLES[i].columns, 2, &found));
        if (found) {
            return WD_REFUSE(log, ((wd_place){source->place.path, 0}),
                             "this is %s, which is not read by itself; %s",
                             DEPENDENT_TABLES[i].format.what, DEPENDENT_TABLES[i].format.remedy);
        }
    }
    return WD_OK;
}
