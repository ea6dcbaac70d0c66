#include "ui/dialogs/print.h"

#include "storage/formats/text.h"
#include "storage/user-folders.h"
#include "ui/dialogs/ask.h"

/* Printer, paper and orientation stay chosen while the program runs. */
static GtkPrintSettings *settings;
static GtkPageSetup *page_setup;

static void on_begin(GtkPrintOperation *operation, GtkPrintContext *context, PmeReport *report) {
    guint pages = pme_report_paginate(report, gtk_print_context_get_cairo_context(context),
                                      gtk_print_context_get_width(context), gtk_print_context_get_height(context));
    gtk_print_operation_set_n_pages(operation, (int)pages);
}

static void on_draw(GtkPrintOperation *operation, GtkPrintContext *context, int page, PmeReport *report) {
    pme_report_paint_page(report, gtk_print_context_get_cairo_context(context), (guint)page);
}

static void on_done(GtkPrintOperation *operation, GtkPrintOperationResult result, gpointer owner) {
    g_autoptr(GError) error = NULL;
    if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
        gtk_print_operation_get_error(operation, &error);
    if (result == GTK_PRINT_OPERATION_RESULT_APPLY) {
        g_set_object(&settings, gtk_print_operation_get_print_settings(operation));
        g_set_object(&page_setup, gtk_print_operation_get_default_page_setup(operation));
    }
    pme_tell_error(owner, _("The report was not printed"), error);
}

void pme_print_report(gpointer owner, PmeReport *report, const char *name) {
    g_autofree char *logo_path = pme_user_config_file(PME_LOGO_FILE);
    g_autoptr(GBytes) logo = pme_file_read(logo_path, NULL);
    g_autoptr(GError) error = NULL;
    if (logo != NULL && !pme_report_set_logo(report, logo, &error))
        pme_toast(owner, "%s", error->message);
    g_autoptr(GtkPrintOperation) operation = g_object_new(
        GTK_TYPE_PRINT_OPERATION, "job-name", name, "unit", GTK_UNIT_POINTS, "use-full-page", TRUE, "embed-page-setup",
        TRUE, "allow-async", TRUE, "print-settings", settings, "default-page-setup", page_setup, NULL);
    g_object_set_data_full(G_OBJECT(operation), "report", report, (GDestroyNotify)pme_report_free);
    g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin), report);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw), report);
    g_signal_connect_object(operation, "done", G_CALLBACK(on_done), owner, 0);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(gtk_widget_get_root(owner)),
                            NULL);
}
