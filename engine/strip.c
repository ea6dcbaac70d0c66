#include "engine/strip.h"

#include "engine/channel.h"

#include <math.h>

#define FIRST_CAPACITY 1024

PmeStrip *pme_strip_new(guint limit) {
    PmeStrip *strip = g_new0(PmeStrip, 1);
    strip->limit = limit;
    return strip;
}

void pme_strip_free(PmeStrip *strip) {
    for (guint i = 0; i < strip->count; i++) {
        g_free(strip->track[i].times);
        g_free(strip->track[i].values);
    }
    g_free(strip);
}

PmeTrack *pme_strip_track(PmeStrip *strip, const char *title, const char *unit, int decimals) {
    for (guint i = 0; i < strip->count; i++)
        if (strip->track[i].title == title && strip->track[i].unit == unit)
            return &strip->track[i];
    if (strip->count == PME_MAX_TRACKS)
        return NULL;
    strip->track[strip->count] = (PmeTrack){title, pme_channel_title_show(title), unit, decimals};
    return &strip->track[strip->count++];
}

void pme_strip_add(PmeStrip *strip, PmeTrack *track, double time, float value) {
    if (track->length > 0)
        time = MAX(time, pme_track_time(track, track->length - 1));
    if (track->length == track->capacity && (strip->limit == 0 || track->capacity == 0)) {
        track->capacity = strip->limit > 0 ? strip->limit : MAX(2 * track->capacity, FIRST_CAPACITY);
        track->times = g_renew(double, track->times, track->capacity);
        track->values = g_renew(float, track->values, track->capacity);
    }
    if (track->length == track->capacity)
        track->first = pme_track_place(track, 1);
    else
        track->length++;
    track->times[pme_track_place(track, track->length - 1)] = time;
    track->values[pme_track_place(track, track->length - 1)] = value;
}

gboolean pme_strip_span(const PmeStrip *strip, double *from, double *to) {
    *from = INFINITY;
    *to = -INFINITY;
    for (const PmeTrack *track = strip->track; track < strip->track + strip->count; track++) {
        *from = track->length > 0 ? MIN(*from, pme_track_time(track, 0)) : *from;
        *to = track->length > 0 ? MAX(*to, pme_track_time(track, track->length - 1)) : *to;
    }
    return *from <= *to;
}

guint pme_track_find(const PmeTrack *track, double time) {
    guint low = 0;
    for (guint high = track->length; low < high;) {
        guint middle = low + (high - low) / 2;
        if (pme_track_time(track, middle) < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

float pme_track_at(const PmeTrack *track, double time) {
    guint after = pme_track_find(track, nextafter(time, INFINITY));
    return after > 0 && time <= pme_track_time(track, track->length - 1) ? pme_track_value(track, after - 1) : NAN;
}

PmeStrip *pme_strip_copy(const PmeStrip *strip, double from, double to) {
    PmeStrip *copy = pme_strip_new(0);
    for (const PmeTrack *track = strip->track; track < strip->track + strip->count; track++) {
        PmeTrack *target = pme_strip_track(copy, track->title, track->unit, track->decimals);
        for (guint i = pme_track_find(track, from); i < track->length && pme_track_time(track, i) <= to; i++)
            pme_strip_add(copy, target, pme_track_time(track, i), pme_track_value(track, i));
    }
    return copy;
}

PmeCurve *pme_track_curve(const PmeTrack *x, const PmeTrack *y, double from, double to, guint *gaps) {
    PmeCurve *curve = pme_curve_new();
    guint first = pme_track_find(y, from);
    guint partner = x != NULL && first < y->length ? pme_track_find(x, pme_track_time(y, first)) : 0;
    for (guint i = first; i < y->length && pme_track_time(y, i) <= to; i++) {
        double time = pme_track_time(y, i);
        while (x != NULL && partner < x->length && pme_track_time(x, partner) < time)
            partner++;
        /* Samples of one frame have one time, and so may those of frames that arrived together. */
        if (x != NULL && partner < x->length && pme_track_time(x, partner) == time)
            partner++;
        /* A slower channel begins later, which is no gap. */
        if (x != NULL && partner == 0)
            continue;
        float seconds = (float)(time - pme_track_time(y, first));
        float across = x == NULL ? seconds : pme_track_value(x, partner - 1);
        if (isnan(across) || isnan(pme_track_value(y, i)))
            ++*gaps;
        else
            pme_curve_append(curve, across, pme_track_value(y, i), seconds);
    }
    curve->has_time = TRUE;
    pme_curve_name_axis(curve, PME_X, x != NULL ? x->shown_title : _("Time"), x != NULL ? x->unit : "s");
    pme_curve_name_axis(curve, PME_Y, y->shown_title, y->unit);
    return curve;
}
