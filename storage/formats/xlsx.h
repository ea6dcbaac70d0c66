/* A workbook of one sheet, written row by row. Text is always a string cell, never a formula. */
#pragma once

#include "storage/formats/result-table.h"

typedef struct PmeWorkbook PmeWorkbook;

PmeWorkbook *pme_workbook_new(const char *path);
/* The first row holds the titles. */
gboolean pme_workbook_add_row(PmeWorkbook *workbook, GArray *cells, GError **error);
/* Frees the workbook. The file appears only if it is `whole`. */
gboolean pme_workbook_close(PmeWorkbook *workbook, gboolean whole, GError **error);
