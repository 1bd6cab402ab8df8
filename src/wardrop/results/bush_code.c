/* The followers of an arc are a move-to-front list (Bentley, Sleator, Tarjan and Wei, 1986). */
#include "results/bush_code.h"

enum {
    PLACE_BITS = 3,
    LONGEST_RUN = UINT8_MAX >> PLACE_BITS
};

wd_status wd_bush_coder_create(wd_bush_coder *coder, size_t arc_count) {
    *coder = (wd_bush_coder){arc_count, .followers = WD_NEW(wd_followers, arc_count + 1)};
    return coder->followers ? WD_OK : WD_ERROR_MEMORY;
}

void wd_bush_coder_release(wd_bush_coder *coder) {
    free(coder->followers);
    free(coder->code.items);
}

static size_t arc_of(int32_t entry) {
    return (size_t)(entry < 0 ? ~entry : entry);
}

/* Puts the entry first. It leaves its old place, or if it had none, the last follower is lost. */
static void move_to_front(wd_followers *followers, int32_t entry) {
    int32_t moved = entry;
    for (int place = 0; place < WD_FOLLOWER_COUNT && (place == 0 || moved != entry); place++) {
        int32_t next = followers->entries[place];
        followers->entries[place] = moved;
        moved = next;
    }
}

static int find_place(const wd_followers *followers, int32_t entry) {
    int place = 0;
    while (place < WD_FOLLOWER_COUNT && followers->entries[place] != entry) {
        place++;
    }
    return place;
}

wd_status wd_pack_bush_arcs(wd_packer *packer, wd_bush_coder *coder, const wd_bush *bush) {
    if (!WD_RESERVE(coder->code, ((size_t)bush->arc_count + 1) * (1 + WD_SMALL_NUMBER_BYTES))) {
        return WD_ERROR_MEMORY;
    }
    char *end = wd_put_small_number(coder->code.items, (uint32_t)bush->arc_count);
    wd_followers *followers = &coder->followers[coder->arc_count];
    for (int32_t i = 0, run = 0; i < bush->arc_count; i++) {
        int32_t entry = bush->arcs[i];
        if (entry == followers->entries[0] && run < LONGEST_RUN && i + 1 < bush->arc_count) {
            run++;
        } else {
            int place = find_place(followers, entry);
            *end++ = (char)(run << PLACE_BITS | place);
            if (place == WD_FOLLOWER_COUNT) {
                end = wd_put_small_number(end, (uint32_t)(2 * arc_of(entry) + (entry < 0)));
            }
            move_to_front(followers, entry);
            run = 0;
        }
        followers = &coder->followers[arc_of(entry)];
    }
    wd_pack(packer, coder->code.items, (size_t)(end - coder->code.items));
    return WD_OK;
}

/* Reads an entry that is none of the followers. */
static int32_t unpack_entry(wd_unpacker *file, const wd_bush_coder *coder) {
    uint32_t number = wd_unpack_small_number(file);
    int32_t arc = (int32_t)(number / 2);
    file->failed |= (size_t)arc >= coder->arc_count;
    if (file->failed) {
        return 0;
    }
    return number % 2 ? ~arc : arc;
}

wd_status wd_unpack_bush_arcs(wd_unpacker *file, wd_bush_coder *coder, wd_bush *bush) {
    size_t count = wd_unpack_small_number(file);
    file->failed |=
        count > INT32_MAX || count > (LONGEST_RUN + 1) * wd_slice_length(file->source.rest);
    if (file->failed) {
        return WD_OK;
    }
    int32_t *entries = bush->arcs = WD_NEW(int32_t, count);
    if (!entries) {
        return WD_ERROR_MEMORY;
    }
    bush->arc_count = (int32_t)count;
    wd_followers *followers = &coder->followers[coder->arc_count];
    for (size_t done = 0; done < count; done++) {
        size_t byte = wd_unpack_byte(file);
        size_t run_end = done + (byte >> PLACE_BITS);
        size_t place = byte % (1 << PLACE_BITS);
        if (file->failed || run_end >= count) {
            file->failed = true;
            break;
        }
        for (; done < run_end; done++) {
            entries[done] = followers->entries[0];
            followers = &coder->followers[arc_of(entries[done])];
        }
        entries[done] =
            place < WD_FOLLOWER_COUNT ? followers->entries[place] : unpack_entry(file, coder);
        move_to_front(followers, entries[done]);
        followers = &coder->followers[arc_of(entries[done])];
    }
    return WD_OK;
}
