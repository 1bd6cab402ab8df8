/* The projects of a scenario: named sets of edits that are kept and not applied, for a search to
 * choose among. formats/xml/projects.h reads and applies the edits. */
#ifndef WD_MODEL_PROJECTS_H
#define WD_MODEL_PROJECTS_H

#include "support/ids.h"
#include "support/letters.h"
#include "support/log.h"

enum {
    WD_MAX_PROJECTS = 256
};

/* One element within a <project>. Texts are positions in the projects' `texts`. */
typedef struct {
    size_t kind;   /* in the table of formats/xml/projects.c */
    size_t values; /* one text for each attribute of its rule, empty if that is not given */
    size_t line;
} wd_project_edit;

typedef struct {
    double cost;
    size_t needs; /* a text: names with blanks or commas between them, as is the next */
    size_t excludes;
    size_t path; /* a text: the file that it stands in */
    size_t line;
    size_t first_edit;
    size_t edit_count;
} wd_project;

/* A zeroed one has no projects and no budget. */
typedef struct {
    wd_ids names;
    WD_LIST(wd_project) list; /* in the order of the names, which is that of the files */
    WD_LIST(wd_project_edit) edits;
    wd_letters texts; /* each with its terminator */
    bool has_budget;
    double budget;
} wd_projects;

/* Gives projects that were copied by assignment memory of their own, as support/deep_copy.h does.
 */
void wd_projects_copy(wd_projects *projects, bool *whole);

/* Frees all that they hold, and leaves none. */
void wd_projects_release(wd_projects *projects);

static inline const char *wd_project_name(const wd_projects *projects, size_t project) {
    return wd_ids_text(&projects->names, (int32_t)project);
}

/* Where a project's start tag stands. The projects own the path. */
static inline wd_place wd_project_place(const wd_projects *projects, size_t project) {
    const wd_project *own = &projects->list.items[project];
    return (wd_place){projects->texts.items + own->path, own->line};
}

#endif
