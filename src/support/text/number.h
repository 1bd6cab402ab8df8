/* Numbers to and from text, exactly and whatever the locale. Readers and writers use these in place
 * of strtod and printf, which follow the locale of the program that calls the library. */
#ifndef WD_SUPPORT_TEXT_NUMBER_H
#define WD_SUPPORT_TEXT_NUMBER_H

#include "support/slice.h"

/* Returns whether all of `text` is one finite decimal number, such as -1.5 or 2e+006, and if so
 * sets *value to the nearest double. Blanks are not allowed, and -0 reads as 0. */
bool wd_parse_number(wd_slice text, double *value);

/* The quick part of wd_parse_number, for readers that need not find a number's end first. If `text`
 * begins with a number that one pass can convert, as most of up to 19 digits are, cuts that off,
 * sets *value and returns true. The caller checks what follows, and else uses wd_parse_number. */
bool wd_cut_plain_number(wd_slice *text, double *value);

/* Returns whether all of `text` is a whole number from `least` to `most`, in any spelling such as
 * 1e3. Sets *value to it, or else to 0. `most` must be below 2^53. */
bool wd_parse_whole(wd_slice text, size_t least, size_t most, size_t *value);

enum {
    WD_MAX_ID_DIGITS = 19 /* so that every id fits in 64 bits */
};

/* Gives a numeric id its one spelling. If the field is a whole number of up to WD_MAX_ID_DIGITS
 * digits, such as 007 or 7.0, narrows it to its digits without leading zeros and returns true. */
bool wd_tidy_whole(wd_slice *field);

/* Returns whether all of `text` is a time, as plain seconds, h:m or h:m:s, and if so sets *seconds.
 * Hours may pass 24. */
bool wd_parse_clock(wd_slice text, double *seconds);

/* A string that is returned by value, for use as wd_format_number(x).text within one call. */
typedef struct {
    char text[32];
} wd_number_text;

/* Returns text that reads back as the same number, which must be finite. It has up to 15
 * significant digits where those suffice, and else 17. */
wd_number_text wd_format_number(double value);

/* Writes the text of wd_format_number without a terminator, and returns its end. There must be
 * room for a wd_number_text, and all of that may be overwritten. */
char *wd_put_number(char *to, double value);

#endif
