#pragma once

#include "protocol/device/connection.h"
#include "protocol/device/plan.h"

/* Writes a plan in a safe order, between processes, and reads each value back. If a write fails,
 * the earlier ones are put back, and the error says exactly what the device now holds.
 * What the user should know after a success is added to the plan's notes. */
gboolean pme_apply(PmeConnection *connection, PmePlan *plan, guint wait_ms, GError **error);
