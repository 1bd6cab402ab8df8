/* Writes a scenario that was made in memory, such as a subarea, as two files: its network, and a
 * scenario with all else. Its network must have no modes. Its trips are a set of matrices, which
 * the caller writes as "<name of the set>.omx". Its questions are not written. */
#ifndef WD_FORMATS_XML_WRITE_SCENARIO_H
#define WD_FORMATS_XML_WRITE_SCENARIO_H

#include <stdio.h>

#include "model/scenario.h"
#include "model/views.h"

/* The subject of the two writers. All is borrowed. */
typedef struct {
    const wd_scenario *scenario;
    const char *network_file;   /* as the scenario is to name it */
    const wd_matrix_set *trips; /* a matrix for each class */
} wd_scenario_output;

/* The wd_write_function of the network. It has the closed links too, and no turns. */
wd_status wd_write_scenario_network(FILE *stream, const void *output);

/* The wd_write_function of the scenario. */
wd_status wd_write_scenario(FILE *stream, const void *output);

/* Prints <solver>. Settings at their defaults are needed only to override those of a base. */
void wd_xml_print_solver(FILE *stream, const wd_settings *settings, bool with_defaults);

#endif
