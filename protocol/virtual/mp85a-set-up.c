/* The settings that a virtual device starts with. */
#include "engine/number.h"
#include "engine/teach.h"
#include "protocol/virtual/device-private.h"

/* Assumed: a new device has an alarm and a range window around its measuring ranges. */
PmeParams *pme_virtual_factory_settings(const PmeDictionary *dictionary) {
    PmeParams *params = pme_params_new_factory(dictionary);
    pme_adapt_to_ranges(params, NULL);
    return params;
}

static PmeWindow preset_window(PmePreset preset, const char *name, double left, double right, double bottom,
                               double top) {
    PmeWindow window = pme_window_rectangle(left, right, bottom, top);
    pme_window_use_preset(&window, preset);
    window.name = name;
    return window;
}

static void set_up_tester(PmeParams *params) {
    PmeWindow windows[] = {preset_window(PME_PRESET_HAPTIC, "Snap", 0.6, 2.6, 1, 4.2),
                           preset_window(PME_PRESET_SWITCH, "Make", 1.8, 2.4, 1.6, 3.2),
                           preset_window(PME_PRESET_SWITCH, "Break", 1.6, 2.2, 1.1, 2.4)};
    windows[0].haptic_checks = 1U << (PME_HAPTIC_FA + 1) | 1U << (PME_HAPTIC_CLICK_RATIO + 1);
    windows[0].haptic_min[PME_HAPTIC_FA] = 2.8F;
    windows[0].haptic_max[PME_HAPTIC_FA] = 3.7F;
    windows[0].haptic_min[PME_HAPTIC_CLICK_RATIO] = 25;
    windows[0].haptic_max[PME_HAPTIC_CLICK_RATIO] = 55;
    windows[2].switching = 1;
    for (guint slot = 0; slot < G_N_ELEMENTS(windows); slot++)
        pme_window_write(&windows[slot], params, slot);
    pme_params_set_axis_unit(params, PME_Y, "N");
    pme_params_set_number(params, 5, "x.range_end");
    pme_params_set_number(params, 8, "y.range_end");
    pme_adapt_to_ranges(params, NULL);
    pme_params_set_number(params, 0.01, "increment.x");
    pme_params_set_number(params, 0.03, "increment.y");
    pme_params_set_number(params, 101, "input.switch1");
    pme_params_set_text(params, "Travel", "x.name");
    pme_params_set_text(params, "Switch tester", "device.name");
    pme_params_set_text(params, "Push button 3 N", "set.name");
}

void pme_virtual_set_up_for_press(PmeParams *params) {
    if (pme_dictionary_has(pme_params_dictionary(params), "switch")) {
        set_up_tester(params);
        return;
    }
    PmeWindow windows[] = {preset_window(PME_PRESET_THREAD_IN, "Thread-in", 4, 7.5, -0.4, 1.7),
                           preset_window(PME_PRESET_PROGRESS, "Press fit", 9.5, 15.5, 1.2, 2.35),
                           preset_window(PME_PRESET_BLOCK, "Seated", 17.1, 18.6, 6.6, 8.5)};
    windows[1].mode &= ~(guint)PME_MODE_RECTANGLE;
    windows[1].corner[PME_BOTTOM_RIGHT].y = 2.7F;
    windows[1].corner[PME_TOP_RIGHT].y = 4.2F;
    windows[2].side[PME_LEFT] = 0;
    for (guint slot = 0; slot < G_N_ELEMENTS(windows); slot++)
        pme_window_write(&windows[slot], params, slot);
    pme_params_set_number(params, 0.02, "increment.y");
    pme_params_set_text(params, "Simulated press", "device.name");
    pme_params_set_text(params, "Pin 8 mm", "set.name");
}

/* The device needs a time that never falls; a file need not have one. */
static PmeCurve *with_usable_time(const PmeCurve *original) {
    PmeCurve *curve = pme_curve_copy(original);
    gboolean usable = curve->has_time && curve->t[0] >= 0 && curve->t[curve->length - 1] > curve->t[0];
    for (guint i = 1; i < curve->length; i++)
        usable = usable && curve->t[i] >= curve->t[i - 1];
    for (guint i = 0; i < curve->length && !usable; i++)
        curve->t[i] = (float)(i / 1000.0);
    return curve;
}

static void suit_channel(PmeParams *params, const PmeCurve *first, const PmeBox *box, PmeAxis axis) {
    const char *channel = pme_axis_name(axis);
    double span = pme_box_span(box, axis) > 0 ? pme_box_span(box, axis) : 1;
    g_autofree char *name =
        g_utf8_substring(first->name[axis] != NULL ? first->name[axis] : channel, 0,
                         MIN(17, g_utf8_strlen(first->name[axis] != NULL ? first->name[axis] : channel, -1)));
    g_autoptr(GVariant) title =
        pme_value_from_raw(pme_dictionary_member(pme_params_dictionary(params), channel, "name"), name, NULL);
    pme_params_set_text(params, title != NULL ? name : channel, "%s.name", channel);
    pme_params_set_number(params, box->min[axis], "%s.range_start", channel);
    pme_params_set_number(params, box->min[axis] + span, "%s.range_end", channel);
    pme_params_set_number(params, span >= 1000 ? 2 : 3, "%s.decimals", channel);
}

gboolean pme_virtual_set_up_for_replay(PmeParams *params, GPtrArray *curves, GError **error) {
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        pme_params_set_axis_unit(params, axis, NULL);
    pme_params_adopt_units(params, curves->pdata[0]);
    const char *units[PME_AXES] = {pme_params_axis_unit(params, PME_X), pme_params_axis_unit(params, PME_Y)};
    PmeBox box = pme_box_empty();
    for (guint i = 0; i < curves->len; i++) {
        g_autoptr(PmeCurve) curve = pme_curve_convert(curves->pdata[i], units, error);
        if (curve == NULL || (curve->length < 2 && !pme_fail(error, INVALID, _("It has fewer than two points.")))) {
            g_prefix_error(error, _("Curve %u: "), i + 1);
            return FALSE;
        }
        pme_curve_unref(curves->pdata[i]);
        curves->pdata[i] = with_usable_time(curve);
        pme_box_add_curve(&box, curve);
    }
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        suit_channel(params, curves->pdata[0], &box, axis);
    pme_params_set_number(params, 0, "stop.max_time");
    pme_params_set_text(params, "Replay", "device.name");
    pme_params_set_text(params, "Recorded curves", "set.name");
    return pme_adapt_to_ranges(params, error);
}
