#include "storage/export.h"

#include "storage/formats/c85.h"
#include "storage/formats/dfq.h"
#include "storage/formats/output.h"
#include "storage/formats/r85.h"
#include "storage/formats/result-table.h"
#include "storage/formats/text.h"
#include "storage/formats/xlsx.h"

#include <string.h>

typedef struct {
    PmeExport *export;
    gint64 last_id; /* of the first pass, so that what a collector adds meanwhile stays out of the second */
    PmeOutput output;
    GString *text;
    GArray *cells;
    PmeColumns columns;
    PmeDfqWriter *dfq;
    PmeWorkbook *workbook;
    PmeProcess *previous;
} Run;

const char *pme_export_format_key(PmeExportFormat format) {
    static const char *const KEYS[PME_EXPORT_FORMATS] = {"csv", "xlsx", "dfq", "r85", "c85"};
    return KEYS[format];
}

static gboolean survey(PmeProcess *process, gpointer data, GError **error) {
    Run *run = data;
    run->last_id = MAX(run->last_id, process->id);
    if (run->export->format == PME_EXPORT_DFQ)
        pme_dfq_writer_survey(run->dfq, process);
    else if (run->export->format <= PME_EXPORT_XLSX)
        pme_columns_survey(&run->columns, process);
    return !g_cancellable_set_error_if_cancelled(run->export->cancellable, error);
}

static gboolean flush_text(Run *run, guint cut, GError **error) {
    guint lost = run->export->format != PME_EXPORT_CSV ? pme_text_to_1252(run->text) : 0;
    gboolean written = pme_output_write(&run->output, run->text->str, run->text->len, error);
    run->export->altered += lost + cut > 0;
    g_string_truncate(run->text, 0);
    return written;
}

static gboolean write_cells(Run *run, GError **error) {
    if (run->workbook != NULL)
        return pme_workbook_add_row(run->workbook, run->cells, error);
    pme_cells_append_csv(run->cells, run->export->decimal_comma, run->text);
    return flush_text(run, 0, error);
}

static gboolean write_curve_file(Run *run, const PmeProcess *process, GError **error) {
    /* As on the device: two digits of the set, then six of the process. */
    g_autofree char *name = g_strdup_printf("%02d%06" G_GINT64_FORMAT ".%s", MAX(process->set_number, 0),
                                            process->number >= 0 ? process->number : process->id,
                                            process->result.verdict == PME_VERDICT_NOK ? "D85" : "C85");
    g_autoptr(GString) text = pme_c85_format(process, name, run->export->decimal_comma);
    run->export->altered += pme_text_to_1252(text) > 0;
    return pme_file_add(run->export->path, name, text->str, text->len, error);
}

static gboolean write_process(PmeProcess *process, gpointer data, GError **error) {
    Run *run = data;
    PmeExport *export = run->export;
    if (g_cancellable_set_error_if_cancelled(export->cancellable, error))
        return FALSE;
    if (process->id > run->last_id)
        return TRUE;
    gboolean left_out = export->format == PME_EXPORT_C85 && process->flaw != PME_FLAW_NONE;
    *(left_out ? &export->left_out : &export->written) += 1;
    if (export->format == PME_EXPORT_C85)
        return left_out || write_curve_file(run, process, error);
    if (export->format == PME_EXPORT_DFQ)
        return flush_text(run, pme_dfq_append_values(run->dfq, process, run->text), error);
    if (export->format == PME_EXPORT_R85) {
        g_autofree char *name = g_filename_display_basename(export->path);
        g_autoptr(PmeProcess) previous = run->previous;
        run->previous = pme_process_ref(process);
        pme_r85_append(run->text, process, previous, name, export->decimal_comma);
        return flush_text(run, 0, error);
    }
    pme_columns_row(&run->columns, process, run->cells);
    return write_cells(run, error);
}

static gboolean begin(Run *run, GError **error) {
    const PmeExport *export = run->export;
    if (run->last_id == 0)
        return pme_fail(error, INVALID, _("No process is selected, so there is nothing to export."));
    if (export->format == PME_EXPORT_C85)
        return TRUE;
    if (export->format == PME_EXPORT_XLSX)
        run->workbook = pme_workbook_new(export->path);
    else if (!pme_output_open(&run->output, export->path, error))
        return FALSE;
    if (export->format == PME_EXPORT_DFQ)
        pme_dfq_append_description(run->dfq, run->text);
    if (export->format > PME_EXPORT_XLSX)
        return TRUE;
    /* Without the mark, Excel takes UTF-8 for its own code page. Those who ask for the comma are the ones who use it.
     */
    if (export->format == PME_EXPORT_CSV && export->decimal_comma)
        g_string_append(run->text, "\xEF\xBB\xBF");
    pme_columns_titles(&run->columns, run->cells);
    return write_cells(run, error);
}

gboolean pme_export(PmeArchive *archive, const PmeFilter *filter, PmeExport *export, GError **error) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(PmeCell));
    g_autoptr(PmeDfqWriter) dfq = pme_dfq_writer_new();
    Run run = {.export = export, .text = text, .cells = cells, .dfq = dfq};
    PmeLoad load = export->format == PME_EXPORT_C85 ? PME_LOAD_CURVE : PME_LOAD_RESULTS | PME_LOAD_PARAMS;
    gboolean done = pme_archive_each(archive, filter, export->format <= PME_EXPORT_DFQ ? load : PME_LOAD_ROW, survey,
                                     &run, error) &&
                    begin(&run, error) && pme_archive_each(archive, filter, load, write_process, &run, error);
    if (run.workbook != NULL)
        done = pme_workbook_close(run.workbook, done, error);
    else if (done && run.output.stream != NULL)
        done = pme_output_finish(&run.output, error);
    pme_output_clear(&run.output);
    pme_columns_clear(&run.columns);
    g_clear_pointer(&run.previous, pme_process_unref);
    return done;
}

char *pme_export_summary(const PmeExport *export) {
    GString *text = g_string_new(NULL);
    g_string_printf(
        text, g_dngettext(GETTEXT_PACKAGE, "%u process was exported.", "%u processes were exported.", export->written),
        export->written);
    if (export->left_out > 0)
        g_string_append_printf(text, _(" Left out for want of a whole curve: %u."), export->left_out);
    if (export->altered > 0)
        g_string_append_printf(text, _(" With text that this format cannot hold whole: %u."), export->altered);
    return g_string_free(text, FALSE);
}
