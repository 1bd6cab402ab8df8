/* MPI's errors end all ranks, as is its default, so its calls return only on success. */
#define _GNU_SOURCE /* NOLINT: for RTLD_DEFAULT */
#include "cli/wardrop/team.h"

#include <stdlib.h>

#include "cli/message.h"

/* Returns whether a launcher started several processes, by the variables that Open MPI and MPICH
 * set. Starting MPI takes a good part of a second, so a lone process does without. */
static bool is_one_of_several(void) {
    const char *size = getenv("OMPI_COMM_WORLD_SIZE");
    size = size ? size : getenv("PMI_SIZE");
    return size && strtol(size, NULL, 10) > 1;
}

#ifdef WD_HAS_MPI

#include <dlfcn.h>
#include <mpi.h>

/* Open MPI's constants are the addresses of its variables. They are looked up when they are used,
 * so that the library can be loaded on demand. */
#ifdef OMPI_PREDEFINED_GLOBAL
#undef OMPI_PREDEFINED_GLOBAL
#define OMPI_PREDEFINED_GLOBAL(type, global) ((type)dlsym(RTLD_DEFAULT, #global))
#endif

bool cli_team_join(cli_team *team) {
    int support = 0;
    int rank = 0;
    int size = 1;
    bool uses_mpi = is_one_of_several();
    if (uses_mpi) {
        (void)MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &support);
        (void)MPI_Comm_rank(MPI_COMM_WORLD, &rank);
        (void)MPI_Comm_size(MPI_COMM_WORLD, &size);
    }
    *team = (cli_team){(size_t)rank, (size_t)size, uses_mpi};
    if (uses_mpi && size == 1) {
        cli_error("the launcher is not of the MPI that this was built with; use that one's mpirun");
        cli_team_leave(team);
        return false;
    }
    return true;
}

void cli_team_leave(const cli_team *team) {
    if (team->uses_mpi) {
        (void)MPI_Finalize();
    }
}

void cli_team_agree(const cli_team *team, int *values, size_t count) {
    if (team->uses_mpi) {
        (void)MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
    }
}

void cli_team_combine(const cli_team *team, void *bytes, size_t size) {
    if (team->uses_mpi) {
        (void)MPI_Allreduce(MPI_IN_PLACE, bytes, (int)size, MPI_BYTE, MPI_BOR, MPI_COMM_WORLD);
    }
}

#else

bool cli_team_join(cli_team *team) {
    *team = (cli_team){.size = 1};
    if (is_one_of_several()) {
        cli_error("this was built without MPI, so every rank would solve every scenario; install "
                  "Open MPI's development files and build again");
        return false;
    }
    return true;
}

void cli_team_leave(const cli_team *team) {
    (void)team;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): with MPI they change */
void cli_team_agree(const cli_team *team, int *values, size_t count) {
    (void)team;
    (void)values;
    (void)count;
}

void cli_team_combine(const cli_team *team, void *bytes, size_t size) {
    (void)team;
    (void)bytes;
    (void)size;
}

#endif
