/* Trips as their file gave them: a list of entries, each for one origin-destination (OD) pair.
 * Zones are known only by id here, and are matched to a network's nodes when the trips are
 * assigned.
 *
 * A large demand has most of its entries packed by destination, and no longer in the order of its
 * file. A wd_demand_cursor passes over all entries of any demand. */
#ifndef WD_MODEL_DEMAND_H
#define WD_MODEL_DEMAND_H

#include "model/left_out.h"
#include "model/notes.h"
#include "model/trip_columns.h"
#include "model/zone_index.h"
#include "support/ids.h"
#include "support/sum.h"
#include "wardrop/build.h"

/* Trips from one zone to another. */
typedef struct {
    int32_t origin; /* numbers in the demand's zone_ids */
    int32_t destination;
    double trips; /* not negative */
} wd_trip_entry;

/* The entries from `first_entry` on stand on this line of the file. */
typedef struct {
    size_t first_entry;
    size_t line;
} wd_entry_line;

struct wd_demand {
    wd_ids zone_ids;
    wd_trip_columns *columns; /* of a large demand: its trips between different zones; or NULL */
    WD_LIST(wd_trip_entry) entries; /* all others. If an OD pair repeats, its trips add up */
    WD_LIST(wd_entry_line) lines;   /* in the order of those entries */
    wd_sum total;                   /* of the trips of all entries */
    double total_as_read;           /* before any scaling or edit, if it is from a file */
    wd_left_out left_out;           /* the file's other trips */
    uint64_t declared_zones;        /* the count that the file states, or 0 */
    double hours;                   /* of the period that it covers; 0 if it does not say */
    const char *doubt_of_hours;     /* static, or NULL: a warning for a scenario without a period */
    bool repeats_pairs;             /* repeated OD pairs are normal, as in a list of single trips */
    bool edited;                    /* by wd_demand_set_trips */
    wd_hash_index index; /* finds an OD pair's first entry; only demand_edits.c fills it */
    size_t indexed;      /* how many entries the index has seen */
    wd_zone_index by_zone;
    wd_provenance file;
    wd_notes notes;
};

/* So many entries make a demand large. */
enum {
    WD_PACKED_FROM = 1 << 14
};

/* A position among all entries of a demand. Begin with only `demand` set. */
typedef struct {
    const wd_demand *demand;
    wd_trip_entry entry; /* the current one */
    size_t line;         /* of the file that holds it, or 0 */

    size_t next_listed; /* in the demand's `entries` */
    size_t next_line;
    size_t next_column;
    wd_column_cursor in_column;
} wd_demand_cursor;

/* Moves to the next entry. Returns false at the end. */
bool wd_demand_advance(wd_demand_cursor *cursor);

/* Returns the number of a demand's entries, packed or not. */
static inline size_t wd_demand_entry_count(const wd_demand *demand) {
    return demand->entries.count + (demand->columns ? demand->columns->entry_count : 0);
}

/* Returns the bytes that a demand's entries take. */
size_t wd_demand_size(const wd_demand *demand);

/* Appends an entry from this line of the file, or 0 for none, and adds its trips to the total.
 * Fails only when memory runs out. */
wd_status wd_demand_append(wd_demand *demand, wd_trip_entry entry, size_t line);

/* Appends an entry between two zones that are given by id, and adds either zone if it is new. Zero
 * trips get an entry too, so that a message can give a line for every zone; in a large demand, only
 * if they name a new one. */
wd_status wd_demand_append_between(wd_demand *demand, wd_slice origin, wd_slice destination,
                                   double trips, size_t line);

/* The zone of a row or a column of a matrix. It joins the demand with its first trips, since a full
 * matrix may list zones that the network lacks. */
typedef struct {
    wd_slice id;    /* borrowed */
    int32_t number; /* in the demand, or -1 until it has joined */
} wd_matrix_zone;

/* Returns a zone for each label, none of which has joined a demand, or NULL when memory runs out.
 * They borrow the labels' text. Release them with free. */
wd_matrix_zone *wd_matrix_zones(const wd_ids *labels);

/* Appends a cell of a matrix as an entry, and adds either zone if it is new. */
wd_status wd_demand_append_cell(wd_demand *demand, wd_matrix_zone *origin,
                                wd_matrix_zone *destination, double trips, size_t line);

/* Call this when a file or a matrix has given all its entries. Fails only when memory runs out, and
 * the demand can then only be destroyed. */
wd_status wd_demand_finish(wd_demand *demand);

/* Moves all packed entries to `entries`, where single ones can be found and changed. Fails, with
 * the demand unchanged, only when memory runs out. */
wd_status wd_demand_unpack(wd_demand *demand);

/* Multiplies all trips by a factor. Fails, with the trips unchanged, only when memory runs out. */
wd_status wd_demand_scale(wd_demand *demand, double factor);

/* What became of the trips in a demand's file. The demand's total is `in_file`, less the three
 * kinds that were left out, plus `adjustment`. */
typedef struct {
    double in_file; /* for a demand that was made in memory, its total */
    double other_mode;
    double outside_window;
    double not_understood;
    double adjustment; /* by a sample, a scale or an edit; negative if they took trips away */
} wd_trip_account;

/* Returns the account of a demand's trips. */
wd_trip_account wd_demand_account(const wd_demand *demand);

/* Returns the line of the demand's file that holds one of its `entries`, or 0. */
size_t wd_demand_line(const wd_demand *demand, size_t entry);

#endif
