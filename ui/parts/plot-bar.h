/* The tools above a plot. */
#pragma once

#include "widgets/plot.h"

#define PME_TYPE_PLOT_BAR (pme_plot_bar_get_type())
G_DECLARE_FINAL_TYPE(PmePlotBar, pme_plot_bar, PME, PLOT_BAR, GtkBox)

void pme_plot_bar_attach(PmePlotBar *bar, PmePlot *plot);
void pme_plot_bar_offer_drawing(PmePlotBar *bar, gboolean offered);
