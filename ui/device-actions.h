/* The actions device.*, which the window's header and a device's pages share. */
#pragma once

#include "ui/device-view.h"

GSimpleActionGroup *pme_device_actions_add(PmeDeviceView *view);
void pme_device_actions_update(GSimpleActionGroup *actions, PmeDevice *device);
