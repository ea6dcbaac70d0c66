#include "ui/review/curves-view.h"

#include "engine/shown.h"
#include "engine/teach.h"
#include "storage/archive/store.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"
#include "ui/parts/plot-bar.h"

#define PICK_REACH 8

enum {
    MODE_ONE,
    MODE_LINES,
    MODE_DENSITY
};

struct _PmeCurvesView {
    GtkBox parent;
    PmePlotBar *tools;
    GtkDropDown *mode;
    GtkToggleButton *trying;
    PmePlot *plot;
    GtkLabel *progress;
    GtkLabel *verdict;
    GtkLabel *identity;
    GtkLabel *reason;
    GtkEntry *note;
    GtkToggleButton *reference;
    GtkBox *details;
    PmeWhatIfPanel *panel;
    GtkBox *side;

    PmeFilter scope;
    PmeShown *shown;
    GCancellable *loading;
    PmeCurve *reference_curve;
    PmeCurveWorker *worker;
    const char *unit[PME_AXES]; /* that the worker was started with */
    PmeCurveNews loaded;        /* its arrays are ours */
    GPtrArray *marked;
    cairo_surface_t *picture;
    PmeBox picture_view;
};

G_DEFINE_FINAL_TYPE(PmeCurvesView, pme_curves_view, GTK_TYPE_BOX)

static gboolean is_trying(PmeCurvesView *self) {
    return gtk_toggle_button_get_active(self->trying) && pme_what_if_panel_params(self->panel) != NULL;
}

static gboolean wants_picture(PmeCurvesView *self) {
    return self->worker != NULL && self->loaded.count > 0 &&
           (self->loaded.ok == NULL || gtk_drop_down_get_selected(self->mode) == MODE_DENSITY);
}

static void show_crowd(PmeCurvesView *self) {
    gboolean as_picture = wants_picture(self);
    pme_plot_set_crowd(self->plot, as_picture ? NULL : self->loaded.ok, as_picture ? NULL : self->loaded.nok,
                       is_trying(self) ? self->marked : NULL);
    pme_plot_set_picture(self->plot, as_picture ? self->picture : NULL, &self->picture_view,
                         as_picture ? &self->loaded.bounds : NULL);
}

static void redraw(PmeCurvesView *self) {
    PmeFrame frame = pme_plot_frame(self->plot);
    int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    if (wants_picture(self) && frame.right - frame.left >= 1 && frame.bottom - frame.top >= 1)
        pme_curve_worker_draw(self->worker, (int)(frame.right - frame.left) * scale,
                              (int)(frame.bottom - frame.top) * scale, &frame.view, pme_screen_palette(),
                              gtk_drop_down_get_selected(self->mode) == MODE_DENSITY);
}

static void show_count(PmeCurvesView *self) {
    const PmeCurveNews *loaded = &self->loaded;
    guint left_out = loaded->stream.without_curve + loaded->stream.unconvertible;
    pme_label_printf(self->progress,
                     !loaded->complete ? _("Reading… Curves so far: %u")
                     : left_out > 0    ? _("Curves: %u. Without a whole curve, or in other units: %u.")
                                       : g_dngettext(GETTEXT_PACKAGE, "%u curve", "%u curves", loaded->count),
                     loaded->count, left_out);
}

static void take_loaded(PmeCurvesView *self, const PmeCurveNews *news) {
    gboolean had_picture = wants_picture(self);
    g_clear_pointer(&self->loaded.ok, g_ptr_array_unref);
    g_clear_pointer(&self->loaded.nok, g_ptr_array_unref);
    self->loaded = *news;
    self->loaded.ok = news->ok != NULL ? g_ptr_array_ref(news->ok) : NULL;
    self->loaded.nok = news->nok != NULL ? g_ptr_array_ref(news->nok) : NULL;
    show_count(self);
    show_crowd(self);
    if (!had_picture)
        redraw(self);
}

