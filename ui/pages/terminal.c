#include "ui/pages/terminal.h"

#include "protocol/device/any-object.h"
#include "protocol/device/command.h"
#include "ui/dialogs/ask.h"
#include "ui/model/errand.h"

#define TRACE_LINES 10000

struct _PmeTerminalPage {
    GtkBox parent;
    GtkEntry *object;
    GtkButton *read;
    GtkEntry *value;
    GtkButton *write;
    GtkLabel *about;
    GtkLabel *answer;
    GtkCheckButton *polling;
    GtkTextView *trace;

    PmeDevice *device;
};

G_DEFINE_FINAL_TYPE(PmeTerminalPage, pme_terminal_page, GTK_TYPE_BOX)

static const PmeObject *typed_object(PmeTerminalPage *self, GError **error) {
    return pme_any_object(pme_params_dictionary(pme_device_params(self->device)),
                          gtk_editable_get_text(GTK_EDITABLE(self->object)), error);
}

static void on_object_changed(PmeTerminalPage *self) {
    g_autoptr(GError) error = NULL;
    const PmeObject *object = typed_object(self, &error);
    gtk_widget_set_sensitive(GTK_WIDGET(self->read), object != NULL && object->readable);
    gtk_widget_set_sensitive(GTK_WIDGET(self->write), object != NULL && object->writable);
    if (object == NULL)
        gtk_label_set_label(self->about,
                            gtk_entry_get_text_length(self->object) > 0
                                ? error->message
                                : _("Any object can be read or written here, known to this program or not."));
    else
        pme_label_printf(self->about, "%s · %s · %s. %s", object->title, pme_type_name(object->type),
                         pme_object_access(object),
                         object->help != NULL ? object->help : _("Not in the dictionary: values are bytes in hex."));
}

static gboolean read_object(PmeConnection *connection, PmeErrand *errand, GError **error) {
    errand->value = pme_any_read(connection, errand->object, error);
    return errand->value != NULL;
}

static void on_answer(gpointer owner, PmeErrand *errand) {
    PmeTerminalPage *self = owner;
    if (errand->error != NULL || errand->value == NULL) {
        gtk_label_set_label(self->answer, errand->error != NULL ? errand->error->message : _("Written."));
        return;
    }
    PmeParams *settings = pme_session_settings(self->device->session);
    g_autofree char *shown =
        pme_params_show(settings != NULL ? settings : pme_device_params(self->device), errand->object, errand->value);
    g_autofree char *raw = pme_value_to_raw(errand->object, errand->value);
    pme_label_printf(self->answer, _("%s   (on the wire: %s)"), shown, raw);
}

static void on_read(PmeTerminalPage *self) {
    static const PmeErrandKind READ = {.work = read_object, .done = on_answer};
    const PmeObject *object = typed_object(self, NULL);
    if (object != NULL)
        pme_errand_confirm(self->device, self, &READ, &(PmeErrand){.object = object}, object->title,
                           object->consumes
                               ? _("Reading this takes data out of the device, which is then missing from the archive.")
                               : NULL,
                           _("_Read"));
}

static gboolean write_object(PmeConnection *connection, PmeErrand *errand, GError **error) {
    return pme_any_write(connection, errand->object, errand->text, FALSE, PME_WAIT_FOREVER, errand->notes, error);
}

static void on_write(PmeTerminalPage *self) {
    static const PmeErrandKind WRITE = {N_("Writing, as soon as no process runs…"), N_("Nothing was written"),
                                        PME_LEVEL_OPERATOR, write_object, on_answer};
    const PmeObject *object = typed_object(self, NULL);
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->value));
    const char *risk = pme_risk_describe(object->risk);
    g_autofree char *heading = g_strdup_printf(_("Write “%s” to %s?"), text, object->title);
    pme_errand_confirm(self->device, self, &WRITE, &(PmeErrand){.object = object, .text = g_strdup(text)}, heading,
                       risk != NULL ? risk : _("It goes to the device at once."), _("_Write"));
}

static void on_trace(PmeTerminalPage *self, const char *line) {
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->trace);
    GtkTextIter start;
    GtkTextIter end;
    if (gtk_text_buffer_get_line_count(buffer) > TRACE_LINES) {
        gtk_text_buffer_get_start_iter(buffer, &start);
        gtk_text_buffer_get_iter_at_line(buffer, &end, TRACE_LINES / 10);
        gtk_text_buffer_delete(buffer, &start, &end);
    }
    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_insert(buffer, &end, line, -1);
    gtk_text_buffer_insert(buffer, &end, "\n", -1);
    gtk_text_view_scroll_mark_onscreen(self->trace, gtk_text_buffer_get_insert(buffer));
}

static void on_tracing(PmeTerminalPage *self) {
    pme_session_set_tracing(self->device->session,
                            gtk_check_button_get_active(self->polling) ? PME_TRACE_ALL : PME_TRACE_JOBS);
}

static void on_unmap(PmeTerminalPage *self) {
    pme_session_set_tracing(self->device->session, PME_TRACE_OFF);
}

static void on_clear(PmeTerminalPage *self) {
    gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->trace), "", 0);
}

static void save_to(gpointer owner, char **paths) {
    char *text = NULL;
    g_object_get(gtk_text_view_get_buffer(PME_TERMINAL_PAGE(owner)->trace), "text", &text, NULL);
    pme_save_bytes(owner, paths[0], g_bytes_new_take(text, strlen(text)));
}

static void on_save(PmeTerminalPage *self) {
    pme_choose(self, PME_CHOOSE_SAVE, _("Save the Traffic"), _("traffic.txt"), save_to);
}

static void pme_terminal_page_dispose(GObject *object) {
    PmeTerminalPage *self = PME_TERMINAL_PAGE(object);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_terminal_page_parent_class)->dispose(object);
}

static void pme_terminal_page_class_init(PmeTerminalPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_terminal_page_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/terminal.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeTerminalPage, object);
    gtk_widget_class_bind_template_child(widget_class, PmeTerminalPage, read);
    gtk_widget_class_bind_template_child(widget_class, PmeTerminalPage, value);
    gtk_widget_class_bind_template_child(widget_class, PmeTerminalPage, write);
    gtk_widget_class_bind_template_child(widget_class, PmeTerminalPage, about);
    gtk_widget_class_bind_template_child(widget_class, PmeTerminalPage, answer);
    gtk_widget_class_bind_template_child(widget_class, PmeTerminalPage, polling);
    gtk_widget_class_bind_template_child(widget_class, PmeTerminalPage, trace);
    gtk_widget_class_bind_template_callback(widget_class, on_tracing);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
    gtk_widget_class_bind_template_callback(widget_class, on_object_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_read);
    gtk_widget_class_bind_template_callback(widget_class, on_write);
    gtk_widget_class_bind_template_callback(widget_class, on_clear);
    gtk_widget_class_bind_template_callback(widget_class, on_save);
}

static void pme_terminal_page_init(PmeTerminalPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

PmeTerminalPage *pme_terminal_page_new(PmeDevice *device) {
    PmeTerminalPage *self = g_object_new(PME_TYPE_TERMINAL_PAGE, NULL);
    self->device = g_object_ref(device);
    g_signal_connect_object(device->session, "trace", G_CALLBACK(on_trace), self, G_CONNECT_SWAPPED);
    on_object_changed(self);
    return self;
}
