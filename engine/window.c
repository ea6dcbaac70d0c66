#include "engine/window.h"

const char *pme_slot_key(guint slot) {
    static const char *const KEYS[PME_SLOTS] = {"window1", "window2", "window3", "window4", "window5", "window6",
                                                "window7", "window8", "window9", "alarm",   "range"};
    return KEYS[slot];
}

guint pme_slot_device_number(guint slot) {
    return slot < PME_WINDOWS ? slot + 3 : slot - PME_WINDOWS + 1;
}

char *pme_slot_title(guint slot) {
    if (slot < PME_WINDOWS)
        return g_strdup_printf(_("Window %u"), slot + 1);
    return g_strdup(slot == PME_SLOT_ALARM ? _("Alarm window") : _("Range window"));
}

const char *pme_side_key(PmeSide side) {
    static const char *const KEYS[PME_SIDES] = {"left", "right", "bottom", "top"};
    return KEYS[side];
}

const char *pme_corner_key(PmeCorner corner) {
    static const char *const KEYS[PME_CORNERS] = {"bottom_left", "bottom_right", "top_left", "top_right"};
    return KEYS[corner];
}

const char *pme_haptic_key(PmeHaptic value) {
    static const char *const KEYS[PME_HAPTIC_VALUES] = {"fa",    "fr",         "force_difference", "travel_difference",
                                                        "slope", "click_ratio"};
    return KEYS[value];
}

gboolean pme_window_exists(const PmeParams *params, guint slot) {
    return pme_params_peek(params, pme_dictionary_member(pme_params_dictionary(params), pme_slot_key(slot), "mode")) !=
           NULL;
}

void pme_window_read(PmeWindow *window, const PmeParams *params, guint slot) {
    const char *key = pme_slot_key(slot);
    *window = (PmeWindow){.exists = pme_window_exists(params, slot), .name = ""};
    if (!window->exists)
        return;
    window->name = g_intern_string(pme_params_text(params, "%s.name", key));
    window->mode = pme_params_word(params, "%s.mode", key);
    for (PmeCorner corner = 0; corner < PME_CORNERS; corner++) {
        window->corner[corner].x = (float)pme_params_number(params, "%s.%s_x", key, pme_corner_key(corner));
        window->corner[corner].y = (float)pme_params_number(params, "%s.%s_y", key, pme_corner_key(corner));
    }
    for (PmeSide side = 0; side < PME_SIDES; side++)
        window->side[side] = pme_params_word(params, "%s.%s", key, pme_side_key(side));
    window->switching = pme_params_word(params, "%s.switching", key);
    window->allow_chatter = pme_params_word(params, "%s.allow_chatter", key) != 0;
    window->haptic_checks = pme_params_word(params, "%s.haptic_checks", key);
    for (PmeHaptic value = 0; value < PME_HAPTIC_VALUES; value++) {
        window->haptic_min[value] = (float)pme_params_number(params, "%s.%s_min", key, pme_haptic_key(value));
        window->haptic_max[value] = (float)pme_params_number(params, "%s.%s_max", key, pme_haptic_key(value));
    }
}

void pme_window_write(const PmeWindow *window, PmeParams *params, guint slot) {
    const char *key = pme_slot_key(slot);
    if (!window->exists) {
        GPtrArray *objects = pme_params_dictionary(params)->objects;
        for (guint i = 0; i < objects->len; i++)
            if (((const PmeObject *)objects->pdata[i])->window == (int)slot)
                pme_params_put(params, objects->pdata[i], NULL);
        return;
    }
    pme_params_set_text(params, window->name, "%s.name", key);
    pme_params_set_number(params, window->mode, "%s.mode", key);
    for (PmeCorner corner = 0; corner < PME_CORNERS; corner++) {
        pme_params_set_number(params, window->corner[corner].x, "%s.%s_x", key, pme_corner_key(corner));
        pme_params_set_number(params, window->corner[corner].y, "%s.%s_y", key, pme_corner_key(corner));
    }
    for (PmeSide side = 0; side < PME_SIDES; side++)
        pme_params_set_number(params, window->side[side], "%s.%s", key, pme_side_key(side));
    pme_params_set_number(params, window->switching, "%s.switching", key);
    pme_params_set_number(params, window->allow_chatter, "%s.allow_chatter", key);
    pme_params_set_number(params, window->haptic_checks, "%s.haptic_checks", key);
    for (PmeHaptic value = 0; value < PME_HAPTIC_VALUES; value++) {
        pme_params_set_number(params, window->haptic_min[value], "%s.%s_min", key, pme_haptic_key(value));
        pme_params_set_number(params, window->haptic_max[value], "%s.%s_max", key, pme_haptic_key(value));
    }
}

void pme_window_set_box(PmeWindow *window, const PmeBox *box) {
    float left = (float)box->min[PME_X];
    float right = (float)box->max[PME_X];
    float bottom = (float)box->min[PME_Y];
    float top = (float)box->max[PME_Y];
    window->corner[PME_BOTTOM_LEFT] = (PmePoint){left, bottom};
    window->corner[PME_BOTTOM_RIGHT] = (PmePoint){right, bottom};
    window->corner[PME_TOP_LEFT] = (PmePoint){left, top};
    window->corner[PME_TOP_RIGHT] = (PmePoint){right, top};
    window->mode |= PME_MODE_RECTANGLE;
}

PmeWindow pme_window_rectangle(double left, double right, double bottom, double top) {
    PmeWindow window = {
        .exists = TRUE, .name = "", .mode = PME_MODE_ACTIVE | PME_MODE_CURVE, .switching = PME_SWITCHING_ON | 1};
    pme_window_set_box(&window, &(PmeBox){{left, bottom}, {right, top}});
    return window;
}

