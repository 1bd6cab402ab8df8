#include "support/test.h"
static void x(void) {
}
TESTS(TEST(x));