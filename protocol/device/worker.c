#include "protocol/device/worker.h"

#include "engine/review.h"
#include "engine/status.h"
#include "protocol/device/backup.h"
#include "protocol/device/settings.h"
#include "protocol/device/transfer.h"
#include "protocol/link/can-link.h"

#define POLL_PERIOD (10 * G_TIME_SPAN_MILLISECOND)
#define LIVE_PERIOD (40 * G_TIME_SPAN_MILLISECOND)
#define FIRST_RETRY (100 * G_TIME_SPAN_MILLISECOND)
#define LAST_RETRY (5 * G_TIME_SPAN_SECOND)
/* Processes wait for the settings that judged them, but not for ever. */
#define MOST_HELD 64
#define TRACED_BYTES 32
/* A process has a curve file and a result file. */
#define MOST_UNKEPT_FILES 4

struct PmeWorker {
    PmeLink *link;
    PmeAddress address;
    void (*tell)(gpointer data, PmeNews *news);
    gpointer data;
    GThread *thread;
    GAsyncQueue *jobs;
    GCancellable *stopping;
    PmeWorkerControls *controls;

    /* The thread's own. */
    PmeConnection *connection;
    PmeWatcher *watcher;
    PmeParams *settings;
    PmeRules rules;
    gboolean stale;
    guint doubts; /* counts the reasons to think the settings stale */
    gboolean loaded_by_others;
    gboolean in_job;
    guint next_spot_check;
    gboolean offers_files;
    GPtrArray *held;
    GPtrArray *held_files;
    PmeCurve *growing;
    gint64 poll_due;
    gint64 live_due;
};

void pme_news_free(PmeNews *news) {
    g_free(news->text);
    g_clear_pointer(&news->params, pme_params_unref);
    g_clear_pointer(&news->curve, pme_curve_unref);
    g_clear_pointer(&news->process, pme_process_unref);
    g_clear_pointer(&news->file, pme_device_file_unref);
    g_clear_pointer(&news->changes, g_array_unref);
    g_clear_object(&news->task);
    g_clear_error(&news->error);
    g_free(news);
}

#define tell(worker, ...) (worker)->tell((worker)->data, g_memdup2(&(PmeNews){__VA_ARGS__}, sizeof(PmeNews)))

/* A process whose settings are in doubt is handed over without any: wrong ones would be worse. */
static void release_held(PmeWorker *worker) {
    for (guint i = 0; i < worker->held->len; i++) {
        PmeProcess *process = worker->held->pdata[i];
        gboolean same_set =
            process->set_number < 0 || process->set_number == pme_watcher_live(worker->watcher)->active_set;
        if (worker->settings != NULL && !worker->stale && same_set)
            pme_process_attach_params(process, worker->settings, &worker->rules);
        tell(worker, .kind = PME_NEWS_PROCESS, .process = pme_process_ref(process));
    }
    g_ptr_array_set_size(worker->held, 0);
    while (worker->held_files->len > 0)
        tell(worker, .kind = PME_NEWS_FILE, .file = g_ptr_array_steal_index(worker->held_files, 0));
}

static void on_finished(gpointer data, PmeProcess *process) {
    PmeWorker *worker = data;
    g_clear_pointer(&worker->growing, pme_curve_unref);
    g_ptr_array_add(worker->held, pme_process_ref(process));
    if (!worker->stale || worker->held->len >= MOST_HELD)
        release_held(worker);
}

static void on_growing(gpointer data, PmeCurve *curve) {
    PmeWorker *worker = data;
    if (worker->settings != NULL)
        pme_curve_name_axes(curve, worker->settings);
    g_clear_pointer(&worker->growing, pme_curve_unref);
    worker->growing = pme_curve_ref(curve);
    worker->live_due = 0;
}

static void doubt_settings(gpointer data) {
    PmeWorker *worker = data;
    worker->stale = TRUE;
    worker->doubts++;
    /* What waits for settings was judged by some that will never be read now. */
    release_held(worker);
}

