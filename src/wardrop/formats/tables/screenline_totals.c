/* A screenline's total is of all links that name the screenline, with a count or without. */
#include "formats/tables/count_reader.h"

typedef struct {
    wd_scenario *scenario;
    wd_count *total;
    wd_place place;
    wd_pair_set *taken; /* the totals by their first flow, each with its links */
    wd_log *log;
} total_builder;

static wd_status add_link(const total_builder *self, int32_t link) {
    int32_t key = (int32_t)self->total->first_flow;
    if (link < 0 || wd_pair_set_has(self->taken, key, link)) {
        return WD_OK;
    }
    self->total->flow_count++;
    return wd_pair_set_add(self->taken, key, link) &&
                   WD_PUSH(self->scenario->counted_flows, (wd_counted_flow){link, -1})
               ? WD_OK
               : WD_ERROR_MEMORY;
}

/* Adds a link if it is on the screenline, in the directions that the total states, or else it. */
static wd_status add_member(const total_builder *self, const wd_count *member) {
    wd_counted_ways ways = self->total->ways;
    int32_t opposite = -1;
    if (member->kind != WD_COUNT_OF_LINK || member->screenline != self->total->screenline) {
        return WD_OK;
    }
    if ((ways == WD_COUNTED_WAYS_UNSAID ? member->ways : ways) == WD_COUNTED_BOTH_WAYS) {
        WD_TRY(wd_network_opposite(self->scenario->network, member->link, self->place, &opposite,
                                   self->log));
    }
    WD_TRY(add_link(self, member->link));
    return add_link(self, opposite);
}

/* The earlier link counts serve too, unless those of the table replace them. */
static wd_status find_links(const total_builder *self, const wd_count_reader *reader) {
    const wd_scenario *scenario = self->scenario;
    self->total->first_flow = scenario->counted_flows.count;
    for (size_t i = reader->has_kind[WD_COUNT_OF_LINK] ? reader->earlier : 0;
         i < scenario->counts.count; i++) {
        WD_TRY(add_member(self, &scenario->counts.items[i]));
    }
    for (size_t i = 0; i < reader->uncounted.count; i++) {
        WD_TRY(add_member(self, &reader->uncounted.items[i].place));
    }
    if (self->total->flow_count == 0) {
        return WD_REFUSE(self->log, self->place,
                         "the row has no link, so it is the total of the screenline '%.200s', but "
                         "no link is on that; give each a row, in which the count may be empty",
                         wd_ids_text(&scenario->screenlines, self->total->screenline));
    }
    return WD_OK;
}

/* Beside totals, a screenline of one link and no total may be a mistyped name, by which some total
 * lacks that link. */
static wd_status warn_of_strays(const wd_count_reader *reader, const char *path, wd_log *log) {
    const wd_scenario *scenario = reader->scenario;
    const wd_count *counts = scenario->counts.items + reader->earlier;
    size_t *rows = WD_NEW(size_t, wd_ids_count(&scenario->screenlines));
    wd_tally strays = {0};
    if (!rows) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < reader->lines.count; i++) {
        if (counts[i].screenline >= 0) {
            rows[counts[i].screenline]++;
        }
    }
    for (size_t i = 0; i < reader->lines.count; i++) {
        int32_t line = counts[i].screenline;
        if (counts[i].kind == WD_COUNT_OF_LINK && line >= 0 && rows[line] == 1) {
            wd_tally_add(&strays, reader->lines.items[i],
                         wd_slice_of(wd_ids_text(&scenario->screenlines, line)));
        }
    }
    free(rows);
    wd_tally_warn(&strays, log, path, "screenlines with one link and no total",
                  "if such a name is mistyped, a total lacks its link");
    return WD_OK;
}

wd_status wd_settle_screenline_totals(wd_count_reader *reader, const char *path, wd_log *log) {
    wd_scenario *scenario = reader->scenario;
    wd_pair_set taken = {0};
    bool *has_total = WD_NEW(bool, wd_ids_count(&scenario->screenlines));
    wd_status status = has_total ? WD_OK : WD_ERROR_MEMORY;
    for (size_t i = 0; status == WD_OK && i < reader->lines.count; i++) {
        wd_count *count = &scenario->counts.items[reader->earlier + i];
        if (count->kind == WD_COUNT_OF_SCREENLINE) {
            const total_builder self = {
                scenario, count, {path, reader->lines.items[i]}, &taken, log};
            has_total[count->screenline] = true;
            status = find_links(&self, reader);
        }
    }
    for (size_t i = 0; status == WD_OK && i < reader->uncounted.count; i++) {
        const wd_uncounted_link *link = &reader->uncounted.items[i];
        if (!has_total[link->place.screenline]) {
            status = WD_REFUSE(log, ((wd_place){path, link->line}),
                               "count is empty, and the screenline '%.200s' has no total, which is "
                               "a row with a count and no link",
                               wd_ids_text(&scenario->screenlines, link->place.screenline));
        }
    }
    wd_hash_index_release(&taken);
    free(has_total);
    if (status == WD_OK && reader->has_kind[WD_COUNT_OF_SCREENLINE]) {
        status = warn_of_strays(reader, path, log);
    }
    return status;
}
