/* A count's error follows Student's t distribution. Its tails are heavy, so a count that no likely
 * trips can meet loses its pull, where under least squares it would pull the hardest. */
#include "estimate/count_misfit.h"

#include "frankwolfe/core/random.h"

/* The scale of a count's error is this GEH, and so grows as the root of the count. */
static const double ERROR_IN_GEH = 1.5;
static const double DEGREES_OF_FREEDOM = 4;

/* In vehicles an hour. A smaller count is no more exact than this one. */
static const double SMALLEST_COUNT = 25;

/* Holds out the nearest whole number of counts to the share, and at least one. Each such set is
 * equally likely (Knuth's selection sampling). */
static wd_status draw_holdout(wd_count_misfit *misfit, wd_log *log) {
    const wd_scenario *scenario = misfit->scenario;
    double share = scenario->estimate.holdout;
    size_t left = 0;
    for (size_t i = 0; i < scenario->counts.count; i++) {
        left += scenario->counts.items[i].weight > 0;
    }
    if (left == 0) {
        return WD_REFUSE(log, WD_NOWHERE, "every count has the weight 0, so there is none to fit");
    }
    size_t wanted = share > 0 ? (size_t)fmax(1, round(share * (double)left)) : 0;
    if (wanted >= left) {
        return WD_REFUSE(log, WD_NOWHERE,
                         "a holdout of %g leaves none of the %zu counts to fit; lower it", share,
                         left);
    }
    uint64_t state = scenario->estimate.seed;
    for (size_t i = 0; i < scenario->counts.count; i++) {
        misfit->held_out[i] = true;
        if (scenario->counts.items[i].weight > 0) {
            misfit->held_out[i] = fw_random_below(&state, left--) < wanted;
            wanted -= misfit->held_out[i];
        }
    }
    return WD_OK;
}

wd_status wd_count_misfit_create(wd_count_misfit *misfit, const wd_problem *problem, wd_log *log) {
    *misfit = (wd_count_misfit){.scenario = problem->scenario,
                                .held_out = WD_NEW(bool, problem->scenario->counts.count)};
    if (!misfit->held_out) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(draw_holdout(misfit, log));
    return wd_count_terms_build(&misfit->terms, problem);
}

void wd_count_misfit_release(wd_count_misfit *misfit) {
    wd_count_terms_release(&misfit->terms);
    free(misfit->held_out);
}

/* The square of the scale of a count's error, in vehicles over the period. */
static double squared_scale(double count, double hours) {
    return ERROR_IN_GEH * ERROR_IN_GEH * fmax(count, SMALLEST_COUNT * hours) * hours;
}

double wd_count_misfit_at(const wd_count_misfit *misfit, const double *flows, double *per_flow) {
    const wd_scenario *scenario = misfit->scenario;
    double sum = 0;
    for (size_t i = 0; i < scenario->counts.count; i++) {
        if (misfit->held_out[i]) {
            continue;
        }
        const wd_count *count = &scenario->counts.items[i];
        double error = wd_count_terms_value(&misfit->terms, i, flows) - count->count;
        double width = DEGREES_OF_FREEDOM * squared_scale(count->count, scenario->hours);
        double weight = scenario->estimate.fit * count->weight * (DEGREES_OF_FREEDOM + 1);
        sum += weight / 2 * log1p(error * error / width);
        if (per_flow) {
            wd_count_terms_add_gradient(&misfit->terms, i, weight * error / (width + error * error),
                                        per_flow);
        }
    }
    return sum;
}

static int compare_numbers(const void *left, const void *right) {
    double one = *(const double *)left;
    double other = *(const double *)right;
    return (one > other) - (one < other);
}

wd_status wd_count_misfit_median_ratio(const wd_count_misfit *misfit, const double *counted,
                                       double *ratio) {
    const wd_scenario *scenario = misfit->scenario;
    double *ratios = WD_NEW(double, scenario->counts.count);
    if (!ratios) {
        return WD_ERROR_MEMORY;
    }
    size_t size = 0;
    for (size_t i = 0; i < scenario->counts.count; i++) {
        double own = scenario->counts.items[i].count / counted[i];
        if (!misfit->held_out[i] && own > 0 && isfinite(own)) {
            ratios[size++] = own;
        }
    }
    qsort(ratios, size, sizeof *ratios, compare_numbers);
    *ratio = size > 0 ? sqrt(ratios[(size - 1) / 2]) * sqrt(ratios[size / 2]) : 1;
    free(ratios);
    return WD_OK;
}
