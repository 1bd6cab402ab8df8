/* Keeps the elements within <project>, and gives them back. */
#include "formats/xml/projects.h"

#include "formats/xml/printing.h"
#include "support/files/paths.h"

/* What a project may hold. The last stands only within <link>. */
static const wd_xml_rule *const EDITS[WD_PROJECT_EDIT_KINDS] = {
    &WD_XML_CLOSE,        &WD_XML_OPEN,          &WD_XML_SET,   &WD_XML_SCALE,
    &WD_XML_DELAY,        &WD_XML_NODE,          &WD_XML_LINK,  &WD_XML_TURN,
    &WD_XML_TURNS,        &WD_XML_NODE_DELAY,    &WD_XML_CLASS, &WD_XML_ATTRIBUTE,
    &WD_XML_SCALE_DEMAND, &WD_XML_LINK_ATTRIBUTE};

enum {
    WITHIN_LINK = WD_PROJECT_EDIT_KINDS - 1
};

/* Adds a text, or an empty one for NULL, and sets *position to where it begins. */
static bool keep_text(wd_projects *projects, const char *text, size_t *position) {
    *position = projects->texts.count;
    return wd_append_whole(&projects->texts, text ? text : "");
}

static size_t kind_of(const wd_xml_rule *rule) {
    size_t kind = 0;
    while (strcmp(EDITS[kind]->name, rule->name) != 0 ||
           EDITS[kind]->required_count != rule->required_count) {
        kind++;
    }
    return kind;
}

/* Adds an element to the last project. A mark in the fingerprint tells it from the same element
 * after the project's end. */
static wd_status keep_edit(void *state, const wd_element *element) {
    wd_scenario *scenario = ((wd_xml_target *)state)->scenario;
    wd_projects *projects = &scenario->projects;
    wd_project_edit edit = {kind_of(element->rule), projects->texts.count, element->place.line};
    bool whole = wd_append_whole(&scenario->canonical_text, "(in a project)");
    for (size_t i = 0, position = 0; whole && element->rule->attributes[i]; i++) {
        whole = keep_text(projects, element->values[i], &position);
    }
    if (!whole || !WD_PUSH(projects->edits, edit)) {
        return WD_ERROR_MEMORY;
    }
    projects->list.items[projects->list.count - 1].edit_count++;
    return WD_OK;
}

static wd_status check_name(const wd_projects *projects, const wd_element *element) {
    const char *name = wd_xml_text(element, "name");
    if (strpbrk(name, " ,\t\r\n")) {
        return WD_REFUSE(element->log, element->place,
                         "name is '%.60s'; projects are listed with blanks or commas between "
                         "them, so a name can have neither",
                         name);
    }
    if (wd_ids_find(&projects->names, wd_slice_of(name)) >= 0) {
        return WD_REFUSE(element->log, element->place,
                         "there already is a project %.60s; give each a name of its own", name);
    }
    return projects->list.count < WD_MAX_PROJECTS
               ? WD_OK
               : WD_REFUSE(element->log, element->place, "more than %d projects", WD_MAX_PROJECTS);
}

