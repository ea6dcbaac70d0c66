#include "storage/formats/result-table.h"

#include "engine/feature.h"
#include "storage/formats/curve-table.h"
#include "storage/formats/mp85-header.h"

#include <math.h>
#include <string.h>

enum {
    ID,
    DEVICE,
    SERIAL,
    SIMULATED,
    PROCESS,
    STARTED,
    WORKPIECE,
    SET,
    SET_NAME,
    VERDICT,
    ALARM,
    END_REASON,
    X_UNIT,
    Y_UNIT,
    NOTE,
    FIXED
};
static const char *const TITLES[FIXED] = {"id",      "device",     "serial", "simulated", "process",
                                          "started", "workpiece",  "set",    "set_name",  "verdict",
                                          "alarm",   "end_reason", "x_unit", "y_unit",    "note"};

void pme_columns_clear(PmeColumns *columns) {
    g_clear_pointer(&columns->features, g_ptr_array_unref);
    g_clear_pointer(&columns->units, g_hash_table_unref);
}

static void prepare(PmeColumns *columns) {
    if (columns->features == NULL)
        *columns = (PmeColumns){0, g_ptr_array_new(), g_hash_table_new(NULL, NULL)};
}

void pme_columns_survey(PmeColumns *columns, const PmeProcess *process) {
    prepare(columns);
    pme_features_collect(process, columns->features);
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        columns->windows |= (guint)process->result.window[slot].judged << slot;
    for (guint i = 0; process->measurements != NULL && i < process->measurements->len; i++) {
        const PmeMeasurement *measurement = &g_array_index(process->measurements, PmeMeasurement, i);
        guint unused = 0;
        if (measurement->unit != NULL && *measurement->unit != '\0' &&
            !pme_feature_parse(measurement->name, &unused, &unused))
            g_hash_table_insert(columns->units, (gpointer)measurement->name, (gpointer)measurement->unit);
    }
}

static void add_text(GArray *cells, const char *text) {
    g_array_append_vals(cells, &(PmeCell){text != NULL && *text != '\0' ? text : NULL, NAN}, 1);
}

static void add_number(GArray *cells, double number) {
    g_array_append_vals(cells, &(PmeCell){NULL, number}, 1);
}

void pme_columns_titles(PmeColumns *columns, GArray *cells) {
    prepare(columns);
    pme_features_sort(columns->features);
    g_array_set_size(cells, 0);
    for (guint i = 0; i < FIXED; i++)
        add_text(cells, TITLES[i]);
    for (guint i = 0; i < 2 * PME_WINDOWS; i++) {
        g_autofree char *title = g_strdup_printf("w%u.%s", i / 2 + 1, i % 2 == 0 ? "detail" : "status");
        if (columns->windows >> (i / 2) & 1)
            add_text(cells, g_intern_string(title));
    }
    for (guint i = 0; i < columns->features->len; i++) {
        const char *unit = g_hash_table_lookup(columns->units, columns->features->pdata[i]);
        g_autofree char *title = g_strconcat(columns->features->pdata[i], unit != NULL ? " [" : NULL, unit, "]", NULL);
        add_text(cells, g_intern_string(title));
    }
}

void pme_columns_row(const PmeColumns *columns, const PmeProcess *process, GArray *cells) {
    const PmeResult *result = &process->result;
    g_array_set_size(cells, 0);
    add_number(cells, (double)process->id);
    add_text(cells, process->device.name);
    add_text(cells, process->device.serial);
    add_number(cells, process->device.simulated);
    add_number(cells, process->number >= 0 ? (double)process->number : NAN);
    add_text(cells, process->started);
    add_text(cells, process->workpiece);
    add_number(cells, process->set_number >= 0 ? (double)process->set_number : NAN);
    add_text(cells, process->set_name);
    add_text(cells, result->verdict == PME_VERDICT_NONE ? NULL : result->verdict == PME_VERDICT_OK ? "OK" : "NOK");
    add_number(cells, result->alarm);
    add_number(cells, result->end_reason);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        add_text(cells, pme_process_result_unit(process, axis));
    add_text(cells, process->note);
    for (guint i = 0; i < 2 * PME_WINDOWS; i++) {
        const PmeWindowResult *window = &result->window[i / 2];
        if (columns->windows >> (i / 2) & 1)
            add_number(cells, !window->judged ? NAN : i % 2 == 0 ? (double)window->detail : (double)window->status);
    }
    for (guint i = 0; i < columns->features->len; i++)
        add_number(cells, pme_feature_of(process, columns->features->pdata[i]).value);
}

