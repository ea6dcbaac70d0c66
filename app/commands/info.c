#include "app/commands.h"

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeConnection) connection = pme_ctl_connect(ctl->operands[0], error);
    if (connection != NULL)
        pme_ctl_print_identity(ctl, &connection->identity);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_info = {
    "info", "ADDRESS", N_("Show a device's model, serial number and firmware"), 1, 1, 0, NULL, run};
