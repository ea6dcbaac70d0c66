#include "engine/device-file.h"

PmeDeviceFile *pme_device_file_new(const PmeDeviceFile *fields) {
    PmeDeviceFile *file = g_atomic_rc_box_new(PmeDeviceFile);
    *file = (PmeDeviceFile){fields->device,         g_strdup(fields->folder),
                            g_strdup(fields->name), g_bytes_ref(fields->data),
                            fields->appends,        fields->whole};
    return file;
}

PmeDeviceFile *pme_device_file_ref(PmeDeviceFile *file) {
    return g_atomic_rc_box_acquire(file);
}

static void clear_file(gpointer data) {
    PmeDeviceFile *file = data;
    g_free(file->folder);
    g_free(file->name);
    g_bytes_unref(file->data);
}

void pme_device_file_unref(PmeDeviceFile *file) {
    g_atomic_rc_box_release_full(file, clear_file);
}
