/* Progress windows along the stretch that all curves share, and one window around their peaks. */
#include "engine/assess.h"
#include "engine/teach-private.h"

#include <math.h>

#define ATTEMPTS 8
#define PEAK_ATTEMPTS 40

typedef struct {
    guint first;
    guint end;
} Run;

static gboolean passes_all(const PmeLesson *lesson, const PmeWindow *window) {
    for (guint i = 0; i < lesson->curves->len; i++) {
        const PmeCurve *curve = lesson->curves->pdata[i];
        PmeWindowResult result;
        pme_assess(window, curve, 0, curve->length, &result);
        if (!pme_window_result_ok(&result))
            return FALSE;
    }
    return TRUE;
}

/* The first unbroken run of points with a value from `from` to `to`. */
static Run find_run(const PmeCurve *curve, PmeAxis axis, double from, double to) {
    const float *values = pme_curve_values(curve, axis);
    Run run = {0, 0};
    while (run.first < curve->length && !(values[run.first] >= from && values[run.first] <= to))
        run.first++;
    run.end = run.first;
    while (run.end < curve->length && values[run.end] >= from && values[run.end] <= to)
        run.end++;
    return run;
}

static double common_slope(const PmeLesson *lesson, double left, double right) {
    double products = 0;
    double squares = 0;
    for (guint i = 0; i < lesson->curves->len; i++) {
        const PmeCurve *curve = lesson->curves->pdata[i];
        Run run = find_run(curve, PME_X, left, right);
        double mean = 0;
        for (guint point = run.first; point < run.end; point++)
            mean += curve->x[point] / (double)(run.end - run.first);
        for (guint point = run.first; point < run.end; point++) {
            products += (curve->x[point] - mean) * curve->y[point];
            squares += (curve->x[point] - mean) * (curve->x[point] - mean);
        }
    }
    return squares > 0 ? products / squares : 0;
}

static gboolean fit_progress(PmeLesson *lesson, float left, float right, double slope, PmeWindow *window) {
    g_autofree double *lows = g_new(double, lesson->curves->len);
    g_autofree double *highs = g_new(double, lesson->curves->len);
    for (guint i = 0; i < lesson->curves->len; i++) {
        const PmeCurve *curve = lesson->curves->pdata[i];
        Run run = find_run(curve, PME_X, left, right);
        if (run.first == run.end)
            return FALSE;
        lows[i] = INFINITY;
        highs[i] = -INFINITY;
        for (guint point = run.first; point < run.end; point++) {
            double level = curve->y[point] - slope * ((double)curve->x[point] - left);
            lows[i] = MIN(lows[i], level);
            highs[i] = MAX(highs[i], level);
        }
    }
    double low = pme_lesson_limit(lesson, lows, -1, PME_Y, lesson->teaching->margin);
    double high = pme_lesson_limit(lesson, highs, 1, PME_Y, lesson->teaching->margin);
    *window = pme_window_rectangle(left, right, pme_lesson_round(lesson, low, -1, PME_Y),
                                   pme_lesson_round(lesson, high, 1, PME_Y));
    window->corner[PME_BOTTOM_RIGHT].y = pme_lesson_round(lesson, low + slope * ((double)right - left), -1, PME_Y);
    window->corner[PME_TOP_RIGHT].y = pme_lesson_round(lesson, high + slope * ((double)right - left), 1, PME_Y);
    if (!pme_window_is_rectangle(window))
        window->mode &= ~(guint)PME_MODE_RECTANGLE;
    return TRUE;
}

static float height(const PmeWindow *window) {
    return window->corner[PME_TOP_LEFT].y - window->corner[PME_BOTTOM_LEFT].y;
}

/* Noise in x can carry a curve back over the entry edge, and sparse points over the whole
 * window. Then a slightly different place is tried. */
static gboolean propose_progress(PmeLesson *lesson, double centre, double width, gboolean rising, PmeWindow *window) {
    for (guint attempt = 0; attempt < ATTEMPTS; attempt++) {
        double half = width * (0.3 + 0.025 * attempt);
        float left = pme_lesson_round(lesson, centre - half, -1, PME_X);
        float right = pme_lesson_round(lesson, centre + half, 1, PME_X);
        PmeWindow sloped;
        if (!fit_progress(lesson, left, right, 0, window))
            continue;
        if (fit_progress(lesson, left, right, common_slope(lesson, left, right), &sloped) &&
            height(&sloped) < 0.7F * height(window))
            *window = sloped;
        window->side[rising ? PME_LEFT : PME_RIGHT] = PME_SIDE_ENTRY;
        window->side[rising ? PME_RIGHT : PME_LEFT] = PME_SIDE_EXIT;
        if (passes_all(lesson, window))
            return TRUE;
    }
    return FALSE;
}

/* A noisy curve may touch the window and leave again long before its peak, which would then go unchecked. */
static gboolean holds_peaks(const PmeLesson *lesson, const PmeWindow *window, const double *peaks) {
    for (guint i = 0; i < lesson->curves->len; i++) {
        const PmeCurve *curve = lesson->curves->pdata[i];
        PmeWindowResult result;
        pme_assess(window, curve, 0, curve->length, &result);
        if (result.value[PME_Y_MAX] != peaks[i])
            return FALSE;
    }
    return TRUE;
}

