/* Visum's networks and attribute files. */
#include <math.h>
#include <string.h>

#include "helpers/files.h"
#include "helpers/process.h"
#include "helpers/reading.h"
#include "helpers/scenarios.h"
#include "helpers/test.h"
#include "model/demand.h"
#include "model/network.h"

#define HEAD(kind, language, unit) \
    "$VISION\n$VERSION:VERSNR;FILETYPE;LANGUAGE;UNIT\n13;" kind ";" language ";" unit "\n"
#define NET HEAD("Net", "ENG", "KM")

/* From zone 1 over node 1 to node 2 in a minute, and on to node 4 and zone 2: directly in 2
 * minutes, or through node 3 in 4. The connectors take cars 1 minute in all, and lorries 2. */
#define SYSTEMS "$TSYS:CODE;NAME;TYPE;PCU\nCH;HGV;PrT;2.5\nC;Car;PrT;1\nB;Bus;PuT;1\n"
#define NODES "$NODE:NO;XCOORD;YCOORD\n1;0;0\n2;1;0\n3;2;1\n4;3;0\n$ZONE:NO\n1\n2\n"
#define TYPES                                                          \
    "$LINKTYPE:NO;NAME;VMAX_PRTSYS(C);VMAX_PRTSYS(CH)\n1;Town;60;60\n" \
    "2;Fast;120km/h;60km/h\n"
#define LINK_HEADER "$LINK:NO;FROMNODENO;TONODENO;TYPENO;TSYSSET;LENGTH;CAPPRT;V0PRT\n"
#define LINK_ROWS                                                                           \
    "1;1;2;1;C,CH;1km;900;80km/h\n1;2;1;1;B;1km;900;80km/h\n2;2;4;2;C,CH;4km;900;120km/h\n" \
    "2;4;2;2;;4km;0;0km/h\n3;2;3;1;C,CH;2km;900;60km/h\n3;3;2;1;C,CH;2km;900;60km/h\n"      \
    "4;3;4;1;C,CH;2km;900;60km/h\n4;4;3;1;CH;2km;900;60km/h\n"
#define CONNECTORS                                                               \
    "$CONNECTOR:ZONENO;NODENO;DIRECTION;TSYSSET;LENGTH;T0_TSYS(C);T0_TSYS(CH)\n" \
    "1;1;O;C,CH;0.5km;45s;90s\n2;4;D;C,CH;0.25km;15s;30s\n2;1;D;B;0km;0s;0s\n"
#define TOWN NET SYSTEMS NODES TYPES LINK_HEADER LINK_ROWS CONNECTORS
#define TURNS "$TURN:FROMNODENO;VIANODENO;TONODENO;TSYSSET;T0PRT\n"

static void write_model(const char *network) {
    write_text("n.net", network);
    write_text("od.csv", "o,d,trips\n1,2,10\n");
}

/* Checks the minutes of one trip at constant times. Returns the warnings. */
static const char *check_trip(const char *network, const char *options, double minutes) {
    write_model(network);
    study *self = assigned("n.net", "od.csv", format_text("delay=time %s", options));
    CHECK_NEAR(wd_result_summary(self->result)->total_time, 10 * minutes, 1e-9);
    const char *warnings = format_text("%s", self->warnings);
    study_destroy(self);
    return warnings;
}

static const char *refusal(const char *network, const char *options) {
    write_model(network);
    return refusal_to_read("n.net", NULL, options);
}

/* Returns the text with the first `old` in it replaced. */
static const char *edited(const char *text, const char *old, const char *new_text) {
    const char *at = strstr(text, old);
    REQUIRE(at);
    return format_text("%.*s%s%s", (int)(at - text), text, new_text, at + strlen(old));
}

