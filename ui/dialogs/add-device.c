#include "ui/dialogs/add-device.h"

#include "protocol/can/bus.h"
#include "protocol/device/scan.h"
#include "protocol/link/address.h"
#include "ui/dialogs/ask.h"

#define ADDRESS "pme-address"

struct _PmeAddDevice {
    AdwWindow parent;
    GtkButton *add;
    GtkEntry *address;
    GtkLabel *problem;
    GtkEntry *subnet;
    GtkButton *scan;
    GtkProgressBar *progress;
    GtkLabel *outcome;
    GtkListBox *found;
    GtkListBox *adapters;
    GtkDropDown *bit_rate;

    GCancellable *scanning;
};

G_DEFINE_FINAL_TYPE(PmeAddDevice, pme_add_device, ADW_TYPE_WINDOW)

static void on_address_changed(PmeAddDevice *self) {
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->address));
    g_autoptr(GError) error = NULL;
    PmeAddress address;
    gboolean good = pme_address_parse(&address, text, &error);
    if (good && address.bus != NULL && address.node == 0)
        good = pme_fail(&error, INVALID, _("Add the device's node number, as in ?node=3, or scan the bus below."));
    gtk_widget_set_sensitive(GTK_WIDGET(self->add), good);
    gtk_label_set_label(self->problem, good ? address.text : *text != '\0' ? error->message : "");
}

static void connect_to(PmeAddDevice *self, const char *address) {
    g_autofree char *kept = g_strdup(address);
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
    gtk_window_close(GTK_WINDOW(self));
    gtk_widget_activate_action(GTK_WIDGET(parent), "win.connect", "s", kept);
}

static void on_add(PmeAddDevice *self) {
    connect_to(self, gtk_editable_get_text(GTK_EDITABLE(self->address)));
}

static void on_found_activated(PmeAddDevice *self, GObject *row) {
    connect_to(self, g_object_get_data(row, ADDRESS));
}

static void on_progress(const PmeIdentity *device, gboolean busy, guint done, guint total, gpointer data) {
    PmeAddDevice *self = data;
    gtk_progress_bar_set_fraction(self->progress, (double)done / total);
    if (device == NULL)
        return;
    g_autofree char *details =
        busy ? g_strdup(_("Something is there, but another program holds it."))
             : g_strjoin(" · ", *device->model != '\0' ? device->model : _("Another kind of device"), device->firmware,
                         device->address, NULL);
    GtkWidget *row = pme_row_new(*device->name != '\0' ? device->name : device->address, details);
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), gtk_image_new_from_icon_name("list-add-symbolic"));
    g_object_set_data(G_OBJECT(row), ADDRESS, (gpointer)device->address);
    gtk_list_box_append(self->found, row);
    gtk_widget_show(GTK_WIDGET(self->found));
}

static void on_scanned(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(PmeAddDevice) self = data;
    g_autoptr(GError) error = NULL;
    gboolean any = gtk_widget_get_visible(GTK_WIDGET(self->found));
    pme_scan_finish(result, &error);
    g_clear_object(&self->scanning);
    gtk_button_set_label(self->scan, _("Scan"));
    gtk_widget_hide(GTK_WIDGET(self->progress));
    gtk_label_set_label(self->outcome,
                        error != NULL ? error->message
                        : any         ? _("Choose a device to add it.")
                              : _("No device answered. Check the cable, and the address on the device's display."));
}

static void on_scan(PmeAddDevice *self) {
    if (self->scanning != NULL) {
        g_cancellable_cancel(self->scanning);
        return;
    }
    self->scanning = g_cancellable_new();
    pme_remove_children(self->found);
    gtk_widget_hide(GTK_WIDGET(self->found));
    gtk_widget_show(GTK_WIDGET(self->progress));
    gtk_progress_bar_set_fraction(self->progress, 0);
    gtk_button_set_label(self->scan, _("Stop"));
    gtk_label_set_label(self->outcome, _("Scanning…"));
    pme_scan_async(gtk_editable_get_text(GTK_EDITABLE(self->subnet)), self->scanning, on_progress, on_scanned,
                   g_object_ref(self));
}

static void on_scan_adapter(PmeAddDevice *self, GtkWidget *button) {
    const char *adapter =
        adw_preferences_row_get_title(ADW_PREFERENCES_ROW(gtk_widget_get_ancestor(button, ADW_TYPE_PREFERENCES_ROW)));
    const char *rate = gtk_string_object_get_string(gtk_drop_down_get_selected_item(self->bit_rate));
    g_autofree char *address = g_ascii_isdigit(*rate)
                                   ? g_strdup_printf("%s?bitrate=%d", adapter, (int)g_ascii_strtoll(rate, NULL, 10))
                                   : g_strdup(adapter);
    gtk_editable_set_text(GTK_EDITABLE(self->subnet), address);
    on_scan(self);
}

static void list_adapters(PmeAddDevice *self) {
    g_autoptr(GArray) adapters = pme_adapters_list();
    for (guint i = 0; i < adapters->len; i++) {
        GtkWidget *row = pme_row_new(g_array_index(adapters, PmeAdapterInfo, i).address,
                                     g_array_index(adapters, PmeAdapterInfo, i).state);
        pme_row_add_button(row, _("Scan"), G_CALLBACK(on_scan_adapter), self);
        gtk_list_box_append(self->adapters, row);
    }
    if (adapters->len == 0)
        gtk_list_box_append(self->adapters,
                            pme_row_new(_("This computer shows no CAN adapter."),
                                        _("A socketcand server is named like socketcand://HOST/can0.")));
    gtk_widget_set_visible(GTK_WIDGET(self->bit_rate), adapters->len > 0);
}

static void on_unmap(PmeAddDevice *self) {
    g_cancellable_cancel(self->scanning);
}

static void pme_add_device_class_init(PmeAddDeviceClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "dialogs/add-device.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, add);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, address);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, problem);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, subnet);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, scan);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, progress);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, outcome);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, found);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, adapters);
    gtk_widget_class_bind_template_child(widget_class, PmeAddDevice, bit_rate);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
    gtk_widget_class_bind_template_callback(widget_class, on_add);
    gtk_widget_class_bind_template_callback(widget_class, on_address_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_scan);
    gtk_widget_class_bind_template_callback(widget_class, on_found_activated);
}

static void pme_add_device_init(PmeAddDevice *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    list_adapters(self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->address));
}
