#include "cli/clash.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/message.h"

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
        if (!(length == 1 && *path == '.') && !realpath(longer, resolved)) {
            memcpy(resolved, longer, sizeof longer);
        }
        path += length;
    }
    return true;
}

bool cli_file_clashes(const char *output, const char *other) {
    char first[PATH_MAX];
    char second[PATH_MAX];
    struct stat facts;
    if (!output || !other || !resolve(output, first) || !resolve(other, second) ||
        strcmp(first, second) != 0 || (stat(first, &facts) == 0 && S_ISCHR(facts.st_mode))) {
        return false;
    }
    cli_error("%s: the results would overwrite this file; name another place for them", other);
    return true;
}

bool cli_directory_clashes(const char *directory, const char *const *names, const char *other) {
    bool clashes = cli_file_clashes(directory, other);
    for (; directory && !clashes && *names; names++) {
        char path[PATH_MAX];
        clashes = snprintf(path, sizeof path, "%s/%s", directory, *names) < PATH_MAX &&
                  cli_file_clashes(path, other);
    }
    return clashes;
}
