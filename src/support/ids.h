/* A table of distinct text ids, numbered from 0 in the order in which they were added. Files name
 * nodes, links and zones by text; the rest of the program uses these numbers as array indices. */
#ifndef WD_SUPPORT_IDS_H
#define WD_SUPPORT_IDS_H

#include <stdint.h>

#include "support/hash_index.h"
#include "support/letters.h"
#include "wardrop/log.h"

/* A zeroed table is empty. */
typedef struct {
    wd_letters letters;     /* each id and its terminator */
    WD_LIST(size_t) starts; /* where each id begins in `letters` */
    wd_hash_index index;    /* of the numbers, by the hash of their text */
} wd_ids;

/* Frees the table's memory. Zero the table before using it again. */
void wd_ids_release(wd_ids *ids);

/* Returns a hash of an id's text, which is the same on every machine. */
uint32_t wd_id_hash(wd_slice id);

/* Returns the number of an id, or -1 if it is not in the table. Letter case counts. */
int32_t wd_ids_find(const wd_ids *ids, wd_slice id);

/* Begins to fetch what a search for an id will read. In a table too large for the cache, several
 * searches that were announced together wait for memory only once. */
void wd_ids_prefetch(const wd_ids *ids, wd_slice id);

/* Sets *number to that of the id, which is copied to the end of the table if it is new. A new id
 * must not point into the table's own text. Fails, with the table unchanged, only when memory or
 * the numbers run out. */
wd_status wd_ids_add(wd_ids *ids, wd_slice id, int32_t *number);

/* Adds each id of another table in that way. */
wd_status wd_ids_add_all(wd_ids *ids, const wd_ids *others);

/* Returns how many ids the table holds. */
static inline int32_t wd_ids_count(const wd_ids *ids) {
    return (int32_t)ids->starts.count;
}

/* Returns the id with this number, which must be below the count. The text is the table's, and
 * moves when an id is added. */
static inline const char *wd_ids_text(const wd_ids *ids, int32_t number) {
    return ids->letters.items + ids->starts.items[number];
}

#endif
