#include "storage/formats/xlsx.h"

#include "storage/formats/output.h"

#include <math.h>
#include <xlsxwriter.h>

#define COLUMN_WIDTH 14
#define MOST_ROWS 1048576

struct PmeWorkbook {
    char *path;
    char *unfinished;
    lxw_workbook *book;
    lxw_worksheet *sheet;
    lxw_format *bold;
    lxw_row_t rows;
};

PmeWorkbook *pme_workbook_new(const char *path) {
    PmeWorkbook *workbook = g_new0(PmeWorkbook, 1);
    workbook->path = g_strdup(path);
    workbook->unfinished = pme_unfinished_path(path);
    workbook->book = workbook_new_opt(workbook->unfinished,
                                      &(lxw_workbook_options){.constant_memory = LXW_TRUE, .use_zip64 = LXW_FALSE});
    if (workbook->book == NULL)
        return workbook;
    workbook->sheet = workbook_add_worksheet(workbook->book, NULL);
    workbook->bold = workbook_add_format(workbook->book);
    format_set_bold(workbook->bold);
    return workbook;
}

gboolean pme_workbook_add_row(PmeWorkbook *workbook, GArray *cells, GError **error) {
    if (workbook->rows == MOST_ROWS)
        return pme_fail(error, LIMIT, _("A sheet holds at most 1,048,575 processes. Select fewer, or export CSV."));
    lxw_error status = workbook->sheet != NULL ? LXW_NO_ERROR : LXW_ERROR_CREATING_TMPFILE;
    if (status == LXW_NO_ERROR && workbook->rows == 0) {
        worksheet_freeze_panes(workbook->sheet, 1, 0);
        status = worksheet_set_column(workbook->sheet, 0, (lxw_col_t)(cells->len - 1), COLUMN_WIDTH, NULL);
    }
    for (guint i = 0; i < cells->len && status == LXW_NO_ERROR; i++) {
        const PmeCell *cell = &g_array_index(cells, PmeCell, i);
        if (cell->text != NULL)
            status = worksheet_write_string(workbook->sheet, workbook->rows, (lxw_col_t)i, cell->text,
                                            workbook->rows == 0 ? workbook->bold : NULL);
        else if (isfinite(cell->number))
            status = worksheet_write_number(workbook->sheet, workbook->rows, (lxw_col_t)i, cell->number, NULL);
    }
    workbook->rows++;
    return status == LXW_NO_ERROR ||
           pme_fail(error, STORAGE, _("Cannot write %s: %s"), workbook->path, lxw_strerror(status));
}

gboolean pme_workbook_close(PmeWorkbook *workbook, gboolean whole, GError **error) {
    lxw_error status = workbook->book != NULL ? workbook_close(workbook->book) : LXW_NO_ERROR;
    if (whole && status != LXW_NO_ERROR)
        whole = pme_fail(error, STORAGE, _("Cannot write %s: %s"), workbook->path, lxw_strerror(status));
    whole = pme_finish_file(workbook->unfinished, workbook->path, whole, error);
    g_free(workbook->path);
    g_free(workbook->unfinished);
    g_free(workbook);
    return whole;
}
