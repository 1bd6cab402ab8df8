/* Reads GMNS's link table: which links there are in the assigned period, under which ids, and
 * between which nodes. link_values.h has their times and capacities. */
#include <math.h>
#include <stdio.h>

#include "formats/common/modes.h"
#include "formats/common/shapes.h"
#include "formats/common/zones.h"
#include "formats/gmns/link_attributes.h"
#include "formats/gmns/link_values.h"

typedef struct {
    wd_gmns *gmns;
    wd_gmns_link_table links;
    wd_gmns_values values;
    wd_gmns_link_parts parts;
    wd_gmns_timed timed;
    size_t rows;
    size_t left_out;
    size_t undirected;
    size_t undeclared; /* the links that do not say whether they are directed */
    wd_tally flagged_two_way;
    wd_tally without_lanes;
    wd_tally closed; /* by another table */
    wd_tally unknown_uses;
    wd_tally other_lanes;
    wd_tally reserved_lanes;
    wd_tally shared_segments;
    wd_tally unknown_banned_nodes;
    wd_tally renamed;
    wd_tally bad_shapes;
    int32_t *attributes; /* by position in the table */
    WD_LIST(char) id;    /* room for compose_id */
} link_reader;

static void tally_link(wd_tally *tally, const wd_table *table) {
    wd_tally_add(tally, table->row.line, wd_table_cell(table, WD_GMNS_LINK));
}

static wd_status read_end(wd_gmns *gmns, const wd_table *table, size_t column, int32_t *node) {
    wd_slice id;
    WD_TRY(wd_table_id(table, column, &id));
    id = wd_gmns_id(table, column);
    if (!gmns->has_node_table) {
        return wd_network_intern_node(gmns->network, id, node);
    }
    WD_TRY(wd_gmns_find_link_end(gmns, id, node));
    return *node >= 0 ? WD_OK
                      : wd_ids_require(&gmns->network->node_ids, id, "node", wd_table_place(table),
                                       node, table->log);
}

static wd_status read_directed(link_reader *reader, const wd_table *table, bool *directed) {
    wd_slice flag = wd_gmns_id(table, WD_GMNS_DIRECTION_FLAG);
    if (wd_slice_is_empty(wd_table_cell(table, WD_GMNS_DIRECTED))) {
        reader->undeclared++;
        if (wd_slice_equals(flag, "0") || wd_slice_equals(flag, "2")) {
            tally_link(&reader->flagged_two_way, table);
        }
    }
    WD_TRY(wd_gmns_flag(table, WD_GMNS_DIRECTED, directed));
    reader->undirected += !*directed;
    return WD_OK;
}

static wd_status read_type_and_shape(link_reader *reader, const wd_table *table, wd_link *link) {
    const wd_gmns *gmns = reader->gmns;
    wd_slice type = wd_table_cell(table, WD_GMNS_TYPE);
    wd_slice shape = wd_table_cell(table, WD_GMNS_SHAPE);
    int32_t shared = wd_ids_find(&gmns->shape_ids, wd_gmns_id(table, WD_GMNS_SHAPE_ID));
    WD_TRY(wd_shape_parse(gmns->network, shape, link));
    if (link->point_count == 0 && shared >= 0) {
        link->first_point = gmns->shapes.items[shared].first_point;
        link->point_count = gmns->shapes.items[shared].point_count;
    }
    if (link->point_count == 0 && !wd_slice_is_empty(shape)) {
        wd_tally_add(&reader->bad_shapes, link->line, shape);
    }
    if (wd_slice_is_empty(type)) {
        return WD_OK;
    }
    return wd_ids_add(&gmns->network->type_ids, type, &link->type);
}

/* Sets *id to the row's link_id, or else its number, with the suffix after it. It lasts until
 * the next call. */
static wd_status compose_id(link_reader *reader, const wd_table *table, const char *suffix,
                            wd_slice *id) {
    char number[24];
    wd_slice given = wd_gmns_id(table, WD_GMNS_LINK);
    if (wd_slice_is_empty(given)) {
        (void)snprintf(number, sizeof number, "%zu", reader->rows);
        given = wd_slice_of(number);
    }
    size_t length = wd_slice_length(given);
    if (!WD_RESERVE(reader->id, length + strlen(suffix) + 1) || !reader->id.items) {
        return WD_ERROR_MEMORY;
    }
    memcpy(reader->id.items, given.start, length);
    memcpy(reader->id.items + length, suffix, strlen(suffix) + 1);
    *id = wd_slice_of(reader->id.items);
    return WD_OK;
}

