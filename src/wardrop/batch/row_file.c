/* Records are told apart by the bytes that each begins with. Those end in zeros, which no text
 * holds. A record is appended by one write, so that those of several processes do not mix. */
#include "batch/row_file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "support/files/draft.h"
#include "support/files/earlier.h"
#include "support/files/memory_stream.h"
#include "support/files/paths.h"
#include "support/text/binary.h"

enum {
    KIND = 'S',
    VERSION = 1
};

/* Of the frame, with that kind and version. */
static const char BEGINNING[] = {'W', 'A', 'R', 'D', 'R', 'O', 'P', KIND, VERSION, 0, 0, 0};

/* Where a row has its figures, in the order of the file. */
#define FIGURE(member) offsetof(wd_kept_row, standing.member)
static const size_t FIGURES[] = {FIGURE(totals.trips),
                                 FIGURE(totals.vehicle_hours),
                                 FIGURE(totals.vehicle_distance),
                                 FIGURE(totals.toll_revenue),
                                 FIGURE(totals.excess_hours),
                                 FIGURE(totals.relative_gap),
                                 FIGURE(totals.largest_residual),
                                 FIGURE(vehicle_hours_change),
                                 FIGURE(user_benefit_hours),
                                 FIGURE(unmatched_trips),
                                 FIGURE(net_benefit_hours)};

static void pack_row(FILE *stream, const wd_kept_row *row) {
    wd_packer packer = wd_packer_to(stream);
    wd_pack_begin(&packer, KIND, VERSION);
    wd_pack(&packer, row->key, sizeof row->key - 1);
    for (size_t i = 0; i < WD_COUNT(FIGURES); i++) {
        wd_pack(&packer, (const char *)row + FIGURES[i], sizeof(double));
    }
    const uint8_t flags[] = {row->standing.demand_responds, row->began_warm};
    wd_pack(&packer, flags, sizeof flags);
    wd_pack_count(&packer, (size_t)wd_ids_count(&row->warnings));
    for (int32_t i = 0; i < wd_ids_count(&row->warnings); i++) {
        wd_pack_text(&packer, wd_ids_text(&row->warnings, i));
    }
    wd_pack_end(&packer);
}

/* Fails only when memory runs out. A record that does not fit the layout sets its `failed`. */
static wd_status unpack_row(wd_unpacker *record, wd_kept_row *row) {
    wd_unpack(record, row->key, sizeof row->key - 1);
    for (size_t i = 0; i < WD_COUNT(FIGURES); i++) {
        wd_unpack(record, (char *)row + FIGURES[i], sizeof(double));
    }
    uint8_t flags[2];
    wd_unpack(record, flags, sizeof flags);
    row->standing.totals.converged = true;
    row->standing.demand_responds = flags[0] != 0;
    row->began_warm = flags[1] != 0;
    for (size_t left = wd_unpack_count(record, 1); left > 0 && !record->failed; left--) {
        int32_t number = 0;
        wd_slice text = wd_unpack_text(record);
        WD_TRY(record->failed ? WD_OK : wd_ids_add(&row->warnings, text, &number));
    }
    return WD_OK;
}

/* Keeps a record's row, in place of any earlier one with its key, unless it is not whole. */
static wd_status take_record(wd_row_file *file, wd_slice bytes) {
    wd_unpacker record = {.source = {.rest = bytes}};
    if (wd_unpack_begin(&record, KIND, VERSION, NULL) != WD_OK) {
        return WD_OK;
    }
    wd_kept_row row = {0};
    int32_t number = 0;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(WD_RESERVE(file->rows, 1) ? unpack_row(&record, &row) : WD_ERROR_MEMORY);
    if (!record.failed) {
        WD_TRY_OR_CLEAN_UP(wd_ids_add(&file->keys, wd_slice_of(row.key), &number));
        if ((size_t)number == file->rows.count) {
            file->rows.items[file->rows.count++] = (wd_kept_row){0};
        }
        const wd_kept_row earlier = file->rows.items[number];
        file->rows.items[number] = row;
        row = earlier;
    }
cleanup:
    wd_ids_release(&row.warnings);
    return status;
}

/* Returns where the first record after the start of these bytes begins, or else their end. */
static const char *find_next_record(wd_slice bytes) {
    for (size_t at = 1; at + sizeof BEGINNING <= wd_slice_length(bytes); at++) {
        if (memcmp(bytes.start + at, BEGINNING, sizeof BEGINNING) == 0) {
            return bytes.start + at;
        }
    }
    return bytes.end;
}

wd_status wd_row_file_open(wd_row_file *file, const char *folder, wd_log *log) {
    *file = (wd_row_file){.path = wd_join_path(folder, WD_ROW_FILE)};
    if (!file->path || !wd_has_file(folder, WD_ROW_FILE, -1)) {
        return file->path ? WD_OK : WD_ERROR_MEMORY;
    }
    wd_source source;
    wd_status status = wd_source_load(&source, file->path, log);
    while (status == WD_OK && source.rest.start < source.rest.end) {
        const wd_slice record = {source.rest.start, find_next_record(source.rest)};
        status = take_record(file, record);
        source.rest.start = record.end;
    }
    wd_source_close(&source);
    return status;
}

const wd_kept_row *wd_row_file_find(const wd_row_file *file, const char *key) {
    int32_t number = wd_ids_find(&file->keys, wd_slice_of(key));
    return number < 0 ? NULL : &file->rows.items[number];
}

static wd_status append_bytes(const char *path, const wd_letters *bytes, wd_log *log) {
    WD_TRY(wd_make_parents(path, log));
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
    ssize_t written = descriptor < 0 ? -1 : write(descriptor, bytes->items, bytes->count);
    int error = written < 0 ? errno : (size_t)written < bytes->count ? ENOSPC : 0;
    if (descriptor >= 0 && close(descriptor) != 0 && error == 0) {
        error = errno;
    }
    return error == 0 ? WD_OK
                      : WD_FAIL(log, WD_ERROR_OUTPUT, ((wd_place){path, 0}), "cannot write it: %s",
                                strerror(error));
}

wd_status wd_row_file_append(const wd_row_file *file, const wd_kept_row *row, wd_log *log) {
    wd_letters bytes = {0};
    FILE *stream = wd_memory_stream_open(&bytes);
    if (!stream) {
        return WD_ERROR_MEMORY;
    }
    pack_row(stream, row);
    WD_TRY(wd_memory_stream_close(stream, &bytes));
    wd_status status = append_bytes(file->path, &bytes, log);
    free(bytes.items);
    return status;
}

void wd_row_file_close(wd_row_file *file) {
    for (size_t i = 0; i < file->rows.count; i++) {
        wd_ids_release(&file->rows.items[i].warnings);
    }
    free(file->rows.items);
    wd_ids_release(&file->keys);
    free(file->path);
}
