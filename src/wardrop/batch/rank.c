/* Ranks the variants of a batch: by their folders, or by the standings that it has found. */
#include "batch/batch.h"
#include "support/files/paths.h"
#include "support/log.h"

wd_run_outcome wd_variant_outcome(const wd_batch_outline *outline, size_t variant,
                                  const int *outcomes) {
    const int *own = outcomes + variant * wd_count_periods(outline);
    int worst = WD_RUN_CONVERGED;
    for (size_t period = 0; period < wd_count_periods(outline); period++) {
        if (own[period] == WD_RUN_NOT_BEGUN) {
            return WD_RUN_NOT_BEGUN;
        }
        worst = own[period] > worst ? own[period] : worst;
    }
    return (wd_run_outcome)worst;
}

/* `reasons` is by variant, and is NULL for those that have a result. */
static wd_status rank_standings(const wd_batch_part *part, const char *const *reasons,
                                wd_ranking **ranking) {
    const wd_texts *names = &part->outline->variants;
    *ranking = wd_ranking_create();
    if (!*ranking) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < names->count; i++) {
        WD_TRY(wd_ranking_add(*ranking, names->items[i], reasons[i] ? NULL : &part->standings[i]));
    }
    wd_ranking_sort(*ranking);
    return WD_OK;
}

static wd_status rank_folders(const wd_batch_part *part, const char *const *reasons,
                              wd_ranking **ranking, wd_log *log) {
    const char *directory = part->batch->directory;
    const wd_texts *names = &part->outline->variants;
    char **folders = WD_NEW(char *, names->count);
    char *base = part->has_base ? wd_join_path(directory, part->outline->base_name) : NULL;
    bool whole = folders && (base || !part->has_base);
    for (size_t i = 0; whole && i < names->count; i++) {
        whole = reasons[i] || (folders[i] = wd_variant_folder(directory, part->outline, i));
    }
    wd_status status = whole ? wd_rank(base, (const char *const *)names->items,
                                       (const char *const *)folders, names->count, ranking, log)
                             : WD_ERROR_MEMORY;
    for (size_t i = 0; folders && i < names->count; i++) {
        free(folders[i]);
    }
    free((void *)folders);
    free(base);
    return status;
}

wd_status wd_rank_batch(const wd_batch_part *part, wd_ranking **ranking, wd_log *log) {
    static const char *const REASONS[] = {[WD_RUN_NOT_BEGUN] = "failure",
                                          [WD_RUN_CUT_OFF] = "no_route",
                                          [WD_RUN_REFUSED] = "bad_input",
                                          [WD_RUN_FAILED] = "failure"};
    const wd_batch_outline *outline = part->outline;
    const char **reasons = WD_NEW(const char *, outline->variants.count);
    char *folder = wd_join_path(part->batch->directory, outline->name);
    wd_status status = WD_OK;
    *ranking = NULL;
    WD_TRY_OR_CLEAN_UP(reasons && folder ? WD_OK : WD_ERROR_MEMORY);
    for (size_t i = 0; i < outline->variants.count; i++) {
        reasons[i] = REASONS[wd_variant_outcome(outline, i, part->outcomes)];
    }
    WD_TRY_OR_CLEAN_UP(wd_ranks_only(part->batch, outline)
                           ? rank_standings(part, reasons, ranking)
                           : rank_folders(part, reasons, ranking, log));
    wd_ranking_explain(*ranking, reasons);
    status = wd_ranking_write_directory(*ranking, folder, 0, log);
cleanup:
    if (status != WD_OK) {
        wd_ranking_destroy(*ranking);
        *ranking = NULL;
    }
    free((void *)reasons);
    free(folder);
    return wd_conclude(log, status);
}
