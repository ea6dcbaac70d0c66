/* The MP85A's curve files: .C85 for OK, .D85 for NOK. */
#pragma once

#include "engine/process.h"

/* The verdict comes from the file's name, or else from the header. */
PmeProcess *pme_c85_read(GPtrArray *lines, const char *name, GError **error);

/* In UTF-8, with CRLF. */
GString *pme_c85_format(const PmeProcess *process, const char *file_name, gboolean decimal_comma);
