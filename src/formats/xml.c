#include "formats/xml.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>

#include "base/suggest.h"

enum {
    MAX_DEPTH = 4, /* of any of our rules */
    CHUNK_SIZE = 1 << 20
};

/* How libxml2 hands over an attribute. */
enum {
    NAME,
    PREFIX,
    NAMESPACE,
    VALUE,
    VALUE_END,
    ATTRIBUTE_FIELDS
};

static const char SCHEMA_HINTS[] = "http://www.w3.org/2001/XMLSchema-instance";

typedef struct {
    xmlParserCtxt *parser;
    const char *path;
    wd_log *log;
    void *state;
    const wd_xml_rule *const *allowed[MAX_DEPTH + 1]; /* by depth */
    size_t depth;
    WD_LIST(char) letters; /* the current element's values */
    wd_status status;
} xml_reader;

static wd_place here(const xml_reader *reader) {
    return (wd_place){reader->path, (size_t)xmlSAX2GetLineNumber(reader->parser)};
}

static void stop_unless_ok(xml_reader *reader, wd_status status) {
    if (status != WD_OK && reader->status == WD_OK) {
        reader->status = status;
        xmlStopParser(reader->parser);
    }
}

static wd_status find_rule(const xml_reader *reader, const char *name, wd_element *element) {
    const wd_xml_rule *const *allowed = reader->allowed[reader->depth];
    for (const wd_xml_rule *const *rule = allowed; rule && *rule; rule++) {
        if (strcmp((*rule)->name, name) == 0) {
            element->rule = *rule;
            return WD_OK;
        }
    }
    wd_suggestion suggestion = {.typed = wd_slice_of(name)};
    for (const wd_xml_rule *const *rule = allowed; rule && *rule; rule++) {
        wd_consider(&suggestion, (*rule)->name);
    }
    wd_record_unknown(reader->log, element->place, &suggestion, "element");
    return WD_ERROR_INPUT;
}

/* There is room for the value in the reader's letters. */
static wd_status take_attribute(xml_reader *reader, wd_element *element, const xmlChar **fields) {
    const char *name = (const char *)fields[NAME];
    if (fields[PREFIX]) {
        return fields[NAMESPACE] && strcmp((const char *)fields[NAMESPACE], SCHEMA_HINTS) == 0
                   ? WD_OK
                   : WD_REFUSE(reader->log, element->place, "unknown attribute '%s:%s'",
                               (const char *)fields[PREFIX], name);
    }
    wd_slice value = {(const char *)fields[VALUE], (const char *)fields[VALUE_END]};
    wd_slice_trim(&value);
    wd_suggestion suggestion = {.typed = wd_slice_of(name)};
    for (size_t i = 0; element->rule->attributes[i]; i++) {
        if (strcmp(element->rule->attributes[i], name) == 0) {
            char *copy = reader->letters.items + reader->letters.count;
            memcpy(copy, value.start, wd_slice_length(value));
            copy[wd_slice_length(value)] = '\0';
            reader->letters.count += wd_slice_length(value) + 1;
            element->values[i] = copy;
            return *copy ? WD_OK
                         : WD_REFUSE(reader->log, element->place, "%s is empty; give it a value",
                                     name);
        }
    }
    for (size_t i = 0; element->rule->attributes[i]; i++) {
        wd_consider(&suggestion, element->rule->attributes[i]);
    }
    wd_record_unknown(reader->log, element->place, &suggestion, "attribute");
    return WD_ERROR_INPUT;
}

