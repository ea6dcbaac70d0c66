/* A box around each run of points lets a search skip most of a curve. x may run backwards,
 * so nothing here assumes an order. */
#pragma once

#include "engine/window.h"

#define PME_BLOCK 16

/* A window, prepared for many curves. */
typedef struct {
    const PmeWindow *window;
    float low[PME_AXES]; /* no point beyond these is inside */
    float high[PME_AXES];
    gboolean rectangle;
} PmeProbe;

/* Gives the curve its boxes. Call it before the curve is shared. */
void pme_curve_add_blocks(PmeCurve *curve);
PmeProbe pme_probe_for(const PmeWindow *window);

/* The first point from `from` on that is inside, or outside, the window; else `to`. The curve must have boxes. */
guint pme_probe_first_inside(const PmeProbe *probe, const PmeCurve *curve, guint from, guint to);
guint pme_probe_first_outside(const PmeProbe *probe, const PmeCurve *curve, guint from, guint to);
/* Asks the memory for what a search will need at this point, or near it. */
void pme_probe_expect(const PmeCurve *curve, guint point);
