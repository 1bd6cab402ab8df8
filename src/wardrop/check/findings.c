/* Findings keep copies of all texts, since they outlive the networks and demand that they are
 * about. */
#include <math.h>

#include "check/findings.h"

static const char *keep(wd_findings *findings, const char *text) {
    char *copy = text ? wd_texts_keep(&findings->texts, text) : NULL;
    findings->failed |= text && !copy;
    return copy;
}

void wd_findings_add(wd_findings *findings, wd_finding finding) {
    finding.name = keep(findings, finding.name);
    finding.text = keep(findings, finding.text);
    finding.path = keep(findings, finding.path);
    findings->failed = findings->failed || !WD_PUSH(findings->findings, finding);
}

static void take_warning(void *state, const char *message) {
    wd_findings *findings = state;
    findings->file.has_warnings = true;
    wd_findings_add(findings, (wd_finding){.kind = WD_FINDING_WARNING, .text = message});
}

wd_status wd_findings_begin(wd_findings *findings, const char *path) {
    findings->file.path = keep(findings, path);
    findings->log = wd_log_create(take_warning, findings);
    return findings->file.path && findings->log ? WD_OK : WD_ERROR_MEMORY;
}

void wd_findings_release(wd_findings *findings) {
    wd_texts_release(&findings->texts);

    free(findings->findings.items);
    wd_log_destroy(findings->log);
}

void wd_add_figure(wd_findings *findings, const char *name, double number) {
    wd_findings_add(findings, (wd_finding){.name = name, .number = number});
}

void wd_add_fact(wd_findings *findings, const char *name, const char *text) {
    wd_findings_add(findings, (wd_finding){.name = name, .text = text, .number = NAN});
}

void wd_add_figures(wd_findings *findings, const wd_notes *notes, size_t first) {
    for (size_t i = first; i < notes->figures.count; i++) {
        wd_add_figure(findings, notes->figures.items[i].name, notes->figures.items[i].value);
    }
}

void wd_add_assumptions(wd_findings *findings, const wd_notes *notes) {
    for (int32_t i = 0; i < wd_ids_count(&notes->assumptions); i++) {
        const char *sentence = wd_ids_text(&notes->assumptions, i);
        size_t kept = 0;
        for (size_t at = 0; at < findings->findings.count; at++) {
            wd_finding finding = findings->findings.items[at];
            findings->findings.items[kept] = finding;
            kept += finding.kind != WD_FINDING_WARNING || !strstr(finding.text, sentence);
        }
        findings->findings.count = kept;
        wd_findings_add(findings, (wd_finding){.kind = WD_FINDING_ASSUMPTION, .text = sentence});
    }
}

void wd_add_unread(wd_findings *findings, const wd_unread *unread, size_t first) {
    for (size_t i = first; i < unread->entries.count; i++) {
        wd_unread_part part = wd_unread_at(unread, i);
        wd_unread_label label = wd_label_unread(part);
        wd_findings_add(findings, (wd_finding){.kind = WD_FINDING_UNREAD,
                                               .name = label.text,
                                               .text = wd_unread_kind_name(part.kind),
                                               .number = (double)part.place.line,
                                               .path = part.place.path});
    }
}

wd_status wd_findings_conclude(wd_findings *findings, wd_status status) {
    if (status == WD_ERROR_INPUT) {
        findings->file.error = keep(findings, wd_log_error(findings->log));
        status = WD_OK;
    }
    return findings->failed ? WD_ERROR_MEMORY : status;
}
