/* Processes as a table, a row each: identification, verdict and window values. CSV and XLSX share it. */
#pragma once

#include "engine/process.h"

/* Text, or else a number; NaN is an empty cell. */
typedef struct {
    const char *text;
    double number;
} PmeCell;

/* The columns of a set of processes. Starts zeroed. */
typedef struct {
    guint windows; /* a bit for each that any of them has */
    GPtrArray *features;
    GHashTable *units; /* of the measurements, by name */
} PmeColumns;

void pme_columns_clear(PmeColumns *columns);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PmeColumns, pme_columns_clear)
void pme_columns_survey(PmeColumns *columns, const PmeProcess *process);

/* Both set `cells` to PmeCell whose text is interned or the process's own. */
void pme_columns_titles(PmeColumns *columns, GArray *cells);
void pme_columns_row(const PmeColumns *columns, const PmeProcess *process, GArray *cells);

/* With a decimal comma, the separator is a semicolon. */
void pme_cells_append_csv(GArray *cells, gboolean decimal_comma, GString *text);

gboolean pme_result_table_is(GPtrArray *lines);
/* Reads what pme_cells_append_csv() wrote, also after a spreadsheet has saved it again. */
gboolean pme_result_table_read(GPtrArray *lines, GPtrArray *processes, GError **error);
