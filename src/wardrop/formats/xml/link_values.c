/* The elements <set> and <scale>, which change the values of links for all classes or for one. */
#include <math.h>

#include "formats/xml/link_amounts.h"
#include "model/formula/delay_formula.h"
#include "model/link_columns.h"

/* The first four are the same for all classes. */
enum {
    CAPACITY,
    LANES,
    LENGTH,
    PRELOAD,
    TIME,
    SPEED,
    TOLL,
    COST,
    VALUE_COUNT
};

#define VALUES "capacity", "lanes", "length", "preload", "time", "speed", "toll", "cost"

static const char *const NAMES[VALUE_COUNT] = {VALUES};

/* An element that is being applied to its links. */
typedef struct {
    wd_scenario *scenario;
    wd_network *network;
    const wd_element *element;
    bool scales;
    wd_class *traffic;   /* NULL for all classes */
    const double *given; /* for the link in hand: the values or factors, NaN where there is none */
    wd_tally without_length; /* the links that a speed gives no time */
    wd_tally too_fast;       /* those on which the class's time is below the link's */
} link_editor;

static void change(const link_editor *editor, size_t which, double *value) {
    double given = editor->given[which];
    if (!isnan(given)) {
        *value = editor->scales ? *value * given : given;
    }
}

static void note_link(const link_editor *editor, wd_tally *tally, size_t link) {
    wd_tally_add(tally, editor->element->place.line,
                 wd_slice_of(wd_network_link_id(editor->network, link)));
}

/* A change of lanes changes the capacity in proportion, unless that is given too. */
static wd_status edit_capacity(const link_editor *editor, wd_link *link, const char *id) {
    const wd_element *element = editor->element;
    double capacity = editor->given[CAPACITY];
    double lanes = editor->given[LANES];
    if (!isnan(lanes) && isnan(capacity)) {
        if (!editor->scales && isnan(link->lanes)) {
            return WD_REFUSE(element->log, element->place,
                             "the network does not say how many lanes link %s has; set its "
                             "capacity too, or scale its lanes",
                             id);
        }
        link->delay.capacity *= editor->scales ? lanes : lanes / link->lanes;
    }
    if (link->unlimited && !editor->scales && capacity > 0) {
        wd_link_set_capacity(link, capacity);
    } else if (link->delay.formula > 0 && link->delay.capacity > 0 && capacity == 0) {
        return WD_REFUSE(element->log, element->place,
                         "link %s: the capacity is 0, so any flow would take for ever; close the "
                         "link instead",
                         id);
    }
    change(editor, CAPACITY, &link->delay.capacity);
    change(editor, LANES, &link->lanes);
    return WD_OK;
}

/* Changes a free-flow time on a link by the element's time or speed. */
static void edit_time(link_editor *editor, size_t link, double *time) {
    double speed = editor->given[SPEED];
    double length = editor->network->links.items[link].length;
    change(editor, TIME, time);
    if (isnan(speed)) {
        return;
    }
    if (editor->scales) {
        *time /= speed;
    } else if (length > 0) {
        *time = wd_minutes_per_length_at_unit_speed(editor->network) * length / speed;
    } else if (*time > 0) {
        note_link(editor, &editor->without_length, link);
    }
}

/* Scales the tolls and free-flow times that classes and modes have of their own on a link. */
static void scale_own_values(link_editor *editor, size_t link) {
    wd_network *network = editor->network;
    for (size_t i = 0; i < editor->scenario->classes.count; i++) {
        wd_class *traffic = &editor->scenario->classes.items[i];
        if (link < traffic->terms.count) {
            change(editor, TOLL, &traffic->terms.items[link].toll);
            edit_time(editor, link, &traffic->terms.items[link].time);
        }
    }
    size_t modes = (size_t)wd_ids_count(&network->modes);
    for (size_t at = link * modes; at < (link + 1) * modes && at < network->mode_times.count;
         at++) {
        edit_time(editor, link, &network->mode_times.items[at]);
    }
}

static wd_status edit_for_all(link_editor *editor, size_t index) {
    wd_link *link = &editor->network->links.items[index];
    const char *id = wd_network_link_id(editor->network, index);
    WD_TRY(edit_capacity(editor, link, id));
    change(editor, LENGTH, &link->length);
    change(editor, PRELOAD, &link->preload);
    change(editor, TOLL, &link->toll);
    edit_time(editor, index, &link->delay.free_time);
    if (editor->scales) {
        scale_own_values(editor, index);
    }
    return wd_delay_check(&link->delay, id, editor->element->place, editor->element->log);
}

