#include "storage/formats/curve-table.h"

#include "engine/number.h"
#include "storage/formats/text.h"

#include <string.h>

enum {
    ROLE_X,
    ROLE_Y,
    ROLE_T,
    ROLE_INPUT,
    ROLES = ROLE_INPUT + PME_SWITCH_INPUTS
};
#define NO_COLUMN (-1)

static gboolean find_named(const PmeTable *table, const char *title, int *found, GError **error) {
    guint64 number = 0;
    if (title == NULL)
        return TRUE;
    if (g_ascii_string_to_unsigned(title, 10, 1, table->columns, &number, NULL))
        *found = (int)number - 1;
    g_autoptr(GString) titles = g_string_new(NULL);
    for (guint i = 0; number == 0 && i < table->columns; i++) {
        g_string_append_printf(titles, "%s%u “%s”", i > 0 ? ", " : "", i + 1, table->column[i].title);
        if (!pme_column_is_called(&table->column[i], title))
            continue;
        if (*found != NO_COLUMN)
            return pme_fail(error, INVALID, _("Columns %d and %u are both called “%s”. Choose one by its number."),
                            *found + 1, i + 1, title);
        *found = (int)i;
    }
    return *found != NO_COLUMN ||
           pme_fail(error, INVALID, _("There is no column “%s”. The columns are %s."), title, titles->str);
}

static gboolean is_free(const PmeTable *table, const int *role, guint column) {
    for (guint i = 0; i < ROLES; i++)
        if (role[i] == (int)column)
            return FALSE;
    return table->column[column].numeric;
}

/* A column that is titled as x or y but holds no numbers must be refused, not replaced by another. */
static void pick_unreadable(const PmeTable *table, int *role, guint wanted, guint quantities) {
    for (guint i = 0; role[wanted] == NO_COLUMN && i < table->columns; i++)
        if (!table->column[i].numeric && quantities >> pme_column_quantity(&table->column[i]) & 1)
            role[wanted] = (int)i;
}

/* An empty time column, or one of clock times, only means that the curve has no time axis. */
static void pick_unreadable_time(const PmeTable *table, int *role) {
    g_auto(PmeRow) first = {0};
    pme_row_split(&first, table->first < table->end ? table->lines->pdata[table->first] : "", table->separator);
    for (guint i = 0; role[ROLE_T] == NO_COLUMN && i < table->columns; i++) {
        const char *cell = pme_row_cell(&first, i);
        if (!table->column[i].numeric && pme_unit_quantity(table->column[i].unit) == PME_QUANTITY_TIME &&
            *cell != '\0' && strchr(cell, ':') == NULL)
            role[ROLE_T] = (int)i;
    }
}

/* Takes the first free column of one of the quantities; with none given, any but a row counter. */
static void pick(const PmeTable *table, int *role, guint wanted, guint quantities) {
    static const char *const COUNTERS[] = {"index", "no", "no.", "nr", "nr.", "point", "punkt", "sample", "id"};
    for (guint i = 0; role[wanted] == NO_COLUMN && i < table->columns; i++) {
        const PmeColumn *column = &table->column[i];
        gboolean fits = quantities == 0 || (quantities >> pme_column_quantity(column) & 1);
        for (gsize word = 0; word < G_N_ELEMENTS(COUNTERS) && table->columns > 2; word++)
            fits = fits && !pme_column_is_called(column, COUNTERS[word]);
        if (fits && is_free(table, role, i))
            role[wanted] = (int)i;
    }
}

