#include "ui/pages/sets.h"

#include "protocol/device/command.h"
#include "protocol/device/settings.h"
#include "storage/device-folder.h"
#include "storage/formats/params-xml.h"
#include "ui/dialogs/ask.h"
#include "ui/dialogs/compare.h"
#include "ui/dialogs/restore.h"
#include "ui/model/background.h"
#include "ui/model/document.h"
#include "ui/model/errand.h"
#include "ui/parts/form.h"

#define SETS(page) (pme_params_dictionary(pme_device_params((page)->device))->sets)
#define LISTED_SNAPSHOTS 10
#define SNAPSHOT "pme-snapshot"
#define ACTION(name) static void name(GSimpleAction *action, GVariant *parameter, gpointer owner)

struct _PmeSetsPage {
    AdwBin parent;
    GtkButton *back_up_all;
    AdwExpanderRow *snapshots;
    AdwExpanderRow *others;
    AdwPreferencesGroup *flash;
    PmeForm *form;

    PmeDevice *device;
    GPtrArray *rows; /* that refresh() has made */
    GCancellable *listing;
    gboolean was_busy;
    int active;
    guint chosen; /* the set that a question is about */
};

G_DEFINE_FINAL_TYPE(PmeSetsPage, pme_sets_page, ADW_TYPE_BIN)

typedef struct {
    PmeIdentity identity;
    PmeParams *sets; /* its flash sets are the known ones */
    gboolean from_disk;
    GPtrArray *snapshots;
} Listing;

static void free_listing(gpointer data) {
    Listing *listing = data;
    pme_params_unref(listing->sets);
    g_clear_pointer(&listing->snapshots, g_ptr_array_unref);
    g_free(listing);
}

static gboolean list(gpointer data, GCancellable *cancellable, GError **error) {
    Listing *listing = data;
    for (guint number = 1; number <= PME_FLASH_SETS && listing->from_disk; number++) {
        g_autoptr(PmeParams) seen = pme_seen_set_load(&listing->identity, number);
        pme_params_put_flash_set(listing->sets, number, seen);
    }
    listing->snapshots = pme_snapshot_list(&listing->identity);
    return TRUE;
}

static GtkWidget *new_set_row(PmeSetsPage *self, guint number, const PmeParams *set) {
    const char *const items[][2] = {{_("_Load…"), "sets.load"},
                                    {_("_Save the Working Set Here…"), "sets.save"},
                                    {_("_Rename…"), "sets.rename"},
                                    {_("_Copy To…"), "sets.copy"}};
    g_autofree char *title = set != NULL ? g_strdup_printf("%u   %s", number, pme_params_text(set, "set.name"))
                                         : g_strdup_printf("%u", number);
    g_autofree char *name = g_strdup_printf(_("Actions for set %u"), number);
    g_autoptr(GMenu) menu = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(items); i++) {
        g_autofree char *action = g_strdup_printf("%s(%u)", items[i][1], number);
        if (pme_device_judges(self->device) || !g_str_equal(items[i][1], "sets.rename"))
            g_menu_append(menu, items[i][0], action);
    }
    GtkWidget *row = pme_row_new(title, (int)number == self->active ? _("Active") : NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "menu-model", menu,
                                     "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);
    pme_widget_set_name(button, name);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
    return row;
}

static void restore_from(gpointer owner, char **paths) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeParams) file = pme_params_load(paths[0], &error);
    g_autofree char *name = g_filename_display_basename(paths[0]);
    if (pme_tell_error(owner, _("Nothing was restored"), error))
        pme_restore_dialog_show(owner, PME_SETS_PAGE(owner)->device, file, name);
}

static void on_snapshot(PmeSetsPage *self, GObject *button) {
    restore_from(self, (char *[]){g_object_get_data(button, SNAPSHOT), NULL});
}

