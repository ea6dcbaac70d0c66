#include "ui/pages/monitor.h"

#include "engine/explain.h"
#include "engine/judge.h"
#include "engine/number.h"
#include "engine/review.h"
#include "engine/shown.h"
#include "engine/study.h"
#include "ui/dialogs/ask.h"
#include "ui/parts/limits-editor.h"
#include "ui/parts/plot-bar.h"
#include "ui/parts/press-menu.h"
#include "widgets/verdict-strip.h"

#define FADED_CURVES 8
#define FADED_IN_DOCUMENT 200
#define SURVEY_DELAY_MS 60

struct _PmeMonitorPage {
    GtkBox parent;
    PmePlotBar *tools;
    GtkToggleButton *hold;
    GtkButton *add_curves;
    PmePressMenu *press;
    PmePlot *plot;
    GtkLabel *x;
    GtkLabel *y;
    GtkLabel *counts;
    PmeVerdictStrip *strip;
    GtkLabel *verdict;
    GtkLabel *part;
    GtkBox *card;
    GtkLabel *reason;
    GtkLabel *outlook;
    PmeLimitsEditor *editor;
    GtkLabel *warnings;

    PmeDevice *device;
    PmeProcess *shown; /* the latest, or the one that is held */
    gboolean edits;
    guint survey_timer;
};

G_DEFINE_FINAL_TYPE(PmeMonitorPage, pme_monitor_page, GTK_TYPE_BOX)

static PmeCurve *in_units(const PmeProcess *process, const PmeRules *rules) {
    return process != NULL && process->curve->length > 0 ? pme_curve_convert(process->curve, rules->unit, NULL) : NULL;
}

static const PmeRules *rules_on_screen(PmeMonitorPage *self) {
    return pme_plot_scene(self->plot)->rules;
}

static gboolean is_trying_changes(PmeMonitorPage *self) {
    return pme_device_pending(self->device) > 0 || pme_plot_is_dragging(self->plot);
}

static void show_counts(PmeMonitorPage *self, const PmeTally *tally) {
    g_autofree char *yield = pme_yield_show(tally->ok, tally->nok);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("%u OK · %u NOK · yield %s"), tally->ok, tally->nok, yield);
    if (tally->missed > 0)
        g_string_append_printf(text, _(" · %u missed"), tally->missed);
    if (tally->incomplete > 0)
        g_string_append_printf(text, _(" · %u incomplete"), tally->incomplete);
    if (tally->disputed > 0)
        g_string_append_printf(text, _(" · %u disputed"), tally->disputed);
    gtk_label_set_label(self->counts, text->str);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->counts), text->str);
}

static void show_warnings(PmeMonitorPage *self) {
    const PmeScene *scene = pme_plot_scene(self->plot);
    g_autoptr(PmeCurve) curve =
        self->shown != NULL && self->shown->flaw == PME_FLAW_NONE ? in_units(self->shown, scene->rules) : NULL;
    g_autoptr(PmeParams) params = pme_params_copy(pme_device_params(self->device));
    PmeResult result;
    pme_rules_write(scene->rules, params);
    if (curve != NULL)
        pme_judge(scene->rules, curve, &result);
    g_autoptr(GPtrArray) warnings = pme_review(params, curve, curve != NULL ? &result : NULL);
    g_autofree char *faults = pme_device_faults(self->device);
    if (*faults != '\0')
        g_ptr_array_insert(warnings, 0, g_steal_pointer(&faults));
    g_autofree char *text = pme_lines_join(warnings, 6);
    pme_label_show(self->warnings, text);
}

/* All recent curves under the limits on screen. A device's verdicts stand; a document has only these. */
static void survey(gpointer data) {
    PmeMonitorPage *self = data;
    GPtrArray *recent = self->device->recent;
    gboolean offline = self->device->is_document;
    gboolean judges = offline || is_trying_changes(self);
    g_autoptr(GPtrArray) behind = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    g_autoptr(GPtrArray) failed = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    g_autoptr(GByteArray) verdicts = g_byte_array_new();
    PmeTally tried = {0};
    int selected = -1;
    self->survey_timer = 0;
    for (guint i = 0; i < recent->len; i++) {
        const PmeProcess *process = recent->pdata[i];
        g_autoptr(PmeCurve) curve = in_units(process, rules_on_screen(self));
        PmeResult result = {.verdict = PME_VERDICT_NONE};
        if (judges && curve != NULL && process->flaw == PME_FLAW_NONE)
            pme_judge(rules_on_screen(self), curve, &result);
        guint8 verdict = (guint8)(offline ? result.verdict : process->result.verdict);
        tried.ok += result.verdict == PME_VERDICT_OK;
        tried.nok += result.verdict == PME_VERDICT_NOK;
        g_byte_array_append(verdicts, &verdict, 1);
        selected = process == self->shown ? (int)i : selected;
        if (curve != NULL && recent->len - i <= (offline ? FADED_IN_DOCUMENT : FADED_CURVES))
            g_ptr_array_add(verdict == PME_VERDICT_NOK ? failed : behind, g_steal_pointer(&curve));
    }
    if (!pme_plot_is_dragging(self->plot))
        pme_plot_set_crowd(self->plot, behind, failed, NULL);
    pme_verdict_strip_show(self->strip, verdicts, selected);
    show_counts(self, offline ? &tried : &self->device->tally);
    show_warnings(self);
    g_autofree char *outlook =
        g_strdup_printf(_("With your changes, %u of the last %u would pass."), tried.ok, tried.ok + tried.nok);
    pme_label_show(self->outlook, judges && !offline && tried.ok + tried.nok > 0 ? outlook : NULL);
}

