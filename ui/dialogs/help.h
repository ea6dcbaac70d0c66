/* The help window. It stays open beside the page or dialog that it explains. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_HELP_WINDOW (pme_help_window_get_type())
G_DECLARE_FINAL_TYPE(PmeHelpWindow, pme_help_window, PME, HELP_WINDOW, AdwWindow)

void pme_help_window_show(GtkWindow *parent, const char *page);
