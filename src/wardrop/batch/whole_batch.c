/* wd_batch_run: all steps of a batch, for a process that works alone. */
#include "batch/batch.h"
#include "formats/xml/variants.h"
#include "model/settings.h"
#include "results/preconditions.h"
#include "wardrop.h"

/* A scenario file on its way. A zeroed one may be released. */
typedef struct {
    wd_variants *variants;
    wd_batch_outline outline;
    wd_batch_part part;
} batch_file;

wd_batch_settings *wd_batch_settings_create(void) {
    return WD_NEW(wd_batch_settings, 1);
}

void wd_batch_settings_destroy(wd_batch_settings *batch) {
    free(batch);
}

static wd_status check_override(const wd_batch_settings *batch, const char *key, wd_log *log) {
    for (size_t i = 0; i < WD_SETTING_COUNT; i++) {
        if (batch->settings && strcmp(WD_SETTINGS[i].key, key) == 0) {
            return WD_OK;
        }
    }
    return WD_REFUSE(log, WD_NOWHERE, "the batch has no setting '%.60s' to override with", key);
}

static wd_status check_batch(const wd_batch_settings *batch, wd_log *log) {
    WD_TRY(wd_check_flags(batch->flags,
                          WD_WRITE_NO_REPORT | WD_WRITE_GEOPACKAGE | WD_BATCH_COLD | WD_BATCH_REDO |
                              WD_BATCH_RANKING_ONLY,
                          log));
    if (!batch->directory) {
        return WD_REFUSE(log, WD_NOWHERE, "the batch needs a directory for its results");
    }
    if (batch->warm_start && (batch->flags & WD_BATCH_COLD)) {
        return WD_REFUSE(log, WD_NOWHERE, "a batch cannot both start cold and have a warm start");
    }
    for (size_t i = 0; batch->overrides && batch->overrides[i]; i++) {
        WD_TRY(check_override(batch, batch->overrides[i], log));
    }
    return wd_check_output_directory(batch->directory, log);
}

/* The first variant's warnings are left for its own turn. */
static wd_status outline_file(batch_file *file, const char *path, wd_log *log) {
    wd_log silent = {0};
    wd_scenario *first = NULL;
    wd_status status = wd_variants_lend(file->variants, 0, &first, &silent);
    if (status != WD_OK) {
        return WD_FAIL(log, status, WD_NOWHERE, "%s", wd_log_error(&silent));
    }
    status = wd_batch_outline_describe(&file->outline, path, first);
    wd_scenario_destroy(first);
    return status;
}

static wd_store store_of(const batch_file *file) {
    const wd_batch_settings *batch = file->part.batch;
    return wd_batch_overrides(batch, "store") ? batch->settings->store
                                              : file->outline.settings.store;
}

static wd_status open_file(batch_file *file, const wd_batch_settings *batch, const char *path,
                           wd_log *log) {
    WD_TRY(wd_variants_read(path, &file->variants, log));
    WD_TRY(outline_file(file, path, log));
    file->part = (wd_batch_part){.batch = batch,
                                 .outline = &file->outline,
                                 .variants = file->variants,
                                 .team_size = 1,
                                 .outcomes = WD_NEW(int, wd_count_runs(&file->outline)),
                                 .standings = WD_NEW(wd_standing, file->outline.variants.count)};
    if (!file->part.outcomes || !file->part.standings) {
        return WD_ERROR_MEMORY;
    }
    return wd_check_batch_store(&file->outline, store_of(file), log);
}

static void release_file(batch_file *file) {
    wd_variants_destroy(file->variants);
    wd_batch_outline_release(&file->outline);
    free(file->part.outcomes);
    free(file->part.standings);
}

static wd_status add_up_periods(const batch_file *file, size_t variant, wd_log *log) {
    const wd_batch_settings *batch = file->part.batch;
    const wd_batch_outline *outline = &file->outline;
    char *folder = wd_variant_folder(batch->directory, outline, variant);
    char *name = wd_variant_folder(NULL, outline, variant);
    char *json = NULL;
    wd_daily *daily = NULL;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(folder && name ? WD_OK : WD_ERROR_MEMORY);
    WD_TRY_OR_CLEAN_UP(wd_add_up_periods(folder, (const char *const *)outline->periods.items,
                                         outline->factors.items, outline->periods.count, &daily,
                                         log));
    WD_TRY_OR_CLEAN_UP(wd_daily_write_directory(daily, folder, &json, log));
    if (batch->report) {
        batch->report(batch->report_state, &(wd_batch_report){.name = name, .json = json});
    }
cleanup:
    wd_daily_destroy(daily);
    free(json);
    free(name);
    free(folder);
    return status;
}

/* Runs a file, and adds up its periods. Clears *is_through if an interruption left out a run. */
static wd_status run_file(const batch_file *file, bool *is_through, wd_log *log) {
    const wd_batch_outline *outline = &file->outline;
    bool has_days = outline->periods.count > 0 && !wd_ranks_only(file->part.batch, outline);
    WD_TRY(wd_run_batch_part(&file->part, log));
    for (size_t variant = 0; variant < wd_count_variants(outline); variant++) {
        wd_run_outcome outcome = wd_variant_outcome(outline, variant, file->part.outcomes);
        *is_through &= outcome != WD_RUN_NOT_BEGUN;
        if (has_days && wd_has_result((int)outcome)) {
            WD_TRY(add_up_periods(file, variant, log));
        }
    }
    return WD_OK;
}

static wd_status prepare_folder(const batch_file *file, wd_log *log) {
    return wd_prepare_batch_folder(file->part.batch->directory, &file->outline, false, log);
}

/* Runs a sweep's base. The sweep's old ranking goes first, but only once the base is accepted. */
static wd_status run_base(batch_file *file, bool *is_through, wd_log *log) {
    batch_file base = {0};
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(open_file(&base, file->part.batch, file->outline.base_path, log));
    WD_TRY_OR_CLEAN_UP(wd_check_base_store(&file->outline, &base.outline, store_of(&base), log));
    WD_TRY_OR_CLEAN_UP(prepare_folder(file, log));
    WD_TRY_OR_CLEAN_UP(prepare_folder(&base, log));
    WD_TRY_OR_CLEAN_UP(run_file(&base, is_through, log));
    file->part.has_base = wd_is_like_base(&file->outline, &base.outline);
cleanup:
    release_file(&base);
    return status;
}

static wd_status run_and_rank(batch_file *file, wd_ranking **ranking, wd_log *log) {
    bool sweeps = file->outline.variants.count > 0;
    bool is_through = true;
    WD_TRY(sweeps && file->outline.base_path ? run_base(file, &is_through, log)
                                             : prepare_folder(file, log));
    if (is_through) {
        WD_TRY(run_file(file, &is_through, log));
    }
    return sweeps && is_through ? wd_rank_batch(&file->part, ranking, log) : WD_OK;
}

wd_status wd_batch_run(const wd_batch_settings *batch, const char *path, wd_ranking **ranking,
                       wd_log *log) {
    batch_file file = {0};
    wd_status status = WD_OK;
    *ranking = NULL;
    WD_TRY_OR_CLEAN_UP(check_batch(batch, log));
    WD_TRY_OR_CLEAN_UP(open_file(&file, batch, path, log));
    status = run_and_rank(&file, ranking, log);
cleanup:
    release_file(&file);
    return wd_conclude(log, status);
}
