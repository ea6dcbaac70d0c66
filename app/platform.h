/* What the programs need from the operating system. Each system has a file of its own. */
#pragma once

#include <gio/gio.h>

/* Sets up the locale and the standard streams, and returns the arguments in GLib's file name encoding. */
GStrv pme_platform_start(char **arguments);
/* The folder that the running program is in, or NULL. */
char *pme_platform_program_folder(void);
/* Makes gettext heed the variable LANGUAGE as it is now. */
void pme_platform_heed_language(void);
/* Calls the function on the main loop when the user or the system asks the program to end. */
void pme_platform_on_quit(GSourceFunc function, gpointer data);
gboolean pme_platform_can_notify(GApplication *application);
/* Writing to a closed pipe becomes an error, and no longer ends the program. */
void pme_platform_outlive_closed_output(void);
