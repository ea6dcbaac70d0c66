/* Opens curves and results in any format that we read, which is told by the content. */
#pragma once

#include "engine/process.h"
#include "storage/formats/curve-table.h"

/* `choice` and `taken` may be NULL. For a table, `taken` is set to a sentence that names the columns. */
GPtrArray *pme_process_file_parse(GBytes *bytes, const char *name, const PmeColumnChoice *choice, char **taken,
                                  GError **error);
/* The same for a file that must hold a curve. */
PmeProcess *pme_curve_file_parse(GBytes *bytes, const char *name, const PmeColumnChoice *choice, char **taken,
                                 GError **error);
/* Errors begin with the path. */
PmeProcess *pme_curve_file_load(const char *path, const PmeColumnChoice *choice, char **taken, GError **error);
