#include "ui/parts/window-editor.h"

#include "engine/explain.h"
#include "engine/feature.h"
#include "engine/number.h"
#include "engine/shown.h"
#include "ui/dialogs/ask.h"

#include <math.h>

static const struct {
    guint bit;
    gboolean inverted;
    const char *label;
} OPTIONS[] = {{PME_MODE_ACTIVE, FALSE, N_("Active")},
               {PME_MODE_NOT_IN_TOTAL, TRUE, N_("Counts in the total")},
               {PME_MODE_RECTANGLE, TRUE, N_("Sloped sides")},
               {PME_MODE_REAL_TIME, FALSE, N_("Judge in real time")},
               {PME_MODE_RELATIVE_X, FALSE, N_("Relative in x")},
               {PME_MODE_RELATIVE_Y, FALSE, N_("Relative in y")},
               {PME_MODE_SEQUENCE, FALSE, N_("Only after the window before")},
               {PME_MODE_CURVE, FALSE, N_("Judge the curve's course")},
               {PME_MODE_MEAN_X, FALSE, N_("Judge the mean of x")},
               {PME_MODE_MEAN_Y, FALSE, N_("Judge the mean of y")}};
#define ROLES 3

struct _PmeWindowEditor {
    GtkBox parent;
    GtkDropDown *preset;
    GtkButton *remove;
    GtkGrid *box;
    GtkGrid *corners;
    GtkGrid *sides;
    GtkDropDown *input;
    GtkDropDown *direction;
    GtkCheckButton *chatter;
    GtkBox *switching;
    GtkGrid *haptic;
    GtkEntry *name;
    GtkBox *options;
    GtkLabel *values;
    GtkExpander *values_expander;

    PmePlot *plot;
    guint slot;
    gboolean updating;
    GtkWidget *edge[PME_AXES][2];
    GtkLabel *axis[PME_AXES];
    GtkWidget *corner[PME_CORNERS][PME_AXES];
    GtkCheckButton *role[PME_SIDES][ROLES];
    GtkCheckButton *option[G_N_ELEMENTS(OPTIONS)];
    GtkCheckButton *checked[PME_HAPTIC_VALUES];
    GtkWidget *bound[PME_HAPTIC_VALUES][2];
};

G_DEFINE_FINAL_TYPE(PmeWindowEditor, pme_window_editor, GTK_TYPE_BOX)

/* NULL while the controls are being set, and so say nothing about what the user wants. */
static PmeWindow *begin_edit(PmeWindowEditor *self, PmeRules *rules) {
    if (self->updating || self->plot == NULL || pme_plot_scene(self->plot)->rules == NULL)
        return NULL;
    *rules = *pme_plot_scene(self->plot)->rules;
    return rules->window[self->slot].exists ? &rules->window[self->slot] : NULL;
}

static void take_number(GtkWidget *entry, float *value) {
    double number = 0;
    if (pme_entry_number(entry, &number))
        *value = (float)number;
}

static void on_numbers(PmeWindowEditor *self, GtkWidget *entry) {
    PmeRules rules;
    PmeWindow *window = begin_edit(self, &rules);
    if (window == NULL)
        return;
    PmeBox box = pme_window_box(window);
    PmeAxis flat = pme_window_threshold_axis(window);
    for (guint i = 0; i < 2 * PME_AXES; i++) {
        double number = 0;
        if (entry != self->edge[i / 2][i % 2] || !pme_entry_number(entry, &number))
            continue;
        box.min[i / 2] = i % 2 == 0 || flat == i / 2 ? number : box.min[i / 2];
        box.max[i / 2] = i % 2 == 1 || flat == i / 2 ? number : box.max[i / 2];
        pme_window_set_box(window, &box);
    }
    for (guint i = 0; i < PME_CORNERS * PME_AXES; i++)
        if (entry == self->corner[i / 2][i % 2])
            take_number(entry, i % 2 == PME_X ? &window->corner[i / 2].x : &window->corner[i / 2].y);
    for (guint i = 0; i < 2 * PME_HAPTIC_VALUES; i++)
        if (entry == self->bound[i / 2][i % 2])
            take_number(entry, i % 2 == 0 ? &window->haptic_min[i / 2] : &window->haptic_max[i / 2]);
    if (entry == GTK_WIDGET(self->name))
        window->name = g_intern_string(gtk_editable_get_text(GTK_EDITABLE(entry)));
    pme_plot_edit(self->plot, &rules);
}