static void on_set_changed(gpointer data) {
    PmeWorker *worker = data;
    worker->loaded_by_others = !worker->in_job;
    doubt_settings(worker);
}

static void poll_if_due(gpointer data, gboolean urgent) {
    PmeWorker *worker = data;
    gint64 now = g_get_monotonic_time();
    if (now < worker->poll_due && !urgent)
        return;
    guint status = pme_watcher_live(worker->watcher)->status;
    pme_watcher_poll(worker->watcher, worker->connection, worker->stale ? NULL : &worker->rules, now);
    for (char *text; (text = pme_link_take_emergency(worker->link)) != NULL;)
        tell(worker, .kind = PME_NEWS_EMERGENCY, .text = text);
    /* From the end of this poll: on a slow link, a job must get its turns too. */
    worker->poll_due = g_get_monotonic_time() + POLL_PERIOD;
    const PmeLive *live = pme_watcher_live(worker->watcher);
    if (worker->connection->lost != NULL || (now < worker->live_due && live->status == status))
        return;
    worker->live_due = now + LIVE_PERIOD;
    gboolean grows = worker->growing != NULL && (live->status & PME_PROCESS_RUNNING);
    tell(worker, .kind = PME_NEWS_LIVE, .live = *live, .curve = grows ? pme_curve_ref(worker->growing) : NULL);
}

static void on_trace(gpointer data, const PmeRequest *request, GBytes *reply, const GError *error) {
    PmeWorker *worker = data;
    PmeTracing tracing = (PmeTracing)g_atomic_int_get(&worker->controls->tracing);
    if (tracing == PME_TRACE_OFF || (tracing == PME_TRACE_JOBS && (!worker->in_job || worker->connection->in_hook)))
        return;
    const PmeObject *object = pme_dictionary_at(worker->connection->dictionary, request->index, request->sub);
    GBytes *payload = request->data != NULL ? request->data : reply;
    gsize size = payload != NULL && (object == NULL || !object->secret) ? g_bytes_get_size(payload) : 0;
    g_autofree char *hex = pme_hex_format(size > 0 ? g_bytes_get_data(payload, NULL) : NULL, MIN(size, TRACED_BYTES));
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%H:%M:%S.%f");
    const char *outcome = error == NULL ? "" : pme_error_is(error, REJECTED) ? " refused" : " failed";
    tell(worker, .kind = PME_NEWS_TRACE,
         .text = g_strdup_printf("%.12s %-5s %04X/%-3u %-26s %s%s%s", time, request->data != NULL ? "write" : "read",
                                 request->index, request->sub, object != NULL ? object->name : "", hex,
                                 size > TRACED_BYTES ? " ..." : "", outcome));
}

static void tell_online(PmeWorker *worker) {
    tell(worker, .kind = PME_NEWS_STATE, .state = PME_SESSION_ONLINE, .identity = worker->connection->identity,
         .text = g_strdup(worker->connection->warning));
}

static void refresh_settings(PmeWorker *worker) {
    PmeConnection *connection = worker->connection;
    guint doubts = worker->doubts;
    g_autoptr(PmeParams) settings = pme_settings_read(connection, NULL);
    pme_connection_pause(connection, 0);
    if (settings == NULL || doubts != worker->doubts)
        return;
    g_autoptr(GArray) changes = worker->settings != NULL ? pme_params_diff(worker->settings, settings) : NULL;
    if (changes == NULL || changes->len > 0 || pme_params_dictionary(worker->settings) != connection->dictionary) {
        g_clear_pointer(&worker->settings, pme_params_unref);
        worker->settings = pme_params_ref(settings);
        pme_rules_read(&worker->rules, settings);
        worker->offers_files = pme_params_offer_files(settings);
        const char *name = pme_params_text(settings, "device.name");
        if (*name != '\0')
            connection->identity.name = g_intern_string(name);
        tell(worker, .kind = PME_NEWS_SETTINGS, .params = pme_params_ref(settings), .identity = connection->identity);
    }
    int set = pme_watcher_live(worker->watcher)->active_set;
    if (worker->loaded_by_others && set > 0)
        tell(worker, .kind = PME_NEWS_SET_SEEN, .set = (guint)set, .params = pme_params_set_part(settings));
    worker->stale = worker->loaded_by_others = FALSE;
    release_held(worker);
}