static void on_news(gpointer data, const PmeCurveNews *news) {
    PmeCurvesView *self = data;
    if (news->kind == PME_CURVES_LOADED) {
        take_loaded(self, news);
    } else if (news->kind == PME_CURVES_DRAWN) {
        cairo_surface_destroy(self->picture);
        self->picture = cairo_surface_reference(news->picture);
        self->picture_view = news->view;
        if (self->loaded.complete && !news->complete)
            pme_label_printf(self->progress, _("Drawing… %u of %u curves"), news->count, self->loaded.count);
        else
            show_count(self);
        show_crowd(self);
    } else if (news->kind == PME_CURVES_JUDGED) {
        pme_what_if_panel_show(self->panel, news);
        g_clear_pointer(&self->marked, g_ptr_array_unref);
        self->marked = g_ptr_array_ref(news->marked);
        /* Marking them repaints the backdrop, which a drag should not wait for. */
        if (!pme_plot_is_dragging(self->plot))
            show_crowd(self);
    } else if (news->kind == PME_CURVES_PICKED && news->id != 0) {
        pme_curves_view_show_process(self, news->id);
    } else if (news->kind == PME_CURVES_FAILED) {
        pme_tell(self, _("The archive cannot be read"), news->message);
    }
}

static void drop_curves(PmeCurvesView *self) {
    g_clear_pointer(&self->worker, pme_curve_worker_stop);
    g_clear_pointer(&self->loaded.ok, g_ptr_array_unref);
    g_clear_pointer(&self->loaded.nok, g_ptr_array_unref);
    g_clear_pointer(&self->marked, g_ptr_array_unref);
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    self->loaded = (PmeCurveNews){0};
}

static void on_plot_changed(PmeCurvesView *self) {
    if (self->worker != NULL)
        pme_curve_worker_judge(self->worker, is_trying(self) ? pme_plot_scene(self->plot)->rules : NULL);
}

static void load_curves(PmeCurvesView *self) {
    gboolean wanted = gtk_drop_down_get_selected(self->mode) != MODE_ONE;
    if (!wanted)
        drop_curves(self);
    if (wanted && self->worker == NULL && self->loading == NULL && gtk_widget_get_mapped(GTK_WIDGET(self))) {
        self->worker =
            pme_curve_worker_start(pme_workspace()->archive, &self->scope, self->unit, PME_CURVE_BUDGET, on_news, self);
        gtk_label_set_label(self->progress, _("Reading…"));
        on_plot_changed(self);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->progress), wanted);
    show_crowd(self);
}

/* Everything on the plot is in the units of the limits that it shows, or else in those of its curve. */
static void show_plot(PmeCurvesView *self) {
    const PmeShown *shown = self->shown;
    PmeRules tried = {0};
    if (is_trying(self))
        pme_rules_read(&tried, pme_what_if_panel_params(self->panel));
    const PmeRules *rules = is_trying(self) ? &tried : shown != NULL && shown->has_rules ? &shown->rules : NULL;
    for (PmeAxis axis = PME_X; axis < PME_AXES && (shown != NULL || rules != NULL); axis++) {
        const char *unit = g_intern_string(rules != NULL && rules->unit[axis] != NULL ? rules->unit[axis]
                                           : shown != NULL                            ? shown->curve->unit[axis]
                                                                                      : NULL);
        if (unit != self->unit[axis])
            drop_curves(self);
        self->unit[axis] = unit;
    }
    g_autoptr(PmeCurve) curve = shown != NULL ? pme_curve_convert(shown->curve, self->unit, NULL) : NULL;
    g_autoptr(PmeCurve) reference =
        self->reference_curve != NULL ? pme_curve_convert(self->reference_curve, self->unit, NULL) : NULL;
    pme_plot_set_axes(self->plot, shown != NULL ? shown->curve->name : (const char *[]){NULL, NULL}, self->unit);
    pme_plot_set_reference(self->plot, reference);
    pme_plot_set_curve(self->plot, curve, curve != NULL && curve->length > 0 && shown->process->flaw == PME_FLAW_NONE);
    pme_plot_set_rules(self->plot, rules);
    load_curves(self);
}

