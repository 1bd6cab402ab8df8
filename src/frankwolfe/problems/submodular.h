/* Submodular minimisation with a constant term, for the cut problems. */
#ifndef FW_PROBLEMS_SUBMODULAR_H
#define FW_PROBLEMS_SUBMODULAR_H

#include "frankwolfe/problems.h"
#include "problems/edge_blocks.h"

/* As fw_minimize_submodular, for the function plus `shift`. If it is a cut function, `blocks` may
 * be its edges, whose steps then replace the settings' method; otherwise it is NULL. */
fw_status fw_minimize_shifted(const fw_submodular *function, double shift, fw_edge_blocks *blocks,
                              const fw_settings *settings, fw_answer **answer, const char **reason);

#endif
