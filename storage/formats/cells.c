#include "storage/formats/cells.h"

#include "engine/number.h"
#include "engine/unit.h"

#include <math.h>
#include <string.h>

void pme_row_clear(PmeRow *row) {
    if (row->text != NULL)
        g_string_free(g_steal_pointer(&row->text), TRUE);
    g_clear_pointer(&row->cells, g_ptr_array_unref);
}

/* The bytes of the blank that the text starts with: spreadsheets use several kinds. */
static gsize blank_at(const char *text) {
    if (*text == ' ' || *text == '\t')
        return 1;
    if ((guchar)*text < 0x80)
        return 0;
    gunichar character = g_utf8_get_char(text);
    return g_unichar_isspace(character) || character == 0xFEFF || character == 0x200B
               ? (gsize)(g_utf8_next_char(text) - text)
               : 0;
}

static gboolean ends_cell(char character, char separator) {
    return character == '\0' || character == separator || (separator == ' ' && character == '\t');
}

/* Copies one cell to `write`, and returns where the line goes on. */
static const char *copy_cell(const char *read, char separator, char **write) {
    while (blank_at(read) > 0 && (separator == ' ' || *read != separator))
        read += blank_at(read);
    char *start = *write;
    char *end = start;
    if (read[0] == '=' && read[1] == '"')
        read++;
    if (*read == '"') {
        for (read++; *read != '\0' && (read[0] != '"' || read[1] == '"'); read++) {
            read += *read == '"';
            *end++ = *read;
        }
        read += *read == '"';
    }
    while (!ends_cell(*read, separator))
        *end++ = *read++;
    *end = '\0';
    for (char *last; end > start && (last = g_utf8_find_prev_char(start, end)) != NULL && blank_at(last) > 0;
         *end = '\0')
        end = last;
    *write = end + 1;
    return read;
}

void pme_row_split(PmeRow *row, const char *line, char separator) {
    if (row->text == NULL)
        *row = (PmeRow){g_string_new(NULL), g_ptr_array_new()};
    g_string_set_size(row->text, strlen(line) + 1);
    g_ptr_array_set_size(row->cells, 0);
    char *write = row->text->str;
    guint filled = 0;
    do {
        char *cell = write;
        line = copy_cell(line, separator, &write);
        while (blank_at(cell) > 0)
            cell += blank_at(cell);
        g_ptr_array_add(row->cells, cell);
        if (*cell != '\0')
            filled = row->cells->len;
    } while (*line++ != '\0');
    g_ptr_array_set_size(row->cells, (int)filled);
}

typedef struct {
    char text[64]; /* without the grouping by blanks and apostrophes, which is never in doubt */
    guint points;
    guint commas;
    char last_mark;
    gboolean could_be_grouped; /* like 1,234: one to three digits, then threes */
} Digits;

static gboolean three_digits_follow(const char *text) {
    return strspn(text, "0123456789") == 3;
}