static void a_system_has_its_own_links_speeds_and_connectors(void) {
    CHECK_TEXT(check_trip(TOWN, "", 4), "");
    CHECK_TEXT(check_trip(TOWN, "mode=c", 4), "");
    CHECK_CONTAINS(check_trip(TOWN, "mode=CH", 7), "a pce of 2.5");
    study *self = assigned("n.net", "od.csv", "");
    CHECK(wd_network_link_count(self->network) == 7);
    CHECK_NEAR(link_named(self, "zone:1>1")->flow, 10, 1e-9);
    CHECK_NEAR(link_named(self, "3:reverse")->flow, 0, 0);
    CHECK_NEAR(wd_result_summary(self->result)->vehicle_distance, 57.5, 1e-9);
    CHECK_CONTAINS(self->warnings, "delay functions in the procedure file");
    study_destroy(self);
}

static void the_car_is_taken_only_where_it_is_plain(void) {
    const char *vague = edited(TOWN, "C;Car", "C;Osobowy");
    CHECK_CONTAINS(refusal(vague, ""), "They are: CH (HGV), C (Osobowy)");
    CHECK_CONTAINS(refusal(edited(TOWN, "HGV", "Auto"), ""), "does not make plain");
    CHECK_CONTAINS(refusal(TOWN, "mode=B"), "'B' is a system of public transport");
    CHECK_CONTAINS(refusal(TOWN, "mode=C,X"), "'X' is no system");
    check_trip(edited(vague, "HGV;PrT", "HGV;PuT"), "", 4);
    check_trip(TOWN, "mode=hgv", 7);
    const char *modes = format_text("%s$MODE:CODE;NAME;TSYSSET\nP;Pkw;C\nC;Freight;CH\n"
                                    "$DEMANDSEGMENT:CODE;MODE;OCCUPANCYRATE\nAM;P;1.3\n",
                                    vague);
    CHECK_CONTAINS(check_trip(modes, "", 4), "AM has 1.3 persons to a vehicle");
    check_trip(modes, "mode=AM", 4);
    check_trip(modes, "mode=C", 4);
    check_trip(modes, "mode=Freight", 7);
    check_trip(edited(TOWN, SYSTEMS, ""), "mode=C", 4);
}

static void languages_units_separators_and_encodings_give_one_network(void) {
    static const char GERMAN[] =
        "$VISION\r\n* Stra\xDF"
        "en\r\n$VERSION:VERSNR;FILETYPE;LANGUAGE;UNIT\r\n7,200;Net;DEU;KM\r\n\r\n"
        "$VSYS:CODE;NAME;PKWE;TYP\r\nR;Rad;0,1;IV\r\nP;PKW;1,0;IV\r\n$BEZIRK:NR\r\n1\r\n2\r\n"
        "$STRECKENTYP:NR;VSYSSET;KAPIV;V0IV;VMAX-IVSYS(P)\r\n0;P,R;900;70;30\r\n"
        "$STRECKE:NAME;NR;VONKNOTNR;NACHKNOTNR;TYPNR;LAENGE\r\n"
        "\"\xD3\xA3\x8F;1;1;2;0;1,500\r\n\"a;b\";1;2;1;0;1500m\r\n"
        "$ANBINDUNG:BEZNR;KNOTNR;RICHTUNG;T0-VSYS(P)\r\n1;1;Q;1min 30s\r\n2;2;Z;30\r\n";
    check_trip(GERMAN, "", 5);
    CHECK_TEXT(check_trip(edited(TOWN, "1km;900;80km/h", "1000m;900;20m/s"), "", 4), "");
    check_trip(edited(TOWN, "45s;90s", "00:00:45;\"90s\"  "), "mode=CH", 7);
    check_trip(edited(TOWN, "45s", "00:00:45"), "", 4);

    /* The limit of 60 is now in mph, and no longer binds. */
    check_trip(edited(TOWN, ";KM", ";MI"), "", 3.75);
    check_trip(edited(edited(TOWN, ";KM", ";MI"), "1km;900;80km/h", "2640ft;900;15"), "", 5);
    study *self = assigned("n.net", "od.csv", "");
    CHECK_TEXT(wd_network_length_unit(self->network), "mi");
    CHECK_NEAR(self->network->links.items[0].length, 0.5, 1e-12);
    study_destroy(self);

    write_model(TOWN);
    REQUIRE(run_command("tr ';' '\\t' <n.net | iconv -t UTF-16 >wide").status == 0);
    self = assigned("wide", "od.csv", "delay=time");
    CHECK_NEAR(wd_result_summary(self->result)->total_time, 40, 1e-9);
    study_destroy(self);
}

