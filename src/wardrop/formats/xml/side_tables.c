/* Opens the tables that a scenario's own elements name, such as its counts and its turns. */
#include "formats/foreign.h"
#include "formats/gis/layer.h"
#include "formats/xml/rules.h"

wd_status wd_xml_note_input(wd_scenario *scenario, const char *path, const char *sha256) {
    WD_TRY(wd_scenario_note_file(scenario, path, sha256));
    return wd_append_whole(&scenario->canonical_text, sha256) ? WD_OK : WD_ERROR_MEMORY;
}

/* Opens a table of text, or a layer as one. Close the source whether or not this succeeds. */
static wd_status open_as_text(wd_scenario *scenario, const char *path, wd_layer_use use,
                              wd_source *source, wd_log *log) {
    bool is_layer = false;
    WD_TRY(wd_load_unless_layer(source, path, &is_layer, log));
    if (!is_layer) {
        WD_TRY(wd_refuse_foreign_format(source, log));
        return wd_source_check_is_text(source, log);
    }
    wd_source_close(source);
    wd_layer layer;
    wd_status status = WD_OK;
    WD_TRY_OR_CLEAN_UP(wd_layer_read(&layer, path, NULL, use, log));
    for (size_t i = 0; i < layer.records.side_files.count; i++) {
        const wd_provenance *side = &layer.records.side_files.items[i].file;
        WD_TRY_OR_CLEAN_UP(wd_xml_note_input(scenario, side->path, side->sha256));
    }
    status = wd_layer_as_text(&layer, path, false, source);
cleanup:
    wd_layer_release(&layer);
    return status;
}

wd_status wd_xml_open_table(wd_scenario *scenario, const wd_element *element, wd_layer_use use,
                            wd_source *source) {
    const char *path = NULL;
    WD_TRY(wd_xml_table_path(scenario, element, &path));
    WD_TRY(open_as_text(scenario, path, use, source, element->log));
    source->unread = &scenario->unread;
    wd_unread_ignore(source->unread, wd_xml_text(element, "ignore"));
    return wd_xml_note_input(scenario, path, source->sha256);
}
