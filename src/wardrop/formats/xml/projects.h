/* <project> and <budget>. The elements within a project are checked for their form and kept, and
 * can later be applied to a scenario, any number of times, or printed. */
#ifndef WD_FORMATS_XML_PROJECTS_H
#define WD_FORMATS_XML_PROJECTS_H

#include <stdio.h>

#include "formats/xml/rules.h"

enum {
    WD_PROJECT_EDIT_KINDS = 14
};

/* The rule of <project>, and those of the edits within it, which keep and do not apply. They point
 * to each other, and so must not move. */
typedef struct {
    wd_xml_rule project;
    wd_xml_rule edits[WD_PROJECT_EDIT_KINDS];
    const wd_xml_rule *in_project[WD_PROJECT_EDIT_KINDS];
    const wd_xml_rule *in_link[2];
} wd_project_rules;

void wd_project_rules_build(wd_project_rules *rules);

extern const wd_xml_rule WD_XML_BUDGET;

/* Returns one of a project's edits, counted from 0, with the rule that applies it. Its texts are
 * those of the projects. */
wd_element wd_project_element(const wd_projects *projects, size_t project, size_t edit,
                              wd_log *log);

/* Prints a project's edits as elements of a scenario, with the paths of files made absolute. Fails
 * only when memory runs out. */
wd_status wd_print_project_edits(FILE *stream, const wd_projects *projects, size_t project);

#endif
