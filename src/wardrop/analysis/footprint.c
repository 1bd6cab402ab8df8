/* The estimate is a sum of bytes per arc, per OD pair and per arc of a bush. The solver's sizes are
 * fitted to the peak memory of public networks and generated cities. */
#include "analysis/footprint.h"

#include <math.h>

#include "analysis/od_costs.h"
#include "model/settings.h"
#include "model/skim_choice.h"
#include "support/log.h"

static const double PROGRAM = 16e6;
static const double PER_ELEMENT = 350; /* the network and the results */
static const double PER_ARC = 350;     /* the hierarchy and the solver's vectors */
static const double PER_ARC_AND_THREAD = 100;
static const double PER_ARC_AND_CLASS = 100;
static const double PER_BUSH_ARC = 8;

/* A logit bush has up to half of all arcs, at 12 bytes for one with a share. */
static const double PER_ARC_AND_LOGIT_BLOCK = 3;

/* Of the result's own arrays. Writing them takes next to nothing more. */
static const double PER_CELL = 8; /* of a skim, or of the OD costs */

/* Estimates the arcs in all bushes. Roads are nearly planar, so the routes from n origins to one
 * destination pass about sqrt(n * vertices) vertices. */
static double count_bush_arcs(const wd_problem *problem) {
    double vertices = problem->graph.vertex_count;
    double count = 0;
    for (size_t block = 0, class_index = 0; block < problem->block_count; block++) {
        double origins = wd_problem_block(problem, block, &class_index)->origin_count;
        count += fmin(vertices, origins + sqrt(origins * vertices));
    }
    return count;
}

/* Returns the bytes of the skims, and of the OD costs that are kept for comparisons. */
static double estimate_answers(const wd_problem *problem, const wd_settings *settings) {
    double zones = 0;
    for (size_t i = 0; i < problem->class_count; i++) {
        zones = fmax(zones, wd_ids_count(&problem->scenario->classes.items[i].demand->zone_ids));
    }
    double all_od_pairs = zones * zones * (double)problem->class_count;
    double with_trips = (double)problem->od_pair_count;
    const wd_skim_list skims = wd_wanted_skims(problem->scenario);
    double bytes = PER_CELL * (double)skims.count * all_od_pairs;
    bool skims_have_od_costs =
        wd_skim_place(&skims, WD_SKIM_COST) < skims.count &&
        (!problem->has_logit || wd_skim_place(&skims, WD_SKIM_LOGSUM) < skims.count);
    if (wd_stores_comparison(settings) && !skims_have_od_costs) {
        bytes += PER_CELL * (wd_keeps_all_od_costs(problem, zones) ? all_od_pairs : with_trips);
    }
    return bytes;
}

/* Returns the peak in bytes, the inputs included. */
static double estimate(const wd_problem *problem, const wd_settings *settings) {
    double threads = fmin((double)settings->threads, ceil((double)problem->block_count / 8));
    double bytes = PROGRAM + estimate_answers(problem, settings) +
                   PER_ELEMENT * problem->graph.element_count +
                   problem->graph.arc_count * (PER_ARC + PER_ARC_AND_THREAD * threads +
                                               PER_ARC_AND_CLASS * (double)problem->class_count);
    for (size_t i = 0; i < problem->class_count; i++) {
        bytes += (double)(wd_demand_size(problem->scenario->classes.items[i].demand) +
                          problem->classes[i].trips.size);
        if (problem->classes[i].theta > 0) {
            bytes += PER_ARC_AND_LOGIT_BLOCK * problem->graph.arc_count *
                     (double)problem->classes[i].trips.destination_count;
        }
    }
    if (settings->method == WD_METHOD_BLOCK_PAIRWISE) {
        /* The bytes of segment pairs for each arc of a bush. They grow with the network, in which
         * the first sweep's segments are longer and less often shared. */
        double per_bush_arc_in_segments = fmin(problem->graph.vertex_count / 1500.0, 100);
        bytes += (PER_BUSH_ARC + per_bush_arc_in_segments) * count_bush_arcs(problem);
    }
    return bytes;
}

wd_status wd_check_footprint(wd_workspace *workspace, const wd_settings *settings,
                             double further_bytes, wd_log *log) {
    double bytes = workspace->footprint = estimate(&workspace->problem, settings) + further_bytes;
    double limit = wd_memory_allowed(settings);
    if (bytes <= limit) {
        return WD_OK;
    }
    return WD_REFUSE(log, WD_NOWHERE,
                     "this run needs about %.0f MB, and the limit "
                     "is %.6g MB; use fewer zones or classes, a link-based method such as "
                     "biconjugate, or more memory, or raise --memory-limit to try all the same",
                     ceil(bytes / 1e6), limit / 1e6);
}
