/* The formulas of each delay function, then the table that lists them, then the operations that
 * work from the table. Formulas are in the ratio r = flow / capacity, with t the free-flow time. */
#include "model/delay.h"

#include <math.h>

#include "support/memory.h"
#include "support/powers.h"

/* Under a power of 1 the slope is infinite on an empty link, and would stop any flow from entering.
 * It is taken at a small ratio of flow to capacity instead. */
static const double EMPTY_RATIO = 1e-100;
static const double STAND_IN_RATIO = 1e-10;

/* The relative fall from one slope of a table to the next that is put down to rounding. */
static const double SLOPE_ROUNDING = 1e-12;

/* For the functions that are a multiple of the free-flow time. */
static bool has_no_free_time(const wd_delay *delay) {
    return delay->free_time == 0;
}

/* The usual exponents have a quicker way than wd_power. */
static double raise_to(double base, double exponent) {
    if (exponent == 3) {
        return base * base * base;
    }
    if (exponent == 0.5) {
        return sqrt(base);
    }
    return wd_power(base, exponent);
}

/* t (1 + a r^power), for the cost of one power: r^(power - 1) serves the time and its slope. */
static inline wd_ratio_point power_law(double free_time, double a, double power, double r) {
    double scale = free_time * a;
    bool too_steep = power < 1 && r < EMPTY_RATIO;
    double rate = scale * raise_to(too_steep ? STAND_IN_RATIO : r, power - 1);
    double excess = too_steep ? scale * wd_power(r, power) : rate * r;
    return (wd_ratio_point){free_time + excess, rate * power, rate * power * (power - 1),
                            r * (free_time + excess / (power + 1))};
}

/* Bureau of Public Roads, Traffic Assignment Manual (1964). */
static inline wd_ratio_point bpr(const wd_delay *delay, double r) {
    return power_law(delay->free_time, delay->a, delay->b, r);
}

static inline bool bpr_is_constant(const wd_delay *delay) {
    return delay->free_time == 0 || delay->a == 0 || delay->b == 0;
}

/* BPR with the exponent b_over above capacity. The integral there is corrected for the part below
 * capacity, where the exponent is b. */
static wd_ratio_point bpr2(const wd_delay *delay, double r) {
    wd_ratio_point curve =
        power_law(delay->free_time, delay->a, r > 1 ? delay->b_over : delay->b, r);
    if (r > 1) {
        curve.integral +=
            delay->free_time * delay->a * (1 / (delay->b + 1) - 1 / (delay->b_over + 1));
    }
    return curve;
}

static double bpr2_default_b_over(const wd_delay *delay) {
    return 2 * delay->b;
}

static bool bpr2_has_convex_total(const wd_delay *delay) {
    return delay->b_over >= delay->b;
}

/* u + sqrt(u^2 + k), which both the conical function and Akçelik's are made of, without the
 * cancellation at negative u. Here the curvature is the plain second derivative, and the integral
 * is any one antiderivative in u. */
static wd_ratio_point hyperbola(double u, double k) {
    double root = sqrt(u * u + k);
    double value = u < 0 ? k / (root - u) : u + root;
    return (wd_ratio_point){value, value / root, k / (root * root * root),
                            (u * value + k * wd_logarithm(value)) / 2};
}

/* t (2 + sqrt(a^2 (1 - r)^2 + b^2) - a (1 - r) - b). Spiess, "Conical volume-delay functions",
 * Transportation Science 24 (1990). */
static wd_ratio_point conical(const wd_delay *delay, double r) {
    double t = delay->free_time;
    double a = delay->a;
    wd_ratio_point curve = hyperbola(a * (r - 1), delay->b * delay->b);
    double area = (curve.integral - hyperbola(-a, delay->b * delay->b).integral) / a;
    return (wd_ratio_point){t * (2 - delay->b + curve.value), t * a * curve.slope,
                            t * a * a * r * curve.curvature, t * ((2 - delay->b) * r + area)};
}

/* The b that gives an empty link its free-flow time. */
static double conical_default_b(const wd_delay *delay) {
    return (2 * delay->a - 1) / (2 * delay->a - 2);
}