static void survey_soon(PmeMonitorPage *self) {
    if (self->survey_timer == 0)
        self->survey_timer = g_timeout_add_once(SURVEY_DELAY_MS, survey, self);
}

static void show_verdict(PmeMonitorPage *self, PmeVerdict verdict, const char *reason) {
    g_autofree char *title = self->shown != NULL ? pme_process_title(self->shown) : g_strdup("");
    gtk_label_set_label(self->verdict, pme_verdict_badge(verdict));
    gtk_label_set_label(self->part, title);
    gtk_label_set_label(self->reason, reason);
    pme_widget_set_verdict(self->card, verdict);
}

/* While limits are edited, the last whole curve stays to be judged, and the growing one is drawn beside it. */
static void show_curve(PmeMonitorPage *self) {
    PmeCurve *recorded =
        gtk_toggle_button_get_active(self->hold) ? NULL : pme_session_growing_curve(self->device->session);
    g_autoptr(PmeCurve) growing = recorded != NULL && recorded->length > 1
                                      ? pme_curve_convert(recorded, rules_on_screen(self)->unit, NULL)
                                      : NULL;
    gboolean follows = growing != NULL && (!self->edits || self->shown == NULL);
    if (pme_plot_is_dragging(self->plot) && pme_plot_scene(self->plot)->result != NULL)
        return;
    g_autoptr(PmeCurve) curve = follows ? pme_curve_ref(growing) : in_units(self->shown, rules_on_screen(self));
    pme_plot_set_reference(self->plot, follows ? NULL : growing);
    pme_plot_set_curve(self->plot, curve, !follows && self->shown != NULL && self->shown->flaw == PME_FLAW_NONE);
}

static void on_plot_changed(PmeMonitorPage *self) {
    const PmeScene *scene = pme_plot_scene(self->plot);
    if (self->device == NULL || scene->rules == NULL)
        return;
    if (self->edits != (scene->selected != PME_SELECTED_NONE)) {
        self->edits = !self->edits;
        show_curve(self);
    }
    if (self->device->is_document && scene->result != NULL) {
        g_autofree char *reason = pme_explain(scene->rules, scene->curve, scene->result);
        show_verdict(self, scene->result->verdict, reason);
    }
    if (pme_plot_is_dragging(self->plot))
        survey_soon(self);
}

/* A document that does not name its channels goes by the curve's names. */
static void show_axes(PmeMonitorPage *self) {
    PmeParams *params = pme_device_params(self->device);
    const char *names[PME_AXES];
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        const PmeObject *name = pme_dictionary_member(pme_params_dictionary(params), pme_axis_name(axis), "name");
        gboolean from_curve = pme_params_peek(params, name) == NULL && self->shown != NULL;
        names[axis] = from_curve ? self->shown->curve->name[axis] : pme_value_text(pme_params_get(params, name));
    }
    pme_plot_set_axes(self->plot, names, rules_on_screen(self)->unit);
}

static void show_process(PmeMonitorPage *self, PmeProcess *process) {
    PmeProcess *before = self->shown;
    self->shown = process != NULL ? pme_process_ref(process) : NULL;
    g_clear_pointer(&before, pme_process_unref);
    g_autoptr(PmeCurve) curve = in_units(process, rules_on_screen(self));
    if (process == NULL) {
        show_verdict(self, PME_VERDICT_NONE,
                     self->device->is_document ? _("Drop curve files here to judge them, or run the simulated press.")
                                               : _("Waiting for the next process."));
    } else if (!self->device->is_document) {
        g_autoptr(PmeShown) shown = pme_shown_new(process);
        g_autofree char *reason = pme_shown_reason(shown);
        show_verdict(self, process->result.verdict, reason);
    } else if (curve == NULL) {
        show_verdict(self, PME_VERDICT_NONE,
                     _("This curve's units do not convert to the document's, so it is not judged."));
    }
    show_axes(self);
    show_curve(self);
    on_plot_changed(self);
    survey_soon(self);
}

