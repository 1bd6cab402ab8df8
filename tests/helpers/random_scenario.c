/* The junctions stand on a two-way ring, with random chords, so that most trips keep a route after
 * closures and bans. Each feature is left out of some scenarios, to be tried without the others. */
#include "helpers/random_scenario.h"

#include <math.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/random.h"
#include "helpers/test.h"
#include "model/junctions.h"

typedef struct {
    generator random;
    wd_log *log;
    wd_network *network;
    wd_scenario *scenario;
    int junctions;
    int zones;
    bool is_detailed;
    int waypoints; /* so far */
    bool has_modes;
    bool system_optimum;
} recipe;

static void require_success(const recipe *plan, wd_status status) {
    if (status != WD_OK) {
        test_abort(__FILE__, __LINE__, wd_log_error(plan->log));
    }
}

static bool one_in(recipe *plan, int count) {
    return random_below(&plan->random, count) == 0;
}

static double between(recipe *plan, double low, double high) {
    return random_between(&plan->random, low, high);
}

static const char *junction(int number) {
    return format_text("N%d", number);
}

static int any_junction(recipe *plan) {
    return random_below(&plan->random, plan->junctions);
}

static int another_junction(recipe *plan, int first) {
    return (first + 1 + random_below(&plan->random, plan->junctions - 1)) % plan->junctions;
}

/* Only files can give links modes, so the junctions and the first chords come from MATSim's. */
static void read_network_with_modes(recipe *plan) {
    static const char *const MODES[] = {"car", "truck", "car,truck"};
    const char *text = "<network><nodes>";
    for (int i = 0; i < plan->junctions; i++) {
        text = format_text("%s<node id='N%d' x='%d' y='0'/>", text, i, i);
    }
    text = format_text("%s</nodes><links capperiod='01:00:00'>", text);
    for (int i = 0; i < plan->junctions; i++) {
        text = format_text("%s<link id='L%d' from='N%d' to='N%d' length='%d' freespeed='10' "
                           "capacity='200' permlanes='1' modes='%s'/>",
                           text, i, i, another_junction(plan, i), 600 * (1 + i % 5), MODES[i % 3]);
    }
    write_text("modes.xml", format_text("%s</links></network>", text));
    wd_reading *reading = wd_reading_create();
    REQUIRE(reading);
    require_success(plan, wd_reading_set(reading, "mode", "car,truck", plan->log));
    require_success(plan, wd_network_read("modes.xml", reading, &plan->network, plan->log));
    wd_reading_destroy(reading);
}

static void add_node(recipe *plan, const char *id, wd_node_kind kind) {
    require_success(plan, wd_network_add_node(plan->network, id, kind, NAN, NAN, plan->log));
}

/* A system optimum may lie on a kink, where the gap cannot close. So it gets the parameters at
 * which BPR2, INRETS and a table have none. Returns the number of parameters. */
static size_t choose_parameters(recipe *plan, wd_delay_kind kind, double parameters[6]) {
    static const double POWERS[] = {0.5, 1, 2, 2.5, 4, 4, 6};
    bool smooth = plan->system_optimum;
    double share = between(plan, 0.1, 0.9);
    double power = POWERS[random_below(&plan->random, COUNT(POWERS))];
    const struct {
        size_t count;
        double values[6];
    } choices[] = {
        [WD_DELAY_BPR] = {2, {share, power}},
        [WD_DELAY_BPR2] = {3, {share, power, smooth ? power : power + 1}},
        [WD_DELAY_CONICAL] = {1, {1.5 + 8 * share}},
        [WD_DELAY_INRETS] = {1, {smooth ? 44.0 / 45 + 1e-15 : share}},
        [WD_DELAY_AKCELIK] = {2, {15 * share, power}},
        [WD_DELAY_TABLE] = {smooth ? 4 : 6, {0, 1, share, 1.2, 1, 1.2 + power / 4}},
    };
    memcpy(parameters, choices[kind].values, sizeof choices[kind].values);
    return choices[kind].count;
}

static void set_value(recipe *plan, size_t link, wd_link_property property, double value) {
    require_success(plan,
                    wd_network_set_link_value(plan->network, link, property, value, plan->log));
}

