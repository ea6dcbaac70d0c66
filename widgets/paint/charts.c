#include "widgets/paint/charts.h"

#include "engine/date.h"
#include "engine/number.h"

#include <math.h>
#include <string.h>

#define MOST_PERIODS 60
#define MOST_BINS 40
#define MOST_CAUSES 6

/* Charts name their limits in a margin on the right. */
static PmeFrame chart_frame(double width, double height, double font_size, const PmeBox *view) {
    return pme_frame_within(width - 1.8 * font_size, height, font_size, view);
}

static char *series_title(const PmeSeries *series) {
    return g_strconcat(pme_feature_title(series->name), series->unit != NULL ? " [" : NULL, series->unit, "]", NULL);
}

static void fill_bar(const PmeCanvas *canvas, const PmeFrame *frame, double from, double to, double bottom,
                     double top) {
    double left = pme_frame_x(frame, from);
    double width = pme_frame_x(frame, to) - left;
    cairo_rectangle(canvas->cr, left + width * 0.06, pme_frame_y(frame, top), width * 0.88,
                    pme_frame_y(frame, bottom) - pme_frame_y(frame, top));
    cairo_fill(canvas->cr);
}

static void paint_yield(const PmeCanvas *canvas, double width, double height, const PmeStudy *study) {
    g_autoptr(GArray) periods = pme_study_periods(study, MOST_PERIODS);
    const PmePeriod *period = (const PmePeriod *)periods->data;
    double worst = 100;
    for (guint i = 0; i < periods->len; i++)
        worst = MIN(worst, 100.0 * period[i].ok / (period[i].ok + period[i].nok));
    double floor = MAX(0, 100 - MAX(5, (100 - worst) * 1.5));
    PmeFrame frame =
        pme_frame_within(width, height, canvas->font_size, &(PmeBox){{0, floor}, {MAX(periods->len, 1), 100}});
    pme_paint_axes(canvas, &frame, NULL, _("Yield [%]"));
    for (guint i = 0; i < periods->len; i++) {
        double yield = 100.0 * period[i].ok / (period[i].ok + period[i].nok);
        pme_canvas_colour(canvas, canvas->palette->ok, 0.35);
        fill_bar(canvas, &frame, i, i + 1, floor, yield);
        pme_canvas_colour(canvas, canvas->palette->nok, 0.9);
        fill_bar(canvas, &frame, i, i + 1, yield, 100);
    }
    pme_canvas_colour(canvas, canvas->palette->ink, 0.72);
    pme_canvas_font(canvas, 0.92, FALSE);
    for (guint end = 0; end < MIN(periods->len, 2); end++) {
        g_autofree char *label = pme_date_show(period[end ? periods->len - 1 : 0].period);
        pme_canvas_text(canvas, end ? frame.right : frame.left, frame.bottom + canvas->font_size * 0.3, end, 0, label);
    }
    if (periods->len == 0)
        pme_canvas_text(canvas, (frame.left + frame.right) / 2, (frame.top + frame.bottom) / 2, 0.5, 0.5,
                        _("No judged process has a time"));
}

static void paint_causes(const PmeCanvas *canvas, double width, double height, const PmeStudy *study) {
    g_autoptr(GArray) causes = pme_study_causes(study);
    double size = canvas->font_size;
    double row = MIN(2 * size, (height - 3 * size) / MAX(MIN(causes->len, MOST_CAUSES), 1));
    pme_canvas_colour(canvas, canvas->palette->ink, 0.85);
    pme_canvas_font(canvas, 1, TRUE);
    pme_canvas_text(canvas, size * 0.8, size * 1.75, 0, 1, _("Failures by cause"));
    pme_canvas_font(canvas, 0.95, FALSE);
    if (causes->len == 0)
        pme_canvas_text(canvas, width / 2, height / 2, 0.5, 0.5, _("No part failed"));
    for (guint i = 0; i < MIN(causes->len, MOST_CAUSES); i++) {
        const PmeCause *cause = &g_array_index(causes, PmeCause, i);
        double middle = 2.4 * size + (i + 0.5) * row;
        double length = MAX(width - 15 * size, size) * cause->count / g_array_index(causes, PmeCause, 0).count;
        g_autofree char *count = g_strdup_printf("%u", cause->count);
        pme_canvas_colour(canvas, canvas->palette->nok, 0.85);
        cairo_rectangle(canvas->cr, 10 * size, middle - row * 0.35, length, row * 0.7);
        cairo_fill(canvas->cr);
        pme_canvas_colour(canvas, canvas->palette->ink, 0.85);
        pme_canvas_text(canvas, 9.5 * size, middle, 1, 0.5, cause->title);
        pme_canvas_text(canvas, 10.4 * size + length, middle, 0, 0.5, count);
    }
}

