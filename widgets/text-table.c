#include "widgets/text-table.h"

#include "widgets/controls.h"

#define CELL_MARK "\x1F"

struct _PmeTextTable {
    AdwBin parent;
    GtkStringList *rows;
    GtkColumnView *view;
    GtkLabel *empty;
};

G_DEFINE_FINAL_TYPE(PmeTextTable, pme_text_table, ADW_TYPE_BIN)

static void on_setup(GtkListItemFactory *factory, GtkListItem *item, gpointer expands) {
    gtk_list_item_set_activatable(item, FALSE);
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               expands != NULL ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL));
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item, gpointer column) {
    g_auto(GStrv) cells = g_strsplit(gtk_string_object_get_string(gtk_list_item_get_item(item)), CELL_MARK, -1);
    const char *text = GPOINTER_TO_UINT(column) < g_strv_length(cells) ? cells[GPOINTER_TO_UINT(column)] : "";
    gtk_label_set_label(GTK_LABEL(gtk_list_item_get_child(item)), text);
    gtk_widget_set_tooltip_text(gtk_list_item_get_child(item), g_utf8_strlen(text, -1) > 24 ? text : NULL);
}

void pme_text_table_add_column(PmeTextTable *table, const char *title, gboolean expands) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(on_setup), GINT_TO_POINTER(expands));
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind),
                     GUINT_TO_POINTER(g_list_model_get_n_items(gtk_column_view_get_columns(table->view))));
    g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(title, factory);
    gtk_column_view_column_set_expand(column, expands);
    gtk_column_view_append_column(table->view, column);
}

void pme_text_table_clear(PmeTextTable *table, const char *empty) {
    gtk_string_list_splice(table->rows, 0, g_list_model_get_n_items(G_LIST_MODEL(table->rows)), NULL);
    gtk_label_set_label(table->empty, empty);
    gtk_widget_set_visible(GTK_WIDGET(table->empty), TRUE);
}

void pme_text_table_add_row(PmeTextTable *table, const char *const *cells) {
    gtk_string_list_take(table->rows, g_strjoinv(CELL_MARK, (char **)cells));
    gtk_widget_set_visible(GTK_WIDGET(table->empty), FALSE);
}

static void pme_text_table_class_init(PmeTextTableClass *class) {
    GTK_WIDGET_CLASS(class)->focus = pme_focus_as_one;
}

static void pme_text_table_init(PmeTextTable *self) {
    self->rows = gtk_string_list_new(NULL);
    self->view =
        GTK_COLUMN_VIEW(gtk_column_view_new(GTK_SELECTION_MODEL(gtk_no_selection_new(G_LIST_MODEL(self->rows)))));
    self->empty = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, "can-target", FALSE,
                               "css-classes", (const char *[]){"dim-label", NULL}, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->view), "data-table");
    GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child",
                                      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL), NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), GTK_WIDGET(self->empty));
    adw_bin_set_child(ADW_BIN(self), overlay);
}
