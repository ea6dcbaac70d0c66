/* A simulated device: an MP85A with its press, an MP55 or a T12. It has no clock of its own: each call is handed the
 * time, in microseconds, and catches up. Any thread may use it. */
#pragma once

#include "protocol/link/address.h"
#include "protocol/link/link.h"
#include "protocol/virtual/press.h"

/* A serial number that begins so marks a simulated device, wherever it is reached. */
#define PME_VIRTUAL_SERIAL "VIRTUAL"

#define PME_TYPE_VIRTUAL (pme_virtual_get_type())
G_DECLARE_FINAL_TYPE(PmeVirtual, pme_virtual, PME, VIRTUAL, GObject)

/* From a virtual:// address. `place` gives it a serial number that stays the same between runs; it may be NULL. */
PmeVirtual *pme_virtual_new(const PmeAddress *address, const char *place);

/* NULL where the device refuses. A good write gives no bytes. */
GBytes *pme_virtual_request(PmeVirtual *device, const PmeRequest *request, gint64 now);
void pme_virtual_advance(PmeVirtual *device, gint64 now);

/* Serves these curves in turn, with units and ranges to suit and no tolerance window.
 * The array gets the curves as they will be served. */
gboolean pme_virtual_replay(PmeVirtual *device, GPtrArray *curves, GError **error);
/* Takes a set's values over the factory's, flash sets included, without the protocol's checks. */
void pme_virtual_load(PmeVirtual *device, const PmeParams *params);
/* Adds the flash sets that have been saved or loaded. */
void pme_virtual_copy_flash(PmeVirtual *device, PmeParams *params);

void pme_virtual_set_rate(PmeVirtual *device, double rate);
double pme_virtual_rate(PmeVirtual *device);
/* Presses one part of this kind, even while the press stands still. */
void pme_virtual_press(PmeVirtual *device, PmePart part);
void pme_virtual_hold(PmeVirtual *device, double share);
void pme_virtual_set_counter(PmeVirtual *device, guint number);
/* The processes that it has finished. */
guint pme_virtual_made(PmeVirtual *device);
PmeParams *pme_virtual_settings(PmeVirtual *device);
/* Gives it a node number, and the CAN identifiers that go with it. */
void pme_virtual_set_node(PmeVirtual *device, guint node);
gboolean pme_virtual_is_overloaded(PmeVirtual *device);
