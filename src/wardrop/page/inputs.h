/* The result files that a report holds a copy of: those that are being staged beside it, and those
 * that it takes back from the folders of earlier runs. */
#ifndef WD_PAGE_INPUTS_H
#define WD_PAGE_INPUTS_H

#include "support/files/folder.h"

typedef struct {
    char name[64];     /* as the page's script knows it, such as "run-before/nodes.csv" */
    const char *draft; /* the path of a staged file, which is streamed; else NULL */
    wd_source source;  /* the content of any other */
} wd_page_input;

/* A zeroed list is empty. */
typedef WD_LIST(wd_page_input) wd_page_inputs;

/* The files of a run that a page shows. Each use of a run needs those up to some point. */
typedef enum {
    WD_PART_SUMMARY,
    WD_PART_CONVERGENCE,
    WD_PART_RESIDUALS,
    WD_PART_NODES,
    WD_PART_SHAPES,
    WD_PART_LINKS,
    WD_PART_ALL /* also the tables of its analyses, its search or its baseline */
} wd_run_part;

/* Frees all that the inputs own, but not the struct itself. */
void wd_page_inputs_release(wd_page_inputs *inputs);

/* Returns the input of this name, or NULL. */
const wd_page_input *wd_page_inputs_find(const wd_page_inputs *inputs, const char *name);

/* Adds those of the folder's staged files that a page shows. They last until it is committed. */
wd_status wd_page_inputs_add_staged(wd_page_inputs *inputs, const wd_folder *folder);

/* Loads the directory's file `name`, if it is there, as "<prefix><name>". Refuses one that is
 * damaged, or that is `required` and missing. */
wd_status wd_page_inputs_load(wd_page_inputs *inputs, const char *prefix, const char *directory,
                              const char *name, bool required, wd_log *log);

/* Loads the parts of a run up to `last` in that way, from a directory that the caller has locked.
 * Refuses an incomplete folder and, if `required`, one that lacks a part which every run has. */
wd_status wd_page_inputs_load_run(wd_page_inputs *inputs, const char *prefix, const char *directory,
                                  wd_run_part last, bool required, wd_log *log);

/* Locks a run's directory for reading, loads it as wd_page_inputs_load_run does, and unlocks it. */
wd_status wd_page_inputs_load_other_run(wd_page_inputs *inputs, const char *prefix,
                                        const char *directory, wd_run_part last, bool required,
                                        wd_log *log);

#endif
