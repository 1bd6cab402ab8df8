/* Applies the built and the undecided projects in file order, and after each undecided one takes
 * back what it made worse. A link whose values then depend on a decision is "uncertain": it holds
 * the best that each could be. Setting or scaling such a value by a number keeps it the best, but
 * an edit that reads it does not, and so ends the attempt. */
#include "optimise/projects/relaxation.h"

#include <math.h>
#include <strings.h>

#include "formats/xml/link_amounts.h"
#include "model/copy.h"
#include "support/deep_copy.h"

/* The columns that can be uncertain. */
static const char *const VALUES[] = {"capacity", "lanes", "length", "preload",
                                     "time",     "speed", "toll"};

/* The members that are projects are WD_NO_PROJECT for none. */
typedef struct {
    const wd_catalogue *catalogue;
    wd_draft_design draft;
    WD_LIST(size_t) uncertain_by; /* by link, as far as any is uncertain: a project */
    size_t changer;               /* a project that made some link uncertain */
    size_t adder;                 /* an undecided one that added links */
    size_t obstacle;
    wd_link_numbers unordered; /* links of which neither state need be the faster */
    size_t unorderer;          /* a project that made one so */
} relaxer;

/* What a project may change, as it was before. */
typedef struct {
    WD_LIST(wd_link) links;
    WD_LIST(wd_node) nodes;
    WD_LIST(double) mode_times;
    WD_LIST(wd_class) classes; /* only their terms are its own */
    size_t turn_count;
} snapshot;

static bool take_snapshot(const wd_scenario *scenario, snapshot *old) {
    const wd_network *network = scenario->network;
    bool whole = true;
    *old = (snapshot){{network->links.items, network->links.count, 0},
                      {network->nodes.items, network->nodes.count, 0},
                      {network->mode_times.items, network->mode_times.count, 0},
                      {scenario->classes.items, scenario->classes.count, 0},
                      network->turns.count};
    WD_COPY_LIST(old->links, &whole);
    WD_COPY_LIST(old->nodes, &whole);
    WD_COPY_LIST(old->mode_times, &whole);
    WD_COPY_LIST(old->classes, &whole);
    for (size_t i = 0; i < old->classes.count; i++) {
        WD_COPY_LIST(old->classes.items[i].terms, &whole);
    }
    return whole;
}

static void release_snapshot(snapshot *old) {
    for (size_t i = 0; i < old->classes.count; i++) {
        free(old->classes.items[i].terms.items);
    }
    free(old->links.items);
    free(old->nodes.items);
    free(old->mode_times.items);
    free(old->classes.items);
}

static void note_obstacle(relaxer *self, size_t project) {
    self->obstacle = self->obstacle == WD_NO_PROJECT ? project : self->obstacle;
}

static wd_status note_uncertain(relaxer *self, size_t link, size_t project) {
    while (self->uncertain_by.count <= link) {
        WD_TRY(WD_PUSH(self->uncertain_by, WD_NO_PROJECT) ? WD_OK : WD_ERROR_MEMORY);
    }
    self->uncertain_by.items[link] = self->changer = project;
    return WD_OK;
}

static bool differ(double one, double other) {
    return one != other && !(isnan(one) && isnan(other));
}

static bool functions_differ(const wd_link *one, const wd_link *other) {
    const wd_delay *first = &one->delay;
    const wd_delay *second = &other->delay;
    return first->kind != second->kind || first->formula != second->formula ||
           first->table != second->table || differ(first->a, second->a) ||
           differ(first->b, second->b) || differ(first->b_over, second->b_over) ||
           one->unlimited != other->unlimited;
}

/* A built-in function rises with the free-flow time and the preload, and falls with the capacity.
 * Nothing is known of a formula, and a table's factors may be below 1, which upsets extra times. */
static wd_status relax_link(relaxer *self, size_t project, size_t index, const wd_link *old) {
    wd_link *link = &self->draft.scenario->own_network->links.items[index];
    wd_delay *delay = &link->delay;
    bool time_differs = delay->free_time != old->delay.free_time;
    bool values_differ = time_differs || delay->capacity != old->delay.capacity ||
                         link->preload != old->preload || link->length != old->length ||
                         link->toll != old->toll || differ(link->lanes, old->lanes);
    link->closed &= old->closed;
    if (functions_differ(link, old) || (values_differ && delay->formula > 0) ||
        (time_differs && delay->table)) {
        self->unorderer = project;
        return WD_PUSH(self->unordered, (int32_t)index) ? note_uncertain(self, index, project)
                                                        : WD_ERROR_MEMORY;
    }
    if (!values_differ) {
        return WD_OK;
    }
    delay->capacity = fmax(delay->capacity, old->delay.capacity);
    delay->free_time = fmin(delay->free_time, old->delay.free_time);
    link->preload = fmin(link->preload, old->preload);
    link->length = fmin(link->length, old->length);
    return note_uncertain(self, index, project);
}

