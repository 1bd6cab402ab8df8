/* Reads scenario files and their bases. Each element changes the scenario as it is read.
 *
 * The variants of a sweep are alike up to the first element that uses a swept value. So reading
 * stops applying elements there, and keeps the rest as text. A variant is a copy of the scenario so
 * far, with those elements applied. The periods of a study are variants too, which part at the
 * first {period} or <during>. */
#include "formats/link_table/review.h"
#include "formats/xml/pivots.h"
#include "formats/xml/projects.h"
#include "formats/xml/rules.h"
#include "formats/xml/variants.h"
#include "model/copy.h"
#include "support/warnings.h"
#include "wardrop/init.h"

enum {
    MAX_BASES = 200,
    ELEMENT_KINDS = 40 /* at most */
};

/* The rules of a scenario file. They point to each other, so the grammar must not move. */
typedef struct {
    wd_xml_rule solver;
    wd_xml_rule network;
    wd_project_rules projects;
    const wd_xml_rule *elements[ELEMENT_KINDS + 1]; /* <sweep> first, and NULL last */
    wd_xml_rule during;
    const wd_xml_rule *in_root[ELEMENT_KINDS + 2]; /* <during>, and then those */
    wd_xml_rule root;
} grammar;

struct wd_variants {
    grammar grammar;
    const char *path;
    wd_scenario *shared;             /* what all variants have in common */
    WD_LIST(wd_element) deferred;    /* the elements after that */
    wd_direction_choices directions; /* of the shared part */
    wd_xml_pivots pivots;
    wd_texts texts; /* the path, and those elements' values */
};

/* One file of the chain of bases, while it is being read. */
typedef struct scenario_file {
    wd_xml_target target;              /* first, as the shared rules take the state to be one */
    wd_variants *variants;             /* NULL for the edits that a program gives */
    const struct scenario_file *child; /* the file that is built on this one, or NULL */
    const char *path;
    char *real_path;
    wd_log *log;
    bool in_during;      /* between the tags of <during> */
    bool in_network;     /* between the tags of <network> */
    bool network_varies; /* that or an earlier element uses a swept value */
} scenario_file;

static wd_status read_file(wd_variants *variants, const char *path, const scenario_file *child,
                           wd_log *log);

/* The name is the attribute's, or else the file's without its ending. */
static wd_status read_name(wd_scenario *scenario, const wd_element *element) {
    const char *given = wd_xml_text(element, "name");
    const char *slash = strrchr(element->place.path, '/');
    const char *file_name = slash ? slash + 1 : element->place.path;
    char *name = wd_texts_keep(&scenario->own_texts, given ? given : file_name);
    if (!name) {
        return WD_ERROR_MEMORY;
    }
    char *ending = given ? NULL : strrchr(name, '.');
    if (ending) {
        *ending = '\0';
    }
    scenario->name = name;
    if (scenario->base_name && strcmp(name, scenario->base_name) == 0) {
        return WD_REFUSE(
            element->log, element->place,
            "the name '%.60s' is also its base's, whose results it would replace; give it another",
            name);
    }
    return wd_scenario_check_name(name, element->place, element->log);
}

static wd_status begin_scenario(void *state, const wd_element *element) {
    scenario_file *file = state;
    wd_scenario *scenario = file->target.scenario;
    WD_TRY(wd_xml_check_version(element));
    size_t depth = 0;
    for (const scenario_file *child = file->child; child; child = child->child) {
        if (strcmp(child->real_path, file->real_path) == 0) {
            return WD_REFUSE(element->log, element->place,
                             "the bases form a cycle: %s is built on this file and is its base",
                             file->child->path);
        }
        if (++depth > MAX_BASES) {
            return WD_REFUSE(element->log, element->place,
                             "more than %d bases on top of each other", MAX_BASES);
        }
    }
    if (wd_xml_text(element, "base")) {
        const char *path = NULL;
        WD_TRY(wd_xml_path(scenario, element, "base", &path));
        WD_TRY(read_file(file->variants, path, file, element->log));
        scenario->base_path = path;
        scenario->base_name = scenario->name;
        file->target.network = scenario->own_network;
    }
    return read_name(scenario, element);
}

static wd_status end_network(void *state, wd_slice text, wd_place place);
static wd_status end_during(void *state, wd_slice text, wd_place place);

/* What the end tag of <during> is deferred as. */
static const wd_xml_rule END_OF_DURING = {.name = "/during"};

