/* Turns rows of WD_SETTINGS into options, and their values back into settings. */
#include "cli/wardrop/settings.h"

/* Returns the option of a row. Options are known by their address, so each has a place of its own,
 * which is filled at its first use. */
static const cli_option *option_of(size_t row) {
    static const cli_kind KINDS[] = {[WD_SETTING_FLAG] = CLI_FLAG,
                                     [WD_SETTING_AMOUNT] = CLI_AMOUNT,
                                     [WD_SETTING_WHOLE] = CLI_WHOLE,
                                     [WD_SETTING_CHOICE] = CLI_CHOICE};
    static cli_option options[WD_SETTING_COUNT];
    const wd_setting *setting = &WD_SETTINGS[row];
    if (!options[row].name) {
        options[row] = (cli_option){.name = setting->option,
                                    .kind = KINDS[setting->type],
                                    .placeholder = setting->placeholder,
                                    .help = setting->help,
                                    .choice_name = setting->choice_name};
    }
    return &options[row];
}

/* Returns one of the options of the rows that have this use, or NULL past the last. */
static const cli_option *option_for(unsigned use, size_t index) {
    for (size_t row = 0; row < WD_SETTING_COUNT; row++) {
        if ((WD_SETTINGS[row].uses & use) && index-- == 0) {
            return option_of(row);
        }
    }
    return NULL;
}

const cli_option *cli_assigning_options(size_t index) {
    return option_for(WD_SETTING_FOR_ASSIGNING, index);
}

const cli_option *cli_baseline_options(size_t index) {
    return option_for(WD_SETTING_FOR_BASELINE, index);
}

const cli_option *cli_verifying_options(size_t index) {
    return option_for(WD_SETTING_FOR_VERIFYING, index);
}

void cli_apply_settings(const cli_arguments *arguments, wd_settings *settings) {
    for (size_t row = 0; row < WD_SETTING_COUNT; row++) {
        const wd_setting *setting = &WD_SETTINGS[row];
        const cli_value *given = cli_given(arguments, option_of(row));
        if (!given) {
            continue;
        }
        double value = given->amount * (setting->option_unit > 0 ? setting->option_unit : 1);
        if (setting->type == WD_SETTING_FLAG) {
            value = setting->default_value == 0;
        } else if (setting->type == WD_SETTING_CHOICE) {
            value = (double)given->whole;
        }
        wd_setting_set(setting, settings, value);
    }
}

void cli_list_given_settings(const cli_arguments *arguments,
                             const char *keys[WD_SETTING_COUNT + 1]) {
    size_t count = 0;
    for (size_t row = 0; row < WD_SETTING_COUNT; row++) {
        if (cli_given(arguments, option_of(row))) {
            keys[count++] = WD_SETTINGS[row].key;
        }
    }
    keys[count] = NULL;
}
