/* Every public job of libwardrop, with each of its allocations failing in turn. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/failing_memory.h"
#include "helpers/dbase.h"
#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "helpers/zip.h"
#include "support/log.h"

#define SEEDS SOURCE_DIR "/tests/fuzz/seeds/"

/* The parts of the seed of a GMNS folder, in their order. */
#define GMNS_FILES                                                                     \
    "link.csv node.csv demand.csv movement.csv config.csv use_group.csv geometry.csv " \
    "settings.csv mode_type.csv settings.yml lane.csv segment.csv segment_lane.csv "   \
    "link_tod.csv lane_tod.csv segment_tod.csv segment_lane_tod.csv movement_tod.csv " \
    "time_set_definitions.csv use_definition.csv zone.csv tolls.csv"

/* All that a job may hold. */
typedef struct {
    const char *const *words;
    wd_log *log;
    wd_reading *reading;
    wd_network *network;
    wd_demand *demand;
    wd_scenario *scenario;
    wd_result *results[2];
    wd_baseline_settings *models;
    wd_comparison *comparison;
    wd_ranking *ranking;
    wd_daily *daily;
    wd_inspection *inspection;
    wd_variants *variants;
    wd_workspace *workspace;
    wd_warm_start *start;
    wd_checkpoint *checkpoint;
    char *texts[2];
} holdings;

typedef struct {
    wd_status (*work)(holdings *self);
    const char *const *words;
} job;

static bool run_job(const void *subject) {
    const job *given = subject;
    holdings self = {.words = given->words, .log = wd_log_create(NULL, NULL)};
    wd_status status = self.log ? given->work(&self) : WD_ERROR_MEMORY;
    bool told = !self.log || strcmp(wd_log_error(self.log), "out of memory") == 0;
    test_check(status == WD_OK || (status == WD_ERROR_MEMORY && told), __FILE__, __LINE__,
               "status %d: %s", status, wd_log_error(self.log));
    for (size_t i = 0; i < 2; i++) {
        wd_result_destroy(self.results[i]);
        free(self.texts[i]);
    }
    wd_checkpoint_destroy(self.checkpoint);
    wd_workspace_destroy(self.workspace);
    wd_warm_start_destroy(self.start);
    wd_variants_destroy(self.variants);
    wd_inspection_destroy(self.inspection);
    wd_daily_destroy(self.daily);
    wd_ranking_destroy(self.ranking);
    wd_comparison_destroy(self.comparison);
    wd_baseline_settings_destroy(self.models);
    wd_scenario_destroy(self.scenario);
    wd_demand_destroy(self.demand);
    wd_network_destroy(self.network);
    wd_reading_destroy(self.reading);
    wd_log_destroy(self.log);
    return status == WD_OK;
}

#define CHECK_JOB(work, ...) check_job(work, (const char *const[]){__VA_ARGS__, NULL})

static void check_job(wd_status (*work)(holdings *self), const char *const *words) {
    test_context("%s %s", words[0], words[1] ? words[1] : "");
    check_every_failure(run_job, &(job){work, words});
}

/* For the functions that give NULL and take no log. */
static wd_status created(const holdings *self, const void *object) {
    return wd_conclude(self->log, object ? WD_OK : WD_ERROR_MEMORY);
}

