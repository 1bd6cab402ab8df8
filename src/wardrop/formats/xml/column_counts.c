/* The <counts> of a scenario that come from the links' own columns, by a formula. */
#include "formats/xml/rules.h"
#include "model/counts.h"
#include "model/formula/row_formula.h"
#include "support/text/number.h"
#include "support/text/table_cells.h"

typedef struct {
    wd_scenario *scenario;
    const wd_element *element;
    wd_row_formula count;
    wd_row_formula screenline; /* these two are zeroed if the element lacks them */
    wd_row_formula weight;
    bool keeps_zeros;
    wd_count common; /* what all the counts have in common */
    bool *chosen;    /* by link; NULL for all */
    double *values;  /* by link; NaN where there is no count */
    size_t zeros;    /* that were taken for no count */
    wd_tally unlike; /* two-way counts whose directions disagree */
} count_reader;

static wd_status begin_formula(const count_reader *self, wd_row_formula *formula, const char *name,
                               const char *role) {
    wd_network *network = self->scenario->own_network;
    WD_TRY(wd_row_formula_begin(formula, wd_links_as_rows(network),
                                wd_xml_text(self->element, name), role, self->element->place,
                                self->element->log));
    wd_attributes_note_use(&network->attributes, &formula->formula);
    return WD_OK;
}

static wd_status read_options(count_reader *self) {
    const wd_element *element = self->element;
    WD_TRY(wd_xml_flag(element, "keep-zeros", &self->keeps_zeros));
    if (wd_xml_text(element, "class")) {
        WD_TRY(wd_scenario_require_class(self->scenario, wd_xml_slice(element, "class"),
                                         element->place, &self->common.class_index, element->log));
    }
    if (wd_xml_text(element, "where")) {
        WD_TRY(wd_xml_choose_links(self->scenario->own_network, element, &self->chosen));
    }
    if (wd_xml_text(element, "screenline")) {
        WD_TRY(begin_formula(self, &self->screenline, "screenline", "screenline"));
    }
    if (wd_xml_text(element, "weight")) {
        WD_TRY(begin_formula(self, &self->weight, "weight", "the weight"));
    }
    return begin_formula(self, &self->count, "is", "the count");
}

static bool is_replaced(const wd_count *count, const void *state) {
    const count_reader *self = state;
    return count->kind == WD_COUNT_OF_LINK && count->class_index == self->common.class_index;
}

static wd_status read_value(count_reader *self, size_t link, double *count) {
    const wd_link *own = &self->scenario->network->links.items[link];
    *count = NAN;
    if (own->connector || own->closed || (self->chosen && !self->chosen[link])) {
        return WD_OK;
    }
    wd_value value;
    WD_TRY(wd_row_formula_value(&self->count, link, &value));
    if (value.text && wd_cell_is_missing(wd_slice_of(value.text))) {
        return WD_OK;
    }
    if (value.number == 0 && !self->keeps_zeros) {
        self->zeros++;
        return WD_OK;
    }
    return wd_row_formula_amount(&self->count, link, count);
}

static wd_status find_screenline(count_reader *self, size_t link, int32_t *screenline) {
    wd_value value;
    WD_TRY(wd_row_formula_value(&self->screenline, link, &value));
    if (wd_value_is_empty(value) || value.number == 0) {
        return WD_OK;
    }
    wd_number_text digits = wd_format_number(value.text ? 0 : value.number);
    return wd_ids_add(&self->scenario->screenlines,
                      wd_slice_of(value.text ? value.text : digits.text), screenline);
}

/* An empty cell leaves the weight as it is. */
static wd_status find_weight(count_reader *self, size_t link, double *weight) {
    wd_value value;
    WD_TRY(wd_row_formula_value(&self->weight, link, &value));
    if (value.text && wd_cell_is_missing(wd_slice_of(value.text))) {
        return WD_OK;
    }
    return wd_row_formula_amount(&self->weight, link, weight);
}

/* Both links of a road usually carry its two-way count, which the first of them then stands for. */
static wd_status add_count(count_reader *self, int32_t link) {
    const wd_network *network = self->scenario->network;
    const wd_element *element = self->element;
    wd_count count = self->common;
    count.link = link;
    count.count = self->values[link];
    if (count.ways == WD_COUNTED_WAYS_UNSAID) {
        (void)wd_network_opposite(network, link, WD_NOWHERE, &count.opposite, NULL);
    } else if (count.ways == WD_COUNTED_BOTH_WAYS) {
        WD_TRY(wd_network_opposite(network, link, element->place, &count.opposite, element->log));
    }
    double back = count.opposite >= 0 && count.opposite < link ? self->values[count.opposite] : NAN;
    if (count.ways == WD_COUNTED_BOTH_WAYS && !isnan(back)) {
        if (back == count.count) {
            return WD_OK;
        }
        wd_tally_add(&self->unlike, element->place.line,
                     wd_slice_of(wd_network_link_id(network, (size_t)link)));
    }
    if (self->screenline.text) {
        WD_TRY(find_screenline(self, (size_t)link, &count.screenline));
    }
    if (self->weight.text) {
        WD_TRY(find_weight(self, (size_t)link, &count.weight));
    }
    return WD_PUSH(self->scenario->counts, count) ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status read_counts(count_reader *self) {
    wd_network *network = self->scenario->own_network;
    const wd_element *element = self->element;
    WD_TRY(read_options(self));
    WD_TRY(wd_network_index_links(network));
    WD_TRY(wd_remove_counts(self->scenario, self->scenario->counts.count, is_replaced, self));
    size_t earlier = self->scenario->counts.count;
    for (size_t link = 0; link < network->links.count; link++) {
        WD_TRY(read_value(self, link, &self->values[link]));
        if (!isnan(self->values[link])) {
            WD_TRY(add_count(self, (int32_t)link));
        }
    }
    if (self->scenario->counts.count == earlier) {
        return WD_REFUSE(element->log, element->place, "\"%.200s\" gives no link a count%s",
                         self->count.text,
                         self->zeros > 0 ? "; 0 is none, unless keep-zeros is true" : "");
    }
    wd_tally_warn(&self->unlike, element->log, element->place.path,
                  "two-way counts whose opposite link has another",
                  "each is compared with both directions; if they hold one, leave out both-ways");
    if (self->zeros > 0) {
        wd_assume(&network->notes, NULL, WD_NOWHERE,
                  "links where \"%.200s\" is 0 have no count (keep-zeros): %zu", self->count.text,
                  self->zeros);
    }
    return network->notes.failed ? WD_ERROR_MEMORY : WD_OK;
}

wd_status wd_xml_read_column_counts(wd_scenario *scenario, const wd_element *element,
                                    wd_counted_ways ways) {
    count_reader self = {.scenario = scenario,
                         .element = element,
                         .common = wd_blank_count(ways),
                         .values = WD_NEW(double, scenario->network->links.count)};
    wd_status status = self.values ? read_counts(&self) : WD_ERROR_MEMORY;
    wd_row_formula_release(&self.count);
    wd_row_formula_release(&self.screenline);
    wd_row_formula_release(&self.weight);
    free(self.chosen);
    free(self.values);
    return status;
}
