#include "text/source.h"

#include <errno.h>
#include <nettle/base16.h>
#include <stdio.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "text/checksum.h"

enum {
    READ_SIZE = 1 << 16
};

typedef WD_LIST(char) byte_list;

/* Stops early at a NUL byte, which no text has, so that an endless device is not read for ever.
 * Only a binary PGM image, or a binary file of our own, is read on. */
static wd_status read_bytes(FILE *file, byte_list *bytes, wd_place place, wd_log *log) {
    struct stat facts;
    size_t expected = fstat(fileno(file), &facts) == 0 ? (size_t)facts.st_size : 0;
    size_t room = READ_SIZE;
    for (;;) {
        if (!WD_RESERVE(*bytes, room)) {
            return WD_ERROR_MEMORY;
        }
        char *chunk = bytes->items + bytes->count;
        size_t count = fread(chunk, 1, room, file);
        bytes->count += count;
        if (ferror(file)) {
            return WD_REFUSE(log, place, "cannot read it: %s", strerror(errno));
        }
        bool binary = bytes->count >= READ_SIZE && (memcmp(bytes->items, "P5", 2) == 0 ||
                                                    memcmp(bytes->items, "WARDROP", 7) == 0);
        if (count < room || (!binary && memchr(chunk, 0, count))) {
            return WD_OK;
        }
        room = expected > bytes->count ? expected - bytes->count + 1 : READ_SIZE;
    }
}

wd_status wd_source_check_is_text(const wd_source *source, wd_log *log) {
    wd_slice text = source->rest;
    if (wd_slice_has_prefix(text, "\x1F\x8B")) {
        return WD_REFUSE(log, source->place, "the file is compressed; unpack it with gunzip");
    }
    if (wd_slice_has_prefix(text, "\xFF\xFE") || wd_slice_has_prefix(text, "\xFE\xFF")) {
        return WD_REFUSE(log, source->place, "the file is in UTF-16; save it as UTF-8");
    }
    const char *nul = memchr(text.start, 0, wd_slice_length(text));
    if (nul) {
        wd_place place = {source->place.path, 1};
        for (const char *at = text.start; at < nul; at++) {
            place.line += *at == '\n';
        }
        return WD_REFUSE(log, place, "a NUL byte: this is not a UTF-8 text file, or it is damaged");
    }
    wd_source copy = *source;
    if (!wd_source_next_line(&copy, &text)) {
        return WD_REFUSE(log, source->place, "the file is empty");
    }
    return WD_OK;
}

static void take_checksum(wd_source *source) {
    uint8_t digest[SHA256_DIGEST_SIZE];
    wd_sha256(source->rest.start, wd_slice_length(source->rest), digest);
    base16_encode_update(source->sha256, sizeof digest, digest);
}

wd_status wd_source_load(wd_source *source, const char *path, wd_log *log) {
    *source = (wd_source){.place = {path, 0}};
    FILE *file = fopen(path, "rb");
    if (!file) {
        return WD_REFUSE(log, source->place, "cannot open it: %s", strerror(errno));
    }
    byte_list bytes = {0};
    wd_status status = read_bytes(file, &bytes, source->place, log);
    source->content = bytes.items;
    if (fclose(file) != 0 && status == WD_OK) {
        status = WD_REFUSE(log, source->place, "cannot read it: %s", strerror(errno));
    }
    WD_TRY(status);

    source->rest = (wd_slice){bytes.items, bytes.items + bytes.count};
    take_checksum(source);
    if (wd_slice_has_prefix(source->rest, "\xEF\xBB\xBF")) {
        source->rest.start += 3;
    }
    return WD_OK;
}

wd_status wd_source_open(wd_source *source, const char *path, wd_log *log) {
    WD_TRY(wd_source_load(source, path, log));
    return wd_source_check_is_text(source, log);
}

void wd_source_close(wd_source *source) {
    free(source->content);
    source->content = NULL;
}

/* Cuts one line off the front of `rest`. A line ends in LF, CR LF or CR, mixed as they come. */
static wd_slice cut_line(wd_source *source) {
    wd_slice *rest = &source->rest;
    if (!source->next_feed || source->next_feed < rest->start) {
        const char *feed = memchr(rest->start, '\n', wd_slice_length(*rest));
        source->next_feed = feed ? feed : rest->end;
    }
    const char *carriage = memchr(rest->start, '\r', (size_t)(source->next_feed - rest->start));
    wd_slice line = {rest->start, carriage ? carriage : source->next_feed};
    const char *last = carriage && carriage + 1 < source->next_feed ? carriage : source->next_feed;
    rest->start = last < rest->end ? last + 1 : last;
    return line;
}

bool wd_source_next_line(wd_source *source, wd_slice *line) {
    while (!wd_slice_is_empty(source->rest)) {
        *line = cut_line(source);
        source->place.line++;
        wd_slice_trim(line);
        if (!wd_slice_is_empty(*line)) {
            return true;
        }
    }
    return false;
}

bool wd_source_breaks_off(const wd_source *source, wd_slice line) {
    return line.end == source->rest.end;
}
