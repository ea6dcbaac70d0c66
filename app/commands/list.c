#include "app/commands.h"

static gboolean print_process(PmeProcess *process, gpointer ctl, GError **error) {
    pme_ctl_print_process(ctl, process);
    return TRUE;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeArchive) archive = pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error);
    if (archive != NULL)
        pme_archive_each(archive, &ctl->filter, PME_LOAD_ROW, print_process, ctl, error);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_list = {
    "list", "", N_("List the archive's processes, oldest first"), 0, 0, PME_WITH_FILTER, NULL, run};
