/* pme-workbench: the window, with a collector that stores whatever its devices produce. */
#include "app/collector.h"
#include "app/language.h"
#include "app/platform.h"
#include "ui/dialogs/ask.h"
#include "ui/main-window.h"
#include "ui/model/workspace.h"

static char *archive_path;
static PmeCollector *collector;
static gboolean lost_processes;

static void on_trouble(const char *message, gpointer unused) {
    pme_workspace_set_trouble(message);
}

static void on_remark(const char *message, gpointer application) {
    GtkWindow *window = gtk_application_get_active_window(application);
    if (window != NULL)
        pme_toast(window, "%s", message);
    else
        g_printerr("%s\n", message);
}

static const char *current_user(gpointer unused) {
    return pme_workspace()->user.name;
}

static void on_startup(GApplication *application) {
    g_autoptr(GError) error = NULL;
    PmeWorkspace *workspace = pme_workspace();
    if (pme_platform_can_notify(application))
        g_signal_connect_swapped(workspace, "notice", G_CALLBACK(g_application_send_notification), application);
    workspace->archive = pme_archive_open(archive_path, PME_ARCHIVE_CREATE, &error);
    if (workspace->archive == NULL) {
        pme_workspace_set_trouble(error->message);
        return;
    }
    collector = pme_collector_new(workspace->archive, NULL,
                                  &(PmeCollectorCalls){NULL, on_trouble, on_remark, current_user, application});
    g_signal_connect_swapped(workspace, "session-added", G_CALLBACK(pme_collector_watch), collector);
}

static void on_shutdown(GApplication *application) {
    g_autoptr(GError) error = NULL;
    pme_workspace_close();
    lost_processes = collector != NULL && !pme_collector_finish(collector, &error);
    if (lost_processes)
        g_printerr("%s\n", error->message);
    g_clear_object(&pme_workspace()->archive);
}

static int on_options(GApplication *application, GVariantDict *options) {
    if (g_variant_dict_contains(options, "version")) {
        g_print("pme-workbench %s\n", PME_VERSION);
        return 0;
    }
    /* A window that runs already has another archive. */
    if (archive_path != NULL)
        g_application_set_flags(application, g_application_get_flags(application) | G_APPLICATION_NON_UNIQUE);
    return -1;
}

static PmeMainWindow *the_window(GtkApplication *application) {
    GtkWindow *window = gtk_application_get_active_window(application);
    return window != NULL ? PME_MAIN_WINDOW(window) : pme_main_window_new(application);
}

static void on_activate(GtkApplication *application) {
    gtk_window_present(GTK_WINDOW(the_window(application)));
}

static int on_command_line(GtkApplication *application, GApplicationCommandLine *line) {
    g_auto(GStrv) arguments = g_application_command_line_get_arguments(line, NULL);
    g_autoptr(GStrvBuilder) files = g_strv_builder_new();
    PmeMainWindow *window = the_window(application);
    gtk_window_present(GTK_WINDOW(window));
    for (guint i = 1; arguments[i] != NULL; i++) {
        g_autoptr(GFile) file = g_application_command_line_create_file_for_arg(line, arguments[i]);
        gboolean named_as_file =
            strpbrk(arguments[i], "/" G_DIR_SEPARATOR_S) != NULL ||
            g_regex_match_simple("\\.(xml|csv|txt|[cdr]85|dfq)$", arguments[i], G_REGEX_CASELESS, 0);
        if (g_file_peek_path(file) != NULL && (strstr(arguments[i], "://") == NULL || g_file_is_native(file)) &&
            (named_as_file || g_file_query_exists(file, NULL)))
            g_strv_builder_add(files, g_file_peek_path(file));
        else
            pme_main_window_connect(window, arguments[i]);
    }
    g_auto(GStrv) paths = g_strv_builder_end(files);
    pme_main_window_open_files(window, paths);
    return 0;
}

static gboolean on_quit_signal(gpointer application) {
    g_application_quit(application);
    return G_SOURCE_CONTINUE;
}

int main(int argc, char **argv) {
    static const GOptionEntry OPTIONS[] = {
        {"archive", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&archive_path, N_("The archive to use instead of your own"),
         "FILE"},
        {"version", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Show the version"), NULL},
        {0},
    };
    g_auto(GStrv) arguments = pme_platform_start(argv);
    pme_language_start();
    g_autofree char *language = pme_workspace_stored_language();
    if (*language != '\0')
        pme_language_choose(language);
    gtk_disable_setlocale();
    g_autoptr(AdwApplication) application = adw_application_new(PME_APP_ID, G_APPLICATION_HANDLES_COMMAND_LINE);
    g_set_application_name(_("PME Workbench"));
    g_application_add_main_option_entries(G_APPLICATION(application), OPTIONS);
    g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[ADDRESS | FILE]…"));
    g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), NULL);
    g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect(application, "command-line", G_CALLBACK(on_command_line), NULL);
    g_signal_connect(application, "shutdown", G_CALLBACK(on_shutdown), NULL);
    pme_platform_on_quit(on_quit_signal, application);
    int status = g_application_run(G_APPLICATION(application), (int)g_strv_length(arguments), arguments);
    return lost_processes ? 2 : status;
}
