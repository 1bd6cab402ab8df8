/* Makes the scenario of any design: a copy of the base, with the edits of its projects in file
 * order.
 *
 * Where that cannot change what any edit means, the nodes and links of the other projects are added
 * too, and those links are closed. All designs then have one graph, which a workspace keeps. */
#ifndef WD_OPTIMISE_PROJECTS_CATALOGUE_H
#define WD_OPTIMISE_PROJECTS_CATALOGUE_H

#include "formats/xml/projects.h"
#include "optimise/projects/constraints.h"

typedef struct {
    const wd_projects *projects; /* borrowed */
    wd_scenario *base;           /* without the projects */
    bool may_add_parallel_links; /* some new link may have the ends of another link */
    bool shares_graph;
} wd_catalogue;

/* Takes over `base`, which is a copy of the scenario that has the constraints' projects. Applies
 * each project with just those that it needs, which refuses faulty edits and warns of doubtful
 * ones. Release the catalogue whether or not this succeeds. */
wd_status wd_catalogue_build(wd_catalogue *self, wd_scenario *base,
                             const wd_constraints *constraints, wd_log *log);

void wd_catalogue_release(wd_catalogue *self);

/* Whether the links that an edit chooses could depend on which new links exist, other than that it
 * may choose those themselves. */
bool wd_edit_depends_on_new_links(const wd_catalogue *self, const wd_element *edit);

/* Applies one edit. */
wd_status wd_apply_edit(wd_scenario *scenario, const wd_element *edit);

/* A scenario on its way to a design. */
typedef struct {
    wd_scenario *scenario;
    wd_link_numbers unbuilt; /* the links to close at the end */
} wd_draft_design;

/* Does what is to be done in the place of a project that is not built. */
wd_status wd_pass_over_project(const wd_catalogue *self, size_t project, wd_draft_design *draft,
                               wd_log *log);

/* Closes the unbuilt links and hands out the scenario or, unless `status` is WD_OK, destroys it and
 * gives NULL. Returns the status. */
wd_status wd_finish_design(wd_draft_design *draft, wd_status status, wd_scenario **scenario);

/* Makes a design's scenario for the caller to destroy, or leaves NULL. Threads may call this at
 * once. */
wd_status wd_make_design(const wd_catalogue *self, wd_project_set design, wd_scenario **scenario,
                         wd_log *log);

#endif
