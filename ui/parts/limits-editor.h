/* Beside a plot: its method, its windows with their verdicts, and the numbers of what is selected. */
#pragma once

#include "widgets/plot.h"

#define PME_TYPE_LIMITS_EDITOR (pme_limits_editor_get_type())
G_DECLARE_FINAL_TYPE(PmeLimitsEditor, pme_limits_editor, PME, LIMITS_EDITOR, GtkBox)

void pme_limits_editor_attach(PmeLimitsEditor *editor, PmePlot *plot);
