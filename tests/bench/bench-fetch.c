/* Fetching and storing a finished process, beside its requests as bare round trips.
 * Usage: bench-fetch PORT ARCHIVE, with a device on loopback that has a finished process and stands still. */
#include "protocol/device/settings.h"
#include "protocol/device/watcher.h"
#include "protocol/link/tcp-link.h"
#include "protocol/link/telegram.h"
#include "storage/archive/store.h"
#include "tests/bench/sample.h"

#define ROUNDS 30
/* The two sides take turns, since waking another process gets quicker and slower from second to second. */
#define TURNS 9

static void note_request(gpointer requests, const PmeRequest *request, GBytes *reply, const GError *error) {
    GByteArray *bytes = g_byte_array_new();
    PmeHeader header = pme_header_for(request);
    pme_telegram_append(bytes, &header, request->data);
    g_ptr_array_add(requests, bytes);
}

static void keep(gpointer processes, PmeProcess *process) {
    g_ptr_array_add(processes, pme_process_ref(process));
}

static void ignore(gpointer unused) {
}

static double time_ours(const PmeAddress *address, PmeArchive *archive, int turn, GPtrArray *requests) {
    g_autoptr(PmeLink) link = pme_link_new(address);
    g_autoptr(PmeConnection) connection = pme_connection_open(link, address, NULL, NULL);
    g_autoptr(PmeParams) settings = pme_settings_read(connection, NULL);
    PmeRules rules;
    pme_rules_read(&rules, settings);
    double start = sample_now();
    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr(GPtrArray) processes = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
        g_autoptr(GPtrArray) stored = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
        g_autoptr(PmeWatcher) watcher = pme_watcher_new(&(PmeWatcherCalls){NULL, keep, ignore, processes});
        connection->hooks = (PmeHooks){.trace = requests->len == 0 ? note_request : NULL, .data = requests};
        pme_watcher_connected(watcher, &connection->identity);
        pme_watcher_poll(watcher, connection, &rules, g_get_monotonic_time());
        g_assert_cmpuint(processes->len, ==, 1);
        PmeProcess *process = processes->pdata[0];
        process->number = turn * ROUNDS + round;
        pme_process_attach_params(process, settings, &rules);
        g_assert_true(pme_archive_store(archive, processes, stored, NULL, NULL));
        g_assert_true(stored->len == 1 && process->flaw == PME_FLAW_NONE && process->curve->length == SAMPLE_POINTS);
    }
    return (sample_now() - start) / ROUNDS;
}

static double time_bare(const PmeAddress *address, GPtrArray *requests) {
    g_autoptr(GSocketClient) client = g_socket_client_new();
    g_socket_client_set_enable_proxy(client, FALSE);
    g_autoptr(GSocketConnection) connection =
        g_socket_client_connect_to_host(client, address->host, address->port, NULL, NULL);
    GSocket *socket = g_socket_connection_get_socket(connection);
    guint8 reply[PME_TELEGRAM_HEADER + PME_TELEGRAM_MAX_DATA];
    pme_tcp_socket_prepare(socket);
    double start = sample_now();
    for (guint i = 0; i < ROUNDS * requests->len; i++) {
        const GByteArray *request = requests->pdata[i % requests->len];
        g_socket_send_with_blocking(socket, (const char *)request->data, request->len, TRUE, NULL, NULL);
        for (gsize size = 0;
             size < PME_TELEGRAM_HEADER || size < PME_TELEGRAM_HEADER + pme_header_read(reply).length;) {
            gssize received =
                g_socket_receive_with_blocking(socket, (char *)reply + size, sizeof reply - size, TRUE, NULL, NULL);
            g_assert_cmpint(received, >, 0);
            size += (gsize)received;
        }
    }
    return (sample_now() - start) / ROUNDS;
}

int main(int argc, char **argv) {
    g_assert_cmpint(argc, ==, 3);
    g_autofree char *text = g_strconcat("tcp://127.0.0.1:", argv[1], NULL);
    g_autoptr(PmeArchive) archive = pme_archive_open(argv[2], PME_ARCHIVE_CREATE, NULL);
    g_autoptr(GPtrArray) requests = g_ptr_array_new_with_free_func((GDestroyNotify)g_byte_array_unref);
    PmeAddress address;
    g_assert_true(pme_address_parse(&address, text, NULL));
    double ours = 0;
    double bare = 0;
    for (int turn = 0; turn < TURNS; turn++) {
        ours += time_ours(&address, archive, turn, requests) / TURNS;
        bare += time_bare(&address, requests) / TURNS;
    }
    sample_report("fetch", ours, bare);
    return 0;
}