/* Takes the place of the rule of an element that is not to be read now. */
static const wd_xml_rule DO_NOTHING = {.name = "deferred"};

static void build_grammar(grammar *rules) {
    *rules = (grammar){
        .solver = wd_xml_solver_rule(),
        .network = WD_XML_NETWORK_FILE,
        .elements = {&WD_XML_SWEEP,        &rules->network,
                     &WD_XML_CLASS,        &WD_XML_PERIOD,
                     &rules->solver,       &WD_XML_CLOSE,
                     &WD_XML_OPEN,         &WD_XML_SET,
                     &WD_XML_SCALE,        &WD_XML_DELAY,
                     &WD_XML_NODE,         &WD_XML_LINK,
                     &WD_XML_TURN,         &WD_XML_TURNS,
                     &WD_XML_NODE_DELAY,   &WD_XML_GIVE_WAY,
                     &WD_XML_SCALE_DEMAND, &WD_XML_ELASTIC,
                     &WD_XML_DISTRIBUTE,   &WD_XML_MODE_CHOICE,
                     &WD_XML_DECIDE,       &WD_XML_DECIDED,
                     &WD_XML_OPTIMISE,     &rules->projects.project,
                     &WD_XML_BUDGET,       &WD_XML_LOGIT,
                     &WD_XML_SKIMS,        &WD_XML_SELECT,
                     &WD_XML_SUBAREA,      &WD_XML_PATHS,
                     &WD_XML_COUNTS,       &WD_XML_ATTRIBUTE,
                     &WD_XML_ATTRIBUTES,   &WD_XML_GROUP,
                     &WD_XML_GEOPACKAGE,   &WD_XML_SENSITIVITY,
                     &WD_XML_ESTIMATE,     NULL},
        .during = {"during", wd_xml_read_during, 1, {"period"}, rules->elements + 1, end_during},
        .in_root = {&rules->during},
        .root = {"scenario", begin_scenario, 0, {"name", "base", "version"}, rules->in_root, NULL}};
    memcpy((void *)(rules->in_root + 1), (const void *)rules->elements, sizeof rules->elements);
    rules->network.finish = end_network;
    wd_project_rules_build(&rules->projects);
}

/* Puts the variant's values into an element, and adds it to the text of the fingerprint. */
static wd_status resolve_element(wd_scenario *scenario, wd_element *element) {
    if (element->rule == &WD_XML_SWEEP) {
        return WD_OK;
    }
    WD_TRY(wd_xml_apply_sweeps(scenario, element));
    bool noted = wd_append_whole(&scenario->canonical_text, element->rule->name);
    for (size_t i = 0; noted && element->rule->attributes[i]; i++) {
        noted = wd_append_whole(&scenario->canonical_text,
                                element->values[i] ? element->values[i] : "");
    }
    return noted ? WD_OK : WD_ERROR_MEMORY;
}

/* Keeps a copy of the element, and gives the one that is being read a rule that does nothing. */
static wd_status defer_element(wd_variants *variants, wd_element *element) {
    wd_element kept = {.rule = element->rule, .place = element->place};
    for (size_t i = 0; element->rule->attributes[i]; i++) {
        if (element->values[i] &&
            !(kept.values[i] = wd_texts_keep(&variants->texts, element->values[i]))) {
            return WD_ERROR_MEMORY;
        }
    }
    element->rule = &DO_NOTHING;
    return WD_PUSH(variants->deferred, kept) ? WD_OK : WD_ERROR_MEMORY;
}

/* Takes a <period> that stands directly in <scenario>. Those with names are alike for all variants,
 * and so are never deferred. */
static wd_status prepare_period(wd_scenario *scenario, wd_element *element) {
    if (!wd_xml_names_period(element)) {
        return WD_REFUSE(element->log, element->place,
                         "the study has named periods; give this one a name too, or put it within "
                         "<during> to change their hours");
    }
    WD_TRY(wd_xml_add_period(scenario, element));
    element->rule = &DO_NOTHING;
    return WD_OK;
}

/* `wardrop init` leaves such values for its user. */
static wd_status refuse_undecided(const wd_element *element) {
    for (size_t i = 0; element->rule->attributes[i]; i++) {
        if (element->values[i] && strcmp(element->values[i], WD_UNDECIDED) == 0) {
            const char *name =
                i > 0 && strcmp(element->rule->name, "column") == 0 ? element->values[0] : NULL;
            return WD_REFUSE(element->log, element->place,
                             "%s%.60s is not decided yet; replace the " WD_UNDECIDED
                             " in this <%s> as the comment above it says",
                             name ? "the column " : "", name ? name : element->rule->attributes[i],
                             element->rule->name);
        }
    }
    return WD_OK;
}

