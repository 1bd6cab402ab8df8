/* The processes that share a batch of scenarios: those that mpirun started, or else this one alone.
 * This is the only part that calls MPI, and it also builds without it. */
#ifndef CLI_WARDROP_TEAM_H
#define CLI_WARDROP_TEAM_H

#include <stdbool.h>
#include <stddef.h>

/* This process's place among them. */
typedef struct {
    size_t rank;   /* from 0 to size - 1 */
    size_t size;   /* the number of processes */
    bool uses_mpi; /* MPI was started, and must be finalised */
} cli_team;

/* Fills in the team, and starts MPI if a launcher started several processes. Returns false, after
 * saying why, if this build cannot work with that launcher. Call it once at most, and after a
 * success call cli_team_leave. */
bool cli_team_join(cli_team *team);

/* Finalises MPI, if it was started. Every process must call this. */
void cli_team_leave(const cli_team *team);

/* Waits for all processes, and replaces each of the `count` values by the largest that any of them
 * has there. Every process must call this, with the same count. */
void cli_team_agree(const cli_team *team, int *values, size_t count);

/* Waits for all processes, and gives each the bytes that any of them has set, where the others have
 * zeros. Every process must call this, with the same size. */
void cli_team_combine(const cli_team *team, void *bytes, size_t size);

#endif
