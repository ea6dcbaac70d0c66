#include "engine/assess.h"

#include "engine/blocks.h"

#include <math.h>

#define CLASSES 5

/* What one window is judged on. */
typedef struct {
    const PmeWindow *window;
    const PmeCurve *curve;
    guint from;
    guint to;
    PmeWindowResult *result;
} Task;

static PmeSide locate(const Task *task, guint index) {
    return pme_window_locate(task->window, task->curve->x[index], task->curve->y[index]);
}

static void fail(const Task *task, guint detail, int offence) {
    task->result->detail |= detail;
    if (task->result->offence < 0)
        task->result->offence = offence;
}

static void set_extremes(PmeWindowResult *result, PmePoint x_min, PmePoint x_max, PmePoint y_min, PmePoint y_max) {
    result->value[PME_X_MIN] = x_min.x;
    result->value[PME_Y_AT_X_MIN] = x_min.y;
    result->value[PME_X_MAX] = x_max.x;
    result->value[PME_Y_AT_X_MAX] = x_max.y;
    result->value[PME_Y_MIN] = y_min.y;
    result->value[PME_X_AT_Y_MIN] = y_min.x;
    result->value[PME_Y_MAX] = y_max.y;
    result->value[PME_X_AT_Y_MAX] = y_max.x;
}

/* Assumed: only the first pass counts, so that a return stroke is not looked at. */
static void find_pass(const Task *task) {
    PmeWindowResult *result = task->result;
    guint first = task->from;
    if (task->curve->boxes != NULL) {
        PmeProbe probe = pme_probe_for(task->window);
        first = pme_probe_first_inside(&probe, task->curve, first, task->to);
    }
    while (first < task->to && locate(task, first) != PME_INSIDE)
        first++;
    if (first >= task->to)
        return;

    PmePoint x_min = pme_curve_point(task->curve, first);
    PmePoint x_max = x_min;
    PmePoint y_min = x_min;
    PmePoint y_max = x_min;
    double x_sum = 0;
    double y_sum = 0;
    guint next = first;
    for (; next < task->to && locate(task, next) == PME_INSIDE; next++) {
        PmePoint point = pme_curve_point(task->curve, next);
        x_min = point.x < x_min.x ? point : x_min;
        x_max = point.x > x_max.x ? point : x_max;
        y_min = point.y < y_min.y ? point : y_min;
        y_max = point.y > y_max.y ? point : y_max;
        x_sum += point.x;
        y_sum += point.y;
    }
    result->first = (int)first;
    result->last = (int)next - 1;
    result->status = next == task->to ? PME_STATUS_INSIDE : PME_STATUS_LEFT;
    result->value[PME_X_MEAN] = (float)(x_sum / (next - first));
    result->value[PME_Y_MEAN] = (float)(y_sum / (next - first));
    set_extremes(result, x_min, x_max, y_min, y_max);
}

guint pme_assess_sides(const PmeWindow *window, const PmeCurve *curve, guint from, guint first, guint next, guint to,
                       int *offence) {
    gboolean wants_exit = pme_window_has_side(window, PME_SIDE_EXIT);
    guint entry = 0;
    guint exit = 0;
    *offence = -1;
    if (first >= next)
        return PME_DETAIL_ENTRY | (wants_exit ? PME_DETAIL_EXIT : 0);
    if (first > from) {
        PmeSide side = pme_window_locate(window, curve->x[first - 1], curve->y[first - 1]);
        guint reversed = window->side[side] & PME_SIDE_EXIT ? PME_DETAIL_EXIT_BEFORE_ENTRY : 0;
        if (!(window->side[side] & PME_SIDE_ENTRY))
            entry = PME_DETAIL_ENTRY | PME_DETAIL_LEFT << side | reversed;
    } else if (pme_window_has_side(window, PME_SIDE_ENTRY)) {
        entry = PME_DETAIL_ENTRY;
    }
    if (next < to) {
        PmeSide side = pme_window_locate(window, curve->x[next], curve->y[next]);
        if (!(window->side[side] & PME_SIDE_EXIT))
            exit = PME_DETAIL_EXIT | PME_DETAIL_LEFT << side;
    } else if (wants_exit) {
        exit = PME_DETAIL_EXIT;
    }
    if (entry != 0 || exit != 0)
        *offence = (int)(entry != 0 ? MAX(first, from + 1) - 1 : MIN(next, to - 1));
    return entry | exit;
}

