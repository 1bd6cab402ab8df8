/* The iterate as a convex combination of distinct atoms. */
#ifndef FW_ACTIVE_SET_H
#define FW_ACTIVE_SET_H

#include "frankwolfe/oracle.h"

typedef struct {
    fw_atom *atom; /* owned */
    double weight;
} fw_member;

/* A zeroed struct is the empty set. */
typedef struct {
    fw_member *members;
    size_t count;
    size_t capacity;
} fw_active_set;

/* Empties the set and releases its memory. */
void fw_active_set_clear(fw_active_set *set);

/* Adds weight to the member that equals `atom`, or to a new copy of it at the end. */
fw_status fw_active_set_add(fw_active_set *set, const fw_atom *atom, double weight);

void fw_active_set_scale(fw_active_set *set, double factor);

/* Drops the members without weight and makes the other weights sum to 1. */
void fw_active_set_tidy(fw_active_set *set);

/* The index of the member with the largest <gradient, atom>. The set must not be empty. */
size_t fw_active_set_worst(const fw_active_set *set, const double *gradient);

/* Writes the weighted sum of the members. */
void fw_active_set_combine(const fw_active_set *set, size_t dimension, double *point);

#endif
