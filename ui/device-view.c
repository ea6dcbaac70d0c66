#include "ui/device-view.h"

#include "engine/teach.h"
#include "ui/device-actions.h"
#include "ui/dialogs/ask.h"
#include "ui/model/curve-files.h"
#include "ui/pages/monitor.h"
#include "ui/pages/parameters.h"
#include "ui/pages/sets.h"
#include "ui/pages/status.h"
#include "ui/pages/terminal.h"
#include "ui/pages/values.h"

struct _PmeDeviceView {
    AdwBin parent;
    GtkLabel *lost;
    GtkLabel *notice;
    AdwStatusPage *waiting;
    GtkStack *stack;
    GtkSpinner *spinner;
    GtkLabel *state;
    GtkButton *cancel;
    GtkButton *flash;
    GtkButton *pending;
    GtkButton *apply;
    GtkButton *save;
    GtkBox *bar;

    PmeDevice *device;
    const PmeDictionary *dictionary; /* that the pages were made for */
    GSimpleActionGroup *actions;
};

G_DEFINE_FINAL_TYPE(PmeDeviceView, pme_device_view, ADW_TYPE_BIN)

GArray *pme_device_pages(PmeDevice *device) {
    GArray *forms = pme_params_dictionary(pme_device_params(device))->pages;
    GArray *pages = g_array_new(FALSE, FALSE, sizeof(PmePage));
    const PmePage last[] = {
        {"sets", _("Parameter sets")}, {"status", _("Status")}, {"terminal", _("Terminal")}, {"search", _("Search")}};
    g_array_append_vals(pages, &(PmePage){"monitor", _("Monitor")}, 1);
    if (pme_device_judges(device) && !device->is_document)
        g_array_append_vals(pages, &(PmePage){"values", _("Strip chart")}, 1);
    g_array_append_vals(pages, forms->data, forms->len);
    return g_array_append_vals(pages, last, G_N_ELEMENTS(last));
}

PmeDevice *pme_device_view_device(PmeDeviceView *view) {
    return view->device;
}

GActionGroup *pme_device_view_actions(PmeDeviceView *view) {
    return G_ACTION_GROUP(view->actions);
}

static gpointer make_page(PmeDevice *device, const char *page) {
    if (g_str_equal(page, "monitor") && pme_device_judges(device))
        return pme_monitor_page_new(device);
    if (g_str_equal(page, "monitor") || g_str_equal(page, "values"))
        return pme_values_page_new(device);
    if (g_str_equal(page, "sets"))
        return pme_sets_page_new(device);
    if (g_str_equal(page, "status"))
        return pme_status_page_new(device);
    if (g_str_equal(page, "terminal"))
        return pme_terminal_page_new(device);
    return pme_parameters_page_new(device, g_str_equal(page, "search") ? NULL : page);
}

void pme_device_view_show(PmeDeviceView *view, const char *page) {
    PmeDevice *device = view->device;
    if (page != NULL)
        device->page = g_intern_string(page);
    if (device->draft == NULL)
        return;
    if (gtk_stack_get_child_by_name(view->stack, device->page) == NULL)
        gtk_stack_add_named(view->stack, make_page(device, device->page), device->page);
    gtk_stack_set_visible_child_name(view->stack, device->page);
}

static void renew_pages(PmeDeviceView *self, const PmeDictionary *dictionary) {
    self->dictionary = dictionary;
    for (GtkWidget *page; (page = gtk_widget_get_next_sibling(GTK_WIDGET(self->waiting))) != NULL;)
        gtk_stack_remove(self->stack, page);
    pme_device_view_show(self, NULL);
}

static void show_connection(PmeDeviceView *self) {
    PmeDevice *device = self->device;
    const char *message = pme_session_message(device->session);
    gboolean lost = pme_session_state(device->session) == PME_SESSION_LOST;
    g_autofree char *trouble = g_strdup_printf(_("%s Trying again by itself."), message != NULL ? message : "");
    g_autofree char *escaped = g_markup_escape_text(lost ? trouble : pme_session_address(device->session)->place, -1);
    g_autoptr(GString) notice = g_string_new(lost ? NULL : message);
    if (pme_device_depends_on_us(device))
        g_string_append_printf(
            notice, "%s%s", notice->len > 0 ? " " : "",
            _("This press stores through this computer without data loss: it stops whenever this program does."));
    adw_status_page_set_title(self->waiting, lost ? _("Not Connected") : _("Connecting…"));
    adw_status_page_set_description(self->waiting, escaped);
    pme_label_show(self->lost, lost && device->draft != NULL ? trouble : NULL);
    pme_label_show(self->notice, notice->str);
}

static void show_bar(PmeDeviceView *self) {
    PmeDevice *device = self->device;
    guint count = pme_device_pending(device);
    gboolean differs = pme_device_differs_from_flash(device);
    g_autofree char *changes = g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u change", "%u changes", count), count);
    gtk_label_set_label(self->state, device->activity != NULL         ? device->activity
                                     : device->recovered && count > 0 ? _("These changes are from the last run.")
                                     : differs ? _("Not saved to flash: a power cut would undo what was applied.")
                                               : "");
    gtk_button_set_label(self->pending, changes);
    gtk_spinner_set_spinning(self->spinner, device->activity != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->bar), device->draft != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->cancel), device->activity != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->flash), differs && device->activity == NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->pending), count > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->apply), !device->is_document);
    gtk_widget_set_visible(GTK_WIDGET(self->save), device->is_document);
}

static void on_changed(PmeDeviceView *self) {
    PmeParams *params = pme_device_params(self->device);
    if (params != NULL && pme_params_dictionary(params) != self->dictionary)
        renew_pages(self, pme_params_dictionary(params));
    show_connection(self);
    show_bar(self);
    pme_device_actions_update(self->actions, self->device);
}

static void on_curves_read(gpointer view, GPtrArray *processes) {
    PmeDevice *device = PME_DEVICE_VIEW(view)->device;
    g_autoptr(PmeParams) edited = pme_params_copy(pme_device_params(device));
    pme_params_adopt_units(edited, ((PmeProcess *)processes->pdata[0])->curve);
    pme_device_edit(device, edited, NULL);
    for (guint i = 0; i < processes->len; i++)
        pme_device_add_process(device, processes->pdata[i]);
}

void pme_device_view_add_curves(gpointer view, char **paths) {
    pme_read_curve_files(view, paths, on_curves_read);
}

static void pme_device_view_dispose(GObject *object) {
    PmeDeviceView *self = PME_DEVICE_VIEW(object);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_device_view_parent_class)->dispose(object);
}

static void pme_device_view_class_init(PmeDeviceViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_device_view_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "device-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, lost);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, notice);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, waiting);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, stack);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, spinner);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, state);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, cancel);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, flash);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, pending);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, apply);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, save);
    gtk_widget_class_bind_template_child(widget_class, PmeDeviceView, bar);
}

static void pme_device_view_init(PmeDeviceView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->actions = pme_device_actions_add(self);
}

PmeDeviceView *pme_device_view_new(PmeDevice *device) {
    PmeDeviceView *self = g_object_new(PME_TYPE_DEVICE_VIEW, NULL);
    self->device = g_object_ref(device);
    g_signal_connect_object(device, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    on_changed(self);
    return self;
}
