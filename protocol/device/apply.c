#include "protocol/device/apply.h"

#include "engine/status.h"
#include "protocol/device/command.h"
#include "protocol/device/settings.h"

#include <math.h>

/* Windows are written after the levels, and before anything is enabled. They are deleted late,
 * so that a stroke in between is never judged by too few. */
#define WINDOW_ORDER 55
#define DELETION_ORDER 75
#define LAST_ORDER 100
/* How long to wait for a stroke that began after the first write. */
#define STROKE_WAIT_MS 60000

typedef struct {
    PmeConnection *connection;
    PmeParams *held;          /* what the device holds, as far as we have read or written it */
    const PmeObject *unknown; /* was being written when the link went */
    int unactivated;          /* the window that is written but not yet in force, or -1 */
    gboolean rescaled;
    gboolean interleaved;
} Run;

static gboolean await_pause(Run *run, GError **error) {
    if (!(pme_word(pme_connection_number(run->connection, "process.status")) & PME_PROCESS_RUNNING))
        return pme_connection_check(run->connection, error);
    run->interleaved = TRUE;
    return pme_wait_idle(run->connection, STROKE_WAIT_MS, error);
}

/* A device keeps levels as whole digits, and puts a minus sign for a character that it does not allow. */
static gboolean reads_back_as(PmeConnection *connection, const PmeObject *object, GVariant *wanted, GVariant *found) {
    if (pme_value_equal(wanted, found) || pme_value_number(wanted) == pme_value_number(found))
        return TRUE;
    if (found == NULL)
        return FALSE;
    if (object->type == PME_TYPE_F32 && object->twin != NULL) {
        double digit = pow(10, -pme_connection_decimals(connection, object));
        return fabs(pme_value_number(wanted) - pme_value_number(found)) <= 0.501 * digit;
    }
    const char *ours = pme_value_text(wanted);
    const char *theirs = pme_value_text(found);
    for (; object->plain && *ours != '\0' && *theirs != '\0';
         ours = g_utf8_next_char(ours), theirs = g_utf8_next_char(theirs))
        if (g_utf8_get_char(ours) != g_utf8_get_char(theirs) && (*theirs != '-' || g_ascii_isalnum(*ours)))
            return FALSE;
    return object->plain && *ours == *theirs;
}

static gboolean read_back(Run *run, const PmeObject *object, GVariant *wanted, GError **error) {
    g_autoptr(GVariant) found = pme_connection_read(run->connection, object, NULL);
    if (!pme_connection_check(run->connection, error))
        return FALSE;
    if (found != NULL)
        pme_params_put(run->held, object, found);
    if (reads_back_as(run->connection, object, wanted, found))
        return TRUE;
    g_autofree char *ours = pme_params_show(run->held, object, wanted);
    g_autofree char *theirs = pme_params_show(run->held, object, found);
    return pme_fail(error, REJECTED, _("“%s” was set to %s, but reads back as %s."), object->title, ours, theirs);
}

/* Sets `written` unless the device holds the value already. */
static gboolean write_if_different(Run *run, const PmeObject *object, GVariant *value, gboolean *written,
                                   GError **error) {
    if (run->rescaled && !pme_settings_read_object(run->connection, run->held, object, error))
        return FALSE;
    GVariant *held = pme_params_peek(run->held, object);
    if (pme_value_equal(held, value) ||
        (held == NULL && object->window >= 0 && pme_value_equal(value, object->factory)))
        return TRUE;
    if (!await_pause(run, error))
        return FALSE;
    if (!pme_connection_write(run->connection, object, value, error)) {
        run->unknown = run->connection->lost != NULL ? object : NULL;
        g_prefix_error(error, "%s: ", object->title);
        return FALSE;
    }
    pme_params_put(run->held, object, value);
    run->rescaled = run->rescaled || pme_object_rescales(object) || object->yields != NULL;
    *written = TRUE;
    return TRUE;
}

