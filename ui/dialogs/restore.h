/* Shows what a parameter set would change in a device, and writes it if the user agrees. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_RESTORE_DIALOG (pme_restore_dialog_get_type())
G_DECLARE_FINAL_TYPE(PmeRestoreDialog, pme_restore_dialog, PME, RESTORE_DIALOG, AdwWindow)

/* With a NULL device, the user chooses among the connected ones. */
void pme_restore_dialog_show(gpointer owner, PmeDevice *device, PmeParams *params, const char *name);
/* For limits that were tried on stored curves: the device keeps its present scaling and zero, unless the user says
 * otherwise. */
void pme_restore_dialog_show_limits(gpointer owner, PmeParams *params);
