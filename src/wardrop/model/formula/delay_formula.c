/* Divides a formula's terms into those that depend on the flow, which become the steps of a curve,
 * and the rest, which the one evaluator of formulas works out for each link. */
#include "model/formula/delay_formula.h"

#include <stdio.h>
#include <strings.h>

/* Sources of names that only a delay formula has. */
#define FLOW WD_SOURCE_OF(WD_LINK_COLUMNS)
#define PERIOD_CAPACITY WD_SOURCE_OF(WD_LINK_COLUMNS + 1)
#define PERIOD_HOURS WD_SOURCE_OF(WD_LINK_COLUMNS + 2)
#define OPPOSING WD_SOURCE_OF(WD_LINK_COLUMNS + 3)
#define OPPOSING_RATIO WD_SOURCE_OF(WD_LINK_COLUMNS + 4)

/* Returns the source of a word that is none of a link's own columns, or WD_NO_SOURCE. */
static int32_t source_of_word(wd_slice name) {
    static const struct {
        const char *word;
        int32_t source;
    } WORDS[] = {{"flow", FLOW},
                 {"period_hours", PERIOD_HOURS},
                 {"opposing", OPPOSING},
                 {"opposing_ratio", OPPOSING_RATIO}};
    for (size_t i = 0; i < WD_COUNT(WORDS); i++) {
        if (wd_slice_length(name) == strlen(WORDS[i].word) &&
            strncasecmp(name.start, WORDS[i].word, wd_slice_length(name)) == 0) {
            return WORDS[i].source;
        }
    }
    return WD_NO_SOURCE;
}

bool wd_is_delay_word(wd_slice name) {
    return source_of_word(name) != WD_NO_SOURCE;
}

/* The words of a delay formula mean the same in any letter case. Only brackets reach a file's
 * column of such a name, as in [CAPACITY]. */
static wd_status resolve(wd_delay_formula *self, wd_term *term, wd_place place, wd_log *log) {
    wd_slice name = wd_slice_of(wd_term_text(&self->formula, term));
    wd_rows links = wd_links_as_rows(self->network);
    wd_link_column own = wd_link_column_named(name);
    bool is_attribute = term->bracketed && wd_ids_find(&links.columns->names, name) >= 0;
    if (is_attribute) {
        term->source = wd_attribute_find(links.columns, name);
    } else if (wd_is_delay_word(name)) {
        term->source = source_of_word(name);
    } else if (own == WD_COLUMN_TIME || own == WD_COLUMN_CAPACITY) {
        term->source = own == WD_COLUMN_TIME ? WD_SOURCE_OF(WD_COLUMN_TIME) : PERIOD_CAPACITY;
    } else {
        return wd_rows_require(links, name, "formula", place, &term->source, log);
    }
    return WD_OK;
}

/* What compiling has made of a term. */
typedef struct {
    int32_t operand; /* its step, or the constant of an opposing flow */
    size_t visits;   /* the steps that evaluating it may take; 0 if it depends on no flow */
} compiled_term;

/* Sets *operand to a term's step, or to a new constant for it. */
static wd_status operand_for(wd_delay_formula *self, const compiled_term *done, int32_t term,
                             bool is_condition, int32_t *operand) {
    *operand = done[term].visits > 0 ? done[term].operand : -1 - (int32_t)self->constants.count;
    if (done[term].visits == 0 &&
        !WD_PUSH(self->constants, (wd_curve_constant){term, is_condition})) {
        return WD_ERROR_MEMORY;
    }
    return WD_OK;
}

/* All terms that name one opposing flow share a constant. */
static wd_status compile_opposing(wd_delay_formula *self, size_t index, compiled_term *done) {
    int32_t *constant =
        &self->opposing_constants[self->formula.terms.items[index].source == OPPOSING_RATIO];
    if (*constant < 0) {
        *constant = (int32_t)self->constants.count;
        if (!WD_PUSH(self->constants, (wd_curve_constant){(int32_t)index, false})) {
            return WD_ERROR_MEMORY;
        }
    }
    done[index] = (compiled_term){-1 - *constant, 1};
    return WD_OK;
}

