/* The link to one node of a CANopen bus. */
#pragma once

#include "protocol/can/bus.h"
#include "protocol/link/link.h"

#define PME_TYPE_CAN_LINK (pme_can_link_get_type())
G_DECLARE_FINAL_TYPE(PmeCanLink, pme_can_link, PME, CAN_LINK, PmeLink)

/* With a NULL bus, the address's adapter is opened. */
PmeLink *pme_can_link_new(const PmeAddress *address, PmeBus *bus);
/* NULL for any other kind of link, and while it is closed. */
PmeBus *pme_link_bus(PmeLink *link);
/* The oldest emergency message that has not been taken, in words; or NULL. */
char *pme_link_take_emergency(PmeLink *link);
