/* All that a parameter set says about judging, as plain data that can be copied and edited. */
#pragma once

#include "engine/band.h"
#include "engine/window.h"

/* Switch n of an axis is number 2 (n - 1) + axis, as in the device's trigger word. */
#define PME_LIMITS 8

typedef enum {
    PME_METHOD_WINDOWS = 2040,
    PME_METHOD_BAND = 2041,
    PME_METHOD_ENVELOPE = 2045
} PmeMethod;

enum {
    PME_RELATIVE_TO_END = 1 << 0,
    PME_RELATIVE_RISING = 1 << 1,
    PME_RELATIVE_TO_MAX = 1 << 3,
    PME_RELATIVE_TO_MEAN = 1 << 4
};

typedef struct {
    gboolean enabled;
    gboolean counts;
    gboolean below;
    float level;
    float hysteresis;
} PmeLimit;

typedef struct {
    const PmeDictionary *dictionary;
    PmeMethod method;
    PmeWindow window[PME_SLOTS];
    PmeBand band;
    PmeLimit limit[PME_LIMITS];
    guint relative_mode;
    float relative_threshold;
    float relative_target;
    gboolean sequence_on_entry;
    gboolean tests_switches;
    const char *unit[PME_AXES]; /* NULL: the curve's own */
    int decimals[PME_AXES];
} PmeRules;

void pme_rules_read(PmeRules *rules, const PmeParams *params);
/* Writes the method, windows, band and limit levels where they differ from the set's. */
void pme_rules_write(const PmeRules *rules, PmeParams *params);
/* Refuses rules that cannot work, and says why. */
gboolean pme_rules_check(const PmeRules *rules, GError **error);
gboolean pme_params_check_rules(const PmeParams *params, GError **error);

/* The first tolerance window that does not exist, or -1. */
int pme_rules_free_slot(const PmeRules *rules);

static inline PmeAxis pme_limit_axis(guint limit) {
    return limit % 2 == 0 ? PME_X : PME_Y;
}
/* The switch's name in the dictionary, such as "y.limit2". */
const char *pme_limit_key(guint limit);
char *pme_limit_title(guint limit);
/* The switch's state after it has seen a value. */
gboolean pme_limit_step(const PmeLimit *limit, gboolean on, float value);
