#include "ui/model/layout.h"

#include "storage/formats/params-xml.h"
#include "ui/model/workspace.h"

#define NAMED "layout "

static char *group_of(const char *name) {
    g_autofree char *escaped = name != NULL ? g_uri_escape_string(name, " ", TRUE) : NULL;
    return name != NULL ? g_strconcat(NAMED, escaped, NULL) : g_strdup("last");
}

/* A list: the page, then an address; or the page, the model, the key, the file and whether it is unsaved. */
static void save_device(GKeyFile *keys, const char *group, guint place, PmeDevice *device) {
    g_autofree char *key = g_strdup_printf("%s%u", device->is_document ? "document" : "device", place);
    g_autofree char *absolute = device->path != NULL ? g_canonicalize_filename(device->path, NULL) : NULL;
    g_autofree char *uri = absolute != NULL ? g_filename_to_uri(absolute, NULL, NULL) : g_strdup("");
    const char *fields[] = {device->page, pme_session_address(device->session)->text, device->key, uri,
                            pme_device_pending(device) > 0 ? "unsaved" : "saved"};
    if (device->is_document)
        fields[1] = pme_params_dictionary(pme_device_params(device))->model;
    g_key_file_set_string_list(keys, group, key, fields, device->is_document ? 5 : 2);
}

void pme_layout_save(const char *name, const PmeLayout *layout) {
    GKeyFile *keys = pme_workspace()->keys;
    GPtrArray *devices = pme_workspace()->devices;
    g_autofree char *group = group_of(name);
    g_autofree char *before = g_key_file_to_data(keys, NULL, NULL);
    g_auto(GStrv) old = g_key_file_get_keys(keys, group, NULL, NULL);
    for (guint i = 0; old != NULL && old[i] != NULL; i++)
        g_key_file_remove_key(keys, group, old[i], NULL);
    g_key_file_set_integer(keys, group, "width", layout->width);
    g_key_file_set_integer(keys, group, "height", layout->height);
    g_key_file_set_boolean(keys, group, "maximized", layout->maximized);
    g_key_file_set_string(keys, group, "shown", layout->device != NULL ? layout->device->key : layout->page);
    for (guint i = 0; i < devices->len; i++)
        save_device(keys, group, i + 1, devices->pdata[i]);
    g_autofree char *after = g_key_file_to_data(keys, NULL, NULL);
    if (!g_str_equal(before, after))
        pme_workspace_save_keys();
}

static PmeDevice *open_document(char **fields, GError **error) {
    g_autofree char *path = g_filename_from_uri(fields[3], NULL, NULL);
    g_autoptr(PmeParams) params = path != NULL ? pme_params_load(path, error) : NULL;
    if (params != NULL)
        return pme_workspace_add_document(params, path, fields[2]);
    /* Even without its file, a document gets its unsaved changes back. */
    const PmeDictionary *dictionary =
        path == NULL || g_str_equal(fields[4], "unsaved") ? pme_dictionary_get(fields[1], NULL) : NULL;
    params = dictionary != NULL ? pme_params_new(dictionary) : NULL;
    return params != NULL ? pme_workspace_add_document(params, NULL, fields[2]) : NULL;
}

static PmeLayout open_group(const char *group, gboolean only_unsaved, GPtrArray *problems) {
    GKeyFile *keys = pme_workspace()->keys;
    g_auto(GStrv) names = g_key_file_get_keys(keys, group, NULL, NULL);
    g_autofree char *shown = only_unsaved ? NULL : g_key_file_get_string(keys, group, "shown", NULL);
    PmeLayout layout = {g_key_file_get_integer(keys, group, "width", NULL),
                        g_key_file_get_integer(keys, group, "height", NULL),
                        g_key_file_get_boolean(keys, group, "maximized", NULL), NULL, g_intern_string(shown)};
    for (guint i = 0; names != NULL && names[i] != NULL; i++) {
        gsize count = 0;
        g_auto(GStrv) fields = g_key_file_get_string_list(keys, group, names[i], &count, NULL);
        g_autoptr(GError) error = NULL;
        PmeDevice *device = NULL;
        if (g_str_has_prefix(names[i], "device") && count >= 2 && !only_unsaved)
            device = pme_workspace_connect(fields[1], &error);
        else if (g_str_has_prefix(names[i], "document") && count >= 5 &&
                 (!only_unsaved || g_str_equal(fields[4], "unsaved")))
            device = open_document(fields, &error);
        if (error != NULL)
            g_ptr_array_add(problems, g_strdup(error->message));
        if (device != NULL)
            device->page = g_intern_string(fields[0]);
        if (device != NULL && g_strcmp0(device->key, shown) == 0)
            layout.device = device;
    }
    return layout;
}

PmeLayout pme_layout_open(const char *name, GPtrArray *problems) {
    g_autofree char *group = group_of(name);
    return open_group(group, FALSE, problems);
}

PmeLayout pme_layout_open_first(GPtrArray *problems) {
    g_autofree char *start = pme_layout_start();
    PmeLayout last = open_group("last", !g_str_equal(start, "last"), problems);
    return g_str_has_prefix(start, NAMED) ? pme_layout_open(start + strlen(NAMED), problems) : last;
}

void pme_layout_delete(const char *name) {
    g_autofree char *group = group_of(name);
    g_autofree char *start = pme_layout_start();
    g_key_file_remove_group(pme_workspace()->keys, group, NULL);
    pme_layout_set_start(g_str_has_prefix(start, NAMED) && g_str_equal(start + strlen(NAMED), name) ? "last" : start);
}

GStrv pme_layout_names(void) {
    g_auto(GStrv) groups = g_key_file_get_groups(pme_workspace()->keys, NULL);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; groups[i] != NULL; i++) {
        g_autofree char *name =
            g_str_has_prefix(groups[i], NAMED) ? g_uri_unescape_string(groups[i] + strlen(NAMED), NULL) : NULL;
        if (name != NULL && g_utf8_validate(name, -1, NULL))
            g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}

char *pme_layout_start(void) {
    char *start = g_key_file_get_string(pme_workspace()->keys, "preferences", "start", NULL);
    return start != NULL ? start : g_strdup("last");
}

void pme_layout_set_start(const char *start) {
    g_key_file_set_string(pme_workspace()->keys, "preferences", "start", start);
    pme_workspace_save_keys();
}
