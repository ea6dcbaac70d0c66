/* Curves and their limits, with zoom, pan and read-out, and with limits that can be edited.
 * It judges the curve on screen by the rules on screen.
 *
 * Signals:
 *   changed ()                 the rules, the result or the selection on screen have changed
 *   edited ()                  the user has finished a change of the rules
 *   view-changed ()
 *   picked (double, double)    a click on nothing that can be edited, at these values
 */
#pragma once

#include "widgets/paint/scene.h"

#include <adwaita.h>

#define PME_TYPE_PLOT (pme_plot_get_type())
G_DECLARE_FINAL_TYPE(PmePlot, pme_plot, PME, PLOT, GtkWidget)

/* Every pointer may be NULL. Curves must be in the rules' units. */
void pme_plot_set_rules(PmePlot *plot, const PmeRules *rules);
void pme_plot_set_curve(PmePlot *plot, PmeCurve *curve, gboolean judged);
void pme_plot_set_crowd(PmePlot *plot, GPtrArray *behind, GPtrArray *failed, GPtrArray *marked);
void pme_plot_set_reference(PmePlot *plot, PmeCurve *curve);
/* `bounds` is around all the curves in the picture, which shows `view` of them. */
void pme_plot_set_picture(PmePlot *plot, cairo_surface_t *picture, const PmeBox *view, const PmeBox *bounds);
void pme_plot_set_axes(PmePlot *plot, const char *const name[PME_AXES], const char *const unit[PME_AXES]);

const PmeScene *pme_plot_scene(PmePlot *plot);
PmeFrame pme_plot_frame(PmePlot *plot);
gboolean pme_plot_is_dragging(PmePlot *plot);
/* Zooms to fit, and goes on doing so until the user zooms or pans. */
void pme_plot_fit(PmePlot *plot);

void pme_plot_set_editable(PmePlot *plot, gboolean editable);
void pme_plot_select(PmePlot *plot, int selected);
/* Shows the rules, and says that they were edited. */
void pme_plot_edit(PmePlot *plot, const PmeRules *rules);
/* Adds a window on the curve in the middle of the view. */
void pme_plot_add_window(PmePlot *plot);

/* The actions plot.fit, and the switches plot.over-time, plot.points, plot.cursors and plot.draw, for a toolbar to
 * insert. */
GActionGroup *pme_plot_actions(PmePlot *plot);

const PmePalette *pme_screen_palette(void);
