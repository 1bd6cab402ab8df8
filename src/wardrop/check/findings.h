/* The list of what `check` finds about one file, and the inspections that fill it. inspect.c
 * reads the files and calls these; wardrop/inspect.h hands the findings out. */
#ifndef WD_CHECK_FINDINGS_H
#define WD_CHECK_FINDINGS_H

#include "model/scenario.h"
#include "support/texts.h"
#include "wardrop/inspect.h"

/* The findings about one file. A zeroed one is empty, and it must not move once it has a log.
 * Once memory runs out, `failed` is set and additions do nothing. */
typedef struct {
    wd_inspected_file file;
    WD_LIST(wd_finding) findings;
    wd_texts texts; /* owns the names and texts of the file and of the findings */
    wd_log *log;    /* whose warnings become findings */
    bool failed;
} wd_findings;

/* Gives zeroed findings their file's path, which is copied, and their log. Release them whether
 * or not this succeeds. */
wd_status wd_findings_begin(wd_findings *findings, const char *path);

/* Releases what the findings hold. */
void wd_findings_release(wd_findings *findings);

/* Appends a finding, with copies of its name and its text. */
void wd_findings_add(wd_findings *findings, wd_finding finding);

/* Appends a figure that is a number. Its name is as in JSON, with underscores. */
void wd_add_figure(wd_findings *findings, const char *name, double number);

/* Appends a figure that is a text. */
void wd_add_fact(wd_findings *findings, const char *name, const char *text);

/* Appends the figures in a reader's notes, from the index `first` on. */
void wd_add_figures(wd_findings *findings, const wd_notes *notes, size_t first);

/* Appends the assumptions in a reader's notes, and removes the warnings that said the same. */
void wd_add_assumptions(wd_findings *findings, const wd_notes *notes);

/* Appends the unread parts of a set, from the index `first` on. */
void wd_add_unread(wd_findings *findings, const wd_unread *unread, size_t first);

/* Takes the status of a step that used the findings' log. A refusal becomes the file's error and
 * gives WD_OK, so that other files are still checked. Any other failure is returned, and so is a
 * lack of memory in an earlier addition. */
wd_status wd_findings_conclude(wd_findings *findings, wd_status status);

/* Adds a network's totals, units and assumptions, warns of values that suggest a mistake in
 * units, and then inspects its connections. */
wd_status wd_inspect_network(wd_findings *findings, const wd_network *network);

/* Counts a network's loops, parallel links, dead ends and disconnected parts, and warns of those
 * that no trip can use. */
wd_status wd_inspect_connections(wd_findings *findings, const wd_network *network);

/* Adds a demand's totals and assumptions, and warns if it has no trips. */
void wd_inspect_demand(wd_findings *findings, const wd_demand *demand);

/* Counts the trips that have no route, and names the zones that have most of them. They are the
 * trips of the scenario's classes or, if that is NULL, of the demand on the network. Also refuses
 * models that a run would refuse before it solves. */
wd_status wd_inspect_reach(wd_findings *findings, const wd_scenario *scenario,
                           const wd_network *network, const wd_demand *demand);

#endif
