/* A choice comes after those within it, so shares are found forwards and flows backwards. */
#include "equilibrium/bush/choices.h"

#include <math.h>
#include <string.h>

#include "support/powers.h"
#include "wardrop/workspace.h"

void wd_choice_list_release(wd_choice_list *list) {
    free(list->choices.items);
    free(list->steps.items);
}

void wd_choice_pool_release(wd_choice_pool *pool) {
    wd_choice_list_release(&pool->list);
    free(pool->class_trips.items);
    free(pool->of_forks.items);
    wd_hash_index_release(&pool->index);
}

/* Returns the index of the choice's equal in the pool, which is added without trips if it is new,
 * or -1 when memory runs out. The steps are numbered as in the pool. */
static int32_t find_or_add(wd_choice_pool *pool, const wd_choice *choice, const int32_t *steps) {
    wd_choice_list *list = &pool->list;
    size_t bytes = choice->step_count * sizeof *steps;
    size_t probe = 0;
    int32_t index = 0;
    while ((index = wd_hash_index_next(&pool->index, choice->hash, &probe)) >= 0) {
        const wd_choice *other = &list->choices.items[index];
        if (other->step_count == choice->step_count &&
            memcmp(list->steps.items + other->first_step, steps, bytes) == 0) {
            return index;
        }
    }
    index = (int32_t)list->choices.count;
    wd_choice added = *choice;
    added.first_step = list->steps.count;
    added.first_branch = pool->branch_count;
    added.trips = 0;
    if (index == INT32_MAX - pool->arc_count || !WD_RESERVE(list->steps, choice->step_count) ||
        !WD_RESERVE(pool->class_trips, pool->class_count) || !WD_PUSH(list->choices, added) ||
        !wd_hash_index_add(&pool->index, choice->hash, index)) {
        return -1;
    }
    memcpy(list->steps.items + list->steps.count, steps, bytes);
    list->steps.count += choice->step_count;
    memset(pool->class_trips.items + pool->class_trips.count, 0,
           pool->class_count * sizeof(double));
    pool->class_trips.count += pool->class_count;
    pool->branch_count += (size_t)choice->branch_count;
    return index;
}

wd_status wd_choice_pool_add(wd_choice_pool *pool, wd_choice_list *found, size_t class_index) {
    const int32_t arc_count = pool->arc_count;
    if (!WD_RESERVE(pool->of_forks, found->choices.count)) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < found->choices.count; i++) {
        int32_t *pooled = pool->of_forks.items + pool->of_forks.count;
        const wd_choice *choice = &found->choices.items[i];
        int32_t *steps = found->steps.items + choice->first_step;
        for (size_t k = 0; k < choice->step_count; k++) {
            if (steps[k] >= arc_count) {
                steps[k] = arc_count + pooled[steps[k] - arc_count];
            }
        }
        pooled[i] = find_or_add(pool, choice, steps);
        if (pooled[i] < 0) {
            return WD_ERROR_MEMORY;
        }
        pool->list.choices.items[pooled[i]].trips += choice->trips;
        pool->class_trips.items[(size_t)pooled[i] * pool->class_count + class_index] +=
            choice->trips;
    }
    pool->of_forks.count += found->choices.count;
    found->choices.count = 0;
    found->steps.count = 0;
    return WD_OK;
}

/* Each branch splits every group that it meets: the arcs in the branch move to a new group. */
wd_status wd_choice_pool_group_arcs(const wd_choice_pool *pool, size_t *groups) {
    size_t *moved_to = WD_NEW(size_t, pool->list.steps.count + 1); /* by group */
    if (!moved_to) {
        return WD_ERROR_MEMORY;
    }
    memset(groups, 0, (size_t)pool->arc_count * sizeof *groups);
    size_t count = 1;
    size_t first_of_branch = count;
    for (size_t i = 0; i < pool->list.steps.count; i++) {
        int32_t step = pool->list.steps.items[i];
        if (step == WD_END_OF_BRANCH) {
            first_of_branch = count;
        } else if (step < pool->arc_count) {
            size_t *target = &moved_to[groups[step]];
            *target = *target >= first_of_branch ? *target : count++;
            groups[step] = *target;
        }
    }
    free(moved_to);
    return WD_OK;
}

