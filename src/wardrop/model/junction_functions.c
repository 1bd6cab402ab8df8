/* Writes the formulas of the junction functions. They give minutes, and their flows and capacities
 * are those of the whole period. */
#include "model/junction_functions.h"

#include <stdio.h>

#include "model/formula/delay_formula.h"
#include "support/text/number.h"

/* The gaps are those for crossing a two-lane road from a stop, in the Highway Capacity Manual
 * (2000), chapter 17. Green is by default half the cycle, and the saturation flow the capacity. */
static const double DEFAULTS[WD_JUNCTION_PARAMETERS] = {
    [WD_CRITICAL_GAP] = 6.5, [WD_FOLLOW_UP] = 4, [WD_MIN_CAPACITY] = 50,
    [WD_CYCLE] = 90,         [WD_GREEN] = NAN,   [WD_SATURATION_FLOW] = NAN};

enum {
    CAPACITY_ROOM = 200,
    FORMULA_ROOM = 6 * CAPACITY_ROOM
};

const char *wd_junction_name(wd_junction_kind kind) {
    static const char *const NAMES[] = {
        [WD_JUNCTION_PRIORITY] = "priority", [WD_JUNCTION_SIGNAL] = "signal"};
    return (size_t)kind < WD_COUNT(NAMES) ? NAMES[kind] : NULL;
}

/* The capacity C is that of Siegloch, "Die Leistungsermittlung an Knotenpunkten ohne
 * Lichtsignalsteuerung" (1973). The delay is the time at the head of the queue and the mean wait
 * over a period of T hours, as in the Highway Capacity Manual (2000), chapter 17: with
 * x = flow / C, it is 60 T / C + 15 T (x - 1 + sqrt((x - 1)^2 + 8 x / C)).
 *
 * This and the next return NULL, or a sentence on what is wrong. */
static const char *write_priority(const double *given, char text[FORMULA_ROOM]) {
    double blocked = given[WD_CRITICAL_GAP] - given[WD_FOLLOW_UP] / 2;
    if (blocked < 0) {
        return "critical-gap must be at least half of follow-up, or opposing traffic would add "
               "capacity; both are in seconds";
    }
    char capacity[CAPACITY_ROOM];
    (void)snprintf(capacity, sizeof capacity,
                   "min(capacity, period_hours * max(%s, 3600 / %s * exp(-%s / 3600 / period_hours "
                   "* opposing)))",
                   wd_format_number(given[WD_MIN_CAPACITY]).text,
                   wd_format_number(given[WD_FOLLOW_UP]).text, wd_format_number(blocked).text);
    (void)snprintf(text, FORMULA_ROOM,
                   "time + 15 * period_hours * (4 + flow - %s + sqrt((flow - %s) ^ 2 + 8 * flow)) "
                   "/ %s",
                   capacity, capacity, capacity);
    return NULL;
}

/* The uniform delay of Webster, "Traffic signal settings" (1958), and the overflow delay in the
 * form of Akçelik, "The Highway Capacity Manual delay formula for signalized intersections", ITE
 * Journal 58 (1988): with x = flow / C, that is 15 T (x - 1 + sqrt((x - 1)^2 + 4 x / C)). */
static const char *write_signal(const double *given, bool has_capacity, char text[FORMULA_ROOM]) {
    double share = isnan(given[WD_GREEN]) ? 0.5 : given[WD_GREEN] / given[WD_CYCLE];
    bool has_saturation_flow = !isnan(given[WD_SATURATION_FLOW]);
    if (share > 1) {
        return "green must not be longer than cycle, which is 90 seconds unless it is given";
    }
    if (!has_capacity && !has_saturation_flow) {
        return "a signal needs a saturation-flow, or a capacity to take for that";
    }
    char capacity[CAPACITY_ROOM];
    (void)snprintf(capacity, sizeof capacity, "(%s * %s%s)", wd_format_number(share).text,
                   has_saturation_flow ? wd_format_number(given[WD_SATURATION_FLOW]).text : "",
                   has_saturation_flow ? " * period_hours" : "capacity");
    (void)snprintf(text, FORMULA_ROOM,
                   "time + %s / (1 - %s * min(flow / %s, 1)) + 15 * period_hours / %s * (flow - %s "
                   "+ sqrt((flow - %s) ^ 2 + 4 * flow))",
                   wd_format_number(given[WD_CYCLE] / 120 * (1 - share) * (1 - share)).text,
                   wd_format_number(share).text, capacity, capacity, capacity, capacity);
    return NULL;
}

wd_status wd_give_junction_function(wd_network *network, wd_junction_function function,
                                    const char *id, wd_delay *delay, wd_place place, wd_log *log) {
    for (size_t i = 0; i < WD_JUNCTION_PARAMETERS; i++) {
        function.parameters[i] =
            isnan(function.parameters[i]) ? DEFAULTS[i] : function.parameters[i];
    }
    char text[FORMULA_ROOM];
    const char *fault = function.kind == WD_JUNCTION_PRIORITY
                            ? write_priority(function.parameters, text)
                            : write_signal(function.parameters, delay->capacity > 0, text);
    if (fault) {
        return WD_REFUSE(log, place, "link %s: %s", id, fault);
    }
    return wd_network_add_delay_formula(network, text, place, &delay->formula, log);
}
