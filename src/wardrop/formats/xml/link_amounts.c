/* Lists the chosen links, and then fills their amounts one attribute at a time. */
#include "formats/xml/link_amounts.h"

#include <math.h>

#include "model/formula/row_formula.h"
#include "support/text/number.h"

bool wd_xml_is_formula(const wd_element *element, const char *name) {
    double number = 0;
    wd_slice text = wd_xml_slice(element, name);
    /* A brace is what is left of a misspelt sweep, and no formula begins with one. */
    return !wd_slice_is_empty(text) && *text.start != '{' && !wd_parse_number(text, &number);
}

static wd_status list_link(void *state, int32_t link) {
    wd_link_amounts *self = state;
    return WD_PUSH(self->links, link) ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status list_all_links(const wd_network *network, wd_link_amounts *self) {
    for (int32_t link = 0; link < (int32_t)network->links.count; link++) {
        if (!network->links.items[link].connector) {
            WD_TRY(list_link(self, link));
        }
    }
    return WD_OK;
}

static wd_status fill_by_number(const wd_element *element, size_t attribute,
                                wd_link_amounts *self) {
    const char *name = self->names[attribute];
    double number = NAN;
    WD_TRY(self->positive >> attribute & 1 ? wd_xml_positive(element, name, &number)
                                           : wd_xml_amount(element, name, &number));
    for (size_t i = 0; i < self->links.count; i++) {
        self->amounts[i * self->name_count + attribute] = number;
    }
    return WD_OK;
}

static wd_status fill_by_formula(wd_network *network, const wd_element *element, size_t attribute,
                                 wd_link_amounts *self) {
    const char *name = self->names[attribute];
    bool filled = false;
    wd_row_formula formula;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_row_formula_begin(&formula, wd_links_as_rows(network),
                                            wd_xml_text(element, name), name, element->place,
                                            element->log));
    wd_attributes_note_use(&network->attributes, &formula.formula);
    for (size_t i = 0; i < self->links.count; i++) {
        size_t link = (size_t)self->links.items[i];
        double *amount = &self->amounts[i * self->name_count + attribute];
        WD_TRY_OR_CLEAN_UP(wd_row_formula_amount(&formula, link, amount));
        if (*amount == 0 && (self->positive >> attribute & 1)) {
            status = wd_row_formula_refuse(
                &formula, link, "is 0 and must be above that (leave such links out by where)");
            goto cleanup;
        }
        filled |= !isnan(*amount);
    }
    if (!filled && self->links.count > 0) {
        wd_warn(element->log, element->place, "%s \"%.200s\" is empty on every link of this <%s>",
                name, formula.text, element->rule->name);
    }
cleanup:
    wd_row_formula_release(&formula);
    return status;
}

wd_status wd_xml_read_link_amounts(const wd_xml_target *target, const wd_element *element,
                                   bool all_by_default, wd_link_amounts *self) {
    WD_TRY(all_by_default && !wd_xml_chooses_links(element)
               ? list_all_links(target->network, self)
               : wd_xml_visit_links(target, element, list_link, self));
    return wd_xml_fill_link_amounts(target, element, self);
}

wd_status wd_xml_fill_link_amounts(const wd_xml_target *target, const wd_element *element,
                                   wd_link_amounts *self) {
    self->amounts = WD_NEW(double, self->links.count * self->name_count);
    if (!self->amounts) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < self->name_count; i++) {
        WD_TRY(wd_xml_is_formula(element, self->names[i])
                   ? fill_by_formula(target->network, element, i, self)
                   : fill_by_number(element, i, self));
    }
    return WD_OK;
}

void wd_link_amounts_release(wd_link_amounts *self) {
    free(self->links.items);
    free(self->amounts);
}
