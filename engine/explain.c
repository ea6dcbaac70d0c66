#include "engine/explain.h"

#include "engine/number.h"

#include <math.h>

typedef struct {
    const PmeRules *rules;
    const PmeCurve *curve;
    const PmeWindow *window;
    const PmeWindowResult *result;
    GString *text;
} Telling;

char *pme_rules_show(const PmeRules *rules, const PmeCurve *curve, PmeAxis axis, double value) {
    return pme_quantity_show(value, rules->decimals[axis],
                             rules->unit[axis] != NULL || curve == NULL ? rules->unit[axis] : curve->unit[axis]);
}

const char *pme_haptic_title(PmeHaptic value) {
    static const char *const TITLES[PME_HAPTIC_VALUES] = {N_("Actuating force"),  N_("Return force"),
                                                          N_("Force difference"), N_("Travel difference"),
                                                          N_("Force per travel"), N_("Click ratio")};
    return _(TITLES[value]);
}

static PmeAxis side_axis(PmeSide side) {
    return side <= PME_RIGHT ? PME_X : PME_Y;
}

static void say(const Telling *telling, const char *words, PmeAxis axis, double value) {
    g_autofree char *amount = isnan(value) ? NULL : pme_rules_show(telling->rules, telling->curve, axis, value);
    g_string_append_printf(telling->text, "%s%s", telling->text->len > 0 ? "; " : "", words);
    if (amount != NULL)
        g_string_append_printf(telling->text, ", %s", amount);
}

static double value_at(const PmeCurve *curve, PmeAxis axis, int point) {
    return curve != NULL && point >= 0 && (guint)point < curve->length ? pme_curve_values(curve, axis)[point] : NAN;
}

/* The detail bits say which sides were broken, but with two of them not which was the entry. */
static PmeSide broken_side(const Telling *telling, int point, guint role) {
    PmeSide likely = PME_INSIDE;
    for (PmeSide side = 0; side < PME_SIDES; side++) {
        if (!(telling->result->detail & PME_DETAIL_LEFT << side) || (telling->window->side[side] & role))
            continue;
        if (isnan(value_at(telling->curve, PME_X, point)))
            likely = side;
        else if (pme_window_locate(telling->window, telling->curve->x[point], telling->curve->y[point]) == side)
            return side;
    }
    return likely;
}

static void tell_sides(const Telling *telling) {
    static const char *const ENTERED[] = {N_("entered from the left"), N_("entered from the right"),
                                          N_("entered from below"), N_("entered from above")};
    static const char *const LEFT[] = {N_("left on the left"), N_("left on the right"), N_("left at the bottom"),
                                       N_("left at the top")};
    const PmeWindowResult *result = telling->result;
    if (result->detail & PME_DETAIL_ENTRY) {
        PmeSide side = broken_side(telling, result->first - 1, PME_SIDE_ENTRY);
        if (side == PME_INSIDE || result->first == 0)
            say(telling, _("the curve begins inside"), PME_X, NAN);
        else
            say(telling, _(ENTERED[side]), side_axis(side),
                value_at(telling->curve, side_axis(side), result->first - 1));
    }
    if (result->detail & PME_DETAIL_EXIT) {
        int after = result->last >= 0 ? result->last + 1 : -1;
        PmeSide side = result->status == PME_STATUS_LEFT ? broken_side(telling, after, PME_SIDE_EXIT) : PME_INSIDE;
        if (side == PME_INSIDE)
            say(telling, _("the curve ends inside"), PME_X, NAN);
        else
            say(telling, _(LEFT[side]), side_axis(side), value_at(telling->curve, side_axis(side), after));
    }
}

static void tell_means(const Telling *telling) {
    static const char *const WORDS[] = {N_("mean x too small"), N_("mean x too big"), N_("mean y too small"),
                                        N_("mean y too big")};
    PmeBox box = pme_window_box(telling->window);
    for (PmeSide side = 0; side < PME_SIDES; side++) {
        PmeAxis axis = side_axis(side);
        double mean = telling->result->value[axis == PME_X ? PME_X_MEAN : PME_Y_MEAN];
        gboolean within = mean >= box.min[axis] && mean <= box.max[axis];
        if ((telling->window->mode & PME_MODE_MEAN_X << axis) && (telling->result->detail & PME_DETAIL_LEFT << side) &&
            !within)
            say(telling, _(WORDS[side]), axis, mean);
    }
}

static void tell_threshold(const Telling *telling) {
    static const char *const WORDS[] = {N_("passed left of it"), N_("passed right of it"), N_("passed below it"),
                                        N_("passed above it")};
    for (PmeSide side = 0; side < PME_SIDES; side++)
        if (telling->result->detail & PME_DETAIL_LEFT << side)
            say(telling, _(WORDS[side]), side_axis(side),
                value_at(telling->curve, side_axis(side), telling->result->offence));
    if (telling->text->len == 0)
        say(telling, _("not crossed"), PME_X, NAN);
}

