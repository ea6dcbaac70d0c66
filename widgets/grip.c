#include "widgets/grip.h"

#include "engine/assess.h"
#include "engine/number.h"

#include <math.h>

#define REACH 7

typedef struct {
    const PmeFrame *frame;
    double x;
    double y;
} Pointer;

static double distance_to_line(const Pointer *pointer, PmePoint from, PmePoint to) {
    double x = pme_frame_x(pointer->frame, from.x) - pointer->x;
    double y = pme_frame_y(pointer->frame, from.y) - pointer->y;
    double dx = pme_frame_x(pointer->frame, to.x) - pointer->x - x;
    double dy = pme_frame_y(pointer->frame, to.y) - pointer->y - y;
    double share = dx * dx + dy * dy > 0 ? CLAMP(-(x * dx + y * dy) / (dx * dx + dy * dy), 0, 1) : 0;
    return hypot(x + share * dx, y + share * dy);
}

static PmeGrip grip_window(const Pointer *pointer, const PmeScene *scene, guint slot, gboolean by_body) {
    PmeWindow window = pme_scene_window(scene, slot);
    gboolean shown = slot < PME_WINDOWS ? scene->rules->method == PME_METHOD_WINDOWS
                                        : pme_window_is_active(&window) || scene->selected == (int)slot;
    if (!window.exists || !shown)
        return (PmeGrip){PME_GRIP_NONE};
    if (by_body) {
        PmeSide side = pme_window_locate(&window, (float)pme_frame_value(pointer->frame, PME_X, pointer->x),
                                         (float)pme_frame_value(pointer->frame, PME_Y, pointer->y));
        return (PmeGrip){side == PME_INSIDE && pme_window_threshold_axis(&window) == PME_AXES ? PME_GRIP_BODY
                                                                                              : PME_GRIP_NONE,
                         slot, 0};
    }
    for (PmeCorner corner = 0; corner < PME_CORNERS; corner++)
        if (distance_to_line(pointer, window.corner[corner], window.corner[corner]) <= REACH)
            return (PmeGrip){PME_GRIP_CORNER, slot, corner};
    for (PmeSide side = 0; side < PME_SIDES; side++) {
        if (distance_to_line(pointer, window.corner[pme_side_corners(side)[0]],
                             window.corner[pme_side_corners(side)[1]]) > REACH)
            continue;
        PmeAxis flat = pme_window_threshold_axis(&window);
        /* A threshold's two sides lie on one line; the pointer's side of it tells which is meant. */
        if (flat == PME_X)
            side = pointer->x > pme_frame_x(pointer->frame, window.corner[0].x) ? PME_RIGHT : PME_LEFT;
        if (flat == PME_Y)
            side = pointer->y < pme_frame_y(pointer->frame, window.corner[0].y) ? PME_TOP : PME_BOTTOM;
        return (PmeGrip){PME_GRIP_SIDE, slot, side};
    }
    return (PmeGrip){PME_GRIP_NONE};
}

static PmeGrip grip_band(const Pointer *pointer, const PmeBand *band) {
    PmeGrip grip = {PME_GRIP_NONE};
    double nearest = REACH;
    for (PmeBoundary boundary = 0; boundary < PME_BOUNDARIES; boundary++) {
        for (guint i = 0; i < band->count[boundary]; i++) {
            const PmePoint *point = &band->point[boundary][i];
            double distance = distance_to_line(pointer, *point, *point);
            if (distance <= nearest)
                grip = (PmeGrip){PME_GRIP_BAND_POINT, boundary, i};
            nearest = MIN(nearest, distance);
            if (grip.kind == PME_GRIP_NONE && i > 0 && distance_to_line(pointer, point[-1], *point) <= REACH)
                grip = (PmeGrip){PME_GRIP_BAND_LINE, boundary, i};
        }
    }
    return grip;
}

static gboolean is_near(const Pointer *pointer, PmeAxis axis, double value) {
    return fabs(axis == PME_X ? pme_frame_x(pointer->frame, value) - pointer->x
                              : pme_frame_y(pointer->frame, value) - pointer->y) <= REACH - 2;
}

/* Edges go before insides, and the selected window before the others. */
PmeGrip pme_grip_find(const PmeScene *scene, const PmeFrame *frame, gboolean editable, double x, double y) {
    const Pointer pointer = {frame, x, y};
    PmeGrip grip = {PME_GRIP_NONE};
    if (x < frame->left || x > frame->right || y < frame->top || y > frame->bottom)
        return grip;
    for (guint i = 0; scene->has_cursors && i < 2; i++)
        if (is_near(&pointer, PME_X, scene->cursor[i]))
            return (PmeGrip){PME_GRIP_CURSOR, i, 0};
    const PmeRules *rules = scene->rules;
    if (rules == NULL || !editable || scene->over_time)
        return grip;
    if (rules->method != PME_METHOD_WINDOWS && pme_band_is_usable(&rules->band))
        grip = grip_band(&pointer, &rules->band);
    for (guint by_body = 0; by_body < 2; by_body++) {
        guint slots = by_body ? PME_WINDOWS : PME_SLOTS;
        if (grip.kind == PME_GRIP_NONE && scene->selected >= 0 && scene->selected < (int)slots)
            grip = grip_window(&pointer, scene, (guint)scene->selected, by_body != 0);
        for (guint slot = 0; grip.kind == PME_GRIP_NONE && slot < slots; slot++)
            grip = grip_window(&pointer, scene, slot, by_body != 0);
        for (guint i = 0; grip.kind == PME_GRIP_NONE && i < PME_LIMITS; i++)
            if (rules->limit[i].enabled && is_near(&pointer, pme_limit_axis(i), rules->limit[i].level))
                grip = (PmeGrip){PME_GRIP_LIMIT, i, 0};
    }
    return grip;
}