static void paint_level(const PmeCanvas *canvas, const PmeFrame *frame, PmeAxis axis, double value, const char *name,
                        PmeColour colour, double dash) {
    if (!(value >= frame->view.min[axis] && value <= frame->view.max[axis]))
        return;
    double at = axis == PME_X ? pme_frame_x(frame, value) : pme_frame_y(frame, value);
    pme_canvas_colour(canvas, colour, 1);
    if (axis == PME_X)
        pme_canvas_line(canvas, at, frame->top, at, frame->bottom);
    else
        pme_canvas_line(canvas, frame->left, at, frame->right, at);
    pme_canvas_stroke(canvas, canvas->font_size / 10, dash * canvas->font_size);
    pme_canvas_font(canvas, 0.85, FALSE);
    if (axis == PME_X)
        pme_canvas_text(canvas, at + 3, frame->top + 2, 0, 0, name);
    else
        pme_canvas_text(canvas, frame->right + 4, at, 0, 0.5, name);
}

static void paint_classes(const PmeCanvas *canvas, const PmeFrame *frame, const PmeSeries *series) {
    const double *values = (const double *)series->values->data;
    double width = (series->upper - series->lower) / 5;
    guint counts[5] = {0};
    for (guint i = 0; width > 0 && i < series->values->len; i++)
        if (values[i] >= series->lower && values[i] <= series->upper)
            counts[MIN((guint)((values[i] - series->lower) / width + 1e-9), 4)]++;
    pme_canvas_font(canvas, 0.8, FALSE);
    pme_canvas_colour(canvas, canvas->palette->ink, 0.6);
    for (guint class = 0; width > 0 && class < 5; class ++) {
        double left = pme_frame_x(frame, series->lower + class * width);
        double right = pme_frame_x(frame, series->lower + (class + 1) * width);
        g_autofree char *label = g_strdup_printf(_("class %u\n%u"), class + 1, counts[class]);
        if (class > 0)
            pme_canvas_line(canvas, left, frame->top, left, frame->bottom);
        pme_canvas_stroke(canvas, canvas->font_size / 20, canvas->font_size / 6);
        if (right - left > 3 * canvas->font_size)
            pme_canvas_paragraph(canvas, (const double[]){left, frame->top + canvas->font_size * 1.2}, right - left,
                                 PANGO_ALIGN_CENTER, label);
    }
}

