/* Finds the limits on a fine grid, then the 32 points a boundary that follow them best from outside. */
#include "engine/number.h"
#include "engine/teach-private.h"

#include <math.h>

#define CELLS 256
#define KNOTS (PME_BAND_POINTS / 2)

typedef struct {
    float x[CELLS + 1];
    double limit[PME_BOUNDARIES][CELLS + 1]; /* signed so that larger is farther out */
} Grid;

static int side_of(PmeBoundary boundary) {
    return boundary == PME_UPPER ? 1 : -1;
}

static guint cell_of(const Grid *grid, double x) {
    double share = (x - grid->x[0]) / ((double)grid->x[CELLS] - grid->x[0]);
    guint cell = (guint)CLAMP(share * CELLS, 0, CELLS - 1);
    while (cell > 0 && x < grid->x[cell])
        cell--;
    while (cell < CELLS - 1 && x > grid->x[cell + 1])
        cell++;
    return cell;
}

/* The lines between points count too: the next part will have its points elsewhere. */
static void trace_curve(const Grid *grid, const PmeCurve *curve, int side, double *outermost, gsize stride) {
    for (guint cell = 0; cell < CELLS; cell++)
        outermost[cell * stride] = NAN;
    for (guint i = 1; i < curve->length; i++) {
        PmePoint a = pme_curve_point(curve, curve->x[i - 1] <= curve->x[i] ? i - 1 : i);
        PmePoint b = pme_curve_point(curve, curve->x[i - 1] <= curve->x[i] ? i : i - 1);
        if (b.x < grid->x[0] || a.x > grid->x[CELLS])
            continue;
        double slope = b.x > a.x ? ((double)b.y - a.y) / ((double)b.x - a.x) : 0;
        for (guint cell = cell_of(grid, a.x); cell <= cell_of(grid, b.x); cell++) {
            double enters = a.x >= grid->x[cell] ? a.y : a.y + slope * ((double)grid->x[cell] - a.x);
            double leaves = b.x <= grid->x[cell + 1] ? b.y : a.y + slope * ((double)grid->x[cell + 1] - a.x);
            outermost[cell * stride] = side * fmax(side * outermost[cell * stride], MAX(side * enters, side * leaves));
        }
    }
}

static double margin_at(const PmeTeaching *teaching, double x) {
    for (guint i = 0; i < teaching->ranges; i++)
        if (x >= teaching->range[i].from && x <= teaching->range[i].to)
            return teaching->range[i].margin;
    return teaching->margin;
}

static void find_limits(PmeLesson *lesson, Grid *grid, PmeBoundary boundary) {
    guint count = lesson->curves->len;
    int side = side_of(boundary);
    g_autofree double *values = g_new(double, (gsize)CELLS *count);
    for (guint i = 0; i < count; i++)
        trace_curve(grid, lesson->curves->pdata[i], side, values + i, count);
    double cell[CELLS];
    for (guint i = 0; i < CELLS; i++)
        cell[i] = side * pme_lesson_limit(lesson, values + (gsize)i * count, side, PME_Y,
                                          margin_at(lesson->teaching, (grid->x[i] + grid->x[i + 1]) / 2));
    /* Cells that no curve reaches, in the margins, continue their neighbours. */
    for (guint i = 1; i < CELLS; i++)
        cell[i] = isnan(cell[i]) ? cell[i - 1] : cell[i];
    for (guint i = CELLS - 1; i > 0; i--)
        cell[i - 1] = isnan(cell[i - 1]) ? cell[i] : cell[i - 1];
    for (guint i = 0; i <= CELLS; i++)
        grid->limit[boundary][i] = MAX(cell[i > 0 ? i - 1 : 0], cell[MIN(i, CELLS - 1)]);
}

/* How far the limit at a grid point stands out beyond the chord between two others. */
static double bulge(const Grid *grid, const double *limit, guint from, guint to, guint at) {
    double share = ((double)grid->x[at] - grid->x[from]) / ((double)grid->x[to] - grid->x[from]);
    return limit[at] - (limit[from] + share * (limit[to] - limit[from]));
}

static guint next_knot(const gboolean *is_knot, guint from) {
    do
        from++;
    while (!is_knot[from]);
    return from;
}

