/* The kinds are few, as each has a listed warning, so they are searched one by one. */
#include "support/warnings.h"

#include <string.h>

/* A count quotes this many bytes of a warning after its path, to say which kind it is of. */
enum {
    QUOTED_LENGTH = 70
};

static wd_warning_kind *find_kind(wd_recorder *recorder, const wd_warning *warning) {
    for (size_t i = 0; warning->format && i < recorder->kind_count; i++) {
        wd_warning_kind *kind = &recorder->kinds[i];
        const char *example = wd_ids_text(&recorder->messages, kind->last);
        if (kind->format && strcmp(kind->format, warning->format) == 0 &&
            kind->path_length == warning->path_length &&
            strncmp(example, warning->message, kind->path_length) == 0) {
            return kind;
        }
    }
    return NULL;
}

static bool keep(wd_recorder *recorder, const char *message, int32_t *number) {
    bool kept = wd_ids_add(&recorder->messages, wd_slice_of(message), number) == WD_OK;
    recorder->failed |= !kept;
    return kept;
}

/* The `admit` of a recorder's log. A warning that cannot be kept is still passed on. */
static bool admit(void *state, const wd_warning *warning) {
    wd_recorder *recorder = state;
    int32_t number = 0;
    if (wd_ids_find(&recorder->messages, wd_slice_of(warning->message)) >= 0) {
        return false;
    }
    if (recorder->is_ending) {
        (void)keep(recorder, warning->message, &number);
        return true;
    }
    wd_warning_kind *kind = find_kind(recorder, warning);
    if (wd_ids_count(&recorder->messages) == WD_LISTED_IN_ALL ||
        (kind && kind->listed == WD_LISTED_OF_A_KIND)) {
        ++*(kind ? &kind->unlisted : &recorder->other_unlisted);
        return false;
    }
    if (keep(recorder, warning->message, &number)) {
        if (!kind) {
            kind = &recorder->kinds[recorder->kind_count++];
            *kind =
                (wd_warning_kind){.format = warning->format, .path_length = warning->path_length};
        }
        kind->last = number;
        kind->listed++;
    }
    return true;
}

wd_log *wd_recorder_begin(wd_recorder *recorder, wd_log *outer) {
    *recorder = (wd_recorder){.log = {.outer = outer, .admit = admit, .state = recorder}};
    return &recorder->log;
}

/* Warns as in "net.xml: 12 more warnings like 'this turn has no effect ...' are not listed". */
static void warn_of_unlisted(wd_recorder *recorder, const wd_warning_kind *kind) {
    const char *example = wd_ids_text(&recorder->messages, kind->last);
    bool has_path = kind->path_length > 0;
    const char *sentence = has_path ? strstr(example + kind->path_length, ": ") + 2 : example;
    size_t length = strnlen(sentence, QUOTED_LENGTH);
    while (sentence[length] != '\0' && sentence[length] != ' ') {
        length++; /* to the end of a word, and so of a character */
    }
    wd_warn(&recorder->log, WD_NOWHERE, "%.*s%s%zu more like \"%.*s%s\"", (int)kind->path_length,
            example, has_path ? ": " : "", kind->unlisted, (int)length, sentence,
            sentence[length] ? " ..." : "");
}

wd_status wd_recorder_end(wd_recorder *recorder, wd_status status, wd_ids *kept) {
    recorder->is_ending = true;
    for (size_t i = 0; i < recorder->kind_count; i++) {
        if (recorder->kinds[i].unlisted > 0) {
            warn_of_unlisted(recorder, &recorder->kinds[i]);
        }
    }
    if (recorder->other_unlisted > 0) {
        wd_warn(&recorder->log, WD_NOWHERE, "%zu more of other kinds; mend those above to see them",
                recorder->other_unlisted);
    }
    if (status == WD_OK && kept) {
        status = recorder->failed ? WD_ERROR_MEMORY : wd_warnings_add(kept, &recorder->messages);
    }
    wd_ids_release(&recorder->messages);
    return status;
}

wd_status wd_warnings_add(wd_ids *kept, const wd_ids *more) {
    for (int32_t i = 0; i < wd_ids_count(more); i++) {
        int32_t number = 0;
        WD_TRY(wd_ids_add(kept, wd_slice_of(wd_ids_text(more, i)), &number));
    }
    return WD_OK;
}

/* The `admit` of a queue's log. */
static bool hold(void *state, const wd_warning *warning) {
    wd_warning_queue *queue = state;
    wd_warning held = *warning;
    held.message = wd_texts_keep(&queue->messages, warning->message);
    queue->failed |= !held.message || !WD_PUSH(queue->warnings, held);
    return false;
}

wd_log *wd_warning_queue_begin(wd_warning_queue *queue) {
    *queue = (wd_warning_queue){.log = {.admit = hold, .state = queue}};
    return &queue->log;
}

wd_status wd_warning_queue_end(wd_warning_queue *queue, wd_log *log) {
    for (size_t i = 0; i < queue->warnings.count; i++) {
        wd_pass_on_warning(log, &queue->warnings.items[i]);
    }
    free(queue->warnings.items);
    wd_texts_release(&queue->messages);
    return queue->failed ? WD_ERROR_MEMORY : WD_OK;
}
