/* Every status and error bit in words, the two LEDs, and what has changed. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_STATUS_PAGE (pme_status_page_get_type())
G_DECLARE_FINAL_TYPE(PmeStatusPage, pme_status_page, PME, STATUS_PAGE, AdwBin)

PmeStatusPage *pme_status_page_new(PmeDevice *device);
