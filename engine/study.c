#include "engine/study.h"

#include "engine/number.h"
#include "engine/unit.h"

#include <math.h>
#include <string.h>

enum {
    CAUSE_ALARM = PME_WINDOWS,
    CAUSE_BAND,
    CAUSE_LIMITS,
    CAUSE_UNKNOWN,
    CAUSES
};
#define MOST_SERIES 200

static void free_series(gpointer data) {
    PmeSeries *series = data;
    g_array_unref(series->values);
    g_array_unref(series->ids);
    g_clear_pointer(&series->limits_from, pme_params_unref);
    g_free(series);
}

static void add_series(PmeStudy *study, const char *name) {
    PmeSeries series = {.name = g_intern_string(name),
                        .lower = NAN,
                        .upper = NAN,
                        .values = g_array_new(FALSE, FALSE, sizeof(double)),
                        .ids = g_array_new(FALSE, FALSE, sizeof(gint64))};
    g_ptr_array_add(study->series, g_memdup2(&series, sizeof series));
}

PmeStudy *pme_study_new(const char *feature) {
    PmeStudy *study = g_new(PmeStudy, 1);
    *study = (PmeStudy){.devices = g_ptr_array_new(),
                        .features = g_ptr_array_new(),
                        .series = g_ptr_array_new_with_free_func(free_series),
                        .minutes = g_array_new(FALSE, FALSE, sizeof(PmePeriod)),
                        .wanted = g_intern_string(feature)};
    if (feature != NULL)
        add_series(study, feature);
    return study;
}

void pme_study_free(PmeStudy *study) {
    g_clear_pointer(&study->first, pme_process_unref);
    g_clear_pointer(&study->last, pme_process_unref);
    g_ptr_array_unref(study->devices);
    g_ptr_array_unref(study->features);
    g_ptr_array_unref(study->series);
    g_array_unref(study->minutes);
    g_free(study);
}

static gboolean tells_most(const char *name) {
    guint slot = 0;
    guint feature = 0;
    return !pme_feature_parse(name, &slot, &feature) || feature == PME_Y_MAX || feature == PME_Y_MIN ||
           feature == PME_X_MAX || feature >= PME_VALUES;
}