static wd_status read_element(xml_reader *reader, const char *name, size_t count,
                              const xmlChar **attributes) {
    wd_element element = {.place = here(reader), .log = reader->log};
    WD_TRY(find_rule(reader, name, &element));
    size_t room = 1;
    for (size_t i = 0; i < count; i++) {
        const xmlChar **fields = attributes + i * ATTRIBUTE_FIELDS;
        room += (size_t)(fields[VALUE_END] - fields[VALUE]) + 1;
    }
    reader->letters.count = 0;
    if (!WD_RESERVE(reader->letters, room) || !reader->letters.items) {
        return WD_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        WD_TRY(take_attribute(reader, &element, attributes + i * ATTRIBUTE_FIELDS));
    }
    for (size_t i = 0; i < element.rule->required_count; i++) {
        if (!element.values[i]) {
            return WD_REFUSE(reader->log, element.place, "<%s> needs the attribute %s", name,
                             element.rule->attributes[i]);
        }
    }
    reader->allowed[++reader->depth] = element.rule->children;
    return element.rule->read(reader->state, &element);
}

static void on_start(void *state, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes) {
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)defaulted_count;
    stop_unless_ok(state,
                   read_element(state, (const char *)name, (size_t)attribute_count, attributes));
}

static void on_end(void *state, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    (void)name, (void)prefix, (void)uri;
    ((xml_reader *)state)->depth--;
}

static void on_text(void *state, const xmlChar *letters, int length) {
    xml_reader *reader = state;
    wd_slice text = {(const char *)letters, (const char *)letters + length};
    while (text.start < text.end && strchr(" \t\r\n", *text.start)) {
        text.start++;
    }
    if (!wd_slice_is_empty(text)) {
        stop_unless_ok(
            reader,
            WD_REFUSE(reader->log, here(reader),
                      "stray text '%.*s'; values belong in attributes, and remarks in <!-- -->",
                      WD_QUOTE(text)));
    }
}

static void on_doctype(void *state, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id) {
    (void)name, (void)public_id, (void)system_id;
    xml_reader *reader = state;
    stop_unless_ok(reader,
                   WD_REFUSE(reader->log, here(reader), "a DOCTYPE is not read; remove it"));
}

static wd_status parse(xml_reader *reader, wd_slice text) {
    /* With no DTD, the only entities to replace are XML's own five. */
    (void)xmlCtxtUseOptions(reader->parser, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_NOERROR |
                                                XML_PARSE_NOWARNING);
    int failure = 0;
    while (!failure && reader->status == WD_OK && !wd_slice_is_empty(text)) {
        size_t size = wd_slice_length(text) < CHUNK_SIZE ? wd_slice_length(text) : CHUNK_SIZE;
        failure =
            xmlParseChunk(reader->parser, text.start, (int)size, size == wd_slice_length(text));
        text.start += size;
    }
    if (reader->status != WD_OK || (!failure && reader->parser->wellFormed)) {
        return reader->status;
    }
    const xmlError *error = xmlCtxtGetLastError(reader->parser);
    const char *message = error && error->message ? error->message : "it cannot be decoded";
    wd_place place = {reader->path, error ? (size_t)error->line : 0};
    return WD_REFUSE(reader->log, place, "the XML is malformed or cut short: %.*s",
                     (int)strcspn(message, "\n"), message);
}

wd_status wd_xml_read(const wd_source *source, const wd_xml_rule *const *roots, void *state,
                      wd_log *log) {
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .cdataBlock = on_text,
                             .internalSubset = on_doctype};
    xml_reader reader = {
        .path = source->place.path, .log = log, .state = state, .allowed = {roots}};
    xmlInitParser();
    reader.parser = xmlCreatePushParserCtxt(&handler, &reader, NULL, 0, NULL);
    wd_status status = reader.parser ? parse(&reader, source->rest) : WD_ERROR_MEMORY;
    xmlFreeParserCtxt(reader.parser);
    free(reader.letters.items);
    return status;
}

bool wd_is_xml(const wd_source *source) {
    static const char *const OPENINGS[] = {"<?xml", "<!", "<network", "<demand", "<scenario"};
    wd_source copy = *source;
    wd_slice line;
    bool has_line = wd_source_next_line(&copy, &line);
    for (size_t i = 0; has_line && i < WD_COUNT(OPENINGS); i++) {
        if (wd_slice_has_prefix(line, OPENINGS[i])) {
            return true;
        }
    }
    return false;
}
