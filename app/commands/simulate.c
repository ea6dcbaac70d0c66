#include "app/commands.h"

#include "app/platform.h"
#include "protocol/virtual/node.h"
#include "protocol/virtual/server.h"

#include <stdio.h>

static const char *listen_on = "127.0.0.1";
static gboolean replay;
static const char *rate;
static const char *seed;
static const char *firmware;
static gboolean factory;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("listen", &listen_on,
                    N_("A TCP address (127.0.0.1:4020; port 0 takes a free one), or a CAN address with its node"),
                    "ADDRESS"),
    PME_FLAG_OPTION("replay", &replay, N_("Serve the curve files that follow, in turn")),
    PME_TEXT_OPTION("rate", &rate, N_("Processes a second (0.4); at 0 the press stands still"), "PER-SECOND"),
    PME_TEXT_OPTION("seed", &seed, N_("Makes the same parts on every run"), "N"),
    PME_TEXT_OPTION("firmware", &firmware, N_("Act as older firmware, which lacks some objects"), "VERSION"),
    PME_FLAG_OPTION("factory", &factory, N_("Start in factory state, not set up for the press")),
    {0},
};

static gboolean stopping;

static gboolean on_quit(gpointer unused) {
    stopping = TRUE;
    return G_SOURCE_CONTINUE;
}

static PmeVirtual *make_device(const PmeCtl *ctl, const char *place, GError **error) {
    const char *const options[][2] = {
        {"rate", rate}, {"seed", seed}, {"firmware", firmware}, {"factory", factory ? "1" : NULL}};
    const PmeDictionary *model = pme_dictionary_get(ctl->operands[0], error);
    if (model == NULL)
        return NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "virtual://%s?", model->model);
    for (gsize i = 0; i < G_N_ELEMENTS(options); i++)
        if (options[i][1] != NULL)
            g_string_append_printf(text, "%s=%s&", options[i][0], options[i][1]);
    PmeAddress address;
    if (!pme_address_parse(&address, text->str, error))
        return NULL;
    g_autoptr(PmeVirtual) device = pme_virtual_new(&address, place);
    g_autoptr(GPtrArray) curves = replay ? pme_ctl_load_curves(ctl, ctl->operands + 1, error) : NULL;
    return !replay || (curves != NULL && pme_virtual_replay(device, curves, error)) ? g_steal_pointer(&device) : NULL;
}

static void announce(const PmeCtl *ctl, const char *address) {
    if (ctl->json) {
        JsonObject *line = json_object_new();
        pme_json_set_text(line, "address", address);
        pme_ctl_print_json(line);
    } else {
        pme_ctl_print(_("A simulated device is listening on %s"), address);
    }
    fflush(stdout);
}

static void serve_tcp(const PmeCtl *ctl, PmeVirtual *device, const PmeAddress *place, GError **error) {
    g_autoptr(PmeParams) settings = pme_virtual_settings(device);
    if (!pme_dictionary_judges(pme_params_dictionary(settings))) {
        pme_set_error(error, INVALID,
                      _("The %s has no Ethernet. Give --listen a CAN address, such as can://vcan0?node=3."),
                      pme_params_dictionary(settings)->model);
        return;
    }
    g_autoptr(PmeServer) server = pme_server_new(device, place->host, place->port, error);
    if (server == NULL)
        return;
    g_autofree char *address =
        g_uri_join(G_URI_FLAGS_NONE, "tcp", NULL, place->host, pme_server_port(server), "", NULL, NULL);
    announce(ctl, address);
    while (!stopping)
        g_main_context_iteration(NULL, TRUE);
}

static void wake_on_failure(gpointer unused, const PmeCanFrame *frame) {
    if (frame == NULL)
        g_main_context_wakeup(NULL);
}

static void serve_can(const PmeCtl *ctl, PmeVirtual *device, const PmeAddress *place, GError **error) {
    if (place->node == 0)
        pme_set_error(error, INVALID, _("Give the device a node number, as in %s?node=3."), place->bus);
    g_autoptr(PmeBus) bus = place->node != 0 ? pme_bus_open(place, error) : NULL;
    if (bus == NULL)
        return;
    g_autoptr(PmeNode) node = pme_node_new(device, bus, place->node);
    pme_bus_listen(bus, wake_on_failure, NULL);
    announce(ctl, place->text);
    while (!stopping && pme_bus_check(bus, error))
        g_main_context_iteration(NULL, TRUE);
    pme_ctl_say(_("PDOs sent: %u"), pme_node_pdos_sent(node));
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    PmeAddress place;
    if (replay != (ctl->count > 1))
        pme_set_error(error, INVALID, _("Usage: pmectl %s %s"), "simulate", pme_command_simulate.operands);
    if (replay != (ctl->count > 1) || !pme_address_parse(&place, listen_on, error))
        return PME_EXIT_FAILED;
    if (pme_address_is_virtual(&place))
        pme_set_error(error, INVALID, _("Nothing can listen on %s."), place.place);
    g_autoptr(PmeVirtual) device =
        *error == NULL ? make_device(ctl, place.port != 0 || place.bus != NULL ? place.place : NULL, error) : NULL;
    if (device == NULL)
        return PME_EXIT_FAILED;
    pme_platform_on_quit(on_quit, NULL);
    (place.bus != NULL ? serve_can : serve_tcp)(ctl, device, &place, error);
    if (pme_virtual_made(device) > 0)
        pme_ctl_say(_("Processes made: %u"), pme_virtual_made(device));
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_simulate = {"simulate",
                                         "MODEL [--listen ADDRESS] [--replay FILE…]",
                                         N_("Serve a simulated device over the real protocol"),
                                         1,
                                         PME_MANY,
                                         PME_WITH_COLUMNS,
                                         OPTIONS,
                                         run};
