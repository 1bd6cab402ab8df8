/* The readers of fwsolve. */
#include "cli/fwsolve/data/dimacs.h"
#include "cli/fwsolve/data/pgm.h"
#include "cli/fwsolve/data/ratings.h"
#include "cli/fwsolve/data/samples.h"
#include "cli/fwsolve/data/sequences.h"
#include "fuzz/harness.h"

/* Each reader starts from a copy of the source. The inputs are too small for any to be discarded.
 */
static void read_tables(wd_source source, bool has_target) {
    wd_source copies[3] = {source, source, source};
    wd_samples samples[3] = {0};
    wd_ids ids[3] = {0};
    wd_entries entries = {0};
    (void)wd_ratings_read(&source, &ids[0], &ids[1], &ids[2], &entries, NULL);
    (void)wd_samples_read(&copies[0], has_target, &samples[0], NULL);
    if (wd_samples_read_labelled(&copies[1], &samples[1], NULL) == WD_OK) {
        (void)wd_samples_read_like(&copies[2], &samples[1], has_target, &samples[2], NULL);
    }
    for (size_t i = 0; i < WD_COUNT(samples); i++) {
        wd_samples_release(&samples[i]);
        wd_ids_release(&ids[i]);
    }
    wd_entries_release(&entries);
}

static void read_sequences(wd_source source, bool allow_unknown) {
    wd_sequences sequences = {0};
    (void)wd_sequences_read(&source, allow_unknown, &sequences, NULL);
    wd_sequences_release(&sequences);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wd_source source;
    wd_image image = {0};
    wd_dimacs_graph graph = {0};
    fuzz_write("data", fuzz_input(data, size));
    if (wd_source_load(&source, "data", NULL) == WD_OK) {
        if (wd_is_pgm(&source)) {
            (void)wd_pgm_read(&source, &image, NULL);
        } else if (wd_is_dimacs(source)) {
            (void)wd_dimacs_read(&source, &graph, NULL);
        } else {
            read_sequences(source, size % 2 == 0);
            read_tables(source, size % 2 == 0);
        }
    }
    free(image.pixels);
    fw_matrix_destroy(graph.arcs);
    wd_source_close(&source);
    return 0;
}