static void on_listed(gpointer owner, gpointer data, const GError *error) {
    PmeSetsPage *self = owner;
    const Listing *listing = data;
    for (guint i = 0; i < self->rows->len; i++) {
        GtkWidget *expander = gtk_widget_get_ancestor(self->rows->pdata[i], ADW_TYPE_EXPANDER_ROW);
        if (expander != NULL)
            adw_expander_row_remove(ADW_EXPANDER_ROW(expander), self->rows->pdata[i]);
        else
            adw_preferences_group_remove(self->flash, self->rows->pdata[i]);
    }
    g_ptr_array_set_size(self->rows, 0);
    g_autoptr(AdwExpanderRow) others = g_object_ref(self->others);
    adw_preferences_group_remove(self->flash, GTK_WIDGET(others));
    for (guint number = 1; number <= SETS(self); number++) {
        const PmeParams *set = (int)number == self->active && pme_params_flash_set(listing->sets, number) == NULL
                                   ? pme_draft_base(self->device->draft)
                                   : pme_params_flash_set(listing->sets, number);
        GtkWidget *row = new_set_row(self, number, set);
        g_ptr_array_add(self->rows, row);
        if (set != NULL || !pme_device_judges(self->device))
            adw_preferences_group_add(self->flash, row);
        else
            adw_expander_row_add_row(others, row);
    }
    adw_preferences_group_add(self->flash, GTK_WIDGET(others));
    gtk_widget_set_visible(GTK_WIDGET(others), pme_device_judges(self->device));
    for (guint i = 0; i < MIN(listing->snapshots->len, LISTED_SNAPSHOTS); i++) {
        g_autofree char *name = g_filename_display_basename(listing->snapshots->pdata[i]);
        GtkWidget *row = pme_row_new(name, NULL);
        g_object_set_data_full(G_OBJECT(pme_row_add_button(row, _("Go Back…"), G_CALLBACK(on_snapshot), self)),
                               SNAPSHOT, g_strdup(listing->snapshots->pdata[i]), g_free);
        adw_expander_row_add_row(self->snapshots, row);
        g_ptr_array_add(self->rows, row);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->snapshots), listing->snapshots->len > 0 && !self->device->is_document);
}

static void refresh(PmeSetsPage *self) {
    PmeDevice *device = self->device;
    Listing listing = {*pme_session_identity(device->session),
                       device->is_document ? pme_document_contents(device)
                                           : pme_params_new(pme_params_dictionary(pme_device_params(device))),
                       !device->is_document, NULL};
    self->active = pme_session_live(device->session)->active_set;
    pme_in_background(self, &(PmeChore){list, on_listed, free_listing}, g_memdup2(&listing, sizeof listing),
                      &self->listing);
}

static void on_changed(PmeSetsPage *self) {
    gboolean busy = self->device->activity != NULL;
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) &&
        ((self->was_busy && !busy) || self->active != pme_session_live(self->device->session)->active_set))
        refresh(self);
    self->was_busy = busy;
}

static gboolean back_up(PmeConnection *connection, PmeErrand *errand, GError **error) {
    errand->params = errand->number > 0 ? pme_backup_all(connection, pme_errand_keeper(errand), error)
                                        : pme_settings_read(connection, error);
    return errand->params != NULL && pme_params_save(errand->params, errand->text, error);
}

static void on_backed_up(gpointer owner, PmeErrand *errand) {
    g_autofree char *name = g_filename_display_basename(errand->text);
    if (errand->error == NULL)
        pme_toast(owner, _("Saved as %s"), name);
}

static void back_up_to(gpointer owner, char **paths) {
    static const PmeErrandKind ONE = {N_("Reading the settings…"), N_("No backup was made"), PME_LEVEL_OPERATOR,
                                      back_up, on_backed_up};
    static const PmeErrandKind ALL = {N_("Loading and reading each set…"), N_("No backup was made"), PME_LEVEL_SETTER,
                                      back_up, on_backed_up};
    PmeSetsPage *self = owner;
    pme_errand_confirm(self->device, self, self->chosen > 0 ? &ALL : &ONE,
                       &(PmeErrand){.number = self->chosen, .text = g_strdup(paths[0])}, _("Is the line stopped?"),
                       self->chosen > 0 ? _("Each set is loaded in turn, which can switch outputs. The "
                                            "working set is put back afterwards.")
                                        : NULL,
                       _("_Back Up"));
}

ACTION(on_back_up) {
    PmeSetsPage *self = owner;
    g_autofree char *title = pme_device_title(self->device);
    g_autofree char *name = g_strconcat(title, ".xml", NULL);
    self->chosen = g_str_has_suffix(g_action_get_name(G_ACTION(action)), "all") ? PME_FLASH_SETS : 0;
    pme_choose(self, PME_CHOOSE_SAVE, _("Back Up"), name, back_up_to);
}

ACTION(on_restore) {
    pme_choose(owner, PME_CHOOSE_FILE, _("Restore from a Parameter File"), NULL, restore_from);
}

ACTION(on_compare) {
    pme_compare_dialog_show(owner, PME_SETS_PAGE(owner)->device);
}

static gboolean reset(PmeConnection *connection, PmeErrand *errand, GError **error) {
    errand->params = pme_settings_read(connection, error);
    errand->text = errand->params != NULL ? pme_snapshot_save(&connection->identity, errand->params, error) : NULL;
    return errand->text != NULL && pme_factory_reset(connection, PME_WAIT_FOREVER, error);
}

ACTION(on_reset) {
    static const PmeErrandKind RESET = {N_("Resetting, as soon as no process runs…"), N_("Nothing was reset"),
                                        PME_LEVEL_ADMINISTRATOR, reset};
    pme_errand_confirm(PME_SETS_PAGE(owner)->device, owner, &RESET, &(PmeErrand){0},
                       _("Reset to the factory settings?"),
                       _("Transducers, scaling, windows and outputs are all replaced, and the device judges "
                         "differently from the next part on."),
                       _("_Reset"));
}