static gboolean same_limit(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

static void add_value(PmeSeries *series, const PmeProcess *process) {
    gboolean same_set = process->params != NULL && process->params == series->limits_from;
    PmeMeasurement measurement = (same_set ? pme_feature_of : pme_feature_with_limits)(process, series->name);
    gboolean has_unit = measurement.unit != NULL && *measurement.unit != '\0';
    double factor = 1;
    if (isnan(measurement.value))
        return;
    if (series->unit == NULL && has_unit)
        series->unit = measurement.unit;
    if (has_unit && measurement.unit != series->unit && !pme_unit_factor(measurement.unit, series->unit, &factor)) {
        series->skipped++;
        return;
    }
    if (!same_set) {
        series->limits_varied = series->limits_varied ||
                                (series->values->len > 0 && !(same_limit(series->lower, measurement.lower * factor) &&
                                                              same_limit(series->upper, measurement.upper * factor)));
        series->lower = measurement.lower * factor;
        series->upper = measurement.upper * factor;
        g_clear_pointer(&series->limits_from, pme_params_unref);
        series->limits_from = process->params != NULL ? pme_params_ref(process->params) : NULL;
    }
    double value = measurement.value * factor;
    g_array_append_val(series->values, value);
    g_array_append_val(series->ids, process->id);
}

static void count_causes(PmeStudy *study, const PmeResult *result) {
    guint causes = pme_result_failed_windows(result) | (guint)(result->alarm != PME_REASON_NONE) << CAUSE_ALARM |
                   (guint)(result->band == PME_VERDICT_NOK) << CAUSE_BAND |
                   (guint)(result->limits_failed != 0) << CAUSE_LIMITS;
    for (guint cause = 0; cause < CAUSES; cause++)
        study->causes[cause] += (causes != 0 ? causes : 1U << CAUSE_UNKNOWN) >> cause & 1;
}

static void add_to_period(GArray *periods, const char *time, gsize length, guint ok, guint nok) {
    if (periods->len == 0 || strncmp(g_array_index(periods, PmePeriod, periods->len - 1).period, time, length) != 0) {
        PmePeriod fresh = {0};
        g_strlcpy(fresh.period, time, length + 1);
        g_array_append_val(periods, fresh);
    }
    g_array_index(periods, PmePeriod, periods->len - 1).ok += ok;
    g_array_index(periods, PmePeriod, periods->len - 1).nok += nok;
}

void pme_study_add(PmeStudy *study, PmeProcess *process) {
    guint ok = process->result.verdict == PME_VERDICT_OK;
    guint nok = process->result.verdict == PME_VERDICT_NOK;
    study->total++;
    study->ok += ok;
    study->nok += nok;
    study->incomplete += process->flaw != PME_FLAW_NONE && process->flaw != PME_FLAW_NO_CURVE;
    study->simulated += process->device.simulated ? 1 : 0;
    if (nok)
        count_causes(study, &process->result);
    if (ok + nok > 0 && *process->started != '\0')
        add_to_period(study->minutes, process->started, 16, ok, nok);
    if (!g_ptr_array_find(study->devices, process->device.name, NULL))
        g_ptr_array_add(study->devices, (gpointer)process->device.name);

    /* A process of the same set as the one before has the same features. */
    if (study->last == NULL || process->params == NULL || process->params != study->last->params ||
        study->features->len == 0)
        pme_features_collect(process, study->features);
    for (; study->wanted == NULL && study->surveyed < study->features->len && study->series->len < MOST_SERIES;
         study->surveyed++)
        if (tells_most(study->features->pdata[study->surveyed]))
            add_series(study, study->features->pdata[study->surveyed]);
    for (guint i = 0; i < study->series->len; i++)
        add_value(study->series->pdata[i], process);
    if (study->first == NULL)
        study->first = pme_process_ref(process);
    g_clear_pointer(&study->last, pme_process_unref);
    study->last = pme_process_ref(process);
}

GArray *pme_study_periods(const PmeStudy *study, guint most) {
    static const gsize LENGTHS[] = {16, 13, 10, 7, 4};
    GArray *periods = g_array_new(FALSE, FALSE, sizeof(PmePeriod));
    for (gsize i = 0; i < G_N_ELEMENTS(LENGTHS) && (i == 0 || periods->len > most); i++) {
        g_array_set_size(periods, 0);
        for (guint minute = 0; minute < study->minutes->len; minute++) {
            const PmePeriod *period = &g_array_index(study->minutes, PmePeriod, minute);
            add_to_period(periods, period->period, LENGTHS[i], period->ok, period->nok);
        }
    }
    return periods;
}

static void clear_cause(gpointer cause) {
    g_free(((PmeCause *)cause)->title);
}

static int commonest_first(gconstpointer a, gconstpointer b) {
    return (int)((const PmeCause *)b)->count - (int)((const PmeCause *)a)->count;
}

GArray *pme_study_causes(const PmeStudy *study) {
    static const char *const OTHERS[] = {N_("Alarm window"), N_("Band or envelope"), N_("Limit switches"),
                                         N_("Cause not recorded")};
    GArray *causes = g_array_new(FALSE, FALSE, sizeof(PmeCause));
    g_array_set_clear_func(causes, clear_cause);
    for (guint cause = 0; cause < CAUSES; cause++)
        if (study->causes[cause] > 0)
            g_array_append_vals(
                causes,
                &(PmeCause){cause < PME_WINDOWS ? pme_slot_title(cause) : g_strdup(_(OTHERS[cause - PME_WINDOWS])),
                            study->causes[cause]},
                1);
    g_array_sort(causes, commonest_first);
    return causes;
}

PmeStatistics pme_series_statistics(const PmeSeries *series, guint subgroup) {
    return pme_statistics((const double *)series->values->data, series->values->len, subgroup, series->lower,
                          series->upper);
}

char *pme_series_drift_warning(const PmeSeries *series) {
    gboolean upward = FALSE;
    int parts =
        pme_drift((const double *)series->values->data, series->values->len, series->lower, series->upper, &upward);
    if (parts < 0)
        return NULL;
    return g_strdup_printf(
        upward
            ? g_dngettext(GETTEXT_PACKAGE, "“%s” is drifting up: at this rate it reaches its limit in about %d part.",
                          "“%s” is drifting up: at this rate it reaches its limit in about %d parts.", (gulong)parts)
            : g_dngettext(GETTEXT_PACKAGE, "“%s” is drifting down: at this rate it reaches its limit in about %d part.",
                          "“%s” is drifting down: at this rate it reaches its limit in about %d parts.", (gulong)parts),
        pme_feature_title(series->name), parts);
}

char *pme_yield_show(guint ok, guint nok) {
    /* Rounded down, so that 100 % means that no part failed. */
    return pme_quantity_show(ok + nok > 0 ? floor(1000.0 * ok / (ok + nok)) / 10 : NAN, 1, "%");
}
