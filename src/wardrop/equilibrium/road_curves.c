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

static wd_curve_check plan_check(const wd_link *link, const wd_link_curve *curve,
                                 wd_curve_demands demands) {
    /* Flows are sampled in parts of the capacity, or else of this: a lane's, for an hour. */
    static const double TYPICAL_CAPACITY = 2000;
    double capacity = link->delay.capacity > 0 ? link->delay.capacity : TYPICAL_CAPACITY;
    return (wd_curve_check){link->delay.formula, demands.marginal, link->preload,
                            link->preload + (curve->root < 0 ? 0 : demands.most_flow),
                            capacity * demands.hours};
}

static wd_status check_curve(const wd_delay_formula *formula, const wd_link_curve *curve,
                             size_t link, wd_curve_check check, wd_log *log) {
    wd_curve_fault fault = wd_curve_find_fault(curve, check.least, check.most, check.scale, false);
    if (fault.kind != WD_CURVE_SOUND) {
        return wd_delay_formula_refuse(formula, link, fault, log);
    }
    if (check.marginal) {
        fault = wd_curve_find_fault(curve, check.least, check.most, check.scale, true);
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

/* Whether the earlier curves had this very one, and it passed the same check. */
static bool has_passed(const wd_road_curves *earlier, const wd_delay_formula *formula,
                       const wd_link_curve *curve, size_t link, wd_curve_check check) {
    if (link >= earlier->link_count || earlier->checks[link].formula == 0) {
        return false;
    }
    const wd_curve_check *passed = &earlier->checks[link];
    const wd_link_curve *old = &earlier->curves[link];
    size_t count = formula->constants.count;
    return passed->marginal == check.marginal && passed->least == check.least &&
           passed->most == check.most && passed->scale == check.scale && old->root == curve->root &&
           strcmp(wd_ids_text(&earlier->texts, passed->formula - 1), formula->text) == 0 &&
           earlier->formulas[passed->formula - 1].constants.count == count &&
           memcmp(old->constants, curve->constants, count * sizeof *curve->constants) == 0;
}

static wd_status build(wd_road_curves *self, const wd_road_curves *earlier,
                       const wd_network *network, wd_curve_demands demands, wd_log *log) {
    size_t formula_count = (size_t)wd_ids_count(&network->delay_formulas);
    if (formula_count == 0) {
        return WD_OK;
    }
    self->formulas = WD_NEW(wd_delay_formula, formula_count);
    self->curves = WD_NEW(wd_link_curve, network->links.count);
    self->checks = WD_NEW(wd_curve_check, network->links.count);
    if (!self->formulas || !self->curves || !self->checks) {
        return WD_ERROR_MEMORY;
    }
    self->formula_count = formula_count;
    self->link_count = network->links.count;
    WD_TRY(wd_ids_add_all(&self->texts, &network->delay_formulas));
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
            wd_link_curve *curve = &self->curves[link];
            *curve = wd_delay_formula_curve(formula, link, demands.hours, constants);
            constants += formula->constants.count;
            const wd_curve_check check = plan_check(&network->links.items[link], curve, demands);
            if (!has_passed(earlier, formula, curve, link, check)) {
                WD_TRY(check_curve(formula, curve, link, check, log));
            }
            self->checks[link] = check;
        }
    }
    return WD_OK;
}

wd_status wd_road_curves_update(wd_road_curves *self, const wd_network *network,
                                wd_curve_demands demands, wd_log *log) {
    wd_road_curves earlier = *self;
    *self = (wd_road_curves){0};
    wd_status status = network ? build(self, &earlier, network, demands, log) : WD_OK;
    wd_road_curves_release(&earlier);
    return status;
}

wd_status wd_road_curves_check_opposed(const wd_road_curves *self, const wd_network *network,
                                       size_t link, wd_opposing opposing, wd_curve_demands demands,
                                       wd_log *log) {
    wd_delay_formula *formula = &self->formulas[network->links.items[link].delay.formula - 1];
    wd_link_curve curve = wd_delay_formula_curve_opposed(formula, link, demands.hours, opposing,
                                                         wd_road_curves_constants(self, link));
    return check_curve(formula, &curve, link,
                       plan_check(&network->links.items[link], &curve, demands), log);
}

void wd_road_curves_release(wd_road_curves *self) {
    for (size_t i = 0; i < self->formula_count; i++) {
        wd_delay_formula_release(&self->formulas[i]);
    }
    free(self->formulas);
    free(self->curves);
    free(self->constants);
    free(self->checks);
    wd_ids_release(&self->texts);
}

double wd_curve_newton_factor(const wd_link_curve *curve) {
    /* For t + c x^p, x t'' / t' is p - 1 at any flow. */
    static const double SMALL_FLOW = 1e-9;
    wd_jet time = wd_curve_time(curve, SMALL_FLOW);
    double exponent = 1 + SMALL_FLOW * time.curvature / time.slope;
    return exponent > 0 && exponent < 0.999 ? 1 / exponent : 1;
}
