/* A device's measured values, large and as a strip chart. For an MP55 and a T12, this is the monitor. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_VALUES_PAGE (pme_values_page_get_type())
G_DECLARE_FINAL_TYPE(PmeValuesPage, pme_values_page, PME, VALUES_PAGE, GtkBox)

PmeValuesPage *pme_values_page_new(PmeDevice *device);
