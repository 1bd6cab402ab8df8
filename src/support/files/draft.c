/* Writers get a stdio stream of our own over the file's descriptor. It counts the bytes, and keeps
 * the reason for the first failure, which errno would lose by the time that the writer returns. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "support/files/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/files/paths.h"

#define DRAFT_NAME "%s.%ld-%d.part"

enum {
    MAX_DRAFT_NAMES = 1000,
    DRAFT_SUFFIX_SIZE = 48,
    BUFFER_SIZE = 1 << 16,
    WRITEBACK_SIZE = 1 << 23
};

/* The state behind a writer's stream. */
typedef struct {
    int descriptor; /* -1 if the bytes are only counted */
    size_t position;
    size_t size; /* the furthest position so far, as a writer may seek back */
    size_t sent; /* how far the disk has been asked to take them */
    int error;   /* the errno of the first failure, or 0 */
} byte_sink;

wd_status wd_fail_to_write(const char *path, wd_log *log) {
    return WD_FAIL(log, WD_ERROR_OUTPUT, ((wd_place){path, 0}), "cannot write it: %s",
                   strerror(errno));
}

wd_status wd_make_parents(const char *path, wd_log *log) {
    char *partial = strdup(path);
    if (!partial) {
        return WD_ERROR_MEMORY;
    }
    wd_status status = WD_OK;
    for (size_t length = 1; status == WD_OK && length < strlen(path); length++) {
        if (path[length] == '/') {
            partial[length] = '\0';
            if (mkdir(partial, 0777) != 0 && errno != EEXIST) {
                status = wd_fail_to_write(partial, log);
            }
            partial[length] = '/';
        }
    }
    free(partial);
    return status;
}

/* Has the disk begin on a large file while the rest is being made, so that fsync finds little left
 * to wait for. It is only a hint: fsync reports any failure. */
static void begin_writeback(byte_sink *sink) {
    size_t end = sink->size - sink->size % WRITEBACK_SIZE;
    if (sink->descriptor >= 0 && end > sink->sent) {
        (void)sync_file_range(sink->descriptor, (off64_t)sink->sent, (off64_t)(end - sink->sent),
                              SYNC_FILE_RANGE_WRITE);
        sink->sent = end;
    }
}

/* The stream's write function. After a failure it writes nothing more, and returns 0. */
static ssize_t write_to_sink(void *cookie, const char *bytes, size_t count) {
    byte_sink *sink = cookie;
    for (size_t done = 0; sink->descriptor >= 0 && sink->error == 0 && done < count;) {
        ssize_t written = write(sink->descriptor, bytes + done, count - done);
        if (written > 0) {
            done += (size_t)written;
        } else if (written == 0 || errno != EINTR) {
            sink->error = written == 0 ? EIO : errno;
        }
    }
    sink->position += count;
    sink->size = sink->position > sink->size ? sink->position : sink->size;
    begin_writeback(sink);
    return sink->error == 0 ? (ssize_t)count : 0;
}

static int seek_in_sink(void *cookie, off64_t *offset, int whence) {
    byte_sink *sink = cookie;
    if (whence != SEEK_SET) {
        *offset += (off64_t)(whence == SEEK_CUR ? sink->position : sink->size);
    }
    if (sink->error == 0 && sink->descriptor >= 0 &&
        lseek64(sink->descriptor, *offset, SEEK_SET) < 0) {
        sink->error = errno;
    }
    sink->position = (size_t)*offset;
    return sink->error == 0 ? 0 : -1;
}

/* Runs a writer on a stream over the sink, and returns the writer's status. A failure of the file
 * itself is left in sink->error. */
static wd_status fill_sink(byte_sink *sink, wd_write_function write, const void *subject) {
    const cookie_io_functions_t functions = {.write = write_to_sink, .seek = seek_in_sink};
    char *buffer = malloc(BUFFER_SIZE);
    FILE *stream = buffer ? fopencookie(sink, "w", functions) : NULL;
    if (!stream) {
        free(buffer);
        return WD_ERROR_MEMORY;
    }
    (void)setvbuf(stream, buffer, _IOFBF, BUFFER_SIZE);
    (void)__fsetlocking(stream, FSETLOCKING_BYCALLER);
    wd_status status = write(stream, subject);
    bool failed = ferror(stream);
    if ((fclose(stream) != 0 || failed) && sink->error == 0) {
        sink->error = EIO;
    }
    free(buffer);
    return status;
}