/* Notes the nodes that the row bans after a link, which must be the latest. */
static wd_status read_banned_nodes(link_reader *reader, const wd_table *table) {
    wd_gmns *gmns = reader->gmns;
    const wd_network *network = gmns->network;
    int32_t link = (int32_t)network->links.count - 1;
    wd_slice list = wd_table_cell(table, WD_GMNS_BANNED_NODES);
    bool bans_u_turn = false;
    WD_TRY(wd_gmns_flag(table, WD_GMNS_BANS_U_TURN, &bans_u_turn));
    if (bans_u_turn &&
        !wd_turn_set_add(&gmns->banned_nodes, link, network->links.items[link].from)) {
        return WD_ERROR_MEMORY;
    }
    for (wd_slice id; id = wd_slice_cut_item(&list, ";,|"), !wd_slice_is_empty(id);) {
        int32_t node = wd_ids_find(&network->node_ids, wd_known_id(network, id));
        if (node >= 0 && !wd_turn_set_add(&gmns->banned_nodes, link, node)) {
            return WD_ERROR_MEMORY;
        }
        if (node < 0 && !wd_slice_equals(id, "0")) {
            wd_tally_add(&reader->unknown_banned_nodes, table->row.line, id);
        }
    }
    return WD_OK;
}

/* Adds one direction of a row. The two directions of a road often share an id, so a repeated id
 * gets its line number; but one that joins the same nodes again is refused, since the same row
 * twice would double a capacity. */
static wd_status add_link(link_reader *reader, const wd_table *table, wd_link link,
                          wd_gmns_pending pending, const char *suffix) {
    wd_network *network = reader->gmns->network;
    wd_slice id;
    WD_TRY(compose_id(reader, table, "", &id));
    wd_ids_prefetch(&network->link_ids, id);
    wd_gmns_prefetch_attributes(network, table, reader->attributes);
    int32_t first = wd_ids_find(&network->link_ids, id);
    if (!WD_PUSH(reader->gmns->first_links, first < 0 ? (int32_t)network->links.count : first) ||
        !WD_PUSH(reader->values.pending, pending)) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(compose_id(reader, table, suffix, &id));
    int32_t same_id = wd_ids_find(&network->link_ids, id);
    if (same_id >= 0 && (network->links.items[same_id].from != link.from ||
                         network->links.items[same_id].to != link.to)) {
        char longer[48];
        (void)snprintf(longer, sizeof longer, "%s@%zu", suffix, link.line);
        wd_tally_add(&reader->renamed, link.line, id);
        WD_TRY(compose_id(reader, table, longer, &id));
    }
    WD_TRY(wd_network_add_new_link(network, id, link, wd_table_place(table), table->log));
    WD_TRY(wd_gmns_keep_attributes(network, table, reader->attributes));
    return read_banned_nodes(reader, table);
}

/* Remembers the id of a link that is not kept, so that its movements get no warning. */
static wd_status leave_out(link_reader *reader, const wd_table *table) {
    wd_slice id;
    int32_t number = 0;
    reader->left_out++;
    WD_TRY(compose_id(reader, table, "", &id));
    return wd_ids_add(&reader->gmns->left_out, id, &number);
}

/* A row as it is in the assigned period. */
typedef struct {
    wd_gmns_changes changes;
    uint32_t modes; /* that may use it; 0 if it is left out */
    double lanes;   /* that are open to those, or NaN */
    int32_t parts;  /* the entry of its lanes and segments, or -1 */
    bool is_first;  /* of the rows with its id, if it has such an entry */
    bool is_usually_open;
} link_state;

/* Returns the first of two columns that has a value in the current row, or else the second. */
static size_t filled(const wd_table *table, size_t column, size_t fallback) {
    return wd_slice_is_empty(wd_table_cell(table, column)) ? fallback : column;
}

