/* Reads a table of traffic counts for a scenario. A row holds the flow on a link or a two-way road,
 * on a turn, or across a screenline, perhaps of one class. */
#include "formats/common/zones.h"
#include "formats/recognise.h"
#include "formats/tables/count_reader.h"
#include "formats/tables/format.h"
#include "formats/tables/totals.h"
#include "formats/tables/vehicles.h"
#include "support/text/name_patterns.h"

static const wd_column COLUMNS[COLUMN_COUNT] = {
    [COUNT] = {{"count"}, true},
    [LINK] = {{"link_id"}, false},
    [FROM] = {{"from_node_id"}, false},
    [TO] = {{"to_node_id"}, false},
    [CLASS] = {{"class"}, false},
    [SCREENLINE] = {{"screenline"}, false},
    [BOTH_WAYS] = {{"both_ways", "both-ways"}, false},
    [WEIGHT] = {{"weight"}, false},
    [SHORT_FROM] = {{"from", "from_node"}, false},
    [VIA] = {{"via", "via_node_id", "via_node", "node_id", "at"}, false},
    [SHORT_TO] = {{"to", "to_node"}, false},
    [FROM_LINK] = {{"from_link_id", "from_link"}, false},
    [TO_LINK] = {{"to_link_id", "to_link"}, false}};

static const wd_known_names KNOWN_COLUMNS[] = {
    {"dir, *direction*, two_way, two-way, twoway, bidirectional, oneway",
     "it does not choose the link; say which directions a count holds by a column both_ways"},
    {"*period, *time, hour, hours, duration, *factor",
     "every count is taken as it stands, for the whole period"},
    {"*mode, vehicle*, *class", "only a column class limits a count to some vehicles"},
    {"id, fid, objectid, note*, comment*, remark*, description, count_id, *station*, *site*, "
     "counter*, *sensor*, detector*, *location*, *name, street, "
     "road, route, source, date, year, x, y, x_coord, y_coord, lon*, lat*, geometry, "
     "facility_type, link_type",
     NULL},
    {"*", "if that does not change what the counts mean, say so by <counts ignore=\"...\">"},
    {NULL, NULL}};

static wd_status read_ways(const wd_table *table, wd_counted_ways *ways) {
    bool both_ways = false;
    if (!wd_slice_is_empty(wd_table_cell(table, BOTH_WAYS))) {
        WD_TRY(wd_table_flag(table, BOTH_WAYS, &both_ways));
        *ways = both_ways ? WD_COUNTED_BOTH_WAYS : WD_COUNTED_ONE_WAY;
    }
    return WD_OK;
}

/* Finds the link by its id, by its two nodes, or by both if they agree. The id of a two-way link
 * with its nodes reversed is the second direction. */
static wd_status read_counted_link(const wd_table *table, const wd_network *network,
                                   wd_count *count) {
    wd_place place = wd_table_place(table);
    wd_slice id = wd_known_link_id(network, wd_table_cell(table, LINK));
    bool by_nodes = wd_slice_is_empty(id);
    wd_slice from =
        wd_known_id(network, wd_table_cell(table, by_nodes ? wd_from_column(table) : FROM));
    wd_slice to = wd_known_id(network, wd_table_cell(table, by_nodes ? wd_to_column(table) : TO));
    bool has_ends = !wd_slice_is_empty(from) && !wd_slice_is_empty(to);
    bool both_ways = count->ways == WD_COUNTED_BOTH_WAYS;
    if (by_nodes) {
        if (!has_ends) {
            return WD_REFUSE(table->log, place,
                             "the count needs a link_id, or a from_node_id and a to_node_id; that "
                             "of a turn needs from, via and to, or from_link_id and to_link_id");
        }
        return wd_network_link_between(network, from, to, both_ways, place, &count->link,
                                       table->log);
    }
    WD_TRY(wd_ids_require(&network->link_ids, id, "link", place, &count->link, table->log));
    const char *tail = wd_network_link_from(network, (size_t)count->link);
    const char *head = wd_network_link_to(network, (size_t)count->link);
    if (!has_ends || (wd_slice_equals(from, tail) && wd_slice_equals(to, head))) {
        return WD_OK;
    }
    bool reversed = wd_slice_equals(from, head) && wd_slice_equals(to, tail);
    int32_t twin = wd_is_id_of_second_twin(id) ? -1 : wd_network_twin(network, count->link);
    if (!reversed || (twin < 0 && !both_ways)) {
        return WD_REFUSE(table->log, place,
                         "link %.*s runs from %s to %s, not between the nodes in this row",
                         WD_QUOTE(id), tail, head);
    }
    count->link = twin < 0 ? count->link : twin;
    return WD_OK;
}

/* Finds the opposite link, which a two-way count needs, and a count that may be one is tested
 * with. Only for the first is it a mistake that several links fit. */
