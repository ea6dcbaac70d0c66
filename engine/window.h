/* An alarm, range or tolerance window, and its geometry. */
#pragma once

#include "engine/curve.h"

/* Slots 0 to 8 are the tolerance windows 1 to 9. */
enum {
    PME_WINDOWS = 9,
    PME_SLOT_ALARM = 9,
    PME_SLOT_RANGE = 10,
    PME_SLOTS = 11
};

typedef enum {
    PME_LEFT,
    PME_RIGHT,
    PME_BOTTOM,
    PME_TOP,
    PME_SIDES,
    PME_INSIDE = PME_SIDES
} PmeSide;
typedef enum {
    PME_BOTTOM_LEFT,
    PME_BOTTOM_RIGHT,
    PME_TOP_LEFT,
    PME_TOP_RIGHT,
    PME_CORNERS
} PmeCorner;

enum {
    PME_MODE_ACTIVE = 1 << 0,
    PME_MODE_REAL_TIME = 1 << 1,
    PME_MODE_RECTANGLE = 1 << 3,
    PME_MODE_RELATIVE_X = 1 << 4,
    PME_MODE_RELATIVE_Y = 1 << 5,
    PME_MODE_SEQUENCE = 1 << 6,
    PME_MODE_CURVE = 1 << 8,
    PME_MODE_MEAN_X = 1 << 9,
    PME_MODE_MEAN_Y = 1 << 10,
    PME_MODE_SWITCH = 1 << 11,
    PME_MODE_HAPTIC = 1 << 12,
    PME_MODE_NOT_IN_TOTAL = 1 << 13,
    PME_MODE_ASSESSMENTS = PME_MODE_CURVE | PME_MODE_MEAN_X | PME_MODE_MEAN_Y | PME_MODE_SWITCH | PME_MODE_HAPTIC,
};

enum {
    PME_SIDE_ENTRY = 1,
    PME_SIDE_EXIT = 2,
    PME_SIDE_CLASSES = 4
};
enum {
    PME_SWITCHING_INPUT = 0x0F,
    PME_SWITCHING_ON = 0x10
};

/* In the order of the haptic error bits. */
typedef enum {
    PME_HAPTIC_FA,
    PME_HAPTIC_FR,
    PME_HAPTIC_FORCE_DIFFERENCE,
    PME_HAPTIC_TRAVEL_DIFFERENCE,
    PME_HAPTIC_SLOPE,
    PME_HAPTIC_CLICK_RATIO,
    PME_HAPTIC_VALUES
} PmeHaptic;

typedef enum {
    PME_PRESET_PROGRESS,
    PME_PRESET_THREAD_IN,
    PME_PRESET_BLOCK,
    PME_PRESET_THRESHOLD,
    PME_PRESET_MEAN,
    PME_PRESET_SWITCH,
    PME_PRESET_HAPTIC,
    PME_PRESETS
} PmePreset;

typedef struct {
    gboolean exists;
    const char *name; /* interned */
    guint mode;
    PmePoint corner[PME_CORNERS];
    guint side[PME_SIDES];
    guint switching;
    gboolean allow_chatter;
    guint haptic_checks; /* bit n + 1 enables PmeHaptic n */
    float haptic_min[PME_HAPTIC_VALUES];
    float haptic_max[PME_HAPTIC_VALUES];
} PmeWindow;

/* The window's name in the dictionary: "window1", "alarm" or "range". */
const char *pme_slot_key(guint slot);
/* The number by which the device's commands know it. */
guint pme_slot_device_number(guint slot);
char *pme_slot_title(guint slot);
const char *pme_side_key(PmeSide side);
const char *pme_corner_key(PmeCorner corner);
const char *pme_haptic_key(PmeHaptic value);

gboolean pme_window_exists(const PmeParams *params, guint slot);
void pme_window_read(PmeWindow *window, const PmeParams *params, guint slot);
/* Removes the window's objects if it does not exist. */
void pme_window_write(const PmeWindow *window, PmeParams *params, guint slot);

/* An active rectangle with curve assessment, and no entry or exit side yet. */
PmeWindow pme_window_rectangle(double left, double right, double bottom, double top);
void pme_window_set_box(PmeWindow *window, const PmeBox *box);
void pme_window_use_preset(PmeWindow *window, PmePreset preset);
PmePreset pme_window_preset(const PmeWindow *window);
const char *pme_preset_title(PmePreset preset);

static inline gboolean pme_window_is_active(const PmeWindow *window) {
    return window->exists && (window->mode & PME_MODE_ACTIVE);
}
static inline gboolean pme_window_has_side(const PmeWindow *window, guint role) {
    return ((window->side[PME_LEFT] | window->side[PME_RIGHT] | window->side[PME_BOTTOM] | window->side[PME_TOP]) &
            role) != 0;
}
PmeBox pme_window_box(const PmeWindow *window);
/* For a threshold, the axis on which it has no extent; else PME_AXES. */
PmeAxis pme_window_threshold_axis(const PmeWindow *window);
gboolean pme_window_is_rectangle(const PmeWindow *window);
gboolean pme_window_is_convex(const PmeWindow *window);
void pme_window_move(PmeWindow *window, PmePoint offset);
/* The two corners of a side: the lower or left one first. */
const PmeCorner *pme_side_corners(PmeSide side);

static inline double pme_cross(PmePoint from, PmePoint to, float x, float y) {
    return ((double)to.x - from.x) * ((double)y - from.y) - ((double)to.y - from.y) * ((double)x - from.x);
}

/* Edges belong to the window. Left and right go before bottom and top. */
static inline PmeSide pme_window_locate(const PmeWindow *window, float x, float y) {
    const PmePoint *corner = window->corner;
    if (pme_cross(corner[PME_BOTTOM_LEFT], corner[PME_TOP_LEFT], x, y) > 0)
        return PME_LEFT;
    if (pme_cross(corner[PME_BOTTOM_RIGHT], corner[PME_TOP_RIGHT], x, y) < 0)
        return PME_RIGHT;
    if (pme_cross(corner[PME_BOTTOM_LEFT], corner[PME_BOTTOM_RIGHT], x, y) < 0)
        return PME_BOTTOM;
    if (pme_cross(corner[PME_TOP_LEFT], corner[PME_TOP_RIGHT], x, y) > 0)
        return PME_TOP;
    return PME_INSIDE;
}