static void paint_histogram(const PmeCanvas *canvas, double width, double height, const PmeChart *chart) {
    const PmeStatistics *statistics = &chart->statistics;
    const double *values = (const double *)chart->series->values->data;
    double step =
        statistics->max > statistics->min
            ? pme_nice_step((statistics->max - statistics->min) / CLAMP(1.5 * sqrt(statistics->n), 5, MOST_BINS - 2))
            : MAX(fabs(statistics->max) / 100, 1e-6);
    double start = floor(statistics->min / step) * step;
    guint counts[MOST_BINS] = {0};
    PmeBox box = pme_box_empty();
    for (guint i = 0; i < statistics->n; i++) {
        guint bin = (guint)CLAMP((values[i] - start) / step + 1e-9, 0, MOST_BINS - 1);
        pme_box_add(&box, start + (bin + 1) * step, ++counts[bin]);
    }
    pme_box_add(&box, fmin(start, statistics->lower), 0);
    pme_box_add(&box, fmax(start, statistics->upper), 0);
    PmeBox view = pme_view_around(&box);
    view.min[PME_Y] = 0;
    view.max[PME_Y] = MAX(box.max[PME_Y] * 1.5, 5);
    PmeFrame frame = chart_frame(width, height, canvas->font_size, &view);
    g_autofree char *title = series_title(chart->series);
    pme_paint_axes(canvas, &frame, title, _("Parts"));
    pme_canvas_colour(canvas, canvas->palette->curve, 0.7);
    for (guint bin = 0; bin < MOST_BINS; bin++)
        if (counts[bin] > 0)
            fill_bar(canvas, &frame, start + bin * step, start + (bin + 1) * step, 0, counts[bin]);
    paint_classes(canvas, &frame, chart->series);
    paint_level(canvas, &frame, PME_X, statistics->lower, _("LSL"), canvas->palette->nok, 0);
    paint_level(canvas, &frame, PME_X, statistics->upper, _("USL"), canvas->palette->nok, 0);
}

static PmeBox chart_view(const PmeChart *chart, GArray *points) {
    const PmeStatistics *statistics = &chart->statistics;
    gboolean ranges = chart->kind == PME_CHART_RANGES;
    const double limits[] = {ranges ? 0 : statistics->lcl, ranges ? statistics->range_ucl : statistics->ucl};
    PmeBox box = pme_box_empty();
    for (guint i = 0; i < 2; i++)
        if (!isnan(limits[i]))
            pme_box_add(&box, 1, limits[i]);
    for (guint i = 0; points != NULL && i < points->len; i++) {
        double value =
            ranges ? g_array_index(points, PmeChartPoint, i).range : g_array_index(points, PmeChartPoint, i).mean;
        if (!isnan(value))
            pme_box_add(&box, 1, value);
    }
    PmeBox view = pme_view_around(&box);
    guint count = statistics->n / statistics->subgroup;
    view.min[PME_X] = 0;
    view.max[PME_X] = MAX(count, 9) + 1;
    return view;
}

/* With more points than pixels, each pixel's smallest and largest value stand for the rest. */
static void stroke_points(const PmeCanvas *canvas, const PmeFrame *frame, GArray *points, gboolean ranges) {
    guint stride = MAX(1, points->len / (guint)(frame->right - frame->left));
    for (guint first = 0; first < points->len; first += stride) {
        double low = NAN;
        double high = NAN;
        for (guint i = first; i < MIN(first + stride, points->len); i++) {
            double value =
                ranges ? g_array_index(points, PmeChartPoint, i).range : g_array_index(points, PmeChartPoint, i).mean;
            low = fmin(low, value);
            high = fmax(high, value);
        }
        if (!isnan(low))
            cairo_line_to(canvas->cr, pme_frame_x(frame, first + 1), pme_frame_y(frame, low));
        if (high > low)
            cairo_line_to(canvas->cr, pme_frame_x(frame, first + 1), pme_frame_y(frame, high));
    }
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_BEVEL);
    pme_canvas_colour(canvas, canvas->palette->curve, 0.8);
    pme_canvas_stroke(canvas, canvas->font_size / 13, 0);
}

