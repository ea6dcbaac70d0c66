#include "ui/pages/parameters.h"

#include "engine/process.h"
#include "engine/recorder.h"
#include "protocol/device/command.h"
#include "ui/dialogs/ask.h"
#include "ui/dialogs/calibration.h"
#include "ui/model/errand.h"
#include "ui/parts/form.h"

#define MOST_FOUND 40

struct _PmeParametersPage {
    GtkBox parent;
    GtkSearchEntry *search;
    AdwClamp *search_bar;
    GtkLabel *message;
    PmeForm *form;

    PmeDevice *device;
    const char *page;
};

G_DEFINE_FINAL_TYPE(PmeParametersPage, pme_parameters_page, GTK_TYPE_BOX)

static gboolean matches(const PmeObject *object, const char *query, char **words) {
    g_autofree char *address = g_strdup_printf("%04x/%u", object->index, object->sub);
    if (strchr(query, '/') != NULL && g_ascii_isxdigit(*query))
        return g_str_equal(address, query);
    g_autofree char *text =
        g_strjoin(" ", object->title, object->name, address, object->group != NULL ? object->group : "", NULL);
    g_autofree char *folded = g_utf8_casefold(text, -1);
    for (; *words != NULL; words++)
        if (strstr(folded, *words) == NULL)
            return FALSE;
    return TRUE;
}

static void on_search(PmeParametersPage *self) {
    GPtrArray *all = pme_params_dictionary(pme_device_params(self->device))->objects;
    g_autofree char *typed = g_strstrip(g_utf8_casefold(gtk_editable_get_text(GTK_EDITABLE(self->search)), -1));
    const char *query = g_str_has_prefix(typed, "0x") ? typed + 2 : typed;
    g_auto(GStrv) words = g_strsplit(query, " ", -1);
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    for (guint i = 0; *query != '\0' && i < all->len; i++)
        if (matches(all->pdata[i], query, words))
            g_ptr_array_add(found, all->pdata[i]);
    g_autofree char *too_many =
        g_strdup_printf(_("The first %d of %u. Type more to narrow them down."), MOST_FOUND, found->len);
    pme_label_show(self->message,
                   *query == '\0' ? _("Type to find any of the device's parameters.")
                   : found->len == 0
                       ? _("No parameter is called so. The terminal reaches objects that the dictionary lacks.")
                   : found->len > MOST_FOUND ? too_many
                                             : NULL);
    g_ptr_array_set_size(found, (int)MIN(found->len, MOST_FOUND));
    pme_form_show_objects(self->form, self->device, found, FALSE);
}

static void on_map(PmeParametersPage *self) {
    if (self->page == NULL)
        gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void on_calibrate(PmeParametersPage *self) {
    pme_calibration_dialog_show(self, self->device,
                                !pme_device_judges(self->device)    ? "value"
                                : g_str_has_suffix(self->page, "x") ? "x"
                                                                    : "y");
}

static void on_adapt(PmeParametersPage *self) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) edited = pme_params_copy(pme_device_params(self->device));
    g_autoptr(GArray) changes =
        pme_adapt_to_ranges(edited, &error) ? pme_params_diff(pme_device_params(self->device), edited) : NULL;
    if (changes != NULL && changes->len == 0)
        pme_toast(self, "%s", _("They fit the measuring ranges already"));
    else if (changes != NULL)
        pme_device_edit(self->device, edited, &error);
    pme_tell_error(self, _("Nothing was adapted"), error);
}

static gboolean set_clock(PmeConnection *connection, PmeErrand *errand, GError **error) {
    if (!pme_wait_idle(connection, PME_WAIT_FOREVER, error))
        return FALSE;
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *text = pme_device_time_format(now);
    errand->value = pme_value_new_text(text);
    return pme_command(connection, errand->object, errand->value, PME_WAIT_FOREVER, error);
}

static void on_set_clock(PmeParametersPage *self) {
    static const PmeErrandKind SET_CLOCK = {N_("Setting the clock…"), N_("The clock was not set"), PME_LEVEL_SETTER,
                                            set_clock};
    pme_errand_run(self->device, self, &SET_CLOCK,
                   &(PmeErrand){.object = pme_dictionary_find(pme_params_dictionary(pme_device_params(self->device)),
                                                              "clock.set")});
}

static void add_task(PmeParametersPage *self, const char *beside, const char *title, const char *help, const char *verb,
                     void (*clicked)(PmeParametersPage *self)) {
    AdwPreferencesGroup *group = pme_form_group_of(self->form, beside);
    if (group == NULL)
        return;
    GtkWidget *row = pme_row_new(title, help);
    pme_row_add_button(row, verb, G_CALLBACK(clicked), self);
    adw_preferences_group_add(group, row);
}

static void add_tasks(PmeParametersPage *self) {
    static const char *const BESIDE_SCALING[] = {"x.range_end", "y.range_end", "value.point2_value"};
    for (gsize i = 0; i < G_N_ELEMENTS(BESIDE_SCALING); i++)
        add_task(self, BESIDE_SCALING[i], _("Two-point calibration"), _("Measures the signal under two known loads."),
                 _("Calibrate…"), on_calibrate);
    add_task(self, "increment.x", _("Adapt to the measuring ranges"),
             _("Sets the increments, the alarm window and the range window from both channels' ranges."), _("Adapt"),
             on_adapt);
    add_task(self, "clock.set", _("This computer's time"), _("Sets the device's clock to it."), _("Set"), on_set_clock);
}

static void pme_parameters_page_dispose(GObject *object) {
    PmeParametersPage *self = PME_PARAMETERS_PAGE(object);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_parameters_page_parent_class)->dispose(object);
}

static void pme_parameters_page_class_init(PmeParametersPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_parameters_page_dispose;
    g_type_ensure(PME_TYPE_FORM);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/parameters.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeParametersPage, search);
    gtk_widget_class_bind_template_child(widget_class, PmeParametersPage, search_bar);
    gtk_widget_class_bind_template_child(widget_class, PmeParametersPage, message);
    gtk_widget_class_bind_template_child(widget_class, PmeParametersPage, form);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_search);
}

static void pme_parameters_page_init(PmeParametersPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

PmeParametersPage *pme_parameters_page_new(PmeDevice *device, const char *page) {
    PmeParametersPage *self = g_object_new(PME_TYPE_PARAMETERS_PAGE, NULL);
    self->device = g_object_ref(device);
    self->page = page;
    gtk_widget_set_visible(GTK_WIDGET(self->search_bar), page == NULL);
    if (page == NULL) {
        on_search(self);
        return self;
    }
    pme_form_show_page(self->form, device, page);
    add_tasks(self);
    return self;
}
