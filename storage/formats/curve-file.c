#include "storage/formats/curve-file.h"

#include "storage/formats/c85.h"
#include "storage/formats/dfq.h"
#include "storage/formats/mp85-header.h"
#include "storage/formats/r85.h"
#include "storage/formats/result-table.h"
#include "storage/formats/text.h"

static PmeProcess *read_table(GPtrArray *lines, const PmeColumnChoice *choice, char **taken, GError **error) {
    static const PmeColumnChoice AUTOMATIC = {0};
    choice = choice != NULL ? choice : &AUTOMATIC;
    g_auto(PmeTable) table = {0};
    if (!pme_table_find(&table, lines, choice->y != NULL ? choice->y : choice->x, error))
        return NULL;
    PmeCurve *curve = pme_curve_from_table(&table, choice, taken, error);
    if (curve == NULL)
        return NULL;
    PmeProcess *process = pme_process_new();
    pme_process_take_curve(process, curve);
    process->result.points = curve->length;
    return process;
}

static gboolean read_lines(GPtrArray *lines, const char *name, const PmeColumnChoice *choice, char **taken,
                           GPtrArray *processes, GError **error) {
    g_autofree char *type = pme_mp85_type(lines);
    if (g_strcmp0(type, "R85") == 0)
        return pme_r85_read(lines, processes, error);
    if (type == NULL && pme_dfq_is(lines))
        return pme_dfq_read(lines, processes, error);
    if (type == NULL && pme_result_table_is(lines))
        return pme_result_table_read(lines, processes, error);
    PmeProcess *process = type != NULL ? pme_c85_read(lines, name, error) : read_table(lines, choice, taken, error);
    if (process != NULL)
        g_ptr_array_add(processes, process);
    return process != NULL;
}

GPtrArray *pme_process_file_parse(GBytes *bytes, const char *name, const PmeColumnChoice *choice, char **taken,
                                  GError **error) {
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (g_str_has_suffix(lower, ".tmp")) {
        pme_set_error(error, INVALID, _("A file that ends in .tmp is still being written."));
        return NULL;
    }
    g_autofree char *text = pme_text_decode(bytes, error);
    g_autoptr(GPtrArray) lines = text != NULL ? pme_text_lines(text, error) : NULL;
    g_autoptr(GPtrArray) processes = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    if (lines == NULL || !read_lines(lines, name, choice, taken, processes, error))
        return NULL;
    for (guint i = 0; i < processes->len; i++) {
        PmeProcess *process = processes->pdata[i];
        process->source = g_filename_display_name(name);
        process->row = i;
    }
    return g_steal_pointer(&processes);
}

PmeProcess *pme_curve_file_parse(GBytes *bytes, const char *name, const PmeColumnChoice *choice, char **taken,
                                 GError **error) {
    g_autoptr(GPtrArray) processes = pme_process_file_parse(bytes, name, choice, taken, error);
    if (processes == NULL)
        return NULL;
    if (processes->len == 1 && ((PmeProcess *)processes->pdata[0])->flaw == PME_FLAW_NONE)
        return pme_process_ref(processes->pdata[0]);
    pme_set_error(error, INVALID,
                  _("This is a result file, which holds no curve. Import it into the archive instead."));
    return NULL;
}

PmeProcess *pme_curve_file_load(const char *path, const PmeColumnChoice *choice, char **taken, GError **error) {
    g_autoptr(GBytes) bytes = pme_file_read(path, error);
    PmeProcess *process = bytes != NULL ? pme_curve_file_parse(bytes, path, choice, taken, error) : NULL;
    if (process == NULL)
        pme_error_name_file(error, path);
    return process;
}