/* The repeated pair and the idle lookup give warnings, so that those are kept and stored too. */
static void write_study(void) {
    write_base(
        "<node id='1' zone='true' x='0' y='0'/><node id='2' x='1' y='0'/>"
        "<node id='3' zone='true' x='2' y='0'/><node id='4' x='1' y='1'/>"
        "<link id='a' from='1' to='2' time='1' capacity='9' shape='0,0 1,1 1,0'/>"
        "<link id='b' from='2' to='3' time='3' capacity='5' function='table' points='0:1 1:2'/>"
        "<link id='c' from='2' to='4' time='1' capacity='5' type='street'/>"
        "<link id='d' from='4' to='3' time='1' capacity='5'/>",
        "1,3,7\n1,3,5\n");
    write_text("counts.csv",
               "link_id,count,screenline,from,via,to\na,11,x,,,\nb,,x,,,\n,900,x,,,\n,5,,1,2,3\n");
    write_text("turns.csv", "from,via,to,penalty,class,time\n1,2,3,,,1\n1,2,4,0.2,truck,\n");
    write_edits(
        "<class name='truck' demand='trips.csv' pce='2' scale='0.1' lookup='x'/>"
        "<sweep name='t' values='1 2'/>"
        "<set link='b' toll='{t}' class='truck'/><turn from='a' to='c' penalty='0.1'/>"
        "<set class='truck' speed='9' cost='time / 9'/><turns file='turns.csv' formula='flow / 9'/>"
        "<node-delay node='4' time='0.1' capacity='9'/><solver u-turns='false'/>"
        "<skims/><select link='b'/><paths from='1' to='3'/><counts file='counts.csv'/>"
        "<attribute name='w' value='x' link='a'/><attributes names='*'/><group by='w'/>"
        "<counts is='time' class='truck' screenline='w' where='time gt 0'/>");
}

/* A network, and optionally its trips and an option with its value. */
static wd_status read_files(holdings *self) {
    const char *const *words = self->words;
    WD_TRY(created(self, self->reading = wd_reading_create()));
    WD_TRY(words[1] && words[2] ? wd_reading_set(self->reading, words[2], words[3], self->log)
                                : WD_OK);
    WD_TRY(wd_network_read(words[0], self->reading, &self->network, self->log));
    return words[1]
               ? wd_demand_read(words[1], self->network, self->reading, &self->demand, self->log)
               : WD_OK;
}

static wd_status inspect(holdings *self) {
    WD_TRY(wd_inspect(self->words, 3, NULL, &self->inspection, self->log));
    return wd_inspection_json(self->inspection, self->texts, self->log);
}

static wd_status init(holdings *self) {
    size_t undecided = 0;
    (void)remove("first/s.xml");
    return wd_init_scenario(self->words, 3, NULL, "first/s.xml", self->texts, &undecided,
                            self->log);
}

static void reading(void) {
    static const char *const DEMANDS[] = {"flows", "list",      "matrix", "o-format",
                                          "plans", "relations", "tntp",   "v-format"};
    write_text("net", "1 2 9 1 1 0 1 ;\n2 3 9 1 1 0 1 ;\n3 4 9 1 1 0 1 ;\n4 1 9 1 1 0 1 ;\n");
    write_text("net.xml",
               "<network><node id='1' x='0' y='0'/><node id='2' x='1' y='2'/><node id='4'/>"
               "<link id='a' from='1' to='2' time='1' capacity='9'/><link id='b' from='2' to='1' "
               "time='1' capacity='9'/>"
               "<link id='c' from='1' to='4' time='1' capacity='9'/><link id='d' from='2' to='4' "
               "time='1' capacity='9'/></network>");
    REQUIRE(
        run_command("sed '$d' '" SEEDS "network/sumo' >sumo.xml; tail -1 '" SEEDS
                    "network/sumo' | cut -c2- >zones.xml;"
                    "head -2 '" SEEDS
                    "network/polynomial' >polynomial.csv; gzip -k net; iconv -t UTF-16 net >wide")
            .status == 0);
    for (size_t i = 0; i < COUNT(DEMANDS); i++) {
        bool on_links = strcmp(DEMANDS[i], "flows") == 0 || strcmp(DEMANDS[i], "plans") == 0;
        CHECK_JOB(read_files, on_links ? "net.xml" : "net",
                  format_text(SEEDS "demand/%s", DEMANDS[i]));
    }
    write_text("include.xml", "<routes><include href='" SEEDS "demand/additional'/></routes>");
    CHECK_JOB(read_files, "net.xml", "include.xml", "route-shares", "true");
    REQUIRE(run_command("awk -v RS='\f' 'NR == 1' '" SEEDS "network/matsim' >matsim").status == 0);
    CHECK_JOB(read_files, "matsim");
    write_text("places", "<facilities><facility id='f' x='1' y='2' linkId='b'/></facilities>");
    CHECK_JOB(read_files, "net.xml", format_text(SEEDS "demand/plans"), "facilities", "places");
    CHECK_JOB(read_files, "polynomial.csv");
    REQUIRE(run_command("mkdir folder; n=0; for name in " GMNS_FILES "; do n=$((n + 1)); "
                        "awk -v RS='\f' -v n=$n 'NR == n' '" SEEDS
                        "gmns/folder' >folder/$name; done")
                .status == 0);
    CHECK_JOB(read_files, "folder", "folder");
    CHECK_JOB(read_files, "net.gz");
    CHECK_JOB(read_files, "wide");
    CHECK_JOB(read_files, "sumo.xml", format_text(SEEDS "demand/relations"), "zones", "zones.xml");
    const char *list = SEEDS "demand/list";
    CHECK_JOB(read_files, "net.xml", list, "geometry", format_text(SEEDS "demand/geojson"));
    CHECK_JOB(read_files, "net", list, "nodes", format_text(SEEDS "demand/nodes"));
    write_text("flows", "From To Volume Cost\n1 2 3 1\n2 3 3 1\n3 4 0 1\n4 1 0 1\n");
    CHECK_JOB(inspect, "net", SEEDS "demand/tntp", "flows");
}

