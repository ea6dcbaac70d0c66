/* The latest verdicts in a row, the newest on the right.
 *
 * Signal: picked (guint)   a click, or an arrow key, has chosen this one
 */
#pragma once

#include "engine/result.h"

#include <gtk/gtk.h>

#define PME_TYPE_VERDICT_STRIP (pme_verdict_strip_get_type())
G_DECLARE_FINAL_TYPE(PmeVerdictStrip, pme_verdict_strip, PME, VERDICT_STRIP, GtkDrawingArea)

/* `verdicts` are PmeVerdict as bytes, oldest first. */
void pme_verdict_strip_show(PmeVerdictStrip *strip, GByteArray *verdicts, int selected);
