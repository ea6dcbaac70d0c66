/* The plot under the mouse: dragging, drawing, panning and zooming. */
#include "widgets/plot-private.h"

#include <math.h>

#define CLICK_SLACK 3
#define WHEEL_ZOOM 1.2

static PmeGrip grip_at(PmePlot *self, double x, double y) {
    PmeFrame frame = pme_plot_frame(self);
    return pme_grip_find(&self->scene, &frame, self->editable, x, y);
}

static gboolean can_draw(PmePlot *self) {
    return self->editable && self->scene.rules != NULL && !self->scene.over_time &&
           self->rules.method == PME_METHOD_WINDOWS && pme_rules_free_slot(&self->rules) >= 0;
}

static const char *cursor_for(PmePlot *self, const PmeGrip *grip) {
    if (self->draws && can_draw(self))
        return "crosshair";
    switch (grip->kind) {
    case PME_GRIP_NONE:
        return "default";
    case PME_GRIP_SIDE:
        return grip->part <= PME_RIGHT ? "ew-resize" : "ns-resize";
    case PME_GRIP_CORNER:
        return grip->part == PME_TOP_LEFT || grip->part == PME_BOTTOM_RIGHT ? "nwse-resize" : "nesw-resize";
    case PME_GRIP_LIMIT:
        return pme_limit_axis(grip->owner) == PME_X ? "ew-resize" : "ns-resize";
    case PME_GRIP_BAND_LINE:
        return "ns-resize";
    case PME_GRIP_CURSOR:
        return "ew-resize";
    default:
        return "move";
    }
}

static void on_motion(GtkEventControllerMotion *motion, double x, double y, PmePlot *self) {
    if (self->hovering && x == self->pointer[PME_X] && y == self->pointer[PME_Y])
        return;
    self->hovering = TRUE;
    self->pointer[PME_X] = x;
    self->pointer[PME_Y] = y;
    PmeGrip grip = self->drag == PME_DRAG_NONE ? grip_at(self, x, y) : self->grip;
    GdkCursor *shown = gtk_widget_get_cursor(GTK_WIDGET(self));
    if (shown == NULL || g_strcmp0(gdk_cursor_get_name(shown), cursor_for(self, &grip)) != 0)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), cursor_for(self, &grip));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(GtkEventControllerMotion *motion, PmePlot *self) {
    self->hovering = FALSE;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void pme_plot_zoom(PmePlot *plot, double x, double y, double x_factor, double y_factor) {
    PmeFrame frame = pme_plot_frame(plot);
    PmeBox view = plot->view;
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        double centre = pme_frame_value(&frame, axis, axis == PME_X ? x : y);
        double factor = axis == PME_X ? x_factor : y_factor;
        double span = pme_box_span(&view, axis) * factor;
        /* Beyond this, floats have no more digits to show. */
        if (span < MAX(1e-5 * fabs(centre), 1e-9) || span > 1e12)
            continue;
        view.min[axis] = centre + (view.min[axis] - centre) * factor;
        view.max[axis] = view.min[axis] + span;
    }
    plot->follows = FALSE;
    pme_plot_set_view(plot, &view);
}

/* Over an axis, the wheel zooms that axis alone. */
static gboolean on_scroll(GtkEventControllerScroll *scroll, double dx, double dy, PmePlot *self) {
    PmeFrame frame = pme_plot_frame(self);
    double factor = pow(WHEEL_ZOOM, CLAMP(dy, -2, 2));
    const double *at = self->pointer;
    if (self->drag == PME_DRAG_NONE)
        pme_plot_zoom(self, at[PME_X], at[PME_Y], at[PME_X] < frame.left ? 1 : factor,
                      at[PME_Y] > frame.bottom ? 1 : factor);
    return GDK_EVENT_STOP;
}

static void on_drag_begin(GtkGestureDrag *gesture, double x, double y, PmePlot *self) {
    gboolean primary = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) == GDK_BUTTON_PRIMARY;
    gboolean control =
        (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) & GDK_CONTROL_MASK) != 0;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->grip = primary ? grip_at(self, x, y) : (PmeGrip){PME_GRIP_NONE};
    self->drag = primary && (self->draws || control) && can_draw(self) ? PME_DRAG_DRAW
                 : self->grip.kind != PME_GRIP_NONE                    ? PME_DRAG_GRIP
                                                                       : PME_DRAG_PAN;
    self->moved = FALSE;
    self->rules_before = self->rules;
    self->view_before = self->view;
    self->selected_before = self->scene.selected;
    self->cursor_before = self->scene.cursor[self->grip.owner % 2];
    self->start[PME_X] = x;
    self->start[PME_Y] = y;
    if (self->drag != PME_DRAG_GRIP || self->grip.kind >= PME_GRIP_LIMIT)
        return;
    gboolean on_band = self->grip.kind >= PME_GRIP_BAND_POINT;
    self->scene.selected = on_band ? PME_SELECTED_BAND : (int)self->grip.owner;
    self->scene.selected_boundary = on_band ? self->grip.owner : PME_UPPER;
    self->scene.selected_point = self->grip.kind == PME_GRIP_BAND_POINT ? (int)self->grip.part : -1;
    pme_plot_changed(self);
}

