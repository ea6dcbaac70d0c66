/* A bus on another computer, through socketcand's raw mode. */
#include "protocol/can/text-frames.h"
#include "protocol/link/tcp-link.h"

#include <string.h>

#define LONGEST_GREETING 256

typedef struct {
    GSocketConnection *connection;
    GSocket *socket;
    GString *received;
} Socketcand;

static void close_adapter(gpointer adapter) {
    Socketcand *self = adapter;
    g_object_unref(self->connection);
    g_string_free(self->received, TRUE);
    g_free(self);
}

static gboolean fail_closed(GError **error) {
    return pme_fail(error, UNREACHABLE, _("socketcand has hung up. Check that it runs, and serves this bus."));
}

static gboolean read_more(Socketcand *self, guint timeout_ms, GError **error) {
    char buffer[4096];
    if (!g_socket_condition_timed_wait(self->socket, G_IO_IN, (gint64)timeout_ms * 1000, NULL, NULL))
        return TRUE;
    gssize size = g_socket_receive(self->socket, buffer, sizeof buffer, NULL, NULL);
    g_string_append_len(self->received, buffer, MAX(size, 0));
    return size > 0 || fail_closed(error);
}

/* In one call, or the daemon hangs up. */
static gboolean say(Socketcand *self, const char *command, GError **error) {
    return (g_socket_condition_timed_wait(self->socket, G_IO_OUT, (gint64)PME_CAN_SEND_MS * 1000, NULL, NULL) &&
            g_socket_send(self->socket, command, strlen(command), NULL, NULL) == (gssize)strlen(command)) ||
           fail_closed(error);
}

static gboolean expect(Socketcand *self, const char *answer, guint timeout_ms, GError **error) {
    while (strchr(self->received->str, '>') == NULL) {
        gsize before = self->received->len;
        if (!read_more(self, timeout_ms, error))
            return FALSE;
        if (self->received->len == before || before > LONGEST_GREETING)
            return pme_fail(error, TIMEOUT,
                            _("What is there does not answer as socketcand does. Check the host and the port."));
    }
    gboolean agreed = g_str_has_prefix(self->received->str + strspn(self->received->str, " \r\n"), answer);
    g_string_erase(self->received, 0, strchr(self->received->str, '>') - self->received->str + 1);
    return agreed || pme_fail(error, UNREACHABLE, _("socketcand refused. Check that it serves a bus of this name."));
}

static gpointer open_adapter(const PmeAddress *address, GError **error) {
    g_autoptr(GSocketClient) client =
        g_object_new(G_TYPE_SOCKET_CLIENT, "enable-proxy", FALSE, "timeout", address->timeout_ms / 1000 + 1, NULL);
    g_autoptr(GSocketConnectable) host = g_network_address_new(address->host, address->port);
    g_autoptr(GError) failure = NULL;
    GSocketConnection *connection = g_socket_client_connect(client, host, NULL, &failure);
    if (connection == NULL) {
        pme_set_error(error, UNREACHABLE, _("%s. Check that socketcand runs there."), failure->message);
        return NULL;
    }
    Socketcand *self = g_memdup2(
        &(Socketcand){connection, g_socket_connection_get_socket(connection), g_string_new(NULL)}, sizeof *self);
    g_autofree char *open_bus = g_strdup_printf("< open %s >", address->channel);
    g_socket_set_timeout(self->socket, 0);
    pme_tcp_socket_prepare(self->socket);
    if (expect(self, "< hi >", address->timeout_ms, error) && say(self, open_bus, error) &&
        expect(self, "< ok >", address->timeout_ms, error) && say(self, "< rawmode >", error) &&
        expect(self, "< ok >", address->timeout_ms, error))
        return self;
    close_adapter(self);
    return NULL;
}

static gboolean receive(gpointer adapter, guint timeout_ms, PmeCanSink sink, gpointer data, GError **error) {
    Socketcand *self = adapter;
    if (!read_more(self, timeout_ms, error))
        return FALSE;
    pme_socketcand_parse(self->received, sink, data);
    return TRUE;
}

static gboolean send_frame(gpointer adapter, const PmeCanFrame *frame, GError **error) {
    g_autoptr(GString) command = g_string_new(NULL);
    if (frame->remote)
        return pme_fail(error, INVALID, _("socketcand cannot send remote frames, so it cannot guard a node."));
    pme_socketcand_format(command, frame);
    return say(adapter, command->str, error);
}

const PmeAdapterKind PME_SOCKETCAND = {"socketcand", open_adapter, receive, send_frame, close_adapter, NULL};
