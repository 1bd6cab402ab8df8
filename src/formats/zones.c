#include "formats/zones.h"

#include <dirent.h>

#include "formats/front_door.h"
#include "formats/recognise.h"
#include "model/centroids.h"
#include "text/number.h"
#include "text/output.h"

/* Where this share of the areas hold a node of their own id, they are named after their centroids.
 */
static const double NAMED_AFTER_NODES = 0.9;

wd_slice wd_known_id(const wd_network *network, wd_slice id) {
    wd_slice tidy = id;
    bool differs = wd_tidy_whole(&tidy) && wd_slice_length(tidy) < wd_slice_length(id);
    return differs && network && wd_ids_find(&network->node_ids, id) < 0 &&
                   wd_ids_find(&network->areas, id) < 0 &&
                   wd_ids_find(&network->centroid_zones, id) < 0
               ? tidy
               : id;
}

void wd_apply_centroid_rule(wd_network *network, const wd_demand *demand, wd_centroid_rule rule) {
    for (int32_t node = 0; rule != WD_CENTROIDS_AS_FILED && node < (int32_t)network->nodes.count;
         node++) {
        const char *id = wd_ids_text(&network->node_ids, node);
        bool is_zone = network->names_zones
                           ? wd_network_is_zone(network, node)
                           : demand && wd_ids_find(&demand->zone_ids, wd_slice_of(id)) >= 0;
        if (id == wd_network_zone_id(network, node) && (is_zone || rule == WD_CENTROIDS_OPEN)) {
            network->nodes.items[node].closed = rule == WD_CENTROIDS_CLOSED;
        }
    }
}

static int32_t count_missing(const wd_ids *wanted, const wd_ids *known) {
    int32_t count = 0;
    for (int32_t i = 0; i < wd_ids_count(wanted); i++) {
        count += wd_ids_find(known, wd_slice_of(wd_ids_text(wanted, i))) < 0;
    }
    return count;
}

static bool areas_are_named_after_nodes(const wd_network *network) {
    int32_t count = 0;
    for (int32_t node = 0; node < (int32_t)network->nodes.count; node++) {
        int32_t area = network->nodes.items[node].area;
        count += area >= 0 && strcmp(wd_ids_text(&network->areas, area),
                                     wd_ids_text(&network->node_ids, node)) == 0;
    }
    return count >= NAMED_AFTER_NODES * wd_ids_count(&network->areas);
}

static wd_status settle_areas(wd_network *network, const wd_demand *demand, wd_id_rule rule,
                              wd_log *log) {
    int32_t no_area = count_missing(&demand->zone_ids, &network->areas);
    int32_t no_node = count_missing(&demand->zone_ids, &network->node_ids);
    wd_log *doubt = rule == WD_IDS_AS_THEY_FIT ? log : NULL;
    wd_place file = {demand->file.path, 0};
    if (rule == WD_IDS_AS_THEY_FIT) {
        bool nodes_fit =
            no_node < no_area || (no_node == no_area && areas_are_named_after_nodes(network));
        rule = nodes_fit ? WD_IDS_ARE_NODES : WD_IDS_ARE_ZONES;
    }
    if (rule == WD_IDS_ARE_NODES) {
        wd_assume(
            &network->notes, doubt, file,
            "the demand's ids are taken for node ids, and zone_id for a label (--demand-ids)");
        wd_network_forget_areas(network);
        return WD_OK;
    }
    wd_assume(&network->notes, no_node == 0 ? doubt : NULL, file,
              "the demand's ids are taken for zone_id, and a trip may use any node of its zone "
              "(--demand-ids)");
    return wd_centroids_from_areas(network);
}

/* The folder's one file with "taz" and ".xml" in its name. */
static wd_status find_zone_file(const char *beside, char **path) {
    char *folder = wd_folder_of(beside);
    DIR *entries = folder ? opendir(folder) : NULL;
    char name[256] = "";
    size_t count = 0;
    for (struct dirent *entry = NULL; entries && (entry = readdir(entries));) {
        if (strstr(entry->d_name, "taz") && strstr(entry->d_name, ".xml")) {
            (void)snprintf(name, sizeof name, "%s", entry->d_name);
            count++;
        }
    }
    if (entries) {
        (void)closedir(entries);
    }
    *path = count == 1 ? wd_join_path(folder, name) : NULL;
    bool failed = !folder || (count == 1 && !*path);
    free(folder);
    return failed ? WD_ERROR_MEMORY : WD_OK;
}

static bool lacks_sumo_zones(const wd_network *network) {
    bool lacks = network->notes.format && strcmp(network->notes.format, "SUMO") == 0;
    for (size_t i = 0; i < network->notes.companions.count; i++) {
        lacks &= strcmp(network->notes.companions.items[i].role, "zones") != 0;
    }
    return lacks;
}

static wd_status look_for_sumo_zones(wd_network *network, const wd_demand *demand, wd_log *log) {
    char *path = NULL;
    WD_TRY(find_zone_file(network->file.path, &path));
    if (!path) {
        return !network->names_zones && count_missing(&demand->zone_ids, &network->node_ids) == 0
                   ? WD_OK
                   : WD_REFUSE(
                         log, ((wd_place){demand->file.path, 0}),
                         "the trips are between zones, which a SUMO network does not have; name "
                         "their taz file by --zones");
    }
    wd_assume(&network->notes, log, WD_NOWHERE, "the zones are taken from %s (--zones)", path);
    wd_status status = wd_network_read_zones(network, path, log);
    free(path);
    return status;
}

wd_status wd_match_zones(wd_network *network, wd_demand *demand, const wd_reading *reading,
                         wd_log *log) {
    if (wd_ids_count(&network->areas) > 0) {
        WD_TRY(settle_areas(network, demand, reading->demand_ids, log));
    }
    if (reading->demand_ids == WD_IDS_ARE_NODES) {
        network->names_zones = false;
    } else if (lacks_sumo_zones(network) &&
               count_missing(&demand->zone_ids, &network->centroid_zones) > 0) {
        WD_TRY(look_for_sumo_zones(network, demand, log));
    }
    wd_apply_centroid_rule(network, demand, reading->centroids);
    return network->notes.failed ? WD_ERROR_MEMORY : WD_OK;
}
