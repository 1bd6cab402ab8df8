/* A workspace's updates and reads by arrays. An update checks all of its array, and then changes
 * the scenario; the next solve takes it from there. */
#include "equilibrium/arrays.h"

#include <stdio.h>

#include "model/trip_matrix.h"
#include "support/deep_copy.h"

static wd_status check_class(const wd_workspace *workspace, size_t class_index, wd_log *log) {
    size_t count = workspace->scenario->classes.count;
    WD_TRY(wd_scenario_check_sound(workspace->scenario, log));
    if (class_index == WD_ALL_CLASSES) {
        return WD_REFUSE(log, WD_NOWHERE, "this is for one class at a time; give its index");
    }
    if (class_index >= count) {
        return WD_REFUSE(log, WD_NOWHERE, "there is no class at index %zu; the scenario has %zu",
                         class_index, count);
    }
    return WD_OK;
}

wd_status wd_workspace_check_links(const wd_workspace *workspace, size_t class_index, size_t count,
                                   wd_log *log) {
    size_t link_count = workspace->scenario->network->links.count;
    WD_TRY(wd_scenario_check_sound(workspace->scenario, log));
    if (count != link_count) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "the array has %zu entries; it needs one for each of the %zu links", count,
                         link_count);
    }
    return class_index == WD_ALL_CLASSES ? WD_OK : check_class(workspace, class_index, log);
}

wd_status wd_workspace_check_matrix(const wd_workspace *workspace, size_t class_index, size_t count,
                                    wd_log *log) {
    WD_TRY(check_class(workspace, class_index, log));
    size_t zone_count = wd_workspace_zone_count(workspace);
    if (count != zone_count * zone_count) {
        return WD_REFUSE(log, WD_NOWHERE, "the matrix has %zu cells; it needs %zu, for %zu zones",
                         count, zone_count * zone_count, zone_count);
    }
    return WD_OK;
}

size_t wd_workspace_zone_count(const wd_workspace *workspace) {
    const wd_scenario *scenario = workspace->scenario;
    size_t count = 0;
    for (size_t node = 0; !scenario->broken && node < scenario->network->nodes.count; node++) {
        count += wd_scenario_is_zone(scenario, (int32_t)node);
    }
    return count;
}

wd_status wd_workspace_get_zone_ids(const wd_workspace *workspace, const char **ids, size_t count,
                                    wd_log *log) {
    const wd_scenario *scenario = workspace->scenario;
    WD_TRY(wd_scenario_check_sound(scenario, log));
    if (count != wd_workspace_zone_count(workspace)) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "the array has %zu entries; it needs one for each of the %zu zones", count,
                         wd_workspace_zone_count(workspace));
    }
    for (int32_t node = 0; (size_t)node < scenario->network->nodes.count; node++) {
        if (wd_scenario_is_zone(scenario, node)) {
            *ids++ = wd_network_zone_id(scenario->network, node);
        }
    }
    return WD_OK;
}

static wd_status check_property(const wd_network *network, wd_link_property property, wd_log *log) {
    if (network->links.count > 0 && isnan(wd_network_link_value(network, 0, property))) {
        return WD_REFUSE(log, WD_NOWHERE, "links have no property %d", (int)property);
    }
    return WD_OK;
}

/* Stops at the first value that is refused, and puts the link's id in front of the reason. */
static wd_status set_each_link(wd_network *network, wd_link_property property, const double *values,
                               wd_log *log) {
    for (size_t link = 0; link < network->links.count; link++) {
        if (values[link] != wd_network_link_value(network, link, property) &&
            wd_network_set_link_value(network, link, property, values[link], log) != WD_OK) {
            char reason[500];
            (void)snprintf(reason, sizeof reason, "%s", wd_log_error(log));
            return WD_REFUSE(log, WD_NOWHERE, "entry %zu, for link %.60s: %s", link,
                             wd_network_link_id(network, link), reason);
        }
    }
    return WD_OK;
}

