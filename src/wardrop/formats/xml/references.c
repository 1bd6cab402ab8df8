/* The part of rules.h that resolves the attributes by which a scenario names links and zones. */
#include "formats/xml/rules.h"
#include "model/formula/row_formula.h"

wd_status wd_xml_need_network(const wd_xml_target *target, const wd_element *element) {
    if (!target->network) {
        return WD_REFUSE(
            element->log, element->place,
            "<%s> needs a network; put <network file=\"...\"/> before it, or name a base",
            element->rule->name);
    }
    return WD_OK;
}

/* Visits the links that run back along those of a type and have another type. */
static wd_status visit_opposites(const wd_network *network, const wd_element *element, int32_t type,
                                 wd_link_visitor *visit, void *state) {
    wd_pair_set visited = {0}; /* parallel links may have one opposite link between them */
    wd_status status = WD_OK;
    for (int32_t link = wd_first_link_of_type(network, type); link >= 0;
         link = wd_next_link_of_type(network, link)) {
        int32_t opposite = -1;
        WD_TRY_OR_CLEAN_UP(
            wd_network_opposite(network, link, element->place, &opposite, element->log));
        if (opposite >= 0 && network->links.items[opposite].type != type &&
            !wd_pair_set_has(&visited, type, opposite)) {
            WD_TRY_OR_CLEAN_UP(wd_pair_set_add(&visited, type, opposite) ? visit(state, opposite)
                                                                         : WD_ERROR_MEMORY);
        }
    }
cleanup:
    wd_hash_index_release(&visited);
    return status;
}

static wd_status visit_type(const wd_network *network, const wd_element *element, bool both_ways,
                            wd_link_visitor *visit, void *state) {
    int32_t type = 0;
    WD_TRY(wd_ids_require(&network->type_ids, wd_xml_slice(element, "type"), "link type",
                          element->place, &type, element->log));
    for (int32_t link = wd_first_link_of_type(network, type); link >= 0;
         link = wd_next_link_of_type(network, link)) {
        WD_TRY(visit(state, link));
    }
    return both_ways ? visit_opposites(network, element, type, visit, state) : WD_OK;
}

wd_status wd_xml_choose_by_formula(wd_network *network, const wd_element *element, const char *name,
                                   bool *chosen) {
    bool any = false;
    wd_row_formula where;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_row_formula_begin(&where, wd_links_as_rows(network),
                                            wd_xml_text(element, name), name, element->place,
                                            element->log));
    wd_attributes_note_use(&network->attributes, &where.formula);
    for (size_t link = 0; link < network->links.count; link++) {
        if (!network->links.items[link].connector) {
            WD_TRY_OR_CLEAN_UP(wd_row_formula_holds(&where, link, &chosen[link]));
            any |= chosen[link];
        }
    }
    if (!any) {
        wd_warn(element->log, element->place,
                "%s \"%.200s\" holds for no link, so this <%s> does nothing", name, where.text,
                element->rule->name);
    }
cleanup:
    wd_row_formula_release(&where);
    return status;
}

wd_status wd_xml_choose_links(wd_network *network, const wd_element *element, bool **chosen) {
    *chosen = WD_NEW(bool, network->links.count);
    if (!*chosen) {
        return WD_ERROR_MEMORY;
    }
    if (wd_xml_text(element, "where")) {
        return wd_xml_choose_by_formula(network, element, "where", *chosen);
    }
    int32_t type = 0;
    WD_TRY(wd_ids_require(&network->type_ids, wd_xml_slice(element, "type"), "link type",
                          element->place, &type, element->log));
    for (size_t link = 0; link < network->links.count; link++) {
        (*chosen)[link] = network->links.items[link].type == type;
    }
    return WD_OK;
}

/* All links are chosen before any is visited, since a visit may change what `where` reads. */
static wd_status visit_where(wd_network *network, const wd_element *element, bool both_ways,
                             wd_link_visitor *visit, void *state) {
    int32_t count = (int32_t)network->links.count;
    bool *chosen = NULL;
    bool *is_opposite = WD_NEW(bool, count);
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(is_opposite ? wd_xml_choose_links(network, element, &chosen)
                                   : WD_ERROR_MEMORY);
    for (int32_t link = 0; both_ways && link < count; link++) {
        int32_t opposite = -1;
        if (chosen[link]) {
            WD_TRY_OR_CLEAN_UP(
                wd_network_opposite(network, link, element->place, &opposite, element->log));
        }
        if (opposite >= 0) {
            is_opposite[opposite] = true;
        }
    }
    for (int32_t link = 0; link < count; link++) {
        if (chosen[link] || is_opposite[link]) {
            WD_TRY_OR_CLEAN_UP(visit(state, link));
        }
    }
cleanup:
    free(chosen);
    free(is_opposite);
    return status;
}

