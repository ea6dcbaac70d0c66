/* Compares any two of the devices, documents, files and archived sets. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_COMPARE_DIALOG (pme_compare_dialog_get_type())
G_DECLARE_FINAL_TYPE(PmeCompareDialog, pme_compare_dialog, PME, COMPARE_DIALOG, AdwWindow)

void pme_compare_dialog_show(gpointer owner, PmeDevice *device);
