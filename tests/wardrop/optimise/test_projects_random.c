/* The search for projects against brute force, on random networks with random edits of every kind.
 * Brute force applies the edits as text to a new scenario, and solves it from a cold start. */
#include <math.h>
#include <stdlib.h>

#include "analysis/result.h"
#include "equilibrium/workspace.h"
#include "helpers/files.h"
#include "helpers/random.h"
#include "helpers/random_scenario.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "model/copy.h"
#include "optimise/projects/relaxation.h"
#include "optimise/projects/time_bounds.h"

enum {
    PROJECTS = 5,
    DESIGNS = 1 << PROJECTS,
    SEEDS = 50,
    EDIT_KINDS = 20
};

static const double TOLERANCE = 1e-6;

typedef struct {
    wd_scenario *base;
    wd_scenario *scenario; /* the same with the projects */
    const char *edits[PROJECTS];
    int costs[PROJECTS];
    int budget;
    unsigned needs[PROJECTS]; /* as bits */
    unsigned excludes[PROJECTS];
    double times[DESIGNS];         /* infinite unless the design is allowed and feasible */
    wd_workspace *solved[DESIGNS]; /* NULL unless it is allowed */
} instance;

static const char *random_turn(generator *random, const wd_network *network, size_t from) {
    const char *rule = random_below(random, 3) ? "penalty='3'" : "ban='true'";
    for (size_t to = 0; to < network->links.count; to++) {
        const wd_link *link = &network->links.items[to];
        if (link->from == network->links.items[from].to &&
            !network->nodes.items[link->from].delay) {
            return format_text("<turn from='L%zu' to='L%zu' %s/>", from, to,
                               random_below(random, 4) ? rule : "penalty='0'");
        }
    }
    return "";
}

/* Few links are edited, so that projects often meet on one. */
static const char *random_edit(generator *random, const wd_network *network, int number) {
    int links = (int)network->links.count;
    int link = random_below(random, 2) ? random_below(random, 3) : random_below(random, links);
    double factor = random_between(random, 0.3, 2.5);
    const char *const choices[EDIT_KINDS] = {
        format_text("<close link='L%d'/>", link),
        format_text("<open link='L%d'/>", link),
        format_text("<close link='L%d' class='c0'/>", link),
        format_text("<scale link='L%d' capacity='%g'/>", link, factor),
        format_text("<scale link='L%d' time='%g'/>", link, factor),
        format_text("<scale link='L%d' speed='%g' lanes='2'/>", link, factor),
        format_text("<set link='L%d' time='%g'/>", link, 3 * factor),
        format_text("<set link='L%d' preload='%g'/>", link, 20 * factor),
        format_text("<set link='L%d' toll='%g'/>", link, factor),
        format_text("<set link='L%d' time='30 / (1 + time)'/>", link),
        format_text("<scale link='L%d' class='c0' time='%g'/>", link, 1 + factor),
        format_text("<scale where='time gt %g' time='0.4'/>", 3 * factor),
        format_text("<delay link='L%d' formula='time + flow / %g'/>", link, 100 * factor),
        format_text("<scale-demand origin='Z0' factor='%g'/>", 0.5 + factor / 3),
        format_text("<class name='c0' scale='%g'/>", 0.7 + factor / 5),
        random_turn(random, network, (size_t)link)};
    const char *choice = choices[random_below(random, EDIT_KINDS)];
    if (choice) {
        return choice;
    }
    return format_text("<link id='new%d' from='%s' to='%s' time='%g' capacity='%g'/>", number,
                       wd_network_link_from(network, (size_t)link),
                       wd_network_link_to(network, (size_t)random_below(random, links)), factor,
                       random_between(random, 20, 200));
}

static const char *random_project(instance *self, generator *random, int project) {
    int other = (project + 1 + random_below(random, PROJECTS - 1)) % PROJECTS;
    const char *relation = "";
    self->edits[project] =
        format_text("%s%s", random_edit(random, self->base->network, 2 * project),
                    random_edit(random, self->base->network, 2 * project + 1));
    self->costs[project] = random_below(random, 5);
    if (project == 1 && random_below(random, 2)) {
        self->needs[project] = 1U << other;
        relation = format_text("needs='p%d'", other);
    } else if (project == 3 && other != 1 && random_below(random, 2)) {
        self->excludes[project] = 1U << other;
        relation = format_text("excludes='p%d'", other);
    }
    return format_text("<project name='p%d' cost='%d' %s>%s</project>", project,
                       self->costs[project], relation, self->edits[project]);
}

static bool is_allowed(const instance *self, unsigned design) {
    int cost = 0;
    for (int i = 0; i < PROJECTS; i++) {
        if (design >> i & 1) {
            cost += self->costs[i];
            if ((self->needs[i] & ~design) || (self->excludes[i] & design)) {
                return false;
            }
        }
    }
    return cost <= self->budget;
}

