/* Backup, integrity check and retention. All of them work while another program collects. */
#pragma once

#include "storage/archive/archive.h"

/* The copy appears under its name only when it is whole. An existing file is not replaced. */
gboolean pme_archive_backup(PmeArchive *archive, const char *path, GError **error);
/* Checks the database's structure, and unpacks every curve against its checksum. */
gboolean pme_archive_verify(PmeArchive *archive, GCancellable *cancellable, guint *processes, GError **error);

/* Days for which processes are kept, from when they were stored. 0, the default, keeps them for ever. */
gboolean pme_archive_retention(PmeArchive *archive, guint *days, GError **error);
gboolean pme_archive_set_retention(PmeArchive *archive, guint days, GError **error);
/* Deletes what the rule says is too old at `now`, in Unix seconds. A process with a note is kept. */
gboolean pme_archive_expire(PmeArchive *archive, gint64 now, guint *deleted, GError **error);
