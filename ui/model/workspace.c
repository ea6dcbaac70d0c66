#include "ui/model/workspace.h"

#include "storage/user-folders.h"
#include "ui/model/background.h"
#include "ui/model/document.h"

#include <glib/gstdio.h>

#define KEYS_FILE "workspace.ini"
#define RECENT_FILES 8
#define ALARMING_RUN 3
#define WAS_ONLINE "pme-was-online"

G_DEFINE_FINAL_TYPE(PmeWorkspace, pme_workspace, G_TYPE_OBJECT)

PmeWorkspace *pme_workspace(void) {
    static PmeWorkspace *workspace;
    if (workspace == NULL)
        workspace = g_object_new(PME_TYPE_WORKSPACE, NULL);
    return workspace;
}

static void notify(const char *id, const char *title, const char *body) {
    g_autoptr(GNotification) notification = g_notification_new(title);
    g_notification_set_body(notification, body);
    g_notification_set_priority(notification, G_NOTIFICATION_PRIORITY_HIGH);
    g_signal_emit_by_name(pme_workspace(), "notice", id, notification);
}

void pme_workspace_set_trouble(const char *trouble) {
    PmeWorkspace *self = pme_workspace();
    if (trouble != NULL && self->trouble == NULL)
        notify("storage", _("Processes are not being stored"), trouble);
    g_free(self->trouble);
    self->trouble = g_strdup(trouble);
    g_signal_emit_by_name(self, "changed");
}

void pme_workspace_set_user(PmeUser user) {
    pme_workspace()->user = user;
    g_signal_emit_by_name(pme_workspace(), "changed");
}

void pme_workspace_save_keys(void) {
    g_autofree char *path = pme_user_config_file(KEYS_FILE);
    pme_keep_file(path, g_key_file_to_data(pme_workspace()->keys, NULL, NULL));
}

static char *language_in(GKeyFile *keys) {
    g_autofree char *code = g_key_file_get_string(keys, "preferences", "language", NULL);
    return g_ascii_strdown(code != NULL ? g_strstrip(code) : "", -1);
}

char *pme_workspace_language(void) {
    return language_in(pme_workspace()->keys);
}

char *pme_workspace_stored_language(void) {
    g_autoptr(GKeyFile) keys = pme_user_config_load(KEYS_FILE, NULL);
    return keys != NULL ? language_in(keys) : g_strdup("");
}

void pme_workspace_set_language(const char *code) {
    g_key_file_set_string(pme_workspace()->keys, "preferences", "language", code);
    pme_workspace_save_keys();
}

static void on_state(PmeDevice *device) {
    g_autofree char *name = pme_device_title(device);
    g_autofree char *title = g_strdup_printf(_("Connection to %s lost"), name);
    if (pme_session_state(device->session) == PME_SESSION_LOST &&
        g_object_get_data(G_OBJECT(device), WAS_ONLINE) != NULL)
        notify(device->key, title, pme_session_message(device->session));
    g_object_set_data(G_OBJECT(device), WAS_ONLINE, pme_device_is_online(device) ? device : NULL);
}

static void on_process(PmeDevice *device) {
    if (device->tally.nok_in_a_row != ALARMING_RUN)
        return;
    g_autofree char *name = pme_device_title(device);
    g_autofree char *title = g_strdup_printf(_("%d NOK parts in a row"), ALARMING_RUN);
    notify(device->key, title, name);
}

static PmeDevice *add(PmeDevice *device) {
    g_ptr_array_add(pme_workspace()->devices, device);
    pme_session_start(device->session);
    g_signal_emit_by_name(pme_workspace(), "changed");
    return device;
}

PmeDevice *pme_workspace_connect(const char *address, GError **error) {
    PmeWorkspace *self = pme_workspace();
    PmeAddress parsed;
    if (!pme_address_parse(&parsed, address, error))
        return NULL;
    const char *key = pme_address_is_virtual(&parsed) ? parsed.text : parsed.place;
    for (guint i = 0; i < self->devices->len; i++)
        if (g_str_equal(PME_DEVICE(self->devices->pdata[i])->key, key))
            return self->devices->pdata[i];
    PmeDevice *device = pme_device_new(&parsed, key);
    g_signal_connect_object(device->session, "state-changed", G_CALLBACK(on_state), device, G_CONNECT_SWAPPED);
    g_signal_connect(device, "process", G_CALLBACK(on_process), NULL);
    g_signal_emit_by_name(self, "session-added", device->session);
    return add(device);
}

