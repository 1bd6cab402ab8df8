/* Copies and frees a scenario's projects. */
#include "model/projects.h"

#include "support/deep_copy.h"

void wd_projects_copy(wd_projects *projects, bool *whole) {
    wd_copy_ids(&projects->names, whole);
    WD_COPY_LIST(projects->list, whole);
    WD_COPY_LIST(projects->edits, whole);
    WD_COPY_LIST(projects->texts, whole);
}

void wd_projects_release(wd_projects *projects) {
    wd_ids_release(&projects->names);
    free(projects->list.items);
    free(projects->edits.items);
    free(projects->texts.items);
    *projects = (wd_projects){0};
}
