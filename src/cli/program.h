/* The frame that `wardrop` and `fwsolve` share. A program is a table of commands, and a command a
 * table of operands and options with a function to run. The parser, the help, the man page and
 * bash's completion all work from these tables. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>

/* The exit status of the process. Scripts depend on the numbers. */
typedef enum {
    CLI_SUCCESS = 0,
    CLI_FAILURE = 1,      /* such as a failed write, or no memory */
    CLI_BAD_INPUT = 2,    /* an argument or a file that the user must correct */
    CLI_STOPPED_EARLY = 3 /* there is a result, but it did not reach the target */
} cli_exit;

/* What an option's value is. */
typedef enum {
    CLI_FLAG, /* it takes none */
    CLI_TEXT,
    CLI_FILE,      /* text that the shell completes as a file */
    CLI_DIRECTORY, /* text that the shell completes as a folder */
    CLI_AMOUNT,    /* a finite number that is not negative */
    CLI_WHOLE,     /* a whole number that is not negative */
    CLI_CHOICE     /* one of the names that choice_name gives */
} cli_kind;

/* An option. It is known by its address, so commands that share one point to the same object. */
typedef struct {
    const char *name;       /* with its dashes, such as "--quiet" */
    const char *short_name; /* such as "-q", or NULL */
    cli_kind kind;
    const char *placeholder; /* stands for the value in the help; NULL for a flag */
    const char *help;        /* may run over several lines */
    /* Gives the values of a CLI_CHOICE, and NULL past the last. Another kind may have one too, for
     * the values that completion offers. */
    const char *(*choice_name)(int value);
} cli_option;

/* Options that several commands take, under a heading of their own. */
typedef struct {
    const char *heading;
    const cli_option *options;
    size_t count;
} cli_option_group;

/* Returns one of a run of options that is made from some other table; NULL past the last. An index
 * always gives the same address. */
typedef const cli_option *cli_option_source(size_t index);

/* What the command line gave for one option. If it is repeated, the last counts. */
typedef struct {
    const char *text; /* as typed; NULL if the option was not given */
    double amount;    /* for CLI_AMOUNT and CLI_WHOLE */
    size_t whole;     /* for CLI_WHOLE; for CLI_CHOICE, the number of the choice */
} cli_value;

enum {
    CLI_MAX_OPTIONS = 96,      /* of one command, the shared ones included */
    CLI_MAX_OCCURRENCES = 512, /* of options with values, on one command line */
    CLI_MAX_OPERANDS = 4       /* that a command names; one that repeats may be given more often */
};

/* One option as it stands on the command line. */
typedef struct {
    const cli_option *option;
    const char *text;
} cli_occurrence;

typedef struct cli_command cli_command;

/* A parsed command line. Its texts are those of main's arguments. */
typedef struct {
    const cli_command *command;
    char **operands; /* the words that are not options or their values */
    size_t operand_count;
    cli_value values[CLI_MAX_OPTIONS];               /* in the order of the command's options */
    cli_occurrence occurrences[CLI_MAX_OCCURRENCES]; /* in order, for options that add up */
    size_t occurrence_count;
} cli_arguments;

/* A command, such as the `assign` of `wardrop assign`. */
struct cli_command {
    const char *name;
    const char *other_spelling; /* of the name, or NULL */
    const char *purpose;        /* one line for the help, without a full stop */
    /* The operands' names: at least one. One in brackets is optional, and "..." in the first lets
     * any number follow. */
    const char *operands[CLI_MAX_OPERANDS];
    const cli_option *options[CLI_MAX_OPTIONS]; /* ends at the first NULL */
    cli_option_source *generated;               /* options that follow those, or NULL */
    const cli_option_group *shared;             /* the last options, or NULL */
    const char *details;                        /* the end of the help: examples, exit status */
    cli_exit (*run)(const cli_arguments *arguments);
};

/* A program and its commands. */
typedef struct {
    const char *name;
    const char *(*version)(void);
    const char *purpose;                /* one line for the help, without a full stop */
    const cli_command *const *commands; /* ends in NULL */
    const char *details;                /* the end of the help */
} cli_program;

/* The program that is being built. Each defines it in its commands.c. */
extern const cli_program CLI_PROGRAM;

/* Options that both programs have. */
extern const cli_option CLI_JSON, CLI_QUIET;

/* Returns a command's option by index, counting the listed, the generated and then the shared ones;
 * NULL past the last. */
const cli_option *cli_option_at(const cli_command *command, size_t index);

/* Returns the value of an option, or NULL if it was not given or the command has no such option. */
const cli_value *cli_given(const cli_arguments *arguments, const cli_option *option);

/* Returns an option's value as typed, or NULL if it was not given. */
const char *cli_text(const cli_arguments *arguments, const cli_option *option);

/* Returns the number that an option was given, or `fallback` if it was not. */
double cli_amount_or(const cli_arguments *arguments, const cli_option *option, double fallback);

/* Returns the whole number or the choice that an option was given, or `fallback` if it was not. */
size_t cli_whole_or(const cli_arguments *arguments, const cli_option *option, size_t fallback);

/* Takes main's arguments, runs the command that they name or shows the help, and returns the exit
 * status. That is CLI_FAILURE if standard output could not be written. It reorders `words`. */
cli_exit cli_main(const cli_program *program, int count, char **words);

#endif
