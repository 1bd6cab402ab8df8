/* The checks behind the solver's assertions must accept sound bushes and segment pairs, reject each
 * kind of broken one, and leave their borrowed scratch arrays clean either way. */
#include "equilibrium/bush/invariants.h"

#include <math.h>

#include "helpers/test.h"

/* The graph, with trips from A and B to D:
 *
 *     A ==> B ---> D        two parallel arcs from A to B, and one back from C to B
 *           |      ^
 *           +-> C -+        and one from D back to A */
enum {
    A,
    B,
    C,
    D,
    VERTEX_COUNT
};

enum {
    AB,
    AB_TOO,
    BC,
    BD,
    CB,
    CD,
    DA,
    ARC_COUNT
};

static int32_t tails[ARC_COUNT] = {A, A, B, B, C, C, D};
static int32_t heads[ARC_COUNT] = {B, B, C, D, B, D, A};
static const wd_graph GRAPH = {
    .vertex_count = VERTEX_COUNT, .arc_count = ARC_COUNT, .tail = tails, .head = heads};

static const int32_t ORIGINS[] = {A, B};
static const double TRIPS[] = {6, 2};
static const wd_destination DESTINATION = {
    .vertex = D, .origin_count = 2, .origins = ORIGINS, .trips = TRIPS};

/* It puts 6 on AB, 2 on BC and CD, and 6 on BD. */
static int32_t sound_arcs[] = {CD, ~BC, ~BD, AB};
static double sound_shares[] = {0.25, 0.75};
static const wd_bush SOUND_BUSH = {sound_arcs, sound_shares, 4, 2};

static bool is_valid(wd_bush bush) {
    wd_bush_space space;
    REQUIRE(wd_bush_space_allocate(&space, &GRAPH) == WD_OK);
    bool valid = wd_bush_is_valid(&space, &bush, &DESTINATION);
    CHECK(wd_bush_space_is_clean(&space));
    wd_bush_space_release(&space);
    return valid;
}

#define ARCS(...) \
    .arcs = (int32_t[]){__VA_ARGS__}, .arc_count = (int32_t)COUNT(((int32_t[]){__VA_ARGS__}))
#define SHARES(...) \
    .shares = (double[]){__VA_ARGS__}, .share_count = (int32_t)COUNT(((double[]){__VA_ARGS__}))

static void sound_bushes_pass(void) {
    CHECK(is_valid(SOUND_BUSH));
    CHECK(is_valid((wd_bush){ARCS(BD, AB)}));
    CHECK(is_valid((wd_bush){ARCS(BD, CB, AB)})); /* no origin reaches C */
    CHECK(is_valid((wd_bush){ARCS(BD, ~AB, ~AB_TOO), SHARES(1e-300, 1)}));
}

static void bushes_of_a_wrong_shape_fail(void) {
    CHECK(!is_valid((wd_bush){0}));                                        /* no routes */
    CHECK(!is_valid((wd_bush){ARCS(BD)}));                                 /* none from A */
    CHECK(!is_valid((wd_bush){ARCS(AB, BD)}));                             /* upstream first */
    CHECK(!is_valid((wd_bush){ARCS(BC, AB)}));                             /* a dead end */
    CHECK(!is_valid((wd_bush){ARCS(CB, ~BC, ~BD, AB), SHARES(0.5, 0.5)})); /* a cycle */
    CHECK(!is_valid((wd_bush){ARCS(~BC, ~BD, CB, AB), SHARES(0.5, 0.5)})); /* in the other order */
    CHECK(!is_valid((wd_bush){ARCS(BD, AB, DA)}));                         /* out of D */
    CHECK(!is_valid((wd_bush){ARCS(BD, CD, BC, AB)}));                     /* B in two places */
    CHECK(!is_valid((wd_bush){ARCS(~BD, ~BD, AB), SHARES(0.5, 0.5)}));     /* one arc twice */
    CHECK(!is_valid((wd_bush){ARCS(BD, AB, ARC_COUNT)}));                  /* no such arc */
}

static void bushes_with_wrong_shares_fail(void) {
    CHECK(!is_valid((wd_bush){ARCS(CD, BC, BD, AB)}));
    CHECK(!is_valid((wd_bush){ARCS(~BD, AB), SHARES(1)}));
    CHECK(!is_valid((wd_bush){ARCS(CD, ~BC, ~BD, AB), SHARES(1)}));
    CHECK(!is_valid((wd_bush){ARCS(CD, ~BC, ~BD, AB), SHARES(0.5, 0.5, 0.5)}));
    CHECK(!is_valid((wd_bush){ARCS(CD, ~BC, ~BD, AB), SHARES(0.5, 0.5000001)}));
    CHECK(!is_valid((wd_bush){ARCS(CD, ~BC, ~BD, AB), SHARES(-0.5, 1.5)}));
    CHECK(!is_valid((wd_bush){ARCS(CD, ~BC, ~BD, AB), SHARES(NAN, 1)}));
}