/* Notes which file the first <elastic> pivots on. */
static wd_status note_pivot(const scenario_file *file, const wd_element *element) {
    wd_variants *variants = file->variants;
    if (element->rule != &WD_XML_ELASTIC || variants->pivots.element.path) {
        return WD_OK;
    }
    const char *base = variants->shared->base_path;
    const char *own = wd_texts_keep(&variants->texts, file->path);
    variants->pivots.element = (wd_place){own, element->place.line};
    variants->pivots.path = base || !file->child ? base : own;
    return own ? WD_OK : WD_ERROR_MEMORY;
}

/* Sees each element of a file before its rule does. A <network> is always deferred until its end,
 * since only then is it known whether one of its columns uses a swept value. */
static wd_status prepare_element(void *state, wd_element *element) {
    scenario_file *file = state;
    wd_scenario *scenario = file->target.scenario;
    WD_TRY(refuse_undecided(element));
    WD_TRY(note_pivot(file, element));
    if (element->rule == &WD_XML_PERIOD && !file->in_during &&
        (wd_xml_names_period(element) || scenario->periods.count > 0)) {
        return prepare_period(scenario, element);
    }
    if (element->rule == &WD_XML_SWEEP && file->target.is_base) {
        return WD_OK; /* for its rule to refuse */
    }
    file->in_during |= element->rule == &file->variants->grammar.during;
    bool varies = file->in_during || wd_xml_may_use_sweep(scenario, element);
    if (element->rule == &file->variants->grammar.network) {
        file->in_network = true;
        file->network_varies = file->variants->deferred.count > 0;
    }
    file->network_varies |= varies;
    if (varies || file->in_network || file->variants->deferred.count > 0) {
        return defer_element(file->variants, element);
    }
    return resolve_element(scenario, element);
}

static wd_status end_during(void *state, wd_slice text, wd_place place) {
    (void)text;
    scenario_file *file = state;
    file->in_during = false;
    return defer_element(file->variants, &(wd_element){.rule = &END_OF_DURING, .place = place});
}

/* What is for other periods stays out of the fingerprint, so that a change to one period does not
 * have the others solved again. It still counts as a use of a sweep. */
static wd_status replay(wd_xml_target *target, wd_element *element) {
    if (element->rule == &END_OF_DURING) {
        target->in_other_period = false;
        return WD_OK;
    }
    if (target->in_other_period) {
        return wd_xml_apply_sweeps(target->scenario, element);
    }
    WD_TRY(element->rule->read == wd_xml_read_during
               ? wd_xml_apply_sweeps(target->scenario, element)
               : resolve_element(target->scenario, element));
    return element->rule->read(target, element);
}

static wd_status replay_deferred(const wd_variants *variants, wd_xml_target *target, wd_log *log) {
    for (size_t i = 0; i < variants->deferred.count; i++) {
        wd_element element = variants->deferred.items[i];
        element.log = log;
        WD_TRY(replay(target, &element));
    }
    return WD_OK;
}

static wd_status load_network(void *state, const wd_element *element) {
    return wd_xml_load_network(state, element->log);
}

/* Defers the end tag as an element of its own, and then applies the whole <network> at once unless
 * it differs between variants. */
static wd_status end_network(void *state, wd_slice text, wd_place place) {
    static const wd_xml_rule END = {.name = "/network", .read = load_network};
    (void)text;
    scenario_file *file = state;
    if (!file->variants) {
        return wd_xml_load_network(&file->target, file->log);
    }
    file->in_network = false;
    WD_TRY(defer_element(file->variants, &(wd_element){.rule = &END, .place = place}));
    if (!file->network_varies) {
        WD_TRY(replay_deferred(file->variants, &file->target, file->log));
        file->variants->deferred.count = 0;
    }
    return WD_OK;
}

