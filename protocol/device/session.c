#include "protocol/device/session.h"

#include "protocol/device/worker.h"
#include "protocol/virtual/virtual-link.h"

#include <math.h>

struct _PmeSession {
    GObject parent;
    PmeAddress address;
    PmeLink *link;
    PmeWorker *worker;
    PmeWorkerControls controls;
    GAsyncQueue *news;
    GSource *news_source;
    GPtrArray *open_jobs; /* their cancellables */

    PmeSessionState state;
    char *message;
    PmeIdentity identity;
    PmeParams *settings;
    PmeLive live;
    PmeCurve *growing;
};

G_DEFINE_FINAL_TYPE(PmeSession, pme_session, G_TYPE_OBJECT)

static guint signals[PME_NEWS_JOB_DONE];

static void take_state(PmeSession *self, PmeNews *news) {
    if (news->state == self->state && g_strcmp0(news->text, self->message) == 0)
        return;
    self->state = news->state;
    g_free(self->message);
    self->message = g_steal_pointer(&news->text);
    if (self->state == PME_SESSION_ONLINE)
        self->identity = news->identity;
    g_clear_pointer(&self->growing, pme_curve_unref);
    g_signal_emit(self, signals[PME_NEWS_STATE], 0);
}

static void take_news(PmeSession *self, PmeNews *news) {
    switch (news->kind) {
    case PME_NEWS_STATE:
        take_state(self, news);
        break;
    case PME_NEWS_SETTINGS:
        g_clear_pointer(&self->settings, pme_params_unref);
        self->settings = g_steal_pointer(&news->params);
        self->identity = news->identity;
        g_signal_emit(self, signals[news->kind], 0);
        break;
    case PME_NEWS_LIVE:
        self->live = news->live;
        g_clear_pointer(&self->growing, pme_curve_unref);
        self->growing = g_steal_pointer(&news->curve);
        g_signal_emit(self, signals[news->kind], 0);
        break;
    case PME_NEWS_PROCESS:
        g_signal_emit(self, signals[news->kind], 0, news->process);
        break;
    case PME_NEWS_FILE:
        g_signal_emit(self, signals[news->kind], 0, news->file);
        break;
    case PME_NEWS_SET_SEEN:
        g_signal_emit(self, signals[news->kind], 0, news->set, news->params);
        break;
    case PME_NEWS_CHANGES:
        g_signal_emit(self, signals[news->kind], 0, news->changes);
        break;
    case PME_NEWS_TRACE:
    case PME_NEWS_EMERGENCY:
        g_signal_emit(self, signals[news->kind], 0, news->text);
        break;
    case PME_NEWS_JOB_DONE:
        g_ptr_array_remove(self->open_jobs, g_task_get_cancellable(news->task));
        if (news->error != NULL)
            g_task_return_error(news->task, g_steal_pointer(&news->error));
        else
            g_task_return_boolean(news->task, TRUE);
    }
    pme_news_free(news);
}

static gboolean on_news(gpointer data) {
    g_autoptr(PmeSession) self = g_object_ref(data);
    g_source_set_ready_time(self->news_source, -1);
    for (PmeNews *news; (news = g_async_queue_try_pop(self->news)) != NULL;)
        take_news(self, news);
    return G_SOURCE_CONTINUE;
}

static void post_news(gpointer data, PmeNews *news) {
    PmeSession *self = data;
    g_async_queue_push(self->news, news);
    g_source_set_ready_time(self->news_source, 0);
}

static gboolean dispatch_news(GSource *source, GSourceFunc callback, gpointer data) {
    return callback(data);
}

void pme_session_start(PmeSession *session) {
    g_return_if_fail(session->worker == NULL);
    session->worker = pme_worker_start(session->link, &session->address, &session->controls, post_news, session);
}

void pme_session_stop(PmeSession *session) {
    if (session->worker == NULL)
        return;
    for (guint i = 0; i < session->open_jobs->len; i++)
        g_cancellable_cancel(session->open_jobs->pdata[i]);
    pme_worker_stop(g_steal_pointer(&session->worker));
    on_news(session);
}

static void pme_session_dispose(GObject *object) {
    pme_session_stop(PME_SESSION(object));
    G_OBJECT_CLASS(pme_session_parent_class)->dispose(object);
}

static void pme_session_finalize(GObject *object) {
    PmeSession *self = PME_SESSION(object);
    g_source_destroy(self->news_source);
    g_source_unref(self->news_source);
    g_async_queue_unref(self->news);
    g_ptr_array_unref(self->open_jobs);
    g_object_unref(self->link);
    g_free(self->message);
    g_clear_pointer(&self->settings, pme_params_unref);
    g_clear_pointer(&self->growing, pme_curve_unref);
    G_OBJECT_CLASS(pme_session_parent_class)->finalize(object);
}

