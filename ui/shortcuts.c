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
    {N_("Keyboard shortcuts"), "<Control>question", "win.shortcuts"},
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
    {N_("Move"), "Left&Right&Up&Down"},
    {N_("Move finely"), "<Control>Left"},
    {N_("Resize"), "<Shift>Left"},

    {N_("Plots and charts")},
    {N_("Zoom"), "plus minus"},
    {N_("Fit the View"), "Home"},
    {N_("Pan, or go from part to part"), "Left&Right"},
    {N_("Move cursor A"), "<Shift>Left"},
    {N_("Move cursor B"), "<Control>Left"},
    {N_("Open a control chart's part"), "Return"},
};

void pme_shortcuts_bind(GtkWidgetClass *window_class) {
    for (gsize i = 0; i < G_N_ELEMENTS(SHORTCUTS); i++) {
        g_auto(GStrv) keys = g_strsplit(SHORTCUTS[i].action != NULL ? SHORTCUTS[i].keys : "", " ", -1);
        for (char **key = keys; *key != NULL; key++) {
            g_autoptr(GtkShortcut) shortcut =
                gtk_shortcut_new(gtk_shortcut_trigger_parse_string(*key), gtk_named_action_new(SHORTCUTS[i].action));
            gtk_widget_class_add_shortcut(window_class, shortcut);
        }
    }
}

/* A GtkShortcutsWindow can be filled only by a builder. */
void pme_shortcuts_show(GtkWindow *parent) {
    g_autoptr(GString) markup = g_string_new("<interface><object class='GtkShortcutsWindow' id='window'><child>"
                                             "<object class='GtkShortcutsSection'>"
                                             "<property name='max-height'>11</property>");
    for (gsize i = 0; i < G_N_ELEMENTS(SHORTCUTS); i++) {
        gboolean is_group = SHORTCUTS[i].keys == NULL;
        g_autofree char *piece =
            is_group ? g_markup_printf_escaped("<child><object class='GtkShortcutsGroup'>"
                                               "<property name='title'>%s</property>",
                                               _(SHORTCUTS[i].title))
                     : g_markup_printf_escaped("<child><object class='GtkShortcutsShortcut'>"
                                               "<property name='title'>%s</property>"
                                               "<property name='accelerator'>%s</property></object></child>",
                                               _(SHORTCUTS[i].title), SHORTCUTS[i].keys);
        g_string_append_printf(markup, "%s%s", is_group && i > 0 ? "</object></child>" : "", piece);
    }
    g_string_append(markup, "</object></child></object></child></object></interface>");
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(markup->str, (gssize)markup->len);
    pme_present(gtk_builder_get_object(builder, "window"), parent);
}
