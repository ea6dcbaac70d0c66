/* Takes a device's address, or looks for devices. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_ADD_DEVICE (pme_add_device_get_type())
G_DECLARE_FINAL_TYPE(PmeAddDevice, pme_add_device, PME, ADD_DEVICE, AdwWindow)
