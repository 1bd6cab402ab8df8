/* The content of each result file. All are wd_print_functions whose subject is a wd_result. */
#ifndef WD_REPORT_PRINTERS_H
#define WD_REPORT_PRINTERS_H

#include <stdio.h>

void wd_print_links_csv(FILE *stream, const void *subject);
void wd_print_nodes_csv(FILE *stream, const void *subject);
void wd_print_convergence_csv(FILE *stream, const void *subject);
void wd_print_tntp_flows(FILE *stream, const void *subject);
void wd_print_summary_json(FILE *stream, const void *subject);

#endif
