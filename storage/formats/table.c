#include "storage/formats/table.h"

#include <string.h>

/* A run of lines that have numbers in the same columns. */
typedef struct {
    char separator;
    guint first;
    guint end;
    guint rows;
    guint64 numbers;
    guint rank;
} Block;

void pme_table_clear(PmeTable *table) {
    for (guint i = 0; i < table->columns; i++) {
        g_free(table->column[i].title);
        g_free(table->column[i].name);
        g_free(table->column[i].unit);
    }
    table->columns = 0;
}

/* What programs write in place of a value that they do not have. */
static gboolean stands_for_a_gap(const char *cell) {
    static const char *const WORDS[] = {"",     "-",    "nan", "na",      "n/a",     "inf",    "-inf",  "null",
                                        "none", "#n/a", "#nv", "#div/0!", "#value!", "#wert!", "#num!", "#zahl!"};
    for (gsize i = 0; i < G_N_ELEMENTS(WORDS); i++)
        if (g_ascii_strcasecmp(cell, WORDS[i]) == 0)
            return TRUE;
    return FALSE;
}

gboolean pme_row_is_filler(const PmeRow *row) {
    return pme_row_length(row) == 0 || (pme_row_cell(row, 0)[0] == '#' && !stands_for_a_gap(pme_row_cell(row, 0)));
}

static char *folded(const char *text) {
    g_autofree char *normal = g_utf8_normalize(text, -1, G_NORMALIZE_ALL_COMPOSE);
    return g_strstrip(g_utf8_casefold(normal != NULL ? normal : "", -1));
}

gboolean pme_column_is_called(const PmeColumn *column, const char *title) {
    g_autofree char *wanted = folded(title);
    g_autofree char *whole = folded(column->title);
    g_autofree char *name = folded(column->name);
    return *wanted != '\0' && (g_str_equal(wanted, whole) || g_str_equal(wanted, name));
}

PmeQuantity pme_column_quantity(const PmeColumn *column) {
    static const struct {
        PmeQuantity quantity;
        const char *words;
    } NAMES[] = {
        {PME_QUANTITY_TIME, " t time times zeit messzeit temps "},
        {PME_QUANTITY_TORQUE, " torque moment drehmoment couple "},
        {PME_QUANTITY_FORCE, " y f force load kraft last presskraft effort charge "},
        {PME_QUANTITY_ANGLE, " angle winkel drehwinkel "},
        {PME_QUANTITY_LENGTH,
         " x s travel displacement position distance stroke extension weg hub course déplacement "},
    };
    if (pme_unit_quantity(column->unit) != PME_QUANTITY_UNKNOWN)
        return pme_unit_quantity(column->unit);
    g_autofree char *name = folded(column->name);
    g_auto(GStrv) words = g_strsplit_set(name, " _-.:", 8);
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        for (char **word = words; *word != NULL; word++) {
            g_autofree char *spaced = g_strconcat(" ", *word, " ", NULL);
            gboolean stands_alone = words[1] == NULL || strlen(*word) > 1;
            if (stands_alone && strstr(NAMES[i].words, spaced) != NULL)
                return NAMES[i].quantity;
        }
    }
    return PME_QUANTITY_UNKNOWN;
}

static guint64 numeric_columns(const PmeRow *row) {
    guint64 numbers = 0;
    for (guint i = 0; i < MIN(pme_row_length(row), PME_MAX_COLUMNS); i++)
        numbers |= (guint64)pme_cell_is_number(pme_row_cell(row, i)) << i;
    return numbers;
}

static guint count_bits(guint64 bits) {
    return (guint)__builtin_popcountll(bits);
}

/* With blanks as separator, "Force [kN]" falls into two cells. */
static void join_units_to_titles(PmeRow *row) {
    for (guint i = 1; i < pme_row_length(row); i++) {
        char *cell = row->cells->pdata[i];
        if (cell[0] != '[' && cell[0] != '(')
            continue;
        char *title = row->cells->pdata[i - 1];
        title[strlen(title)] = ' ';
        g_ptr_array_remove_index(row->cells, i--);
    }
}

static void split_titles(PmeRow *row, const char *line, char separator) {
    pme_row_split(row, line + (separator == ' ' ? strspn(line, "#% ") : 0), separator);
    if (separator == ' ' && !strchr("[(", pme_row_cell(row, 0)[0]))
        join_units_to_titles(row);
}

static void set_titles(PmeTable *table, const PmeRow *titles, guint columns) {
    pme_table_clear(table);
    for (table->columns = 0; table->columns < MIN(columns, PME_MAX_COLUMNS); table->columns++) {
        PmeColumn *column = &table->column[table->columns];
        *column = (PmeColumn){.title = g_strdup(pme_row_cell(titles, table->columns)), .numeric = TRUE};
        pme_title_split(column->title, &column->name, &column->unit);
    }
}

