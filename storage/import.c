#include "storage/import.h"

#include "engine/judge.h"
#include "engine/parallel.h"
#include "storage/archive/curve-blob.h"
#include "storage/archive/store.h"
#include "storage/formats/curve-file.h"
#include "storage/formats/text.h"

#include <glib/gstdio.h>
#include <string.h>

#define BATCH_FILES 512
#define BATCH_BYTES (12 << 20)
#define MAX_DEPTH 32

typedef struct {
    char *path;
    GPtrArray *processes;
    char *taken;
    GError *error;
} File;

typedef struct {
    gboolean (*visit)(const char *path, gpointer data);
    gpointer data;
    PmeImport *import; /* to tell of what is passed over, or NULL */
} Walk;

typedef struct {
    PmeArchive *archive;
    PmeImport *import;
    PmeRules rules;
    GArray *files;
    gsize bytes;
    GQuark said;
    GError *error;
} Run;

static gboolean is_readable_kind(const char *name) {
    static const char *const ENDINGS[] = {".c85", ".d85", ".r85", ".dfq", ".csv", ".tsv", ".txt", ".dat", ".asc", NULL};
    g_autofree char *ending = strrchr(name, '.') != NULL ? g_ascii_strdown(strrchr(name, '.'), -1) : g_strdup("");
    return name[0] != '.' && g_strv_contains(ENDINGS, ending);
}

static void report(PmeImport *import, const char *message) {
    import->failed++;
    if (import->problem != NULL)
        import->problem(import, message);
}

static int by_name(gconstpointer a, gconstpointer b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static gboolean walk_folder(const Walk *walk, const char *folder, guint depth) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) listing = depth < MAX_DEPTH ? g_dir_open(folder, 0, &error) : NULL;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    if (depth >= MAX_DEPTH)
        pme_set_error(&error, LIMIT, _("%s is nested deeper than the limit of %d folders."), folder, MAX_DEPTH);
    if (error != NULL && walk->import != NULL)
        report(walk->import, error->message);
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;)
        g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, by_name);
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *path = g_build_filename(folder, names->pdata[i], NULL);
        gboolean is_folder = g_file_test(path, G_FILE_TEST_IS_DIR);
        /* A link to a folder could lead in a circle. */
        if (is_folder && !g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
            if (!walk_folder(walk, path, depth + 1))
                return FALSE;
        } else if (!is_folder && is_readable_kind(names->pdata[i])) {
            if (!walk->visit(path, walk->data))
                return FALSE;
        } else if (walk->import != NULL) {
            walk->import->skipped++;
        }
    }
    return TRUE;
}

static void walk_paths(const Walk *walk, const char *const *paths) {
    while (*paths != NULL &&
           (g_file_test(*paths, G_FILE_TEST_IS_DIR) ? walk_folder(walk, *paths, 0) : walk->visit(*paths, walk->data)))
        paths++;
}

void pme_import_each_file(const char *const *paths, gboolean (*visit)(const char *path, gpointer data), gpointer data) {
    walk_paths(&(Walk){visit, data, NULL}, paths);
}

/* A table says nothing about itself: its folder stands for the device, and its name for the part. */
static void name_after_file(PmeProcess *process, const char *path, gboolean is_table, const PmeImport *import) {
    if (*process->device.name == '\0' && *process->device.address == '\0' && *process->device.serial == '\0') {
        g_autofree char *absolute = g_canonicalize_filename(path, NULL);
        g_autofree char *folder = g_path_get_dirname(absolute);
        g_autofree char *name = g_filename_display_basename(folder);
        process->device.name = g_intern_string(name);
    }
    if (*process->device.name == '\0')
        process->device.name = process->device.address;
    if (!is_table)
        return;
    process->workpiece = g_filename_display_basename(path);
    if (strrchr(process->workpiece, '.') != NULL)
        *strrchr(process->workpiece, '.') = '\0';
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        if (process->curve->unit[axis] == NULL)
            pme_curve_name_axis(process->curve, axis, process->curve->name[axis], pme_unit_symbol(import->unit[axis]));
}

/* A device's own verdict stays; ours stands beside it. */
static gboolean judge(const Run *run, PmeProcess *process, GError **error) {
    g_autoptr(PmeCurve) curve = pme_curve_convert(process->curve, run->rules.unit, error);
    if (curve == NULL)
        return FALSE;
    PmeVerdict given = process->result.verdict;
    pme_judge(&run->rules, curve, &process->result);
    process->engine_verdict = process->result.verdict;
    if (given != PME_VERDICT_NONE)
        process->result.verdict = given;
    process->params = pme_params_ref(run->import->params);
    return TRUE;
}