static wd_status relax_terms(relaxer *self, size_t project, size_t index, const snapshot *old) {
    wd_class *traffic = &self->draft.scenario->classes.items[index];
    for (size_t link = 0; link < traffic->terms.count && link < old->links.count; link++) {
        wd_link_terms *terms = &traffic->terms.items[link];
        wd_link_terms before = wd_class_terms(&old->classes.items[index], link);
        terms->barred &= before.barred;
        if (terms->has_time != before.has_time || terms->speed != before.speed ||
            terms->time != before.time) {
            /* With no time of its own, a class is as fast as the link. */
            terms->has_time = true;
            terms->time = terms->speed = 0;
            WD_TRY(note_uncertain(self, link, project));
        }
    }
    return WD_OK;
}

static wd_status take_back_harm(relaxer *self, size_t project, const snapshot *old) {
    wd_network *network = self->draft.scenario->own_network;
    for (size_t i = 0; i < old->links.count; i++) {
        WD_TRY(relax_link(self, project, i, &old->links.items[i]));
    }
    for (size_t i = 0; i < old->classes.count; i++) {
        WD_TRY(relax_terms(self, project, i, old));
    }
    for (size_t i = 0; i < old->mode_times.count; i++) {
        network->mode_times.items[i] = fmin(network->mode_times.items[i], old->mode_times.items[i]);
    }
    for (size_t i = 0; i < old->nodes.count; i++) {
        if (network->nodes.items[i].delay != old->nodes.items[i].delay) {
            network->nodes.items[i].delay = 0;
        }
    }
    for (size_t i = old->turn_count; i < network->turns.count; i++) {
        network->turns.items[i].penalty = 0;
        network->turns.items[i].delay = 0;
    }
    return WD_OK;
}

/* Whether a formula may name a column that can be uncertain. It errs towards yes. */
static bool may_name_value(const char *formula) {
    for (; formula && *formula; formula++) {
        for (size_t i = 0; i < WD_COUNT(VALUES); i++) {
            if (strncasecmp(formula, VALUES[i], strlen(VALUES[i])) == 0) {
                return true;
            }
        }
    }
    return false;
}

/* Whether an edit does more with the values of its links than set or scale them by numbers. */
static bool reads_values(const wd_element *edit) {
    if (edit->rule != &WD_XML_SET && edit->rule != &WD_XML_SCALE) {
        return edit->rule == &WD_XML_DELAY || edit->rule == &WD_XML_ATTRIBUTE;
    }
    bool reads = false;
    for (size_t i = 0; i < WD_COUNT(VALUES); i++) {
        reads |= wd_xml_is_formula(edit, VALUES[i]);
    }
    bool gives_speed = wd_xml_text(edit, "speed") != NULL;
    return reads || (edit->rule == &WD_XML_SET && (wd_xml_text(edit, "lanes") || gives_speed)) ||
           (wd_xml_text(edit, "class") && (wd_xml_text(edit, "time") || gives_speed));
}

/* A wd_link_visitor. */
static wd_status check_certain(void *state, int32_t link) {
    relaxer *self = state;
    if ((size_t)link < self->uncertain_by.count) {
        note_obstacle(self, self->uncertain_by.items[link]);
    }
    return WD_OK;
}

/* Notes an obstacle if what the edit does depends on an earlier undecided project. */
static wd_status check_edit(relaxer *self, const wd_element *edit) {
    if (self->adder != WD_NO_PROJECT && wd_edit_depends_on_new_links(self->catalogue, edit)) {
        note_obstacle(self, self->adder);
    }
    if (self->changer == WD_NO_PROJECT) {
        return WD_OK;
    }
    bool reads = reads_values(edit);
    const char *where = wd_xml_text(edit, "where");
    if (where && self->unorderer != WD_NO_PROJECT) {
        note_obstacle(self, self->unorderer); /* it could name a function's parameters */
    }
    if (may_name_value(where) || (reads && !wd_xml_chooses_links(edit))) {
        note_obstacle(self, self->changer);
        return WD_OK;
    }
    const wd_xml_target target = {.scenario = self->draft.scenario,
                                  .network = self->draft.scenario->own_network};
    return reads ? wd_xml_visit_links(&target, edit, check_certain, self) : WD_OK;
}

