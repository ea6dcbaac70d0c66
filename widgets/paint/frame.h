/* The rectangle that data is drawn in, the values that it shows, and its axes. */
#pragma once

#include "engine/curve.h"
#include "widgets/paint/canvas.h"

typedef struct {
    double left;
    double top;
    double right;
    double bottom;
    PmeBox view;
} PmeFrame;

/* Leaves room for the axes' numbers and titles. */
PmeFrame pme_frame_within(double width, double height, double font_size, const PmeBox *view);

/* cairo's coordinates overflow beyond this. */
#define PME_FAR_AWAY 1e6

static inline double pme_frame_x(const PmeFrame *frame, double x) {
    return CLAMP(frame->left +
                     (x - frame->view.min[PME_X]) * (frame->right - frame->left) / pme_box_span(&frame->view, PME_X),
                 -PME_FAR_AWAY, PME_FAR_AWAY);
}

static inline double pme_frame_y(const PmeFrame *frame, double y) {
    return CLAMP(frame->bottom -
                     (y - frame->view.min[PME_Y]) * (frame->bottom - frame->top) / pme_box_span(&frame->view, PME_Y),
                 -PME_FAR_AWAY, PME_FAR_AWAY);
}

/* The value at a position across or down the canvas. */
double pme_frame_value(const PmeFrame *frame, PmeAxis axis, double position);
/* How much one pixel is worth. */
double pme_frame_resolution(const PmeFrame *frame, PmeAxis axis);
void pme_frame_clip(const PmeCanvas *canvas, const PmeFrame *frame);

/* A view with some room around the box; never empty, whatever the box. */
PmeBox pme_view_around(const PmeBox *box);
/* The distance between ticks. */
double pme_frame_step(const PmeFrame *frame, PmeAxis axis, double font_size);
/* With as many decimals as the step needs. */
char *pme_tick_show(double value, double step);

/* An axis whose title is NULL gets no numbers. */
void pme_paint_axes(const PmeCanvas *canvas, const PmeFrame *frame, const char *x_title, const char *y_title);
/* Numbers along the top or the right that count from `zero`. */
void pme_paint_second_axis(const PmeCanvas *canvas, const PmeFrame *frame, PmeAxis axis, double zero);
