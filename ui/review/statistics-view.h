/* Yield, causes, histogram, control charts and capability of the chosen processes.
 *
 * Signal: picked (gint64)   a click on the point of this process
 */
#pragma once

#include "storage/archive/query.h"

#include <adwaita.h>

#define PME_TYPE_STATISTICS_VIEW (pme_statistics_view_get_type())
G_DECLARE_FINAL_TYPE(PmeStatisticsView, pme_statistics_view, PME, STATISTICS_VIEW, GtkBox)

void pme_statistics_view_set_scope(PmeStatisticsView *view, const PmeFilter *scope);
void pme_statistics_view_catch_up(PmeStatisticsView *view);
gboolean pme_statistics_view_takes_simulated(PmeStatisticsView *view);