static void turns_have_their_bans_and_times(void) {
    check_trip(TOWN TURNS "1;2;4;C;30s\n1;2;1;C;0s\n", "", 4.5);
    check_trip(TOWN TURNS "1;2;4;CH,B;0s\n", "", 6);
    check_trip(TOWN TURNS "1;2;4;;0s\n2;3;4;;0s\n2;3;2;C;1min\n", "", 9);
    write_model(TOWN TURNS "1;2;4;;0s\n2;3;4;;0s\n2;3;2;CH;0s\n");
    CHECK_CONTAINS(refusal_to_read("n.net", "od.csv", ""), "no route");
    CHECK_CONTAINS(refusal(TOWN TURNS "1;2;4;C;0s\n1;2;4;;0s\n", ""), "has a row already");
    CHECK_CONTAINS(refusal(TOWN TURNS "1;2;4;C;5km\n", ""), "T0PRT is '5km'; it must be a time");
}

/* Nodes 2 and 3 make one junction, so link 3 and the turns at them no longer count. */
static void main_turns_replace_what_is_inside_a_main_node(void) {
    const char *grouped =
        edited(TOWN TURNS "1;2;4;C;9min\n", NODES, "$NODE:NO;MAINNODENO\n1;0\n2;7\n3;7\n4;0\n");
    const char *header = "$MAINTURN:FROMNODENO;FROMCORDONNODENO;TOCORDONNODENO;TONODENO;TSYSSET;"
                         "T0PRT\n";
    CHECK_CONTAINS(check_trip(grouped, "", 6), "the file has no main turns");
    check_trip(format_text("%s%s1;2;2;4;C;6s\n1;2;3;4;C;30s\n", grouped, header), "", 4.1);
    CHECK_TEXT(
        check_trip(format_text("%s%s1;2;2;4;;6s\n1;2;3;4;C;30s\n", grouped, header), "", 4.5), "");
    CHECK_CONTAINS(refusal(format_text("%s%s1;2;4;3;C;6s\n", grouped, header), ""),
                   "not in one main node");
}

static void links_without_capacity_or_speed_are_closed(void) {
    const char *empty = edited(TOWN, "4km;900", "4km;0");
    CHECK_CONTAINS(check_trip(empty, "", 6), "capacity is 0: 1, such as 2; they are closed");
    check_trip(empty, "column=capacity=500", 4);
    CHECK_CONTAINS(check_trip(edited(TOWN, "900;120km/h", "900;0km/h"), "", 6), "speed is 0: 1");
}

static void columns_are_attributes_without_their_units(void) {
    check_trip(TOWN, "where=V0PRT<100", 6);
    check_trip(TOWN, "where=LINKTYPE_NAME=='Town'", 6);
    check_trip(TOWN, "column=time=LENGTH", 6);
    CHECK_CONTAINS(check_trip(TOWN, "column=V0PRT=10", 4), "add the column speed=V0PRT");
    CHECK_CONTAINS(refusal(TOWN, "column=direction=0"), "fixed by Visum's file");
    const char *signs = NET "$USERATTDEF:OBJID;ATTID;DATA_TYPE\nLINK;SIGN;Text\n" SYSTEMS CONNECTORS
                            "$LINK:NO;FROMNODENO;TONODENO;LENGTH;CAPPRT;V0PRT;NAME;SIGN;WAIT;WIDE\n"
                            "1;1;4;3km;900;60km/h;5m;24h;2min;3.50m\n";
    CHECK_CONTAINS(check_trip(signs, "where=(NAME=='5m')*(SIGN=='24h')*(WAIT==120)*(WIDE==3.5)", 4),
                   "taken to be one-way");
}

