#include "app/commands.h"

#include "app/platform.h"
#include "protocol/virtual/server.h"

#include <stdio.h>

static const char *listen_on = "127.0.0.1";
static gboolean replay;
static const char *rate;
static const char *seed;
static const char *firmware;
static gboolean factory;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("listen", &listen_on, N_("Where to listen (tcp://127.0.0.1:4020); port 0 takes a free one"),
                    "ADDRESS"),
    PME_FLAG_OPTION("replay", &replay, N_("Serve the curve files that follow, in turn")),
    PME_TEXT_OPTION("rate", &rate, N_("Processes a second (0.4); at 0 the press stands still"), "PER-SECOND"),
    PME_TEXT_OPTION("seed", &seed, N_("Makes the same parts on every run"), "N"),
    PME_TEXT_OPTION("firmware", &firmware, N_("Act as older firmware, which lacks some objects"), "VERSION"),
    PME_FLAG_OPTION("factory", &factory, N_("Start in factory state, not set up for the press")),
    {0},
};

static gboolean on_quit(gpointer stopping) {
    *(gboolean *)stopping = TRUE;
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

static PmeExit run(PmeCtl *ctl, GError **error) {
    PmeAddress place;
    if (replay != (ctl->count > 1))
        pme_set_error(error, INVALID, _("Usage: pmectl %s %s"), "simulate", pme_command_simulate.operands);
    if (replay != (ctl->count > 1) || !pme_address_parse(&place, listen_on, error))
        return PME_EXIT_FAILED;
    g_autoptr(PmeVirtual) device = make_device(ctl, place.port != 0 ? place.place : NULL, error);
    g_autoptr(PmeServer) server = device != NULL ? pme_server_new(device, place.host, place.port, error) : NULL;
    if (server == NULL)
        return PME_EXIT_FAILED;

    static gboolean stopping;
    pme_platform_on_quit(on_quit, &stopping);
    g_autofree char *address =
        g_uri_join(G_URI_FLAGS_NONE, "tcp", NULL, place.host, pme_server_port(server), "", NULL, NULL);
    if (ctl->json) {
        JsonObject *line = json_object_new();
        pme_json_set_text(line, "address", address);
        pme_ctl_print_json(line);
    } else {
        pme_ctl_print(_("A simulated device is listening on %s"), address);
    }
    fflush(stdout);
    while (!stopping)
        g_main_context_iteration(NULL, TRUE);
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
