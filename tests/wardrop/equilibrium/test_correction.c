/* The parts of the correction, each on seeded random input and against a plain recomputation:
 * reserving flow, the joint step, and the choice of segment pairs to retain. */
#include <math.h>

#include "equilibrium/bush/claims.h"
#include "equilibrium/bush/joint_step.h"
#include "equilibrium/bush/retained_pairs.h"
#include "helpers/random.h"
#include "helpers/test.h"

enum {
    ARCS = 24,
    PAIRS = 12,
    SEEDS = 300
};

/* A block whose bush has arcs at the positions 0 to ARCS - 1. */
typedef struct {
    double flows[ARCS];
    int32_t sides[2 * PAIRS][ARCS];
    int32_t lengths[2 * PAIRS];
    wd_contribution contributions[PAIRS];
    wd_claims claims;
} block;

/* Sides run down the positions in small steps, so that they merge, run together and part. */
static void make_block(block *self, wd_claim_space *space, generator *random) {
    for (int arc = 0; arc < ARCS; arc++) {
        self->flows[arc] = random_below(random, 12) == 0 ? 0 : random_between(random, 1, 20);
        space->arcs[arc] = (wd_claimed_arc){.flow = self->flows[arc]};
    }
    for (int32_t side = 0; side < 2 * PAIRS; side++) {
        int32_t length = 0;
        int most = 1 + random_below(random, 5);
        for (int at = random_below(random, ARCS); at >= 0 && length < most;
             at -= 1 + (random_below(random, 4) == 0)) {
            self->sides[side][length++] = at;
        }
        self->lengths[side] = length;
        REQUIRE(wd_note_side(space, side, self->sides[side], length));
    }
    wd_segment_pair pairs[PAIRS] = {0};
    REQUIRE(wd_gather_claims(space, pairs, &self->claims) == WD_OK);
    for (int32_t i = 0; i < PAIRS; i++) {
        self->contributions[i] = (wd_contribution){i, {pairs[i].movable[0], pairs[i].movable[1]}};
    }
}

static double reserved_on(const block *self, int side) {
    return self->contributions[side / 2].movable[side % 2];
}

static double least_on(const block *self, int side, const double *flows) {
    double least = INFINITY;
    for (int32_t i = 0; i < self->lengths[side]; i++) {
        least = fmin(least, flows[self->sides[side][i]]);
    }
    return least;
}

static void check_no_arc_is_overdrawn(const block *self) {
    double reserved[ARCS] = {0};
    for (int side = 0; side < 2 * PAIRS; side++) {
        CHECK(reserved_on(self, side) >= 0);
        for (int32_t i = 0; i < self->lengths[side]; i++) {
            reserved[self->sides[side][i]] += reserved_on(self, side);
        }
    }
    for (int arc = 0; arc < ARCS; arc++) {
        CHECK_AT_MOST(reserved[arc], self->flows[arc] * (1 + 1e-13));
    }
}

static void reserving_anew_keeps_what_was_used_and_overdraws_nothing(void) {
    wd_claim_space space;
    REQUIRE(wd_claim_space_allocate(&space, ARCS) == WD_OK);
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        test_context("seed %u", seed);
        generator random = {seed};
        block self = {0};
        make_block(&self, &space, &random);
        for (int round = 0; round < 4; round++) {
            wd_request requests[PAIRS];
            double used[PAIRS];
            for (int i = 0; i < PAIRS; i++) {
                requests[i] = (wd_request){fmax(-1, fmin(random_between(&random, -2, 2), 1)),
                                           (float)random_between(&random, -9, 9), true};
                used[i] =
                    fabs(requests[i].used) * reserved_on(&self, 2 * i + (requests[i].used < 0));
            }
            wd_reserve_flow(&space, &self.claims, requests, self.contributions);
            check_no_arc_is_overdrawn(&self);
            for (int i = 0; i < PAIRS; i++) {
                CHECK_AT_MOST(used[i], reserved_on(&self, 2 * i + (requests[i].used < 0)));
            }
        }
        wd_claims_release(&self.claims);
    }
    wd_claim_space_release(&space);
}

/* Whatever the others held before, since they have used none of it. */
static void a_lone_wish_gets_all_of_its_side(void) {
    wd_claim_space space;
    REQUIRE(wd_claim_space_allocate(&space, ARCS) == WD_OK);
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        test_context("seed %u", seed);
        generator random = {seed};
        block self = {0};
        make_block(&self, &space, &random);
        for (int side = 0; side < 2 * PAIRS; side++) {
            wd_request requests[PAIRS] = {0};
            requests[side / 2] = (wd_request){0, side % 2 ? -99.0F : 99.0F, true};
            wd_reserve_flow(&space, &self.claims, requests, self.contributions);
            CHECK_NEAR(reserved_on(&self, side), least_on(&self, side, self.flows), 1e-12);
        }
        wd_claims_release(&self.claims);
    }
    wd_claim_space_release(&space);
}