static const char *conical_check_limits(const wd_delay *delay) {
    if (!(delay->a > 1)) {
        return "the conical function needs a above 1; 0.15 and 4 are BPR's parameters";
    }
    bool valid =
        delay->b > 0 && 2 - delay->b + hyperbola(-delay->a, delay->b * delay->b).value >= 0;
    return valid ? NULL : "this b gives the conical function a negative time; leave it out";
}

/* t (1.1 - a r) / (1.1 - r) up to capacity, and above it the time at capacity times r^2. */
static wd_ratio_point inrets(const wd_delay *delay, double r) {
    double t = delay->free_time;
    double a = delay->a;
    double below = fmin(r, 1);
    double area = t * (a * below - 1.1 * (1 - a) * wd_logarithm_of_one_plus(-below / 1.1));
    if (r > 1) {
        double top = t * (1.1 - a) / 0.1;
        return (wd_ratio_point){top * r * r, 2 * top * r, 2 * top * r,
                                area + top * (r * r * r - 1) / 3};
    }
    double slope = t * 1.1 * (1 - a) / ((1.1 - r) * (1.1 - r));
    return (wd_ratio_point){t * (1.1 - a * r) / (1.1 - r), slope, 2 * r * slope / (1.1 - r), area};
}

static const char *inrets_check_limits(const wd_delay *delay) {
    return delay->a <= 1 ? NULL : "the INRETS function needs a from 0 to 1";
}

/* The slope must not drop at capacity, just above which it is twice the time. */
static bool inrets_has_convex_total(const wd_delay *delay) {
    wd_ratio_point at_capacity = inrets(delay, 1);
    return at_capacity.slope <= 2 * at_capacity.value;
}

/* t + a (z + sqrt(z^2 + b r / capacity)), where z = r - 1. Akçelik, "Travel time functions for
 * transport planning purposes", Australian Road Research 21 (1991). With h = b / (2 capacity), the
 * bracket is the hyperbola at z + h, less h. */
static wd_ratio_point akcelik(const wd_delay *delay, double r) {
    double a = delay->a;
    double h = delay->b / (2 * delay->capacity);
    wd_ratio_point curve = hyperbola(r - 1 + h, h * (2 - h));
    double area = curve.integral - hyperbola(h - 1, h * (2 - h)).integral - h * r;
    return (wd_ratio_point){delay->free_time + a * fmax(curve.value - h, 0), a * curve.slope,
                            a * r * curve.curvature, delay->free_time * r + a * area};
}

/* The limit on b keeps the hyperbola's k = h (2 - h) positive. */
static const char *akcelik_check_limits(const wd_delay *delay) {
    if (delay->a >= 0 && delay->b > 0 && delay->b < 4 * delay->capacity) {
        return NULL;
    }
    return "Akçelik's function needs a, and a positive tau below four times the capacity";
}

static bool akcelik_is_constant(const wd_delay *delay) {
    return delay->a == 0;
}

/* The slope of the piece from point i to point i + 1. */
static double slope_after(const wd_delay_table *table, size_t i) {
    return (table->points[i + 1].factor - table->points[i].factor) /
           (table->points[i + 1].ratio - table->points[i].ratio);
}

/* t times the table's factor at r. The integral adds up the trapezia on the way there. */
static wd_ratio_point piecewise_linear(const wd_delay *delay, double r) {
    const wd_delay_table *table = delay->table;
    double area = 0;
    size_t i = 0;
    for (; i + 2 < table->count && r >= table->points[i + 1].ratio; i++) {
        area += (table->points[i + 1].ratio - table->points[i].ratio) *
                (table->points[i].factor + table->points[i + 1].factor) / 2;
    }
    double width = r - table->points[i].ratio;
    double factor = table->points[i].factor + width * slope_after(table, i);
    area += width * (table->points[i].factor + factor) / 2;
    return (wd_ratio_point){delay->free_time * factor, delay->free_time * slope_after(table, i), 0,
                            delay->free_time * area};
}

