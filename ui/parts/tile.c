#include "ui/parts/tile.h"

#include "engine/number.h"
#include "engine/shown.h"
#include "engine/status.h"
#include "engine/study.h"
#include "ui/dialogs/ask.h"
#include "widgets/plot.h"

#define UPDATE_DELAY_MS 250
#define MARGIN 10

struct _PmeTile {
    GtkBox parent;
    GtkLabel *name;
    GtkLabel *verdict;
    GtkLabel *yield;
    GtkBox *head;
    GtkDrawingArea *picture;
    GtkLabel *state;

    PmeDevice *device;
    PmeShown *shown;
    guint timer;
};

G_DEFINE_FINAL_TYPE(PmeTile, pme_tile, GTK_TYPE_BOX)

PmeDevice *pme_tile_device(PmeTile *tile) {
    return tile->device;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    const PmeShown *shown = PME_TILE(data)->shown;
    if (shown == NULL)
        return;
    PmeScene scene = pme_scene_of(shown);
    PmeBox bounds = pme_scene_bounds(&scene);
    PmeFrame frame = {MARGIN, 0, width - MARGIN, height, pme_view_around(&bounds)};
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, pme_screen_palette(), 9);
    pme_paint_curve(&canvas, &frame, &scene);
    pme_frame_clip(&canvas, &frame);
    if (scene.rules != NULL)
        pme_paint_limits(&canvas, &frame, &scene);
}

static void show_state(PmeTile *self) {
    PmeDevice *device = self->device;
    const PmeTally *tally = &device->tally;
    g_autofree char *faults = pme_device_faults(device);
    gboolean lost = pme_session_state(device->session) == PME_SESSION_LOST;
    g_autoptr(GString) text =
        g_string_new(lost                            ? pme_session_message(device->session)
                     : !pme_device_is_online(device) ? _("Connecting…")
                     : *faults != '\0'               ? faults
                     : pme_session_live(device->session)->status & PME_PROCESS_RUNNING ? _("Running")
                     : pme_device_judges(device)                                       ? _("Waiting")
                                                                                       : _("Measuring"));
    if (!lost && pme_device_judges(device))
        g_string_append_printf(text, _(" · %u OK · %u NOK"), tally->ok, tally->nok);
    if (!lost && tally->missed + tally->incomplete > 0)
        g_string_append_printf(text, _(" · %u missed or incomplete"), tally->missed + tally->incomplete);
    if (pme_session_identity(device->session)->simulated)
        g_string_append_printf(text, " · %s", _("simulated"));
    pme_label_update(self->state, text->str);
    pme_widget_set_class(self->state, "error", lost || *faults != '\0');
}

static void update(PmeTile *self) {
    PmeDevice *device = self->device;
    PmeProcess *last = device->recent->len > 0 ? device->recent->pdata[device->recent->len - 1] : NULL;
    gboolean lost = pme_session_state(device->session) == PME_SESSION_LOST;
    PmeVerdict verdict = last != NULL && !lost ? last->result.verdict : PME_VERDICT_NONE;
    g_autofree char *name = pme_device_title(device);
    g_autofree char *yield = pme_yield_show(device->tally.ok, device->tally.nok);
    if (last != (self->shown != NULL ? self->shown->process : NULL)) {
        g_clear_pointer(&self->shown, pme_shown_free);
        self->shown = last != NULL ? pme_shown_new(last) : NULL;
        gtk_widget_queue_draw(GTK_WIDGET(self->picture));
    }
    PmeChannel channel = {0};
    gboolean measures = !lost && device->draft != NULL && !pme_device_judges(device);
    double value = measures ? pme_device_live_value(device, 0, &channel) : 0;
    g_autofree char *reading = pme_quantity_show(value, channel.decimals, channel.unit);
    pme_label_update(self->name, name);
    pme_label_update(self->yield, measures ? "" : yield);
    pme_label_update(self->verdict, lost ? _("Lost") : measures ? reading : pme_verdict_badge(verdict));
    pme_widget_set_verdict(self->head, verdict);
    pme_widget_set_class(self->head, "lost", lost);
    pme_widget_set_class(self->picture, "stale", lost);
    show_state(self);
}

static void on_timer(gpointer self) {
    PME_TILE(self)->timer = 0;
    update(self);
}

/* Many presses at ten strokes a second must not keep the window busy. */
static void update_soon(PmeTile *self) {
    if (self->timer == 0 && gtk_widget_get_mapped(GTK_WIDGET(self)))
        self->timer = g_timeout_add_once(UPDATE_DELAY_MS, on_timer, self);
}

static void pme_tile_dispose(GObject *object) {
    PmeTile *self = PME_TILE(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->shown, pme_shown_free);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_tile_parent_class)->dispose(object);
}

static void pme_tile_class_init(PmeTileClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_tile_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/tile.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeTile, name);
    gtk_widget_class_bind_template_child(widget_class, PmeTile, verdict);
    gtk_widget_class_bind_template_child(widget_class, PmeTile, yield);
    gtk_widget_class_bind_template_child(widget_class, PmeTile, head);
    gtk_widget_class_bind_template_child(widget_class, PmeTile, picture);
    gtk_widget_class_bind_template_child(widget_class, PmeTile, state);
    gtk_widget_class_bind_template_callback(widget_class, update);
}

static void pme_tile_init(PmeTile *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->picture, draw, self, NULL);
}

PmeTile *pme_tile_new(PmeDevice *device) {
    static const char *const SIGNALS[] = {"changed", "live", "process"};
    PmeTile *self = g_object_new(PME_TYPE_TILE, NULL);
    self->device = g_object_ref(device);
    for (gsize i = 0; i < G_N_ELEMENTS(SIGNALS); i++)
        g_signal_connect_object(device, SIGNALS[i], G_CALLBACK(update_soon), self, G_CONNECT_SWAPPED);
    return self;
}
