/* libfrankwolfe: minimises a smooth function over a compact convex set that is known only through
 * a linear minimisation oracle.
 *
 * The library allocates every public struct, and releases only append fields, so never declare or
 * copy one. It never prints, exits or keeps global state. Every destroy function accepts NULL. */
#ifndef FRANKWOLFE_H
#define FRANKWOLFE_H

#include "frankwolfe/objective.h"
#include "frankwolfe/oracle.h"
#include "frankwolfe/solver.h"
#include "frankwolfe/status.h"
#include "frankwolfe/step.h"

#endif
