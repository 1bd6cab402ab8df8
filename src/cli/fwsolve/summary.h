/* A session's summary, as JSON and as text. */
#ifndef CLI_FWSOLVE_SUMMARY_H
#define CLI_FWSOLVE_SUMMARY_H

#include "cli/fwsolve/folder.h"
#include "cli/fwsolve/session.h"

typedef struct {
    const cli_session *session;
    wd_bundle folder;
} cli_summary;

/* Its subject is a cli_summary. */
void cli_print_json_summary(FILE *stream, const void *subject);

void cli_print_text_summary(const cli_session *session);

#endif
