#include "engine/judge.h"

#include "engine/assess.h"
#include "engine/blocks.h"

#include <math.h>

PmeReason pme_alarm_at(const PmeRules *rules, float x, float y) {
    static const PmeReason REASONS[] = {PME_REASON_ALARM_LEFT, PME_REASON_ALARM_RIGHT, PME_REASON_ALARM_BOTTOM,
                                        PME_REASON_ALARM_TOP, PME_REASON_NONE};
    const PmeWindow *alarm = &rules->window[PME_SLOT_ALARM];
    return pme_window_is_active(alarm) ? REASONS[pme_window_locate(alarm, x, y)] : PME_REASON_NONE;
}

/* Assumed: leaving the range window ends the curve, but is not NOK in itself. */
gboolean pme_leaves_range(const PmeRules *rules, gboolean *entered, float x, float y) {
    const PmeWindow *range = &rules->window[PME_SLOT_RANGE];
    if (!pme_window_is_active(range))
        return FALSE;
    gboolean inside = pme_window_locate(range, x, y) == PME_INSIDE;
    *entered = *entered || inside;
    return *entered && !inside;
}

/* How many of the first points are surely inside both frames, so that the cut need not look at them. */
static guint points_in_frames(const PmeRules *rules, const PmeCurve *curve, guint most) {
    for (guint slot = PME_SLOT_ALARM; slot <= PME_SLOT_RANGE; slot++) {
        if (!pme_window_is_active(&rules->window[slot]))
            continue;
        PmeProbe probe = pme_probe_for(&rules->window[slot]);
        most = pme_probe_first_outside(&probe, curve, 0, most);
    }
    return most;
}

static void cut_curve(const PmeRules *rules, const PmeCurve *curve, PmeResult *result) {
    gboolean too_many = rules->tests_switches && curve->events->len > PME_MAX_EVENTS;
    guint last_switching = too_many ? g_array_index(curve->events, PmeEvent, PME_MAX_EVENTS).point : G_MAXUINT;
    if (curve->boxes != NULL)
        result->points = points_in_frames(rules, curve, MIN(curve->length, last_switching));
    gboolean entered = result->points > 0;
    while (result->points < curve->length && result->end_reason == PME_REASON_NONE) {
        guint i = result->points++;
        result->alarm = pme_alarm_at(rules, curve->x[i], curve->y[i]);
        if (result->alarm != PME_REASON_NONE)
            result->end_reason = result->alarm;
        else if (pme_leaves_range(rules, &entered, curve->x[i], curve->y[i]))
            result->end_reason = PME_REASON_RANGE;
        else if (i == last_switching)
            result->end_reason = PME_REASON_SWITCHINGS;
    }
}

static float x_reference(const PmeRules *rules, const PmeCurve *curve, guint length) {
    if (rules->relative_mode & PME_RELATIVE_TO_END)
        return length > 0 ? curve->x[length - 1] : NAN;
    float level = rules->relative_threshold;
    for (guint i = 1; i < length; i++) {
        gboolean rises = curve->y[i - 1] < level && curve->y[i] >= level;
        gboolean falls = curve->y[i - 1] > level && curve->y[i] <= level;
        if (rules->relative_mode & PME_RELATIVE_RISING ? rises : falls)
            return curve->x[i];
    }
    return NAN;
}

static float y_reference(const PmeRules *rules, const PmeWindowResult *second) {
    guint mode = rules->relative_mode;
    return second->value[mode & PME_RELATIVE_TO_MEAN ? PME_Y_MEAN : mode & PME_RELATIVE_TO_MAX ? PME_Y_MAX : PME_Y_MIN];
}

static gboolean in_sequence(const PmeWindow *window) {
    return pme_window_is_active(window) && (window->mode & PME_MODE_SEQUENCE);
}

/* Assumed: a window in sequence sees the curve from its predecessor's pass on, or from just after it. */
static guint first_visible_point(const PmeRules *rules, guint slot, const PmeResult *result) {
    if (!in_sequence(&rules->window[slot]))
        return 0;
    while (slot-- > 0) {
        const PmeWindowResult *previous = &result->window[slot];
        if (!in_sequence(&rules->window[slot]))
            continue;
        if (previous->first < 0)
            return result->points;
        return (guint)(rules->sequence_on_entry ? previous->first : previous->last + 1);
    }
    return 0;
}

