#include "widgets/paint/strip.h"

#include "engine/number.h"

#include <math.h>

#define MOST_PLOTTED_POINTS 20000

PmeFrame pme_strip_frame(const PmeStripScene *scene, double width, double font_size) {
    return pme_frame_within(width, 200, font_size, &(PmeBox){{scene->from, 0}, {scene->to, 1}});
}

static void extend(PmeBox *box, PmeAxis axis, const PmeTrack *track, guint first, guint end) {
    float low = INFINITY;
    float high = -INFINITY;
    for (guint i = first; i < end; i++) {
        float value = pme_track_value(track, i);
        low = value < low ? value : low;
        high = value > high ? value : high;
    }
    box->min[axis] = low;
    box->max[axis] = high;
}

/* Where there are more samples than pixels, each column of pixels shows its extremes. A column with a gap stays empty.
 */
static void paint_columns(cairo_t *cr, const PmeFrame *frame, const PmeTrack *track, guint first, guint end) {
    float last = NAN;
    double reached = 0;
    for (guint i = first; i < end;) {
        double column = floor(pme_frame_x(frame, pme_track_time(track, i)));
        double until = pme_frame_value(frame, PME_X, column + 1);
        float low = isnan(last) ? INFINITY : last;
        float high = isnan(last) ? -INFINITY : last;
        gboolean broken = FALSE;
        if (!isnan(last) && !isnan(pme_track_value(track, i)) && column > reached)
            cairo_rectangle(cr, reached, floor(pme_frame_y(frame, last)), column - reached, 2);
        reached = column + 1;
        do {
            last = pme_track_value(track, i++);
            low = last < low ? last : low;
            high = last > high ? last : high;
            broken = broken || isnan(last);
        } while (i < end && pme_track_time(track, i) < until);
        if (!broken)
            cairo_rectangle(cr, column, floor(pme_frame_y(frame, high)), 1,
                            floor(pme_frame_y(frame, low)) - floor(pme_frame_y(frame, high)) + 2);
    }
    cairo_fill(cr);
}

static void paint_line(const PmeCanvas *canvas, const PmeFrame *frame, const PmeTrack *track, guint first, guint end) {
    for (guint i = first > 0 ? first - 1 : 0; i < MIN(end + 1, track->length); i++) {
        if (isnan(pme_track_value(track, i)))
            cairo_new_sub_path(canvas->cr);
        else
            cairo_line_to(canvas->cr, pme_frame_x(frame, pme_track_time(track, i)),
                          pme_frame_y(frame, pme_track_value(track, i)));
    }
    pme_canvas_stroke(canvas, 1.5, 0);
}

static void paint_across(const PmeCanvas *canvas, const PmeFrame *frame, const PmeStripScene *scene,
                         const PmeTrack *track) {
    guint gaps = 0;
    g_autoptr(PmeCurve) curve =
        pme_track_curve(&scene->strip->track[scene->across], track, scene->from, scene->to, &gaps);
    /* As dots, since an angle that wraps round or a gap must draw no line. */
    for (guint i = 0; i < curve->length; i += curve->length / MOST_PLOTTED_POINTS + 1)
        cairo_rectangle(canvas->cr, floor(pme_frame_x(frame, curve->x[i])), floor(pme_frame_y(frame, curve->y[i])), 2,
                        2);
    cairo_fill(canvas->cr);
}

static void paint_cursors(const PmeCanvas *canvas, const PmeFrame *frame, const PmeStripScene *scene,
                          const PmeTrack *track) {
    const double values[] = {pme_track_at(track, scene->cursor[0]), pme_track_at(track, scene->cursor[1])};
    g_autofree char *first = pme_quantity_show(values[0], track->decimals, track->unit);
    g_autofree char *second = pme_quantity_show(values[1], track->decimals, track->unit);
    g_autofree char *difference = pme_quantity_show(values[1] - values[0], track->decimals, track->unit);
    g_autofree char *time = pme_quantity_show(scene->cursor[1] - scene->cursor[0], 3, "s");
    g_autofree char *text = g_strdup_printf(_("A %s   B %s   Δ %s in %s"), first, second, difference, time);
    pme_canvas_colour(canvas, canvas->palette->extra, 1);
    pme_canvas_font(canvas, 0.9, FALSE);
    pme_canvas_text(canvas, frame->right, frame->top - 3, 1, 1, text);
    for (guint i = 0; i < 2; i++)
        pme_canvas_line(canvas, pme_frame_x(frame, scene->cursor[i]), frame->top, pme_frame_x(frame, scene->cursor[i]),
                        frame->bottom);
    pme_canvas_stroke(canvas, 1, 4);
}

static char *title_of(const PmeTrack *track) {
    return *track->unit != '\0' ? g_strdup_printf("%s [%s]", track->shown_title, track->unit)
                                : g_strdup(track->shown_title);
}

static void paint_lane(const PmeCanvas *canvas, PmeFrame frame, const PmeStripScene *scene, const PmeTrack *track,
                       gboolean lowest) {
    const PmeTrack *across = scene->across >= 0 ? &scene->strip->track[scene->across] : NULL;
    guint first = pme_track_find(track, scene->from);
    guint end = pme_track_find(track, nextafter(scene->to, INFINITY));
    g_autofree char *title = title_of(track);
    g_autofree char *x_title = across != NULL ? title_of(across) : g_strdup(_("Time [s]"));
    PmeBox box = frame.view;
    extend(&box, PME_Y, track, first, end);
    if (across != NULL)
        extend(&box, PME_X, across, pme_track_find(across, scene->from), pme_track_find(across, scene->to));
    frame.view = pme_view_around(&box);
    if (across == NULL) {
        frame.view.min[PME_X] = scene->from;
        frame.view.max[PME_X] = scene->to;
    }
    pme_paint_axes(canvas, &frame, lowest ? x_title : NULL, title);
    if (scene->has_cursors && across == NULL)
        paint_cursors(canvas, &frame, scene, track);
    cairo_save(canvas->cr);
    pme_frame_clip(canvas, &frame);
    pme_canvas_colour(canvas, canvas->palette->curve, 1);
    double covered = end > first ? pme_frame_x(&frame, pme_track_time(track, end - 1)) -
                                       pme_frame_x(&frame, pme_track_time(track, first))
                                 : 0;
    if (across != NULL)
        paint_across(canvas, &frame, scene, track);
    else if (end - first > 3 * covered + 100)
        paint_columns(canvas->cr, &frame, track, first, end);
    else
        paint_line(canvas, &frame, track, first, end);
    cairo_restore(canvas->cr);
}

void pme_paint_strip(const PmeCanvas *canvas, double width, double height, const PmeStripScene *scene) {
    guint shown = ((1U << scene->strip->count) - 1) & ~scene->hidden & ~(scene->across >= 0 ? 1U << scene->across : 0);
    double size = canvas->font_size;
    double lane = (height - 3.2 * size) / MAX(__builtin_popcount(shown), 1);
    PmeFrame frame = pme_strip_frame(scene, width, size);
    frame.bottom = 0;
    for (; shown != 0; shown &= shown - 1) {
        frame.top = frame.bottom + 1.9 * size;
        frame.bottom = MAX(frame.bottom + lane, frame.top + 4);
        paint_lane(canvas, frame, scene, &scene->strip->track[__builtin_ctz(shown)], (shown & (shown - 1)) == 0);
    }
}
