/* Where the files go that a device hands over. Names come from the network, and never leave the folder. */
#pragma once

#include "engine/device-file.h"

/* Returns once the file is on disk. With a NULL folder, the user's default one is used. */
gboolean pme_inbox_write(const char *folder, const PmeDeviceFile *file, GError **error);
/* The processes in a file, as the device's. A piece to append is read under the header of the file that it has joined.
 */
GPtrArray *pme_inbox_read(const char *folder, const PmeDeviceFile *file, GError **error);
