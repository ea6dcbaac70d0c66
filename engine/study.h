/* What a run of processes adds up to: yield, causes of failure, and the values of its features. */
#pragma once

#include "engine/feature.h"
#include "engine/statistics.h"

typedef struct {
    const char *name;
    const char *unit; /* the first value's; later ones are converted */
    double lower;     /* the latest process's limits */
    double upper;
    gboolean limits_varied;
    guint skipped;  /* values in a unit that does not convert */
    GArray *values; /* of double */
    GArray *ids;    /* of gint64 */
    PmeParams *limits_from;
} PmeSeries;

typedef struct {
    char period[17]; /* the beginning of an ISO 8601 time */
    guint ok;
    guint nok;
} PmePeriod;

typedef struct {
    char *title;
    guint count;
} PmeCause;

typedef struct {
    guint total;
    guint ok;
    guint nok;
    guint incomplete;
    guint simulated;
    PmeProcess *first;
    PmeProcess *last;
    GPtrArray *devices;  /* interned names */
    GPtrArray *features; /* the names of all that occur */
    GPtrArray *series;
    GArray *minutes;
    guint causes[PME_WINDOWS + 4];
    const char *wanted;
    guint surveyed;
} PmeStudy;

/* Gathers the values of one feature, or with NULL those that tell most: each window's extremes, and all measurements.
 */
PmeStudy *pme_study_new(const char *feature);
void pme_study_free(PmeStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeStudy, pme_study_free)

/* Oldest first. */
void pme_study_add(PmeStudy *study, PmeProcess *process);

/* Of PmePeriod: by minute, hour, day, month or year, whichever gives at most `most`. */
GArray *pme_study_periods(const PmeStudy *study, guint most);
/* Of PmeCause, the commonest first. */
GArray *pme_study_causes(const PmeStudy *study);

PmeStatistics pme_series_statistics(const PmeSeries *series, guint subgroup);
/* A sentence, or NULL. */
char *pme_series_drift_warning(const PmeSeries *series);
/* "97.1 %", or a dash. */
char *pme_yield_show(guint ok, guint nok);
