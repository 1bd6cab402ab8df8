/* Counts of turns and screenlines, weights, and counts that contradict each other. */
#include <math.h>
#include <string.h>

#include "analysis/counts/conflicts.h"
#include "analysis/counts/terms.h"
#include "analysis/result.h"
#include "equilibrium/workspace.h"
#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/random.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"

#define LINK(id, from, to) \
    "<link id='" id "' from='" from "' to='" to "' time='1' capacity='1000'/>"
#define ZONE(id) "<node id='" id "' zone='true'/>"
#define TRUCKS "<class name='truck' demand='trips.csv' scale='0.1' pce='3'/>"
#define COUNTS "<counts file='counts.csv'/>"

/* The links w and n lead to the junction x, and e and s leave it. After e comes f. The cars are
 * 1000 on w, 200 on n, 800 on e and f, and 400 on s. Nobody takes `back`, which is opposite w. */
static void write_junction(const char *counts) {
    write_base(ZONE("W") ZONE("N") ZONE("E")
                   ZONE("S") "<node id='x'/><node id='y'/>" LINK("w", "W", "x") LINK("n", "N", "x")
                       LINK("e", "x", "y") LINK("f", "y", "E") LINK("s", "x", "S")
                           LINK("back", "x", "W"),
               "W,E,700\nW,S,300\nN,E,100\nN,S,100\n");
    write_text("counts.csv", counts);
}

static void turns_are_counted_at_a_junction_without_rules(void) {
    write_junction("from,via,to,from_link_id,to_link_id,class,count\n"
                   "W,x,y,,,,800\n,,,n,s,truck,12\nW,x,W,,,,0\n");
    solve_into(write_edits(TRUCKS COUNTS), "out");
    CHECK_NEAR(cell("out/turn_fit.csv", "x,w,e,*", "model"), 770, 1e-9);
    CHECK_NEAR(cell("out/turn_fit.csv", "x,w,e,*", "geh"), 30 * sqrt(2.0 / 1570), 1e-9);
    CHECK_NEAR(cell("out/turn_fit.csv", "x,n,s,truck,*", "model"), 10, 1e-9);
    CHECK_NEAR(cell("out/turn_fit.csv", "x,w,back,*", "model"), 0, 0);
    CHECK(!read_text("out/count_fit.csv") && !read_text("out/turns.csv"));
    const char *fit = strstr(read_text("out/summary.json"), "\"turn_counts\"");
    REQUIRE(fit);
    CHECK_NEAR(json_number(fit, "count"), 3, 0);
}

static void a_turn_by_nodes_holds_parallel_links_and_is_proportional(void) {
    write_base("<node id='north' zone='true'/><node id='south' zone='true'/>"
               "<node id='1'/><node id='2' zone='true'/>" P_XML_LINKS LINK("n", "north", "1")
                   LINK("s", "south", "1"),
               "north,2,100\nsouth,2,200\n");
    write_text("counts.csv", "from_node,via,to_node,from_link,to_link,count\n"
                             "north,1,2,,,1\n,,,n,A,2\n");
    solve_into(write_edits(COUNTS), "out");
    CHECK_NEAR(cell("out/turn_fit.csv", "*,1,*", "model"), 100, 1e-6);
    CHECK_NEAR(cell("out/turn_fit.csv", "1,n,A,,2,*", "model"), 200.0 / 3, 1e-6);
}

static void a_screenline_has_a_total_across_its_links(void) {
    write_junction("link_id,screenline,class,count,weight\n"
                   "e,out,,900,\ns,out,,,\ns,out,,,\n,out,,1300,2\n,out,truck,100,\n");
    solve_into(write_edits(TRUCKS COUNTS), "out");
    const char *table = "out/screenline_fit.csv";
    CHECK_NEAR(cell(table, "out,1300,*,total,*", "model"), 1320, 1e-9);
    CHECK_NEAR(cell(table, "out,1300,*", "weight"), 2, 0);
    CHECK_NEAR(cell(table, "out,100,*,truck,total,*", "model"), 120, 1e-9);
    CHECK_NEAR(cell(table, "out,900,*,links,*", "model"), 880, 1e-9);
    CHECK(count_of(read_text("out/count_fit.csv"), "\n") == 2);
    CHECK_CONTAINS(read_text("out/count_fit.csv"), "link_id,class,count,model,geh\n");
}

static void a_total_holds_the_directions_of_its_links_unless_it_says(void) {
    write_junction("link_id,screenline,both_ways,count\nback,west,true,\nn,wets,,5\n"
                   ",west,,1\n,west,false,2\n");
    plan self = plan_read(write_edits(COUNTS));
    (void)plan_solve(self, NULL);
    plan_write(self, "out");
    CHECK_NEAR(cell("out/screenline_fit.csv", "west,1,*", "model"), 1000, 1e-9);
    CHECK_NEAR(cell("out/screenline_fit.csv", "west,2,*", "model"), 0, 0);
    CHECK_CONTAINS(self.study->warnings, "counts.csv:3: screenlines with one link and no total");
    plan_destroy(self);
}