static wd_status apply_project(relaxer *self, size_t project, bool is_undecided) {
    const wd_projects *projects = self->catalogue->projects;
    for (size_t i = 0; i < projects->list.items[project].edit_count; i++) {
        const wd_element edit = wd_project_element(projects, project, i, NULL);
        double factor = 0;
        WD_TRY(check_edit(self, &edit));
        if (is_undecided && (edit.rule == &WD_XML_CLASS || edit.rule == &WD_XML_ATTRIBUTE)) {
            note_obstacle(self, project);
        }
        if (self->obstacle != WD_NO_PROJECT) {
            break;
        }
        if (is_undecided && edit.rule == &WD_XML_SCALE_DEMAND) {
            WD_TRY(wd_xml_amount(&edit, "factor", &factor));
        }
        WD_TRY(factor > 1 ? WD_OK : wd_apply_edit(self->draft.scenario, &edit));
    }
    return WD_OK;
}

/* Whether a project does nothing but add nodes and links, and so needs no snapshot. */
static bool only_adds(const wd_projects *projects, size_t project) {
    for (size_t i = 0; i < projects->list.items[project].edit_count; i++) {
        const wd_xml_rule *rule = wd_project_element(projects, project, i, NULL).rule;
        if (rule != &WD_XML_NODE && rule != &WD_XML_LINK && rule != &WD_XML_LINK_ATTRIBUTE) {
            return false;
        }
    }
    return true;
}

static wd_status relax_project(relaxer *self, size_t project, wd_link_range *new_links) {
    const wd_network *network = self->draft.scenario->network;
    snapshot old = {.turn_count = network->turns.count};
    wd_status status = WD_ERROR_MEMORY;
    new_links->first = network->links.count;
    if (only_adds(self->catalogue->projects, project) ||
        take_snapshot(self->draft.scenario, &old)) {
        WD_TRY_OR_CLEAN_UP(apply_project(self, project, true));
        status = take_back_harm(self, project, &old);
    }
    new_links->end = network->links.count;
    self->adder = new_links->end > new_links->first ? project : self->adder;
cleanup:
    release_snapshot(&old);
    return status;
}

/* Makes the unordered links take no time at all, for any class. */
static wd_status waive_times(const relaxer *self) {
    wd_scenario *scenario = self->draft.scenario;
    for (size_t i = 0; i < self->unordered.count; i++) {
        size_t link = (size_t)self->unordered.items[i];
        scenario->own_network->links.items[link].delay = (wd_delay){.kind = WD_DELAY_BPR};
        for (size_t index = 0; index < scenario->classes.count; index++) {
            wd_link_terms *terms = wd_class_edit_terms(&scenario->classes.items[index], link);
            if (!terms) {
                return WD_ERROR_MEMORY;
            }
            *terms = (wd_link_terms){.barred = terms->barred, .has_time = true};
        }
    }
    return WD_OK;
}

wd_status wd_relax(const wd_catalogue *catalogue, wd_choice choice, wd_relaxation *relaxation) {
    relaxer self = {.catalogue = catalogue,
                    .changer = WD_NO_PROJECT,
                    .adder = WD_NO_PROJECT,
                    .obstacle = WD_NO_PROJECT,
                    .unorderer = WD_NO_PROJECT};
    size_t latest = wd_set_next(choice.undecided, 0);
    wd_status status = wd_scenario_copy(catalogue->base, &self.draft.scenario);
    for (size_t i = 0; status == WD_OK && i < catalogue->projects->list.count; i++) {
        if (wd_set_has(choice.undecided, i)) {
            latest = i;
            status = relax_project(&self, i, &relaxation->new_links[i]);
        } else {
            status = wd_set_has(choice.built, i)
                         ? apply_project(&self, i, false)
                         : wd_pass_over_project(catalogue, i, &self.draft, NULL);
        }
        status = status == WD_OK && self.obstacle != WD_NO_PROJECT ? WD_ERROR_INPUT : status;
    }
    if (status == WD_OK) {
        status = waive_times(&self);
        relaxation->obstacle = self.unorderer;
    } else {
        /* An edit may be refused only because projects that exclude each other are both there. */
        relaxation->obstacle = self.obstacle != WD_NO_PROJECT ? self.obstacle : latest;
    }
    free(self.uncertain_by.items);
    free(self.unordered.items);
    status = wd_finish_design(&self.draft, status, &relaxation->scenario);
    return status == WD_ERROR_MEMORY ? status : WD_OK;
}
