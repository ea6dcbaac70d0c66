/* The bits of the MP85A's status words that the program acts on. */
#pragma once

#include "engine/result.h"

enum {
    PME_PROCESS_RUNNING = 1 << 0,
    PME_PROCESS_INITIALISED = 1 << 1,
    PME_PROCESS_STOPPED = 1 << 3,
    PME_PROCESS_READY = 1 << 5,
    PME_PROCESS_OVERSHOOT = 1 << 6,
    PME_PROCESS_RESULT_VALID = 1 << 10,
    PME_PROCESS_OK = 1 << 12,
    PME_PROCESS_NOK = 1 << 13,
    PME_PROCESS_ONLINE_OK = 1 << 14,
    PME_PROCESS_ONLINE_NOK = 1 << 15,
};

enum {
    PME_DEVICE_STORING = 1 << 2,
    PME_DEVICE_OVERSHOOT = 1 << 4,
    PME_DEVICE_HEARTBEAT = 1 << 13,
    PME_DEVICE_LOADING = 1 << 14
};

enum {
    PME_CHANNEL_TRANSDUCER_ERROR = 1 << 0,
    PME_CHANNEL_OVERFLOW = 1 << 1,
    PME_CHANNEL_GROSS_OVERFLOW = 1 << 2,
    PME_CHANNEL_TEST_PASSED = 1 << 3,
    PME_CHANNEL_SCALING_ERROR = 1 << 12,
    /* With any of these, the channel's value is no measurement. */
    PME_CHANNEL_INVALID =
        PME_CHANNEL_TRANSDUCER_ERROR | PME_CHANNEL_OVERFLOW | PME_CHANNEL_GROSS_OVERFLOW | PME_CHANNEL_SCALING_ERROR,
};

/* The process counter wraps after 999,999. */
#define PME_COUNTER_SPAN 1000000

/* Ready does not count: the manual's own examples of finished processes lack it. */
static inline gboolean pme_status_is_finished(guint status) {
    return (status & (PME_PROCESS_RUNNING | PME_PROCESS_RESULT_VALID)) == PME_PROCESS_RESULT_VALID;
}

static inline PmeVerdict pme_status_verdict(guint status) {
    return status & PME_PROCESS_NOK ? PME_VERDICT_NOK : status & PME_PROCESS_OK ? PME_VERDICT_OK : PME_VERDICT_NONE;
}
