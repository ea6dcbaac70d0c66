/* A file that a device has handed over. The device no longer has it. */
#pragma once

#include "engine/process.h"

/* Reference-counted, and never changed. */
typedef struct {
    PmeIdentity device;
    char *folder; /* the device's subfolder, or "" */
    char *name;
    GBytes *data;
    gboolean appends;
    gboolean whole;
} PmeDeviceFile;

/* Copies the strings, and holds on to the data. */
PmeDeviceFile *pme_device_file_new(const PmeDeviceFile *fields);
PmeDeviceFile *pme_device_file_ref(PmeDeviceFile *file);
void pme_device_file_unref(PmeDeviceFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeDeviceFile, pme_device_file_unref)
