/* A strip chart with zoom, pan and two cursors. It follows the newest values until it is paused or panned.
 *
 * Signal: paused ()   the user has panned, so it follows no more
 */
#pragma once

#include "widgets/paint/strip.h"

#include <gtk/gtk.h>

#define PME_TYPE_STRIP_VIEW (pme_strip_view_get_type())
G_DECLARE_FINAL_TYPE(PmeStripView, pme_strip_view, PME, STRIP_VIEW, GtkDrawingArea)

/* The caller sets the strip and the choices, and then calls pme_strip_view_update(). */
PmeStripScene *pme_strip_view_scene(PmeStripView *view);
/* With `follows`, moves on to the newest values. */
void pme_strip_view_update(PmeStripView *view, gboolean follows);
void pme_strip_view_fit(PmeStripView *view);
