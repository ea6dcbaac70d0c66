/* What this computer keeps about one device: snapshots of its settings, and the last copy seen
 * of each flash set. All are ordinary parameter files. */
#pragma once

#include "engine/process.h"

/* Returns the new file's path. */
char *pme_snapshot_save(const PmeIdentity *device, const PmeParams *params, GError **error);
/* Paths, newest first. */
GPtrArray *pme_snapshot_list(const PmeIdentity *device);

gboolean pme_seen_set_save(const PmeIdentity *device, guint number, const PmeParams *params, GError **error);
/* NULL where this computer has never seen the set. */
PmeParams *pme_seen_set_load(const PmeIdentity *device, guint number);
