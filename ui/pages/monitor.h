/* The curve as it grows, the verdict with its reason, and the limits to edit. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_MONITOR_PAGE (pme_monitor_page_get_type())
G_DECLARE_FINAL_TYPE(PmeMonitorPage, pme_monitor_page, PME, MONITOR_PAGE, GtkBox)

PmeMonitorPage *pme_monitor_page_new(PmeDevice *device);