static const char *table_check_limits(const wd_delay *delay) {
    const wd_delay_table *table = delay->table;
    if (!table || table->count < 2 || table->points[0].ratio != 0) {
        return "a table needs two or more points, the first at ratio 0";
    }
    if (table->points[0].factor < 0) {
        return "a table's factors must not be negative";
    }
    for (size_t i = 0; i + 1 < table->count; i++) {
        if (!(table->points[i + 1].ratio > table->points[i].ratio && slope_after(table, i) >= 0)) {
            return "a table's ratios must rise, and its factors must not fall";
        }
    }
    return NULL;
}

static bool table_has_convex_total(const wd_delay *delay) {
    const wd_delay_table *table = delay->table;
    for (size_t i = 0; i + 2 < table->count; i++) {
        if (slope_after(table, i + 1) < slope_after(table, i) * (1 - SLOPE_ROUNDING)) {
            return false;
        }
    }
    return true;
}

const wd_delay_function WD_DELAY_FUNCTIONS[] = {
    [WD_DELAY_BPR] = {.name = "bpr",
                      .parameters = {{"a", WD_BPR_COEFFICIENT, NULL}, {"b", WD_BPR_EXPONENT, NULL}},
                      .b_is_exponent = true,
                      .is_constant = bpr_is_constant,
                      .evaluate = bpr},
    [WD_DELAY_BPR2] = {.name = "bpr2",
                       .parameters = {{"a", WD_BPR_COEFFICIENT, NULL},
                                      {"b", WD_BPR_EXPONENT, NULL},
                                      {"b-over", NAN, bpr2_default_b_over}},
                       .b_is_exponent = true,
                       .is_constant = has_no_free_time,
                       .evaluate = bpr2,
                       .has_convex_total = bpr2_has_convex_total},
    [WD_DELAY_CONICAL] = {.name = "conical",
                          .parameters = {{"a", NAN, NULL}, {"b", NAN, conical_default_b}},
                          .check_limits = conical_check_limits,
                          .is_constant = has_no_free_time,
                          .evaluate = conical},
    [WD_DELAY_INRETS] = {.name = "inrets",
                         .parameters = {{"a", NAN, NULL}},
                         .check_limits = inrets_check_limits,
                         .is_constant = has_no_free_time,
                         .evaluate = inrets,
                         .has_convex_total = inrets_has_convex_total},
    [WD_DELAY_AKCELIK] = {.name = "akcelik",
                          .parameters = {{"a", NAN, NULL}, {"b", NAN, NULL}},
                          .check_limits = akcelik_check_limits,
                          .is_constant = akcelik_is_constant,
                          .evaluate = akcelik},
    [WD_DELAY_TABLE] = {.name = "table",
                        .takes_points = true,
                        .check_limits = table_check_limits,
                        .is_constant = has_no_free_time,
                        .evaluate = piecewise_linear,
                        .has_convex_total = table_has_convex_total}};

const char *wd_delay_name(wd_delay_kind kind) {
    return (size_t)kind < WD_COUNT(WD_DELAY_FUNCTIONS) ? WD_DELAY_FUNCTIONS[kind].name : NULL;
}

size_t wd_delay_parameter_count(wd_delay_kind kind) {
    size_t count = 0;
    while (count < WD_MAX_DELAY_PARAMETERS && WD_DELAY_FUNCTIONS[kind].parameters[count].name) {
        count++;
    }
    return count;
}

/* Most links are BPR's, and the solvers evaluate them in their innermost loops. So this function
 * and the next call that row's operations by name, which lets the compiler inline them. */
bool wd_delay_is_constant(const wd_delay *delay) {
    if (delay->formula > 0) {
        return false;
    }
    return delay->kind == WD_DELAY_BPR ? bpr_is_constant(delay)
                                       : WD_DELAY_FUNCTIONS[delay->kind].is_constant(delay);
}

static inline wd_ratio_point evaluate(const wd_delay *delay, double r) {
    return delay->kind == WD_DELAY_BPR ? bpr(delay, r)
                                       : WD_DELAY_FUNCTIONS[delay->kind].evaluate(delay, r);
}

