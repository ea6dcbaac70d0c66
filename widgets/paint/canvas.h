/* Colours and text for everything that is painted: on screen, on paper and into files. */
#pragma once

#include "engine/error.h"

#include <pango/pangocairo.h>

typedef struct {
    double red;
    double green;
    double blue;
} PmeColour;

typedef struct {
    PmeColour paper;
    PmeColour ink;
    PmeColour curve;
    PmeColour ok;
    PmeColour nok;
    PmeColour caution;
    PmeColour extra;
} PmePalette;

extern const PmePalette PME_LIGHT;
extern const PmePalette PME_DARK;

/* Starts with pme_canvas_begin(). */
typedef struct {
    cairo_t *cr;
    const PmePalette *palette;
    PangoLayout *layout;
    double font_size;
} PmeCanvas;

void pme_canvas_begin(PmeCanvas *canvas, cairo_t *cr, const PmePalette *palette, double font_size);
void pme_canvas_end(PmeCanvas *canvas);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PmeCanvas, pme_canvas_end)

void pme_canvas_colour(const PmeCanvas *canvas, PmeColour colour, double alpha);
/* `dash` is the length of a dash, or 0. */
void pme_canvas_stroke(const PmeCanvas *canvas, double width, double dash);
void pme_canvas_line(const PmeCanvas *canvas, double x1, double y1, double x2, double y2);
/* A size relative to the canvas's own. */
void pme_canvas_font(const PmeCanvas *canvas, double size, gboolean bold);

/* Plain text, never markup. The anchors are 0 for left or top, to 1 for right or bottom. Returns its width. */
double pme_canvas_text(const PmeCanvas *canvas, double x, double y, double x_anchor, double y_anchor, const char *text);
/* Wraps at the width, and returns the height. With a NULL `at`, it only measures. */
double pme_canvas_paragraph(const PmeCanvas *canvas, const double *at, double width, PangoAlignment alignment,
                            const char *text);
void pme_canvas_measure(const PmeCanvas *canvas, const char *text, double *width, double *height);
/* A tick or a cross, so that a verdict does not rest on colour. */
void pme_canvas_verdict_mark(const PmeCanvas *canvas, double x, double y, double radius, gboolean ok);
