/* The manual does not say how a point lies in the curve memory. We assume x, y and t as floats,
 * try the other likely layouts, and believe none until the device's own figures confirm it. */
#pragma once

#include "engine/curve.h"

#define PME_POINT_SIZE 12
#define PME_LAYOUT_ASSUMED 0
#define PME_LAYOUT_NONE (-1)

typedef struct {
    double last[PME_AXES];      /* the device's last x and y */
    double increment[PME_AXES]; /* how far the last point may be from them */
    guint decimals[PME_AXES];   /* for layouts with integers */
} PmeLayoutFacts;

/* NULL unless the size is right, every value is finite and t never falls. */
PmeCurve *pme_layout_decode(int layout, const guint8 *bytes, gsize size, const guint decimals[PME_AXES]);

/* The curve in a layout whose last point agrees with the facts. `layout` is tried first, and is
 * set to the one that fits. NULL where none does, or two do that give different curves. */
PmeCurve *pme_layout_confirm(int *layout, const guint8 *bytes, gsize size, const PmeLayoutFacts *facts);

char *pme_layout_describe(int layout);
