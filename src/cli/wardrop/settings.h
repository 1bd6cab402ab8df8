/* The solver's settings as options of the command line, made from the library's table of them. */
#ifndef CLI_WARDROP_SETTINGS_H
#define CLI_WARDROP_SETTINGS_H

#include "cli/program.h"
#include "model/settings.h"
#include "wardrop.h"

/* The options of the settings that apply to each kind of command, for its `generated`. */
cli_option_source cli_assigning_options, cli_baseline_options, cli_verifying_options;

/* Changes the settings for which an option was given, and leaves the others. */
void cli_apply_settings(const cli_arguments *arguments, wd_settings *settings);

/* Lists the keys of the settings that the options give, with NULL after the last. */
void cli_list_given_settings(const cli_arguments *arguments,
                             const char *keys[WD_SETTING_COUNT + 1]);

#endif