static void draw_window(PmePlot *self, const PmeFrame *frame, double dx, double dy) {
    PmeBox box = pme_box_empty();
    for (guint end = 0; end < 2; end++)
        pme_box_add(&box, pme_frame_snap(frame, PME_X, pme_frame_value(frame, PME_X, self->start[PME_X] + end * dx)),
                    pme_frame_snap(frame, PME_Y, pme_frame_value(frame, PME_Y, self->start[PME_Y] + end * dy)));
    self->scene.selected = pme_rules_free_slot(&self->rules);
    self->rules.window[self->scene.selected] = pme_window_drawn(&box, self->judged ? self->scene.curve : NULL);
}

static void pan(PmePlot *self, const PmeFrame *frame, double dx, double dy) {
    PmeBox view = self->view_before;
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        double shift = (axis == PME_X ? -dx : dy) * pme_frame_resolution(frame, axis);
        view.min[axis] += shift;
        view.max[axis] += shift;
    }
    self->follows = FALSE;
    pme_plot_set_view(self, &view);
}

static void on_drag_update(GtkGestureDrag *gesture, double dx, double dy, PmePlot *self) {
    PmeFrame frame = pme_plot_frame(self);
    self->moved = self->moved || hypot(dx, dy) > CLICK_SLACK;
    if (!self->moved || self->drag == PME_DRAG_NONE)
        return;
    if (self->drag == PME_DRAG_PAN) {
        pan(self, &frame, dx, dy);
        return;
    }
    /* Shift keeps a drag on one axis. */
    gboolean straight =
        (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) & GDK_SHIFT_MASK) != 0;
    PmeRules last_good = self->rules;
    self->rules = self->rules_before;
    if (self->drag == PME_DRAG_DRAW)
        draw_window(self, &frame, dx, dy);
    else if (self->grip.kind == PME_GRIP_CURSOR)
        self->scene.cursor[self->grip.owner] = self->cursor_before + dx * pme_frame_resolution(&frame, PME_X);
    else
        pme_grip_move(&self->grip, &frame, straight && fabs(dy) > fabs(dx) ? 0 : dx,
                      straight && fabs(dx) >= fabs(dy) ? 0 : dy, &self->rules);
    if (self->scene.rules != NULL && !pme_rules_check(&self->rules, NULL) && pme_rules_check(&last_good, NULL))
        self->rules = last_good;
    pme_plot_changed(self);
}

void pme_plot_cancel_drag(PmePlot *plot) {
    if (pme_plot_is_dragging(plot))
        plot->rules = plot->rules_before;
    plot->drag = PME_DRAG_NONE;
    pme_plot_changed(plot);
}

static void on_drag_end(GtkGestureDrag *gesture, double dx, double dy, PmePlot *self) {
    PmeDrag drag = self->drag;
    PmeFrame frame = pme_plot_frame(self);
    PmeRules rules = self->rules;
    self->drag = PME_DRAG_NONE;
    gboolean toggles = drag == PME_DRAG_GRIP && !self->moved && self->grip.kind == PME_GRIP_SIDE &&
                       self->selected_before == (int)self->grip.owner && self->grip.owner < PME_WINDOWS;
    if (toggles)
        pme_grip_cycle_side(&self->grip, &rules);
    if (drag == PME_DRAG_DRAW && self->moved)
        g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "draw", g_variant_new_boolean(FALSE));
    if (toggles ||
        (self->moved && (drag == PME_DRAG_DRAW || (drag == PME_DRAG_GRIP && self->grip.kind != PME_GRIP_CURSOR)))) {
        pme_plot_edit(self, &rules);
    } else if (drag == PME_DRAG_PAN && !self->moved) {
        pme_plot_select(self, PME_SELECTED_NONE);
        g_signal_emit_by_name(self, "picked", pme_frame_value(&frame, PME_X, self->start[PME_X]),
                              pme_frame_value(&frame, PME_Y, self->start[PME_Y]));
    } else {
        pme_plot_changed(self);
    }
}

/* A double click adds a point to the band, or fits the view. */
static void on_pressed(GtkGestureClick *click, int presses, double x, double y, PmePlot *self) {
    PmeGrip grip = grip_at(self, x, y);
    PmeFrame frame = pme_plot_frame(self);
    PmeRules rules = self->rules;
    if (presses != 2 || (grip.kind != PME_GRIP_NONE && grip.kind != PME_GRIP_BAND_LINE))
        return;
    self->drag = PME_DRAG_NONE;
    if (grip.kind == PME_GRIP_NONE) {
        pme_plot_fit(self);
        return;
    }
    const PmePoint *next = &rules.band.point[grip.owner][grip.part];
    float place = CLAMP(pme_frame_snap(&frame, PME_X, pme_frame_value(&frame, PME_X, x)), next[-1].x, next->x);
    if (!pme_band_insert(&rules.band, grip.owner, grip.part,
                         (PmePoint){place, pme_band_level(&rules.band, grip.owner, place)})) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }
    self->scene.selected_point = (int)grip.part;
    pme_plot_edit(self, &rules);
}

void pme_plot_add_input(PmePlot *plot) {
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *scroll = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), plot);
    g_signal_connect(motion, "leave", G_CALLBACK(on_leave), plot);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), plot);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), plot);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), plot);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), plot);
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), plot);
    gtk_widget_add_controller(GTK_WIDGET(plot), motion);
    gtk_widget_add_controller(GTK_WIDGET(plot), scroll);
    /* The one added last is asked first, and a double click must be able to undo the drag's start. */
    gtk_widget_add_controller(GTK_WIDGET(plot), GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(GTK_WIDGET(plot), GTK_EVENT_CONTROLLER(drag));
}