void pme_cells_append_csv(GArray *cells, gboolean decimal_comma, GString *text) {
    char separator = decimal_comma ? ';' : ',';
    for (guint i = 0; i < cells->len; i++) {
        const PmeCell *cell = &g_array_index(cells, PmeCell, i);
        g_autofree char *one_line = cell->text != NULL ? g_strdelimit(g_strdup(cell->text), "\r\n", ' ') : NULL;
        if (i > 0)
            g_string_append_c(text, separator);
        if (one_line != NULL)
            pme_csv_append_text(text, one_line, separator);
        else
            pme_append_double(text, cell->number, decimal_comma);
    }
    g_string_append(text, "\r\n");
}

/* Returns the line of the titles, or -1, and leaves them in the row. */
static int find_titles(GPtrArray *lines, PmeRow *row, char *separator) {
    for (guint line = 0; line < MIN(lines->len, 10); line++) {
        for (const char *candidate = ",;\t|"; *candidate != '\0'; candidate++) {
            guint found = 0;
            pme_row_split(row, lines->pdata[line], *separator = *candidate);
            for (guint i = 0; i < MIN(pme_row_length(row), 1000); i++)
                found += g_ascii_strcasecmp(pme_row_cell(row, i), TITLES[VERDICT]) == 0 ||
                         g_ascii_strcasecmp(pme_row_cell(row, i), TITLES[END_REASON]) == 0;
            if (found == 2)
                return (int)line;
        }
    }
    return -1;
}

gboolean pme_result_table_is(GPtrArray *lines) {
    g_auto(PmeRow) row = {0};
    char separator = 0;
    return find_titles(lines, &row, &separator) >= 0;
}

static gboolean read_text_cell(PmeProcess *process, guint column, const char *text, GError **error) {
    char **owned = column == WORKPIECE  ? &process->workpiece
                   : column == SET_NAME ? &process->set_name
                   : column == NOTE     ? &process->note
                                        : NULL;
    if (owned != NULL && *owned == NULL)
        *owned = g_strdup(text);
    if (column == DEVICE || column == SERIAL)
        *(column == DEVICE ? &process->device.name : &process->device.serial) = g_intern_string(text);
    if (column == X_UNIT || column == Y_UNIT)
        pme_curve_name_axis(process->curve, column - X_UNIT, NULL, text);
    if (column == STARTED)
        return pme_mp85_read_time(process, text, error);
    if (column != VERDICT)
        return TRUE;
    process->result.verdict = g_ascii_strcasecmp(text, "OK") == 0 ? PME_VERDICT_OK : PME_VERDICT_NOK;
    return process->result.verdict == PME_VERDICT_OK || g_ascii_strcasecmp(text, "NOK") == 0 ||
           pme_fail(error, INVALID, _("The verdict is ok or nok, not “%s”."), text);
}

