#include "widgets/paint/canvas.h"

#define RGB(hex)                                                                                                       \
    { ((hex) >> 16) / 255.0, ((hex) >> 8 & 255) / 255.0, ((hex)&255) / 255.0 }

const PmePalette PME_LIGHT = {RGB(0xFFFFFF), RGB(0x241F31), RGB(0x1A5FB4), RGB(0x1B8553),
                              RGB(0xC01C28), RGB(0xB45F00), RGB(0x813D9C)};
const PmePalette PME_DARK = {RGB(0x1E1E1E), RGB(0xF0F0F0), RGB(0x78AEED), RGB(0x57E389),
                             RGB(0xFF7B63), RGB(0xF8C84B), RGB(0xDC8ADD)};

void pme_canvas_begin(PmeCanvas *canvas, cairo_t *cr, const PmePalette *palette, double font_size) {
    *canvas = (PmeCanvas){cr, palette, pango_cairo_create_layout(cr), font_size};
    /* Text must measure the same on screen and on paper, and needs no coloured fringes. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(pango_layout_get_context(canvas->layout), options);
    pango_context_set_round_glyph_positions(pango_layout_get_context(canvas->layout), FALSE);
    cairo_font_options_destroy(options);
    pango_layout_set_wrap(canvas->layout, PANGO_WRAP_WORD_CHAR);
    pme_canvas_font(canvas, 1, FALSE);
}

void pme_canvas_end(PmeCanvas *canvas) {
    g_clear_object(&canvas->layout);
}

void pme_canvas_colour(const PmeCanvas *canvas, PmeColour colour, double alpha) {
    cairo_set_source_rgba(canvas->cr, colour.red, colour.green, colour.blue, alpha);
}

void pme_canvas_stroke(const PmeCanvas *canvas, double width, double dash) {
    cairo_set_line_width(canvas->cr, width);
    cairo_set_dash(canvas->cr, (const double[]){dash, dash * 0.7}, dash > 0 ? 2 : 0, 0);
    cairo_stroke(canvas->cr);
}

void pme_canvas_line(const PmeCanvas *canvas, double x1, double y1, double x2, double y2) {
    cairo_move_to(canvas->cr, x1, y1);
    cairo_line_to(canvas->cr, x2, y2);
}

void pme_canvas_font(const PmeCanvas *canvas, double size, gboolean bold) {
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, "Cantarell,Segoe UI,Sans");
    pango_font_description_set_absolute_size(font, size * canvas->font_size * PANGO_SCALE);
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(canvas->layout, font);
    pango_font_description_free(font);
}

void pme_canvas_measure(const PmeCanvas *canvas, const char *text, double *width, double *height) {
    int size[2];
    pango_layout_set_text(canvas->layout, text, -1);
    pango_layout_get_size(canvas->layout, &size[0], &size[1]);
    *width = (double)size[0] / PANGO_SCALE;
    *height = (double)size[1] / PANGO_SCALE;
}

static void show_layout(const PmeCanvas *canvas, double x, double y) {
    cairo_move_to(canvas->cr, x, y);
    pango_cairo_show_layout(canvas->cr, canvas->layout);
    cairo_new_path(canvas->cr);
}

double pme_canvas_text(const PmeCanvas *canvas, double x, double y, double x_anchor, double y_anchor,
                       const char *text) {
    double width = 0;
    double height = 0;
    pme_canvas_measure(canvas, text, &width, &height);
    show_layout(canvas, x - x_anchor * width, y - y_anchor * height);
    return width;
}

double pme_canvas_paragraph(const PmeCanvas *canvas, const double *at, double width, PangoAlignment alignment,
                            const char *text) {
    double height = 0;
    pango_layout_set_width(canvas->layout, (int)(width * PANGO_SCALE));
    pango_layout_set_alignment(canvas->layout, alignment);
    pme_canvas_measure(canvas, text, &width, &height);
    if (at != NULL)
        show_layout(canvas, at[0], at[1]);
    pango_layout_set_width(canvas->layout, -1);
    pango_layout_set_alignment(canvas->layout, PANGO_ALIGN_LEFT);
    return height;
}

void pme_canvas_verdict_mark(const PmeCanvas *canvas, double x, double y, double radius, gboolean ok) {
    if (ok) {
        pme_canvas_line(canvas, x - radius, y, x - radius * 0.3, y + radius * 0.75);
        cairo_line_to(canvas->cr, x + radius, y - radius * 0.8);
    } else {
        pme_canvas_line(canvas, x - radius * 0.8, y - radius * 0.8, x + radius * 0.8, y + radius * 0.8);
        pme_canvas_line(canvas, x - radius * 0.8, y + radius * 0.8, x + radius * 0.8, y - radius * 0.8);
    }
    pme_canvas_stroke(canvas, radius * 0.45, 0);
}