static wd_status begin_project(void *state, const wd_element *element) {
    wd_projects *projects = &((wd_xml_target *)state)->scenario->projects;
    wd_project added = {.line = element->place.line, .first_edit = projects->edits.count};
    int32_t number = 0;
    WD_TRY(check_name(projects, element));
    WD_TRY(wd_xml_amount(element, "cost", &added.cost));
    WD_TRY(wd_ids_add(&projects->names, wd_xml_slice(element, "name"), &number));
    return keep_text(projects, wd_xml_text(element, "needs"), &added.needs) &&
                   keep_text(projects, wd_xml_text(element, "excludes"), &added.excludes) &&
                   keep_text(projects, element->place.path, &added.path) &&
                   WD_PUSH(projects->list, added)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

static wd_status read_budget(void *state, const wd_element *element) {
    wd_projects *projects = &((wd_xml_target *)state)->scenario->projects;
    projects->has_budget = true;
    return wd_xml_amount(element, "total", &projects->budget);
}

const wd_xml_rule WD_XML_BUDGET = {"budget", read_budget, 1, {"total"}, NULL, NULL};

void wd_project_rules_build(wd_project_rules *rules) {
    *rules = (wd_project_rules){.project = {"project",
                                            begin_project,
                                            2,
                                            {"name", "cost", "needs", "excludes"},
                                            rules->in_project,
                                            NULL},
                                .in_link = {&rules->edits[WITHIN_LINK]}};
    for (size_t kind = 0; kind < WD_PROJECT_EDIT_KINDS; kind++) {
        rules->edits[kind] = *EDITS[kind];
        rules->edits[kind].read = keep_edit;
        rules->edits[kind].children = EDITS[kind] == &WD_XML_LINK ? rules->in_link : NULL;
        rules->in_project[kind] = kind == WITHIN_LINK ? NULL : &rules->edits[kind];
    }
}

wd_element wd_project_element(const wd_projects *projects, size_t project, size_t edit,
                              wd_log *log) {
    wd_project_edit kept = projects->edits.items[projects->list.items[project].first_edit + edit];
    wd_element element = {.rule = EDITS[kept.kind],
                          .place = {wd_project_place(projects, project).path, kept.line},
                          .log = log};
    const char *text = projects->texts.items + kept.values;
    for (size_t i = 0; element.rule->attributes[i]; i++, text += strlen(text) + 1) {
        element.values[i] = *text ? text : NULL;
    }
    return element;
}

static bool names_file(const wd_element *element, const char *attribute) {
    for (size_t i = 0; element->rule == &WD_XML_CLASS && i < WD_READING_OPTIONS; i++) {
        if (strcmp(WD_READING_OPTION_TABLE[i].name, attribute) == 0) {
            return WD_READING_OPTION_TABLE[i].type == WD_TAKES_PATH;
        }
    }
    return strcmp(attribute, "file") == 0 || strcmp(attribute, "demand") == 0;
}

/* Prints a path that is relative to the element's own file. */
static wd_status print_path(FILE *stream, const wd_element *element, size_t attribute) {
    char absolute[PATH_MAX];
    char *folder = wd_folder_of(element->place.path);
    char *path = folder ? wd_join_path(folder, element->values[attribute]) : NULL;
    wd_status status = path ? WD_OK : WD_ERROR_MEMORY;
    if (path) {
        wd_xml_print_text(stream, element->rule->attributes[attribute],
                          wd_absolute_path(path, absolute) ? absolute : path);
    }
    free(folder);
    free(path);
    return status;
}

static wd_status print_attributes(FILE *stream, const wd_element *element) {
    for (size_t i = 0; element->rule->attributes[i]; i++) {
        const char *value = element->values[i];
        if (value && *value != '/' && names_file(element, element->rule->attributes[i])) {
            WD_TRY(print_path(stream, element, i));
        } else if (value) {
            wd_xml_print_text(stream, element->rule->attributes[i], value);
        }
    }
    return WD_OK;
}

wd_status wd_print_project_edits(FILE *stream, const wd_projects *projects, size_t project) {
    const wd_project *own = &projects->list.items[project];
    for (size_t edit = 0; edit < own->edit_count; edit++) {
        wd_element element = wd_project_element(projects, project, edit, NULL);
        bool is_within = element.rule == EDITS[WITHIN_LINK];
        bool next_is_within = edit + 1 < own->edit_count &&
                              projects->edits.items[own->first_edit + edit + 1].kind == WITHIN_LINK;
        fprintf(stream, "%s<%s", is_within ? "    " : "  ", element.rule->name);
        WD_TRY(print_attributes(stream, &element));
        fputs(next_is_within && !is_within ? ">\n" : "/>\n", stream);
        fputs(is_within && !next_is_within ? "  </link>\n" : "", stream);
    }
    return WD_OK;
}
