/* Follows a device's processes by polling, and never mixes two of them. It changes no setting:
 * its only writes choose the piece of the curve to upload. */
#pragma once

#include "protocol/device/fetch.h"

#define PME_LIVE_VALUES 5

/* NaN and 0 for what has not been read. */
typedef struct {
    double value[PME_LIVE_VALUES]; /* of the dictionary's live objects, as on the wire */
    gint64 measured;               /* when, on the monotonic clock */
    guint status;
    guint number;
    guint device_status;
    guint errors;
    guint io_levels;
    guint channel_status[PME_AXES]; /* of the objects that pme_channel_status_name() gives */
    int active_set;
} PmeLive;

typedef struct PmeWatcher PmeWatcher;

/* Processes come as the device reports them; `finished` adds what the settings say. */
typedef struct {
    void (*growing)(gpointer data, PmeCurve *curve);
    void (*finished)(gpointer data, PmeProcess *process);
    void (*set_changed)(gpointer data);
    gpointer data;
} PmeWatcherCalls;

PmeWatcher *pme_watcher_new(const PmeWatcherCalls *calls);
void pme_watcher_free(PmeWatcher *watcher);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeWatcher, pme_watcher_free)

/* After each connect: a finished process that is found first may be stored already. */
void pme_watcher_connected(PmeWatcher *watcher, const PmeIdentity *device);
/* `rules` are the device's, or NULL while they are not known for sure. */
void pme_watcher_poll(PmeWatcher *watcher, PmeConnection *connection, const PmeRules *rules, gint64 now);
/* Hands over, as incomplete, a process whose verdict is known. */
void pme_watcher_flush(PmeWatcher *watcher);
const PmeLive *pme_watcher_live(const PmeWatcher *watcher);

/* Adds what follows from the settings that judged a process: names, units, and our own verdict. */
void pme_process_attach_params(PmeProcess *process, PmeParams *params, const PmeRules *rules);
/* NULL where the model has no such channel. */
const char *pme_channel_status_name(const PmeDictionary *dictionary, guint channel);