static void reading_agency_packages(void) {
    write_text("net", "1 2 9 1 1 0 1 ;\n2 3 9 1 1 0 1 ;\n3 4 9 1 1 0 1 ;\n4 1 9 1 1 0 1 ;\n");
    write_text("more.att", "$VISION\n$LINK:NO;CAPPRT\n1;700\n");
    CHECK_JOB(read_files, SEEDS "network/visum", SEEDS "demand/visum", "join", "more.att:NO");
    CHECK_JOB(read_files, SEEDS "network/visum", SEEDS "demand/visum-binary", "mode", "C,H");
    write_text("base.211", read_text(SEEDS "network/emme"));
    write_text("more.231", "t turns\na 3 1 2 0\n");
    write_zip("town.nwp", "base.211");
    CHECK_JOB(read_files, "town.nwp", format_text(SEEDS "demand/emme-binary"), "part", "more.231");
    CHECK_JOB(read_files, "base.211", format_text(SEEDS "demand/emme"), "column",
              "capacity=capacity*2");
    write_text("more.411", "t functions\na fd1 = put(ul1) + get(1) * volau\n");
    CHECK_JOB(inspect, "more.411", SEEDS "demand/emme", "more.231");
    CHECK_JOB(inspect, "base.211", "more.231", SEEDS "demand/emme");
    CHECK_JOB(inspect, "net", SEEDS "demand/visum", SEEDS "network/visum");
    REQUIRE(run_command("mkdir -p project/matrices; cp '" SEEDS
                        "demand/aem' project/matrices/am.aem;"
                        "cp '" SEEDS "network/aequilibrae' project/project_database.sqlite")
                .status == 0);
    CHECK_JOB(read_files, "project", "project");
    /* The table has a time, since init drops the notes of a refused trial, failures included. */
    write_text("roads.csv", "A,B,DIR,TIME,LANES\n1,2,0,30,2\n");
    write_text("points.csv", "N,X,Y,TAZ\n1,0,0,1\n2,1,0,2\n");
    CHECK_JOB(init, "roads.csv", "points.csv", SEEDS "demand/aem");
}

static wd_status read_scenario_file(holdings *self) {
    return wd_scenario_read(self->words[0], &self->scenario, self->log);
}

static void reading_link_tables(void) {
    REQUIRE(run_command("awk -v RS='\f' 'NR == 1' '" SEEDS "scenario/layers' >s.xml; "
                        "awk -v RS='\f' 'NR == 2' '" SEEDS "scenario/layers' >counts.csv")
                .status == 0);
    write_text("second", "o,d,trips\n1,3,20\n");
    CHECK_JOB(read_scenario_file, "s.xml");
    CHECK_JOB(read_files, SEEDS "network/geojson");
}

