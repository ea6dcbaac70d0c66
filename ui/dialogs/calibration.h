/* Guides through a two-point calibration, with the live value in sight. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_CALIBRATION_DIALOG (pme_calibration_dialog_get_type())
G_DECLARE_FINAL_TYPE(PmeCalibrationDialog, pme_calibration_dialog, PME, CALIBRATION_DIALOG, AdwWindow)

void pme_calibration_dialog_show(gpointer owner, PmeDevice *device, const char *channel);
