/* The attributes by which <link>, <delay>, <turn> and <turns> give a delay function. */
#ifndef WD_FORMATS_XML_DELAYS_H
#define WD_FORMATS_XML_DELAYS_H

#include "formats/common/xml.h"
#include "model/junction_functions.h"

/* The attributes that the functions here read. */
#define WD_XML_FUNCTION \
    "function", "a", "b", "b-over", "points", "formula", WD_JUNCTION_PARAMETER_NAMES

/* Makes *delay the element's function, with any points in a new table of the network, and with NaN
 * for each parameter. Refuses a parameter that the function lacks, and any beside a formula. A
 * junction function goes to *junction instead, and leaves *delay as a formula does. */
wd_status wd_xml_read_function(wd_network *network, const wd_element *element, wd_delay *delay,
                               wd_junction_function *junction);

/* Reads those of their parameters that are given, as plain numbers. */
wd_status wd_xml_read_parameters(const wd_element *element, wd_delay *delay,
                                 wd_junction_function *junction);

/* If the element has a formula, adds it to the network's and gives it to the delay. */
wd_status wd_xml_read_delay_formula(wd_network *network, const wd_element *element,
                                    wd_delay *delay);

#endif
