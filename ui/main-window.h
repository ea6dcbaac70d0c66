/* The main window: the list of places, and the page of the chosen one. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_MAIN_WINDOW (pme_main_window_get_type())
G_DECLARE_FINAL_TYPE(PmeMainWindow, pme_main_window, PME, MAIN_WINDOW, AdwApplicationWindow)

/* Opens the layout that the preferences choose. */
PmeMainWindow *pme_main_window_new(GtkApplication *application);
void pme_main_window_connect(PmeMainWindow *window, const char *address);
/* Parameter files become documents. Curves go to the document on screen, or else to the archive. */
void pme_main_window_open_files(gpointer window, char **paths);
