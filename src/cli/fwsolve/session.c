/* Sets up and releases a session, and provides the solver's progress function. */
#include "cli/fwsolve/session.h"

#include <math.h>

#include "cli/clash.h"
#include "cli/fwsolve/folder.h"
#include "cli/interrupt.h"
#include "cli/message.h"
#include "support/clock.h"
#include "wardrop/write.h"

static void extend_trace(cli_session *session, const fw_iterate *iterate, double seconds) {
    size_t run = session->trace.count > 0 ? session->trace.items[session->trace.count - 1].run : 0;
    const cli_trace_row row = {.run = run + (iterate->iteration == 0),
                               .iteration = iterate->iteration,
                               .seconds = seconds,
                               .objective = iterate->objective,
                               .gap = iterate->gap,
                               .relative_gap = iterate->relative_gap,
                               .step = iterate->step,
                               .atom_count = iterate->atom_count};
    session->out_of_memory |= !WD_PUSH(session->trace, row);
}

bool cli_may_go_on(void *state) {
    cli_session *session = state;
    session->interrupted = cli_interrupted(NULL);
    return !session->interrupted && !session->out_of_memory &&
           wd_now() - session->start_time <
               cli_amount_or(session->arguments, &CLI_TIME_LIMIT, INFINITY);
}

/* The solver's progress function, which sees every iterate. */
static bool observe(void *state, const fw_iterate *iterate) {
    cli_session *session = state;
    const cli_arguments *arguments = session->arguments;
    double seconds = wd_now() - session->start_time;
    if (cli_given(arguments, &CLI_OUTPUT)) {
        extend_trace(session, iterate, seconds);
    }
    session->total_iterations += iterate->iteration > 0;
    if (!cli_given(arguments, &CLI_QUIET)) {
        cli_progress_update(&session->progress,
                            (cli_progress_row){.iteration = session->total_iterations,
                                               .seconds = seconds,
                                               .gap = iterate->scaled_gap,
                                               .objective = iterate->objective});
    }
    return cli_may_go_on(session);
}

/* Checks before any work that the results can be written, and that none would overwrite an input.
 * Prints the reason if not. */
static bool output_is_usable(const cli_session *session) {
    const cli_arguments *arguments = session->arguments;
    const char *directory = cli_text(arguments, &CLI_OUTPUT);
    if (directory && wd_check_output_directory(directory, session->log) != WD_OK) {
        cli_error("%s", wd_log_error(session->log));
        return false;
    }
    bool clashes = cli_directory_clashes(directory, CLI_RESULT_FILES, arguments->operands[0]);
    for (const cli_option *const *option = arguments->command->options; *option; option++) {
        if ((*option)->kind == CLI_FILE) {
            clashes |=
                cli_directory_clashes(directory, CLI_RESULT_FILES, cli_text(arguments, *option));
        }
    }
    return !clashes;
}

void cli_record_setting(cli_session *session, cli_setting setting) {
    session->out_of_memory |= !WD_PUSH(session->in_effect, setting);
}

double cli_use_amount(cli_session *session, const cli_option *option, double fallback) {
    double amount = cli_amount_or(session->arguments, option, fallback);
    cli_record_setting(session, (cli_setting){.option = option, .value = amount});
    return amount;
}

size_t cli_use_whole(cli_session *session, const cli_option *option, size_t fallback) {
    size_t whole = cli_whole_or(session->arguments, option, fallback);
    cli_record_setting(session, (cli_setting){.option = option, .value = (double)whole});
    return whole;
}

void cli_set_default_gap(cli_session *session, double gap) {
    for (size_t i = 0; i < session->in_effect.count; i++) {
        cli_setting *setting = &session->in_effect.items[i];
        if (setting->option == &CLI_GAP && !cli_given(session->arguments, &CLI_GAP)) {
            setting->value = session->settings->gap = gap;
        }
    }
}

static cli_exit prepare_and_work(cli_session *session, cli_exit (*work)(cli_session *)) {
    if (!session->log || !session->settings) {
        return cli_fail(session->log, WD_ERROR_MEMORY);
    }
    cli_exit status = cli_apply_options(session->arguments, session->settings, &session->step_rule);
    if (status != CLI_SUCCESS) {
        return status;
    }
    if (!output_is_usable(session)) {
        return CLI_BAD_INPUT;
    }
    bool absolute = session->settings->gap_scale == FW_GAP_ABSOLUTE;
    (void)cli_use_amount(session, absolute ? &CLI_ABSOLUTE_GAP : &CLI_GAP, session->settings->gap);
    (void)cli_use_whole(session, &CLI_MAX_ITERATIONS, session->settings->max_iterations);
    session->settings->progress = observe;
    session->settings->progress_state = session;
    cli_catch_interrupts();
    wd_status loaded =
        wd_source_load(&session->source, session->arguments->operands[0], session->log);
    if (loaded != WD_OK) {
        return cli_fail(session->log, loaded);
    }
    return work(session);
}

cli_exit cli_run_session(const cli_arguments *arguments, cli_exit (*work)(cli_session *session)) {
    cli_session session = {.arguments = arguments,
                           .log = wd_log_create(cli_warn, NULL),
                           .settings = fw_settings_create(),
                           .start_time = wd_now(),
                           .progress = cli_progress_begin()};
    cli_exit status = prepare_and_work(&session, work);
    for (size_t i = 0; i < session.facts.count; i++) {
        free(session.facts.items[i].values);
    }
    free(session.facts.items);
    free(session.in_effect.items);
    free(session.inputs.items);
    free(session.trace.items);
    fw_answer_destroy(session.answer);
    wd_samples_release(&session.samples);
    wd_source_close(&session.source);
    fw_step_rule_destroy(session.step_rule);
    fw_settings_destroy(session.settings);
    wd_log_destroy(session.log);
    return status;
}

cli_exit cli_solver_failed(cli_session *session, fw_status status) {
    cli_progress_end(&session->progress);
    if (status == FW_ERROR_NOT_FINITE) {
        cli_error("%s: the numbers overflow; scale the data down", session->source.place.path);
    } else {
        cli_error("%s", session->reason ? session->reason : fw_status_message(status));
    }
    bool input_is_sound = status == FW_ERROR_MEMORY || status == FW_ERROR_NUMERICAL ||
                          status == FW_ERROR_NEGATIVE_GAP;
    return input_is_sound ? CLI_FAILURE : CLI_BAD_INPUT;
}

cli_exit cli_refuse(const char *message) {
    cli_error("%s", message);
    return CLI_BAD_INPUT;
}

wd_status cli_load_input(cli_session *session, const cli_option *option, wd_source *source) {
    WD_TRY(wd_source_load(source, cli_text(session->arguments, option), session->log));
    cli_input input = {.option = option};
    memcpy(input.sha256, source->sha256, sizeof input.sha256);
    return WD_PUSH(session->inputs, input) ? WD_OK : WD_ERROR_MEMORY;
}

wd_status cli_read_other_samples(cli_session *session, const cli_option *option,
                                 bool may_have_labels, wd_samples *samples) {
    wd_source source;
    wd_status status = cli_load_input(session, option, &source);
    if (status == WD_OK) {
        status = wd_samples_read_like(&source, &session->samples, may_have_labels, samples,
                                      session->log);
    }
    wd_source_close(&source);
    return status;
}
