/* Real-time assessment: tells that a window has failed at the point where it does. */
#pragma once

#include "engine/result.h"

/* Starts zeroed. */
typedef struct {
    guint next_point;
    guint inside; /* a bit for each window */
    guint decided;
    guint failed;
} PmeRealTime;

/* Only a window that needs nothing but the points so far can be judged while recording. */
gboolean pme_window_can_be_real_time(const PmeWindow *window);

/* Looks at the points that are new. Returns whether a window that counts has failed. */
gboolean pme_real_time_step(PmeRealTime *state, const PmeRules *rules, const PmeCurve *curve);