static gboolean window_command(Run *run, const char *command, guint slot, GError **error) {
    if (!await_pause(run, error))
        return FALSE;
    if (pme_connection_set(run->connection, command, pme_slot_device_number(slot), error))
        return TRUE;
    run->unknown = run->connection->lost != NULL
                       ? pme_dictionary_member(run->connection->dictionary, pme_slot_key(slot), "mode")
                       : NULL;
    g_autofree char *title = pme_slot_title(slot);
    g_prefix_error(error, "%s: ", title);
    return FALSE;
}

static GPtrArray *window_objects(const PmeParams *params, guint slot) {
    GPtrArray *all = pme_params_dictionary(params)->objects;
    GPtrArray *objects = g_ptr_array_new();
    for (guint i = 0; i < all->len; i++)
        if (((const PmeObject *)all->pdata[i])->window == (int)slot && pme_params_peek(params, all->pdata[i]) != NULL)
            g_ptr_array_add(objects, all->pdata[i]);
    return objects;
}

/* Activated even where nothing differs: a link that was cut earlier may have left it written, but not in force. */
static gboolean write_window(Run *run, const PmeParams *target, guint slot, GError **error) {
    g_autoptr(GPtrArray) objects = window_objects(target, slot);
    g_autoptr(GPtrArray) changed = g_ptr_array_new();
    if (objects->len == 0)
        return TRUE;
    if (!pme_window_exists(run->held, slot)) {
        if (!window_command(run, "window.create", slot, error))
            return FALSE;
        pme_params_set_number(run->held, 0, "%s.mode", pme_slot_key(slot));
        if (!pme_settings_read_window(run->connection, run->held, slot, error))
            return FALSE;
    }
    for (guint i = 0; i < objects->len; i++) {
        gboolean written = FALSE;
        if (!write_if_different(run, objects->pdata[i], pme_params_peek(target, objects->pdata[i]), &written, error))
            return FALSE;
        if (written)
            g_ptr_array_add(changed, objects->pdata[i]);
        if (written)
            run->unactivated = (int)slot;
    }
    if (!window_command(run, "window.activate", slot, error))
        return FALSE;
    run->unactivated = -1;
    for (guint i = 0; i < changed->len; i++)
        if (!read_back(run, changed->pdata[i], pme_params_peek(target, changed->pdata[i]), error))
            return FALSE;
    return TRUE;
}

static gboolean delete_window(Run *run, guint slot, GError **error) {
    if (!pme_window_exists(run->held, slot))
        return TRUE;
    if (!window_command(run, "window.delete", slot, error))
        return FALSE;
    pme_window_write(&(PmeWindow){.exists = FALSE}, run->held, slot);
    if (!pme_settings_read_window(run->connection, run->held, slot, error))
        return FALSE;
    g_autofree char *title = pme_slot_title(slot);
    return !pme_window_exists(run->held, slot) ||
           pme_fail(error, REJECTED, _("%s was deleted, but the device still has it."), title);
}

static gboolean write_order(Run *run, const PmeParams *target, guint deletions, int order, GError **error) {
    GPtrArray *objects = run->connection->dictionary->objects;
    for (guint slot = 0; slot < PME_SLOTS; slot++) {
        if (order == WINDOW_ORDER && !write_window(run, target, slot, error))
            return FALSE;
        if (order == DELETION_ORDER && (deletions >> slot & 1) && !delete_window(run, slot, error))
            return FALSE;
    }
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        GVariant *value = object->order == order && object->window < 0 ? pme_params_peek(target, object) : NULL;
        gboolean written = FALSE;
        if (value != NULL && (!write_if_different(run, object, value, &written, error) ||
                              (written && !read_back(run, object, value, error))))
            return FALSE;
    }
    return TRUE;
}

static gboolean write_all(Run *run, const PmeParams *target, guint deletions, GError **error) {
    for (int order = 0; order < LAST_ORDER; order++)
        if (!write_order(run, target, deletions, order, error))
            return FALSE;
    return TRUE;
}