static guint new_signal(const char *name, guint parameters, GType first, GType second) {
    return g_signal_new(name, PME_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, parameters, first,
                        second);
}

static void pme_session_class_init(PmeSessionClass *class) {
    G_OBJECT_CLASS(class)->dispose = pme_session_dispose;
    G_OBJECT_CLASS(class)->finalize = pme_session_finalize;
    signals[PME_NEWS_STATE] = new_signal("state-changed", 0, 0, 0);
    signals[PME_NEWS_SETTINGS] = new_signal("settings-changed", 0, 0, 0);
    signals[PME_NEWS_LIVE] = new_signal("live-changed", 0, 0, 0);
    signals[PME_NEWS_PROCESS] = new_signal("process", 1, G_TYPE_POINTER, 0);
    signals[PME_NEWS_FILE] = new_signal("file", 1, G_TYPE_POINTER, 0);
    signals[PME_NEWS_SET_SEEN] = new_signal("set-seen", 2, G_TYPE_UINT, G_TYPE_POINTER);
    signals[PME_NEWS_CHANGES] = new_signal("changes-made", 1, G_TYPE_POINTER, 0);
    signals[PME_NEWS_EMERGENCY] = new_signal("emergency", 1, G_TYPE_STRING, 0);
    signals[PME_NEWS_TRACE] = new_signal("trace", 1, G_TYPE_STRING, 0);
}

static void pme_session_init(PmeSession *self) {
    static GSourceFuncs FUNCTIONS = {.dispatch = dispatch_news};
    self->news = g_async_queue_new();
    self->open_jobs = g_ptr_array_new();
    self->news_source = g_source_new(&FUNCTIONS, sizeof(GSource));
    g_source_set_callback(self->news_source, on_news, self, NULL);
    g_source_attach(self->news_source, g_main_context_get_thread_default());
    self->live = (PmeLive){.value = {NAN, NAN}, .active_set = -1};
}

PmeSession *pme_session_new(const PmeAddress *address) {
    PmeSession *self = g_object_new(PME_TYPE_SESSION, NULL);
    self->address = *address;
    self->link = pme_link_new(address);
    self->identity = pme_identity_new(address, "", NULL, NULL);
    return self;
}

const PmeAddress *pme_session_address(PmeSession *session) {
    return &session->address;
}

PmeSessionState pme_session_state(PmeSession *session) {
    return session->state;
}

const char *pme_session_message(PmeSession *session) {
    return session->message;
}

const PmeIdentity *pme_session_identity(PmeSession *session) {
    return &session->identity;
}

PmeParams *pme_session_settings(PmeSession *session) {
    return session->settings;
}

const PmeLive *pme_session_live(PmeSession *session) {
    return &session->live;
}

PmeCurve *pme_session_growing_curve(PmeSession *session) {
    return session->growing;
}

PmeVirtual *pme_session_virtual(PmeSession *session) {
    return pme_link_virtual_device(session->link);
}

void pme_session_set_tracing(PmeSession *session, PmeTracing tracing) {
    g_atomic_int_set(&session->controls.tracing, (int)tracing);
}

void pme_session_fetch_files(PmeSession *session, gboolean fetch) {
    g_atomic_int_set(&session->controls.fetches_files, fetch);
}

void pme_session_file_kept(PmeSession *session) {
    g_atomic_int_add(&session->controls.files_unkept, -1);
}

void pme_session_run_async(PmeSession *session, PmeJob job, gpointer data, GCancellable *cancellable,
                           GAsyncReadyCallback done, gpointer done_data) {
    g_autoptr(GCancellable) stoppable = cancellable != NULL ? g_object_ref(cancellable) : g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(session, stoppable, done, done_data);
    /* A job that went on to its end has changed the device, whoever cancelled it meanwhile. */
    g_task_set_check_cancellable(task, FALSE);
    g_task_set_task_data(task, g_memdup2(&(PmeJobCall){job, data}, sizeof(PmeJobCall)), g_free);
    if (session->worker == NULL || session->state == PME_SESSION_LOST) {
        g_task_return_new_error(task, PME_ERROR, PME_ERROR_UNREACHABLE, "%s",
                                _("The device is not connected, so nothing was sent."));
        return;
    }
    g_ptr_array_add(session->open_jobs, stoppable);
    pme_worker_queue(session->worker, g_steal_pointer(&task));
}

gboolean pme_session_run_finish(GAsyncResult *result, GError **error) {
    return g_task_propagate_boolean(G_TASK(result), error);
}
