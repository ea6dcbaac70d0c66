#include "ui/parts/plot-bar.h"

#include "ui/dialogs/ask.h"
#include "widgets/paint/picture.h"

struct _PmePlotBar {
    GtkBox parent;
    GtkToggleButton *draw;

    PmePlot *plot;
};

G_DEFINE_FINAL_TYPE(PmePlotBar, pme_plot_bar, GTK_TYPE_BOX)

void pme_plot_bar_attach(PmePlotBar *bar, PmePlot *plot) {
    g_set_weak_pointer(&bar->plot, plot);
    gtk_widget_insert_action_group(GTK_WIDGET(bar), "plot", pme_plot_actions(plot));
}

void pme_plot_bar_offer_drawing(PmePlotBar *bar, gboolean offered) {
    gtk_widget_set_visible(GTK_WIDGET(bar->draw), offered);
}

static void save_to(gpointer owner, char **paths) {
    PmePlotBar *self = owner;
    if (self->plot == NULL)
        return;
    g_autoptr(GError) error = NULL;
    PmePictureFormat format = PME_PICTURE_PNG;
    PmeScene scene = *pme_plot_scene(self->plot);
    PmeFrame frame = pme_plot_frame(self->plot);
    scene.selected = PME_SELECTED_NONE;
    GBytes *picture = pme_picture_format_for(paths[0], &format, &error)
                          ? pme_picture_of_scene(format, 1200, 700, &scene, &frame.view, &error)
                          : NULL;
    if (pme_tell_error(self, _("The plot was not saved"), error))
        pme_save_bytes(self, paths[0], picture);
}

static void on_save(PmePlotBar *self) {
    pme_choose(self, PME_CHOOSE_SAVE, _("Save the Plot as .png, .svg or .pdf"), _("plot.png"), save_to);
}

static void pme_plot_bar_dispose(GObject *object) {
    PmePlotBar *self = PME_PLOT_BAR(object);
    g_clear_weak_pointer(&self->plot);
    G_OBJECT_CLASS(pme_plot_bar_parent_class)->dispose(object);
}

static void pme_plot_bar_class_init(PmePlotBarClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_plot_bar_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/plot-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PmePlotBar, draw);
    gtk_widget_class_bind_template_callback(widget_class, on_save);
}

static void pme_plot_bar_init(PmePlotBar *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
