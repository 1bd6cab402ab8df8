/* The `advance` function of each built-in method; fw_method_traits has the contract. */
#ifndef FW_METHODS_H
#define FW_METHODS_H

#include "state.h"

fw_status fw_advance_classic(fw_solver *solver);
fw_status fw_advance_away(fw_solver *solver);
fw_status fw_advance_pairwise(fw_solver *solver);
fw_status fw_advance_conjugate(fw_solver *solver);
fw_status fw_advance_biconjugate(fw_solver *solver);

#endif
