/* The element <logit>, which has a class, or all of them, choose routes by logit. */
#include "formats/xml/rules.h"

/* Beyond these, a logsum drowns the costs in it, or rounding alone decides between routes. */
static const double LEAST_THETA = 1e-9;
static const double MOST_THETA = 1e9;

/* One without a class replaces all earlier ones, and holds for classes that are added later too. */
static wd_status read_logit(void *state, const wd_element *element) {
    wd_scenario *scenario = ((wd_xml_target *)state)->scenario;
    wd_class *traffic = NULL;
    double theta = 0;
    WD_TRY(wd_xml_class(state, element, &traffic));
    WD_TRY(wd_xml_positive(element, "theta", &theta));
    if (theta < LEAST_THETA || theta > MOST_THETA) {
        return WD_REFUSE(element->log, element->place,
                         "theta is %g; it must be from %g to %g per unit of cost", theta,
                         LEAST_THETA, MOST_THETA);
    }
    if (traffic) {
        traffic->theta = theta;
        return WD_OK;
    }
    scenario->theta = theta;
    for (size_t i = 0; i < scenario->classes.count; i++) {
        scenario->classes.items[i].theta = theta;
    }
    return WD_OK;
}

const wd_xml_rule WD_XML_LOGIT = {"logit", read_logit, 1, {"theta", "class"}, NULL, NULL};
