#include "ui/parts/strip-panel.h"

#include "engine/teach.h"
#include "storage/formats/strip-csv.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "widgets/strip-view.h"

#include <math.h>

#define ACTION(name) static void name(GSimpleAction *action, GVariant *parameter, gpointer owner)

struct _PmeStripPanel {
    GtkBox parent;
    GtkToggleButton *pause;
    GtkToggleButton *cursors;
    GtkBox *channels;
    GtkDropDown *across;
    PmeStripView *view;

    const PmeStrip *source;
    PmeStrip *held; /* a copy, while a live strip is paused */
    gboolean live;
    gboolean simulated;
    guint listed;
    PmeStrip *to_export;
};

G_DEFINE_FINAL_TYPE(PmeStripPanel, pme_strip_panel, GTK_TYPE_BOX)

static gboolean follows(PmeStripPanel *self) {
    return self->live && self->held == NULL;
}

static void on_choice(PmeStripPanel *self) {
    if (self->view == NULL)
        return;
    PmeStripScene *scene = pme_strip_view_scene(self->view);
    guint across = gtk_drop_down_get_selected(self->across);
    guint track = 0;
    scene->strip = self->held != NULL ? self->held : self->source;
    scene->has_cursors = gtk_toggle_button_get_active(self->cursors);
    scene->across = scene->strip != NULL && across > 0 && across <= scene->strip->count ? (int)across - 1 : -1;
    scene->hidden = 0;
    for (GtkWidget *check = gtk_widget_get_first_child(GTK_WIDGET(self->channels)); check != NULL;
         check = gtk_widget_get_next_sibling(check), track++)
        scene->hidden |= gtk_check_button_get_active(GTK_CHECK_BUTTON(check)) ? 0 : 1U << track;
    pme_strip_view_update(self->view, follows(self));
}

static void on_pause(PmeStripPanel *self) {
    G_GNUC_UNUSED g_autoptr(PmeStrip) before = self->held;
    self->held = gtk_toggle_button_get_active(self->pause) && self->live
                     ? pme_strip_copy(self->source, -INFINITY, INFINITY)
                     : NULL;
    on_choice(self);
}

static void on_panned(PmeStripPanel *self) {
    gtk_toggle_button_set_active(self->pause, TRUE);
}

static void on_fit(PmeStripPanel *self) {
    pme_strip_view_fit(self->view);
}

void pme_strip_panel_update(PmeStripPanel *panel) {
    for (; panel->source != NULL && panel->listed < panel->source->count; panel->listed++) {
        const char *title = panel->source->track[panel->listed].shown_title;
        GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", title, "active", TRUE, NULL);
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_choice), panel);
        gtk_box_append(panel->channels, check);
        gtk_string_list_take(GTK_STRING_LIST(gtk_drop_down_get_model(panel->across)),
                             g_strdup_printf(_("Over: %s"), title));
    }
    if (follows(panel) && gtk_widget_get_mapped(GTK_WIDGET(panel)))
        pme_strip_view_update(panel->view, TRUE);
}

void pme_strip_panel_show(PmeStripPanel *panel, const PmeStrip *strip, gboolean live, gboolean simulated) {
    panel->source = strip;
    panel->live = live;
    panel->simulated = simulated;
    gtk_toggle_button_set_active(panel->pause, FALSE);
    gtk_drop_down_set_selected(panel->across, 0);
    gtk_string_list_splice(GTK_STRING_LIST(gtk_drop_down_get_model(panel->across)), 1, panel->listed, NULL);
    pme_remove_children(panel->channels);
    panel->listed = 0;
    gtk_widget_set_visible(GTK_WIDGET(panel->pause), live);
    pme_strip_panel_update(panel);
    on_choice(panel);
    if (!live)
        on_fit(panel);
}

typedef struct {
    PmeStrip *strip;
    char *path;
} Export;

static void free_export(gpointer data) {
    pme_strip_free(((Export *)data)->strip);
    g_free(((Export *)data)->path);
    g_free(data);
}

static gboolean write_file(gpointer data, GCancellable *cancellable, GError **error) {
    return pme_strip_save(((Export *)data)->strip, ((Export *)data)->path, error);
}

