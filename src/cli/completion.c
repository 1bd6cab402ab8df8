/* The script is one function with a case over "command previous-word". Each branch sets either the
 * words to offer, or the kind of path. Bash passes the word being completed as $2, and the previous
 * one as $3. It takes the "=" of "--option=value" for a word, so the script looks past that. */
#include "cli/completion.h"

#include "cli/program.h"

/* Prints the branch that completes an option's value. */
static void print_values(FILE *stream, const cli_command *command, const cli_option *option) {
    if (option->kind == CLI_FLAG) {
        return;
    }
    fprintf(stream, "    '%s %s'", command->name, option->name);
    if (option->short_name) {
        fprintf(stream, " | '%s %s'", command->name, option->short_name);
    }
    if (option->kind == CLI_FILE || option->kind == CLI_DIRECTORY) {
        fprintf(stream, ") kind='%s' ;;\n", option->kind == CLI_FILE ? "file" : "directory");
        return;
    }
    fputs(") words='", stream);
    for (int i = 0; option->choice_name && option->choice_name(i); i++) {
        fprintf(stream, "%s ", option->choice_name(i));
    }
    fputs("' ;;\n", stream);
}

/* Prints a command's branches. The last offers its options after a dash, and else files. */
static void print_command(FILE *stream, const cli_command *command) {
    for (size_t i = 0; cli_option_at(command, i); i++) {
        print_values(stream, command, cli_option_at(command, i));
    }
    fprintf(stream, "    '%s '*)\n        [[ $2 == -* ]] || kind='file'\n        words='",
            command->name);
    for (size_t i = 0; cli_option_at(command, i); i++) {
        fprintf(stream, "%s ", cli_option_at(command, i)->name);
    }
    fputs("--help' ;;\n", stream);
}

void cli_print_completion(FILE *stream, const void *subject) {
    const cli_program *program = subject;
    fprintf(stream, "# shellcheck shell=bash\n_%s() {\n    local words='' kind='' command=''\n",
            program->name);
    fputs("    ((COMP_CWORD == 1)) || command=${COMP_WORDS[1]}\n"
          "    [[ $3 != = ]] || set -- \"$1\" \"$2\" \"${COMP_WORDS[COMP_CWORD - 2]}\"\n",
          stream);
    for (const cli_command *const *command = program->commands; *command; command++) {
        if ((*command)->other_spelling) {
            fprintf(stream, "    [[ $command != %s ]] || command='%s'\n",
                    (*command)->other_spelling, (*command)->name);
        }
    }
    fputs("    case \"$command $3\" in\n", stream);
    for (const cli_command *const *command = program->commands; *command; command++) {
        print_command(stream, *command);
    }
    fputs("    *) words='", stream);
    for (const cli_command *const *command = program->commands; *command; command++) {
        fprintf(stream, "%s ", (*command)->name);
    }
    fputs("--help --version' ;;\n"
          "    esac\n"
          "    if [[ $kind ]]; then\n"
          "        compopt -o filenames 2>/dev/null\n"
          "        mapfile -t COMPREPLY < <(compgen -A \"$kind\" -- \"$2\")\n"
          "    else\n"
          "        mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n"
          "    fi\n"
          "}\n",
          stream);
    fprintf(stream, "complete -F _%s %s\n", program->name, program->name);
}
