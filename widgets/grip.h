/* What the pointer has hold of on a plot, and what moving it does to the rules. No GTK in here. */
#pragma once

#include "widgets/paint/scene.h"

typedef enum {
    PME_GRIP_NONE,
    PME_GRIP_BODY,
    PME_GRIP_SIDE,
    PME_GRIP_CORNER,
    PME_GRIP_BAND_POINT,
    PME_GRIP_BAND_LINE,
    PME_GRIP_LIMIT,
    PME_GRIP_CURSOR
} PmeGripKind;

typedef struct {
    PmeGripKind kind;
    guint owner; /* the window's slot, the boundary, the limit switch or the cursor */
    guint part;  /* the side, the corner or the point */
} PmeGrip;

PmeGrip pme_grip_find(const PmeScene *scene, const PmeFrame *frame, gboolean editable, double x, double y);
/* Moves the gripped part by so many pixels from where `rules` has it. Values snap to round numbers. */
void pme_grip_move(const PmeGrip *grip, const PmeFrame *frame, double dx, double dy, PmeRules *rules);
/* A side goes from nothing to entry, exit, both, and back. */
void pme_grip_cycle_side(const PmeGrip *grip, PmeRules *rules);

/* The round number nearest to a value, at the frame's scale. */
float pme_frame_snap(const PmeFrame *frame, PmeAxis axis, double value);
/* A window over the box, with the sides by which the curve, if any, enters and leaves it. */
PmeWindow pme_window_drawn(const PmeBox *box, const PmeCurve *curve);