static void set_bit(guint *word, guint bit, gboolean on) {
    *word = on ? *word | bit : *word & ~bit;
}

/* Only the control that was used is taken, so that bits which no control shows stay as they are. */
static void on_toggled(PmeWindowEditor *self, GtkCheckButton *check) {
    PmeRules rules;
    PmeWindow *window = begin_edit(self, &rules);
    gboolean on = gtk_check_button_get_active(check);
    if (window == NULL)
        return;
    PmeBox box = pme_window_box(window);
    for (gsize i = 0; i < G_N_ELEMENTS(OPTIONS); i++) {
        if (check == self->option[i])
            set_bit(&window->mode, OPTIONS[i].bit, on != OPTIONS[i].inverted);
        if (check == self->option[i] && OPTIONS[i].bit == PME_MODE_RECTANGLE && !on)
            pme_window_set_box(window, &box);
    }
    for (guint i = 0; i < PME_SIDES * ROLES; i++)
        if (check == self->role[i / ROLES][i % ROLES])
            set_bit(&window->side[i / ROLES], 1U << i % ROLES, on);
    for (guint i = 0; i < PME_HAPTIC_VALUES; i++)
        if (check == self->checked[i])
            set_bit(&window->haptic_checks, 2U << i, on);
    pme_plot_edit(self->plot, &rules);
}

static void on_options(PmeWindowEditor *self) {
    PmeRules rules;
    PmeWindow *window = begin_edit(self, &rules);
    if (window == NULL)
        return;
    window->switching = (gtk_drop_down_get_selected(self->input) + 1) |
                        (gtk_drop_down_get_selected(self->direction) == 1 ? PME_SWITCHING_ON : 0);
    window->allow_chatter = gtk_check_button_get_active(self->chatter);
    pme_plot_edit(self->plot, &rules);
}

static void on_preset(PmeWindowEditor *self) {
    PmeRules rules;
    PmeWindow *window = begin_edit(self, &rules);
    if (window == NULL || gtk_drop_down_get_selected(self->preset) >= PME_PRESETS)
        return;
    pme_window_use_preset(window, gtk_drop_down_get_selected(self->preset));
    pme_plot_edit(self->plot, &rules);
}

static void on_remove(PmeWindowEditor *self) {
    PmeRules rules;
    PmeWindow *window = begin_edit(self, &rules);
    if (window == NULL)
        return;
    window->exists = FALSE;
    pme_plot_edit(self->plot, &rules);
}

static void show_numbers(PmeWindowEditor *self, const PmeRules *rules, const PmeWindow *window) {
    PmeBox box = pme_window_box(window);
    gboolean sloped = !(window->mode & PME_MODE_RECTANGLE) || !pme_window_is_rectangle(window);
    gtk_widget_set_visible(GTK_WIDGET(self->box), !sloped);
    gtk_widget_set_visible(GTK_WIDGET(self->corners), sloped);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        pme_label_printf(self->axis[axis], "%s %s", pme_axis_name(axis),
                         rules->unit[axis] != NULL ? rules->unit[axis] : "");
        pme_entry_update_number(self->edge[axis][0], pme_float_decimal((float)box.min[axis]));
        pme_entry_update_number(self->edge[axis][1], pme_float_decimal((float)box.max[axis]));
        for (PmeCorner corner = 0; sloped && corner < PME_CORNERS; corner++)
            pme_entry_update_number(self->corner[corner][axis],
                                    pme_float_decimal(pme_point_on(window->corner[corner], axis)));
    }
}

