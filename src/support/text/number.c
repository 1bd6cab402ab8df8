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
    SHORT_DIGITS = 19,    /* any whole number of this length fits in 64 bits */
    MAX_EXACT_POWER = 22, /* the powers of ten up to here are doubles */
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
    /* Locals stay in registers, which fields would not, as storing a char might change them. */
    wd_slice rest = *text;
    const char *point = NULL;
    int count = 0;
    long dropped = 0;
    for (; rest.start < rest.end; rest.start++) {
        char letter = *rest.start;
        if (!wd_is_digit(letter)) {
            if (letter != '.' || point) {
                break;
            }
            point = rest.start;
        } else if (count < MAX_DIGITS) {
            number->digits[count] = letter;
            count += count > 0 || letter != '0';
        } else {
            dropped++;
            if (letter != '0') {
                number->digits[MAX_DIGITS - 1] = letter;
            }
        }
    }
    bool seen_digit = rest.start - text->start > (point != NULL);
    number->count = count;
    number->exponent = dropped - (point ? rest.start - point - 1 : 0);
    *text = rest;
    return seen_digit;
}

/* Cuts off an exponent if there is one, and adds it to *total. Returns false for an 'e' without
 * digits. */
static inline bool take_exponent(wd_slice *text, long *total) {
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
    *total += negative ? -exponent : exponent;
    return text->start > first;
}

/* Cuts off digits, and appends them to *whole, which wraps round if there are too many. Returns how
 * many there were. */
static inline long take_whole(wd_slice *text, uint64_t *whole) {
    const char *first = text->start;
    for (; text->start < text->end && wd_is_digit(*text->start); text->start++) {
        *whole = 10 * *whole + (uint64_t)(*text->start - '0');
    }
    return text->start - first;
}

/* Sets *value to the double nearest to `whole` times ten to the `exponent`, if one operation on
 * exact operands gives it, and returns whether it does. The 17 or 19 digits that programs write
 * need a long double. They are then rounded twice, which can only go wrong if the first rounding
 * lands halfway between two doubles. */
static inline bool scale_exactly(uint64_t whole, long exponent, double *value) {
    if (labs(exponent) > MAX_EXACT_POWER) {
        return false;
    }
    double power = POWERS[labs(exponent)];
    if (whole >> DBL_MANT_DIG == 0) {
        *value = exponent <= 0 ? (double)whole / power : (double)whole * power;
        return true;
    }
    long double wide = exponent <= 0 ? (long double)whole / power : (long double)whole * power;
    *value = (double)wide;
    /* From halfway, the same distance again leads to the next double. No distance at all is refused
     * too, since that is what a processor set to round long doubles short would give. */
    long double mirrored = wide + (wide - *value);
    return (LDBL_MANT_DIG == 64 || LDBL_MANT_DIG == 113) && (double)mirrored != mirrored;
}

static double to_double(decimal *number) {
    while (number->count > DBL_DIG && number->digits[number->count - 1] == '0') {
        number->count--;
        number->exponent++;
    }
    if (number->count == 0) {
        return 0;
    }
    wd_slice digits = {number->digits, number->digits + number->count};
    uint64_t whole = 0;
    double value = 0;
    if (take_whole(&digits, &whole) <= SHORT_DIGITS &&
        scale_exactly(whole, number->exponent, &value)) {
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
    wd_slice rest = {text->start + negative, text->end};
    uint64_t whole = 0;
    long digits = take_whole(&rest, &whole);
    long exponent = 0;
    if (wd_slice_starts_with(rest, '.')) {
        rest.start++;
        exponent = -take_whole(&rest, &whole);
        digits -= exponent;
    }
    double size = 0;
    if (digits == 0 || digits > SHORT_DIGITS || !take_exponent(&rest, &exponent) ||
        !scale_exactly(whole, exponent, &size)) {
        return false;
    }
    *value = SIGNS[negative] * size + 0.0; /* adding 0 turns -0 into 0 */
    text->start = rest.start;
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
    bool negative = take_sign(&text);
    if (!take_digits(&text, &number) || !take_exponent(&text, &number.exponent) ||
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
