/* What to solve for, by which method, and when to stop. */
#ifndef WARDROP_SETTINGS_H
#define WARDROP_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "log.h"

/* docs/methods.md describes each. Only block-pairwise keeps routes, and reaches very small gaps. */
typedef enum {
    WD_METHOD_BLOCK_PAIRWISE,
    WD_METHOD_FW,
    WD_METHOD_AWAY,
    WD_METHOD_PAIRWISE,
    WD_METHOD_CONJUGATE,
    WD_METHOD_BICONJUGATE,
    WD_METHOD_MSA,
    WD_METHOD_SIMPLICIAL
} wd_method;

/* How shortest paths are found. */
typedef enum {
    WD_ORACLE_HIERARCHY, /* a contraction hierarchy, for several destinations at once */
    WD_ORACLE_IGRAPH     /* igraph's Dijkstra, for one at a time */
} wd_oracle;

typedef enum {
    WD_OBJECTIVE_USER,  /* nobody can lower their own cost */
    WD_OBJECTIVE_SYSTEM /* the least total cost */
} wd_objective;

/* How much of its state a run stores for later commands, if it keeps any. */
typedef enum {
    WD_STORE_ALL,        /* run.bin and routes.bin */
    WD_STORE_COMPARISON, /* run.bin, which comparisons, rankings and daily results need */
    WD_STORE_NONE
} wd_store;

/* The names used on the command line and in result files; NULL past the last value. */
WD_API const char *wd_method_name(wd_method method);
WD_API const char *wd_oracle_name(wd_oracle oracle);
WD_API const char *wd_objective_name(wd_objective objective);
WD_API const char *wd_store_name(wd_store store);

/* The flows after one iteration. Iteration 0 is the first loading. */
typedef struct {
    size_t iteration;
    double seconds; /* since the call began */
    double relative_gap;
    double objective;
} wd_progress;

/* A search, as of wardrop/search.h, after one of its steps. The first is step 0. */
typedef struct {
    size_t step;
    size_t solves;      /* so far */
    double seconds;     /* since the call began */
    double objective;   /* the best so far */
    double lower_bound; /* NaN if there is none */
} wd_search_progress;

/* How far a run is from one condition of its demand models or of logit route choice, after an
 * update. A run has converged only if the target gap bounds the last value of each. */
typedef struct {
    const char *name; /* as in summary.json, such as "demand" or "logit"; it is never freed */
    size_t step;      /* counts the values of this name, from 0 */
    double seconds;   /* since the call began */
    double value;
} wd_residual;

enum {
    WD_MAX_THREADS = 1024
};

/* Each comment gives the default first. Make one with wd_settings_create, as fields may be added.
 */
typedef struct {
    wd_objective objective; /* WD_OBJECTIVE_USER */
    double toll_factor;     /* time per unit of toll; NaN: the network file's, or else 0 */
    double distance_factor; /* time per unit of length; NaN: as for tolls */
    bool drop_unreachable;  /* false: trips without a route are an error */

    wd_method method; /* WD_METHOD_BLOCK_PAIRWISE */
    wd_oracle oracle; /* WD_ORACLE_HIERARCHY */
    size_t threads;   /* 0: the CPUs that the process may use. Results do not depend on it */

    double gap;            /* NaN: 1e-8 for block-pairwise and 1e-4 for other methods */
    size_t max_iterations; /* 100000 */
    double time_limit;     /* seconds; infinity */
    double memory_limit;   /* bytes; infinity: what the machine has. A larger job is refused */

    double rounding; /* 0. For wd_verify: the unit that the flows were rounded to */

    /* true. Where classes, turns or routes are reported, block-pairwise makes them proportional. */
    bool proportional;
    /* false; true in a scenario. Keeps what a comparison needs, and a scenario's routes. */
    bool keep_state;

    /* Optional. Called after every iteration, on the caller's thread. */
    void (*progress)(void *state, const wd_progress *progress);
    /* Optional. Polled often, by one thread at a time but not always the caller's. Once it returns
     * true, the run ends with the best flows so far. */
    bool (*interrupted)(void *state);
    void *callback_state;

    /* true. false bans each U-turn that has no rule of its own, except at a dead end. */
    bool u_turns;
    /* false. true gives the result the derivatives of total_time by each link's values. */
    bool sensitivity;

    /* Optional. A search calls it in place of `progress`, after every step. */
    void (*search_progress)(void *state, const wd_search_progress *progress);

    /* Optional. Called with each new value of a residual, on the caller's thread. */
    void (*residual_progress)(void *state, const wd_residual *residual);

    wd_store store; /* WD_STORE_ALL. Limits what keep_state keeps */
} wd_settings;

/* Returns settings with the defaults given above, or NULL when memory runs out. */
WD_API wd_settings *wd_settings_create(void);

/* Frees settings from wd_settings_create. Accepts NULL. */
WD_API void wd_settings_destroy(wd_settings *settings);

#endif