static void show_switch_tests(PmeWindowEditor *self, const PmeWindow *window) {
    gtk_widget_set_visible(GTK_WIDGET(self->switching), (window->mode & PME_MODE_SWITCH) != 0);
    gtk_widget_set_visible(GTK_WIDGET(self->haptic), (window->mode & PME_MODE_HAPTIC) != 0);
    gtk_drop_down_set_selected(self->input, CLAMP(window->switching & PME_SWITCHING_INPUT, 1, PME_SWITCH_INPUTS) - 1);
    gtk_drop_down_set_selected(self->direction, (window->switching & PME_SWITCHING_ON) != 0);
    gtk_check_button_set_active(self->chatter, window->allow_chatter);
    for (guint i = 0; i < PME_HAPTIC_VALUES && (window->mode & PME_MODE_HAPTIC); i++) {
        gtk_check_button_set_active(self->checked[i], (window->haptic_checks & 2U << i) != 0);
        pme_entry_update_number(self->bound[i][0], pme_float_decimal(window->haptic_min[i]));
        pme_entry_update_number(self->bound[i][1], pme_float_decimal(window->haptic_max[i]));
    }
}

static void show_values(PmeWindowEditor *self, const PmeScene *scene) {
    const PmeWindowResult *result =
        scene->result != NULL && self->slot < PME_WINDOWS ? &scene->result->window[self->slot] : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; result != NULL && result->judged && i < PME_FEATURES; i++) {
        double value = i < PME_VALUES ? result->value[i] : result->has_haptic ? result->haptic[i - PME_VALUES] : NAN;
        if (isnan(value))
            continue;
        g_autofree char *shown = i < PME_VALUES
                                     ? pme_rules_show(scene->rules, scene->curve, pme_window_value_axis(i), value)
                                     : pme_number_show(value, 3);
        g_string_append_printf(text, "%s%s  %s", text->len > 0 ? "\n" : "",
                               pme_feature_title(pme_feature_name(self->slot, i)), shown);
        for (PmeSide side = 0; side < PME_SIDES; side++)
            if (pme_side_value(side) == i && result->classes[side] > 0)
                g_string_append_printf(text, _(", class %u"), result->classes[side]);
    }
    gtk_label_set_label(self->values, text->str);
    gtk_widget_set_visible(GTK_WIDGET(self->values_expander), self->slot < PME_WINDOWS);
}

static void offer_presets(PmeWindowEditor *self, const PmeRules *rules) {
    guint count = rules->tests_switches ? PME_PRESETS : PME_PRESET_SWITCH;
    GListModel *model = gtk_drop_down_get_model(self->preset);
    if (model != NULL && g_list_model_get_n_items(model) == count)
        return;
    g_autoptr(GtkStringList) presets = gtk_string_list_new(NULL);
    for (PmePreset preset = 0; preset < count; preset++)
        gtk_string_list_append(presets, pme_preset_title(preset));
    gtk_drop_down_set_model(self->preset, G_LIST_MODEL(presets));
}

void pme_window_editor_update(PmeWindowEditor *editor, PmePlot *plot) {
    const PmeScene *scene = pme_plot_scene(plot);
    const PmeWindow *window = &scene->rules->window[scene->selected];
    gboolean judges = scene->selected < PME_WINDOWS;
    editor->updating = TRUE;
    editor->plot = plot;
    editor->slot = (guint)scene->selected;
    offer_presets(editor, scene->rules);
    gtk_drop_down_set_selected(editor->preset, pme_window_preset(window));
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(editor->preset)), judges);
    gtk_widget_set_visible(GTK_WIDGET(editor->sides), judges);
    pme_entry_update(editor->name, window->name != NULL ? window->name : "");
    show_numbers(editor, scene->rules, window);
    show_switch_tests(editor, window);
    show_values(editor, scene);
    for (guint i = 0; i < PME_SIDES * ROLES; i++)
        gtk_check_button_set_active(editor->role[i / ROLES][i % ROLES],
                                    (window->side[i / ROLES] >> i % ROLES & 1) != 0);
    for (gsize i = 0; i < G_N_ELEMENTS(OPTIONS); i++) {
        gtk_check_button_set_active(editor->option[i], ((window->mode & OPTIONS[i].bit) != 0) != OPTIONS[i].inverted);
        gtk_widget_set_visible(GTK_WIDGET(editor->option[i]), judges || OPTIONS[i].bit == PME_MODE_ACTIVE);
    }
    editor->updating = FALSE;
}

