/* Asks for a name and a password. */
#pragma once

#include <glib.h>

/* Logs in; or, if someone is logged in, out. */
void pme_log_in_dialog_show(gpointer owner);
/* Adds or changes a user, and then calls `done`. */
void pme_user_dialog_show(gpointer owner, void (*done)(gpointer owner));
