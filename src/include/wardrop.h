/* libwardrop: static traffic assignment.
 *
 * Public types are opaque or allocated by the library, and releases only append fields, so never
 * declare or copy one. The library never prints, exits or keeps global state. A function that
 * fails leaves NULL in its output and says why in the wd_log. Every destroy function accepts NULL,
 * and no other pointer may be NULL unless a comment says so. Threads may share an object for as
 * long as all take it as const.
 *
 * Times and flows are in the units of the input files. */
#ifndef WARDROP_H
#define WARDROP_H

#include "wardrop/assign.h"
#include "wardrop/baseline.h"
#include "wardrop/batch.h"
#include "wardrop/build.h"
#include "wardrop/compare.h"
#include "wardrop/convert.h"
#include "wardrop/demand.h"
#include "wardrop/estimate.h"
#include "wardrop/init.h"
#include "wardrop/inspect.h"
#include "wardrop/log.h"
#include "wardrop/network.h"
#include "wardrop/optimise.h"
#include "wardrop/periods.h"
#include "wardrop/reading.h"
#include "wardrop/result.h"
#include "wardrop/scenario.h"
#include "wardrop/search.h"
#include "wardrop/sensitivity.h"
#include "wardrop/settings.h"
#include "wardrop/tables.h"
#include "wardrop/version.h"
#include "wardrop/workspace.h"
#include "wardrop/write.h"

#endif
