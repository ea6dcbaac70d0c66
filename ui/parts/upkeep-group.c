#include "ui/parts/upkeep-group.h"

#include "storage/archive/account.h"
#include "storage/archive/upkeep.h"
#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"

#define MOST_DAYS 36500

struct _PmeUpkeepGroup {
    AdwPreferencesGroup parent;
    GtkSpinner *spinner;
    AdwActionRow *file;
    GtkEntry *days;
    AdwExpanderRow *accounts;

    guint kept_days;
};

G_DEFINE_FINAL_TYPE(PmeUpkeepGroup, pme_upkeep_group, ADW_TYPE_PREFERENCES_GROUP)

typedef struct {
    char *path;
    guint number;
    GArray *accounts;
} Task;

static void free_task(gpointer data) {
    Task *task = data;
    g_free(task->path);
    g_clear_pointer(&task->accounts, g_array_unref);
    g_free(task);
}

static void start(PmeUpkeepGroup *self, const PmeChore *chore, const Task *task) {
    gtk_spinner_start(self->spinner);
    pme_in_background(self, chore, g_memdup2(task, sizeof *task), NULL);
}

static gboolean finish(PmeUpkeepGroup *self, const char *failure, const GError *error) {
    gtk_spinner_stop(self->spinner);
    pme_entry_update_number(self->days, self->kept_days);
    return pme_tell_error(self, failure, error);
}

static gboolean survey(gpointer data, GCancellable *cancellable, GError **error) {
    Task *task = data;
    task->accounts = pme_archive_accounts(pme_workspace()->archive, error);
    return task->accounts != NULL && pme_archive_retention(pme_workspace()->archive, &task->number, error);
}

static void on_surveyed(gpointer owner, gpointer data, const GError *error) {
    PmeUpkeepGroup *self = owner;
    const Task *task = data;
    self->kept_days = task->number;
    if (!finish(self, _("The archive cannot be read"), error))
        return;
    for (guint i = 0; i < task->accounts->len; i++) {
        const PmeAccount *account = &g_array_index(task->accounts, PmeAccount, i);
        g_autofree char *text = g_strdup_printf(
            _("%ld whole, %ld incomplete, %ld missed. Judged differently by our engine: %ld."), (long)account->whole,
            (long)account->incomplete, (long)account->missed, (long)account->disputed);
        adw_expander_row_add_row(
            self->accounts,
            pme_row_new(*account->device != '\0' ? account->device : _("Files that name no device"), text));
    }
}

static gboolean verify(gpointer data, GCancellable *cancellable, GError **error) {
    return pme_archive_verify(pme_workspace()->archive, cancellable, &((Task *)data)->number, error);
}

static void on_verified(gpointer owner, gpointer data, const GError *error) {
    g_autofree char *text = g_strdup_printf(_("Processes checked: %u."), ((Task *)data)->number);
    if (finish(owner, _("The archive is damaged"), error))
        pme_tell(owner, _("The archive is sound"), text);
}

static void on_check(PmeUpkeepGroup *self) {
    start(self, &(PmeChore){verify, on_verified, free_task}, &(Task){0});
}

static gboolean back_up(gpointer data, GCancellable *cancellable, GError **error) {
    return pme_archive_backup(pme_workspace()->archive, ((Task *)data)->path, error);
}

static void on_backed_up(gpointer owner, gpointer data, const GError *error) {
    g_autofree char *name = g_filename_display_name(((Task *)data)->path);
    if (finish(owner, _("No backup was made"), error))
        pme_tell(owner, _("The archive is backed up"), name);
}

static void back_up_to(gpointer owner, char **paths) {
    start(owner, &(PmeChore){back_up, on_backed_up, free_task}, &(Task){.path = g_strdup(paths[0])});
}

static void on_back_up(PmeUpkeepGroup *self) {
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *name = g_date_time_format(now, "archive-%Y-%m-%d.db");
    pme_choose(self, PME_CHOOSE_SAVE, _("Back Up"), name, back_up_to);
}

static gboolean set_retention(gpointer data, GCancellable *cancellable, GError **error) {
    return pme_archive_set_retention(pme_workspace()->archive, ((Task *)data)->number, error);
}

static void on_retention_set(gpointer owner, gpointer data, const GError *error) {
    PmeUpkeepGroup *self = owner;
    self->kept_days = error == NULL ? ((Task *)data)->number : self->kept_days;
    finish(self, _("The rule was not set"), error);
}

static void keep_for(gpointer owner, gpointer days) {
    start(owner, &(PmeChore){set_retention, on_retention_set, free_task}, &(Task){.number = GPOINTER_TO_UINT(days)});
}

static void on_days(PmeUpkeepGroup *self) {
    g_autoptr(GError) error = NULL;
    guint64 days = 0;
    if (pme_user_may(&pme_workspace()->user, PME_LEVEL_ADMINISTRATOR, &error))
        g_ascii_string_to_unsigned(gtk_editable_get_text(GTK_EDITABLE(self->days)), 10, 0, MOST_DAYS, &days, &error);
    if (!finish(self, _("The rule was not set"), error))
        return;
    g_autofree char *heading = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "Delete processes after %u day?", "Delete processes after %u days?", (guint)days),
        (guint)days);
    if (days == 0)
        keep_for(self, NULL);
    else
        pme_ask(self, heading, _("What is older already goes too, and cannot be brought back."), _("_Delete"), keep_for,
                GUINT_TO_POINTER((guint)days), NULL);
}

static void pme_upkeep_group_class_init(PmeUpkeepGroupClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "parts/upkeep-group.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeUpkeepGroup, spinner);
    gtk_widget_class_bind_template_child(widget_class, PmeUpkeepGroup, file);
    gtk_widget_class_bind_template_child(widget_class, PmeUpkeepGroup, days);
    gtk_widget_class_bind_template_child(widget_class, PmeUpkeepGroup, accounts);
    gtk_widget_class_bind_template_callback(widget_class, on_check);
    gtk_widget_class_bind_template_callback(widget_class, on_back_up);
}

static void pme_upkeep_group_init(PmeUpkeepGroup *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_set_sensitive(GTK_WIDGET(self), pme_workspace()->archive != NULL);
    if (pme_workspace()->archive == NULL)
        return;
    g_autofree char *name = g_filename_display_name(pme_archive_path(pme_workspace()->archive));
    adw_action_row_set_subtitle(self->file, name);
    pme_entry_on_commit(self->days, G_CALLBACK(on_days), self);
    start(self, &(PmeChore){survey, on_surveyed, free_task}, &(Task){0});
}
