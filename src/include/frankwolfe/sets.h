/* Oracles for the usual sets. Dimensions must be positive, and radii finite and not negative.
 * Those marked "faces" support the in-face method. */
#ifndef FRANKWOLFE_SETS_H
#define FRANKWOLFE_SETS_H

#include "matrix.h"
#include "oracle.h"

/* x >= 0 with sum(x) = radius. Sparse atoms; faces. */
FW_API fw_status fw_oracle_create_simplex(size_t dimension, double radius, fw_oracle **oracle);

/* |x|_p <= radius, for p from 1 to INFINITY. Sparse atoms for p = 1; faces for both ends,
 * and a `constraint` between them. */
FW_API fw_status fw_oracle_create_ball(size_t dimension, double p, double radius,
                                       fw_oracle **oracle);

/* lower <= x <= upper, all finite. Faces. */
FW_API fw_status fw_oracle_create_box(size_t dimension, const double *lower, const double *upper,
                                      fw_oracle **oracle);

/* The convex hull of the rows of a matrix, which is borrowed. Atoms are as sparse as the rows. */
FW_API fw_status fw_oracle_create_hull(const fw_matrix *points, fw_oracle **oracle);

/* The convex hull of the paths from `source` to another node, `sink`, in an acyclic graph.
 * Coordinate i is the flow on the arc from tails[i] to heads[i]; nodes count from 0, and the lists
 * are copied. A cycle gives FW_ERROR_ARGUMENT, and having no path FW_ERROR_INFEASIBLE. Sparse
 * atoms. */
FW_API fw_status fw_oracle_create_paths(size_t node_count, size_t arc_count, const size_t *tails,
                                        const size_t *heads, size_t source, size_t sink,
                                        fw_oracle **oracle);

/* row_lower <= constraints * x <= row_upper and lower <= x <= upper, by GLPK's simplex method from
 * the last basis. Bounds may be infinite, and a NULL array is all infinite. An empty or unbounded
 * set shows when the oracle is called. The matrix is borrowed. Faces. */
FW_API fw_status fw_oracle_create_polytope(const fw_matrix *constraints, const double *row_lower,
                                           const double *row_upper, const double *lower,
                                           const double *upper, fw_oracle **oracle);

/* The cells of a matrix that an objective depends on. They are the solver's coordinates, so the
 * whole matrix is never stored. With NULL lists they are all cells, row by row, and `count` is not
 * read. This struct will not grow, and may be declared. */
typedef struct {
    size_t row_count;
    size_t column_count;
    size_t count;
    const size_t *rows;
    const size_t *columns;
} fw_cells;

/* Matrices whose singular values sum to at most `radius`, and symmetric positive semidefinite ones
 * of that trace. Rank-one atoms; faces; fw_solver_factors gives the whole iterate. */
FW_API fw_status fw_oracle_create_nuclear_ball(fw_cells cells, double radius, fw_oracle **oracle);
FW_API fw_status fw_oracle_create_spectrahedron(fw_cells cells, double trace, fw_oracle **oracle);

/* The product of bounded sets, whose coordinates follow each other; the parts are the blocks of a
 * block method. Takes over the parts, even if it fails. Faces if every part has them in its slots.
 */
FW_API fw_status fw_oracle_create_product(fw_oracle *const *parts, size_t count,
                                          fw_oracle **oracle);

/* The X with left * X * right in the set of `image`: unbounded wherever that map has a kernel. A
 * NULL `right` makes X a vector. The map must be onto, unless the image is a nuclear-norm ball over
 * all cells. The matrices are handled as dense. Takes over `image`, even if it fails. */
FW_API fw_status fw_oracle_create_preimage(fw_oracle *image, const fw_matrix *left,
                                           const fw_matrix *right, fw_oracle **oracle);

#endif
