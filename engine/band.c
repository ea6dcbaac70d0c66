#include "engine/band.h"

#include <string.h>

#define HALF (PME_BAND_POINTS / 2)

static gboolean same_point(PmePoint a, PmePoint b) {
    return a.x == b.x && a.y == b.y;
}

/* Takes `count` points, `step` apart, as a boundary. Repeated points are the unused ones. */
static gboolean take_boundary(PmeBand *band, PmeBoundary boundary, const PmePoint *points, int first, int step,
                              int count) {
    PmePoint *taken = band->point[boundary];
    guint kept = 0;
    for (int i = 0; i < count; i++) {
        PmePoint point = points[first + i * step];
        if (kept > 0 && !(point.x >= taken[kept - 1].x))
            return FALSE;
        if (kept == 0 || !same_point(point, taken[kept - 1]))
            taken[kept++] = point;
    }
    band->count[boundary] = kept;
    return kept >= 2 && taken[kept - 1].x > taken[0].x;
}

static gboolean take_outline(PmeBand *band, const PmePoint *points) {
    int count = PME_BAND_POINTS;
    while (count > 1 && (same_point(points[count - 1], points[count - 2]) || same_point(points[count - 1], points[0])))
        count--;
    int turn = 0;
    while (turn + 1 < count && points[turn + 1].x >= points[turn].x)
        turn++;
    /* An upright closing edge belongs to neither boundary. */
    int end = turn;
    while (end > 0 && points[end - 1].x == points[turn].x)
        end--;
    return take_boundary(band, PME_UPPER, points, 0, 1, end + 1) &&
           take_boundary(band, PME_LOWER, points, count - 1, -1, count - turn);
}

static void put_upper_on_top(PmeBand *band) {
    float from = 0;
    float to = 0;
    pme_band_range(band, &from, &to);
    float middle = (from + to) / 2;
    if (!(from < to) || pme_band_level(band, PME_UPPER, middle) >= pme_band_level(band, PME_LOWER, middle))
        return;
    PmeBand found = *band;
    for (PmeBoundary boundary = 0; boundary < PME_BOUNDARIES; boundary++) {
        band->count[boundary] = found.count[!boundary];
        memcpy(band->point[boundary], found.point[!boundary], sizeof found.point[0]);
    }
    band->lower_first = TRUE;
}

/* Assumed: the upper boundary, then the lower. Two other likely layouts are recognised. */
void pme_band_read(PmeBand *band, const PmeParams *params) {
    PmePoint points[PME_BAND_POINTS];
    gboolean blank = TRUE;
    for (guint i = 0; i < PME_BAND_POINTS; i++) {
        points[i] = (PmePoint){(float)pme_params_number(params, "band.x%u", i + 1),
                               (float)pme_params_number(params, "band.y%u", i + 1)};
        blank = blank && same_point(points[i], points[0]);
    }
    *band = (PmeBand){0};
    if (blank)
        return;
    if (take_boundary(band, PME_UPPER, points, 0, 1, HALF) && take_boundary(band, PME_LOWER, points, HALF, 1, HALF)) {
        band->order = PME_BAND_HALVES;
        return;
    }
    if (take_boundary(band, PME_UPPER, points, 0, 2, HALF) && take_boundary(band, PME_LOWER, points, 1, 2, HALF))
        band->order = PME_BAND_ALTERNATING;
    else if (take_outline(band, points))
        band->order = PME_BAND_OUTLINE;
    else
        *band = (PmeBand){.order = PME_BAND_UNKNOWN};
    if (pme_band_is_usable(band))
        put_upper_on_top(band);
}

static PmePoint point_for_device(const PmeBand *band, guint place) {
    PmeBoundary first = band->lower_first ? PME_LOWER : PME_UPPER;
    if (band->order == PME_BAND_OUTLINE) {
        if (place < band->count[first])
            return band->point[first][place];
        guint last = band->count[!first] - 1;
        return band->point[!first][last - MIN(place - band->count[first], last)];
    }
    gboolean alternating = band->order == PME_BAND_ALTERNATING;
    PmeBoundary boundary = (alternating ? place % 2 : place / HALF) == 0 ? first : !first;
    return band->point[boundary][MIN(alternating ? place / 2 : place % HALF, band->count[boundary] - 1)];
}

