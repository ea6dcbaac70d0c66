#include "storage/inbox.h"

#include "storage/formats/curve-file.h"
#include "storage/formats/output.h"
#include "storage/formats/text.h"
#include "storage/user-folders.h"

#include <string.h>

#define MOST_LEVELS 8
#define LONGEST_HEADER (1 << 16)

/* Each level of the device's subfolder and of the name is made harmless on its own. */
static char *place_of(const char *folder, const PmeDeviceFile *file, char **name) {
    g_autofree char *given =
        g_strconcat(*file->folder != '\0' ? file->folder : file->device.name, "/", file->name, NULL);
    g_auto(GStrv) levels = g_strsplit_set(given, "/\\", MOST_LEVELS);
    char *place = folder != NULL ? g_strdup(folder) : pme_user_data_file("files", NULL);
    for (char **level = levels; level[1] != NULL; level++) {
        if (strspn(*level, ". ") == strlen(*level))
            continue;
        g_autofree char *parent = place;
        g_autofree char *safe = pme_safe_file_name(*level);
        place = g_build_filename(parent, safe, NULL);
    }
    *name = pme_safe_file_name(levels[g_strv_length(levels) - 1]);
    return place;
}

gboolean pme_inbox_write(const char *folder, const PmeDeviceFile *file, GError **error) {
    g_autofree char *name = NULL;
    g_autofree char *place = place_of(folder, file, &name);
    g_autofree char *path = g_build_filename(place, name, NULL);
    g_autofree char *unfinished = g_strconcat(name, ".tmp", NULL);
    gsize size = 0;
    const void *data = g_bytes_get_data(file->data, &size);
    if (file->whole && file->appends && g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return pme_file_append(path, data, size, error);
    return pme_file_add(place, file->whole ? name : unfinished, data, size, error);
}

/* Assumed: a device that changes its columns sends a header with them, so the first one fits bare rows. */
static void add_header(GByteArray *bytes, const char *path) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, NULL);
    g_autofree char *start = g_malloc0(LONGEST_HEADER + 1);
    if (stream != NULL)
        g_input_stream_read_all(G_INPUT_STREAM(stream), start, LONGEST_HEADER, NULL, NULL, NULL);
    const char *mark = strstr(start, "[DATA]");
    if (mark == NULL)
        return;
    g_byte_array_append(bytes, (const guint8 *)start, (guint)(mark - start));
    g_byte_array_append(bytes, (const guint8 *)"[DATA]\n", strlen("[DATA]\n"));
}

GPtrArray *pme_inbox_read(const char *folder, const PmeDeviceFile *file, GError **error) {
    g_autofree char *name = NULL;
    g_autofree char *place = place_of(folder, file, &name);
    g_autofree char *path = g_build_filename(place, name, NULL);
    GByteArray *text = g_byte_array_new();
    gsize size = 0;
    const char *data = g_bytes_get_data(file->data, &size);
    if (file->appends && size > 0 && g_ascii_isdigit(data[0]))
        add_header(text, path);
    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(g_byte_array_append(text, (const guint8 *)data, (guint)size));
    GPtrArray *processes = file->whole ? pme_process_file_parse(bytes, path, NULL, NULL, error) : NULL;
    if (!file->whole)
        pme_set_error(error, INVALID, _("Only a part of it arrived, which is kept with the ending .tmp."));
    if (processes == NULL)
        pme_error_name_file(error, path);
    for (guint i = 0; processes != NULL && i < processes->len; i++) {
        PmeProcess *process = processes->pdata[i];
        process->device = file->device;
        process->handed_over = TRUE;
    }
    return processes;
}
