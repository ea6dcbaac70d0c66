#include "ui/model/errand.h"

#include "engine/review.h"
#include "protocol/device/apply.h"
#include "protocol/device/command.h"
#include "protocol/device/settings.h"
#include "storage/device-folder.h"
#include "ui/dialogs/ask.h"
#include "ui/model/document.h"
#include "ui/model/workspace.h"

#define LISTED_LINES 40

static const PmeKeeper DEVICE_KEEPER = {pme_snapshot_save, pme_seen_set_save};

static void clear_errand(gpointer data) {
    PmeErrand *errand = data;
    g_clear_pointer(&errand->value, g_variant_unref);
    g_free(errand->text);
    g_clear_pointer(&errand->params, pme_params_unref);
    g_clear_pointer(&errand->plan, pme_plan_free);
    g_clear_pointer(&errand->objects, g_ptr_array_unref);
    g_clear_pointer(&errand->findings, g_array_unref);
    g_clear_pointer(&errand->before, pme_params_unref);
    g_ptr_array_unref(errand->notes);
    g_clear_error(&errand->error);
    g_object_unref(errand->owner);
    g_object_unref(errand->device);
}

static void release(gpointer errand) {
    g_rc_box_release_full(errand, clear_errand);
}

static PmeErrand *new_errand(PmeDevice *device, gpointer owner, const PmeErrandKind *kind, const PmeErrand *fields) {
    PmeErrand *errand = g_rc_box_new(PmeErrand);
    *errand = *fields;
    errand->kind = kind;
    errand->device = g_object_ref(device);
    errand->owner = g_object_ref(owner);
    errand->notes = g_ptr_array_new_with_free_func(g_free);
    return errand;
}

static gboolean work(PmeConnection *connection, gpointer data, GError **error) {
    PmeErrand *errand = data;
    return errand->kind->work(connection, errand, error);
}

static void answer(PmeErrand *errand) {
    gboolean tells =
        errand->kind->activity != NULL && pme_tell_error(errand->owner, _(errand->kind->failure), errand->error);
    if (errand->kind->done != NULL)
        errand->kind->done(errand->owner, errand);
    g_autofree char *notes = pme_lines_join(errand->notes, LISTED_LINES);
    if (tells && *notes != '\0')
        pme_tell(errand->owner, _("Done, with remarks"), notes);
}

static void on_done(GObject *session, GAsyncResult *result, gpointer data) {
    PmeErrand *errand = data;
    PmeDevice *device = errand->device;
    pme_session_run_finish(result, &errand->error);
    if (errand->kind->activity != NULL) {
        if (g_task_get_cancellable(G_TASK(result)) == device->errand) {
            device->activity = NULL;
            g_clear_object(&device->errand);
        }
        if (device->is_document)
            pme_document_catch_up(device, errand->before);
        g_signal_emit_by_name(device, "changed");
    }
    answer(errand);
    release(errand);
}

static gboolean is_allowed(PmeErrand *errand) {
    PmeLevel level = errand->object != NULL && errand->kind->activity != NULL
                         ? MAX(errand->kind->level, pme_level_for(errand->object))
                         : errand->kind->level;
    if (errand->device->is_document || pme_user_may(&pme_workspace()->user, level, &errand->error))
        return TRUE;
    answer(errand);
    return FALSE;
}

static void start(gpointer owner, gpointer data) {
    PmeErrand *errand = data;
    PmeDevice *device = errand->device;
    gboolean shows = errand->kind->activity != NULL;
    /* Stopping a process must not queue behind a write that waits for its end. */
    if (shows && errand->object != NULL && g_str_equal(errand->object->name, "process.stop")) {
        g_cancellable_cancel(device->errand);
        g_clear_object(&device->errand);
    }
    if (shows && device->errand != NULL) {
        pme_set_error(&errand->error, BUSY, _("Wait until this is over, or cancel it: %s"), device->activity);
        answer(errand);
        return;
    }
    if (shows) {
        device->activity = _(errand->kind->activity);
        device->errand = g_cancellable_new();
        errand->before = device->is_document ? pme_params_ref(pme_device_params(device)) : NULL;
        g_signal_emit_by_name(device, "changed");
    }
    pme_session_run_async(device->session, work, errand, shows ? device->errand : NULL, on_done,
                          g_rc_box_acquire(errand));
}

void pme_errand_run(PmeDevice *device, gpointer owner, const PmeErrandKind *kind, const PmeErrand *fields) {
    pme_errand_confirm(device, owner, kind, fields, NULL, NULL, NULL);
}

void pme_errand_confirm(PmeDevice *device, gpointer owner, const PmeErrandKind *kind, const PmeErrand *fields,
                        const char *heading, const char *body, const char *verb) {
    PmeErrand *errand = new_errand(device, owner, kind, fields);
    gboolean allowed = is_allowed(errand);
    if (allowed && body != NULL && !device->is_document)
        pme_ask(owner, heading, body, verb, start, g_rc_box_acquire(errand), release);
    else if (allowed)
        start(owner, errand);
    release(errand);
}

static gboolean send_command(PmeConnection *connection, PmeErrand *errand, GError **error) {
    return pme_command(connection, errand->object, errand->value, PME_WAIT_FOREVER, error);
}

static void on_sent(gpointer owner, PmeErrand *errand) {
    if (errand->error == NULL && errand->object->class == PME_CLASS_COMMAND)
        pme_toast(owner, _("Sent: %s"), errand->object->title);
}

