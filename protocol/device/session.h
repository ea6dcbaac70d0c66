/* Keeps a device connected and watched. The work runs on a thread of its own, so that painting
 * never delays a poll; every call, signal and callback here belongs to the thread that made the session.
 *
 * Signals:
 *   state-changed ()                     connected, lost, or another message
 *   settings-changed ()                  the device's settings were read and are not what they were
 *   live-changed ()                      values, status or the growing curve
 *   process (PmeProcess *)               a process is over
 *   file (PmeDeviceFile *)               the device has handed over a file: see pme_session_fetch_files()
 *   set-seen (guint, PmeParams *)        someone else has loaded a flash set
 *   changes-made (GArray *)              a job has written, as PmeChange
 *   trace (const char *)                 a telegram, while tracing is on
 *   emergency (const char *)             a CANopen emergency message, in words
 */
#pragma once

#include "engine/device-file.h"
#include "protocol/device/watcher.h"
#include "protocol/virtual/device.h"

typedef enum {
    PME_SESSION_CONNECTING,
    PME_SESSION_ONLINE,
    PME_SESSION_LOST
} PmeSessionState;
typedef enum {
    PME_TRACE_OFF,
    PME_TRACE_JOBS,
    PME_TRACE_ALL
} PmeTracing;

#define PME_TYPE_SESSION (pme_session_get_type())
G_DECLARE_FINAL_TYPE(PmeSession, pme_session, PME, SESSION, GObject)

/* Nothing is contacted before pme_session_start(). */
PmeSession *pme_session_new(const PmeAddress *address);
void pme_session_start(PmeSession *session);
/* Lets a job that is writing finish, and emits what is still to be said. */
void pme_session_stop(PmeSession *session);

const PmeAddress *pme_session_address(PmeSession *session);
PmeSessionState pme_session_state(PmeSession *session);
/* While lost, the cause and the remedy; while online, a warning about the firmware; else NULL. */
const char *pme_session_message(PmeSession *session);
const PmeIdentity *pme_session_identity(PmeSession *session);
/* NULL until they have been read once. */
PmeParams *pme_session_settings(PmeSession *session);
const PmeLive *pme_session_live(PmeSession *session);
/* The curve that is being recorded, or NULL. */
PmeCurve *pme_session_growing_curve(PmeSession *session);
/* NULL unless the address is virtual://. */
PmeVirtual *pme_session_virtual(PmeSession *session);
void pme_session_set_tracing(PmeSession *session, PmeTracing tracing);
/* Fetching takes a file out of the device, so it is off until someone will keep them. That one
 * calls pme_session_file_kept() for each, and only a few more are fetched until then. */
void pme_session_fetch_files(PmeSession *session, gboolean fetch);
void pme_session_file_kept(PmeSession *session);

/* Runs on the session's thread, ahead of polling. */
typedef gboolean (*PmeJob)(PmeConnection *connection, gpointer data, GError **error);
/* A job is never kept for a later connection. When `done` is called, settings-changed has told what it changed. */
void pme_session_run_async(PmeSession *session, PmeJob job, gpointer data, GCancellable *cancellable,
                           GAsyncReadyCallback done, gpointer done_data);
gboolean pme_session_run_finish(GAsyncResult *result, GError **error);
