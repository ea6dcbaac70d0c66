#include "app/commands.h"
#include "protocol/can/bus.h"

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(GArray) adapters = pme_adapters_list();
    for (guint i = 0; i < adapters->len; i++) {
        const PmeAdapterInfo *adapter = &g_array_index(adapters, PmeAdapterInfo, i);
        if (!ctl->json) {
            pme_ctl_print("%-24s %s", adapter->address, adapter->state);
            continue;
        }
        JsonObject *line = json_object_new();
        pme_json_set_text(line, "address", adapter->address);
        pme_json_set_text(line, "state", adapter->state);
        pme_ctl_print_json(line);
    }
    if (adapters->len == 0)
        pme_ctl_say("%s", _("This computer shows no CAN adapter."));
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_adapters = {"adapters", "", N_("List this computer's CAN adapters"), 0, 0, 0, NULL, run};
