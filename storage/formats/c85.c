#include "storage/formats/c85.h"

#include "storage/formats/curve-table.h"
#include "storage/formats/mp85-header.h"

#include <string.h>

/* The file name has no way to say this. */
#define NEVER_JUDGED "Judged;no"

static PmeVerdict verdict_of(const char *name) {
    g_autofree char *upper = g_ascii_strup(name, -1);
    return g_str_has_suffix(upper, "D85")   ? PME_VERDICT_NOK
           : g_str_has_suffix(upper, "C85") ? PME_VERDICT_OK
                                            : PME_VERDICT_NONE;
}

static gboolean read_header(PmeProcess *process, const PmeTable *table, guint end, GError **error) {
    g_auto(PmeRow) row = {0};
    for (guint line = 0; line < end; line++) {
        pme_row_split(&row, table->lines->pdata[line], table->separator);
        if (g_ascii_strcasecmp(pme_row_cell(&row, 0), "File Name") == 0)
            process->result.verdict = verdict_of(pme_row_cell(&row, 1));
        if (!pme_mp85_read_header(process, &row, error)) {
            g_prefix_error(error, _("Line %u: "), line + 1);
            return FALSE;
        }
    }
    return TRUE;
}

PmeProcess *pme_c85_read(GPtrArray *lines, const char *name, GError **error) {
    g_auto(PmeTable) table = {.lines = lines, .separator = pme_mp85_separator(lines), .end = lines->len};
    g_auto(PmeRow) row = {0};
    guint titles = 0;
    for (; table.first < lines->len && !pme_mp85_is_mark(lines->pdata[table.first], "[DATA]"); table.first++) {
        pme_row_split(&row, lines->pdata[table.first], table.separator);
        if (!pme_row_is_filler(&row))
            titles = table.first;
    }
    if (table.first++ == lines->len) {
        pme_set_error(error, INVALID, _("The curve file has no [DATA] section. It may have been cut short."));
        return NULL;
    }
    g_autoptr(PmeProcess) process = pme_process_new();
    pme_row_split(&row, lines->pdata[titles], table.separator);
    gboolean has_titles = pme_row_length(&row) >= 3 || g_str_has_suffix(pme_row_cell(&row, 1), "]");
    pme_table_read_titles(&table, has_titles ? lines->pdata[titles] : "");
    gboolean timeless = has_titles && table.columns == 2;
    if (!has_titles) {
        const char untitled[] = {'x', table.separator, 'y', table.separator, 't', '\0'};
        pme_table_read_titles(&table, untitled);
    }
    if (!read_header(process, &table, has_titles ? titles : table.first, error))
        return NULL;
    PmeCurve *curve = pme_curve_from_table(&table, &(PmeColumnChoice){"1", "2", timeless ? NULL : "3"}, NULL, error);
    if (curve == NULL)
        return NULL;
    pme_process_take_curve(process, curve);
    process->result.points = curve->length;
    if (verdict_of(name) != PME_VERDICT_NONE)
        process->result.verdict = verdict_of(name);
    if (process->header != NULL && strstr(process->header, NEVER_JUDGED) != NULL)
        process->result.verdict = PME_VERDICT_NONE;
    return g_steal_pointer(&process);
}

GString *pme_c85_format(const PmeProcess *process, const char *file_name, gboolean decimal_comma) {
    const PmeCurve *curve = process->curve;
    GString *text = g_string_new(NULL);
    pme_mp85_append_header(text, "C85", "HBM MP85 Curve", file_name, process);
    pme_mp85_append_key(text, "Workpiece Id", process->workpiece);
    if (process->number >= 0)
        g_string_append_printf(text, "Process Nr.;%05" G_GINT64_FORMAT "\r\n", process->number);
    g_autoptr(GString) kept = g_string_new(process->header);
    if (process->result.verdict == PME_VERDICT_NONE && strstr(kept->str, NEVER_JUDGED) == NULL)
        g_string_append(kept, NEVER_JUDGED "\n");
    g_string_replace(kept, "\n", "\r\n", 0);
    g_string_append_printf(text, "%s\r\n", kept->str);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        g_autofree char *title = g_strdup_printf("%s [%s]", curve->name[axis] != NULL ? curve->name[axis] : "",
                                                 curve->unit[axis] != NULL ? curve->unit[axis] : "");
        pme_mp85_append_text(text, title);
        g_string_append(text, axis == PME_X     ? ";"
                              : curve->has_time ? ";Time offset [s]\r\n[DATA]\r\n"
                                                : "\r\n[DATA]\r\n");
    }
    for (guint i = 0; i < curve->length; i++) {
        const float values[] = {curve->x[i], curve->y[i], curve->t[i]};
        guint columns = curve->has_time ? 3 : 2;
        for (guint column = 0; column < columns; column++) {
            pme_append_float(text, values[column], decimal_comma);
            g_string_append(text, column + 1 < columns ? ";" : "\r\n");
        }
    }
    return text;
}
