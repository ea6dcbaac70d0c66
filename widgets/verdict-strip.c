#include "widgets/verdict-strip.h"

#include "widgets/controls.h"
#include "widgets/plot.h"

#define CELL 20

struct _PmeVerdictStrip {
    GtkDrawingArea parent;
    GByteArray *verdicts;
    int selected;
};

G_DEFINE_FINAL_TYPE(PmeVerdictStrip, pme_verdict_strip, GTK_TYPE_DRAWING_AREA)

static int first_shown(PmeVerdictStrip *self) {
    int newest_fit = MAX(0, (int)self->verdicts->len - gtk_widget_get_width(GTK_WIDGET(self)) / CELL);
    return self->selected >= 0 ? MIN(newest_fit, self->selected) : newest_fit;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused) {
    PmeVerdictStrip *self = PME_VERDICT_STRIP(area);
    const PmeCanvas canvas = {.cr = cr, .palette = pme_screen_palette()};
    for (int i = first_shown(self), left = 0; i < (int)self->verdicts->len && left + CELL <= width; i++, left += CELL) {
        PmeVerdict verdict = self->verdicts->data[i];
        PmeColour colour = verdict == PME_VERDICT_OK    ? canvas.palette->ok
                           : verdict == PME_VERDICT_NOK ? canvas.palette->nok
                                                        : canvas.palette->ink;
        cairo_rectangle(cr, left + 1, 1, CELL - 2, height - 2);
        pme_canvas_colour(&canvas, colour, verdict == PME_VERDICT_NOK ? 1 : 0.16);
        cairo_fill_preserve(cr);
        pme_canvas_colour(&canvas, canvas.palette->ink, i == self->selected);
        pme_canvas_stroke(&canvas, 2, 0);
        pme_canvas_colour(&canvas, verdict == PME_VERDICT_NOK ? canvas.palette->paper : colour, 1);
        if (verdict != PME_VERDICT_NONE)
            pme_canvas_verdict_mark(&canvas, left + CELL / 2.0, height / 2.0, 5, verdict == PME_VERDICT_OK);
    }
}

static gboolean pick(PmeVerdictStrip *self, int index) {
    if (index >= 0 && index < (int)self->verdicts->len)
        g_signal_emit_by_name(self, "picked", (guint)index);
    return GDK_EVENT_STOP;
}

static void on_pressed(GtkGestureClick *click, int presses, double x, double y, PmeVerdictStrip *self) {
    gtk_widget_grab_focus(GTK_WIDGET(self));
    pick(self, first_shown(self) + (int)x / CELL);
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state,
                       PmeVerdictStrip *self) {
    return (key == GDK_KEY_Left || key == GDK_KEY_Right) &&
           pick(self,
                (self->selected >= 0 ? self->selected : (int)self->verdicts->len) + (key == GDK_KEY_Left ? -1 : 1));
}

void pme_verdict_strip_show(PmeVerdictStrip *strip, GByteArray *verdicts, int selected) {
    g_byte_array_unref(strip->verdicts);
    strip->verdicts = g_byte_array_ref(verdicts);
    strip->selected = selected;
    pme_widget_describe(strip, selected >= 0 ? g_strdup_printf(_("Part %d of %u: %s"), selected + 1, verdicts->len,
                                                               pme_verdict_title(verdicts->data[selected]))
                                             : g_strdup(""));
    gtk_widget_queue_draw(GTK_WIDGET(strip));
}

static void pme_verdict_strip_finalize(GObject *object) {
    g_byte_array_unref(PME_VERDICT_STRIP(object)->verdicts);
    G_OBJECT_CLASS(pme_verdict_strip_parent_class)->finalize(object);
}

static void pme_verdict_strip_class_init(PmeVerdictStripClass *class) {
    G_OBJECT_CLASS(class)->finalize = pme_verdict_strip_finalize;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "plot");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("picked", PME_TYPE_VERDICT_STRIP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void pme_verdict_strip_init(PmeVerdictStrip *self) {
    GtkGesture *click = gtk_gesture_click_new();
    GtkEventController *keys = gtk_event_controller_key_new();
    self->verdicts = g_byte_array_new();
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    pme_widget_set_name(self, _("Recent parts"));
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self), 24);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}
