/* The module is looked for only near the file that this code is in, be that the program or
 * libwardrop.so, so an installation can be moved. The dynamic loader remembers what it has loaded,
 * and nothing is kept here. */
#define _GNU_SOURCE /* NOLINT: for dladdr1 */
#include "formats/gis/module.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* From the build tree, from the installed library, and from the installed program. */
static const char *const FOLDERS[] = {".", "wardrop", LIBDIR_FROM_BINDIR "/wardrop"};

static bool find_own_folder(char folder[PATH_MAX]) {
    Dl_info symbol;
    struct link_map *object = NULL;
    if (!dladdr1((const void *)FOLDERS, &symbol, (void **)&object, RTLD_DL_LINKMAP) ||
        !realpath(*object->l_name ? object->l_name : "/proc/self/exe", folder)) {
        return false;
    }
    *strrchr(folder, '/') = '\0';
    return true;
}

static bool find_module(char path[PATH_MAX]) {
    char folder[PATH_MAX];
    if (!find_own_folder(folder)) {
        return false;
    }
    for (size_t i = 0; i < sizeof FOLDERS / sizeof *FOLDERS; i++) {
        int length = snprintf(path, PATH_MAX, "%s/%s/%s", folder, FOLDERS[i], GDAL_MODULE);
        if (length < PATH_MAX && access(path, F_OK) == 0) {
            return true;
        }
    }
    return false;
}

wd_status wd_load_gdal(const char *task, wd_place place, const wd_gdal **gdal, wd_log *log) {
    char module[PATH_MAX];
    if (!find_module(module)) {
        return WD_REFUSE(log, place,
                         "%s needs GDAL, and this Wardrop lacks its module " GDAL_MODULE
                         "; install GDAL (libgdal-dev on Debian and Ubuntu) and build Wardrop "
                         "from source, or use CSV",
                         task);
    }
    /* GDAL leaves handlers with the threads that have called it, so it is never unloaded. */
    void *handle = dlopen(module, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    *gdal = handle ? dlsym(handle, WD_GDAL_SYMBOL) : NULL;
    wd_status status = WD_OK;
    if (!*gdal) {
        status = WD_REFUSE(log, place,
                           "%s needs GDAL, which cannot be loaded: %s; install the GDAL that "
                           "Wardrop was built with (gdal-bin brings it on Debian and Ubuntu)",
                           task, dlerror());
    }
    if (handle) {
        (void)dlclose(handle);
    }
    return status;
}
