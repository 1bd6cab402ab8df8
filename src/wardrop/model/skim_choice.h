/* Which skims a scenario asks for, and in which formats. */
#ifndef WD_MODEL_SKIM_CHOICE_H
#define WD_MODEL_SKIM_CHOICE_H

#include "model/scenario.h"
#include "wardrop/result.h"

enum {
    WD_SKIM_COUNT = WD_SKIM_LOGSUM + 1
};

typedef enum {
    WD_SKIMS_AS_CSV, /* the table "skims" */
    WD_SKIMS_AS_OMX  /* the matrices of that name */
} wd_skim_format;

/* Distinct measures, in the order of wd_skim. A zeroed list is empty. */
typedef struct {
    size_t count;
    wd_skim items[WD_SKIM_COUNT];
} wd_skim_list;

/* These name a wd_skim and a wd_skim_format as <skims> does, and give NULL past the last. */
const char *wd_skim_name(unsigned measure);
const char *wd_skim_format_name(unsigned format);

/* Unless <skims> names its formats, it asks for all. */
bool wd_wants_skims_as(const wd_scenario *scenario, wd_skim_format format);

/* Unless <skims> names its measures, it asks for all, but for the logsum only under <logit>. */
wd_skim_list wd_wanted_skims(const wd_scenario *scenario);

/* Returns a measure's place in the list, or the list's count if it has none. */
size_t wd_skim_place(const wd_skim_list *list, wd_skim measure);

#endif