void pme_band_write(const PmeBand *band, PmeParams *params) {
    g_return_if_fail(pme_band_is_usable(band));
    for (guint i = 0; i < PME_BAND_POINTS; i++) {
        PmePoint point = point_for_device(band, i);
        pme_params_set_number(params, point.x, "band.x%u", i + 1);
        pme_params_set_number(params, point.y, "band.y%u", i + 1);
    }
}

void pme_band_range(const PmeBand *band, float *from, float *to) {
    *from = MAX(band->point[PME_UPPER][0].x, band->point[PME_LOWER][0].x);
    *to =
        MIN(band->point[PME_UPPER][band->count[PME_UPPER] - 1].x, band->point[PME_LOWER][band->count[PME_LOWER] - 1].x);
}

float pme_band_level(const PmeBand *band, PmeBoundary boundary, float x) {
    const PmePoint *point = band->point[boundary];
    guint last = band->count[boundary] - 1;
    guint next = 0;
    while (next < last && point[next].x < x)
        next++;
    if (point[next].x > x && next > 0) {
        double share = ((double)x - point[next - 1].x) / ((double)point[next].x - point[next - 1].x);
        return (float)(point[next - 1].y + share * ((double)point[next].y - point[next - 1].y));
    }
    float level = point[next].y;
    for (; next <= last && point[next].x == x; next++)
        level = boundary == PME_UPPER ? MAX(level, point[next].y) : MIN(level, point[next].y);
    return level;
}

gboolean pme_band_insert(PmeBand *band, PmeBoundary boundary, guint index, PmePoint point) {
    guint room = band->order == PME_BAND_OUTLINE ? PME_BAND_POINTS - band->count[!boundary] : HALF;
    if (band->count[boundary] >= room)
        return FALSE;
    PmePoint *at = &band->point[boundary][index];
    memmove(at + 1, at, (band->count[boundary]++ - index) * sizeof *at);
    *at = point;
    return TRUE;
}

gboolean pme_band_remove(PmeBand *band, PmeBoundary boundary, guint index) {
    if (band->count[boundary] <= 2)
        return FALSE;
    PmePoint *at = &band->point[boundary][index];
    memmove(at, at + 1, (--band->count[boundary] - index) * sizeof *at);
    return TRUE;
}

static gboolean is_between(const PmeBand *band, PmePoint point) {
    return point.y <= pme_band_level(band, PME_UPPER, point.x) && point.y >= pme_band_level(band, PME_LOWER, point.x);
}

int pme_band_violation(const PmeBand *band, const PmeCurve *curve, guint length) {
    float from = 0;
    float to = 0;
    pme_band_range(band, &from, &to);
    for (guint i = 0; i < length; i++)
        if (curve->x[i] < from || curve->x[i] > to || !is_between(band, pme_curve_point(curve, i)))
            return (int)i;
    return -1;
}

int pme_envelope_violation(const PmeBand *band, const PmeCurve *curve, guint length) {
    float from = 0;
    float to = 0;
    pme_band_range(band, &from, &to);
    if (length == 0)
        return -1;
    gboolean rising = curve->x[0] < from;
    if (!rising && curve->x[0] <= to)
        return 0;

    gboolean entered = FALSE;
    int first_beyond = -1;
    gboolean beyond = FALSE;
    for (guint i = 0; i < length; i++) {
        beyond = rising ? curve->x[i] > to : curve->x[i] < from;
        if (beyond && first_beyond < 0)
            first_beyond = (int)i;
        if (curve->x[i] < from || curve->x[i] > to)
            continue;
        if (!is_between(band, pme_curve_point(curve, i)))
            return (int)i;
        entered = TRUE;
    }
    if (!beyond)
        return (int)length - 1;
    return entered ? -1 : first_beyond;
}
