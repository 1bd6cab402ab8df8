#include "report/leftovers.h"

#include <sys/stat.h>
#include <unistd.h>

#include "report/page.h"
#include "report/stored.h"

typedef struct {
    const wd_bundle *bundle;
    const char *directory;
    WD_LIST(char *) paths;
} leftovers;

/* A negative size fits any file. */
static wd_status consider(leftovers *self, const char *name, double size) {
    char *path = WD_RESERVE(self->paths, 1) ? wd_join_path(self->directory, name) : NULL;
    if (!path) {
        return WD_ERROR_MEMORY;
    }
    struct stat facts;
    if (!wd_bundle_find(self->bundle, name) && lstat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
        (size < 0 || (double)facts.st_size == size)) {
        self->paths.items[self->paths.count++] = path;
    } else {
        free(path);
    }
    return WD_OK;
}

static wd_status consider_all(leftovers *self, const json_t *summary) {
    static const char *const OF_A_COMPARISON[] = {"run-before/nodes.csv", "run-before/shapes.csv",
                                                  "run-after/nodes.csv", "run-after/shapes.csv"};
    json_t *listed = json_object_get(summary, "further_files");
    for (void *member = json_object_iter(listed); member;
         member = json_object_iter_next(listed, member)) {
        const char *name = json_object_iter_key(member);
        WD_TRY(strchr(name, '/')
                   ? WD_OK
                   : consider(self, name, json_number_value(json_object_iter_value(member))));
    }
    for (size_t i = 0; !listed && i < WD_COUNT(OF_A_COMPARISON); i++) {
        WD_TRY(consider(self, OF_A_COMPARISON[i], -1));
    }
    WD_TRY(consider(self, WD_PAGE_FILE, -1));
    WD_TRY(listed ? consider(self, "shapes.csv", -1) : WD_OK);
    size_t count = self->paths.count;
    WD_TRY(listed ? consider(self, "links.geojson", -1) : WD_OK);
    /* Without that map, a nodes.csv is the user's. */
    return self->paths.count > count ? consider(self, "nodes.csv", -1) : WD_OK;
}

static wd_status find(leftovers *self, const char *summary) {
    json_t *root = NULL;
    WD_TRY(wd_load_summary(self->directory, summary, &root, NULL));
    wd_status status = root ? consider_all(self, root) : WD_OK;
    json_decref(root);
    return status;
}

wd_status wd_replace_results(const wd_bundle *bundle, const char *directory, const char *summary,
                             wd_log *log) {
    leftovers self = {.bundle = bundle, .directory = directory};
    wd_status status = find(&self, summary);
    status = status == WD_OK ? wd_bundle_write(bundle, directory, summary, log) : status;
    for (size_t i = 0; i < self.paths.count; i++) {
        if (status == WD_OK && unlink(self.paths.items[i]) != 0) {
            wd_warn(log, (wd_place){self.paths.items[i], 0},
                    "this is left from an earlier run, and cannot be removed");
        }
        free(self.paths.items[i]);
    }
    free(self.paths.items);
    return status;
}
