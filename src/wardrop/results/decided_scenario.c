/* The file has a name of its own, so that running it never replaces the folder that it lies in. */
#include "results/decided_scenario.h"

#include "formats/xml/printing.h"
#include "formats/xml/write_scenario.h"
#include "support/files/paths.h"

enum {
    LONGEST_STEM = 180 /* in bytes, which leaves a name room for its suffix */
};

static void print_name(FILE *stream, const char *searched, const char *suffix) {
    size_t length = strnlen(searched, LONGEST_STEM);
    while (((unsigned char)searched[length] & 0xC0) == 0x80 && length > 0) {
        length--; /* to the start of a character of UTF-8 */
    }
    char name[2 * LONGEST_STEM];
    (void)snprintf(name, sizeof name, "%.*s-%s", (int)length, searched, suffix);
    wd_xml_print_text(stream, "name", name);
}

/* Where the user gave both the scenario and the directory by relative paths, so is the base, and
 * the study can be moved as a whole. */
static void print_base(FILE *stream, const wd_decided_output *output) {
    const char *absolute = output->result->search.path;
    char relative[PATH_MAX];
    bool is_relative = output->directory && *output->directory != '/' &&
                       *output->result->scenario->files.items[0].path != '/' &&
                       wd_relative_path(output->directory, absolute, relative);
    wd_xml_print_text(stream, "base", is_relative ? relative : absolute);
}

/* The period is stated, as it may have come from the file of a demand that is replaced here. */
static void print_trips(FILE *stream, const wd_scenario *scenario, const wd_search_record *search) {
    fputs("  <period", stream);
    wd_xml_print_number(stream, "hours", scenario->hours, NAN);
    fputs("/>\n", stream);
    for (int32_t matrix = 0; matrix < wd_ids_count(&search->trips->names); matrix++) {
        fputs("  <class", stream);
        wd_xml_print_text(stream, "name",
                          scenario->classes.items[search->classes_of_trips[matrix]].name);
        fprintf(stream, " demand=\"%s.omx\"", search->trips->name);
        wd_xml_print_text(stream, "matrix", wd_ids_text(&search->trips->names, matrix));
        fputs("/>\n", stream);
    }
}

wd_status wd_write_decided_scenario(FILE *stream, const void *output) {
    const wd_result *result = ((const wd_decided_output *)output)->result;
    const wd_search_record *search = &result->search;
    fputs(WD_XML_DECLARATION "<scenario version=\"1\"", stream);
    print_name(stream, result->scenario->name, search->trips ? "estimated" : "optimised");
    print_base(stream, output);
    fprintf(stream, ">\n  <decided by=\"%s\"/>\n", search->trips ? "estimate" : "optimise");
    fputs(search->summary.edits, stream);
    if (search->trips) {
        print_trips(stream, result->scenario, search);
    }
    fputs(result->settings.sensitivity ? "  <sensitivity/>\n" : "", stream);
    wd_settings settings = result->settings;
    settings.time_limit = INFINITY; /* that was the search's */
    wd_xml_print_solver(stream, &settings, true);
    fputs("</scenario>\n", stream);
    return WD_OK;
}