/* A threshold has no extent on one axis; every other kind needs some. */
static void reshape_for_preset(PmeWindow *window, PmePreset preset) {
    PmeBox box = pme_window_box(window);
    PmeAxis flat = pme_window_threshold_axis(window);
    if (preset == PME_PRESET_THRESHOLD && flat == PME_AXES) {
        box.min[PME_X] = box.max[PME_X] = (box.min[PME_X] + box.max[PME_X]) / 2;
        pme_window_set_box(window, &box);
    } else if (preset != PME_PRESET_THRESHOLD && flat != PME_AXES) {
        double half = box.min[flat] != 0 ? ABS(box.min[flat]) / 16 : 0.5;
        box.min[flat] -= half;
        box.max[flat] += half;
        pme_window_set_box(window, &box);
    } else if (preset == PME_PRESET_HAPTIC) {
        pme_window_set_box(window, &box);
    }
}

void pme_window_use_preset(PmeWindow *window, PmePreset preset) {
    static const guint MODES[PME_PRESETS] = {
        [PME_PRESET_PROGRESS] = PME_MODE_CURVE,
        [PME_PRESET_THREAD_IN] = PME_MODE_CURVE | PME_MODE_REAL_TIME,
        [PME_PRESET_BLOCK] = PME_MODE_CURVE,
        [PME_PRESET_THRESHOLD] = PME_MODE_CURVE,
        [PME_PRESET_MEAN] = PME_MODE_MEAN_Y,
        [PME_PRESET_SWITCH] = PME_MODE_SWITCH,
        [PME_PRESET_HAPTIC] = PME_MODE_CURVE | PME_MODE_HAPTIC,
    };
    reshape_for_preset(window, preset);
    window->mode = (window->mode & ~(guint)(PME_MODE_ASSESSMENTS | PME_MODE_REAL_TIME)) | MODES[preset];
    for (PmeSide side = 0; side < PME_SIDES; side++)
        window->side[side] &= PME_SIDE_CLASSES;
    if (preset == PME_PRESET_MEAN || preset == PME_PRESET_SWITCH)
        return;
    window->side[pme_window_threshold_axis(window) == PME_Y ? PME_BOTTOM : PME_LEFT] |= PME_SIDE_ENTRY;
    if (preset == PME_PRESET_BLOCK)
        window->side[PME_BOTTOM] |= PME_SIDE_ENTRY;
    else if (preset != PME_PRESET_THRESHOLD)
        window->side[PME_RIGHT] |= PME_SIDE_EXIT;
}

PmePreset pme_window_preset(const PmeWindow *window) {
    if (pme_window_threshold_axis(window) != PME_AXES)
        return PME_PRESET_THRESHOLD;
    if (window->mode & PME_MODE_HAPTIC)
        return PME_PRESET_HAPTIC;
    if (window->mode & PME_MODE_SWITCH)
        return PME_PRESET_SWITCH;
    if (!(window->mode & PME_MODE_CURVE))
        return PME_PRESET_MEAN;
    if (!pme_window_has_side(window, PME_SIDE_EXIT))
        return PME_PRESET_BLOCK;
    return window->mode & PME_MODE_REAL_TIME ? PME_PRESET_THREAD_IN : PME_PRESET_PROGRESS;
}

const char *pme_preset_title(PmePreset preset) {
    static const char *const TITLES[PME_PRESETS] = {N_("Progress"),   N_("Thread-in"),  N_("Block"),
                                                    N_("Threshold"),  N_("Mean value"), N_("Switch test"),
                                                    N_("Haptic test")};
    return _(TITLES[preset]);
}

PmeBox pme_window_box(const PmeWindow *window) {
    PmeBox box = pme_box_empty();
    for (PmeCorner corner = 0; corner < PME_CORNERS; corner++)
        pme_box_add(&box, window->corner[corner].x, window->corner[corner].y);
    return box;
}

PmeAxis pme_window_threshold_axis(const PmeWindow *window) {
    PmeBox box = pme_window_box(window);
    return pme_box_span(&box, PME_X) == 0 ? PME_X : pme_box_span(&box, PME_Y) == 0 ? PME_Y : PME_AXES;
}

gboolean pme_window_is_rectangle(const PmeWindow *window) {
    const PmePoint *corner = window->corner;
    return corner[PME_BOTTOM_LEFT].x == corner[PME_TOP_LEFT].x &&
           corner[PME_BOTTOM_RIGHT].x == corner[PME_TOP_RIGHT].x &&
           corner[PME_BOTTOM_LEFT].y == corner[PME_BOTTOM_RIGHT].y && corner[PME_TOP_LEFT].y == corner[PME_TOP_RIGHT].y;
}

gboolean pme_window_is_convex(const PmeWindow *window) {
    for (PmeCorner corner = 0; corner < PME_CORNERS; corner++)
        if (pme_window_locate(window, window->corner[corner].x, window->corner[corner].y) != PME_INSIDE)
            return FALSE;
    return TRUE;
}

void pme_window_move(PmeWindow *window, PmePoint offset) {
    for (PmeCorner corner = 0; corner < PME_CORNERS; corner++) {
        window->corner[corner].x += offset.x;
        window->corner[corner].y += offset.y;
    }
}

const PmeCorner *pme_side_corners(PmeSide side) {
    static const PmeCorner CORNERS[PME_SIDES][2] = {{PME_BOTTOM_LEFT, PME_TOP_LEFT},
                                                    {PME_BOTTOM_RIGHT, PME_TOP_RIGHT},
                                                    {PME_BOTTOM_LEFT, PME_BOTTOM_RIGHT},
                                                    {PME_TOP_LEFT, PME_TOP_RIGHT}};
    return CORNERS[side];
}
