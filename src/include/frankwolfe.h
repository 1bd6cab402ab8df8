/* libfrankwolfe: minimises a smooth function over a compact convex set that is known only through
 * a linear minimisation oracle.
 *
 * The library allocates every public struct, and releases only append fields, so never declare or
 * copy one. It never prints, exits or keeps global state. Every destroy function accepts NULL.
 * A function that fails leaves NULL in its output. Arrays are copied unless a comment says
 * otherwise, and dense matrices are stored row by row. */
#ifndef FRANKWOLFE_H
#define FRANKWOLFE_H

#include "frankwolfe/atom.h"
#include "frankwolfe/matrix.h"
#include "frankwolfe/objective.h"
#include "frankwolfe/oracle.h"
#include "frankwolfe/problems.h"
#include "frankwolfe/sets.h"
#include "frankwolfe/solver.h"
#include "frankwolfe/status.h"
#include "frankwolfe/step.h"
#include "frankwolfe/submodular.h"
#include "frankwolfe/version.h"

#endif