static wd_status compile_term(wd_delay_formula *self, size_t index, compiled_term *done) {
    const wd_term *term = &self->formula.terms.items[index];
    if (term->operation == WD_OP_NAME &&
        (term->source == OPPOSING || term->source == OPPOSING_RATIO)) {
        return compile_opposing(self, index, done);
    }
    size_t visits = term->operation == WD_OP_NAME && term->source == FLOW;
    for (size_t i = 0; i < WD_MAX_OPERANDS && term->operands[i] >= 0; i++) {
        visits += done[term->operands[i]].visits;
    }
    if (visits == 0) {
        done[index] = (compiled_term){-1, 0};
        return WD_OK;
    }
    wd_curve_step step = {.operation = term->operation};
    for (size_t i = 0; i < WD_MAX_OPERANDS && term->operands[i] >= 0; i++) {
        bool is_condition = term->operation == WD_OP_AND || term->operation == WD_OP_OR ||
                            (term->operation == WD_OP_IF && i == 0);
        WD_TRY(operand_for(self, done, term->operands[i], is_condition, &step.operands[i]));
    }
    done[index] =
        (compiled_term){(int32_t)self->steps.count, visits + (term->operation != WD_OP_NAME)};
    return WD_PUSH(self->steps, step) ? WD_OK : WD_ERROR_MEMORY;
}

static wd_status compile_terms(wd_delay_formula *self, compiled_term *done, wd_place place,
                               wd_log *log) {
    size_t count = self->formula.terms.count;
    for (size_t i = 0; i < count; i++) {
        if (self->formula.terms.items[i].operation == WD_OP_NAME) {
            WD_TRY(resolve(self, &self->formula.terms.items[i], place, log));
        }
        WD_TRY(compile_term(self, i, done));
        if (done[i].visits > WD_MAX_CURVE_STEPS) {
            return WD_REFUSE(log, place,
                             "over %d operations of the formula depend on the flow, which is the "
                             "limit; give each kind of link a formula of its own",
                             WD_MAX_CURVE_STEPS);
        }
    }
    return operand_for(self, done, (int32_t)count - 1, false, &self->root);
}

wd_status wd_delay_formula_compile(wd_delay_formula *self, const wd_network *network,
                                   const char *text, wd_place place, wd_log *log) {
    *self = (wd_delay_formula){.network = network, .text = text, .opposing_constants = {-1, -1}};
    WD_TRY(wd_formula_parse(&self->formula, text, "formula", place, log));
    self->values = WD_NEW(wd_value, self->formula.terms.count);
    compiled_term *done = WD_NEW(compiled_term, self->formula.terms.count);
    wd_status status =
        self->values && done ? compile_terms(self, done, place, log) : WD_ERROR_MEMORY;
    free(done);
    return status;
}

void wd_delay_formula_release(wd_delay_formula *self) {
    wd_formula_release(&self->formula);
    free(self->values);
    free(self->steps.items);
    free(self->constants.items);
}

typedef struct {
    const wd_network *network;
    size_t link;
    double hours;
    int32_t replaced; /* the source of the name that stands for `value`; FLOW if there is none */
    double value;
    wd_opposing opposing;
} link_reader;

static wd_value read_name(const void *state, int32_t source) {
    const link_reader *reader = state;
    if (source == FLOW) {
        return wd_number_value(NAN);
    }
    if (source == reader->replaced) {
        return wd_number_value(reader->value);
    }
    if (source == OPPOSING || source == OPPOSING_RATIO) {
        return wd_number_value(source == OPPOSING ? reader->opposing.flow : reader->opposing.ratio);
    }
    if (source == PERIOD_HOURS) {
        return wd_number_value(reader->hours);
    }
    if (source == PERIOD_CAPACITY) {
        double capacity = reader->network->links.items[reader->link].delay.capacity;
        return wd_number_value(capacity > 0 ? capacity * reader->hours : INFINITY);
    }
    return wd_rows_value(wd_links_as_rows(reader->network), source, reader->link);
}

static wd_link_curve make_curve(wd_delay_formula *self, link_reader reader, double *constants) {
    (void)wd_formula_evaluate(&self->formula, read_name, &reader, self->values);
    for (size_t i = 0; i < self->constants.count; i++) {
        wd_curve_constant constant = self->constants.items[i];
        wd_value value = self->values[constant.term];
        constants[i] = constant.is_condition && wd_value_is_empty(value) ? 0 : value.number;
    }
    return (wd_link_curve){self->steps.items, constants, self->root};
}