/* The keys on the device and the PLC can change settings too. One is looked at after each poll. */
static void spot_check(PmeWorker *worker) {
    GPtrArray *objects = worker->connection->dictionary->objects;
    const PmeObject *object = NULL;
    do
        object = objects->pdata[worker->next_spot_check++ % objects->len];
    while (!pme_object_is_stored(object) || (pme_params_peek(worker->settings, object) == NULL &&
                                             !(object->window >= 0 && g_str_has_suffix(object->name, ".mode"))));
    g_autoptr(GVariant) value = pme_connection_read(worker->connection, object, NULL);
    if (worker->connection->lost == NULL && !pme_value_equal(value, pme_params_peek(worker->settings, object)))
        doubt_settings(worker);
}

/* Returns whether there was a file. Polling comes first, so that a file finds its process in the archive. */
static gboolean fetch_file(PmeWorker *worker) {
    PmeWorkerControls *controls = worker->controls;
    if (!worker->offers_files || !g_atomic_int_get(&controls->fetches_files) ||
        g_atomic_int_get(&controls->files_unkept) >= MOST_UNKEPT_FILES)
        return FALSE;
    /* Stopping waits for the file, which would otherwise be torn. */
    worker->connection->interrupt = NULL;
    PmeDeviceFile *file = pme_transfer_fetch(worker->connection, pme_params_text(worker->settings, "storage.folder"));
    worker->connection->interrupt = worker->stopping;
    if (file == NULL)
        return FALSE;
    pme_connection_pause(worker->connection, 0);
    g_atomic_int_inc(&controls->files_unkept);
    g_ptr_array_add(worker->held_files, file);
    if (!worker->stale && worker->connection->lost == NULL)
        release_held(worker);
    return TRUE;
}

static void run_job(PmeWorker *worker, GTask *task) {
    PmeConnection *connection = worker->connection;
    const PmeJobCall *call = g_task_get_task_data(task);
    GError *error = NULL;
    connection->interrupt = NULL;
    connection->cancellable = g_task_get_cancellable(task);
    worker->in_job = TRUE;
    if (!g_cancellable_set_error_if_cancelled(connection->cancellable, &error))
        call->job(connection, call->data, &error);
    connection->cancellable = NULL;
    connection->interrupt = worker->stopping;
    pme_connection_pause(connection, 0);
    worker->in_job = FALSE;
    for (guint try = 0; try < 3 && worker->stale && connection->lost == NULL; try++)
        refresh_settings(worker);
    if (connection->journal->len > 0)
        tell(worker, .kind = PME_NEWS_CHANGES, .changes = g_steal_pointer(&connection->journal));
    if (connection->journal == NULL)
        connection->journal = pme_changes_new();
    tell(worker, .kind = PME_NEWS_JOB_DONE, .task = task, .error = error);
}

/* The worker itself in the queue only wakes the thread. */
static GTask *next_job(PmeWorker *worker, gint64 until) {
    gpointer item = g_async_queue_timeout_pop(worker->jobs, (guint64)MAX(until - g_get_monotonic_time(), 0));
    return item != worker ? item : NULL;
}

