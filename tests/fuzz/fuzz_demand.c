/* Demand, zones, geometry or flows in any text format, for one network. */
#include "fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_write_study();
    fuzz_write("other", fuzz_input(data, size));
    fuzz_check("net.xml", "other", size);
    return 0;
}