static wd_workspace *solve(wd_scenario *scenario, double gap) {
    wd_workspace *workspace = NULL;
    scenario->settings->gap = gap;
    scenario->settings->proportional = gap < 1e-11;
    REQUIRE(wd_workspace_create(scenario, &workspace, NULL) == WD_OK);
    if (wd_workspace_solve(workspace, NULL) != WD_OK) {
        wd_workspace_destroy(workspace);
        return NULL;
    }
    return workspace;
}

static size_t stranded_pairs(const wd_workspace *workspace) {
    size_t count = 0;
    for (size_t i = 0; i < workspace->problem.class_count; i++) {
        count += workspace->problem.classes[i].trips.unreachable_pairs;
    }
    return count;
}

/* Returns how many OD pairs the base strands. */
static size_t solve_all_designs(instance *self) {
    size_t allowed = 0;
    for (unsigned design = 0; design < DESIGNS; design++) {
        self->times[design] = INFINITY;
        if (!is_allowed(self, design)) {
            continue;
        }
        wd_scenario *scenario = NULL;
        REQUIRE(wd_scenario_copy(self->base, &scenario) == WD_OK);
        for (int i = 0; i < PROJECTS; i++) {
            REQUIRE(wd_scenario_edit(scenario, design >> i & 1 ? self->edits[i] : "", NULL) ==
                    WD_OK);
        }
        wd_workspace *workspace = solve(scenario, 1e-12);
        REQUIRE(workspace);
        allowed = design == 0 ? stranded_pairs(workspace) : allowed;
        if (stranded_pairs(workspace) <= allowed) {
            self->times[design] = workspace->solution.summary.total_time;
        }
        self->solved[design] = workspace;
    }
    return allowed;
}

/* Every other scenario routes by time alone, so that loose solves can rule designs out. */
static wd_scenario *random_base(unsigned seed) {
    wd_scenario *scenario = random_scenario(seed, 8);
    if (seed % 2 == 0) {
        bool u_turns = scenario->settings->u_turns;
        wd_ask_for_least_time(scenario);
        scenario->settings->objective = WD_OBJECTIVE_USER;
        scenario->settings->u_turns = u_turns;
    }
    scenario->settings->gap = 1e-12;
    return scenario;
}

static instance random_instance(unsigned seed) {
    generator random = {seed};
    instance self = {.base = random_base(seed), .budget = 5 + random_below(&random, 8)};
    REQUIRE(wd_scenario_copy(self.base, &self.scenario) == WD_OK);
    for (int i = 0; i < PROJECTS; i++) {
        REQUIRE(wd_scenario_edit(self.scenario, random_project(&self, &random, i), NULL) == WD_OK);
    }
    REQUIRE(wd_scenario_edit(self.scenario, format_text("<budget total='%d'/>", self.budget),
                             NULL) == WD_OK);
    return self;
}

static int by_value(const void *one, const void *other) {
    double first = *(const double *)one;
    double second = *(const double *)other;
    return (first > second) - (first < second);
}

static void check_time(double time, double expected) {
    CHECK(isfinite(expected));
    CHECK_NEAR(time, expected, TOLERANCE * expected);
}

static void check_search(instance *self) {
    wd_log *log = wd_log_create(NULL, NULL);
    wd_result *result = NULL;
    wd_status status = wd_scenario_optimise(self->scenario, &result, log);
    CHECK_TEXT(status == WD_OK ? "" : wd_log_error(log), "");
    REQUIRE(status == WD_OK);
    const wd_optimisation *found = wd_result_optimisation(result);
    unsigned built = 0;
    for (size_t i = 0; i < found->project_count; i++) {
        built |= 1U << (found->projects[i][1] - '0');
    }
    CHECK(found->proved);
    check_time(found->objective, self->times[built]);
    check_time(found->objective_before, self->times[0]);
    qsort(self->times, DESIGNS, sizeof self->times[0], by_value);
    check_time(found->lower_bound, self->times[0]);
    const wd_table_view *designs = NULL;
    for (size_t i = 0; i < result->tables.views.count; i++) {
        const wd_table_view *table = result->tables.views.items[i].table;
        designs = table && strcmp(table->info.name, "designs") == 0 ? table : designs;
    }
    REQUIRE(designs);
    const wd_column_view *objectives = designs->columns.items[1];
    for (size_t rank = 0; rank < 5 && isfinite(self->times[rank]); rank++) {
        REQUIRE(rank < designs->info.row_count);
        check_time(objectives->cell(objectives, rank).real, self->times[rank]);
    }
    wd_result_destroy(result);
    wd_log_destroy(log);
}

/* The first class's time on a link, which is infinite if it may not use it. */
static double time_on(const wd_problem *problem, const char *id, double flow) {
    int32_t link = wd_ids_find(&problem->scenario->network->link_ids, wd_slice_of(id));
    for (int32_t arc = 0; link >= 0 && arc < problem->graph.arc_count; arc++) {
        if (problem->graph.link[arc] == link && !problem->classes[0].barred[arc]) {
            wd_problem plain = *problem;
            plain.marginal = false;
            return wd_problem_time(&plain, arc, flow).value + problem->classes[0].extra_times[arc];
        }
    }
    return INFINITY;
}

