/* The device tree: the places of the whole line, then each device, with the pages of the one on screen. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_SIDEBAR (pme_sidebar_get_type())
G_DECLARE_FINAL_TYPE(PmeSidebar, pme_sidebar, PME, SIDEBAR, AdwBin)

void pme_sidebar_mark(PmeSidebar *sidebar, PmeDevice *device, const char *page);
/* NULL for a page that is not one of the whole line. */
const char *pme_place_title(const char *page);
/* Goes to the place above (-1) or below (1) the marked one. */
void pme_sidebar_step(PmeSidebar *sidebar, int step);
