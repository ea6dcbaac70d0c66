#include "app/platform.h"

#include <glib-unix.h>
#include <libintl.h>
#include <locale.h>
#include <signal.h>

GStrv pme_platform_start(char **arguments) {
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, PME_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    /* A file size limit must be an error that we report, as a full disk is. */
    signal(SIGXFSZ, SIG_IGN);
    return g_strdupv(arguments);
}

void pme_platform_on_quit(GSourceFunc function, gpointer data) {
    g_unix_signal_add(SIGINT, function, data);
    g_unix_signal_add(SIGTERM, function, data);
}

gboolean pme_platform_can_notify(GApplication *application) {
    return g_application_get_dbus_connection(application) != NULL;
}

void pme_platform_outlive_closed_output(void) {
    signal(SIGPIPE, SIG_IGN);
}