static void a_table_replaces_only_the_counts_of_its_kinds(void) {
    write_junction("link_id,count,screenline\nw,5,in\nn,6,in\n");
    write_text("old.csv", "from,via,to,count\nN,x,S,7\n");
    write_text("turns.csv", "from,via,to,count\nW,x,S,8\n");
    write_text("totals.csv", "screenline,count\nin,9\n");
    solve_into(write_edits("<counts file='old.csv'/>" COUNTS "<counts file='turns.csv'/>"
                           "<counts file='totals.csv'/><counts is='3' weight='capacity / 500'/>"),
               "out");
    CHECK(count_of(read_text("out/turn_fit.csv"), "\n") == 2);
    CHECK_NEAR(cell("out/turn_fit.csv", "x,w,s,*", "model"), 300, 1e-9);
    CHECK_NEAR(cell("out/screenline_fit.csv", "in,9,*", "model"), 1200, 1e-9);
    CHECK_NEAR(cell("out/count_fit.csv", "w,,3,*", "weight"), 2, 0);
}

static void other_meanings_of_the_columns_leave_link_counts_as_they_are(void) {
    static const char *const TABLES[][2] = {
        {"link_id,from,to,count\nw,High St,Low St,5\n", "from"},
        {"link_id,from,via,to,count\nw,High St,A1,Low St,5\n", "taken for counts of a link"},
        {"from_node_id,to_node_id,node_id,count\nW,x,x,5\n", "taken for counts of a link"},
        {"link_id,from (street),from (km),count\nw,High St,3,5\n", "from (km)"},
        {"link_id,count,weight\nw,5,heavy\n", "each is taken for 1"}};
    for (size_t i = 0; i < COUNT(TABLES); i++) {
        write_junction(TABLES[i][0]);
        plan self = plan_read(write_edits(COUNTS));
        const wd_count *count = self.scenario->counts.items;
        CHECK(count->kind == WD_COUNT_OF_LINK && count->link == 0 && count->weight == 1);
        CHECK_CONTAINS(self.study->warnings, TABLES[i][1]);
        plan_destroy(self);
    }
    write_junction("link_id,count,weight\nw,5,7.5\n");
    solve_into(write_edits("<counts file='counts.csv' ignore='weight'/>"), "out");
    CHECK(!cell_text("out/count_fit.csv", "w,*", "weight"));
}

/* With a link from W to y, the nodes W, x and y name both that link and a turn. */
static void nodes_round_a_triangle_are_a_link_unless_the_table_has_turns(void) {
    static const struct {
        const char *table;
        const char *attributes;
        wd_count_kind kind;
        bool warns;
    } CASES[] = {
        {"from_node_id,via,to_node_id,count\nW,x,y,5\nx,,S,6\n", "", WD_COUNT_OF_LINK, true},
        {"from_node_id,via,to_node_id,count\nW,x,y,5\n", "ignore='via'", WD_COUNT_OF_LINK, false},
        {"from_node_id,via,to_node_id,count\nW,x,y,5\nW,x,S,6\n", "", WD_COUNT_OF_TURN, false},
        {"from,via,to,count\nW,x,y,5\n", "", WD_COUNT_OF_TURN, false},
        {"from_node_id,via,to_node_id,count\ny,A1,W,5\n", "both-ways='true'", WD_COUNT_OF_LINK,
         false}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("case %zu", i);
        write_junction(CASES[i].table);
        plan self = plan_read(write_edits(format_text(
            LINK("direct", "W", "y") "<counts file='counts.csv' %s/>", CASES[i].attributes)));
        CHECK(self.scenario->counts.items[0].kind == CASES[i].kind);
        CHECK((strstr(self.study->warnings, "call the columns from, via and to") != NULL) ==
              CASES[i].warns);
        plan_destroy(self);
    }
}

