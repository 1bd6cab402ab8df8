/* The table "project_links": the links that each built project adds or edits, for maps. It applies
 * the projects once more, since which links an edit chooses may depend on the edits before it. */
#include "model/copy.h"
#include "optimise/projects/project_search.h"

typedef struct {
    int32_t project;
    int32_t link;
} link_row;

typedef struct {
    wd_scenario *scenario;
    WD_LIST(link_row) rows;
    wd_pair_set listed;
    int32_t project; /* in hand */
} lister;

/* A wd_link_visitor. */
static wd_status list_link(void *state, int32_t link) {
    lister *self = state;
    return wd_pair_set_has(&self->listed, self->project, link) ||
                   (wd_pair_set_add(&self->listed, self->project, link) &&
                    WD_PUSH(self->rows, (link_row){self->project, link}))
               ? WD_OK
               : WD_ERROR_MEMORY;
}

static wd_status apply_and_list(lister *self, const wd_element *edit) {
    const wd_xml_target target = {.scenario = self->scenario,
                                  .network = self->scenario->own_network};
    size_t link = target.network->links.count;
    if (edit->rule != &WD_XML_LINK && edit->rule != &WD_XML_TURN && wd_xml_chooses_links(edit)) {
        WD_TRY(wd_xml_visit_links(&target, edit, list_link, self));
    }
    WD_TRY(wd_apply_edit(self->scenario, edit));
    for (; link < target.network->links.count; link++) {
        WD_TRY(list_link(self, (int32_t)link));
    }
    return WD_OK;
}

static wd_status list_links(lister *self, const wd_catalogue *catalogue, wd_project_set built) {
    WD_TRY(wd_scenario_copy(catalogue->base, &self->scenario));
    WD_FOR_EACH_PROJECT(project, built) {
        self->project = (int32_t)project;
        for (size_t i = 0; i < catalogue->projects->list.items[project].edit_count; i++) {
            const wd_element edit = wd_project_element(catalogue->projects, project, i, NULL);
            WD_TRY(apply_and_list(self, &edit));
        }
    }
    return WD_RESERVE(self->rows, 1) ? WD_OK : WD_ERROR_MEMORY; /* so that there is a block */
}

wd_status wd_add_project_links(wd_result *result, const wd_catalogue *catalogue,
                               wd_project_set built) {
    lister self = {0};
    wd_status status = list_links(&self, catalogue, built);
    wd_scenario_destroy(self.scenario);
    wd_hash_index_release(&self.listed);
    if (status != WD_OK) {
        free(self.rows.items);
        return status;
    }
    const link_row *rows = self.rows.items;
    WD_TRY(wd_tables_adopt(&result->tables, self.rows.items));
    const wd_column_view columns[] = {
        WD_TEXT_FIELD("project", &result->scenario->projects.names, rows, link_row, project),
        WD_TEXT_FIELD("link_id", &result->network->link_ids, rows, link_row, link)};
    return wd_tables_add_table(&result->tables, "project_links", self.rows.count, columns,
                               WD_COUNT(columns), NULL);
}
