#include "ui/model/document.h"

#include "engine/compare.h"
#include "protocol/virtual/virtual-link.h"
#include "ui/model/recovery.h"

/* The flash sets live in the virtual device, where the sets page works on them. */
static PmeParams *without_flash(const PmeParams *params) {
    PmeParams *working = pme_params_copy(params);
    for (guint number = 1; number <= PME_FLASH_SETS; number++)
        pme_params_put_flash_set(working, number, NULL);
    return working;
}

PmeDevice *pme_document_new(const PmeParams *params, const char *path, const char *key) {
    g_autofree char *text = g_strdup_printf("virtual://%s?rate=0&factory=1", pme_params_dictionary(params)->model);
    g_autofree char *new_key = g_uuid_string_random();
    g_autoptr(PmeParams) working = without_flash(params);
    PmeAddress address;
    gboolean known_model = pme_address_parse(&address, text, NULL);
    g_assert(known_model);
    PmeDevice *document = pme_device_new(&address, key != NULL ? key : new_key);
    document->is_document = TRUE;
    document->path = g_strdup(path);
    document->draft = pme_draft_new(working);
    document->recovered = pme_recovery_restore(document->key, document->draft);
    pme_virtual_load(pme_session_virtual(document->session), params);
    pme_virtual_load(pme_session_virtual(document->session), pme_device_params(document));
    return document;
}

static gboolean load(PmeConnection *connection, gpointer params, GError **error) {
    connection->hooks.changing(connection->hooks.data);
    pme_virtual_load(pme_link_virtual_device(connection->link), params);
    return TRUE;
}

static void on_loaded(GObject *session, GAsyncResult *result, gpointer params) {
    pme_session_run_finish(result, NULL);
    pme_params_unref(params);
}

void pme_document_follow(PmeDevice *document) {
    PmeParams *params = pme_params_ref(pme_device_params(document));
    pme_session_run_async(document->session, load, params, NULL, on_loaded, params);
}

void pme_document_catch_up(PmeDevice *document, const PmeParams *before) {
    PmeParams *settings = pme_session_settings(document->session);
    g_autoptr(GArray) changes = settings != NULL ? pme_params_compare(before, settings) : NULL;
    if (changes == NULL || changes->len == 0)
        return;
    g_autoptr(PmeParams) edited = pme_params_changed(pme_device_params(document), changes, FALSE);
    pme_device_edit(document, edited, NULL);
}

PmeParams *pme_document_contents(PmeDevice *document) {
    PmeParams *contents = pme_params_copy(pme_device_params(document));
    pme_virtual_copy_flash(pme_session_virtual(document->session), contents);
    return contents;
}

void pme_document_saved(PmeDevice *document, const PmeParams *contents, const char *path) {
    g_autoptr(PmeParams) working = without_flash(contents);
    g_autoptr(PmeParams) edited = pme_params_ref(pme_device_params(document));
    g_autofree char *old_path = document->path;
    document->path = g_strdup(path);
    document->written = FALSE;
    document->recovered = FALSE;
    pme_draft_rebase(document->draft, working);
    /* An edit that was taken back while the file was written is pending again. */
    pme_draft_edit(document->draft, edited, NULL);
    pme_device_edited(document);
}
