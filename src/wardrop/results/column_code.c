/* Guesses and errors are taken between the bits of doubles, so that any value comes back as it
 * was. */
#include "results/column_code.h"

#include <math.h>

enum {
    MOST_PAIR_BYTES = WD_SMALL_NUMBER_BYTES + 1 + sizeof(wd_stored_od_pair)
};

wd_status wd_column_coder_create(wd_column_coder *coder, size_t zone_count) {
    *coder = (wd_column_coder){zone_count, WD_NEW(double, zone_count),
                               wd_allocate(zone_count + 1, MOST_PAIR_BYTES)};
    return coder->last_costs && coder->code ? WD_OK : WD_ERROR_MEMORY;
}

void wd_column_coder_release(wd_column_coder *coder) {
    free(coder->last_costs);
    free(coder->code);
}

static uint64_t bits_of(double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static double double_of(uint64_t bits) {
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* `change` is by how much the origin before differed from its last cost. Processors do not agree on
 * the bits of a computed NaN, so no guess is one. */
static uint64_t guess_cost(double last_cost, double change) {
    double guess = last_cost + change;
    return bits_of(isnan(guess) ? last_cost : guess);
}

/* Counts the bytes up to the highest that is not 0. */
static unsigned count_bytes(uint64_t number) {
    return (unsigned)(number != 0) * (8 - (unsigned)__builtin_clzll(number | 1) / 8);
}

/* Errors of 0, -1, 1, -2 and so on become 0, 1, 2, 3, so that small ones are short. */
static uint64_t fold_sign(uint64_t error) {
    return error << 1 ^ (0 - (error >> 63));
}

static uint64_t unfold_sign(uint64_t folded) {
    return folded >> 1 ^ (0 - (folded & 1));
}

void wd_pack_column(wd_packer *packer, wd_column_coder *coder, wd_stored_column column) {
    char *end = wd_put_small_number(coder->code, (uint32_t)column.count);
    int32_t next_zone = 0;
    for (size_t i = 0; column.count < coder->zone_count && i < column.count; i++) {
        end = wd_put_small_number(end, (uint32_t)(wd_stored_origin(column, i) - next_zone));
        next_zone = wd_stored_origin(column, i) + 1;
    }
    double change = 0;
    for (size_t i = 0; i < column.count; i++) {
        wd_stored_od_pair pair = wd_stored_figures(column, i);
        double *last_cost = &coder->last_costs[wd_stored_origin(column, i)];
        uint64_t error = fold_sign(bits_of(pair.cost) - guess_cost(*last_cost, change));
        uint64_t trips = __builtin_bswap64(bits_of(pair.trips));
        change = pair.cost - *last_cost;
        *last_cost = pair.cost;
        *end++ = (char)(count_bytes(error) | count_bytes(trips) << 4);
        memcpy(end, &error, sizeof error);
        end += count_bytes(error);
        memcpy(end, &trips, sizeof trips);
        end += count_bytes(trips);
    }
    wd_pack(packer, coder->code, (size_t)(end - coder->code));
}

/* Reads the low bytes of a number. It loads eight, which the file's checksum leaves room for. */
static uint64_t unpack_low_bytes(wd_unpacker *file, unsigned count) {
    uint64_t number = 0;
    file->failed |= count > sizeof number;
    const char *bytes = wd_unpack_view(file, count, 1);
    if (!bytes) {
        return 0;
    }
    memcpy(&number, bytes, sizeof number);
    return number & ~(UINT64_MAX << 4 * count << 4 * count);
}

static void unpack_origins(wd_unpacker *file, size_t zone_count, int32_t *origins, size_t count) {
    for (size_t i = 0, zone = 0; i < count && !file->failed; i++, zone++) {
        zone += wd_unpack_small_number(file);
        file->failed |= zone >= zone_count;
        origins[i] = (int32_t)zone;
    }
}

wd_stored_column wd_unpack_column(wd_unpacker *file, wd_column_coder *coder, wd_column_room *room) {
    wd_stored_column column = {wd_unpack_small_number(file), NULL, (const char *)room->od_pairs};
    file->failed |= column.count > room->count || column.count > coder->zone_count;
    if (!file->failed && column.count < coder->zone_count) {
        unpack_origins(file, coder->zone_count, room->origins, column.count);
        column.origins = (const char *)room->origins;
        room->origins += column.count;
    }
    double change = 0;
    for (size_t i = 0; i < column.count && !file->failed; i++) {
        double *last_cost = &coder->last_costs[wd_stored_origin(column, i)];
        unsigned lengths = wd_unpack_byte(file);
        uint64_t error = unfold_sign(unpack_low_bytes(file, lengths % 16));
        double cost = double_of(guess_cost(*last_cost, change) + error);
        double trips = double_of(__builtin_bswap64(unpack_low_bytes(file, lengths / 16)));
        change = cost - *last_cost;
        *last_cost = cost;
        *room->od_pairs++ = (wd_stored_od_pair){cost, trips};
        room->count--;
    }
    return column;
}