wd_link_curve wd_delay_formula_curve(wd_delay_formula *self, size_t link, double hours,
                                     double *constants) {
    return wd_delay_formula_curve_opposed(self, link, hours, (wd_opposing){0, 0}, constants);
}

wd_link_curve wd_delay_formula_curve_opposed(wd_delay_formula *self, size_t link, double hours,
                                             wd_opposing opposing, double *constants) {
    return make_curve(self, (link_reader){self->network, link, hours, FLOW, NAN, opposing},
                      constants);
}

wd_link_curve wd_delay_formula_curve_with(wd_delay_formula *self, size_t link, double hours,
                                          wd_link_column column, double value, double *constants) {
    link_reader reader = {self->network, link, hours, WD_SOURCE_OF(column), value, {0, 0}};
    if (column == WD_COLUMN_CAPACITY) {
        reader.replaced = PERIOD_CAPACITY;
        reader.value *= hours;
    }
    return make_curve(self, reader, constants);
}

wd_status wd_delay_formula_refuse(const wd_delay_formula *self, size_t link, wd_curve_fault fault,
                                  wd_log *log) {
    const wd_network *network = self->network;
    size_t line = network->links.items[link].line;
    wd_place place = {line > 0 ? network->file.path : NULL, line};
    char what[120] = "gives no finite time";
    if (fault.kind == WD_CURVE_NEGATIVE) {
        (void)snprintf(what, sizeof what, "gives the negative time %.6g", fault.time);
    } else if (fault.kind == WD_CURVE_FALLS) {
        (void)snprintf(what, sizeof what, "falls from a time of %.6g to %.6g", fault.earlier_time,
                       fault.time);
    }
    return WD_REFUSE(
        log, place,
        "on link %s, the delay formula \"%.300s\" %s at a flow of %.6g%s. It must give "
        "a time that does not fall, for any flow up to all the trips",
        wd_network_link_id(network, link), self->text, what, fault.flow,
        wd_list_cells(&self->formula, self->values).text);
}

/* Whether the file's column differs on some link from what the formula's word stands for. */
static bool differs(const wd_network *network, int32_t attribute, wd_link_column own) {
    for (size_t link = 0; link < network->links.count; link++) {
        double given = wd_attribute_value(&network->attributes, attribute, link).number;
        if (given > 0 && given != wd_link_value(network, link, own).number) {
            return true;
        }
    }
    return false;
}

/* Warns of a word such as CAPACITY that is also how the file spells a column with other values. */
static void warn_of_hidden_columns(const wd_delay_formula *self, wd_place place, wd_log *log) {
    bool warned[WD_LINK_COLUMNS] = {false};
    for (size_t i = 0; i < self->formula.terms.count; i++) {
        const wd_term *term = &self->formula.terms.items[i];
        if (term->operation != WD_OP_NAME || term->bracketed) {
            continue;
        }
        const char *name = wd_term_text(&self->formula, term);
        wd_link_column own = wd_link_column_named(wd_slice_of(name));
        int32_t attribute = wd_ids_find(&self->network->attributes.names, wd_slice_of(name));
        if ((own == WD_COLUMN_TIME || own == WD_COLUMN_CAPACITY) && attribute >= 0 &&
            !warned[own] && strcmp(name, WD_LINK_COLUMN_NAMES[own]) != 0 &&
            differs(self->network, attribute, own)) {
            warned[own] = true;
            wd_warn(log, place,
                    "in a delay formula, %s is the link's own %s, which is not the file's column "
                    "of that name; write %s for the one, or [%s] for the other",
                    name, WD_LINK_COLUMN_NAMES[own], WD_LINK_COLUMN_NAMES[own], name);
        }
    }
}

/* Likewise for the words that a link has no value of its own for. `flow` is too common a column,
 * and too plain a word, to warn of. */
static void warn_of_columns_behind_words(const wd_delay_formula *self, wd_place place,
                                         wd_log *log) {
    for (size_t i = 0; i < self->formula.terms.count; i++) {
        const wd_term *term = &self->formula.terms.items[i];
        if (term->operation != WD_OP_NAME || term->source > PERIOD_HOURS) {
            continue;
        }
        const char *name = wd_term_text(&self->formula, term);
        int32_t attribute = wd_attribute_find(&self->network->attributes, wd_slice_of(name));
        if (attribute >= 0) {
            wd_warn(log, place,
                    "in a delay formula, %s is worked out by the run, and is not the links' column "
                    "of that name; write [%s] for the column",
                    name, wd_attribute_name(&self->network->attributes, attribute));
            return;
        }
    }
}

