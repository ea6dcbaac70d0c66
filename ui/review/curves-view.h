/* One stored process, the overlay of many, and other limits tried on them. */
#pragma once

#include "ui/review/what-if-panel.h"

#define PME_TYPE_CURVES_VIEW (pme_curves_view_get_type())
G_DECLARE_FINAL_TYPE(PmeCurvesView, pme_curves_view, PME, CURVES_VIEW, GtkBox)

/* The processes to overlay. `several` tells that the user has selected them, and so wants to see them. */
void pme_curves_view_set_scope(PmeCurvesView *view, const PmeFilter *scope, gboolean several);
/* 0 shows none. */
void pme_curves_view_show_process(PmeCurvesView *view, gint64 id);
/* NULL for none. */
PmeProcess *pme_curves_view_process(PmeCurvesView *view);
PmeWhatIfPanel *pme_curves_view_panel(PmeCurvesView *view);
void pme_curves_view_catch_up(PmeCurvesView *view);
