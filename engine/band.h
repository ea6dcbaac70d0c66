/* The two boundaries of a tolerance band or an envelope. */
#pragma once

#include "engine/curve.h"

#define PME_BAND_POINTS 64

typedef enum {
    PME_UPPER,
    PME_LOWER,
    PME_BOUNDARIES
} PmeBoundary;

/* How the device's 64 points are laid out. The manual does not say, so we keep what we find. */
typedef enum {
    PME_BAND_ABSENT,
    PME_BAND_HALVES,
    PME_BAND_OUTLINE,
    PME_BAND_ALTERNATING,
    PME_BAND_UNKNOWN
} PmeBandOrder;

typedef struct {
    PmeBandOrder order;
    gboolean lower_first;
    guint count[PME_BOUNDARIES];
    PmePoint point[PME_BOUNDARIES][PME_BAND_POINTS]; /* by rising x */
} PmeBand;

static inline gboolean pme_band_is_usable(const PmeBand *band) {
    return band->order != PME_BAND_ABSENT && band->order != PME_BAND_UNKNOWN;
}

void pme_band_read(PmeBand *band, const PmeParams *params);
void pme_band_write(const PmeBand *band, PmeParams *params);

/* The x range that both boundaries cover. */
void pme_band_range(const PmeBand *band, float *from, float *to);
/* The boundary's y at an x within its range. At a step, the outer one. */
float pme_band_level(const PmeBand *band, PmeBoundary boundary, float x);

/* These return FALSE where the device's points would not suffice, or fewer than two would remain. */
gboolean pme_band_insert(PmeBand *band, PmeBoundary boundary, guint index, PmePoint point);
gboolean pme_band_remove(PmeBand *band, PmeBoundary boundary, guint index);

/* The first offending one of the curve's first `length` points, or -1. */
int pme_band_violation(const PmeBand *band, const PmeCurve *curve, guint length);
int pme_envelope_violation(const PmeBand *band, const PmeCurve *curve, guint length);
