/* Names and removes counts. */
#include "model/counts.h"

#include <stdio.h>

size_t wd_counts_of_kind(const wd_scenario *scenario, wd_count_kind kind) {
    size_t found = 0;
    for (size_t i = 0; i < scenario->counts.count; i++) {
        found += scenario->counts.items[i].kind == kind;
    }
    return found;
}

const char *wd_count_kind_name(wd_count_kind kind) {
    static const char *const NAMES[] = {[WD_COUNT_OF_LINK] = "link",
                                        [WD_COUNT_OF_TURN] = "turn",
                                        [WD_COUNT_OF_SCREENLINE] = "screenline"};
    return NAMES[kind];
}

/* Adds the label that some words make when `between` parts them. */
static wd_status add_joined(const char *const *words, size_t count, const char *between,
                            wd_ids *labels, int32_t *label) {
    size_t room = 1;
    for (size_t i = 0; i < count; i++) {
        room += strlen(words[i]) + strlen(between);
    }
    char *text = WD_NEW(char, room);
    if (!text) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0, length = 0; i < count; i++) {
        length +=
            (size_t)snprintf(text + length, room - length, "%s%s", i > 0 ? between : "", words[i]);
    }
    wd_status status = wd_ids_add(labels, wd_slice_of(text), label);
    free(text);
    return status;
}

wd_status wd_label_count(const wd_scenario *scenario, const wd_count *count, wd_ids *labels,
                         int32_t *label) {
    const wd_network *network = scenario->network;
    if (count->kind == WD_COUNT_OF_SCREENLINE) {
        const char *name = wd_ids_text(&scenario->screenlines, count->screenline);
        return wd_ids_add(labels, wd_slice_of(name), label);
    }
    wd_counted_flow first = wd_count_flow(scenario, count, 0);
    if (count->kind == WD_COUNT_OF_TURN) {
        const char *nodes[] = {wd_network_link_from(network, (size_t)first.link),
                               wd_network_link_to(network, (size_t)first.link),
                               wd_network_link_to(network, (size_t)first.onto)};
        return add_joined(nodes, WD_COUNT(nodes), " > ", labels, label);
    }
    bool has_two = wd_count_size(count) > 1;
    const char *links[] = {wd_network_link_id(network, (size_t)first.link),
                           has_two ? wd_network_link_id(network, (size_t)count->opposite) : ""};
    return add_joined(links, has_two ? 2 : 1, " + ", labels, label);
}

wd_status wd_remove_counts(wd_scenario *scenario, size_t earlier,
                           bool (*is_replaced)(const wd_count *count, const void *state),
                           const void *state) {
    wd_ids names = scenario->screenlines;
    size_t kept = 0;
    wd_status status = WD_OK;
    scenario->screenlines = (wd_ids){0};
    for (size_t i = 0; status == WD_OK && i < scenario->counts.count; i++) {
        wd_count count = scenario->counts.items[i];
        if (i < earlier && is_replaced(&count, state)) {
            continue;
        }
        if (count.screenline >= 0) {
            status =
                wd_ids_add(&scenario->screenlines,
                           wd_slice_of(wd_ids_text(&names, count.screenline)), &count.screenline);
        }
        scenario->counts.items[kept++] = count;
    }
    scenario->counts.count = kept;
    wd_ids_release(&names);
    return status;
}
