/* Joins sessions to the archive: processes, the devices' own files, and the change log.
 * What cannot be stored waits in memory, and is tried again every second. */
#pragma once

#include "protocol/device/session.h"
#include "storage/archive/archive.h"

typedef struct PmeCollector PmeCollector;

/* Each may be NULL. */
typedef struct {
    /* Only once the process is on disk. */
    void (*stored)(PmeProcess *process, gpointer data);
    /* When storing fails, and with NULL when it works again. */
    void (*trouble)(const char *message, gpointer data);
    void (*remark)(const char *message, gpointer data);
    /* Who is at the controls, for the change log. */
    const char *(*user)(gpointer data);
    gpointer data;
} PmeCollectorCalls;

/* `files` is the folder for the devices' own files, or NULL for the default one. */
PmeCollector *pme_collector_new(PmeArchive *archive, const char *files, const PmeCollectorCalls *calls);
/* Stores what still waits, and frees the collector. Stop the sessions first. Fails if something is lost. */
gboolean pme_collector_finish(PmeCollector *collector, GError **error);

void pme_collector_watch(PmeCollector *collector, PmeSession *session);
/* No more than this many further processes are taken. */
void pme_collector_limit(PmeCollector *collector, guint count);
