#include "storage/device-folder.h"

#include "storage/formats/params-xml.h"
#include "storage/formats/text.h"
#include "storage/user-folders.h"

#include <string.h>

static char *device_file(const PmeIdentity *device, const char *kind, const char *name) {
    g_autofree char *folder = pme_safe_file_name(*device->serial != '\0' ? device->serial : device->address);
    return pme_user_data_file("devices", folder, kind, name, NULL);
}

char *pme_snapshot_save(const PmeIdentity *device, const PmeParams *params, GError **error) {
    /* In UTC, so that the names sort by age across a change to summer time. */
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *name = g_date_time_format(now, "%Y%m%dT%H%M%S.%fZ.xml");
    g_autofree char *path = device_file(device, "snapshots", name);
    return pme_params_save(params, path, error) ? g_steal_pointer(&path) : NULL;
}

static int newest_first(gconstpointer a, gconstpointer b) {
    return strcmp(*(const char *const *)b, *(const char *const *)a);
}

GPtrArray *pme_snapshot_list(const PmeIdentity *device) {
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *folder = device_file(device, "snapshots", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;)
        if (g_str_has_suffix(name, ".xml"))
            g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    g_ptr_array_sort(paths, newest_first);
    return paths;
}

static char *seen_set_file(const PmeIdentity *device, guint number) {
    g_autofree char *name = g_strdup_printf("%02u.xml", number);
    return device_file(device, "sets", name);
}

gboolean pme_seen_set_save(const PmeIdentity *device, guint number, const PmeParams *params, GError **error) {
    g_autofree char *path = seen_set_file(device, number);
    return pme_params_save(params, path, error);
}

PmeParams *pme_seen_set_load(const PmeIdentity *device, guint number) {
    g_autofree char *path = seen_set_file(device, number);
    return pme_params_load(path, NULL);
}