wd_status wd_network_add_delay_formula(wd_network *network, const char *text, wd_place place,
                                       int32_t *formula, wd_log *log) {
    int32_t number = wd_ids_find(&network->delay_formulas, wd_slice_of(text));
    wd_delay_formula compiled = {0};
    wd_status status = WD_OK;
    if (number < 0) {
        WD_TRY_OR_CLEAN_UP(wd_delay_formula_compile(&compiled, network, text, place, log));
        warn_of_hidden_columns(&compiled, place, log);
        warn_of_columns_behind_words(&compiled, place, log);
        wd_attributes_note_use(&network->attributes, &compiled.formula);
        WD_TRY_OR_CLEAN_UP(wd_ids_add(&network->delay_formulas, wd_slice_of(text), &number));
    }
    *formula = number + 1;
cleanup:
    wd_delay_formula_release(&compiled);
    return status;
}

/* Returns d if multiplying flow and capacity by any k multiplies a term by k ^ d, and NaN if its
 * form does not show that. `degrees` has those of the earlier terms. */
static double degree_of(const wd_formula *formula, const wd_term *term, const double *degrees) {
    double of[WD_MAX_OPERANDS];
    for (size_t i = 0; i < WD_MAX_OPERANDS; i++) {
        of[i] = term->operands[i] >= 0 ? degrees[term->operands[i]] : 0;
    }
    switch (term->operation) {
    case WD_OP_NAME:
        return term->source == FLOW || term->source == PERIOD_CAPACITY;
    case WD_OP_MULTIPLY:
        return of[0] + of[1];
    case WD_OP_DIVIDE:
        return of[0] - of[1];
    case WD_OP_ADD:
    case WD_OP_SUBTRACT:
    case WD_OP_MIN:
    case WD_OP_MAX:
        return of[0] == of[1] ? of[0] : NAN;
    case WD_OP_LESS:
    case WD_OP_AT_MOST:
        return of[0] == of[1] ? 0 : NAN;
    case WD_OP_POWER:
        if (formula->terms.items[term->operands[1]].operation == WD_OP_NUMBER) {
            return of[0] * formula->terms.items[term->operands[1]].number;
        }
        break;
    default:
        break;
    }
    return of[0] == 0 && of[1] == 0 && of[2] == 0 ? 0 : NAN;
}

static wd_status find_whether_only_ratio(const wd_formula *formula, bool *only_ratio) {
    double *degrees = WD_NEW(double, formula->terms.count);
    if (!degrees) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < formula->terms.count; i++) {
        degrees[i] = degree_of(formula, &formula->terms.items[i], degrees);
        *only_ratio = degrees[i] == 0;
    }
    free(degrees);
    return WD_OK;
}

wd_status wd_find_delay_inputs(const wd_network *network, int32_t formula,
                               wd_delay_inputs *inputs) {
    wd_delay_formula compiled;
    wd_status status = wd_delay_formula_compile(
        &compiled, network, wd_ids_text(&network->delay_formulas, formula - 1), WD_NOWHERE, NULL);
    *inputs = (wd_delay_inputs){.flow = false};
    if (status == WD_OK) {
        status = find_whether_only_ratio(&compiled.formula, &inputs->only_ratio);
    }
    for (size_t i = 0; status == WD_OK && i < compiled.formula.terms.count; i++) {
        const wd_term *term = &compiled.formula.terms.items[i];
        if (term->operation != WD_OP_NAME) {
            continue;
        }
        if (term->source >= 0) {
            wd_link_column own =
                wd_link_column_named(wd_slice_of(wd_term_text(&compiled.formula, term)));
            if (own != WD_LINK_COLUMNS) {
                inputs->file_columns[own] = true;
            }
        } else if (term->source == FLOW) {
            inputs->flow = true;
        } else if (term->source == PERIOD_CAPACITY) {
            inputs->columns[WD_COLUMN_CAPACITY] = true;
        } else if (term->source > FLOW) {
            inputs->columns[WD_SOURCE_OF(0) - term->source] = true;
        }
    }
    wd_delay_formula_release(&compiled);
    return status;
}
