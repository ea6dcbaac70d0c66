/* What a plot shows, and the layers that paint it. All pointers are borrowed, and may be NULL. */
#pragma once

#include "engine/shown.h"
#include "widgets/paint/frame.h"

/* A slot, or one of these. */
enum {
    PME_SELECTED_NONE = -1,
    PME_SELECTED_BAND = PME_SLOTS
};

typedef struct {
    const PmeRules *rules;
    const PmeCurve *curve;
    const PmeResult *result; /* the engine's, for this curve and these rules */
    GPtrArray *behind;       /* curves, faded */
    GPtrArray *failed;       /* curves, faded, in the NOK colour */
    GPtrArray *marked;       /* curves that stand out */
    const PmeCurve *reference;
    cairo_surface_t *picture; /* of many curves */
    PmeBox picture_view;
    const char *name[PME_AXES];
    const char *unit[PME_AXES];
    gboolean over_time;
    gboolean shows_points;

    int selected;
    PmeBoundary selected_boundary;
    int selected_point;
    gboolean has_cursors;
    double cursor[2];
} PmeScene;

#define PME_SCENE_INIT ((PmeScene){.selected = PME_SELECTED_NONE, .selected_point = -1})

PmeScene pme_scene_of(const PmeShown *shown);
/* Around the curves and the limits. The alarm and range windows count only when there is nothing else, or one is
 * selected. */
PmeBox pme_scene_bounds(const PmeScene *scene);
/* The window where it is drawn. */
PmeWindow pme_scene_window(const PmeScene *scene, guint slot);
const float *pme_scene_abscissa(const PmeScene *scene, const PmeCurve *curve);
char *pme_scene_show(const PmeScene *scene, PmeAxis axis, double value);

/* From the bottom up. Only the last changes while a window is dragged. */
void pme_paint_backdrop(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene);
void pme_paint_curve(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene);
void pme_paint_judging(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene);
/* All three. */
void pme_paint_scene(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene);

/* The parts of pme_paint_judging(). */
void pme_paint_limits(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene);
void pme_paint_marks(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene);
