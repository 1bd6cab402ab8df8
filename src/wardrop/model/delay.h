/* Delay functions: how a link's travel time rises with its flow. Each link holds a wd_delay, which
 * picks a row of WD_DELAY_FUNCTIONS and gives its parameters. Readers fill one in and pass it to
 * wd_delay_complete; the solvers then evaluate it. docs/scenarios.md has the formulas.
 *
 * To add a function, append it to wd_delay_kind, and write its formulas and its row in delay.c. The
 * test of this module then asks for its entries in the schema and the manual. */
#ifndef WD_MODEL_DELAY_H
#define WD_MODEL_DELAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "support/log.h"
#include "wardrop/build.h"

/* The parameters of the Bureau of Public Roads' function where a file gives none. */
#define WD_BPR_COEFFICIENT 0.15
#define WD_BPR_EXPONENT 4

/* The points of a piecewise-linear function, which goes on past the last with its last slope. */
typedef struct {
    size_t count;
    struct {
        double ratio;  /* flow / capacity */
        double factor; /* time / free-flow time */
    } points[];
} wd_delay_table;

/* One link's delay function. A parameter that was not given is NaN until wd_delay_complete. */
typedef struct {
    double free_time; /* at free flow; all results are in its unit */
    double capacity;  /* may be 0 only if the time is constant */
    double a;         /* BPR's coefficient, which TNTP calls b */
    double b;         /* BPR's exponent; Akçelik's tau */
    double b_over;    /* BPR2's exponent above capacity */
    wd_delay_kind kind;
    /* 0, or 1 + the number of one of the network's delay formulas. That then gives the time, and
     * the other members are only values for it to use. See formula/delay_formula.h. */
    int32_t formula;
    const wd_delay_table *table; /* borrowed; only for a function that takes points */
} wd_delay;

/* A time or a marginal time at one flow, with its derivative and integral in the flow. */
typedef struct {
    double value;
    double slope;    /* always finite: where the true slope is not, that of a flow close by */
    double integral; /* of the value, from 0 to the flow */
} wd_curve_point;

/* A time at one ratio r = flow / capacity, with its derivatives and integral in r. */
typedef struct {
    double value;
    double slope;
    double curvature; /* r times the second derivative, which keeps it finite at r = 0 */
    double integral;
} wd_ratio_point;

enum {
    WD_MAX_DELAY_PARAMETERS = 3
};

/* A parameter of a delay function. One with neither kind of default is required. */
typedef struct {
    const char *name;                        /* as in XML files */
    double default_value;                    /* NaN if it has no fixed default */
    double (*derive)(const wd_delay *delay); /* its default from earlier parameters; or NULL */
} wd_delay_parameter;

/* All that Wardrop knows about one kind of delay function. The time must never fall as the flow
 * rises. The operations see a delay whose defaults are filled in. */
typedef struct {
    const char *name; /* as in XML files */

    /* What the fields a, b and b_over stand for, in that order, up to the first without a name. */
    wd_delay_parameter parameters[WD_MAX_DELAY_PARAMETERS];
    bool takes_points;  /* it needs a wd_delay_table */
    bool b_is_exponent; /* near zero flow, the time rises as r^b */

    /* Returns a static sentence if the parameters are outside their limits, and else NULL. A
     * function without limits leaves it out. */
    const char *(*check_limits)(const wd_delay *delay);

    /* Whether the time is free_time * (1 + a) at every flow, so that it needs no capacity. */
    bool (*is_constant)(const wd_delay *delay);

    /* The time at a ratio of 0 or more. It is not called for a constant time. */
    wd_ratio_point (*evaluate)(const wd_delay *delay, double ratio);

    /* Whether flow * time is convex. A function for which it always is leaves it out. */
    bool (*has_convex_total)(const wd_delay *delay);
} wd_delay_function;

/* The delay functions, indexed by wd_delay_kind. wd_delay_name tells where they end. */
extern const wd_delay_function WD_DELAY_FUNCTIONS[];

/* Returns whether the parameters make the time the same at every flow. */
bool wd_delay_is_constant(const wd_delay *delay);

/* Gives each parameter that is NaN its default, and checks the limits. Returns NULL if the delay
 * can be evaluated, and else a static sentence that tells the user why not. Negative and infinite
 * parameters are for the caller to refuse. */
const char *wd_delay_complete(wd_delay *delay);

/* Calls wd_delay_complete, and turns its objection into a refusal that names the link. */
wd_status wd_delay_check(wd_delay *delay, const char *link_id, wd_place place, wd_log *log);

/* Returns how many of a, b and b_over a kind of function has. */
size_t wd_delay_parameter_count(wd_delay_kind kind);

/* Returns whether flow * time is convex in the flow, as the system optimum needs. */
bool wd_delay_has_convex_total(const wd_delay *delay);

/* Returns what to multiply the slope by for a Newton step. Under an exponent below 1 the tangent
 * would send a step past zero flow again and again; the chord from zero flow, which is steeper by 1
 * / exponent, does not. */
static inline double wd_delay_newton_factor(const wd_delay *delay) {
    bool is_concave = delay->b < 1 && delay->b > 0 && WD_DELAY_FUNCTIONS[delay->kind].b_is_exponent;
    return is_concave ? 1 / delay->b : 1;
}

/* Adds the time of one delay to that of another at every flow, if one function can give the sum:
 * each is BPR's with the same exponent, or constant. Returns whether it could. Neither may have a
 * formula. */
bool wd_delay_add(wd_delay *sum, const wd_delay *other);

/* This and the next are for a delay without a formula.
 *
 * Returns the travel time at a flow, which is in the unit of the capacity and includes any preload.
 * Negative flow, which only rounding makes, counts as 0. */
wd_curve_point wd_delay_time(const wd_delay *delay, double flow);

/* Returns the marginal time, which is the derivative of flow * time(flow + preload); that product
 * is its integral. The preload slows the link, but its own time does not count. */
wd_curve_point wd_delay_marginal_time(const wd_delay *delay, double flow, double preload);

#endif
