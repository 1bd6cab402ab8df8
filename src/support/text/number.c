/* Parsing. A number is first split into its digits and a power of ten. Most have few enough digits
 * for one exact multiplication or division (Clinger, "How to read floating point numbers
 * accurately", 1990), in a double or a long double, and the rest go to strtod. */
#include "support/text/number.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    EXACT_DIGITS = 15,    /* any whole number of this length is a double */
    MAX_EXACT_POWER = 22, /* and so are the powers of ten up to here */
    LONG_DIGITS = 19,     /* any whole number of this length fits in 64 bits */
    MAX_DIGITS = 780,     /* later digits cannot change a double by being more than non-zero */
    MAX_EXPONENT = 1000000
};

static const double POWERS[MAX_EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* The number `digits` times ten to the `exponent`. */
typedef struct {
    char digits[MAX_DIGITS + 24]; /* without leading zeros; with room for an exponent after them */
    int count;
    long exponent;
} decimal;

/* Cuts off a sign if there is one, and returns whether it was a minus. */
static bool take_sign(wd_slice *text) {
    bool negative = wd_slice_starts_with(*text, '-');
    if (negative || wd_slice_starts_with(*text, '+')) {
        text->start++;
    }
    return negative;
}

/* Cuts off digits with at most one point among them, and returns whether there were any. Digits
 * past MAX_DIGITS only keep the last stored one from being zero, which settles a tie in
 * rounding. */
static bool take_digits(wd_slice *text, decimal *number) {
    bool seen_digit = false;
    bool seen_point = false;
    for (; text->start < text->end; text->start++) {
        char letter = *text->start;
        if (letter == '.' && !seen_point) {
            seen_point = true;
            continue;
        }
        if (!wd_is_digit(letter)) {
            break;
        }
        seen_digit = true;
        number->exponent -= seen_point;
        if (number->count == MAX_DIGITS) {
            number->exponent++;
            if (letter != '0') {
                number->digits[MAX_DIGITS - 1] = letter;
            }
        } else if (number->count > 0 || letter != '0') {
            number->digits[number->count++] = letter;
        }
    }
    return seen_digit;
}

/* Cuts off an exponent if there is one. Returns false for an 'e' without digits. */
static bool take_exponent(wd_slice *text, decimal *number) {
    if (wd_slice_is_empty(*text) || wd_lower(*text->start) != 'e') {
        return true;
    }
    text->start++;
    bool negative = take_sign(text);
    const char *first = text->start;
    long exponent = 0;
    for (; text->start < text->end && wd_is_digit(*text->start); text->start++) {
        exponent = exponent < MAX_EXPONENT ? 10 * exponent + (*text->start - '0') : exponent;
    }
    number->exponent += negative ? -exponent : exponent;
    return text->start > first;
}

static uint64_t whole_of(const decimal *number) {
    uint64_t whole = 0;
    for (int i = 0; i < number->count; i++) {
        whole = 10 * whole + (uint64_t)(number->digits[i] - '0');
    }
    return whole;
}

/* Converts the 17 or 19 digits that programs write, where a long double holds them exactly. The
 * result is then rounded twice, which can only go wrong if the first rounding lands halfway between
 * two doubles. Returns false in that case, and if the number does not fit. */
static bool convert_in_long_double(const decimal *number, double *value) {
    if ((LDBL_MANT_DIG != 64 && LDBL_MANT_DIG != 113) || number->count > LONG_DIGITS ||
        labs(number->exponent) > MAX_EXACT_POWER) {
        return false;
    }
    long double whole = (long double)whole_of(number);
    long double wide =
        number->exponent < 0 ? whole / POWERS[-number->exponent] : whole * POWERS[number->exponent];
    *value = (double)wide;
    /* From halfway, the same distance again leads to the next double. No distance at all is left to
     * strtod too, since that is what a processor set to round long doubles short would give. */
    long double mirrored = wide + (wide - *value);
    return (double)mirrored != mirrored;
}

static double to_double(decimal *number) {
    while (number->count > EXACT_DIGITS && number->digits[number->count - 1] == '0') {
        number->count--;
        number->exponent++;
    }
    if (number->count == 0) {
        return 0;
    }
    if (number->count <= EXACT_DIGITS && labs(number->exponent) <= MAX_EXACT_POWER) {
        /* Both operands are exact, so the one rounding is the right one. */
        double whole = (double)whole_of(number);
        return number->exponent < 0 ? whole / POWERS[-number->exponent]
                                    : whole * POWERS[number->exponent];
    }
    double value = 0;
    if (convert_in_long_double(number, &value)) {
        return value;
    }
    /* Without a decimal point, strtod does not depend on the locale. */
    (void)snprintf(number->digits + number->count, sizeof number->digits - (size_t)number->count,
                   "e%ld", number->exponent);
    return strtod(number->digits, NULL);
}

bool wd_cut_plain_number(wd_slice *text, double *value) {
    static const double SIGNS[] = {1, -1};
    /* Signs come at random in data, so no branch depends on one. */
    bool negative = wd_slice_starts_with(*text, '-');
    const char *first = text->start + negative;
    const char *at = first;
    uint64_t whole = 0;
    for (; at < text->end && wd_is_digit(*at); at++) {
        whole = 10 * whole + (uint64_t)(*at - '0');
    }
    size_t digits = (size_t)(at - first);
    size_t decimals = 0;
    if (at < text->end && *at == '.') {
        for (first = ++at; at < text->end && wd_is_digit(*at); at++) {
            whole = 10 * whole + (uint64_t)(*at - '0');
        }
        decimals = (size_t)(at - first);
    }
    if (digits + decimals == 0 || digits + decimals > EXACT_DIGITS) {
        return false;
    }
    /* Adding 0 turns -0 into 0. */
    *value = SIGNS[negative] * (double)(int64_t)whole / POWERS[decimals] + 0.0;
    text->start = at;
    return true;
}

bool wd_parse_number(wd_slice text, double *value) {
    wd_slice rest = text;
    double plain = 0;
    if (wd_cut_plain_number(&rest, &plain) && wd_slice_is_empty(rest)) {
        *value = plain;
        return true;
    }
    decimal number;
    number.count = 0;
    number.exponent = 0;
    bool negative = take_sign(&text);
    if (!take_digits(&text, &number) || !take_exponent(&text, &number) ||
        !wd_slice_is_empty(text)) {
        return false;
    }
    double size = to_double(&number);
    *value = negative && size > 0 ? -size : size;
    return isfinite(size);
}

bool wd_parse_whole(wd_slice text, size_t least, size_t most, size_t *value) {
    double number = 0;
    bool valid = wd_parse_number(text, &number) && number == floor(number) &&
                 number >= (double)least && number <= (double)most;
    *value = valid ? (size_t)number : 0;
    return valid;
}

bool wd_tidy_whole(wd_slice *field) {
    wd_slice digits = {field->start, field->start};
    while (digits.end < field->end && wd_is_digit(*digits.end)) {
        digits.end++;
    }
    wd_slice tail = {digits.end, field->end};
    if (wd_slice_starts_with(tail, '.')) { /* as in 7.0, from a column of floats */
        do {
            tail.start++;
        } while (wd_slice_starts_with(tail, '0'));
    }
    while (wd_slice_length(digits) > 1 && *digits.start == '0') {
        digits.start++;
    }
    if (wd_slice_is_empty(digits) || !wd_slice_is_empty(tail) ||
        wd_slice_length(digits) > WD_MAX_ID_DIGITS) {
        return false;
    }
    *field = digits;
    return true;
}

bool wd_parse_clock(wd_slice text, double *seconds) {
    double unit = memchr(text.start, ':', wd_slice_length(text)) ? 3600 : 1;
    for (*seconds = 0; unit >= 1;) {
        const char *colon = memchr(text.start, ':', wd_slice_length(text));
        double part = 0;
        if (!wd_parse_number((wd_slice){text.start, colon ? colon : text.end}, &part) || part < 0) {
            return false;
        }
        *seconds += unit * part;
        if (!colon) {
            return isfinite(*seconds);
        }
        text.start = colon + 1;
        unit /= 60;
    }
    return false;
}
