/* Loads a library when the program first calls one of its functions, through a stub of stubs.S.in.
 * Most runs need none of the large libraries, and loading them all takes longer than a small solve.
 * Only the programs do this. libwardrop and libfrankwolfe link their libraries as usual. */
#ifndef CLI_ON_DEMAND_BIND_H
#define CLI_ON_DEMAND_BIND_H

/* As the stubs lay it out. */
typedef struct {
    _Atomic(void *) target;
    const char *library; /* its soname */
    const char *function;
} cli_stub;

/* Makes the real function a stub's target, and returns it. Any thread may call this. If the library
 * cannot be loaded, it prints an error and ends the program, as the dynamic loader would have. */
void *cli_bind_stub(cli_stub *stub);

#endif