static wd_status read_file(wd_variants *variants, const char *path, const scenario_file *child,
                           wd_log *log) {
    const wd_xml_rule *const roots[] = {&variants->grammar.root, NULL};
    wd_source kept_file = {0};
    scenario_file file = {.target = {.scenario = variants->shared,
                                     .directions = &variants->directions,
                                     .kept_file = &kept_file,
                                     .is_base = child != NULL},
                          .variants = variants,
                          .child = child,
                          .path = path,
                          .real_path = realpath(path, NULL),
                          .log = log};
    /* A pipe has no real path, and cannot be anyone's base. */
    file.real_path = file.real_path ? file.real_path : strdup(path);
    if (!file.real_path) {
        return WD_ERROR_MEMORY;
    }
    wd_source source;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_source_open(&source, path, log));
    WD_TRY_OR_CLEAN_UP(wd_scenario_note_file(variants->shared, path, source.sha256));
    if (!wd_is_xml(&source)) {
        status = WD_REFUSE(log, source.place,
                           "this is not XML, so it is no scenario; a scenario names its files by "
                           "<network> and <class>");
        goto cleanup;
    }
    status = wd_xml_read_prepared(&source, roots, prepare_element, &file, log);
cleanup:
    wd_source_close(&source);
    wd_source_close(&kept_file);
    free(file.real_path);
    wd_reading_destroy(file.target.reading);
    return status;
}

static wd_status read_variants(wd_variants *variants, const char *path, wd_log *log) {
    build_grammar(&variants->grammar);
    variants->path = wd_texts_keep(&variants->texts, path);
    variants->shared = wd_scenario_allocate();
    if (!variants->path || !variants->shared) {
        return WD_ERROR_MEMORY;
    }
    wd_recorder recorder;
    wd_status status = read_file(variants, variants->path, NULL, wd_recorder_begin(&recorder, log));
    WD_TRY(wd_recorder_end(&recorder, status, &variants->shared->warnings));
    for (size_t i = 0; i < variants->deferred.count; i++) {
        if (variants->deferred.items[i].rule == &WD_XML_SWEEP) {
            return WD_OK;
        }
    }
    /* Every sweep is known, so the variants can share their names too. */
    return wd_xml_name_variants(variants->shared, variants->path, log);
}

wd_status wd_xml_read_without_pivots(const char *path, wd_variants **variants, wd_log *log) {
    *variants = WD_NEW(wd_variants, 1);
    return *variants ? read_variants(*variants, path, log) : WD_ERROR_MEMORY;
}

wd_status wd_variants_read(const char *path, wd_variants **variants, wd_log *log) {
    wd_status status = wd_xml_read_without_pivots(path, variants, log);
    if (status == WD_OK) {
        status = wd_xml_read_pivots(&(*variants)->pivots, log);
    }
    if (status != WD_OK) {
        wd_variants_destroy(*variants);
        *variants = NULL;
    }
    return wd_conclude(log, status);
}

void wd_variants_destroy(wd_variants *variants) {
    if (variants) {
        wd_scenario_destroy(variants->shared);
        free(variants->deferred.items);
        free(variants->directions.items);
        wd_xml_release_pivots(&variants->pivots);
        wd_texts_release(&variants->texts);
        free(variants);
    }
}

/* Applies the deferred elements, and warns of the directions that they and the shared ones have
 * chosen. */
static wd_status apply_deferred(const wd_variants *variants, wd_scenario *scenario, wd_log *log) {
    wd_direction_choices directions = {0};
    wd_source kept_file = {0};
    wd_xml_target target = {.scenario = scenario,
                            .network = scenario->own_network,
                            .directions = &directions,
                            .kept_file = &kept_file};
    wd_status status = WD_OK;
    for (size_t i = 0; i < variants->directions.count; i++) {
        wd_direction_choice choice = variants->directions.items[i];
        WD_TRY_OR_CLEAN_UP(WD_PUSH(directions, choice) ? WD_OK : WD_ERROR_MEMORY);
    }
    WD_TRY_OR_CLEAN_UP(replay_deferred(variants, &target, log));
    status = wd_warn_of_directions(&directions, scenario->network, log);
cleanup:
    wd_source_close(&kept_file);
    wd_reading_destroy(target.reading);
    free(directions.items);
    return status;
}

static wd_status apply_and_check(const wd_variants *variants, size_t variant, wd_scenario *scenario,
                                 wd_log *log) {
    wd_place place = {variants->path, 0};
    scenario->variant = variant;
    WD_TRY(wd_xml_begin_period(scenario));
    WD_TRY(apply_deferred(variants, scenario, log));
    WD_TRY(wd_xml_finish_sweeps(scenario, variants->path, log));
    if (!scenario->network || scenario->classes.count == 0) {
        return WD_REFUSE(log, place, "the scenario has no <%s>; add one, or name a base",
                         scenario->network ? "class" : "network");
    }
    wd_scenario_settle_period(scenario, place, log);
    wd_warn_of_classes_without_mode(scenario, place, log);
    return wd_review_link_columns(scenario->own_network, log);
}

