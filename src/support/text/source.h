/* An input file in memory: read whole, inflated if it is gzipped, decoded to UTF-8, and handed out
 * line by line. Readers get their bytes from here, so all formats accept the same encodings and
 * line ends. */
#ifndef WD_SUPPORT_TEXT_SOURCE_H
#define WD_SUPPORT_TEXT_SOURCE_H

#include "support/log.h"
#include "support/slice.h"
#include "support/text/checksum.h"
#include "support/text/unread.h"

/* An open file and a position in it. A copy of the struct can read ahead without moving the
 * original; it shares the content, and is not closed. */
typedef struct {
    wd_place place;                   /* the path, borrowed, and the last line handed out */
    char sha256[WD_SHA256_TEXT_SIZE]; /* of the bytes as stored, in hexadecimal */
    char *content;                    /* the memory that `rest` points into */
    char *packed_content;             /* the memory that `packed` points into, or NULL */
    bool recoded;                     /* it was converted from another encoding */
    wd_slice rest;                    /* the text that is not yet handed out */

    /* Large gzipped XML is not inflated whole. This is then the file as stored, for the XML reader
     * to stream, and `rest` is only the beginning of its text. For any other file it is empty. */
    wd_slice packed;

    /* The next LF, or the end. Without it, a file with only CRs would be searched once a line. */
    const char *next_feed;

    size_t discarded; /* bytes at the start of `content`, by wd_source_discard */

    /* Both are NULL once the file is opened, and are borrowed. Set `unread` to have the parts of
     * the file that are not used recorded there, and `known` to say which of them do no harm. */
    wd_unread *unread;
    const wd_known_names *known;
} wd_source;

/* Reads a text file, and refuses one that cannot be read, is empty or is not text. The path must
 * outlive the source. Close the source whether or not this succeeds. */
wd_status wd_source_open(wd_source *source, const char *path, wd_log *log);

/* Frees the content, which ends every slice of it. Closing twice does no harm. */
void wd_source_close(wd_source *source);

/* Reads a file as wd_source_open does, but accepts one that is empty or binary. PGM, HDF5, zip and
 * Wardrop's own binary files are not decoded. Close the source whether or not this succeeds. */
wd_status wd_source_load(wd_source *source, const char *path, wd_log *log);

/* Does the rest of wd_source_load for a source that has only its place and, as its `content`,
 * `size` bytes as they were stored. */
wd_status wd_source_prepare(wd_source *source, size_t size, wd_log *log);

/* Refuses a loaded file that is binary or has only blank lines. */
wd_status wd_source_check_is_text(const wd_source *source, wd_log *log);

/* Returns whether the bytes begin with the signature of HDF5, as an OMX file does. */
static inline bool wd_is_hdf5(wd_slice bytes) {
    return wd_slice_has_prefix(bytes, "\x89HDF\r\n\x1A\n");
}

/* Returns whether the bytes begin with the signature of a zip archive, which zip.h opens. */
static inline bool wd_is_zip(wd_slice bytes) {
    return wd_slice_has_prefix(bytes, "PK\3\4");
}

/* Returns whether the bytes begin with the tag of a binary matrix of Visum, such as $BK. */
static inline bool wd_is_visum_binary(wd_slice bytes) {
    return wd_slice_length(bytes) > 4 && memcmp(bytes.start, "\3\0$B", 4) == 0;
}

/* Returns whether the bytes begin with the signature of Emme's binary matrices. */
static inline bool wd_is_emme_matrix(wd_slice bytes) {
    return wd_slice_has_prefix(bytes, "\xB2\xF1\xD4\xC4");
}

/* Returns whether the bytes begin with the signature of an SQLite database. */
static inline bool wd_is_sqlite(wd_slice bytes) {
    return wd_slice_length(bytes) >= 16 && memcmp(bytes.start, "SQLite format 3", 16) == 0;
}

/* Returns whether the bytes begin with the whole header of an .aem matrix of AequilibraE. That has
 * no signature, but a version, a flag, counts of cores and indices, and the type of its cells. */
static inline bool wd_is_aem(wd_slice bytes) {
    const unsigned char *at = (const unsigned char *)bytes.start;
    return wd_slice_length(bytes) >= 182 && at[0] == 1 && at[1] <= 1 && at[13] == 0 && at[14] > 0 &&
           at[15] > 0 && at[16] <= 1 && at[17] > 0 && at[17] <= 16 && (at[17] & (at[17] - 1)) == 0;
}

/* Cuts off and returns the next line, blank or not, without its line end. `rest` must not be
 * empty. */
wd_slice wd_source_cut_line(wd_source *source);

/* Sets *line to the next line that is not blank, without the blanks at its ends. Returns false at
 * the end of the file. */
bool wd_source_next_line(wd_source *source, wd_slice *line);

/* Lets the system have the memory of the text before `position`, so that a large file and what is
 * made of it need not both be held whole. No reader may look at that text again, by any copy of the
 * source. */
void wd_source_discard(wd_source *source, const char *position);

/* Returns whether the file ends right after `line`, with no line end: one sign of being cut
 * short. */
bool wd_source_breaks_off(const wd_source *source, wd_slice line);

#endif
