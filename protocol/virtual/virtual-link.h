/* The link to a virtual device in this process. */
#pragma once

#include "protocol/virtual/device.h"

#define PME_TYPE_VIRTUAL_LINK (pme_virtual_link_get_type())
G_DECLARE_FINAL_TYPE(PmeVirtualLink, pme_virtual_link, PME, VIRTUAL_LINK, PmeLink)

PmeLink *pme_virtual_link_new(PmeVirtual *device);
/* The same over CANopen, on a bus that only these two are on. */
PmeLink *pme_virtual_can_link_new(PmeVirtual *device, const PmeAddress *address);
/* NULL for any other kind of link. */
PmeVirtual *pme_link_virtual_device(PmeLink *link);
