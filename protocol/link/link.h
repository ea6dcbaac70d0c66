/* Reads and writes a device's objects, one request at a time, on the caller's main context. */
#pragma once

#include "engine/error.h"

#include <gio/gio.h>

typedef struct {
    guint16 index;
    guint8 sub;
    guint32 length; /* of a read: the most bytes wanted */
    GBytes *data;   /* makes it a write */
} PmeRequest;

#define PME_TYPE_LINK (pme_link_get_type())
G_DECLARE_DERIVABLE_TYPE(PmeLink, pme_link, PME, LINK, GObject)

/* An implementation owns the task, and returns on it: TRUE for open, GBytes for a request. */
struct _PmeLinkClass {
    GObjectClass parent_class;
    void (*open)(PmeLink *link, GTask *task);
    void (*request)(PmeLink *link, const PmeRequest *request, GTask *task);
    void (*close)(PmeLink *link); /* optional */
    /* Optional: a request that blocks, which spares a thread with nothing else to do its main loop's wake-ups. */
    GBytes *(*exchange)(PmeLink *link, const PmeRequest *request, GCancellable *cancellable, GError **error);
};

void pme_link_open_async(PmeLink *link, GCancellable *cancellable, GAsyncReadyCallback done, gpointer data);
gboolean pme_link_open_finish(GAsyncResult *result, GError **error);
/* Frees the device for another program. */
void pme_link_close(PmeLink *link);

/* After any error but PME_ERROR_REJECTED, the link must be opened again. */
void pme_link_request_async(PmeLink *link, const PmeRequest *request, GCancellable *cancellable,
                            GAsyncReadyCallback done, gpointer data);
GBytes *pme_link_request_finish(GAsyncResult *result, GError **error);

/* For implementations: the device said no. */
GError *pme_link_rejection(const PmeRequest *request);
void pme_link_return_rejected(GTask *task, const PmeRequest *request);
