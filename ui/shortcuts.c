#include "ui/shortcuts.h"

#include "ui/dialogs/ask.h"

/* A row without keys begins a group. Keys without an action belong to a widget, which handles them itself. */
static const struct {
    const char *title;
    const char *keys;
    const char *action;
} SHORTCUTS[] = {
    {N_("General")},
    {N_("Help for this page"), "F1", "win.help"},
    {N_("Keyboard Shortcuts"), "<Control>question", "win.shortcuts"},
    {N_("Next page"), "<Control>Page_Down", "win.next-page"},
    {N_("Previous page"), "<Control>Page_Up", "win.previous-page"},
    {N_("Main Menu"), "F10"},
    {N_("Add a device"), "<Control>n", "win.add-device"},
    {N_("Open files"), "<Control>o", "win.open"},
    {N_("Preferences"), "<Control>comma", "win.preferences"},
    {N_("Full Screen"), "F11", "win.fullscreen"},
    {N_("Quit"), "<Control>q", "window.close"},

    {N_("Device or document")},
    {N_("Apply"), "<Control>Return", "device.apply"},
    {N_("Undo"), "<Control>z", "device.undo"},
    {N_("Redo"), "<Control>y <Control><Shift>z", "device.redo"},
    {N_("Find a parameter"), "<Control>f", "device.search"},
    {N_("Save"), "<Control>s", "device.save"},
    {N_("Save as"), "<Control><Shift>s", "device.save-as"},
    {N_("Close"), "<Control>w", "device.close"},

    {N_("Limits on the plot")},
    {N_("Select a window"), "1...9"},
    {N_("Select a band point"), "Page_Up Page_Down"},
    {N_("Select nothing"), "Escape"},
    {N_("Add a window or point"), "n Insert"},
    {N_("Delete"), "Delete"},
    {N_("Move"), "Left Right Up Down"},
    {N_("Move finely"), "<Control>Left <Control>Right"},
    {N_("Resize"), "<Shift>Left <Shift>Right"},

    {N_("Plots and charts")},
    {N_("Zoom"), "plus minus"},
    {N_("Fit the View"), "Home"},
    {N_("Pan, or go from part to part"), "Left Right"},
    {N_("Move cursor A"), "<Shift>Left <Shift>Right"},
    {N_("Move cursor B"), "<Control>Left <Control>Right"},
    {N_("Open a control chart's part"), "Return"},
};

/* The window's own keys come first, or lists would take Ctrl+Page Down. A device's come last, so that Ctrl+Z in a field
 * undoes the typing. */
void pme_shortcuts_bind(GtkWidget *window) {
    GtkEventController *first = gtk_shortcut_controller_new();
    GtkEventController *last = gtk_shortcut_controller_new();
    gtk_event_controller_set_propagation_phase(first, GTK_PHASE_CAPTURE);
    for (gsize i = 0; i < G_N_ELEMENTS(SHORTCUTS); i++) {
        const char *action = SHORTCUTS[i].action;
        g_auto(GStrv) keys = g_strsplit(action != NULL ? SHORTCUTS[i].keys : "", " ", -1);
        for (char **key = keys; *key != NULL; key++)
            gtk_shortcut_controller_add_shortcut(
                GTK_SHORTCUT_CONTROLLER(g_str_has_prefix(action, "win.") ? first : last),
                gtk_shortcut_new(gtk_shortcut_trigger_parse_string(*key), gtk_named_action_new(action)));
    }
    gtk_widget_add_controller(window, first);
    gtk_widget_add_controller(window, last);
}

static char *spoken_keys(const char *keys) {
    g_autoptr(GRegex) separators = g_regex_new(" |\\.\\.\\.", 0, 0, NULL);
    g_auto(GStrv) each = g_regex_split(separators, keys, 0);
    for (char **accelerator = each; *accelerator != NULL; accelerator++) {
        guint key = 0;
        GdkModifierType modifiers = 0;
        gtk_accelerator_parse(*accelerator, &key, &modifiers);
        g_free(*accelerator);
        *accelerator = gtk_accelerator_get_label(key, modifiers);
    }
    return g_strjoinv(strstr(keys, "...") != NULL ? " … " : ", ", each);
}

/* Not a GtkShortcutsWindow, whose rows a screen reader cannot reach. */
void pme_shortcuts_show(GtkWindow *parent) {
    AdwPreferencesWindow *window =
        g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "accessible-role", GTK_ACCESSIBLE_ROLE_DIALOG, "title",
                     _("Keyboard Shortcuts"), "search-enabled", FALSE, "default-height", 640, NULL);
    AdwPreferencesPage *page = g_object_new(ADW_TYPE_PREFERENCES_PAGE, "title", _("Keyboard Shortcuts"), "css-classes",
                                            (const char *[]){"keys", NULL}, NULL);
    GtkWidget *group = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(SHORTCUTS); i++) {
        if (SHORTCUTS[i].keys == NULL) {
            group = pme_group_new(_(SHORTCUTS[i].title));
            adw_preferences_page_add(page, ADW_PREFERENCES_GROUP(group));
            continue;
        }
        GtkWidget *row = pme_row_new(_(SHORTCUTS[i].title), NULL);
        pme_widget_describe(row, spoken_keys(SHORTCUTS[i].keys));
        adw_action_row_add_suffix(
            ADW_ACTION_ROW(row),
            g_object_new(GTK_TYPE_SHORTCUT_LABEL, "accelerator", SHORTCUTS[i].keys, "valign", GTK_ALIGN_CENTER, NULL));
        adw_preferences_group_add(ADW_PREFERENCES_GROUP(group), row);
    }
    adw_preferences_window_add(window, page);
    pme_present(window, parent);
}