static void add_link(recipe *plan, const char *from, const char *to) {
    size_t link = wd_network_link_count(plan->network);
    bool constant = one_in(plan, 8);
    double time = between(plan, 1, 8);
    double capacity = constant ? INFINITY : between(plan, 80, 400);
    require_success(plan, wd_network_add_link(plan->network, format_text("L%zu", link), from, to,
                                              time, capacity, plan->log));
    if (!constant && plan->is_detailed && !one_in(plan, 3)) { /* like links, which add up */
        const double parameters[] = {between(plan, 0.1, 0.9), one_in(plan, 4) ? 0.5 : 4};
        require_success(plan, wd_network_set_delay(plan->network, link, WD_DELAY_BPR, parameters, 2,
                                                   plan->log));
    } else if (!constant) {
        double parameters[6];
        wd_delay_kind kind = (wd_delay_kind)random_below(&plan->random, WD_DELAY_TABLE + 1);
        size_t count = choose_parameters(plan, kind, parameters);
        require_success(
            plan, wd_network_set_delay(plan->network, link, kind, parameters, count, plan->log));
    }
    set_value(plan, link, WD_LINK_LENGTH, between(plan, 0.5, 6));
    set_value(plan, link, WD_LINK_TOLL, one_in(plan, 5) ? between(plan, 0.5, 4) : 0);
    set_value(plan, link, WD_LINK_PRELOAD, one_in(plan, 5) ? between(plan, 5, 100) : 0);
}

static const char *add_waypoint(recipe *plan) {
    const char *id = format_text("W%d", plan->waypoints++);
    add_node(plan, id, WD_NODE_JUNCTION);
    return id;
}

static void add_links(recipe *plan, const char *from, const char *to, bool both_ways) {
    add_link(plan, from, to);
    if (both_ways) {
        add_link(plan, to, from);
    }
}

/* Adds a dead end, or else a loop that comes back to the node. */
static void add_side_road(recipe *plan, const char *node) {
    bool both_ways = !one_in(plan, 3);
    const char *last = node;
    for (int count = random_below(&plan->random, 3); count > 0; count--) {
        const char *next = add_waypoint(plan);
        add_links(plan, last, next, both_ways);
        last = next;
    }
    if (one_in(plan, 3)) {
        add_links(plan, last, node, both_ways);
    }
}

/* A detailed road runs through waypoints, which may have side roads and a bypass. */
static void add_road(recipe *plan, const char *from, const char *to, bool both_ways) {
    for (int count = plan->is_detailed ? random_below(&plan->random, 4) : 0; count > 0; count--) {
        const char *next = add_waypoint(plan);
        add_links(plan, from, next, both_ways);
        if (one_in(plan, 10)) {
            const char *beside = add_waypoint(plan);
            add_links(plan, from, beside, both_ways);
            add_links(plan, beside, next, both_ways);
        }
        if (one_in(plan, 3)) {
            add_side_road(plan, next);
        }
        from = next;
    }
    add_links(plan, from, to, both_ways);
}

static void make_network(recipe *plan) {
    if (plan->has_modes) {
        read_network_with_modes(plan);
    } else {
        plan->network = wd_network_create();
        REQUIRE(plan->network);
        for (int i = 0; i < plan->junctions; i++) {
            add_node(plan, junction(i), WD_NODE_JUNCTION);
        }
    }
    for (int i = 0; i < plan->junctions; i++) {
        add_road(plan, junction(i), junction((i + 1) % plan->junctions), true);
        if (one_in(plan, 2)) {
            add_road(plan, junction(i), junction(another_junction(plan, i)), false);
        }
    }
    for (int i = 0; i < plan->zones; i++) {
        const char *zone = format_text("Z%d", i);
        add_node(plan, zone, one_in(plan, 3) ? WD_NODE_THROUGH_ZONE : WD_NODE_ZONE);
        for (int roads = one_in(plan, 3) ? 1 : 2; roads > 0; roads--) {
            add_road(plan, zone, junction(any_junction(plan)), true);
        }
    }
}

static void add_turns(recipe *plan) {
    wd_network *network = plan->network;
    size_t link_count = wd_network_link_count(network);
    int rarity = (one_in(plan, 2) ? 3 : 12) * (plan->is_detailed ? 3 : 1);
    for (size_t from = 0; from < link_count; from++) {
        for (size_t to = 0; to < link_count; to++) {
            if (strcmp(wd_network_link_to(network, from), wd_network_link_from(network, to)) == 0 &&
                one_in(plan, rarity)) {
                double penalty = one_in(plan, 3) ? INFINITY : between(plan, 0.1, 3);
                require_success(plan, wd_network_set_turn(network, from, to, penalty, plan->log));
            }
        }
    }
}

