#include "ui/parts/form.h"

#include "engine/review.h"
#include "ui/dialogs/ask.h"
#include "ui/model/errand.h"
#include "ui/model/workspace.h"
#include "widgets/parameter-row.h"

#define READ_EVERY_MS 400

struct _PmeForm {
    GtkBox parent;
    PmeDevice *device;
    GPtrArray *rows;
    gboolean grouped;
    PmeParams *readings;
    guint timer;
    gboolean reading;
};

G_DEFINE_FINAL_TYPE(PmeForm, pme_form, GTK_TYPE_BOX)

static gboolean is_polled(const PmeObject *object) {
    return object->readable && !object->consumes && object->class != PME_CLASS_COMMAND && !pme_object_is_stored(object);
}

static const char *why_locked(PmeForm *self, const PmeObject *object, GVariant *value) {
    PmeDevice *device = self->device;
    if (object->shown_as_reading)
        return NULL;
    if (object->window >= 0 && !pme_window_exists(pme_device_params(device), (guint)object->window))
        return _("This window does not exist. Draw it on the monitor page.");
    if (pme_object_is_setting(object) && !pme_object_is_stored(object))
        return _("Another form of a setting. Change that one.");
    if (device->is_document)
        return NULL;
    if (pme_object_is_stored(object) && value == NULL)
        return _("This device's firmware does not have it.");
    if (g_strcmp0(object->link, pme_session_address(device->session)->link) == 0)
        return _("Not changed over the link that depends on it. Use the device's keys.");
    return pme_workspace()->user.level < pme_level_for(object) ? _("Log in to change this.") : NULL;
}

static void update_row(PmeForm *self, PmeParameterRow *row) {
    const PmeObject *object = pme_parameter_row_object(row);
    PmeParams *edited = pme_device_params(self->device);
    gboolean stored = pme_object_is_stored(object);
    PmeRowState state = {.unit = pme_params_unit_of(edited, object),
                         .stale = !stored && !pme_device_is_online(self->device)};
    if (stored && self->device->is_document) {
        state.value = pme_params_get(edited, object);
    } else if (stored) {
        GVariant *present = pme_params_peek(pme_draft_base(self->device->draft), object);
        state.value = pme_params_peek(edited, object);
        state.was = pme_value_equal(present, state.value) ? NULL : present;
    } else if (self->readings != NULL) {
        state.value = pme_params_peek(self->readings, object);
        state.unit =
            pme_params_unit_of(self->device->is_document ? edited : pme_draft_base(self->device->draft), object);
    }
    state.locked = why_locked(self, object, state.value);
    pme_parameter_row_update(row, &state);
}

