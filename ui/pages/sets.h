/* The flash sets, backup and restore. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_SETS_PAGE (pme_sets_page_get_type())
G_DECLARE_FINAL_TYPE(PmeSetsPage, pme_sets_page, PME, SETS_PAGE, AdwBin)

PmeSetsPage *pme_sets_page_new(PmeDevice *device);
