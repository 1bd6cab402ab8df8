/* Writes and reads run.bin. The writer streams it from the result. The reader loads the file in one
 * piece, checks it, and leaves the OD pairs where they are: the run takes over that memory. */
#include "results/run_file.h"

#include <errno.h>
#include <unistd.h>

#include "analysis/result.h"
#include "results/stored_behaviour.h"
#include "results/stored_groups.h"
#include "support/files/folder.h"
#include "support/files/paths.h"
#include "support/text/binary.h"

enum {
    KIND = 'C', /* the letter that tells it from routes.bin */
    VERSION = 1,
    TOTAL_COUNT = 7,
    BATCH_SIZE = 256 /* OD pairs are packed this many at a time, for speed */
};

/* Packs one class's OD pairs to one destination. If the result has the costs of all OD pairs, those
 * with trips are merged in among them, and the rest get 0 trips. */
static void pack_column(wd_packer *packer, const wd_od_costs *od_costs, size_t column,
                        size_t zone_count) {
    size_t next = od_costs->first[column]; /* the next of its OD pairs with trips */
    size_t end = od_costs->first[column + 1];
    bool all = od_costs->has_all_costs;
    size_t count = all ? zone_count : end - next;
    size_t first_cost = all ? column * zone_count : next;
    wd_pack_count(packer, count);
    if (count > 0 && count < zone_count) {
        wd_pack(packer, &od_costs->origins.items[next], count * sizeof(int32_t));
    }
    wd_stored_od_pair batch[BATCH_SIZE];
    for (size_t i = 0, filled = 0; i < count; i++) {
        bool has_trips = next < end && (!all || (size_t)od_costs->origins.items[next] == i);
        batch[filled++] = (wd_stored_od_pair){od_costs->costs.items[first_cost + i],
                                              has_trips ? od_costs->trips.items[next++] : 0};
        if (filled == BATCH_SIZE || i + 1 == count) {
            wd_pack(packer, batch, filled * sizeof *batch);
            filled = 0;
        }
    }
}

static void pack_totals(wd_packer *packer, const wd_totals *totals) {
    const double figures[TOTAL_COUNT] = {
        totals->trips,        totals->vehicle_hours, totals->vehicle_distance, totals->toll_revenue,
        totals->excess_hours, totals->relative_gap,  totals->converged};
    wd_pack(packer, figures, sizeof figures);
}

static void pack_totals_and_links(wd_packer *packer, const wd_result *result) {
    const wd_summary *summary = &result->solution.summary;
    const wd_totals totals = {summary->trips_assigned,
                              summary->total_time / WD_MINUTES_PER_HOUR,
                              summary->vehicle_distance,
                              summary->toll_revenue,
                              result->solution.excess_cost / WD_MINUTES_PER_HOUR,
                              summary->relative_gap,
                              summary->outcome == WD_OUTCOME_CONVERGED,
                              NAN};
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

wd_status wd_write_run_file(FILE *stream, const void *result) {
    const wd_result *self = result;
    size_t zone_count = (size_t)wd_ids_count(&self->zones);
    size_t class_count = zone_count > 0 ? self->solution.class_count : 0;
    wd_packer packer = wd_packer_to(stream);
    wd_pack_begin(&packer, KIND, VERSION);
    pack_totals_and_links(&packer, self);
    wd_pack_count(&packer, zone_count);
    for (size_t zone = 0; zone < zone_count; zone++) {
        wd_pack_text(&packer, wd_ids_text(&self->zones, (int32_t)zone));
    }
    wd_pack_count(&packer, class_count);
    for (size_t i = 0; i < class_count && !ferror(stream); i++) {
        wd_pack_text(&packer, self->scenario->classes.items[i].name);
        for (size_t destination = 0; destination < zone_count; destination++) {
            pack_column(&packer, self->od_costs, i * zone_count + destination, zone_count);
        }
    }
    wd_pack_groups(&packer, &self->grouped_links);
    wd_pack_end(&packer);
    return WD_OK;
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

wd_status wd_write_stored_run(FILE *stream, const void *run) {
    const wd_stored_run *self = run;
    int32_t zone_count = wd_ids_count(&self->zones);
    wd_packer packer = wd_packer_to(stream);
    wd_pack_begin(&packer, KIND, VERSION);
    pack_stored_links(&packer, self);
    wd_pack_count(&packer, (size_t)zone_count);
    for (int32_t zone = 0; zone < zone_count; zone++) {
        wd_pack_text(&packer, wd_ids_text(&self->zones, zone));
    }
    wd_pack_count(&packer, (size_t)wd_ids_count(&self->classes));
    for (int32_t i = 0; i < wd_ids_count(&self->classes) && !ferror(stream); i++) {
        wd_pack_text(&packer, wd_ids_text(&self->classes, i));
        for (int32_t destination = 0; destination < zone_count; destination++) {
            wd_stored_column column = wd_stored_run_column(self, i, destination);
            wd_pack_count(&packer, column.count);
            if (column.origins) {
                wd_pack(&packer, column.origins, column.count * sizeof(int32_t));
            }
            wd_pack(&packer, column.od_pairs, column.count * sizeof(wd_stored_od_pair));
        }
    }
    wd_pack_groups(&packer, &self->grouped_links);
    wd_pack_end(&packer);
    return WD_OK;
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

/* Adds the next column to the run. Its origins must rise and be zones of the run, because they are
 * later searched by bisection and used as indices. */
static wd_status unpack_column(wd_unpacker *file, wd_stored_run *run) {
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
    return WD_PUSH(run->columns, column) ? WD_OK : WD_ERROR_MEMORY;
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
    size_t zone_count = (size_t)wd_ids_count(&run->zones);
    for (size_t left = wd_unpack_count(file, 1); left > 0 && !file->failed; left--) {
        WD_TRY(unpack_new_id(file, &run->classes));
        for (size_t zone = 0; zone < zone_count && !file->failed; zone++) {
            WD_TRY(unpack_column(file, run));
        }
    }
    return wd_unpack_groups(file, run);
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
    run->storage = file.source.content;
    file.source.content = NULL;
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
                           " in it; name a folder that -o wrote, or a program with keep_state set");
    } else {
        status = read_from(run, path, log);
    }
    free(path);
    return status == WD_OK ? wd_read_stored_behaviour(run, directory) : status;
}