void pme_table_read_titles(PmeTable *table, const char *line) {
    g_auto(PmeRow) titles = {0};
    split_titles(&titles, line, table->separator);
    set_titles(table, &titles, MAX(pme_row_length(&titles), 2));
}

/* A known unit, or anything in brackets; else NULL. */
static char *unit_in(const char *cell) {
    g_autofree char *name = NULL;
    g_autofree char *unit = NULL;
    pme_title_split(cell, &name, &unit);
    if (*name == '\0')
        return g_steal_pointer(&unit);
    return pme_unit_quantity(cell) != PME_QUANTITY_UNKNOWN ? g_strdup(cell) : NULL;
}

static guint count_units(const PmeRow *row) {
    guint units = 0;
    for (guint i = 0; i < pme_row_length(row); i++) {
        g_autofree char *unit = unit_in(pme_row_cell(row, i));
        units += unit != NULL || g_str_equal(pme_row_cell(row, i), "-");
    }
    return units;
}

/* Steps up over blank lines, rules and markers such as [DATA]. FALSE if what is there is no row of titles. */
static gboolean find_text_row(const PmeTable *table, guint *line, PmeRow *row) {
    for (guint steps = 0; *line > 0 && steps < 8; steps++) {
        const char *text = table->lines->pdata[--*line];
        split_titles(row, text, table->separator);
        if (pme_row_length(row) >= 2 && text[strspn(text, "-=_ \t;,|")] != '\0')
            return numeric_columns(row) == 0;
    }
    return FALSE;
}

/* Returns how many titles there are. */
static guint describe_block(PmeTable *table, const Block *block) {
    g_auto(PmeRow) data = {0};
    g_auto(PmeRow) near = {0};
    g_auto(PmeRow) far = {0};
    g_auto(PmeRow) none = {0};
    table->separator = block->separator;
    table->first = block->first;
    table->end = block->end;
    pme_row_split(&data, table->lines->pdata[block->first], block->separator);
    pme_row_split(&none, "", block->separator);
    guint line = block->first;
    const PmeRow *titles = find_text_row(table, &line, &near) ? &near : &none;
    const PmeRow *units = &none;
    if (titles == &near && 2 * count_units(&near) >= count_bits(block->numbers)) {
        units = &near;
        titles = find_text_row(table, &line, &far) && pme_row_length(&far) >= pme_row_length(&near) ? &far : &near;
    }
    set_titles(table, titles, pme_row_length(&data));
    for (guint i = 0; i < table->columns; i++) {
        PmeColumn *column = &table->column[i];
        column->numeric = block->numbers >> i & 1;
        /* The unit may stand below the title, or in a column of its own. */
        gboolean text_follows = i + 1 == PME_MAX_COLUMNS || !(block->numbers >> (i + 1) & 1);
        if (column->unit == NULL)
            column->unit = unit_in(pme_row_cell(units, i));
        if (column->unit == NULL && titles != units && g_unichar_isalpha(g_utf8_get_char(pme_row_cell(units, i))))
            column->unit = g_strdup(pme_row_cell(units, i));
        if (column->unit == NULL && text_follows)
            column->unit = unit_in(pme_row_cell(&data, i + 1));
        if (column->unit == NULL && text_follows)
            column->unit = unit_in(pme_row_cell(titles, i + 1));
    }
    return pme_row_length(titles);
}

/* Settings in a preamble can be rows of numbers too, so titles count for more than length. */
static guint rank_block(GPtrArray *lines, const Block *block, const char *wanted) {
    g_auto(PmeTable) table = {.lines = lines};
    describe_block(&table, block);
    guint quantities = 0;
    gboolean has_wanted = FALSE;
    for (guint i = 0; i < table.columns; i++) {
        if (!table.column[i].numeric)
            continue;
        quantities |= 1U << pme_column_quantity(&table.column[i]);
        has_wanted = has_wanted || (wanted != NULL && pme_column_is_called(&table.column[i], wanted));
    }
    return (has_wanted ? 2 : 0) + (count_bits(quantities >> 1) >= 2 ? 1 : 0);
}

static void consider(GPtrArray *lines, Block *block, const char *wanted, Block *best, Block *longest) {
    if (block->rows == 0)
        return;
    block->rank = rank_block(lines, block, wanted);
    if (block->rank > best->rank || (block->rank == best->rank && block->rows > best->rows))
        *best = *block;
    if (block->rows > longest->rows)
        *longest = *block;
    block->rows = 0;
}

static gboolean occurs(GPtrArray *lines, char separator) {
    for (guint i = 0; i < lines->len; i++)
        if (strchr(lines->pdata[i], separator) != NULL)
            return TRUE;
    return FALSE;
}

