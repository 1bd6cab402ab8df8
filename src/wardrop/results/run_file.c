/* Writes and reads run.bin. The writer streams it from the result. The reader loads the file in one
 * piece and checks it. The OD pairs of version 1 stay where they are: the run takes over that
 * memory. */
#include "results/run_file.h"

#include <errno.h>
#include <unistd.h>

#include "analysis/result.h"
#include "results/column_code.h"
#include "results/stored_behaviour.h"
#include "results/stored_groups.h"
#include "support/files/folder.h"
#include "support/files/paths.h"
#include "support/text/binary.h"

enum {
    KIND = 'C', /* the letter that tells it from routes.bin */
    VERSION = 2,
    TOTAL_COUNT = 7
};

static void pack_zones(wd_packer *packer, const wd_ids *zones) {
    wd_pack_count(packer, (size_t)wd_ids_count(zones));
    for (int32_t zone = 0; zone < wd_ids_count(zones); zone++) {
        wd_pack_text(packer, wd_ids_text(zones, zone));
    }
}

static void pack_totals(wd_packer *packer, const wd_totals *totals) {
    const double figures[TOTAL_COUNT] = {
        totals->trips,        totals->vehicle_hours, totals->vehicle_distance, totals->toll_revenue,
        totals->excess_hours, totals->relative_gap,  totals->converged};
    wd_pack(packer, figures, sizeof figures);
}

wd_totals wd_totals_to_store(const wd_result *result) {
    const wd_summary *summary = &result->solution.summary;
    return (wd_totals){summary->trips_assigned,
                       summary->total_time / WD_MINUTES_PER_HOUR,
                       summary->vehicle_distance,
                       summary->toll_revenue,
                       result->solution.excess_cost / WD_MINUTES_PER_HOUR,
                       summary->relative_gap,
                       summary->outcome == WD_OUTCOME_CONVERGED,
                       NAN};
}

static void pack_totals_and_links(wd_packer *packer, const wd_result *result) {
    const wd_totals totals = wd_totals_to_store(result);
    pack_totals(packer, &totals);
    wd_pack_count(packer, result->network->links.count);
    for (size_t link = 0; link < result->network->links.count; link++) {
        wd_pack_text(packer, wd_network_link_id(result->network, link));
        wd_pack_text(packer, wd_network_link_from(result->network, link));
        wd_pack_text(packer, wd_network_link_to(result->network, link));
        wd_pack(packer, &result->solution.links[link].flow, sizeof(double));
        wd_pack(packer, &result->solution.links[link].time, sizeof(double));
    }
}

/* `od_pairs` and `origins` have room for one column. */
static void pack_classes(wd_packer *packer, const wd_result *result, wd_column_coder *coder,
                         wd_stored_od_pair *od_pairs, int32_t *origins) {
    const wd_od_costs *od_costs = result->od_costs;
    size_t zone_count = coder->zone_count;
    size_t class_count = zone_count > 0 ? result->solution.class_count : 0;
    wd_pack_count(packer, wd_od_costs_count(od_costs));
    wd_pack_count(packer, class_count);
    for (size_t i = 0; i < class_count && !ferror(packer->stream); i++) {
        wd_pack_text(packer, result->scenario->classes.items[i].name);
        for (size_t zone = 0; zone < zone_count; zone++) {
            wd_pack_column(packer, coder, wd_od_costs_read(od_costs, i, zone, od_pairs, origins));
        }
    }
}

wd_status wd_write_run_file(FILE *stream, const void *result) {
    const wd_result *self = result;
    wd_column_coder coder;
    wd_status status = wd_column_coder_create(&coder, (size_t)wd_ids_count(&self->zones));
    wd_stored_od_pair *od_pairs = WD_NEW(wd_stored_od_pair, coder.zone_count);
    int32_t *origins = WD_NEW(int32_t, coder.zone_count);
    status = od_pairs && origins ? status : WD_ERROR_MEMORY;
    if (status == WD_OK) {
        wd_packer packer = wd_packer_to(stream);
        wd_pack_begin(&packer, KIND, VERSION);
        pack_totals_and_links(&packer, self);
        pack_zones(&packer, &self->zones);
        pack_classes(&packer, self, &coder, od_pairs, origins);
        wd_pack_groups(&packer, &self->grouped_links);
        wd_pack_end(&packer);
    }
    wd_column_coder_release(&coder);
    free(od_pairs);
    free(origins);
    return status;
}

