#include "ui/pages/status.h"

#include "engine/status-words.h"
#include "protocol/device/check.h"
#include "protocol/device/settings.h"
#include "ui/dialogs/ask.h"
#include "ui/model/errand.h"

#define READ_EVERY_MS 300
#define HISTORY_LINES 100

struct _PmeStatusPage {
    AdwBin parent;
    AdwActionRow *identity;
    AdwActionRow *process_led;
    AdwActionRow *device_led;
    GtkListBox *faults;
    AdwPreferencesGroup *words;
    GtkLabel *history;

    PmeDevice *device;
    GtkWidget *process_lamp;
    GtkWidget *device_lamp;
    GHashTable *expanders; /* by object */
    GHashTable *lamps;     /* by object, an array with one for each item */
    char *listed_faults;
    char *report;
    guint timer;
    gboolean reading;
};

G_DEFINE_FINAL_TYPE(PmeStatusPage, pme_status_page, ADW_TYPE_BIN)

static const char *colour_of(PmeLedColour colour) {
    return colour == PME_LED_GREEN ? "ok" : colour == PME_LED_RED ? "nok" : colour == PME_LED_YELLOW ? "caution" : NULL;
}

static void show_led(AdwActionRow *row, GtkWidget *lamp, PmeLed led) {
    g_autofree char *text = led.flashing ? g_strdup_printf(_("Flashing: %s"), led.meaning) : g_strdup(led.meaning);
    pme_lamp_set(lamp, colour_of(led.colour));
    adw_action_row_set_subtitle(row, text);
}

static void show_faults(PmeStatusPage *self, GArray *states) {
    g_autoptr(GString) listed = g_string_new(NULL);
    g_autoptr(GPtrArray) present = g_ptr_array_new();
    for (guint i = 0; i < states->len; i++) {
        PmeState *state = &g_array_index(states, PmeState, i);
        if (!state->on || !state->item->fault)
            continue;
        g_ptr_array_add(present, state);
        g_string_append_printf(listed, "%s %u ", state->object->name, state->item->value);
    }
    if (g_strcmp0(listed->str, self->listed_faults) == 0)
        return;
    g_free(self->listed_faults);
    self->listed_faults = g_strdup(listed->str);
    pme_remove_children(self->faults);
    for (guint i = 0; i < present->len; i++) {
        const PmeState *state = present->pdata[i];
        g_autofree char *title = g_strdup_printf("%s: %s", state->object->title, state->item->label);
        GtkWidget *row = pme_row_new(title, state->item->help);
        gtk_widget_add_css_class(row, "error");
        gtk_list_box_append(self->faults, row);
    }
    if (present->len == 0)
        gtk_list_box_append(self->faults, pme_row_new(_("The device reports no fault."), NULL));
}

static void show_word(PmeStatusPage *self, const PmeObject *object, GVariant *value) {
    GArray *items = object->bits != NULL ? object->bits : object->codes;
    GPtrArray *lamps = g_hash_table_lookup(self->lamps, object);
    g_autofree char *text = value != NULL ? pme_value_show(object, value, NULL) : g_strdup(_("Not available"));
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    adw_expander_row_set_subtitle(g_hash_table_lookup(self->expanders, object), escaped);
    for (guint i = 0; i < lamps->len; i++) {
        const PmeItem *item = &g_array_index(items, PmeItem, i);
        gboolean on = value != NULL && (object->bits != NULL ? (pme_value_word(value) >> item->value & 1) != 0
                                                             : pme_value_word(value) == item->value);
        pme_lamp_set(lamps->pdata[i], !on ? NULL : item->fault ? "nok" : "ok");
    }
}

static void on_read(gpointer owner, PmeErrand *errand) {
    PmeStatusPage *self = owner;
    self->reading = FALSE;
    if (errand->error != NULL)
        return;
    g_autoptr(GArray) states = pme_status_states(errand->params);
    show_led(self->process_led, self->process_lamp, pme_process_led(errand->params));
    show_led(self->device_led, self->device_lamp, pme_device_led(errand->params));
    show_faults(self, states);
    for (guint i = 0; i < errand->objects->len; i++)
        show_word(self, errand->objects->pdata[i], pme_params_peek(errand->params, errand->objects->pdata[i]));
}

static void show_device(PmeStatusPage *self) {
    const PmeIdentity *identity = pme_session_identity(self->device->session);
    GPtrArray *history = self->device->history;
    g_autofree char *details = g_strdup_printf(_("Firmware %s · serial number %s · %s"), identity->firmware,
                                               identity->serial, identity->address);
    g_autoptr(GString) lines = g_string_new(NULL);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->identity), identity->model);
    adw_action_row_set_subtitle(self->identity, details);
    for (guint i = 0; i < MIN(history->len, HISTORY_LINES); i++)
        g_string_append_printf(lines, "%s\n", (const char *)history->pdata[history->len - 1 - i]);
    pme_label_update(self->history, lines->str);
    pme_widget_set_class(self, "stale", !pme_device_is_online(self->device));
}

static gboolean poll_status(gpointer data) {
    static const PmeErrandKind READ = {.work = pme_errand_read_objects, .done = on_read};
    PmeStatusPage *self = data;
    show_device(self);
    if (self->reading || !pme_device_is_online(self->device))
        return G_SOURCE_CONTINUE;
    GPtrArray *objects = g_ptr_array_new();
    g_autoptr(GList) keys = g_hash_table_get_keys(self->expanders);
    for (GList *key = keys; key != NULL; key = key->next)
        g_ptr_array_add(objects, key->data);
    self->reading = TRUE;
    pme_errand_run(self->device, self, &READ, &(PmeErrand){.objects = objects});
    return G_SOURCE_CONTINUE;
}

