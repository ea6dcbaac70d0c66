/* One device or document: its pages, what is wrong with its connection, and the bar of pending changes. */
#pragma once

#include "ui/model/device.h"

#include <adwaita.h>

#define PME_TYPE_DEVICE_VIEW (pme_device_view_get_type())
G_DECLARE_FINAL_TYPE(PmeDeviceView, pme_device_view, PME, DEVICE_VIEW, AdwBin)

PmeDeviceView *pme_device_view_new(PmeDevice *device);
PmeDevice *pme_device_view_device(PmeDeviceView *view);
GActionGroup *pme_device_view_actions(PmeDeviceView *view);
/* NULL shows the page last shown. */
void pme_device_view_show(PmeDeviceView *view, const char *page);
/* Reads curve files, to be judged by the document's limits. */
void pme_device_view_add_curves(gpointer view, char **paths);
/* Of PmePage. The device's settings must be known. */
GArray *pme_device_pages(PmeDevice *device);
