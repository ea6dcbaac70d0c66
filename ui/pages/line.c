#include "ui/pages/line.h"

#include "ui/dialogs/ask.h"
#include "ui/model/workspace.h"
#include "ui/parts/tile.h"

#include <math.h>

struct _PmeLinePage {
    GtkBox parent;
    AdwStatusPage *empty;
    GtkFlowBox *tiles;
    GtkScrolledWindow *scroller;
    GtkBox *bar;
};

G_DEFINE_FINAL_TYPE(PmeLinePage, pme_line_page, GTK_TYPE_BOX)

static void rebuild(PmeLinePage *self) {
    GPtrArray *devices = pme_workspace()->devices;
    guint count = 0;
    pme_remove_children(self->tiles);
    for (guint i = 0; i < devices->len; i++) {
        if (PME_DEVICE(devices->pdata[i])->is_document)
            continue;
        gtk_flow_box_append(self->tiles, GTK_WIDGET(pme_tile_new(devices->pdata[i])));
        count++;
    }
    /* Screens are wider than high. */
    gtk_flow_box_set_max_children_per_line(self->tiles, CLAMP((guint)ceil(sqrt(count * 1.5)), 1, MAX(count, 1)));
    gtk_widget_set_visible(GTK_WIDGET(self->empty), count == 0);
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), count > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->bar), count > 0);
}

static void on_activated(PmeLinePage *self, GtkFlowBoxChild *child) {
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show", "(ss)",
                               pme_tile_device(PME_TILE(gtk_flow_box_child_get_child(child)))->key, "monitor");
}

static void pme_line_page_class_init(PmeLinePageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/line.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeLinePage, empty);
    gtk_widget_class_bind_template_child(widget_class, PmeLinePage, tiles);
    gtk_widget_class_bind_template_child(widget_class, PmeLinePage, scroller);
    gtk_widget_class_bind_template_child(widget_class, PmeLinePage, bar);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void pme_line_page_init(PmeLinePage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_object(pme_workspace(), "changed", G_CALLBACK(rebuild), self, G_CONNECT_SWAPPED);
    rebuild(self);
}
