/* Prints the summary as JSON or as text. Its settings come from the command's own list of options,
 * so a new option needs no line here. */
#include "cli/fwsolve/summary.h"

enum {
    FORMAT_VERSION = 1,
    LONGEST_KEY = 32,
    LONGEST_LIST_SHOWN = 40 /* in the text summary; the JSON one has every item */
};

typedef struct {
    char text[LONGEST_KEY];
} option_key;

/* Returns an option's key in summary.json: "--time-limit" gives "time_limit". */
static option_key key_of(const cli_option *option) {
    option_key key;
    (void)snprintf(key.text, sizeof key.text, "%s", option->name + 2);
    for (char *dash = strchr(key.text, '-'); dash; dash = strchr(dash, '-')) {
        *dash = '_';
    }
    return key;
}

/* The library says only that a run was stopped. The session knows whether a signal or the time
 * limit did that. */
static const char *status_name(const cli_session *session) {
    if (session->answer->outcome == FW_OUTCOME_STOPPED) {
        return session->interrupted ? "interrupted" : "time_limit";
    }
    return fw_outcome_name(session->answer->outcome);
}

/* Cuts and soft margins have default methods of their own, which --method cannot name. To the
 * library they are custom ones, and both take block-coordinate steps. */
static bool has_own_method(const cli_session *session) {
    return session->answer->method == FW_METHOD_CUSTOM;
}

static const char *method_name(const cli_session *session) {
    return has_own_method(session) ? "block-coordinate" : fw_method_name(session->answer->method);
}

static const cli_setting *find_setting(const cli_session *session, const cli_option *option) {
    for (size_t i = 0; i < session->in_effect.count; i++) {
        if (session->in_effect.items[i].option == option) {
            return &session->in_effect.items[i];
        }
    }
    return NULL;
}

/* Prints the value that the command recorded, or else the one that was given, or else null. */
static void print_setting(wd_json *json, const cli_session *session, const cli_option *option) {
    const option_key key = key_of(option);
    const cli_setting *setting = find_setting(session, option);
    const cli_value *given = cli_given(session->arguments, option);
    if (option == &CLI_METHOD) {
        wd_json_text(json, key.text, has_own_method(session) ? NULL : method_name(session));
    } else if (option->kind == CLI_FLAG) {
        wd_json_boolean(json, key.text, given != NULL);
    } else if (setting && setting->values) {
        wd_json_numbers(json, key.text, setting->values, setting->count);
    } else if (setting) {
        wd_json_number(json, key.text, setting->value);
    } else if (given && (option->kind == CLI_AMOUNT || option->kind == CLI_WHOLE)) {
        wd_json_number(json, key.text, given->amount);
    } else {
        wd_json_text(json, key.text, given ? given->text : NULL);
    }
}

static void print_settings(wd_json *json, const cli_session *session) {
    wd_json_begin(json, "settings");
    for (const cli_option *const *each = session->arguments->command->options; *each; each++) {
        const cli_option *option = *each;
        bool is_about_output = option == &CLI_OUTPUT || option == &CLI_JSON || option == &CLI_QUIET;
        if (!is_about_output && option->kind != CLI_FILE) {
            print_setting(json, session, option);
        }
    }
    wd_json_end(json);
}

static void print_inputs(wd_json *json, const cli_session *session) {
    wd_json_begin(json, "inputs");
    wd_json_file(json, "data", session->source.place.path, session->source.sha256);
    for (size_t i = 0; i < session->inputs.count; i++) {
        const cli_input *input = &session->inputs.items[i];
        const option_key role = key_of(input->option);
        wd_json_file(json, role.text, cli_text(session->arguments, input->option), input->sha256);
    }
    wd_json_end(json);
}

void cli_print_json_summary(FILE *stream, const void *subject) {
    const cli_summary *summary = subject;
    const cli_session *session = summary->session;
    wd_json json = {.stream = stream};
    wd_json_begin(&json, NULL);
    wd_json_number(&json, "format_version", FORMAT_VERSION);
    wd_json_text(&json, "problem", session->arguments->command->name);
    wd_json_text(&json, "status", status_name(session));
    wd_json_text(&json, "method", method_name(session));
    wd_json_number(&json, "iterations", (double)session->answer->iterations);
    wd_json_number(&json, "objective", session->answer->objective);
    wd_json_number(&json, "gap", session->answer->gap);
    wd_json_number(&json, "relative_gap", session->answer->relative_gap);
    for (size_t i = 0; i < session->facts.count; i++) {
        const cli_fact *fact = &session->facts.items[i];
        if (fact->text) {
            wd_json_text(&json, fact->key, fact->text);
        } else if (fact->values) {
            wd_json_numbers(&json, fact->key, fact->values, fact->count);
        } else {
            wd_json_number(&json, fact->key, fact->value);
        }
    }
    wd_json_text(&json, "version", fw_version());
    print_settings(&json, session);
    print_inputs(&json, session);
    cli_folder_list(&summary->files, &json);
    wd_json_end(&json);
}

/* The key relative_gap gives "Relative gap", padded to a column. */
static void print_label(const char *key) {
    int width = printf("%c", *key - 'a' + 'A');
    for (const char *at = key + 1; *at; at++) {
        width += printf("%c", *at == '_' ? ' ' : *at);
    }
    printf("%*s", width < 20 ? 20 - width : 1, "");
}

void cli_print_text_summary(const cli_session *session) {
    const fw_answer *answer = session->answer;
    print_label("status");
    printf("%s\n", status_name(session));
    print_label("method");
    printf("%s, %zu iteration%s\n", method_name(session), answer->iterations,
           answer->iterations == 1 ? "" : "s");
    print_label("objective");
    printf("%.12g\n", answer->objective);
    print_label("gap");
    printf("%.3g\n", answer->gap);
    print_label("relative_gap");
    printf("%.3g\n", answer->relative_gap);
    for (size_t i = 0; i < session->facts.count; i++) {
        const cli_fact *fact = &session->facts.items[i];
        const double *values = fact->values ? fact->values : &fact->value;
        size_t count = fact->values ? fact->count : 1;
        print_label(fact->key);
        if (fact->text) {
            puts(fact->text);
            continue;
        }
        for (size_t k = 0; k < count && k < LONGEST_LIST_SHOWN; k++) {
            printf("%s%.10g", k > 0 ? " " : "", values[k]);
        }
        puts(count > LONGEST_LIST_SHOWN ? " ..." : "");
    }
}
