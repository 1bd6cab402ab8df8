/* Ready-made problems. Each takes settings, which may be NULL, and returns an answer. A run that
 * stops early still has one, with the best point that it saw. On FW_ERROR_ARGUMENT or
 * FW_ERROR_INFEASIBLE, *reason becomes a static sentence; `reason` may be NULL. Samples and points
 * are the rows of a matrix. Where a default method would refuse the settings' step rule, the
 * default is pairwise. */
#ifndef FRANKWOLFE_PROBLEMS_H
#define FRANKWOLFE_PROBLEMS_H

#include "sets.h"
#include "solver.h"
#include "submodular.h"

/* Each problem says what the fields from `dimension` on mean for it. Unless it says otherwise,
 * `radius` is the one that it was given, if any, `weights` are 1, and the rest are zero. */
typedef struct {
    fw_method method; /* the one that was used */
    fw_outcome outcome;
    size_t iterations; /* of all the solver's runs for this answer */
    double objective;
    double gap; /* for a convex problem, a bound on the objective's distance from the optimum */
    double relative_gap; /* as in fw_iterate */

    size_t dimension;
    double *point;
    size_t member_count;
    size_t *members; /* indices, in rising order */
    double *weights; /* one for each member */
    double offset;
    double radius;
    fw_factors *factors;
    size_t queries; /* of a black box */
} fw_answer;

/* Frees the answer and all that it points to. Accepts NULL. */
FW_API void fw_answer_destroy(fw_answer *answer);

/* Minimises a submodular function through the min-norm point of its base polytope. `members` is the
 * set. `point` is a base and the certificate: no set is worth less than F(empty set) plus its
 * negative entries, rounded up if F is integral. The answer's gap, the settings' and the one that
 * the progress function sees are all of that bound. Default method: biconjugate, or Wolfe's up to
 * 2000 elements. */
FW_API fw_status fw_minimize_submodular(const fw_submodular *function, const fw_settings *settings,
                                        fw_answer **answer, const char **reason);

/* The same for the lightest cut between two vertices. `members` is the source's side. Unless
 * the settings choose a method, a step rule, a lazy oracle or blocks, it takes block steps on the
 * edges, with momentum, and the answer's method is FW_METHOD_CUSTOM. */
FW_API fw_status fw_minimum_cut(const fw_matrix *arcs, size_t source, size_t sink,
                                const fw_settings *settings, fw_answer **answer,
                                const char **reason);

/* The same for an image, row by row. `members` is the foreground: each of its pixels earns its
 * value less the threshold, and each side that it shares with the background costs `smoothness`. */
FW_API fw_status fw_segment_image(size_t width, size_t height, const double *pixels,
                                  double threshold, double smoothness, const fw_settings *settings,
                                  fw_answer **answer, const char **reason);

/* Minimises |features * x - targets|^2 / 2 subject to |penalty * x|_1 <= radius. A NULL penalty is
 * the identity; any other must have independent rows. With `standardize`, the targets are centred,
 * and each feature is centred and scaled to length 1; x is then in those units.
 *
 * Solves for each radius in turn from the last solution, and writes one answer each; if the
 * progress function stops a run, the later ones are NULL. `point` is x, `members` its support and
 * `weights` its entries there. Without a penalty, methods that keep an active set screen out
 * features once the gap proves them to be 0; the progress function then sees 0 as their gradient.
 *
 * Default method: active-set up to 2000 samples or features, or on dense data, and otherwise
 * pairwise. With a penalty: corrective up to 500, and otherwise pairwise. */
FW_API fw_status fw_lasso(const fw_matrix *features, const double *targets, bool standardize,
                          const fw_matrix *penalty, const double *radii, size_t count,
                          const fw_settings *settings, fw_answer **answers, const char **reason);

/* The least |x|_1 whose half squared error is at most `level`, by fw_minimize_norm. `members`,
 * `weights` and the default method are as for fw_lasso. */
FW_API fw_status fw_lasso_least_norm(const fw_matrix *features, const double *targets,
                                     bool standardize, double level, const fw_settings *settings,
                                     fw_answer **answer, const char **reason);

/* Writes what `standardize` uses for each feature: its mean, and its length once centred, which is
 * 0 if it is constant. In the data's own units, a feature's coefficient is x / length, or 0 for a
 * constant one. The intercept is the targets' mean less the sum of coefficient * mean. */
FW_API void fw_lasso_scales(const fw_matrix *features, double *means, double *lengths);

