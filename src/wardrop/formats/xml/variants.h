/* A cheaper way to make a file's variants, for those who only solve them. It is in scenario.c. */
#ifndef WD_FORMATS_XML_VARIANTS_H
#define WD_FORMATS_XML_VARIANTS_H

#include "wardrop/batch.h"

/* Does as wd_variants_make, but where all variants have the same trips the scenario borrows them.
 * So it must not be edited, and must be destroyed before the variants. */
wd_status wd_variants_lend(const wd_variants *variants, size_t variant, wd_scenario **scenario,
                           wd_log *log);

#endif
