#include "engine/result.h"

#include <math.h>

void pme_window_result_init(PmeWindowResult *result) {
    *result = (PmeWindowResult){
        .status = PME_STATUS_NOT_INSIDE, .sa = NAN, .sr = NAN, .first = -1, .last = -1, .offence = -1};
    for (guint i = 0; i < PME_VALUES; i++)
        result->value[i] = NAN;
    for (guint i = 0; i < PME_HAPTIC_VALUES; i++)
        result->haptic[i] = NAN;
}

void pme_result_init(PmeResult *result) {
    *result = (PmeResult){.offset = {NAN, NAN}, .band_violation = -1};
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        pme_window_result_init(&result->window[slot]);
}

guint pme_result_failed_windows(const PmeResult *result) {
    guint failed = 0;
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        if (result->window[slot].judged && !pme_window_result_ok(&result->window[slot]))
            failed |= 1U << slot;
    return failed;
}

const char *pme_window_value_key(PmeWindowValue value) {
    static const char *const KEYS[PME_VALUES] = {"x_mean",     "y_mean", "y_min",      "x_at_y_min", "y_max",
                                                 "x_at_y_max", "x_min",  "y_at_x_min", "x_max",      "y_at_x_max"};
    return KEYS[value];
}

PmeAxis pme_window_value_axis(PmeWindowValue value) {
    return pme_window_value_key(value)[0] == 'x' ? PME_X : PME_Y;
}

PmeWindowValue pme_side_value(PmeSide side) {
    static const PmeWindowValue VALUES[PME_SIDES] = {PME_X_MIN, PME_X_MAX, PME_Y_MIN, PME_Y_MAX};
    return VALUES[side];
}

const char *pme_verdict_title(PmeVerdict verdict) {
    return verdict == PME_VERDICT_OK ? _("OK") : verdict == PME_VERDICT_NOK ? _("NOK") : _("Not judged");
}

PmeWindow pme_result_place(const PmeResult *result, const PmeWindow *window) {
    PmeWindow placed = *window;
    PmePoint offset = {0, 0};
    if ((window->mode & PME_MODE_RELATIVE_X) && !isnan(result->offset.x))
        offset.x = result->offset.x;
    if ((window->mode & PME_MODE_RELATIVE_Y) && !isnan(result->offset.y))
        offset.y = result->offset.y;
    pme_window_move(&placed, offset);
    return placed;
}
