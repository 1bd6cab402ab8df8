/* run.bin, which holds what a comparison needs of a run. Within the frame of support/text/binary.h
 * it has, in order: seven totals; each link's id, two node ids, flow and time; the zones' ids; the
 * number of OD pairs; and each class's name, with a column for every destination in the code of
 * column_code.h. Every list but that of a class's columns begins with its count.
 *
 * Version 1 lacks the number of OD pairs. Its columns are plain: the number of origins, their
 * places among the zones unless it has them all, and a cost and trips for each. */
#ifndef WD_RESULTS_RUN_FILE_H
#define WD_RESULTS_RUN_FILE_H

#include <stdio.h>

#include "analysis/stored_run.h"
#include "wardrop/result.h"

#define WD_RUN_FILE "run.bin"

/* The totals that the file has of a result. The largest residual is not among them. */
wd_totals wd_totals_to_store(const wd_result *result);

/* The wd_write_function of the file, whose subject is a wd_result that has od_costs. */
wd_status wd_write_run_file(FILE *stream, const void *result);

/* The wd_write_function of the file, whose subject is a wd_stored_run. */
wd_status wd_write_stored_run(FILE *stream, const void *run);

/* Reads the file of a directory, which the caller has locked, into a zeroed run. Refuses one that
 * is missing or damaged, and an incomplete folder. Release the run whether or not this succeeds. */
wd_status wd_read_run_file(wd_stored_run *run, const char *directory, wd_log *log);

#endif
