/* Compares two stored runs: link by link here, and by the benefit to travellers in benefits.c. Each
 * run numbers its links, nodes, zones and classes in its own way, so all are matched by id. */
#include "analysis/compare.h"

#include <math.h>

#include "support/log.h"

int32_t wd_find_same_link(const wd_stored_run *run, int32_t link, const wd_stored_run *other) {
    int32_t found = wd_counterpart(&run->link_ids, link, &other->link_ids);
    const wd_stored_link *own = &run->links.items[link];
    const wd_stored_link *match = found < 0 ? NULL : &other->links.items[found];
    return match && match->from == wd_counterpart(&run->nodes, own->from, &other->nodes) &&
                   match->to == wd_counterpart(&run->nodes, own->to, &other->nodes)
               ? found
               : -1;
}

/* A link that is closed or absent has no time. One that has none in either run counts as kept. */
static wd_link_fate fate_of(const wd_stored_link *before, const wd_stored_link *after) {
    bool was_open = !isnan(before->time);
    bool is_open = !isnan(after->time);
    if (was_open == is_open) {
        return WD_FATE_KEPT;
    }
    return is_open ? WD_FATE_ADDED : WD_FATE_CLOSED;
}

/* Side 0 lists every link of the run before, and side 1 those that only the run after has. */
static wd_status list_links(wd_comparison *self, int side) {
    static const wd_stored_link ABSENT = {.time = NAN};
    const wd_stored_run *run = &self->runs[side];
    for (int32_t i = 0; i < wd_ids_count(&run->link_ids); i++) {
        const wd_stored_link *own = &run->links.items[i];
        int32_t same = wd_find_same_link(run, i, &self->runs[1 - side]);
        const wd_stored_link *match = same < 0 ? NULL : &self->runs[1 - side].links.items[same];
        if (side == 1 && match) {
            continue;
        }
        const wd_stored_link *before = side == 0 ? own : &ABSENT;
        const wd_stored_link *after = side == 1 ? own : match ? match : &ABSENT;
        wd_link_change change = {
            wd_ids_text(&run->link_ids, i),    wd_ids_text(&run->nodes, own->from),
            wd_ids_text(&run->nodes, own->to), fate_of(before, after),
            {before->flow, after->flow},       {before->time, after->time}};
        if (!WD_PUSH(self->links, change)) {
            return WD_ERROR_MEMORY;
        }
    }
    return WD_OK;
}

wd_status wd_comparison_complete(wd_comparison *comparison) {
    WD_TRY(list_links(comparison, 0));
    WD_TRY(list_links(comparison, 1));
    return wd_find_benefits(&comparison->runs[0], &comparison->runs[1], &comparison->changes,
                            &comparison->benefits);
}

void wd_comparison_destroy(wd_comparison *comparison) {
    if (comparison) {
        wd_stored_run_release(&comparison->runs[0]);
        wd_stored_run_release(&comparison->runs[1]);
        wd_ids_release(&comparison->warnings[0]);
        wd_ids_release(&comparison->warnings[1]);
        free(comparison->directories[0]);
        free(comparison->directories[1]);
        wd_group_table_release(&comparison->groups);
        wd_benefits_release(&comparison->benefits);
        free(comparison->links.items);
        free(comparison);
    }
}

const wd_changes *wd_comparison_changes(const wd_comparison *comparison) {
    return &comparison->changes;
}

const wd_link_change *wd_comparison_link(const wd_comparison *comparison, size_t index) {
    return index < comparison->links.count ? &comparison->links.items[index] : NULL;
}

const char *wd_link_fate_name(wd_link_fate fate) {
    static const char *const NAMES[] = {
        [WD_FATE_KEPT] = "kept", [WD_FATE_ADDED] = "added", [WD_FATE_CLOSED] = "closed"};
    return (size_t)fate < WD_COUNT(NAMES) ? NAMES[fate] : NULL;
}
