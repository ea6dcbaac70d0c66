/* Other limits, tried on stored curves.
 *
 * Signals:
 *   params-changed ()          pme_what_if_panel_params() has others now
 *   list-changed (GArray *)    the user wants to see the processes with these ids
 */
#pragma once

#include "ui/review/curve-worker.h"
#include "widgets/plot.h"

#define PME_TYPE_WHAT_IF_PANEL (pme_what_if_panel_get_type())
G_DECLARE_FINAL_TYPE(PmeWhatIfPanel, pme_what_if_panel, PME, WHAT_IF_PANEL, GtkBox)

/* `scope` stays the owner's, and tells which processes to teach from. */
void pme_what_if_panel_attach(PmeWhatIfPanel *panel, PmePlot *plot, const PmeFilter *scope);
void pme_what_if_panel_begin(PmeWhatIfPanel *panel, PmeParams *params);
/* NULL before the first begin. */
PmeParams *pme_what_if_panel_params(PmeWhatIfPanel *panel);
gboolean pme_what_if_panel_is_edited(PmeWhatIfPanel *panel);
void pme_what_if_panel_show(PmeWhatIfPanel *panel, const PmeCurveNews *judged);