static void check_sides(const Task *task) {
    const PmeWindowResult *result = task->result;
    int offence = -1;
    guint detail = pme_assess_sides(task->window, task->curve, task->from, (guint)MAX(result->first, 0),
                                    (guint)(result->last + 1), task->to, &offence);
    fail(task, detail, offence);
}

static PmeSide low_side(PmeAxis axis) {
    return axis == PME_X ? PME_LEFT : PME_BOTTOM;
}

static PmeSide locate_on_axis(const PmeBox *box, PmeAxis axis, float value) {
    return value < box->min[axis] ? low_side(axis) : value > box->max[axis] ? low_side(axis) + 1 : PME_INSIDE;
}

/* Assumed: the mean is over the first unbroken run within the window's extent on the other axis. */
static void check_mean(const Task *task, PmeAxis axis) {
    PmeBox box = pme_window_box(task->window);
    const float *along = pme_curve_values(task->curve, !axis);
    const float *values = pme_curve_values(task->curve, axis);
    guint first = task->from;
    while (first < task->to && locate_on_axis(&box, !axis, along[first]) != PME_INSIDE)
        first++;
    double sum = 0;
    guint next = first;
    for (; next < task->to && locate_on_axis(&box, !axis, along[next]) == PME_INSIDE; next++)
        sum += values[next];
    if (next == first) {
        fail(task, PME_DETAIL_ENTRY, -1);
        return;
    }
    float mean = (float)(sum / (next - first));
    task->result->value[axis == PME_X ? PME_X_MEAN : PME_Y_MEAN] = mean;
    PmeSide side = locate_on_axis(&box, axis, mean);
    if (side != PME_INSIDE)
        fail(task, PME_DETAIL_LEFT << side, (int)(first + next - 1) / 2);
}

/* Assumed: a threshold is the one place where judging interpolates. */
gboolean pme_threshold_crossed(const PmeWindow *window, const PmeCurve *curve, guint index, PmePoint *at,
                               PmeSide *missed) {
    PmeAxis axis = pme_window_threshold_axis(window);
    float line = pme_point_on(window->corner[0], axis);
    const float *across = pme_curve_values(curve, axis) + index;
    const float *along = pme_curve_values(curve, !axis) + index;
    gboolean upward = across[-1] < line && across[0] >= line && (window->side[low_side(axis)] & PME_SIDE_ENTRY);
    gboolean downward = across[-1] > line && across[0] <= line && (window->side[low_side(axis) + 1] & PME_SIDE_ENTRY);
    if (!upward && !downward)
        return FALSE;
    double share = ((double)line - across[-1]) / ((double)across[0] - across[-1]);
    float place = (float)(along[-1] + share * ((double)along[0] - along[-1]));
    PmeBox box = pme_window_box(window);
    *at = axis == PME_X ? (PmePoint){line, place} : (PmePoint){place, line};
    *missed = locate_on_axis(&box, !axis, place);
    return TRUE;
}

static void check_threshold(const Task *task) {
    PmeWindowResult *result = task->result;
    PmePoint at = {0, 0};
    PmeSide missed = PME_INSIDE;
    guint index = task->from + 1;
    while (index < task->to && !pme_threshold_crossed(task->window, task->curve, index, &at, &missed))
        index++;
    if (index >= task->to) {
        fail(task, PME_DETAIL_ENTRY, -1);
    } else if (missed != PME_INSIDE) {
        fail(task, PME_DETAIL_ENTRY | PME_DETAIL_LEFT << missed, (int)index);
    } else {
        /* An empty pass: a window that follows in sequence begins at the point beyond the line. */
        result->first = (int)index;
        result->last = (int)index - 1;
        result->status = PME_STATUS_LEFT;
        result->value[PME_X_MEAN] = at.x;
        result->value[PME_Y_MEAN] = at.y;
        set_extremes(result, at, at, at, at);
    }
}

static void check_switching(const Task *task) {
    const PmeWindow *window = task->window;
    GArray *events = task->curve->events;
    for (guint i = 0; i < MIN(events->len, PME_MAX_EVENTS); i++) {
        const PmeEvent *event = &g_array_index(events, PmeEvent, i);
        gboolean wanted = event->input == (window->switching & PME_SWITCHING_INPUT) &&
                          event->on == ((window->switching & PME_SWITCHING_ON) != 0);
        if (!wanted || event->point < task->from || event->point >= task->to ||
            locate(task, event->point) != PME_INSIDE)
            continue;
        if (++task->result->switchings == 2 && !window->allow_chatter)
            fail(task, PME_DETAIL_CHATTER, (int)event->point);
    }
    if (task->result->switchings == 0)
        fail(task, PME_DETAIL_NO_SWITCHING, -1);
}

