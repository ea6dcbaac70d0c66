#include "ui/main-window.h"

#include "storage/formats/params-xml.h"
#include "ui/device-view.h"
#include "ui/dialogs/add-device.h"
#include "ui/dialogs/ask.h"
#include "ui/dialogs/help.h"
#include "ui/dialogs/import.h"
#include "ui/dialogs/log-in.h"
#include "ui/dialogs/preferences.h"
#include "ui/model/layout.h"
#include "ui/model/workspace.h"
#include "ui/pages/changes.h"
#include "ui/pages/line.h"
#include "ui/pages/recordings.h"
#include "ui/pages/welcome.h"
#include "ui/review/archive-page.h"
#include "ui/shortcuts.h"
#include "ui/sidebar.h"
#include "widgets/inner-names.h"

#define ROOMY_WIDTH 1440
#define ROOMY_HEIGHT 880

struct _PmeMainWindow {
    AdwApplicationWindow parent;
    PmeSidebar *sidebar;
    GtkBox *side;
    AdwWindowTitle *title;
    GtkBox *controls;
    GtkMenuButton *device_button;
    GtkButton *user;
    AdwHeaderBar *header;
    GtkLabel *trouble;
    GtkStack *stack;
    AdwToastOverlay *toasts;

    PmeDevice *device; /* whose page is shown, or NULL */
    const char *page;
    gboolean may_close;
};

G_DEFINE_FINAL_TYPE(PmeMainWindow, pme_main_window, ADW_TYPE_APPLICATION_WINDOW)

static PmeLayout layout_of(PmeMainWindow *self) {
    PmeLayout layout = {
        .maximized = gtk_window_is_maximized(GTK_WINDOW(self)), .device = self->device, .page = self->page};
    gtk_window_get_default_size(GTK_WINDOW(self), &layout.width, &layout.height);
    return layout;
}

static void remember_layout(PmeMainWindow *self) {
    PmeLayout layout = layout_of(self);
    pme_layout_save(NULL, &layout);
}

static void show_title(PmeMainWindow *self) {
    g_autofree char *title =
        self->device != NULL ? pme_device_title(self->device) : g_strdup(pme_place_title(self->page));
    g_autofree char *subtitle = self->device != NULL ? pme_device_subtitle(self->device) : g_strdup("");
    adw_window_title_set_title(self->title, title);
    adw_window_title_set_subtitle(self->title, subtitle);
    gtk_widget_set_visible(GTK_WIDGET(self->controls),
                           self->device != NULL && !self->device->is_document && pme_device_judges(self->device));
    gtk_widget_set_visible(GTK_WIDGET(self->device_button), self->device != NULL);
    remember_layout(self);
}

static GtkWidget *make_page(const char *page) {
    return g_object_new(g_str_equal(page, "line")         ? PME_TYPE_LINE_PAGE
                        : g_str_equal(page, "archive")    ? PME_TYPE_ARCHIVE_PAGE
                        : g_str_equal(page, "recordings") ? PME_TYPE_RECORDINGS_PAGE
                        : g_str_equal(page, "changes")    ? PME_TYPE_CHANGES_PAGE
                                                          : PME_TYPE_WELCOME_PAGE,
                        NULL);
}

/* Pages are made when they are first shown, which keeps the start quick. */
static void show(PmeMainWindow *self, PmeDevice *device, const char *page) {
    if (device == NULL && (page == NULL || pme_place_title(page) == NULL))
        page = "welcome";
    const char *name = device != NULL ? device->key : page;
    GtkWidget *child = gtk_stack_get_child_by_name(self->stack, name);
    if (child == NULL) {
        child = device != NULL ? GTK_WIDGET(pme_device_view_new(device)) : make_page(page);
        gtk_stack_add_named(self->stack, child, name);
    }
    if (self->device != NULL)
        g_signal_handlers_disconnect_by_func(self->device, show_title, self);
    g_set_object(&self->device, device);
    self->page = g_intern_string(page);
    if (device != NULL) {
        pme_device_view_show(PME_DEVICE_VIEW(child), page);
        g_signal_connect_object(device, "changed", G_CALLBACK(show_title), self, G_CONNECT_SWAPPED);
    }
    gtk_stack_set_visible_child(self->stack, child);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "device",
                                   device != NULL ? pme_device_view_actions(PME_DEVICE_VIEW(child)) : NULL);
    pme_sidebar_mark(self->sidebar, device, device != NULL ? device->page : page);
    show_title(self);
}