/* Turns the shared part, or a copy of it, into one variant. */
static wd_status complete_variant(const wd_variants *variants, size_t variant,
                                  wd_scenario *scenario, wd_log *log) {
    wd_recorder recorder;
    wd_status status =
        apply_and_check(variants, variant, scenario, wd_recorder_begin(&recorder, log));
    WD_TRY(wd_recorder_end(&recorder, status, &scenario->warnings));
    return wd_xml_give_pivot(&variants->pivots, scenario, log);
}

/* How the public functions that make a scenario end. */
static wd_status hand_out(wd_scenario **scenario, wd_status status, wd_log *log) {
    if (status != WD_OK) {
        wd_scenario_destroy(*scenario);
        *scenario = NULL;
    }
    return wd_conclude(log, status);
}

wd_status wd_variants_make(const wd_variants *variants, size_t variant, wd_scenario **scenario,
                           wd_log *log) {
    WD_TRY(wd_conclude(log, wd_scenario_copy(variants->shared, scenario)));
    return hand_out(scenario, complete_variant(variants, variant, *scenario, log), log);
}

static bool variants_change_trips(const wd_variants *variants) {
    bool changes = false;
    for (size_t i = 0; i < variants->deferred.count; i++) {
        const wd_xml_rule *rule = variants->deferred.items[i].rule;
        changes |= rule == &WD_XML_CLASS || rule == &WD_XML_SCALE_DEMAND;
    }
    return changes;
}

wd_status wd_variants_lend(const wd_variants *variants, size_t variant, wd_scenario **scenario,
                           wd_log *log) {
    if (variants_change_trips(variants)) {
        return wd_variants_make(variants, variant, scenario, log);
    }
    WD_TRY(wd_conclude(log, wd_scenario_copy_but_trips(variants->shared, scenario)));
    return hand_out(scenario, complete_variant(variants, variant, *scenario, log), log);
}

wd_status wd_scenario_read_variant(const char *path, size_t variant, wd_scenario **scenario,
                                   wd_log *log) {
    wd_variants *variants = NULL;
    *scenario = NULL;
    wd_status status = wd_variants_read(path, &variants, log);
    if (!variants) {
        return status;
    }
    *scenario = variants->shared; /* the one variant needs no copy */
    variants->shared = NULL;
    status = complete_variant(variants, variant, *scenario, log);
    wd_variants_destroy(variants);
    return hand_out(scenario, status, log);
}

wd_status wd_scenario_read(const char *path, wd_scenario **scenario, wd_log *log) {
    return wd_scenario_read_variant(path, 0, scenario, log);
}

/* Reads a document whose root is <edits>, and which may hold any element but <sweep> and <during>.
 */
static wd_status apply_edits(wd_scenario *scenario, wd_slice text, wd_log *log) {
    grammar rules;
    build_grammar(&rules);
    const wd_xml_rule edits = {.name = "edits", .children = rules.elements + 1};
    const wd_xml_rule *const roots[] = {&edits, NULL};
    wd_direction_choices directions = {0};
    scenario_file file = {.target = {.scenario = scenario,
                                     .network = scenario->own_network,
                                     .directions = &directions,
                                     .is_edit = true},
                          .log = log};
    const wd_settings before = *scenario->settings;
    const wd_source source = {.place = {"(edits)", 0}, .rest = text};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_xml_read(&source, roots, &file, log));
    wd_note_stated_settings(scenario, &before);
    wd_scenario_settle_period(scenario, source.place, log);
    status = wd_warn_of_directions(&directions, scenario->network, log);
cleanup:
    wd_reading_destroy(file.target.reading);
    free(directions.items);
    return status;
}

wd_status wd_scenario_edit(wd_scenario *scenario, const char *elements, wd_log *log) {
    WD_TRY(wd_scenario_check_sound(scenario, log));
    wd_letters text = {0};
    wd_recorder recorder;
    wd_log *recorded = wd_recorder_begin(&recorder, log);
    wd_status status = wd_append(&text, wd_slice_of("<edits>")) &&
                               wd_append(&text, wd_slice_of(elements)) &&
                               wd_append_whole(&text, "</edits>")
                           ? apply_edits(scenario, wd_slice_of(text.items), recorded)
                           : WD_ERROR_MEMORY;
    status = wd_recorder_end(&recorder, status, &scenario->warnings);
    free(text.items);
    scenario->revision++;
    scenario->broken = status != WD_OK;
    return wd_conclude(log, status);
}