static wd_status convert(holdings *self) {
    wd_target target = WD_TARGET_TNTP;
    while (strcmp(wd_target_name(target), self->words[1]) != 0) {
        target++;
    }
    return wd_convert(self->words[0], self->words[2], NULL, target, self->words[1], self->texts,
                      self->log);
}

static void converting(void) {
    write_study();
    CHECK_JOB(convert, "net.xml", "gmns", "trips.csv");
    CHECK_JOB(convert, "gmns", "xml");
    CHECK_JOB(convert, "gmns", "tntp");
}

static wd_status build_and_solve(holdings *self) {
    wd_log *log = self->log;
    wd_network *network = wd_network_create();
    WD_TRY(created(self, network));
    WD_TRY(wd_scenario_create("built", network, &self->scenario, log));
    WD_TRY(wd_network_add_node(network, "1", WD_NODE_THROUGH_ZONE, 0, 0, log));
    WD_TRY(wd_network_add_node(network, "2", WD_NODE_THROUGH_ZONE, 1, 0, log));
    WD_TRY(wd_network_add_link(network, "a", "1", "2", 1, 9, log));
    WD_TRY(wd_network_add_link(network, "b", "2", "1", 1, 9, log));
    WD_TRY(wd_network_set_delay(network, 0, WD_DELAY_TABLE, (double[]){0, 1, 1, 2}, 4, log));
    WD_TRY(wd_network_set_turn(network, 0, 1, 2, log));
    wd_demand *demand = wd_demand_create();
    WD_TRY(created(self, demand));
    WD_TRY(wd_scenario_add_class(self->scenario, "car", demand, log));
    WD_TRY(wd_scenario_edit(self->scenario, "<class name='car' pce='2'/>", log));
    for (size_t i = 0; i < 2; i++) {
        WD_TRY(wd_demand_set_trips(demand, "1", "2", 5, log));
        WD_TRY(wd_scenario_run_from(self->scenario, self->results[0], &self->results[i], log));
    }
    return WD_OK;
}

/* The methods take the oracles in turn. */
static wd_status solve_scenario(holdings *self) {
    WD_TRY(wd_scenario_read("base.xml", &self->scenario, self->log));
    wd_settings *settings = wd_scenario_settings(self->scenario);
    while (strcmp(wd_method_name(settings->method), self->words[0]) != 0) {
        settings->method++;
    }
    settings->oracle = (wd_oracle)(settings->method % 2);
    settings->max_iterations = 4;
    return wd_scenario_run(self->scenario, NULL, self->results, self->log);
}

static wd_status assign_and_verify(holdings *self) {
    double flows[2];
    WD_TRY(read_files(self));
    WD_TRY(wd_assign(self->network, self->demand, NULL, &self->results[0], self->log));
    WD_TRY(wd_result_write_flows(self->results[0], "flows", self->log));
    WD_TRY(wd_result_write_directory(self->results[0], "out", 0, self->log));
    WD_TRY(wd_flows_read("flows", self->network, flows, wd_network_link_count(self->network),
                         self->log));
    return wd_verify(self->network, self->demand, flows, 2, NULL, &self->results[1], self->log);
}

static void solving(void) {
    CHECK_JOB(build_and_solve, "in memory");
    write_study();
    for (int method = 0; method < METHOD_COUNT; method++) {
        CHECK_JOB(solve_scenario, wd_method_name((wd_method)method));
    }
    write_text("net", P_NETWORK);
    write_text("trips", P_TRIPS);
    CHECK_JOB(assign_and_verify, "net", "trips");
}

static wd_status run_file(holdings *self) {
    WD_TRY(read_scenario_file(self));
    return wd_scenario_run(self->scenario, NULL, self->results, self->log);
}