static void serve(PmeWorker *worker) {
    PmeConnection *connection = worker->connection;
    connection->hooks = (PmeHooks){poll_if_due, doubt_settings, on_trace, worker};
    pme_watcher_connected(worker->watcher, &connection->identity);
    doubt_settings(worker);
    tell_online(worker);
    while (connection->lost == NULL && !g_cancellable_is_cancelled(worker->stopping)) {
        if (worker->stale)
            refresh_settings(worker);
        gboolean busy = !worker->stale && fetch_file(worker);
        GTask *task = next_job(worker, busy ? 0 : worker->poll_due);
        if (task != NULL)
            run_job(worker, task);
        else if (!worker->stale)
            spot_check(worker);
    }
    release_held(worker);
}

static void refuse_jobs(PmeWorker *worker, gint64 until) {
    do {
        GTask *task = next_job(worker, until);
        if (task != NULL)
            tell(worker, .kind = PME_NEWS_JOB_DONE, .task = task,
                 .error = g_error_new_literal(PME_ERROR, PME_ERROR_UNREACHABLE,
                                              _("The device is not connected, so nothing was sent.")));
    } while (g_async_queue_length(worker->jobs) > 0 ||
             (g_get_monotonic_time() < until && !g_cancellable_is_cancelled(worker->stopping)));
}

static gpointer run_worker(gpointer data) {
    PmeWorker *worker = data;
    gint64 retry = FIRST_RETRY;
    while (!g_cancellable_is_cancelled(worker->stopping)) {
        g_autoptr(GError) error = NULL;
        gint64 began = g_get_monotonic_time();
        worker->connection = pme_connection_open(worker->link, &worker->address, worker->stopping, &error);
        if (worker->connection != NULL) {
            guint doubts = worker->doubts;
            serve(worker);
            /* A device that answers and then fails at once, every time, is not hammered. */
            if (!worker->stale || worker->doubts > doubts + 1 || g_get_monotonic_time() - began > G_TIME_SPAN_SECOND)
                retry = FIRST_RETRY;
            pme_connection_check(worker->connection, &error);
            g_clear_pointer(&worker->connection, pme_connection_free);
        }
        if (error != NULL && !g_cancellable_is_cancelled(worker->stopping))
            tell(worker, .kind = PME_NEWS_STATE, .state = PME_SESSION_LOST, .text = g_strdup(error->message));
        refuse_jobs(worker, g_get_monotonic_time() + retry);
        retry = MIN(retry * 3 / 2, LAST_RETRY);
    }
    pme_watcher_flush(worker->watcher);
    release_held(worker);
    return NULL;
}

PmeWorker *pme_worker_start(PmeLink *link, const PmeAddress *address, PmeWorkerControls *controls,
                            void (*tell)(gpointer data, PmeNews *news), gpointer data) {
    PmeWorker *worker = g_new0(PmeWorker, 1);
    worker->link = g_object_ref(link);
    worker->address = *address;
    worker->controls = controls;
    worker->tell = tell;
    worker->data = data;
    worker->jobs = g_async_queue_new();
    worker->stopping = g_cancellable_new();
    worker->watcher = pme_watcher_new(&(PmeWatcherCalls){on_growing, on_finished, on_set_changed, worker});
    worker->held = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    worker->held_files = g_ptr_array_new();
    worker->thread = g_thread_new("session", run_worker, worker);
    return worker;
}

void pme_worker_stop(PmeWorker *worker) {
    g_cancellable_cancel(worker->stopping);
    g_async_queue_push_front(worker->jobs, worker);
    g_thread_join(worker->thread);
    refuse_jobs(worker, 0);
    g_clear_pointer(&worker->settings, pme_params_unref);
    g_clear_pointer(&worker->growing, pme_curve_unref);
    g_ptr_array_unref(worker->held);
    g_ptr_array_unref(worker->held_files);
    pme_watcher_free(worker->watcher);
    g_object_unref(worker->stopping);
    g_async_queue_unref(worker->jobs);
    g_object_unref(worker->link);
    g_free(worker);
}

void pme_worker_queue(PmeWorker *worker, GTask *task) {
    g_async_queue_push(worker->jobs, task);
}