bool wd_xml_chooses_links(const wd_element *element) {
    return wd_xml_text(element, "link") || wd_xml_text(element, "from") ||
           wd_xml_text(element, "to") || wd_xml_text(element, "type") ||
           wd_xml_text(element, "where");
}

/* Finds the link that an element names by its id or by its nodes. */
static wd_status find_link(const wd_network *network, const wd_element *element, bool both_ways,
                           int32_t *link) {
    if (wd_xml_text(element, "link")) {
        return wd_ids_require(&network->link_ids, wd_xml_slice(element, "link"), "link",
                              element->place, link, element->log);
    }
    return wd_network_link_between(network, wd_xml_slice(element, "from"),
                                   wd_xml_slice(element, "to"), both_ways, element->place, link,
                                   element->log);
}

static wd_status visit_road(const wd_xml_target *target, const wd_element *element, bool both_ways,
                            wd_link_visitor *visit, void *state) {
    const wd_network *network = target->network;
    int32_t link = 0;
    int32_t opposite = -1;
    WD_TRY(find_link(network, element, both_ways, &link));
    WD_TRY(visit(state, link));
    if (!both_ways) {
        return target->directions ? wd_note_direction(target->directions, network, element, link)
                                  : WD_OK;
    }
    WD_TRY(wd_network_opposite(network, link, element->place, &opposite, element->log));
    if (opposite < 0) {
        wd_warn(element->log, element->place,
                "both-ways finds no opposite of link %s; if the other direction has nodes of its "
                "own, name its link too",
                wd_network_link_id(network, (size_t)link));
        return WD_OK;
    }
    return visit(state, opposite);
}

wd_status wd_xml_visit_links(const wd_xml_target *target, const wd_element *element,
                             wd_link_visitor *visit, void *state) {
    const char *id = wd_xml_text(element, "link");
    const char *from = wd_xml_text(element, "from");
    const char *to = wd_xml_text(element, "to");
    const char *type = wd_xml_text(element, "type");
    const char *where = wd_xml_text(element, "where");
    bool both_ways = false;
    WD_TRY(wd_xml_need_network(target, element));
    if ((id != NULL) + (from || to) + (type != NULL) + (where != NULL) != 1 || !from != !to) {
        return WD_REFUSE(
            element->log, element->place,
            "<%s> must name its links in one way: by link, by from and to, by type or by where",
            element->rule->name);
    }
    WD_TRY(wd_xml_flag(element, "both-ways", &both_ways));
    WD_TRY(wd_network_index_links(target->network));
    if (where) {
        return visit_where(target->network, element, both_ways, visit, state);
    }
    return type ? visit_type(target->network, element, both_ways, visit, state)
                : visit_road(target, element, both_ways, visit, state);
}

wd_status wd_xml_class(const wd_xml_target *target, const wd_element *element, wd_class **traffic) {
    int32_t index = 0;
    *traffic = NULL;
    if (!wd_xml_text(element, "class")) {
        return WD_OK;
    }
    if (!target->scenario) {
        return WD_REFUSE(element->log, element->place,
                         "a network has no classes; put this <%s> in a scenario",
                         element->rule->name);
    }
    WD_TRY(wd_scenario_require_class(target->scenario, wd_xml_slice(element, "class"),
                                     element->place, &index, element->log));
    *traffic = &target->scenario->classes.items[index];
    return WD_OK;
}

wd_status wd_xml_zone(const wd_xml_target *target, const wd_element *element, const char *name,
                      int32_t *node) {
    const char *id = wd_xml_text(element, name);
    WD_TRY(wd_xml_need_network(target, element));
    if (!id) {
        return WD_OK;
    }
    if (wd_network_find_zone(target->network, id, node) && *node >= 0) {
        return WD_OK;
    }
    WD_TRY(wd_ids_require(&target->network->node_ids, wd_slice_of(id), "node", element->place, node,
                          element->log));
    return WD_REFUSE(element->log, element->place, "%s is '%s', which is a node but not a zone",
                     name, id);
}