wd_curve_point wd_delay_time(const wd_delay *delay, double flow) {
    flow = flow > 0 ? flow : 0;
    if (wd_delay_is_constant(delay)) {
        double time = delay->free_time + delay->free_time * delay->a;
        return (wd_curve_point){.value = time, .integral = time * flow};
    }
    wd_ratio_point curve = evaluate(delay, flow / delay->capacity);
    return (wd_curve_point){curve.value, curve.slope / delay->capacity,
                            curve.integral * delay->capacity};
}

wd_curve_point wd_delay_marginal_time(const wd_delay *delay, double flow, double preload) {
    flow = flow > 0 ? flow : 0;
    if (wd_delay_is_constant(delay)) {
        return wd_delay_time(delay, flow);
    }
    double r = (flow + preload) / delay->capacity;
    double own_share = preload > 0 ? flow / (flow + preload) : 1;
    wd_ratio_point curve = evaluate(delay, r);
    return (wd_curve_point){curve.value + flow / delay->capacity * curve.slope,
                            (2 * curve.slope + own_share * curve.curvature) / delay->capacity,
                            flow * curve.value};
}

/* For BPR's function or a constant: the time above that of an empty link, at a flow that is no more
 * than the capacity. */
static double bpr_excess(const wd_delay *delay, double flow) {
    return wd_delay_is_constant(delay)
               ? 0
               : delay->free_time * delay->a * wd_power(flow / delay->capacity, delay->b);
}

bool wd_delay_add(wd_delay *sum, const wd_delay *other) {
    const wd_delay *first = wd_delay_is_constant(sum) ? other : sum;
    const wd_delay *second = wd_delay_is_constant(other) ? sum : other;
    double free_time = wd_delay_time(sum, 0).value + wd_delay_time(other, 0).value;
    if (wd_delay_is_constant(first)) {
        *sum = (wd_delay){.free_time = free_time};
        return true;
    }
    if (first->kind != WD_DELAY_BPR || second->kind != WD_DELAY_BPR || first->b != second->b) {
        return false;
    }
    double capacity = fmin(first->capacity, second->capacity);
    double excess = bpr_excess(sum, capacity) + bpr_excess(other, capacity);
    *sum = (wd_delay){
        .free_time = free_time, .capacity = capacity, .a = excess / free_time, .b = first->b};
    return true;
}

static void fill_in_defaults(wd_delay *delay) {
    double *const values[WD_MAX_DELAY_PARAMETERS] = {&delay->a, &delay->b, &delay->b_over};
    const wd_delay_parameter *parameters = WD_DELAY_FUNCTIONS[delay->kind].parameters;
    for (size_t i = 0; i < WD_MAX_DELAY_PARAMETERS && parameters[i].name; i++) {
        if (isnan(*values[i])) {
            *values[i] =
                parameters[i].derive ? parameters[i].derive(delay) : parameters[i].default_value;
        }
    }
    if (!parameters[0].name) {
        delay->a = 0; /* a constant time is free_time * (1 + a), whatever the function */
    }
}

const char *wd_delay_complete(wd_delay *delay) {
    const wd_delay_function *function = &WD_DELAY_FUNCTIONS[delay->kind];
    fill_in_defaults(delay);
    const char *reason = function->check_limits ? function->check_limits(delay) : NULL;
    if (!reason && delay->capacity == 0 && delay->formula == 0 && !wd_delay_is_constant(delay)) {
        return "the capacity is 0, so any flow would take for ever; close the link instead";
    }
    return reason;
}

wd_status wd_delay_check(wd_delay *delay, const char *link_id, wd_place place, wd_log *log) {
    const char *reason = wd_delay_complete(delay);
    if (reason) {
        return WD_REFUSE(log, place, "link %s: %s", link_id, reason);
    }
    return WD_OK;
}

bool wd_delay_has_convex_total(const wd_delay *delay) {
    const wd_delay_function *function = &WD_DELAY_FUNCTIONS[delay->kind];
    return wd_delay_is_constant(delay) || !function->has_convex_total ||
           function->has_convex_total(delay);
}
