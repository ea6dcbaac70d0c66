#include "engine/feature.h"

#include "engine/number.h"

#include <math.h>
#include <string.h>

static const char *key_of(guint feature) {
    return feature < PME_VALUES ? pme_window_value_key(feature) : pme_haptic_key(feature - PME_VALUES);
}

const char *pme_feature_name(guint slot, guint feature) {
    static const char *names[PME_WINDOWS][PME_FEATURES];
    if (g_atomic_pointer_get(&names[slot][feature]) == NULL) {
        g_autofree char *name = g_strdup_printf("w%u.%s", slot + 1, key_of(feature));
        g_atomic_pointer_set(&names[slot][feature], g_intern_string(name));
    }
    return g_atomic_pointer_get(&names[slot][feature]);
}

gboolean pme_feature_parse(const char *name, guint *slot, guint *feature) {
    const char *number =
        name +
        (g_ascii_strncasecmp(name, "window", strlen("window")) == 0 ? strlen("window") : g_ascii_tolower(*name) == 'w');
    if (number == name || *number < '1' || *number > '9' || number[1] != '.')
        return FALSE;
    *slot = (guint)(*number - '1');
    for (*feature = 0; *feature < PME_FEATURES; (*feature)++)
        if (g_ascii_strcasecmp(number + 2, key_of(*feature)) == 0)
            return TRUE;
    return FALSE;
}

const char *pme_feature_title(const char *name) {
    guint slot = 0;
    guint feature = 0;
    if (!pme_feature_parse(name, &slot, &feature))
        return name;
    return pme_dictionary_member(pme_dictionary_get(feature < PME_VALUES ? "MP85A" : "MP85A-S", NULL),
                                 pme_slot_key(slot), key_of(feature))
        ->title;
}

static const char *unit_of(const PmeProcess *process, guint feature) {
    PmeHaptic haptic = feature - PME_VALUES;
    if (feature >= PME_VALUES && haptic >= PME_HAPTIC_SLOPE)
        return haptic == PME_HAPTIC_CLICK_RATIO ? "%" : NULL;
    PmeAxis axis = feature < PME_VALUES                     ? pme_window_value_axis(feature)
                   : haptic == PME_HAPTIC_TRAVEL_DIFFERENCE ? PME_X
                                                            : PME_Y;
    return pme_process_result_unit(process, axis);
}

static gboolean is_crossed(const PmeParams *params, const char *window, PmeSide side) {
    return (pme_params_word(params, "%s.%s", window, pme_side_key(side)) & (PME_SIDE_ENTRY | PME_SIDE_EXIT)) != 0;
}

/* The extreme towards a side that the curve crosses says nothing about the part, and a moving window gives no limits.
 */
static void find_limits(const PmeProcess *process, guint slot, guint feature, PmeMeasurement *measurement) {
    const PmeParams *params = process->params;
    const char *key = pme_slot_key(slot);
    if (feature >= PME_VALUES) {
        if (feature - PME_VALUES == PME_HAPTIC_FR ||
            !(pme_params_word(params, "%s.haptic_checks", key) >> (feature - PME_VALUES + 1) & 1))
            return;
        measurement->lower = pme_float_decimal((float)pme_params_number(params, "%s.%s_min", key, key_of(feature)));
        measurement->upper = pme_float_decimal((float)pme_params_number(params, "%s.%s_max", key, key_of(feature)));
        return;
    }
    PmeAxis axis = pme_window_value_axis(feature);
    guint mode = pme_params_word(params, "%s.mode", key);
    for (PmeSide side = 0; side < PME_SIDES; side++)
        if (feature == pme_side_value(side) && is_crossed(params, key, side))
            return;
    for (guint high = 0; high < 2 && mode != 0 && !(mode & PME_MODE_RELATIVE_X << axis); high++) {
        PmeSide side = (axis == PME_X ? PME_LEFT : PME_BOTTOM) + high;
        if (is_crossed(params, key, side) && feature != pme_side_value(side ^ 1))
            continue;
        double one =
            pme_params_number(params, "%s.%s_%s", key, pme_corner_key(pme_side_corners(side)[0]), pme_axis_name(axis));
        double other =
            pme_params_number(params, "%s.%s_%s", key, pme_corner_key(pme_side_corners(side)[1]), pme_axis_name(axis));
        *(high ? &measurement->upper : &measurement->lower) =
            pme_float_decimal((float)(high ? MAX(one, other) : MIN(one, other)));
    }
}

static float window_value(const PmeWindowResult *window, guint feature) {
    return feature < PME_VALUES ? window->value[feature] : window->haptic[feature - PME_VALUES];
}

PmeMeasurement pme_feature_of(const PmeProcess *process, const char *name) {
    guint slot = 0;
    guint feature = 0;
    if (pme_feature_parse(name, &slot, &feature)) {
        float value = window_value(&process->result.window[slot], feature);
        name = pme_feature_name(slot, feature);
        if (isfinite(value))
            return (PmeMeasurement){name, unit_of(process, feature), pme_float_decimal(value), NAN, NAN};
    }
    for (guint i = 0; process->measurements != NULL && i < process->measurements->len; i++)
        if (g_ascii_strcasecmp(g_array_index(process->measurements, PmeMeasurement, i).name, name) == 0)
            return g_array_index(process->measurements, PmeMeasurement, i);
    return (PmeMeasurement){name, NULL, NAN, NAN, NAN};
}

PmeMeasurement pme_feature_with_limits(const PmeProcess *process, const char *name) {
    PmeMeasurement measurement = pme_feature_of(process, name);
    guint slot = 0;
    guint feature = 0;
    if (process->params != NULL && isnan(measurement.lower) && isnan(measurement.upper) &&
        pme_feature_parse(name, &slot, &feature))
        find_limits(process, slot, feature, &measurement);
    return measurement;
}

static void add_name(GPtrArray *names, const char *name) {
    if (!g_ptr_array_find(names, name, NULL))
        g_ptr_array_add(names, (gpointer)name);
}

void pme_features_collect(const PmeProcess *process, GPtrArray *names) {
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        for (guint feature = 0; process->result.window[slot].judged && feature < PME_FEATURES; feature++)
            if (feature < PME_VALUES || process->result.window[slot].has_haptic)
                add_name(names, pme_feature_name(slot, feature));
    for (guint i = 0; process->measurements != NULL && i < process->measurements->len; i++)
        add_name(names, g_array_index(process->measurements, PmeMeasurement, i).name);
}

static int rank_of(gconstpointer name) {
    guint slot = 0;
    guint feature = 0;
    return pme_feature_parse(*(const char *const *)name, &slot, &feature) ? (int)(slot * PME_FEATURES + feature)
                                                                          : G_MAXINT / 2;
}

static int by_rank(gconstpointer a, gconstpointer b) {
    return rank_of(a) - rank_of(b);
}

void pme_features_sort(GPtrArray *names) {
    g_ptr_array_sort(names, by_rank);
}

void pme_feature_put(PmeProcess *process, const PmeMeasurement *measurement) {
    guint slot = 0;
    guint feature = 0;
    if (!pme_feature_parse(measurement->name, &slot, &feature) || !process->result.window[slot].judged) {
        pme_process_add_measurement(process, measurement);
        return;
    }
    PmeWindowResult *window = &process->result.window[slot];
    window->has_haptic = window->has_haptic || feature >= PME_VALUES;
    *(feature < PME_VALUES ? &window->value[feature] : &window->haptic[feature - PME_VALUES]) =
        (float)measurement->value;
}
