#include "engine/explain.h"
#include "engine/judge.h"
#include "engine/teach-private.h"
#include "engine/unit.h"

#include <math.h>

double pme_lesson_limit(PmeLesson *lesson, const double *values, int side, PmeAxis axis, double margin) {
    double outermost = -INFINITY;
    double mean = 0;
    double squares = 0;
    guint count = 0;
    for (guint i = 0; i < lesson->curves->len; i++) {
        if (isnan(values[i]))
            continue;
        double value = side * values[i];
        double step = value - mean;
        mean += step / ++count;
        squares += step * (value - mean);
        outermost = MAX(outermost, value);
    }
    if (count == 0)
        return NAN;
    if (lesson->teaching->sigmas <= 0)
        return side * (outermost + margin / 100 * pme_box_span(&lesson->box, axis));
    double limit = mean + (count > 1 ? lesson->teaching->sigmas * sqrt(squares / (count - 1)) : 0);
    lesson->widened = lesson->widened || outermost > limit;
    return side * MAX(limit, outermost);
}

float pme_lesson_round(const PmeLesson *lesson, double value, int side, PmeAxis axis) {
    /* Four digits of the span, but never finer than a float can tell apart. */
    double quantum = pow(10, floor(log10(MAX(pme_box_span(&lesson->box, axis), MAX(fabs(value) / 100, 1e-6)))) - 3);
    return (float)(side * (floor(side * value / quantum) + 1) * quantum);
}

void pme_params_adopt_units(PmeParams *params, const PmeCurve *curve) {
    static const char *const NEAREST[PME_QUANTITY_TIME + 1] = {
        [PME_QUANTITY_LENGTH] = "mm", [PME_QUANTITY_FORCE] = "N", [PME_QUANTITY_TIME] = "s"};
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        const char *unit = curve->unit[axis];
        if (unit == NULL || pme_params_axis_unit(params, axis) != NULL || pme_params_set_axis_unit(params, axis, unit))
            continue;
        if (NEAREST[pme_unit_quantity(unit)] != NULL)
            pme_params_set_axis_unit(params, axis, NEAREST[pme_unit_quantity(unit)]);
    }
}

static gboolean check_teaching(const PmeTeaching *teaching, const PmeDictionary *dictionary, guint curves,
                               GError **error) {
    if (!pme_dictionary_judges(dictionary))
        return pme_fail(error, INVALID, _("These are the settings of an %s, which judges no curves."),
                        dictionary->model);
    if (curves == 0)
        return pme_fail(error, INVALID, _("Teaching needs at least one good curve."));
    if (teaching->sigmas > 0 && curves < 2)
        return pme_fail(error, INVALID, _("A standard deviation needs at least two curves. Teach by margin instead."));
    if (!(teaching->margin >= 0 && teaching->margin <= 1000 && teaching->sigmas >= 0 && teaching->sigmas <= 100))
        return pme_fail(error, INVALID,
                        _("The margin must be from 0 to 1000 percent, and the multiple of σ from 0 to 100."));
    if (teaching->method == PME_METHOD_WINDOWS && (teaching->windows < 1 || teaching->windows > PME_WINDOWS))
        return pme_fail(error, INVALID, _("The device has 1 to 9 windows."));
    if (teaching->method != PME_METHOD_WINDOWS && !pme_dictionary_has(dictionary, "band"))
        return pme_fail(error, INVALID, _("The %s offers no tolerance band or envelope."), dictionary->model);
    if (teaching->ranges > (teaching->method == PME_METHOD_ENVELOPE ? PME_TEACH_RANGES : 0))
        return pme_fail(error, INVALID, _("Only an envelope has tolerance ranges, and at most four."));
    for (guint i = 0; i < teaching->ranges; i++)
        if (!(teaching->range[i].from < teaching->range[i].to && teaching->range[i].margin >= 0))
            return pme_fail(error, INVALID,
                            _("Tolerance range %u must run from a smaller to a larger x, with a margin of 0 or more."),
                            i + 1);
    return TRUE;
}

static gboolean prepare_curves(PmeLesson *lesson, const PmeRules *rules, GPtrArray *curves, GError **error) {
    const PmeCurve *first = curves->pdata[0];
    const char *units[PME_AXES];
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        units[axis] = rules->unit[axis] != NULL ? rules->unit[axis] : first->unit[axis];
    for (guint i = 0; i < curves->len; i++) {
        g_autoptr(PmeCurve) converted = pme_curve_convert(curves->pdata[i], units, error);
        if (converted == NULL) {
            g_prefix_error(error, _("Curve %u: "), i + 1);
            return FALSE;
        }
        PmeResult result;
        pme_judge(rules, converted, &result);
        if (result.points < 2)
            return pme_fail(error, INVALID, _("Curve %u has fewer than two points within the alarm and range windows."),
                            i + 1);
        PmeCurve *cut = pme_curve_copy(converted);
        cut->length = result.points;
        g_ptr_array_add(lesson->curves, cut);
        pme_box_add_curve(&lesson->box, cut);
    }
    return pme_box_span(&lesson->box, PME_X) > 0 || pme_fail(error, INVALID, _("x never changes in these curves."));
}

/* Judged as the device will, from the set itself: the promise does not rest on the arithmetic above. */
static gboolean prove(const PmeLesson *lesson, const PmeParams *taught, GError **error) {
    PmeRules rules;
    pme_rules_read(&rules, taught);
    if (!pme_rules_check(&rules, error))
        return FALSE;
    for (guint i = 0; i < lesson->curves->len; i++) {
        PmeResult result;
        pme_judge(&rules, lesson->curves->pdata[i], &result);
        if (result.verdict == PME_VERDICT_OK)
            continue;
        g_autofree char *cause = pme_explain(&rules, lesson->curves->pdata[i], &result);
        return pme_fail(error, INVALID, _("Curve %u would still be NOK. %s"), i + 1, cause);
    }
    return TRUE;
}

PmeParams *pme_teach(const PmeParams *base, const PmeTeaching *teaching, GPtrArray *curves, GPtrArray *notes,
                     GError **error) {
    if (!check_teaching(teaching, pme_params_dictionary(base), curves->len, error))
        return NULL;
    g_autoptr(PmeParams) taught = pme_params_copy(base);
    g_autoptr(GPtrArray) prepared = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    pme_params_adopt_units(taught, curves->pdata[0]);
    PmeRules rules;
    pme_rules_read(&rules, taught);
    PmeLesson lesson = {teaching, prepared, pme_box_empty(), notes, FALSE};
    if (!prepare_curves(&lesson, &rules, curves, error))
        return NULL;

    rules.method = teaching->method;
    if (!(teaching->method == PME_METHOD_WINDOWS ? pme_teach_windows : pme_teach_band)(&lesson, &rules, error))
        return NULL;
    pme_rules_write(&rules, taught);
    /* Whole, so that a restore leaves nothing of a device's older windows or method behind. */
    pme_params_set_number(taught, rules.method, "method");
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        pme_window_write(&rules.window[slot], taught, slot);
    if (lesson.widened)
        g_ptr_array_add(
            notes,
            g_strdup(
                _("Some curves lie beyond that many standard deviations; the limits were widened to take them in.")));
    return prove(&lesson, taught, error) ? g_steal_pointer(&taught) : NULL;
}
