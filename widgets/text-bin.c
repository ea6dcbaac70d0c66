#include "widgets/text-bin.h"

#define LINE_SPACING 3

struct _PmeTextBin {
    AdwBin parent;
};

G_DEFINE_FINAL_TYPE(PmeTextBin, pme_text_bin, ADW_TYPE_BIN)

static GtkSizeRequestMode request_mode(GtkWidget *bin) {
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *bin, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline) {
    gtk_widget_measure(adw_bin_get_child(ADW_BIN(bin)), orientation,
                       orientation == GTK_ORIENTATION_VERTICAL ? for_size : -1, minimum, natural, NULL, NULL);
}

static void allocate(GtkWidget *bin, int width, int height, int baseline) {
    gtk_widget_allocate(adw_bin_get_child(ADW_BIN(bin)), width, height, -1, NULL);
}

static void pme_text_bin_class_init(PmeTextBinClass *class) {
}

static void pme_text_bin_init(PmeTextBin *self) {
    gtk_widget_set_layout_manager(GTK_WIDGET(self), gtk_custom_layout_new(request_mode, measure, allocate));
}

static GtkBox *title_box_of(AdwActionRow *row) {
    GtkWidget *header = gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row));
    for (GtkWidget *child = gtk_widget_get_first_child(header); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        if (GTK_IS_BOX(child) && gtk_widget_has_css_class(child, "title"))
            return GTK_BOX(child);
    return NULL;
}

void pme_row_quicken(AdwActionRow *row) {
    GtkBox *titles = title_box_of(row);
    if (titles == NULL)
        return;
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, LINE_SPACING);
    for (GtkWidget *label; (label = gtk_widget_get_first_child(GTK_WIDGET(titles))) != NULL;) {
        g_autoptr(GtkWidget) kept = g_object_ref(label);
        gtk_box_remove(titles, kept);
        gtk_box_append(GTK_BOX(lines), kept);
    }
    gtk_box_append(titles, g_object_new(PME_TYPE_TEXT_BIN, "child", lines, NULL));
}
