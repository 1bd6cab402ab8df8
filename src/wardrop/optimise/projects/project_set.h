/* Sets of a scenario's projects, by their numbers. A design is the set of those that are built. */
#ifndef WD_OPTIMISE_PROJECTS_PROJECT_SET_H
#define WD_OPTIMISE_PROJECTS_PROJECT_SET_H

#include "model/projects.h"

enum {
    WD_SET_WORDS = WD_MAX_PROJECTS / 64,
    WD_NO_PROJECT = WD_MAX_PROJECTS
};

/* A zeroed one is empty. */
typedef struct {
    uint64_t words[WD_SET_WORDS];
} wd_project_set;

static inline bool wd_set_has(wd_project_set set, size_t project) {
    return set.words[project / 64] >> project % 64 & 1;
}

static inline wd_project_set wd_set_with(wd_project_set set, size_t project) {
    set.words[project / 64] |= (uint64_t)1 << project % 64;
    return set;
}

static inline wd_project_set wd_set_without(wd_project_set set, size_t project) {
    set.words[project / 64] &= ~((uint64_t)1 << project % 64);
    return set;
}

static inline wd_project_set wd_set_union(wd_project_set set, wd_project_set other) {
    for (size_t i = 0; i < WD_SET_WORDS; i++) {
        set.words[i] |= other.words[i];
    }
    return set;
}

static inline wd_project_set wd_set_difference(wd_project_set set, wd_project_set other) {
    for (size_t i = 0; i < WD_SET_WORDS; i++) {
        set.words[i] &= ~other.words[i];
    }
    return set;
}

static inline size_t wd_set_size(wd_project_set set) {
    size_t size = 0;
    for (size_t i = 0; i < WD_SET_WORDS; i++) {
        size += set.words[i] ? (size_t)__builtin_popcountll(set.words[i]) : 0;
    }
    return size;
}

static inline bool wd_set_equals(wd_project_set set, wd_project_set other) {
    return memcmp(&set, &other, sizeof set) == 0;
}

static inline bool wd_set_contains(wd_project_set set, wd_project_set part) {
    return wd_set_equals(wd_set_union(set, part), set);
}

static inline bool wd_set_meets(wd_project_set set, wd_project_set other) {
    return !wd_set_equals(wd_set_difference(set, other), set);
}

/* Returns the lowest member that is not below `from`, or WD_NO_PROJECT. */
static inline size_t wd_set_next(wd_project_set set, size_t from) {
    for (; from < WD_MAX_PROJECTS; from = (from / 64 + 1) * 64) {
        uint64_t rest = set.words[from / 64] >> from % 64;
        if (rest) {
            return from + (size_t)__builtin_ctzll(rest);
        }
    }
    return WD_NO_PROJECT;
}

/* A loop over the members in rising order, which declares `project`. */
#define WD_FOR_EACH_PROJECT(project, set)                                  \
    for (size_t project = wd_set_next(set, 0); (project) != WD_NO_PROJECT; \
         (project) = wd_set_next(set, (project) + 1))

/* All designs that have the built projects, any of the undecided ones, and no others. */
typedef struct {
    wd_project_set built;
    wd_project_set undecided;
} wd_choice;

#endif
