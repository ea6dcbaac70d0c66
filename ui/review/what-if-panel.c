#include "ui/review/what-if-panel.h"

#include "engine/draft.h"
#include "engine/study.h"
#include "storage/formats/params-xml.h"
#include "ui/dialogs/ask.h"
#include "ui/dialogs/restore.h"
#include "ui/dialogs/teach.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "ui/parts/limits-editor.h"

#define TAUGHT_FROM 5000
#define ACTION(name) static void name(GSimpleAction *action, GVariant *parameter, gpointer owner)

struct _PmeWhatIfPanel {
    GtkBox parent;
    GtkLabel *yield;
    GtkLabel *counts;
    GtkBox *card;
    GtkButton *list_changed;
    PmeLimitsEditor *editor;

    PmePlot *plot;
    const PmeFilter *scope;
    PmeDraft *draft;
    GArray *changed;
    GSimpleActionGroup *actions;
};

G_DEFINE_FINAL_TYPE(PmeWhatIfPanel, pme_what_if_panel, GTK_TYPE_BOX)

PmeParams *pme_what_if_panel_params(PmeWhatIfPanel *panel) {
    return panel->draft != NULL ? pme_draft_edited(panel->draft) : NULL;
}

gboolean pme_what_if_panel_is_edited(PmeWhatIfPanel *panel) {
    return panel->draft != NULL && pme_draft_count(panel->draft) > 0;
}

static void params_changed(PmeWhatIfPanel *self) {
    pme_enable_action(self->actions, "undo", pme_draft_can_undo(self->draft));
    pme_enable_action(self->actions, "redo", pme_draft_can_redo(self->draft));
    g_signal_emit_by_name(self, "params-changed");
}

void pme_what_if_panel_begin(PmeWhatIfPanel *panel, PmeParams *params) {
    g_clear_pointer(&panel->draft, pme_draft_free);
    panel->draft = pme_draft_new(params);
    params_changed(panel);
}

static void take_params(gpointer owner, PmeParams *edited) {
    g_autoptr(GError) error = NULL;
    pme_draft_edit(PME_WHAT_IF_PANEL(owner)->draft, edited, &error);
    params_changed(owner);
    pme_tell_error(owner, _("That cannot be set"), error);
}

static void on_edited(PmeWhatIfPanel *self) {
    g_autoptr(PmeParams) edited = pme_params_copy(pme_draft_edited(self->draft));
    pme_rules_write(pme_plot_scene(self->plot)->rules, edited);
    take_params(self, edited);
}

void pme_what_if_panel_attach(PmeWhatIfPanel *panel, PmePlot *plot, const PmeFilter *scope) {
    panel->plot = plot;
    panel->scope = scope;
    pme_limits_editor_attach(panel->editor, plot);
    g_signal_connect_object(plot, "edited", G_CALLBACK(on_edited), panel, G_CONNECT_SWAPPED);
}

void pme_what_if_panel_show(PmeWhatIfPanel *panel, const PmeCurveNews *judged) {
    const PmeWhatIfCounts *counts = &judged->counts;
    g_autofree char *yield = pme_yield_show(counts->ok, counts->nok);
    g_autofree char *changes = g_strdup_printf(_("%u newly OK, %u newly NOK"), counts->newly_ok, counts->newly_nok);
    gtk_label_set_label(panel->yield, yield);
    pme_label_printf(panel->counts, judged->complete ? _("%u of %u would pass") : _("%u of the first %u would pass…"),
                     counts->ok, counts->total);
    gtk_button_set_label(panel->list_changed, changes);
    gtk_widget_set_sensitive(GTK_WIDGET(panel->list_changed), judged->changed->len > 0);
    g_clear_pointer(&panel->changed, g_array_unref);
    panel->changed = g_array_ref(judged->changed);
}

static void on_list_changed(PmeWhatIfPanel *self) {
    g_signal_emit_by_name(self, "list-changed", self->changed);
}

ACTION(on_step) {
    const char *name = g_action_get_name(G_ACTION(action));
    (g_str_equal(name, "undo")   ? pme_draft_undo
     : g_str_equal(name, "redo") ? pme_draft_redo
                                 : pme_draft_revert)(PME_WHAT_IF_PANEL(owner)->draft);
    params_changed(owner);
}

