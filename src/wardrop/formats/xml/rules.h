/* The elements of our XML formats that more than one file uses. Their state is a wd_xml_target. */
#ifndef WD_FORMATS_XML_RULES_H
#define WD_FORMATS_XML_RULES_H

#include "formats/common/records.h"
#include "formats/common/xml.h"
#include "formats/reading.h"
#include "formats/xml/directions.h"
#include "model/scenario.h"

/* What the elements are read into. Any pointer may be NULL. */
typedef struct {
    wd_network *network;
    wd_demand *demand;
    wd_scenario *scenario;
    wd_direction_choices *directions;
    wd_source *kept_file; /* for the readings of classes, which often share an OMX file */
    /* Of a <network> whose end has not come yet. Whoever owns the target destroys the reading. */
    wd_reading *reading;
    const char *network_path;
    bool has_demand;      /* the file has had its <demand> */
    bool in_other_period; /* within a <during> that is not of the scenario's period */
    bool is_base;         /* of the scenario that is being read */
    bool is_edit;         /* the elements are a program's, and of no file */
} wd_xml_target;

/* Refuses an element of a scenario that comes before there is a network. */
wd_status wd_xml_need_network(const wd_xml_target *target, const wd_element *element);

/* The file that an attribute names, relative to the element's own. The scenario owns the text. */
wd_status wd_xml_path(wd_scenario *scenario, const wd_element *element, const char *name,
                      const char **path);

/* Does so for the attribute `file`, and adds the attribute `layer` to it as FILE#LAYER. */
wd_status wd_xml_table_path(wd_scenario *scenario, const wd_element *element, const char **path);

/* Creates a reading with the options of one scope that the element gives. The caller destroys it
 * whether or not this succeeds. */
wd_status wd_xml_read_options(wd_scenario *scenario, const wd_element *element,
                              wd_option_scope scope, wd_reading **reading);

/* Makes a file that an element names one of the scenario's, and part of its fingerprint. */
wd_status wd_xml_note_input(wd_scenario *scenario, const char *path, const char *sha256);

/* Opens the table that an element names by `file` and `layer`, as text. It becomes one of the
 * scenario's files, and takes the element's `ignore`. Close the source, which must start zeroed,
 * whether or not this succeeds. */
wd_status wd_xml_open_table(wd_scenario *scenario, const wd_element *element, wd_layer_use use,
                            wd_source *source);

/* The attributes by which an element names one link or both its directions. */
#define WD_XML_ONE_ROAD "link", "from", "to", "both-ways"

/* All the attributes by which an element chooses links. */
#define WD_XML_LINKS WD_XML_ONE_ROAD, "type", "where"

/* Whether an element has any of those but both-ways. */
bool wd_xml_chooses_links(const wd_element *element);

/* Sets *chosen, which the caller frees whether or not this succeeds, to whether the element's
 * `type` or `where` takes each link. `where` never takes a connector that a reader added, and warns
 * if it takes nothing. */
wd_status wd_xml_choose_links(wd_network *network, const wd_element *element, bool **chosen);

/* Does so for the formula in any attribute, into flags that are false. */
wd_status wd_xml_choose_by_formula(wd_network *network, const wd_element *element, const char *name,
                                   bool *chosen);

/* Is called for each link that an element names. A failure ends the visit. */
typedef wd_status wd_link_visitor(void *state, int32_t link);

/* Visits, once each, the links that an element names: by `link`, by `from` and `to`, by `type`
 * or by `where`, and with `both-ways` their opposite links too. */
wd_status wd_xml_visit_links(const wd_xml_target *target, const wd_element *element,
                             wd_link_visitor *visit, void *state);

/* Gives the element's delay function or formula to the links that `chosen` marks, as <delay> does.
 * With NULL, the element names its links itself. */
wd_status wd_xml_give_delays(const wd_xml_target *target, const wd_element *element,
                             const bool *chosen);

/* Sets *traffic to the class that the attribute `class` names, or to NULL if it is not given. */
wd_status wd_xml_class(const wd_xml_target *target, const wd_element *element, wd_class **traffic);

/* The node that an attribute names, which must be a zone. */
wd_status wd_xml_zone(const wd_xml_target *target, const wd_element *element, const char *name,
                      int32_t *node);

/* Puts the variant's values in place of {period} and the names of sweeps in braces. An element
 * whose `link` is a sweep's value takes that sweep's `both-ways`, unless it has its own. */
wd_status wd_xml_apply_sweeps(wd_scenario *scenario, wd_element *element);

/* Whether any attribute has a brace, and so may name one of the scenario's sweeps or its period. */
bool wd_xml_may_use_sweep(const wd_scenario *scenario, const wd_element *element);

/* Names the variants of the scenario's sweeps, unless that is done, and refuses two of one name. */
wd_status wd_xml_name_variants(wd_scenario *scenario, const char *path, wd_log *log);

/* Once the file is read: checks the sweeps, and names the variants. */
wd_status wd_xml_finish_sweeps(wd_scenario *scenario, const char *path, wd_log *log);

/* Whether an element is a <period> with a name. */
bool wd_xml_names_period(const wd_element *element);

/* Adds the period of such an element to the scenario's. */
wd_status wd_xml_add_period(wd_scenario *scenario, const wd_element *element);

/* Gives a variant the hours of its period, if it has one, before its own elements are applied. */
wd_status wd_xml_begin_period(wd_scenario *scenario);

/* Reads a <during>, and sets the target's in_other_period. */
wd_status wd_xml_read_during(void *state, const wd_element *element);

/* In networks and scenarios. */
extern const wd_xml_rule WD_XML_NODE, WD_XML_LINK, WD_XML_TURN, WD_XML_DELAY;
extern const wd_xml_rule WD_XML_ATTRIBUTE, WD_XML_LINK_ATTRIBUTE; /* the second within <link> */

/* What a scenario's <network> may hold. It ends in NULL. */
extern const wd_xml_rule *const WD_XML_IN_NETWORK[];

/* Reads the network that a <network> and the elements in it have described. */
wd_status wd_xml_load_network(wd_xml_target *target, wd_log *log);

/* Gives the scenario the counts of a <counts> that has a formula, in place of any earlier link
 * counts of the same class. */
wd_status wd_xml_read_column_counts(wd_scenario *scenario, const wd_element *element,
                                    wd_counted_ways ways);

/* The rule of <solver>, which is made from the table of settings. */
wd_xml_rule wd_xml_solver_rule(void);

/* In scenarios. */
extern const wd_xml_rule WD_XML_SKIMS, WD_XML_SELECT, WD_XML_SUBAREA, WD_XML_PATHS, WD_XML_COUNTS;
extern const wd_xml_rule WD_XML_LOGIT;
extern const wd_xml_rule WD_XML_ELASTIC, WD_XML_DISTRIBUTE, WD_XML_MODE_CHOICE;
extern const wd_xml_rule WD_XML_DECIDE, WD_XML_DECIDED, WD_XML_OPTIMISE;
extern const wd_xml_rule WD_XML_ATTRIBUTES, WD_XML_GROUP, WD_XML_GEOPACKAGE, WD_XML_SENSITIVITY,
    WD_XML_ESTIMATE;
extern const wd_xml_rule WD_XML_NETWORK_FILE, WD_XML_CLASS, WD_XML_SWEEP, WD_XML_PERIOD,
    WD_XML_TURNS, WD_XML_NODE_DELAY, WD_XML_GIVE_WAY;
extern const wd_xml_rule WD_XML_CLOSE, WD_XML_OPEN, WD_XML_SET, WD_XML_SCALE, WD_XML_SCALE_DEMAND;

#endif
