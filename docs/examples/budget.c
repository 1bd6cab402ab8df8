/* Splits a budget of 6 over four projects, at most 2.5 each, where spending x on project i earns
 * value[i] * log(1 + x). It plugs a new objective and a new oracle into the solver. */
#include <frankwolfe.h>
#include <math.h>
#include <stdio.h>

static fw_status evaluate(void *state, const double *x, double *loss, double *gradient) {
    const double *value = state;
    *loss = 0;
    for (int i = 0; i < 4; i++) {
        *loss -= value[i] * log(1 + x[i]);
        gradient[i] = -value[i] / (1 + x[i]);
    }
    return FW_OK;
}

/* At linear costs, the cheapest two projects get all they can take, and the third the rest. */
static fw_status spend_greedily(void *state, const double *cost, fw_atom *vertex) {
    (void)state;
    double *x = fw_atom_make_dense(vertex);
    for (int i = 0; x && i < 4; i++) {
        int cheaper = 0;
        for (int j = 0; j < 4; j++) {
            cheaper += cost[j] < cost[i] || (cost[j] == cost[i] && j < i);
        }
        x[i] = fmin(2.5, fmax(0, 6 - 2.5 * cheaper));
    }
    return x ? FW_OK : FW_ERROR_MEMORY;
}

int main(void) {
    double value[] = {1, 3, 4, 9};
    fw_objective *objective = fw_objective_create(4);
    fw_oracle *oracle = fw_oracle_create(4);
    fw_settings *settings = fw_settings_create();
    fw_solver *solver = NULL;
    fw_outcome outcome = FW_OUTCOME_STOPPED;
    if (objective && oracle && settings) {
        objective->state = value;
        objective->evaluate = evaluate;
        oracle->minimize = spend_greedily;
        settings->method = FW_METHOD_BLENDED;
        if (fw_solver_create(objective, oracle, settings, &solver) == FW_OK &&
            fw_solver_run(solver, &outcome) == FW_OK) {
            const double *x = fw_solver_iterate(solver)->point;
            printf("%.3f %.3f %.3f %.3f\n", x[0], x[1], x[2], x[3]);
        }
    }
    fw_solver_destroy(solver);
    fw_settings_destroy(settings);
    fw_oracle_destroy(oracle);
    fw_objective_destroy(objective);
    return outcome == FW_OUTCOME_CONVERGED ? 0 : 1;
}
