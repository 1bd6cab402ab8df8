/* Copies the names out of a scenario, and joins them into the paths of folders. */
#include "batch/outline.h"

#include "model/scenario.h"
#include "support/files/paths.h"
#include "support/log.h"

static bool copy_text(const char *text, char **copy) {
    *copy = text ? strdup(text) : NULL;
    return *copy || !text;
}

/* A scenario names a variant's periods "<variant>/<period>", and by the period alone if the file
 * does not sweep. Returns false when memory runs out. */
static bool describe_variants(wd_batch_outline *outline, const wd_scenario *first) {
    for (size_t i = 0; i < wd_scenario_variant_count(first); i += wd_count_periods(outline)) {
        const char *name = wd_scenario_variant_name(first, i);
        if (outline->periods.count > 0 && !strchr(name, '/')) {
            break;
        }
        char *kept = wd_texts_keep(&outline->variants, name);
        if (!kept) {
            return false;
        }
        kept[strcspn(kept, "/")] = '\0';
    }
    return true;
}

wd_status wd_batch_outline_describe(wd_batch_outline *outline, const char *path,
                                    const wd_scenario *first) {
    *outline = (wd_batch_outline){.settings = *first->settings};
    bool copied = copy_text(path, &outline->path) &&
                  copy_text(wd_scenario_name(first), &outline->name) &&
                  copy_text(wd_scenario_base_path(first), &outline->base_path) &&
                  copy_text(wd_scenario_base_name(first), &outline->base_name);
    for (size_t i = 0; copied && i < wd_scenario_period_count(first); i++) {
        copied = wd_texts_keep(&outline->periods, wd_scenario_period_name(first, i)) &&
                 WD_PUSH(outline->factors, wd_scenario_period_factor(first, i));
    }
    return copied && outline->name && describe_variants(outline, first) ? WD_OK : WD_ERROR_MEMORY;
}

void wd_batch_outline_release(wd_batch_outline *outline) {
    wd_texts_release(&outline->variants);
    wd_texts_release(&outline->periods);
    free(outline->factors.items);
    free(outline->path);
    free(outline->name);
    free(outline->base_path);
    free(outline->base_name);
}

/* Takes over a path, and returns it with one of these names added, if there are any. */
static char *descend(char *outer, const wd_texts *names, size_t index) {
    if (!outer || names->count == 0) {
        return outer;
    }
    char *inner = wd_join_path(outer, names->items[index]);
    free(outer);
    return inner;
}

char *wd_variant_folder(const char *directory, const wd_batch_outline *outline, size_t variant) {
    return descend(wd_join_path(directory, outline->name), &outline->variants, variant);
}

char *wd_run_folder(const char *directory, const wd_batch_outline *outline, size_t run) {
    size_t count = wd_count_periods(outline);
    return descend(wd_variant_folder(directory, outline, run / count), &outline->periods,
                   run % count);
}

wd_status wd_check_batch_store(const wd_batch_outline *outline, wd_store store, wd_log *log) {
    if (store != WD_STORE_NONE || outline->variants.count + outline->periods.count == 0) {
        return WD_OK;
    }
    return WD_REFUSE(log, ((wd_place){outline->path, 0}),
                     "a ranking or a daily result is made from each run's run.bin, which "
                     "store=none leaves out; use --store comparison");
}

wd_status wd_check_base_store(const wd_batch_outline *outline, const wd_batch_outline *base,
                              wd_store store, wd_log *log) {
    if (store != WD_STORE_NONE || outline->variants.count == 0 || !wd_is_like_base(outline, base)) {
        return WD_OK;
    }
    return WD_REFUSE(log, ((wd_place){outline->path, 0}),
                     "its variants are set against the run.bin of %s, which store=none there "
                     "leaves out; use --store comparison",
                     base->path);
}

wd_status wd_prepare_batch_folder(const char *directory, const wd_batch_outline *outline,
                                  bool keeps_ranking, wd_log *log) {
    char *folder = wd_join_path(directory, outline->name);
    if (!folder) {
        return WD_ERROR_MEMORY;
    }
    bool sweeps = outline->variants.count > 0;
    wd_status status = WD_OK;
    if (wd_directory_holds(folder) & (sweeps ? WD_STORED_RESULT : WD_STORED_RANKING)) {
        status = WD_REFUSE(
            log, WD_NOWHERE,
            "%s holds the results of a %s; move that folder away, or give %s another name", folder,
            sweeps ? "single scenario" : "sweep", outline->path);
    } else if (sweeps && !keeps_ranking) {
        status = wd_ranking_remove(folder, log);
    }
    free(folder);
    return status;
}
