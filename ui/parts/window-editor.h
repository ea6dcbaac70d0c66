/* The numbers, sides and options of the window that is selected on a plot. */
#pragma once

#include "widgets/plot.h"

#define PME_TYPE_WINDOW_EDITOR (pme_window_editor_get_type())
G_DECLARE_FINAL_TYPE(PmeWindowEditor, pme_window_editor, PME, WINDOW_EDITOR, GtkBox)

/* The plot must have rules and a selected window. */
void pme_window_editor_update(PmeWindowEditor *editor, PmePlot *plot);
