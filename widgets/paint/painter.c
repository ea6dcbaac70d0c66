#include "widgets/paint/painter.h"

void pme_painter_clear(PmePainter *painter) {
    g_clear_pointer(&painter->backdrop, cairo_surface_destroy);
    g_clear_pointer(&painter->with_curve, cairo_surface_destroy);
    painter->backdrop_valid = FALSE;
}

static cairo_surface_t *new_layer(int width, int height, int scale) {
    cairo_surface_t *layer = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * scale, height * scale);
    cairo_surface_set_device_scale(layer, scale, scale);
    return layer;
}

static void paint_layer(cairo_t *cr, cairo_surface_t *below,
                        void (*paint)(const PmeCanvas *, const PmeFrame *, const PmeScene *), const PmeFrame *frame,
                        const PmePalette *palette, const PmeScene *scene) {
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, palette, PME_SCREEN_FONT);
    if (below != NULL)
        cairo_set_source_surface(cr, below, 0, 0);
    else
        pme_canvas_colour(&canvas, palette->paper, 1);
    cairo_paint(cr);
    paint(&canvas, frame, scene);
}

static void refresh(cairo_surface_t *layer, cairo_surface_t *below, const PmeFrame *frame, const PmePalette *palette,
                    const PmeScene *scene) {
    cairo_t *cr = cairo_create(layer);
    paint_layer(cr, below, below != NULL ? pme_paint_curve : pme_paint_backdrop, frame, palette, scene);
    cairo_destroy(cr);
}

void pme_painter_paint(PmePainter *painter, cairo_t *cr, int width, int height, int scale, const PmeBox *view,
                       const PmePalette *palette, const PmeScene *scene) {
    PmeFrame frame = pme_frame_within(width, height, PME_SCREEN_FONT, view);
    if (painter->backdrop == NULL || cairo_image_surface_get_width(painter->backdrop) != width * scale ||
        cairo_image_surface_get_height(painter->backdrop) != height * scale) {
        pme_painter_clear(painter);
        painter->backdrop = new_layer(width, height, scale);
        painter->with_curve = new_layer(width, height, scale);
    }
    gboolean backdrop_holds =
        painter->backdrop_valid && painter->palette == palette && pme_box_equal(&painter->view, view);
    if (!backdrop_holds)
        refresh(painter->backdrop, NULL, &frame, palette, scene);
    if (!backdrop_holds || !painter->curve_valid)
        refresh(painter->with_curve, painter->backdrop, &frame, palette, scene);
    *painter = (PmePainter){painter->backdrop, painter->with_curve, TRUE, TRUE, *view, palette};
    paint_layer(cr, painter->with_curve, pme_paint_judging, &frame, palette, scene);
}