static void pack_stored_links(wd_packer *packer, const wd_stored_run *run) {
    pack_totals(packer, &run->totals);
    wd_pack_count(packer, run->links.count);
    for (size_t i = 0; i < run->links.count; i++) {
        const wd_stored_link *link = &run->links.items[i];
        wd_pack_text(packer, wd_ids_text(&run->link_ids, (int32_t)i));
        wd_pack_text(packer, wd_ids_text(&run->nodes, link->from));
        wd_pack_text(packer, wd_ids_text(&run->nodes, link->to));
        wd_pack(packer, &link->flow, sizeof link->flow);
        wd_pack(packer, &link->time, sizeof link->time);
    }
}

static void pack_stored_classes(wd_packer *packer, const wd_stored_run *run,
                                wd_column_coder *coder) {
    size_t od_pair_count = 0;
    for (size_t i = 0; i < run->columns.count; i++) {
        od_pair_count += run->columns.items[i].count;
    }
    wd_pack_count(packer, od_pair_count);
    wd_pack_count(packer, (size_t)wd_ids_count(&run->classes));
    for (int32_t i = 0; i < wd_ids_count(&run->classes) && !ferror(packer->stream); i++) {
        wd_pack_text(packer, wd_ids_text(&run->classes, i));
        for (int32_t destination = 0; destination < wd_ids_count(&run->zones); destination++) {
            wd_pack_column(packer, coder, wd_stored_run_column(run, i, destination));
        }
    }
}

wd_status wd_write_stored_run(FILE *stream, const void *run) {
    const wd_stored_run *self = run;
    wd_column_coder coder;
    wd_status status = wd_column_coder_create(&coder, (size_t)wd_ids_count(&self->zones));
    if (status == WD_OK) {
        wd_packer packer = wd_packer_to(stream);
        wd_pack_begin(&packer, KIND, VERSION);
        pack_stored_links(&packer, self);
        pack_zones(&packer, &self->zones);
        pack_stored_classes(&packer, self, &coder);
        wd_pack_groups(&packer, &self->grouped_links);
        wd_pack_end(&packer);
    }
    wd_column_coder_release(&coder);
    return status;
}

/* Adds the file's next text to the ids unless they have it, and gives its number. */
static wd_status unpack_id(wd_unpacker *file, wd_ids *ids, int32_t *number) {
    wd_slice id = wd_unpack_text(file);
    return file->failed ? WD_OK : wd_ids_add(ids, id, number);
}

/* Unpacks an id that must be new. A repeated one marks the file as damaged. */
static wd_status unpack_new_id(wd_unpacker *file, wd_ids *ids) {
    int32_t expected = wd_ids_count(ids);
    int32_t number = -1;
    WD_TRY(unpack_id(file, ids, &number));
    file->failed |= number != expected;
    return WD_OK;
}

/* Returns the next column of version 1, in place. Its origins must rise and be zones of the run,
 * because they are later searched by bisection and used as indices. */
static wd_stored_column view_plain_column(wd_unpacker *file, const wd_stored_run *run) {
    int32_t zone_count = wd_ids_count(&run->zones);
    wd_stored_column column = {.count = wd_unpack_count(file, sizeof(wd_stored_od_pair))};
    if (column.count != (size_t)zone_count) {
        column.origins = wd_unpack_view(file, column.count, sizeof(int32_t));
    }
    column.od_pairs = wd_unpack_view(file, column.count, sizeof(wd_stored_od_pair));
    for (size_t i = 0; column.origins && !file->failed && i < column.count; i++) {
        int32_t origin = wd_stored_origin(column, i);
        file->failed =
            origin >= zone_count || origin <= (i > 0 ? wd_stored_origin(column, i - 1) : -1);
    }
    return column;
}

/* Gives the run storage for the OD pairs of a file whose columns are coded. Each takes at least a
 * byte of the file. */