static void bad_rows_are_refused_with_their_line(void) {
    static const char *const TABLES[][2] = {
        {"from,via,to,count\nW,x,E,5\n", "counts.csv:2: no link runs from x to E"},
        {"from,via,to,count\nW,q,E,5\n", "counts.csv:2:"},
        {"from_link,to_link,count\nw,f,5\n", "link w ends at node x, but link f begins at y"},
        {"from_link,to_link,count\nw,,5\n", "counts.csv:2:"},
        {"from_link,to_link,both_ways,count\nw,e,true,5\n", "cannot hold both ways"},
        {"link_id,screenline,count\nw,a,5\n,b,7\n", "counts.csv:3: the row has no link"},
        {"link_id,screenline,count\nw,a,5\nn,a,\n", "counts.csv:3: count is empty"}};
    for (size_t i = 0; i < COUNT(TABLES); i++) {
        write_junction(TABLES[i][0]);
        CHECK_CONTAINS(refusal_of(write_edits(COUNTS)), TABLES[i][1]);
    }
    write_junction("from,via,to,count\nW,x,y,5\n");
    CHECK_CONTAINS(refusal_of(write_edits("<node-delay node='x' time='1' capacity='9'/>" COUNTS)),
                   "cannot be combined with counts of its turns");
}

/* Solves a scenario, and writes its result to "out" with the table of conflicts. */
static const char *conflicts_of(const char *path) {
    plan self = plan_read(path);
    wd_problem problem;
    (void)plan_solve(self, NULL);
    wd_result *result = self.study->result;
    REQUIRE(wd_problem_build(&problem, self.scenario, &result->settings, NULL) == WD_OK);
    REQUIRE(wd_add_count_conflicts(&result->tables, &problem, &result->settings, self.study->log) ==
            WD_OK);
    wd_problem_release(&problem);
    plan_write(self, "out");
    const char *table = read_text("out/count_conflicts.csv");
    REQUIRE(table);
    CHECK(count_of(self.study->warnings, "no trips can meet") == (count_of(table, "\n") > 1));
    plan_destroy(self);
    return table;
}

static void each_kind_of_contradiction_is_named(void) {
    static const struct {
        const char *edits;
        const char *rows;
        const char *high;
        size_t size;
        double difference;
    } CASES[] = {
        {"", "w,,,,,,1000\nw,,,,,,2000\nn,,,,,,50\n", "link,w,,2000", 2, 1000},
        {TRUCKS, "w,,,,car,,900\nw,,,,truck,,900\nw,,,,,,1000\n", "link,w,truck", 3, 800},
        {"", "e,,,,,,800\nf,,,,,,1500\nw,,,,,,9000\n", "link,f,", 2, 700},
        {"", "w,,,,,,1000\nn,,,,,,200\nf,,,,,,1000\ns,,,,,,1000\n", "link,s,", 4, 800},
        {"", "w,,,,,,1000\n,W,x,y,,,900\n,W,x,S,,,900\n", "turn,W > x > S,", 3, 800},
        {"", "e,,,,,a,800\ns,,,,,a,400\n,,,,,a,3000\n", "screenline,a,", 3, 1800},
        {"<close link='back'/>", "back,,,,,,100\n", "link,back,", 1, 100},
        {"<turn from='w' to='back' ban='true'/>", ",W,x,W,,,100\n", "turn,W > x > W,", 1, 100},
        {"<node id='z'/>" LINK("dead", "x", "z"), "dead,,,,,,100\n", "link,dead,", 1, 100},
        {TRUCKS "<close link='back' class='truck'/>", "back,,,,truck,,90\nback,,,,car,,90\n",
         "link,back,truck", 1, 90}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        test_context("case %zu", i);
        write_junction(
            format_text("link_id,from,via,to,class,screenline,count\n%s", CASES[i].rows));
        const char *table = conflicts_of(write_edits(format_text("%s" COUNTS, CASES[i].edits)));
        CHECK(count_of(table, "\n1,") == CASES[i].size && count_of(table, "\n2,") == 0);
        CHECK_NEAR(cell("out/count_conflicts.csv", format_text("1,%s*,high,*", CASES[i].high),
                        "difference"),
                   CASES[i].difference, 1e-6);
    }
}

/* Some flow is within a GEH of 5 of both 1000 and 1341, but none is of 1000 and 1343. */
static void counting_error_and_the_weight_0_are_no_conflict(void) {
    write_junction("link_id,count,weight\ne,1000,\nf,1341,\nw,5,0\nw,5000,\n");
    CHECK(count_of(conflicts_of(write_edits(COUNTS)), "\n") == 1);
    write_junction("link_id,count\ne,1000\nf,1343\nn,0\nn,5000\n");
    CHECK(count_of(conflicts_of(write_edits(COUNTS)), "\n") == 5);
    CHECK_NEAR(cell("out/count_conflicts.csv", "1,link,n,,0,low,*", "difference"), 5000, 1e-6);
    CHECK_AT_MOST(cell("out/count_conflicts.csv", "2,link,e,*", "excess"), 2);
    CHECK_CONTAINS(run_command("wardrop check edit.xml").output,
                   "5000 vehicles more on link n (5000) than on link n (0)");
    CHECK(count_of(conflicts_of(write_edits("<period hours='4'/>" COUNTS)), "\n") == 3);
}

