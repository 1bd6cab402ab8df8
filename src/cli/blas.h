#ifndef CLI_BLAS_H
#define CLI_BLAS_H

/* Keeps a threaded BLAS on the caller's thread. Its own threads would ignore --threads, and make
 * sums depend on their number. */
void cli_confine_blas(void);

#endif
