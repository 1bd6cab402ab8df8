/* The public comparison and ranking of result folders: reads each one's run.bin, and leaves the
 * arithmetic to analysis/compare.h. */
#include "analysis/compare.h"
#include "analysis/groups/group_changes.h"
#include "results/daily_folder.h"
#include "results/run_file.h"
#include "results/stored_groups.h"
#include "results/stored_warnings.h"
#include "support/files/folder.h"

/* Holds the folder's lock only while it reads. Release the run whether or not this succeeds.
 * `warnings` is NULL if they are not wanted. */
static wd_status read_run(wd_stored_run *run, wd_ids *warnings, const char *directory,
                          wd_log *log) {
    wd_folder_lock lock = wd_lock_folder_for_reading(directory);
    wd_status status = wd_read_run_file(run, directory, log);
    if (status == WD_OK && warnings) {
        status = wd_read_stored_warnings(directory, warnings);
    }
    wd_unlock_folder(&lock);
    return status;
}

/* Makes up for a run that was solved without groupings, from its tables and from the other run. */
static wd_status complete_ungrouped_run(wd_comparison *self, size_t side, wd_log *log) {
    const char *directory = self->directories[side];
    wd_folder_lock lock = wd_lock_folder_for_reading(directory);
    wd_status status = wd_read_link_vehicles(&self->runs[side], directory, log);
    wd_unlock_folder(&lock);
    WD_TRY(status);
    wd_borrow_link_values(&self->runs[side], &self->runs[1 - side]);
    wd_warn(log, (wd_place){directory, 0},
            "this run has no groups, so for the totals by group its links are taken to have the "
            "groups, lengths and free-flow times that they have in %s",
            self->directories[1 - side]);
    return WD_OK;
}

static wd_status compare_groups(wd_comparison *self, wd_log *log) {
    const bool has_groups[] = {self->runs[0].grouped_links.travel != NULL,
                               self->runs[1].grouped_links.travel != NULL};
    if (has_groups[0] != has_groups[1]) {
        WD_TRY(complete_ungrouped_run(self, has_groups[0] ? 1 : 0, log));
    }
    return has_groups[0] || has_groups[1] ? wd_compare_groups(self) : WD_OK;
}

static void warn_of_other_behaviour(const wd_comparison *self, wd_log *log) {
    for (size_t side = 2; side-- > 0;) {
        const wd_stored_run *run = &self->runs[side];
        const wd_model_parameter *unshared = wd_unshared_parameter(run, &self->runs[1 - side]);
        if (unshared) {
            wd_warn(log, (wd_place){self->directories[side], 0},
                    "this run differs from %s in %s for the class %s, so the user benefit is not "
                    "a true one; give both the same models",
                    self->directories[1 - side], unshared->text,
                    wd_ids_text(&run->classes, unshared->class_index));
            return;
        }
    }
}

static wd_status compare(wd_comparison *self, const char *before, const char *after, wd_log *log) {
    self->directories[0] = strdup(before);
    self->directories[1] = strdup(after);
    if (!self->directories[0] || !self->directories[1]) {
        return WD_ERROR_MEMORY;
    }
    WD_TRY(read_run(&self->runs[0], &self->warnings[0], before, log));
    WD_TRY(read_run(&self->runs[1], &self->warnings[1], after, log));
    WD_TRY(wd_check_both_daily_or_neither(before, after, log));
    wd_repeat_warnings_of_both(self->directories, self->warnings, log);
    warn_of_other_behaviour(self, log);
    WD_TRY(compare_groups(self, log));
    return wd_comparison_complete(self);
}

wd_status wd_compare(const char *before, const char *after, wd_comparison **comparison,
                     wd_log *log) {
    *comparison = WD_NEW(wd_comparison, 1);
    wd_status status = *comparison ? compare(*comparison, before, after, log) : WD_ERROR_MEMORY;
    if (status != WD_OK) {
        wd_comparison_destroy(*comparison);
        *comparison = NULL;
    }
    return wd_conclude(log, status);
}

/* The run that a ranking sets its variants against. It is read when first needed, and then kept. */
typedef struct {
    const char *directory; /* NULL if there is none */
    wd_stored_run run;
    bool is_read;
} base_run;

static wd_status add_row(wd_ranking *ranking, const char *name, const wd_stored_run *run,
                         const wd_stored_run *base) {
    wd_standing standing;
    WD_TRY(wd_find_standing(run, base, &standing));
    return wd_ranking_add(ranking, name, &standing);
}

/* Adds the row of one variant, whose directory is NULL if it has no result. Its run is freed at
 * once, so that a sweep of any length needs memory for two runs only. */
static wd_status add_variant(wd_ranking *ranking, const char *name, const char *directory,
                             base_run *base, wd_log *log) {
    if (!directory) {
        return wd_ranking_add(ranking, name, NULL);
    }
    if (base->directory && !base->is_read) {
        WD_TRY(read_run(&base->run, NULL, base->directory, log));
        base->is_read = true;
    }
    wd_stored_run run = {0};
    wd_status status = read_run(&run, NULL, directory, log);
    if (status == WD_OK && base->is_read) {
        status = wd_check_both_daily_or_neither(base->directory, directory, log);
    }
    /* Responding demand is ranked by its benefit, for which this run stands in as the base. */
    bool stands_in =
        status == WD_OK && !base->is_read && (run.behaviour.responses & WD_RESPONSES_OF_DEMAND);
    if (stands_in) {
        *base = (base_run){directory, run, true};
        return add_row(ranking, name, &base->run, &base->run);
    }
    if (status == WD_OK) {
        status = add_row(ranking, name, &run, base->is_read ? &base->run : NULL);
    }
    wd_stored_run_release(&run);
    return status;
}

wd_status wd_rank(const char *base, const char *const *names, const char *const *directories,
                  size_t count, wd_ranking **ranking, wd_log *log) {
    *ranking = wd_ranking_create();
    if (!*ranking) {
        return wd_conclude(log, WD_ERROR_MEMORY);
    }
    base_run against = {.directory = base};
    wd_status status = WD_OK;
    for (size_t i = 0; i < count; i++) {
        WD_TRY_OR_CLEAN_UP(add_variant(*ranking, names[i], directories[i], &against, log));
    }
    wd_ranking_sort(*ranking);
cleanup:
    wd_stored_run_release(&against.run);
    if (status != WD_OK) {
        wd_ranking_destroy(*ranking);
        *ranking = NULL;
    }
    return wd_conclude(log, status);
}