static GtkLabel *add_label(GtkGrid *grid, const char *text, guint column, guint row) {
    GtkLabel *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);
    gtk_grid_attach(grid, GTK_WIDGET(label), (int)column, (int)row, 1, 1);
    return label;
}

static void name_control(gpointer control, const char *first, const char *second) {
    g_autofree char *name = g_strdup_printf("%s: %s", first, second);
    pme_widget_set_name(control, name);
    gtk_widget_set_tooltip_text(control, name);
}

static GtkWidget *add_entry(PmeWindowEditor *self, GtkGrid *grid, guint column, guint row, const char *first,
                            const char *second) {
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "width-chars", 4, "max-width-chars", 4, "hexpand", TRUE, "xalign", 1.0, NULL);
    name_control(entry, first, second);
    pme_entry_on_commit(entry, G_CALLBACK(on_numbers), self);
    gtk_grid_attach(grid, entry, (int)column, (int)row, 1, 1);
    return entry;
}

static GtkCheckButton *new_check(PmeWindowEditor *self, const char *label) {
    GtkCheckButton *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", label, NULL);
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_toggled), self);
    return check;
}

static void add_shape_controls(PmeWindowEditor *self) {
    const char *const corners[] = {_("Bottom left"), _("Bottom right"), _("Top left"), _("Top right")};
    const char *const roles[] = {_("Entry"), _("Exit"), _("Sort")};
    const char *const sides[] = {_("Left"), _("Right"), _("Bottom"), _("Top")};
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        self->axis[axis] = add_label(self->box, "", 0, axis);
        self->edge[axis][0] = add_entry(self, self->box, 1, axis, pme_axis_name(axis), _("from"));
        self->edge[axis][1] = add_entry(self, self->box, 2, axis, pme_axis_name(axis), _("to"));
    }
    for (guint i = 0; i < PME_CORNERS; i++) {
        add_label(self->corners, corners[i], 0, i);
        add_label(self->sides, sides[i], i + 1, 0);
        for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
            self->corner[i][axis] = add_entry(self, self->corners, axis + 1, i, corners[i], pme_axis_name(axis));
    }
    for (guint role = 0; role < ROLES; role++) {
        add_label(self->sides, roles[role], 0, role + 1);
        for (PmeSide side = 0; side < PME_SIDES; side++) {
            self->role[side][role] = new_check(self, NULL);
            name_control(self->role[side][role], sides[side],
                         role == 2 ? _("Sort this extreme into five classes") : roles[role]);
            gtk_widget_set_halign(GTK_WIDGET(self->role[side][role]), GTK_ALIGN_CENTER);
            gtk_grid_attach(self->sides, GTK_WIDGET(self->role[side][role]), (int)side + 1, (int)role + 1, 1, 1);
        }
    }
}

static void pme_window_editor_class_init(PmeWindowEditorClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/window-editor.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, preset);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, remove);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, box);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, corners);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, sides);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, input);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, direction);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, chatter);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, switching);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, haptic);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, name);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, options);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, values);
    gtk_widget_class_bind_template_child(widget_class, PmeWindowEditor, values_expander);
    gtk_widget_class_bind_template_callback(widget_class, on_preset);
    gtk_widget_class_bind_template_callback(widget_class, on_remove);
    gtk_widget_class_bind_template_callback(widget_class, on_options);
}

static void pme_window_editor_init(PmeWindowEditor *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    add_shape_controls(self);
    pme_entry_on_commit(self->name, G_CALLBACK(on_numbers), self);
    for (gsize i = 0; i < G_N_ELEMENTS(OPTIONS); i++) {
        self->option[i] = new_check(self, _(OPTIONS[i].label));
        gtk_box_append(self->options, GTK_WIDGET(self->option[i]));
    }
    for (PmeHaptic i = 0; i < PME_HAPTIC_VALUES; i++) {
        self->checked[i] = new_check(self, pme_haptic_title(i));
        gtk_grid_attach(self->haptic, GTK_WIDGET(self->checked[i]), 0, (int)i, 1, 1);
        self->bound[i][0] = add_entry(self, self->haptic, 1, i, pme_haptic_title(i), _("at least"));
        self->bound[i][1] = add_entry(self, self->haptic, 2, i, pme_haptic_title(i), _("at most"));
    }
}
