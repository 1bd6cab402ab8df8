/* A choice is a fork of a bush, with all its routes up to the vertex where they have met again.
 * Each arc out of the fork begins a branch. A branch is a row of steps, each of which is an arc or
 * a smaller choice:
 *
 *            a      b      c
 *         +-----> o ---> o ---+            the choice at f:   a b c  |  d G
 *         |                   v            the choice G at g: e      |  h i
 *         f -----> g -------> o
 *             d    |    e     ^
 *                  +--> o ----+
 *                    h      i
 *
 * Let a route's share of its OD pair's trips go with exp(the sum of its arcs' exponents). Then the
 * shares at a fork depend on its choice alone, whatever the destination and the class. Hundreds of
 * blocks have the same choices, so a pool that holds each once can be loaded in place of all
 * bushes, in a small part of the time. The two passes are those of Dial's (1971) logit loading. */
#ifndef WD_EQUILIBRIUM_BUSH_CHOICES_H
#define WD_EQUILIBRIUM_BUSH_CHOICES_H

#include "support/hash_index.h"
#include "support/memory.h"
#include "wardrop/log.h"

/* A step is an arc, or the graph's arc count plus the index of an earlier choice in the same list.
 * An array "by step" thus has an entry for each arc, and then one for each choice. */
enum {
    WD_END_OF_BRANCH = -1
};

typedef struct {
    size_t first_step;
    size_t step_count;   /* with a WD_END_OF_BRANCH after each branch */
    size_t first_branch; /* in a pool: where it begins in an array by branch */
    int32_t branch_count;
    uint32_t hash;
    /* Those that meet it for certain. Others may come to it by a branch of a larger choice. */
    double trips;
} wd_choice;

/* A zeroed list is empty. */
typedef struct {
    WD_LIST(wd_choice) choices;
    WD_LIST(int32_t) steps;
} wd_choice_list;

/* Frees the list's arrays. */
void wd_choice_list_release(wd_choice_list *list);

/* The choices of all blocks, each kept once. choice_search.h fills it. */
typedef struct {
    int32_t arc_count;
    size_t class_count;

    wd_choice_list list;
    size_t branch_count;
    WD_LIST(double) class_trips; /* by choice, then class */
    WD_LIST(int32_t) of_forks;   /* for each choice that was added, its equal in `list` */
    wd_hash_index index;
} wd_choice_pool;

/* Frees the pool's arrays. */
void wd_choice_pool_release(wd_choice_pool *pool);

/* Adds the choices that were found in bushes of one class, and empties `found`. Fails only for lack
 * of memory. */
wd_status wd_choice_pool_add(wd_choice_pool *pool, wd_choice_list *found, size_t class_index);

/* The length of an array by step. */
static inline size_t wd_choice_pool_step_range(const wd_choice_pool *pool) {
    return (size_t)pool->arc_count + pool->list.choices.count;
}

/* Numbers the arcs, in `groups`, so that two have the same number exactly if they are steps of the
 * same branches. An arc that is in none gets 0. The others' numbers are less than the length of the
 * pool's list of steps. Fails only for lack of memory. */
wd_status wd_choice_pool_group_arcs(const wd_choice_pool *pool, size_t *groups);

/* Writes the shares, by branch, that the arcs' exponents give. `exponents` is by step; each choice
 * gets the logarithm of the sum over its routes. */
void wd_choice_pool_share(const wd_choice_pool *pool, double *exponents, double *shares);

/* Sends the trips of a class, or of WD_ALL_CLASSES, through the choices by these shares. `flows` is
 * by step: the arcs' flows are added to it, and the choices' are written. */
void wd_choice_pool_load(const wd_choice_pool *pool, size_t class_index, const double *shares,
                         double *flows);

/* The derivative of that loading, whose result was `flows`: adds to the arcs' `changes` how their
 * flows change along a direction of the exponents. All three are by step, and the choices' entries
 * of the last two are scratch. */
void wd_choice_pool_differentiate(const wd_choice_pool *pool, const double *shares,
                                  const double *flows, double *direction, double *changes);

#endif
