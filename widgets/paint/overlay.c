#include "widgets/paint/overlay.h"

#include "engine/parallel.h"
#include "engine/vectors.h"

#include <math.h>

#define GRAIN 64
#define SHADES 256

enum {
    LAYER_OK,
    LAYER_NOK,
    LAYERS
};

/* A run of pixels in a column is +1 at its top and -1 below its bottom. Summing down the columns gives the hits. */
struct PmeOverlay {
    int width;
    int height;
    PmeBox view;
    guint curves;
    gint32 **steps; /* for each worker and layer; made when first needed */
};

typedef struct {
    PmeOverlay *overlay;
    const PmeWhatIfItem *items;
} Adding;

PmeOverlay *pme_overlay_new(int width, int height, const PmeBox *view) {
    return g_memdup2(&(PmeOverlay){MAX(width, 1), MAX(height, 1), *view, 0,
                                   g_new0(gint32 *, (gsize)pme_parallel_workers() * LAYERS)},
                     sizeof(PmeOverlay));
}

void pme_overlay_free(PmeOverlay *overlay) {
    for (guint i = 0; i < pme_parallel_workers() * LAYERS; i++)
        g_free(overlay->steps[i]);
    g_free(overlay->steps);
    g_free(overlay);
}

typedef struct {
    gint32 *steps;
    gsize width;
    float height;
} Target;

static inline void mark(const Target *target, int column, float top, float bottom, gboolean clipped) {
    if (clipped && ((guint)column >= target->width || bottom < 0 || top >= target->height))
        return;
    gsize first = (gsize)(int)(clipped ? MAX(top, 0) : top);
    gsize last = (gsize)(int)(clipped ? MIN(bottom, target->height - 1) : bottom);
    target->steps[first * target->width + (gsize)column]++;
    target->steps[(last + 1) * target->width + (gsize)column]--;
}

/* Inlined twice, so that the common case, a curve wholly in view, carries no tests. */
static inline __attribute__((always_inline)) void trace(const Target *target, const PmeCurve *curve, const PmeBox *view,
                                                        gboolean clipped) {
    const float origin[] = {(float)view->min[PME_X], (float)view->max[PME_Y]};
    const float scale[] = {(float)((double)target->width / pme_box_span(view, PME_X)),
                           (float)(-target->height / pme_box_span(view, PME_Y))};
    const float last_column = (float)target->width;
    float x = (curve->x[0] - origin[PME_X]) * scale[PME_X];
    float y = (curve->y[0] - origin[PME_Y]) * scale[PME_Y];
    int column = clipped ? (int)floorf(CLAMP(x, -1, last_column)) : (int)x;
    float top = y;
    float bottom = y;
    for (guint i = 1; i < curve->length; i++) {
        float next_x = (curve->x[i] - origin[PME_X]) * scale[PME_X];
        float next_y = (curve->y[i] - origin[PME_Y]) * scale[PME_Y];
        int next_column = clipped ? (int)floorf(CLAMP(next_x, -1, last_column)) : (int)next_x;
        int step = next_column > column ? 1 : -1;
        float slope = (next_y - y) / (next_x - x);
        for (; column != next_column; column += step) {
            float border = y + slope * ((float)(column + (step > 0)) - x);
            if (clipped && !isfinite(border))
                border = y;
            mark(target, column, MIN(top, border), MAX(bottom, border), clipped);
            top = bottom = border;
        }
        x = next_x;
        y = next_y;
        top = MIN(top, y);
        bottom = MAX(bottom, y);
    }
    mark(target, column, top, bottom, clipped);
}

/* With two pixels to spare, and a view that floats can resolve, rounding cannot carry a point outside. */
static gboolean lies_in_view(const PmeOverlay *overlay, const PmeCurve *curve) {
    PmeBox box = pme_box_empty();
    pme_box_add_curve(&box, curve);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        double spare = 2 * pme_box_span(&overlay->view, axis) / (axis == PME_X ? overlay->width : overlay->height);
        double size = MAX(fabs(overlay->view.min[axis]), fabs(overlay->view.max[axis]));
        if (box.min[axis] < overlay->view.min[axis] + spare || box.max[axis] > overlay->view.max[axis] - spare ||
            spare < 1e-6 * size || size > 1e18 || size < 1e-18)
            return FALSE;
    }
    return TRUE;
}

static gboolean is_drawable(const PmeOverlay *overlay, const PmeCurve *curve) {
    PmeBox box = overlay->view;
    pme_box_add_curve(&box, curve);
    return curve->length > 0 && pme_box_span(&box, PME_X) < 1e12 * pme_box_span(&overlay->view, PME_X) &&
           pme_box_span(&box, PME_Y) < 1e12 * pme_box_span(&overlay->view, PME_Y) &&
           MAX(pme_box_span(&box, PME_X), pme_box_span(&box, PME_Y)) < 1e30 &&
           MIN(pme_box_span(&overlay->view, PME_X), pme_box_span(&overlay->view, PME_Y)) > 1e-30;
}

PME_WIDE_VECTORS static void add_items(guint from, guint to, guint worker, gpointer data) {
    const Adding *adding = data;
    PmeOverlay *overlay = adding->overlay;
    for (guint i = from; i < to; i++) {
        const PmeCurve *curve = adding->items[i].curve;
        gint32 **steps =
            &overlay->steps[worker * LAYERS + (adding->items[i].stored == PME_VERDICT_NOK ? LAYER_NOK : LAYER_OK)];
        if (*steps == NULL)
            *steps = g_new0(gint32, (gsize)overlay->width * ((gsize)overlay->height + 1));
        const Target target = {*steps, (gsize)overlay->width, (float)overlay->height};
        if (curve->length > 0 && lies_in_view(overlay, curve))
            trace(&target, curve, &overlay->view, FALSE);
        else if (is_drawable(overlay, curve))
            trace(&target, curve, &overlay->view, TRUE);
    }
}