static void judge_window(const PmeRules *rules, guint slot, const PmeCurve *curve, PmeResult *result) {
    const PmeWindow *window = &rules->window[slot];
    if (!pme_window_is_active(window))
        return;
    gboolean unplaced = ((window->mode & PME_MODE_RELATIVE_X) && isnan(result->offset.x)) ||
                        ((window->mode & PME_MODE_RELATIVE_Y) && isnan(result->offset.y));
    PmeWindow placed = pme_result_place(result, window);
    pme_assess(&placed, curve, unplaced ? result->points : first_visible_point(rules, slot, result), result->points,
               &result->window[slot]);
    result->window[slot].unplaced = unplaced;
}

static gboolean judge_windows(const PmeRules *rules, const PmeCurve *curve, PmeResult *result) {
    result->offset.x = x_reference(rules, curve, result->points) - rules->relative_target;
    gboolean first_leads = in_sequence(&rules->window[0]) && in_sequence(&rules->window[1]);
    if (first_leads)
        judge_window(rules, 0, curve, result);
    judge_window(rules, 1, curve, result);
    result->offset.y = y_reference(rules, &result->window[1]);
    if (!first_leads)
        judge_window(rules, 0, curve, result);
    for (guint slot = 2; slot < PME_WINDOWS; slot++)
        judge_window(rules, slot, curve, result);

    guint failed = pme_result_failed_windows(result);
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        if ((failed >> slot & 1) && !(rules->window[slot].mode & PME_MODE_NOT_IN_TOTAL))
            return FALSE;
    return TRUE;
}

static gboolean judge_band(const PmeRules *rules, const PmeCurve *curve, PmeResult *result) {
    result->band_violation = (rules->method == PME_METHOD_BAND ? pme_band_violation : pme_envelope_violation)(
        &rules->band, curve, result->points);
    result->band = result->band_violation < 0 && result->points > 0 ? PME_VERDICT_OK : PME_VERDICT_NOK;
    return result->band == PME_VERDICT_OK;
}

/* Assumed: a switch that counts is OK when it was triggered. */
static gboolean judge_limits(const PmeRules *rules, const PmeCurve *curve, PmeResult *result) {
    for (guint i = 0; i < PME_LIMITS; i++) {
        const PmeLimit *limit = &rules->limit[i];
        const float *values = pme_curve_values(curve, pme_limit_axis(i));
        for (guint point = 0; limit->enabled && point < result->points && !(result->limits_triggered >> i & 1); point++)
            if (pme_limit_step(limit, FALSE, values[point]))
                result->limits_triggered |= 1U << i;
        if (limit->counts && !(result->limits_triggered >> i & 1))
            result->limits_failed |= 1U << i;
    }
    return result->limits_failed == 0;
}

gboolean pme_judge_cut_and_limits(const PmeRules *rules, const PmeCurve *curve, guint *points) {
    PmeResult result;
    result.points = result.alarm = result.end_reason = result.limits_triggered = result.limits_failed = 0;
    cut_curve(rules, curve, &result);
    gboolean any_counts = FALSE;
    for (guint i = 0; i < PME_LIMITS; i++)
        any_counts = any_counts || rules->limit[i].counts;
    *points = result.points;
    return result.points > 0 && result.alarm == PME_REASON_NONE && (!any_counts || judge_limits(rules, curve, &result));
}

void pme_judge_recorded(const PmeRules *rules, const PmeCurve *curve, guint limits_triggered, PmeResult *result) {
    pme_result_init(result);
    result->limits_triggered = limits_triggered;
    cut_curve(rules, curve, result);
    gboolean limits_ok = judge_limits(rules, curve, result);
    gboolean by_band = rules->method == PME_METHOD_BAND || rules->method == PME_METHOD_ENVELOPE;
    if (by_band ? !pme_band_is_usable(&rules->band) : rules->method != PME_METHOD_WINDOWS)
        return;
    gboolean shape_ok = by_band ? judge_band(rules, curve, result) : judge_windows(rules, curve, result);
    result->verdict = shape_ok && limits_ok && result->alarm == PME_REASON_NONE && result->points > 0 ? PME_VERDICT_OK
                                                                                                      : PME_VERDICT_NOK;
}

void pme_judge(const PmeRules *rules, const PmeCurve *curve, PmeResult *result) {
    pme_judge_recorded(rules, curve, 0, result);
}
