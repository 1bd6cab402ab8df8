/* Reads a table of turns: each row names one by three nodes or by two links, and gives its penalty,
 * its ban or its delay. Agencies' tables outlive links, so a row that fits none is only warned of.
 */
#include "formats/tables/turns.h"

#include "formats/common/zones.h"
#include "support/text/table.h"

enum {
    FROM,
    VIA,
    TO,
    FROM_LINK,
    TO_LINK,
    PENALTY,
    BAN,
    CLASS,
    TIME,
    CAPACITY,
    PRELOAD,
    A,
    B,
    JUNCTION, /* the parameters of junction functions, which are read only beside one */
    COLUMN_COUNT = JUNCTION + WD_JUNCTION_PARAMETERS
};

static const wd_column COLUMNS[COLUMN_COUNT] = {
    [FROM] = {{"from", "from_node_id", "from_node"}, false},
    [VIA] = {{"via", "via_node_id", "via_node", "node_id", "at"}, false},
    [TO] = {{"to", "to_node_id", "to_node"}, false},
    [FROM_LINK] = {{"from_link_id", "from_link"}, false},
    [TO_LINK] = {{"to_link_id", "to_link"}, false},
    [PENALTY] = {{"penalty"}, false},
    [BAN] = {{"ban"}, false},
    [CLASS] = {{"class"}, false},
    [TIME] = {{"time"}, false},
    [CAPACITY] = {{"capacity"}, false},
    [PRELOAD] = {{"preload"}, false},
    [A] = {{"a"}, false},
    [B] = {{"b"}, false},
    [JUNCTION + WD_CRITICAL_GAP] = {{"critical_gap"}, false},
    [JUNCTION + WD_FOLLOW_UP] = {{"follow_up"}, false},
    [JUNCTION + WD_MIN_CAPACITY] = {{"min_capacity"}, false},
    [JUNCTION + WD_CYCLE] = {{"cycle"}, false},
    [JUNCTION + WD_GREEN] = {{"green"}, false},
    [JUNCTION + WD_SATURATION_FLOW] = {{"saturation_flow"}, false}};

static const wd_known_names KNOWN_COLUMNS[] = {
    {"id, fid, objectid, turn_id, note*, comment*, description, *name, geometry, flow, flow_*",
     NULL},
    {"*", "if that does not change what the turns mean, say so by <turns ignore=\"...\">"},
    {NULL, NULL}};

typedef struct {
    wd_scenario *scenario;
    const wd_turn_defaults *defaults;
    bool by_links;
    size_t fitted;  /* the rows that fit a turn */
    size_t delayed; /* those with a delay */
    wd_tally unfitted;
} turn_reader;

/* Reads a row's parameters of the table's junction function. Sets *applies unless the row has only
 * a penalty or a ban. */
static wd_status read_junction(const wd_table *table, wd_junction_function *junction,
                               bool *applies) {
    *applies = wd_slice_is_empty(wd_table_cell(table, PENALTY)) &&
               wd_slice_is_empty(wd_table_cell(table, BAN));
    for (size_t i = 0; i < WD_JUNCTION_PARAMETERS; i++) {
        wd_junction_kind owner = wd_junction_kind_of((wd_junction_parameter)i);
        double value = NAN;
        WD_TRY(wd_table_amount(table, JUNCTION + i, &value));
        if (isnan(value)) {
            continue;
        }
        if (owner != junction->kind || value == 0) {
            return WD_REFUSE(table->log, wd_table_place(table),
                             "%s is %g; it must be above 0, and is only for function=\"%s\"",
                             COLUMNS[JUNCTION + i].names[0], value, wd_junction_name(owner));
        }
        junction->parameters[i] = value;
        *applies = true;
    }
    return WD_OK;
}

/* Sets *has_delay, and if so *delay. */
static wd_status read_delay(const wd_table *table, wd_turn_delay *delay, bool *has_delay) {
    double time = NAN;
    double capacity = NAN;
    WD_TRY(wd_table_amount(table, TIME, &time));
    WD_TRY(wd_table_amount(table, CAPACITY, &capacity));
    WD_TRY(wd_table_amount(table, PRELOAD, &delay->preload));
    WD_TRY(wd_table_amount(table, A, &delay->delay.a));
    WD_TRY(wd_table_amount(table, B, &delay->delay.b));
    bool is_junction = delay->junction.kind != WD_JUNCTION_NONE;
    WD_TRY(is_junction ? read_junction(table, &delay->junction, has_delay) : WD_OK);
    *has_delay |= !isnan(time) || !isnan(capacity);
    if (*has_delay && !delay->formula && !is_junction && (isnan(time) || !(capacity > 0))) {
        return WD_REFUSE(
            table->log, wd_table_place(table),
            "a turn's delay needs a time and a capacity above 0; a constant time is a penalty");
    }
    delay->delay.free_time = isnan(time) ? 0 : time;
    delay->delay.capacity = isnan(capacity) ? 0 : capacity;
    return WD_OK;
}

