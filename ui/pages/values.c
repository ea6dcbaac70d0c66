#include "ui/pages/values.h"

#include "engine/number.h"
#include "ui/dialogs/ask.h"
#include "ui/model/feed.h"
#include "ui/model/workspace.h"
#include "ui/parts/strip-panel.h"

#include <math.h>

struct _PmeValuesPage {
    GtkBox parent;
    GtkBox *readings;
    GtkLabel *trouble;
    PmeStripPanel *panel;
    GtkToggleButton *stream;
    GtkToggleButton *record;
    GtkLabel *counts;
    GtkBox *commands;

    PmeFeed *feed;
    const PmeStrip *shown;
    GtkLabel *title[PME_LIVE_VALUES];
    GtkLabel *value[PME_LIVE_VALUES];
};

G_DEFINE_FINAL_TYPE(PmeValuesPage, pme_values_page, GTK_TYPE_BOX)

static void show_values(PmeValuesPage *self) {
    PmeDevice *device = self->feed->device;
    PmeParams *settings = pme_session_settings(device->session);
    for (guint i = 0; settings != NULL && i < pme_params_dictionary(settings)->live->len && self->value[i] != NULL;
         i++) {
        PmeChannel channel;
        double value = pme_device_live_value(device, i, &channel);
        g_autofree char *text =
            isnan(value) ? g_strdup(_("No value")) : pme_quantity_show(value, channel.decimals, channel.unit);
        pme_label_update(self->title[i], channel.shown_title);
        pme_label_update(self->value[i], text);
    }
    pme_widget_set_class(self->readings, "stale", !pme_device_is_online(device));
}

static void on_grown(PmeValuesPage *self) {
    const PmeStreamCounts *counts = &self->feed->counts;
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    g_autofree char *faults = pme_device_faults(self->feed->device);
    g_autofree char *text = self->feed->wants_stream
                                ? g_strdup_printf(_("%lu frames · %lu invalid · %lu lost"), (gulong)counts->frames,
                                                  (gulong)counts->invalid, (gulong)counts->lost)
                                : g_strdup_printf(_("Polled · %lu invalid"), (gulong)counts->invalid);
    pme_label_update(self->counts, text);
    pme_label_show(self->trouble, self->feed->trouble != NULL ? self->feed->trouble : faults);
    pme_strip_panel_update(self->panel);
    show_values(self);
}

static void on_changed(PmeValuesPage *self) {
    gtk_toggle_button_set_active(self->stream, self->feed->wants_stream);
    gtk_toggle_button_set_active(self->record, self->feed->take != NULL);
    pme_widget_set_class(self->record, "destructive-action", self->feed->take != NULL);
    if (self->shown != self->feed->strip)
        pme_strip_panel_show(self->panel, self->shown = self->feed->strip, TRUE,
                             pme_session_identity(self->feed->device->session)->simulated);
    on_grown(self);
}

static void on_stream(PmeValuesPage *self) {
    pme_feed_stream(self->feed, gtk_toggle_button_get_active(self->stream));
}

static void on_record(PmeValuesPage *self) {
    gboolean wanted = gtk_toggle_button_get_active(self->record);
    if (!wanted && self->feed->take != NULL)
        pme_toast(self, "%s", _("It is on the page of recordings"));
    if (wanted != (self->feed->take != NULL))
        pme_feed_record(self->feed, wanted);
}

static void add_reading(PmeValuesPage *self, guint place) {
    GtkBox *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                                (const char *[]){"verdict", NULL}, NULL);
    self->title[place] = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    self->value[place] = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                                      (const char *[]){"reading", NULL}, NULL);
    gtk_box_append(card, GTK_WIDGET(self->title[place]));
    gtk_box_append(card, GTK_WIDGET(self->value[place]));
    gtk_box_append(self->readings, GTK_WIDGET(card));
}

static void pme_values_page_dispose(GObject *object) {
    PmeValuesPage *self = PME_VALUES_PAGE(object);
    if (self->feed != NULL)
        pme_strip_panel_show(self->panel, NULL, FALSE, FALSE);
    g_clear_object(&self->feed);
    G_OBJECT_CLASS(pme_values_page_parent_class)->dispose(object);
}

static void pme_values_page_class_init(PmeValuesPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_values_page_dispose;
    g_type_ensure(PME_TYPE_STRIP_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/values.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeValuesPage, readings);
    gtk_widget_class_bind_template_child(widget_class, PmeValuesPage, trouble);
    gtk_widget_class_bind_template_child(widget_class, PmeValuesPage, panel);
    gtk_widget_class_bind_template_child(widget_class, PmeValuesPage, stream);
    gtk_widget_class_bind_template_child(widget_class, PmeValuesPage, record);
    gtk_widget_class_bind_template_child(widget_class, PmeValuesPage, counts);
    gtk_widget_class_bind_template_child(widget_class, PmeValuesPage, commands);
    gtk_widget_class_bind_template_callback(widget_class, on_stream);
    gtk_widget_class_bind_template_callback(widget_class, on_record);
}

static void pme_values_page_init(PmeValuesPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

PmeValuesPage *pme_values_page_new(PmeDevice *device) {
    PmeValuesPage *self = g_object_new(PME_TYPE_VALUES_PAGE, NULL);
    const PmeDictionary *dictionary = pme_params_dictionary(pme_device_params(device));
    self->feed = pme_feed_new(device);
    for (guint i = 0; i < dictionary->live->len; i++)
        add_reading(self, i);
    for (guint i = 0; i < dictionary->objects->len && !pme_dictionary_judges(dictionary); i++) {
        const PmeObject *object = dictionary->objects->pdata[i];
        if (object->daily)
            gtk_box_append(self->commands,
                           g_object_new(GTK_TYPE_BUTTON, "label", object->title, "tooltip-text", object->help,
                                        "action-target", g_variant_new_string(object->name), "action-name",
                                        "device.command", NULL));
    }
    gtk_widget_set_visible(GTK_WIDGET(self->stream),
                           pme_session_address(device->session)->node != 0 && !device->is_document);
    gtk_widget_set_visible(GTK_WIDGET(self->record), pme_workspace()->archive != NULL && !device->is_document);
    g_signal_connect_object(self->feed, "grown", G_CALLBACK(on_grown), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->feed, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(device, "changed", G_CALLBACK(show_values), self, G_CONNECT_SWAPPED);
    on_changed(self);
    return self;
}