/* Minimises the norm whose unit ball is given, subject to a convex f(x) <= level, by solving on
 * growing balls (Harchaoui, Juditsky and Nemirovski, 2015). `radius` never exceeds the least norm,
 * and `point` (with `factors`, on a matrix set) lies within it. `objective` is f there, and `gap`
 * is its excess over the level, which the settings' gap applies to. Their iteration limit is for
 * all the balls together. FW_ERROR_INFEASIBLE if f stays above the level. Default method: pairwise,
 * or rank-k on a matrix set. */
FW_API fw_status fw_minimize_norm(const fw_objective *objective, const fw_oracle *unit_ball,
                                  double level, const fw_settings *settings, fw_answer **answer,
                                  const char **reason);

/* Matrix completion: minimises half the squared error on the cells, over `offset` (the values'
 * mean) plus a matrix of nuclear norm at most `radius`, which is in `factors`. Default method:
 * rank-k, with Armijo steps unless the settings have a rule. */
FW_API fw_status fw_complete(fw_cells cells, const double *values, double radius,
                             const fw_settings *settings, fw_answer **answer, const char **reason);

/* The root mean squared error of a completion on other cells, whose lists must be given. */
FW_API double fw_completion_error(const fw_answer *answer, fw_cells cells, const double *values);

/* Low rank plus sparse: minimises half the squared error of L + S on the cells, where the nuclear
 * norm of L is at most `radius`, and the l1 norm of S at most `sparse_radius`. `factors` is L, and
 * `point` is S, by cell; `members` and `weights` are its support and its entries there. The method
 * moves L, and S follows by proximal steps. Default method: as for fw_complete. */
FW_API fw_status fw_decompose(fw_cells cells, const double *values, double radius,
                              double sparse_radius, const fw_settings *settings, fw_answer **answer,
                              const char **reason);

/* The smallest enclosing ball. `point` is the centre, and `radius` reaches every point; the
 * objective is its square. `members` and `weights` are the core set. Default method: away. */
FW_API fw_status fw_enclosing_ball(const fw_matrix *points, const fw_settings *settings,
                                   fw_answer **answer, const char **reason);

/* The enclosing ellipsoid of least volume. `point` is the centre. The values of `factors` are the
 * semi-axes, which reach every point, and its vectors, the same on both sides, their directions.
 * The objective and `radius` are their geometric mean. `members` and `weights` are the core set,
 * which is also a D-optimal design. Points that lie in a hyperplane give FW_ERROR_ARGUMENT. The
 * method is away, the default, or classic, and either takes only exact steps. */
FW_API fw_status fw_enclosing_ellipsoid(const fw_matrix *points, const fw_settings *settings,
                                        fw_answer **answer, const char **reason);

/* The point of a convex hull nearest the origin; the objective is half its squared norm, and
 * `radius` its norm. `members` and `weights` combine to `point`. Default method: Wolfe's. */
FW_API fw_status fw_min_norm_point(const fw_matrix *points, const fw_settings *settings,
                                   fw_answer **answer, const char **reason);

/* A linear support vector machine, for labels of 1 and -1: minimises |w|^2 / 2 + cost * the sum of
 * hinge losses. An infinite cost is the hard margin, and gives FW_ERROR_INFEASIBLE if the classes
 * overlap. `point` is w and `offset` the bias; `members` and `weights` are the support vectors and
 * their multipliers. If a hard-margin run ends early with a w that does not separate the classes,
 * its objective and gap are infinite. Default method: for a soft margin a custom one, of block
 * steps and then proximal steps, whose w and multipliers are each the best so far; the gap is
 * between the two. With a hard margin or a lazy oracle it is corrective. */
FW_API fw_status fw_svm(const fw_matrix *features, const double *labels, double cost, bool bias,
                        const fw_settings *settings, fw_answer **answer, const char **reason);

/* Writes <w, row> + bias for each row; its sign is the class. Features beyond w count as 0. */
FW_API void fw_svm_predict(const fw_answer *model, const fw_matrix *features, double *scores);

/* A structured support vector machine for sequences. The rows of `features` are tokens, and each
 * sequence takes the next lengths[i] of them. Labels count from 0. A labelling scores the sum of
 * <the label's weights, the token>, plus a weight for each pair of successive labels. Minimises
 * |w|^2 / 2 + cost * the sum over sequences of the most that any labelling's score plus its number
 * of wrong labels exceeds the true score. `point` is w, in rows of label_count values: one row for
 * each feature, then one for each preceding label. Default method: pairwise, in blocks drawn by
 * gap. */
FW_API fw_status fw_sequence_svm(const fw_matrix *features, const size_t *lengths,
                                 size_t sequence_count, const size_t *labels, size_t label_count,
                                 double cost, const fw_settings *settings, fw_answer **answer,
                                 const char **reason);