static void show_details(PmeCurvesView *self) {
    gtk_widget_set_visible(GTK_WIDGET(self->details), self->shown != NULL);
    if (self->shown == NULL)
        return;
    const PmeProcess *process = self->shown->process;
    g_autofree char *title = pme_process_title(process);
    g_autofree char *time = pme_process_time_show(process);
    g_autofree char *set = pme_process_set_show(process);
    g_autofree char *reason = pme_shown_reason(self->shown);
    const char *const parts[] = {time, process->device.name, set, process->device.simulated ? _("simulated") : ""};
    g_autoptr(GString) identity = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        if (*parts[i] != '\0')
            g_string_append_printf(identity, " · %s", parts[i]);
    g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>%s", title, identity->str);
    gtk_label_set_markup(self->identity, markup);
    gtk_label_set_label(self->reason, reason);
    gtk_label_set_label(self->verdict, pme_verdict_badge(process->result.verdict));
    pme_widget_set_verdict(self->verdict, process->result.verdict);
    pme_entry_update(self->note, process->note != NULL ? process->note : "");
}

typedef struct {
    gint64 id;
    PmeShown *shown;
    char *note;
} Request;

static void free_request(gpointer data) {
    Request *request = data;
    g_clear_pointer(&request->shown, pme_shown_free);
    g_free(request->note);
    g_free(request);
}

static gboolean load_process(gpointer data, GCancellable *cancellable, GError **error) {
    Request *request = data;
    g_autoptr(PmeProcess) process =
        request->id != 0 ? pme_archive_load(pme_workspace()->archive, request->id, error) : NULL;
    request->shown = process != NULL ? pme_shown_new(process) : NULL;
    return process != NULL;
}

static void on_process(gpointer owner, gpointer data, const GError *error) {
    PmeCurvesView *self = owner;
    g_clear_object(&self->loading);
    g_clear_pointer(&self->shown, pme_shown_free);
    self->shown = g_steal_pointer(&((Request *)data)->shown);
    pme_tell_error(self, _("The process cannot be read"), error);
    show_details(self);
    show_plot(self);
}

void pme_curves_view_show_process(PmeCurvesView *view, gint64 id) {
    pme_in_background(view, &(PmeChore){load_process, on_process, free_request},
                      g_memdup2(&(Request){.id = id}, sizeof(Request)), &view->loading);
}

PmeProcess *pme_curves_view_process(PmeCurvesView *view) {
    return view->shown != NULL ? view->shown->process : NULL;
}

PmeWhatIfPanel *pme_curves_view_panel(PmeCurvesView *view) {
    return view->panel;
}

void pme_curves_view_set_scope(PmeCurvesView *view, const PmeFilter *scope, gboolean several) {
    pme_filter_clear(&view->scope);
    view->scope = pme_filter_copy(scope);
    drop_curves(view);
    if (several && gtk_drop_down_get_selected(view->mode) == MODE_ONE)
        gtk_drop_down_set_selected(view->mode, MODE_LINES);
    load_curves(view);
}

void pme_curves_view_catch_up(PmeCurvesView *view) {
    if (view->worker != NULL && !pme_plot_is_dragging(view->plot))
        pme_curve_worker_catch_up(view->worker);
}

static void on_mode(PmeCurvesView *self) {
    if (self->panel == NULL)
        return;
    if (gtk_drop_down_get_selected(self->mode) == MODE_ONE)
        gtk_toggle_button_set_active(self->trying, FALSE);
    load_curves(self);
    redraw(self);
}

static void on_params_changed(PmeCurvesView *self) {
    show_plot(self);
}

static PmeParams *first_limits(PmeCurvesView *self) {
    if (self->shown != NULL && self->shown->has_rules)
        return pme_params_ref(self->shown->process->params);
    PmeParams *params = pme_params_new(pme_dictionary_get(pme_dictionary_models()[0], NULL));
    if (self->shown != NULL)
        pme_params_adopt_units(params, self->shown->curve);
    return params;
}

static void on_trying(PmeCurvesView *self) {
    gboolean tries = gtk_toggle_button_get_active(self->trying);
    g_autoptr(PmeParams) params = tries && !pme_what_if_panel_is_edited(self->panel) ? first_limits(self) : NULL;
    if (params != NULL)
        pme_what_if_panel_begin(self->panel, params);
    if (tries && gtk_drop_down_get_selected(self->mode) == MODE_ONE)
        gtk_drop_down_set_selected(self->mode, MODE_LINES);
    gtk_widget_set_visible(GTK_WIDGET(self->side), tries);
    pme_plot_set_editable(self->plot, tries);
    pme_plot_bar_offer_drawing(self->tools, tries);
    show_plot(self);
}

