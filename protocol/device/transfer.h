/* The device's file transfer. Assumed: the name is empty when nothing waits; each piece is asked
 * for by its length, read, and followed by the word that says whether it began or ended the file. */
#pragma once

#include "engine/device-file.h"
#include "protocol/device/connection.h"

#define PME_MAX_TRANSFER_SIZE (16 << 20)

enum {
    PME_TRANSFER_OPENED = 1 << 0,
    PME_TRANSFER_LAST = 1 << 1,
    PME_TRANSFER_APPEND = 1 << 2
};

/* NULL when no file waits. One that broke off comes back as not whole, unless the link went before its last piece was
 * asked for. */
PmeDeviceFile *pme_transfer_fetch(PmeConnection *connection, const char *folder);
