/* A text file, read whole and handed out line by line. */
#ifndef WD_TEXT_SOURCE_H
#define WD_TEXT_SOURCE_H

#include "base/log.h"
#include "base/slice.h"

enum {
    WD_SHA256_TEXT_SIZE = 65
};

typedef struct {
    wd_place place;                   /* the path, borrowed, and the last line handed out */
    char sha256[WD_SHA256_TEXT_SIZE]; /* of the bytes as stored, in hexadecimal */
    char *content;
    wd_slice rest;
    const char *next_feed; /* remembered, or a file without LF would be searched once a line */
} wd_source;

/* Refuses a file that cannot be read, is empty or is not text. Close the source either way. */
wd_status wd_source_open(wd_source *source, const char *path, wd_log *log);
void wd_source_close(wd_source *source);

/* The two halves of opening, for a file that may be an image. */
wd_status wd_source_load(wd_source *source, const char *path, wd_log *log);
wd_status wd_source_check_is_text(const wd_source *source, wd_log *log);

/* The next line that is not blank, without the blanks at its ends. False at the end of the file. */
bool wd_source_next_line(wd_source *source, wd_slice *line);

/* Whether the file ends right after `line`, with no line end: one sign of being cut short. */
bool wd_source_breaks_off(const wd_source *source, wd_slice line);

#endif
