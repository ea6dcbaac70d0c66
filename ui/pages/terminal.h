/* Reads and writes any object, and shows the traffic. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_TERMINAL_PAGE (pme_terminal_page_get_type())
G_DECLARE_FINAL_TYPE(PmeTerminalPage, pme_terminal_page, PME, TERMINAL_PAGE, GtkBox)

PmeTerminalPage *pme_terminal_page_new(PmeDevice *device);
