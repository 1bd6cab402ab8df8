/* The part of xml.h that reads attributes as numbers, flags and choices. */
#include "formats/common/xml.h"
#include "support/suggest.h"
#include "support/text/number.h"

const char *wd_xml_text(const wd_element *element, const char *name) {
    for (size_t i = 0; element->rule->attributes[i]; i++) {
        if (element->values[i] && strcmp(element->rule->attributes[i], name) == 0) {
            return element->values[i];
        }
    }
    return NULL;
}

wd_slice wd_xml_slice(const wd_element *element, const char *name) {
    const char *text = wd_xml_text(element, name);
    return wd_slice_of(text ? text : "");
}

bool wd_xml_is_empty(const wd_element *element, const char *name) {
    for (size_t i = 0; element->rule->attributes[i]; i++) {
        if (strcmp(element->rule->attributes[i], name) == 0) {
            return (element->empty >> i) & 1U;
        }
    }
    return false;
}

/* Refuses an attribute that is given and is not `what` it must be. */
static wd_status refuse_unless(bool holds, const wd_element *element, const char *name,
                               const char *what) {
    const char *text = wd_xml_text(element, name);
    if (!holds && text) {
        return WD_REFUSE(element->log, element->place, "%s is '%.60s'; it must be %s", name, text,
                         what);
    }
    return WD_OK;
}

wd_status wd_xml_number(const wd_element *element, const char *name, double *value) {
    const char *text = wd_xml_text(element, name);
    return refuse_unless(text && wd_parse_number(wd_slice_of(text), value), element, name,
                         "a finite number, with a decimal point and no unit");
}

wd_status wd_xml_amount(const wd_element *element, const char *name, double *value) {
    WD_TRY(wd_xml_number(element, name, value));
    return refuse_unless(*value >= 0, element, name, "0 or more");
}

wd_status wd_xml_positive(const wd_element *element, const char *name, double *value) {
    WD_TRY(wd_xml_number(element, name, value));
    return refuse_unless(*value > 0, element, name, "more than 0");
}

wd_status wd_xml_flag(const wd_element *element, const char *name, bool *value) {
    const char *text = wd_xml_text(element, name);
    if (!text) {
        return WD_OK;
    }
    *value = strcmp(text, "true") == 0 || strcmp(text, "1") == 0;
    return refuse_unless(*value || strcmp(text, "false") == 0 || strcmp(text, "0") == 0, element,
                         name, "true or false");
}

wd_status wd_xml_clock(const wd_element *element, const char *name, double *seconds) {
    wd_slice text = wd_xml_slice(element, name);
    return refuse_unless(wd_slice_is_empty(text) || wd_slice_equals(text, "undefined") ||
                             wd_parse_clock(text, seconds),
                         element, name, "seconds, or a time such as 07:30:00");
}

/* Sets *value to the i for which name_of(i) is the word, or refuses that as an unknown `what`. */
static wd_status find_choice(const wd_element *element, const char *what, wd_slice word,
                             const char *(*name_of)(unsigned), unsigned *value) {
    for (unsigned choice = 0; name_of(choice); choice++) {
        if (wd_slice_equals(word, name_of(choice))) {
            *value = choice;
            return WD_OK;
        }
    }
    wd_suggestion suggestion = {.typed = word};
    for (unsigned choice = 0; name_of(choice); choice++) {
        wd_consider(&suggestion, name_of(choice));
    }
    wd_record_unknown(element->log, element->place, &suggestion, what);
    return WD_ERROR_INPUT;
}

wd_status wd_xml_choice(const wd_element *element, const char *name,
                        const char *(*name_of)(unsigned), unsigned *value) {
    const char *text = wd_xml_text(element, name);
    return text ? find_choice(element, name, wd_slice_of(text), name_of, value) : WD_OK;
}

wd_status wd_xml_choices(const wd_element *element, const char *name, const char *what,
                         const char *(*name_of)(unsigned), unsigned *bits) {
    if (!wd_xml_text(element, name)) {
        return WD_OK;
    }
    wd_slice words = wd_xml_slice(element, name);
    *bits = 0;
    do {
        unsigned choice = 0;
        WD_TRY(find_choice(element, what, wd_slice_cut_word(&words), name_of, &choice));
        *bits |= 1U << choice;
        wd_slice_skip_blanks(&words);
    } while (!wd_slice_is_empty(words));
    return WD_OK;
}

wd_status wd_xml_check_version(const wd_element *element) {
    const char *text = wd_xml_text(element, "version");
    return refuse_unless(text && strcmp(text, "1") == 0, element, "version",
                         "1: a later one needs a newer Wardrop");
}

wd_status wd_xml_exclusive(const wd_element *element, const char *one, const char *other) {
    if (wd_xml_text(element, one) && wd_xml_text(element, other)) {
        return WD_REFUSE(element->log, element->place, "<%s> takes %s or %s, not both",
                         element->rule->name, one, other);
    }
    return WD_OK;
}