static PmeParams *read_affected(PmeConnection *connection, const PmePlan *plan, GError **error) {
    g_autoptr(PmeParams) held = pme_params_new(connection->dictionary);
    guint slots = plan->deletions;
    for (guint i = 0; i < connection->dictionary->objects->len; i++) {
        const PmeObject *object = connection->dictionary->objects->pdata[i];
        gboolean is_unit = g_str_has_suffix(object->name, ".unit");
        if (pme_params_peek(plan->target, object) == NULL && !is_unit)
            continue;
        if (object->window >= 0)
            slots |= 1U << object->window;
        else if (!pme_settings_read_object(connection, held, object, error))
            return NULL;
    }
    for (guint slot = 0; slot < PME_SLOTS; slot++)
        if ((slots >> slot & 1) && !pme_settings_read_window(connection, held, slot, error))
            return NULL;
    return g_steal_pointer(&held);
}

static void report_state(const Run *run, const PmeParams *before, GString *report) {
    g_autoptr(GArray) changes = pme_params_diff(before, run->held);
    g_autoptr(GPtrArray) lines = pme_changes_describe(changes, before, run->held);
    if (lines->len == 0 && run->unknown == NULL && run->unactivated < 0) {
        g_string_append_printf(report, "\n%s", _("The device holds what it held before."));
        return;
    }
    if (lines->len > 0)
        g_string_append_printf(report, "\n%s", _("These changes are in the device and could not be put back:"));
    for (guint i = 0; i < lines->len; i++)
        g_string_append_printf(report, "\n  %s", (const char *)lines->pdata[i]);
    if (run->unknown != NULL) {
        g_string_append_c(report, '\n');
        g_string_append_printf(report, _("“%s” was being written, and may hold either value."), run->unknown->title);
    }
    if (run->unactivated >= 0) {
        g_autofree char *title = pme_slot_title((guint)run->unactivated);
        g_string_append_c(report, '\n');
        g_string_append_printf(report, _("%s is written, but may not be in force yet."), title);
    }
    g_string_append_printf(report, "\n%s", _("Everything else is as it was."));
}

static void put_back(Run *run, const PmeParams *before) {
    guint created = 0;
    for (guint slot = 0; slot < PME_SLOTS; slot++)
        if (pme_window_exists(run->held, slot) && !pme_window_exists(before, slot))
            created |= 1U << slot;
    /* Each order on its own: one value that will not go back must not strand the others. */
    for (int order = 0; order < LAST_ORDER && run->connection->lost == NULL; order++)
        write_order(run, before, created, order, NULL);
}

gboolean pme_apply(PmeConnection *connection, PmePlan *plan, guint wait_ms, GError **error) {
    g_autoptr(PmeParams) before = read_affected(connection, plan, error);
    if (before == NULL || !pme_wait_idle(connection, wait_ms, error))
        return FALSE;

    /* From the first write on, stopping halfway would do more harm than finishing. */
    GCancellable *cancellable = g_steal_pointer(&connection->cancellable);
    g_autoptr(PmeParams) held = pme_params_copy(before);
    g_autoptr(GError) failure = NULL;
    Run run = {.connection = connection, .held = held, .unactivated = -1};
    if (!write_all(&run, plan->target, plan->deletions, &failure))
        put_back(&run, before);
    connection->cancellable = cancellable;

    g_autoptr(GArray) changes = pme_params_diff(before, held);
    for (guint i = 0; i < changes->len; i++) {
        const PmeChange *change = &g_array_index(changes, PmeChange, i);
        pme_changes_add(connection->journal, change->object, change->before, change->after);
    }
    if (run.interleaved)
        g_ptr_array_add(
            plan->notes,
            g_strdup(_("A stroke ran while the changes were being written, and was judged with only some of them.")));
    if (failure == NULL)
        return TRUE;
    g_autoptr(GString) report = g_string_new(failure->message);
    report_state(&run, before, report);
    g_set_error_literal(error, failure->domain, failure->code, report->str);
    return FALSE;
}
