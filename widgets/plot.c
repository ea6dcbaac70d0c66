#include "engine/judge.h"
#include "widgets/controls.h"
#include "widgets/paint/summary.h"
#include "widgets/plot-private.h"

#define READ_OUT_REACH 24

G_DEFINE_FINAL_TYPE(PmePlot, pme_plot, GTK_TYPE_WIDGET)

const PmePalette *pme_screen_palette(void) {
    return adw_style_manager_get_dark(adw_style_manager_get_default()) ? &PME_DARK : &PME_LIGHT;
}

const PmeScene *pme_plot_scene(PmePlot *plot) {
    return &plot->scene;
}

PmeFrame pme_plot_frame(PmePlot *plot) {
    return pme_frame_within(gtk_widget_get_width(GTK_WIDGET(plot)), gtk_widget_get_height(GTK_WIDGET(plot)),
                            PME_SCREEN_FONT, &plot->view);
}

gboolean pme_plot_is_dragging(PmePlot *plot) {
    return plot->drag == PME_DRAG_GRIP || plot->drag == PME_DRAG_DRAW;
}

GActionGroup *pme_plot_actions(PmePlot *plot) {
    return G_ACTION_GROUP(plot->actions);
}

void pme_plot_set_view(PmePlot *plot, const PmeBox *view) {
    if (pme_box_equal(&plot->view, view))
        return;
    plot->view = *view;
    gtk_widget_queue_draw(GTK_WIDGET(plot));
    g_signal_emit_by_name(plot, "view-changed");
}

/* A view that jumps with every part is hard to read, so it moves only when it must. */
static void follow(PmePlot *plot, gboolean afresh) {
    if (!plot->follows || plot->drag != PME_DRAG_NONE)
        return;
    PmeBox bounds = pme_scene_bounds(&plot->scene);
    if (!plot->scene.over_time)
        pme_box_add_box(&bounds, &plot->picture_bounds);
    PmeBox view = pme_view_around(&bounds);
    gboolean growing = plot->scene.curve != NULL && !plot->judged;
    for (PmeAxis axis = PME_X; axis < PME_AXES && !afresh; axis++) {
        double room = pme_box_span(&bounds, axis) / 50;
        gboolean holds =
            bounds.min[axis] - room >= plot->view.min[axis] && bounds.max[axis] + room <= plot->view.max[axis];
        if (!holds || (!growing && pme_box_span(&view, axis) < 0.75 * pme_box_span(&plot->view, axis)))
            continue;
        view.min[axis] = plot->view.min[axis];
        view.max[axis] = plot->view.max[axis];
    }
    pme_plot_set_view(plot, &view);
}

void pme_plot_fit(PmePlot *plot) {
    plot->follows = TRUE;
    follow(plot, TRUE);
}

void pme_plot_changed(PmePlot *plot) {
    PmeScene *scene = &plot->scene;
    gboolean judges = plot->judged && scene->rules != NULL && scene->curve != NULL;
    if (judges)
        pme_judge(scene->rules, scene->curve, &plot->result);
    scene->result = judges ? &plot->result : NULL;
    gboolean by_band = scene->rules != NULL && scene->rules->method != PME_METHOD_WINDOWS;
    if (scene->rules == NULL || (scene->selected >= 0 && (scene->selected == PME_SELECTED_BAND
                                                              ? !by_band
                                                              : !scene->rules->window[scene->selected].exists ||
                                                                    (by_band && scene->selected < PME_WINDOWS))))
        scene->selected = PME_SELECTED_NONE;
    if (scene->selected != PME_SELECTED_BAND ||
        scene->selected_point >= (int)plot->rules.band.count[scene->selected_boundary])
        scene->selected_point = -1;
    /* A curve that is still being recorded would keep a screen reader talking. */
    if (plot->drag == PME_DRAG_NONE && (judges || !plot->editable || scene->curve == NULL))
        pme_widget_describe(plot, pme_scene_summary(scene));
    follow(plot, FALSE);
    gtk_widget_queue_draw(GTK_WIDGET(plot));
    g_signal_emit_by_name(plot, "changed");
}

void pme_plot_set_rules(PmePlot *plot, const PmeRules *rules) {
    /* The pointer keeps what it holds; its edit is laid over the new settings when it lets go. */
    if (pme_plot_is_dragging(plot))
        return;
    if (rules != NULL)
        plot->rules = *rules;
    plot->scene.rules = rules != NULL ? &plot->rules : NULL;
    pme_plot_changed(plot);
}

