#include "ui/dialogs/restore.h"

#include "protocol/device/command.h"
#include "storage/formats/params-xml.h"
#include "ui/dialogs/ask.h"
#include "ui/model/errand.h"
#include "ui/model/workspace.h"
#include "ui/parts/differences.h"

struct _PmeRestoreDialog {
    AdwWindow parent;
    GtkButton *write;
    GtkDropDown *target;
    GtkCheckButton *keep_channels;
    GtkCheckButton *with_system;
    GtkCheckButton *with_network;
    PmeDifferences *differences;
    GtkLabel *notes;

    GPtrArray *devices;
    PmeParams *params;
};

G_DEFINE_FINAL_TYPE(PmeRestoreDialog, pme_restore_dialog, ADW_TYPE_WINDOW)

static PmeDevice *chosen_device(PmeRestoreDialog *self) {
    guint chosen = gtk_drop_down_get_selected(self->target);
    return chosen < self->devices->len ? self->devices->pdata[chosen] : NULL;
}

static PmeRestoreFlags chosen_flags(PmeRestoreDialog *self) {
    return (gtk_check_button_get_active(self->keep_channels) ? PME_RESTORE_KEEP_CHANNELS : 0) |
           (gtk_check_button_get_active(self->with_system) ? PME_RESTORE_SYSTEM : 0) |
           (gtk_check_button_get_active(self->with_network) ? PME_RESTORE_NETWORK : 0);
}

static void preview(PmeRestoreDialog *self) {
    PmeDevice *device = self->params != NULL ? chosen_device(self) : NULL;
    PmeParams *present = device != NULL ? pme_session_settings(device->session) : NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(PmePlan) plan = present != NULL ? pme_plan_restore(present, self->params, chosen_flags(self),
                                                                 pme_session_address(device->session), &error)
                                              : NULL;
    g_autoptr(PmeParams) outcome = plan != NULL ? pme_plan_outcome(plan, present) : NULL;
    guint count = pme_differences_show(self->differences, present, outcome,
                                       error != NULL ? error->message : _("No device is connected. Add one first."));
    gboolean with_flash = plan != NULL && pme_params_has_flash_sets(self->params);
    if (with_flash)
        g_ptr_array_insert(
            plan->notes, 0,
            g_strdup(_("The file's flash sets overwrite the device's. The line must be stopped for that.")));
    if (plan != NULL && count > 0)
        g_ptr_array_insert(
            plan->notes, 0,
            g_strdup(_("Writing can switch outputs, and changes how parts are judged. A snapshot is kept first.")));
    g_autofree char *notes = plan != NULL ? pme_lines_join(plan->notes, 5) : NULL;
    pme_label_show(self->notes, notes);
    gtk_widget_set_sensitive(GTK_WIDGET(self->write), count > 0 || with_flash);
}

static gboolean restore(PmeConnection *connection, PmeErrand *errand, GError **error) {
    PmeRestore job = {errand->number, PME_WAIT_FOREVER, NULL, errand->notes};
    gboolean restored = pme_restore(connection, errand->params, pme_errand_keeper(errand), &job, error);
    errand->text = job.snapshot;
    return restored;
}

static void start(gpointer owner, PmeDevice *device, PmeParams *params, PmeRestoreFlags flags);

typedef struct {
    PmeDevice *device;
    char *snapshot;
    PmeRestoreFlags flags;
} WayBack;

static void free_way_back(gpointer data) {
    WayBack *way = data;
    g_object_unref(way->device);
    g_free(way->snapshot);
    g_free(way);
}

static void go_back(gpointer owner, gpointer data) {
    const WayBack *way = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) snapshot = pme_params_load(way->snapshot, &error);
    if (pme_tell_error(owner, _("Nothing was restored"), error))
        start(owner, way->device, snapshot, way->flags);
}

static void on_restored(gpointer owner, PmeErrand *errand) {
    if (errand->error != NULL || errand->text == NULL)
        return;
    WayBack way = {g_object_ref(errand->device), g_strdup(errand->text), errand->number};
    g_ptr_array_add(errand->notes,
                    g_strdup(_("The earlier settings are among the snapshots on the page of parameter sets.")));
    g_autofree char *notes = pme_lines_join(errand->notes, G_MAXUINT);
    g_ptr_array_set_size(errand->notes, 0);
    AdwMessageDialog *dialog =
        pme_ask(owner, _("Written to the device and read back"), notes, _("Go _Back to the Earlier Settings"), go_back,
                g_memdup2(&way, sizeof way), free_way_back);
    adw_message_dialog_set_response_label(dialog, "close", _("_Keep"));
}

