#include "engine/rules.h"

#include <math.h>
#include <string.h>

#define LIMIT_BELOW 131

const char *pme_limit_key(guint limit) {
    static const char *const KEYS[PME_LIMITS] = {"x.limit1", "y.limit1", "x.limit2", "y.limit2",
                                                 "x.limit3", "y.limit3", "x.limit4", "y.limit4"};
    return KEYS[limit];
}

char *pme_limit_title(guint limit) {
    return g_strdup_printf(_("Limit %u %s"), limit / 2 + 1, pme_axis_name(pme_limit_axis(limit)));
}

gboolean pme_limit_step(const PmeLimit *limit, gboolean on, float value) {
    float beyond = limit->below ? limit->level - value : value - limit->level;
    return limit->enabled && (beyond > 0 || (on && -beyond <= limit->hysteresis));
}

void pme_rules_read(PmeRules *rules, const PmeParams *params) {
    *rules = (PmeRules){
        .dictionary = pme_params_dictionary(params),
        .method = pme_params_word(params, "method"),
        .relative_mode = pme_params_word(params, "relative.mode"),
        .relative_threshold = (float)pme_params_number(params, "relative.threshold"),
        .relative_target = (float)pme_params_number(params, "relative.target"),
        .sequence_on_entry = (pme_params_word(params, "sequence.mode") & 1) != 0,
        .tests_switches = pme_dictionary_has(pme_params_dictionary(params), "switch"),
    };
    for (guint slot = 0; slot < PME_SLOTS; slot++)
        pme_window_read(&rules->window[slot], params, slot);
    pme_band_read(&rules->band, params);
    for (guint i = 0; i < PME_LIMITS; i++) {
        const char *key = pme_limit_key(i);
        rules->limit[i] = (PmeLimit){
            .enabled = pme_params_word(params, "%s.enabled", key) != 0,
            .counts = pme_params_word(params, "%s.counts", key) != 0,
            .below = pme_params_word(params, "%s.direction", key) == LIMIT_BELOW,
            .level = (float)pme_params_number(params, "%s.level", key),
            .hysteresis = (float)pme_params_number(params, "%s.hysteresis", key),
        };
    }
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        rules->unit[axis] = pme_params_axis_unit(params, axis);
        rules->decimals[axis] = (int)MIN(pme_params_word(params, "%s.decimals", pme_axis_name(axis)), 9);
    }
}

static void write_all(const PmeRules *rules, PmeParams *params) {
    pme_params_set_number(params, rules->method, "method");
    for (guint slot = 0; slot < PME_SLOTS; slot++)
        pme_window_write(&rules->window[slot], params, slot);
    if (pme_band_is_usable(&rules->band))
        pme_band_write(&rules->band, params);
    for (guint i = 0; i < PME_LIMITS; i++)
        pme_params_set_number(params, rules->limit[i].level, "%s.level", pme_limit_key(i));
}

/* Both states are written out and compared, so that what the set leaves out stays left out. */
void pme_rules_write(const PmeRules *rules, PmeParams *params) {
    PmeRules present;
    pme_rules_read(&present, params);
    g_autoptr(PmeParams) before = pme_params_new(rules->dictionary);
    g_autoptr(PmeParams) after = pme_params_new(rules->dictionary);
    write_all(&present, before);
    write_all(rules, after);
    g_autoptr(GArray) changes = pme_params_diff(before, after);
    for (guint i = 0; i < changes->len; i++) {
        const PmeChange *change = &g_array_index(changes, PmeChange, i);
        if (change->object->in_band && pme_band_is_usable(&rules->band))
            pme_band_write(&rules->band, params);
        else if (!change->object->in_band)
            pme_params_put(params, change->object, change->after);
    }
}

int pme_rules_free_slot(const PmeRules *rules) {
    for (int slot = 0; slot < PME_WINDOWS; slot++)
        if (!rules->window[slot].exists)
            return slot;
    return -1;
}

static gboolean check_shape(const PmeWindow *window, guint slot, GError **error) {
    const PmePoint *corner = window->corner;
    for (PmeCorner i = 0; i < PME_CORNERS; i++)
        if (!isfinite(corner[i].x) || !isfinite(corner[i].y))
            return pme_fail(error, INVALID, _("a corner is not a number."));
    if (corner[PME_BOTTOM_LEFT].x > corner[PME_BOTTOM_RIGHT].x || corner[PME_TOP_LEFT].x > corner[PME_TOP_RIGHT].x)
        return pme_fail(error, INVALID, _("its left side lies right of its right side."));
    if (corner[PME_BOTTOM_LEFT].y > corner[PME_TOP_LEFT].y || corner[PME_BOTTOM_RIGHT].y > corner[PME_TOP_RIGHT].y)
        return pme_fail(error, INVALID, _("its bottom lies above its top."));
    if (pme_window_threshold_axis(window) != PME_AXES)
        return slot < PME_WINDOWS || pme_fail(error, INVALID, _("it needs a width and a height."));
    /* Four corners on one slanted line leave no edge to tell inside from outside. */
    const PmePoint *far = &corner[PME_TOP_RIGHT];
    if (pme_cross(corner[PME_BOTTOM_LEFT], *far, corner[PME_TOP_LEFT].x, corner[PME_TOP_LEFT].y) ==
        pme_cross(corner[PME_BOTTOM_LEFT], *far, corner[PME_BOTTOM_RIGHT].x, corner[PME_BOTTOM_RIGHT].y))
        return pme_fail(error, INVALID, _("it has no area. A threshold must be upright or level."));
    return TRUE;
}