static wd_status find_opposite(const wd_table *table, const wd_network *network, wd_count *count) {
    if (count->ways == WD_COUNTED_BOTH_WAYS) {
        return wd_network_opposite(network, count->link, wd_table_place(table), &count->opposite,
                                   table->log);
    }
    if (wd_is_id_of_second_twin(wd_table_cell(table, LINK))) {
        count->ways = WD_COUNTED_ONE_WAY;
    }
    if (count->ways == WD_COUNTED_WAYS_UNSAID) {
        (void)wd_network_opposite(network, count->link, WD_NOWHERE, &count->opposite, NULL);
    }
    return WD_OK;
}

/* A row of totals has its label in the place of the link, or before it and no link. */
static bool is_total(const wd_table *table, const wd_network *network) {
    wd_slice label = wd_table_cell(table, LINK);
    label = wd_slice_is_empty(label) ? wd_table_cell(table, FROM) : label;
    return wd_is_total_label(network, wd_slice_is_empty(label) ? wd_table_text(table, 0) : label);
}

/* Finds or adds a screenline, and notes a new name that may be an old one spelled otherwise. */
static wd_status add_screenline(wd_count_reader *reader, const wd_table *table, wd_slice name,
                                int32_t *screenline) {
    int32_t known = wd_ids_count(&reader->names);
    int32_t number = 0;
    WD_TRY(wd_ids_add(&reader->scenario->screenlines, name, screenline));
    WD_TRY(wd_ids_add(&reader->names, name, &number));
    if (number < known) {
        return WD_OK;
    }
    char plain[200];
    size_t length = 0;
    for (const char *at = name.start; at < name.end && length < sizeof plain; at++) {
        bool before_digit = at + 1 < name.end && wd_is_digit(at[1]);
        if (before_digit || !strchr(" _-.,", *at)) {
            plain[length++] = wd_lower(*at);
        }
    }
    known = wd_ids_count(&reader->plain_names);
    WD_TRY(wd_ids_add(&reader->plain_names, (wd_slice){plain, plain + length}, &number));
    if (number < known) {
        wd_tally_add(&reader->respelled, table->row.line, name);
    }
    return WD_OK;
}

/* Whether the row names a screenline, and no link or node. */
static bool is_screenline_total(const wd_table *table) {
    return wd_has_cell(table, SCREENLINE) && !wd_has_cell(table, LINK) &&
           !wd_has_cell(table, wd_from_column(table)) && !wd_has_cell(table, wd_to_column(table));
}

/* Sets the count's kind, and what it was taken on. */
static wd_status read_place(wd_count_reader *reader, const wd_table *table, wd_count *count) {
    WD_TRY(read_ways(table, &count->ways));
    WD_TRY(wd_read_counted_turn(reader, table, count));
    if (count->kind == WD_COUNT_OF_TURN) {
        return WD_OK;
    }
    if (is_screenline_total(table)) {
        count->kind = WD_COUNT_OF_SCREENLINE;
        return WD_OK;
    }
    count->ways = count->ways == WD_COUNTED_WAYS_UNSAID ? reader->ways : count->ways;
    WD_TRY(read_counted_link(table, reader->scenario->network, count));
    return find_opposite(table, reader->scenario->network, count);
}

/* Only estimation uses weights, so other contents in a column of that name do not stop a run. */
static void read_weight(wd_count_reader *reader, const wd_table *table, double *weight) {
    wd_table silent = *table;
    double value = *weight;
    silent.log = NULL;
    if (wd_table_amount(&silent, WEIGHT, &value) == WD_OK) {
        *weight = value;
    } else {
        wd_tally_add(&reader->bad_weights, table->row.line, wd_table_cell(table, WEIGHT));
    }
}

static wd_status read_count(void *state, const wd_table *table) {
    wd_count_reader *reader = state;
    wd_scenario *scenario = reader->scenario;
    wd_count count = wd_blank_count(WD_COUNTED_WAYS_UNSAID);
    if (is_total(table, scenario->network)) {
        return WD_OK;
    }
    WD_TRY(read_place(reader, table, &count));
    if (wd_has_cell(table, CLASS)) {
        WD_TRY(wd_scenario_require_class(scenario, wd_table_cell(table, CLASS),
                                         wd_table_place(table), &count.class_index, table->log));
    }
    if (wd_has_cell(table, SCREENLINE)) {
        WD_TRY(add_screenline(reader, table, wd_table_cell(table, SCREENLINE), &count.screenline));
    }
    if (count.kind == WD_COUNT_OF_LINK && count.screenline >= 0 && !wd_has_cell(table, COUNT)) {
        const wd_uncounted_link member = {count, table->row.line};
        return WD_PUSH(reader->uncounted, member) ? WD_OK : WD_ERROR_MEMORY;
    }
    /* The first call refuses an empty count, and the second a negative one. */
    WD_TRY(wd_table_number(table, (size_t)table->positions[COUNT], "count", &count.count));
    WD_TRY(wd_table_amount(table, COUNT, &count.count));
    read_weight(reader, table, &count.weight);
    reader->has_kind[count.kind] = true;
    return WD_PUSH(scenario->counts, count) && WD_PUSH(reader->lines, table->row.line)
               ? WD_OK
               : WD_ERROR_MEMORY;
}

