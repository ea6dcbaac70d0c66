/* A value that each process may have, by name: "w1.y_max", "w2.fa", or a measurement's own name. */
#pragma once

#include "engine/process.h"

/* A window's values come first, then its haptic ones. */
#define PME_FEATURES (PME_VALUES + PME_HAPTIC_VALUES)

/* Interned. */
const char *pme_feature_name(guint slot, guint feature);
/* FALSE for a name that is no window's value. */
gboolean pme_feature_parse(const char *name, guint *slot, guint *feature);
/* "Window 1: y max", or else the name itself. */
const char *pme_feature_title(const char *name);

/* The value with its unit; NaN where the process has none. */
PmeMeasurement pme_feature_of(const PmeProcess *process, const char *name);
/* The same, with the limits that its window or its file gave it. */
PmeMeasurement pme_feature_with_limits(const PmeProcess *process, const char *name);
/* Adds, once each, the interned names of the values that the process has. */
void pme_features_collect(const PmeProcess *process, GPtrArray *names);
/* Windows first, in their order. */
void pme_features_sort(GPtrArray *names);

/* Stores a value as a window's if its name says so and the window was judged, else as a measurement. */
void pme_feature_put(PmeProcess *process, const PmeMeasurement *measurement);
