#include "cli/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "cli/message.h"

enum {
    MAX_LENGTH = 40
};

static size_t smaller(size_t left, size_t right) {
    return left < right ? left : right;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *typed, size_t rows, const char *name, size_t columns) {
    size_t cost[MAX_LENGTH + 1][MAX_LENGTH + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = tolower((unsigned char)typed[i - 1]) != name[j - 1];
            cost[i][j] =
                smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void cli_consider(cli_suggestion *suggestion, const char *name) {
    size_t typed_dashes = smaller(strspn(suggestion->typed, "-"), suggestion->typed_length);
    const char *typed = suggestion->typed + typed_dashes;
    size_t length = suggestion->typed_length - typed_dashes;
    const char *bare = name + strspn(name, "-");
    if (length > MAX_LENGTH || strlen(bare) > MAX_LENGTH) {
        return;
    }
    bool abbreviates = length >= 3 && strncmp(typed, bare, length) == 0;
    size_t distance = abbreviates ? 1 : edit_distance(typed, length, bare, strlen(bare));
    if (distance <= (length + 2) / 3 &&
        (!suggestion->best || distance < suggestion->best_distance)) {
        suggestion->best = name;
        suggestion->best_distance = distance;
    }
}

void cli_refuse_unknown(const cli_suggestion *suggestion, const char *kind) {
    int length = (int)suggestion->typed_length;
    if (suggestion->best) {
        cli_error("unknown %s '%.*s'; did you mean '%s'?", kind, length, suggestion->typed,
                  suggestion->best);
    } else {
        cli_error("unknown %s '%.*s'", kind, length, suggestion->typed);
    }
}
