/* The keys of the main window, and the window that lists all keys. */
#pragma once

#include <gtk/gtk.h>

void pme_shortcuts_bind(GtkWidget *window);
void pme_shortcuts_show(GtkWindow *parent);