static void demand_models(void) {
    write_base_p();
    write_text("ends.csv", "zone,productions,attractions\n1,9,0\n2,0,9\n");
    write_text("other.csv", "origin,destination,cost\n1,2,30\n");
    CHECK_JOB(run_file, write_edits("<solver gap='0.01'/><class name='van' demand='trips.csv'/>"
                                    "<elastic class='car' elasticity='-0.1'/>"
                                    "<distribute class='van' beta='0.1' file='ends.csv'/>"
                                    "<mode-choice class='van' costs='other.csv' beta='0.01'/>"));
}

static void giving_way(void) {
    write_study();
    CHECK_JOB(run_file,
              write_edits("<give-way where='from == 4' to='1' to-onto='1' clear='true'/>"
                          "<give-way where='1' to='1' function='priority' follow-up='time'/>"
                          "<turn from='a' to='c' function='signal' capacity='9'/>"));
}

static void logit(void) {
    write_study();
    CHECK_JOB(run_file, write_edits("<class name='van' demand='trips.csv'/>"
                                    "<logit class='van' theta='0.5'/>"));
}

static wd_status run_variant(holdings *self) {
    WD_TRY(wd_scenario_read_variant("edit.xml", 1, &self->scenario, self->log));
    WD_TRY(wd_scenario_run(self->scenario, "base", self->results, self->log));
    WD_TRY(wd_result_json(self->results[0], &self->texts[0], self->log));
    WD_TRY(wd_result_write_directory(self->results[0], "edit", 0, self->log));
    return wd_scenario_find_result(self->scenario, "edit", 0, &self->texts[1], self->log);
}

static wd_status compare_and_rank(holdings *self) {
    WD_TRY(wd_compare(self->words[0], self->words[1], &self->comparison, self->log));
    WD_TRY(wd_comparison_json(self->comparison, self->texts, self->log));
    WD_TRY(wd_comparison_write_directory(self->comparison, "change", 0, self->log));
    WD_TRY(wd_report_rebuild(self->words, 2, self->log));
    WD_TRY(wd_rank("base", self->words, self->words, 2, &self->ranking, self->log));
    WD_TRY(wd_ranking_remove("ranks", self->log));
    return wd_ranking_write_directory(self->ranking, "ranks", 0, self->log);
}

/* The second batch resumes from the rows of the first. */
static wd_status run_batches(holdings *self) {
    wd_batch_settings *batch = wd_batch_settings_create();
    if (!batch) {
        return wd_conclude(self->log, WD_ERROR_MEMORY);
    }
    wd_status status = WD_OK;
    (void)remove("batch/edit/rows.bin");
    for (int i = 0; status == WD_OK && i < 2; i++) {
        batch->directory = "batch";
        batch->flags = WD_BATCH_RANKING_ONLY | WD_WRITE_NO_REPORT;
        wd_ranking_destroy(self->ranking);
        status = wd_batch_run(batch, self->words[0], &self->ranking, self->log);
    }
    wd_batch_settings_destroy(batch);
    return status;
}

static void batches(void) {
    write_base("<node id='1'/><node id='2'/><link id='a' from='1' to='2' time='1' capacity='9'/>",
               "1,2,7\n");
    write_edits("<sweep name='t' values='1 2'/><set link='a' toll='{t}'/>");
    REQUIRE(run_command("wardrop run base.xml -o batch --no-report").status == 0);
    CHECK_JOB(run_batches, "edit.xml");
}