/* The counts whose directions are in doubt, by kind. */
typedef struct {
    wd_tally half_of_link; /* one direction of a two-way link, and the other has no row */
    wd_tally doubled;      /* both directions, and the opposite link has such a row too */
    wd_tally one_way;      /* both directions, but there is no opposite link */
} direction_doubts;

/* `counted` has a pair of its ways and its link for each count. A count whose opposite link has a
 * row of its own is known to hold one direction. */
static void settle_direction(const wd_network *network, const wd_pair_set *counted, size_t line,
                             wd_count *count, direction_doubts *doubts) {
    wd_slice id = wd_slice_of(wd_network_link_id(network, (size_t)count->link));
    if (count->ways == WD_COUNTED_BOTH_WAYS) {
        if (count->opposite < 0) {
            wd_tally_add(&doubts->one_way, line, id);
        } else if (wd_pair_set_has(counted, WD_COUNTED_BOTH_WAYS, count->opposite)) {
            wd_tally_add(&doubts->doubled, line, id);
        }
        return;
    }
    if (count->opposite < 0) {
        return;
    }
    bool has_row = wd_pair_set_has(counted, WD_COUNTED_WAYS_UNSAID, count->opposite) ||
                   wd_pair_set_has(counted, WD_COUNTED_ONE_WAY, count->opposite);
    bool has_twin = wd_network_twin(network, count->link) >= 0;
    if (has_twin && !has_row) {
        wd_tally_add(&doubts->half_of_link, line, id);
    }
    if (has_twin || has_row) { /* so that the fit gives no second warning */
        count->ways = WD_COUNTED_ONE_WAY;
        count->opposite = -1;
    }
}

static wd_status settle_directions(const wd_count_reader *reader, const char *path, wd_log *log) {
    wd_scenario *scenario = reader->scenario;
    wd_pair_set counted = {0};
    direction_doubts doubts = {0};
    for (size_t i = 0; i < reader->lines.count; i++) {
        const wd_count *count = &scenario->counts.items[reader->earlier + i];
        if (count->kind == WD_COUNT_OF_LINK &&
            !wd_pair_set_add(&counted, (int32_t)count->ways, count->link)) {
            wd_hash_index_release(&counted);
            return WD_ERROR_MEMORY;
        }
    }
    for (size_t i = 0; i < reader->lines.count; i++) {
        wd_count *count = &scenario->counts.items[reader->earlier + i];
        if (count->kind == WD_COUNT_OF_LINK) {
            settle_direction(scenario->network, &counted, reader->lines.items[i], count, &doubts);
        }
    }
    wd_hash_index_release(&counted);
    wd_tally_warn(&doubts.half_of_link, log, path,
                  "counts on two-way links that are compared with one direction only",
                  "give <counts> both-ways=\"true\" if they hold both directions, or else "
                  "both-ways=\"false\"");
    wd_tally_warn(&doubts.doubled, log, path,
                  "two-way counts whose opposite link has a two-way count too",
                  "each is compared with both directions; if they hold one, leave out both-ways");
    wd_tally_warn(&doubts.one_way, log, path, "two-way counts on links without an opposite",
                  "each is compared with its one link; if the road is one-way, put false in a "
                  "column both_ways");
    return WD_OK;
}

/* Leaves unread the columns of weights and turns that the user ignores, and those of turns unless
 * all that name one are there: in a table of links, "from" and "to" are often cross streets. */
static void choose_columns(wd_table *table, const char *ignored) {
    for (size_t i = WEIGHT; ignored && i < COLUMN_COUNT; i++) {
        if (wd_table_has(table, i) &&
            wd_name_is_listed(ignored, table->header[table->positions[i]].text, NULL)) {
            table->positions[i] = -1;
        }
    }
    if (!wd_table_has(table, VIA) || !wd_table_has(table, wd_from_column(table)) ||
        !wd_table_has(table, wd_to_column(table))) {
        table->positions[SHORT_FROM] = table->positions[SHORT_TO] = table->positions[VIA] = -1;
    }
    if (!wd_table_has(table, FROM_LINK) || !wd_table_has(table, TO_LINK)) {
        table->positions[FROM_LINK] = table->positions[TO_LINK] = -1;
    }
    table->positions[SHORT_FROM] = wd_table_has(table, FROM) ? -1 : table->positions[SHORT_FROM];
    table->positions[SHORT_TO] = wd_table_has(table, TO) ? -1 : table->positions[SHORT_TO];
}

