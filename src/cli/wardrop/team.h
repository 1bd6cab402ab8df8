/* The processes that mpirun started, or else this one alone. The one part that calls MPI. */
#ifndef CLI_WARDROP_TEAM_H
#define CLI_WARDROP_TEAM_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t rank;
    size_t size;
    bool uses_mpi;
} cli_team;

/* Says what is wrong, if anything is. After a success, leave the team again. */
bool cli_team_join(cli_team *team);
void cli_team_leave(const cli_team *team);

/* Waits for all members, and gives each the largest that any has of each value. */
void cli_team_agree(const cli_team *team, int *values, size_t count);

#endif
