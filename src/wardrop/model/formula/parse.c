/* Parses formulas by precedence climbing. From the loosest, the levels are: or, and, not,
 * comparisons, sums, products, signs and powers. Each function appends the terms of what it reads,
 * so the last term is always the whole of it. */
#include <strings.h>

#include "model/formula/formula.h"
#include "model/formula/tokens.h"
#include "support/text/number.h"

typedef enum {
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARISON,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SIGN,
    LEVEL_POWER
} level;

/* An operator that stands between its operands. */
typedef struct {
    const char *spellings[3];
    level level;
    wd_operation operation;
    bool exchanges; /* its operands */
    bool negates;   /* its result */
} infix;

static const infix INFIXES[] = {{{"or"}, LEVEL_OR, WD_OP_OR, false, false},
                                {{"and"}, LEVEL_AND, WD_OP_AND, false, false},
                                {{"<", "lt"}, LEVEL_COMPARISON, WD_OP_LESS, false, false},
                                {{"<=", "le"}, LEVEL_COMPARISON, WD_OP_AT_MOST, false, false},
                                {{">", "gt"}, LEVEL_COMPARISON, WD_OP_LESS, true, false},
                                {{">=", "ge"}, LEVEL_COMPARISON, WD_OP_AT_MOST, true, false},
                                {{"==", "=", "eq"}, LEVEL_COMPARISON, WD_OP_EQUAL, false, false},
                                {{"!=", "<>", "ne"}, LEVEL_COMPARISON, WD_OP_EQUAL, false, true},
                                {{"+"}, LEVEL_SUM, WD_OP_ADD, false, false},
                                {{"-"}, LEVEL_SUM, WD_OP_SUBTRACT, false, false},
                                {{"*"}, LEVEL_PRODUCT, WD_OP_MULTIPLY, false, false},
                                {{"/"}, LEVEL_PRODUCT, WD_OP_DIVIDE, false, false},
                                {{"^"}, LEVEL_POWER, WD_OP_POWER, false, false}};

typedef struct {
    const char *name;
    wd_operation operation;
    int arguments; /* 0 for two or more */
} function;

static const function FUNCTIONS[] = {
    {"if", WD_OP_IF, 3},      {"min", WD_OP_MIN, 0},     {"max", WD_OP_MAX, 0},
    {"abs", WD_OP_ABS, 1},    {"sqrt", WD_OP_SQRT, 1},   {"exp", WD_OP_EXP, 1},
    {"log", WD_OP_LOG, 1},    {"floor", WD_OP_FLOOR, 1}, {"contains", WD_OP_CONTAINS, 2},
    {"trunc", WD_OP_FLOOR, 1}};

typedef struct {
    wd_formula *formula;
    wd_slice whole;
    wd_slice rest; /* after the token */
    wd_token token;
    int depth;
    const char *role;
    wd_place place;
    wd_log *log;
} parser;

static void advance(parser *self) {
    self->token = wd_cut_token(&self->rest);
}

static bool spells(wd_token token, const char *spelling) {
    return wd_slice_length(token.text) == strlen(spelling) &&
           strncasecmp(token.text.start, spelling, strlen(spelling)) == 0;
}

/* Moves past the token if it is this one. */
static bool take(parser *self, const char *spelling) {
    bool found = spells(self->token, spelling);
    if (found) {
        advance(self);
    }
    return found;
}

static wd_status refuse(const parser *self, const char *fault) {
    wd_slice rest = {self->token.text.start, self->whole.end};
    const char *cut = wd_slice_length(self->whole) > 200 ? "..." : "";
    if (wd_slice_is_empty(rest)) {
        return WD_REFUSE(self->log, self->place, "%s is \"%.200s%s\"; at its end, %s", self->role,
                         self->whole.start, cut, fault);
    }
    return WD_REFUSE(self->log, self->place, "%s is \"%.200s%s\"; at character %zu (%.20s), %s",
                     self->role, self->whole.start, cut,
                     (size_t)(rest.start - self->whole.start) + 1, rest.start, fault);
}

