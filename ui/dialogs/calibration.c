#include "ui/dialogs/calibration.h"

#include "engine/number.h"
#include "engine/review.h"
#include "protocol/device/apply.h"
#include "protocol/device/command.h"
#include "ui/dialogs/ask.h"
#include "ui/model/errand.h"

#include <math.h>

struct _PmeCalibrationDialog {
    AdwWindow parent;
    GtkButton *take;
    GtkLabel *live;
    GtkEntry *first_value;
    GtkLabel *first_unit;
    GtkButton *measure_first;
    AdwActionRow *first;
    GtkEntry *second_value;
    GtkLabel *second_unit;
    GtkButton *measure_second;
    AdwActionRow *second;
    GtkScale *load;
    AdwActionRow *simulated;
    GtkLabel *problem;

    PmeDevice *device;
    const char *channel;
    PmeAxis axis;     /* its place among the live values */
    double signal[2]; /* NaN until measured */
};

G_DEFINE_FINAL_TYPE(PmeCalibrationDialog, pme_calibration_dialog, ADW_TYPE_WINDOW)

static const PmeObject *object_of(PmeCalibrationDialog *self, const char *member) {
    return pme_dictionary_member(pme_params_dictionary(pme_device_params(self->device)), self->channel, member);
}

/* NULL while something is missing. */
static PmeParams *calibrated(PmeCalibrationDialog *self, GError **error) {
    const char *channel = self->channel;
    double value[2] = {0, 0};
    if (!pme_entry_number(self->first_value, &value[0]) || !pme_entry_number(self->second_value, &value[1]) ||
        isnan(self->signal[0]) || isnan(self->signal[1]))
        return NULL;
    g_autoptr(PmeParams) edited = pme_params_copy(pme_device_params(self->device));
    for (guint i = 0; i < 2; i++) {
        pme_params_set_number(edited, self->signal[i], "%s.point%u_signal", channel, i + 1);
        pme_params_set_number(edited, value[i], "%s.point%u_value", channel, i + 1);
    }
    pme_params_set_number(edited, 0, "%s.zero_value", channel);
    return (pme_device_judges(self->device) ? pme_check_scaling(edited, self->axis, error)
                                            : pme_check_no_worse(pme_device_params(self->device), edited, error))
               ? g_steal_pointer(&edited)
               : NULL;
}

static void update(PmeCalibrationDialog *self) {
    if (self->device == NULL)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) edited = calibrated(self, &error);
    const char *unit = pme_params_unit_of(pme_device_params(self->device), object_of(self, "point1_signal"));
    for (guint i = 0; i < 2; i++) {
        g_autofree char *signal = pme_quantity_show(self->signal[i], 5, unit);
        adw_action_row_set_subtitle(i == 0 ? self->first : self->second,
                                    isnan(self->signal[i]) ? _("Not measured yet") : signal);
    }
    pme_label_show(self->problem, error != NULL ? error->message : NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->take), edited != NULL);
}

static void on_live(PmeCalibrationDialog *self) {
    PmeParams *settings = pme_session_settings(self->device->session);
    if (settings == NULL)
        return;
    PmeChannel channel;
    double value = pme_device_live_value(self->device, self->axis, &channel);
    g_autofree char *text = pme_quantity_show(value, channel.decimals, channel.unit);
    gtk_label_set_label(self->live, text);
    pme_widget_set_class(self->live, "stale", !pme_device_is_online(self->device));
}

/* The device measures only into its scaling line, so the point is read out and put back. */
static gboolean measure(PmeConnection *connection, PmeErrand *errand, GError **error) {
    const PmeObject *point = pme_dictionary_find(connection->dictionary, errand->text);
    g_autoptr(GVariant) before = pme_connection_read(connection, point, error);
    if (before == NULL || !pme_command(connection, errand->object, errand->object->factory, 0, error))
        return FALSE;
    errand->value = pme_connection_read(connection, point, error);
    errand->plan = pme_plan_new(connection->dictionary);
    pme_params_put(errand->plan->target, point, before);
    if (errand->value != NULL && pme_apply(connection, errand->plan, PME_WAIT_FOREVER, error))
        return TRUE;
    g_prefix_error(
        error, _("“%s” now holds the measured signal, so the scaling is wrong. Calibrate again before the line runs. "),
        point->title);
    return FALSE;
}

static gboolean read_signal(PmeConnection *connection, PmeErrand *errand, GError **error) {
    errand->value = pme_connection_read(connection, errand->object, error);
    return errand->value != NULL;
}