static void read_files(guint from, guint to, guint worker, gpointer data) {
    const Run *run = data;
    for (guint i = from; i < to && !g_cancellable_is_cancelled(run->import->cancellable); i++) {
        File *file = &g_array_index(run->files, File, i);
        g_autoptr(GBytes) bytes = pme_file_read(file->path, &file->error);
        file->processes =
            bytes != NULL ? pme_process_file_parse(bytes, file->path, &run->import->columns, &file->taken, &file->error)
                          : NULL;
        for (guint row = 0; file->processes != NULL && row < file->processes->len && file->error == NULL; row++) {
            PmeProcess *process = file->processes->pdata[row];
            name_after_file(process, file->path, file->taken != NULL, run->import);
            if (process->flaw == PME_FLAW_NONE && (run->import->params == NULL || judge(run, process, &file->error)))
                process->packed = pme_curve_pack(process->curve);
        }
    }
}

static void tell_of(Run *run, File *file) {
    PmeImport *import = run->import;
    if (file->error != NULL) {
        pme_error_name_file(&file->error, file->path);
        report(import, file->error->message);
    } else if (file->taken != NULL && import->remark != NULL && g_quark_from_string(file->taken) != run->said) {
        g_autofree char *name = g_filename_display_name(file->path);
        g_autofree char *remark = g_strdup_printf("%s: %s", name, file->taken);
        run->said = g_quark_from_string(file->taken);
        import->remark(import, remark);
    }
}

static gboolean store_batch(Run *run) {
    PmeImport *import = run->import;
    g_autoptr(GPtrArray) processes = g_ptr_array_new();
    g_autoptr(GPtrArray) stored = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    guint joined = 0;
    pme_parallel_for(run->files->len, 4, read_files, run);
    if (g_cancellable_set_error_if_cancelled(import->cancellable, &run->error))
        return FALSE;
    for (guint i = 0; i < run->files->len; i++) {
        File *file = &g_array_index(run->files, File, i);
        tell_of(run, file);
        if (file->error == NULL)
            g_ptr_array_extend(processes, file->processes, NULL, NULL);
    }
    if (!pme_archive_store(run->archive, processes, stored, &joined, &run->error))
        return FALSE;
    import->files_done += run->files->len;
    import->added += stored->len;
    import->joined += joined;
    import->known += processes->len - stored->len - joined;
    g_array_set_size(run->files, 0);
    run->bytes = 0;
    if (import->progress != NULL)
        import->progress(import);
    return TRUE;
}

static gboolean add_file(const char *path, gpointer data) {
    Run *run = data;
    GStatBuf status;
    run->bytes += g_stat(path, &status) == 0 ? (gsize)status.st_size : 0;
    g_array_append_vals(run->files, &(File){.path = g_strdup(path)}, 1);
    return (run->files->len < BATCH_FILES && run->bytes < BATCH_BYTES) || store_batch(run);
}

static gboolean count_file(const char *path, gpointer data) {
    PmeImport *import = data;
    import->files++;
    return !g_cancellable_is_cancelled(import->cancellable);
}

static void clear_file(gpointer data) {
    File *file = data;
    g_free(file->path);
    g_free(file->taken);
    g_clear_pointer(&file->processes, g_ptr_array_unref);
    g_clear_error(&file->error);
}

gboolean pme_import(PmeArchive *archive, const char *const *paths, PmeImport *import, GError **error) {
    g_autoptr(GArray) files = g_array_new(FALSE, FALSE, sizeof(File));
    Run run = {.archive = archive, .import = import, .files = files};
    g_array_set_clear_func(files, clear_file);
    if (import->params != NULL)
        pme_rules_read(&run.rules, import->params);
    if (import->progress != NULL)
        pme_import_each_file(paths, count_file, import);
    walk_paths(&(Walk){add_file, &run, import}, paths);
    if (run.error == NULL && store_batch(&run))
        return TRUE;
    g_propagate_error(error, run.error);
    return FALSE;
}

char *pme_import_summary(const PmeImport *import) {
    return g_strdup_printf(_("Files read: %u. New processes: %u, completed: %u, there already: %u. Files that failed: "
                             "%u, of other kinds: %u."),
                           import->files_done, import->added, import->joined, import->known, import->failed,
                           import->skipped);
}
