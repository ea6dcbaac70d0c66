#pragma once

#include "widgets/grip.h"
#include "widgets/paint/painter.h"
#include "widgets/plot.h"

typedef enum {
    PME_DRAG_NONE,
    PME_DRAG_PAN,
    PME_DRAG_GRIP,
    PME_DRAG_DRAW
} PmeDrag;

struct _PmePlot {
    GtkWidget parent;
    PmeScene scene;
    PmePainter painter;
    PmeRules rules;
    PmeResult result;
    gboolean judged;
    gboolean editable;
    PmeBox picture_bounds;
    PmeBox view;
    gboolean follows;
    GSimpleActionGroup *actions;
    gboolean draws;

    PmeDrag drag;
    gboolean moved;
    PmeGrip grip;
    PmeRules rules_before;
    PmeBox view_before;
    int selected_before;
    double cursor_before;
    double start[PME_AXES];
    gboolean hovering;
    double pointer[PME_AXES];
};

/* Judges again, redraws, and says so. */
void pme_plot_changed(PmePlot *plot);
void pme_plot_set_view(PmePlot *plot, const PmeBox *view);
void pme_plot_add_input(PmePlot *plot);
void pme_plot_add_keys(PmePlot *plot);
void pme_plot_zoom(PmePlot *plot, double x, double y, double x_factor, double y_factor);
void pme_plot_cancel_drag(PmePlot *plot);
