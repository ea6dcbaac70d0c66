#include "protocol/device/backup.h"

#include "protocol/device/apply.h"
#include "protocol/device/command.h"
#include "protocol/device/settings.h"

/* Putting the working set back must not fail merely because a stroke has begun. */
#define RETURN_WAIT_MS 60000

/* A time during which the device's working memory is ours. */
typedef struct {
    PmeConnection *connection;
    const PmeKeeper *keeper;
    PmeParams *working;
    char *snapshot;
    guint active;
    guint process_number;
    gboolean disturbed;
} Visit;

static gboolean is_in_set(const PmeObject *object) {
    return object->class == PME_CLASS_SETTING;
}

PmeParams *pme_params_set_part(const PmeParams *params) {
    PmeParams *set = pme_params_new(pme_params_dictionary(params));
    pme_params_overlay(set, params, is_in_set);
    return set;
}

static PmeParams *remember_set(PmeConnection *connection, guint number, const PmeKeeper *keeper, GError **error) {
    g_autoptr(PmeParams) all = pme_settings_read(connection, error);
    PmeParams *set = all != NULL ? pme_params_set_part(all) : NULL;
    /* The copy only serves lists and comparisons; without it they say "unknown". */
    if (set != NULL)
        keeper->save_seen_set(&connection->identity, number, set, NULL);
    return set;
}

static gboolean command_set(PmeConnection *connection, const char *command, guint number, guint wait_ms,
                            GError **error) {
    if (number > connection->dictionary->sets)
        return pme_fail(error, INVALID, _("The %s has sets 1 to %u."), connection->dictionary->model,
                        connection->dictionary->sets);
    return pme_command_named(connection, command, connection->dictionary->set_base + number, wait_ms, error);
}

static guint process_number(PmeConnection *connection) {
    return pme_word(pme_connection_number(connection, "process.number"));
}

static gboolean use_flash(PmeConnection *connection, const char *command, guint number, const PmeKeeper *keeper,
                          guint wait_ms, GError **error) {
    g_autoptr(PmeParams) set = command_set(connection, command, number, wait_ms, error)
                                   ? remember_set(connection, number, keeper, error)
                                   : NULL;
    return set != NULL;
}

gboolean pme_set_load(PmeConnection *connection, guint number, const PmeKeeper *keeper, guint wait_ms, GError **error) {
    return use_flash(connection, "set.load", number, keeper, wait_ms, error);
}

gboolean pme_set_save(PmeConnection *connection, guint number, const PmeKeeper *keeper, guint wait_ms, GError **error) {
    return use_flash(connection, "set.save", number, keeper, wait_ms, error);
}

static gboolean write_working_set(PmeConnection *connection, const PmeParams *file, PmeRestoreFlags flags,
                                  guint wait_ms, GPtrArray *notes, GError **error) {
    g_autoptr(PmeParams) present = pme_settings_read(connection, error);
    g_autoptr(PmePlan) plan =
        present != NULL ? pme_plan_restore(present, file, flags, &connection->address, error) : NULL;
    if (plan == NULL || !pme_apply(connection, plan, wait_ms, error))
        return FALSE;
    if (notes != NULL)
        pme_plan_take_notes(plan, notes);
    return TRUE;
}

static gboolean check_line_stopped(const Visit *visit, GError **error) {
    if (!pme_wait_idle(visit->connection, 0, error)) {
        g_prefix_error(error, _("This needs a stopped line. "));
        return FALSE;
    }
    return process_number(visit->connection) == visit->process_number ||
           pme_fail(error, RUNNING, _("This needs a stopped line, but the press has made a stroke."));
}

static gboolean begin_visit(Visit *visit, PmeConnection *connection, const PmeKeeper *keeper, GError **error) {
    *visit = (Visit){.connection = connection, .keeper = keeper, .process_number = process_number(connection)};
    visit->active = pme_word(pme_connection_active_set(connection));
    visit->working = check_line_stopped(visit, error) ? pme_settings_read(connection, error) : NULL;
    if (visit->working == NULL)
        return FALSE;
    pme_params_set_number(visit->working, connection->dictionary->set_base + visit->active, "set.active");
    visit->snapshot = keeper->save_snapshot(&connection->identity, visit->working, error);
    return visit->snapshot != NULL;
}

static gboolean visit_set(Visit *visit, guint number, GError **error) {
    if (!check_line_stopped(visit, error))
        return FALSE;
    visit->disturbed = TRUE;
    return command_set(visit->connection, "set.load", number, 0, error);
}

/* Takes the job's own failure, if any, and adds what became of the working set. */
static gboolean end_visit(Visit *visit, GError *failure, GError **error) {
    PmeConnection *connection = visit->connection;
    g_autoptr(PmeParams) working = visit->working;
    g_autofree char *snapshot = visit->snapshot;
    g_autoptr(GError) own = failure;
    g_autoptr(GError) stranded = NULL;
    g_autoptr(GString) report = g_string_new(own != NULL ? own->message : NULL);
    GCancellable *cancellable = g_steal_pointer(&connection->cancellable);
    if (visit->disturbed &&
        (visit->active == 0 || command_set(connection, "set.load", visit->active, RETURN_WAIT_MS, &stranded)))
        write_working_set(connection, working, PME_RESTORE_SYSTEM, RETURN_WAIT_MS, NULL, &stranded);
    connection->cancellable = cancellable;

    if (stranded != NULL) {
        g_string_append(report, report->len > 0 ? "\n" : "");
        g_string_append_printf(
            report,
            _("The working set could not be put back: %s\nBefore production goes on, load set %u and restore %s."),
            stranded->message, visit->active, snapshot);
    } else if (own != NULL && visit->disturbed) {
        g_string_append_printf(report, "\n%s", _("The working set is back as it was."));
        if (process_number(connection) != visit->process_number)
            g_string_append_printf(report, " %s",
                                   _("Parts made in the meantime may have been judged by another set: check them."));
    }
    const GError *cause = own != NULL ? own : stranded;
    if (cause != NULL)
        g_set_error_literal(error, cause->domain, cause->code, report->str);
    return cause == NULL;
}