void pme_errand_command(PmeDevice *device, gpointer owner, const PmeObject *object, GVariant *value) {
    static const PmeErrandKind COMMAND = {N_("Sending, as soon as no process runs…"), N_("The device did not do it"),
                                          PME_LEVEL_OPERATOR, send_command, on_sent};
    pme_errand_confirm(device, owner, &COMMAND, &(PmeErrand){.object = object, .value = g_variant_ref(value)},
                       object->title, pme_risk_describe(object->risk), _("_Send"));
}

void pme_errand_command_named(PmeDevice *device, gpointer owner, const char *name) {
    const PmeObject *object = pme_dictionary_find(pme_params_dictionary(pme_device_params(device)), name);
    pme_errand_command(device, owner, object, object->factory);
}

static gboolean apply(PmeConnection *connection, PmeErrand *errand, GError **error) {
    gboolean applied = pme_apply(connection, errand->plan, PME_WAIT_FOREVER, error);
    pme_plan_take_notes(errand->plan, errand->notes);
    return applied;
}

static void on_applied(gpointer owner, PmeErrand *errand) {
    PmeDevice *device = errand->device;
    if (errand->error != NULL)
        return;
    /* What the device has rounded is no longer pending; what was edited meanwhile is. */
    g_autoptr(PmeParams) edited = pme_params_copy(pme_device_params(device));
    g_autoptr(GArray) pending = pme_draft_changes(device->draft);
    for (guint i = 0; i < pending->len; i++) {
        const PmeChange *change = &g_array_index(pending, PmeChange, i);
        if (change->after != NULL &&
            pme_value_equal(change->after, pme_params_peek(errand->plan->target, change->object)))
            pme_params_put(edited, change->object, change->before);
    }
    device->recovered = FALSE;
    pme_device_edit(device, edited, NULL);
    pme_toast(owner, "%s", _("Written to the device and read back"));
}

static char *describe_risks(PmeDevice *device) {
    PmeParams *base = pme_draft_base(device->draft);
    PmeParams *edited = pme_draft_edited(device->draft);
    g_autoptr(GArray) changes = pme_draft_changes(device->draft);
    g_autoptr(GPtrArray) lines = pme_changes_describe(changes, base, edited);
    guint risks = 0;
    for (guint i = 0; i < changes->len; i++)
        risks |= 1U << g_array_index(changes, PmeChange, i).object->risk;
    if (!pme_params_need_fetching(edited))
        risks &= ~(1U << PME_RISK_STALL);
    risks &= ~(1U << PME_RISK_NONE);
    for (PmeRisk risk = PME_RISK_NONE; risk <= PME_RISK_STALL; risk++)
        if (risks >> risk & 1)
            g_ptr_array_insert(lines, 0, g_strconcat(pme_risk_describe(risk), "\n", NULL));
    return risks != 0 ? pme_lines_join(lines, LISTED_LINES) : NULL;
}

void pme_errand_apply(PmeDevice *device, gpointer owner) {
    static const PmeErrandKind APPLY = {N_("Writing, as soon as no process runs…"), N_("The changes were not applied"),
                                        PME_LEVEL_SETTER, apply, on_applied};
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) changes = pme_draft_changes(device->draft);
    for (guint i = 0; i < changes->len && error == NULL; i++)
        pme_user_may(&pme_workspace()->user, pme_level_for(g_array_index(changes, PmeChange, i).object), &error);
    PmePlan *plan = error == NULL ? pme_plan_edits(pme_draft_base(device->draft), pme_device_params(device),
                                                   pme_session_address(device->session), &error)
                                  : NULL;
    g_autofree char *risks = describe_risks(device);
    if (pme_tell_error(owner, _(APPLY.failure), error))
        pme_errand_confirm(device, owner, &APPLY, &(PmeErrand){.plan = plan}, _("Apply these changes?"), risks,
                           _("_Apply"));
}

static gboolean keep_nothing(const PmeIdentity *device, guint number, const PmeParams *params, GError **error) {
    return TRUE;
}

const PmeKeeper *pme_errand_keeper(const PmeErrand *errand) {
    /* A document's flash sets are in its file, and are no device's. */
    static const PmeKeeper DOCUMENT_KEEPER = {pme_snapshot_save, keep_nothing};
    return errand->device->is_document ? &DOCUMENT_KEEPER : &DEVICE_KEEPER;
}

static gboolean save_set(PmeConnection *connection, PmeErrand *errand, GError **error) {
    return pme_set_save(connection, errand->number, pme_errand_keeper(errand), PME_WAIT_FOREVER, error);
}

static void on_set_saved(gpointer owner, PmeErrand *errand) {
    if (errand->error == NULL)
        pme_toast(owner, _("Saved as set %u"), errand->number);
}

void pme_errand_save_set(PmeDevice *device, gpointer owner, guint number) {
    static const PmeErrandKind SAVE = {N_("Saving to flash, as soon as no process runs…"), N_("The set was not saved"),
                                       PME_LEVEL_SETTER, save_set, on_set_saved};
    g_autofree char *heading = g_strdup_printf(_("Save the working set as set %u?"), number);
    const char *body =
        pme_device_pending(device) > 0
            ? _("This overwrites that set in the device's flash. Changes that you have not applied are not part of it.")
            : _("This overwrites that set in the device's flash.");
    pme_errand_confirm(device, owner, &SAVE, &(PmeErrand){.number = number}, heading, body, _("_Save"));
}

gboolean pme_errand_read_objects(PmeConnection *connection, PmeErrand *errand, GError **error) {
    errand->params = pme_params_new(connection->dictionary);
    for (guint i = 0; i < errand->objects->len; i++) {
        const PmeObject *object = errand->objects->pdata[i];
        /* Another model may have taken the address since the page was made. */
        if (pme_dictionary_find(connection->dictionary, object->name) == object &&
            !pme_settings_read_object(connection, errand->params, object, error))
            return FALSE;
    }
    return TRUE;
}
