/* A scenario: everything that one run is of. That is a network, classes of traffic with their
 * demands, the settings, and the questions to answer. formats/xml fills one from files, and the
 * public functions of wardrop/scenario.h make and change one in memory. */
#ifndef WD_MODEL_SCENARIO_H
#define WD_MODEL_SCENARIO_H

#include <math.h>

#include "model/decisions.h"
#include "model/demand_models.h"
#include "model/network.h"
#include "model/projects.h"
#include "support/letters.h"
#include "support/pair_set.h"
#include "support/texts.h"
#include "wardrop/batch.h"
#include "wardrop/estimate.h"
#include "wardrop/periods.h"

/* What one link is like for one class, where that differs from the link's own values. */
typedef struct {
    bool barred;
    bool has_toll; /* of its own, in place of the link's */
    bool has_time; /* the next two stand in place of its mode's time */
    double toll;
    double time;  /* at free flow, or 0 */
    double speed; /* its limit, in the unit of the column `speed`; or 0 */
    double cost;  /* beside time, toll and distance, in units of time */
} wd_link_terms;

/* Travellers who weigh costs alike and may use the same links. */
typedef struct {
    const char *name;
    const wd_demand *demand;
    wd_demand *own_demand;        /* the same, unless it is borrowed */
    double pce;                   /* the passenger-car equivalents of one vehicle */
    double toll_factor;           /* time per unit of toll; NaN: that of the settings */
    double distance_factor;       /* time per unit of length; NaN: that of the settings */
    double theta;                 /* of its logit route choice, per unit of cost; 0 without one */
    uint32_t mode;                /* the bit of one of the network's modes; 0 may use every link */
    WD_LIST(wd_link_terms) terms; /* by link; those past the end have no special terms */
} wd_class;

/* An origin and a destination, as nodes. */
typedef struct {
    int32_t origin;
    int32_t destination;
} wd_od_pair;

/* The directions of a road that a count holds. */
typedef enum {
    WD_COUNTED_WAYS_UNSAID, /* taken for one */
    WD_COUNTED_ONE_WAY,
    WD_COUNTED_BOTH_WAYS
} wd_counted_ways;

typedef enum {
    WD_COUNT_OF_LINK,
    WD_COUNT_OF_TURN,
    WD_COUNT_OF_SCREENLINE /* one total across its links */
} wd_count_kind;

enum {
    WD_COUNT_KINDS = WD_COUNT_OF_SCREENLINE + 1
};

/* One of the flows that a count adds up: that of a link, or of the turn from it onto another. */
typedef struct {
    int32_t link;
    int32_t onto; /* -1 for the link's own flow */
} wd_counted_flow;

/* An observed flow, in vehicles over the period. model/counts.h tells which flows it holds. */
typedef struct {
    wd_count_kind kind;
    int32_t class_index; /* -1: all */
    int32_t screenline;  /* that it is on, or the total of, in the scenario's; -1: none */
    double count;
    double weight; /* in estimation; 1 unless given, and never negative */

    /* Of a link count. */
    int32_t link;
    wd_counted_ways ways;
    int32_t opposite; /* the link back along the same road; -1 if none is known, or ways is one */

    /* Of the other kinds: a range of the scenario's counted_flows. */
    size_t first_flow;
    size_t flow_count;
} wd_count;

/* Links of the network, each once. */
typedef WD_LIST(int32_t) wd_link_numbers;

/* A named set of links, whose users are traced together. */
typedef struct {
    wd_link_numbers links;
    bool needs_all;   /* a route must use every one of them, and not just any */
    bool states_need; /* an element has said which */
} wd_link_set;

/* A zone's skim to itself is `share` times the mean of those to its nearest other zones. */
typedef struct {
    double share;      /* 0 leaves it 0 */
    size_t neighbours; /* 0 stands for 1 */
} wd_intrazonal_rule;

/* One named <period>. */
typedef struct {
    const char *name;
    double hours;
    double factor; /* how many times it counts in the daily total */
} wd_period;

/* One <sweep>. Choice c of swept values has its value number c / stride, modulo their count. */
typedef struct {
    const char *name;
    wd_ids values;
    size_t stride;
    size_t line;
    bool used;            /* by an element after it */
    bool chooses_links;   /* an element has taken its both-ways */
    bool lists_links;     /* its values are the links of a type */
    bool gives_both_ways; /* it has that attribute, */
    bool both_ways;       /* with this value */
} wd_sweep;

