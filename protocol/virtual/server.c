#include "protocol/virtual/server.h"

#include "protocol/link/tcp-link.h"
#include "protocol/link/telegram.h"

#define TICK_MS 100

struct PmeServer {
    PmeVirtual *device;
    GSocket *listener;
    GSource *listening;
    GSource *ticking;
    GSocket *client;
    GSource *reading;
    GByteArray *received;
};

static GSource *attach(GSource *source, GSourceFunc function, PmeServer *server) {
    g_source_set_callback(source, function, server, NULL);
    g_source_attach(source, g_main_context_get_thread_default());
    return source;
}

static void drop_source(GSource *source) {
    g_source_destroy(source);
    g_source_unref(source);
}

void pme_server_drop_client(PmeServer *server) {
    g_clear_pointer(&server->reading, drop_source);
    if (server->client != NULL)
        g_socket_close(server->client, NULL);
    g_clear_object(&server->client);
    g_byte_array_set_size(server->received, 0);
}

/* Returns FALSE for a client that talks nonsense, or does not take its replies. */
static gboolean answer_requests(PmeServer *server) {
    while (server->received->len >= PME_TELEGRAM_HEADER) {
        PmeHeader header = pme_header_read(server->received->data);
        gboolean writes = header.command == PME_TELEGRAM_WRITE;
        if (writes ? header.length > PME_TELEGRAM_MAX_DATA : header.command != PME_TELEGRAM_READ)
            return FALSE;
        guint size = PME_TELEGRAM_HEADER + (writes ? header.length : 0);
        if (server->received->len < size)
            break;
        g_autoptr(GBytes) data =
            writes ? g_bytes_new(server->received->data + PME_TELEGRAM_HEADER, header.length) : NULL;
        g_byte_array_remove_range(server->received, 0, size);

        g_autoptr(GBytes) reply = pme_virtual_request(
            server->device, &(PmeRequest){header.index, header.sub, header.length, data}, g_get_monotonic_time());
        g_autoptr(GByteArray) telegram = g_byte_array_new();
        header.status = reply == NULL;
        header.length = reply != NULL ? (guint32)g_bytes_get_size(reply) : 0;
        pme_telegram_append(telegram, &header, reply);
        if (g_socket_send(server->client, (const char *)telegram->data, telegram->len, NULL, NULL) !=
            (gssize)telegram->len)
            return FALSE;
    }
    return TRUE;
}

static gboolean on_readable(GSocket *socket, GIOCondition condition, gpointer data) {
    PmeServer *server = data;
    char piece[4096];
    g_autoptr(GError) error = NULL;
    gssize size = g_socket_receive(socket, piece, sizeof piece, NULL, &error);
    if (size > 0)
        g_byte_array_append(server->received, (const guint8 *)piece, (guint)size);
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK) && (size <= 0 || !answer_requests(server)))
        pme_server_drop_client(server);
    return G_SOURCE_CONTINUE;
}

static gboolean on_connection(GSocket *listener, GIOCondition condition, gpointer data) {
    PmeServer *server = data;
    g_autoptr(GSocket) socket = g_socket_accept(listener, NULL, NULL);
    /* The last client may have hung up a moment ago, unnoticed so far. */
    if (server->client != NULL)
        on_readable(server->client, G_IO_IN, server);
    if (socket == NULL || server->client != NULL)
        return G_SOURCE_CONTINUE;
    pme_tcp_socket_prepare(socket);
    server->client = g_steal_pointer(&socket);
    server->reading = attach(g_socket_create_source(server->client, G_IO_IN, NULL), G_SOURCE_FUNC(on_readable), server);
    return G_SOURCE_CONTINUE;
}

static gboolean on_tick(gpointer data) {
    pme_virtual_advance(((PmeServer *)data)->device, g_get_monotonic_time());
    return G_SOURCE_CONTINUE;
}

PmeServer *pme_server_new(PmeVirtual *device, const char *host, guint16 port, GError **error) {
    g_autoptr(GSocketAddress) address =
        g_inet_socket_address_new_from_string(g_str_equal(host, "localhost") ? "127.0.0.1" : host, port);
    if (address == NULL) {
        pme_set_error(error, INVALID, _("“%s” is no IP address to listen on."), host);
        return NULL;
    }
    g_autoptr(GSocket) listener =
        g_socket_new(g_socket_address_get_family(address), G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
    if (listener == NULL || !g_socket_bind(listener, address, TRUE, error) || !g_socket_listen(listener, error))
        return NULL;
    g_socket_set_blocking(listener, FALSE);

    PmeServer *server = g_new0(PmeServer, 1);
    server->device = g_object_ref(device);
    server->listener = g_steal_pointer(&listener);
    server->received = g_byte_array_new();
    server->listening =
        attach(g_socket_create_source(server->listener, G_IO_IN, NULL), G_SOURCE_FUNC(on_connection), server);
    server->ticking = attach(g_timeout_source_new(TICK_MS), on_tick, server);
    on_tick(server);
    return server;
}

void pme_server_free(PmeServer *server) {
    pme_server_drop_client(server);
    drop_source(server->listening);
    drop_source(server->ticking);
    g_socket_close(server->listener, NULL);
    g_object_unref(server->listener);
    g_object_unref(server->device);
    g_byte_array_unref(server->received);
    g_free(server);
}

guint16 pme_server_port(const PmeServer *server) {
    g_autoptr(GSocketAddress) address = g_socket_get_local_address(server->listener, NULL);
    return g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(address));
}