/* A bound has slack that would hide a link which is a little too slow. */
static void check_no_link_is_slower(const wd_problem *relaxed, const wd_problem *design) {
    const wd_network *network = design->scenario->network;
    bool holds = true;
    for (size_t link = 0; link < network->links.count; link++) {
        const char *id = wd_network_link_id(network, link);
        holds &= time_on(relaxed, id, 0) <= time_on(design, id, 0) * (1 + 1e-12) &&
                 time_on(relaxed, id, 50) <= time_on(design, id, 50) * (1 + 1e-12);
    }
    CHECK(holds);
}

/* Checks a choice's bound, with its losses, on each of its designs. Returns whether it has one. */
static bool check_bound(const instance *self, const wd_catalogue *catalogue, wd_choice choice,
                        size_t stranded) {
    wd_relaxation relaxation;
    REQUIRE(wd_relax(catalogue, choice, &relaxation) == WD_OK);
    if (!relaxation.scenario) {
        CHECK(wd_set_has(choice.undecided, relaxation.obstacle));
        return false;
    }
    wd_ask_for_least_time(relaxation.scenario);
    wd_workspace *workspace = solve(relaxation.scenario, 1e-6);
    bool has_bound = workspace && stranded_pairs(workspace) == stranded;
    double losses[500];
    for (unsigned design = 0; has_bound && design < DESIGNS; design++) {
        REQUIRE(workspace->scenario->network->links.count <= COUNT(losses));
        wd_least_time_losses(workspace, losses);
        double bound = wd_least_time_bound(workspace);
        WD_FOR_EACH_PROJECT(i, choice.undecided) {
            wd_link_range links = relaxation.new_links[i];
            for (size_t link = links.first; !(design >> i & 1) && link < links.end; link++) {
                bound += losses[link];
            }
        }
        if ((design & ~choice.undecided.words[0]) == choice.built.words[0]) {
            CHECK_AT_MOST(bound, self->times[design] * (1 + 1e-9));
            if (self->solved[design]) {
                check_no_link_is_slower(&workspace->problem, &self->solved[design]->problem);
            }
        }
    }
    wd_workspace_destroy(workspace);
    return has_bound;
}

static size_t check_bounds(const instance *self, unsigned seed, size_t stranded) {
    generator random = {seed};
    wd_constraints constraints;
    wd_catalogue catalogue;
    wd_scenario *base = NULL;
    size_t count = 0;
    REQUIRE(wd_scenario_copy(self->scenario, &base) == WD_OK);
    REQUIRE(wd_constraints_build(&constraints, &self->scenario->projects, NULL) == WD_OK);
    REQUIRE(wd_catalogue_build(&catalogue, base, &constraints, NULL) == WD_OK);
    for (int i = 0; i < 12; i++) {
        uint64_t undecided = 1 + (uint64_t)random_below(&random, DESIGNS - 1);
        wd_choice choice = {{{(uint64_t)random_below(&random, DESIGNS) & ~undecided}},
                            {{undecided}}};
        count += check_bound(self, &catalogue, choice, stranded);
    }
    wd_catalogue_release(&catalogue);
    return count;
}

static void the_search_and_its_bounds_agree_with_brute_force(void) {
    size_t bounds = 0;
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        instance self = random_instance(seed);
        bounds += check_bounds(&self, seed, solve_all_designs(&self));
        self.scenario->settings->threads = 1 + seed % 2;
        check_search(&self);
        for (size_t i = 0; i < DESIGNS; i++) {
            wd_workspace_destroy(self.solved[i]);
        }
        wd_scenario_destroy(self.base);
        wd_scenario_destroy(self.scenario);
    }
    CHECK(bounds > SEEDS);
}

static void a_loose_solve_bounds_the_total_time_of_the_equilibrium(void) {
    for (unsigned seed = 2; seed <= 2 * SEEDS; seed += 2) {
        wd_workspace *exact = solve(random_base(seed), 1e-13);
        REQUIRE(exact);
        double time = exact->solution.summary.total_time;
        CHECK_NEAR(wd_equilibrium_time_bound(exact), time, 1e-4 * time);
        for (int digits = 0; digits < 6; digits++) {
            wd_workspace *loose = solve(random_base(seed), pow(10, -digits) / 2);
            REQUIRE(loose && wd_can_bound_equilibrium_time(&loose->problem));
            CHECK_AT_MOST(wd_equilibrium_time_bound(loose), time * (1 + 1e-9));
            wd_workspace_destroy(loose);
        }
        wd_workspace_destroy(exact);
    }
}

TESTS(TEST(the_search_and_its_bounds_agree_with_brute_force),
      TEST(a_loose_solve_bounds_the_total_time_of_the_equilibrium));
