/* The SQLite file that keeps every process. All functions may be called from any thread;
 * those without _async block, so the window calls them from a GTask. */
#pragma once

#include "engine/process.h"

#include <gio/gio.h>

#define PME_TYPE_ARCHIVE (pme_archive_get_type())
G_DECLARE_FINAL_TYPE(PmeArchive, pme_archive, PME, ARCHIVE, GObject)

typedef enum {
    PME_ARCHIVE_EXISTING,
    PME_ARCHIVE_CREATE
} PmeArchiveMode;

/* A NULL path is the user's default archive. A damaged, foreign or newer file is refused untouched. */
PmeArchive *pme_archive_open(const char *path, PmeArchiveMode mode, GError **error);
const char *pme_archive_path(PmeArchive *archive);

typedef gboolean (*PmeArchiveWrite)(PmeArchive *archive, gpointer data, GError **error);
/* Runs on the one thread that writes, in the order of the calls. */
void pme_archive_write_async(PmeArchive *archive, PmeArchiveWrite write, gpointer data, GDestroyNotify free_data,
                             GAsyncReadyCallback done, gpointer done_data);
gboolean pme_archive_write_finish(GAsyncResult *result, GError **error);

/* Changes whenever this or another program has written. For the main thread; does not block. */
gint64 pme_archive_revision(PmeArchive *archive);
