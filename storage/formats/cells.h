/* Rows of separated text, and numbers as spreadsheets write them. */
#pragma once

#include "engine/error.h"

/* The cells of one line: unquoted, trimmed, and without the empty ones at the end. */
typedef struct {
    GString *text;
    GPtrArray *cells;
} PmeRow;

void pme_row_clear(PmeRow *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PmeRow, pme_row_clear)

/* The row starts zeroed, and can be used again. A space as separator means any run of blanks. */
void pme_row_split(PmeRow *row, const char *line, char separator);
static inline guint pme_row_length(const PmeRow *row) {
    return row->cells->len;
}
/* "" beyond the last cell. */
static inline const char *pme_row_cell(const PmeRow *row, guint column) {
    return column < row->cells->len ? row->cells->pdata[column] : "";
}

/* Reads a line that is nothing but numbers such as -12.5, fast. Returns how many, or 0 for any other line. */
guint pme_plain_numbers(const char *line, char separator, char mark, double *values, guint most);

gboolean pme_cell_is_number(const char *cell);

/* What a column's numbers tell about its decimal mark. Starts zeroed. */
typedef struct {
    gboolean point; /* a number proves that this is the decimal mark */
    gboolean comma;
    gboolean grouped; /* a number has both marks */
    gboolean whole;   /* a number has neither */
} PmeMarks;

void pme_marks_learn(PmeMarks *marks, const char *cell);
/* Lets a column that proves nothing itself follow the other columns. */
void pme_marks_share(PmeMarks *marks, guint columns, char separator);
/* Fails where the cell is no number, or could be two different ones. */
gboolean pme_cell_number(const char *cell, const PmeMarks *marks, double *value, GError **error);

/* Splits "Force [kN]", "Force (kN)" or "Force / kN". The unit may come out NULL. */
void pme_title_split(const char *title, char **name, char **unit);

/* The shortest digits that give the value back; nothing for NaN. */
void pme_append_float(GString *text, float value, gboolean decimal_comma);
void pme_append_double(GString *text, double value, gboolean decimal_comma);
