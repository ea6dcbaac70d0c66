#include "widgets/strip-view.h"

#include "widgets/controls.h"
#include "widgets/paint/painter.h"
#include "widgets/paint/summary.h"
#include "widgets/plot.h"

#include <math.h>

#define FIRST_SPAN 10.0
#define SHORTEST_SPAN 0.002
#define LONGEST_SPAN 1e7
#define ZOOM 1.25
#define CURSOR_REACH 8

struct _PmeStripView {
    GtkDrawingArea parent;
    PmeStripScene scene;
    gboolean follows;
    double pointer;
    int dragged_cursor;
    double from_before;
};

G_DEFINE_FINAL_TYPE(PmeStripView, pme_strip_view, GTK_TYPE_DRAWING_AREA)

PmeStripScene *pme_strip_view_scene(PmeStripView *view) {
    return &view->scene;
}

static void move_to(PmeStripView *self, double from, double span) {
    self->scene.from = from;
    self->scene.to = from + span;
    for (guint i = 0; i < 2; i++)
        if (!self->scene.has_cursors || self->scene.cursor[i] < from || self->scene.cursor[i] > from + span)
            self->scene.cursor[i] = from + span * (i + 1) / 3;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void pme_strip_view_update(PmeStripView *view, gboolean follows) {
    double span = view->scene.to - view->scene.from;
    double first = 0;
    double last = 0;
    view->follows = follows;
    gboolean moves = follows && view->scene.strip != NULL && pme_strip_span(view->scene.strip, &first, &last);
    move_to(view, moves ? MAX(last - span, first) : view->scene.from, span);
}

void pme_strip_view_fit(PmeStripView *view) {
    double first = 0;
    double last = 0;
    if (view->scene.strip != NULL && pme_strip_span(view->scene.strip, &first, &last))
        move_to(view, first, MAX(last - first, SHORTEST_SPAN));
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, pme_screen_palette(), PME_SCREEN_FONT);
    pme_canvas_colour(&canvas, canvas.palette->paper, 1);
    cairo_paint(cr);
    if (PME_STRIP_VIEW(area)->scene.strip != NULL)
        pme_paint_strip(&canvas, width, height, &PME_STRIP_VIEW(area)->scene);
}

static PmeFrame frame_of(PmeStripView *self) {
    return pme_strip_frame(&self->scene, gtk_widget_get_width(GTK_WIDGET(self)), PME_SCREEN_FONT);
}

static void zoom(PmeStripView *self, double around, double factor) {
    double before = self->scene.to - self->scene.from;
    double span = CLAMP(before * factor, SHORTEST_SPAN, LONGEST_SPAN);
    move_to(self, around - (around - self->scene.from) * span / before, span);
    pme_strip_view_update(self, self->follows);
}

static void pan_to(PmeStripView *self, double from) {
    self->follows = FALSE;
    move_to(self, from, self->scene.to - self->scene.from);
    g_signal_emit_by_name(self, "paused");
}

static gboolean on_scroll(PmeStripView *self, double dx, double dy) {
    PmeFrame frame = frame_of(self);
    zoom(self, pme_frame_value(&frame, PME_X, self->pointer), pow(ZOOM, dy));
    return TRUE;
}

static void on_motion(PmeStripView *self, double x, double y) {
    self->pointer = x;
}

static void on_drag_begin(PmeStripView *self, double x, double y) {
    PmeFrame frame = frame_of(self);
    self->dragged_cursor = -1;
    for (int i = 0; i < 2 && self->scene.has_cursors; i++)
        self->dragged_cursor =
            fabs(pme_frame_x(&frame, self->scene.cursor[i]) - x) < CURSOR_REACH ? i : self->dragged_cursor;
    self->from_before = self->dragged_cursor >= 0 ? self->scene.cursor[self->dragged_cursor] : self->scene.from;
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag(PmeStripView *self, double dx, double dy) {
    PmeFrame frame = frame_of(self);
    double moved = dx * pme_frame_resolution(&frame, PME_X);
    if (self->dragged_cursor >= 0)
        self->scene.cursor[self->dragged_cursor] = CLAMP(self->from_before + moved, self->scene.from, self->scene.to);
    if (dx != 0)
        pan_to(self, self->dragged_cursor >= 0 ? self->scene.from : self->from_before - moved);
}

/* Only when asked for: a running chart would keep a screen reader talking. */
static void describe(PmeStripView *self) {
    pme_widget_describe(self, pme_strip_summary(&self->scene));
}

static gboolean on_key(PmeStripView *self, guint key, guint code, GdkModifierType modifiers) {
    double span = self->scene.to - self->scene.from;
    double step = key == GDK_KEY_Left ? -span : key == GDK_KEY_Right ? span : 0;
    if (step != 0 && (modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))) {
        self->scene.cursor[(modifiers & GDK_SHIFT_MASK) == 0] += step / 200;
        pan_to(self, self->scene.from);
    } else if (step != 0) {
        pan_to(self, self->scene.from + step / 10);
    } else if (key == GDK_KEY_plus || key == GDK_KEY_minus) {
        zoom(self, self->scene.from + span / 2, key == GDK_KEY_plus ? 1 / ZOOM : ZOOM);
    } else if (key == GDK_KEY_Home) {
        pme_strip_view_fit(self);
        pan_to(self, self->scene.from);
    } else {
        return FALSE;
    }
    describe(self);
    return TRUE;
}

static void pme_strip_view_class_init(PmeStripViewClass *class) {
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "plot");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("paused", PME_TYPE_STRIP_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void add_controller(PmeStripView *self, gpointer controller, const char *signal, GCallback handler) {
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
}

static void pme_strip_view_init(PmeStripView *self) {
    GtkGesture *drag = gtk_gesture_drag_new();
    self->scene = (PmeStripScene){.across = -1, .to = FIRST_SPAN};
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    pme_widget_set_name(self, _("Strip chart"));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag), self);
    add_controller(self, drag, "drag-begin", G_CALLBACK(on_drag_begin));
    add_controller(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
                   G_CALLBACK(on_scroll));
    add_controller(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    add_controller(self, gtk_event_controller_focus_new(), "enter", G_CALLBACK(describe));
    add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
}