static void show_value(PmeMonitorPage *self, GtkLabel *label, PmeAxis axis) {
    if (pme_session_settings(self->device->session) == NULL)
        return;
    PmeChannel channel;
    double value = pme_device_live_value(self->device, axis, &channel);
    g_autofree char *text =
        pme_quantity_show(value, channel.decimals, rules_on_screen(self)->unit[axis] != NULL ? channel.unit : NULL);
    pme_label_printf(label, "%s %s", pme_axis_name(axis), text);
    pme_widget_set_class(label, "stale", !pme_device_is_online(self->device));
}

static void on_live(PmeMonitorPage *self) {
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    show_value(self, self->x, PME_X);
    show_value(self, self->y, PME_Y);
    pme_widget_set_class(self->card, "stale", !pme_device_is_online(self->device));
    show_curve(self);
}

static void on_process(PmeMonitorPage *self) {
    GPtrArray *recent = self->device->recent;
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    gboolean holds = gtk_toggle_button_get_active(self->hold) && recent->len > 0;
    show_process(self, holds ? self->shown : recent->len > 0 ? recent->pdata[recent->len - 1] : NULL);
    on_live(self);
}

static void on_hold(PmeMonitorPage *self) {
    on_process(self);
}

static void on_picked(PmeMonitorPage *self, guint index) {
    if (index >= self->device->recent->len)
        return;
    gtk_toggle_button_set_active(self->hold, TRUE);
    show_process(self, self->device->recent->pdata[index]);
}

static void on_clear(PmeMonitorPage *self) {
    pme_device_clear_processes(self->device);
}

static void on_changed(PmeMonitorPage *self) {
    PmeParams *params = pme_device_params(self->device);
    PmeRules rules;
    pme_rules_read(&rules, params);

    pme_plot_set_rules(self->plot, &rules);
    on_process(self);
}

static void on_edited(PmeMonitorPage *self) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) edited = pme_params_copy(pme_device_params(self->device));
    pme_rules_write(rules_on_screen(self), edited);
    pme_device_edit(self->device, edited, &error);
    pme_tell_error(self, _("That cannot be set"), error);
}

static void pme_monitor_page_dispose(GObject *object) {
    PmeMonitorPage *self = PME_MONITOR_PAGE(object);
    g_clear_handle_id(&self->survey_timer, g_source_remove);
    g_clear_pointer(&self->shown, pme_process_unref);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_monitor_page_parent_class)->dispose(object);
}

static void pme_monitor_page_class_init(PmeMonitorPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_monitor_page_dispose;
    g_type_ensure(PME_TYPE_LIMITS_EDITOR);
    g_type_ensure(PME_TYPE_PLOT);
    g_type_ensure(PME_TYPE_PLOT_BAR);
    g_type_ensure(PME_TYPE_PRESS_MENU);
    g_type_ensure(PME_TYPE_VERDICT_STRIP);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/monitor.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, tools);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, hold);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, add_curves);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, press);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, plot);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, x);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, y);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, counts);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, strip);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, verdict);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, part);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, card);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, reason);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, outlook);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, editor);
    gtk_widget_class_bind_template_child(widget_class, PmeMonitorPage, warnings);
    gtk_widget_class_bind_template_callback(widget_class, on_process);
    gtk_widget_class_bind_template_callback(widget_class, on_hold);
    gtk_widget_class_bind_template_callback(widget_class, on_edited);
    gtk_widget_class_bind_template_callback(widget_class, on_plot_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_clear);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
}

static void pme_monitor_page_init(PmeMonitorPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    pme_plot_set_editable(self->plot, TRUE);
    pme_plot_bar_attach(self->tools, self->plot);
    pme_limits_editor_attach(self->editor, self->plot);
}

PmeMonitorPage *pme_monitor_page_new(PmeDevice *device) {
    PmeMonitorPage *self = g_object_new(PME_TYPE_MONITOR_PAGE, NULL);
    self->device = g_object_ref(device);
    gtk_widget_set_visible(GTK_WIDGET(self->add_curves), device->is_document);
    pme_press_menu_attach(self->press, pme_session_virtual(device->session));
    g_signal_connect_object(device, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(device, "live", G_CALLBACK(on_live), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(device, "process", G_CALLBACK(on_process), self, G_CONNECT_SWAPPED);
    on_changed(self);
    return self;
}
