#include "text/json.h"

#include <math.h>

#include "text/number.h"

/* The length of the well-formed UTF-8 character at `text`, or 0. */
static int character_length(const unsigned char *text) {
    static const unsigned LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text[0] < 0x80) {
        return 1;
    }
    if (text[0] < 0xC0 || text[0] >= 0xF8) {
        return 0;
    }
    int length = 2 + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    unsigned code = text[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (text[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= LEAST[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

static void print_string(FILE *stream, const char *text) {
    fputc('"', stream);
    while (*text) {
        int length = character_length((const unsigned char *)text);
        if (length == 0) {
            fputs("\\ufffd", stream);
        } else if (*text == '"' || *text == '\\') {
            fprintf(stream, "\\%c", *text);
        } else if ((unsigned char)*text < ' ') {
            fprintf(stream, "\\u%04x", (unsigned)*text);
        } else {
            fprintf(stream, "%.*s", length, text);
        }
        text += length > 0 ? length : 1;
    }
    fputc('"', stream);
}

static void print_key(wd_json *json, const char *key) {
    fprintf(json->stream, "%s\n%*s", json->has_members ? "," : "", 2 * json->depth, "");
    print_string(json->stream, key);
    fputs(": ", json->stream);
    json->has_members = true;
}

void wd_json_begin(wd_json *json, const char *key) {
    if (key) {
        print_key(json, key);
    }
    fputc('{', json->stream);
    json->depth++;
    json->has_members = false;
}

void wd_json_end(wd_json *json) {
    json->depth--;
    json->has_members = true;
    fprintf(json->stream, "\n%*s}%s", 2 * json->depth, "", json->depth == 0 ? "\n" : "");
}

void wd_json_text(wd_json *json, const char *key, const char *text) {
    print_key(json, key);
    if (text) {
        print_string(json->stream, text);
    } else {
        fputs("null", json->stream);
    }
}

static void print_number(FILE *stream, double value) {
    fputs(isfinite(value) ? wd_format_number(value).text : "null", stream);
}

void wd_json_number(wd_json *json, const char *key, double value) {
    print_key(json, key);
    print_number(json->stream, value);
}

void wd_json_numbers(wd_json *json, const char *key, const double *values, size_t count) {
    print_key(json, key);
    fputc('[', json->stream);
    for (size_t i = 0; i < count; i++) {
        fputs(i > 0 ? ", " : "", json->stream);
        print_number(json->stream, values[i]);
    }
    fputc(']', json->stream);
}

void wd_json_boolean(wd_json *json, const char *key, bool value) {
    print_key(json, key);
    fputs(value ? "true" : "false", json->stream);
}
