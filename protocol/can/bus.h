/* An open adapter, shared by every device on it. A thread of its own hands each frame to the listeners. */
#pragma once

#include "protocol/can/adapter.h"

#define PME_CAN_NODES 127

/* The identifiers that CANopen gives a node, before its number is added. */
enum {
    PME_CAN_NMT = 0,
    PME_CAN_EMERGENCY = 0x80,
    PME_CAN_PDO = 0x180,
    PME_CAN_SDO_REPLY = 0x580,
    PME_CAN_SDO_REQUEST = 0x600,
    PME_CAN_GUARD = 0x700
};
enum {
    PME_NMT_START = 1,
    PME_NMT_STOP = 2,
    PME_NMT_PRE_OPERATIONAL = 128
};

typedef struct PmeBus PmeBus;

/* The bus that is open already, or else a new one. One that has failed is opened afresh. */
PmeBus *pme_bus_open(const PmeAddress *address, GError **error);
/* A bus without wires, on which every listener hears every frame. */
PmeBus *pme_bus_new_virtual(void);
PmeBus *pme_bus_ref(PmeBus *bus);
void pme_bus_unref(PmeBus *bus);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeBus, pme_bus_unref)

/* The sink must be quick, and may not call the bus. A NULL frame tells that the bus has failed. */
void pme_bus_listen(PmeBus *bus, PmeCanSink sink, gpointer data);
/* The sink is not called any more once this returns. */
void pme_bus_leave(PmeBus *bus, gpointer data);
gboolean pme_bus_send(PmeBus *bus, const PmeCanFrame *frame, GError **error);
gboolean pme_bus_command(PmeBus *bus, guint command, guint node, GError **error);
gboolean pme_bus_check(PmeBus *bus, GError **error);

/* A node has one SDO channel, so one link at a time may use it. */
gboolean pme_bus_claim(PmeBus *bus, guint node);
void pme_bus_release(PmeBus *bus, guint node);

/* Of PmeAdapterInfo. Looks only at this computer, and opens nothing. */
GArray *pme_adapters_list(void);
