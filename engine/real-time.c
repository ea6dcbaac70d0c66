#include "engine/real-time.h"

#include "engine/assess.h"

gboolean pme_window_can_be_real_time(const PmeWindow *window) {
    if (window->mode & (PME_MODE_RELATIVE_X | PME_MODE_RELATIVE_Y | PME_MODE_SEQUENCE))
        return FALSE;
    return pme_window_threshold_axis(window) != PME_AXES ||
           (window->mode & (PME_MODE_CURVE | PME_MODE_SWITCH)) == PME_MODE_CURVE;
}

static void decide(PmeRealTime *state, guint bit, gboolean ok) {
    state->decided |= bit;
    state->failed |= ok ? 0 : bit;
}

static void watch_point(PmeRealTime *state, const PmeWindow *window, guint bit, const PmeCurve *curve, guint index) {
    PmePoint at;
    PmeSide side = PME_INSIDE;
    if (pme_window_threshold_axis(window) != PME_AXES) {
        if (index > 0 && pme_threshold_crossed(window, curve, index, &at, &side))
            decide(state, bit, side == PME_INSIDE);
        return;
    }
    side = pme_window_locate(window, curve->x[index], curve->y[index]);
    if ((state->inside & bit) && side != PME_INSIDE) {
        decide(state, bit, (window->side[side] & PME_SIDE_EXIT) != 0);
    } else if (!(state->inside & bit) && side == PME_INSIDE) {
        state->inside |= bit;
        gboolean entered_well =
            index == 0 ? !pme_window_has_side(window, PME_SIDE_ENTRY)
                       : (window->side[pme_window_locate(window, curve->x[index - 1], curve->y[index - 1])] &
                          PME_SIDE_ENTRY) != 0;
        if (!entered_well)
            decide(state, bit, FALSE);
    }
}

gboolean pme_real_time_step(PmeRealTime *state, const PmeRules *rules, const PmeCurve *curve) {
    gboolean failed = FALSE;
    for (guint slot = 0; slot < PME_WINDOWS && rules->method == PME_METHOD_WINDOWS; slot++) {
        const PmeWindow *window = &rules->window[slot];
        guint bit = 1U << slot;
        if (!pme_window_is_active(window) || !(window->mode & PME_MODE_REAL_TIME) ||
            !pme_window_can_be_real_time(window))
            continue;
        for (guint i = state->next_point; i < curve->length && !(state->decided & bit); i++)
            watch_point(state, window, bit, curve, i);
        failed = failed || ((state->failed & bit) && !(window->mode & PME_MODE_NOT_IN_TOTAL));
    }
    state->next_point = curve->length;
    return failed;
}
