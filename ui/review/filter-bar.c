#include "ui/review/filter-bar.h"

#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"

struct _PmeFilterBar {
    GtkBox parent;
    GtkSearchEntry *search;
    GtkDropDown *verdict;
    GtkDropDown *window;
    GtkDropDown *device;
    GtkEntry *set;
    GtkEntry *workpiece;
    GtkEntry *from;
    GtkEntry *to;
    GtkMenuButton *button;
};

G_DEFINE_FINAL_TYPE(PmeFilterBar, pme_filter_bar, GTK_TYPE_BOX)

static const char *text_of(gpointer entry) {
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
    return *text != '\0' ? g_intern_string(text) : NULL;
}

static const char *time_of(GtkEntry *entry) {
    g_autoptr(GError) error = NULL;
    g_autofree char *time = text_of(entry) != NULL ? pme_filter_time(text_of(entry), &error) : NULL;
    pme_widget_set_class(entry, "error", error != NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(entry), error != NULL ? error->message : NULL);
    return g_intern_string(time);
}

PmeFilter pme_filter_bar_filter(PmeFilterBar *bar) {
    guint device = gtk_drop_down_get_selected(bar->device);
    return (PmeFilter){.device = device > 0 ? g_intern_string(gtk_string_list_get_string(
                                                  GTK_STRING_LIST(gtk_drop_down_get_model(bar->device)), device))
                                            : NULL,
                       .workpiece = text_of(bar->workpiece),
                       .set = text_of(bar->set),
                       .search = text_of(bar->search),
                       .from = time_of(bar->from),
                       .to = time_of(bar->to),
                       .verdict = gtk_drop_down_get_selected(bar->verdict),
                       .failing_window = gtk_drop_down_get_selected(bar->window)};
}

static void on_changed(PmeFilterBar *self) {
    if (self->to == NULL)
        return;
    PmeFilter filter = pme_filter_bar_filter(self);
    int count = (filter.device != NULL) + (filter.workpiece != NULL) + (filter.set != NULL) + (filter.from != NULL) +
                (filter.to != NULL) + (filter.verdict != PME_VERDICT_NONE) + (filter.failing_window > 0);
    g_autofree char *label = g_strdup_printf(_("Filter (%d)"), count);
    gtk_menu_button_set_label(self->button, count > 0 ? label : _("Filter"));
    g_signal_emit_by_name(self, "changed");
}

void pme_filter_bar_reset(PmeFilterBar *bar) {
    gpointer entries[] = {bar->search, bar->set, bar->workpiece, bar->from, bar->to};
    GtkDropDown *lists[] = {bar->verdict, bar->window, bar->device};
    for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
        gtk_editable_set_text(entries[i], "");
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        gtk_drop_down_set_selected(lists[i], 0);
}

static gboolean read_names(gpointer names, GCancellable *cancellable, GError **error) {
    g_autoptr(GPtrArray) found = pme_archive_device_names(pme_workspace()->archive, error);
    for (guint i = 0; found != NULL && i < found->len; i++)
        g_ptr_array_add(names, (gpointer)g_intern_string(found->pdata[i]));
    return found != NULL;
}

static void on_names(gpointer owner, gpointer data, const GError *error) {
    GPtrArray *names = data;
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(PME_FILTER_BAR(owner)->device));
    for (guint i = 1; gtk_string_list_get_string(list, i) != NULL; i++)
        g_ptr_array_remove(names, (gpointer)g_intern_string(gtk_string_list_get_string(list, i)));
    for (guint i = 0; i < names->len; i++)
        if (*(const char *)names->pdata[i] != '\0')
            gtk_string_list_append(list, names->pdata[i]);
}

static void on_opened(PmeFilterBar *self) {
    pme_in_background(self, &(PmeChore){read_names, on_names, (GDestroyNotify)g_ptr_array_unref}, g_ptr_array_new(),
                      NULL);
}

static void pme_filter_bar_class_init(PmeFilterBarClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "review/filter-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, search);
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, verdict);
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, window);
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, device);
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, set);
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, workpiece);
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, from);
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, to);
    gtk_widget_class_bind_template_child(widget_class, PmeFilterBar, button);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_opened);
    gtk_widget_class_bind_template_callback(widget_class, pme_filter_bar_reset);
    g_signal_new("changed", PME_TYPE_FILTER_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pme_filter_bar_init(PmeFilterBar *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
