#include "protocol/link/tcp-link.h"

#include "protocol/link/telegram.h"

#include <gio/gnetworking.h>

/* Cancelling is looked for, not waited on: GLib 2.74 can deadlock when one thread cancels a GCancellable's source
 * while another drops it. */
#define LOOK_EVERY_MS 50

struct _PmeTcpLink {
    PmeLink parent;
    PmeAddress address;
    GSocketConnection *connection;
    gboolean has_answered;

    /* Of the open or the request that is under way. */
    GTask *task;
    GSource *deadline;
    gint64 due;
    GSource *readable;
    GCancellable *connecting;
    PmeRequest request;
    PmeHeader header;
    GByteArray *bytes;
};

G_DEFINE_FINAL_TYPE(PmeTcpLink, pme_tcp_link, PME_TYPE_LINK)

void pme_tcp_socket_prepare(GSocket *socket) {
    g_socket_set_blocking(socket, FALSE);
    g_socket_set_keepalive(socket, TRUE);
    g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
}

static void drop_source(GSource *source) {
    g_source_destroy(source);
    g_source_unref(source);
}

static GTask *end_task(PmeTcpLink *self) {
    g_clear_pointer(&self->deadline, drop_source);
    g_clear_pointer(&self->readable, drop_source);
    g_clear_object(&self->connecting);
    return g_steal_pointer(&self->task);
}

/* Whatever went wrong, the stream may be out of step, so it is given up. */
static GError *give_up(PmeTcpLink *self, PmeError code, const char *message) {
    g_clear_object(&self->connection);
    return g_error_new(PME_ERROR, (int)code, "%s: %s", self->address.place, message);
}

static GError *give_up_closed(PmeTcpLink *self) {
    if (self->has_answered)
        return give_up(self, PME_ERROR_UNREACHABLE,
                       _("The connection was lost. Check the cable and the device's power."));
    return give_up(
        self, PME_ERROR_BUSY,
        _("The device is busy: it hung up at once. It serves one program at a time, so close the other one."));
}

static GError *give_up_garbled(PmeTcpLink *self) {
    return give_up(
        self, PME_ERROR_GARBLED,
        _("The reply is garbled. Check that this is the address and port of an MP85A, and check the network."));
}

static GError *give_up_waiting(PmeTcpLink *self) {
    return give_up(
        self, PME_ERROR_TIMEOUT,
        _("The device does not answer in time. Check the cable, or allow longer with ?timeout=3000 after the "
          "address."));
}

static void fail_with(PmeTcpLink *self, GError *error) {
    g_autoptr(GTask) task = end_task(self);
    g_task_return_error(task, error);
}

static void fail(PmeTcpLink *self, PmeError code, const char *message) {
    fail_with(self, give_up(self, code, message));
}

static gboolean on_deadline(gpointer data) {
    PmeTcpLink *self = data;
    if (g_get_monotonic_time() < self->due && !g_cancellable_is_cancelled(g_task_get_cancellable(self->task)))
        return G_SOURCE_CONTINUE;
    if (self->connecting != NULL)
        g_cancellable_cancel(self->connecting);
    else
        fail_with(self, give_up_waiting(self));
    return G_SOURCE_REMOVE;
}

static void begin_task(PmeTcpLink *self, GTask *task) {
    self->task = task;
    self->due = g_get_monotonic_time() + self->address.timeout_ms * G_TIME_SPAN_MILLISECOND;
    self->deadline = g_timeout_source_new(MIN(self->address.timeout_ms, LOOK_EVERY_MS));
    /* A reply that is there wins over a deadline that passed while this computer was busy. */
    g_source_set_priority(self->deadline, G_PRIORITY_DEFAULT + 1);
    g_source_set_callback(self->deadline, on_deadline, self, NULL);
    g_source_attach(self->deadline, g_task_get_context(task));
}

static void on_connected(GObject *client, GAsyncResult *result, gpointer data) {
    PmeTcpLink *self = data;
    g_autoptr(GError) error = NULL;
    self->connection = g_socket_client_connect_finish(G_SOCKET_CLIENT(client), result, &error);
    if (self->connection != NULL) {
        g_autoptr(GTask) task = end_task(self);
        pme_tcp_socket_prepare(g_socket_connection_get_socket(self->connection));
        g_task_return_boolean(task, TRUE);
    } else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED)) {
        fail(self, PME_ERROR_BUSY,
             _("The connection was refused. Either the device is busy with another program, which must be closed "
               "first, or no MP85A is at this address and port."));
    } else if (error->domain == G_RESOLVER_ERROR) {
        fail(self, PME_ERROR_UNREACHABLE, _("The host name is unknown. Check its spelling, or give the IP address."));
    } else {
        fail(self, PME_ERROR_UNREACHABLE,
             _("The device cannot be reached. Check its power and cable, and that this computer is on its subnet."));
    }
}

static void tcp_open(PmeLink *link, GTask *task) {
    PmeTcpLink *self = PME_TCP_LINK(link);
    g_autoptr(GSocketClient) client = g_socket_client_new();
    g_autoptr(GSocketConnectable) peer = g_network_address_new(self->address.host, self->address.port);
    g_clear_object(&self->connection);
    self->has_answered = FALSE;
    self->connecting = g_cancellable_new();
    begin_task(self, task);
    g_socket_client_set_enable_proxy(client, FALSE);
    g_socket_client_connect_async(client, peer, self->connecting, on_connected, self);
}