/* Few arcs have a slope, so the segment pairs depend on each other, and one is very steep. */
static void make_box_problem(wd_segment_pair_list *list, wd_price *prices, generator *random) {
    for (int arc = 0; arc < ARCS; arc++) {
        double slope = arc == 0 ? 1e3 : arc < ARCS / 3 ? random_between(random, 0.1, 1) : 0;
        prices[arc] = (wd_price){random_between(random, 1, 2), slope};
    }
    for (int i = 0; i < PAIRS; i++) {
        int32_t sloped = random_below(random, ARCS / 3 - 1);
        const int32_t arcs[] = {sloped, sloped + 1, ARCS / 3 + i};
        REQUIRE(wd_segment_pair_list_copy(list, &(wd_segment_pair){.length = {1, 2}}, arcs));
        list->pairs.items[i].surcharge = random_between(random, 0, 3);
        list->pairs.items[i].movable[0] = random_between(random, 0.1, 5);
        list->pairs.items[i].movable[1] = random_between(random, 0.1, 5);
    }
}

/* The restricted gap after the segment pairs' moves. */
static double gap_over_box(const wd_segment_pair_list *list, const wd_price *prices) {
    double gap = 0;
    for (int i = 0; i < PAIRS; i++) {
        const wd_segment_pair *pair = &list->pairs.items[i];
        double difference = wd_price_segment_pair(prices, list, pair).difference + pair->surcharge;
        CHECK(pair->moved <= pair->movable[0] && pair->moved >= -pair->movable[1]);
        gap += difference * ((difference > 0 ? pair->movable[0] : -pair->movable[1]) - pair->moved);
    }
    return gap;
}

static void joint_steps_find_the_minimum_within_the_bounds(void) {
    static const int32_t INDICES[PAIRS] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    wd_joint_step joint;
    REQUIRE(wd_joint_step_allocate(&joint, ARCS) == WD_OK);
    for (unsigned seed = 0; seed < SEEDS / 3; seed++) {
        test_context("seed %u", seed);
        generator random = {seed};
        wd_segment_pair_list list = {0};
        wd_price prices[ARCS];
        make_box_problem(&list, prices, &random);
        double first_gap = gap_over_box(&list, prices);
        for (int step = 0; step < 30; step++) {
            double before[PAIRS];
            for (int i = 0; i < PAIRS; i++) {
                before[i] = list.pairs.items[i].moved;
            }
            REQUIRE(wd_take_joint_step(&joint, &list, INDICES, PAIRS, prices, 4096) == WD_OK);
            for (int i = 0; i < PAIRS; i++) {
                const wd_segment_pair *pair = &list.pairs.items[i];
                wd_reprice_segment_pair(prices, &list, pair, pair->moved - before[i]);
            }
        }
        CHECK_AT_MOST(gap_over_box(&list, prices), 1e-9 * first_gap);
        wd_segment_pair_list_release(&list);
    }
    wd_joint_step_release(&joint);
}

static void those_nearest_to_balance_are_retained(void) {
    /* The first two are free, and the rest at a bound. */
    static const wd_request REQUESTS[] = {{.wish = 0},      {.wish = 1},       {.wish = -1e30F},
                                          {.wish = 1e-40F}, {.wish = -0.001F}, {.wish = 500},
                                          {.wish = 0}};
    wd_segment_pair_pool pool = {0};
    for (int32_t i = 0; i < (int32_t)COUNT(REQUESTS); i++) {
        const wd_segment_pair pair = {.length = {1, 1}};
        REQUIRE(wd_segment_pair_list_copy(&pool.list, &pair, (int32_t[]){2 * i, 2 * i + 1}));
        pool.list.pairs.items[i].movable[0] = 1;
        pool.list.pairs.items[i].movable[1] = i < 2;
    }
    wd_retained_pairs retained = {0};
    const wd_contribution parts[] = {{.pair = 0}, {.pair = 5}, {.pair = 4}, {.pair = 3}};
    REQUIRE(wd_retain_pairs(&retained, &pool, REQUESTS, 1.5) == WD_OK);
    REQUIRE(wd_list_retained_pairs(&retained, parts, COUNT(parts)) == WD_OK);
    REQUIRE(retained.list.pairs.count == 3 && retained.by_block.count == 2);
    for (size_t i = 0; i < 2; i++) {
        const wd_segment_pair *pair = &retained.list.pairs.items[retained.by_block.items[i]];
        CHECK(*wd_segment_pair_side(&retained.list, pair, 0) == 2 * parts[2 + i].pair);
    }
    REQUIRE(wd_retain_pairs(&retained, &pool, REQUESTS, 0) == WD_OK);
    REQUIRE(wd_list_retained_pairs(&retained, parts, COUNT(parts)) == WD_OK);
    CHECK(retained.list.pairs.count == 0 && retained.by_block.count == 0);
    wd_retained_pairs_release(&retained);
    wd_segment_pair_pool_release(&pool);
}

TESTS(TEST(reserving_anew_keeps_what_was_used_and_overdraws_nothing),
      TEST(a_lone_wish_gets_all_of_its_side), TEST(joint_steps_find_the_minimum_within_the_bounds),
      TEST(those_nearest_to_balance_are_retained));
