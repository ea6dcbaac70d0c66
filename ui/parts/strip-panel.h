/* A strip chart with its tools, for live values and for recordings. */
#pragma once

#include "engine/process.h"
#include "engine/strip.h"

#include <adwaita.h>

#define PME_TYPE_STRIP_PANEL (pme_strip_panel_get_type())
G_DECLARE_FINAL_TYPE(PmeStripPanel, pme_strip_panel, PME, STRIP_PANEL, GtkBox)

/* The strip stays the caller's. With `live`, it grows, and the chart can be paused. */
void pme_strip_panel_show(PmeStripPanel *panel, const PmeStrip *strip, gboolean live, gboolean simulated);
/* After the strip has grown. */
void pme_strip_panel_update(PmeStripPanel *panel);
