/* Loading has three steps, each of which may replace the content: read, inflate and decode. The
 * checksum is taken after the first. */
#define _DEFAULT_SOURCE /* NOLINT: for madvise */
#include "support/text/source.h"

#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "support/letters.h"
#include "support/text/encoding.h"
#include "support/text/gzip.h"
#include "support/text/limits.h"

enum {
    READ_SIZE = 1 << 16,    /* bytes of the first read, and of each from a pipe */
    INFLATE_SIZE = 1 << 20, /* bytes that are inflated at a time */
    DISCARD_SIZE = 1 << 20, /* bytes that are discarded at a time: whole pages of any size */
    STREAMED_FROM = 1 << 24 /* inflated bytes from which XML is left packed */
};

static wd_slice slice_of(wd_letters bytes) {
    return (wd_slice){bytes.items, bytes.items + bytes.count};
}

/* Recognises the binary formats that are read, such as HDF5, zip, PGM images and Wardrop's own
 * files. */
static bool is_binary(wd_slice bytes) {
    return wd_is_hdf5(bytes) || wd_is_sqlite(bytes) || wd_is_aem(bytes) || wd_is_zip(bytes) ||
           wd_is_visum_binary(bytes) || wd_is_emme_matrix(bytes) ||
           wd_slice_has_prefix(bytes, "P5") || wd_slice_has_prefix(bytes, "WARDROP");
}

/* Returns whether to read on after the last `fresh` bytes. A NUL byte where none belongs ends the
 * reading, so that junk is refused without being read whole. */
static bool is_worth_more(wd_letters bytes, size_t fresh) {
    wd_slice all = slice_of(bytes);
    return is_binary(all) || wd_is_gzip(all) || wd_wide_encoding(all) ||
           !memchr(all.end - fresh, 0, fresh);
}

static wd_status check_size(size_t size, wd_place place, wd_log *log) {
    if ((double)size > WD_MAX_FILE_BYTES) {
        return WD_REFUSE(log, place, "the content is over %g GB, which is the limit",
                         WD_MAX_FILE_BYTES / 1e9);
    }
    return WD_OK;
}

/* Reads a first block, to see whether the file is junk, and then all the rest at once if its size
 * is known. Asking for one byte more than that finds the end. */
static wd_status read_bytes(FILE *file, wd_letters *bytes, wd_place place, wd_log *log) {
    struct stat facts;
    size_t expected = fstat(fileno(file), &facts) == 0 ? (size_t)facts.st_size : 0;
    size_t room = READ_SIZE;
    for (;;) {
        if (!WD_RESERVE(*bytes, room)) {
            return WD_ERROR_MEMORY;
        }
        size_t count = fread(bytes->items + bytes->count, 1, room, file);
        bytes->count += count;
        if (ferror(file)) {
            return WD_REFUSE(log, place, "cannot read it: %s", strerror(errno));
        }
        if (count < room || !is_worth_more(*bytes, count)) {
            return WD_OK;
        }
        room = expected > bytes->count ? expected - bytes->count + 1 : READ_SIZE;
        WD_TRY(check_size(bytes->count + room, place, log));
    }
}

/* Returns whether the text is XML. TNTP also begins with '<', but has a capital after it. */
static bool can_be_streamed(wd_slice text) {
    text.start += wd_slice_has_prefix(text, "\xEF\xBB\xBF") ? 3 : 0;
    return wd_slice_starts_with(text, '<') && text.start[1] != '\0' &&
           wd_lower(text.start[1]) == text.start[1];
}

/* Leaves *streamed set, and only the beginning in `bytes`, if the content is large XML. */
static wd_status inflate_bytes(wd_gzip *gzip, wd_letters *bytes, bool *streamed) {
    for (size_t count = 0; !gzip->finished && !*streamed;) {
        WD_TRY(check_size(bytes->count, gzip->place, gzip->log));
        if (!WD_RESERVE(*bytes, INFLATE_SIZE)) {
            return WD_ERROR_MEMORY;
        }
        WD_TRY(wd_gzip_read(gzip, bytes->items + bytes->count, INFLATE_SIZE, &count));
        bytes->count += count;
        if (!is_worth_more(*bytes, count)) {
            break;
        }
        *streamed = bytes->count >= STREAMED_FROM && can_be_streamed(slice_of(*bytes));
    }
    return WD_OK;
}

/* Makes the source own new content in place of its old. */
static void adopt(wd_source *source, char *content, wd_slice rest) {
    free(source->content);
    source->content = content;
    source->rest = rest;
}

