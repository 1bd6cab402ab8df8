/* Reads a TNTP trips file: "Origin n", and then entries of the form "destination : trips;", any
 * number to a line. */
#include <math.h>

#include "formats/tntp/format.h"
#include "formats/tntp/tntp.h"

/* Headers often give the total to six digits. */
static const double TOTAL_TOLERANCE = 1e-5;

enum {
    REMEMBERED_IDS = 1 << 14
};

typedef struct {
    wd_tntp *tntp;
    wd_demand *demand;
    wd_matrix_zone origin; /* its id is empty before the first one */
    int32_t *numbers;      /* by an id below REMEMBERED_IDS: 1 + its zone in the demand, or 0 */
    bool uses_semicolons;
    bool breaks_off; /* the file ends in an origin, or in a number of trips with nothing after it */
} trips_reader;

/* Most ids are small numbers, which are quicker to look up as such than as text. */
static wd_status add_trips(trips_reader *reader, wd_slice destination_id, double trips) {
    uint64_t value = wd_tntp_id_value(destination_id);
    bool is_remembered = value < REMEMBERED_IDS;
    wd_matrix_zone destination = {destination_id, is_remembered ? reader->numbers[value] - 1 : -1};
    WD_TRY(wd_demand_append_cell(reader->demand, &reader->origin, &destination, trips,
                                 reader->tntp->source.place.line));
    if (is_remembered) {
        reader->numbers[value] = destination.number + 1;
    }
    return WD_OK;
}

static wd_status refuse_entry(const wd_tntp *tntp, wd_slice entry, wd_slice rest) {
    bool cut_short = wd_slice_is_empty(rest) && wd_source_breaks_off(&tntp->source, rest);
    return WD_REFUSE(tntp->log, tntp->source.place, "%sexpected 'destination : trips;' at '%.*s'",
                     cut_short ? "the file is cut short: " : "", WD_QUOTE(entry));
}

static wd_status read_entry(trips_reader *reader, wd_slice *rest) {
    const wd_tntp *tntp = reader->tntp;
    wd_slice entry = *rest;
    wd_slice destination = wd_tntp_cut_field(rest);
    if (!wd_slice_starts_with(*rest, ':')) {
        return refuse_entry(tntp, entry, *rest);
    }
    rest->start++;
    wd_slice_skip_blanks(rest);
    wd_slice amount = wd_tntp_cut_field(rest);
    if (wd_slice_is_empty(amount) || wd_slice_starts_with(*rest, ':')) {
        return refuse_entry(tntp, entry, *rest);
    }
    double trips = 0;
    WD_TRY(wd_tntp_id(tntp, &destination, "the destination"));
    WD_TRY(wd_tntp_amount(tntp, amount, "the number of trips", &trips));
    reader->breaks_off = wd_source_breaks_off(&tntp->source, amount);
    return trips > 0 ? add_trips(reader, destination, trips) : WD_OK;
}

static wd_status read_line(trips_reader *reader, wd_slice rest) {
    wd_tntp *tntp = reader->tntp;
    while (!wd_slice_is_empty(rest) && *rest.start != '~') {
        if (*rest.start == ';') {
            reader->uses_semicolons = true;
            rest.start++;
            wd_slice_skip_blanks(&rest);
        } else if (!wd_is_digit(*rest.start) && wd_slice_cut_name(&rest, "origin")) {
            reader->origin = (wd_matrix_zone){wd_tntp_cut_field(&rest), -1};
            wd_source_discard(&tntp->source, tntp->line.start);
            reader->breaks_off = wd_source_breaks_off(&tntp->source, reader->origin.id);
            WD_TRY(wd_tntp_id(tntp, &reader->origin.id, "the origin"));
        } else if (wd_slice_is_empty(reader->origin.id)) {
            return wd_tntp_refuse_kind(tntp);
        } else {
            WD_TRY(read_entry(reader, &rest));
        }
    }
    return WD_OK;
}

/* Compares the sum with <TOTAL OD FLOW>. A difference is a warning, unless the file also breaks
 * off, which shows that it is cut short. */
static wd_status check_total(const trips_reader *reader) {
    const wd_tntp *tntp = reader->tntp;
    const wd_tntp_metadata *promise = &tntp->metadata[WD_TNTP_TOTAL_TRIPS];
    double total = wd_demand_total(reader->demand);
    if (!isfinite(total)) {
        return WD_REFUSE(tntp->log, tntp->source.place, "the trips are too many to add up");
    }
    if (!wd_tntp_has(tntp, WD_TNTP_TOTAL_TRIPS)) {
        if (reader->breaks_off && reader->uses_semicolons) {
            return WD_REFUSE(tntp->log, tntp->source.place,
                             "the file seems cut short: it does not end in ';' or a line end");
        }
        return WD_OK;
    }
    if (fabs(total - promise->value) <= TOTAL_TOLERANCE * total) {
        return WD_OK;
    }
    if (reader->breaks_off && total < promise->value) {
        return WD_REFUSE(tntp->log, tntp->source.place,
                         "the file is cut short: it breaks off after %.10g of %.10g trips", total,
                         promise->value);
    }
    wd_warn(tntp->log, promise->place, "<TOTAL OD FLOW> is %.10g, but the trips add up to %.10g%s",
            promise->value, total, total < promise->value ? "; is the file complete?" : "");
    return WD_OK;
}

static wd_status read_lines(trips_reader *reader) {
    while (!wd_tntp_at_end(reader->tntp)) {
        WD_TRY(read_line(reader, reader->tntp->line));
        WD_TRY(wd_tntp_advance(reader->tntp));
    }
    return check_total(reader);
}

wd_status wd_read_tntp_trips(const wd_input *input) {
    wd_tntp file;
    wd_tntp *tntp = &file;
    wd_demand *demand = input->demand;
    WD_TRY(wd_tntp_begin(tntp, *input->source, WD_TNTP_TRIPS_FILE, input->log));
    if (wd_tntp_at_end(tntp)) {
        return WD_REFUSE(
            tntp->log, tntp->source.place,
            "the file has no 'Origin' line: it is cut short, or not a TNTP trips file");
    }
    trips_reader reader = {
        .tntp = tntp, .demand = demand, .numbers = WD_NEW(int32_t, REMEMBERED_IDS)};
    wd_status status = reader.numbers ? read_lines(&reader) : WD_ERROR_MEMORY;
    free(reader.numbers);
    demand->declared_zones = tntp->metadata[WD_TNTP_ZONES].whole;
    return status;
}
