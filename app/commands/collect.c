#include "app/commands.h"

#include "app/collector.h"
#include "app/platform.h"
#include "engine/review.h"
#include "storage/archive/account.h"

#include <stdio.h>

static const char *seconds;
static const char *count;
static const char *files;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("seconds", &seconds, N_("Stop after this time"), "S"),
    PME_TEXT_OPTION("count", &count, N_("Stop after this many processes"), "N"),
    PME_TEXT_OPTION("files", &files, N_("The folder for the files that devices hand over, if not the default one"),
                    "DIR"),
    {0},
};

typedef struct {
    const PmeCtl *ctl;
    guint wanted;
    guint stored;
    gboolean stopping;
    GHashTable *last_numbers; /* of the sessions that were ever online */
} Collection;

G_GNUC_PRINTF(1, 2) static void log_line(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%Y-%m-%dT%H:%M:%S");
    pme_ctl_say("%s %s", time, text);
}

static void on_stored(PmeProcess *process, gpointer data) {
    Collection *collection = data;
    pme_ctl_print_process(collection->ctl, process);
    fflush(stdout);
    if (process->flaw != PME_FLAW_NONE)
        log_line(_("%s, process %ld: %s"), process->device.name, (long)process->number,
                 pme_flaw_describe(process->flaw));
    if (pme_process_is_disputed(process))
        log_line(_("%s, process %ld: the device says %s, our engine %s. The device's verdict stands."),
                 process->device.name, (long)process->number, pme_verdict_title(process->result.verdict),
                 pme_verdict_title(process->engine_verdict));
    collection->stopping = collection->stopping || ++collection->stored >= collection->wanted;
}

static void on_remark(const char *message, gpointer unused) {
    log_line("%s", message != NULL ? message : _("Storing works again."));
}

static void on_state(PmeSession *session, Collection *collection) {
    const PmeIdentity *device = pme_session_identity(session);
    if (pme_session_state(session) == PME_SESSION_ONLINE) {
        if (!g_hash_table_contains(collection->last_numbers, session))
            g_hash_table_insert(collection->last_numbers, session, NULL);
        log_line(_("%s: connected to %s “%s”."), device->address, device->model, device->name);
    }
    if (pme_session_message(session) != NULL)
        log_line("%s", pme_session_message(session));
}

static void on_emergency(PmeSession *session, const char *text, gpointer unused) {
    log_line("%s: %s", pme_session_identity(session)->name, text);
}

static void on_settings(PmeSession *session, gpointer unused) {
    if (pme_params_need_fetching(pme_session_settings(session)))
        log_line(_("%s stores through us without data loss: the press will stop whenever its files are not fetched."),
                 pme_session_identity(session)->name);
}

static void on_process(PmeSession *session, PmeProcess *process, Collection *collection) {
    guint previous = GPOINTER_TO_UINT(g_hash_table_lookup(collection->last_numbers, session));
    guint missed = previous > 0 ? pme_numbers_missed(previous - 1, (guint)process->number) : 0;
    if (missed > 0)
        log_line(_("%s: processes missed before number %ld: %u."), process->device.name, (long)process->number, missed);
    g_hash_table_insert(collection->last_numbers, session, GUINT_TO_POINTER((guint)process->number + 1));
}

static gboolean on_stop(gpointer stopping) {
    *(gboolean *)stopping = TRUE;
    return G_SOURCE_CONTINUE;
}

static GPtrArray *make_sessions(const PmeCtl *ctl, GError **error) {
    g_autoptr(GPtrArray) sessions = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < ctl->count; i++) {
        PmeAddress address;
        if (!pme_address_parse(&address, ctl->operands[i], error))
            return NULL;
        if (g_hash_table_add(seen, (gpointer)(pme_address_is_virtual(&address) ? address.text : address.place)))
            g_ptr_array_add(sessions, pme_session_new(&address));
    }
    return g_steal_pointer(&sessions);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    static Collection collection = {.wanted = G_MAXUINT};
    double duration = 0;
    if (!pme_ctl_number("--seconds", seconds, 0.001, 4e6, &duration, error) ||
        !pme_ctl_whole("--count", count, 1, G_MAXUINT, &collection.wanted, error))
        return PME_EXIT_FAILED;
    g_autoptr(GPtrArray) sessions = make_sessions(ctl, error);
    g_autoptr(PmeArchive) archive = sessions != NULL ? pme_archive_open(ctl->archive, PME_ARCHIVE_CREATE, error) : NULL;
    if (archive == NULL)
        return PME_EXIT_FAILED;
    g_autoptr(GHashTable) last_numbers = collection.last_numbers = g_hash_table_new(NULL, NULL);
    collection.ctl = ctl;
    PmeCollector *collector =
        pme_collector_new(archive, files, &(PmeCollectorCalls){on_stored, on_remark, on_remark, NULL, &collection});
    pme_collector_limit(collector, collection.wanted);
    pme_platform_on_quit(on_stop, &collection.stopping);
    for (guint i = 0; i < sessions->len; i++) {
        g_signal_connect(sessions->pdata[i], "state-changed", G_CALLBACK(on_state), &collection);
        g_signal_connect(sessions->pdata[i], "settings-changed", G_CALLBACK(on_settings), NULL);
        g_signal_connect(sessions->pdata[i], "process", G_CALLBACK(on_process), &collection);
        g_signal_connect(sessions->pdata[i], "emergency", G_CALLBACK(on_emergency), NULL);
        pme_collector_watch(collector, sessions->pdata[i]);
        pme_session_start(sessions->pdata[i]);
    }
    if (duration > 0)
        g_timeout_add((guint)(duration * 1000), on_stop, &collection.stopping);
    while (!collection.stopping)
        g_main_context_iteration(NULL, TRUE);

    for (guint i = 0; i < sessions->len; i++)
        pme_session_stop(sessions->pdata[i]);
    guint unreached = sessions->len - g_hash_table_size(last_numbers);
    if (pme_collector_finish(collector, error) && unreached > 0)
        pme_set_error(error, UNREACHABLE, _("Devices that were never reached: %u."), unreached);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_collect = {
    "collect", "ADDRESS…", N_("Store every process of these devices in the archive"), 1, PME_MANY, PME_WITH_ARCHIVE,
    OPTIONS,   run};
