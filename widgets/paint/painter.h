/* Paints a scene frame after frame, and keeps the layers that have not changed as pictures. */
#pragma once

#include "widgets/paint/scene.h"

#define PME_SCREEN_FONT 13

/* Starts zeroed. */
typedef struct {
    cairo_surface_t *backdrop;
    cairo_surface_t *with_curve;
    gboolean backdrop_valid;
    gboolean curve_valid;
    PmeBox view;
    const PmePalette *palette;
} PmePainter;

void pme_painter_clear(PmePainter *painter);
/* Whoever changes the scene resets `backdrop_valid` or `curve_valid`. Size, view and palette are noticed here. */
void pme_painter_paint(PmePainter *painter, cairo_t *cr, int width, int height, int scale, const PmeBox *view,
                       const PmePalette *palette, const PmeScene *scene);