static wd_slice read_uses(const wd_gmns *gmns, const wd_table *table) {
    size_t usual = filled(table, WD_GMNS_USES, WD_GMNS_PLUS_USES);
    wd_slice plus = wd_table_cell(table, WD_GMNS_PLUS_USES);
    if (!wd_slice_is_empty(plus) &&
        wd_gmns_modes(wd_gmns_uses(gmns, plus)) !=
            wd_gmns_modes(wd_gmns_uses(gmns, wd_table_cell(table, usual)))) {
        wd_gmns_leave_unread(table, WD_GMNS_PLUS_USES, "where allowed_uses differs, that counts");
    }
    return wd_table_cell(table, filled(table, WD_GMNS_PERIOD_USES, usual));
}

/* Looks the row up in the other tables, and finds the modes that its uses admit. */
static wd_status find_changes(link_reader *reader, const wd_table *table, link_state *state) {
    const wd_gmns *gmns = reader->gmns;
    wd_slice uses = read_uses(gmns, table);
    wd_slice id;
    WD_TRY(compose_id(reader, table, "", &id));
    int32_t event = wd_ids_find(&gmns->settings.event_links, id);
    *state = (link_state){.changes.timed = wd_gmns_no_overrides(gmns),
                          .lanes = NAN,
                          .parts = wd_ids_find(&reader->parts.link_ids, id)};
    state->changes.capacity_ratio = event < 0 ? 1 : gmns->settings.capacity_ratios.items[event];
    state->changes.timed.uses = wd_gmns_uses(gmns, uses);
    state->is_usually_open = wd_gmns_modes(state->changes.timed.uses) != 0;
    wd_gmns_apply_timed(&reader->timed, id, &state->changes.timed);
    state->modes = wd_gmns_modes(state->changes.timed.uses);
    if (state->modes == 0 && !wd_gmns_knows_uses(gmns, uses)) {
        wd_tally_add(&reader->unknown_uses, table->row.line, uses);
    }
    if (state->parts >= 0) {
        state->is_first = !reader->parts.parts.items[state->parts].is_found;
        reader->parts.parts.items[state->parts].is_found = true;
    }
    return WD_OK;
}

static void apply_lane_table(link_reader *reader, const wd_table *table, double usual,
                             link_state *state) {
    const wd_gmns_parts *parts = &reader->parts.parts.items[state->parts];
    state->lanes = wd_gmns_open_lanes(parts, usual, state->changes.timed.values[WD_GMNS_NEW_LANES]);
    if (parts->lanes.open > 0 && parts->lanes.open >= state->lanes) {
        state->modes &= parts->lane_modes;
    }
    if (parts->has_reserved_lane && parts->lanes.open > 1) {
        tally_link(&reader->reserved_lanes, table);
    }
    if (parts->lane_rows > 0 && usual > 0 && usual != parts->usual_lanes.travel &&
        usual != parts->usual_lanes.open) {
        tally_link(&reader->other_lanes, table);
    }
}

/* Counts the open lanes. Without any, only a whole link's capacity keeps a link. */
static wd_status count_lanes(link_reader *reader, const wd_table *table, link_state *state) {
    double timed = state->changes.timed.values[WD_GMNS_NEW_LANES];
    double usual = NAN;
    WD_TRY(wd_table_amount(table, filled(table, WD_GMNS_PERIOD_LANES, WD_GMNS_LANES), &usual));
    state->lanes = isnan(timed) ? usual : timed;
    if (state->parts >= 0) {
        apply_lane_table(reader, table, usual, state);
    }
    state->changes.lanes_differ = !isnan(state->lanes) && state->lanes != usual;
    if (state->lanes == 0 && usual != 0) {
        state->modes = 0;
    } else if (state->lanes == 0 &&
               wd_slice_is_empty(wd_table_cell(table, WD_GMNS_WHOLE_CAPACITY))) {
        tally_link(&reader->without_lanes, table);
        state->modes = 0;
        state->is_usually_open = false;
    }
    state->lanes = state->lanes > 0 ? state->lanes : NAN;
    return WD_OK;
}

