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
#define NOTHING ((Floats){INFINITY, INFINITY, INFINITY, INFINITY})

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
#ifdef __SSE__
    return __builtin_ia32_minps(a, b);
#else
    Mask smaller = a < b;
    return (Floats)((smaller & (Mask)a) | (~smaller & (Mask)b));
#endif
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

static inline void store(const float *box, Floats sides) {
    memcpy((float *)box, &sides, sizeof sides);
}

/* The least of each of four vectors. */
static inline Floats least_of_each(Floats a, Floats b, Floats c, Floats d) {
    Floats ab = least(__builtin_shufflevector(a, b, 0, 4, 1, 5), __builtin_shufflevector(a, b, 2, 6, 3, 7));
    Floats cd = least(__builtin_shufflevector(c, d, 0, 4, 1, 5), __builtin_shufflevector(c, d, 2, 6, 3, 7));
    return least(__builtin_shufflevector(ab, cd, 0, 1, 4, 5), __builtin_shufflevector(ab, cd, 2, 3, 6, 7));
}

static inline Floats box_around(const float *x, const float *y, guint count) {
    Floats side[4] = {NOTHING, NOTHING, NOTHING, NOTHING};
    guint i = 0;
    for (; i + 4 <= count; i += 4) {
        side[0] = least(side[0], load(x + i));
        side[1] = least(side[1], load(y + i));
        side[2] = least(side[2], -load(x + i));
        side[3] = least(side[3], -load(y + i));
    }
    Floats box = least_of_each(side[0], side[1], side[2], side[3]);
    for (; i < count; i++)
        box = least(box, (Floats){x[i], y[i], -x[i], -y[i]});
    return box;
}

void pme_curve_add_blocks(PmeCurve *curve) {
    Floats whole = NOTHING;
    curve->boxes =
        g_renew(float, curve->boxes, 4 * (1 + groups_of(curve) + (curve->length + PME_BLOCK - 1) / PME_BLOCK));
    for (guint first = 0; first < curve->length; first += GROUP) {
        Floats group = NOTHING;
        for (guint start = first; start < MIN(first + GROUP, curve->length); start += PME_BLOCK) {
            Floats box = box_around(curve->x + start, curve->y + start, MIN(PME_BLOCK, curve->length - start));
            store(block_box(curve, start), box);
            group = least(group, box);
        }
        store(group_box(curve, first), group);
        whole = least(whole, group);
    }
    store(curve->boxes, whole);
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

void pme_probe_expect(const PmeCurve *curve, guint point) {
    if (point >= curve->length)
        return;
    __builtin_prefetch(block_box(curve, point / GROUP * GROUP));
    __builtin_prefetch(block_box(curve, point));
    for (guint near = point / PME_BLOCK * PME_BLOCK, end = 0; end < 2; end++, near = point) {
        __builtin_prefetch(curve->x + near);
        __builtin_prefetch(curve->y + near);
    }
}
