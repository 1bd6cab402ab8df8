/* Reads the scenario files once, to learn their names, bases, variants and periods. */
#include "cli/wardrop/plan.h"

#include <string.h>

#include "cli/message.h"
#include "support/files/paths.h"

typedef struct {
    cli_plan *plan;
    wd_log *log; /* drops warnings, which are printed when the scenario is run */
    bool prints_errors;
} planner;

/* Returns the planned file that a path leads to, or NULL. The path may be NULL. */
static const cli_planned *find_file(const cli_plan *plan, const char *path) {
    for (size_t i = 0; i < plan->files.count; i++) {
        if (wd_is_same_file(plan->files.items[i].outline.path, path)) {
            return &plan->files.items[i];
        }
    }
    return NULL;
}

static cli_exit check_name(const planner *self, const cli_planned *file) {
    for (const cli_planned *other = self->plan->files.items; other < file; other++) {
        if (strcmp(other->outline.name, file->outline.name) == 0) {
            if (self->prints_errors) {
                cli_error("%s and %s are both named '%s', and would share a result folder; rename "
                          "one",
                          other->outline.path, file->outline.path, file->outline.name);
            }
            return CLI_BAD_INPUT;
        }
    }
    return CLI_SUCCESS;
}

/* Reads a file and appends it to the plan, unless it is there already or is refused. */
static cli_exit add(const planner *self, const char *path) {
    cli_plan *plan = self->plan;
    if (find_file(plan, path)) {
        return CLI_SUCCESS;
    }
    wd_scenario *scenario = NULL;
    wd_status status =
        WD_RESERVE(plan->files, 1) ? wd_scenario_read(path, &scenario, self->log) : WD_ERROR_MEMORY;
    if (status == WD_ERROR_INPUT) {
        plan->left_out = CLI_BAD_INPUT;
        if (self->prints_errors) {
            cli_error("%s", wd_log_error(self->log));
            cli_error("%s is left out, and has no new results", path);
        }
        return CLI_SUCCESS;
    }
    if (status != WD_OK) {
        return cli_fail(self->log, status);
    }
    cli_planned *added = &plan->files.items[plan->files.count++];
    *added = (cli_planned){0};
    status = wd_batch_outline_describe(&added->outline, path, scenario);
    wd_scenario_destroy(scenario);
    return status == WD_OK ? check_name(self, added) : cli_fail(self->log, status);
}

static size_t count_children(const cli_plan *plan, const char *base_path) {
    size_t count = 0;
    for (size_t i = 0; i < plan->files.count; i++) {
        count += wd_is_same_file(plan->files.items[i].outline.base_path, base_path);
    }
    return count;
}

/* Gives each file its stage, which is the number of its bases in the plan, and numbers the runs. */
static void arrange(cli_plan *plan) {
    for (size_t i = 0; i < plan->files.count; i++) {
        plan->files.items[i].base = find_file(plan, plan->files.items[i].outline.base_path);
    }
    for (size_t i = 0; i < plan->files.count; i++) {
        cli_planned *file = &plan->files.items[i];
        for (const cli_planned *base = file->base; base; base = base->base) {
            file->stage++;
        }
        plan->stage_count = file->stage < plan->stage_count ? plan->stage_count : file->stage + 1;
        file->first_run = plan->run_count;
        plan->run_count += wd_count_runs(&file->outline);
    }
}

cli_exit cli_plan_runs(cli_plan *plan, const cli_arguments *arguments, bool shared_bases,
                       bool prints_errors) {
    const planner self = {plan, wd_log_create(NULL, NULL), prints_errors};
    cli_exit status = self.log ? CLI_SUCCESS : cli_fail(NULL, WD_ERROR_MEMORY);
    for (size_t i = 0; status == CLI_SUCCESS && i < arguments->operand_count; i++) {
        status = add(&self, arguments->operands[i]);
    }
    for (size_t i = 0; status == CLI_SUCCESS && i < plan->files.count; i++) {
        const char *base = plan->files.items[i].outline.base_path;
        if (base && (plan->files.items[i].outline.variants.count > 0 ||
                     (shared_bases && count_children(plan, base) > 1))) {
            status = add(&self, base);
        }
    }
    if (status == CLI_SUCCESS) {
        arrange(plan);
        plan->outcomes = WD_NEW(int, plan->run_count);
        plan->standings = WD_NEW(wd_standing, plan->run_count);
        status = plan->outcomes && plan->standings ? status : cli_fail(NULL, WD_ERROR_MEMORY);
    }
    wd_log_destroy(self.log);
    return status;
}

void cli_plan_release(cli_plan *plan) {
    for (size_t i = 0; i < plan->files.count; i++) {
        wd_batch_outline_release(&plan->files.items[i].outline);
    }
    free(plan->files.items);
    free(plan->outcomes);
    free(plan->standings);
}
