/* Judges a stretch of a curve against one window that is already in its place. */
#pragma once

#include "engine/result.h"

/* Looks at the points from `from` up to, but not including, `to`. */
void pme_assess(const PmeWindow *window, const PmeCurve *curve, guint from, guint to, PmeWindowResult *result);

/* Curve assessment alone, for a pass from `first` up to `next`: the detail bits of its faults, and the point to blame.
 */
guint pme_assess_sides(const PmeWindow *window, const PmeCurve *curve, guint from, guint first, guint next, guint to,
                       int *offence);

/* Whether the step to point `index` comes from an entry side onto or over a threshold's line.
 * If so, `at` is where, and `missed` is the side on which that lies beyond the threshold. */
gboolean pme_threshold_crossed(const PmeWindow *window, const PmeCurve *curve, guint index, PmePoint *at,
                               PmeSide *missed);

/* Lets the curve enter and leave the window by the sides that it takes. FALSE if it has no point inside. */
gboolean pme_window_allow_curve(PmeWindow *window, const PmeCurve *curve);