/* Setting a speed gives the class a limit. Anything else gives it a time, from its present one. */
static void edit_class_time(link_editor *editor, size_t link, wd_link_terms *terms) {
    static const double ROUNDING = 1e-9;
    double shared = editor->network->links.items[link].delay.free_time;
    double time = shared + wd_class_extra_time(editor->traffic, editor->network, link);
    bool is_limit = !editor->scales && !isnan(editor->given[SPEED]);
    edit_time(editor, link, &time);
    terms->has_time = true;
    terms->time = is_limit ? 0 : time;
    terms->speed = is_limit ? editor->given[SPEED] : 0;
    if (!is_limit && time < shared * (1 - ROUNDING)) {
        note_link(editor, &editor->too_fast, link);
    }
}

static wd_status edit_for_class(link_editor *editor, size_t link) {
    double toll = wd_class_toll(editor->traffic, editor->network, link);
    wd_link_terms *terms = wd_class_edit_terms(editor->traffic, link);
    if (!terms) {
        return WD_ERROR_MEMORY;
    }
    if (!isnan(editor->given[TOLL])) {
        change(editor, TOLL, &toll);
        terms->has_toll = true;
        terms->toll = toll;
    }
    if (!isnan(editor->given[TIME]) || !isnan(editor->given[SPEED])) {
        edit_class_time(editor, link, terms);
    }
    change(editor, COST, &terms->cost);
    return WD_OK;
}

/* Refuses values that do not go together. Sets *has_formula to whether any is one. */
static wd_status check_values(const link_editor *editor, bool *has_formula) {
    const wd_element *element = editor->element;
    bool has_value = false;
    for (size_t i = 0; i < VALUE_COUNT; i++) {
        if (editor->traffic && i < TIME && wd_xml_text(element, NAMES[i])) {
            return WD_REFUSE(
                element->log, element->place,
                "%s is the same for all classes; only the toll, time, speed and cost can differ",
                NAMES[i]);
        }
        has_value |= wd_xml_text(element, NAMES[i]) != NULL;
        *has_formula |= wd_xml_is_formula(element, NAMES[i]);
    }
    if (!has_value) {
        return WD_REFUSE(element->log, element->place,
                         "<%s> changes nothing; give capacity, lanes, time, speed, length, toll, "
                         "preload or cost",
                         element->rule->name);
    }
    if (!editor->traffic && wd_xml_text(element, "cost")) {
        return WD_REFUSE(element->log, element->place,
                         "a cost is a class's own; give the attribute class");
    }
    return wd_xml_exclusive(element, "time", "speed");
}

/* Returns a value that the element gives the link in hand, and that its formula does not use. */
static const char *find_unused_value(const link_editor *editor, const wd_link *link,
                                     const wd_delay_inputs *inputs) {
    const bool *uses = inputs->columns;
    bool uses_capacity = uses[WD_COLUMN_CAPACITY] && link->delay.capacity > 0;
    if (!isnan(editor->given[CAPACITY]) && !uses_capacity) {
        return NAMES[CAPACITY];
    }
    if (!isnan(editor->given[LANES]) && !uses_capacity && !uses[WD_COLUMN_LANES]) {
        return NAMES[LANES];
    }
    bool changes_time = !isnan(editor->given[TIME]) || !isnan(editor->given[SPEED]);
    return changes_time && !uses[WD_COLUMN_TIME] && !uses[WD_COLUMN_SPEED] ? NAMES[TIME] : NULL;
}

/* Whether the formula names the file's column for a value that the element gives the link. */
static bool names_file_column(const link_editor *editor, const wd_delay_inputs *inputs) {
    static const wd_link_column COLUMNS[] = {
        [CAPACITY] = WD_COLUMN_CAPACITY, [LANES] = WD_COLUMN_LANES, [LENGTH] = WD_COLUMN_LENGTH,
        [PRELOAD] = WD_COLUMN_PRELOAD,   [TIME] = WD_COLUMN_TIME,   [SPEED] = WD_COLUMN_SPEED,
        [TOLL] = WD_COLUMN_TOLL};
    bool names = false;
    for (size_t i = 0; i < WD_COUNT(COLUMNS); i++) {
        names |= !isnan(editor->given[i]) && inputs->file_columns[COLUMNS[i]];
    }
    return names;
}