/* It is read through `network`, the classes' `demand` and the names. Those point into the `own_`
 * members, except in the scenario that a plain assignment makes of its caller's network. */
struct wd_scenario {
    const char *name;      /* NULL for a plain assignment */
    const char *base_path; /* NULL without a base, as is the next */
    const char *base_name;
    const wd_network *network;
    WD_LIST(wd_class) classes;
    double hours;      /* of the period; capacities are per hour */
    bool period_given; /* by the scenario itself, and not taken from a demand */
    double theta;      /* that a new class gets */
    wd_settings *settings;
    wd_estimate_settings estimate;
    bool has_estimate_element;

    wd_demand_models demand_models;
    wd_decisions decisions;
    wd_projects projects;

    bool wants_geopackage;
    bool wants_skims;
    unsigned
        skim_formats; /* a bit for each wd_skim_format that <skims> names; 0 if it names none */
    unsigned skim_measures; /* likewise, for each wd_skim. model/skim_choice.h has the defaults */
    wd_intrazonal_rule intrazonal;
    wd_link_numbers selected_links;
    WD_LIST(wd_link_set) link_sets;
    wd_ids link_set_names;
    wd_link_numbers subarea_links;       /* none without a subarea */
    WD_LIST(wd_od_pair) traced_od_pairs; /* whose paths are listed */
    wd_pair_set questions_asked; /* those OD pairs, and each link with a negative key of its list */
    WD_LIST(wd_count) counts;
    WD_LIST(wd_counted_flow) counted_flows;
    wd_ids screenlines;

    WD_LIST(wd_provenance) files; /* the scenario's own, its bases' and the counts' */
    wd_unread unread;             /* of those files */
    wd_ids warnings;              /* that reading and editing it gave */
    /* For the fingerprint: the files' elements with the swept values put in, and without comments
     * or layout; and the counts' checksums. */
    wd_letters canonical_text;

    WD_LIST(wd_sweep) sweeps;
    WD_LIST(wd_period) periods;
    size_t choice_count; /* of swept values; 0 without sweeps */
    size_t variant;      /* the one that this is. They go by choice, and then by period */
    wd_ids variant_names;

    size_t first_revision; /* above every revision of the contents that these replaced */
    size_t revision;       /* counts the changes made in memory */
    bool broken;           /* one of them failed half-way */

    wd_network *own_network;
    wd_texts own_texts;
};

/* The named period that the scenario is of, or NULL if its file has none. */
static inline const wd_period *wd_scenario_own_period(const wd_scenario *scenario) {
    size_t count = scenario->periods.count;
    return count > 0 ? &scenario->periods.items[scenario->variant % count] : NULL;
}

/* What a link is like for a class. */
static inline wd_link_terms wd_class_terms(const wd_class *traffic, size_t link) {
    return link < traffic->terms.count ? traffic->terms.items[link] : (wd_link_terms){0};
}

/* Whether a link is shut to a class: closed to all or to it, or not for its mode. */
static inline bool wd_class_is_barred(const wd_class *traffic, const wd_network *network,
                                      size_t link) {
    const wd_link *own = &network->links.items[link];
    return own->closed || wd_class_terms(traffic, link).barred ||
           (own->barred_modes & traffic->mode) != 0;
}

/* The toll that a class pays on a link. */
static inline double wd_class_toll(const wd_class *traffic, const wd_network *network,
                                   size_t link) {
    wd_link_terms terms = wd_class_terms(traffic, link);
    return terms.has_toll ? terms.toll : network->links.items[link].toll;
}

/* The modes whose times and turns a class has: its own, or else the network's only one. */
static inline uint32_t wd_class_modes(const wd_class *traffic, const wd_network *network) {
    return traffic->mode == 0 && wd_ids_count(&network->modes) == 1 ? 1 : traffic->mode;
}

/* How much longer than the link's time a vehicle of a class takes, at every flow: the excess of its
 * own free-flow time, by its terms or its mode, over the link's. It is never negative. */
double wd_class_extra_time(const wd_class *traffic, const wd_network *network, size_t link);

/* A class's time per unit of toll, given settings with their defaults filled in. */
static inline double wd_class_toll_factor(const wd_class *traffic, const wd_settings *settings) {
    return isnan(traffic->toll_factor) ? settings->toll_factor : traffic->toll_factor;
}

