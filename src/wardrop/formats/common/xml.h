/* The XML reader that all XML formats share. A format describes itself by a tree of rules, which
 * say what elements and attributes may stand where and which function reads each. The file
 * streams through them, and no document is built in memory. */
#ifndef WD_FORMATS_COMMON_XML_H
#define WD_FORMATS_COMMON_XML_H

#include "formats/common/xml_stream.h"
#include "support/text/source.h"

enum {
    WD_XML_MAX_ATTRIBUTES = 32
};

/* As a rule's name, this fits every element. */
#define WD_XML_ANY "*"

typedef struct wd_xml_rule wd_xml_rule;

/* An element's attributes, as its rule's `read` gets them. It and its texts last for that call. */
typedef struct {
    const wd_xml_rule *rule;
    const char *values[WD_XML_MAX_ATTRIBUTES]; /* in the rule's order; NULL if not given */
    uint32_t empty; /* bit i is set if attribute i stands there with no value */
    wd_place place;
    wd_log *log;
    const wd_xml_tag *tag; /* with all its attributes; NULL for an element that was stored */
} wd_element;

/* How one kind of element is read. `state` is what the caller of wd_xml_read gave. */
struct wd_xml_rule {
    const char *name;
    /* Optional. Called at the start tag. */
    wd_status (*read)(void *state, const wd_element *element);
    size_t required_count; /* so many of the first attributes must be given */
    const char *attributes[WD_XML_MAX_ATTRIBUTES]; /* ends in NULL */
    const wd_xml_rule *const *children;            /* ends in NULL; NULL for none */
    /* Optional. Called at the end tag, with the text inside if the rule has no children. */
    wd_status (*finish)(void *state, wd_slice text, wd_place place);
};

/* Whether a loaded file is XML, and not TNTP, whose metadata also begins with '<'. */
bool wd_is_xml(const wd_source *source);

/* The names of the root and of its first child. */
typedef struct {
    char root[64];
    char child[64]; /* empty if the root has none */
    wd_place place; /* of the root */
    bool complete;  /* the child has been seen */
} wd_xml_outline;

/* Reads a loaded file as far as the root's first child, which is enough to tell its format.
 * Refuses XML that is malformed before that. */
wd_status wd_xml_outline_of(const wd_source *source, wd_xml_outline *outline, wd_log *log);

/* Reads a loaded file of one of our own formats, and refuses any element, attribute or text that
 * the rules do not name. `roots` are the rules for its root, and end in NULL. The first failure
 * of a rule ends the reading, and is returned. */
wd_status wd_xml_read(const wd_source *source, const wd_xml_rule *const *roots, void *state,
                      wd_log *log);

/* Sees an element before its rule does, and may replace its values. */
typedef wd_status (*wd_xml_preparation)(void *state, wd_element *element);

/* Reads a file as wd_xml_read does, and calls `prepare`, unless it is NULL, for each element. */
wd_status wd_xml_read_prepared(const wd_source *source, const wd_xml_rule *const *roots,
                               wd_xml_preparation prepare, void *state, wd_log *log);

/* Reads a loaded file of another tool's format, and skips the elements and attributes that the
 * rules do not name. Those join the source's unread parts, each within its element, unless the
 * source knows them as harmless; what a skipped element holds does not. An empty attribute counts
 * as not given. */
wd_status wd_xml_read_foreign(const wd_source *source, const wd_xml_rule *root, void *state,
                              wd_log *log);

/* Returns an attribute's value, which is never empty; or NULL if it is not given, or is not one
 * of the rule's. */
const char *wd_xml_text(const wd_element *element, const char *name);

/* Returns an attribute's value as a slice that a zero follows; it is empty if none is given. */
wd_slice wd_xml_slice(const wd_element *element, const char *name);

/* Whether an attribute of a foreign file stands there with no value, for the few whose format tells
 * that from its absence. */
bool wd_xml_is_empty(const wd_element *element, const char *name);

/* Reads an attribute that must be a finite number. Leaves *value alone if it is not given. */
wd_status wd_xml_number(const wd_element *element, const char *name, double *value);

/* Reads an attribute that must be 0 or more. Leaves *value alone if it is not given. */
wd_status wd_xml_amount(const wd_element *element, const char *name, double *value);

/* Reads an attribute that must be above 0. Leaves *value alone if it is not given. */
wd_status wd_xml_positive(const wd_element *element, const char *name, double *value);

/* Reads an attribute that must be true, false, 1 or 0. Leaves *value alone if it is not given. */
wd_status wd_xml_flag(const wd_element *element, const char *name, bool *value);

/* Reads an attribute that must be seconds, h:m or h:m:s. Leaves *seconds alone if it is not
 * given, or is "undefined". */
wd_status wd_xml_clock(const wd_element *element, const char *name, double *seconds);

/* Reads an attribute that must be name_of(i), and sets *value to i. `name_of` gives NULL past
 * the last value. Leaves *value alone if the attribute is not given. */
wd_status wd_xml_choice(const wd_element *element, const char *name,
                        const char *(*name_of)(unsigned), unsigned *value);

/* Reads an attribute that must be one or more such names with blanks between them, and sets *bits
 * to have bit i for each name_of(i). A refusal calls one of them a `what`. Leaves *bits alone if
 * the attribute is not given. */
wd_status wd_xml_choices(const wd_element *element, const char *name, const char *what,
                         const char *(*name_of)(unsigned), unsigned *bits);

/* Refuses a `version` that this release cannot read. */
wd_status wd_xml_check_version(const wd_element *element);

/* Refuses an element that has both attributes. */
wd_status wd_xml_exclusive(const wd_element *element, const char *one, const char *other);

#endif
