/* Finds the command that the first word names, and answers --help and --version. */
#include "cli/program.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

#include "cli/arguments.h"
#include "cli/blas.h"
#include "cli/help.h"
#include "cli/message.h"

const cli_option CLI_JSON = {"--json", NULL, CLI_FLAG, NULL, "print the summary as JSON", NULL};
const cli_option CLI_QUIET = {"--quiet", "-q", CLI_FLAG, NULL, "show no progress", NULL};

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

/* Returns the command with this name, or NULL after saying that there is none. */
static const cli_command *find_command(const cli_program *program, const char *word) {
    wd_suggestion suggestion = {.typed = wd_slice_of(word)};
    for (const cli_command *const *command = program->commands; *command; command++) {
        const char *other = (*command)->other_spelling;
        if (strcmp((*command)->name, word) == 0 || (other && strcmp(other, word) == 0)) {
            return *command;
        }
        wd_consider(&suggestion, (*command)->name);
    }
    wd_consider(&suggestion, "--help");
    wd_consider(&suggestion, "--version");
    cli_refuse_unknown(&suggestion, word[0] == '-' ? "option" : "command");
    fprintf(stderr, "'%s --help' lists the commands.\n", program->name);
    return NULL;
}

/* Runs a command on the words after its name. A request for help wins over any mistake in them. */
static cli_exit run_command(const cli_program *program, const cli_command *command, int count,
                            char **words) {
    for (int at = 0; at < count && strcmp(words[at], "--") != 0; at++) {
        if (asks_for_help(words[at])) {
            cli_print_command_help(program, command);
            return CLI_SUCCESS;
        }
    }
    cli_arguments arguments;
    if (!cli_parse(command, count, words, &arguments)) {
        cli_print_usage(stderr, program, command);
        fprintf(stderr, "'%s %s --help' lists the options.\n", program->name, command->name);
        return CLI_BAD_INPUT;
    }
    return command->run(&arguments);
}

static cli_exit dispatch(const cli_program *program, int count, char **words) {
    if (count < 2) {
        cli_print_program_help(stderr, program);
        return CLI_BAD_INPUT;
    }
    if (strcmp(words[1], "--version") == 0) {
        printf("%s %s\n", program->name, program->version());
        return CLI_SUCCESS;
    }
    bool help = asks_for_help(words[1]) || strcmp(words[1], "help") == 0;
    if (help && (count == 2 || asks_for_help(words[2]))) {
        cli_print_program_help(stdout, program);
        return CLI_SUCCESS;
    }
    const cli_command *command = find_command(program, words[help ? 2 : 1]);
    if (!command) {
        return CLI_BAD_INPUT;
    }
    if (help) {
        cli_print_command_help(program, command);
        return CLI_SUCCESS;
    }
    return run_command(program, command, count - 2, words + 2);
}

cli_exit cli_main(const cli_program *program, int count, char **words) {
    /* A closed pipe or a file size limit must be a failed write, not the end of the process. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    cli_confine_blas();
    cli_exit status = dispatch(program, count, words);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        cli_error("cannot write to standard output: %s", strerror(errno));
        return CLI_FAILURE;
    }
    return status;
}