static wd_demand *make_demand(recipe *plan, double most_per_origin) {
    wd_demand *demand = wd_demand_create();
    REQUIRE(demand);
    for (int origin = 0; origin < plan->zones; origin++) {
        for (int destination = 0; destination < plan->zones; destination++) {
            bool empty = origin != destination && one_in(plan, 5);
            double trips = empty ? 0 : between(plan, 0.05, 1) * most_per_origin / plan->zones;
            require_success(plan,
                            wd_demand_set_trips(demand, format_text("Z%d", origin),
                                                format_text("Z%d", destination), trips, plan->log));
        }
    }
    return demand;
}

static void edit(recipe *plan, const char *elements) {
    require_success(plan, wd_scenario_edit(plan->scenario, elements, plan->log));
}

static int any_link(recipe *plan) {
    return random_below(&plan->random, (int)wd_network_link_count(plan->network));
}

static void add_class(recipe *plan, const char *name, double most_per_origin) {
    static const struct {
        const char *attribute;
        double low, high;
    } OWN_VALUES[] = {{"pce", 0.5, 2.5}, {"toll-factor", 0, 2}, {"distance-factor", 0, 0.6}};
    wd_demand *demand = make_demand(plan, most_per_origin);
    require_success(plan, wd_scenario_add_class(plan->scenario, name, demand, plan->log));
    for (size_t i = 0; i < COUNT(OWN_VALUES); i++) {
        if (one_in(plan, 2)) {
            edit(plan, format_text("<class name='%s' %s='%.3f'/>", name, OWN_VALUES[i].attribute,
                                   between(plan, OWN_VALUES[i].low, OWN_VALUES[i].high)));
        }
    }
    if (plan->has_modes && !one_in(plan, 4)) {
        edit(plan,
             format_text("<class name='%s' mode='%s'/>", name, one_in(plan, 2) ? "car" : "truck"));
    }
    for (int count = random_below(&plan->random, 3); count > 0; count--) {
        edit(plan, format_text("<close link='L%d' class='%s'/>", any_link(plan), name));
        int tolled = any_link(plan);
        edit(plan, format_text("<set link='L%d' class='%s' toll='%.3f'/>", tolled, name,
                               between(plan, 0, 5)));
    }
}

static const char *any_class(recipe *plan, int class_count) {
    return format_text("c%d", random_below(&plan->random, class_count));
}

static void add_class_values(recipe *plan, int class_count) {
    static const char *const VALUES[] = {"speed='12 *", "time='time +", "cost='length / 600 +"};
    for (int count = 0; count < 8; count++) {
        const char *name = any_class(plan, class_count);
        int link = any_link(plan);
        edit(plan, format_text("<set link='L%d' class='%s' %s %.3f'/>", link, name,
                               VALUES[count % 3], between(plan, 0.5, 4)));
    }
    for (int count = 0; plan->has_modes && count < 6; count++) {
        size_t link = (size_t)any_link(plan);
        require_success(
            plan, wd_network_set_mode_time(plan->network, link, count % 2, between(plan, 1, 12)));
    }
}

static const char *any_delay(recipe *plan) {
    double time = between(plan, 0.1, 2);
    double capacity = between(plan, 30, 200);
    return format_text("time='%.3f' capacity='%.1f' %s", time, capacity,
                       one_in(plan, 2) ? "a='1' b='2' preload='10'" : "function='conical' a='4'");
}

/* Gives a turn a delay, or a rule for a mode or a class. */
static void add_turn_rule(recipe *plan, int from, int to, int class_count) {
    const char *turn = format_text("turn from='L%d' to='L%d'", from, to);
    double penalty = one_in(plan, 3) ? INFINITY : between(plan, 0, 3);
    if (one_in(plan, 3)) {
        edit(plan, format_text("<%s %s %s/>", turn, any_delay(plan),
                               isinf(penalty) ? "" : format_text("penalty='%.3f'", penalty)));
    } else if (plan->has_modes && one_in(plan, 2)) {
        wd_turn rule = {
            .from = from, .to = to, .penalty = penalty, .modes = one_in(plan, 2) ? 1 : 2};
        require_success(plan, wd_network_add_turn(plan->network, rule, WD_NOWHERE, plan->log));
    } else {
        edit(plan,
             format_text("<%s class='%s' %s/>", turn, any_class(plan, class_count),
                         isinf(penalty) ? "ban='true'" : format_text("penalty='%.3f'", penalty)));
    }
}