/* A list of one segment pair, which borrows it and the arcs. Side 1 has the arcs that are left. */
static wd_segment_pair_list list_of(wd_segment_pair *pair, int32_t *arcs, int32_t count) {
    wd_segment_pair_list list = {.pairs = {pair, 1, 1},
                                 .arcs = {NULL, (size_t)count, (size_t)count}};
    list.arcs.items = arcs;
    pair->length[1] = count - pair->length[0];
    return list;
}

static bool are_valid_sides(int32_t first_length, int32_t *arcs, int32_t count) {
    wd_bush_space space;
    REQUIRE(wd_bush_space_allocate(&space, &GRAPH) == WD_OK);
    wd_segment_pair pair = {.length = {first_length}};
    const wd_segment_pair_list list = list_of(&pair, arcs, count);
    bool valid = wd_segment_pairs_are_valid(&space, &list, 0);
    CHECK(wd_bush_space_is_clean(&space));
    wd_bush_space_release(&space);
    return valid;
}

static void sides_must_be_paths_that_share_only_their_ends(void) {
    CHECK(are_valid_sides(2, (int32_t[]){BC, CD, BD}, 3));
    CHECK(are_valid_sides(1, (int32_t[]){AB, AB_TOO}, 2));
    CHECK(!are_valid_sides(1, (int32_t[]){BD, BC, CD}, 3));             /* the higher arc first */
    CHECK(!are_valid_sides(1, (int32_t[]){BD, BD}, 2));                 /* the same path */
    CHECK(!are_valid_sides(2, (int32_t[]){BC, CD}, 2));                 /* an empty side */
    CHECK(!are_valid_sides(1, (int32_t[]){BC, BD}, 2));                 /* two ends */
    CHECK(!are_valid_sides(1, (int32_t[]){BD, CD}, 2));                 /* two beginnings */
    CHECK(!are_valid_sides(2, (int32_t[]){AB, CD, AB_TOO, BD}, 4));     /* a break */
    CHECK(!are_valid_sides(2, (int32_t[]){AB, BD, AB_TOO, BC, CD}, 5)); /* both pass B */
    CHECK(!are_valid_sides(3, (int32_t[]){BC, CB, BD, BD}, 4));         /* back to the beginning */
    CHECK(!are_valid_sides(1, (int32_t[]){AB, AB_TOO, BC, CB}, 4));     /* twice to the end */
    CHECK(!are_valid_sides(1, (int32_t[]){AB, ARC_COUNT}, 2));          /* no such arc */
}

static void moves_must_be_within_bounds(void) {
    static const struct {
        double movable[2];
        double moved;
        bool within;
    } CASES[] = {{{2, 3}, 1, true},        {{2, 3}, 2, true},    {{2, 3}, -3, true},
                 {{0, 0}, 0, true},        {{2, 3}, 2.5, false}, {{2, 3}, -3.5, false},
                 {{2, 3}, NAN, false},     {{-1, 3}, -1, false}, {{2, NAN}, 0, false},
                 {{INFINITY, 0}, 0, false}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("case %zu", i);
        wd_segment_pair pair = {.length = {1},
                                .movable = {CASES[i].movable[0], CASES[i].movable[1]},
                                .moved = CASES[i].moved};
        const wd_segment_pair_list list = list_of(&pair, (int32_t[]){AB, AB_TOO}, 2);
        CHECK(wd_moves_are_within_bounds(&list) == CASES[i].within);
    }
}

