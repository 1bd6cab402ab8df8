/* Only the arcs that can bind become bottlenecks. One to which all its sides come from the same
 * arc, and that has no less flow than that, cannot. */
#include "equilibrium/bush/claims.h"

#include <math.h>

/* Sides that merge ask for the sum of their flows, which may exceed the arc's by rounding. */
static const double ROUNDING = 1e-14;

enum {
    MIXED = -1 /* as an arc's `previous` */
};

void wd_claims_release(wd_claims *claims) {
    free(claims->claims);
    *claims = (wd_claims){0};
}

wd_status wd_claim_space_allocate(wd_claim_space *space, int32_t arc_count) {
    *space = (wd_claim_space){.arcs = WD_NEW(wd_claimed_arc, arc_count),
                              .flows = WD_NEW(double, arc_count),
                              .counts = WD_NEW(int32_t, arc_count)};
    return space->arcs && space->flows && space->counts ? WD_OK : WD_ERROR_MEMORY;
}

void wd_claim_space_release(wd_claim_space *space) {
    free(space->arcs);
    free(space->sides.items);
    free(space->positions.items);
    free(space->flows);
    free(space->counts);
}

static inline double lesser(double one, double other) {
    return one < other ? one : other;
}

bool wd_note_side(wd_claim_space *space, int32_t side, const int32_t *positions, int32_t length) {
    wd_claimed_arc *arcs = space->arcs;
    double most = INFINITY;
    for (int32_t i = 0; i < length; i++) {
        most = lesser(arcs[positions[i]].flow, most);
    }
    if (most == 0) {
        return true;
    }
    if (space->positions.count > (size_t)(INT32_MAX - length) ||
        !WD_RESERVE(space->positions, length)) {
        return false;
    }
    int32_t *kept = space->positions.items + space->positions.count;
    int32_t previous = MIXED;
    for (int32_t i = 0; i < length; i++) {
        wd_claimed_arc *arc = &arcs[kept[i] = positions[i]];
        arc->asked += most;
        bool agrees = (arc->previous == 0) | (arc->previous == previous);
        arc->previous = agrees ? previous : MIXED;
        previous = positions[i] + 1;
    }
    space->positions.count += (size_t)length;
    return WD_PUSH(space->sides, (wd_claim){most, side, (int32_t)space->positions.count});
}

/* Replaces a side's positions, from `first` to `end`, by its bottlenecks, which it appends to those
 * in `found`. They are no more, so both can lie in one array. Returns the new end of those. */
static int32_t list_bottlenecks(wd_claim_space *space, int32_t first, int32_t end, int32_t listed,
                                wd_claims *found) {
    int32_t *entries = space->positions.items;
    int32_t begin = listed;
    double flow_before = 0;
    for (int32_t i = first; i < end; i++) {
        const wd_claimed_arc *arc = &space->arcs[entries[i]];
        entries[listed] = entries[i]; /* always written, which spares a branch */
        listed += (arc->asked > arc->flow * (1 + ROUNDING)) &
                  ((arc->previous == MIXED) | (arc->flow < flow_before));
        flow_before = arc->flow;
    }
    for (int32_t i = begin; i < listed; i++) {
        wd_claimed_arc *arc = &space->arcs[entries[i]];
        arc->bottleneck = arc->bottleneck > 0 ? arc->bottleneck : ++found->bottleneck_count;
        entries[i] = arc->bottleneck - 1;
        space->flows[entries[i]] = arc->flow;
    }
    return listed;
}

/* Copies claims from the scratch space into memory of their own. */
static wd_status store(const wd_claim_space *space, wd_claims found, wd_claims *claims) {
    wd_claims_release(claims);
    if (found.claim_count == 0) {
        return WD_OK;
    }
    size_t claims_size = (size_t)found.claim_count * sizeof *found.claims;
    size_t flows_size = (size_t)found.bottleneck_count * sizeof *found.flows;
    size_t entries_size = (size_t)space->sides.items[found.claim_count - 1].end * sizeof(int32_t);
    char *bytes = malloc(claims_size + flows_size + entries_size);
    if (!bytes) {
        return WD_ERROR_MEMORY;
    }
    found.claims = memcpy(bytes, space->sides.items, claims_size);
    found.flows = memcpy(bytes + claims_size, space->flows, flows_size);
    found.bottlenecks =
        memcpy(bytes + claims_size + flows_size, space->positions.items, entries_size);
    *claims = found;
    return WD_OK;
}