static void an_attribute_file_is_joined_before_anything_is_worked_out(void) {
    const char *head = HEAD("Att", "ENG", "KM") "$LINK:NO;FROMNODENO;TONODENO;";
    const char *join = "join=a.att:NO,FROMNODENO,TONODENO";
    write_text("a.att", format_text("%sV0PRT\n2;2;4;80km/h\n", head));
    check_trip(TOWN, join, 5);
    write_text("a.att", format_text("%sTSYSSET\n2;2;4;CH\n", head));
    check_trip(TOWN, join, 6);
    write_text("a.att", format_text("%sWAIT\n2;2;4;1min\n", head));
    check_trip(TOWN, format_text("%s column=time=if(WAIT>0,WAIT/120,1)", join), 2.5);
    CHECK_CONTAINS(run_command("wardrop check a.att").output, "$LINK with 1 row (NO;FROMNODENO;");
    write_text("a.att", HEAD("Att", "ENG", "MI") "$LINK:NO;X\n1;2\n");
    CHECK_CONTAINS(refusal(TOWN, "join=a.att:NO"), "this is in mi, but the network is in km");
    CHECK_CONTAINS(refusal(HEAD("Att", "ENG", "KM") "$MODE:CODE\nC\n", ""),
                   "attribute file of Visum, and no network: it holds only $MODE with 1 row");
}

static void classes_have_their_systems_times_turns_tolls_and_pcu(void) {
    write_model(TOWN TURNS "1;2;4;C;0s\n");
    write_text("t.att", HEAD("Att", "ENG", "KM") "$LINK:FROMNODENO;TONODENO;TOLL_PRTSYS(C);"
                                                 "TOLL_PRTSYS(CH)\n1;2;1;5\n");
    write_text("s.xml", "<scenario><network file='n.net' mode='C,CH'>"
                        "<join file='t.att' by='FROMNODENO TONODENO'/></network>"
                        "<class name='car' mode='C' demand='od.csv'/>"
                        "<class name='hgv' mode='CH' demand='od.csv' scale='0.1'/>"
                        "<delay formula='time * if(id == 1, 1 + flow / 12.5, 1)'/></scenario>");
    plan self = plan_read("s.xml");
    const wd_summary *summary = plan_solve(self, NULL);
    CHECK_NEAR(summary->total_time, 10 * (1 + 2 + 2) + (2 + 2 + 4), 1e-9);
    CHECK_NEAR(summary->toll_revenue, 10 + 5, 1e-9);
    CHECK_NEAR(plan_class_flow(self, 1, 1), 0, 0);
    plan_destroy(self);

    write_model(edited(TOWN, "3;2;3;1;C,CH", "3;2;3;1;C"));
    self = plan_read("s.xml");
    CHECK_NEAR(plan_solve(self, NULL)->total_time, 10 * (1 + 2 + 2) + (2 + 2 + 4), 1e-9);
    CHECK_NEAR(plan_class_flow(self, 1, 1), 1, 1e-9);
    plan_destroy(self);
}

static void shapes_serve_both_directions_and_the_projection_is_kept(void) {
    const char *shaped = TOWN "$LINKPOLY:FROMNODENO;TONODENO;INDEX;XCOORD;YCOORD\n"
                              "2;3;2;20;0\n2;3;1;10;0\n$NETWORK:PROJECTIONDEFINITION\n";
    write_model(format_text("%sPROJCS[\"ETRS_1989_UTM_Zone_32N\",GEOGCS[\"a\"]]\n", shaped));
    study *self = assigned("n.net", "od.csv", "");
    const wd_network *network = self->network;
    const double expected[2][4] = {{1, 10, 20, 2}, {2, 20, 10, 1}};
    for (size_t way = 0; way < 2; way++) {
        const wd_link *link = &network->links.items[2 + way];
        REQUIRE(link->point_count == 4);
        for (size_t i = 0; i < 4; i++) {
            CHECK_NEAR(network->points.items[link->first_point + i].x, expected[way][i], 0);
        }
    }
    CHECK_TEXT(network->crs, "EPSG:25832");
    study_destroy(self);
    write_model(format_text("%sPROJCS[\"Mine\"]\n", shaped));
    self = assigned("n.net", "od.csv", "");
    CHECK_TEXT(self->network->crs, "PROJCS[\"Mine\"]");
    study_destroy(self);
}

