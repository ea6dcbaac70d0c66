/* Looks for devices on a subnet or a bus that the user has named, many addresses at a time. */
#pragma once

#include "engine/process.h"

#include <gio/gio.h>

/* `device` is NULL for an address where none answered; `busy` tells that something there hung up on us. */
typedef void (*PmeScanProgress)(const PmeIdentity *device, gboolean busy, guint done, guint total, gpointer data);

/* Takes "192.0.2.0/24", with an optional tcp://, :PORT and ?timeout=MS. The widest is /20. Or takes a CAN adapter's
 * address. */
void pme_scan_async(const char *subnet, GCancellable *cancellable, PmeScanProgress progress, GAsyncReadyCallback done,
                    gpointer data);
gboolean pme_scan_finish(GAsyncResult *result, GError **error);
