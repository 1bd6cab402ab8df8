/* AequilibraE's own matrices. After the header come the names of the cores and of the indices, then
 * each zone's number in each index, and then the cells by origin, destination and core. All numbers
 * are little-endian. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "formats/aequilibrae/bytes.h"
#include "formats/aequilibrae/format.h"
#include "formats/common/cost_cells.h"
#include "support/text/encoding.h"
#include "support/text/limits.h"

enum {
    /* Offsets in the header. */
    IS_COMPRESSED = 1,
    ZONE_COUNT = 10,
    CORE_COUNT = 14,
    INDEX_COUNT = 15,
    IS_REAL = 16,
    CELL_SIZE = 17,
    CORE_NAMES = 182,

    /* Sizes in bytes. */
    CORE_NAME = 50,
    INDEX_NAME = 20,
    ZONE_NUMBER = 8
};

/* The names of the cores or of the indices, each padded with NULs. */
typedef struct {
    const char *start;
    size_t count;
    size_t width;
} name_list;

typedef struct {
    wd_place place;
    size_t zones;
    name_list cores;
    name_list indices;
    const char *numbers;
    const char *cells;
    size_t cell_size;
    bool is_real;
} aem_file;

static wd_status open_file(const wd_source *source, aem_file *file, wd_log *log) {
    const char *bytes = source->rest.start;
    *file = (aem_file){.place = {source->place.path, 0},
                       .zones = wd_unsigned_at(bytes + ZONE_COUNT, 4, false),
                       .cores = {NULL, (unsigned char)bytes[CORE_COUNT], CORE_NAME},
                       .indices = {NULL, (unsigned char)bytes[INDEX_COUNT], INDEX_NAME},
                       .cell_size = (unsigned char)bytes[CELL_SIZE],
                       .is_real = bytes[IS_REAL] == 1};
    if (bytes[IS_COMPRESSED] || file->cell_size > 8 || (file->is_real && file->cell_size < 4)) {
        return WD_REFUSE(
            log, file->place,
            "this .aem matrix is compressed, or has numbers of an unusual size; export "
            "it as OMX");
    }
    if (file->zones > WD_MAX_MATRIX_ZONES) {
        return WD_REFUSE(log, file->place, "this .aem matrix has %zu zones, and the limit is %d",
                         file->zones, WD_MAX_MATRIX_ZONES);
    }
    size_t index_names = CORE_NAMES + file->cores.count * CORE_NAME;
    size_t numbers = index_names + file->indices.count * INDEX_NAME;
    size_t cells = numbers + file->zones * file->indices.count * ZONE_NUMBER;
    uint64_t size =
        cells + (uint64_t)file->zones * file->zones * file->cores.count * file->cell_size;
    if (size != wd_slice_length(source->rest)) {
        return WD_REFUSE(log, file->place,
                         "an .aem matrix of %zu zones and %zu cores has %" PRIu64
                         " bytes, but this has %zu; it is damaged or cut short",
                         file->zones, file->cores.count, size, wd_slice_length(source->rest));
    }
    file->cores.start = bytes + CORE_NAMES;
    file->indices.start = bytes + index_names;
    file->numbers = bytes + numbers;
    file->cells = bytes + cells;
    return WD_OK;
}

/* A name ends with its first NUL, or where the field has cut a character in two. */
static wd_slice name_at(name_list names, size_t index) {
    const char *start = names.start + index * names.width;
    wd_slice rest = {start, start + strnlen(start, names.width)};
    while (!wd_slice_is_empty(rest) && wd_character_length(rest) > 0) {
        rest.start += wd_character_length(rest);
    }
    return (wd_slice){start, rest.start};
}

/* `pair` counts the OD pairs row by row. */
static double cell_at(const aem_file *file, size_t pair, size_t core) {
    size_t size = file->cell_size;
    const char *cell = file->cells + (pair * file->cores.count + core) * size;
    uint64_t bits = wd_unsigned_at(cell, size, false);
    if (file->is_real) {
        return wd_real_of_bits(bits, size);
    }
    bool is_negative = (unsigned char)cell[size - 1] > INT8_MAX;
    return is_negative ? (double)bits - ldexp(1, 8 * (int)size) : (double)bits;
}

/* Finds the name that an option gives. Without one (NULL), there must be only one name. */
static wd_status choose(const wd_input *input, name_list names, const char *option,
                        const char *given, size_t *index) {
    char listed[2000] = "";
    for (*index = 0; *index < names.count; ++*index) {
        if (given ? wd_slice_equals(name_at(names, *index), given) : names.count == 1) {
            return WD_OK;
        }
        wd_list_name(listed, sizeof listed, name_at(names, *index));
    }
    if (given) {
        return WD_REFUSE(input->log, wd_input_file(input),
                         "%s is '%.60s', but the file has only: %s", option, given, listed);
    }
    return WD_REFUSE(input->log, wd_input_file(input), "choose a core by --matrix: %s", listed);
}

