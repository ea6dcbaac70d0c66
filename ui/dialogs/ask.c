#include "ui/dialogs/ask.h"

#include "storage/formats/text.h"
#include "ui/model/background.h"

#define UNSCROLLED_LINES 22
#define CHOSEN "pme-chosen"

typedef struct {
    gpointer owner;
    PmeThen then;
    gpointer data;
    GDestroyNotify free_data;
} Question;

static GtkWindow *window_of(gpointer owner) {
    GtkRoot *root = gtk_widget_get_root(owner);
    if (root != NULL && gtk_widget_get_visible(GTK_WIDGET(root)))
        return GTK_WINDOW(root);
    return gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default()));
}

void pme_toast(gpointer owner, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    GtkWindow *window = window_of(owner);
    while (window != NULL && gtk_window_get_transient_for(window) != NULL)
        window = gtk_window_get_transient_for(window);
    if (window != NULL)
        gtk_widget_activate_action(GTK_WIDGET(window), "win.toast", "s", text);
}

static AdwMessageDialog *new_dialog(gpointer owner, const char *heading, const char *body, const char *leave) {
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(window_of(owner), heading, NULL));
    if (body != NULL && strchr(body, '\n') != NULL) {
        GtkWidget *lines = pme_label_new(body, NULL);
        g_auto(GStrv) parts = g_strsplit(body, "\n", -1);
        gtk_label_set_max_width_chars(GTK_LABEL(lines), 60);
        if (g_strv_length(parts) + strlen(body) / 50 > UNSCROLLED_LINES)
            lines = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", lines, "hscrollbar-policy", GTK_POLICY_NEVER,
                                 "min-content-height", 340, NULL);
        gtk_widget_set_size_request(lines, 460, -1);
        adw_message_dialog_set_extra_child(dialog, lines);
    } else if (body != NULL) {
        adw_message_dialog_set_body(dialog, body);
    }
    adw_message_dialog_add_response(dialog, "close", leave);
    adw_message_dialog_set_default_response(dialog, "close");
    return dialog;
}

void pme_tell(gpointer owner, const char *heading, const char *body) {
    gtk_window_present(GTK_WINDOW(new_dialog(owner, heading, body, _("_Close"))));
}

gboolean pme_tell_error(gpointer owner, const char *heading, const GError *error) {
    if (error != NULL && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        pme_tell(owner, heading, error->message);
    return error == NULL;
}

char *pme_lines_join(GPtrArray *lines, guint most) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(lines->len, most); i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", (const char *)lines->pdata[i]);
    if (lines->len > most)
        g_string_append_printf(text, _("\n… and %u more"), lines->len - most);
    return g_string_free(text, FALSE);
}

static void free_question(gpointer data, GClosure *closure) {
    Question *question = data;
    if (question->free_data != NULL)
        question->free_data(question->data);
    g_object_unref(question->owner);
    g_free(question);
}

static void on_agreed(AdwMessageDialog *dialog, const char *response, Question *question) {
    GtkWidget *extra = adw_message_dialog_get_extra_child(dialog);
    question->then(question->owner,
                   GTK_IS_ENTRY(extra) ? (gpointer)gtk_editable_get_text(GTK_EDITABLE(extra)) : question->data);
}

AdwMessageDialog *pme_ask(gpointer owner, const char *heading, const char *body, const char *verb, PmeThen then,
                          gpointer data, GDestroyNotify free_data) {
    AdwMessageDialog *dialog = new_dialog(owner, heading, body, _("_Cancel"));
    adw_message_dialog_add_response(dialog, "agree", verb);
    adw_message_dialog_set_response_appearance(dialog, "agree", ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_data(dialog, "response::agree", G_CALLBACK(on_agreed),
                          g_memdup2(&(Question){g_object_ref(owner), then, data, free_data}, sizeof(Question)),
                          free_question, 0);
    gtk_window_present(GTK_WINDOW(dialog));
    return dialog;
}

void pme_ask_text(gpointer owner, const char *heading, const char *body, const char *verb, const char *text,
                  PmeThen then) {
    AdwMessageDialog *dialog = pme_ask(owner, heading, body, verb, then, NULL, NULL);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", text, "activates-default", TRUE, NULL);
    pme_widget_set_name(entry, heading);
    adw_message_dialog_set_extra_child(dialog, entry);
    adw_message_dialog_set_response_appearance(dialog, "agree", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "agree");
    gtk_widget_grab_focus(entry);
}

static void hand_over(gpointer owner, PmeChosen chosen, GSList *files) {
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; files != NULL; files = files->next)
        if (g_file_peek_path(files->data) != NULL)
            g_strv_builder_add(builder, g_file_peek_path(files->data));
    g_auto(GStrv) paths = g_strv_builder_end(builder);
    if (paths[0] != NULL)
        chosen(owner, paths);
    else
        pme_toast(owner, "%s", _("Only files on this computer or a mounted drive can be used."));
}

