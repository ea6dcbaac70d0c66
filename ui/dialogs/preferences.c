#include "ui/dialogs/preferences.h"

#include "storage/formats/text.h"
#include "storage/user-folders.h"
#include "ui/dialogs/ask.h"
#include "ui/dialogs/log-in.h"
#include "ui/model/layout.h"
#include "ui/model/workspace.h"
#include "ui/parts/upkeep-group.h"
#include "widgets/paint/report.h"

#include <glib/gstdio.h>

#define FIXED_STARTS 2

struct _PmePreferences {
    AdwPreferencesWindow parent;
    AdwComboRow *language;
    AdwComboRow *start;
    GtkListBox *layouts;
    GtkPicture *logo;
    GtkButton *remove_logo;
    GtkListBox *users;

    gboolean updating;
};

G_DEFINE_FINAL_TYPE(PmePreferences, pme_preferences, ADW_TYPE_PREFERENCES_WINDOW)

static const char *title_of(GtkWidget *button) {
    return g_intern_string(
        adw_preferences_row_get_title(ADW_PREFERENCES_ROW(gtk_widget_get_ancestor(button, ADW_TYPE_PREFERENCES_ROW))));
}

static void tell_window(PmePreferences *self, const char *action, const char *name) {
    gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self))), action, "s", name);
}

/* In the order of the template's list. */
static const char *const LANGUAGES[] = {"", "de", "en", "fr"};

static void on_language(PmePreferences *self) {
    pme_workspace_set_language(LANGUAGES[adw_combo_row_get_selected(self->language)]);
    adw_preferences_window_add_toast(ADW_PREFERENCES_WINDOW(self),
                                     adw_toast_new(_("The language changes at the next start")));
}

static void show_language(PmePreferences *self) {
    g_autofree char *chosen = pme_workspace_language();
    for (guint i = 0; i < G_N_ELEMENTS(LANGUAGES); i++)
        if (g_str_equal(chosen, LANGUAGES[i]))
            adw_combo_row_set_selected(self->language, i);
    g_signal_connect_swapped(self->language, "notify::selected", G_CALLBACK(on_language), self);
}

static char *start_at(guint place) {
    g_auto(GStrv) names = pme_layout_names();
    if (place < FIXED_STARTS || place - FIXED_STARTS >= g_strv_length(names))
        return g_strdup(place == 1 ? "none" : "last");
    return g_strconcat("layout ", names[place - FIXED_STARTS], NULL);
}

static void on_start(PmePreferences *self) {
    g_autofree char *start = start_at(adw_combo_row_get_selected(self->start));
    if (!self->updating)
        pme_layout_set_start(start);
}

static void show_layouts(PmePreferences *self);

static void on_open_layout(PmePreferences *self, GtkWidget *button) {
    tell_window(self, "win.open-layout", title_of(button));
    gtk_window_close(GTK_WINDOW(self));
}

static void on_delete_layout(PmePreferences *self, GtkWidget *button) {
    pme_layout_delete(title_of(button));
    show_layouts(self);
}

static void show_layouts(PmePreferences *self) {
    g_auto(GStrv) names = pme_layout_names();
    g_autofree char *start = pme_layout_start();
    g_autoptr(GtkStringList) starts =
        gtk_string_list_new((const char *[]){_("The last layout"), _("The welcome page"), NULL});
    self->updating = TRUE;
    pme_remove_children(self->layouts);
    gtk_widget_set_visible(GTK_WIDGET(self->layouts), names[0] != NULL);
    for (guint i = 0; names[i] != NULL; i++) {
        GtkWidget *row = pme_row_new(names[i], NULL);
        pme_row_add_button(row, _("Open"), G_CALLBACK(on_open_layout), self);
        pme_row_add_button(row, _("Delete"), G_CALLBACK(on_delete_layout), self);
        gtk_list_box_append(self->layouts, row);
        gtk_string_list_append(starts, names[i]);
    }
    adw_combo_row_set_model(self->start, G_LIST_MODEL(starts));
    for (guint i = 0; i < FIXED_STARTS + g_strv_length(names); i++) {
        g_autofree char *candidate = start_at(i);
        if (g_str_equal(candidate, start))
            adw_combo_row_set_selected(self->start, i);
    }
    self->updating = FALSE;
}

