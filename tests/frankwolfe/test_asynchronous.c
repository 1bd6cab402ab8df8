/* Asynchronous block steps, on |x - target|^2 / 2 over a product of simplices. ThreadSanitizer runs
 * these too. */
#include <math.h>
#include <stdatomic.h>
#include <time.h>

#include "helpers/optimisation.h"

enum {
    BLOCKS = 8,
    BLOCK_SIZE = 3,
    SIZE = BLOCKS * BLOCK_SIZE,
    PASSES = 40
};

typedef struct {
    atomic_int running;     /* oracle calls at this moment */
    atomic_bool overlapped; /* a step was chosen while another block's oracle ran */
    atomic_int calls_left;  /* before one fails */
    double errors[PASSES + 1];
} watch;

/* The pause lets other threads move the point meanwhile. */
static fw_status slow_corner(void *state, const double *direction, fw_atom *vertex) {
    watch *seen = state;
    seen->running++;
    (void)nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
    size_t best = 0;
    for (size_t i = 0; i < BLOCK_SIZE; i++) {
        best = direction[i] < direction[best] ? i : best;
    }
    seen->running--;
    fw_atom_make_sparse(vertex);
    return seen->calls_left-- == 0 ? FW_ERROR_NUMERICAL : fw_atom_add_entry(vertex, best, 1);
}

static fw_status diminish(void *state, const fw_line *line, double *step) {
    watch *seen = state;
    seen->overlapped = seen->overlapped || seen->running > 0;
    *step = 2 / (line->iteration + 2);
    return FW_OK;
}

static bool record(void *state, const fw_iterate *iterate) {
    ((watch *)state)->errors[iterate->iteration] = iterate->objective;
    return true;
}

/* The target is feasible, so the optimum is 0. */
static trial begin(fw_method method, fw_block_choice choice, watch *seen) {
    trial self = trial_begin(method);
    double target[SIZE];
    fw_oracle *parts[BLOCKS];
    for (size_t i = 0; i < SIZE; i++) {
        target[i] = (double)(i % BLOCK_SIZE + 1) / 6;
    }
    for (size_t i = 0; i < BLOCKS; i++) {
        parts[i] = fw_oracle_create(BLOCK_SIZE);
        REQUIRE(parts[i]);
        parts[i]->state = seen;
        parts[i]->minimize = slow_corner;
    }
    OK(fw_oracle_create_product(parts, BLOCKS, &self.oracle));
    OK(fw_objective_create_distance(SIZE, target, &self.objective));
    self.settings->blocks = choice;
    self.settings->asynchronous = true;
    self.settings->threads = 3;
    return self;
}

/* The bound is that of steps without delay: 2K / (passes + 2), with K the first error plus the
 * blocks' curvature constants. */
static void delayed_answers_keep_the_rate(void) {
    watch seen = {.calls_left = -1};
    trial self = begin(FW_METHOD_FW, FW_BLOCKS_UNIFORM, &seen);
    self.step_rule = fw_step_rule_create();
    REQUIRE(self.step_rule);
    self.step_rule->state = &seen;
    self.step_rule->choose = diminish;
    self.settings->max_iterations = PASSES;
    self.settings->progress = record;
    self.settings->progress_state = &seen;
    (void)trial_solve(&self, NULL);
    for (size_t pass = 1; pass <= PASSES; pass++) {
        CHECK_AT_MOST(seen.errors[pass], 2 * (seen.errors[0] + 2 * BLOCKS) / ((double)pass + 2));
    }
    CHECK(seen.overlapped);
    trial_end(&self);
}

static void every_block_method_converges(void) {
    for (fw_method method = FW_METHOD_FW; method <= FW_METHOD_BLENDED; method++) {
        watch seen = {.calls_left = -1};
        trial self = begin(method, (fw_block_choice)(FW_BLOCKS_UNIFORM + method % 3), &seen);
        self.settings->gap = 1e-5;
        CHECK_AT_MOST(trial_solve(&self, NULL)->objective, 1e-5);
        CHECK(self.outcome == FW_OUTCOME_CONVERGED);
        trial_end(&self);
    }
}

/* The start and the first measurement take two calls for each block. */
static void errors_and_bad_settings_are_reported(void) {
    watch seen = {.calls_left = 2 * BLOCKS + 2};
    trial self = begin(FW_METHOD_PAIRWISE, FW_BLOCKS_CYCLIC, &seen);
    OK(fw_solver_create(self.objective, self.oracle, self.settings, &self.solver));
    CHECK(fw_solver_run(self.solver, &self.outcome) == FW_ERROR_NUMERICAL);
    self.settings->batch_size = 2;
    CHECK_CONTAINS(fw_check(self.objective, self.oracle, self.settings), "one block at a time");
    self.settings->blocks = FW_BLOCKS_NONE;
    CHECK_CONTAINS(fw_check(self.objective, self.oracle, self.settings), "need a block method");
    trial_end(&self);
}

TESTS(TEST(delayed_answers_keep_the_rate), TEST(every_block_method_converges),
      TEST(errors_and_bad_settings_are_reported));
