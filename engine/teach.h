/* Proposes limits from good curves. */
#pragma once

#include "engine/rules.h"

#define PME_TEACH_RANGES 4

/* A stretch of an envelope with a margin of its own. */
typedef struct {
    double from;
    double to;
    double margin;
} PmeTeachRange;

typedef struct {
    PmeMethod method;
    double margin; /* percent of the span that the curves cover */
    double sigmas; /* above 0: this many standard deviations instead of the margin */
    guint windows; /* how many to propose at most */
    guint ranges;
    PmeTeachRange range[PME_TEACH_RANGES];
} PmeTeaching;

#define PME_TEACHING_DEFAULT ((PmeTeaching){.method = PME_METHOD_WINDOWS, .margin = 5, .windows = 4})

/* Returns `base` with limits that pass every curve, or says why there are none.
 * Remarks for the user are added to `notes` as strings. */
PmeParams *pme_teach(const PmeParams *base, const PmeTeaching *teaching, GPtrArray *curves, GPtrArray *notes,
                     GError **error);

/* Gives a set that names no units those of a curve, or the nearest that the device has. */
void pme_params_adopt_units(PmeParams *params, const PmeCurve *curve);
