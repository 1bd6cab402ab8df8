/* Files that exist are compared by their inodes, and others by their resolved paths. */
#include "support/files/paths.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char *wd_join_path(const char *directory, const char *name) {
    directory = directory ? directory : "";
    bool needs_slash = *directory && directory[strlen(directory) - 1] != '/';
    size_t size = strlen(directory) + strlen(name) + 2;
    char *path = malloc(size);
    if (path) {
        (void)snprintf(path, size, "%s%s%s", directory, needs_slash ? "/" : "", name);
    }
    return path;
}

char *wd_folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? strndup(path, slash == path ? 1 : (size_t)(slash - path)) : strdup(".");
}

/* Resolves the path part by part, for as far as it exists. False if that cannot be done. */
static bool resolve(const char *path, char resolved[PATH_MAX]) {
    if (!realpath(*path == '/' ? "/" : ".", resolved)) {
        return false;
    }
    for (path += strspn(path, "/"); *path; path += strspn(path, "/")) {
        int length = (int)strcspn(path, "/");
        char longer[PATH_MAX];
        if (snprintf(longer, sizeof longer, "%s/%.*s", resolved, length, path) >= PATH_MAX) {
            return false;
        }
        if (length == 2 && strncmp(path, "..", 2) == 0) {
            char *slash = strrchr(resolved, '/');
            slash[slash == resolved] = '\0';
        } else if (!(length == 1 && *path == '.') && !realpath(longer, resolved)) {
            memcpy(resolved, longer, sizeof longer);
        }
        path += length;
    }
    return true;
}

bool wd_absolute_path(const char *path, char absolute[PATH_MAX]) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    char folder[PATH_MAX];
    char resolved[PATH_MAX];
    return snprintf(folder, sizeof folder, "%.*s", (int)(name - path), path) < PATH_MAX &&
           resolve(folder, resolved) &&
           snprintf(absolute, PATH_MAX, "%s/%s", resolved[1] ? resolved : "", name) < PATH_MAX;
}

bool wd_relative_path(const char *directory, const char *absolute, char relative[PATH_MAX]) {
    char resolved[PATH_MAX];
    char from[PATH_MAX + 1];
    if (!resolve(directory, resolved)) {
        return false;
    }
    (void)snprintf(from, sizeof from, "%s/", resolved[1] ? resolved : "");
    size_t shared = 0;
    for (size_t at = 0; from[at] && from[at] == absolute[at]; at++) {
        shared = from[at] == '/' ? at + 1 : shared;
    }
    int length = 0;
    for (const char *at = from + shared; *at && length < PATH_MAX; at++) {
        length += *at == '/' ? snprintf(relative + length, (size_t)(PATH_MAX - length), "../") : 0;
    }
    return length < PATH_MAX && snprintf(relative + length, (size_t)(PATH_MAX - length), "%s",
                                         absolute + shared) < PATH_MAX - length;
}

bool wd_is_lasting_file(const char *path) {
    struct stat facts;
    bool names_descriptor =
        strcmp(path, "/dev/stdin") == 0 || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0;
    return !names_descriptor && stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

bool wd_is_same_file(const char *one, const char *other) {
    if (!one || !other) {
        return false;
    }
    struct stat facts[2];
    bool exist[2] = {stat(one, &facts[0]) == 0, stat(other, &facts[1]) == 0};
    if (exist[0] && exist[1]) {
        return facts[0].st_dev == facts[1].st_dev && facts[0].st_ino == facts[1].st_ino &&
               !S_ISCHR(facts[0].st_mode);
    }
    /* A missing path leads to a present file only by way of a folder that writing would make. */
    if (exist[0] != exist[1] && !strstr(exist[0] ? other : one, "..")) {
        return false;
    }
    char resolved[2][PATH_MAX];
    return resolve(one, resolved[0]) && resolve(other, resolved[1]) &&
           strcmp(resolved[0], resolved[1]) == 0;
}

int wd_standard_stream_to(const struct stat *facts) {
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        struct stat open;
        if (fstat(descriptor, &open) == 0 && open.st_dev == facts->st_dev &&
            open.st_ino == facts->st_ino) {
            return descriptor;
        }
    }
    return -1;
}
