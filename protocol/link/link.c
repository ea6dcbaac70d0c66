#include "protocol/link/link.h"

G_DEFINE_ABSTRACT_TYPE(PmeLink, pme_link, G_TYPE_OBJECT)

static void pme_link_class_init(PmeLinkClass *class) {
}

static void pme_link_init(PmeLink *self) {
}

void pme_link_open_async(PmeLink *link, GCancellable *cancellable, GAsyncReadyCallback done, gpointer data) {
    PME_LINK_GET_CLASS(link)->open(link, g_task_new(link, cancellable, done, data));
}

gboolean pme_link_open_finish(GAsyncResult *result, GError **error) {
    return g_task_propagate_boolean(G_TASK(result), error);
}

void pme_link_close(PmeLink *link) {
    if (PME_LINK_GET_CLASS(link)->close != NULL)
        PME_LINK_GET_CLASS(link)->close(link);
}

void pme_link_request_async(PmeLink *link, const PmeRequest *request, GCancellable *cancellable,
                            GAsyncReadyCallback done, gpointer data) {
    PME_LINK_GET_CLASS(link)->request(link, request, g_task_new(link, cancellable, done, data));
}

GBytes *pme_link_request_finish(GAsyncResult *result, GError **error) {
    return g_task_propagate_pointer(G_TASK(result), error);
}

GError *pme_link_rejection(const PmeRequest *request) {
    return g_error_new(
        PME_ERROR, PME_ERROR_REJECTED,
        request->data != NULL
            ? _("The device refused to write %04X/%u. The value may be out of range, or the device locked or busy.")
            : _("%04X/%u is not available on this device."),
        request->index, request->sub);
}

void pme_link_return_rejected(GTask *task, const PmeRequest *request) {
    g_task_return_error(task, pme_link_rejection(request));
}
