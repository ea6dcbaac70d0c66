#include "ui/model/curve-files.h"

#include "storage/formats/curve-file.h"
#include "storage/import.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"

#define MOST_FILES 1000

typedef struct {
    GStrv paths;
    void (*done)(gpointer owner, GPtrArray *processes);
    GPtrArray *processes;
    GPtrArray *problems;
} Reading;

static gboolean read_file(const char *path, gpointer data) {
    Reading *reading = data;
    g_autoptr(GError) error = NULL;
    if (reading->processes->len == MOST_FILES) {
        g_ptr_array_insert(
            reading->problems, 0,
            g_strdup_printf(_("Only the first %d curves were read. For more, import them into the archive."),
                            MOST_FILES));
        return FALSE;
    }
    PmeProcess *process = pme_curve_file_load(path, NULL, NULL, &error);
    if (process != NULL && process->source == NULL)
        process->source = g_filename_display_name(path);
    if (process != NULL)
        g_ptr_array_add(reading->processes, process);
    else
        g_ptr_array_add(reading->problems, g_strdup(error->message));
    return TRUE;
}

static gboolean read_files(gpointer data, GCancellable *cancellable, GError **error) {
    pme_import_each_file((const char *const *)((Reading *)data)->paths, read_file, data);
    return TRUE;
}

static void on_read(gpointer owner, gpointer data, const GError *error) {
    const Reading *reading = data;
    g_autofree char *problems = pme_lines_join(reading->problems, 30);
    if (reading->processes->len > 0)
        reading->done(owner, reading->processes);
    if (*problems != '\0' || reading->processes->len == 0)
        pme_tell(owner, _("Not every file was read"),
                 *problems != '\0' ? problems : _("There is no curve file in there."));
}

static void free_reading(gpointer data) {
    Reading *reading = data;
    g_strfreev(reading->paths);
    g_ptr_array_unref(reading->processes);
    g_ptr_array_unref(reading->problems);
    g_free(reading);
}

void pme_read_curve_files(gpointer owner, char **paths, void (*done)(gpointer owner, GPtrArray *processes)) {
    Reading reading = {g_strdupv(paths), done, g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref),
                       g_ptr_array_new_with_free_func(g_free)};
    pme_in_background(owner, &(PmeChore){read_files, on_read, free_reading}, g_memdup2(&reading, sizeof reading), NULL);
}
