/* An insertion sort that drops its last. */
#include "optimise/projects/shortlist.h"

#include <math.h>

static bool beats(double objective, double cost, const wd_design *other) {
    return fabs(objective - other->objective) <= WD_TIME_TIE * other->objective
               ? cost < other->cost
               : objective < other->objective;
}

bool wd_shortlist_admits(const wd_shortlist *self, double objective, double cost) {
    return self->count < WD_SHORTLIST_SIZE ||
           beats(objective, cost, &self->designs[WD_SHORTLIST_SIZE - 1]);
}

double wd_shortlist_cutoff(const wd_shortlist *self) {
    return self->count < WD_SHORTLIST_SIZE
               ? INFINITY
               : self->designs[WD_SHORTLIST_SIZE - 1].objective * (1 + WD_TIME_TIE);
}

void wd_shortlist_offer(wd_shortlist *self, wd_design design) {
    if (!wd_shortlist_admits(self, design.objective, design.cost)) {
        return;
    }
    self->count += self->count < WD_SHORTLIST_SIZE;
    size_t place = self->count - 1;
    for (; place > 0 && beats(design.objective, design.cost, &self->designs[place - 1]); place--) {
        self->designs[place] = self->designs[place - 1];
    }
    self->designs[place] = design;
}
