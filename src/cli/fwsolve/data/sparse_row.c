/* Nearly all pairs are plain, and take a quick path that refuses nothing. */
#include "cli/fwsolve/data/sparse_row.h"

#include "support/text/number.h"

/* Cuts off the usual index:value in one pass. Returns false, and leaves the line, for anything
 * else, which read_pair then reads or refuses. */
static bool cut_plain_pair(wd_slice *line, size_t last_index, size_t *index, double *value) {
    const char *at = line->start;
    size_t whole = 0;
    for (; at < line->end && wd_is_digit(*at) && whole <= WD_LARGEST_INDEX; at++) {
        whole = 10 * whole + (size_t)(*at - '0');
    }
    if (at == line->end || *at != ':' || whole <= last_index || whole > WD_LARGEST_INDEX) {
        return false;
    }
    wd_slice rest = {at + 1, line->end};
    if (!wd_cut_plain_number(&rest, value) ||
        !(wd_slice_is_empty(rest) || wd_is_blank(*rest.start))) {
        return false;
    }
    *index = whole;
    line->start = rest.start;
    return true;
}

/* Reads one index:value, whose index must exceed the last. */
static wd_status read_pair(const wd_source *source, wd_slice pair, size_t last_index, size_t *index,
                           double *value, wd_log *log) {
    const char *colon = memchr(pair.start, ':', wd_slice_length(pair));
    if (!colon || !wd_parse_number((wd_slice){colon + 1, pair.end}, value)) {
        return WD_REFUSE(log, source->place, "expected index:value with a finite value, at '%.*s'",
                         WD_QUOTE(pair));
    }
    if (!wd_parse_whole((wd_slice){pair.start, colon}, last_index + 1, WD_LARGEST_INDEX, index)) {
        return WD_REFUSE(log, source->place,
                         "the index of '%.*s' is not valid; indices start at 1, rise along a line "
                         "and end at %d",
                         WD_QUOTE(pair), WD_LARGEST_INDEX);
    }
    return WD_OK;
}

wd_status wd_read_sparse_row(const wd_source *source, wd_slice line, size_t row,
                             wd_entries *entries, size_t *width, wd_log *log) {
    size_t index = 0;
    while (wd_slice_skip_blanks(&line), !wd_slice_is_empty(line) && *line.start != '#') {
        double value = 0;
        if (!cut_plain_pair(&line, index, &index, &value)) {
            WD_TRY(read_pair(source, wd_slice_cut_word(&line), index, &index, &value, log));
        }
        WD_TRY(wd_entries_add(entries, row, index - 1, value));
    }
    *width = index > *width ? index : *width;
    return WD_OK;
}
