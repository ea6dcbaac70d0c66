/* Looks for devices on a CAN bus that the user has named. It only reads, and sends no NMT message. */
#pragma once

#include "protocol/device/connection.h"

/* Of PmeIdentity; a node of another make has no model. Nodes that this program has open are passed over. Blocks. */
GArray *pme_bus_scan(const PmeAddress *address, GCancellable *cancellable, GError **error);