static gboolean scan_digits(const char *cell, Digits *digits) {
    *digits = (Digits){.could_be_grouped = TRUE};
    gsize length = 0;
    guint run = 0;
    guint total = 0;
    if (*cell == '\'')
        cell++;
    if (g_str_has_prefix(cell, "−")) {
        digits->text[length++] = '-';
        cell += strlen("−");
    } else if (*cell == '-' || *cell == '+') {
        digits->text[length++] = *cell++;
    }
    if (*cell == '0')
        digits->could_be_grouped = FALSE;
    for (; length + 8 < sizeof digits->text; cell++) {
        gsize gap = *cell == '\'' ? 1 : g_str_has_prefix(cell, "’") ? strlen("’") : *cell == '\t' ? 0 : blank_at(cell);
        if (g_ascii_isdigit(*cell)) {
            run++;
            total++;
        } else if (*cell == '.' || *cell == ',') {
            if (run < 1 || run > 3 || !three_digits_follow(cell + 1))
                digits->could_be_grouped = FALSE;
            /* Only the last mark can be the decimal one; those before it must group. */
            if (digits->last_mark != 0 && (run != 3 || total > 3 * (digits->points + digits->commas + 1)))
                return FALSE;
            *(*cell == '.' ? &digits->points : &digits->commas) += 1;
            digits->last_mark = *cell;
            run = 0;
        } else if (gap > 0 && run >= 1 && run <= 3 && digits->last_mark == 0 && three_digits_follow(cell + gap)) {
            digits->could_be_grouped = FALSE;
            cell += gap - 1;
            run = 0;
            continue;
        } else {
            break;
        }
        digits->text[length++] = *cell;
    }
    if (*cell == 'e' || *cell == 'E') {
        gsize sign = cell[1] == '-' || cell[1] == '+';
        gsize exponent = strspn(cell + 1 + sign, "0123456789");
        if (exponent < 1 || exponent > 4)
            return FALSE;
        memcpy(digits->text + length, cell, 1 + sign + exponent);
        cell += 1 + sign + exponent;
        digits->could_be_grouped = FALSE;
    }
    guint last_marks = digits->last_mark == '.' ? digits->points : digits->commas;
    gboolean both = digits->points > 0 && digits->commas > 0;
    return *cell == '\0' && total > 0 && (last_marks <= 1 || (!both && digits->could_be_grouped));
}

gboolean pme_cell_is_number(const char *cell) {
    Digits digits;
    return scan_digits(cell, &digits);
}

/* The decimal mark that the digits themselves prove, or 0. */
static char proven_mark(const Digits *digits) {
    if (digits->points > 0 && digits->commas > 0)
        return digits->last_mark;
    if (digits->points + digits->commas > 1)
        return digits->last_mark == '.' ? ',' : '.';
    return (char)(digits->could_be_grouped ? 0 : digits->last_mark);
}

void pme_marks_learn(PmeMarks *marks, const char *cell) {
    Digits digits;
    if (!scan_digits(cell, &digits))
        return;
    marks->point = marks->point || proven_mark(&digits) == '.';
    marks->comma = marks->comma || proven_mark(&digits) == ',';
    marks->grouped = marks->grouped || digits.points + digits.commas > 1;
    marks->whole = marks->whole || digits.last_mark == 0;
}

void pme_marks_share(PmeMarks *marks, guint columns, char separator) {
    PmeMarks all = {0};
    for (guint i = 0; i < columns; i++) {
        all.point = all.point || marks[i].point;
        all.comma = all.comma || marks[i].comma;
        all.grouped = all.grouped || marks[i].grouped;
    }
    for (guint i = 0; i < columns; i++) {
        marks[i].grouped = all.grouped;
        if (marks[i].point || marks[i].comma)
            continue;
        marks[i].point = all.point;
        marks[i].comma = all.comma;
        /* Spreadsheets choose the semicolon because the comma is their decimal mark. */
        if (separator == ';')
            marks[i].whole = FALSE;
    }
}

/* For 1.234 and 1,234, which are a fraction in one country and over a thousand in the next. */
static char likely_mark(char mark, const PmeMarks *marks) {
    gboolean as_decimal = mark == '.' ? marks->point : marks->comma;
    gboolean as_grouping = mark == '.' ? marks->comma : marks->point;
    if (as_decimal)
        return mark;
    if (as_grouping)
        return (char)(!marks->grouped ? 0 : mark == '.' ? ',' : '.');
    return (char)(mark == ',' && marks->whole ? 0 : mark);
}

