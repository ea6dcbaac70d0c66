#pragma once

#include "engine/params.h"

#define PME_DEVICE_POINTS 4000
#define PME_MAX_EVENTS 16
#define PME_SWITCH_INPUTS 5

typedef struct {
    float x;
    float y;
} PmePoint;

typedef struct {
    double min[PME_AXES];
    double max[PME_AXES];
} PmeBox;

/* A change of an input's level, on the first point with the new level. */
typedef struct {
    guint32 point;
    guint8 input; /* 1 to 5 */
    guint8 on;
} PmeEvent;

/* Reference-counted. Once shared, a curve is not changed any more. */
typedef struct {
    guint length;
    guint capacity;
    float *x;
    float *y;
    float *t; /* NULL in a curve that was loaded without times */
    gboolean has_time;
    const char *name[PME_AXES]; /* interned, or NULL */
    const char *unit[PME_AXES];
    float *boxes;   /* see blocks.h; or NULL */
    GArray *events; /* of PmeEvent, by point */
} PmeCurve;

PmeCurve *pme_curve_new(void);
PmeCurve *pme_curve_copy(const PmeCurve *curve);
PmeCurve *pme_curve_ref(PmeCurve *curve);
void pme_curve_unref(PmeCurve *curve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeCurve, pme_curve_unref)

void pme_curve_append(PmeCurve *curve, float x, float y, float t);
/* Notes, on the last point, each input that differs between two masks of levels. */
void pme_curve_note_levels(PmeCurve *curve, guint before, guint after);
/* Empty text counts as none. */
void pme_curve_name_axis(PmeCurve *curve, PmeAxis axis, const char *name, const char *unit);
/* Names and units as a device with these settings has them. */
void pme_curve_name_axes(PmeCurve *curve, const PmeParams *params);

/* The curve in these units. Where either side names no unit, the numbers stay. */
PmeCurve *pme_curve_convert(PmeCurve *curve, const char *const unit[PME_AXES], GError **error);

static inline const float *pme_curve_values(const PmeCurve *curve, PmeAxis axis) {
    return axis == PME_X ? curve->x : curve->y;
}
static inline PmePoint pme_curve_point(const PmeCurve *curve, guint index) {
    return (PmePoint){curve->x[index], curve->y[index]};
}
static inline float pme_point_on(PmePoint point, PmeAxis axis) {
    return axis == PME_X ? point.x : point.y;
}

/* An empty box has min above max. */
PmeBox pme_box_empty(void);
void pme_box_add(PmeBox *box, double x, double y);
void pme_box_add_box(PmeBox *box, const PmeBox *other);
gboolean pme_box_equal(const PmeBox *a, const PmeBox *b);
void pme_box_add_curve(PmeBox *box, const PmeCurve *curve);
static inline double pme_box_span(const PmeBox *box, PmeAxis axis) {
    return box->max[axis] - box->min[axis];
}
