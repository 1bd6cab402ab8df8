/* A network in any format of one file, and then perhaps a file that belongs to it. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wd_slice input = fuzz_input(data, size);
    fuzz_write("network", fuzz_cut_part(&input));
    fuzz_write("other", input);
    fuzz_check("network", wd_slice_is_empty(input) ? NULL : "other", size);
    return 0;
}
