/* Values over time, a track for each channel. A NaN is a gap. */
#pragma once

#include "engine/curve.h"

#define PME_MAX_TRACKS 16

typedef struct {
    const char *title; /* in English, for files; interned, as the unit is */
    const char *shown_title;
    const char *unit;
    int decimals;
    guint length;
    guint capacity;
    guint first;
    double *times; /* in seconds, never falling */
    float *values;
} PmeTrack;

typedef struct {
    guint limit; /* samples that a track keeps, the newest ones; 0 keeps all */
    guint count;
    PmeTrack track[PME_MAX_TRACKS];
} PmeStrip;

PmeStrip *pme_strip_new(guint limit);
void pme_strip_free(PmeStrip *strip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeStrip, pme_strip_free)
/* The track with this interned title and unit, which is made if need be. NULL if there is no room. */
PmeTrack *pme_strip_track(PmeStrip *strip, const char *title, const char *unit, int decimals);
void pme_strip_add(PmeStrip *strip, PmeTrack *track, double time, float value);
/* From the first sample to the last. FALSE if there is none. */
gboolean pme_strip_span(const PmeStrip *strip, double *from, double *to);
PmeStrip *pme_strip_copy(const PmeStrip *strip, double from, double to);

static inline guint pme_track_place(const PmeTrack *track, guint index) {
    return track->first + index < track->capacity ? track->first + index : track->first + index - track->capacity;
}
static inline double pme_track_time(const PmeTrack *track, guint index) {
    return track->times[pme_track_place(track, index)];
}
static inline float pme_track_value(const PmeTrack *track, guint index) {
    return track->values[pme_track_place(track, index)];
}
/* The first sample at or after a time; else the length. */
guint pme_track_find(const PmeTrack *track, double time);
/* The value that held at a time, or NaN. */
float pme_track_at(const PmeTrack *track, double time);
/* One track over another, or over time if `x` is NULL. Gaps are left out, and counted. */
PmeCurve *pme_track_curve(const PmeTrack *x, const PmeTrack *y, double from, double to, guint *gaps);
