#include "ui/parts/limits-editor.h"

#include "engine/number.h"
#include "ui/dialogs/ask.h"
#include "ui/parts/window-editor.h"

#define CHIPS_A_ROW 5

static const PmeMethod METHODS[] = {PME_METHOD_WINDOWS, PME_METHOD_BAND, PME_METHOD_ENVELOPE};

struct _PmeLimitsEditor {
    GtkBox parent;
    GtkDropDown *method;
    GtkGrid *chips;
    GtkLabel *heading;
    PmeWindowEditor *window;
    GtkEntry *point_x;
    GtkEntry *point_y;
    GtkBox *point;
    GtkLabel *hint;
    GtkButton *new_band;

    PmePlot *plot;
    gboolean updating;
    GtkWidget *chip[PME_SLOTS];
    GtkWidget *add;
};

G_DEFINE_FINAL_TYPE(PmeLimitsEditor, pme_limits_editor, GTK_TYPE_BOX)

static void begin_band(PmeLimitsEditor *self, PmeRules *rules) {
    const PmeCurve *curve = pme_plot_scene(self->plot)->curve;
    PmeBox box = pme_box_empty();
    if (curve != NULL)
        pme_box_add_curve(&box, curve);
    PmeBox view = box.min[PME_X] < box.max[PME_X] ? pme_view_around(&box) : pme_plot_frame(self->plot).view;
    double inset = pme_box_span(&view, PME_X) / 10;
    rules->band = (PmeBand){.order = PME_BAND_HALVES, .count = {2, 2}};
    for (guint i = 0; i < 2 * PME_BOUNDARIES; i++)
        rules->band.point[i / 2][i % 2] =
            (PmePoint){(float)(i % 2 == 0 ? view.min[PME_X] + inset : view.max[PME_X] - inset),
                       (float)(i / 2 == PME_UPPER ? view.max[PME_Y] : view.min[PME_Y])};
}

static void on_new_band(PmeLimitsEditor *self) {
    PmeRules rules = *pme_plot_scene(self->plot)->rules;
    begin_band(self, &rules);
    pme_plot_edit(self->plot, &rules);
}

static void on_method(PmeLimitsEditor *self) {
    if (self->updating || self->plot == NULL)
        return;
    PmeRules rules = *pme_plot_scene(self->plot)->rules;
    rules.method = METHODS[gtk_drop_down_get_selected(self->method)];
    if (rules.method != PME_METHOD_WINDOWS && rules.band.order == PME_BAND_ABSENT)
        begin_band(self, &rules);
    pme_plot_edit(self->plot, &rules);
}

static void on_point(PmeLimitsEditor *self, GtkEntry *entry) {
    const PmeScene *scene = pme_plot_scene(self->plot);
    double number = 0;
    if (scene->selected_point < 0 || !pme_entry_number(entry, &number))
        return;
    PmeRules rules = *scene->rules;
    guint index = (guint)scene->selected_point;
    PmePoint *points = rules.band.point[scene->selected_boundary];
    if (entry == self->point_y)
        points[index].y = (float)number;
    else
        points[index].x =
            CLAMP((float)number, index > 0 ? points[index - 1].x : -G_MAXFLOAT,
                  index + 1 < rules.band.count[scene->selected_boundary] ? points[index + 1].x : G_MAXFLOAT);
    pme_plot_edit(self->plot, &rules);
}

static void on_chip(PmeLimitsEditor *self, GtkWidget *chip) {
    const PmeScene *scene = pme_plot_scene(self->plot);
    int slot = 0;
    while (self->chip[slot] != chip)
        slot++;
    if (!scene->rules->window[slot].exists) {
        PmeRules rules = *scene->rules;
        PmeBox view = pme_plot_frame(self->plot).view;
        rules.window[slot] = pme_window_rectangle(view.min[PME_X], view.max[PME_X], view.min[PME_Y], view.max[PME_Y]);
        pme_plot_edit(self->plot, &rules);
    }
    pme_plot_select(self->plot, scene->selected == slot ? PME_SELECTED_NONE : slot);
    gtk_widget_grab_focus(GTK_WIDGET(self->plot));
}

static void on_add(PmeLimitsEditor *self) {
    pme_plot_add_window(self->plot);
    gtk_widget_grab_focus(GTK_WIDGET(self->plot));
}

static void place(PmeLimitsEditor *self, GtkWidget *chip, gboolean shown, int *cell) {
    GtkLayoutChild *layout =
        gtk_layout_manager_get_layout_child(gtk_widget_get_layout_manager(GTK_WIDGET(self->chips)), chip);
    gtk_widget_set_visible(chip, shown);
    gtk_grid_layout_child_set_column(GTK_GRID_LAYOUT_CHILD(layout), *cell % CHIPS_A_ROW);
    gtk_grid_layout_child_set_row(GTK_GRID_LAYOUT_CHILD(layout), *cell / CHIPS_A_ROW);
    *cell += shown ? 1 : 0;
}