static void add_turn_rules(recipe *plan, int class_count) {
    const wd_network *network = plan->network;
    for (int from = 0; from < (int)network->links.count; from++) {
        for (int to = 0; to < (int)network->links.count; to++) {
            while (network->links.items[from].to == network->links.items[to].from &&
                   one_in(plan, plan->is_detailed ? 30 : 8)) {
                add_turn_rule(plan, from, to, class_count);
            }
        }
    }
}

/* Gives delays to some of the junctions that have no rules for their turns. */
static void add_node_delays(recipe *plan) {
    const wd_network *network = plan->network;
    for (int node = 0; node < plan->junctions; node++) {
        bool has_turns = false;
        for (size_t i = 0; i < network->turns.count; i++) {
            has_turns |= network->links.items[network->turns.items[i].from].to == node;
        }
        if (!has_turns && one_in(plan, 2)) {
            edit(plan, format_text("<node-delay node='%s' %s/>", junction(node), any_delay(plan)));
        }
    }
}

static void add_class_and_junction_rules(recipe *plan, int class_count) {
    if (one_in(plan, 2)) {
        add_class_values(plan, class_count);
    }
    if (one_in(plan, 2)) {
        add_turn_rules(plan, class_count);
    }
    if (one_in(plan, 3)) {
        edit(plan, "<solver u-turns='false'/>");
    } else if (one_in(plan, 2)) {
        add_node_delays(plan);
    }
}

static void choose_settings(recipe *plan) {
    wd_settings *settings = wd_scenario_settings(plan->scenario);
    settings->objective = plan->system_optimum ? WD_OBJECTIVE_SYSTEM : WD_OBJECTIVE_USER;
    settings->toll_factor = one_in(plan, 3) ? 0 : between(plan, 0.2, 1.5);
    settings->distance_factor = one_in(plan, 2) ? 0 : between(plan, 0.05, 0.5);
    settings->drop_unreachable = true;
    settings->threads = 1;
}

static wd_scenario *draw_scenario(unsigned seed, int max_junctions, bool is_detailed) {
    static const double HOURS[] = {1, 1, 0.5, 3};
    test_context("seed %u", seed);
    REQUIRE(max_junctions >= 4);
    recipe plan = {.random = {seed}, .log = wd_log_create(NULL, NULL), .is_detailed = is_detailed};
    REQUIRE(plan.log);
    plan.junctions = 4 + random_below(&plan.random, max_junctions - 3);
    plan.zones = 2 + random_below(&plan.random, plan.junctions / 2);
    plan.has_modes = one_in(&plan, 3);
    plan.system_optimum = one_in(&plan, 4);
    make_network(&plan);
    if (!one_in(&plan, 3)) {
        add_turns(&plan);
    }
    require_success(&plan, wd_scenario_create("random", plan.network, &plan.scenario, plan.log));

    double hours = HOURS[random_below(&plan.random, COUNT(HOURS))];
    int class_count = 1 + random_below(&plan.random, 3);
    for (int i = 0; i < class_count; i++) {
        add_class(&plan, format_text("c%d", i), 600 * hours / class_count);
    }
    edit(&plan, format_text("<period hours='%g'/>", hours));
    for (int count = random_below(&plan.random, 3); count > 0; count--) {
        edit(&plan, format_text("<close link='L%d'/>", any_link(&plan)));
    }
    choose_settings(&plan);
    add_class_and_junction_rules(&plan, class_count);
    wd_log_destroy(plan.log);
    return plan.scenario;
}

wd_scenario *random_scenario(unsigned seed, int max_junctions) {
    return draw_scenario(seed, max_junctions, false);
}

wd_scenario *random_detailed_scenario(unsigned seed, int max_junctions) {
    return draw_scenario(seed, max_junctions, true);
}
