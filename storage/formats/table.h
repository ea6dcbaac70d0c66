/* Finds the table of numbers in a text file, among whatever else a controller wrote around it. */
#pragma once

#include "engine/unit.h"
#include "storage/formats/cells.h"

#define PME_MAX_COLUMNS 64

typedef struct {
    char *title; /* as written, or "" */
    char *name;
    char *unit; /* or NULL */
    gboolean numeric;
} PmeColumn;

typedef struct {
    GPtrArray *lines;
    char separator;
    guint first; /* the lines of the table, blank ones among them */
    guint end;
    guint columns;
    PmeColumn column[PME_MAX_COLUMNS];
} PmeTable;

void pme_table_clear(PmeTable *table);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PmeTable, pme_table_clear)

/* `wanted` is a title that the table should have, or NULL. The table borrows the lines. */
gboolean pme_table_find(PmeTable *table, GPtrArray *lines, const char *wanted, GError **error);
/* Takes the titles of a table whose lines and separator are known. */
void pme_table_read_titles(PmeTable *table, const char *line);

/* Blank lines and comments, which may stand inside a table. */
gboolean pme_row_is_filler(const PmeRow *row);
gboolean pme_column_is_called(const PmeColumn *column, const char *title);
/* By the column's unit, or else by its name in English, German or French. */
PmeQuantity pme_column_quantity(const PmeColumn *column);
