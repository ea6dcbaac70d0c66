/* Every process is whole, incomplete with a reason, or missed: a number that never arrived. */
#pragma once

#include "storage/archive/archive.h"

typedef struct {
    const char *device; /* interned */
    const char *serial;
    gint64 whole;
    gint64 incomplete;
    gint64 missed;
    gint64 disputed; /* our engine's verdict differs from the device's */
} PmeAccount;

/* Of PmeAccount, one for each device. */
GArray *pme_archive_accounts(PmeArchive *archive, GError **error);

/* How many numbers lie between two processes that came one after the other. */
guint pme_numbers_missed(guint previous, guint next);
