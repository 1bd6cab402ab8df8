/* Applies projects, and finds out whether their designs can share a graph. */
#include "optimise/projects/catalogue.h"

#include "model/copy.h"

wd_status wd_apply_edit(wd_scenario *scenario, const wd_element *edit) {
    wd_xml_target target = {.scenario = scenario, .network = scenario->own_network};
    return edit->rule->read(&target, edit);
}

static wd_status build_project(const wd_catalogue *self, size_t project, wd_scenario *scenario,
                               wd_log *log) {
    for (size_t i = 0; i < self->projects->list.items[project].edit_count; i++) {
        const wd_element edit = wd_project_element(self->projects, project, i, log);
        WD_TRY(wd_apply_edit(scenario, &edit));
    }
    return WD_OK;
}

wd_status wd_pass_over_project(const wd_catalogue *self, size_t project, wd_draft_design *draft,
                               wd_log *log) {
    const wd_network *network = draft->scenario->network;
    size_t link = network->links.count;
    for (size_t i = 0; self->shares_graph && i < self->projects->list.items[project].edit_count;
         i++) {
        const wd_element edit = wd_project_element(self->projects, project, i, log);
        if (edit.rule == &WD_XML_NODE || edit.rule == &WD_XML_LINK ||
            edit.rule == &WD_XML_LINK_ATTRIBUTE) {
            WD_TRY(wd_apply_edit(draft->scenario, &edit));
        }
    }
    for (; link < network->links.count; link++) {
        WD_TRY(WD_PUSH(draft->unbuilt, (int32_t)link) ? WD_OK : WD_ERROR_MEMORY);
    }
    return WD_OK;
}

wd_status wd_finish_design(wd_draft_design *draft, wd_status status, wd_scenario **scenario) {
    for (size_t i = 0; i < draft->unbuilt.count; i++) {
        draft->scenario->own_network->links.items[draft->unbuilt.items[i]].closed = true;
    }
    free(draft->unbuilt.items);
    *scenario = status == WD_OK ? draft->scenario : NULL;
    if (status != WD_OK) {
        wd_scenario_destroy(draft->scenario);
    } else {
        wd_scenario_settle_period(*scenario, WD_NOWHERE, NULL);
    }
    return status;
}

static wd_status apply_design(const wd_catalogue *self, wd_project_set design,
                              wd_scenario **scenario, wd_log *log) {
    wd_draft_design draft = {0};
    wd_status status = wd_scenario_copy(self->base, &draft.scenario);
    for (size_t i = 0; status == WD_OK && i < self->projects->list.count; i++) {
        status = wd_set_has(design, i) ? build_project(self, i, draft.scenario, log)
                                       : wd_pass_over_project(self, i, &draft, log);
    }
    return wd_finish_design(&draft, status, scenario);
}

/* An edit may be refused for a link that the design does not really have. */
wd_status wd_make_design(const wd_catalogue *self, wd_project_set design, wd_scenario **scenario,
                         wd_log *log) {
    wd_status status = apply_design(self, design, scenario, log);
    if (status != WD_ERROR_INPUT || !self->shares_graph) {
        return status;
    }
    wd_catalogue unshared = *self;
    unshared.shares_graph = false;
    return apply_design(&unshared, design, scenario, log);
}

bool wd_edit_depends_on_new_links(const wd_catalogue *self, const wd_element *edit) {
    if (edit->rule == &WD_XML_LINK) {
        return false;
    }
    bool both_ways = wd_xml_text(edit, "both-ways") != NULL;
    if (both_ways && (wd_xml_text(edit, "type") || wd_xml_text(edit, "where"))) {
        return true; /* a new link would bring in its opposite */
    }
    bool goes_by_nodes = wd_xml_text(edit, edit->rule == &WD_XML_TURN ? "via" : "from") ||
                         edit->rule == &WD_XML_TURNS;
    return self->may_add_parallel_links && (both_ways || goes_by_nodes);
}

static wd_status find_parallel_links(wd_catalogue *self, wd_network *network) {
    WD_TRY(wd_network_index_links(network));
    self->may_add_parallel_links = false;
    for (size_t i = self->base->network->links.count; i < network->links.count; i++) {
        const wd_link *link = &network->links.items[i];
        size_t probe = 0;
        (void)wd_next_link_between(network, link->from, link->to, &probe);
        self->may_add_parallel_links |=
            wd_next_link_between(network, link->from, link->to, &probe) >= 0;
    }
    return WD_OK;
}

/* All nodes and links cannot be added at once if, say, two projects use the same id. */
static wd_status try_to_share_graph(wd_catalogue *self) {
    wd_scenario *whole = NULL;
    self->shares_graph = self->may_add_parallel_links = true;
    wd_status status = apply_design(self, (wd_project_set){0}, &whole, NULL);
    if (status != WD_OK) {
        self->shares_graph = false;
        return status == WD_ERROR_MEMORY ? status : WD_OK;
    }
    status = find_parallel_links(self, whole->own_network);
    wd_scenario_destroy(whole);
    for (size_t project = 0; project < self->projects->list.count; project++) {
        for (size_t i = 0; i < self->projects->list.items[project].edit_count; i++) {
            const wd_element edit = wd_project_element(self->projects, project, i, NULL);
            self->shares_graph &= !wd_edit_depends_on_new_links(self, &edit);
        }
    }
    return status;
}

/* Applies a design's edits as a scenario file would, with all warnings. */
static wd_status rehearse(const wd_catalogue *self, wd_project_set design, wd_log *log) {
    wd_scenario *scenario = NULL;
    WD_TRY(wd_scenario_copy(self->base, &scenario));
    wd_direction_choices directions = {0};
    wd_xml_target target = {
        .scenario = scenario, .network = scenario->own_network, .directions = &directions};
    wd_status status = WD_OK;
    WD_FOR_EACH_PROJECT(project, design) {
        for (size_t i = 0; i < self->projects->list.items[project].edit_count; i++) {
            const wd_element edit = wd_project_element(self->projects, project, i, log);
            WD_TRY_OR_CLEAN_UP(edit.rule->read(&target, &edit));
        }
    }
    status = wd_warn_of_directions(&directions, scenario->network, log);
cleanup:
    free(directions.items);
    wd_scenario_destroy(scenario);
    return status;
}

wd_status wd_catalogue_build(wd_catalogue *self, wd_scenario *base,
                             const wd_constraints *constraints, wd_log *log) {
    *self = (wd_catalogue){.projects = constraints->projects, .base = base};
    wd_projects_release(&base->projects);
    base->canonical_text.count = 0; /* which would only be copied */
    for (size_t i = 0; i < self->projects->list.count; i++) {
        if (self->projects->list.items[i].edit_count == 0) {
            wd_warn(log, wd_project_place(self->projects, i),
                    "the project %.60s changes nothing; put its edits between its tags",
                    wd_project_name(self->projects, i));
        }
        WD_TRY(rehearse(self, constraints->needs[i], log));
    }
    return try_to_share_graph(self);
}

void wd_catalogue_release(wd_catalogue *self) {
    wd_scenario_destroy(self->base);
}
