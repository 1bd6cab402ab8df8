/* A hash index of the links by their ends, and a chain through the links of each type. */
#include "model/link_index.h"

#include "model/network.h"

void wd_link_index_release(wd_link_index *index) {
    wd_hash_index_release(&index->by_ends);
    free(index->next_of_type.items);
    free(index->types.items);
}

wd_status wd_network_index_links(wd_network *network) {
    wd_link_index *index = &network->link_index;
    while (index->types.count < (size_t)wd_ids_count(&network->type_ids)) {
        if (!WD_PUSH(index->types, (wd_type_chain){-1, -1})) {
            return WD_ERROR_MEMORY;
        }
    }
    while (index->next_of_type.count < network->links.count) {
        int32_t number = (int32_t)index->next_of_type.count;
        const wd_link *link = &network->links.items[number];
        if (!WD_RESERVE(index->next_of_type, 1) ||
            !wd_hash_index_add(&index->by_ends, wd_hash_pair(link->from, link->to), number)) {
            return WD_ERROR_MEMORY;
        }
        index->next_of_type.items[index->next_of_type.count++] = -1;
        if (link->type >= 0) {
            wd_type_chain *chain = &index->types.items[link->type];
            *(chain->last < 0 ? &chain->first : &index->next_of_type.items[chain->last]) = number;
            chain->last = number;
        }
    }
    return WD_OK;
}

int32_t wd_first_link_of_type(const wd_network *network, int32_t type) {
    return network->link_index.types.items[type].first;
}

int32_t wd_next_link_of_type(const wd_network *network, int32_t link) {
    return network->link_index.next_of_type.items[link];
}

int32_t wd_next_link_between(const wd_network *network, int32_t from, int32_t to, size_t *probe) {
    int32_t link = 0;
    do {
        link = wd_hash_index_next(&network->link_index.by_ends, wd_hash_pair(from, to), probe);
    } while (link >= 0 &&
             (network->links.items[link].from != from || network->links.items[link].to != to));
    return link;
}

bool wd_network_joins(const wd_network *network, int32_t from, int32_t to) {
    size_t probe = 0;
    return wd_next_link_between(network, from, to, &probe) >= 0;
}

static wd_slice id_of(const wd_network *network, int32_t link) {
    return wd_slice_of(wd_ids_text(&network->link_ids, link));
}

/* For a message, and in the network's order: appends the ids of the links between two nodes. */
static void list_between(const wd_network *network, int32_t from, int32_t to, char *list,
                         size_t size) {
    for (int32_t link = 0; link < (int32_t)network->links.count; link++) {
        if (network->links.items[link].from == from && network->links.items[link].to == to) {
            wd_list_name(list, size, id_of(network, link));
        }
    }
}

wd_status wd_visit_turns_through(const wd_network *network, const int32_t nodes[3],
                                 wd_status (*visit)(void *state, int32_t from, int32_t to),
                                 void *state) {
    size_t entry_probe = 0;
    for (int32_t from = 0;
         (from = wd_next_link_between(network, nodes[0], nodes[1], &entry_probe)) >= 0;) {
        size_t exit_probe = 0;
        for (int32_t to = 0;
             (to = wd_next_link_between(network, nodes[1], nodes[2], &exit_probe)) >= 0;) {
            WD_TRY(visit(state, from, to));
        }
    }
    return WD_OK;
}

wd_status wd_network_link_between(const wd_network *network, wd_slice from, wd_slice to,
                                  bool either_way, wd_place place, int32_t *link, wd_log *log) {
    int32_t ends[2];
    WD_TRY(wd_ids_require(&network->node_ids, from, "node", place, &ends[0], log));
    WD_TRY(wd_ids_require(&network->node_ids, to, "node", place, &ends[1], log));
    bool only_back =
        !wd_network_joins(network, ends[0], ends[1]) && wd_network_joins(network, ends[1], ends[0]);
    int32_t tail = ends[either_way && only_back];
    int32_t head = ends[!(either_way && only_back)];
    size_t probe = 0;
    *link = wd_next_link_between(network, tail, head, &probe);
    if (*link < 0) {
        return WD_REFUSE(log, place, "no link runs from %.*s to %.*s%s", WD_QUOTE(from),
                         WD_QUOTE(to), only_back ? ", though one runs the other way" : "");
    }
    if (wd_next_link_between(network, tail, head, &probe) >= 0) {
        char listed[400] = "";
        list_between(network, tail, head, listed, sizeof listed);
        return WD_REFUSE(log, place,
                         "the link from %.*s to %.*s is ambiguous; name one of the links %s",
                         WD_QUOTE(from), WD_QUOTE(to), listed);
    }
    return WD_OK;
}

/* Returns the id that the file gave: without "@<line>" and WD_REVERSE_SUFFIX at its end. */
static wd_slice id_in_file(wd_slice id) {
    const char *digits = id.end;
    while (digits > id.start && wd_is_digit(digits[-1])) {
        digits--;
    }
    if (digits < id.end && digits > id.start && digits[-1] == '@') {
        id.end = digits - 1;
    }
    size_t length = strlen(WD_REVERSE_SUFFIX);
    if (wd_slice_length(id) > length &&
        wd_slice_equals((wd_slice){id.end - length, id.end}, WD_REVERSE_SUFFIX)) {
        id.end -= length;
    }
    return id;
}

bool wd_is_id_of_second_twin(wd_slice id) {
    return id_in_file(id).end < id.end;
}

/* Returns the id that both directions of a road have in common, if they are named alike. */
static wd_slice id_of_road(wd_slice id) {
    id.start += wd_slice_starts_with(id, '-');
    return id_in_file(id);
}

/* Returns another link that runs back and whose id has the same stem, or -1. */
static int32_t partner_of(const wd_network *network, int32_t link, wd_slice (*stem)(wd_slice)) {
    const wd_link *own = &network->links.items[link];
    wd_slice wanted = stem(id_of(network, link));
    size_t probe = 0;
    int32_t back = 0;
    do {
        back = wd_next_link_between(network, own->to, own->from, &probe);
    } while (back >= 0 && (back == link || !wd_slices_equal(wanted, stem(id_of(network, back)))));
    return back;
}

int32_t wd_network_twin(const wd_network *network, int32_t link) {
    return partner_of(network, link, id_in_file);
}

wd_status wd_network_opposite(const wd_network *network, int32_t link, wd_place place,
                              int32_t *opposite, wd_log *log) {
    const wd_link *own = &network->links.items[link];
    *opposite = partner_of(network, link, id_of_road);
    if (*opposite >= 0 || own->from == own->to) {
        return WD_OK;
    }
    size_t probe = 0;
    for (int32_t back; (back = wd_next_link_between(network, own->to, own->from, &probe)) >= 0;) {
        if (partner_of(network, back, id_of_road) >= 0) {
            continue;
        }
        if (*opposite >= 0) {
            char listed[400] = "";
            list_between(network, own->to, own->from, listed, sizeof listed);
            *opposite = -1;
            return WD_REFUSE(log, place,
                             "the opposite direction of link %s is ambiguous, since the links %s "
                             "all run back; name each direction by its id",
                             wd_network_link_id(network, (size_t)link), listed);
        }
        *opposite = back;
    }
    return WD_OK;
}
