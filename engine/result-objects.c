#include "engine/result-objects.h"

#include "engine/feature.h"
#include "engine/number.h"
#include "engine/status.h"

#include <math.h>

#define ALL_WINDOWS_OK (1U << 15)

void pme_process_to_objects(const PmeProcess *process, PmeParams *values) {
    const PmeResult *result = &process->result;
    guint verdict = result->verdict == PME_VERDICT_OK ? PME_PROCESS_OK : PME_PROCESS_NOK;
    pme_params_set_number(values, process->number >= 0 ? (double)process->number : NAN, "process.number");
    pme_params_set_number(values,
                          result->verdict != PME_VERDICT_NONE ? (double)(PME_PROCESS_INITIALISED | PME_PROCESS_STOPPED |
                                                                         PME_PROCESS_RESULT_VALID | verdict)
                                                              : NAN,
                          "process.status");
    pme_params_set_text(values, process->workpiece != NULL ? process->workpiece : "", "workpiece");
    pme_params_set_number(values, result->alarm, "process.alarm");
    pme_params_set_number(values, result->end_reason, "process.end_reason");
    pme_params_set_number(values, result->limits_triggered, "limits.triggered");
    pme_params_set_number(values, result->offset.x, "relative.x_offset");
    pme_params_set_number(values, result->offset.y, "relative.y_offset");
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        const PmeWindowResult *window = &result->window[slot];
        const char *key = pme_slot_key(slot);
        if (!window->judged)
            continue;
        pme_params_set_number(values, window->detail, "%s.detail", key);
        pme_params_set_number(values, window->status, "%s.status", key);
        for (PmeWindowValue value = 0; value < PME_VALUES; value++)
            pme_params_set_number(values, window->value[value], "%s.%s", key, pme_window_value_key(value));
        if (!window->has_haptic)
            continue;
        pme_params_set_number(values, window->haptic_error, "%s.haptic_error", key);
        for (PmeHaptic value = 0; value < PME_HAPTIC_VALUES; value++)
            pme_params_set_number(values, window->haptic[value], "%s.%s", key, pme_haptic_key(value));
    }
}

static double given(const PmeParams *values, const char *owner, const char *member) {
    return pme_value_number(
        pme_params_peek(values, pme_dictionary_member(pme_params_dictionary(values), owner, member)));
}

static guint word(double number) {
    return number >= 0 && number <= G_MAXUINT32 ? (guint)number : 0;
}

static void take_window(PmeProcess *process, const PmeParams *values, guint slot) {
    const char *key = pme_slot_key(slot);
    double mode = given(values, key, "mode");
    double detail = given(values, key, "detail");
    double status = given(values, key, "status");
    double summary = given(values, "process", "window_results");
    PmeWindowResult window;
    pme_window_result_init(&window);
    gboolean has_values = FALSE;
    for (PmeWindowValue value = 0; value < PME_VALUES; value++) {
        /* Where there was no pass, a device's zeros are no measurements. */
        double number = given(values, key, pme_window_value_key(value));
        window.value[value] = status == PME_STATUS_NOT_INSIDE && number == 0 ? NAN : (float)number;
        has_values = has_values || !isnan(window.value[value]);
    }
    window.has_haptic = !isnan(given(values, key, "haptic_error")) && (isnan(mode) || (word(mode) & PME_MODE_HAPTIC));
    window.haptic_error = word(given(values, key, "haptic_error"));
    for (PmeHaptic value = 0; window.has_haptic && value < PME_HAPTIC_VALUES; value++)
        window.haptic[value] = (float)given(values, key, pme_haptic_key(value));
    if (isnan(mode) ? detail == 0 && window.haptic_error == 0 : !(word(mode) & PME_MODE_ACTIVE))
        return;

    window.judged = !isnan(detail) || (!isnan(summary) && (has_values || !isnan(mode)));
    window.detail = !isnan(detail) ? word(detail) : word(summary) >> slot & 1 ? PME_DETAIL_OK : 0;
    window.status = !isnan(status) ? word(status) : has_values ? PME_STATUS_LEFT : PME_STATUS_NOT_INSIDE;
    if (window.judged)
        process->result.window[slot] = window;
    for (PmeWindowValue value = 0; !window.judged && value < PME_VALUES; value++) {
        PmeMeasurement loose = {pme_feature_name(slot, value),
                                pme_params_axis_unit(values, pme_window_value_axis(value)),
                                pme_float_decimal(window.value[value]), NAN, NAN};
        if (!isnan(loose.value))
            pme_process_add_measurement(process, &loose);
    }
}

void pme_process_from_objects(PmeProcess *process, const PmeParams *values) {
    PmeResult *result = &process->result;
    double number = given(values, "process", "number");
    double summary = given(values, "process", "window_results");
    if (!isnan(number))
        process->number = word(number);
    if (!isnan(given(values, "set", "active")))
        process->set_number = (int)word(given(values, "set", "active"));
    if (*pme_params_text(values, "workpiece") != '\0') {
        g_free(process->workpiece);
        process->workpiece = g_strdup(pme_params_text(values, "workpiece"));
    }
    result->verdict = pme_status_verdict(word(given(values, "process", "status")));
    if (result->verdict == PME_VERDICT_NONE && !isnan(summary))
        result->verdict = word(summary) & ALL_WINDOWS_OK ? PME_VERDICT_OK : PME_VERDICT_NOK;
    result->alarm = word(given(values, "process", "alarm"));
    result->end_reason = word(given(values, "process", "end_reason"));
    result->limits_triggered = word(given(values, "limits", "triggered"));
    result->offset =
        (PmePoint){(float)given(values, "relative", "x_offset"), (float)given(values, "relative", "y_offset")};
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        take_window(process, values, slot);
    process->has_results = TRUE;
}
