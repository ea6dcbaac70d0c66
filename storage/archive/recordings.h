/* Strip-chart recordings, kept a few seconds at a time. */
#pragma once

#include "engine/process.h"
#include "engine/strip.h"
#include "storage/archive/archive.h"

/* The most samples that are loaded at once. A longer recording is read a stretch at a time. */
#define PME_MAX_LOADED_SAMPLES 20000000

typedef struct {
    gint64 id;
    const char *device; /* interned, as `started` is */
    const char *started;
    gboolean simulated;
    double seconds;
    gint64 samples;
} PmeRecordingInfo;

/* With an id of 0, a recording is begun, and the id set. */
gboolean pme_archive_record(PmeArchive *archive, gint64 *id, const PmeIdentity *device, const PmeStrip *stretch,
                            GError **error);
/* Of PmeRecordingInfo, newest first. */
GArray *pme_archive_recordings(PmeArchive *archive, GError **error);
PmeStrip *pme_archive_load_recording(PmeArchive *archive, gint64 id, double from, double to, GError **error);
gboolean pme_archive_delete_recording(PmeArchive *archive, gint64 id, GError **error);
