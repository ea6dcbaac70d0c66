/* An empty libadwaita window, to hold our start against. */
#include <adwaita.h>

static void on_activate(GtkApplication *application) {
    gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application, "default-width", 1280,
                                    "default-height", 720, "content", adw_header_bar_new(), NULL));
}

int main(int argc, char **argv) {
    g_autoptr(AdwApplication) application = adw_application_new(NULL, G_APPLICATION_DEFAULT_FLAGS);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
