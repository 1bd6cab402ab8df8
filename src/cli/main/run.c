#include "cli/program.h"

int main(int count, char **words) {
    return (int)cli_main(&CLI_PROGRAM, count, words);
}
