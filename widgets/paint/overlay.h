/* Many curves as hits counted on each pixel, OK and NOK apart. A single stray curve stays visible. */
#pragma once

#include "engine/what-if.h"
#include "widgets/paint/canvas.h"

typedef struct PmeOverlay PmeOverlay;

PmeOverlay *pme_overlay_new(int width, int height, const PmeBox *view);
void pme_overlay_free(PmeOverlay *overlay);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeOverlay, pme_overlay_free)

/* Counts the curves by their stored verdict, on all cores. */
void pme_overlay_add(PmeOverlay *overlay, const PmeWhatIfItem *items, guint count);
/* A picture with a clear background. As density, a pixel is the stronger the more curves pass through it. */
cairo_surface_t *pme_overlay_picture(const PmeOverlay *overlay, const PmePalette *palette, gboolean density);

/* The item whose curve passes nearest to a point, within `reach` of it on each axis; else -1. */
int pme_overlay_pick(const PmeWhatIfItem *items, guint count, PmePoint point, PmePoint reach);