void pme_overlay_add(PmeOverlay *overlay, const PmeWhatIfItem *items, guint count) {
    overlay->curves += count;
    pme_parallel_for(count, GRAIN, add_items, &(Adding){overlay, items});
}

static guint32 premultiplied(PmeColour colour, double alpha) {
    return (guint32)(alpha * 255) << 24 | (guint32)(colour.red * alpha * 255) << 16 |
           (guint32)(colour.green * alpha * 255) << 8 | (guint32)(colour.blue * alpha * 255);
}

/* Hits count one by one up to 32, then in steps of about 6 percent. */
static inline guint shade_of(guint32 hits) {
    guint shift = (guint)MAX(27 - __builtin_clz(hits), 0);
    return MIN(shift * 16 + (hits >> shift), SHADES - 1);
}

static void mix_shades(guint32 *shades, PmeColour colour, PmeColour peak, guint curves, gboolean density) {
    for (guint hits = 1; hits <= 1U << 20; hits += MAX(hits / 32, 1)) {
        double share = density ? MIN(log(hits) / log(MAX(curves / 4, 2)), 1) : 0;
        double alpha = density ? 0.3 + 0.7 * share : 1 - 0.55 * pow(0.8, hits - 1);
        double blend = share * share * 0.8;
        shades[shade_of(hits)] = premultiplied((PmeColour){colour.red + (peak.red - colour.red) * blend,
                                                           colour.green + (peak.green - colour.green) * blend,
                                                           colour.blue + (peak.blue - colour.blue) * blend},
                                               alpha);
    }
}

static inline guint32 over(guint32 top, guint32 below) {
    guint32 rest = 255 - (top >> 24);
    return top + (((below & 0xFF00FF) * rest >> 8) & 0xFF00FF) + (((below >> 8 & 0xFF00FF) * rest) & 0xFF00FF00);
}

typedef struct {
    const PmeOverlay *overlay;
    guint32 shades[LAYERS][SHADES];
    guint8 *pixels;
    gsize stride;
} Shading;

/* Goes down a strip of columns. */
PME_WIDE_VECTORS static void shade_columns(guint from, guint to, guint worker, gpointer data) {
    const Shading *shading = data;
    const PmeOverlay *overlay = shading->overlay;
    gsize width = to - from;
    g_autofree gint32 *hits = g_new0(gint32, LAYERS * width);
    for (gsize row = 0; row < (gsize)overlay->height; row++) {
        for (guint buffer = 0; buffer < pme_parallel_workers() * LAYERS; buffer++) {
            gint32 *restrict sums = hits + buffer % LAYERS * width;
            const gint32 *restrict steps = overlay->steps[buffer];
            for (gsize column = 0; steps != NULL && column < width; column++)
                sums[column] += steps[row * (gsize)overlay->width + from + column];
        }
        guint32 *pixels = (guint32 *)(shading->pixels + row * shading->stride) + from;
        for (gsize column = 0; column < width; column++) {
            if (hits[column] > 0)
                pixels[column] = shading->shades[LAYER_OK][shade_of((guint32)hits[column])];
            if (hits[width + column] > 0)
                pixels[column] =
                    over(shading->shades[LAYER_NOK][shade_of((guint32)hits[width + column])], pixels[column]);
        }
    }
}

cairo_surface_t *pme_overlay_picture(const PmeOverlay *overlay, const PmePalette *palette, gboolean density) {
    cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, overlay->width, overlay->height);
    Shading shading = {
        overlay, {{0}}, cairo_image_surface_get_data(picture), (gsize)cairo_image_surface_get_stride(picture)};
    mix_shades(shading.shades[LAYER_OK], palette->curve, palette->ink, overlay->curves, density);
    mix_shades(shading.shades[LAYER_NOK], palette->nok, palette->nok, overlay->curves, density);
    if (cairo_surface_status(picture) == CAIRO_STATUS_SUCCESS)
        pme_parallel_for((guint)overlay->width, (guint)overlay->width / pme_parallel_workers() + 1, shade_columns,
                         &shading);
    cairo_surface_mark_dirty(picture);
    return picture;
}

/* In units of the reach. */
static double distance_to_segment(const PmeCurve *curve, guint end, PmePoint point, PmePoint reach) {
    double x = (curve->x[end - 1] - point.x) / reach.x;
    double y = (curve->y[end - 1] - point.y) / reach.y;
    double dx = (curve->x[end] - point.x) / reach.x - x;
    double dy = (curve->y[end] - point.y) / reach.y - y;
    if (MIN(x, x + dx) > 1 || MAX(x, x + dx) < -1 || MIN(y, y + dy) > 1 || MAX(y, y + dy) < -1)
        return INFINITY;
    double share = dx * dx + dy * dy > 0 ? CLAMP(-(x * dx + y * dy) / (dx * dx + dy * dy), 0, 1) : 0;
    return hypot(x + share * dx, y + share * dy);
}

int pme_overlay_pick(const PmeWhatIfItem *items, guint count, PmePoint point, PmePoint reach) {
    int nearest = -1;
    double least = 1;
    for (guint i = 0; i < count; i++) {
        for (guint end = 1; end < items[i].curve->length; end++) {
            const float *x = items[i].curve->x + end;
            if ((x[0] < point.x - reach.x && x[-1] < point.x - reach.x) ||
                (x[0] > point.x + reach.x && x[-1] > point.x + reach.x))
                continue;
            double distance = distance_to_segment(items[i].curve, end, point, reach);
            nearest = distance < least ? (int)i : nearest;
            least = MIN(least, distance);
        }
    }
    return nearest;
}