enum {
    SIDE = 4,
    NODES = SIDE * SIDE
};

static bool are_neighbours(int one, int other) {
    return abs(one / SIDE - other / SIDE) + abs(one % SIDE - other % SIDE) == 1;
}

/* A grid with zones on some nodes, and one on connectors that take no time, which routes may pass
 * through. Returns a table with a count of 0 for each turn within the grid. */
static const char *write_grid(generator *random) {
    const char *parts = "";
    const char *turns = "from,via,to,count\n";
    for (int node = 0; node < NODES; node++) {
        parts =
            format_text("%s<node id='%d' zone='%d' through='true'/>", parts, node, node % 5 == 0);
    }
    parts = format_text("%s<node id='z' zone='true' through='true'/>"
                        "<link id='in' from='z' to='6' time='0' capacity='0'/>"
                        "<link id='out' from='6' to='z' time='0' capacity='0'/>",
                        parts);
    for (int from = 0; from < NODES; from++) {
        for (int via = 0; via < NODES; via++) {
            if (are_neighbours(from, via)) {
                parts =
                    format_text("%s<link id='%d-%d' from='%d' to='%d' time='%g' capacity='900'/>",
                                parts, from, via, from, via, random_between(random, 1, 3));
            }
            for (int to = 0; are_neighbours(from, via) && to < NODES; to++) {
                turns = are_neighbours(via, to)
                            ? format_text("%s%d,%d,%d,0\n", turns, from, via, to)
                            : turns;
            }
        }
    }
    write_base(parts, "0,15,2000\n15,0,1500\n5,10,900\nz,15,800\n10,z,700\n0,z,300\n");
    return turns;
}

/* Gives each count the model's value, and checks that none conflicts then. */
static void check_exact_counts(plan self) {
    wd_workspace workspace = {.scenario = self.scenario};
    wd_count_terms terms;
    wd_tables tables = {0};
    REQUIRE(wd_workspace_prepare(&workspace, self.scenario->settings, NULL) == WD_OK);
    REQUIRE(wd_workspace_find_equilibrium(&workspace, NULL) == WD_OK);
    REQUIRE(wd_count_terms_build(&terms, &workspace.problem) == WD_OK);
    double sum = 0;
    for (size_t i = 0; i < terms.count; i++) {
        sum += self.scenario->counts.items[i].count =
            wd_count_terms_value(&terms, i, workspace.flows);
    }
    CHECK(sum > 1e4);
    REQUIRE(wd_add_count_conflicts(&tables, &workspace.problem, &workspace.settings, NULL) ==
            WD_OK);
    CHECK(tables.views.items[0].table->info.row_count == 0);
    wd_tables_release(&tables);
    wd_count_terms_release(&terms);
    wd_workspace_release(&workspace);
}

static void counting_turns_changes_no_flow_and_exact_counts_agree(void) {
    static const char *const RULES[] = {
        "", "<solver u-turns='false'/>", "<turn from='1-2' to='2-6' ban='true'/>",
        "<turn from='1-2' to='2-6' ban='true'/><solver u-turns='false'/>"};
    for (uint64_t seed = 0; seed < 12; seed++) {
        generator random = {seed};
        test_context("seed %d", (int)seed);
        write_text("counts.csv", write_grid(&random));
        const char *edits = format_text(TRUCKS "%s", RULES[seed % COUNT(RULES)]);
        plan plain = plan_read(write_edits(edits));
        plan counted = plan_read(write_edits(
            format_text("%s" COUNTS "<counts is='1'/><counts is='1' class='truck'/>", edits)));
        (void)plan_solve(plain, NULL);
        (void)plan_solve(counted, NULL);
        for (size_t link = 0; link < plain.scenario->network->links.count; link++) {
            CHECK_NEAR(study_flow(counted.study, link), study_flow(plain.study, link), 1e-3);
        }
        check_exact_counts(counted);
        plan_destroy(plain);
        plan_destroy(counted);
    }
}

TESTS(TEST(turns_are_counted_at_a_junction_without_rules),
      TEST(a_turn_by_nodes_holds_parallel_links_and_is_proportional),
      TEST(a_screenline_has_a_total_across_its_links),
      TEST(a_total_holds_the_directions_of_its_links_unless_it_says),
      TEST(a_table_replaces_only_the_counts_of_its_kinds),
      TEST(other_meanings_of_the_columns_leave_link_counts_as_they_are),
      TEST(nodes_round_a_triangle_are_a_link_unless_the_table_has_turns),
      TEST(bad_rows_are_refused_with_their_line), TEST(each_kind_of_contradiction_is_named),
      TEST(counting_error_and_the_weight_0_are_no_conflict),
      TEST(counting_turns_changes_no_flow_and_exact_counts_agree));