static void on_written(gpointer owner, gpointer data, const GError *error) {
    g_autofree char *name = g_filename_display_basename(((Export *)data)->path);
    if (pme_tell_error(owner, _("The export failed"), error))
        pme_toast(owner, _("Saved as %s"), name);
}

static void export_to(gpointer owner, char **paths) {
    Export export = {g_steal_pointer(&PME_STRIP_PANEL(owner)->to_export), g_strdup(paths[0])};
    pme_in_background(owner, &(PmeChore){write_file, on_written, free_export}, g_memdup2(&export, sizeof export), NULL);
}

ACTION(on_export) {
    PmeStripPanel *self = owner;
    const PmeStripScene *scene = pme_strip_view_scene(self->view);
    gboolean all = g_str_has_suffix(g_action_get_name(G_ACTION(action)), "all");
    if (scene->strip == NULL)
        return;
    g_clear_pointer(&self->to_export, pme_strip_free);
    self->to_export = pme_strip_copy(scene->strip, all ? -INFINITY : scene->from, all ? INFINITY : scene->to);
    pme_choose(self, PME_CHOOSE_SAVE, _("Export"), _("values.csv"), export_to);
}

ACTION(on_take_curve) {
    PmeStripPanel *self = owner;
    const PmeStripScene *scene = pme_strip_view_scene(self->view);
    guint track = 0;
    guint gaps = 0;
    while (scene->strip != NULL && track < scene->strip->count &&
           ((int)track == scene->across || (scene->hidden >> track & 1)))
        track++;
    if (scene->strip == NULL || track == scene->strip->count)
        return;
    g_autoptr(PmeProcess) process = pme_process_new();
    g_autoptr(PmeParams) params = pme_params_new(pme_dictionary_get(pme_dictionary_models()[0], NULL));
    pme_process_take_curve(
        process,
        pme_track_curve(scene->across >= 0 ? &scene->strip->track[scene->across] : NULL, &scene->strip->track[track],
                        scene->has_cursors ? MIN(scene->cursor[0], scene->cursor[1]) : scene->from,
                        scene->has_cursors ? MAX(scene->cursor[0], scene->cursor[1]) : scene->to, &gaps));
    if (gaps > 0 || process->curve->length == 0) {
        pme_tell(self, _("This stretch is no curve"), _("It has gaps, or no values. Choose another with the cursors."));
        return;
    }
    process->source = g_strdup(scene->strip->track[track].shown_title);
    process->device.simulated = self->simulated;
    pme_params_adopt_units(params, process->curve);
    PmeDevice *document = pme_workspace_curve_document(params);
    pme_device_add_process(document, process);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show", "(ss)", document->key, "monitor");
}

static void pme_strip_panel_dispose(GObject *object) {
    PmeStripPanel *self = PME_STRIP_PANEL(object);
    g_clear_pointer(&self->held, pme_strip_free);
    g_clear_pointer(&self->to_export, pme_strip_free);
    G_OBJECT_CLASS(pme_strip_panel_parent_class)->dispose(object);
}

static void pme_strip_panel_class_init(PmeStripPanelClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_strip_panel_dispose;
    g_type_ensure(PME_TYPE_STRIP_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/strip-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeStripPanel, pause);
    gtk_widget_class_bind_template_child(widget_class, PmeStripPanel, cursors);
    gtk_widget_class_bind_template_child(widget_class, PmeStripPanel, channels);
    gtk_widget_class_bind_template_child(widget_class, PmeStripPanel, across);
    gtk_widget_class_bind_template_child(widget_class, PmeStripPanel, view);
    gtk_widget_class_bind_template_callback(widget_class, on_pause);
    gtk_widget_class_bind_template_callback(widget_class, on_choice);
    gtk_widget_class_bind_template_callback(widget_class, on_fit);
    gtk_widget_class_bind_template_callback(widget_class, on_panned);
}

static void pme_strip_panel_init(PmeStripPanel *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    static const GActionEntry ACTIONS[] = {
        {"export-all", on_export}, {"export-visible", on_export}, {"take-curve", on_take_curve}};
    pme_add_actions(self, "strip", ACTIONS, G_N_ELEMENTS(ACTIONS));
}
