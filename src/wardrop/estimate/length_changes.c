/* The lengths of trips, before and after an estimation. Both are measured on the prior's routes, so
 * that only the change of the trips shows. */
#include "estimate/account.h"

enum {
    MAX_BANDS = 25
};

/* The limit of the UK's Transport Analysis Guidance, unit M3.1, for the mean and the deviation. */
static const double MAX_LENGTH_CHANGE = 0.05;

typedef struct {
    double from;
    double to;
    double before;
    double after;
} band;

/* Of the free cells' trips. Both are NaN if there are none. */
static void measure(const wd_trip_factors *factors, const double *trips, const double *lengths,
                    double *mean, double *deviation) {
    double total = 0;
    double squares = 0;
    double running_mean = 0;
    for (size_t i = 0; i < factors->free_cells.count; i++) {
        size_t place = wd_cell_place(factors, factors->free_cells.items[i]);
        double off = lengths[place] - running_mean;
        total += trips[place];
        running_mean += total > 0 ? off * trips[place] / total : 0;
        squares += trips[place] * off * (lengths[place] - running_mean);
    }
    *mean = total > 0 ? running_mean : NAN;
    *deviation = total > 0 ? sqrt(fmax(squares, 0) / total) : NAN;
}

/* The least of 1, 2 and 5 times a power of ten that keeps the bands few enough. */
static double band_width(double longest) {
    if (!(longest > 0)) {
        return 1;
    }
    double least = longest / (MAX_BANDS - 1);
    double power = pow(10, floor(log10(least)));
    double multiple = least / power;
    return power * (multiple <= 1 ? 1 : multiple <= 2 ? 2 : multiple <= 5 ? 5 : 10);
}

static wd_status add_table(wd_result *result, const wd_trip_factors *factors,
                           const double *lengths) {
    band *bands = wd_tables_allocate(&result->tables, MAX_BANDS, sizeof *bands);
    if (!bands) {
        return WD_ERROR_MEMORY;
    }
    double longest = 0;
    for (size_t i = 0; i < factors->free_cells.count; i++) {
        longest = fmax(longest, lengths[wd_cell_place(factors, factors->free_cells.items[i])]);
    }
    double width = band_width(longest);
    size_t count = (size_t)fmin(longest / width, MAX_BANDS - 1) + 1;
    for (size_t i = 0; i < count; i++) {
        bands[i] = (band){.from = (double)i * width, .to = (double)(i + 1) * width};
    }
    for (size_t i = 0; i < factors->free_cells.count; i++) {
        size_t place = wd_cell_place(factors, factors->free_cells.items[i]);
        band *own = &bands[(size_t)fmin(lengths[place] / width, MAX_BANDS - 1)];
        own->before += factors->prior[place];
        own->after += factors->trips[place];
    }
    const wd_column_view columns[] = {
        WD_REAL_FIELD("from", bands, band, from), WD_REAL_FIELD("to", bands, band, to),
        WD_REAL_FIELD("before", bands, band, before), WD_REAL_FIELD("after", bands, band, after)};
    return wd_tables_add_table(&result->tables, "trip_lengths", count, columns, WD_COUNT(columns),
                               NULL);
}

static bool changes_too_much(double before, double after) {
    return fabs(after - before) > MAX_LENGTH_CHANGE * before;
}

wd_status wd_account_for_lengths(wd_result *result, const wd_trip_factors *factors,
                                 const double *lengths, wd_estimation *estimation) {
    measure(factors, factors->prior, lengths, &estimation->mean_length_before,
            &estimation->length_deviation_before);
    measure(factors, factors->trips, lengths, &estimation->mean_length_after,
            &estimation->length_deviation_after);
    estimation->max_length_change = MAX_LENGTH_CHANGE;
    estimation->lengths_within_limits =
        !changes_too_much(estimation->mean_length_before, estimation->mean_length_after) &&
        !changes_too_much(estimation->length_deviation_before, estimation->length_deviation_after);
    return add_table(result, factors, lengths);
}