static void save_layout(gpointer self, gpointer name) {
    if (*(const char *)name != '\0')
        tell_window(self, "win.save-layout", name);
    show_layouts(self);
}

static void on_save_layout(PmePreferences *self) {
    pme_ask_text(self, _("The layout's name"), NULL, _("_Save"), "", save_layout);
}

static void show_logo(PmePreferences *self) {
    g_autofree char *path = pme_user_config_file(PME_LOGO_FILE);
    g_autoptr(GdkTexture) texture = gdk_texture_new_from_filename(path, NULL);
    gtk_picture_set_paintable(self->logo, GDK_PAINTABLE(texture));
    gtk_widget_set_visible(GTK_WIDGET(self->remove_logo), texture != NULL);
}

static void take_logo(gpointer self, char **paths) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeReport) trial = pme_report_new();
    g_autoptr(GBytes) png = pme_file_read(paths[0], &error);
    g_autofree char *path = pme_user_config_file(PME_LOGO_FILE);
    if (png != NULL && pme_report_set_logo(trial, png, &error))
        pme_file_write(path, g_bytes_get_data(png, NULL), g_bytes_get_size(png), &error);
    pme_tell_error(self, _("The logo was not taken"), error);
    show_logo(self);
}

static void on_choose_logo(PmePreferences *self) {
    pme_choose(self, PME_CHOOSE_FILE, _("Choose a Logo"), NULL, take_logo);
}

static void on_remove_logo(PmePreferences *self) {
    g_autofree char *path = pme_user_config_file(PME_LOGO_FILE);
    g_remove(path);
    show_logo(self);
}

static void show_users(gpointer owner);

static void on_remove_user(PmePreferences *self, GtkWidget *button) {
    g_autoptr(GError) error = NULL;
    const char *name = title_of(button);
    if (pme_users_remove(&pme_workspace()->user, name, &error) && g_str_equal(name, pme_workspace()->user.name))
        pme_workspace_set_user(pme_user_anonymous());
    pme_tell_error(self, _("The user was not removed"), error);
    show_users(self);
}

static void show_users(gpointer owner) {
    PmePreferences *self = owner;
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) users = pme_users_list(&error);
    pme_remove_children(self->users);
    for (guint i = 0; users != NULL && i < users->len; i++) {
        GtkWidget *row =
            pme_row_new(g_array_index(users, PmeUser, i).name, pme_level_title(g_array_index(users, PmeUser, i).level));
        pme_row_add_button(row, _("Remove"), G_CALLBACK(on_remove_user), self);
        gtk_list_box_append(self->users, row);
    }
    if (users == NULL || users->len == 0)
        gtk_list_box_append(self->users,
                            pme_row_new(users == NULL ? error->message
                                                      : _("User levels are off. Add an administrator to turn them on."),
                                        NULL));
}

static void on_add_user(PmePreferences *self) {
    pme_user_dialog_show(self, show_users);
}

static void pme_preferences_class_init(PmePreferencesClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PME_TYPE_UPKEEP_GROUP);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "dialogs/preferences.ui");
    gtk_widget_class_bind_template_child(widget_class, PmePreferences, language);
    gtk_widget_class_bind_template_child(widget_class, PmePreferences, start);
    gtk_widget_class_bind_template_child(widget_class, PmePreferences, layouts);
    gtk_widget_class_bind_template_child(widget_class, PmePreferences, logo);
    gtk_widget_class_bind_template_child(widget_class, PmePreferences, remove_logo);
    gtk_widget_class_bind_template_child(widget_class, PmePreferences, users);
    gtk_widget_class_bind_template_callback(widget_class, on_save_layout);
    gtk_widget_class_bind_template_callback(widget_class, on_start);
    gtk_widget_class_bind_template_callback(widget_class, on_remove_logo);
    gtk_widget_class_bind_template_callback(widget_class, on_choose_logo);
    gtk_widget_class_bind_template_callback(widget_class, on_add_user);
}

static void pme_preferences_init(PmePreferences *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    show_language(self);
    show_layouts(self);
    show_logo(self);
    show_users(self);
}