static gboolean choose_columns(const PmeTable *table, const PmeColumnChoice *choice, int *role, GError **error) {
    for (guint i = 0; i < ROLES; i++)
        role[i] = NO_COLUMN;
    if (!find_named(table, choice->x, &role[ROLE_X], error) || !find_named(table, choice->y, &role[ROLE_Y], error) ||
        !find_named(table, choice->t, &role[ROLE_T], error))
        return FALSE;
    for (guint input = 0; input < PME_SWITCH_INPUTS; input++) {
        char title[16];
        g_snprintf(title, sizeof title, "input %u", input + 1);
        for (guint i = 0; i < table->columns; i++) {
            g_autofree char *name = g_strdelimit(g_strdup(table->column[i].name), "_-", ' ');
            if (g_ascii_strcasecmp(name, title) == 0)
                role[ROLE_INPUT + input] = (int)i;
        }
    }
    pick(table, role, ROLE_T, 1U << PME_QUANTITY_TIME);
    const guint quantities[PME_AXES] = {1U << PME_QUANTITY_LENGTH | 1U << PME_QUANTITY_ANGLE,
                                        1U << PME_QUANTITY_FORCE | 1U << PME_QUANTITY_TORQUE | 1U << PME_QUANTITY_MASS |
                                            1U << PME_QUANTITY_PRESSURE};
    for (guint axis = ROLE_X; axis <= ROLE_Y; axis++) {
        pick(table, role, axis, quantities[axis]);
        pick_unreadable(table, role, axis, quantities[axis]);
    }
    pick_unreadable_time(table, role);
    pick(table, role, ROLE_X, 0);
    int last_resort = choice->x == NULL ? role[ROLE_X] : NO_COLUMN;
    pick(table, role, ROLE_Y, 0);
    /* A value over time alone is y = f(t). */
    if (role[ROLE_Y] == NO_COLUMN && role[ROLE_T] != NO_COLUMN && last_resort != NO_COLUMN)
        role[ROLE_Y] = last_resort;
    if (role[ROLE_X] == NO_COLUMN || (role[ROLE_X] == role[ROLE_Y] && choice->x == NULL))
        role[ROLE_X] = role[ROLE_T];
    return (role[ROLE_X] != NO_COLUMN && role[ROLE_Y] != NO_COLUMN) ||
           pme_fail(error, INVALID, _("The table has no two columns that could be x and y."));
}

static gboolean read_level(const char *cell, const PmeMarks *marks, double *value, GError **error) {
    gboolean high = g_ascii_strcasecmp(cell, "true") == 0 || g_ascii_strcasecmp(cell, "wahr") == 0;
    if (!high && g_ascii_strcasecmp(cell, "false") != 0 && g_ascii_strcasecmp(cell, "falsch") != 0 &&
        !pme_cell_number(cell, marks, value, error))
        return FALSE;
    if (high)
        *value = 1;
    return *value == 0 || *value == 1 || pme_fail(error, INVALID, _("a switch level must be 0 or 1, not “%s”."), cell);
}

static gboolean read_row(const PmeTable *table, const PmeRow *row, const int *role, const PmeMarks *marks,
                         double *values, GError **error) {
    if (pme_row_length(row) > table->columns && table->columns < PME_MAX_COLUMNS &&
        pme_cell_is_number(pme_row_cell(row, table->columns)))
        return pme_fail(error, INVALID, _("there are more numbers than columns."));
    for (guint i = 0; i < ROLES; i++) {
        if (role[i] == NO_COLUMN)
            continue;
        const char *cell = pme_row_cell(row, (guint)role[i]);
        if (!(i >= ROLE_INPUT ? read_level : pme_cell_number)(cell, &marks[i], &values[i], error))
            return FALSE;
    }
    return TRUE;
}

/* Machines write bare numbers with one decimal mark, which need none of the care that follows. */
static gboolean read_plain_points(const PmeTable *table, const int *role, char mark, double seconds, PmeCurve *curve) {
    double values[PME_MAX_COLUMNS];
    for (guint i = ROLE_INPUT; i < ROLES; i++)
        if (role[i] != NO_COLUMN)
            return FALSE;
    for (guint line = table->first; line < table->end; line++) {
        const char *text = table->lines->pdata[line];
        if (*text == '\0')
            continue;
        if (curve->length == PME_MAX_POINTS ||
            pme_plain_numbers(text, table->separator, mark, values, table->columns) != table->columns) {
            curve->length = 0;
            return FALSE;
        }
        pme_curve_append(curve, (float)values[role[ROLE_X]], (float)values[role[ROLE_Y]],
                         curve->has_time ? (float)(values[role[ROLE_T]] * seconds) : 0);
    }
    return TRUE;
}