wd_status wd_gather_claims(wd_claim_space *space, wd_segment_pair *pairs, wd_claims *claims) {
    wd_claims found = {0};
    int32_t first = 0;
    int32_t listed = 0;
    for (size_t i = 0; i < space->sides.count; i++) {
        const wd_claim side = space->sides.items[i];
        int32_t end = list_bottlenecks(space, first, side.end, listed, &found);
        if (end > listed) {
            space->sides.items[found.claim_count++] = (wd_claim){side.most, side.side, end};
        } else {
            pairs[side.side / 2].movable[side.side % 2] = side.most;
        }
        first = side.end;
        listed = end;
    }
    space->sides.count = 0;
    space->positions.count = 0;
    return store(space, found, claims);
}

/* One claim, with what it concerns. */
typedef struct {
    const int32_t *first; /* its bottlenecks */
    const int32_t *end;
    double most;
    double *movable;
    int32_t pair;
    double sign; /* that a request about its side has */
} claim_view;

static inline claim_view view_claim(const wd_claims *claims, int32_t index,
                                    wd_contribution *contributions) {
    const wd_claim *claim = &claims->claims[index];
    wd_contribution *contribution = &contributions[claim->side >> 1];
    return (claim_view){claims->bottlenecks + (index > 0 ? claim[-1].end : 0),
                        claims->bottlenecks + claim->end,
                        claim->most,
                        &contribution->movable[claim->side & 1],
                        contribution->pair,
                        1 - 2 * (claim->side & 1)};
}

/* Returns how much more the claim can have, if each bottleneck offers it `flows`. */
static inline double find_room(claim_view claim, const double *flows) {
    double room = claim.most - *claim.movable;
    for (const int32_t *at = claim.first; at < claim.end; at++) {
        room = lesser(flows[*at], room);
    }
    return room > 0 ? room : 0;
}

static inline void take(claim_view claim, double *flows, double flow) {
    for (const int32_t *at = claim.first; at < claim.end; at++) {
        flows[*at] -= flow;
    }
}

static void share_the_rest(wd_claim_space *space, const wd_claims *claims,
                           wd_contribution *contributions) {
    memset(space->counts, 0, (size_t)claims->bottleneck_count * sizeof *space->counts);
    for (int32_t i = 0; i < claims->claim_count; i++) {
        const claim_view claim = view_claim(claims, i, contributions);
        if (find_room(claim, space->flows) > ROUNDING * claim.most) {
            for (const int32_t *at = claim.first; at < claim.end; at++) {
                space->counts[*at]++;
            }
        }
    }
    for (int32_t i = 0; i < claims->bottleneck_count; i++) {
        space->flows[i] /= space->counts[i] + (space->counts[i] == 0);
    }
    for (int32_t i = 0; i < claims->claim_count; i++) {
        const claim_view claim = view_claim(claims, i, contributions);
        double room = find_room(claim, space->flows);
        *claim.movable += room > ROUNDING * claim.most ? room : 0;
    }
}

/* Whether a segment pair lacks flow on a side on which the block has more. */
static bool is_any_short(const wd_claims *claims, const wd_request *requests,
                         wd_contribution *contributions) {
    for (int32_t i = 0; i < claims->claim_count; i++) {
        const claim_view claim = view_claim(claims, i, contributions);
        const wd_request *request = &requests[claim.pair];
        if (request->is_short & (claim.sign * request->wish > 0) &
            (*claim.movable < claim.most * (1 - ROUNDING))) {
            return true;
        }
    }
    return false;
}

void wd_reserve_flow(wd_claim_space *space, wd_claims *claims, const wd_request *requests,
                     wd_contribution *contributions) {
    if (claims->are_served && !is_any_short(claims, requests, contributions)) {
        return;
    }
    claims->are_served = true;
    double *left = space->flows;
    memcpy(left, claims->flows, (size_t)claims->bottleneck_count * sizeof *left);
    for (int32_t i = 0; i < claims->claim_count; i++) {
        const claim_view claim = view_claim(claims, i, contributions);
        double used = claim.sign * requests[claim.pair].used;
        *claim.movable *= used > 0 ? used : 0;
        if (*claim.movable > 0) {
            take(claim, left, *claim.movable);
        }
    }
    for (int32_t i = 0; i < claims->claim_count; i++) {
        const claim_view claim = view_claim(claims, i, contributions);
        double wish = claim.sign * requests[claim.pair].wish;
        double granted = wish > 0 ? lesser(wish, find_room(claim, left)) : 0;
        if (granted > 0) {
            take(claim, left, granted);
            *claim.movable += granted;
        }
    }
    share_the_rest(space, claims, contributions);
}
