/* Select-link results on Anaheim do not depend on the order of the input. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/random.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "model/demand.h"
#include "model/network.h"

typedef enum {
    SHUFFLE_NOTHING,
    SHUFFLE_LINKS,
    SHUFFLE_ZONES,
    SHUFFLE_CLASSES
} shuffle;

static const char *const SELECTED[] = {"145", "222", "351", "600"};

/* Release it with free. */
static size_t *order_of(size_t count, bool shuffled) {
    generator random = {count};
    size_t *order = calloc(count + 1, sizeof *order);
    REQUIRE(order);
    for (size_t i = 0; i < count; i++) {
        size_t other = shuffled ? random_bits(&random) % (i + 1) : i;
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

static void write_network(const wd_network *network, shuffle what) {
    FILE *file = fopen("net.xml", "w");
    REQUIRE(file);
    fputs("<network>\n", file);
    size_t *order = order_of(network->nodes.count, what == SHUFFLE_ZONES);
    for (size_t i = 0; i < network->nodes.count; i++) {
        fprintf(file, "<node id='%s' zone='%d'/>\n",
                wd_ids_text(&network->node_ids, (int32_t)order[i]),
                network->nodes.items[order[i]].closed);
    }
    free(order);
    order = order_of(network->links.count, what == SHUFFLE_LINKS);
    for (size_t i = 0; i < network->links.count; i++) {
        const wd_link *link = &network->links.items[order[i]];
        fprintf(file,
                "<link id='%s' from='%s' to='%s' time='%.17g' capacity='%.17g' a='%.17g' "
                "b='%.17g'/>\n",
                wd_network_link_id(network, order[i]), wd_network_link_from(network, order[i]),
                wd_network_link_to(network, order[i]), link->delay.free_time, link->delay.capacity,
                link->delay.a, link->delay.b);
    }
    free(order);
    fputs("</network>\n", file);
    REQUIRE(fclose(file) == 0);
}

/* Takes every `stride`th entry, so that classes differ in more than scale. */
static void write_trips(const char *path, const wd_demand *demand, size_t stride, shuffle what) {
    FILE *file = fopen(path, "w");
    REQUIRE(file);
    fputs("origin,destination,trips\n", file);
    wd_trip_entry *entries = entries_by_origin(demand);
    size_t *order = order_of(wd_demand_entry_count(demand), what == SHUFFLE_ZONES);
    for (size_t i = 0; i < wd_demand_entry_count(demand); i++) {
        wd_trip_entry entry = entries[order[i]];
        if (order[i] % stride == 0) {
            fprintf(file, "%s,%s,%.17g\n", wd_ids_text(&demand->zone_ids, entry.origin),
                    wd_ids_text(&demand->zone_ids, entry.destination), entry.trips);
        }
    }
    free(entries);
    free(order);
    REQUIRE(fclose(file) == 0);
}

static void solve_shuffled(const study *input, shuffle what, const char *directory) {
    const char *classes[] = {"<class name='car' demand='cars.csv'/>",
                             "<class name='truck' demand='trucks.csv' scale='0.2' pce='2'/>"};
    const char *selects = "";
    for (size_t i = 0; i < COUNT(SELECTED); i++) {
        selects = format_text("%s<select link='%s'/>", selects, SELECTED[i]);
    }
    write_network(input->network, what);
    write_trips("cars.csv", input->demand, 1, what);
    write_trips("trucks.csv", input->demand, 3, what);
    write_text("base.xml", format_text("<scenario><network file='net.xml'/>%s%s%s</scenario>",
                                       classes[what == SHUFFLE_CLASSES],
                                       classes[what != SHUFFLE_CLASSES], selects));
    solve_into("base.xml", directory);
}

/* Each row of a selected link ends in an amount, which is 0 where a table has no such row. */
static void check_rows_found(const char *table, const char *other, const char *link, double limit) {
    REQUIRE(table && other);
    const char *start = format_text("\n%s,", link);
    CHECK(strstr(table, start) != NULL);
    for (const char *row = strstr(table, start); row; row = strstr(row + 1, start)) {
        char *key = format_text("%.*s", (int)strcspn(row + 1, "\n") + 1, row);
        char *amount = strrchr(key, ',') + 1;
        double expected = strtod(amount, NULL);
        *amount = '\0';
        const char *match = strstr(other, key);
        test_context("%s", key + 1);
        CHECK_NEAR(match ? strtod(match + strlen(key), NULL) : 0, expected, limit);
    }
}

static void check_order_is_immaterial(shuffle what) {
    const char *const tables[] = {"select_link_flows.csv", "select_link_trips.csv"};
    study *input = study_of_files(public_file("tntp/Anaheim/Anaheim_net.tntp"),
                                  public_file("tntp/Anaheim/Anaheim_trips.tntp"));
    solve_shuffled(input, SHUFFLE_NOTHING, "plain");
    solve_shuffled(input, what, "shuffled");
    for (size_t i = 0; i < COUNT(SELECTED); i++) {
        double flow = cell("plain/links.csv", format_text("%s,*", SELECTED[i]), "flow");
        CHECK(flow > 100);
        for (size_t k = 0; k < COUNT(tables); k++) {
            const char *plain = read_text(format_text("plain/%s", tables[k]));
            const char *shuffled = read_text(format_text("shuffled/%s", tables[k]));
            check_rows_found(plain, shuffled, SELECTED[i], 1e-3 * flow);
            check_rows_found(shuffled, plain, SELECTED[i], 1e-3 * flow);
        }
    }
    study_destroy(input);
}

static void the_order_of_links_is_immaterial(void) {
    check_order_is_immaterial(SHUFFLE_LINKS);
}

static void the_order_of_zones_is_immaterial(void) {
    check_order_is_immaterial(SHUFFLE_ZONES);
}

static void the_order_of_classes_is_immaterial(void) {
    check_order_is_immaterial(SHUFFLE_CLASSES);
}

TESTS(TEST(the_order_of_links_is_immaterial), TEST(the_order_of_zones_is_immaterial),
      TEST(the_order_of_classes_is_immaterial));