static gboolean propose_peak(PmeLesson *lesson, PmeWindow *window) {
    guint count = lesson->curves->len;
    double margin = lesson->teaching->margin;
    g_autofree double *peaks = g_new0(double, count);
    g_autofree double *lefts = g_new(double, count);
    g_autofree double *rights = g_new(double, count);
    for (guint i = 0; i < count; i++) {
        PmeBox box = pme_box_empty();
        pme_box_add_curve(&box, lesson->curves->pdata[i]);
        peaks[i] = box.max[PME_Y];
    }
    float top = pme_lesson_round(lesson, pme_lesson_limit(lesson, peaks, 1, PME_Y, margin), 1, PME_Y);
    double lowest = pme_lesson_limit(lesson, peaks, -1, PME_Y, margin);
    for (guint attempt = 0; attempt < 2 * PEAK_ATTEMPTS; attempt++) {
        gboolean choosy = attempt < PEAK_ATTEMPTS;
        float bottom = pme_lesson_round(
            lesson, lowest - attempt % PEAK_ATTEMPTS * 0.005 * pme_box_span(&lesson->box, PME_Y), -1, PME_Y);
        for (guint i = 0; i < count; i++) {
            const PmeCurve *curve = lesson->curves->pdata[i];
            PmeBox box = pme_box_empty();
            for (guint point = 0; point < curve->length; point++)
                if (curve->y[point] >= bottom)
                    pme_box_add(&box, curve->x[point], curve->y[point]);
            lefts[i] = box.min[PME_X];
            rights[i] = box.max[PME_X];
        }
        *window = pme_window_rectangle(
            pme_lesson_round(lesson, pme_lesson_limit(lesson, lefts, -1, PME_X, margin / 2), -1, PME_X),
            pme_lesson_round(lesson, pme_lesson_limit(lesson, rights, 1, PME_X, margin / 2), 1, PME_X), bottom, top);
        for (guint i = 0; i < count; i++)
            pme_window_allow_curve(window, lesson->curves->pdata[i]);
        if (pme_window_has_side(window, PME_SIDE_ENTRY) && passes_all(lesson, window) &&
            (!choosy || holds_peaks(lesson, window, peaks)))
            return TRUE;
    }
    return FALSE;
}

/* From where the last curve starts to where the first one turns or ends. */
static gboolean find_common_stretch(const PmeLesson *lesson, double *from, double *to, gboolean *rising) {
    *from = -INFINITY;
    *to = INFINITY;
    for (guint i = 0; i < lesson->curves->len; i++) {
        const PmeCurve *curve = lesson->curves->pdata[i];
        PmeBox box = pme_box_empty();
        pme_box_add_curve(&box, curve);
        if (i == 0)
            *rising = box.max[PME_X] - curve->x[0] >= curve->x[0] - box.min[PME_X];
        *from = MAX(*from, *rising ? curve->x[0] : box.min[PME_X]);
        *to = MIN(*to, *rising ? box.max[PME_X] : curve->x[0]);
    }
    return *from < *to;
}

gboolean pme_teach_windows(PmeLesson *lesson, PmeRules *rules, GError **error) {
    PmeWindow peak;
    gboolean has_peak = propose_peak(lesson, &peak);
    double from = 0;
    double to = 0;
    gboolean rising = TRUE;
    gboolean has_stretch = find_common_stretch(lesson, &from, &to, &rising);
    if (has_peak) {
        /* Keep clear of the final rise, whose place differs from part to part. */
        PmeBox box = pme_window_box(&peak);
        double middle = (from + to) / 2;
        if (rising && box.min[PME_X] > middle)
            to = MIN(to, box.min[PME_X]);
        if (!rising && box.max[PME_X] < middle)
            from = MAX(from, box.max[PME_X]);
    }
    guint wanted = lesson->teaching->windows - (has_peak ? 1 : 0);
    guint found = 0;
    for (guint i = 0; i < wanted && has_stretch; i++) {
        double width = (to - from) / (wanted + 0.2);
        double distance = (i + 0.6) * width;
        if (propose_progress(lesson, rising ? from + distance : to - distance, width, rising, &rules->window[found]))
            found++;
    }
    if (found < wanted)
        g_ptr_array_add(lesson->notes,
                        g_strdup(has_stretch
                                     ? _("Some windows were left out: a curve has no point there, or its x runs back.")
                                     : _("The curves share no stretch of x, so no progress window was taught.")));
    if (has_peak)
        rules->window[found++] = peak;
    else
        g_ptr_array_add(
            lesson->notes,
            g_strdup(_("No window fits around all the peaks: the curves begin or end too differently there.")));
    for (guint slot = found; slot < PME_WINDOWS; slot++)
        rules->window[slot] = (PmeWindow){.exists = FALSE};
    return found > 0 || pme_fail(error, INVALID,
                                 _("No window passes all these curves: they share neither a stretch of x nor a peak. "
                                   "Choose curves of one kind of part."));
}