/* Returns the bytes received: 0 when the peer has gone, -1 when there are none yet. */
static gssize receive(PmeTcpLink *self) {
    char piece[2048];
    g_autoptr(GError) error = NULL;
    gssize size = g_socket_receive(g_socket_connection_get_socket(self->connection), piece, sizeof piece, NULL, &error);
    if (size > 0)
        g_byte_array_append(self->bytes, (const guint8 *)piece, (guint)size);
    return size >= 0 || g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK) ? size : 0;
}

/* Returns NULL without an error while the reply is not whole. */
static GBytes *take_reply(PmeTcpLink *self, GError **error) {
    if (receive(self) == 0) {
        *error = give_up_closed(self);
        return NULL;
    }
    PmeReply reply = pme_reply_check(&self->header, self->bytes->data, self->bytes->len);
    if (reply == PME_REPLY_GARBLED)
        *error = give_up_garbled(self);
    if (reply == PME_REPLY_GARBLED || reply == PME_REPLY_PARTIAL)
        return NULL;
    self->has_answered = TRUE;
    if (reply != PME_REPLY_REFUSED)
        return g_bytes_new(self->bytes->data + PME_TELEGRAM_HEADER, self->bytes->len - PME_TELEGRAM_HEADER);
    *error = pme_link_rejection(&self->request);
    return NULL;
}

static GError *send_request(PmeTcpLink *self, const PmeRequest *request) {
    GSocket *socket = self->connection != NULL ? g_socket_connection_get_socket(self->connection) : NULL;
    /* The device never speaks unasked. Bytes that wait now would pass for the next reply. */
    if (socket != NULL && g_socket_get_available_bytes(socket) > 0)
        return give_up_garbled(self);
    self->request = *request;
    self->header = pme_header_for(request);
    g_byte_array_set_size(self->bytes, 0);
    pme_telegram_append(self->bytes, &self->header, request->data);
    if (socket == NULL || g_socket_send(socket, (const char *)self->bytes->data, self->bytes->len, NULL, NULL) !=
                              (gssize)self->bytes->len)
        return give_up_closed(self);
    g_byte_array_set_size(self->bytes, 0);
    return NULL;
}

static gboolean on_readable(GSocket *socket, GIOCondition condition, gpointer data) {
    PmeTcpLink *self = data;
    GError *error = NULL;
    GBytes *reply = take_reply(self, &error);
    if (error != NULL) {
        fail_with(self, error);
    } else if (reply != NULL) {
        g_autoptr(GTask) task = end_task(self);
        g_task_return_pointer(task, reply, (GDestroyNotify)g_bytes_unref);
    }
    return error == NULL && reply == NULL;
}

static void tcp_request(PmeLink *link, const PmeRequest *request, GTask *task) {
    PmeTcpLink *self = PME_TCP_LINK(link);
    g_return_if_fail(self->task == NULL);
    begin_task(self, task);
    GError *error = send_request(self, request);
    if (error != NULL) {
        fail_with(self, error);
        return;
    }
    self->readable = g_socket_create_source(g_socket_connection_get_socket(self->connection), G_IO_IN, NULL);
    g_source_set_callback(self->readable, G_SOURCE_FUNC(on_readable), self, NULL);
    g_source_attach(self->readable, g_task_get_context(task));
}

static GBytes *tcp_exchange(PmeLink *link, const PmeRequest *request, GCancellable *cancellable, GError **error) {
    PmeTcpLink *self = PME_TCP_LINK(link);
    GBytes *reply = NULL;
    GError *failure = send_request(self, request);
    gint64 due = g_get_monotonic_time() + self->address.timeout_ms * G_TIME_SPAN_MILLISECOND;
    while (reply == NULL && failure == NULL) {
        gint64 wait = CLAMP(due - g_get_monotonic_time(), 0, LOOK_EVERY_MS * G_TIME_SPAN_MILLISECOND);
        gboolean readable =
            g_socket_condition_timed_wait(g_socket_connection_get_socket(self->connection), G_IO_IN, wait, NULL, NULL);
        /* A reply that is there wins over a deadline that passed while this computer was busy. */
        if (readable || wait == 0)
            reply = take_reply(self, &failure);
        if (reply == NULL && failure == NULL && (wait == 0 || g_cancellable_is_cancelled(cancellable)))
            failure = give_up_waiting(self);
    }
    /* As a task has it. */
    if (g_cancellable_set_error_if_cancelled(cancellable, error)) {
        g_clear_pointer(&reply, g_bytes_unref);
        g_clear_error(&failure);
    }
    if (failure != NULL)
        g_propagate_error(error, failure);
    return reply;
}

static void tcp_close(PmeLink *link) {
    g_clear_object(&PME_TCP_LINK(link)->connection);
}

static void pme_tcp_link_finalize(GObject *object) {
    PmeTcpLink *self = PME_TCP_LINK(object);
    g_clear_object(&self->connection);
    g_byte_array_unref(self->bytes);
    G_OBJECT_CLASS(pme_tcp_link_parent_class)->finalize(object);
}

static void pme_tcp_link_class_init(PmeTcpLinkClass *class) {
    G_OBJECT_CLASS(class)->finalize = pme_tcp_link_finalize;
    PME_LINK_CLASS(class)->open = tcp_open;
    PME_LINK_CLASS(class)->request = tcp_request;
    PME_LINK_CLASS(class)->exchange = tcp_exchange;
    PME_LINK_CLASS(class)->close = tcp_close;
}

static void pme_tcp_link_init(PmeTcpLink *self) {
    self->bytes = g_byte_array_new();
}

PmeLink *pme_tcp_link_new(const PmeAddress *address) {
    PmeTcpLink *self = g_object_new(PME_TYPE_TCP_LINK, NULL);
    self->address = *address;
    return PME_LINK(self);
}
