/* Reads the format of SVM-hmm. A # starts a comment, which runs to the end of its line. */
#include "cli/fwsolve/data/sequences.h"

#include "cli/fwsolve/data/sparse_row.h"
#include "cli/fwsolve/data/words.h"

enum {
    LARGEST_LABEL = 1000, /* each sequence takes memory for the square of the number of labels */
    LARGEST_ID = 2000000000
};

typedef struct {
    wd_source *source;
    wd_sequences *sequences;
    wd_log *log;
    wd_entries entries;
    size_t width;
} sequences_reader;

/* Reads a token's qid, and counts the token in its sequence. */
static wd_status read_id(sequences_reader *reader, wd_slice word) {
    wd_sequences *sequences = reader->sequences;
    if (!wd_slice_has_prefix(word, "qid:")) {
        return WD_REFUSE(reader->log, reader->source->place,
                         "expected qid:N, the number of the sequence, after the label, at '%.*s'",
                         WD_QUOTE(word));
    }
    word.start += strlen("qid:");
    size_t id = 0;
    WD_TRY(wd_read_whole(reader->source, word, "the qid", 0, LARGEST_ID, &id, reader->log));
    size_t count = sequences->ids.count;
    if (count > 0 && id < sequences->ids.items[count - 1]) {
        return WD_REFUSE(reader->log, reader->source->place,
                         "qid %zu follows qid %zu; sort the sequences by rising qid", id,
                         sequences->ids.items[count - 1]);
    }
    if (count > 0 && id == sequences->ids.items[count - 1]) {
        sequences->lengths.items[count - 1]++;
        return WD_OK;
    }
    return WD_PUSH(sequences->ids, id) && WD_PUSH(sequences->lengths, 1) ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status read_tokens(sequences_reader *reader, size_t least_label) {
    wd_sequences *sequences = reader->sequences;
    WD_TRY(wd_source_check_is_text(reader->source, reader->log));
    for (wd_slice line; wd_source_next_line(reader->source, &line);) {
        const char *comment = memchr(line.start, '#', wd_slice_length(line));
        line.end = comment ? comment : line.end;
        if (wd_slice_is_empty(line)) {
            continue;
        }
        size_t label = 0;
        WD_TRY(wd_read_whole(reader->source, wd_slice_cut_word(&line), "the label", least_label,
                             LARGEST_LABEL, &label, reader->log));
        WD_TRY(read_id(reader, wd_slice_cut_word(&line)));
        WD_TRY(wd_read_sparse_row(reader->source, line, sequences->labels.count, &reader->entries,
                                  &reader->width, reader->log));
        if (!WD_PUSH(sequences->labels, label)) {
            return WD_ERROR_MEMORY;
        }
        if (label > sequences->largest_label) {
            sequences->largest_label = label;
        }
    }
    if (sequences->labels.count == 0) {
        return WD_REFUSE(reader->log, reader->source->place, "the file has no tokens");
    }
    return wd_entries_to_matrix(&reader->entries, sequences->labels.count, reader->width,
                                &sequences->features);
}

wd_status wd_sequences_read(wd_source *source, bool allow_unknown, wd_sequences *sequences,
                            wd_log *log) {
    sequences_reader reader = {.source = source, .sequences = sequences, .log = log};
    wd_status status = read_tokens(&reader, allow_unknown ? 0 : 1);
    wd_entries_release(&reader.entries);
    return status;
}

void wd_sequences_release(wd_sequences *sequences) {
    fw_matrix_destroy(sequences->features);
    free(sequences->labels.items);
    free(sequences->lengths.items);
    free(sequences->ids.items);
    *sequences = (wd_sequences){0};
}