wd_status wd_workspace_set_link_values(wd_workspace *workspace, wd_link_property property,
                                       const double *values, size_t count, wd_log *log) {
    wd_network *network = workspace->own_scenario->own_network;
    WD_TRY(wd_workspace_check_links(workspace, WD_ALL_CLASSES, count, log));
    WD_TRY(check_property(network, property, log));
    bool whole = true;
    size_t size = count * sizeof(wd_link);
    size_t revision = network->revision;
    wd_link *before = wd_copy_bytes(network->links.items, size, &whole);
    wd_status status = whole ? set_each_link(network, property, values, log) : WD_ERROR_MEMORY;
    if (status != WD_OK && before) {
        memcpy(network->links.items, before, size);
        network->revision = revision;
    }
    free(before);
    return wd_conclude(log, status);
}

wd_status wd_workspace_get_link_values(const wd_workspace *workspace, wd_link_property property,
                                       double *values, size_t count, wd_log *log) {
    WD_TRY(wd_workspace_check_links(workspace, WD_ALL_CLASSES, count, log));
    WD_TRY(check_property(workspace->scenario->network, property, log));
    for (size_t link = 0; link < count; link++) {
        values[link] = wd_network_link_value(workspace->scenario->network, link, property);
    }
    return WD_OK;
}

/* A class's terms for every link, to write to. NULL when memory runs out, or without links. */
static wd_link_terms *terms_to_edit(wd_workspace *workspace, size_t class_index, size_t count) {
    wd_class *traffic = &workspace->own_scenario->classes.items[class_index];
    return count > 0 && wd_class_edit_terms(traffic, count - 1) ? traffic->terms.items : NULL;
}

wd_status wd_workspace_set_closed(wd_workspace *workspace, size_t class_index, const bool *closed,
                                  size_t count, wd_log *log) {
    WD_TRY(wd_workspace_check_links(workspace, class_index, count, log));
    wd_link *links = workspace->own_scenario->own_network->links.items;
    wd_link_terms *terms = NULL;
    if (class_index != WD_ALL_CLASSES && count > 0) {
        terms = terms_to_edit(workspace, class_index, count);
        if (!terms) {
            return wd_conclude(log, WD_ERROR_MEMORY);
        }
    }
    for (size_t link = 0; link < count; link++) {
        *(terms ? &terms[link].barred : &links[link].closed) = closed[link];
    }
    workspace->own_scenario->revision++;
    return WD_OK;
}

wd_status wd_workspace_get_closed(const wd_workspace *workspace, size_t class_index, bool *closed,
                                  size_t count, wd_log *log) {
    const wd_scenario *scenario = workspace->scenario;
    WD_TRY(wd_workspace_check_links(workspace, class_index, count, log));
    for (size_t link = 0; link < count; link++) {
        closed[link] = class_index == WD_ALL_CLASSES
                           ? scenario->network->links.items[link].closed
                           : wd_class_terms(&scenario->classes.items[class_index], link).barred;
    }
    return WD_OK;
}

wd_status wd_workspace_set_class_tolls(wd_workspace *workspace, size_t class_index,
                                       const double *tolls, size_t count, wd_log *log) {
    WD_TRY(check_class(workspace, class_index, log));
    WD_TRY(wd_workspace_check_links(workspace, class_index, count, log));
    for (size_t link = 0; link < count; link++) {
        if (tolls[link] < 0 || isinf(tolls[link])) {
            return WD_REFUSE(log, WD_NOWHERE,
                             "entry %zu, for link %.60s: the toll is %g; it must be finite and not "
                             "negative, or NaN for the link's own",
                             link, wd_network_link_id(workspace->scenario->network, link),
                             tolls[link]);
        }
    }
    wd_link_terms *terms = terms_to_edit(workspace, class_index, count);
    if (!terms && count > 0) {
        return wd_conclude(log, WD_ERROR_MEMORY);
    }
    for (size_t link = 0; link < count; link++) {
        terms[link].has_toll = !isnan(tolls[link]);
        terms[link].toll = terms[link].has_toll ? tolls[link] : 0;
    }
    workspace->own_scenario->revision++;
    return WD_OK;
}