static wd_status update_and_go_back(holdings *self) {
    wd_log *log = self->log;
    wd_scenario *scenario = NULL;
    double values[4];
    WD_TRY(wd_variants_read("edit.xml", &self->variants, log));
    WD_TRY(wd_variants_make(self->variants, 0, &scenario, log));
    WD_TRY(wd_workspace_create(scenario, &self->workspace, log));
    wd_workspace *workspace = self->workspace;
    WD_TRY(wd_warm_start_read("base", &self->start, log));
    wd_workspace_start_from(workspace, self->start);
    WD_TRY(wd_workspace_solve(workspace, log));
    WD_TRY(wd_workspace_get_skim(workspace, 0, WD_SKIM_TIME, values, 4, log));
    WD_TRY(wd_workspace_save(workspace, &self->checkpoint, log));
    WD_TRY(wd_workspace_get_trips(workspace, 0, values, 4, log));
    WD_TRY(wd_workspace_set_trips(workspace, 1, values, 4, log));
    WD_TRY(wd_workspace_set_link_values(workspace, WD_LINK_TOLL, values, 4, log));
    WD_TRY(wd_workspace_set_closed(workspace, 0, (bool[4]){false, true}, 4, log));
    WD_TRY(wd_workspace_set_class_tolls(workspace, 1, values, 4, log));
    WD_TRY(wd_workspace_solve(workspace, log));
    WD_TRY(wd_variants_make(self->variants, 1, &scenario, log));
    WD_TRY(wd_workspace_set_scenario(workspace, scenario, log));
    WD_TRY(wd_workspace_restore(workspace, self->checkpoint, log));
    WD_TRY(wd_workspace_copy_from(workspace, workspace, log));
    WD_TRY(wd_workspace_solve(workspace, log));
    return wd_workspace_result(workspace, self->results, log);
}

static wd_status differentiate(holdings *self) {
    wd_gradient *gradient = NULL;
    double cells[4];
    WD_TRY(wd_scenario_read("base.xml", &self->scenario, self->log));
    wd_scenario *scenario = self->scenario;
    self->scenario = NULL;
    WD_TRY(wd_workspace_create(scenario, &self->workspace, self->log));
    WD_TRY(wd_scenario_edit(
        scenario, "<class name='van' demand='trips.csv' pce='2'/><sensitivity/>", self->log));
    WD_TRY(wd_workspace_solve(self->workspace, self->log));
    WD_TRY(wd_workspace_differentiate_by_class(self->workspace, (double[8]){1, 2, 3}, 8, &gradient,
                                               self->log));
    wd_status status = wd_gradient_get_trips(gradient, 0, cells, 4, self->log);
    wd_gradient_destroy(gradient);
    WD_TRY(status);
    return wd_workspace_result(self->workspace, self->results, self->log);
}

static wd_status decide(holdings *self) {
    WD_TRY(wd_scenario_read("base.xml", &self->scenario, self->log));
    WD_TRY(wd_scenario_edit(self->scenario, self->words[0], self->log));
    return wd_scenario_optimise(self->scenario, self->results, self->log);
}

static void tolls_and_capacities(void) {
    write_base_p();
    CHECK_JOB(decide,
              "<solver toll-factor='1'/><delay formula='time * (1 + flow / capacity)'/><optimise "
              "starts='1'/>"
              "<decide link='A' what='toll' max='1'/><decide link='B' what='capacity' max='1'/>");
    CHECK_JOB(decide,
              "<solver toll-factor='1'/><decide what='toll'/><optimise least-revenue='true'/>");
    CHECK_JOB(decide,
              "<solver toll-factor='1'/><class name='van' demand='trips.csv' toll-factor='2'/>"
              "<decide what='toll'/><optimise least-revenue='true'/>");
}

static void studies(void) {
    write_study();
    solve_into("base.xml", "base");
    CHECK_JOB(run_variant, "edit.xml");
    CHECK_JOB(update_and_go_back, "workspace");
    CHECK_JOB(differentiate, "gradient");
    write_text("choice.xml",
               "<scenario base='base.xml'><logit theta='1'/><distribute beta='0.1'/></scenario>");
    solve_into("choice.xml", "choice");
    CHECK_JOB(compare_and_rank, "choice", "edit");
    write_text("plain.xml", "<network><node id='1'/><node id='3'/><link id='a' from='1' to='3' "
                            "time='1' capacity='9'/></network>");
    CHECK_JOB(read_files, "plain.xml", "edit/select_link_trips.omx", "matrix", "car_b");
}

static wd_status run_second_period(holdings *self) {
    WD_TRY(wd_variants_read(self->words[0], &self->variants, self->log));
    WD_TRY(wd_variants_make(self->variants, 1, &self->scenario, self->log));
    return wd_scenario_run(self->scenario, NULL, self->results, self->log);
}