/* Writes the best labels of one sequence: the `length` rows from `first` on. `label_count` is that
 * of training. Features beyond the model's count as 0. */
FW_API fw_status fw_sequence_svm_predict(const fw_answer *model, size_t label_count,
                                         const fw_matrix *features, size_t first, size_t length,
                                         size_t *labels);

/* Writes the value of one part's term, at a point in that part's own coordinates. With several
 * threads it may be called for different parts at once. */
typedef fw_status (*fw_term_function)(void *state, size_t part, const double *point, double *value);

/* Generalised Frank-Wolfe: minimises smooth(x) plus a convex term of each part of x, which need not
 * be smooth. Each part's `minimize` must minimise <direction, s> + its term at s, over a bounded
 * set. The parts are borrowed. `point` is x. The progress function sees an upper bound on the
 * objective, and a point with one more coordinate after each part. Default method: pairwise, in
 * cyclic blocks. */
FW_API fw_status fw_minimize_composite(const fw_objective *smooth, const fw_oracle *const *parts,
                                       size_t count, fw_term_function term, void *term_state,
                                       const fw_settings *settings, fw_answer **answer,
                                       const char **reason);

/* Looks for a large clique by maximising x'Ax + |x|^2 / 2 on the simplex, from `starts` seeded
 * points. Each entry of the square matrix, off its diagonal, is an edge. `members` is checked to be
 * a maximal clique, but need not be a maximum one. The objective is 1 - 1 / (2 * its size), with
 * `point` the x that gives it, and `weights` its entries. Default method: in-face, with
 * pairwise steps between cliques of one size. It starts from the neighbourhood of each vertex and
 * then of random edges, so give at least one start a vertex. If the settings choose a method, a
 * step rule or a lazy oracle, the starts are random points. */
FW_API fw_status fw_clique(const fw_matrix *edges, size_t starts, const fw_settings *settings,
                           fw_answer **answer, const char **reason);

/* A linear softmax classifier, as a subject for fw_attack. */
typedef struct fw_classifier fw_classifier;

/* Classes count from 0. Training is itself a Frank-Wolfe run, on an l2 ball of weights. A rough fit
 * is enough, so it ends at a scaled gap of 1e-3 or after 1000 iterations, unless the settings end
 * it sooner; it then still gives a classifier. Default method: classic, with adaptive steps unless
 * the settings have a rule. */
FW_API fw_status fw_classifier_train(const fw_matrix *features, const size_t *classes,
                                     size_t class_count, const fw_settings *settings,
                                     fw_classifier **classifier, const char **reason);
FW_API void fw_classifier_destroy(fw_classifier *classifier);

/* Returns the class with the highest score, for a dense sample with the features of training. */
FW_API size_t fw_classify(const fw_classifier *classifier, const double *sample);

/* Writes each class's score, which is its log-probability plus a constant. */
FW_API void fw_classifier_score(const fw_classifier *classifier, const double *sample,
                                double *scores);

/* A robustness test: the change of l_p norm at most `radius` that best moves a sample into a class
 * (if `targeted`, which is convex) or out of it. The objective is the log-odds against that aim, so
 * below 0 a targeted attack has succeeded. `point` is the change, and `members` holds the class
 * that the changed sample gets. Default method: pairwise for p = 1 or INFINITY, and otherwise
 * classic. */
FW_API fw_status fw_attack(const fw_classifier *classifier, const double *sample,
                           size_t class_index, bool targeted, double p, double radius,
                           const fw_settings *settings, fw_answer **answer, const char **reason);

/* A classifier that shows only its scores. This struct will not grow, and may be declared. */
typedef struct {
    size_t feature_count;
    size_t class_count;

    /* One query: writes a finite logit or log-probability for each class. The highest wins. A
     * status other than FW_OK ends the attack, and is handed back to the caller. */
    fw_status (*score)(void *state, const double *sample, double *scores);
    void *state;

    /* How far a difference moves a feature, and so how far a query may lie outside the ball. 0
     * means 1e-4 of the radius. Rounded scores need more. */
    double spacing;
    size_t max_queries; /* for one attack; 0 is no limit */
} fw_black_box;

/* As fw_attack, but by queries alone, which the answer counts; the settings' seed picks the first
 * ones. It ends as soon as the aim is met, as converged with a gap of 0. Otherwise the gap is that
 * of central differences, or infinite if none were taken at the answer. Running out of queries is
 * FW_OUTCOME_ITERATION_LIMIT. */
FW_API fw_status fw_attack_black_box(const fw_black_box *model, const double *sample,
                                     size_t class_index, bool targeted, double p, double radius,
                                     const fw_settings *settings, fw_answer **answer,
                                     const char **reason);

#endif