static void what_is_not_applied_is_named(void) {
    static const char *const CASES[][2] = {
        {"$TOLLSYSTEM:NO\n1\n", "TOLLSYSTEM; area tolls"},
        {"$LINKTIMEVARYINGATT:LINKNO\n1\n", "vary with time"},
        {"$BEFRISTETEATTRIBUTESTRECKE:STRNR\n1\n", "vary with time"},
        {"$NOVELTY:NO\n1\n", "table not read: NOVELTY"},
        {"$TURN:FROMNODENO;VIANODENO;TONODENO;CAPPRT\n1;2;4;300\n", "turns with a capacity: 1"}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        CHECK_CONTAINS(check_trip(format_text("%s%s", TOWN, CASES[i][0]), "", 4), CASES[i][1]);
    }
    CHECK_TEXT(check_trip(TOWN "$STOP:NO\n1\n$NOVELTY:NO\n", "", 4), "");
    const char *warnings = check_trip(
        edited(TOWN, NODES,
               "$NODE:NO;T0PRT\n1;0s\n2;5s\n3;0s\n4;0s\n$ZONE:NO;SHAREPRTDEST\n1;0\n2;1\n"),
        "", 4);
    CHECK_CONTAINS(warnings, "a time of their own (T0PRT): 1, such as 2");
    CHECK_CONTAINS(warnings, "fixed shares: 1, such as 2");
}

static void damage_is_refused_with_its_line(void) {
    static const char *const CASES[][3] = {
        {"4km;900;120km/h", "4km;900",
         "n.net:22: this row has 7 cells, but $LINK on line 19 has 8"},
        {"4km;900", "4kg;900", "n.net:22: LENGTH is '4kg'"},
        {"4km;900", "4km;-9", "n.net:22: CAPPRT is '-9'"},
        {"2;2;4;", "2;2;9;", "n.net:22: TONODENO is 9, but the table of nodes has no such node"},
        {";V0PRT", ";SPEED", "n.net:19: Visum's table $LINK lacks the column V0PRT"},
        {"1;1;O", "5;1;O", "no such zone"},
        {"1;1;O", "1;1;X", "DIRECTION is 'X'"},
        {"3;2;1\n", "2;2;1\n", "n.net:11: node 2 has a row already"},
        {";KM", ";YD", "UNIT is 'YD'"},
        {"$CONNECTOR", "$LINK", "$LINK is here and on line 19"},
        {"$LINK:", "$+LINK:", "model transfer file"},
        {"$LINK:", "$STRECKEN:", "earliest form"}};
    for (size_t i = 0; i < COUNT(CASES); i++) {
        CHECK_CONTAINS(refusal(edited(TOWN, CASES[i][0], CASES[i][1]), ""), CASES[i][2]);
    }
    CHECK_CONTAINS(refusal(HEAD("Net", "FRA", "KM") "$TRONCON:NO\n1\n", ""), "language FRA");
    CHECK_CONTAINS(refusal("$VISION\n", ""), "has no links");
    CHECK_CONTAINS(refusal("PTVSYSTEM   VISUM   Version\n", ""), "a version file of Visum");
}