static void on_map(PmeStatusPage *self) {
    self->timer = g_timeout_add(READ_EVERY_MS, poll_status, self);
    poll_status(self);
}

static void on_unmap(PmeStatusPage *self) {
    g_clear_handle_id(&self->timer, g_source_remove);
}

static gboolean check(PmeConnection *connection, PmeErrand *errand, GError **error) {
    errand->findings = pme_check(connection, error);
    errand->text = errand->findings != NULL ? pme_check_report(&connection->identity, errand->findings) : NULL;
    return errand->text != NULL;
}

static void save_report(gpointer owner, char **paths) {
    const char *report = PME_STATUS_PAGE(owner)->report;
    pme_save_bytes(owner, paths[0], g_bytes_new(report, strlen(report)));
}

static void choose_report(gpointer owner, gpointer unused) {
    pme_choose(owner, PME_CHOOSE_SAVE, _("Save the Report"), _("device-check.txt"), save_report);
}

static void on_checked(gpointer owner, PmeErrand *errand) {
    PmeStatusPage *self = owner;
    if (errand->error != NULL)
        return;
    g_free(self->report);
    self->report = g_steal_pointer(&errand->text);
    AdwMessageDialog *dialog =
        pme_ask(self, _("Device check"), self->report, _("_Save the Report…"), choose_report, NULL, NULL);
    adw_message_dialog_set_response_appearance(dialog, "agree", ADW_RESPONSE_SUGGESTED);
}

static void on_check(PmeStatusPage *self) {
    static const PmeErrandKind CHECK = {N_("Checking the device…"), N_("The check did not finish"), PME_LEVEL_OPERATOR,
                                        check, on_checked};
    pme_errand_run(self->device, self, &CHECK, &(PmeErrand){0});
}

static void add_word(PmeStatusPage *self, const PmeObject *object) {
    GArray *items = object->bits != NULL ? object->bits : object->codes;
    g_autofree char *title = g_markup_escape_text(object->title, -1);
    AdwExpanderRow *expander = g_object_new(ADW_TYPE_EXPANDER_ROW, "title", title, NULL);
    GPtrArray *lamps = g_ptr_array_new();
    for (guint i = 0; i < items->len; i++) {
        GtkWidget *row = pme_row_new(g_array_index(items, PmeItem, i).label, g_array_index(items, PmeItem, i).help);
        g_ptr_array_add(lamps, pme_lamp_new());
        adw_action_row_add_prefix(ADW_ACTION_ROW(row), lamps->pdata[i]);
        /* A closed expander would still lay out its rows. */
        g_object_bind_property(expander, "expanded", row, "visible", G_BINDING_SYNC_CREATE);
        adw_expander_row_add_row(expander, row);
    }
    g_hash_table_insert(self->expanders, (gpointer)object, expander);
    g_hash_table_insert(self->lamps, (gpointer)object, lamps);
    adw_preferences_group_add(self->words, GTK_WIDGET(expander));
}

static void pme_status_page_dispose(GObject *object) {
    PmeStatusPage *self = PME_STATUS_PAGE(object);
    g_clear_object(&self->device);
    g_clear_pointer(&self->expanders, g_hash_table_unref);
    g_clear_pointer(&self->lamps, g_hash_table_unref);
    g_clear_pointer(&self->listed_faults, g_free);
    g_clear_pointer(&self->report, g_free);
    G_OBJECT_CLASS(pme_status_page_parent_class)->dispose(object);
}

static void pme_status_page_class_init(PmeStatusPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_status_page_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/status.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeStatusPage, identity);
    gtk_widget_class_bind_template_child(widget_class, PmeStatusPage, process_led);
    gtk_widget_class_bind_template_child(widget_class, PmeStatusPage, device_led);
    gtk_widget_class_bind_template_child(widget_class, PmeStatusPage, faults);
    gtk_widget_class_bind_template_child(widget_class, PmeStatusPage, words);
    gtk_widget_class_bind_template_child(widget_class, PmeStatusPage, history);
    gtk_widget_class_bind_template_callback(widget_class, on_map);
    gtk_widget_class_bind_template_callback(widget_class, on_unmap);
    gtk_widget_class_bind_template_callback(widget_class, on_check);
}

static void pme_status_page_init(PmeStatusPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->expanders = g_hash_table_new(NULL, NULL);
    self->lamps = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    self->process_lamp = pme_lamp_new();
    self->device_lamp = pme_lamp_new();
    adw_action_row_add_prefix(self->process_led, self->process_lamp);
    adw_action_row_add_prefix(self->device_led, self->device_lamp);
}

PmeStatusPage *pme_status_page_new(PmeDevice *device) {
    PmeStatusPage *self = g_object_new(PME_TYPE_STATUS_PAGE, NULL);
    self->device = g_object_ref(device);
    gtk_widget_set_visible(GTK_WIDGET(self->process_led), pme_device_judges(device));
    gtk_widget_set_visible(GTK_WIDGET(self->device_led), pme_device_judges(device));
    for (const char *const *name = pme_status_names(); *name != NULL; name++) {
        const PmeObject *object = pme_dictionary_find(pme_params_dictionary(pme_device_params(device)), *name);
        if (object != NULL)
            add_word(self, object);
    }
    return self;
}
