/* The arcs whose time depends on the flows that they give way to.
 *
 * Such costs are the gradient of no objective. But with the opposing flows held still, the problem
 * is an ordinary one, so the methods take their usual steps and the opposing flows are brought up
 * to date between them. That is diagonalisation (Florian and Spiess, 1982; Dafermos, 1982), with
 * one step in place of each inner solve.
 *
 * The opposing flows are constants of the arcs' curves. Every function of problem.h that gives a
 * time uses those that were set last, so set them on one thread, and to the flows in question. */
#ifndef WD_EQUILIBRIUM_OPPOSITION_H
#define WD_EQUILIBRIUM_OPPOSITION_H

#include "equilibrium/problem.h"

/* Sets the problem's opposition from its network's rules, once it has its roads. It stays NULL if
 * no time depends on another arc's flow. Counts the rules and formulas that miss each other, and
 * refuses a formula that is unfit at some opposing flow. */
wd_status wd_opposition_build(wd_problem *problem, wd_log *log);

/* Warns of the mismatches that wd_opposition_build counted. */
void wd_warn_of_mismatches(const wd_problem *problem, wd_log *log);

/* Frees it. Accepts NULL. */
void wd_opposition_destroy(wd_opposition *self);

/* Sets the opposing flows to those of `flows`, which is by class and arc, so that all times are the
 * true ones there. Does nothing in a problem without opposition, and nor does the next. */
void wd_oppose(const wd_problem *problem, const double *flows);

/* Sets the opposing flows for a method's next step, given the total flow of each arc. They follow
 * the true ones at once, or with a lag where they swing. Returns whether they are only damped, and
 * so need further steps even after one that moved nothing. */
bool wd_oppose_gradually(const wd_problem *problem, const double *totals);

/* Takes the true relative gap before each sweep. If that has stopped falling, the opposing flows
 * follow in another manner from then on. */
void wd_note_opposed_gap(const wd_problem *problem, double relative_gap, bool is_first);

/* Returns whether another arc's time depends on this one's flow. */
bool wd_is_opposing(const wd_opposition *self, int32_t arc);

#endif
