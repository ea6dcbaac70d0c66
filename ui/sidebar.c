#include "ui/sidebar.h"

#include "ui/device-view.h"
#include "ui/dialogs/ask.h"
#include "ui/model/workspace.h"

#define PLACE "pme-place"

struct _PmeSidebar {
    AdwBin parent;
    GtkListBox *list;

    PmeDevice *device; /* only compared */
    const char *page;
    gboolean lists_pages;
};

G_DEFINE_FINAL_TYPE(PmeSidebar, pme_sidebar, ADW_TYPE_BIN)

static const PmePage PLACES[] = {{"welcome", N_("Welcome")},
                                 {"line", N_("Line")},
                                 {"archive", N_("Archive")},
                                 {"recordings", N_("Recordings")},
                                 {"changes", N_("Change log")}};

const char *pme_place_title(const char *page) {
    for (gsize i = 0; i < G_N_ELEMENTS(PLACES); i++)
        if (g_strcmp0(PLACES[i].id, page) == 0)
            return _(PLACES[i].title);
    return NULL;
}

static GtkWidget *add_row(PmeSidebar *self, const char *key, const char *page, GtkWidget *child) {
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", child, NULL);
    g_object_set_data_full(G_OBJECT(row), PLACE, g_variant_ref_sink(g_variant_new("(ss)", key, page)),
                           (GDestroyNotify)g_variant_unref);
    gtk_list_box_append(self->list, row);
    return row;
}

static GtkWidget *new_label(const char *text) {
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE, "max-width-chars", 1,
                        "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

static void show_device(PmeDevice *device, GtkWidget *box) {
    g_autofree char *title = pme_device_title(device);
    g_autofree char *text = g_strconcat(pme_device_pending(device) > 0 ? "*" : "", title, NULL);
    PmeSessionState state = pme_session_state(device->session);
    GtkWidget *lamp = gtk_widget_get_first_child(box);
    pme_lamp_set(lamp, device->is_document           ? NULL
                       : state == PME_SESSION_ONLINE ? "ok"
                       : state == PME_SESSION_LOST   ? "nok"
                                                     : "caution");
    pme_widget_set_name(lamp, device->is_document           ? _("Offline document")
                              : state == PME_SESSION_ONLINE ? _("Connected")
                                                            : _("Not connected"));
    pme_label_update(GTK_LABEL(gtk_widget_get_last_child(box)), text);
    gtk_widget_set_tooltip_text(box, title);
}

static void select_place(PmeSidebar *self) {
    g_autoptr(GVariant) place =
        g_variant_ref_sink(g_variant_new("(ss)", self->device != NULL ? self->device->key : "",
                                         self->device == NULL || self->lists_pages ? self->page : ""));
    gtk_list_box_unselect_all(self->list);
    for (GtkWidget *row = gtk_widget_get_first_child(GTK_WIDGET(self->list)); row != NULL;
         row = gtk_widget_get_next_sibling(row))
        if (g_variant_equal(g_object_get_data(G_OBJECT(row), PLACE), place))
            gtk_list_box_select_row(self->list, GTK_LIST_BOX_ROW(row));
}

static void rebuild(PmeSidebar *self);

static void on_device_changed(PmeDevice *device, PmeSidebar *self) {
    if (device == self->device && self->lists_pages != (device->draft != NULL))
        rebuild(self);
}

static void add_device(PmeSidebar *self, PmeDevice *device) {
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 8, "css-classes", (const char *[]){"heading", NULL}, NULL);
    gtk_box_append(GTK_BOX(box), pme_lamp_new());
    gtk_box_append(GTK_BOX(box), new_label(""));
    add_row(self, device->key, "", box);
    show_device(device, box);
    g_signal_connect_object(device, "changed", G_CALLBACK(show_device), box, 0);
    g_signal_handlers_disconnect_by_func(device, on_device_changed, self);
    g_signal_connect_object(device, "changed", G_CALLBACK(on_device_changed), self, 0);
    if (device != self->device || device->draft == NULL)
        return;
    g_autoptr(GArray) pages = pme_device_pages(device);
    self->lists_pages = TRUE;
    for (guint i = 0; i < pages->len; i++) {
        const PmePage *page = &g_array_index(pages, PmePage, i);
        gtk_widget_add_css_class(add_row(self, device->key, page->id, new_label(page->title)), "page");
    }
}

static void rebuild(PmeSidebar *self) {
    GPtrArray *devices = pme_workspace()->devices;
    gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) != NULL;
    if (!g_ptr_array_find(devices, self->device, NULL))
        self->device = NULL;
    self->lists_pages = FALSE;
    pme_remove_children(self->list);
    for (gsize i = 0; i < G_N_ELEMENTS(PLACES); i++)
        add_row(self, "", PLACES[i].id, new_label(_(PLACES[i].title)));
    for (guint i = 0; i < devices->len; i++)
        add_device(self, devices->pdata[i]);
    select_place(self);
    if (had_focus && gtk_list_box_get_selected_row(self->list) != NULL)
        gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_selected_row(self->list)));
}

void pme_sidebar_mark(PmeSidebar *sidebar, PmeDevice *device, const char *page) {
    gboolean same_rows = device == sidebar->device;
    sidebar->device = device;
    sidebar->page = g_intern_string(page);
    (same_rows ? select_place : rebuild)(sidebar);
}

static void on_activated(PmeSidebar *self, GtkListBoxRow *row) {
    g_autoptr(GtkListBoxRow) kept = g_object_ref(row);
    gtk_widget_activate_action_variant(GTK_WIDGET(self), "win.show", g_object_get_data(G_OBJECT(kept), PLACE));
}

void pme_sidebar_step(PmeSidebar *sidebar, int step) {
    GtkListBoxRow *selected = gtk_list_box_get_selected_row(sidebar->list);
    int place = selected != NULL ? gtk_list_box_row_get_index(selected) + step : 0;
    const char *key = "";
    const char *page = "";
    GtkListBoxRow *row = place >= 0 ? gtk_list_box_get_row_at_index(sidebar->list, place) : NULL;
    if (row != NULL)
        g_variant_get(g_object_get_data(G_OBJECT(row), PLACE), "(&s&s)", &key, &page);
    /* The open device's own row would lead back to the page that is shown. */
    if (row != NULL && *page == '\0' && sidebar->device != NULL && g_str_equal(key, sidebar->device->key))
        row = gtk_list_box_get_row_at_index(sidebar->list, place + step);
    if (row == NULL)
        return;
    gtk_widget_grab_focus(GTK_WIDGET(row));
    on_activated(sidebar, row);
}

static void pme_sidebar_class_init(PmeSidebarClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->focus = pme_focus_as_one;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "sidebar.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeSidebar, list);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void pme_sidebar_init(PmeSidebar *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->page = "";
    g_signal_connect_object(pme_workspace(), "changed", G_CALLBACK(rebuild), self, G_CONNECT_SWAPPED);
    rebuild(self);
}
