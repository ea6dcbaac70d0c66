/* A device's status words, bit by bit, and the two LEDs on its front. */
#pragma once

#include "engine/params.h"

/* One bit of a status word, or the present code of a state. */
typedef struct {
    const PmeObject *object;
    const PmeItem *item;
    gboolean on;
} PmeState;

typedef enum {
    PME_LED_OFF,
    PME_LED_GREEN,
    PME_LED_YELLOW,
    PME_LED_RED
} PmeLedColour;

typedef struct {
    PmeLedColour colour;
    gboolean flashing;
    const char *meaning;
} PmeLed;

/* The names of the objects that make up the status, NULL-terminated. */
const char *const *pme_status_names(void);
/* Of PmeState, for those of the objects that `words` has. */
GArray *pme_status_states(const PmeParams *words);

/* The LEDs cannot be read; these follow the manual's table from the status. */
PmeLed pme_process_led(const PmeParams *words);
PmeLed pme_device_led(const PmeParams *words);
