/* Any number of curves for one picture, in constant memory: a few as lines, many as an overlay. */
#pragma once

#include "widgets/paint/overlay.h"
#include "widgets/paint/scene.h"

typedef struct {
    PmeScene scene;
    PmeBox view;
    guint count;
    guint left_out; /* for their units */

    PmeRules rules;
    PmeBox bounds;
    gboolean has_view;
    int width;
    int height;
    PmeOverlay *overlay;
} PmeCrowd;

/* Many curves make a picture of this size. They are read a second time only if one leaves the view of the first ones.
 * `params` gives the limits to draw, or is NULL. */
PmeCrowd *pme_crowd_gather(PmeCurveFeed feed, gpointer source, const PmeParams *params, int width, int height,
                           gboolean density, GError **error);
void pme_crowd_free(PmeCrowd *crowd);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeCrowd, pme_crowd_free)
