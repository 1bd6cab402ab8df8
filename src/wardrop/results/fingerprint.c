/* The fingerprint is a SHA-256 of the version, the settings that affect the answer, the scenario's
 * XML in a canonical form, and the checksum that each input file got when it was read.
 *
 * The number of warnings counts too, as one may be about a file that was not read, and so has no
 * checksum. Their texts do not, since they hold paths. */
#include "results/fingerprint.h"

#include "model/settings.h"
#include "wardrop/version.h"

/* Hashes the terminator too, so that "ab" and "c" differ from "a" and "bc". */
static void hash_text(struct sha256_ctx *sum, const char *text) {
    sha256_update(sum, strlen(text) + 1, (const uint8_t *)text);
}

static void hash_count(struct sha256_ctx *sum, int32_t count) {
    sha256_update(sum, sizeof count, (const uint8_t *)&count);
}

/* Hashes a file's checksum and those of its side files, such as the tables of a GMNS folder. */
static void hash_file(struct sha256_ctx *sum, const wd_provenance *file, const wd_notes *notes) {
    hash_text(sum, file->sha256 ? file->sha256 : "");
    hash_count(sum, wd_ids_count(&notes->warnings));
    for (size_t i = 0; i < notes->companions.count; i++) {
        hash_text(sum, notes->companions.items[i].file.sha256);
    }
}

static void hash_inputs(struct sha256_ctx *sum, const wd_scenario *scenario) {
    sha256_update(sum, scenario->canonical_text.count,
                  (const uint8_t *)scenario->canonical_text.items);
    hash_count(sum, wd_ids_count(&scenario->warnings));
    hash_file(sum, &scenario->network->file, &scenario->network->notes);
    for (size_t i = 0; i < scenario->classes.count; i++) {
        const wd_demand *demand = scenario->classes.items[i].demand;
        hash_file(sum, &demand->file, &demand->notes);
    }
}

void wd_fingerprint(const wd_scenario *scenario, const wd_settings *settings,
                    char text[WD_SHA256_TEXT_SIZE]) {
    struct sha256_ctx sum = wd_sha256_of(wd_slice_of(wd_version()));
    for (size_t i = 0; i < WD_SETTING_COUNT; i++) {
        if (WD_SETTINGS[i].uses & WD_SETTING_IN_FINGERPRINT) {
            double value = wd_setting_get(&WD_SETTINGS[i], settings);
            sha256_update(&sum, sizeof value, (const uint8_t *)&value);
        }
    }
    hash_inputs(&sum, scenario);
    /* It may have files that the scenario has replaced, and tells where the scheme begins. */
    if (scenario->demand_models.pivot) {
        hash_inputs(&sum, wd_pivot_scenario(scenario->demand_models.pivot));
    }
    wd_sha256_text(&sum, text);
}
