#include "app/platform.h"

#include <glib-unix.h>
#include <libintl.h>
#include <locale.h>
#include <signal.h>

GStrv pme_platform_start(char **arguments) {
    setlocale(LC_ALL, "");
    /* A file size limit must be an error that we report, as a full disk is. */
    signal(SIGXFSZ, SIG_IGN);
    return g_strdupv(arguments);
}

char *pme_platform_program_folder(void) {
    g_autofree char *path = g_file_read_link("/proc/self/exe", NULL);
    return path != NULL ? g_path_get_dirname(path) : NULL;
}

/* Under the C locale, gettext ignores LANGUAGE. Any other that is installed will do. */
void pme_platform_heed_language(void) {
    static const char *const OTHERS[] = {"en_US.UTF-8", "de_DE.UTF-8", "fr_FR.UTF-8", "C.UTF-8", NULL};
    const char *present = setlocale(LC_MESSAGES, "");
    gboolean plain = present == NULL || g_str_equal(present, "C") || g_str_has_prefix(present, "C.");
    for (const char *const *name = OTHERS; plain && *name != NULL; name++)
        plain = setlocale(LC_MESSAGES, *name) == NULL;
    /* This drops what gettext has remembered. */
    textdomain(GETTEXT_PACKAGE);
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
