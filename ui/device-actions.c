#include "ui/device-actions.h"

#include "protocol/device/plan.h"
#include "storage/formats/params-xml.h"
#include "ui/dialogs/ask.h"
#include "ui/dialogs/print.h"
#include "ui/dialogs/restore.h"
#include "ui/dialogs/teach.h"
#include "ui/model/background.h"
#include "ui/model/document.h"
#include "ui/model/errand.h"
#include "ui/model/workspace.h"
#include "widgets/paint/report-pages.h"

#define ACTION(name) static void name(GSimpleAction *action, GVariant *parameter, gpointer view)

ACTION(on_start) {
    pme_errand_command_named(pme_device_view_device(view), view, "process.start");
}

ACTION(on_stop) {
    pme_errand_command_named(pme_device_view_device(view), view, "process.stop");
}

ACTION(on_command) {
    pme_errand_command_named(pme_device_view_device(view), view, g_variant_get_string(parameter, NULL));
}

ACTION(on_step) {
    PmeDevice *device = pme_device_view_device(view);
    const char *name = g_action_get_name(G_ACTION(action));
    (g_str_equal(name, "undo")   ? pme_draft_undo
     : g_str_equal(name, "redo") ? pme_draft_redo
                                 : pme_draft_revert)(device->draft);
    pme_device_edited(device);
}

ACTION(on_apply) {
    pme_errand_apply(pme_device_view_device(view), view);
}

ACTION(on_cancel) {
    g_cancellable_cancel(pme_device_view_device(view)->errand);
}

ACTION(on_list_changes) {
    PmeDraft *draft = pme_device_view_device(view)->draft;
    g_autoptr(GArray) changes = pme_draft_changes(draft);
    g_autoptr(GPtrArray) lines = pme_changes_describe(changes, pme_draft_base(draft), pme_draft_edited(draft));
    g_autofree char *text = lines->len > 0 ? pme_lines_join(lines, 500) : g_strdup(_("A flash set was saved."));
    pme_tell(view, _("Pending changes"), text);
}

static void go_to(gpointer view, const char *page) {
    gtk_widget_activate_action(view, "win.show", "(ss)", pme_device_view_device(view)->key, page);
}

ACTION(on_save_flash) {
    PmeDevice *device = pme_device_view_device(view);
    int active = pme_session_live(device->session)->active_set;
    if (active > 0)
        pme_errand_save_set(device, view, (guint)active);
    else
        go_to(view, "sets");
}

ACTION(on_search) {
    go_to(view, "search");
}

typedef struct {
    PmeParams *contents;
    char *path;
} Saving;

static gboolean write_file(gpointer data, GCancellable *cancellable, GError **error) {
    return pme_params_save(((Saving *)data)->contents, ((Saving *)data)->path, error);
}

static void on_file_written(gpointer view, gpointer data, const GError *error) {
    const Saving *saving = data;
    PmeDevice *device = pme_device_view_device(view);
    g_autofree char *name = g_filename_display_basename(saving->path);
    if (!pme_tell_error(view, _("The file was not saved"), error))
        return;
    if (device->is_document)
        pme_document_saved(device, saving->contents, saving->path);
    pme_workspace_note_recent(saving->path);
    pme_toast(view, _("Saved as %s"), name);
}

static void free_saving(gpointer data) {
    Saving *saving = data;
    pme_params_unref(saving->contents);
    g_free(saving->path);
    g_free(saving);
}

static PmeParams *contents_of(PmeDevice *device) {
    return device->is_document ? pme_document_contents(device) : pme_params_ref(pme_device_params(device));
}

static void save_to(gpointer view, char **paths) {
    Saving saving = {contents_of(pme_device_view_device(view)), g_strdup(paths[0])};
    pme_in_background(view, &(PmeChore){write_file, on_file_written, free_saving}, g_memdup2(&saving, sizeof saving),
                      NULL);
}

ACTION(on_save) {
    PmeDevice *device = pme_device_view_device(view);
    g_autofree char *title = pme_device_title(device);
    g_autofree char *name = g_strconcat(title, device->path != NULL ? "" : ".xml", NULL);
    if (device->path != NULL && g_str_equal(g_action_get_name(G_ACTION(action)), "save"))
        save_to(view, (char *[]){device->path, NULL});
    else
        pme_choose(view, PME_CHOOSE_SAVE, _("Save the Parameter Set"), name, save_to);
}

