/* Runs the simulated press behind a virtual device. */
#pragma once

#include "protocol/virtual/device.h"

#include <adwaita.h>

#define PME_TYPE_PRESS_MENU (pme_press_menu_get_type())
G_DECLARE_FINAL_TYPE(PmePressMenu, pme_press_menu, PME, PRESS_MENU, AdwBin)

/* With NULL, the menu hides. */
void pme_press_menu_attach(PmePressMenu *menu, PmeVirtual *device);
