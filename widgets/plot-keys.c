/* The plot from the keyboard. */
#include "widgets/plot-private.h"

#define STEP 4
#define FINE_STEP 1
#define PAN_SHARE 0.1
#define KEY_ZOOM 1.4

void pme_plot_add_window(PmePlot *plot) {
    PmeRules rules = plot->rules;
    PmeFrame frame = pme_plot_frame(plot);
    int slot = plot->scene.rules != NULL && plot->editable && rules.method == PME_METHOD_WINDOWS
                   ? pme_rules_free_slot(&rules)
                   : -1;
    if (slot < 0)
        return;
    const PmeCurve *curve = plot->judged ? plot->scene.curve : NULL;
    double centre[PME_AXES] = {plot->view.min[PME_X] + pme_box_span(&plot->view, PME_X) * (0.3 + 0.05 * slot),
                               plot->view.min[PME_Y] + pme_box_span(&plot->view, PME_Y) / 2};
    for (guint i = curve != NULL ? curve->length : 0; i-- > 1;)
        if ((curve->x[i - 1] - centre[PME_X]) * (curve->x[i] - centre[PME_X]) <= 0)
            centre[PME_Y] = curve->y[i];
    PmeBox box;
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        double half = pme_box_span(&plot->view, axis) * (axis == PME_X ? 0.05 : 0.09);
        box.min[axis] = pme_frame_snap(&frame, axis, centre[axis] - half);
        box.max[axis] = pme_frame_snap(&frame, axis, centre[axis] + half);
    }
    rules.window[slot] = pme_window_drawn(&box, curve);
    plot->scene.selected = slot;
    pme_plot_edit(plot, &rules);
}

/* With Shift, an arrow moves the top right corner, and so resizes. */
static void on_arrow(PmePlot *self, double dx, double dy, GdkModifierType state) {
    PmeFrame frame = pme_plot_frame(self);
    const PmeScene *scene = &self->scene;
    double step = state & GDK_CONTROL_MASK ? FINE_STEP : STEP;
    gboolean holds_nothing = scene->selected == PME_SELECTED_NONE || scene->over_time;
    if (holds_nothing && scene->has_cursors && (state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))) {
        self->scene.cursor[(state & GDK_SHIFT_MASK) == 0] += dx * STEP * pme_frame_resolution(&frame, PME_X);
        pme_plot_changed(self);
        return;
    }
    if (holds_nothing) {
        PmeBox view = self->view;
        for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
            double shift = (axis == PME_X ? dx : -dy) * PAN_SHARE * pme_box_span(&view, axis);
            view.min[axis] += shift;
            view.max[axis] += shift;
        }
        self->follows = FALSE;
        pme_plot_set_view(self, &view);
        return;
    }
    PmeGrip grip = {state & GDK_SHIFT_MASK ? PME_GRIP_CORNER : PME_GRIP_BODY, (guint)scene->selected, PME_TOP_RIGHT};
    if (scene->selected == PME_SELECTED_BAND)
        grip = (PmeGrip){scene->selected_point >= 0 ? PME_GRIP_BAND_POINT : PME_GRIP_BAND_LINE,
                         scene->selected_boundary, (guint)scene->selected_point};
    PmeRules rules = self->rules;
    pme_grip_move(&grip, &frame, dx * step, dy * step, &rules);
    pme_plot_edit(self, &rules);
}

static void step_band_point(PmePlot *self, int step) {
    const guint *count = self->rules.band.count;
    int total = (int)(count[PME_UPPER] + count[PME_LOWER]);
    if (self->rules.method == PME_METHOD_WINDOWS || total == 0)
        return;
    int place = (self->scene.selected_point + (self->scene.selected_boundary == PME_LOWER ? (int)count[PME_UPPER] : 0) +
                 step + 2 * total) %
                total;
    self->scene.selected = PME_SELECTED_BAND;
    self->scene.selected_boundary = place < (int)count[PME_UPPER] ? PME_UPPER : PME_LOWER;
    self->scene.selected_point = place < (int)count[PME_UPPER] ? place : place - (int)count[PME_UPPER];
    pme_plot_changed(self);
}

/* Halfway to the next point, or from the last one to the one before. */
static void add_band_point(PmePlot *self) {
    PmeRules rules = self->rules;
    PmeBoundary boundary = self->scene.selected_boundary;
    guint index = MIN((guint)self->scene.selected_point + 1, rules.band.count[boundary] - 1);
    const PmePoint *next = &rules.band.point[boundary][index];
    if (index == 0 || !pme_band_insert(&rules.band, boundary, index,
                                       (PmePoint){(next[-1].x + next->x) / 2, (next[-1].y + next->y) / 2})) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }
    self->scene.selected_point = (int)index;
    pme_plot_edit(self, &rules);
}

static void delete_selected(PmePlot *self) {
    PmeRules rules = self->rules;
    const PmeScene *scene = &self->scene;
    if (scene->selected >= 0 && scene->selected < PME_WINDOWS)
        rules.window[scene->selected].exists = FALSE;
    else if (scene->selected_point < 0 ||
             !pme_band_remove(&rules.band, scene->selected_boundary, (guint)scene->selected_point))
        return;
    pme_plot_edit(self, &rules);
}

static gboolean on_editing_key(PmePlot *self, guint key) {
    if (!self->editable || self->scene.rules == NULL)
        return FALSE;
    if (key >= GDK_KEY_1 && key <= GDK_KEY_9)
        pme_plot_select(self, (int)(key - GDK_KEY_1));
    else if (key >= GDK_KEY_KP_1 && key <= GDK_KEY_KP_9)
        pme_plot_select(self, (int)(key - GDK_KEY_KP_1));
    else if (key == GDK_KEY_Insert || key == GDK_KEY_n)
        (self->scene.selected_point >= 0 ? add_band_point : pme_plot_add_window)(self);
    else if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace)
        delete_selected(self);
    else if (key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up)
        step_band_point(self, key == GDK_KEY_Page_Down ? 1 : -1);
    else
        return FALSE;
    return TRUE;
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state, PmePlot *self) {
    PmeFrame frame = pme_plot_frame(self);
    double zoom = key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add ? 1 / KEY_ZOOM
                  : key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract                 ? KEY_ZOOM
                                                                                       : 0;
    if (key == GDK_KEY_Escape && self->drag != PME_DRAG_NONE)
        pme_plot_cancel_drag(self);
    else if (self->drag != PME_DRAG_NONE)
        return GDK_EVENT_PROPAGATE;
    else if (key == GDK_KEY_Escape)
        pme_plot_select(self, PME_SELECTED_NONE);
    else if (key >= GDK_KEY_Left && key <= GDK_KEY_Down)
        on_arrow(self, (key == GDK_KEY_Right) - (key == GDK_KEY_Left), (key == GDK_KEY_Down) - (key == GDK_KEY_Up),
                 state);
    else if (zoom != 0)
        pme_plot_zoom(self, (frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2, zoom, zoom);
    else if (key == GDK_KEY_0 || key == GDK_KEY_Home)
        pme_plot_fit(self);
    else
        return !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && on_editing_key(self, key);
    return GDK_EVENT_STOP;
}

void pme_plot_add_keys(PmePlot *plot) {
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), plot);
    gtk_widget_add_controller(GTK_WIDGET(plot), keys);
}