static int32_t last_term(const parser *self) {
    return (int32_t)self->formula->terms.count - 1;
}

static wd_status append(parser *self, wd_term term) {
    if (self->formula->terms.count == WD_MAX_FORMULA_TERMS) {
        return refuse(self, "it passes the limit of 10,000 terms; join a look-up table instead");
    }
    return WD_PUSH(self->formula->terms, term) ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status append_operation(parser *self, wd_operation operation, int32_t first,
                                  int32_t second) {
    return append(self, (wd_term){.operation = operation, .operands = {first, second, -1}});
}

/* Appends the token as a name or a text, without its quotes or brackets, and moves on. */
static wd_status append_text(parser *self, wd_operation operation) {
    bool enclosed = self->token.kind != WD_TOKEN_WORD;
    wd_slice inner = {self->token.text.start + enclosed, self->token.text.end - enclosed};
    wd_term term = {operation, {-1, -1, -1}, NAN, 0, self->token.kind == WD_TOKEN_BRACKETED, 0};
    char *copy = malloc(wd_slice_length(inner) + 1);
    if (!copy) {
        return WD_ERROR_MEMORY;
    }
    size_t length = 0;
    for (const char *at = inner.start; at < inner.end; at++) {
        copy[length++] = *at;
        at += enclosed && *at == *inner.end;
    }
    wd_slice text = {copy, copy + length};
    if (!wd_parse_number(text, &term.number)) {
        term.number = NAN;
    }
    wd_status status = wd_ids_add(&self->formula->texts, text, &term.text);
    free(copy);
    WD_TRY(status);
    WD_TRY(append(self, term));
    advance(self);
    return WD_OK;
}

static const infix *infix_at(const parser *self) {
    for (size_t i = 0; i < WD_COUNT(INFIXES); i++) {
        for (size_t k = 0; k < WD_COUNT(INFIXES[i].spellings) && INFIXES[i].spellings[k]; k++) {
            if (spells(self->token, INFIXES[i].spellings[k])) {
                return &INFIXES[i];
            }
        }
    }
    return NULL;
}

/* Returns the token after the current one. */
static wd_token peek(const parser *self) {
    wd_slice rest = self->rest;
    return wd_cut_token(&rest);
}

static wd_status find_function(const parser *self, const function **found) {
    for (*found = FUNCTIONS; *found < FUNCTIONS + WD_COUNT(FUNCTIONS); ++*found) {
        if (spells(self->token, (*found)->name)) {
            return WD_OK;
        }
    }
    return refuse(
        self, "there is no such function; they are if, min, max, abs, sqrt, exp, log, "
              "floor, trunc and contains. A column with brackets in its name needs [ ] round it");
}

/* Appends the last term rounded towards 0, as if(x < 0, -floor(-x), floor(x)). */
static wd_status append_truncation(parser *self) {
    int32_t value = last_term(self);
    WD_TRY(append(self, (wd_term){.operation = WD_OP_NUMBER, .operands = {-1, -1, -1}}));
    WD_TRY(append_operation(self, WD_OP_LESS, value, last_term(self)));
    int32_t is_negative = last_term(self);
    WD_TRY(append_operation(self, WD_OP_NEGATE, value, -1));
    WD_TRY(append_operation(self, WD_OP_FLOOR, last_term(self), -1));
    WD_TRY(append_operation(self, WD_OP_NEGATE, last_term(self), -1));
    int32_t rounded_up = last_term(self);
    WD_TRY(append_operation(self, WD_OP_FLOOR, value, -1));
    return append(self, (wd_term){.operation = WD_OP_IF,
                                  .operands = {is_negative, rounded_up, last_term(self)}});
}

/* Returns x if a term is a modest number plus exp(x), in either order, and otherwise -1. */
static int32_t exponent_in_sum(const wd_term *terms, int32_t sum) {
    for (int i = 0; terms[sum].operation == WD_OP_ADD && i < 2; i++) {
        const wd_term *number = &terms[terms[sum].operands[i]];
        const wd_term *power = &terms[terms[sum].operands[1 - i]];
        if (number->operation == WD_OP_NUMBER && number->number < 1e100 &&
            power->operation == WD_OP_EXP) {
            return power->operands[0];
        }
    }
    return -1;
}

/* Appends the logarithm of the last term. log(1 + exp(x)) would overflow long after it has become
 * x to within rounding, so it is appended as if(300 < x, x, log(1 + exp(x))). */
static wd_status append_logarithm(parser *self) {
    static const double LARGE_EXPONENT = 300;
    int32_t exponent = exponent_in_sum(self->formula->terms.items, last_term(self));
    WD_TRY(append_operation(self, WD_OP_LOG, last_term(self), -1));
    if (exponent < 0) {
        return WD_OK;
    }
    int32_t as_written = last_term(self);
    WD_TRY(append(
        self,
        (wd_term){.operation = WD_OP_NUMBER, .operands = {-1, -1, -1}, .number = LARGE_EXPONENT}));
    WD_TRY(append_operation(self, WD_OP_LESS, last_term(self), exponent));
    return append(self, (wd_term){.operation = WD_OP_IF,
                                  .operands = {last_term(self), exponent, as_written}});
}

/* The grammar is recursive, and parse_from bounds the depth. */
/* NOLINTBEGIN(misc-no-recursion) */
static wd_status parse_from(parser *self, level lowest);

static wd_status parse_call(parser *self) {
    const function *called = NULL;
    WD_TRY(find_function(self, &called));
    advance(self); /* to the bracket */
    advance(self);
    wd_term call = {.operation = called->operation, .operands = {-1, -1, -1}};
    int count = 0;
    do {
        if (count > 0 && count == called->arguments) {
            return refuse(self, "the function has too many arguments");
        }
        int32_t earlier = last_term(self);
        WD_TRY(parse_from(self, LEVEL_OR));
        if (called->arguments > 0) {
            call.operands[count] = last_term(self);
        } else if (count > 0) {
            WD_TRY(append_operation(self, called->operation, earlier, last_term(self)));
        }
        count++;
    } while (take(self, ","));
    if (spells(self->token, ")") && count < (called->arguments > 0 ? called->arguments : 2)) {
        return refuse(self, "the function needs another argument");
    }
    if (!take(self, ")")) {
        return refuse(self, "a comma or a closing bracket is needed");
    }
    if (strcmp(called->name, "trunc") == 0) {
        return append_truncation(self);
    }
    if (called->operation == WD_OP_LOG) {
        return append_logarithm(self);
    }
    return called->arguments > 0 ? append(self, call) : WD_OK;
}

static wd_status parse_number(parser *self) {
    wd_term term = {.operation = WD_OP_NUMBER, .operands = {-1, -1, -1}};
    if (!wd_parse_number(self->token.text, &term.number)) {
        return refuse(self, "this is no number; a column whose name begins so needs [ ] round it");
    }
    WD_TRY(append(self, term));
    advance(self);
    return WD_OK;
}

/* Reads what may stand before the first operator: a value, or a sign or "not" with its operand. */
static wd_status parse_operand(parser *self) {
    bool is_not = take(self, "not");
    if (is_not || take(self, "-")) {
        WD_TRY(parse_from(self, is_not ? LEVEL_NOT : LEVEL_SIGN));
        return append_operation(self, is_not ? WD_OP_NOT : WD_OP_NEGATE, last_term(self), -1);
    }
    if (take(self, "+")) {
        return parse_from(self, LEVEL_SIGN);
    }
    if (take(self, "(")) {
        WD_TRY(parse_from(self, LEVEL_OR));
        return take(self, ")") ? WD_OK : refuse(self, "a closing bracket is needed");
    }
    switch (self->token.kind) {
    case WD_TOKEN_NUMBER:
        return parse_number(self);
    case WD_TOKEN_QUOTED:
        return append_text(self, WD_OP_TEXT);
    case WD_TOKEN_BRACKETED:
        return append_text(self, WD_OP_NAME);
    case WD_TOKEN_WORD:
        return spells(peek(self), "(") ? parse_call(self) : append_text(self, WD_OP_NAME);
    case WD_TOKEN_UNCLOSED:
        return refuse(self, "this quote or bracket is not closed");
    default:
        return refuse(self, "a number, a column or a 'text' in single quotes is needed");
    }
}

/* Reads "in (a, b)" or "not in (a, b)" after the last term, as x == a or x == b. */
static wd_status parse_membership(parser *self) {
    int32_t tested = last_term(self);
    bool negates = take(self, "not");
    advance(self);
    if (!take(self, "(")) {
        return refuse(self, "a list in brackets is needed, as in TYPE in (1, 2)");
    }
    do {
        int32_t earlier = last_term(self);
        WD_TRY(parse_from(self, LEVEL_SUM));
        WD_TRY(append_operation(self, WD_OP_EQUAL, tested, last_term(self)));
        if (earlier != tested) {
            WD_TRY(append_operation(self, WD_OP_OR, earlier, last_term(self)));
        }
    } while (take(self, ","));
    if (!take(self, ")")) {
        return refuse(self, "a comma or a closing bracket is needed");
    }
    return negates ? append_operation(self, WD_OP_NOT, last_term(self), -1) : WD_OK;
}

/* Reads an operator and its right operand. Powers group from the right, and may have a sign. */
static wd_status parse_infix(parser *self, const infix *found) {
    int32_t left = last_term(self);
    advance(self);
    WD_TRY(parse_from(self, found->level == LEVEL_POWER ? LEVEL_SIGN : found->level + 1));
    int32_t right = last_term(self);
    WD_TRY(append_operation(self, found->operation, found->exchanges ? right : left,
                            found->exchanges ? left : right));
    return found->negates ? append_operation(self, WD_OP_NOT, last_term(self), -1) : WD_OK;
}

/* Reads an operand, and all operators after it that bind at least as tightly as `lowest`. */
static wd_status parse_from(parser *self, level lowest) {
    if (++self->depth > WD_MAX_FORMULA_DEPTH) {
        return refuse(self, "it is nested over 100 deep, which is the limit");
    }
    WD_TRY(parse_operand(self));
    for (bool compared = false;;) {
        const infix *found = infix_at(self);
        bool is_membership =
            spells(self->token, "in") || (spells(self->token, "not") && spells(peek(self), "in"));
        level next = found ? found->level : LEVEL_COMPARISON;
        if (!(found || is_membership) || next < lowest) {
            break;
        }
        if (compared && next == LEVEL_COMPARISON) {
            return refuse(self, "two comparisons meet; join them with 'and'");
        }
        compared = next == LEVEL_COMPARISON;
        WD_TRY(found ? parse_infix(self, found) : parse_membership(self));
    }
    self->depth--;
    return WD_OK;
}
/* NOLINTEND(misc-no-recursion) */

wd_status wd_formula_parse(wd_formula *formula, const char *text, const char *role, wd_place place,
                           wd_log *log) {
    *formula = (wd_formula){0};
    parser self = {.formula = formula,
                   .whole = wd_slice_of(text),
                   .rest = wd_slice_of(text),
                   .role = role,
                   .place = place,
                   .log = log};
    advance(&self);
    WD_TRY(parse_from(&self, LEVEL_OR));
    if (spells(self.token, ")")) {
        return refuse(&self, "this bracket was never opened");
    }
    if (self.token.kind != WD_TOKEN_END) {
        return refuse(&self, "an operator is needed, such as *, == or and; a column with a blank "
                             "or a sign in its name needs [ ] round it");
    }
    return WD_OK;
}

void wd_formula_release(wd_formula *formula) {
    free(formula->terms.items);
    wd_ids_release(&formula->texts);
}