/* Assumed: Fa and Fr are the two points of the pass with the largest fall between them. */
static int measure_haptic(const Task *task) {
    PmeWindowResult *result = task->result;
    const float *y = task->curve->y;
    int peak = result->first;
    int actuation = -1;
    int release = -1;
    double largest = 0;
    for (int i = result->first + 1; result->first >= 0 && i <= result->last; i++) {
        if (y[i] > y[peak])
            peak = i;
        if ((double)y[peak] - y[i] > largest) {
            largest = (double)y[peak] - y[i];
            actuation = peak;
            release = i;
        }
    }
    if (actuation < 0)
        return -1;
    float *value = result->haptic;
    result->sa = task->curve->x[actuation];
    result->sr = task->curve->x[release];
    value[PME_HAPTIC_FA] = y[actuation];
    value[PME_HAPTIC_FR] = y[release];
    value[PME_HAPTIC_FORCE_DIFFERENCE] = y[actuation] - y[release];
    value[PME_HAPTIC_TRAVEL_DIFFERENCE] = result->sr - result->sa;
    if (result->sr != result->sa)
        value[PME_HAPTIC_SLOPE] = (float)(largest / ((double)result->sr - result->sa));
    if (y[actuation] != 0)
        value[PME_HAPTIC_CLICK_RATIO] = (float)(100 * largest / y[actuation]);
    return actuation;
}

static void check_haptic(const Task *task) {
    PmeWindowResult *result = task->result;
    int actuation = measure_haptic(task);
    result->has_haptic = TRUE;
    for (PmeHaptic i = 0; i < PME_HAPTIC_VALUES; i++) {
        float value = result->haptic[i];
        /* Assumed: Fr has no limits but the window's own height. */
        gboolean within = i == PME_HAPTIC_FR
                              ? !isnan(value)
                              : value >= task->window->haptic_min[i] && value <= task->window->haptic_max[i];
        if ((task->window->haptic_checks >> (i + 1) & 1) && !within)
            result->haptic_error |= 1U << i;
    }
    if (result->haptic_error != 0)
        fail(task, 0, actuation);
}

/* Assumed: five equal classes over the window's extent; a border belongs to the upper one. */
static void classify(const Task *task) {
    PmeBox box = pme_window_box(task->window);
    for (PmeSide side = 0; side < PME_SIDES; side++) {
        PmeAxis axis = pme_window_value_axis(pme_side_value(side));
        float value = task->result->value[pme_side_value(side)];
        if (!(task->window->side[side] & PME_SIDE_CLASSES) || isnan(value))
            continue;
        guint8 class = 1;
        while (class < CLASSES && value >= (float)(box.min[axis] + pme_box_span(&box, axis) * class / CLASSES))
            class ++;
        task->result->classes[side] = class;
    }
}

void pme_assess(const PmeWindow *window, const PmeCurve *curve, guint from, guint to, PmeWindowResult *result) {
    const Task task = {window, curve, from, to, result};
    pme_window_result_init(result);
    result->judged = TRUE;
    if (pme_window_threshold_axis(window) != PME_AXES) {
        check_threshold(&task);
    } else {
        find_pass(&task);
        if ((window->mode & PME_MODE_HAPTIC) || (window->mode & (PME_MODE_CURVE | PME_MODE_SWITCH)) == PME_MODE_CURVE)
            check_sides(&task);
        if (window->mode & PME_MODE_MEAN_X)
            check_mean(&task, PME_X);
        if (window->mode & PME_MODE_MEAN_Y)
            check_mean(&task, PME_Y);
        if (window->mode & PME_MODE_SWITCH)
            check_switching(&task);
        if (window->mode & PME_MODE_HAPTIC)
            check_haptic(&task);
    }
    if (pme_window_has_side(window, PME_SIDE_CLASSES))
        classify(&task);
    if (result->detail == 0 && result->haptic_error == 0)
        result->detail = PME_DETAIL_OK;
}

gboolean pme_window_allow_curve(PmeWindow *window, const PmeCurve *curve) {
    PmeWindowResult result;
    const Task task = {window, curve, 0, curve->length, &result};
    pme_window_result_init(&result);
    if (pme_window_threshold_axis(window) == PME_AXES)
        find_pass(&task);
    if (result.first > 0)
        window->side[locate(&task, (guint)result.first - 1)] |= PME_SIDE_ENTRY;
    if (result.status == PME_STATUS_LEFT)
        window->side[locate(&task, (guint)result.last + 1)] |= PME_SIDE_EXIT;
    return result.first >= 0;
}
