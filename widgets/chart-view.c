#include "widgets/chart-view.h"

#include "engine/number.h"
#include "widgets/controls.h"
#include "widgets/paint/summary.h"
#include "widgets/plot.h"

#define FONT_SIZE 12

struct _PmeChartView {
    GtkDrawingArea parent;
    PmeChart chart;
    int part; /* the place in the series that the keys have reached, or -1 */
};

G_DEFINE_FINAL_TYPE(PmeChartView, pme_chart_view, GTK_TYPE_DRAWING_AREA)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
    PmeChartView *self = PME_CHART_VIEW(area);
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, pme_screen_palette(), FONT_SIZE);
    pme_paint_chart(&canvas, width, height, &self->chart);
    if (self->part < 0 || !gtk_widget_has_focus(GTK_WIDGET(self)))
        return;
    double x = pme_chart_place_of(&self->chart, width, FONT_SIZE, (guint)self->part);
    pme_canvas_colour(&canvas, canvas.palette->extra, 1);
    pme_canvas_line(&canvas, x, 0, x, height);
    pme_canvas_stroke(&canvas, 1.5, 0);
}

static int count_parts(const PmeChart *chart) {
    gboolean has_parts = chart->kind >= PME_CHART_MEANS && chart->series != NULL && chart->statistics.n > 0;
    return has_parts ? (int)(chart->statistics.n - chart->statistics.n % chart->statistics.subgroup) : 0;
}

static gboolean on_key(PmeChartView *self, guint key) {
    const PmeSeries *series = self->chart.series;
    int count = count_parts(&self->chart);
    if (self->part >= 0 && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)) {
        g_signal_emit_by_name(self, "picked", g_array_index(series->ids, gint64, self->part));
        return GDK_EVENT_STOP;
    }
    if (count == 0 || (key != GDK_KEY_Left && key != GDK_KEY_Right))
        return GDK_EVENT_PROPAGATE;
    self->part = self->part < 0 ? count - 1 : CLAMP(self->part + (key == GDK_KEY_Left ? -1 : 1), 0, count - 1);
    g_autofree char *value = pme_quantity_show(g_array_index(series->values, double, self->part), -1, series->unit);
    pme_widget_describe(self, g_strdup_printf(_("Part %d of %u: %s"), self->part + 1, (guint)count, value));
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return GDK_EVENT_STOP;
}

static void on_released(GtkGestureClick *click, int presses, double x, double y, PmeChartView *self) {
    gint64 id = pme_chart_process_at(&self->chart, gtk_widget_get_width(GTK_WIDGET(self)), FONT_SIZE, x);
    if (id != 0)
        g_signal_emit_by_name(self, "picked", id);
}

void pme_chart_view_show(PmeChartView *view, const PmeChart *chart) {
    const char *const names[PME_CHARTS] = {_("Yield over time"), _("Causes of failure"), _("Histogram"),
                                           _("Control chart of the values"), _("Control chart of the ranges")};
    view->chart = *chart;
    view->part = MIN(view->part, count_parts(chart) - 1);
    pme_widget_set_name(view, names[chart->kind]);
    pme_widget_describe(view, pme_chart_summary(chart));
    gtk_widget_set_cursor_from_name(GTK_WIDGET(view),
                                    chart->kind >= PME_CHART_MEANS && chart->series != NULL ? "pointer" : "default");
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void pme_chart_view_class_init(PmeChartViewClass *class) {
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "plot");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("picked", PME_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT64);
}

static void pme_chart_view_init(PmeChartView *self) {
    GtkGesture *click = gtk_gesture_click_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    self->part = -1;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    g_signal_connect(click, "released", G_CALLBACK(on_released), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
}
