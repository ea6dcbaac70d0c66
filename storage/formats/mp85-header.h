/* What the MP85A's curve and result files have in common: sections, and "key;value" lines. */
#pragma once

#include "engine/process.h"
#include "storage/formats/cells.h"

/* Whether the line is a section's mark, such as [DATA], however a spreadsheet padded or quoted it. */
gboolean pme_mp85_is_mark(const char *line, const char *mark);
/* The line after [TYPE], upper case, or NULL where these are not the lines of such a file. */
char *pme_mp85_type(GPtrArray *lines);
/* A spreadsheet may have changed the device's semicolon. */
char pme_mp85_separator(GPtrArray *lines);

/* Takes one header line into the process. Unknown keys are kept in its `header`. */
gboolean pme_mp85_read_header(PmeProcess *process, const PmeRow *row, GError **error);
gboolean pme_mp85_read_time(PmeProcess *process, const char *text, GError **error);

/* Quoted only where it must be: the maker's software knows no quotes. */
void pme_mp85_append_text(GString *text, const char *cell);
void pme_mp85_append_time(GString *text, const PmeProcess *process);
/* From [TYPE] to the project name. */
void pme_mp85_append_header(GString *text, const char *type, const char *title, const char *file_name,
                            const PmeProcess *process);
void pme_mp85_append_key(GString *text, const char *key, const char *value);