/* Adds the zones to the demand in the order of the rows. As in AequilibraE, the first index is the
 * usual one. */
static wd_status label_zones(const wd_input *input, const aem_file *file, wd_ids *labels) {
    const char *lookup = input->reading->lookup;
    bool by_position = lookup && strcmp(lookup, "none") == 0;
    size_t index = 0;
    if (lookup && !by_position) {
        WD_TRY(choose(input, file->indices, "lookup", lookup, &index));
    } else if (!lookup && file->indices.count > 1) {
        wd_assume(&input->demand->notes, input->log, file->place,
                  "of %zu indices the first, '%.*s', is taken for the zones (--lookup)",
                  file->indices.count, WD_QUOTE(name_at(file->indices, 0)));
    }
    for (size_t row = 0; row < file->zones; row++) {
        const char *stored = file->numbers + (row * file->indices.count + index) * ZONE_NUMBER;
        char label[24];
        int32_t number = 0;
        (void)snprintf(label, sizeof label, "%" PRIu64,
                       by_position ? row + 1 : wd_unsigned_at(stored, ZONE_NUMBER, false));
        WD_TRY(wd_ids_add(labels, wd_slice_of(label), &number));
        if ((size_t)number != row) {
            return WD_REFUSE(input->log, file->place,
                             "the index '%.*s' has the zone %s twice; choose another by --lookup, "
                             "or none to count from 1",
                             WD_QUOTE(name_at(file->indices, index)), label);
        }
    }
    return WD_OK;
}

static wd_status take_trips(const wd_input *input, const aem_file *file, size_t core,
                            const wd_ids *labels) {
    size_t nan_cells = 0;
    for (size_t pair = 0; pair < file->zones * file->zones; pair++) {
        double trips = wd_matrix_cell(input, cell_at(file, pair, core));
        if (trips == 0 || (isnan(trips) && input->reading->nan_as_zero)) {
            nan_cells += trips != 0;
            continue;
        }
        const char *origin = wd_ids_text(labels, (int32_t)(pair / file->zones));
        const char *destination = wd_ids_text(labels, (int32_t)(pair % file->zones));
        if (!(trips > 0) || isinf(trips)) {
            return WD_REFUSE(
                input->log, file->place,
                "'%.*s' has %g trips from %s to %s; they must be finite and not negative; %s",
                WD_QUOTE(name_at(file->cores, core)), isnan(trips) ? NAN : trips, origin,
                destination,
                isnan(trips) ? "to count NaN cells as 0, use --nan-as-zero"
                             : "is it a skim, and not trips?");
        }
        WD_TRY(wd_demand_append_between(input->demand, wd_slice_of(origin),
                                        wd_slice_of(destination), trips, 0));
    }
    if (nan_cells > 0) {
        wd_assume(&input->demand->notes, NULL, WD_NOWHERE,
                  "NaN cells count as 0: %zu (--nan-as-zero)", nan_cells);
    }
    return WD_OK;
}

wd_status wd_is_aem_matrix(const wd_probe *probe, bool *found) {
    *found = wd_is_aem(probe->source->rest);
    return WD_OK;
}

wd_status wd_read_aem_demand(const wd_input *input) {
    aem_file file;
    size_t core = 0;
    WD_TRY(open_file(input->source, &file, input->log));
    WD_TRY(choose(input, file.cores, "matrix", input->reading->matrix, &core));
    wd_notes *notes = &input->demand->notes;
    wd_note_figure(notes, "rows", (double)file.zones);
    wd_note_figure(notes, "columns", (double)file.zones);
    wd_assume(notes, NULL, WD_NOWHERE,
              "the trips are the core '%.*s', whose rows are origins (--matrix)",
              WD_QUOTE(name_at(file.cores, core)));
    wd_ids labels = {0};
    wd_status status = label_zones(input, &file, &labels);
    if (status == WD_OK) {
        status = take_trips(input, &file, core, &labels);
    }
    wd_ids_release(&labels);
    return status;
}

wd_status wd_list_aem_matrices(const wd_source *source, wd_matrix_visitor *visit, void *state,
                               wd_log *log) {
    aem_file file;
    WD_TRY(open_file(source, &file, log));
    for (size_t core = 0; core < file.cores.count; core++) {
        wd_sum sum = {0};
        for (size_t pair = 0; pair < file.zones * file.zones; pair++) {
            double cell = cell_at(&file, pair, core);
            wd_sum_add(&sum, isfinite(cell) ? cell : 0);
        }
        char name[CORE_NAME + 1];
        (void)snprintf(name, sizeof name, "%.*s", WD_QUOTE(name_at(file.cores, core)));
        WD_TRY(visit(state, &(wd_matrix_summary){name, file.zones, file.zones, wd_sum_value(sum)}));
    }
    return WD_OK;
}
