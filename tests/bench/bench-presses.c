/* A line of simulated presses on loopback that store through the computer without data loss, and whose links are cut at
 * random. Usage: bench-presses COUNT RATE SECONDS. Prints the addresses; and, once the presses have stopped, how many
 * processes and cuts there were. */
#include "protocol/device/settings.h"
#include "protocol/virtual/server.h"
#include "protocol/virtual/virtual-link.h"
#include "tests/bench/sample.h"

#define CUT_EVERY_MS 250
#define SETTLING_SECONDS 3

typedef struct {
    GPtrArray *servers;
    GRand *random;
    guint cuts;
} Line;

static gboolean cut_a_link(gpointer data) {
    Line *line = data;
    pme_server_drop_client(line->servers->pdata[g_rand_int_range(line->random, 0, (int)line->servers->len)]);
    line->cuts++;
    return G_SOURCE_CONTINUE;
}

static PmeVirtual *new_press(guint number) {
    g_autofree char *text = g_strdup_printf("virtual://mp85a?rate=0&seed=%u", number + 1);
    PmeAddress address;
    g_assert_true(pme_address_parse(&address, text, NULL));
    PmeVirtual *device = pme_virtual_new(&address, text);
    g_autoptr(PmeLink) link = pme_virtual_link_new(device);
    g_autoptr(PmeConnection) connection = pme_connection_open(link, &address, NULL, NULL);
    g_autoptr(PmeParams) settings = pme_settings_read(connection, NULL);
    g_autofree char *name = g_strdup_printf("Press %u", number + 1);
    pme_params_set_text(settings, name, "device.name");
    pme_params_set_text(settings, name, "storage.folder");
    pme_params_set_number(settings, 6622, "storage.location");
    pme_params_set_number(settings, 6665, "storage.method");
    pme_params_set_number(settings, 6645, "storage.curves");
    pme_params_set_number(settings, 6641, "storage.results");
    pme_virtual_load(device, settings);
    return device;
}

static void run_at(GPtrArray *devices, double rate, double seconds) {
    for (guint i = 0; i < devices->len; i++)
        pme_virtual_set_rate(devices->pdata[i], rate);
    for (double end = sample_now() + seconds; sample_now() < end;)
        g_main_context_iteration(NULL, TRUE);
}

int main(int argc, char **argv) {
    g_assert_cmpint(argc, ==, 4);
    g_autoptr(GPtrArray) devices = g_ptr_array_new_with_free_func(g_object_unref);
    g_autoptr(GPtrArray) servers = g_ptr_array_new_with_free_func((GDestroyNotify)pme_server_free);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Line line = {servers, random, 0};
    guint made = 0;
    for (guint i = 0; i < g_ascii_strtoull(argv[1], NULL, 10); i++) {
        g_ptr_array_add(devices, new_press(i));
        g_ptr_array_add(servers, pme_server_new(devices->pdata[i], "127.0.0.1", 0, NULL));
        g_print("tcp://127.0.0.1:%u\n", pme_server_port(servers->pdata[i]));
    }
    run_at(devices, 0, SETTLING_SECONDS);
    guint cutter = g_timeout_add(CUT_EVERY_MS, cut_a_link, &line);
    run_at(devices, g_ascii_strtod(argv[2], NULL), g_ascii_strtod(argv[3], NULL));
    g_source_remove(cutter);
    run_at(devices, 0, 2 * SETTLING_SECONDS);
    for (guint i = 0; i < devices->len; i++)
        made += pme_virtual_made(devices->pdata[i]);
    g_print("%u %u\n", made, line.cuts);
    return 0;
}
