/* Finds the name that a mistyped word was probably meant to be. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include <stddef.h>

typedef struct {
    const char *typed;
    size_t typed_length;
    const char *best; /* NULL while no name is close */
    size_t best_distance;
} cli_suggestion;

void cli_consider(cli_suggestion *suggestion, const char *name);

/* Reports that the word is no known `kind` of thing, with the suggestion if there is one. */
void cli_refuse_unknown(const cli_suggestion *suggestion, const char *kind);

#endif
