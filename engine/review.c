#include "engine/review.h"

#include "engine/explain.h"
#include "engine/recorder.h"

#include <math.h>

#define ENOUGH_POINTS 200
#define FEW_POINTS 5

#define warn(warnings, ...) g_ptr_array_add(warnings, g_strdup_printf(__VA_ARGS__))

static gboolean lies_within(const PmeWindow *window, const PmeWindow *frame) {
    for (PmeCorner corner = 0; corner < PME_CORNERS && pme_window_is_active(frame); corner++)
        if (pme_window_locate(frame, window->corner[corner].x, window->corner[corner].y) != PME_INSIDE)
            return FALSE;
    return TRUE;
}

static void review_window(GPtrArray *warnings, const PmeRules *rules, guint slot, const PmeResult *result) {
    const PmeWindow *window = &rules->window[slot];
    PmeWindow placed = result != NULL ? pme_result_place(result, window) : *window;
    gboolean threshold = pme_window_threshold_axis(window) != PME_AXES;
    gboolean has_place =
        result != NULL ? !result->window[slot].unplaced : !(window->mode & (PME_MODE_RELATIVE_X | PME_MODE_RELATIVE_Y));
    guint number = slot + 1;
    if (!pme_window_is_convex(window))
        warn(warnings, _("Window %u is not convex, so only a part of it counts."), number);
    if (has_place && !lies_within(&placed, &rules->window[PME_SLOT_RANGE]))
        warn(warnings, _("Window %u reaches outside the range window, where recording stops."), number);
    if (!threshold && !(window->mode & PME_MODE_ASSESSMENTS))
        warn(warnings, _("Window %u has no assessment, so it passes every part."), number);
    if ((window->mode & PME_MODE_REAL_TIME) && !pme_window_can_be_real_time(window))
        warn(warnings, _("Window %u needs the whole curve, so it is judged at the end, not in real time."), number);
    if ((window->mode & PME_MODE_RELATIVE_Y) && !pme_window_is_active(&rules->window[1]))
        warn(warnings, _("Window %u is y-relative, but window 2 is not active: every part fails."), number);
    if (result == NULL || threshold || !result->window[slot].judged)
        return;
    guint held =
        result->window[slot].first < 0 ? 0 : (guint)(result->window[slot].last - result->window[slot].first + 1);
    if (held == 0)
        warn(warnings, _("Window %u holds no point of this curve."), number);
    else if (held < FEW_POINTS)
        warn(warnings,
             g_dngettext(GETTEXT_PACKAGE, "Window %u holds only %u point; a curve could jump over it.",
                         "Window %u holds only %u points; a curve could jump over it.", held),
             number, held);
}

static void review_band(GPtrArray *warnings, const PmeRules *rules, const PmeCurve *curve, guint points) {
    float from = 0;
    float to = 0;
    pme_band_range(&rules->band, &from, &to);
    gboolean crossed = FALSE;
    for (PmeBoundary boundary = 0; boundary < PME_BOUNDARIES; boundary++) {
        for (guint i = 0; i < rules->band.count[boundary]; i++) {
            float x = CLAMP(rules->band.point[boundary][i].x, from, to);
            crossed =
                crossed || pme_band_level(&rules->band, PME_UPPER, x) < pme_band_level(&rules->band, PME_LOWER, x);
        }
    }
    if (crossed)
        warn(warnings, _("The upper boundary dips below the lower one: no curve can pass there."));
    gboolean rose = FALSE;
    gboolean fell = FALSE;
    for (guint i = 1; i < points; i++) {
        rose = rose || curve->x[i] > curve->x[i - 1];
        fell = fell || curve->x[i] < curve->x[i - 1];
    }
    if (rose && fell)
        warn(warnings, _("x runs back in this curve, which the device does not support with a band or envelope."));
}

static void review_start(GPtrArray *warnings, const PmeParams *params, const PmeRules *rules) {
    PmeRecording recording;
    pme_recording_read(&recording, params);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        const PmeCondition *start = &recording.start;
        /* A zeroed channel rests at its reference zero. */
        double rest = pme_params_number(params, "%s.zero_target", pme_axis_name(axis));
        if (start->direction[axis] == 0 || fabs(start->level[axis] - rest) > start->hysteresis[axis])
            continue;
        g_autofree char *hysteresis = pme_rules_show(rules, NULL, axis, start->hysteresis[axis]);
        warn(warnings,
             _("The start level for %s is within its hysteresis (%s) of the value at rest, so a process may never "
               "start."),
             pme_axis_name(axis), hysteresis);
    }
}

