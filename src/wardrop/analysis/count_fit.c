/* Two passes, so that the squares are those of deviations from the means and lose no digits. */
#include "analysis/count_fit.h"

#include <math.h>

double wd_geh(double model, double count, double hours) {
    return model + count > 0 ? fabs(model - count) * sqrt(2 / ((model + count) * hours)) : 0;
}

wd_count_fit wd_measure_fit(const wd_compared_count *counts, size_t size) {
    double number = (double)size;
    double mean_count = 0;
    double mean_model = 0;
    for (size_t i = 0; i < size; i++) {
        mean_count += counts[i].count;
        mean_model += counts[i].model;
    }
    mean_count /= number;
    mean_model /= number;
    double good = 0;
    double squared_error = 0;
    double count_squares = 0;
    double model_squares = 0;
    double cross_products = 0;
    for (size_t i = 0; i < size; i++) {
        double count = counts[i].count;
        double model = counts[i].model;
        good += counts[i].geh < WD_GOOD_GEH;
        squared_error += (model - count) * (model - count);
        count_squares += (count - mean_count) * (count - mean_count);
        model_squares += (model - mean_model) * (model - mean_model);
        cross_products += (count - mean_count) * (model - mean_model);
    }
    double both_squares = count_squares * model_squares;
    return (wd_count_fit){
        .count = size,
        .geh_under_5 = good / number,
        .rmse_percent = mean_count > 0 ? 100 * sqrt(squared_error / number) / mean_count : NAN,
        .slope = mean_count > 0 ? (cross_products + number * mean_count * mean_model) /
                                      (count_squares + number * mean_count * mean_count)
                                : NAN,
        .r_squared = both_squares > 0 ? cross_products * cross_products / both_squares : NAN};
}
