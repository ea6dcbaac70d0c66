/* Any object by name or address, known to the dictionary or not: for pmectl and the terminal. */
#pragma once

#include "protocol/device/connection.h"

/* An address that the dictionary lacks is taken as a command of plain bytes. */
const PmeObject *pme_any_object(const PmeDictionary *dictionary, const char *text, GError **error);

GVariant *pme_any_read(PmeConnection *connection, const PmeObject *object, GError **error);
/* With all the guards of its class. `raw` takes the number on the wire, and leaves judging it to the device. */
gboolean pme_any_write(PmeConnection *connection, const PmeObject *object, const char *text, gboolean raw,
                       guint wait_ms, GPtrArray *notes, GError **error);
