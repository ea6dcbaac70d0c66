/* A curve from the columns of a table. */
#pragma once

#include "engine/curve.h"
#include "storage/formats/table.h"

/* Each a column's title, its number from 1, or NULL to pick by title and unit. */
typedef struct {
    const char *x;
    const char *y;
    const char *t;
} PmeColumnChoice;

/* `taken`, if given, is set to a sentence that names the columns. */
PmeCurve *pme_curve_from_table(const PmeTable *table, const PmeColumnChoice *choice, char **taken, GError **error);

/* A title row, then x, y and t with the shortest digits that give each value back. */
GString *pme_curve_to_csv(const PmeCurve *curve);
/* "Force [kN]". */
char *pme_curve_axis_title(const PmeCurve *curve, PmeAxis axis);
/* Quotes where needed, and keeps a spreadsheet from taking the text for a formula. */
void pme_csv_append_text(GString *line, const char *text, char separator);
/* The text without the apostrophe that guarded it. */
const char *pme_csv_unguard(const char *cell);