static void on_chooser_response(GtkFileChooser *chooser, int response, gpointer owner) {
    g_autoptr(GListModel) model = gtk_file_chooser_get_files(chooser);
    g_autoslist(GFile) files = NULL;
    for (guint i = g_list_model_get_n_items(model); i > 0; i--)
        files = g_slist_prepend(files, g_list_model_get_item(model, i - 1));
    if (response == GTK_RESPONSE_ACCEPT)
        hand_over(owner, *(PmeChosen *)g_object_get_data(G_OBJECT(chooser), CHOSEN), files);
    g_object_unref(chooser);
    g_object_unref(owner);
}

void pme_choose(gpointer owner, PmeChoice choice, const char *title, const char *name, PmeChosen chosen) {
    GtkFileChooserAction action = choice == PME_CHOOSE_SAVE     ? GTK_FILE_CHOOSER_ACTION_SAVE
                                  : choice == PME_CHOOSE_FOLDER ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                                                : GTK_FILE_CHOOSER_ACTION_OPEN;
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(title, window_of(owner), action, NULL, NULL);
    gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(chooser), choice == PME_CHOOSE_FILES);
    if (name != NULL) {
        g_autofree char *safe = pme_safe_file_name(name);
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), safe);
    }
    g_object_set_data_full(G_OBJECT(chooser), CHOSEN, g_memdup2((const void *)&chosen, sizeof chosen), g_free);
    g_signal_connect(chooser, "response", G_CALLBACK(on_chooser_response), g_object_ref(owner));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y, gpointer owner) {
    g_autoptr(GSList) files = gdk_file_list_get_files(g_value_get_boxed(value));
    hand_over(owner, *(PmeChosen *)g_object_get_data(G_OBJECT(target), CHOSEN), files);
    return TRUE;
}

void pme_accept_dropped_files(gpointer owner, PmeChosen chosen) {
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_object_set_data_full(G_OBJECT(target), CHOSEN, g_memdup2((const void *)&chosen, sizeof chosen), g_free);
    g_signal_connect(target, "drop", G_CALLBACK(on_drop), owner);
    gtk_widget_add_controller(owner, GTK_EVENT_CONTROLLER(target));
}

typedef struct {
    char *path;
    GBytes *bytes;
} Saving;

static gboolean write_bytes(gpointer data, GCancellable *cancellable, GError **error) {
    Saving *saving = data;
    return pme_file_write(saving->path, g_bytes_get_data(saving->bytes, NULL), g_bytes_get_size(saving->bytes), error);
}

static void on_written(gpointer owner, gpointer data, const GError *error) {
    g_autofree char *name = g_filename_display_basename(((Saving *)data)->path);
    if (pme_tell_error(owner, _("The file was not saved"), error))
        pme_toast(owner, _("Saved as %s"), name);
}

static void free_saving(gpointer data) {
    Saving *saving = data;
    g_free(saving->path);
    g_bytes_unref(saving->bytes);
    g_free(saving);
}

void pme_save_bytes(gpointer owner, const char *path, GBytes *bytes) {
    pme_in_background(owner, &(PmeChore){write_bytes, on_written, free_saving},
                      g_memdup2(&(Saving){g_strdup(path), bytes}, sizeof(Saving)), NULL);
}

static gboolean ask_parent_for_help(GtkWidget *dialog, GVariant *unused, gpointer data) {
    GtkWindow *window = GTK_WINDOW(dialog);
    while (gtk_window_get_transient_for(window) != NULL)
        window = gtk_window_get_transient_for(window);
    return gtk_widget_activate_action(GTK_WIDGET(window), "win.help", NULL);
}

void pme_present(gpointer dialog, gpointer owner) {
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0), gtk_named_action_new("window.close")));
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_F1, 0),
                                                          gtk_callback_action_new(ask_parent_for_help, NULL, NULL)));
    gtk_widget_add_controller(dialog, keys);
    g_object_set(dialog, "transient-for", window_of(owner), "modal", TRUE, "destroy-with-parent", TRUE, NULL);
    gtk_window_present(dialog);
}

void pme_enable_action(gpointer actions, const char *name, gboolean enabled) {
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name)), enabled);
}

GSimpleActionGroup *pme_add_actions(gpointer widget, const char *prefix, const GActionEntry *entries, gsize count) {
    GSimpleActionGroup *actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, (int)count, widget);
    gtk_widget_insert_action_group(widget, prefix, G_ACTION_GROUP(actions));
    g_object_unref(actions);
    return actions;
}