static gboolean load(PmeConnection *connection, PmeErrand *errand, GError **error) {
    return pme_set_load(connection, errand->number, pme_errand_keeper(errand), PME_WAIT_FOREVER, error);
}

ACTION(on_load) {
    static const PmeErrandKind LOAD = {N_("Loading, as soon as no process runs…"), N_("The set was not loaded"),
                                       PME_LEVEL_OPERATOR, load};
    g_autofree char *heading = g_strdup_printf(_("Load set %d?"), g_variant_get_int32(parameter));
    pme_errand_confirm(PME_SETS_PAGE(owner)->device, owner, &LOAD,
                       &(PmeErrand){.number = (guint)g_variant_get_int32(parameter)}, heading,
                       pme_risk_describe(PME_RISK_LOAD), _("_Load"));
}

ACTION(on_save) {
    pme_errand_save_set(PME_SETS_PAGE(owner)->device, owner, (guint)g_variant_get_int32(parameter));
}

static gboolean copy(PmeConnection *connection, PmeErrand *errand, GError **error) {
    return pme_set_copy(connection, errand->number, errand->other, errand->text, pme_errand_keeper(errand), error);
}

static const PmeErrandKind COPY = {N_("Copying the set…"), N_("The set was not changed"), PME_LEVEL_SETTER, copy};

static void rename_to(gpointer owner, gpointer text) {
    PmeSetsPage *self = owner;
    g_autoptr(GError) error = NULL;
    g_autoptr(GVariant) name = pme_value_parse(
        pme_dictionary_find(pme_params_dictionary(pme_device_params(self->device)), "set.name"), text, &error);
    if (pme_tell_error(self, _(COPY.failure), error))
        pme_errand_run(
            self->device, self, &COPY,
            &(PmeErrand){.number = self->chosen, .other = self->chosen, .text = g_strdup(pme_value_text(name))});
}

static void copy_to(gpointer owner, gpointer text) {
    PmeSetsPage *self = owner;
    guint64 number = 0;
    if (g_ascii_string_to_unsigned(text, 10, 1, SETS(self), &number, NULL))
        pme_errand_run(self->device, self, &COPY, &(PmeErrand){.number = self->chosen, .other = (guint)number});
    else
        pme_tell(self, _(COPY.failure), _("The device has no set of that number."));
}

ACTION(on_rename) {
    PME_SETS_PAGE(owner)->chosen = (guint)g_variant_get_int32(parameter);
    pme_ask_text(owner, _("The set's new name"), _("The set is loaded for a moment, so the line must be stopped."),
                 _("_Rename"), "", rename_to);
}

ACTION(on_copy) {
    PME_SETS_PAGE(owner)->chosen = (guint)g_variant_get_int32(parameter);
    pme_ask_text(owner, _("The number of the set to overwrite"),
                 _("The set is loaded for a moment, so the line must be stopped."), _("_Overwrite"), "", copy_to);
}

static void pme_sets_page_dispose(GObject *object) {
    PmeSetsPage *self = PME_SETS_PAGE(object);
    pme_cancel(&self->listing);
    g_clear_pointer(&self->rows, g_ptr_array_unref);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_sets_page_parent_class)->dispose(object);
}

static void pme_sets_page_class_init(PmeSetsPageClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_sets_page_dispose;
    g_type_ensure(PME_TYPE_FORM);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "pages/sets.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeSetsPage, back_up_all);
    gtk_widget_class_bind_template_child(widget_class, PmeSetsPage, snapshots);
    gtk_widget_class_bind_template_child(widget_class, PmeSetsPage, others);
    gtk_widget_class_bind_template_child(widget_class, PmeSetsPage, flash);
    gtk_widget_class_bind_template_child(widget_class, PmeSetsPage, form);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
}

static void pme_sets_page_init(PmeSetsPage *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    static const GActionEntry ACTIONS[] = {
        {"back-up", on_back_up}, {"back-up-all", on_back_up}, {"restore", on_restore},
        {"compare", on_compare}, {"reset", on_reset},         {"load", on_load, "i"},
        {"save", on_save, "i"},  {"rename", on_rename, "i"},  {"copy", on_copy, "i"}};
    self->rows = g_ptr_array_new();
    pme_add_actions(self, "sets", ACTIONS, G_N_ELEMENTS(ACTIONS));
}

PmeSetsPage *pme_sets_page_new(PmeDevice *device) {
    PmeSetsPage *self = g_object_new(PME_TYPE_SETS_PAGE, NULL);
    self->device = g_object_ref(device);
    if (!pme_device_judges(device))
        adw_preferences_group_set_description(self->flash, NULL);
    pme_form_show_page(self->form, device, "sets");
    g_signal_connect_object(device, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}