/* Turns the branches' exponents into shares, and returns the logarithm of their sum. */
static double share_by_exponents(double *branches, int32_t count) {
    double highest = branches[0];
    for (int32_t i = 1; i < count; i++) {
        highest = branches[i] > highest ? branches[i] : highest;
    }
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        branches[i] = branches[i] == highest ? 1 : wd_exp(branches[i] - highest);
        sum += branches[i];
    }
    for (int32_t i = 0; i < count; i++) {
        branches[i] /= sum;
    }
    return highest + wd_logarithm(sum);
}

/* Returns the sum of the values on the branch that begins at *step, and moves that to the next. */
static inline double sum_branch(const int32_t **step, const double *values) {
    double sum = 0;
    for (; **step != WD_END_OF_BRANCH; ++*step) {
        sum += values[**step];
    }
    ++*step;
    return sum;
}

/* Adds to the values on the branch that begins at `step`, and returns where the next begins. */
static inline const int32_t *add_to_branch(const int32_t *step, double amount, double *values) {
    for (; *step != WD_END_OF_BRANCH; step++) {
        values[*step] += amount;
    }
    return step + 1;
}

void wd_choice_pool_share(const wd_choice_pool *pool, double *exponents, double *shares) {
    const int32_t *step = pool->list.steps.items;
    for (size_t i = 0; i < pool->list.choices.count; i++) {
        const wd_choice *choice = &pool->list.choices.items[i];
        double *branches = shares + choice->first_branch;
        for (int32_t k = 0; k < choice->branch_count; k++) {
            branches[k] = sum_branch(&step, exponents);
        }
        exponents[(size_t)pool->arc_count + i] = share_by_exponents(branches, choice->branch_count);
    }
}

void wd_choice_pool_load(const wd_choice_pool *pool, size_t class_index, const double *shares,
                         double *flows) {
    double *traffic = flows + pool->arc_count;
    for (size_t i = 0; i < pool->list.choices.count; i++) {
        traffic[i] = class_index == WD_ALL_CLASSES
                         ? pool->list.choices.items[i].trips
                         : pool->class_trips.items[i * pool->class_count + class_index];
    }
    for (size_t i = pool->list.choices.count; i-- > 0;) {
        const wd_choice *choice = &pool->list.choices.items[i];
        const double *share = shares + choice->first_branch;
        const int32_t *step = pool->list.steps.items + choice->first_step;
        for (int32_t k = 0; traffic[i] > 0 && k < choice->branch_count; k++) {
            step = add_to_branch(step, traffic[i] * share[k], flows);
        }
    }
}

/* A branch gains by its flow times how much it exceeds the mean of its choice, and takes its share
 * of what the choice has gained. */
void wd_choice_pool_differentiate(const wd_choice_pool *pool, const double *shares,
                                  const double *flows, double *direction, double *changes) {
    const double *traffic = flows + pool->arc_count;
    double *mean = direction + pool->arc_count;
    double *gained = changes + pool->arc_count;
    const int32_t *step = pool->list.steps.items;
    for (size_t i = 0; i < pool->list.choices.count; i++) {
        const wd_choice *choice = &pool->list.choices.items[i];
        const double *share = shares + choice->first_branch;
        mean[i] = gained[i] = 0;
        for (int32_t k = 0; k < choice->branch_count; k++) {
            mean[i] += share[k] * sum_branch(&step, direction);
        }
    }
    for (size_t i = pool->list.choices.count; i-- > 0;) {
        const wd_choice *choice = &pool->list.choices.items[i];
        const double *share = shares + choice->first_branch;
        step = pool->list.steps.items + choice->first_step;
        for (int32_t k = 0; k < choice->branch_count; k++) {
            const int32_t *branch = step;
            double excess = sum_branch(&step, direction) - mean[i];
            (void)add_to_branch(branch, share[k] * (traffic[i] * excess + gained[i]), changes);
        }
    }
}