static void on_picked(PmeCurvesView *self, double x, double y) {
    PmeFrame frame = pme_plot_frame(self->plot);
    if (self->worker != NULL && !pme_plot_scene(self->plot)->over_time)
        pme_curve_worker_pick(self->worker, (PmePoint){(float)x, (float)y},
                              (PmePoint){(float)(PICK_REACH * pme_frame_resolution(&frame, PME_X)),
                                         (float)(PICK_REACH * pme_frame_resolution(&frame, PME_Y))});
}

static void on_reference(PmeCurvesView *self) {
    g_clear_pointer(&self->reference_curve, pme_curve_unref);
    if (gtk_toggle_button_get_active(self->reference) && self->shown != NULL)
        self->reference_curve = pme_curve_ref(self->shown->curve);
    show_plot(self);
}

static gboolean write_note(PmeArchive *archive, gpointer data, GError **error) {
    return pme_archive_set_note(archive, ((Request *)data)->id, ((Request *)data)->note, error);
}

static void on_note_written(GObject *archive, GAsyncResult *result, gpointer data) {
    g_autoptr(PmeCurvesView) self = data;
    g_autoptr(GError) error = NULL;
    pme_archive_write_finish(result, &error);
    if (pme_tell_error(self, _("The note was not saved"), error))
        pme_toast(self, "%s", _("Note saved"));
}

static void on_note(PmeCurvesView *self) {
    if (self->shown == NULL)
        return;
    Request request = {self->shown->process->id, NULL, g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->note)))};
    pme_archive_write_async(pme_workspace()->archive, write_note, g_memdup2(&request, sizeof request), free_request,
                            on_note_written, g_object_ref(self));
}

static void pme_curves_view_dispose(GObject *object) {
    PmeCurvesView *self = PME_CURVES_VIEW(object);
    drop_curves(self);
    pme_cancel(&self->loading);
    pme_filter_clear(&self->scope);
    g_clear_pointer(&self->shown, pme_shown_free);
    g_clear_pointer(&self->reference_curve, pme_curve_unref);
    G_OBJECT_CLASS(pme_curves_view_parent_class)->dispose(object);
}

static gboolean on_history_key(GtkWidget *view, GVariant *action, gpointer unused) {
    GtkWidget *panel = GTK_WIDGET(PME_CURVES_VIEW(view)->panel);
    return gtk_widget_get_mapped(panel) && gtk_widget_activate_action(panel, g_variant_get_string(action, NULL), NULL);
}

static void pme_curves_view_class_init(PmeCurvesViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_curves_view_dispose;
    g_type_ensure(PME_TYPE_PLOT);
    g_type_ensure(PME_TYPE_PLOT_BAR);
    g_type_ensure(PME_TYPE_WHAT_IF_PANEL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, on_history_key, "s", "trial.undo");
    gtk_widget_class_add_binding(widget_class, GDK_KEY_y, GDK_CONTROL_MASK, on_history_key, "s", "trial.redo");
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "review/curves-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, tools);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, mode);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, trying);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, plot);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, progress);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, verdict);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, identity);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, reason);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, note);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, reference);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, details);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, panel);
    gtk_widget_class_bind_template_child(widget_class, PmeCurvesView, side);
    gtk_widget_class_bind_template_callback(widget_class, load_curves);
    gtk_widget_class_bind_template_callback(widget_class, on_mode);
    gtk_widget_class_bind_template_callback(widget_class, on_trying);
    gtk_widget_class_bind_template_callback(widget_class, on_plot_changed);
    gtk_widget_class_bind_template_callback(widget_class, redraw);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_reference);
    gtk_widget_class_bind_template_callback(widget_class, on_params_changed);
}

static void pme_curves_view_init(PmeCurvesView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    pme_plot_bar_attach(self->tools, self->plot);
    pme_plot_bar_offer_drawing(self->tools, FALSE);
    pme_what_if_panel_attach(self->panel, self->plot, &self->scope);
    pme_entry_on_commit(self->note, G_CALLBACK(on_note), self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(redraw), self,
                            G_CONNECT_SWAPPED);
    show_details(self);
}