static gboolean read_points(const PmeTable *table, const int *role, double seconds, PmeCurve *curve, GError **error) {
    g_auto(PmeRow) row = {0};
    PmeMarks marks[ROLES] = {0};
    if (read_plain_points(table, role, '.', seconds, curve) ||
        (table->separator == ';' && read_plain_points(table, role, ',', seconds, curve)))
        return TRUE;
    for (guint line = table->first; line < table->end; line++) {
        pme_row_split(&row, table->lines->pdata[line], table->separator);
        for (guint i = 0; i <= ROLE_T; i++)
            pme_marks_learn(&marks[i], pme_row_cell(&row, (guint)role[i]));
    }
    pme_marks_share(marks, ROLES, table->separator);
    guint levels = 0;
    for (guint line = table->first; line < table->end; line++) {
        double values[ROLES] = {0};
        pme_row_split(&row, table->lines->pdata[line], table->separator);
        if (pme_row_is_filler(&row))
            continue;
        if (curve->length == PME_MAX_POINTS)
            return pme_fail(error, LIMIT, _("The curve has more than the limit of %d points."), PME_MAX_POINTS);
        if (!read_row(table, &row, role, marks, values, error)) {
            g_prefix_error(error, _("Line %u: "), line + 1);
            return FALSE;
        }
        pme_curve_append(curve, (float)values[ROLE_X], (float)values[ROLE_Y], (float)(values[ROLE_T] * seconds));
        guint before = levels;
        levels = 0;
        for (guint input = 0; input < PME_SWITCH_INPUTS; input++)
            levels |= (guint)values[ROLE_INPUT + input] << input;
        if (curve->length > 1)
            pme_curve_note_levels(curve, before, levels);
    }
    return TRUE;
}

static char *describe_column(const PmeTable *table, int column) {
    const char *title = table->column[column].title;
    return *title != '\0' ? g_strdup_printf(_("column %d “%s”"), column + 1, title)
                          : g_strdup_printf(_("column %d"), column + 1);
}

PmeCurve *pme_curve_from_table(const PmeTable *table, const PmeColumnChoice *choice, char **taken, GError **error) {
    int role[ROLES];
    if (!choose_columns(table, choice, role, error))
        return NULL;
    g_autoptr(PmeCurve) curve = pme_curve_new();
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        pme_curve_name_axis(curve, axis, table->column[role[axis]].name,
                            pme_unit_symbol(table->column[role[axis]].unit));
    curve->has_time = role[ROLE_T] != NO_COLUMN;
    const char *time_unit = curve->has_time ? table->column[role[ROLE_T]].unit : NULL;
    double seconds = 1;
    if (time_unit != NULL && !pme_unit_factor(time_unit, "s", &seconds)) {
        pme_set_error(error, INVALID, _("The time column is in %s, which does not convert to seconds."), time_unit);
        return NULL;
    }
    if (!read_points(table, role, seconds, curve, error))
        return NULL;
    if (taken != NULL) {
        g_autofree char *x = describe_column(table, role[ROLE_X]);
        g_autofree char *y = describe_column(table, role[ROLE_Y]);
        *taken = g_strdup_printf(_("x is %s, y is %s"), x, y);
    }
    return g_steal_pointer(&curve);
}

/* Text that has an apostrophe before such a sign gets a second one, or the import would take its own. */
static gboolean needs_guard(const char *text) {
    return strspn(text + strspn(text, "'"), "=+-@\t\r") > 0;
}

const char *pme_csv_unguard(const char *cell) {
    return cell + (*cell == '\'' && needs_guard(cell));
}

void pme_csv_append_text(GString *line, const char *text, char separator) {
    gboolean guarded = needs_guard(text);
    gboolean quoted = strchr(text, separator) != NULL || strpbrk(text, "\"\r\n") != NULL;
    if (quoted)
        g_string_append_c(line, '"');
    if (guarded)
        g_string_append_c(line, '\'');
    for (; *text != '\0'; text++) {
        if (*text == '"')
            g_string_append_c(line, '"');
        g_string_append_c(line, *text);
    }
    if (quoted)
        g_string_append_c(line, '"');
}

char *pme_curve_axis_title(const PmeCurve *curve, PmeAxis axis) {
    const char *name = curve->name[axis] != NULL ? curve->name[axis] : pme_axis_name(axis);
    return curve->unit[axis] != NULL ? g_strdup_printf("%s [%s]", name, curve->unit[axis]) : g_strdup(name);
}

GString *pme_curve_to_csv(const PmeCurve *curve) {
    GString *text = g_string_new(NULL);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        g_autofree char *title = pme_curve_axis_title(curve, axis);
        pme_csv_append_text(text, title, ',');
        g_string_append_c(text, ',');
    }
    g_string_append(text, "Time [s]\n");
    for (guint i = 0; i < curve->length; i++) {
        char x[PME_NUMBER_SIZE];
        char y[PME_NUMBER_SIZE];
        char t[PME_NUMBER_SIZE];
        g_string_append_printf(text, "%s,%s,%s\n", pme_float_format(x, curve->x[i]), pme_float_format(y, curve->y[i]),
                               curve->has_time ? pme_float_format(t, curve->t[i]) : "");
    }
    return text;
}