static void on_measured(gpointer owner, PmeErrand *errand) {
    PmeCalibrationDialog *self = owner;
    if (errand->error == NULL)
        self->signal[errand->number] = pme_value_number(errand->value);
    update(self);
}

static void on_measure(PmeCalibrationDialog *self, GtkButton *button) {
    static const PmeErrandKind MEASURE = {N_("Measuring…"), N_("The point was not measured"), PME_LEVEL_SETTER, measure,
                                          on_measured};
    static const PmeErrandKind READ = {N_("Measuring…"), N_("The point was not measured"), PME_LEVEL_SETTER,
                                       read_signal, on_measured};
    guint point = button == self->measure_second;
    if (object_of(self, "signal") != NULL) {
        pme_errand_run(self->device, self, &READ, &(PmeErrand){.object = object_of(self, "signal"), .number = point});
        return;
    }
    pme_errand_run(
        self->device, self, &MEASURE,
        &(PmeErrand){.object = object_of(self, point == 0 ? "measure_point1" : "measure_point2"),
                     .number = point,
                     .text = g_strdup(object_of(self, point == 0 ? "point1_signal" : "point2_signal")->name)});
}

static void on_take(PmeCalibrationDialog *self) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) edited = calibrated(self, &error);
    if (edited != NULL && pme_device_edit(self->device, edited, &error))
        gtk_window_close(GTK_WINDOW(self));
    else
        pme_tell_error(self, _("That cannot be set"), error);
}

static void on_load(PmeCalibrationDialog *self) {
    pme_virtual_hold(pme_session_virtual(self->device->session), gtk_range_get_value(GTK_RANGE(self->load)) / 100);
}

static void on_unmap(PmeCalibrationDialog *self) {
    gtk_range_set_value(GTK_RANGE(self->load), 0);
}

static void pme_calibration_dialog_dispose(GObject *object) {
    PmeCalibrationDialog *self = PME_CALIBRATION_DIALOG(object);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_calibration_dialog_parent_class)->dispose(object);
}

static void pme_calibration_dialog_class_init(PmeCalibrationDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_calibration_dialog_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "dialogs/calibration.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, take);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, live);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, first_value);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, first_unit);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, measure_first);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, first);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, second_value);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, second_unit);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, measure_second);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, second);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, load);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, simulated);
    gtk_widget_class_bind_template_child(widget_class, PmeCalibrationDialog, problem);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
    gtk_widget_class_bind_template_callback(widget_class, on_take);
    gtk_widget_class_bind_template_callback(widget_class, update);
    gtk_widget_class_bind_template_callback(widget_class, on_measure);
    gtk_widget_class_bind_template_callback(widget_class, on_load);
}

static void pme_calibration_dialog_init(PmeCalibrationDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->signal[0] = self->signal[1] = NAN;
    gtk_range_set_range(GTK_RANGE(self->load), 0, 100);
    gtk_range_set_increments(GTK_RANGE(self->load), 5, 25);
}

static gboolean has_pending_transducer(PmeDevice *device) {
    g_autoptr(GArray) changes = pme_draft_changes(device->draft);
    for (guint i = 0; i < changes->len && !device->is_document; i++) {
        const PmeObject *object = g_array_index(changes, PmeChange, i).object;
        if (object->in_channel && pme_object_rescales(object))
            return TRUE;
    }
    return FALSE;
}

void pme_calibration_dialog_show(gpointer owner, PmeDevice *device, const char *channel) {
    if (has_pending_transducer(device)) {
        pme_tell(owner, _("Apply the changes first"),
                 _("The device must know the transducer and the unit before it measures."));
        return;
    }
    PmeCalibrationDialog *self = g_object_new(PME_TYPE_CALIBRATION_DIALOG, NULL);
    self->device = g_object_ref(device);
    self->channel = channel;
    self->axis = g_str_equal(channel, "y") ? PME_Y : PME_X;
    const char *unit = pme_params_unit_of(pme_device_params(device), object_of(self, "point1_value"));
    pme_label_show(self->first_unit, unit);
    pme_label_show(self->second_unit, unit);
    gtk_widget_set_visible(GTK_WIDGET(self->simulated), pme_session_virtual(device->session) != NULL);
    g_signal_connect_object(device, "live", G_CALLBACK(on_live), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(device, "changed", G_CALLBACK(on_live), self, G_CONNECT_SWAPPED);
    on_live(self);
    update(self);
    pme_present(self, owner);
}
