/* A file is first offered to the binary formats, then held against the signatures of formats that
 * are not read, and then offered to those of XML or of other text. Text
 * that none of them recognises goes to a fallback for what is wanted, whose reader can say what is
 * wrong with it. */
#include "formats/recognise.h"

#include <sys/stat.h>

#include "formats/common/folder.h"
#include "formats/foreign.h"
#include "formats/gis/format.h"
#include "formats/gis/signatures.h"
#include "formats/tables/format.h"
#include "formats/tntp/format.h"
#include "support/files/paths.h"

/* Sets *path to the file that a project's folder stands for, or to NULL if it is no such folder. */
static wd_status find_project_file(const char *folder, wd_content wanted, char **path) {
    for (const wd_format *format = WD_FORMATS; format->name; format++) {
        if (format->folder_file && format->content == wanted) {
            if (!(*path = wd_join_path(folder, format->folder_file))) {
                return WD_ERROR_MEMORY;
            }
            struct stat facts;
            if (stat(*path, &facts) == 0) {
                return WD_OK;
            }
            free(*path);
        }
    }
    *path = NULL;
    return WD_OK;
}

/* Finds the table in a folder that holds what is wanted, and the format of such folders. */
static wd_status find_in_folder(const char *folder, wd_content wanted, char **path,
                                const wd_format **found, wd_log *log) {
    char tables[200] = "";
    char formats[200] = "";
    for (const wd_format *format = WD_FORMATS; format->name; format++) {
        const char *table = format->folder_tables[wanted];
        if (!table) {
            continue;
        }
        WD_TRY(wd_find_table(folder, table, path, log));
        if (*path) {
            *found = format;
            return WD_OK;
        }
        wd_list_name(tables, sizeof tables, wd_slice_of(table));
        wd_list_name(formats, sizeof formats, wd_slice_of(format->name));
    }
    WD_TRY(find_project_file(folder, wanted, path));
    if (*path) {
        return WD_OK;
    }
    return WD_REFUSE(log, ((wd_place){folder, 0}),
                     "this is a folder without a %s.csv; name a file, or a %s folder", tables,
                     formats);
}

/* Finds the first format of a syntax that recognises the file. Leaves *found alone if none does. */
static wd_status ask_formats(const wd_probe *probe, wd_syntax syntax, const wd_format **found) {
    for (const wd_format *format = WD_FORMATS; format->name; format++) {
        bool fits = false;
        if (format->syntax == syntax && format->recognise) {
            WD_TRY(format->recognise(probe, &fits));
        }
        if (fits) {
            *found = format;
            break;
        }
    }
    return WD_OK;
}

static wd_status refuse_unknown_xml(const wd_probe *probe) {
    char names[400] = "";
    const char *previous = "";
    for (const wd_format *format = WD_FORMATS; format->name; format++) {
        if (format->syntax == WD_SYNTAX_XML && strcmp(format->name, previous) != 0) {
            wd_list_name(names, sizeof names, wd_slice_of(format->name));
            previous = format->name;
        }
    }
    return WD_REFUSE(probe->log, probe->outline.place,
                     "XML with the root <%s> is none of the formats that are read: %s%s",
                     probe->outline.root, names,
                     wd_has_root(probe, "osm") ? "; " WD_OSM_REMEDY : "");
}

/* Finds the format of XML, or else refuses it. Leaves *found alone for other text without marks. */
static wd_status ask_text_formats(wd_probe *probe, const wd_format **found) {
    if (!wd_is_xml(probe->source)) {
        return ask_formats(probe, WD_SYNTAX_TEXT, found);
    }
    WD_TRY(wd_xml_outline_of(probe->source, &probe->outline, probe->log));
    WD_TRY(ask_formats(probe, WD_SYNTAX_XML, found));
    return *found ? WD_OK : refuse_unknown_xml(probe);
}

/* Takes over the file that a reading has kept, if it is this one. Any other is closed first, so
 * that two are never in memory. */
static wd_status load_or_take(wd_source *source, const char *path, wd_source *kept, wd_log *log) {
    if (kept && kept->content && strcmp(kept->place.path, path) == 0) {
        *source = *kept;
        *kept = (wd_source){0};
        return WD_OK;
    }
    if (kept) {
        wd_source_close(kept);
    }
    return wd_source_load(source, path, log);
}

/* Loads the file, and sets its format to the one whose marks it has, or to NULL. */
static wd_status load(const char *path, wd_content wanted, const wd_reading *reading,
                      wd_recognised_file *file, wd_log *log) {
    *file = (wd_recognised_file){.format = NULL};
    if (wd_names_layer(path)) {
        file->source.place.path = path;
        file->format = wd_format_named(WD_GDAL_TABLE, WD_HOLDS_TABLE);
        return WD_OK;
    }
    const wd_format *folder_format = NULL;
    struct stat facts;
    if (stat(path, &facts) == 0 && S_ISDIR(facts.st_mode)) {
        WD_TRY(find_in_folder(path, wanted, &file->table_path, &folder_format, log));
    }
    WD_TRY(load_or_take(&file->source, file->table_path ? file->table_path : path,
                        reading ? reading->kept_file : NULL, log));
    wd_probe probe = {.source = &file->source,
                      .reading = wanted == WD_HOLDS_NETWORK ? reading : NULL,
                      .log = log};
    WD_TRY(ask_formats(&probe, WD_SYNTAX_BINARY, &file->format));
    if (file->format) {
        return WD_OK;
    }
    WD_TRY(wd_refuse_foreign_format(&file->source, log));
    WD_TRY(wd_source_check_is_text(&file->source, log));
    if (folder_format && folder_format->content == wanted && !wd_is_xml(&file->source)) {
        file->format = folder_format;
        return WD_OK;
    }
    WD_TRY(ask_text_formats(&probe, &file->format));
    bool is_list = false;
    if (file->format) {
        return WD_OK;
    }
    WD_TRY(wd_has_list_header(&file->source, &is_list));
    return is_list ? WD_OK : wd_refuse_dependent_table(&file->source, log);
}

