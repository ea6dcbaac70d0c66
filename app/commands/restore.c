#include "app/commands.h"

#include "protocol/device/settings.h"
#include "storage/formats/params-xml.h"

static gboolean with_system;
static gboolean with_network;
static gboolean keep_channels;
static gboolean dry_run;

static const GOptionEntry OPTIONS[] = {
    PME_FLAG_OPTION("system", &with_system, N_("Also restore system settings, such as names and data storage")),
    PME_FLAG_OPTION("network", &with_network,
                    N_("Also restore addresses and bit rates, except those of the link in use")),
    PME_FLAG_OPTION("keep-channels", &keep_channels, N_("Leave transducers, scaling and zero as they are")),
    PME_FLAG_OPTION("dry-run", &dry_run, N_("Only show what would change")),
    {0},
};

static gboolean preview(const PmeCtl *ctl, PmeConnection *connection, const PmeParams *file, PmeRestoreFlags flags,
                        GError **error) {
    g_autoptr(PmeParams) present = pme_settings_read(connection, error);
    g_autoptr(PmePlan) plan =
        present != NULL ? pme_plan_restore(present, file, flags, &connection->address, error) : NULL;
    if (plan == NULL)
        return FALSE;
    g_autoptr(PmeParams) outcome = pme_plan_outcome(plan, present);
    g_autoptr(GArray) changes = pme_params_diff(present, outcome);
    pme_ctl_print_changes(ctl, changes, present, outcome);
    if (dry_run)
        pme_ctl_say_lines(plan->notes);
    if (pme_params_has_flash_sets(file))
        pme_ctl_say("%s", _("The file's flash sets overwrite the device's. The line must be stopped for that."));
    else if (changes->len == 0)
        pme_ctl_say("%s", _("The device holds these settings already."));
    return TRUE;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    PmeRestoreFlags flags = (with_system ? PME_RESTORE_SYSTEM : 0) | (with_network ? PME_RESTORE_NETWORK : 0) |
                            (keep_channels ? PME_RESTORE_KEEP_CHANNELS : 0);
    if (!dry_run &&
        !pme_user_may(&ctl->user, with_system || with_network ? PME_LEVEL_ADMINISTRATOR : PME_LEVEL_SETTER, error))
        return PME_EXIT_FAILED;
    g_autoptr(PmeParams) file = pme_params_load(ctl->operands[1], error);
    g_autoptr(PmeConnection) connection = file != NULL ? pme_ctl_connect(ctl->operands[0], error) : NULL;
    if (connection == NULL || !preview(ctl, connection, file, flags, error) || dry_run)
        return PME_EXIT_DONE;

    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    PmeRestore restore = {flags, ctl->wait_ms, NULL, notes};
    gboolean restored = pme_restore(connection, file, &PME_KEEPER, &restore, error);
    g_autofree char *snapshot = restore.snapshot;
    pme_ctl_say_lines(notes);
    if (snapshot != NULL)
        pme_ctl_say(_("To go back, restore %s"), snapshot);
    if (restored && !pme_params_has_flash_sets(file))
        pme_ctl_say("%s",
                    _("The working set is restored. Save it to flash (pmectl sets) to keep it through a power cut."));
    pme_ctl_log_changes(ctl, connection);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_restore = {
    "restore", "ADDRESS FILE", N_("Write a parameter file to a device"), 2, 2, PME_WITH_CHANGES, OPTIONS, run};