/* Reads a matrix of gniezno's demand file, with its cells as trips. */
static wd_demand *read_gniezno_matrix(const char *number) {
    wd_reading *reading = wd_reading_create();
    wd_demand *demand = NULL;
    REQUIRE(reading && wd_reading_set(reading, "matrix", number, NULL) == WD_OK);
    REQUIRE(wd_demand_read(public_file("agency/visum/gniezno/MOMM_full_dmd.dmd"), NULL, reading,
                           &demand, NULL) == WD_OK);
    wd_reading_destroy(reading);
    return demand;
}

/* Checks that one of Visum's skims is a column of skims.csv, for all 600 connected pairs. */
static void check_skim(const char *number, const char *column, double tolerance) {
    wd_demand *skim = read_gniezno_matrix(number);
    size_t connected = 0;
    for (wd_demand_cursor at = {.demand = skim}; wd_demand_advance(&at);) {
        wd_trip_entry entry = at.entry;
        if (entry.trips < 999999 && entry.origin != entry.destination) {
            const char *row = format_text("*,%s,%s,*", wd_ids_text(&skim->zone_ids, entry.origin),
                                          wd_ids_text(&skim->zone_ids, entry.destination));
            CHECK_AT_MOST(fabs(cell("out/s/skims.csv", row, column) - entry.trips), tolerance);
            connected++;
        }
    }
    CHECK(connected == 600);
    wd_demand_destroy(skim);
}

static void public_models_give_their_reference_results(void) {
    const char *gniezno = public_file("agency/visum/gniezno/MOMM_net.net.gz");
    const char *matrices = public_file("agency/visum/gniezno/MOMM_full_dmd.dmd");
    study *self = assigned(gniezno, matrices, "mode=SO column=a=2 column=b=2");
    const wd_summary *summary = wd_result_summary(self->result);
    CHECK(wd_network_link_count(self->network) == 1363 + 184);
    CHECK_NEAR(summary->trips_assigned, 4553.674, 1e-9);
    CHECK_AT_MOST(fabs(summary->total_time / 60 - 337.152), 5e-4);
    CHECK_AT_MOST(fabs(summary->vehicle_distance - 12067.08), 5e-3);
    study_destroy(self);

    self = assigned(public_file("agency/visum/leopoldshafen/leopoldshafen.net"),
                    public_file("agency/visum/leopoldshafen/distribution.work.mtx"),
                    "column=a=1 column=b=2");
    summary = wd_result_summary(self->result);
    CHECK(wd_network_link_count(self->network) == 603 + 44);
    CHECK_NEAR(summary->trips_assigned, 20957.415, 1e-9);
    CHECK_AT_MOST(fabs(summary->total_time / 60 - 2251.099), 5e-4);
    CHECK_AT_MOST(fabs(summary->vehicle_distance - 37746.15), 5e-3);
    study_destroy(self);

    /* Visum's own skims follow the shortest routes by distance. */
    write_text("s.xml", format_text("<scenario><network file='%s' mode='SO'/>"
                                    "<class name='car' demand='%s' distance-factor='1e6'/>"
                                    "<delay formula='time'/><skims/></scenario>",
                                    gniezno, matrices));
    solve_into("s.xml", "out/s");
    check_skim("12", "distance", 0.0031);
    check_skim("10", "time", 0.0051);
}

TESTS(TEST(a_system_has_its_own_links_speeds_and_connectors),
      TEST(the_car_is_taken_only_where_it_is_plain),
      TEST(languages_units_separators_and_encodings_give_one_network),
      TEST(turns_have_their_bans_and_times), TEST(main_turns_replace_what_is_inside_a_main_node),
      TEST(links_without_capacity_or_speed_are_closed),
      TEST(columns_are_attributes_without_their_units),
      TEST(an_attribute_file_is_joined_before_anything_is_worked_out),
      TEST(classes_have_their_systems_times_turns_tolls_and_pcu),
      TEST(shapes_serve_both_directions_and_the_projection_is_kept),
      TEST(what_is_not_applied_is_named), TEST(damage_is_refused_with_its_line),
      TEST(public_models_give_their_reference_results));