static wd_status read_rule(const turn_reader *reader, const wd_table *table, wd_turn_rule *rule) {
    bool ban = false;
    wd_slice class_name = wd_table_cell(table, CLASS);
    WD_TRY(wd_table_flag(table, BAN, &ban));
    if (!ban) {
        WD_TRY(wd_table_amount(table, PENALTY, &rule->penalty));
    }
    rule->penalty = ban ? INFINITY : rule->penalty;
    if (!rule->delay && wd_slice_is_empty(wd_table_cell(table, BAN)) &&
        wd_slice_is_empty(wd_table_cell(table, PENALTY))) {
        return WD_REFUSE(table->log, rule->place, "the row has no penalty, ban or delay");
    }
    if (!wd_slice_is_empty(class_name)) {
        int32_t index = 0;
        WD_TRY(wd_scenario_require_class(reader->scenario, class_name, rule->place, &index,
                                         table->log));
        rule->class_name = reader->scenario->classes.items[index].name;
    }
    return WD_OK;
}

/* Gives the rule to the turns that the row names, and sets *count to their number. */
static wd_status apply_rule(turn_reader *reader, const wd_table *table, const wd_turn_rule *rule,
                            size_t *count) {
    wd_network *network = reader->scenario->own_network;
    size_t first = reader->by_links ? FROM_LINK : FROM;
    size_t id_count = reader->by_links ? 2 : 3;
    int32_t found[3] = {0};
    char ids[130] = "";
    bool known = true;
    for (size_t i = 0; i < id_count; i++) {
        wd_slice id;
        WD_TRY(wd_table_id(table, first + i, &id));
        id = reader->by_links ? wd_known_link_id(network, id) : wd_known_id(network, id);
        found[i] = wd_ids_find(reader->by_links ? &network->link_ids : &network->node_ids, id);
        known &= found[i] >= 0;
        wd_list_name(ids, sizeof ids, id);
    }
    if (known && !reader->by_links) {
        WD_TRY(wd_rule_turns_by_nodes(network, rule, found, count, table->log));
    } else if (known && network->links.items[found[0]].to == network->links.items[found[1]].from) {
        WD_TRY(wd_rule_turn(network, rule, found[0], found[1], table->log));
        *count = 1;
    }
    if (*count == 0) {
        wd_tally_add(&reader->unfitted, table->row.line, wd_slice_of(ids));
    }
    return WD_OK;
}

static wd_status read_row(void *state, const wd_table *table) {
    turn_reader *reader = state;
    wd_turn_delay delay = reader->defaults->delay;
    bool has_delay = false;
    size_t count = 0;
    WD_TRY(read_delay(table, &delay, &has_delay));
    wd_turn_rule rule = {.class_name = reader->defaults->class_name,
                         .delay = has_delay ? &delay : NULL,
                         .place = wd_table_place(table)};
    WD_TRY(read_rule(reader, table, &rule));
    WD_TRY(apply_rule(reader, table, &rule, &count));
    reader->fitted += count > 0;
    reader->delayed += has_delay;
    return WD_OK;
}

static wd_status read_rows(turn_reader *reader, wd_table *table) {
    const wd_place header = wd_table_place(table);
    reader->by_links = wd_table_has(table, FROM_LINK) && wd_table_has(table, TO_LINK);
    if (!reader->by_links &&
        !(wd_table_has(table, FROM) && wd_table_has(table, VIA) && wd_table_has(table, TO))) {
        return WD_REFUSE(table->log, header,
                         "a table of turns needs the columns from, via and to, which are nodes, or "
                         "from_link_id and to_link_id");
    }
    WD_TRY(wd_table_read(table, read_row, reader));
    if (reader->fitted == 0) {
        return WD_REFUSE(table->log, header, "no row fits a turn of the network; %s",
                         reader->by_links
                             ? "the first link must end where the second begins"
                             : "via must be the junction, between the nodes from and to");
    }
    if (reader->defaults->wants_delays && reader->delayed == 0) {
        return WD_REFUSE(table->log, header,
                         "<turns> gives a delay function, but no row has a time or a capacity");
    }
    wd_tally_warn(&reader->unfitted, table->log, header.path,
                  "rows that fit no turn of the network", "they are left out");
    return WD_OK;
}

wd_status wd_read_table_turns(wd_source *source, const wd_turn_defaults *defaults,
                              wd_scenario *scenario, wd_log *log) {
    WD_TRY(wd_network_index_links(scenario->own_network));
    turn_reader reader = {.scenario = scenario, .defaults = defaults};
    source->known = KNOWN_COLUMNS;
    wd_table table;
    size_t column_count =
        defaults->delay.junction.kind == WD_JUNCTION_NONE ? JUNCTION : COLUMN_COUNT;
    wd_status status = wd_table_begin_named(&table, source, COLUMNS, column_count, log);
    if (status == WD_OK) {
        status = read_rows(&reader, &table);
    }
    wd_table_release(&table);
    return status;
}
