/* Puts a virtual device on a CAN bus: SDO, NMT, node guarding, PDOs and emergency messages, on a thread of its own. */
#pragma once

#include "protocol/can/bus.h"
#include "protocol/virtual/device.h"

typedef struct PmeNode PmeNode;

PmeNode *pme_node_new(PmeVirtual *device, PmeBus *bus, guint number);
void pme_node_free(PmeNode *node);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeNode, pme_node_free)
guint pme_node_pdos_sent(PmeNode *node);