static void search(GPtrArray *lines, char separator, const char *wanted, Block *best, Block *longest) {
    g_auto(PmeRow) row = {0};
    Block block = {0};
    for (guint i = 0; i < lines->len; i++) {
        pme_row_split(&row, lines->pdata[i], separator);
        if (pme_row_is_filler(&row))
            continue;
        /* Rows that are split at commas would otherwise pass for tables of their own. */
        guint64 numbers =
            separator == ',' && strpbrk(lines->pdata[i], ";\t") != NULL && best->rows > 1 ? 0 : numeric_columns(&row);
        if (block.rows > 0 && numbers != block.numbers)
            consider(lines, &block, wanted, best, longest);
        if (count_bits(numbers) < 2)
            continue;
        if (block.rows++ == 0)
            block = (Block){separator, i, i, 1, numbers, 0};
        block.end = i + 1;
    }
    consider(lines, &block, wanted, best, longest);
}

static guint64 numbers_in_line(const PmeTable *table, gint64 line, PmeRow *row) {
    pme_row_split(row, line >= 0 && line < table->lines->len ? table->lines->pdata[line] : "", table->separator);
    return numeric_columns(row);
}

/* Tells a damaged row at the edge of a table from a setting above it and a summary below it. */
static gboolean is_damaged_row(const PmeTable *table, guint64 numbers, guint line, int step) {
    g_auto(PmeRow) row = {0};
    guint64 found = numbers_in_line(table, line, &row) & numbers;
    guint leading = (guint)__builtin_ctzll(numbers);
    if (found == 0 || (step < 0 && pme_row_length(&row) != table->columns))
        return FALSE;
    if (found >> leading & 1 || stands_for_a_gap(pme_row_cell(&row, leading)))
        return TRUE;
    return step < 0 && find_text_row(table, &line, &row) && pme_row_length(&row) == table->columns;
}

/* A row with a gap or a typing error ends a block. It must not end the curve unnoticed, so it is
 * taken into the table, where reading it either works or names the fault. */
static void extend(PmeTable *table, guint64 numbers, int step) {
    g_auto(PmeRow) row = {0};
    guint *edge = step > 0 ? &table->end : &table->first;
    gboolean after_blank = FALSE;
    guint odd_rows = 0;
    for (gint64 line = step > 0 ? (gint64)table->end : (gint64)table->first - 1;
         line >= 0 && line < table->lines->len && odd_rows < 4; line += step) {
        guint64 found = numbers_in_line(table, line, &row);
        char opening = pme_row_cell(&row, 0)[0];
        if (pme_row_is_filler(&row)) {
            after_blank = TRUE;
            continue;
        }
        if (found == numbers || (odd_rows == 0 && !after_blank && is_damaged_row(table, numbers, (guint)line, step))) {
            *edge = (guint)(step > 0 ? line + 1 : line);
            odd_rows = 0;
            after_blank = FALSE;
        } else if (after_blank || opening == '[' || opening == '<' ||
                   (step < 0 && found == 0 && pme_row_length(&row) >= 2)) {
            return;
        } else {
            odd_rows++;
        }
    }
}

/* With commas for both jobs, 1,5,2,25 has more cells than the table has titles. */
static gboolean check_shape(const PmeTable *table, guint titles, GError **error) {
    guint numeric = 0;
    for (guint i = 0; i < table->columns; i++)
        numeric += table->column[i].numeric;
    if (titles == 0 || numeric <= titles)
        return TRUE;
    return pme_fail(error, INVALID,
                    _("Line %u has %u numbers, but there are %u titles. If the comma is both decimal mark and "
                      "separator, save the file with semicolons."),
                    table->first + 1, numeric, titles);
}

gboolean pme_table_find(PmeTable *table, GPtrArray *lines, const char *wanted, GError **error) {
    Block best = {0};
    Block longest = {0};
    for (const char *separator = ";\t,| "; *separator != '\0' && 2 * best.rows <= lines->len; separator++)
        if (occurs(lines, *separator))
            search(lines, *separator, wanted, &best, &longest);
    table->lines = lines;
    if (best.rows == 0)
        return pme_fail(error, INVALID, _("There is no table with at least two columns of numbers."));

    describe_block(table, &best);
    extend(table, best.numbers, 1);
    extend(table, best.numbers, -1);
    /* A few titled rows beside a far longer table are more likely settings than the curve. */
    gboolean longest_is_apart = longest.first >= table->end || longest.end <= table->first;
    if (longest_is_apart && wanted == NULL && best.rows < 5 && longest.rows >= 100)
        return pme_fail(
            error, INVALID,
            _("The curve could be the table at line %u or the one at line %u. Name its columns by their titles."),
            table->first + 1, longest.first + 1);
    best.first = table->first;
    best.end = table->end;
    /* The block under the titles may have been a single damaged row. */
    g_auto(PmeRow) last = {0};
    best.numbers |= numbers_in_line(table, table->end - 1, &last);
    return check_shape(table, describe_block(table, &best), error);
}