/* Leaves state->parts set only if the row has segments. They belong to the first row of an id. */
static wd_status fit_segments(link_reader *reader, const wd_table *table, link_state *state) {
    const wd_gmns_parts *parts = &reader->parts.parts.items[state->parts];
    double lanes = isnan(state->lanes) ? 1 : state->lanes;
    double per_lane = NAN;
    if (parts->segment_count > 0 && !state->is_first) {
        tally_link(&reader->shared_segments, table);
    }
    if (parts->segment_count == 0 || !state->is_first) {
        state->parts = -1;
        return WD_OK;
    }
    WD_TRY(wd_table_amount(table, WD_GMNS_WHOLE_CAPACITY, &per_lane));
    per_lane /= lanes;
    if (isnan(per_lane)) {
        WD_TRY(wd_gmns_lane_capacity(&reader->values, table, &state->changes, &per_lane));
    }
    state->modes &= wd_gmns_fit_segments(&reader->parts, parts, lanes, per_lane);
    return WD_OK;
}

/* The numbers in the row of a link that is for other modes are not looked at. */
static wd_status read_state(link_reader *reader, const wd_table *table, link_state *state) {
    WD_TRY(find_changes(reader, table, state));
    if (state->modes != 0) {
        WD_TRY(count_lanes(reader, table, state));
    }
    if (state->modes != 0 && state->parts >= 0) {
        WD_TRY(fit_segments(reader, table, state));
    }
    if (state->changes.capacity_ratio == 0 ||
        state->changes.timed.values[WD_GMNS_NEW_CAPACITY] == 0) {
        state->modes = 0;
    }
    if (state->modes == 0 && state->is_usually_open) {
        tally_link(&reader->closed, table);
    }
    return WD_OK;
}

/* A row that sums up the others has no ends, or sums for them. */
static bool is_total_row(const wd_gmns *gmns, const wd_table *table) {
    wd_slice from = wd_gmns_id(table, WD_GMNS_FROM);
    return wd_gmns_is_total_row(table, WD_GMNS_LINK) &&
           (wd_slice_is_empty(from) || wd_slice_is_empty(wd_gmns_id(table, WD_GMNS_TO)) ||
            (gmns->has_node_table && wd_ids_find(&gmns->network->node_ids, from) < 0 &&
             wd_ids_find(&gmns->total_ids, from) < 0));
}

static wd_status read_link(void *subject, const wd_table *table) {
    link_reader *reader = subject;
    wd_gmns *gmns = reader->gmns;
    link_state state;
    bool directed = true;
    if (is_total_row(gmns, table)) {
        return WD_OK;
    }
    reader->rows++;
    WD_TRY(read_directed(reader, table, &directed));
    WD_TRY(read_state(reader, table, &state));
    if (state.modes == 0) {
        return leave_out(reader, table);
    }
    wd_link link = {
        .lanes = state.lanes, .type = -1, .line = table->row.line, .barred_modes = ~state.modes};
    wd_gmns_pending pending = {.parts = state.parts};
    wd_gmns_watch_columns(&reader->links);
    WD_TRY(read_end(gmns, table, WD_GMNS_FROM, &link.from));
    WD_TRY(read_end(gmns, table, WD_GMNS_TO, &link.to));
    WD_TRY(read_type_and_shape(reader, table, &link));
    WD_TRY(wd_gmns_read_values(&reader->values, table, &state.changes, &link, &pending));
    WD_TRY(add_link(reader, table, link, pending, ""));
    int32_t from = link.from;
    link.from = link.to;
    link.to = from;
    return directed ? WD_OK : add_link(reader, table, link, pending, WD_GMNS_REVERSE);
}

static void warn_of_stray_event_links(const wd_gmns *gmns) {
    const wd_ids *ids = &gmns->settings.event_links;
    wd_tally stray = {0};
    for (int32_t i = 0; i < wd_ids_count(ids); i++) {
        wd_slice id = wd_slice_of(wd_ids_text(ids, i));
        if (wd_ids_find(&gmns->network->link_ids, id) < 0 && wd_ids_find(&gmns->left_out, id) < 0) {
            wd_tally_add(&stray, 0, id);
        }
    }
    wd_tally_warn(&stray, gmns->input->log, wd_input_file(gmns->input).path,
                  "links of the special_event that are not in this table", "it changes the others");
    if (wd_ids_count(ids) > 0) {
        wd_assume(&gmns->network->notes, NULL, WD_NOWHERE,
                  "links whose capacity the special_event changes: %zu",
                  (size_t)wd_ids_count(ids) - stray.count);
    }
}

