#include "engine/blocks.h"

#include <math.h>
#include <string.h>

/* The compiler maps these to the processor's vectors. Every target has four lanes. */
typedef float Floats __attribute__((vector_size(16)));
typedef gint32 Mask __attribute__((vector_size(16)));

/* A box is {x min, y min, -x max, -y max}, so that one comparison tests all four sides.
 * The first is around the whole curve, the next ones each around BLOCKS_A_GROUP blocks, then come the blocks'. */
#define BLOCKS_A_GROUP 8
#define GROUP (PME_BLOCK * BLOCKS_A_GROUP)

static inline Floats load(const float *values) {
    Floats vector;
    memcpy(&vector, values, sizeof vector);
    return vector;
}

static inline gboolean all(Mask mask) {
    guint64 halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] & halves[1]) == G_MAXUINT64;
}

static inline Floats least(Floats a, Floats b) {
    Mask smaller = a < b;
    return (Floats)((smaller & (Mask)a) | (~smaller & (Mask)b));
}

static inline gsize groups_of(const PmeCurve *curve) {
    return (curve->length + GROUP - 1) / GROUP;
}

static inline const float *group_box(const PmeCurve *curve, guint point) {
    return curve->boxes + 4 * (1 + (gsize)(point / GROUP));
}

static inline const float *block_box(const PmeCurve *curve, guint point) {
    return curve->boxes + 4 * (1 + groups_of(curve) + point / PME_BLOCK);
}

static void widen(const float *box, Floats other) {
    Floats wider = least(load(box), other);
    memcpy((float *)box, &wider, sizeof wider);
}

void pme_curve_add_blocks(PmeCurve *curve) {
    gsize floats = 4 * (1 + groups_of(curve) + (curve->length + PME_BLOCK - 1) / PME_BLOCK);
    curve->boxes = g_renew(float, curve->boxes, floats);
    for (gsize i = 0; i < floats; i++)
        curve->boxes[i] = INFINITY;
    for (guint start = 0; start < curve->length; start += PME_BLOCK) {
        Floats box = load(block_box(curve, start));
        for (guint i = start; i < MIN(start + PME_BLOCK, curve->length); i++)
            box = least(box, (Floats){curve->x[i], curve->y[i], -curve->x[i], -curve->y[i]});
        widen(block_box(curve, start), box);
        widen(group_box(curve, start), box);
        widen(curve->boxes, box);
    }
}

/* Only an edge that is upright or level bounds the window exactly, whatever shape the rest has. */
PmeProbe pme_probe_for(const PmeWindow *window) {
    PmeProbe probe = {window, {-INFINITY, -INFINITY}, {INFINITY, INFINITY}, TRUE};
    for (PmeSide side = 0; side < PME_SIDES; side++) {
        PmeAxis axis = side <= PME_RIGHT ? PME_X : PME_Y;
        PmePoint from = window->corner[pme_side_corners(side)[0]];
        PmePoint to = window->corner[pme_side_corners(side)[1]];
        gboolean straight =
            pme_point_on(from, axis) == pme_point_on(to, axis) && pme_point_on(from, !axis) < pme_point_on(to, !axis);
        if (straight)
            (side % 2 == 0 ? probe.low : probe.high)[axis] = pme_point_on(from, axis);
        probe.rectangle = probe.rectangle && straight;
    }
    return probe;
}

static inline gboolean holds_point(const PmeProbe *probe, float x, float y) {
    gboolean within =
        (x >= probe->low[PME_X]) & (x <= probe->high[PME_X]) & (y >= probe->low[PME_Y]) & (y <= probe->high[PME_Y]);
    return within && (probe->rectangle || pme_window_locate(probe->window, x, y) == PME_INSIDE);
}

/* Which side of an edge a point is on changes monotonically with x and with y, also after rounding, so a box's corners
 * decide. */
static inline gboolean holds_box(const PmeProbe *probe, Floats inner, const float *box) {
    if (!all(load(box) >= inner))
        return FALSE;
    return probe->rectangle || (holds_point(probe, box[0], box[1]) && holds_point(probe, -box[2], box[1]) &&
                                holds_point(probe, box[0], -box[3]) && holds_point(probe, -box[2], -box[3]));
}

guint pme_probe_first_inside(const PmeProbe *probe, const PmeCurve *curve, guint from, guint to) {
    Floats outer = {probe->high[PME_X], probe->high[PME_Y], -probe->low[PME_X], -probe->low[PME_Y]};
    while (from < to) {
        guint group_end = MIN((from / GROUP + 1) * GROUP, to);
        if (!all(load(group_box(curve, from)) <= outer))
            from = group_end;
        while (from < group_end) {
            guint end = MIN((from / PME_BLOCK + 1) * PME_BLOCK, to);
            if (!all(load(block_box(curve, from)) <= outer))
                from = end;
            for (; from < end; from++)
                if (holds_point(probe, curve->x[from], curve->y[from]))
                    return from;
        }
    }
    return to;
}

guint pme_probe_first_outside(const PmeProbe *probe, const PmeCurve *curve, guint from, guint to) {
    Floats inner = {probe->low[PME_X], probe->low[PME_Y], -probe->high[PME_X], -probe->high[PME_Y]};
    if (from == 0 && holds_box(probe, inner, curve->boxes))
        return to;
    while (from < to) {
        guint end = MIN((from / PME_BLOCK + 1) * PME_BLOCK, to);
        if (holds_box(probe, inner, block_box(curve, from)))
            from = end;
        for (; from < end; from++)
            if (!holds_point(probe, curve->x[from], curve->y[from]))
                return from;
    }
    return to;
}
