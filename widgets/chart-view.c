#include "widgets/chart-view.h"

#include "widgets/plot.h"

#define FONT_SIZE 12

struct _PmeChartView {
    GtkDrawingArea parent;
    PmeChart chart;
};

G_DEFINE_FINAL_TYPE(PmeChartView, pme_chart_view, GTK_TYPE_DRAWING_AREA)

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, pme_screen_palette(), FONT_SIZE);
    pme_paint_chart(&canvas, width, height, &PME_CHART_VIEW(area)->chart);
}

static void on_released(GtkGestureClick *click, int presses, double x, double y, PmeChartView *self) {
    gint64 id = pme_chart_process_at(&self->chart, gtk_widget_get_width(GTK_WIDGET(self)), FONT_SIZE, x);
    if (id != 0)
        g_signal_emit_by_name(self, "picked", id);
}

void pme_chart_view_show(PmeChartView *view, const PmeChart *chart) {
    view->chart = *chart;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(view),
                                    chart->kind >= PME_CHART_MEANS && chart->series != NULL ? "pointer" : "default");
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

static void pme_chart_view_class_init(PmeChartViewClass *class) {
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("picked", PME_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT64);
}

static void pme_chart_view_init(PmeChartView *self) {
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect(click, "released", G_CALLBACK(on_released), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
}