ACTION(on_send) {
    PmeDevice *device = pme_device_view_device(view);
    g_autoptr(PmeParams) contents = contents_of(device);
    g_autofree char *title = pme_device_title(device);
    pme_restore_dialog_show(view, NULL, contents, title);
}

ACTION(on_print) {
    PmeDevice *device = pme_device_view_device(view);
    g_autofree char *title = pme_device_title(device);
    PmeReport *report = pme_report_new();
    pme_report_add_params(report, pme_device_params(device), title);
    pme_print_report(view, report, title);
}

static void take_taught(gpointer view, PmeParams *taught) {
    g_autoptr(GError) error = NULL;
    pme_device_edit(pme_device_view_device(view), taught, &error);
    if (pme_tell_error(view, _("The limits were not taken"), error))
        go_to(view, "monitor");
}

ACTION(on_teach) {
    PmeDevice *device = pme_device_view_device(view);
    pme_teach_dialog_show(view, pme_device_params(device), device->recent, take_taught);
}

ACTION(on_add_curves) {
    pme_choose(view, PME_CHOOSE_FILES, _("Open Curves"), NULL, pme_device_view_add_curves);
}

static void remove_device(gpointer view, gpointer unused) {
    pme_workspace_remove(pme_device_view_device(view));
}

ACTION(on_close) {
    PmeDevice *device = pme_device_view_device(view);
    g_autofree char *title = pme_device_title(device);
    g_autofree char *heading = g_strdup_printf(_("Close %s?"), title);
    g_autofree char *body =
        g_strjoin(" ", pme_device_pending(device) > 0 ? _("Its pending changes will be lost.") : "",
                  pme_device_depends_on_us(device) ? _("The press will stop, since its files are no longer fetched.")
                  : device->is_document            ? ""
                                                   : _("Its processes are no longer stored."),
                  NULL);
    if (*g_strstrip(body) == '\0')
        remove_device(view, NULL);
    else
        pme_ask(view, heading, body, _("C_lose"), remove_device, NULL, NULL);
}

GSimpleActionGroup *pme_device_actions_add(PmeDeviceView *view) {
    static const GActionEntry ACTIONS[] = {{"start", on_start},
                                           {"stop", on_stop},
                                           {"command", on_command, "s"},
                                           {"undo", on_step},
                                           {"redo", on_step},
                                           {"revert", on_step},
                                           {"apply", on_apply},
                                           {"cancel", on_cancel},
                                           {"list-changes", on_list_changes},
                                           {"save-flash", on_save_flash},
                                           {"search", on_search},
                                           {"save", on_save},
                                           {"save-as", on_save},
                                           {"send", on_send},
                                           {"print", on_print},
                                           {"teach", on_teach},
                                           {"add-curves", on_add_curves},
                                           {"close", on_close}};
    return pme_add_actions(view, "device", ACTIONS, G_N_ELEMENTS(ACTIONS));
}

void pme_device_actions_update(GSimpleActionGroup *actions, PmeDevice *device) {
    static const char *const NEED_SETTINGS[] = {"list-changes", "search", "save-as", "send", "print"};
    static const char *const NEED_LINK[] = {"command", "save-flash"};
    gboolean known = device->draft != NULL;
    gboolean online = known && pme_device_is_online(device);
    gboolean pending = known && pme_draft_count(device->draft) > 0;
    for (gsize i = 0; i < G_N_ELEMENTS(NEED_SETTINGS); i++)
        pme_enable_action(actions, NEED_SETTINGS[i], known);
    for (gsize i = 0; i < G_N_ELEMENTS(NEED_LINK); i++)
        pme_enable_action(actions, NEED_LINK[i], online);
    pme_enable_action(actions, "undo", known && pme_draft_can_undo(device->draft));
    pme_enable_action(actions, "redo", known && pme_draft_can_redo(device->draft));
    pme_enable_action(actions, "revert", pending);
    pme_enable_action(actions, "apply", pending && online && !device->is_document && device->activity == NULL);
    pme_enable_action(actions, "save", device->is_document && (pme_device_pending(device) > 0 || device->path == NULL));
    pme_enable_action(actions, "add-curves", device->is_document && pme_device_judges(device));
    pme_enable_action(actions, "teach", pme_device_judges(device));
    pme_enable_action(actions, "start", online && pme_device_judges(device));
    pme_enable_action(actions, "stop", online && pme_device_judges(device));
}
