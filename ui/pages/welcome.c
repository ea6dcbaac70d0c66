#include "ui/pages/welcome.h"

#include "ui/dialogs/ask.h"
#include "ui/model/workspace.h"
#include "widgets/text-bin.h"

struct _PmeWelcomePage {
    AdwBin parent;
    GtkWidget *choices;
    GtkMenuButton *models;
    GtkLabel *recent_title;
    GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE(PmeWelcomePage, pme_welcome_page, ADW_TYPE_BIN)

static void show_recent(PmeWelcomePage *self) {
    g_auto(GStrv) paths = pme_workspace_recent();
    pme_remove_children(self->recent);
    for (guint i = 0; paths[i] != NULL; i++) {
        g_autofree char *name = g_filename_display_basename(paths[i]);
        g_autofree char *whole = g_filename_display_name(paths[i]);
        GtkWidget *row = pme_row_new(name, whole);
        g_object_set(row, "activatable", TRUE, "action-target", g_variant_new_bytestring(paths[i]), "action-name",
                     "win.open-path", NULL);
        gtk_list_box_append(self->recent, row);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->recent), paths[0] != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->recent_title), paths[0] != NULL);
}

static void pme_welcome_page_class_init(PmeWelcomePageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/welcome.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeWelcomePage, choices);
    gtk_widget_class_bind_template_child(widget_class, PmeWelcomePage, models);
    gtk_widget_class_bind_template_child(widget_class, PmeWelcomePage, recent_title);
    gtk_widget_class_bind_template_child(widget_class, PmeWelcomePage, recent);
}

static void pme_welcome_page_init(PmeWelcomePage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (GtkWidget *row = gtk_widget_get_first_child(self->choices); row != NULL;
         row = gtk_widget_get_next_sibling(row))
        pme_row_quicken(ADW_ACTION_ROW(row));
    g_autoptr(GMenu) menu = g_menu_new();
    for (const char *const *model = pme_dictionary_models(); *model != NULL; model++) {
        g_autofree char *action = g_strconcat("win.new-document::", *model, NULL);
        g_menu_append(menu, *model, action);
    }
    gtk_menu_button_set_menu_model(self->models, G_MENU_MODEL(menu));
    g_signal_connect_object(pme_workspace(), "changed", G_CALLBACK(show_recent), self, G_CONNECT_SWAPPED);
    show_recent(self);
}