/* Begins the table with only the columns before `end`. */
static wd_status begin_table(wd_table *table, wd_source *source, size_t end, wd_log *log) {
    wd_status status = wd_table_begin_named(table, source, COLUMNS, end, log);
    for (size_t i = end; i < COLUMN_COUNT; i++) {
        table->positions[i] = -1;
    }
    return status;
}

static wd_status require_link(void *state, const wd_table *table) {
    const wd_count_reader *reader = state;
    wd_count count = wd_blank_count(reader->ways);
    if (is_total(table, reader->scenario->network) || is_screenline_total(table)) {
        return WD_OK;
    }
    WD_TRY(read_ways(table, &count.ways));
    return read_counted_link(table, reader->scenario->network, &count);
}

/* Looks through a copy of the source. Three nodes round a triangle name both a link and a turn, and
 * only the other rows can tell which is meant. Sets *end to the columns that are to be read: a
 * table of links may well have two called "from", and then all but those of links stay unread. */
static wd_status survey_table(wd_count_reader *reader, wd_source source, size_t *end) {
    wd_table table;
    source.unread = NULL;
    wd_source copy = source;
    wd_status status = begin_table(&table, &copy, WEIGHT, NULL);
    status = status == WD_OK ? wd_table_read(&table, require_link, reader) : status;
    wd_table_release(&table);
    reader->has_only_links = status == WD_OK;
    *end = COLUMN_COUNT;
    if (reader->has_only_links) {
        status = begin_table(&table, &source, COLUMN_COUNT, NULL);
        wd_table_release(&table);
        *end = status == WD_OK ? COLUMN_COUNT : WEIGHT;
    }
    return status == WD_ERROR_MEMORY ? status : WD_OK;
}

static bool is_replaced(const wd_count *count, const void *state) {
    return ((const wd_count_reader *)state)->has_kind[count->kind];
}

static wd_status read_rows(wd_count_reader *reader, wd_table *table) {
    const char *path = table->source->place.path;
    wd_log *log = table->log;
    wd_table_expect_vehicles(table, (size_t)table->positions[COUNT]);
    WD_TRY(wd_table_read(table, read_count, reader));
    WD_TRY(wd_settle_screenline_totals(reader, path, log));
    if (reader->lines.count == 0) {
        return WD_REFUSE(log, ((wd_place){path, table->first_line}),
                         "there are no rows under the header");
    }
    wd_tally_warn(&reader->respelled, log, path,
                  "screenlines that differ from another only in case or punctuation",
                  "they are kept apart");
    wd_tally_warn(&reader->bad_weights, log, path, "weights that are no number from 0 up",
                  "each is taken for 1");
    wd_tally_warn(&reader->not_turns, log, path,
                  "rows that fill a turn's columns, but are taken for counts of a link",
                  "a turn needs an empty link_id, and via must be its junction");
    wd_tally_warn(&reader->maybe_turns, log, path,
                  "rows whose nodes fit a turn too, but are taken for counts of a link",
                  "for turns, call the columns from, via and to; for links, name the third in "
                  "<counts ignore=\"...\">");
    WD_TRY(settle_directions(reader, path, log));
    return wd_remove_counts(reader->scenario, reader->earlier, is_replaced, reader);
}

wd_status wd_read_table_counts(wd_source *source, wd_counted_ways ways, const char *ignored,
                               wd_scenario *scenario, wd_log *log) {
    /* A table with any of these was meant for counts, and is better refused for what it lacks. */
    static const wd_column OF_COUNTS = {{"count", "link_id", "from_node_id", "from"}, true};
    bool has_header = false;
    WD_TRY(wd_table_has_header(source, &OF_COUNTS, 1, &has_header));
    if (!has_header) {
        WD_TRY(wd_refuse_recognised(source, "counts", log));
    }
    WD_TRY(wd_network_index_links(scenario->own_network));
    wd_count_reader reader = {
        .scenario = scenario, .ways = ways, .earlier = scenario->counts.count};
    size_t end = COLUMN_COUNT;
    WD_TRY(survey_table(&reader, *source, &end));
    source->known = KNOWN_COLUMNS;
    wd_table table;
    wd_status status = begin_table(&table, source, end, log);
    if (status == WD_OK) {
        choose_columns(&table, ignored);
        status = read_rows(&reader, &table);
    }
    wd_table_release(&table);
    wd_ids_release(&reader.names);
    wd_ids_release(&reader.plain_names);
    free(reader.lines.items);
    free(reader.uncounted.items);
    return status;
}
