/* Tests our assumptions on a device, as far as that goes without changing a setting. */
#pragma once

#include "protocol/device/connection.h"

typedef enum {
    PME_CHECK_CONFIRMED,
    PME_CHECK_CONTRADICTED,
    PME_CHECK_UNTESTED
} PmeCheckOutcome;

typedef struct {
    const char *key;
    const char *assumption;
    PmeCheckOutcome outcome;
    char *detail;
} PmeFinding;

/* Of PmeFinding. The last finished process is the evidence for curve and results. */
GArray *pme_check(PmeConnection *connection, GError **error);

const char *pme_check_outcome_key(PmeCheckOutcome outcome);
/* Text to send to the project. It names the model and firmware, but no address, name or serial number. */
char *pme_check_report(const PmeIdentity *device, GArray *findings);