/* A class's time per unit of length, given settings with their defaults filled in. */
static inline double wd_class_distance_factor(const wd_class *traffic,
                                              const wd_settings *settings) {
    return isnan(traffic->distance_factor) ? settings->distance_factor : traffic->distance_factor;
}

/* Whether the scenario asks for anything that needs the routes in use, and not just shortest ones.
 */
static inline bool wd_scenario_traces_routes(const wd_scenario *scenario) {
    return scenario->selected_links.count + scenario->link_sets.count +
               scenario->subarea_links.count + scenario->traced_od_pairs.count >
           0;
}

/* Whether the scenario asks for anything that depends on the routes, and not on link flows alone.
 */
static inline bool wd_scenario_reports_routes(const wd_scenario *scenario) {
    return scenario->wants_skims || wd_scenario_traces_routes(scenario);
}

/* The period in hours that the demand states, or else the network, or else one hour. */
static inline double wd_default_hours(const wd_network *network, const wd_demand *demand) {
    double hours = demand->hours > 0 ? demand->hours : network->hours;
    return hours > 0 ? hours : 1;
}

/* Refuses a scenario that an edit has left half changed. */
static inline wd_status wd_scenario_check_sound(const wd_scenario *scenario, wd_log *log) {
    if (scenario->broken) {
        return WD_REFUSE(log, WD_NOWHERE, "an edit of this scenario failed; make it anew");
    }
    return WD_OK;
}

/* Refuses a scenario that cannot be solved, and then does as wd_settings_resolve. */
wd_status wd_scenario_resolve_settings(const wd_scenario *scenario, wd_settings *settings,
                                       wd_log *log);

/* Appends to `warnings` those that were given when the scenario, its network and its demands were
 * read, each only once. Fails only when memory runs out. */
wd_status wd_scenario_gather_warnings(const wd_scenario *scenario, wd_ids *warnings);

/* Whether nothing was changed in memory, so that its files tell all that it holds. */
bool wd_scenario_is_unedited(const wd_scenario *scenario);

/* A number that rises with every change to the scenario or its network, but not to its trips. The
 * links count too, since reading a demand may add connectors. */
static inline size_t wd_scenario_revision(const wd_scenario *scenario) {
    return scenario->first_revision + scenario->revision + scenario->network->revision +
           scenario->network->links.count;
}

/* The sets of unread parts of a scenario's inputs, by an index: the network's, each class's and its
 * own. NULL past the last. */
const wd_unread *wd_scenario_unread(const wd_scenario *scenario, size_t index);

/* Whether a node has a row and a column in the scenario's matrices: it is a zone of the network or,
 * where that declares none, is named by some class's demand. */
bool wd_scenario_is_zone(const wd_scenario *scenario, int32_t node);

/* A scenario with the default settings and nothing else, or NULL when memory runs out. */
wd_scenario *wd_scenario_allocate(void);

/* Refuses a name that is not fit to be a folder's. */
wd_status wd_scenario_check_name(const char *name, wd_place place, wd_log *log);

/* Unless the period is given, takes that of the first demand that has one, and warns of others. */
void wd_scenario_settle_period(wd_scenario *scenario, wd_place place, wd_log *log);

/* Warns of each class that has no mode, if the network was read for several that differ. */
void wd_warn_of_classes_without_mode(const wd_scenario *scenario, wd_place place, wd_log *log);

/* Adds a file to those that the scenario was read from. Both texts are copied. */
wd_status wd_scenario_note_file(wd_scenario *scenario, const char *path, const char *sha256);

/* Appends a class with the default values and no demand yet. The name is copied. */
wd_status wd_scenario_append_class(wd_scenario *scenario, const char *name);

/* Gives a class a demand, which it takes over. If it had one, the new content moves to the old
 * address, which a program may hold. */
void wd_class_replace_demand(wd_class *traffic, wd_demand *demand);

/* A class's terms on a link, to write to. NULL when memory runs out. */
wd_link_terms *wd_class_edit_terms(wd_class *traffic, size_t link);

/* The index of the class with this name, or -1. */
int32_t wd_scenario_find_class(const wd_scenario *scenario, wd_slice name);

/* The class whose name is nearest to a mistyped one. */
wd_suggestion wd_scenario_suggest_class(const wd_scenario *scenario, wd_slice name);

/* Finds a class, or refuses an unknown name with the nearest one. */
wd_status wd_scenario_require_class(const wd_scenario *scenario, wd_slice name, wd_place place,
                                    int32_t *index, wd_log *log);

#endif