/* Replaces gzipped content by its inflated text, or by the beginning of that for large XML. */
static wd_status unpack(wd_source *source, wd_log *log) {
    wd_gzip gzip;
    wd_letters bytes = {0};
    bool streamed = false;
    wd_status status = wd_gzip_open(&gzip, source->rest, source->place, log);
    if (status == WD_OK) {
        status = inflate_bytes(&gzip, &bytes, &streamed);
    }
    wd_gzip_close(&gzip);
    if (streamed) {
        source->packed = source->rest;
        source->packed_content = source->content;
        source->content = NULL;
    }
    adopt(source, bytes.items, bytes.items ? slice_of(bytes) : wd_slice_of(""));
    /* Streamed text is not decoded, so its byte-order mark is dropped here. */
    source->rest.start += streamed && *source->rest.start != '<' ? 3 : 0;
    return status;
}

static wd_status decode(wd_source *source, wd_log *log) {
    if (source->packed_content || is_binary(source->rest)) {
        return WD_OK;
    }
    char *copy = NULL;
    wd_status status = wd_decode(&source->rest, &copy, source->place, log);
    if (copy) {
        source->recoded = true;
        adopt(source, copy, source->rest);
    }
    return status;
}

wd_status wd_source_check_is_text(const wd_source *source, wd_log *log) {
    wd_slice text = source->rest;
    if (wd_is_hdf5(text)) {
        return WD_REFUSE(log, source->place,
                         "this is an HDF5 file, such as OMX; only demand can be one");
    }
    if (wd_is_zip(text)) {
        return WD_REFUSE(
            log, source->place,
            "this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
    }
    const char *nul = memchr(text.start, 0, wd_slice_length(text));
    if (nul) {
        return WD_REFUSE(log, ((wd_place){source->place.path, wd_line_at(text, nul)}),
                         "a NUL byte: this is not a text file, or it is damaged");
    }
    wd_source copy = *source;
    if (!wd_source_next_line(&copy, &text)) {
        return WD_REFUSE(log, source->place, "the file is empty");
    }
    return WD_OK;
}

wd_status wd_source_load(wd_source *source, const char *path, wd_log *log) {
    *source = (wd_source){.place = {path, 0}};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return WD_REFUSE(log, source->place, "cannot open it: %s", strerror(errno));
    }
    wd_letters bytes = {0};
    wd_status status = read_bytes(file, &bytes, source->place, log);
    source->content = bytes.items;
    if (fclose(file) != 0 && status == WD_OK) {
        status = WD_REFUSE(log, source->place, "cannot read it: %s", strerror(errno));
    }
    WD_TRY(status);
    return wd_source_prepare(source, bytes.count, log);
}

wd_status wd_source_prepare(wd_source *source, size_t size, wd_log *log) {
    source->rest = (wd_slice){source->content, source->content + size};
    struct sha256_ctx sum = wd_sha256_of(source->rest);
    wd_sha256_text(&sum, source->sha256);
    if (wd_is_gzip(source->rest)) {
        WD_TRY(unpack(source, log));
    }
    return decode(source, log);
}

wd_status wd_source_open(wd_source *source, const char *path, wd_log *log) {
    WD_TRY(wd_source_load(source, path, log));
    return wd_source_check_is_text(source, log);
}

void wd_source_close(wd_source *source) {
    free(source->content);
    free(source->packed_content);
    source->content = source->packed_content = NULL;
}

/* A line ends in LF, CR LF or CR, mixed as they come. */
wd_slice wd_source_cut_line(wd_source *source) {
    wd_slice *rest = &source->rest;
    if (!source->next_feed || source->next_feed < rest->start) {
        const char *feed = memchr(rest->start, '\n', wd_slice_length(*rest));
        source->next_feed = feed ? feed : rest->end;
    }
    const char *carriage = memchr(rest->start, '\r', (size_t)(source->next_feed - rest->start));
    wd_slice line = {rest->start, carriage ? carriage : source->next_feed};
    const char *last = carriage && carriage + 1 < source->next_feed ? carriage : source->next_feed;
    rest->start = last < rest->end ? last + 1 : last;
    source->place.line++;
    return line;
}

bool wd_source_next_line(wd_source *source, wd_slice *line) {
    while (!wd_slice_is_empty(source->rest)) {
        *line = wd_source_cut_line(source);
        wd_slice_trim(line);
        if (!wd_slice_is_empty(*line)) {
            return true;
        }
    }
    return false;
}

void wd_source_discard(wd_source *source, const char *position) {
    size_t passed = source->content ? (size_t)(position - source->content) : 0;
    if (passed < source->discarded + 2 * (size_t)DISCARD_SIZE) {
        return;
    }
    char *start = source->content + source->discarded;
    start += -(uintptr_t)start % DISCARD_SIZE;
    size_t size = (size_t)(position - start) / DISCARD_SIZE * DISCARD_SIZE;
    (void)madvise(start, size, MADV_DONTNEED); /* a failure only leaves the memory in use */
    source->discarded = (size_t)(start - source->content) + size;
}

bool wd_source_breaks_off(const wd_source *source, wd_slice line) {
    return line.end == source->rest.end;
}
