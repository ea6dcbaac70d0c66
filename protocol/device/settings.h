/* Reads a device's settings. Nothing here writes. */
#pragma once

#include "protocol/device/connection.h"

/* Every stored setting that the device has. One that it rejects is left out. */
PmeParams *pme_settings_read(PmeConnection *connection, GError **error);
/* The named objects, of any class. The list ends with NULL. */
PmeParams *pme_settings_read_named(PmeConnection *connection, const char *const *names, GError **error);
/* Just enough to show values with their units; empty if the link is lost. */
PmeParams *pme_settings_read_units(PmeConnection *connection);

/* Reads one object into a set, or removes it there if it is not available. */
gboolean pme_settings_read_object(PmeConnection *connection, PmeParams *params, const PmeObject *object,
                                  GError **error);
/* Reads a window into a set. One whose objects are rejected is absent. */
gboolean pme_settings_read_window(PmeConnection *connection, PmeParams *params, guint slot, GError **error);