/* Warns of edited links whose delay formulas do not use a new value. Links of constant time, such
 * as connectors, are expected among many that are scaled, and count only if there are no others.
 * `inputs` and `known` have room for each of the network's formulas, from 1. */
static wd_status check_formulas(link_editor *editor, const wd_link_amounts *values,
                                wd_delay_inputs *inputs, bool *known) {
    wd_tally unchanged = {0};
    wd_tally constant = {0};
    wd_tally outdated = {0};
    for (size_t i = 0; i < values->links.count; i++) {
        size_t index = (size_t)values->links.items[i];
        const wd_link *link = &editor->network->links.items[index];
        int32_t formula = link->delay.formula;
        if (formula > 0 && !known[formula]) {
            WD_TRY(wd_find_delay_inputs(editor->network, formula, &inputs[formula]));
            known[formula] = true;
        }
        editor->given = wd_amounts_of_link(values, i);
        const char *unused = formula > 0 ? find_unused_value(editor, link, &inputs[formula]) : NULL;
        if (unused) {
            bool is_expected = editor->scales && !inputs[formula].flow && unused != NAMES[TIME];
            note_link(editor, is_expected ? &constant : &unchanged, index);
        } else if (formula > 0 && names_file_column(editor, &inputs[formula])) {
            note_link(editor, &outdated, index);
        }
    }
    wd_tally_warn(
        constant.count == values->links.count ? &constant : &unchanged, editor->element->log,
        editor->element->place.path,
        "links whose delay formula does not use the capacity, lanes or time given here",
        "that leaves their times as they were. Give them another formula by <delay> first");
    wd_tally_warn(&outdated, editor->element->log, editor->element->place.path,
                  "links whose delay formula names the file's column for a value given here",
                  "that column stays as it was. Write the formula with the link's own values, or "
                  "set the column by <attribute>");
    return WD_OK;
}

static wd_status warn_of_unused_values(link_editor *editor, const wd_link_amounts *values) {
    int32_t count = wd_ids_count(&editor->network->delay_formulas);
    if (count == 0 || editor->traffic) {
        return WD_OK;
    }
    wd_delay_inputs *inputs = WD_NEW(wd_delay_inputs, count + 1);
    bool *known = WD_NEW(bool, count + 1);
    wd_status status =
        inputs && known ? check_formulas(editor, values, inputs, known) : WD_ERROR_MEMORY;
    free(inputs);
    free(known);
    return status;
}

static wd_status read_edit(void *state, const wd_element *element) {
    wd_xml_target *target = state;
    link_editor editor = {.scenario = target->scenario,
                          .network = target->network,
                          .element = element,
                          .scales = element->rule == &WD_XML_SCALE};
    bool has_formula = false;
    WD_TRY(wd_xml_need_network(target, element));
    WD_TRY(wd_xml_class(target, element, &editor.traffic));
    WD_TRY(check_values(&editor, &has_formula));
    wd_link_amounts values = {
        .names = NAMES, .name_count = VALUE_COUNT, .positive = 1U << LANES | 1U << SPEED};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(
        wd_xml_read_link_amounts(target, element, has_formula || editor.traffic, &values));
    for (size_t i = 0; i < values.links.count; i++) {
        size_t link = (size_t)values.links.items[i];
        editor.given = wd_amounts_of_link(&values, i);
        WD_TRY_OR_CLEAN_UP(editor.traffic ? edit_for_class(&editor, link)
                                          : edit_for_all(&editor, link));
    }
    status = warn_of_unused_values(&editor, &values);
    wd_tally_warn(&editor.without_length, element->log, element->place.path,
                  "links without a length", "the speed leaves their time as it is");
    wd_tally_warn(&editor.too_fast, element->log, element->place.path,
                  "links on which the class's time is below the link's",
                  "it takes the link's there; give the link the time of its fastest class");
cleanup:
    wd_link_amounts_release(&values);
    return status;
}

const wd_xml_rule WD_XML_SET = {"set", read_edit, 0, {WD_XML_LINKS, "class", VALUES}, NULL, NULL};
const wd_xml_rule WD_XML_SCALE = {"scale", read_edit, 0, {WD_XML_LINKS, "class", VALUES},
                                  NULL,    NULL};
