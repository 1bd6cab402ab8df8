/* Joining, splitting and comparing the paths of files. */
#ifndef WD_SUPPORT_FILES_PATHS_H
#define WD_SUPPORT_FILES_PATHS_H

#include <limits.h>
#include <stdbool.h>
#include <sys/stat.h>

/* Returns "directory/name", or the name alone if the directory is NULL or empty, for the caller to
 * free. Returns NULL when memory runs out. */
char *wd_join_path(const char *directory, const char *name);

/* Returns the folder that a file is in, for the caller to free, or NULL when memory runs out. */
char *wd_folder_of(const char *path);

/* Gives a file's path from the root. Links are followed as far as its folder, but not its own,
 * since the paths within a file are relative to where it was named. False if it is too long. */
bool wd_absolute_path(const char *path, char absolute[PATH_MAX]);

/* Gives the path from a directory to a file, which wd_absolute_path has given. False if it is too
 * long. */
bool wd_relative_path(const char *directory, const char *absolute, char relative[PATH_MAX]);

/* Whether a path leads to a plain file that another process could read by it too. */
bool wd_is_lasting_file(const char *path);

/* Whether both paths lead to one place, which need not exist. False if either is NULL, and for a
 * device such as /dev/null. */
bool wd_is_same_file(const char *one, const char *other);

/* Returns the descriptor of standard output or error if it goes to this file, as that of
 * /dev/stdout does, and otherwise -1. */
int wd_standard_stream_to(const struct stat *facts);

#endif
