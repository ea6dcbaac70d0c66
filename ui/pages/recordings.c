#include "ui/pages/recordings.h"

#include "engine/date.h"
#include "engine/number.h"
#include "storage/archive/recordings.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "ui/parts/strip-panel.h"

#include <math.h>

/* As many as can be drawn while the pointer moves. */
#define SAMPLES_A_PART 5000000

struct _PmeRecordingsPage {
    GtkBox parent;
    AdwStatusPage *empty;
    GtkListBox *list;
    GtkSpinButton *part;
    GtkBox *parts;
    PmeStripPanel *panel;
    GtkBox *content;

    GArray *recordings;
    PmeStrip *strip;
    GCancellable *loading;
};

G_DEFINE_FINAL_TYPE(PmeRecordingsPage, pme_recordings_page, GTK_TYPE_BOX)

typedef struct {
    PmeRecordingInfo info;
    double from;
    double to;
    GArray *recordings;
    PmeStrip *strip;
} Request;

static void free_request(gpointer data) {
    Request *request = data;
    g_clear_pointer(&request->recordings, g_array_unref);
    g_clear_pointer(&request->strip, pme_strip_free);
    g_free(request);
}

static const PmeRecordingInfo *selected(PmeRecordingsPage *self) {
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    return row != NULL && self->recordings != NULL
               ? &g_array_index(self->recordings, PmeRecordingInfo, gtk_list_box_row_get_index(row))
               : NULL;
}

static int parts_of(const PmeRecordingInfo *info) {
    return (int)(info->samples / SAMPLES_A_PART + 1);
}

static gboolean read_strip(gpointer data, GCancellable *cancellable, GError **error) {
    Request *request = data;
    request->strip =
        pme_archive_load_recording(pme_workspace()->archive, request->info.id, request->from, request->to, error);
    return request->strip != NULL;
}

static void on_strip(gpointer owner, gpointer data, const GError *error) {
    PmeRecordingsPage *self = owner;
    Request *request = data;
    G_GNUC_UNUSED g_autoptr(PmeStrip) before = self->strip;
    self->strip = g_steal_pointer(&request->strip);
    pme_strip_panel_show(self->panel, self->strip, FALSE, request->info.simulated);
    pme_tell_error(self, _("The archive cannot be read"), error);
}

static void load(PmeRecordingsPage *self) {
    const PmeRecordingInfo *info = selected(self);
    if (info == NULL)
        return;
    int part = gtk_spin_button_get_value_as_int(self->part);
    double length = info->seconds / parts_of(info);
    Request request = {*info, part > 1 ? (part - 1) * length : -INFINITY,
                       part < parts_of(info) ? part * length : INFINITY};
    pme_in_background(self, &(PmeChore){read_strip, on_strip, free_request}, g_memdup2(&request, sizeof request),
                      &self->loading);
}

static void on_selected(PmeRecordingsPage *self) {
    if (selected(self) == NULL)
        return;
    gtk_spin_button_configure(self->part, gtk_adjustment_new(1, 1, parts_of(selected(self)), 1, 1, 0), 1, 0);
    gtk_widget_set_visible(GTK_WIDGET(self->parts), parts_of(selected(self)) > 1);
    load(self);
}

static gboolean read_list(gpointer data, GCancellable *cancellable, GError **error) {
    Request *request = data;
    if (request->info.id == 0 || pme_archive_delete_recording(pme_workspace()->archive, request->info.id, error))
        request->recordings = pme_archive_recordings(pme_workspace()->archive, error);
    return request->recordings != NULL;
}

static void on_listed(gpointer owner, gpointer data, const GError *error) {
    PmeRecordingsPage *self = owner;
    if (!pme_tell_error(self, _("The archive cannot be read"), error))
        return;
    pme_remove_children(self->list);
    g_clear_pointer(&self->recordings, g_array_unref);
    self->recordings = g_steal_pointer(&((Request *)data)->recordings);
    for (guint i = 0; i < self->recordings->len; i++) {
        const PmeRecordingInfo *info = &g_array_index(self->recordings, PmeRecordingInfo, i);
        g_autofree char *length = pme_quantity_show(info->seconds, 1, "s");
        g_autofree char *started = pme_date_show(info->started);
        g_autofree char *details = g_strdup_printf("%s · %s", started, length);
        g_autofree char *title = g_strconcat(info->device, info->simulated ? _(" (simulated)") : "", NULL);
        gtk_list_box_append(self->list, pme_row_new(title, details));
    }
    gtk_widget_set_visible(GTK_WIDGET(self->empty), self->recordings->len == 0);
    gtk_widget_set_visible(GTK_WIDGET(self->content), self->recordings->len > 0);
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, 0));
}

/* First deletes the recording, if one is given. */
static void list_after(gpointer owner, gpointer deleted) {
    Request request = {.info.id = deleted != NULL ? *(const gint64 *)deleted : 0};
    if (pme_workspace()->archive != NULL)
        pme_in_background(owner, &(PmeChore){read_list, on_listed, free_request}, g_memdup2(&request, sizeof request),
                          NULL);
}

static void refresh(PmeRecordingsPage *self) {
    list_after(self, NULL);
}

static void on_delete(PmeRecordingsPage *self) {
    g_autoptr(GError) error = NULL;
    pme_user_may(&pme_workspace()->user, PME_LEVEL_SETTER, &error);
    if (selected(self) != NULL && pme_tell_error(self, _("Nothing was deleted"), error))
        pme_ask(self, _("Delete this recording?"), _("It cannot be brought back."), _("_Delete"), list_after,
                g_memdup2(&selected(self)->id, sizeof(gint64)), g_free);
}

static void pme_recordings_page_dispose(GObject *object) {
    PmeRecordingsPage *self = PME_RECORDINGS_PAGE(object);
    pme_cancel(&self->loading);
    g_clear_pointer(&self->recordings, g_array_unref);
    if (self->strip != NULL)
        pme_strip_panel_show(self->panel, NULL, FALSE, FALSE);
    g_clear_pointer(&self->strip, pme_strip_free);
    G_OBJECT_CLASS(pme_recordings_page_parent_class)->dispose(object);
}

static void pme_recordings_page_class_init(PmeRecordingsPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_recordings_page_dispose;
    g_type_ensure(PME_TYPE_STRIP_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/recordings.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeRecordingsPage, empty);
    gtk_widget_class_bind_template_child(widget_class, PmeRecordingsPage, list);
    gtk_widget_class_bind_template_child(widget_class, PmeRecordingsPage, part);
    gtk_widget_class_bind_template_child(widget_class, PmeRecordingsPage, parts);
    gtk_widget_class_bind_template_child(widget_class, PmeRecordingsPage, panel);
    gtk_widget_class_bind_template_child(widget_class, PmeRecordingsPage, content);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_delete);
    gtk_widget_class_bind_template_callback(widget_class, load);
}

static void pme_recordings_page_init(PmeRecordingsPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
