/* Printing. The text is that of printf's %.15g or %.17g. Result files are mostly numbers and printf
 * is slow, so numbers of everyday size get their digits from exact integer arithmetic. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>

#include "support/text/number.h"

enum {
    BRIEF_DIGITS = 15,
    FULL_DIGITS = 17,
    FRACTION_BITS = 52,
    EXPONENT_BIAS = 1023,
    LEAST_PLAIN_POWER = -4 /* of ten; printf gives smaller numbers an exponent */
};

__extension__ typedef unsigned __int128 uint128;

/* The sizes for which BRIEF_DIGITS have at most 22 decimals, so that their power of ten is a
 * double, and at least one. */
static const double LEAST_EVERYDAY = 0x1p-26;
static const double MOST_EVERYDAY = 1e14;

/* clang-format off */
static const uint64_t FIVES[] = {
    1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625,
    1220703125, 6103515625, 30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125,
    95367431640625, 476837158203125, 2384185791015625, 11920928955078125, 59604644775390625};
/* clang-format on */

static const uint64_t ZEROS = 0x3030303030303030; /* the text "00000000" */

/* Calls printf, and replaces the locale's decimal mark by a point. */
static wd_number_text format_by_printf(double value, int digits) {
    wd_number_text local;
    wd_number_text plain = {{0}};
    (void)snprintf(local.text, sizeof local.text, "%.*g", digits, value);
    size_t length = 0;
    for (const char *at = local.text; *at; at++) {
        if (wd_is_digit(*at) || *at == '-' || *at == '+' || *at == 'e') {
            plain.text[length++] = *at;
        } else if (length > 0 && plain.text[length - 1] != '.') {
            plain.text[length++] = '.'; /* the locale's mark, which may be several bytes */
        }
    }
    return plain;
}

/* The number significand * 2^exponent. */
typedef struct {
    uint64_t significand;
    int exponent;
} binary_number;

/* Returns the number times 10^decimals, rounded to the nearest whole number and on a tie to the
 * even one. As 10^d = 5^d 2^d, that is one exact product and a shift, which for everyday numbers is
 * to the right by 1 to 63 bits. */
static uint64_t scale(binary_number number, int decimals) {
    uint128 product = (uint128)number.significand * FIVES[decimals];
    int shift = (-number.exponent - decimals) & 63;
    uint64_t half = (UINT64_C(1) << shift) / 2;
    return (uint64_t)((product + (half - 1 + ((uint64_t)product >> shift & 1))) >> shift);
}

/* Returns the eight digits of a number below 10^8, one to a byte, with the first in the lowest.
 * Each step divides all parts at once: by 10^4, then by 100, then by 10. */
static uint64_t spread_digits(uint64_t whole) {
    uint64_t fours = whole / 10000 | whole % 10000 << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000F;
    return tens | (twos - 10 * tens) << 8;
}

/* Writes the FULL_DIGITS digits of a number that has as many, and returns their count without the
 * zeros at the end. */
static int put_digits(char *to, uint64_t whole) {
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the lowest byte is written first");
    uint64_t upper = whole / 100000000;
    uint64_t middle = spread_digits(upper % 100000000);
    uint64_t lower = spread_digits(whole % 100000000);
    *to = (char)('0' + upper / 100000000);
    memcpy(to + 1, &(uint64_t){middle + ZEROS}, sizeof middle);
    memcpy(to + 1 + sizeof middle, &(uint64_t){lower + ZEROS}, sizeof lower);
    if (lower != 0) {
        return FULL_DIGITS - __builtin_clzll(lower) / 8;
    }
    return middle != 0 ? FULL_DIGITS - 8 - __builtin_clzll(middle) / 8 : 1;
}

/* Writes FULL_DIGITS digits, of which the first stands for 10^power, as printf's %g does. */
static char *put_decimal(char *to, uint64_t whole, int power) {
    if (power < 0 && power >= LEAST_PLAIN_POWER) {
        memcpy(to, &ZEROS, sizeof ZEROS);
        to[1] = '.';
        to += 1 - power;
        return to + put_digits(to, whole);
    }
    int count = put_digits(to + 1, whole);
    int before_point = power < 0 ? 1 : power + 1;
    for (int i = 0; i < before_point; i++) {
        char digit = to[i + 1];
        to[i + 1] = '.';
        to[i] = digit;
    }
    to += count > before_point ? count + 1 : before_point;
    if (power >= 0) {
        return to;
    }
    const char exponent[] = {'e', '-', '0', (char)('0' - power)};
    memcpy(to, exponent, sizeof exponent);
    return to + sizeof exponent;
}

static char *put_everyday(char *to, double size) {
    uint64_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    const uint64_t leading_bit = UINT64_C(1) << FRACTION_BITS;
    int power_of_two = (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS;
    binary_number number = {(bits & (leading_bit - 1)) | leading_bit, power_of_two - FRACTION_BITS};

    /* 1233 / 4096 is log10(2). The estimate of the first digit's power may be one too low. */
    int power = (power_of_two + 4096) * 1233 / 4096 - 1233;
    power += scale(number, FULL_DIGITS - 1 - power) >= FIVES[FULL_DIGITS] << FULL_DIGITS;

    /* Both operands of the division are exact, so it gives what the brief text would be read as. */
    int decimals = BRIEF_DIGITS - 1 - power;
    uint64_t brief = scale(number, decimals);
    double unit = (double)(int64_t)FIVES[decimals] * (double)(1 << decimals);
    uint64_t whole =
        (double)(int64_t)brief / unit == size ? 100 * brief : scale(number, decimals + 2);
    if (whole == FIVES[FULL_DIGITS] << FULL_DIGITS) { /* it was rounded up to a power of ten */
        whole /= 10;
        power++;
    }
    return put_decimal(to, whole, power);
}

static char *put_by_printf(char *to, double value) {
    wd_number_text number = format_by_printf(value, BRIEF_DIGITS);
    double read_back = 0;
    if (!wd_parse_number(wd_slice_of(number.text), &read_back) || read_back != value) {
        number = format_by_printf(value, FULL_DIGITS);
    }
    memcpy(to, number.text, sizeof number.text);
    return to + strlen(number.text);
}

char *wd_put_number(char *to, double value) {
    double size = fabs(value);
    *to = '-';
    char *digits = signbit(value) ? to + 1 : to;
    if (size == 0) {
        *digits = '0';
        return digits + 1;
    }
    return size >= LEAST_EVERYDAY && size < MOST_EVERYDAY ? put_everyday(digits, size)
                                                          : put_by_printf(to, value);
}

wd_number_text wd_format_number(double value) {
    wd_number_text number = {{0}};
    *wd_put_number(number.text, value) = '\0';
    return number;
}