static void take_number(PmeProcess *process, guint column, const char *title, double number) {
    guint whole = number >= 0 && number <= G_MAXUINT32 ? (guint)number : 0;
    gboolean of_window = g_ascii_tolower(title[0]) == 'w' && title[1] >= '1' && title[1] <= '9';
    PmeWindowResult *window = &process->result.window[of_window ? title[1] - '1' : 0];
    if (column == SIMULATED)
        process->device.simulated = whole != 0;
    else if (column == PROCESS)
        process->number = whole;
    else if (column == SET)
        process->set_number = (int)MIN(whole, G_MAXINT);
    else if (column == ALARM)
        process->result.alarm = whole;
    else if (column == END_REASON)
        process->result.end_reason = whole;
    else if (of_window && g_ascii_strcasecmp(title + 2, ".status") == 0)
        window->status = whole;
    else if (of_window && g_ascii_strcasecmp(title + 2, ".detail") == 0) {
        window->judged = TRUE;
        window->detail = whole;
    } else if (column == FIXED) {
        g_autofree char *name = g_str_has_suffix(title, "]") ? NULL : g_strdup(title);
        g_autofree char *unit = NULL;
        if (name == NULL)
            pme_title_split(title, &name, &unit);
        pme_feature_put(process, &(PmeMeasurement){g_intern_string(name), g_intern_string(unit), number, NAN, NAN});
    }
}

static gboolean holds_whole_numbers(guint column, const char *title) {
    const char *suffix = strrchr(title, '.');
    if (column != FIXED)
        return column != ID;
    return suffix != NULL && (g_ascii_strcasecmp(suffix, ".status") == 0 || g_ascii_strcasecmp(suffix, ".detail") == 0);
}

/* 2.0 is whole, but 2.000 may as well be two thousand. */
static gboolean is_whole(const char *cell, double number) {
    const char *mark = strpbrk(cell, ".,");
    return number == floor(number) && number >= 0 && number <= G_MAXUINT32 && (mark == NULL || strlen(mark + 1) != 3);
}

static gboolean read_cell(PmeProcess *process, const char *title, const char *cell, GError **error) {
    static const PmeMarks EITHER = {.point = TRUE, .comma = TRUE};
    const guint texts = 1 << DEVICE | 1 << SERIAL | 1 << STARTED | 1 << WORKPIECE | 1 << SET_NAME | 1 << VERDICT |
                        1 << X_UNIT | 1 << Y_UNIT | 1 << NOTE;
    guint column = 0;
    double number = 0;
    while (column < FIXED && g_ascii_strcasecmp(title, TITLES[column]) != 0)
        column++;
    if (texts >> column & 1)
        return read_text_cell(process, column, pme_csv_unguard(cell), error);
    /* Columns of text that someone has added are no values. */
    if (column == FIXED && title[0] != 'w' && !pme_cell_is_number(cell))
        return TRUE;
    if (!pme_cell_number(cell, &EITHER, &number, error))
        return FALSE;
    if (holds_whole_numbers(column, title) && !is_whole(cell, number))
        return pme_fail(error, INVALID, _("“%s” must be a whole number without separators, not “%s”."), title, cell);
    take_number(process, column, pme_csv_unguard(title), number);
    return TRUE;
}

gboolean pme_result_table_read(GPtrArray *lines, GPtrArray *processes, GError **error) {
    g_auto(PmeRow) titles = {0};
    g_auto(PmeRow) row = {0};
    char separator = 0;
    for (guint line = (guint)(find_titles(lines, &titles, &separator) + 1); line < lines->len; line++) {
        pme_row_split(&row, lines->pdata[line], separator);
        if (pme_row_length(&row) == 0)
            continue;
        PmeProcess *process = pme_process_new();
        process->flaw = PME_FLAW_NO_CURVE;
        process->has_results = TRUE;
        g_ptr_array_add(processes, process);
        for (guint column = 0; column < pme_row_length(&row); column++) {
            if (*pme_row_cell(&row, column) != '\0' &&
                !read_cell(process, pme_row_cell(&titles, column), pme_row_cell(&row, column), error)) {
                g_prefix_error(error, _("Line %u: "), line + 1);
                return FALSE;
            }
        }
    }
    return TRUE;
}
