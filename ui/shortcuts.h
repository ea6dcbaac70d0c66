/* The keys of the main window, and the window that lists all keys. */
#pragma once

#include <gtk/gtk.h>

void pme_shortcuts_bind(GtkWidgetClass *window_class);
void pme_shortcuts_show(GtkWindow *parent);