static void tell_switch(const Telling *telling) {
    const PmeWindowResult *result = telling->result;
    gboolean on = (telling->window->switching & PME_SWITCHING_ON) != 0;
    if (result->detail & PME_DETAIL_NO_SWITCHING)
        say(telling, on ? _("did not switch on here") : _("did not switch off here"), PME_X, NAN);
    if (result->detail & PME_DETAIL_CHATTER)
        say(telling, _("the switch chatters"), PME_X, value_at(telling->curve, PME_X, result->offence));
    if (result->haptic_error == 0 || result->status == PME_STATUS_NOT_INSIDE)
        return;
    if (isnan(result->haptic[PME_HAPTIC_FA])) {
        say(telling, _("the force never falls"), PME_X, NAN);
        return;
    }
    for (PmeHaptic value = 0; value < PME_HAPTIC_VALUES; value++) {
        if (!(result->haptic_error >> value & 1))
            continue;
        gboolean low = result->haptic[value] < telling->window->haptic_min[value];
        g_autofree char *words = g_strdup_printf(low ? _("%s too low") : _("%s too high"), pme_haptic_title(value));
        say(telling, words, value == PME_HAPTIC_TRAVEL_DIFFERENCE ? PME_X : PME_Y,
            value < PME_HAPTIC_SLOPE ? result->haptic[value] : NAN);
    }
}

char *pme_explain_window(const PmeRules *rules, const PmeCurve *curve, const PmeResult *result, guint slot) {
    PmeWindow placed = pme_result_place(result, &rules->window[slot]);
    const Telling telling = {rules, curve, &placed, &result->window[slot], g_string_new(NULL)};
    if (pme_window_result_ok(telling.result)) {
        say(&telling, _("OK"), PME_X, NAN);
    } else if (telling.result->unplaced) {
        say(&telling, _("the curve gives no reference for this relative window"), PME_X, NAN);
    } else if (placed.exists && pme_window_threshold_axis(&placed) != PME_AXES) {
        tell_threshold(&telling);
    } else {
        if (telling.result->status != PME_STATUS_NOT_INSIDE)
            tell_sides(&telling);
        else if (telling.result->detail & PME_DETAIL_ENTRY)
            say(&telling, _("no point inside"), PME_X, NAN);
        tell_means(&telling);
        tell_switch(&telling);
    }
    if (telling.text->len == 0)
        say(&telling, _("NOK"), PME_X, NAN);
    return g_string_free(telling.text, FALSE);
}

static char *explain_band(const PmeRules *rules, const PmeCurve *curve, const PmeResult *result) {
    const char *name = rules->method == PME_METHOD_BAND ? _("Band") : _("Envelope");
    double x = value_at(curve, PME_X, result->band_violation);
    if (isnan(x) || !pme_band_is_usable(&rules->band))
        return g_strdup_printf(_("%s: violated"), name);
    float from = 0;
    float to = 0;
    pme_band_range(&rules->band, &from, &to);
    float y = curve->y[result->band_violation];
    gboolean in_range = x >= from && x <= to;
    g_autofree char *where = pme_rules_show(rules, curve, PME_X, x);
    if (in_range && y > pme_band_level(&rules->band, PME_UPPER, (float)x))
        return g_strdup_printf(_("%s: above it at %s"), name, where);
    if (in_range && y < pme_band_level(&rules->band, PME_LOWER, (float)x))
        return g_strdup_printf(_("%s: below it at %s"), name, where);
    if (rules->method == PME_METHOD_BAND)
        return g_strdup_printf(_("%s: beyond its x range at %s"), name, where);
    return g_strdup_printf(_("%s: the curve does not run from one side of it to the other (%s)"), name, where);
}

static char *explain_alarm(const PmeRules *rules, const PmeCurve *curve, const PmeResult *result) {
    g_autoptr(GVariant) code = pme_value_new_number(result->alarm);
    g_autofree char *words = pme_value_show(pme_dictionary_find(rules->dictionary, "process.alarm"), code, NULL);
    PmeAxis axis = result->alarm <= PME_REASON_ALARM_LEFT ? PME_X : PME_Y;
    double value = value_at(curve, axis, (int)result->points - 1);
    g_autofree char *amount = pme_rules_show(rules, curve, axis, value);
    return isnan(value) ? g_steal_pointer(&words) : g_strconcat(words, ", ", amount, NULL);
}

static const char *explain_plainly(const PmeRules *rules, const PmeResult *result) {
    if (result->verdict == PME_VERDICT_NONE)
        return _("There is no verdict.");
    if (result->verdict == PME_VERDICT_NOK)
        return result->points == 0 ? _("The curve has no points.") : _("No cause was given.");
    if (rules->method != PME_METHOD_WINDOWS)
        return rules->method == PME_METHOD_BAND ? _("Inside the band.") : _("Inside the envelope.");
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        if (result->window[slot].judged)
            return _("Every window is met.");
    return _("No window is active, so nothing was checked.");
}

char *pme_explain(const PmeRules *rules, const PmeCurve *curve, const PmeResult *result) {
    g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    if (result->alarm != PME_REASON_NONE)
        g_ptr_array_add(lines, explain_alarm(rules, curve, result));
    if (result->band == PME_VERDICT_NOK)
        g_ptr_array_add(lines, explain_band(rules, curve, result));
    guint failed = pme_result_failed_windows(result);
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        if (!(failed >> slot & 1))
            continue;
        g_autofree char *cause = pme_explain_window(rules, curve, result, slot);
        gboolean counts = !(rules->window[slot].mode & PME_MODE_NOT_IN_TOTAL);
        g_ptr_array_add(lines, g_strdup_printf(counts ? _("Window %u: %s") : _("Window %u (not in the total): %s"),
                                               slot + 1, cause));
    }
    for (guint i = 0; i < PME_LIMITS; i++) {
        g_autofree char *title = result->limits_failed >> i & 1 ? pme_limit_title(i) : NULL;
        if (title != NULL)
            g_ptr_array_add(lines, g_strdup_printf(_("%s: never triggered"), title));
    }
    return lines->len > 0 ? g_strjoinv("\n", (char **)lines->pdata) : g_strdup(explain_plainly(rules, result));
}
