#include "widgets/paint/frame.h"

#include "engine/number.h"

#include <math.h>

#define MOST_TICKS 100

PmeFrame pme_frame_within(double width, double height, double font_size, const PmeBox *view) {
    double left = rint(4.6 * font_size);
    double top = rint(2.2 * font_size);
    return (PmeFrame){left, top, MAX(left + 1, rint(width - 1.4 * font_size)),
                      MAX(top + 1, rint(height - 3.4 * font_size)), *view};
}

double pme_frame_resolution(const PmeFrame *frame, PmeAxis axis) {
    return pme_box_span(&frame->view, axis) / (axis == PME_X ? frame->right - frame->left : frame->bottom - frame->top);
}

double pme_frame_value(const PmeFrame *frame, PmeAxis axis, double position) {
    return frame->view.min[axis] +
           (axis == PME_X ? position - frame->left : frame->bottom - position) * pme_frame_resolution(frame, axis);
}

void pme_frame_clip(const PmeCanvas *canvas, const PmeFrame *frame) {
    cairo_rectangle(canvas->cr, frame->left, frame->top, frame->right - frame->left, frame->bottom - frame->top);
    cairo_clip(canvas->cr);
}

PmeBox pme_view_around(const PmeBox *box) {
    PmeBox view = {{0, 0}, {10, 10}};
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        double span = pme_box_span(box, axis);
        if (!isfinite(span) || span < 0)
            continue;
        double room = span > 1e-12 * fabs(box->max[axis]) ? span * (axis == PME_X ? 0.04 : 0.07)
                                                          : MAX(fabs(box->max[axis]) * 0.05, 0.5);
        view.min[axis] = box->min[axis] - room;
        view.max[axis] = box->max[axis] + room;
    }
    return view;
}

double pme_frame_step(const PmeFrame *frame, PmeAxis axis, double font_size) {
    /* Even a low lane of a strip chart needs two numbers to give a scale. */
    double apart =
        axis == PME_X ? font_size * 4.5 : CLAMP((frame->bottom - frame->top) / 5, font_size * 0.8, font_size * 2);
    return pme_nice_step(pme_frame_resolution(frame, axis) * apart);
}

char *pme_tick_show(double value, double step) {
    if (step >= 1e6 || step < 1e-7)
        return pme_number_localize(g_strdup_printf("%.4g", value));
    return pme_number_show(value, (int)MAX(0, -floor(log10(step) + 1e-9)));
}

static double position_of(const PmeFrame *frame, PmeAxis axis, double value) {
    return axis == PME_X ? pme_frame_x(frame, value) : pme_frame_y(frame, value);
}

static void paint_axis(const PmeCanvas *canvas, const PmeFrame *frame, PmeAxis axis) {
    double step = pme_frame_step(frame, axis, canvas->font_size);
    double first = ceil(frame->view.min[axis] / step);
    for (int i = 0; i < MOST_TICKS && (first + i) * step <= frame->view.max[axis]; i++) {
        double at = floor(position_of(frame, axis, (first + i) * step)) + 0.5;
        g_autofree char *label = pme_tick_show((first + i) * step, step);
        pme_canvas_colour(canvas, canvas->palette->ink, first + i == 0 ? 0.28 : 0.09);
        if (axis == PME_X)
            pme_canvas_line(canvas, at, frame->top, at, frame->bottom);
        else
            pme_canvas_line(canvas, frame->left, at, frame->right, at);
        pme_canvas_stroke(canvas, canvas->font_size / 13, 0);
        pme_canvas_colour(canvas, canvas->palette->ink, 0.72);
        if (axis == PME_X)
            pme_canvas_text(canvas, at, frame->bottom + canvas->font_size * 0.3, 0.5, 0, label);
        else
            pme_canvas_text(canvas, frame->left - canvas->font_size * 0.5, at, 1, 0.5, label);
    }
}

void pme_paint_axes(const PmeCanvas *canvas, const PmeFrame *frame, const char *x_title, const char *y_title) {
    pme_canvas_font(canvas, 0.92, FALSE);
    if (x_title != NULL)
        paint_axis(canvas, frame, PME_X);
    if (y_title != NULL)
        paint_axis(canvas, frame, PME_Y);
    pme_canvas_colour(canvas, canvas->palette->ink, 0.35);
    cairo_rectangle(canvas->cr, frame->left + 0.5, frame->top + 0.5, frame->right - frame->left - 1,
                    frame->bottom - frame->top - 1);
    pme_canvas_stroke(canvas, canvas->font_size / 13, 0);
    pme_canvas_colour(canvas, canvas->palette->ink, 0.85);
    pme_canvas_font(canvas, 1, TRUE);
    if (x_title != NULL)
        pme_canvas_text(canvas, frame->right, frame->bottom + canvas->font_size * 1.65, 1, 0, x_title);
    if (y_title != NULL)
        pme_canvas_text(canvas, canvas->font_size * 0.8, frame->top - canvas->font_size * 0.45, 0, 1, y_title);
    pme_canvas_font(canvas, 1, FALSE);
}

void pme_paint_second_axis(const PmeCanvas *canvas, const PmeFrame *frame, PmeAxis axis, double zero) {
    double step = pme_frame_step(frame, axis, canvas->font_size);
    double first = ceil((frame->view.min[axis] - zero) / step);
    double size = canvas->font_size;
    pme_canvas_colour(canvas, canvas->palette->extra, 1);
    pme_canvas_font(canvas, 0.85, FALSE);
    for (int i = 0; i < MOST_TICKS && zero + (first + i) * step <= frame->view.max[axis]; i++) {
        double at = position_of(frame, axis, zero + (first + i) * step);
        g_autofree char *label = pme_tick_show((first + i) * step, step);
        double length = first + i != 0  ? size * 0.4
                        : axis == PME_X ? frame->bottom - frame->top
                                        : frame->right - frame->left;
        if (axis == PME_X)
            pme_canvas_line(canvas, at, frame->top, at, frame->top + length);
        else
            pme_canvas_line(canvas, frame->right, at, frame->right - length, at);
        pme_canvas_stroke(canvas, size / 13, first + i == 0 ? size / 4 : 0);
        if (axis == PME_X)
            pme_canvas_text(canvas, at + size * 0.2, frame->top + size * 0.3, 0, 0, label);
        else
            pme_canvas_text(canvas, frame->right - size * 0.5, at, 1, 1, label);
    }
    pme_canvas_font(canvas, 1, FALSE);
}
