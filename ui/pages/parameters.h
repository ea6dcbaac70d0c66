/* One page of the dictionary, or with NULL a search through all of it. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_PARAMETERS_PAGE (pme_parameters_page_get_type())
G_DECLARE_FINAL_TYPE(PmeParametersPage, pme_parameters_page, PME, PARAMETERS_PAGE, GtkBox)

PmeParametersPage *pme_parameters_page_new(PmeDevice *device, const char *page);