wd_status wd_measure_output(wd_write_function write, const void *subject, size_t *size) {
    byte_sink sink = {.descriptor = -1};
    wd_status status = fill_sink(&sink, write, subject);
    *size = sink.size;
    return status;
}

/* Creates a new file beside the target. Leaves *descriptor at -1 and errno set if it cannot. */
static wd_status create_draft(wd_draft *draft, int *descriptor) {
    size_t size = strlen(draft->target) + DRAFT_SUFFIX_SIZE;
    char *path = malloc(size);
    if (!path) {
        return WD_ERROR_MEMORY;
    }
    errno = EEXIST;
    for (int attempt = 0; *descriptor < 0 && errno == EEXIST && attempt < MAX_DRAFT_NAMES;
         attempt++) {
        (void)snprintf(path, size, DRAFT_NAME, draft->target, (long)getpid(), attempt);
        *descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (*descriptor >= 0) {
        draft->path = path;
    } else {
        free(path);
    }
    return WD_OK;
}

/* Opens a new draft or, for a device, a pipe or a standard stream, the target itself. Leaves
 * *descriptor at -1 and errno set if it cannot. */
static wd_status open_destination(wd_draft *draft, int *descriptor) {
    struct stat facts;
    if (stat(draft->target, &facts) != 0) {
        return create_draft(draft, descriptor);
    }
    int standard = wd_standard_stream_to(&facts);
    if (standard >= 0 || !S_ISREG(facts.st_mode)) {
        *descriptor = standard >= 0 ? dup(standard) : open(draft->target, O_WRONLY | O_CLOEXEC);
        return WD_OK;
    }
    char *target = realpath(draft->target, NULL);
    if (!target) {
        return WD_OK;
    }
    free(draft->target);
    draft->target = target;
    WD_TRY(create_draft(draft, descriptor));
    if (*descriptor >= 0) {
        /* Some file systems have no modes, and the results matter more. */
        (void)fchmod(*descriptor, facts.st_mode & 0777);
    }
    return WD_OK;
}

wd_status wd_draft_write(wd_draft *draft, const char *target, wd_write_function write,
                         const void *subject, wd_log *log) {
    *draft = (wd_draft){.target = strdup(target)};
    if (!draft->target) {
        return WD_ERROR_MEMORY;
    }
    byte_sink sink = {.descriptor = -1};
    WD_TRY(wd_make_parents(target, log));
    WD_TRY(open_destination(draft, &sink.descriptor));
    if (sink.descriptor < 0) {
        return wd_fail_to_write(draft->target, log);
    }
    wd_status status = fill_sink(&sink, write, subject);
    if (status == WD_OK && sink.error == 0 && draft->path && fsync(sink.descriptor) != 0) {
        sink.error = errno;
    }
    if (close(sink.descriptor) != 0 && sink.error == 0) {
        sink.error = errno;
    }
    draft->size = sink.size;
    if (sink.error != 0) {
        errno = sink.error;
        return wd_fail_to_write(draft->target, log);
    }
    return status;
}

wd_status wd_draft_publish(wd_draft *draft, wd_log *log) {
    if (draft->path && rename(draft->path, draft->target) != 0) {
        return wd_fail_to_write(draft->target, log);
    }
    free(draft->path);
    draft->path = NULL;
    return WD_OK;
}

void wd_draft_release(wd_draft *draft) {
    if (draft->path) {
        (void)unlink(draft->path);
    }
    free(draft->path);
    free(draft->target);
}

void wd_remove_abandoned_drafts(const char *target, long process) {
    char resolved[PATH_MAX];
    char path[PATH_MAX + DRAFT_SUFFIX_SIZE];
    target = realpath(target, resolved) ? resolved : target;
    int attempt = 0;
    do {
        (void)snprintf(path, sizeof path, DRAFT_NAME, target, process, attempt++);
    } while (unlink(path) == 0);
}
