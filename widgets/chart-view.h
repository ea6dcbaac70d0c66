/* One chart of a study.
 *
 * Signal: picked (gint64)   a click on the point of this process
 */
#pragma once

#include "widgets/paint/charts.h"

#include <gtk/gtk.h>

#define PME_TYPE_CHART_VIEW (pme_chart_view_get_type())
G_DECLARE_FINAL_TYPE(PmeChartView, pme_chart_view, PME, CHART_VIEW, GtkDrawingArea)

/* The study must live until the next call. */
void pme_chart_view_show(PmeChartView *view, const PmeChart *chart);
