#include "storage/formats/output.h"

#include "engine/value.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>

char *pme_unfinished_path(const char *path) {
    char *unfinished = g_strconcat(path, ".tmp", NULL);
    for (guint number = 2; g_file_test(unfinished, G_FILE_TEST_EXISTS); number++) {
        g_free(unfinished);
        unfinished = g_strdup_printf("%s.%u.tmp", path, number);
    }
    return unfinished;
}

static gboolean flush_to_disk(const char *path, int flags) {
    int file = g_open(path, flags, 0);
    gboolean flushed = file >= 0 && g_fsync(file) == 0;
    if (file >= 0)
        g_close(file, NULL);
    return flushed;
}

gboolean pme_finish_file(const char *unfinished, const char *path, gboolean whole, GError **error) {
    gboolean replaces_no_file = g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR);
    if (whole && replaces_no_file)
        whole = pme_fail(error, STORAGE, _("%s is a folder or a device, not a file."), path);
    if (whole && (!flush_to_disk(unfinished, O_RDWR) || g_rename(unfinished, path) != 0))
        whole = pme_fail(error, STORAGE, _("Cannot write %s: %s"), path, g_strerror(errno));
    g_autofree char *folder = g_path_get_dirname(path);
    /* Makes the new name durable, on systems where a folder can be opened. */
    if (whole)
        flush_to_disk(folder, O_RDONLY);
    else
        g_unlink(unfinished);
    return whole;
}

void pme_output_clear(PmeOutput *output) {
    g_clear_object(&output->stream);
    if (output->unfinished != NULL)
        g_unlink(output->unfinished);
    g_clear_pointer(&output->unfinished, g_free);
    g_clear_pointer(&output->path, g_free);
}

static gboolean check(const PmeOutput *output, GError *failure, GError **error) {
    if (failure == NULL)
        return TRUE;
    pme_set_error(error, STORAGE, _("Cannot write %s: %s"), output->path, failure->message);
    g_error_free(failure);
    return FALSE;
}

gboolean pme_output_open(PmeOutput *output, const char *path, GError **error) {
    GError *failure = NULL;
    g_autofree char *unfinished = pme_unfinished_path(path);
    g_autoptr(GFile) file = g_file_new_for_path(unfinished);
    g_autoptr(GFileOutputStream) stream = g_file_create(file, G_FILE_CREATE_NONE, NULL, &failure);
    *output = (PmeOutput){.path = g_strdup(path)};
    if (stream != NULL)
        *output = (PmeOutput){output->path, g_steal_pointer(&unfinished),
                              g_buffered_output_stream_new_sized(G_OUTPUT_STREAM(stream), 1 << 16)};
    return check(output, failure, error);
}

gboolean pme_output_write(PmeOutput *output, const void *data, gsize size, GError **error) {
    GError *failure = NULL;
    if (size > 0)
        g_output_stream_write_all(output->stream, data, size, NULL, NULL, &failure);
    return check(output, failure, error);
}

gboolean pme_output_finish(PmeOutput *output, GError **error) {
    GError *failure = NULL;
    g_autofree char *unfinished = g_steal_pointer(&output->unfinished);
    g_output_stream_close(output->stream, NULL, &failure);
    return pme_finish_file(unfinished, output->path, check(output, failure, error), error);
}

guint pme_text_to_1252(GString *text) {
    guint lost = 0;
    gsize length = 0;
    for (const char *at = text->str; *at != '\0';) {
        guint8 byte = (guchar)*at < 0x80 ? (guint8)*at : pme_byte_1252(g_utf8_get_char(at));
        at = g_utf8_next_char(at);
        lost += byte == 0;
        text->str[length++] = (char)(byte != 0 ? byte : '?');
    }
    g_string_truncate(text, length);
    return lost;
}

static gboolean holds(const char *path, const void *data, gsize size) {
    GStatBuf status;
    g_autofree char *present = NULL;
    gsize length = 0;
    return g_stat(path, &status) == 0 && (gsize)status.st_size == size &&
           g_file_get_contents(path, &present, &length, NULL) && length == size && memcmp(present, data, size) == 0;
}

gboolean pme_file_add(const char *folder, const char *name, const void *data, gsize size, GError **error) {
    if (g_mkdir_with_parents(folder, 0777) != 0)
        return pme_fail(error, STORAGE, _("Cannot make the folder %s: %s"), folder, g_strerror(errno));
    const char *ending = strrchr(name, '.') != NULL ? strrchr(name, '.') : name + strlen(name);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    for (guint number = 2; g_file_test(path, G_FILE_TEST_EXISTS); number++) {
        if (holds(path, data, size))
            return TRUE;
        g_autofree char *numbered = g_strdup_printf("%.*s-%u%s", (int)(ending - name), name, number, ending);
        g_free(path);
        path = g_build_filename(folder, numbered, NULL);
    }
    g_auto(PmeOutput) output = {0};
    return pme_output_open(&output, path, error) && pme_output_write(&output, data, size, error) &&
           pme_output_finish(&output, error);
}

gboolean pme_file_append(const char *path, const void *data, gsize size, GError **error) {
    GError *failure = NULL;
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileIOStream) stream = g_file_open_readwrite(file, NULL, &failure);
    if (stream != NULL && g_seekable_seek(G_SEEKABLE(stream), 0, G_SEEK_END, NULL, &failure)) {
        goffset end = g_seekable_tell(G_SEEKABLE(stream));
        if (!g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(stream)), data, size, NULL, NULL,
                                       &failure))
            g_seekable_truncate(G_SEEKABLE(stream), end, NULL, NULL);
        g_io_stream_close(G_IO_STREAM(stream), NULL, NULL);
    }
    if (failure == NULL)
        flush_to_disk(path, O_RDWR);
    return check(&(PmeOutput){.path = (char *)path}, failure, error);
}