static gboolean check_haptic(const PmeWindow *window, GError **error) {
    if (!pme_window_is_rectangle(window) || pme_window_threshold_axis(window) != PME_AXES)
        return pme_fail(error, INVALID, _("a haptic window must be a rectangle."));
    if ((window->side[PME_BOTTOM] | window->side[PME_TOP]) & (PME_SIDE_ENTRY | PME_SIDE_EXIT))
        return pme_fail(error, INVALID, _("a haptic window is entered and left only at the left and right."));
    for (PmeHaptic value = 0; value < PME_HAPTIC_VALUES; value++)
        if ((window->haptic_checks >> (value + 1) & 1) && window->haptic_min[value] > window->haptic_max[value])
            return pme_fail(error, INVALID, _("a haptic minimum lies above its maximum."));
    return TRUE;
}

static gboolean check_mode(const PmeRules *rules, guint slot, GError **error) {
    const PmeWindow *window = &rules->window[slot];
    const PmeWindow *second = &rules->window[1];
    if ((window->mode & (PME_MODE_SWITCH | PME_MODE_HAPTIC)) && !rules->tests_switches)
        return pme_fail(error, INVALID, _("only the -S models test switches and haptics; this is an %s."),
                        rules->dictionary->model);
    guint input = window->switching & PME_SWITCHING_INPUT;
    if ((window->mode & PME_MODE_SWITCH) && (input < 1 || input > PME_SWITCH_INPUTS))
        return pme_fail(error, INVALID, _("a switch test needs an input from 1 to 5."));
    if ((window->mode & PME_MODE_HAPTIC) && !check_haptic(window, error))
        return FALSE;
    if (!(window->mode & PME_MODE_RELATIVE_Y))
        return TRUE;
    if (slot == 1)
        return pme_fail(error, INVALID, _("it gives the y reference, so it cannot be y-relative itself."));
    if (slot == 0 && pme_window_is_active(second) && (window->mode & second->mode & PME_MODE_SEQUENCE))
        return pme_fail(error, INVALID, _("it comes before window 2 in the sequence, so it cannot be y-relative."));
    return TRUE;
}

static gboolean check_band(const PmeRules *rules, GError **error) {
    if (rules->method != PME_METHOD_BAND && rules->method != PME_METHOD_ENVELOPE)
        return pme_fail(error, INVALID, _("The assessment code %u is unknown."), rules->method);
    if (!pme_dictionary_has(rules->dictionary, "band"))
        return pme_fail(error, INVALID, _("The %s offers no tolerance band or envelope."), rules->dictionary->model);
    if (rules->band.order == PME_BAND_ABSENT)
        return pme_fail(error, INVALID, _("The band has no points. Draw or teach one."));
    if (rules->band.order == PME_BAND_UNKNOWN)
        return pme_fail(error, INVALID,
                        _("The band's points are in no known order. Points 1 to 32 are the upper boundary and 33 to 64 "
                          "the lower, each by rising x; unused ones repeat the last."));
    float from = 0;
    float to = 0;
    pme_band_range(&rules->band, &from, &to);
    return from < to || pme_fail(error, INVALID, _("The band's two boundaries have no x range in common."));
}

gboolean pme_rules_check(const PmeRules *rules, GError **error) {
    gboolean by_windows = rules->method == PME_METHOD_WINDOWS;
    if (!pme_dictionary_judges(rules->dictionary))
        return pme_fail(error, INVALID, _("These are the settings of an %s, which judges no curves."),
                        rules->dictionary->model);
    for (guint slot = by_windows ? 0 : PME_WINDOWS; slot < PME_SLOTS; slot++) {
        if (!pme_window_is_active(&rules->window[slot]))
            continue;
        if (!check_shape(&rules->window[slot], slot, error) ||
            (slot < PME_WINDOWS && !check_mode(rules, slot, error))) {
            g_autofree char *title = pme_slot_title(slot);
            g_prefix_error(error, "%s: ", title);
            return FALSE;
        }
    }
    return by_windows || check_band(rules, error);
}

gboolean pme_params_check_rules(const PmeParams *params, GError **error) {
    PmeRules rules;
    pme_rules_read(&rules, params);
    return pme_rules_check(&rules, error);
}