wd_status wd_workspace_get_class_tolls(const wd_workspace *workspace, size_t class_index,
                                       double *tolls, size_t count, wd_log *log) {
    WD_TRY(check_class(workspace, class_index, log));
    WD_TRY(wd_workspace_check_links(workspace, class_index, count, log));
    for (size_t link = 0; link < count; link++) {
        wd_link_terms terms =
            wd_class_terms(&workspace->scenario->classes.items[class_index], link);
        tolls[link] = terms.has_toll ? terms.toll : NAN;
    }
    return WD_OK;
}

wd_status wd_workspace_set_trips(wd_workspace *workspace, size_t class_index, const double *trips,
                                 size_t count, wd_log *log) {
    WD_TRY(wd_workspace_check_matrix(workspace, class_index, count, log));
    return wd_conclude(
        log, wd_scenario_set_trip_matrix(workspace->own_scenario, class_index, trips, log));
}

wd_status wd_workspace_get_trips(const wd_workspace *workspace, size_t class_index, double *trips,
                                 size_t count, wd_log *log) {
    WD_TRY(wd_workspace_check_matrix(workspace, class_index, count, log));
    return wd_conclude(log,
                       wd_scenario_get_trip_matrix(workspace->scenario, class_index, trips, log));
}

const wd_summary *wd_workspace_summary(const wd_workspace *workspace) {
    return wd_workspace_check_solved(workspace, NULL) == WD_OK ? &workspace->solution.summary
                                                               : NULL;
}

const wd_residual *wd_workspace_residual(const wd_workspace *workspace, size_t index) {
    return wd_workspace_summary(workspace) ? wd_residuals_at(&workspace->solution.residuals, index)
                                           : NULL;
}

wd_status wd_workspace_get_flows(const wd_workspace *workspace, size_t class_index, double *flows,
                                 size_t count, wd_log *log) {
    const wd_solution *solution = &workspace->solution;
    WD_TRY(wd_workspace_check_solved(workspace, log));
    WD_TRY(wd_workspace_check_links(workspace, class_index, count, log));
    for (size_t link = 0; link < count; link++) {
        flows[link] = class_index == WD_ALL_CLASSES
                          ? solution->links[link].flow
                          : solution->class_flows[class_index * count + link];
    }
    return WD_OK;
}

wd_status wd_workspace_get_resulting_trips(const wd_workspace *workspace, size_t class_index,
                                           double *trips, size_t count, wd_log *log) {
    const wd_realised_trips *realised = &workspace->solution.realised;
    WD_TRY(wd_workspace_check_solved(workspace, log));
    WD_TRY(wd_workspace_check_matrix(workspace, class_index, count, log));
    const wd_realised_class *own = wd_realised_class_of(realised, class_index);
    if (!own) {
        return wd_workspace_get_trips(workspace, class_index, trips, count, log);
    }
    if (count != realised->zone_count * realised->zone_count) {
        return WD_REFUSE(log, WD_NOWHERE, "the zones have changed since the last solve");
    }
    memcpy(trips, own->after, count * sizeof *trips);
    return WD_OK;
}

wd_status wd_workspace_get_times(const wd_workspace *workspace, double *times, size_t count,
                                 wd_log *log) {
    WD_TRY(wd_workspace_check_solved(workspace, log));
    WD_TRY(wd_workspace_check_links(workspace, WD_ALL_CLASSES, count, log));
    for (size_t link = 0; link < count; link++) {
        times[link] = workspace->solution.links[link].time;
    }
    return WD_OK;
}

wd_status wd_workspace_get_costs(const wd_workspace *workspace, size_t class_index, double *costs,
                                 size_t count, wd_log *log) {
    WD_TRY(wd_workspace_check_solved(workspace, log));
    WD_TRY(check_class(workspace, class_index, log));
    WD_TRY(wd_workspace_check_links(workspace, class_index, count, log));
    for (size_t link = 0; link < count; link++) {
        wd_element_charges own =
            wd_element_charges_of(&workspace->problem, class_index, (int32_t)link);
        costs[link] = own.barred ? NAN : workspace->solution.links[link].time + own.charge;
    }
    return WD_OK;
}