static void on_workspace_changed(PmeMainWindow *self) {
    PmeWorkspace *workspace = pme_workspace();
    g_autoptr(GArray) users = pme_users_list(NULL);
    g_autofree char *user = g_strdup_printf("%s · %s", workspace->user.name, pme_level_title(workspace->user.level));
    g_autofree char *trouble = workspace->trouble != NULL
                                   ? g_strdup_printf(_("Processes are not being stored. %s"), workspace->trouble)
                                   : NULL;
    gboolean framed = !gtk_window_is_fullscreen(GTK_WINDOW(self));
    pme_label_show(self->trouble, trouble);
    gtk_button_set_label(self->user, user);
    gtk_widget_set_visible(GTK_WIDGET(self->user), users == NULL || users->len > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->side), framed);
    gtk_widget_set_visible(GTK_WIDGET(self->header), framed);
    if (self->device != NULL && !g_ptr_array_find(workspace->devices, self->device, NULL))
        show(self, workspace->devices->len > 0 ? workspace->devices->pdata[0] : NULL, NULL);
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->stack)), *next; child != NULL; child = next) {
        next = gtk_widget_get_next_sibling(child);
        if (PME_IS_DEVICE_VIEW(child) &&
            !g_ptr_array_find(workspace->devices, pme_device_view_device(PME_DEVICE_VIEW(child)), NULL))
            gtk_stack_remove(self->stack, child);
    }
    remember_layout(self);
}

static void close_anyway(gpointer window, gpointer unused) {
    PME_MAIN_WINDOW(window)->may_close = TRUE;
    gtk_window_close(window);
}

static gboolean on_close_request(PmeMainWindow *self) {
    GPtrArray *devices = pme_workspace()->devices;
    g_autoptr(GPtrArray) reasons = g_ptr_array_new_with_free_func(g_free);
    remember_layout(self);
    for (guint i = 0; i < devices->len; i++) {
        PmeDevice *device = devices->pdata[i];
        g_autofree char *name = pme_device_title(device);
        if (pme_device_depends_on_us(device))
            g_ptr_array_add(
                reasons, g_strdup_printf(_("%s will stop: it waits until this program has fetched its files."), name));
        if (device->records)
            g_ptr_array_add(reasons, g_strdup_printf(_("The recording of %s will end."), name));
        if (device->activity != NULL)
            g_ptr_array_add(reasons, g_strdup_printf("%s: %s", name, device->activity));
        if (pme_device_pending(device) > 0)
            g_ptr_array_add(
                reasons, g_strdup_printf(
                             device->is_document
                                 ? _("%s has unsaved changes. They will be here again at the next start.")
                                 : _("%s has changes that are not applied. They will be here again at the next start."),
                             name));
    }
    if (pme_workspace()->trouble != NULL && pme_workspace()->archive != NULL)
        g_ptr_array_add(reasons, g_strdup(_("Processes that could not be stored yet will be lost.")));
    if (self->may_close || reasons->len == 0)
        return FALSE;
    g_autofree char *body = pme_lines_join(reasons, 40);
    pme_ask(self, _("Close PME Workbench?"), body, _("C_lose"), close_anyway, NULL, NULL);
    return TRUE;
}

void pme_main_window_connect(PmeMainWindow *window, const char *address) {
    g_autoptr(GError) error = NULL;
    PmeDevice *device = pme_workspace_connect(address, &error);
    if (pme_tell_error(window, _("The device was not added"), error))
        show(window, device, "monitor");
}

void pme_main_window_open_files(gpointer window, char **paths) {
    PmeMainWindow *self = window;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; *paths != NULL; paths++) {
        if (!g_regex_match_simple("\\.xml$", *paths, G_REGEX_CASELESS | G_REGEX_RAW, 0)) {
            g_strv_builder_add(builder, *paths);
            continue;
        }
        g_autoptr(GError) error = NULL;
        g_autofree char *path = g_canonicalize_filename(*paths, NULL);
        g_autoptr(PmeParams) params = pme_params_load(path, &error);
        if (!pme_tell_error(self, _("The file was not opened"), error))
            continue;
        show(self, pme_workspace_add_document(params, path, NULL), "monitor");
        pme_workspace_note_recent(path);
    }
    g_auto(GStrv) others = g_strv_builder_end(builder);
    if (others[0] != NULL && self->device != NULL && self->device->is_document && pme_device_judges(self->device)) {
        show(self, self->device, "monitor");
        pme_device_view_add_curves(gtk_stack_get_visible_child(self->stack), others);
    } else if (others[0] != NULL) {
        show(self, NULL, "archive");
        pme_import_dialog_show(self, others);
    }
}

