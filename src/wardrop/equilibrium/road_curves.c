/* Compiles each formula that is in use once, and keeps all links' constants in one array. */
#include "equilibrium/road_curves.h"

static bool needs_curve(const wd_link *link) {
    return link->delay.formula > 0 && !link->closed;
}

/* Sets *count to the number of constants that all curves have together. */
static wd_status compile_formulas(wd_road_curves *self, const wd_network *network, size_t *count,
                                  wd_log *log) {
    for (size_t link = 0; link < network->links.count; link++) {
        if (!needs_curve(&network->links.items[link])) {
            continue;
        }
        int32_t number = network->links.items[link].delay.formula - 1;
        wd_delay_formula *formula = &self->formulas[number];
        if (!formula->text) {
            WD_TRY(wd_delay_formula_compile(
                formula, network, wd_ids_text(&network->delay_formulas, number), WD_NOWHERE, log));
        }
        *count += formula->constants.count;
    }
    return WD_OK;
}

static wd_status check_curve(const wd_delay_formula *formula, const wd_link_curve *curve,
                             size_t link, wd_curve_demands demands, wd_log *log) {
    /* Flows are sampled in parts of the capacity, or else of this: a lane's, for an hour. */
    static const double TYPICAL_CAPACITY = 2000;
    const wd_link *own = &formula->network->links.items[link];
    double scale =
        (own->delay.capacity > 0 ? own->delay.capacity : TYPICAL_CAPACITY) * demands.hours;
    double most = own->preload + (curve->root < 0 ? 0 : demands.most_flow);
    wd_curve_fault fault = wd_curve_find_fault(curve, own->preload, most, scale, false);
    if (fault.kind != WD_CURVE_SOUND) {
        return wd_delay_formula_refuse(formula, link, fault, log);
    }
    if (demands.marginal) {
        fault = wd_curve_find_fault(curve, own->preload, most, scale, true);
    }
    if (fault.kind != WD_CURVE_SOUND) {
        return WD_REFUSE(
            log, WD_NOWHERE,
            "the marginal time of link %s falls at a flow of %.6g, so a system optimum "
            "could be only a local one",
            wd_network_link_id(formula->network, link), fault.flow);
    }
    return WD_OK;
}

wd_status wd_road_curves_build(wd_road_curves *self, const wd_network *network,
                               wd_curve_demands demands, wd_log *log) {
    *self = (wd_road_curves){0};
    size_t formula_count = (size_t)wd_ids_count(&network->delay_formulas);
    if (formula_count == 0) {
        return WD_OK;
    }
    self->formulas = WD_NEW(wd_delay_formula, formula_count);
    self->curves = WD_NEW(wd_link_curve, network->links.count);
    if (!self->formulas || !self->curves) {
        return WD_ERROR_MEMORY;
    }
    self->formula_count = formula_count;
    size_t constant_count = 0;
    WD_TRY(compile_formulas(self, network, &constant_count, log));
    double *constants = self->constants = WD_NEW(double, constant_count);
    if (!constants) {
        return WD_ERROR_MEMORY;
    }
    for (size_t link = 0; link < network->links.count; link++) {
        if (needs_curve(&network->links.items[link])) {
            wd_delay_formula *formula =
                &self->formulas[network->links.items[link].delay.formula - 1];
            self->curves[link] = wd_delay_formula_curve(formula, link, demands.hours, constants);
            constants += formula->constants.count;
            WD_TRY(check_curve(formula, &self->curves[link], link, demands, log));
        }
    }
    return WD_OK;
}

wd_status wd_road_curves_check_opposed(const wd_road_curves *self, const wd_network *network,
                                       size_t link, wd_opposing opposing, wd_curve_demands demands,
                                       wd_log *log) {
    wd_delay_formula *formula = &self->formulas[network->links.items[link].delay.formula - 1];
    wd_link_curve curve = wd_delay_formula_curve_opposed(formula, link, demands.hours, opposing,
                                                         wd_road_curves_constants(self, link));
    return check_curve(formula, &curve, link, demands, log);
}

void wd_road_curves_release(wd_road_curves *self) {
    for (size_t i = 0; i < self->formula_count; i++) {
        wd_delay_formula_release(&self->formulas[i]);
    }
    free(self->formulas);
    free(self->curves);
    free(self->constants);
}

double wd_curve_newton_factor(const wd_link_curve *curve) {
    /* For t + c x^p, x t'' / t' is p - 1 at any flow. */
    static const double SMALL_FLOW = 1e-9;
    wd_jet time = wd_curve_time(curve, SMALL_FLOW);
    double exponent = 1 + SMALL_FLOW * time.curvature / time.slope;
    return exponent > 0 && exponent < 0.999 ? 1 / exponent : 1;
}
