/* Copies the formula token by token, so that it stays as its author wrote it. */
#include "model/formula/bound_formula.h"

#include "model/formula/delay_formula.h"
#include "model/formula/tokens.h"
#include "model/link_columns.h"
#include "support/text/number.h"

/* Sets *source if the token is a column, by the rules of delay_formula.c. */
static bool find_column(wd_rows links, wd_token token, wd_slice rest, int32_t *source) {
    bool bracketed = token.kind == WD_TOKEN_BRACKETED;
    wd_slice name = {token.text.start + bracketed, token.text.end - bracketed};
    if (!bracketed &&
        (token.kind != WD_TOKEN_WORD || wd_slice_equals(wd_cut_token(&rest).text, "("))) {
        return false;
    }
    if (bracketed && wd_ids_find(&links.columns->names, name) >= 0) {
        *source = wd_attribute_find(links.columns, name);
        return true;
    }
    wd_link_column own = wd_link_column_named(name);
    return own != WD_COLUMN_TIME && own != WD_COLUMN_CAPACITY && !wd_is_delay_word(name) &&
           wd_rows_require(links, name, "formula", WD_NOWHERE, source, NULL) == WD_OK;
}

static bool append_value(wd_letters *text, wd_value value) {
    if (isfinite(value.number)) {
        return WD_PUSH(*text, '(') &&
               wd_append(text, wd_slice_of(wd_format_number(value.number).text)) &&
               WD_PUSH(*text, ')');
    }
    bool whole = WD_PUSH(*text, '\'');
    for (const char *at = value.text ? value.text : ""; whole && *at; at++) {
        whole = WD_PUSH(*text, *at) && (*at != '\'' || WD_PUSH(*text, *at));
    }
    return whole && WD_PUSH(*text, '\'');
}

bool wd_bind_delay_formula(const wd_network *network, size_t link, wd_letters *text) {
    wd_rows links = wd_links_as_rows(network);
    wd_slice rest = wd_slice_of(
        wd_ids_text(&network->delay_formulas, network->links.items[link].delay.formula - 1));
    const char *copied = rest.start;
    for (wd_token token; (token = wd_cut_token(&rest)).kind != WD_TOKEN_END;) {
        int32_t source = 0;
        if (!find_column(links, token, rest, &source)) {
            continue;
        }
        if (!wd_append(text, (wd_slice){copied, token.text.start}) ||
            !append_value(text, wd_rows_value(links, source, link))) {
            return false;
        }
        copied = token.text.end;
    }
    return wd_append_whole(text, copied);
}
