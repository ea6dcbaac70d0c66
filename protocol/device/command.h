/* Commands and live state: sent once, never retried, and never during a process. */
#pragma once

#include "protocol/device/connection.h"

#define PME_WAIT_FOREVER G_MAXUINT

/* Fails with PME_ERROR_RUNNING if a process still runs, or a set still loads, after the wait. */
gboolean pme_wait_idle(PmeConnection *connection, guint wait_ms, GError **error);

gboolean pme_command(PmeConnection *connection, const PmeObject *object, GVariant *value, guint wait_ms,
                     GError **error);
gboolean pme_command_named(PmeConnection *connection, const char *name, double number, guint wait_ms, GError **error);
/* Replaces the working set with the factory's. Loading set 0 is refused by any other name. */
gboolean pme_factory_reset(PmeConnection *connection, guint wait_ms, GError **error);

/* Refuses a write that would cut the link that it travels on. */
gboolean pme_check_keeps_link(const PmeAddress *address, const PmeObject *object, GError **error);
/* What the user should know before such a write, or NULL. */
const char *pme_risk_describe(PmeRisk risk);