/* The usual size is that of a small laptop's whole screen, and leaves no room for a frame or a task bar. */
static gboolean screen_is_small(PmeMainWindow *self) {
    GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self)));
    g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, 0);
    GdkRectangle screen = {0};
    if (monitor != NULL)
        gdk_monitor_get_geometry(monitor, &screen);
    return screen.width < ROOMY_WIDTH || screen.height < ROOMY_HEIGHT;
}

static void take_layout(PmeMainWindow *self, const PmeLayout *layout, GPtrArray *problems) {
    GPtrArray *devices = pme_workspace()->devices;
    g_autofree char *text = pme_lines_join(problems, 20);
    if (layout->width > 0 && layout->height > 0)
        gtk_window_set_default_size(GTK_WINDOW(self), layout->width, layout->height);
    g_object_set(self, "maximized", layout->width > 0 ? layout->maximized : screen_is_small(self), NULL);
    show(self, layout->page == NULL && devices->len > 0 ? devices->pdata[0] : layout->device,
         layout->device != NULL ? NULL : layout->page);
    if (problems->len > 0)
        pme_tell(self, _("Not everything could be opened again"), text);
}

static void on_show(GSimpleAction *action, GVariant *place, gpointer self) {
    GPtrArray *devices = pme_workspace()->devices;
    const char *key = NULL;
    const char *page = NULL;
    PmeDevice *device = NULL;
    g_variant_get(place, "(&s&s)", &key, &page);
    for (guint i = 0; i < devices->len; i++)
        device = g_str_equal(PME_DEVICE(devices->pdata[i])->key, key) ? devices->pdata[i] : device;
    show(self, device, *page != '\0' ? page : NULL);
}

static void on_toast(GSimpleAction *action, GVariant *text, gpointer self) {
    g_autofree char *escaped = g_markup_escape_text(g_variant_get_string(text, NULL), -1);
    AdwToast *toast = adw_toast_new(escaped);
    adw_toast_set_timeout(toast, 3);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(PME_MAIN_WINDOW(self)->toasts, toast);
}

static void on_connect(GSimpleAction *action, GVariant *address, gpointer self) {
    pme_main_window_connect(self, g_variant_get_string(address, NULL));
}

static void on_add_device(GSimpleAction *action, GVariant *unused, gpointer self) {
    pme_present(g_object_new(PME_TYPE_ADD_DEVICE, NULL), self);
}

static void on_new_document(GSimpleAction *action, GVariant *model, gpointer self) {
    g_autoptr(PmeParams) params = pme_params_new(pme_dictionary_get(g_variant_get_string(model, NULL), NULL));
    show(self, pme_workspace_add_document(params, NULL, NULL), "monitor");
}

static void on_open(GSimpleAction *action, GVariant *unused, gpointer self) {
    pme_choose(self, PME_CHOOSE_FILES, _("Open Parameter Files, Curves or Results"), NULL, pme_main_window_open_files);
}

static void on_open_path(GSimpleAction *action, GVariant *path, gpointer self) {
    g_autofree char *name = g_variant_dup_bytestring(path, NULL);
    pme_main_window_open_files(self, (char *[]){name, NULL});
}

static void on_fullscreen(GSimpleAction *action, GVariant *unused, gpointer self) {
    gboolean enters = !gtk_window_is_fullscreen(self);
    g_object_set(self, "fullscreened", enters, NULL);
    if (enters)
        pme_toast(self, "%s", _("Press F11 to leave full screen"));
}

static void on_preferences(GSimpleAction *action, GVariant *unused, gpointer self) {
    pme_present(g_object_new(PME_TYPE_PREFERENCES, NULL), self);
}

static void on_log_in(GSimpleAction *action, GVariant *unused, gpointer self) {
    pme_log_in_dialog_show(self);
}