/* Finds the first fallback of this content that takes the file. Leaves *found alone if none does.
 */
static wd_status ask_fallbacks(const wd_source *source, wd_content content,
                               const wd_format **found) {
    const wd_probe probe = {.source = source};
    for (const wd_format *format = WD_FORMATS; format->name; format++) {
        bool fits = false;
        if (format->content == content && format->is_fallback_for) {
            WD_TRY(format->is_fallback_for(&probe, &fits));
        }
        if (fits) {
            *found = format;
            break;
        }
    }
    return WD_OK;
}

/* Finds the format for a file without marks. Any such text could be a table of trips. */
static wd_status guess_format(const wd_source *source, wd_content wanted, const wd_format **found) {
    *found = wd_format_named("table", WD_HOLDS_DEMAND);
    WD_TRY(ask_fallbacks(source, WD_HOLDS_DEMAND, found));
    return wanted == WD_HOLDS_DEMAND ? WD_OK : ask_fallbacks(source, wanted, found);
}

/* A shape proves nothing, so the file is still read. But it may explain the refusal that follows.
 */
static wd_status warn_of_other_shape(const wd_source *source, wd_content wanted, wd_log *log) {
    wd_content content = wanted;
    WD_TRY(wd_guess_tntp_content(source, &content));
    if (content != wanted) {
        wd_warn(log, (wd_place){source->place.path, 0},
                "this has the shape of a %s file, and is read as a %s file; check the order of the "
                "files",
                wd_content_name(content), wd_content_name(wanted));
    }
    return WD_OK;
}

static wd_status refuse_misplaced(const wd_recognised_file *file, const char *wanted, wd_log *log) {
    return WD_REFUSE(log, ((wd_place){file->source.place.path, 0}),
                     "this looks like a %s file (%s), but a %s file belongs here; check the order "
                     "of the files",
                     wd_content_name(file->format->content), file->format->name, wanted);
}

wd_status wd_recognise(const char *path, wd_content wanted, const wd_reading *reading,
                       wd_recognised_file *file, wd_log *log) {
    WD_TRY(load(path, wanted, reading, file, log));
    if (!file->format) {
        WD_TRY(guess_format(&file->source, wanted, &file->format));
        WD_TRY(warn_of_other_shape(&file->source, wanted, log));
    } else if ((file->format->passes_for >> wanted) & 1U) {
        file->format = wd_format_named(file->format->name, wanted);
    }
    return file->format->content == wanted ? WD_OK
                                           : refuse_misplaced(file, wd_content_name(wanted), log);
}

wd_status wd_refuse_recognised(const wd_source *source, const char *wanted, wd_log *log) {
    wd_probe probe = {.source = source, .log = log};
    wd_recognised_file file = {.source = *source};
    WD_TRY(ask_text_formats(&probe, &file.format));
    if (file.format && strcmp(wd_content_name(file.format->content), wanted) != 0) {
        return refuse_misplaced(&file, wanted, log);
    }
    return WD_OK;
}

void wd_recognised_file_close(wd_recognised_file *file) {
    wd_source_close(&file->source);
    free(file->table_path);
}

/* Finds the format of text without marks, which may hold anything. */
static wd_status guess_any_format(const wd_source *source, const wd_format **format, wd_log *log) {
    wd_content content = WD_HOLDS_DEMAND;
    WD_TRY(wd_guess_tntp_content(source, &content));
    bool may_be_read = content != WD_HOLDS_DEMAND || wd_may_be_tntp_trips(source);
    if (!may_be_read) {
        WD_TRY(wd_may_be_trip_table(source, &may_be_read));
    }
    if (!may_be_read) {
        return WD_REFUSE(log, ((wd_place){source->place.path, 0}),
                         "this text is in none of the formats that are read, and is no table of "
                         "numbers; it begins with '%.*s'. Name a network, trips, zones, geometry, "
                         "flows or a scenario, or the folder of a GMNS network",
                         WD_QUOTE(wd_first_line(source)));
    }
    return guess_format(source, content, format);
}

wd_status wd_format_of(const char *path, const wd_reading *reading, const wd_format **format,
                       wd_log *log) {
    wd_recognised_file file;
    static const wd_reading NO_OPTIONS = {0};
    reading = reading ? reading : &NO_OPTIONS;
    wd_status status = load(path, WD_HOLDS_NETWORK, reading, &file, log);
    *format = status == WD_OK ? file.format : NULL;
    if (status == WD_OK && !file.format) {
        status = guess_any_format(&file.source, format, log);
    } else if (status == WD_OK && file.format == wd_format_named(WD_GDAL_TABLE, WD_HOLDS_TABLE)) {
        wd_content content = WD_HOLDS_TABLE;
        status = wd_find_gdal_content(path, reading, &content, log);
        *format = status == WD_OK ? wd_format_named(WD_GDAL_TABLE, content) : NULL;
    }
    wd_recognised_file_close(&file);
    return status;
}
