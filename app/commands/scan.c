#include "app/commands.h"

#include "protocol/device/scan.h"

typedef struct {
    const PmeCtl *ctl;
    guint found;
    GAsyncResult *result;
} Search;

static void on_progress(const PmeIdentity *device, gboolean busy, guint done, guint total, gpointer data) {
    Search *search = data;
    if (device == NULL)
        return;
    search->found++;
    if (busy)
        pme_ctl_say(_("%s hung up at once. It may be a device that is busy with another program."), device->address);
    else
        pme_ctl_print_identity(search->ctl, device);
}

static void on_done(GObject *source, GAsyncResult *result, gpointer data) {
    ((Search *)data)->result = g_object_ref(result);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    Search search = {.ctl = ctl};
    pme_scan_async(ctl->operands[0], NULL, on_progress, on_done, &search);
    while (search.result == NULL)
        g_main_context_iteration(NULL, TRUE);
    g_autoptr(GAsyncResult) result = search.result;
    if (pme_scan_finish(result, error) && search.found == 0)
        pme_ctl_say("%s", _("No device answered. One that is connected to another program does not."));
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_scan = {
    "scan", "BUS-OR-SUBNET", N_("Look for devices on a CAN bus, or a subnet such as 192.0.2.0/24"), 1, 1, 0, NULL, run};
