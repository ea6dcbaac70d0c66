#include "engine/strays.h"

#include <math.h>

#define FEWEST_CURVES 5
#define STRETCHES 32
/* A curve strays by this many median deviations, which are six standard ones, and by this share of the usual height. */
#define DEVIATIONS 9
#define LEAST_SHARE 0.08

/* The highest and the lowest y of a curve in each stretch of x; NaN where it has no point. */
typedef struct {
    float y[2][STRETCHES];
} Outline;

static int by_value(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* Empties the array. NaN unless most of `total` have a value. */
static float take_median(GArray *values, guint total) {
    g_array_sort(values, by_value);
    float median = values->len > total / 2 ? g_array_index(values, float, values->len / 2) : NAN;
    g_array_set_size(values, 0);
    return median;
}

static void add_known(GArray *values, float value) {
    if (!isnan(value))
        g_array_append_val(values, value);
}

/* Medians, so that the strays themselves do not move it. */
static PmeBox usual_box(GPtrArray *curves, GArray *scratch) {
    g_autofree PmeBox *boxes = g_new(PmeBox, curves->len);
    PmeBox usual;
    for (guint i = 0; i < curves->len; i++) {
        boxes[i] = pme_box_empty();
        if (curves->pdata[i] != NULL)
            pme_box_add_curve(&boxes[i], curves->pdata[i]);
    }
    for (guint side = 0; side < 2 * PME_AXES; side++) {
        for (guint i = 0; i < curves->len; i++)
            add_known(scratch, (float)(side % 2 ? boxes[i].max : boxes[i].min)[side / 2]);
        (side % 2 ? usual.max : usual.min)[side / 2] = take_median(scratch, curves->len);
    }
    return usual;
}

static Outline outline_of(const PmeCurve *curve, const PmeBox *usual) {
    Outline outline;
    for (guint at = 0; at < STRETCHES; at++)
        outline.y[0][at] = outline.y[1][at] = NAN;
    for (guint i = 0; curve != NULL && i < curve->length; i++) {
        double place = (curve->x[i] - usual->min[PME_X]) / pme_box_span(usual, PME_X) * STRETCHES;
        guint at = (guint)fmin(fmax(place, 0), STRETCHES - 1);
        outline.y[0][at] = fmaxf(outline.y[0][at], curve->y[i]);
        outline.y[1][at] = fminf(outline.y[1][at], curve->y[i]);
    }
    return outline;
}

/* Marks the outlines that stray on one of their two edges. */
static void mark_edge(const Outline *outlines, guint count, guint edge, double least, GArray *scratch,
                      gboolean *strays) {
    float median[STRETCHES];
    float deviation[STRETCHES];
    for (guint at = 0; at < STRETCHES; at++) {
        for (guint i = 0; i < count; i++)
            add_known(scratch, outlines[i].y[edge][at]);
        median[at] = take_median(scratch, count);
        for (guint i = 0; i < count; i++)
            add_known(scratch, fabsf(outlines[i].y[edge][at] - median[at]));
        deviation[at] = take_median(scratch, count);
    }
    for (guint at = 0; at < STRETCHES; at++) {
        /* A steep rise comes a little earlier or later, so the stretches on both sides count too. */
        guint before = MAX(at, 1) - 1;
        guint after = MIN(at + 1, STRETCHES - 1);
        double room = fmax(DEVIATIONS * deviation[at], least);
        double top = fmaxf(median[at], fmaxf(median[before], median[after])) + room;
        double bottom = fminf(median[at], fminf(median[before], median[after])) - room;
        for (guint i = 0; i < count; i++)
            strays[i] = strays[i] || outlines[i].y[edge][at] > top || outlines[i].y[edge][at] < bottom;
    }
}

static void drop_curve(gpointer curve) {
    if (curve != NULL)
        pme_curve_unref(curve);
}

GArray *pme_find_strays(GPtrArray *curves) {
    GArray *places = g_array_new(FALSE, FALSE, sizeof(guint));
    if (curves->len < FEWEST_CURVES)
        return places;
    g_autoptr(GPtrArray) alike = g_ptr_array_new_with_free_func(drop_curve);
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(float));
    for (guint i = 0; i < curves->len; i++)
        g_ptr_array_add(alike, pme_curve_convert(curves->pdata[i], ((PmeCurve *)curves->pdata[0])->unit, NULL));
    PmeBox usual = usual_box(alike, scratch);
    g_autofree Outline *outlines = g_new(Outline, curves->len);
    g_autofree gboolean *strays = g_new0(gboolean, curves->len);
    for (guint i = 0; i < curves->len; i++)
        outlines[i] = outline_of(alike->pdata[i], &usual);
    for (guint edge = 0; edge < 2; edge++)
        mark_edge(outlines, curves->len, edge, LEAST_SHARE * pme_box_span(&usual, PME_Y), scratch, strays);
    for (guint i = 0; i < curves->len; i++)
        if (strays[i])
            g_array_append_val(places, i);
    return places;
}
