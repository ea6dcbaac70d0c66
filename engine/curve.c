#include "engine/curve.h"

#include "engine/number.h"
#include "engine/unit.h"

#include <math.h>

PmeCurve *pme_curve_new(void) {
    PmeCurve *curve = g_atomic_rc_box_new0(PmeCurve);
    curve->events = g_array_new(FALSE, FALSE, sizeof(PmeEvent));
    curve->has_time = TRUE;
    return curve;
}

PmeCurve *pme_curve_copy(const PmeCurve *curve) {
    PmeCurve *copy = (g_atomic_rc_box_dup)(sizeof *curve, curve);
    copy->capacity = curve->length;
    copy->x = g_memdup2(curve->x, curve->length * sizeof(float));
    copy->y = g_memdup2(curve->y, curve->length * sizeof(float));
    copy->t = curve->t != NULL ? g_memdup2(curve->t, curve->length * sizeof(float)) : g_new0(float, curve->length);
    copy->boxes = NULL;
    copy->events = g_array_copy(curve->events);
    return copy;
}

PmeCurve *pme_curve_ref(PmeCurve *curve) {
    return g_atomic_rc_box_acquire(curve);
}

static void clear_curve(gpointer data) {
    PmeCurve *curve = data;
    g_free(curve->x);
    g_free(curve->y);
    g_free(curve->t);
    g_free(curve->boxes);
    g_array_unref(curve->events);
}

void pme_curve_unref(PmeCurve *curve) {
    g_atomic_rc_box_release_full(curve, clear_curve);
}

void pme_curve_append(PmeCurve *curve, float x, float y, float t) {
    if (curve->length == curve->capacity) {
        curve->capacity = MAX(256, 2 * curve->capacity);
        curve->x = g_renew(float, curve->x, curve->capacity);
        curve->y = g_renew(float, curve->y, curve->capacity);
        curve->t = g_renew(float, curve->t, curve->capacity);
    }
    curve->x[curve->length] = x;
    curve->y[curve->length] = y;
    curve->t[curve->length++] = t;
}

void pme_curve_note_levels(PmeCurve *curve, guint before, guint after) {
    for (guint8 input = 1; input <= PME_SWITCH_INPUTS; input++) {
        PmeEvent event = {curve->length - 1, input, after >> (input - 1) & 1};
        if ((before ^ after) >> (input - 1) & 1)
            g_array_append_val(curve->events, event);
    }
}

void pme_curve_name_axis(PmeCurve *curve, PmeAxis axis, const char *name, const char *unit) {
    curve->name[axis] = name != NULL && *name != '\0' ? g_intern_string(name) : NULL;
    curve->unit[axis] = unit != NULL && *unit != '\0' ? g_intern_string(unit) : NULL;
}

void pme_curve_name_axes(PmeCurve *curve, const PmeParams *params) {
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        pme_curve_name_axis(curve, axis, pme_params_text(params, "%s.name", pme_axis_name(axis)),
                            pme_params_axis_unit(params, axis));
}

PmeCurve *pme_curve_convert(PmeCurve *curve, const char *const unit[PME_AXES], GError **error) {
    g_autoptr(PmeCurve) converted = NULL;
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        double factor = 1;
        if (unit[axis] == NULL || curve->unit[axis] == NULL || g_str_equal(unit[axis], curve->unit[axis]))
            continue;
        if (!pme_unit_factor(curve->unit[axis], unit[axis], &factor)) {
            pme_set_error(error, INVALID, _("The curve's %s is in %s, which does not convert to %s."),
                          pme_axis_name(axis), curve->unit[axis], unit[axis]);
            return NULL;
        }
        if (converted == NULL)
            converted = pme_curve_copy(curve);
        converted->unit[axis] = g_intern_string(unit[axis]);
        float *values = axis == PME_X ? converted->x : converted->y;
        /* By way of the decimal, so that 4123.4 N lies exactly on an edge at 4.1234 kN. */
        for (guint i = 0; i < curve->length; i++)
            values[i] = (float)(pme_float_decimal(values[i]) * factor);
    }
    return converted != NULL ? g_steal_pointer(&converted) : pme_curve_ref(curve);
}

PmeBox pme_box_empty(void) {
    return (PmeBox){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}

void pme_box_add(PmeBox *box, double x, double y) {
    box->min[PME_X] = MIN(box->min[PME_X], x);
    box->max[PME_X] = MAX(box->max[PME_X], x);
    box->min[PME_Y] = MIN(box->min[PME_Y], y);
    box->max[PME_Y] = MAX(box->max[PME_Y], y);
}

void pme_box_add_box(PmeBox *box, const PmeBox *other) {
    if (other->min[PME_X] > other->max[PME_X])
        return;
    pme_box_add(box, other->min[PME_X], other->min[PME_Y]);
    pme_box_add(box, other->max[PME_X], other->max[PME_Y]);
}

gboolean pme_box_equal(const PmeBox *a, const PmeBox *b) {
    return a->min[PME_X] == b->min[PME_X] && a->max[PME_X] == b->max[PME_X] && a->min[PME_Y] == b->min[PME_Y] &&
           a->max[PME_Y] == b->max[PME_Y];
}

void pme_box_add_curve(PmeBox *box, const PmeCurve *curve) {
    if (curve->boxes != NULL && curve->length > 0) {
        pme_box_add(box, curve->boxes[0], curve->boxes[1]);
        pme_box_add(box, -curve->boxes[2], -curve->boxes[3]);
    }
    for (guint i = 0; curve->boxes == NULL && i < curve->length; i++)
        pme_box_add(box, curve->x[i], curve->y[i]);
}
