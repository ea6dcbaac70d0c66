#pragma once

#include "storage/archive/archive.h"

/* Stores all the processes or none, and returns once they are on disk. `stored` gains a copy, with
 * its id, of each that is new. What a file adds to a process that is there already is joined to
 * its row, and counted in `joined`, which may be NULL. */
gboolean pme_archive_store(PmeArchive *archive, GPtrArray *processes, GPtrArray *stored, guint *joined, GError **error);

gboolean pme_archive_set_note(PmeArchive *archive, gint64 id, const char *note, GError **error);
