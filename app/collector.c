#include "app/collector.h"

#include "storage/archive/change-log.h"
#include "storage/archive/store.h"
#include "storage/archive/upkeep.h"
#include "storage/device-folder.h"
#include "storage/inbox.h"

#define RETRY_SECONDS 1
#define EXPIRY_PERIOD G_TIME_SPAN_HOUR
/* About 240 MB. Beyond it, processes are dropped, and show as missed once storing works again. */
#define MOST_WAITING_POINTS 20000000
#define MOST_AT_ONCE 500

/* One of a process, a file or some changes. */
typedef struct {
    PmeProcess *process;
    PmeDeviceFile *file;
    gboolean file_written;
    GArray *changes;
    PmeParams *units;
    const char *user;
    PmeIdentity device;
    PmeSession *session;
} Item;

struct PmeCollector {
    PmeArchive *archive;
    char *files;
    PmeCollectorCalls calls;
    GPtrArray *sessions; /* weak */
    GQueue waiting;
    gsize waiting_points;
    guint dropped;
    guint limit;
    guint retry;
    gint64 expiry_due;
    GError *trouble;

    /* The writing thread's, while `writing` is set. */
    gboolean writing;
    GPtrArray *batch;
    guint batch_done;
    GPtrArray *stored;
    GPtrArray *remarks;
    guint room;
};

static void free_item(gpointer data) {
    Item *item = data;
    g_clear_pointer(&item->process, pme_process_unref);
    g_clear_pointer(&item->file, pme_device_file_unref);
    g_clear_pointer(&item->changes, g_array_unref);
    g_clear_pointer(&item->units, pme_params_unref);
    g_clear_object(&item->session);
    g_free(item);
}

static gboolean gather_file(PmeCollector *collector, Item *item, GPtrArray *processes, GError **error) {
    item->file_written = item->file_written || pme_inbox_write(collector->files, item->file, error);
    if (!item->file_written)
        return FALSE;
    g_autoptr(GError) unreadable = NULL;
    GPtrArray *found = pme_inbox_read(collector->files, item->file, &unreadable);
    if (found != NULL)
        g_ptr_array_extend_and_steal(processes, found);
    else
        g_ptr_array_add(collector->remarks, g_strdup(unreadable->message));
    return TRUE;
}

/* Processes and files in a row share one transaction, and so one flush of the disk. */
static gboolean write_batch(PmeArchive *archive, gpointer data, GError **error) {
    PmeCollector *collector = data;
    Item *const *items = (Item *const *)collector->batch->pdata;
    if (items[0]->changes != NULL) {
        collector->batch_done = pme_archive_log_changes(archive, &items[0]->device, items[0]->user, items[0]->changes,
                                                        items[0]->units, error)
                                    ? 1
                                    : 0;
        return collector->batch_done > 0;
    }
    g_autoptr(GPtrArray) processes = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    g_autoptr(GError) failure = NULL;
    guint count = 0;
    for (; count < collector->batch->len && items[count]->changes == NULL; count++) {
        if (items[count]->process != NULL && processes->len >= collector->room)
            break;
        if (items[count]->process != NULL)
            g_ptr_array_add(processes, pme_process_ref(items[count]->process));
        /* A folder that cannot be written must not keep the other processes out of the archive. */
        else if (failure != NULL || !gather_file(collector, items[count], processes, &failure))
            continue;
    }
    if (!pme_archive_store(archive, processes, collector->stored, NULL, error))
        return FALSE;
    collector->batch_done = count;
    if (failure != NULL)
        g_propagate_error(error, g_error_copy(failure));
    return failure == NULL;
}

static void set_trouble(PmeCollector *collector, const GError *error) {
    if (g_strcmp0(error != NULL ? error->message : NULL,
                  collector->trouble != NULL ? collector->trouble->message : NULL) == 0)
        return;
    g_clear_error(&collector->trouble);
    collector->trouble = error != NULL ? g_error_copy(error) : NULL;
    for (guint i = 0; i < collector->sessions->len; i++)
        pme_session_fetch_files(collector->sessions->pdata[i], error == NULL);
    g_autofree char *message =
        error != NULL
            ? g_strdup_printf(
                  _("Processes are NOT being stored. %s They wait in memory meanwhile, and no files are fetched."),
                  error->message)
            : NULL;
    if (collector->calls.trouble != NULL)
        collector->calls.trouble(message, collector->calls.data);
}

static void write_next(PmeCollector *collector);

static gboolean on_retry(gpointer data) {
    PmeCollector *collector = data;
    collector->retry = 0;
    write_next(collector);
    return G_SOURCE_REMOVE;
}

static void settle_batch(PmeCollector *collector) {
    for (guint i = collector->batch->len; i-- > 0;) {
        Item *item = collector->batch->pdata[i];
        if (i >= collector->batch_done || (item->file != NULL && !item->file_written)) {
            g_queue_push_head(&collector->waiting, item);
            continue;
        }
        if (item->process != NULL)
            collector->waiting_points -= item->process->curve->length;
        if (item->file != NULL)
            pme_session_file_kept(item->session);
        free_item(item);
    }
    g_ptr_array_set_size(collector->batch, 0);
}

static void on_written(GObject *archive, GAsyncResult *result, gpointer data) {
    PmeCollector *collector = data;
    g_autoptr(GError) error = NULL;
    gboolean written = pme_archive_write_finish(result, &error);
    collector->writing = FALSE;
    settle_batch(collector);
    set_trouble(collector, error);
    if (collector->limit != G_MAXUINT)
        collector->limit -= MIN(collector->limit, collector->stored->len);
    for (guint i = 0; collector->calls.stored != NULL && i < collector->stored->len; i++)
        collector->calls.stored(collector->stored->pdata[i], collector->calls.data);
    for (guint i = 0; collector->calls.remark != NULL && written && i < collector->remarks->len; i++)
        collector->calls.remark(collector->remarks->pdata[i], collector->calls.data);
    g_ptr_array_set_size(collector->stored, 0);
    g_ptr_array_set_size(collector->remarks, 0);
    if (written)
        write_next(collector);
    else
        collector->retry = g_timeout_add_seconds(RETRY_SECONDS, on_retry, collector);
}

