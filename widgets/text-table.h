/* A scrolling table of plain text. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_TEXT_TABLE (pme_text_table_get_type())
G_DECLARE_FINAL_TYPE(PmeTextTable, pme_text_table, PME, TEXT_TABLE, AdwBin)

void pme_text_table_add_column(PmeTextTable *table, const char *title, gboolean expands);
/* Empties the table. `empty` is what it says while it has no row. */
void pme_text_table_clear(PmeTextTable *table, const char *empty);
void pme_text_table_add_row(PmeTextTable *table, const char *const *cells);