static void start(gpointer owner, PmeDevice *device, PmeParams *params, PmeRestoreFlags flags) {
    static const PmeErrandKind SETTINGS = {N_("Restoring, as soon as no process runs…"), N_("The restore failed"),
                                           PME_LEVEL_SETTER, restore, on_restored};
    static const PmeErrandKind SYSTEM = {N_("Restoring, as soon as no process runs…"), N_("The restore failed"),
                                         PME_LEVEL_ADMINISTRATOR, restore, on_restored};
    pme_errand_run(device, owner, flags & (PME_RESTORE_SYSTEM | PME_RESTORE_NETWORK) ? &SYSTEM : &SETTINGS,
                   &(PmeErrand){.params = pme_params_ref(params), .number = flags});
}

static void on_write(PmeRestoreDialog *self) {
    GtkWidget *parent = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
    PmeDevice *device = chosen_device(self);
    gtk_widget_activate_action(parent, "win.show", "(ss)", device->key, "");
    start(parent, device, self->params, chosen_flags(self));
    gtk_window_close(GTK_WINDOW(self));
}

static void pme_restore_dialog_dispose(GObject *object) {
    PmeRestoreDialog *self = PME_RESTORE_DIALOG(object);
    g_clear_pointer(&self->params, pme_params_unref);
    g_clear_pointer(&self->devices, g_ptr_array_unref);
    G_OBJECT_CLASS(pme_restore_dialog_parent_class)->dispose(object);
}

static void pme_restore_dialog_class_init(PmeRestoreDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_restore_dialog_dispose;
    g_type_ensure(PME_TYPE_DIFFERENCES);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "dialogs/restore.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeRestoreDialog, write);
    gtk_widget_class_bind_template_child(widget_class, PmeRestoreDialog, target);
    gtk_widget_class_bind_template_child(widget_class, PmeRestoreDialog, keep_channels);
    gtk_widget_class_bind_template_child(widget_class, PmeRestoreDialog, with_system);
    gtk_widget_class_bind_template_child(widget_class, PmeRestoreDialog, with_network);
    gtk_widget_class_bind_template_child(widget_class, PmeRestoreDialog, differences);
    gtk_widget_class_bind_template_child(widget_class, PmeRestoreDialog, notes);
    gtk_widget_class_bind_template_callback(widget_class, on_write);
    gtk_widget_class_bind_template_callback(widget_class, preview);
}

static void pme_restore_dialog_init(PmeRestoreDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->devices = g_ptr_array_new_with_free_func(g_object_unref);
    pme_differences_set_titles(self->differences, _("Now"), _("Afterwards"));
}

static PmeRestoreDialog *show(gpointer owner, PmeDevice *device, PmeParams *params, const char *name) {
    PmeRestoreDialog *self = g_object_new(PME_TYPE_RESTORE_DIALOG, "title", name, NULL);
    GPtrArray *all = pme_workspace()->devices;
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    for (guint i = 0; i < all->len; i++) {
        PmeDevice *candidate = all->pdata[i];
        if (device != NULL ? candidate != device : candidate->is_document || !pme_device_is_online(candidate))
            continue;
        g_ptr_array_add(self->devices, g_object_ref(candidate));
        gtk_string_list_take(names, pme_device_title(candidate));
        g_signal_connect_object(candidate->session, "settings-changed", G_CALLBACK(preview), self, G_CONNECT_SWAPPED);
    }
    gtk_drop_down_set_model(self->target, G_LIST_MODEL(names));
    self->params = pme_params_ref(params);
    preview(self);
    pme_present(self, owner);
    return self;
}

void pme_restore_dialog_show(gpointer owner, PmeDevice *device, PmeParams *params, const char *name) {
    show(owner, device, params, name);
}

void pme_restore_dialog_show_limits(gpointer owner, PmeParams *params) {
    gtk_check_button_set_active(show(owner, NULL, params, _("Send the Limits"))->keep_channels, TRUE);
}