void pme_plot_edit(PmePlot *plot, const PmeRules *rules) {
    plot->rules = *rules;
    pme_plot_changed(plot);
    g_signal_emit_by_name(plot, "edited");
}

static gboolean replace_curve(const PmeCurve **held, PmeCurve *curve) {
    if (*held == curve)
        return FALSE;
    if (*held != NULL)
        pme_curve_unref((PmeCurve *)*held);
    *held = curve != NULL ? pme_curve_ref(curve) : NULL;
    return TRUE;
}

void pme_plot_set_curve(PmePlot *plot, PmeCurve *curve, gboolean judged) {
    if (!replace_curve(&plot->scene.curve, curve) && plot->judged == judged)
        return;
    plot->judged = judged;
    plot->painter.curve_valid = FALSE;
    pme_plot_changed(plot);
}

static void backdrop_changed(PmePlot *plot) {
    plot->painter.backdrop_valid = FALSE;
    follow(plot, FALSE);
    gtk_widget_queue_draw(GTK_WIDGET(plot));
}

static gboolean replace_curves(GPtrArray **held, GPtrArray *curves) {
    guint count = curves != NULL ? curves->len : 0;
    gboolean same = count == (*held != NULL ? (*held)->len : 0);
    for (guint i = 0; same && i < count; i++)
        same = (*held)->pdata[i] == curves->pdata[i];
    g_clear_pointer(held, g_ptr_array_unref);
    *held = curves != NULL ? g_ptr_array_ref(curves) : NULL;
    return !same;
}

void pme_plot_set_crowd(PmePlot *plot, GPtrArray *behind, GPtrArray *failed, GPtrArray *marked) {
    if (replace_curves(&plot->scene.behind, behind) | replace_curves(&plot->scene.failed, failed) |
        replace_curves(&plot->scene.marked, marked))
        backdrop_changed(plot);
}

void pme_plot_set_reference(PmePlot *plot, PmeCurve *curve) {
    if (replace_curve(&plot->scene.reference, curve))
        backdrop_changed(plot);
}

void pme_plot_set_picture(PmePlot *plot, cairo_surface_t *picture, const PmeBox *view, const PmeBox *bounds) {
    cairo_surface_t *replaced = plot->scene.picture;
    plot->scene.picture = cairo_surface_reference(picture);
    cairo_surface_destroy(replaced);
    if (view != NULL)
        plot->scene.picture_view = *view;
    plot->picture_bounds = bounds != NULL ? *bounds : pme_box_empty();
    backdrop_changed(plot);
}

void pme_plot_set_axes(PmePlot *plot, const char *const name[PME_AXES], const char *const unit[PME_AXES]) {
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        if (g_strcmp0(plot->scene.name[axis], name[axis]) == 0 && g_strcmp0(plot->scene.unit[axis], unit[axis]) == 0)
            continue;
        plot->scene.name[axis] = g_intern_string(name[axis]);
        plot->scene.unit[axis] = g_intern_string(unit[axis]);
        backdrop_changed(plot);
    }
}

void pme_plot_set_editable(PmePlot *plot, gboolean editable) {
    if (plot->editable == editable)
        return;
    plot->editable = editable;
    if (!editable)
        pme_plot_select(plot, PME_SELECTED_NONE);
}

void pme_plot_select(PmePlot *plot, int selected) {
    if (plot->scene.selected == selected)
        return;
    plot->scene.selected = selected;
    pme_plot_changed(plot);
}

static void paint_read_out(PmePlot *self, cairo_t *cr) {
    PmeFrame frame = pme_plot_frame(self);
    const PmeCurve *curve = self->scene.curve;
    const float *values = curve != NULL ? pme_scene_abscissa(&self->scene, curve) : NULL;
    double at[PME_AXES] = {pme_frame_value(&frame, PME_X, self->pointer[PME_X]),
                           pme_frame_value(&frame, PME_Y, self->pointer[PME_Y])};
    double nearest = READ_OUT_REACH * READ_OUT_REACH;
    int point = -1;
    for (guint i = 0; values != NULL && self->drag == PME_DRAG_NONE && i < curve->length; i++) {
        double dx = pme_frame_x(&frame, values[i]) - self->pointer[PME_X];
        double dy = pme_frame_y(&frame, curve->y[i]) - self->pointer[PME_Y];
        point = dx * dx + dy * dy < nearest ? (int)i : point;
        nearest = MIN(nearest, dx * dx + dy * dy);
    }
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, pme_screen_palette(), PME_SCREEN_FONT);
    pme_canvas_colour(&canvas, canvas.palette->ink, point >= 0 ? 1 : 0.65);
    if (point >= 0) {
        at[PME_X] = values[point];
        at[PME_Y] = curve->y[point];
        cairo_arc(cr, pme_frame_x(&frame, at[PME_X]), pme_frame_y(&frame, at[PME_Y]), 5, 0, 2 * G_PI);
        pme_canvas_stroke(&canvas, 1.5, 0);
    }
    g_autofree char *x = pme_scene_show(&self->scene, PME_X, at[PME_X]);
    g_autofree char *y = pme_scene_show(&self->scene, PME_Y, at[PME_Y]);
    g_autofree char *text = point >= 0 ? g_strdup_printf(_("Point %d of %u:   %s   %s"), point + 1, curve->length, x, y)
                                       : g_strdup_printf("%s   %s", x, y);
    pme_canvas_text(&canvas, frame.right, frame.top - PME_SCREEN_FONT * 0.45, 1, 1, text);
}