static void reservations_and_moves_must_not_overdraw_an_arc(void) {
    wd_bush_space space;
    wd_open_bush open;
    REQUIRE(wd_bush_space_allocate(&space, &GRAPH) == WD_OK);
    REQUIRE(wd_open_bush_allocate(&open, &space) == WD_OK);
    wd_bush_open(&open, &SOUND_BUSH, &DESTINATION);
    wd_segment_pair pairs[] = {{.length = {2, 1}}, {.first = 3, .length = {1, 1}}};
    const wd_segment_pair_list list = {{pairs, 2, 2}, {(int32_t[]){BC, CD, BD, AB, AB_TOO}, 5, 5}};
    wd_contribution parts[] = {{0, {1.5, 6}}, {0, {0.5, 0}}, {1, {6, 0}}};
    CHECK(wd_reservations_fit_bush(&open, &DESTINATION, &list, parts, 3));
    parts[1].movable[0] = 0.500001; /* too much only together with the first */
    CHECK(!wd_reservations_fit_bush(&open, &DESTINATION, &list, parts, 3));
    CHECK(wd_reservations_fit_bush(&open, &DESTINATION, &list, parts + 1, 2));
    parts[2].movable[1] = 1e-20; /* on an arc that the bush lacks */
    CHECK(!wd_reservations_fit_bush(&open, &DESTINATION, &list, parts + 1, 2));
    CHECK(wd_are_all_zero(open.gross_change, ARC_COUNT));

    wd_open_bush_add(&open, (int32_t[]){BC, CD}, 2, -2 - 1e-15);
    CHECK(!wd_open_bush_is_overdrawn(&open));
    wd_open_bush_add(&open, (int32_t[]){CD}, 1, -1e-6);
    CHECK(wd_open_bush_is_overdrawn(&open));
    wd_open_bush_release(&open);
    wd_bush_space_release(&space);
}

static void anything_left_in_scratch_arrays_is_seen(void) {
    wd_bush_space space;
    wd_open_bush open;
    wd_segment_search search;
    REQUIRE(wd_bush_space_allocate(&space, &GRAPH) == WD_OK);
    REQUIRE(wd_open_bush_allocate(&open, &space) == WD_OK);
    REQUIRE(wd_segment_search_allocate(&search, &GRAPH) == WD_OK);
    wd_bush_open(&open, &SOUND_BUSH, &DESTINATION);
    CHECK(!wd_open_bush_is_empty(&open));
    wd_open_bush_discard(&open);
    double *const cells[] = {&open.flow[0], &open.flow[DA], &open.gross_change[DA]};
    for (size_t i = 0; i < COUNT(cells); i++) {
        *cells[i] = 1e-300;
        CHECK(!wd_open_bush_is_empty(&open));
        *cells[i] = -0.0;
        CHECK(wd_open_bush_is_empty(&open));
    }
    CHECK(wd_bush_space_is_clean(&space) && wd_segment_search_is_clean(&search));
    open.state[D] = 1;
    space.vertex_flow[D] = NAN;
    search.vertices[D].flow = 1;
    CHECK(!wd_open_bush_is_empty(&open));
    CHECK(!wd_bush_space_is_clean(&space));
    CHECK(!wd_segment_search_is_clean(&search));
    wd_segment_search_release(&search);
    wd_open_bush_release(&open);
    wd_bush_space_release(&space);
}

static void a_pool_must_hold_each_segment_pair_once_with_its_contributions(void) {
    wd_segment_pair_pool pool = {0};
    wd_segment_pair pair = {.length = {2}, .movable = {1, 2}};
    int32_t arcs[] = {BC, CD, BD};
    const wd_segment_pair_list found = list_of(&pair, arcs, 3);
    pair.hash = wd_segment_pair_hash(&found, &pair);
    for (int i = 0; i < 3; i++) {
        pair.surcharge = i == 2;
        REQUIRE(wd_segment_pair_pool_add(&pool, &found) == WD_OK);
    }
    REQUIRE(pool.list.pairs.count == 2 && wd_segment_pair_pool_is_valid(&pool));

    wd_segment_pair *pooled = pool.list.pairs.items;
    pooled[1].surcharge = 0; /* the same as the first */
    CHECK(!wd_segment_pair_pool_is_valid(&pool));
    pooled[1].surcharge = 1;
    pooled[0].movable[0] += 1e-6; /* more than was contributed */
    CHECK(!wd_segment_pair_pool_is_valid(&pool));
    pooled[0].movable[0] = 2.5; /* the right total, wrongly divided */
    pooled[1].movable[0] = 0.5;
    CHECK(!wd_segment_pair_pool_is_valid(&pool));
    pooled[0].movable[0] = 2;
    pooled[1].movable[0] = 1;
    CHECK(wd_segment_pair_pool_is_valid(&pool));
    pool.contributions.items[0].pair = 2;
    CHECK(!wd_segment_pair_pool_is_valid(&pool));
    wd_segment_pair_pool_release(&pool);
}

TESTS(TEST(sound_bushes_pass), TEST(bushes_of_a_wrong_shape_fail),
      TEST(bushes_with_wrong_shares_fail), TEST(sides_must_be_paths_that_share_only_their_ends),
      TEST(moves_must_be_within_bounds), TEST(reservations_and_moves_must_not_overdraw_an_arc),
      TEST(anything_left_in_scratch_arrays_is_seen),
      TEST(a_pool_must_hold_each_segment_pair_once_with_its_contributions));