static wd_status make_room(wd_unpacker *file, wd_stored_run *run, wd_column_room *room) {
    size_t count = wd_unpack_count(file, 1);
    void *storage = run->storage = wd_allocate(count, sizeof(wd_stored_od_pair) + sizeof(int32_t));
    if (!storage) {
        return WD_ERROR_MEMORY;
    }
    wd_stored_od_pair *od_pairs = storage;
    *room = (wd_column_room){count, (int32_t *)(od_pairs + count), od_pairs};
    return WD_OK;
}

static wd_status unpack_classes(wd_unpacker *file, wd_stored_run *run, wd_column_coder *coder) {
    wd_column_room room = {0};
    if (file->version > 1) {
        WD_TRY(make_room(file, run, &room));
    }
    for (size_t left = wd_unpack_count(file, 1); left > 0 && !file->failed; left--) {
        WD_TRY(unpack_new_id(file, &run->classes));
        for (size_t zone = 0; zone < coder->zone_count && !file->failed; zone++) {
            wd_stored_column column = file->version > 1 ? wd_unpack_column(file, coder, &room)
                                                        : view_plain_column(file, run);
            WD_TRY(WD_PUSH(run->columns, column) ? WD_OK : WD_ERROR_MEMORY);
        }
    }
    return WD_OK;
}

/* Fails only when memory runs out. A file that does not fit the layout sets its `failed`. */
static wd_status unpack(wd_unpacker *file, wd_stored_run *run) {
    double totals[TOTAL_COUNT];
    wd_unpack(file, totals, sizeof totals);
    run->totals = (wd_totals){totals[0], totals[1], totals[2],     totals[3],
                              totals[4], totals[5], totals[6] > 0, NAN};
    /* Then come the links, the zones, and the classes with their columns. */
    for (size_t left = wd_unpack_count(file, 1); left > 0 && !file->failed; left--) {
        wd_stored_link link = {0};
        WD_TRY(unpack_new_id(file, &run->link_ids));
        WD_TRY(unpack_id(file, &run->nodes, &link.from));
        WD_TRY(unpack_id(file, &run->nodes, &link.to));
        wd_unpack(file, &link.flow, sizeof link.flow);
        wd_unpack(file, &link.time, sizeof link.time);
        if (!WD_PUSH(run->links, link)) {
            return WD_ERROR_MEMORY;
        }
    }
    for (size_t left = wd_unpack_count(file, 1); left > 0 && !file->failed; left--) {
        WD_TRY(unpack_new_id(file, &run->zones));
    }
    wd_column_coder coder;
    wd_status status = wd_column_coder_create(&coder, (size_t)wd_ids_count(&run->zones));
    if (status == WD_OK) {
        status = unpack_classes(file, run, &coder);
    }
    wd_column_coder_release(&coder);
    return status == WD_OK ? wd_unpack_groups(file, run) : status;
}

static wd_status read_from(wd_stored_run *run, const char *path, wd_log *log) {
    wd_unpacker file = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_source_load(&file.source, path, log));
    WD_TRY_OR_CLEAN_UP(wd_unpack_begin(&file, KIND, VERSION, log));
    WD_TRY_OR_CLEAN_UP(unpack(&file, run));
    if (file.failed) {
        status = WD_REFUSE(log, ((wd_place){path, 0}), "the file is damaged; repeat the run");
    }
    if (file.version == 1) {
        run->storage = file.source.content;
        file.source.content = NULL;
    }
cleanup:
    wd_source_close(&file.source);
    return status;
}

wd_status wd_read_run_file(wd_stored_run *run, const char *directory, wd_log *log) {
    WD_TRY(wd_check_folder_complete(directory, log));
    char *path = wd_join_path(directory, WD_RUN_FILE);
    if (!path) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = WD_OK;
    if (access(path, F_OK) != 0 && errno == ENOENT) {
        status = WD_REFUSE(log, ((wd_place){directory, 0}),
                           "there is no " WD_RUN_FILE
                           " in it; name a folder that -o wrote, or a program with keep_state set. "
                           "If it was run with store=none, repeat that with --store comparison");
    } else {
        status = read_from(run, path, log);
    }
    free(path);
    return status == WD_OK ? wd_read_stored_behaviour(run, directory) : status;
}