static double snapped(const PmeFrame *frame, PmeAxis axis, double value) {
    double step = pme_nice_step(pme_frame_resolution(frame, axis) / 2);
    return rint(value / step) * step;
}

float pme_frame_snap(const PmeFrame *frame, PmeAxis axis, double value) {
    return (float)(snapped(frame, axis, value) + 0.0);
}

/* By way of the decimal, so that 1.7 and 0.1 make 1.8. */
static void shift(float *value, double by) {
    if (by != 0)
        *value = (float)(rint((pme_float_decimal(*value) + by) * 1e12) / 1e12);
}

static void shift_point(PmePoint *point, const double *by) {
    shift(&point->x, by[PME_X]);
    shift(&point->y, by[PME_Y]);
}

/* A side stops short of the one opposite. */
static void move_side(PmeWindow *window, PmeSide side, const PmeFrame *frame, const double *by) {
    PmeAxis axis = side <= PME_RIGHT ? PME_X : PME_Y;
    double outward = side % 2 == 0 ? -1 : 1;
    double move = outward * by[axis];
    for (guint end = 0; end < 2; end++) {
        double gap = outward * (pme_point_on(window->corner[pme_side_corners(side)[end]], axis) -
                                pme_point_on(window->corner[pme_side_corners(side ^ 1)[end]], axis));
        move = MAX(move, MIN(0, snapped(frame, axis, 4 * pme_frame_resolution(frame, axis) - gap)));
    }
    for (guint end = 0; end < 2; end++)
        shift(axis == PME_X ? &window->corner[pme_side_corners(side)[end]].x
                            : &window->corner[pme_side_corners(side)[end]].y,
              outward * move);
}

static void move_window(const PmeGrip *grip, PmeWindow *window, const PmeFrame *frame, const double *by) {
    PmeAxis flat = pme_window_threshold_axis(window);
    gboolean free_corners = !(window->mode & PME_MODE_RECTANGLE) && flat == PME_AXES &&
                            !(window->mode & PME_MODE_HAPTIC) && grip->owner < PME_WINDOWS;
    if (grip->kind == PME_GRIP_BODY ||
        (grip->kind == PME_GRIP_SIDE && flat != PME_AXES && (grip->part <= PME_RIGHT) == (flat == PME_X))) {
        for (PmeCorner corner = 0; corner < PME_CORNERS; corner++)
            shift_point(&window->corner[corner], by);
    } else if (grip->kind == PME_GRIP_SIDE) {
        move_side(window, grip->part, frame, by);
    } else if (free_corners) {
        shift_point(&window->corner[grip->part], by);
    } else {
        if (flat != PME_X)
            move_side(window, grip->part % 2 == 0 ? PME_LEFT : PME_RIGHT, frame, by);
        if (flat != PME_Y)
            move_side(window, grip->part < PME_TOP_LEFT ? PME_BOTTOM : PME_TOP, frame, by);
    }
}

static void move_band(const PmeGrip *grip, PmeBand *band, const double *by) {
    PmePoint *points = band->point[grip->owner];
    guint count = band->count[grip->owner];
    if (grip->kind == PME_GRIP_BAND_LINE) {
        for (guint i = 0; i < count; i++)
            shift(&points[i].y, by[PME_Y]);
        return;
    }
    PmePoint *point = &points[grip->part];
    shift_point(point, by);
    if (grip->part > 0)
        point->x = MAX(point->x, point[-1].x);
    if (grip->part + 1 < count)
        point->x = MIN(point->x, point[1].x);
}

void pme_grip_move(const PmeGrip *grip, const PmeFrame *frame, double dx, double dy, PmeRules *rules) {
    const double by[PME_AXES] = {snapped(frame, PME_X, dx * pme_frame_resolution(frame, PME_X)),
                                 snapped(frame, PME_Y, -dy * pme_frame_resolution(frame, PME_Y))};
    if (grip->kind == PME_GRIP_LIMIT)
        shift(&rules->limit[grip->owner].level, by[pme_limit_axis(grip->owner)]);
    else if (grip->kind == PME_GRIP_BAND_POINT || grip->kind == PME_GRIP_BAND_LINE)
        move_band(grip, &rules->band, by);
    else if (grip->kind != PME_GRIP_NONE && grip->kind != PME_GRIP_CURSOR)
        move_window(grip, &rules->window[grip->owner], frame, by);
}

void pme_grip_cycle_side(const PmeGrip *grip, PmeRules *rules) {
    PmeWindow *window = &rules->window[grip->owner];
    const guint roles = pme_window_threshold_axis(window) != PME_AXES ? PME_SIDE_ENTRY : PME_SIDE_ENTRY | PME_SIDE_EXIT;
    window->side[grip->part] = (window->side[grip->part] & ~roles) | ((window->side[grip->part] + 1) & roles);
}

PmeWindow pme_window_drawn(const PmeBox *box, const PmeCurve *curve) {
    PmeWindow window = pme_window_rectangle(box->min[PME_X], box->max[PME_X], box->min[PME_Y], box->max[PME_Y]);
    if (curve == NULL || !pme_window_allow_curve(&window, curve))
        pme_window_use_preset(&window, PME_PRESET_PROGRESS);
    return window;
}