static wd_status add_up_periods(holdings *self) {
    static const double FACTORS[] = {1, 2};
    WD_TRY(wd_add_up_periods("out/edit", self->words, FACTORS, 2, &self->daily, self->log));
    WD_TRY(wd_daily_remove("out/edit", self->log));
    return wd_daily_write_directory(self->daily, "out/edit", self->texts, self->log);
}

static void periods_and_subareas(void) {
    write_study();
    write_edits("<period name='AM' hours='1'/><period name='PM' hours='2'/><group by='type'/>"
                "<during period='PM'><turn from='a' to='c' formula='flow / 9 + b'/>"
                "<select set='s' link='b'/><select set='t' link='c' match='all'/>"
                "<skims intrazonal-share='0.5'/><subarea polygon='0.5,-1 3,-1 1,5'/></during>");
    REQUIRE(run_command("wardrop run edit.xml -o out --no-report").status == 0);
    CHECK_JOB(run_second_period, "edit.xml");
    CHECK_JOB(add_up_periods, "AM", "PM");
}

static wd_status baseline(holdings *self) {
    WD_TRY(created(self, self->models = wd_baseline_settings_create()));
    self->models->exports = true;
    self->models->tolerance = 0.01;
    WD_TRY(wd_scenario_read("base.xml", &self->scenario, self->log));
    WD_TRY(wd_scenario_baseline(self->scenario, self->models, self->results, self->log));
    return wd_result_write_model(self->results[0], self->words[0], self->log);
}

static void baselines(void) {
    write_study();
    CHECK_JOB(baseline, "model.lp");
}

static wd_status search_and_write(holdings *self) {
    WD_TRY(wd_scenario_read("edit.xml", &self->scenario, self->log));
    WD_TRY(strcmp(self->words[0], "estimate") == 0
               ? wd_scenario_estimate(self->scenario, self->results, self->log)
               : wd_scenario_optimise(self->scenario, self->results, self->log));
    return wd_result_write_directory(self->results[0], "found", WD_WRITE_NO_REPORT, self->log);
}

static void searches(void) {
    write_base_p();
    write_text("counts.csv", "link_id,count\nA,200\nB,100\n");
    write_edits("<counts file='counts.csv'/><estimate holdout='0.5'/>");
    CHECK_JOB(search_and_write, "estimate");
    write_edits(
        "<solver toll-factor='1'/><decide link='A' what='toll' max='2'/><optimise starts='1'/>");
    CHECK_JOB(search_and_write, "tolls");
    write_edits(
        "<project name='p' cost='1'><set link='A' capacity='200'/></project><budget total='1'/>"
        "<project name='q' cost='1'><link id='C' from='1' to='2' time='9' "
        "capacity='9'/></project>");
    CHECK_JOB(search_and_write, "projects");
}

static void gis_files(void) {
    write_dbase("net.dbf", "NNNNC", "from,to,time,capacity,NAME~1\n1,2,5,9,Caf\xE9\n");
    write_text("net.ctf", "Name;Alias\nNAME;NAME~1\n");
    write_dbase("od.dbf", "NNN", "ZONE,F1,F2\n1,0,3\n2,0,0\n");
#ifdef HAS_GDAL
    write_text("net.csv", "from,to,time,capacity\n1,2,5,9\n");
    REQUIRE(run_command("ogr2ogr net.xlsx net.csv").status == 0);
    CHECK_JOB(read_files, "net.dbf#net", "od.dbf");
    CHECK_JOB(read_files, "net.xlsx");
    CHECK_JOB(convert, "net.dbf", "gpkg", "od.dbf");
#else
    CHECK(run_command("wardrop check net.dbf").status == 2);
#endif
}

TESTS(TEST(gis_files), TEST(reading), TEST(reading_agency_packages), TEST(reading_link_tables),
      TEST(converting), TEST(solving), TEST(giving_way), TEST(logit), TEST(demand_models),
      TEST(studies), TEST(batches), TEST(periods_and_subareas), TEST(baselines), TEST(searches),
      TEST(tolls_and_capacities));