static void on_save_layout(GSimpleAction *action, GVariant *name, gpointer self) {
    PmeLayout layout = layout_of(self);
    pme_layout_save(g_variant_get_string(name, NULL), &layout);
}

static void on_open_layout(GSimpleAction *action, GVariant *name, gpointer self) {
    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    PmeLayout layout = pme_layout_open(g_variant_get_string(name, NULL), problems);
    take_layout(self, &layout, problems);
}

/* A device that does not judge has its strip chart as its monitor. */
static void on_help(GSimpleAction *action, GVariant *unused, gpointer data) {
    PmeMainWindow *self = data;
    PmeDevice *device = self->device;
    pme_help_window_show(data, device == NULL                                                       ? self->page
                               : device->draft == NULL                                              ? "interfaces"
                               : g_str_equal(device->page, "monitor") && !pme_device_judges(device) ? "values"
                                                                                                    : device->page);
}

static void on_shortcuts(GSimpleAction *action, GVariant *unused, gpointer self) {
    pme_shortcuts_show(self);
}

static void on_turn_page(GSimpleAction *action, GVariant *unused, gpointer self) {
    pme_sidebar_step(PME_MAIN_WINDOW(self)->sidebar,
                     g_str_equal(g_action_get_name(G_ACTION(action)), "next-page") ? 1 : -1);
}

static void on_about(GSimpleAction *action, GVariant *unused, gpointer self) {
    adw_show_about_window(self, "application-name", _("PME Workbench"), "application-icon", PME_APP_ID, "version",
                          PME_VERSION, "license-type", GTK_LICENSE_MIT_X11, "comments",
                          _("Sets up and monitors PME measuring devices. It is independent of their maker, and has not "
                            "been tried on real hardware."),
                          "translator-credits", _("German and French were translated by a language model."), NULL);
}

static void pme_main_window_dispose(GObject *object) {
    PmeMainWindow *self = PME_MAIN_WINDOW(object);
    g_clear_object(&self->device);
    G_OBJECT_CLASS(pme_main_window_parent_class)->dispose(object);
}

static void pme_main_window_class_init(PmeMainWindowClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pme_main_window_dispose;
    g_type_ensure(PME_TYPE_SIDEBAR);
    gtk_widget_class_set_template_from_resource(widget_class, PME_RESOURCES "main-window.ui");
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, side);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, title);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, controls);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, device_button);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, user);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, header);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, trouble);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, stack);
    gtk_widget_class_bind_template_child(widget_class, PmeMainWindow, toasts);
    gtk_widget_class_bind_template_callback(widget_class, on_close_request);
    gtk_widget_class_bind_template_callback(widget_class, on_workspace_changed);
    pme_name_inner_widgets();
}

static void pme_main_window_init(PmeMainWindow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    static const GActionEntry ACTIONS[] = {{"show", on_show, "(ss)"},
                                           {"toast", on_toast, "s"},
                                           {"connect", on_connect, "s"},
                                           {"add-device", on_add_device},
                                           {"new-document", on_new_document, "s"},
                                           {"open", on_open},
                                           {"open-path", on_open_path, "ay"},
                                           {"fullscreen", on_fullscreen},
                                           {"preferences", on_preferences},
                                           {"log-in", on_log_in},
                                           {"save-layout", on_save_layout, "s"},
                                           {"open-layout", on_open_layout, "s"},
                                           {"help", on_help},
                                           {"shortcuts", on_shortcuts},
                                           {"next-page", on_turn_page},
                                           {"previous-page", on_turn_page},
                                           {"about", on_about}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), ACTIONS, G_N_ELEMENTS(ACTIONS), self);
    pme_shortcuts_bind(GTK_WIDGET(self));
    pme_accept_dropped_files(self, pme_main_window_open_files);
}

PmeMainWindow *pme_main_window_new(GtkApplication *application) {
    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    PmeLayout layout = pme_layout_open_first(problems);
    PmeMainWindow *self = g_object_new(PME_TYPE_MAIN_WINDOW, "application", application, NULL);
    take_layout(self, &layout, problems);
    g_signal_connect_object(pme_workspace(), "changed", G_CALLBACK(on_workspace_changed), self, G_CONNECT_SWAPPED);
    on_workspace_changed(self);
    return self;
}
