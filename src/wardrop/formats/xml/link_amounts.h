/* The links that an element chooses, with the amounts that its attributes give each of them. An
 * attribute is a number, or a formula of the link's columns. All are worked out before the element
 * changes anything, so no formula sees the effect of another. */
#ifndef WD_FORMATS_XML_LINK_AMOUNTS_H
#define WD_FORMATS_XML_LINK_AMOUNTS_H

#include "formats/xml/rules.h"

/* The caller sets the first three members, and zeroes the rest. */
typedef struct {
    const char *const *names; /* of the attributes */
    size_t name_count;
    unsigned positive; /* bit i is set if attribute i must be above 0 */

    WD_LIST(int32_t) links;
    /* By position in `links`, and then by attribute. NaN where the attribute is not given, or its
     * formula is empty on the link. */
    double *amounts;
} wd_link_amounts;

/* Returns whether an attribute is given, and is no plain number. */
bool wd_xml_is_formula(const wd_element *element, const char *name);

/* Fills in the links and their amounts. With `all_by_default`, an element that chooses no links
 * takes all but the connectors that a reader added. Release them whether or not this succeeds. */
wd_status wd_xml_read_link_amounts(const wd_xml_target *target, const wd_element *element,
                                   bool all_by_default, wd_link_amounts *self);

/* Does so for links that the caller has listed. */
wd_status wd_xml_fill_link_amounts(const wd_xml_target *target, const wd_element *element,
                                   wd_link_amounts *self);

/* Returns the amounts of the link at a position in `links`, by attribute. */
static inline const double *wd_amounts_of_link(const wd_link_amounts *self, size_t position) {
    return self->amounts + position * self->name_count;
}

/* Frees the links and the amounts. */
void wd_link_amounts_release(wd_link_amounts *self);

#endif
