/* The ids stand end to end in one buffer, so that a million of them take a few allocations. */
#include "support/ids.h"

/* Leaves room for the routing graph, which has two vertices for some nodes. */
enum {
    MAX_IDS = INT32_MAX / 4
};

void wd_ids_release(wd_ids *ids) {
    free(ids->letters.items);
    free(ids->starts.items);
    wd_hash_index_release(&ids->index);
}

/* FNV-1a. Each step can be undone, so ids that differ early and end alike, as in "7:reverse", stay
 * apart. The last product brings all bits into those that choose a slot. */
uint32_t wd_id_hash(wd_slice id) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (const char *at = id.start; at < id.end; at++) {
        hash = (hash ^ (unsigned char)*at) * 0x100000001B3U;
    }
    return (uint32_t)((hash ^ hash >> 32) * 0x9E3779B97F4A7C15U >> 32);
}

static bool matches(const char *text, wd_slice id) {
    while (id.start < id.end && *text == *id.start) {
        text++;
        id.start++;
    }
    return id.start == id.end && *text == '\0';
}

int32_t wd_ids_find(const wd_ids *ids, wd_slice id) {
    uint32_t hash = wd_id_hash(id);
    size_t probe = 0;
    int32_t number = wd_hash_index_next(&ids->index, hash, &probe);
    while (number >= 0 && !matches(wd_ids_text(ids, number), id)) {
        number = wd_hash_index_next(&ids->index, hash, &probe);
    }
    return number;
}

void wd_ids_prefetch(const wd_ids *ids, wd_slice id) {
    if (ids->index.size > 0) {
        __builtin_prefetch(&ids->index.slots[wd_id_hash(id) & (ids->index.size - 1)]);
    }
}

wd_status wd_ids_add(wd_ids *ids, wd_slice id, int32_t *number) {
    *number = wd_ids_find(ids, id);
    if (*number >= 0) {
        return WD_OK;
    }
    size_t length = wd_slice_length(id);
    *number = wd_ids_count(ids);
    /* All room is made first, so that a failure leaves nothing half added. */
    if (*number == MAX_IDS || !WD_RESERVE(ids->letters, length + 1) ||
        !WD_RESERVE(ids->starts, 1) || !wd_hash_index_add(&ids->index, wd_id_hash(id), *number)) {
        return WD_ERROR_MEMORY;
    }
    ids->starts.items[ids->starts.count++] = ids->letters.count;
    return wd_append(&ids->letters, id) && WD_PUSH(ids->letters, '\0') ? WD_OK : WD_ERROR_MEMORY;
}

wd_status wd_ids_add_all(wd_ids *ids, const wd_ids *others) {
    wd_status status = WD_OK;
    for (int32_t i = 0, number = 0; i < wd_ids_count(others) && status == WD_OK; i++) {
        status = wd_ids_add(ids, wd_slice_of(wd_ids_text(others, i)), &number);
    }
    return status;
}
