/* The thread behind a session: connects, polls, runs jobs and keeps a copy of the settings. */
#pragma once

#include "protocol/device/session.h"

typedef enum {
    PME_NEWS_STATE,
    PME_NEWS_SETTINGS,
    PME_NEWS_LIVE,
    PME_NEWS_PROCESS,
    PME_NEWS_FILE,
    PME_NEWS_SET_SEEN,
    PME_NEWS_CHANGES,
    PME_NEWS_TRACE,
    PME_NEWS_EMERGENCY,
    PME_NEWS_JOB_DONE
} PmeNewsKind;

/* What the worker tells the session, in order. Whoever takes it frees it. */
typedef struct {
    PmeNewsKind kind;
    PmeSessionState state;
    PmeIdentity identity;
    char *text;
    PmeParams *params;
    guint set;
    PmeLive live;
    PmeCurve *curve;
    PmeProcess *process;
    PmeDeviceFile *file;
    GArray *changes;
    GTask *task;
    GError *error;
} PmeNews;

void pme_news_free(PmeNews *news);

typedef struct {
    PmeJob job;
    gpointer data;
} PmeJobCall;

typedef struct PmeWorker PmeWorker;

/* Set by the session and read by the worker, both atomically. */
typedef struct {
    int tracing;
    int fetches_files;
    int files_unkept; /* handed over, but not yet on disk */
} PmeWorkerControls;

/* `tell` is called on the worker's thread. */
PmeWorker *pme_worker_start(PmeLink *link, const PmeAddress *address, PmeWorkerControls *controls,
                            void (*tell)(gpointer data, PmeNews *news), gpointer data);
/* Waits for the thread. Jobs that have not begun come back as failed. */
void pme_worker_stop(PmeWorker *worker);
/* Takes the task, whose data is a PmeJobCall. */
void pme_worker_queue(PmeWorker *worker, GTask *task);
