#include "storage/user-folders.h"

#include "storage/formats/text.h"

static char *with_folder_made(char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    /* A failure shows, with its cause, when the file is opened. */
    g_mkdir_with_parents(folder, 0777);
    return path;
}

char *pme_user_data_file(const char *first, ...) {
    va_list rest;
    va_start(rest, first);
    g_autofree char *relative = g_build_filename_valist(first, &rest);
    va_end(rest);
    return with_folder_made(g_build_filename(g_get_user_data_dir(), "pme-workbench", relative, NULL));
}

char *pme_user_config_file(const char *name) {
    return with_folder_made(g_build_filename(g_get_user_config_dir(), "pme-workbench", name, NULL));
}

GKeyFile *pme_user_config_load(const char *name, GError **error) {
    g_autofree char *path = pme_user_config_file(name);
    g_autoptr(GKeyFile) keys = g_key_file_new();
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&keys);
    g_autoptr(GBytes) bytes = pme_file_read(path, error);
    if (bytes != NULL && g_bytes_get_size(bytes) == 0)
        return g_steal_pointer(&keys);
    g_autofree char *text = bytes != NULL ? pme_text_decode(bytes, error) : NULL;
    if (text != NULL && g_key_file_load_from_data(keys, text, (gsize)-1, G_KEY_FILE_KEEP_COMMENTS, error))
        return g_steal_pointer(&keys);
    pme_error_name_file(error, path);
    return NULL;
}

gboolean pme_user_config_save(GKeyFile *keys, const char *name, GError **error) {
    gsize size = 0;
    g_autofree char *text = g_key_file_to_data(keys, &size, NULL);
    g_autofree char *path = pme_user_config_file(name);
    return pme_file_write(path, text, size, error);
}
