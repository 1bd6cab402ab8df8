/* The writers of result files, one for each format. Each streams any table or set of matrices
 * (model/views.h) with a few MB for each thread, and its bytes do not depend on their number.
 * All are wd_write_functions whose subject is a wd_view_output, unless they say otherwise. */
#ifndef WD_FORMATS_TABLE_WRITERS_H
#define WD_FORMATS_TABLE_WRITERS_H

#include <stdio.h>

#include "model/views.h"
#include "support/log.h"

/* Each thread has its own buffers, and a disk keeps up with no more than these. */
enum {
    WD_MOST_WRITING_THREADS = 8
};

typedef struct {
    wd_view view;
    size_t threads; /* that may format or compress; 0 counts as 1 */
} wd_view_output;

/* Writes a table as CSV, with a header. Reals read back exactly, those that are not finite are
 * empty cells, and lines are WKT. */
wd_status wd_write_csv(FILE *stream, const void *output);

/* Writes a table as GeoJSON, with a feature for each row. Its first column of lines is the
 * geometry, and its columns of other types are the properties. */
wd_status wd_write_geojson(FILE *stream, const void *output);

typedef struct {
    const wd_tables *tables; /* without matrices */
    wd_log *log;             /* for failures other than the stream's */
} wd_geopackage_output;

/* Writes the tables of a wd_geopackage_output as the layers of a GeoPackage, by GDAL. A table's
 * first column of lines is its geometry, with the network's coordinate system, if there are
 * positions. */
wd_status wd_write_geopackage(FILE *stream, const void *output);

/* Refuses at `place` if GDAL is missing, which is better found before a run than after. */
wd_status wd_check_geopackage_writer(wd_place place, wd_log *log);

/* Writes a set of matrices as OMX, with the lookup "zone". Zones that are all numbers are sorted.
 * The stream must be at its start, and able to seek. */
wd_status wd_write_omx(FILE *stream, const void *output);

/* For the writers of text formats: calls `print_row` for each row of the output's table. Blocks of
 * rows are printed on several threads, and reach the stream in order. */
wd_status wd_stream_rows(FILE *stream, const wd_view_output *output,
                         void (*print_row)(FILE *stream, const wd_table_view *table, size_t row));

/* The number of threads to use for an output of this many independent pieces; at least 1. */
size_t wd_writing_threads(const wd_view_output *output, size_t pieces);

#endif