typedef struct {
    PmeFilter filter;
    GPtrArray *processes;
} Examples;

static void free_examples(gpointer data) {
    Examples *examples = data;
    pme_filter_clear(&examples->filter);
    g_ptr_array_unref(examples->processes);
    g_free(examples);
}

static gboolean keep_example(PmeProcess *process, gpointer processes, GError **error) {
    g_ptr_array_add(processes, pme_process_ref(process));
    return TRUE;
}

static gboolean load_examples(gpointer data, GCancellable *cancellable, GError **error) {
    Examples *examples = data;
    g_autoptr(GArray) ids =
        pme_archive_ids(pme_workspace()->archive, &examples->filter, TAUGHT_FROM, cancellable, error);
    return ids != NULL && pme_archive_each_id(pme_workspace()->archive, (const gint64 *)ids->data, ids->len,
                                              PME_LOAD_CURVE, keep_example, examples->processes, error);
}

static void on_examples(gpointer owner, gpointer data, const GError *error) {
    GPtrArray *processes = ((Examples *)data)->processes;
    if (processes->len == TAUGHT_FROM)
        pme_toast(owner, _("Teaching from the newest %d processes"), TAUGHT_FROM);
    if (pme_tell_error(owner, _("The archive cannot be read"), error))
        pme_teach_dialog_show(owner, pme_what_if_panel_params(owner), processes, take_params);
}

ACTION(on_teach) {
    Examples examples = {pme_filter_copy(PME_WHAT_IF_PANEL(owner)->scope),
                         g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref)};
    pme_in_background(owner, &(PmeChore){load_examples, on_examples, free_examples},
                      g_memdup2(&examples, sizeof examples), NULL);
}

static void save_to(gpointer owner, char **paths) {
    char *xml = pme_params_to_xml(pme_what_if_panel_params(owner));
    pme_save_bytes(owner, paths[0], g_bytes_new_take(xml, strlen(xml)));
}

static void start_from(gpointer owner, char **paths) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) params = pme_params_load(paths[0], &error);
    if (params != NULL && pme_params_check_rules(params, &error))
        pme_what_if_panel_begin(owner, params);
    pme_tell_error(owner, _("The file was not opened"), error);
}

ACTION(on_save) {
    pme_choose(owner, PME_CHOOSE_SAVE, _("Save the Parameter Set"), _("limits.xml"), save_to);
}

ACTION(on_open) {
    pme_choose(owner, PME_CHOOSE_FILE, _("Open a Parameter File"), NULL, start_from);
}

ACTION(on_send) {
    pme_restore_dialog_show_limits(owner, pme_what_if_panel_params(owner));
}

static void pme_what_if_panel_dispose(GObject *object) {
    PmeWhatIfPanel *self = PME_WHAT_IF_PANEL(object);
    g_clear_pointer(&self->draft, pme_draft_free);
    g_clear_pointer(&self->changed, g_array_unref);
    G_OBJECT_CLASS(pme_what_if_panel_parent_class)->dispose(object);
}

static void pme_what_if_panel_class_init(PmeWhatIfPanelClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_what_if_panel_dispose;
    g_type_ensure(PME_TYPE_LIMITS_EDITOR);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "review/what-if-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeWhatIfPanel, yield);
    gtk_widget_class_bind_template_child(widget_class, PmeWhatIfPanel, counts);
    gtk_widget_class_bind_template_child(widget_class, PmeWhatIfPanel, card);
    gtk_widget_class_bind_template_child(widget_class, PmeWhatIfPanel, list_changed);
    gtk_widget_class_bind_template_child(widget_class, PmeWhatIfPanel, editor);
    gtk_widget_class_bind_template_callback(widget_class, on_list_changed);
    g_signal_new("params-changed", PME_TYPE_WHAT_IF_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("list-changed", PME_TYPE_WHAT_IF_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
}

static void pme_what_if_panel_init(PmeWhatIfPanel *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    static const GActionEntry ACTIONS[] = {{"undo", on_step},   {"redo", on_step}, {"revert", on_step},
                                           {"teach", on_teach}, {"save", on_save}, {"open", on_open},
                                           {"send", on_send}};
    self->actions = pme_add_actions(self, "trial", ACTIONS, G_N_ELEMENTS(ACTIONS));
}