PmeDevice *pme_workspace_add_document(const PmeParams *params, const char *path, const char *key) {
    GPtrArray *devices = pme_workspace()->devices;
    for (guint i = 0; i < devices->len; i++) {
        PmeDevice *open = devices->pdata[i];
        if ((path != NULL && g_strcmp0(open->path, path) == 0) || g_strcmp0(open->key, key) == 0)
            return open;
    }
    return add(pme_document_new(params, path, key));
}

PmeDevice *pme_workspace_curve_document(const PmeParams *params) {
    GPtrArray *devices = pme_workspace()->devices;
    for (guint i = devices->len; i > 0; i--) {
        PmeDevice *open = devices->pdata[i - 1];
        gboolean fits = open->is_document && pme_device_judges(open);
        for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
            fits = fits && g_strcmp0(pme_params_axis_unit(pme_device_params(open), axis),
                                     pme_params_axis_unit(params, axis)) == 0;
        if (fits)
            return open;
    }
    return pme_workspace_add_document(params, NULL, NULL);
}

void pme_workspace_remove(PmeDevice *device) {
    g_autoptr(PmeDevice) kept = g_object_ref(device);
    pme_device_close(kept, FALSE);
    g_ptr_array_remove(pme_workspace()->devices, kept);
    g_signal_emit_by_name(pme_workspace(), "changed");
}

void pme_workspace_close(void) {
    GPtrArray *devices = pme_workspace()->devices;
    for (guint i = 0; i < devices->len; i++)
        pme_device_close(devices->pdata[i], TRUE);
    while (pme_workspace()->writes > 0)
        g_main_context_iteration(NULL, TRUE);
    pme_keep_files_finish();
}

GStrv pme_workspace_recent(void) {
    g_auto(GStrv) uris = g_key_file_get_string_list(pme_workspace()->keys, "files", "recent", NULL, NULL);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (guint i = 0; uris != NULL && uris[i] != NULL; i++) {
        g_autofree char *path = g_filename_from_uri(uris[i], NULL, NULL);
        if (path != NULL)
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

void pme_workspace_note_recent(const char *path) {
    g_auto(GStrv) before = pme_workspace_recent();
    g_autoptr(GPtrArray) uris = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_ptr_array_add(uris, g_filename_to_uri(absolute, NULL, NULL));
    for (guint i = 0; before[i] != NULL && uris->len < RECENT_FILES; i++)
        if (!g_str_equal(before[i], absolute))
            g_ptr_array_add(uris, g_filename_to_uri(before[i], NULL, NULL));
    g_key_file_set_string_list(pme_workspace()->keys, "files", "recent", (const char *const *)uris->pdata, uris->len);
    pme_workspace_save_keys();
    g_signal_emit_by_name(pme_workspace(), "changed");
}

static void pme_workspace_class_init(PmeWorkspaceClass *class) {
    g_signal_new("changed", PME_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("imported", PME_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("notice", PME_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2, G_TYPE_STRING,
                 G_TYPE_NOTIFICATION);
    g_signal_new("session-added", PME_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 PME_TYPE_SESSION);
}

static void pme_workspace_init(PmeWorkspace *self) {
    g_autoptr(GError) error = NULL;
    self->devices = g_ptr_array_new_with_free_func(g_object_unref);
    self->user = pme_user_anonymous();
    self->keys = pme_user_config_load(KEYS_FILE, &error);
    if (self->keys != NULL)
        return;
    g_autofree char *path = pme_user_config_file(KEYS_FILE);
    g_autofree char *aside = g_strconcat(path, ".damaged", NULL);
    g_printerr(_("%s It is kept as %s.\n"), error->message, aside);
    g_rename(path, aside);
    self->keys = g_key_file_new();
}
