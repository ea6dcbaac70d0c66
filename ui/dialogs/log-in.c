#include "ui/dialogs/log-in.h"

#include "ui/dialogs/ask.h"
#include "ui/model/background.h"
#include "ui/model/workspace.h"

typedef struct {
    GtkEditable *name;
    GtkEditable *password;
    GtkDropDown *level; /* NULL for logging in */
    void (*done)(gpointer owner);
} Fields;

typedef struct {
    char *name;
    char *password;
    gboolean adds;
    PmeLevel level;
    PmeUser user;
    void (*done)(gpointer owner);
} Attempt;

static void free_attempt(gpointer data) {
    Attempt *attempt = data;
    g_free(attempt->name);
    g_free(attempt->password);
    g_free(attempt);
}

static gboolean check(gpointer data, GCancellable *cancellable, GError **error) {
    Attempt *attempt = data;
    g_autoptr(GArray) users = pme_users_list(error);
    if (users == NULL ||
        (attempt->adds && !pme_users_put(&attempt->user, attempt->name, attempt->level, attempt->password, error)))
        return FALSE;
    /* Whoever makes the first user is that user. */
    return (attempt->adds && users->len > 0) ||
           pme_users_log_in(attempt->name, attempt->password, &attempt->user, error);
}

static void on_checked(gpointer owner, gpointer data, const GError *error) {
    const Attempt *attempt = data;
    if (pme_tell_error(owner, attempt->adds ? _("The user was not saved") : _("You are not logged in"), error))
        pme_workspace_set_user(attempt->user);
    if (attempt->done != NULL)
        attempt->done(owner);
}

static void submit(gpointer owner, gpointer data) {
    const Fields *fields = data;
    Attempt attempt = {g_strdup(gtk_editable_get_text(fields->name)),
                       g_strdup(gtk_editable_get_text(fields->password)),
                       fields->level != NULL,
                       fields->level != NULL ? gtk_drop_down_get_selected(fields->level) : PME_LEVEL_OPERATOR,
                       pme_workspace()->user,
                       fields->done};
    pme_in_background(owner, &(PmeChore){check, on_checked, free_attempt}, g_memdup2(&attempt, sizeof attempt), NULL);
}

static void show(gpointer owner, const char *heading, const char *verb, GtkWidget *level,
                 void (*done)(gpointer owner)) {
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
    Fields fields = {g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("Name"), NULL),
                     g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _("Password"), "activates-default", TRUE,
                                  "visibility", FALSE, "input-purpose", GTK_INPUT_PURPOSE_PASSWORD, NULL),
                     (GtkDropDown *)level, done};
    pme_widget_set_name(fields.name, _("Name"));
    pme_widget_set_name(fields.password, _("Password"));
    gtk_box_append(box, GTK_WIDGET(fields.name));
    gtk_box_append(box, GTK_WIDGET(fields.password));
    if (level != NULL)
        gtk_box_append(box, level);
    AdwMessageDialog *dialog = pme_ask(owner, heading, NULL, verb, submit, g_memdup2(&fields, sizeof fields), g_free);
    adw_message_dialog_set_extra_child(dialog, GTK_WIDGET(box));
    adw_message_dialog_set_response_appearance(dialog, "agree", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "agree");
    gtk_widget_grab_focus(GTK_WIDGET(fields.name));
}

void pme_log_in_dialog_show(gpointer owner) {
    PmeUser nobody = pme_user_anonymous();
    if (g_str_equal(nobody.name, pme_workspace()->user.name) && nobody.level == pme_workspace()->user.level) {
        show(owner, _("Log In"), _("_Log In"), NULL, NULL);
        return;
    }
    pme_workspace_set_user(nobody);
    pme_toast(owner, "%s", _("Logged out"));
}

void pme_user_dialog_show(gpointer owner, void (*done)(gpointer owner)) {
    g_autoptr(GArray) users = pme_users_list(NULL);
    GtkWidget *level = gtk_drop_down_new_from_strings((const char *[]){pme_level_title(PME_LEVEL_OPERATOR),
                                                                       pme_level_title(PME_LEVEL_SETTER),
                                                                       pme_level_title(PME_LEVEL_ADMINISTRATOR), NULL});
    pme_widget_set_name(level, C_("of a user", "Level"));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(level),
                               users != NULL && users->len > 0 ? PME_LEVEL_SETTER : PME_LEVEL_ADMINISTRATOR);
    show(owner, _("Add or Change a User"), _("_Save"), level, done);
}