static void paint_control_chart(const PmeCanvas *canvas, double width, double height, const PmeChart *chart) {
    const PmeStatistics *statistics = &chart->statistics;
    gboolean ranges = chart->kind == PME_CHART_RANGES;
    gboolean single = statistics->subgroup == 1;
    g_autoptr(GArray) points = pme_control_chart((const double *)chart->series->values->data, statistics);
    PmeBox view = chart_view(chart, points);
    PmeFrame frame = chart_frame(width, height, canvas->font_size, &view);
    g_autofree char *feature = series_title(chart->series);
    g_autofree char *title = ranges   ? g_strdup_printf(single ? _("Moving range of %s") : _("Range R of %s"), feature)
                             : single ? g_strdup(feature)
                                      : g_strdup_printf(_("Mean X̄ of %s"), feature);
    pme_paint_axes(canvas, &frame, single ? _("Part") : _("Subgroup"), title);
    stroke_points(canvas, &frame, points, ranges);
    double marked = -INFINITY;
    for (guint i = 0; i < points->len; i++) {
        const PmeChartPoint *point = &g_array_index(points, PmeChartPoint, i);
        double x = pme_frame_x(&frame, i + 1);
        double y = pme_frame_y(&frame, ranges ? point->range : point->mean);
        gboolean beyond = ranges ? point->range_beyond : point->beyond;
        gboolean in_run = !ranges && point->in_run;
        if (isnan(y) || (!beyond && !in_run && points->len > 200) || (points->len > 2000 && x - marked < 2))
            continue;
        marked = x;
        pme_canvas_colour(canvas,
                          beyond   ? canvas->palette->nok
                          : in_run ? canvas->palette->caution
                                   : canvas->palette->curve,
                          1);
        if (beyond)
            pme_canvas_verdict_mark(canvas, x, y, canvas->font_size * 0.38, FALSE);
        else
            cairo_arc(canvas->cr, x, y, canvas->font_size * (in_run ? 0.28 : 0.17), 0, 2 * G_PI);
        if (in_run)
            pme_canvas_stroke(canvas, canvas->font_size / 9, 0);
        cairo_fill(canvas->cr);
    }
    paint_level(canvas, &frame, PME_Y, ranges ? statistics->mean_range : statistics->mean, _("CL"),
                canvas->palette->ink, 0);
    paint_level(canvas, &frame, PME_Y, ranges ? statistics->range_ucl : statistics->ucl, _("UCL"), canvas->palette->nok,
                0.5);
    if (!ranges || statistics->range_lcl > 0)
        paint_level(canvas, &frame, PME_Y, ranges ? statistics->range_lcl : statistics->lcl, _("LCL"),
                    canvas->palette->nok, 0.5);
}

void pme_paint_chart(const PmeCanvas *canvas, double width, double height, const PmeChart *chart) {
    if (chart->study == NULL)
        return;
    if (chart->kind == PME_CHART_YIELD)
        paint_yield(canvas, width, height, chart->study);
    else if (chart->kind == PME_CHART_CAUSES)
        paint_causes(canvas, width, height, chart->study);
    else if (chart->series != NULL && chart->statistics.n > 0)
        (chart->kind == PME_CHART_HISTOGRAM ? paint_histogram : paint_control_chart)(canvas, width, height, chart);
    pme_canvas_font(canvas, 1, FALSE);
}

gint64 pme_chart_process_at(const PmeChart *chart, double width, double font_size, double x) {
    const PmeStatistics *statistics = &chart->statistics;
    if (chart->kind < PME_CHART_MEANS || chart->series == NULL)
        return 0;
    PmeBox view = chart_view(chart, NULL);
    PmeFrame frame = chart_frame(width, 100, font_size, &view);
    /* Where a pixel covers several points, the one that sticks out is the one meant. */
    double reach = MAX(0.5, 2 * pme_frame_resolution(&frame, PME_X));
    double centre = pme_frame_value(&frame, PME_X, x) - 1;
    gint64 first = (gint64)MAX(ceil(centre - reach), 0) * statistics->subgroup;
    gint64 end = MIN(((gint64)floor(centre + reach) + 1) * statistics->subgroup, (gint64)statistics->n);
    const double *values = (const double *)chart->series->values->data;
    gint64 chosen = first;
    for (gint64 i = first; i < end; i++)
        chosen = fabs(values[i] - statistics->mean) > fabs(values[chosen] - statistics->mean) ? i : chosen;
    return first < end ? g_array_index(chart->series->ids, gint64, chosen) : 0;
}

double pme_chart_place_of(const PmeChart *chart, double width, double font_size, guint part) {
    PmeBox view = chart_view(chart, NULL);
    PmeFrame frame = chart_frame(width, 100, font_size, &view);
    guint point = part / chart->statistics.subgroup;
    return pme_frame_x(&frame, point + 1);
}