static void choose_knots(const Grid *grid, const double *limit, gboolean *is_knot) {
    is_knot[0] = is_knot[CELLS] = TRUE;
    for (guint knots = 2; knots < KNOTS; knots++) {
        double worst = 0;
        guint best = 0;
        for (guint from = 0; from < CELLS; from = next_knot(is_knot, from)) {
            guint to = next_knot(is_knot, from);
            for (guint at = from + 1; at < to; at++) {
                double miss = fabs(bulge(grid, limit, from, to, at));
                best = miss > worst ? at : best;
                worst = MAX(worst, miss);
            }
        }
        is_knot[best] = TRUE;
    }
}

static void fit_boundary(const PmeLesson *lesson, const Grid *grid, PmeBoundary boundary, PmeBand *band) {
    const double *limit = grid->limit[boundary];
    gboolean is_knot[CELLS + 1] = {FALSE};
    choose_knots(grid, limit, is_knot);
    double lift_before = 0;
    band->count[boundary] = 0;
    for (guint knot = 0; knot <= CELLS; knot++) {
        if (!is_knot[knot])
            continue;
        double lift = 0;
        guint to = knot < CELLS ? next_knot(is_knot, knot) : knot;
        for (guint at = knot + 1; at < to; at++)
            lift = MAX(lift, bulge(grid, limit, knot, to, at));
        double y = side_of(boundary) * (limit[knot] + MAX(lift, lift_before));
        band->point[boundary][band->count[boundary]++] =
            (PmePoint){grid->x[knot], pme_lesson_round(lesson, y, side_of(boundary), PME_Y)};
        lift_before = lift;
    }
}

static gboolean find_envelope_range(const PmeLesson *lesson, double *from, double *to, GError **error) {
    const PmeTeaching *teaching = lesson->teaching;
    double least = -INFINITY;
    double most = INFINITY;
    for (guint i = 0; i < lesson->curves->len; i++) {
        const PmeCurve *curve = lesson->curves->pdata[i];
        least = MAX(least, MIN(curve->x[0], curve->x[curve->length - 1]));
        most = MIN(most, MAX(curve->x[0], curve->x[curve->length - 1]));
    }
    if (most - least < pme_box_span(&lesson->box, PME_X) / 20)
        return pme_fail(
            error, INVALID,
            _("A curve must run from one side of an envelope to the other, but these share no such stretch: one ends "
              "about where it began, or before another begins. Teach windows or a band."));
    /* The next part may start a little later or end a little sooner. */
    double spare = (most - least) * CLAMP(teaching->margin / 200, 0.005, 0.2);
    *from = teaching->ranges > 0 ? INFINITY : pme_lesson_round(lesson, least + spare, 1, PME_X);
    *to = teaching->ranges > 0 ? -INFINITY : pme_lesson_round(lesson, most - spare, -1, PME_X);
    for (guint i = 0; i < teaching->ranges; i++) {
        *from = MIN(*from, teaching->range[i].from);
        *to = MAX(*to, teaching->range[i].to);
    }
    if (*from > least && *to < most)
        return TRUE;
    g_autofree char *first = pme_number_show(least, -1);
    g_autofree char *last = pme_number_show(most, -1);
    return pme_fail(
        error, INVALID,
        _("The tolerance ranges must lie strictly between x = %s and x = %s, which every curve runs through."), first,
        last);
}

gboolean pme_teach_band(PmeLesson *lesson, PmeRules *rules, GError **error) {
    double spare = pme_box_span(&lesson->box, PME_X) * lesson->teaching->margin / 200;
    double from = pme_lesson_round(lesson, lesson->box.min[PME_X] - spare, -1, PME_X);
    double to = pme_lesson_round(lesson, lesson->box.max[PME_X] + spare, 1, PME_X);
    if (rules->method == PME_METHOD_ENVELOPE && !find_envelope_range(lesson, &from, &to, error))
        return FALSE;

    Grid grid;
    for (guint i = 0; i <= CELLS; i++)
        grid.x[i] = (float)(from + (to - from) * i / CELLS);
    if (!pme_band_is_usable(&rules->band))
        rules->band = (PmeBand){.order = PME_BAND_HALVES};
    for (PmeBoundary boundary = 0; boundary < PME_BOUNDARIES; boundary++) {
        find_limits(lesson, &grid, boundary);
        fit_boundary(lesson, &grid, boundary, &rules->band);
    }
    return TRUE;
}