static void pme_plot_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
    PmePlot *self = PME_PLOT(widget);
    int width = gtk_widget_get_width(widget);
    int height = gtk_widget_get_height(widget);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height));
    pme_painter_paint(&self->painter, cr, width, height, gtk_widget_get_scale_factor(widget), &self->view,
                      pme_screen_palette(), &self->scene);
    if (self->hovering)
        paint_read_out(self, cr);
    cairo_destroy(cr);
}

static void pme_plot_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    g_signal_emit_by_name(widget, "view-changed");
}

static void on_fit(GSimpleAction *action, GVariant *unused, gpointer self) {
    pme_plot_fit(self);
}

static void on_switch(GSimpleAction *action, GVariant *state, gpointer data) {
    PmePlot *self = data;
    const char *name = g_action_get_name(G_ACTION(action));
    gboolean on = g_variant_get_boolean(state);
    g_simple_action_set_state(action, state);
    if (g_str_equal(name, "draw"))
        self->draws = on;
    if (g_str_equal(name, "points"))
        self->scene.shows_points = on;
    if (g_str_equal(name, "cursors"))
        self->scene.has_cursors = on;
    if (g_str_equal(name, "over-time"))
        self->scene.over_time = on;
    if (g_str_equal(name, "over-time"))
        pme_plot_fit(self);
    for (guint i = 0; i < 2 && (g_str_equal(name, "cursors") || g_str_equal(name, "over-time")); i++)
        self->scene.cursor[i] = self->view.min[PME_X] + pme_box_span(&self->view, PME_X) * (i + 1) / 3;
    backdrop_changed(self);
}

static void pme_plot_finalize(GObject *object) {
    PmePlot *self = PME_PLOT(object);
    replace_curve(&self->scene.curve, NULL);
    replace_curve(&self->scene.reference, NULL);
    replace_curves(&self->scene.behind, NULL);
    replace_curves(&self->scene.failed, NULL);
    replace_curves(&self->scene.marked, NULL);
    cairo_surface_destroy(self->scene.picture);
    pme_painter_clear(&self->painter);
    g_object_unref(self->actions);
    G_OBJECT_CLASS(pme_plot_parent_class)->finalize(object);
}

static void pme_plot_class_init(PmePlotClass *class) {
    static const char *const PLAIN[] = {"changed", "edited", "view-changed"};
    G_OBJECT_CLASS(class)->finalize = pme_plot_finalize;
    GTK_WIDGET_CLASS(class)->snapshot = pme_plot_snapshot;
    GTK_WIDGET_CLASS(class)->size_allocate = pme_plot_size_allocate;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "plot");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    for (gsize i = 0; i < G_N_ELEMENTS(PLAIN); i++)
        g_signal_new(PLAIN[i], PME_TYPE_PLOT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("picked", PME_TYPE_PLOT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2, G_TYPE_DOUBLE,
                 G_TYPE_DOUBLE);
}

static void pme_plot_init(PmePlot *self) {
    static const GActionEntry ACTIONS[] = {{"fit", on_fit},
                                           {"over-time", NULL, NULL, "false", on_switch},
                                           {"points", NULL, NULL, "false", on_switch},
                                           {"cursors", NULL, NULL, "false", on_switch},
                                           {"draw", NULL, NULL, "false", on_switch}};
    self->scene = PME_SCENE_INIT;
    self->picture_bounds = pme_box_empty();
    self->view = pme_view_around(&self->picture_bounds);
    self->follows = TRUE;
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_size_request(GTK_WIDGET(self), 240, 160);
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Plot"), -1);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    pme_plot_add_input(self);
    pme_plot_add_keys(self);
}
