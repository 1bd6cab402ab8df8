/* What a command-line program is made of, and the one place that runs one. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    CLI_SUCCESS = 0,
    CLI_FAILURE = 1,
    CLI_BAD_INPUT = 2,
    CLI_STOPPED_EARLY = 3
} cli_exit;

typedef enum {
    CLI_FLAG,
    CLI_TEXT,
    CLI_FILE,
    CLI_DIRECTORY,
    CLI_AMOUNT, /* a finite number that is not negative */
    CLI_WHOLE,  /* a whole number that is not negative */
    CLI_CHOICE
} cli_kind;

typedef struct {
    const char *name;
    const char *short_name; /* optional */
    cli_kind kind;
    const char *placeholder;
    const char *help;                      /* may run over several lines */
    const char *(*choice_name)(int value); /* for CLI_CHOICE: NULL past the last value */
} cli_option;

/* Options that several commands take, under a heading of their own. */
typedef struct {
    const char *heading;
    const cli_option *options;
    size_t count;
} cli_option_group;

typedef struct {
    const char *text; /* NULL if the option was not given */
    double amount;
    size_t whole; /* or the choice */
} cli_value;

enum {
    CLI_MAX_OPTIONS = 48,
    CLI_MAX_OPERANDS = 4
};

typedef struct cli_command cli_command;

typedef struct {
    const cli_command *command;
    char **operands; /* moved to the front of the command's words */
    size_t operand_count;
    cli_value values[CLI_MAX_OPTIONS]; /* in the order of the command's options */
} cli_arguments;

struct cli_command {
    const char *name;
    const char *purpose;
    /* Their names. One in brackets is optional, and "..." repeats one. */
    const char *operands[CLI_MAX_OPERANDS];
    const cli_option *options[CLI_MAX_OPTIONS]; /* ends at the first NULL */
    const cli_option_group *shared;             /* optional; they count as following those */
    const char *details;                        /* the end of the help: examples, exit status */
    cli_exit (*run)(const cli_arguments *arguments);
};

typedef struct {
    const char *name;
    const char *(*version)(void);
    const char *purpose;
    const cli_command *const *commands; /* ends in NULL */
    const char *details;
} cli_program;

/* Each program defines it. */
extern const cli_program CLI_PROGRAM;

/* Options that both programs have. */
extern const cli_option CLI_JSON, CLI_QUIET;

/* A command's own options, then the shared ones; NULL past the last. */
const cli_option *cli_option_at(const cli_command *command, size_t index);

/* The value of an option, or NULL if it was not given or the command has no such option. */
const cli_value *cli_given(const cli_arguments *arguments, const cli_option *option);

/* The option's text, or NULL likewise. */
const char *cli_text(const cli_arguments *arguments, const cli_option *option);

double cli_amount_or(const cli_arguments *arguments, const cli_option *option, double fallback);
size_t cli_whole_or(const cli_arguments *arguments, const cli_option *option, size_t fallback);

/* Parses the command line, and runs the command or shows the help. */
cli_exit cli_main(const cli_program *program, int count, char **words);

#endif