/* With `wanted`, only the sets that it has. */
static gboolean read_flash(Visit *visit, const PmeParams *wanted, GError **error) {
    for (guint number = 1; number <= visit->connection->dictionary->sets; number++) {
        if (wanted != NULL && pme_params_flash_set(wanted, number) == NULL)
            continue;
        g_autoptr(PmeParams) set =
            visit_set(visit, number, error) ? remember_set(visit->connection, number, visit->keeper, error) : NULL;
        if (set == NULL)
            return FALSE;
        pme_params_put_flash_set(visit->working, number, set);
    }
    return check_line_stopped(visit, error);
}

PmeParams *pme_backup_all(PmeConnection *connection, const PmeKeeper *keeper, GError **error) {
    Visit visit;
    GError *failure = NULL;
    gboolean read = begin_visit(&visit, connection, keeper, &failure) && read_flash(&visit, NULL, &failure);
    g_autoptr(PmeParams) backup = read ? pme_params_ref(visit.working) : NULL;
    return end_visit(&visit, failure, error) ? g_steal_pointer(&backup) : NULL;
}

static gboolean store_set(Visit *visit, guint number, const PmeParams *set, PmeRestoreFlags flags, GError **error) {
    return write_working_set(visit->connection, set, flags, 0, NULL, error) && check_line_stopped(visit, error) &&
           pme_set_save(visit->connection, number, visit->keeper, 0, error);
}

static gboolean write_flash(Visit *visit, const PmeParams *file, PmeRestore *restore, GError **error) {
    if (!read_flash(visit, file, error))
        return FALSE;
    restore->snapshot = visit->keeper->save_snapshot(&visit->connection->identity, visit->working, error);
    for (guint number = 1; number <= PME_FLASH_SETS && restore->snapshot != NULL; number++) {
        const PmeParams *set = pme_params_flash_set(file, number);
        g_autoptr(GArray) changes =
            set != NULL ? pme_params_diff(pme_params_flash_set(visit->working, number), set) : NULL;
        /* Flash wears, so a set that is right already is not written. */
        if (set == NULL || changes->len == 0)
            continue;
        if (!visit_set(visit, number, error) ||
            !store_set(visit, number, set, restore->flags & PME_RESTORE_KEEP_CHANNELS, error)) {
            g_prefix_error(error,
                           _("The flash sets before number %u are restored; that one failed, and the later ones are as "
                             "they were. "),
                           number);
            return FALSE;
        }
    }
    return restore->snapshot != NULL;
}

static gboolean check_file(PmeConnection *connection, const PmeParams *present, const PmeParams *file,
                           PmeRestoreFlags flags, GError **error) {
    for (guint number = 0; number <= PME_FLASH_SETS; number++) {
        const PmeParams *set = number == 0 ? file : pme_params_flash_set(file, number);
        if (set != NULL && number > connection->dictionary->sets)
            return pme_fail(error, INVALID, _("The %s has sets 1 to %u."), connection->dictionary->model,
                            connection->dictionary->sets);
        g_autoptr(PmePlan) plan =
            set != NULL ? pme_plan_restore(present, set, flags, &connection->address, error) : NULL;
        if (set == NULL || plan != NULL)
            continue;
        if (number > 0)
            g_prefix_error(error, _("Set %u: "), number);
        return FALSE;
    }
    return TRUE;
}

gboolean pme_restore(PmeConnection *connection, const PmeParams *file, const PmeKeeper *keeper, PmeRestore *restore,
                     GError **error) {
    g_autoptr(PmeParams) present = pme_settings_read(connection, error);
    if (present == NULL || !check_file(connection, present, file, restore->flags, error) ||
        !pme_wait_idle(connection, restore->wait_ms, error))
        return FALSE;
    if (pme_params_has_flash_sets(file)) {
        Visit visit;
        GError *failure = NULL;
        guint active = pme_params_word(file, "set.active") - connection->dictionary->set_base;
        if (begin_visit(&visit, connection, keeper, &failure) && write_flash(&visit, file, restore, &failure) &&
            active >= 1 && active <= connection->dictionary->sets)
            visit.active = active;
        if (!end_visit(&visit, failure, error))
            return FALSE;
    } else {
        restore->snapshot = keeper->save_snapshot(&connection->identity, present, error);
    }
    return restore->snapshot != NULL &&
           write_working_set(connection, file, restore->flags, restore->wait_ms, restore->notes, error);
}

static gboolean rename_working_set(PmeConnection *connection, const char *name, GError **error) {
    g_autoptr(PmePlan) plan = pme_plan_new(connection->dictionary);
    pme_params_set_text(plan->target, name, "set.name");
    return pme_apply(connection, plan, 0, error);
}

gboolean pme_set_copy(PmeConnection *connection, guint from, guint to, const char *name, const PmeKeeper *keeper,
                      GError **error) {
    Visit visit;
    GError *failure = NULL;
    gboolean copied = begin_visit(&visit, connection, keeper, &failure) && visit_set(&visit, from, &failure) &&
                      (name == NULL || rename_working_set(connection, name, &failure)) &&
                      check_line_stopped(&visit, &failure) && pme_set_save(connection, to, keeper, 0, &failure);
    if (copied && name != NULL && from == to && to == visit.active)
        pme_params_set_text(visit.working, name, "set.name");
    return end_visit(&visit, failure, error);
}
