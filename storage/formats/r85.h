/* The MP85A's result files: a row for each process, whose columns are objects of the dictionary. */
#pragma once

#include "engine/process.h"

/* Adds a process without a curve for each row. */
gboolean pme_r85_read(GPtrArray *lines, GPtrArray *processes, GError **error);

/* Appends a row in UTF-8, after a header if `previous` is NULL or its header does not fit. */
void pme_r85_append(GString *text, const PmeProcess *process, const PmeProcess *previous, const char *file_name,
                    gboolean decimal_comma);