static void show_chips(PmeLimitsEditor *self, const PmeScene *scene) {
    gboolean by_windows = scene->rules->method == PME_METHOD_WINDOWS;
    int cell = 0;
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        const PmeWindowResult *result = scene->result != NULL ? &scene->result->window[slot] : NULL;
        PmeVerdict verdict = result == NULL || !result->judged ? PME_VERDICT_NONE
                             : pme_window_result_ok(result)    ? PME_VERDICT_OK
                                                               : PME_VERDICT_NOK;
        g_autofree char *label = g_strdup_printf("%s%u",
                                                 verdict == PME_VERDICT_OK    ? "✓ "
                                                 : verdict == PME_VERDICT_NOK ? "✗ "
                                                                              : "",
                                                 slot + 1);
        if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(self->chip[slot])), label) != 0)
            gtk_button_set_label(GTK_BUTTON(self->chip[slot]), label);
        pme_widget_set_verdict(self->chip[slot], verdict);
        place(self, self->chip[slot], by_windows && scene->rules->window[slot].exists, &cell);
    }
    place(self, self->add, by_windows && pme_rules_free_slot(scene->rules) >= 0, &cell);
    for (int slot = 0; slot < PME_SLOTS; slot++)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->chip[slot]), scene->selected == slot);
}

static gboolean has_window(const PmeRules *rules) {
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        if (rules->window[slot].exists)
            return TRUE;
    return FALSE;
}

static const char *hint_for(const PmeScene *scene) {
    if (scene->selected >= 0 && scene->selected < PME_SLOTS)
        return NULL;
    if (scene->rules->method == PME_METHOD_WINDOWS && !has_window(scene->rules))
        return _("There is no tolerance window yet. Teach some from good curves, or draw one with Ctrl held down.");
    if (scene->rules->method == PME_METHOD_WINDOWS)
        return _("Drag a window to move it, or an edge to resize it. Click a side of the selected window to make it an "
                 "entry or an exit. Keys: 1 to 9 select, arrows move, Shift resizes.");
    if (scene->rules->band.order == PME_BAND_UNKNOWN)
        return _("The device's points are in an order that this program does not know, so they are left as they are.");
    return _("Drag a point to move it. Double-click a line to add a point; Delete removes one. Page Up and Page Down "
             "step through them.");
}

static void update(PmeLimitsEditor *self) {
    const PmeScene *scene = pme_plot_scene(self->plot);
    gtk_widget_set_visible(GTK_WIDGET(self), scene->rules != NULL);
    if (scene->rules == NULL)
        return;
    gboolean on_window = scene->selected >= 0 && scene->selected < PME_SLOTS;
    g_autofree char *title = on_window ? pme_slot_title((guint)scene->selected) : NULL;
    self->updating = TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(METHODS); i++)
        if (METHODS[i] == scene->rules->method)
            gtk_drop_down_set_selected(self->method, i);
    self->updating = FALSE;
    gtk_widget_set_visible(GTK_WIDGET(self->method), pme_dictionary_has(scene->rules->dictionary, "band"));
    gtk_widget_set_visible(GTK_WIDGET(self->window), on_window);
    gtk_widget_set_visible(GTK_WIDGET(self->point), scene->selected_point >= 0);
    gtk_widget_set_visible(GTK_WIDGET(self->new_band), scene->rules->method != PME_METHOD_WINDOWS && !on_window);
    pme_label_show(self->heading, title);
    pme_label_show(self->hint, hint_for(scene));
    show_chips(self, scene);
    if (on_window)
        pme_window_editor_update(self->window, self->plot);
    if (scene->selected_point >= 0) {
        PmePoint point = scene->rules->band.point[scene->selected_boundary][scene->selected_point];
        pme_entry_update_number(self->point_x, pme_float_decimal(point.x));
        pme_entry_update_number(self->point_y, pme_float_decimal(point.y));
    }
}

void pme_limits_editor_attach(PmeLimitsEditor *editor, PmePlot *plot) {
    editor->plot = plot;
    g_signal_connect_object(plot, "changed", G_CALLBACK(update), editor, G_CONNECT_SWAPPED);
    update(editor);
}

static void pme_limits_editor_class_init(PmeLimitsEditorClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PME_TYPE_WINDOW_EDITOR);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/limits-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, method);
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, chips);
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, heading);
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, window);
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, point_x);
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, point_y);
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, point);
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, hint);
    gtk_widget_class_bind_template_child(widget_class, PmeLimitsEditor, new_band);
    gtk_widget_class_bind_template_callback(widget_class, on_method);
    gtk_widget_class_bind_template_callback(widget_class, on_new_band);
}

static void pme_limits_editor_init(PmeLimitsEditor *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint slot = 0; slot < PME_SLOTS; slot++) {
        g_autofree char *title = pme_slot_title(slot);
        self->chip[slot] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label",
                                        slot == PME_SLOT_ALARM ? _("Alarm") : _("Range"), "tooltip-text", title, NULL);
        gtk_widget_add_css_class(self->chip[slot], "chip");
        g_signal_connect_swapped(self->chip[slot], "clicked", G_CALLBACK(on_chip), self);
        gtk_grid_attach(self->chips, self->chip[slot], slot == PME_SLOT_RANGE ? 3 : 0, 2,
                        slot == PME_SLOT_ALARM   ? 3
                        : slot == PME_SLOT_RANGE ? 2
                                                 : 1,
                        1);
    }
    self->add =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "list-add-symbolic", "tooltip-text", _("Add a Window"), NULL);
    pme_widget_set_name(self->add, _("Add a Window"));
    g_signal_connect_swapped(self->add, "clicked", G_CALLBACK(on_add), self);
    gtk_grid_attach(self->chips, self->add, 0, 0, 1, 1);
    pme_entry_on_commit(self->point_x, G_CALLBACK(on_point), self);
    pme_entry_on_commit(self->point_y, G_CALLBACK(on_point), self);
}