static void warn_of_rows(const link_reader *reader) {
    const struct {
        const wd_tally *tally;
        const char *what;
        const char *consequence;
    } KINDS[] = {
        {&reader->without_lanes, "links with 0 lanes", "they are left out"},
        {&reader->closed,
         "links that a special_event, link_tod.csv, lane.csv or segment.csv closes",
         "they are left out"},
        {&reader->unknown_uses, "links with allowed_uses that are not known",
         "they are left out, unless --mode lists that use"},
        {&reader->flagged_two_way, "links with a dir_flag of 0 or 2, which may mean both ways",
         "they are one-way, unless directed is false"},
        {&reader->other_lanes, "links with another number of lanes than lane.csv lists",
         "lanes counts, less those that are listed as closed"},
        {&reader->reserved_lanes, "links with a lane in lane.csv for only some of the modes",
         "all classes share all its lanes"},
        {&reader->shared_segments, "links that share their id with one in segment.csv",
         "only the first has the segments"},
        {&reader->unknown_banned_nodes, "restricted_turn_nodes that are no nodes",
         "they ban nothing"},
        {&reader->renamed, "duplicate link ids", "each gets '@' and its line number"},
        {&reader->bad_shapes, "geometries that are no line", "those links are drawn straight"}};
    const wd_input *input = reader->gmns->input;
    for (size_t i = 0; i < WD_COUNT(KINDS); i++) {
        wd_tally_warn(KINDS[i].tally, input->log, wd_input_file(input).path, KINDS[i].what,
                      KINDS[i].consequence);
    }
    wd_gmns_warn_of_unapplied(&reader->timed, input->log);
    wd_gmns_warn_of_stray_parts(&reader->parts);
    warn_of_stray_event_links(reader->gmns);
}

static wd_status read_links(link_reader *reader) {
    wd_gmns *gmns = reader->gmns;
    const wd_input *input = gmns->input;
    wd_network *network = input->network;
    wd_table *table = &reader->links.table;
    WD_TRY(wd_gmns_read_timed(gmns, "link_tod", "link_id",
                              WD_GMNS_HAS(CAPACITY) | WD_GMNS_HAS(SPEED) | WD_GMNS_HAS(LANES) |
                                  WD_GMNS_HAS(TOLL) | WD_GMNS_HAS(USES),
                              &reader->timed));
    WD_TRY(wd_gmns_read_lanes(&reader->parts));
    WD_TRY(wd_gmns_read_segments(&reader->parts));
    WD_TRY(wd_gmns_begin_link_table(gmns, &reader->links));
    WD_TRY(wd_gmns_begin_attributes(network, table, &reader->attributes));
    wd_gmns_begin_values(&reader->values, table);
    WD_TRY(wd_table_read(table, read_link, reader));
    warn_of_rows(reader);
    WD_TRY(wd_modes_finish(network, input->reading, reader->rows, reader->left_out, input->log));
    wd_note_figure(&network->notes, "undirected_links", (double)reader->undirected);
    if (reader->undeclared > 0) {
        wd_assume(&network->notes, NULL, WD_NOWHERE,
                  "links that do not say 'directed' are one-way: %zu", reader->undeclared);
    }
    if (!reader->gmns->has_node_table) {
        wd_assume(&network->notes, input->log, wd_input_file(input),
                  "there is no node.csv beside it, so trips may use any node");
    }
    WD_TRY(wd_gmns_settle_times(&reader->values, table));
    wd_gmns_note_defaults(&reader->values);
    return WD_OK;
}

wd_status wd_gmns_read_links(wd_gmns *gmns) {
    link_reader reader = {.gmns = gmns, .parts.gmns = gmns};
    reader.values = (wd_gmns_values){.gmns = gmns, .parts = &reader.parts};
    wd_status status = read_links(&reader);
    wd_gmns_link_table_release(&reader.links);
    wd_gmns_link_parts_release(&reader.parts);
    wd_gmns_timed_release(&reader.timed);
    free(reader.values.pending.items);
    free(reader.attributes);
    free(reader.id.items);
    return status;
}