static void update(PmeForm *self) {
    if (self->device == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    GtkWidget *previous = NULL;
    for (guint i = 0; i < self->rows->len; i++) {
        GtkWidget *row = self->rows->pdata[i];
        GtkWidget *group = gtk_widget_get_ancestor(row, ADW_TYPE_PREFERENCES_GROUP);
        gboolean used = !self->grouped || pme_params_uses(pme_device_params(self->device),
                                                          pme_parameter_row_object(self->rows->pdata[i]));
        gtk_widget_set_visible(row, used);
        if (used || group != previous)
            gtk_widget_set_visible(group, used);
        previous = group;
        if (used)
            update_row(self, self->rows->pdata[i]);
    }
}

static void on_read(gpointer owner, PmeErrand *errand) {
    PmeForm *self = owner;
    self->reading = FALSE;
    if (errand->error != NULL || pme_params_dictionary(errand->params) != pme_params_dictionary(self->readings))
        return;
    g_autoptr(GArray) changes = pme_params_diff(self->readings, errand->params);
    pme_params_unref(self->readings);
    self->readings = g_steal_pointer(&errand->params);
    for (guint i = 0; changes->len > 0 && i < self->rows->len; i++)
        if (is_polled(pme_parameter_row_object(self->rows->pdata[i])))
            update_row(self, self->rows->pdata[i]);
}

static gboolean poll_readings(gpointer data) {
    static const PmeErrandKind READ = {.work = pme_errand_read_objects, .done = on_read};
    PmeForm *self = data;
    if (self->reading || self->device == NULL || !pme_device_is_online(self->device))
        return G_SOURCE_CONTINUE;
    g_autoptr(GPtrArray) objects = g_ptr_array_new();
    for (guint i = 0; i < self->rows->len; i++)
        if (is_polled(pme_parameter_row_object(self->rows->pdata[i])))
            g_ptr_array_add(objects, (gpointer)pme_parameter_row_object(self->rows->pdata[i]));
    self->reading = objects->len > 0;
    if (self->reading)
        pme_errand_run(self->device, self, &READ, &(PmeErrand){.objects = g_steal_pointer(&objects)});
    return G_SOURCE_CONTINUE;
}

static void on_map(PmeForm *self) {
    self->timer = g_timeout_add(READ_EVERY_MS, poll_readings, self);
    update(self);
    poll_readings(self);
}

static void on_unmap(PmeForm *self) {
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void on_chosen(PmeForm *self, GVariant *value, PmeParameterRow *row) {
    const PmeObject *object = pme_parameter_row_object(row);
    if (!pme_object_is_stored(object)) {
        pme_errand_command(self->device, self, object, value);
        /* The row shows what the device holds, not what was asked for. */
        update_row(self, row);
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) edited = pme_params_copy(pme_device_params(self->device));
    pme_params_put(edited, object, value);
    pme_device_edit(self->device, edited, &error);
    pme_tell_error(self, _("That cannot be set"), error);
}

/* A scaling line is typed a number at a time, so it may pass through what cannot be applied. */
static void show_scaling_problems(PmeForm *self) {
    for (PmeAxis axis = PME_X; axis < PME_AXES && self->device != NULL; axis++) {
        g_autofree char *name = g_strconcat(pme_axis_name(axis), ".point1_signal", NULL);
        AdwPreferencesGroup *group = pme_form_group_of(self, name);
        g_autoptr(GError) error = NULL;
        if (group == NULL)
            continue;
        gboolean good = pme_check_scaling(pme_device_params(self->device), axis, &error);
        g_autofree char *markup = good ? NULL : g_markup_printf_escaped("<b>⚠ %s</b>", error->message);
        adw_preferences_group_set_description(group, markup);
    }
}

static void on_changed(PmeForm *self) {
    update(self);
    show_scaling_problems(self);
}

AdwPreferencesGroup *pme_form_group_of(PmeForm *form, const char *name) {
    for (guint i = 0; i < form->rows->len; i++)
        if (g_str_equal(pme_parameter_row_object(form->rows->pdata[i])->name, name))
            return ADW_PREFERENCES_GROUP(gtk_widget_get_ancestor(form->rows->pdata[i], ADW_TYPE_PREFERENCES_GROUP));
    return NULL;
}

void pme_form_show_objects(PmeForm *form, PmeDevice *device, GPtrArray *objects, gboolean grouped) {
    GtkWidget *group = NULL;
    const char *title = NULL;
    if (form->device == NULL) {
        form->device = g_object_ref(device);
        form->readings = pme_params_new(pme_params_dictionary(pme_device_params(device)));
        g_signal_connect_object(device, "changed", G_CALLBACK(on_changed), form, G_CONNECT_SWAPPED);
        g_signal_connect_object(pme_workspace(), "changed", G_CALLBACK(update), form, G_CONNECT_SWAPPED);
    }
    form->grouped = grouped;
    g_ptr_array_set_size(form->rows, 0);
    pme_remove_children(form);
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        if (group == NULL || (grouped && g_strcmp0(object->group, title) != 0)) {
            title = object->group;
            group = pme_group_new(grouped && title != NULL ? title : "");
            gtk_box_append(GTK_BOX(form), group);
        }
        PmeParameterRow *row = pme_parameter_row_new(object, !grouped);
        g_signal_connect_swapped(row, "chosen", G_CALLBACK(on_chosen), form);
        adw_preferences_group_add(ADW_PREFERENCES_GROUP(group), GTK_WIDGET(row));
        g_ptr_array_add(form->rows, row);
    }
    on_changed(form);
}

void pme_form_show_page(PmeForm *form, PmeDevice *device, const char *page) {
    GPtrArray *all = pme_params_dictionary(pme_device_params(device))->objects;
    g_autoptr(GPtrArray) objects = g_ptr_array_new();
    for (guint i = 0; i < all->len; i++)
        if (pme_object_is_on_page(all->pdata[i], page))
            g_ptr_array_add(objects, all->pdata[i]);
    pme_form_show_objects(form, device, objects, TRUE);
}

static void pme_form_dispose(GObject *object) {
    PmeForm *self = PME_FORM(object);
    g_clear_object(&self->device);
    g_clear_pointer(&self->rows, g_ptr_array_unref);
    g_clear_pointer(&self->readings, pme_params_unref);
    G_OBJECT_CLASS(pme_form_parent_class)->dispose(object);
}

static void pme_form_class_init(PmeFormClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_form_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/form.ui");
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
}

static void pme_form_init(PmeForm *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = g_ptr_array_new();
}