GPtrArray *pme_review(const PmeParams *params, const PmeCurve *curve, const PmeResult *result) {
    GPtrArray *warnings = g_ptr_array_new_with_free_func(g_free);
    PmeRules rules;
    pme_rules_read(&rules, params);
    if (result != NULL && result->points < ENOUGH_POINTS)
        warn(warnings,
             g_dngettext(
                 GETTEXT_PACKAGE, "The curve has only %u point. Record at least 200: make the increments smaller.",
                 "The curve has only %u points. Record at least 200: make the increments smaller.", result->points),
             result->points);
    for (guint slot = 0; slot < PME_WINDOWS && rules.method == PME_METHOD_WINDOWS; slot++)
        if (pme_window_is_active(&rules.window[slot]))
            review_window(warnings, &rules, slot, result);
    if (rules.method != PME_METHOD_WINDOWS && pme_band_is_usable(&rules.band))
        review_band(warnings, &rules, curve, result != NULL ? result->points : 0);
    for (guint i = 0; i < PME_LIMITS; i++) {
        g_autofree char *title = pme_limit_title(i);
        if (rules.limit[i].counts && !rules.limit[i].enabled)
            warn(warnings, _("%s counts in the total but is not enabled: every part fails."), title);
    }
    review_start(warnings, params, &rules);
    return warnings;
}

/* The signal at the end of the input range, or 0 for a transducer that counts pulses. */
static double full_signal(const PmeParams *params, const char *channel) {
    guint transducer = pme_params_word(params, "%s.transducer", channel);
    guint range = pme_params_word(params, "%s.input_range", channel);
    if (transducer == 525 || transducer == 580)
        return 0;
    return transducer == 426 ? 10 : range == 774 ? 100 : range == 776 ? 1000 : 4;
}

gboolean pme_check_scaling(const PmeParams *params, PmeAxis axis, GError **error) {
    const char *channel = pme_axis_name(axis);
    if (pme_params_word(params, "%s.transducer", channel) == 581)
        return TRUE;
    double signal = fabs(pme_params_number(params, "%s.point2_signal", channel) -
                         pme_params_number(params, "%s.point1_signal", channel));
    double value = fabs(pme_params_number(params, "%s.point2_value", channel) -
                        pme_params_number(params, "%s.point1_value", channel));
    if (signal == 0 || value == 0)
        return pme_fail(error, INVALID, _("Channel %s: the two scaling points must differ in both signal and value."),
                        channel);

    double full = full_signal(params, channel);
    double digits = value / signal * pow(10, pme_params_word(params, "%s.decimals", channel)) * (full > 0 ? full : 1);
    const double slack = 1 + 1e-6;
    if (digits > (full > 0 ? 30e6 : 20) * slack)
        return pme_fail(
            error, INVALID,
            full > 0 ? _("Channel %s: the scaling gives more than 30 million digits over the input range. Use fewer "
                         "decimal places or a larger unit.")
                     : _("Channel %s: the scaling gives more than 20 digits for one pulse. Use fewer decimal places."),
            channel);
    if (digits * slack < (full > 0 ? 10 : 1e-4))
        return pme_fail(
            error, INVALID,
            full > 0
                ? _("Channel %s: the scaling gives fewer than 10 digits over the input range. Use more decimal places "
                    "or a smaller unit.")
                : _("Channel %s: the scaling needs more than 10,000 pulses for one digit. Use more decimal places."),
            channel);
    return TRUE;
}

static gboolean check_x_scaling(const PmeParams *params, GError **error) {
    return pme_check_scaling(params, PME_X, error);
}

static gboolean check_y_scaling(const PmeParams *params, GError **error) {
    return pme_check_scaling(params, PME_Y, error);
}

static gboolean check_pdo_period(const PmeParams *params, GError **error) {
    guint period = pme_params_word(params, "can.pdo_period");
    guint shortest = pme_dictionary_has(pme_params_dictionary(params), "profibus") ? 100 : 8;
    return period == 0 || period > shortest ||
           pme_fail(error, INVALID, _("The process data period must be 0, or more than %u."), shortest);
}

static gboolean check_amplifier(const PmeParams *params, GError **error) {
    return !pme_dictionary_has(pme_params_dictionary(params), "tare") ||
           (pme_params_number(params, "value.point1_signal") != pme_params_number(params, "value.point2_signal") &&
            pme_params_number(params, "value.point1_value") != pme_params_number(params, "value.point2_value")) ||
           pme_fail(error, INVALID, _("The two scaling points must differ in both signal and value."));
}

gboolean pme_check_no_worse(const PmeParams *before, const PmeParams *after, GError **error) {
    static gboolean (*const CHECKS[])(const PmeParams *, GError **) = {pme_params_check_rules, check_x_scaling,
                                                                       check_y_scaling, check_pdo_period};
    if (!pme_dictionary_judges(pme_params_dictionary(after)))
        return !check_amplifier(before, NULL) || check_amplifier(after, error);
    for (gsize i = 0; i < G_N_ELEMENTS(CHECKS); i++)
        if (CHECKS[i](before, NULL) && !CHECKS[i](after, error))
            return FALSE;
    return TRUE;
}

gboolean pme_params_offer_files(const PmeParams *params) {
    return pme_params_word(params, "storage.location") == 6622;
}

gboolean pme_params_need_fetching(const PmeParams *params) {
    gboolean stores =
        pme_params_word(params, "storage.results") != 6640 || pme_params_word(params, "storage.curves") != 6644;
    return stores && pme_params_offer_files(params) && pme_params_word(params, "storage.method") == 6665;
}