static gboolean expire(PmeArchive *archive, gpointer unused, GError **error) {
    guint deleted = 0;
    return pme_archive_expire(archive, g_get_real_time() / G_USEC_PER_SEC, &deleted, error);
}

static void write_next(PmeCollector *collector) {
    if (collector->writing || collector->retry != 0)
        return;
    while (collector->waiting.length > 0 && collector->batch->len < MOST_AT_ONCE) {
        Item *item = g_queue_pop_head(&collector->waiting);
        if (item->process != NULL && collector->limit == 0)
            free_item(item);
        else
            g_ptr_array_add(collector->batch, item);
    }
    if (collector->batch->len == 0)
        return;
    if (g_get_monotonic_time() >= collector->expiry_due) {
        collector->expiry_due = g_get_monotonic_time() + EXPIRY_PERIOD;
        pme_archive_write_async(collector->archive, expire, NULL, NULL, NULL, NULL);
    }
    collector->writing = TRUE;
    collector->batch_done = 0;
    collector->room = collector->limit;
    pme_archive_write_async(collector->archive, write_batch, collector, NULL, on_written, collector);
}

static void take(PmeCollector *collector, const Item *item) {
    g_queue_push_tail(&collector->waiting, g_memdup2(item, sizeof *item));
    write_next(collector);
}

static void on_process(PmeSession *session, PmeProcess *process, PmeCollector *collector) {
    if (collector->waiting_points > MOST_WAITING_POINTS) {
        if (collector->dropped++ == 0 && collector->calls.remark != NULL)
            collector->calls.remark(
                _("Memory is full as well. Further processes are lost, and will be counted as missed."),
                collector->calls.data);
        return;
    }
    collector->waiting_points += process->curve->length;
    take(collector, &(Item){.process = pme_process_ref(process)});
}

static void on_file(PmeSession *session, PmeDeviceFile *file, PmeCollector *collector) {
    take(collector, &(Item){.file = pme_device_file_ref(file), .session = g_object_ref(session)});
}

static void on_changes(PmeSession *session, GArray *changes, PmeCollector *collector) {
    PmeParams *settings = pme_session_settings(session);
    take(collector, &(Item){.changes = g_array_ref(changes),
                            .units = settings != NULL ? pme_params_ref(settings) : NULL,
                            .device = *pme_session_identity(session),
                            .user = collector->calls.user != NULL ? collector->calls.user(collector->calls.data) : ""});
}

static void on_set_seen(PmeSession *session, guint number, PmeParams *set, gpointer unused) {
    pme_seen_set_save(pme_session_identity(session), number, set, NULL);
}

static void forget_session(gpointer data, GObject *session) {
    g_ptr_array_remove(((PmeCollector *)data)->sessions, session);
}

void pme_collector_watch(PmeCollector *collector, PmeSession *session) {
    g_ptr_array_add(collector->sessions, session);
    g_object_weak_ref(G_OBJECT(session), forget_session, collector);
    g_signal_connect(session, "process", G_CALLBACK(on_process), collector);
    g_signal_connect(session, "file", G_CALLBACK(on_file), collector);
    g_signal_connect(session, "changes-made", G_CALLBACK(on_changes), collector);
    g_signal_connect(session, "set-seen", G_CALLBACK(on_set_seen), collector);
    pme_session_fetch_files(session, collector->trouble == NULL);
}

void pme_collector_limit(PmeCollector *collector, guint count) {
    collector->limit = count;
}

PmeCollector *pme_collector_new(PmeArchive *archive, const char *files, const PmeCollectorCalls *calls) {
    PmeCollector *collector = g_new(PmeCollector, 1);
    *collector = (PmeCollector){.archive = g_object_ref(archive),
                                .files = g_strdup(files),
                                .calls = *calls,
                                .sessions = g_ptr_array_new(),
                                .limit = G_MAXUINT,
                                .batch = g_ptr_array_new(),
                                .stored = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref),
                                .remarks = g_ptr_array_new_with_free_func(g_free)};
    return collector;
}

gboolean pme_collector_finish(PmeCollector *collector, GError **error) {
    for (guint try = 0; try < 2; try++) {
        g_clear_handle_id(&collector->retry, g_source_remove);
        write_next(collector);
        while (collector->writing)
            g_main_context_iteration(NULL, TRUE);
    }
    guint lost = collector->waiting.length + collector->dropped;
    if (lost > 0)
        pme_set_error(error, STORAGE, _("Processes or files that could not be stored, and are lost: %u. %s"), lost,
                      collector->trouble != NULL ? collector->trouble->message : "");
    g_clear_handle_id(&collector->retry, g_source_remove);
    g_queue_clear_full(&collector->waiting, free_item);
    for (guint i = 0; i < collector->sessions->len; i++) {
        g_signal_handlers_disconnect_by_data(collector->sessions->pdata[i], collector);
        g_object_weak_unref(collector->sessions->pdata[i], forget_session, collector);
    }
    GPtrArray *arrays[] = {collector->sessions, collector->batch, collector->stored, collector->remarks};
    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_ptr_array_unref(arrays[i]);
    g_clear_error(&collector->trouble);
    g_object_unref(collector->archive);
    g_free(collector->files);
    g_free(collector);
    return lost == 0;
}