gboolean pme_cell_number(const char *cell, const PmeMarks *marks, double *value, GError **error) {
    Digits digits;
    if (*cell == '\0')
        return pme_fail(error, INVALID, _("a value is missing."));
    if (!scan_digits(cell, &digits))
        return pme_fail(error, INVALID, _("“%.40s” is not a number."), cell);
    char decimal = proven_mark(&digits);
    if (decimal == 0 && digits.last_mark != 0)
        decimal = likely_mark(digits.last_mark, marks);
    if (decimal == 0 && digits.last_mark != 0)
        return pme_fail(error, INVALID,
                        _("“%s” could be a fraction or have a thousands separator. Save the file without thousands "
                          "separators, and with one kind of decimal mark."),
                        cell);
    char *write = digits.text;
    for (const char *read = digits.text; *read != '\0'; read++)
        if (*read == decimal || (*read != '.' && *read != ','))
            *write++ = (char)(*read == decimal ? '.' : *read);
    *write = '\0';
    *value = g_ascii_strtod(digits.text, NULL);
    return isfinite((float)*value) || pme_fail(error, INVALID, _("“%s” is too large."), cell);
}

guint pme_plain_numbers(const char *line, char separator, char mark, double *values, guint most) {
    /* Up to here, digits and power are exact, so that their quotient is rounded as strtod would. */
    static const double POWERS[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    guint count = 0;
    while (*line != '\0' && count < most) {
        gboolean negative = *line == '-';
        const char *start = line += negative;
        guint64 digits = 0;
        for (; (guint)(*line - '0') < 10; line++)
            digits = digits * 10 + (guint)(*line - '0');
        gsize whole = (gsize)(line - start);
        const char *fraction = line += *line == mark;
        for (; (guint)(*line - '0') < 10; line++)
            digits = digits * 10 + (guint)(*line - '0');
        gsize decimals = (gsize)(line - fraction);
        if (whole == 0 || whole + decimals >= G_N_ELEMENTS(POWERS) || (*line != separator && *line != '\0'))
            return 0;
        line += *line != '\0';
        values[count++] = (double)(gint64)digits / POWERS[decimals] * (negative ? -1 : 1);
    }
    return *line == '\0' ? count : 0;
}

void pme_title_split(const char *title, char **name, char **unit) {
    static const char *const BEFORE_UNIT[] = {" in ", "/", "_", " "};
    title += strspn(title, "#% ");
    gsize length = strlen(title);
    const char *open = length == 0                ? NULL
                       : title[length - 1] == ']' ? strrchr(title, '[')
                       : title[length - 1] == ')' ? strrchr(title, '(')
                                                  : NULL;
    const char *name_end = open;
    *unit = open != NULL ? g_strstrip(g_strndup(open + 1, strlen(open) - 2)) : NULL;
    for (gsize i = 0; *unit == NULL && i < G_N_ELEMENTS(BEFORE_UNIT); i++) {
        name_end = g_strrstr(title, BEFORE_UNIT[i]);
        g_autofree char *tail = name_end != NULL ? g_strstrip(g_strdup(name_end + strlen(BEFORE_UNIT[i]))) : NULL;
        if (pme_unit_quantity(tail) != PME_QUANTITY_UNKNOWN)
            *unit = g_steal_pointer(&tail);
    }
    *name = g_strstrip(g_strndup(title, *unit != NULL ? (gsize)(name_end - title) : length));
    if (*unit != NULL && (**unit == '\0' || g_str_equal(*unit, "-")))
        g_clear_pointer(unit, g_free);
}

void pme_append_double(GString *text, double value, gboolean decimal_comma) {
    static const char *const FORMATS[] = {"%.15g", "%.16g", "%.17g"};
    char digits[G_ASCII_DTOSTR_BUF_SIZE] = "";
    for (gsize i = 0; i < G_N_ELEMENTS(FORMATS) && isfinite(value) && (i == 0 || g_ascii_strtod(digits, NULL) != value);
         i++)
        g_ascii_formatd(digits, sizeof digits, FORMATS[i], value);
    g_string_append(text, decimal_comma ? g_strdelimit(digits, ".", ',') : digits);
}

void pme_append_float(GString *text, float value, gboolean decimal_comma) {
    char digits[PME_NUMBER_SIZE] = "";
    if (isfinite(value))
        pme_float_format(digits, value);
    g_string_append(text, decimal_comma ? g_strdelimit(digits, ".", ',') : digits);
}
