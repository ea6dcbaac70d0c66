#include "widgets/paint/report.h"

#include "engine/date.h"
#include "widgets/paint/picture.h"

#include <string.h>

#define MARGIN 42
#define HEAD 52
#define FOOT 22
#define LOGO_HEIGHT 36
#define LOGO_WIDTH 150
#define CELL_PADDING 4
#define VERDICT_WIDTH 110

typedef enum {
    CHAPTER,
    HEADING,
    TEXT,
    VERDICT,
    FIELDS,
    TITLES,
    ROW,
    FIGURE
} Kind;

typedef struct Block Block;
struct Block {
    Kind kind;
    GStrv texts;
    char *columns;
    const Block *titles; /* of a row */
    double share;
    gboolean ok;
    PmeFigure paint;
    gpointer data;
    GDestroyNotify free_data;
};

typedef struct {
    const Block *block;
    guint page;
    double top;
} Place;

struct PmeReport {
    GPtrArray *blocks;
    const Block *table;
    cairo_surface_t *logo;
    char *printed;
    GArray *places;
    guint pages;
    double width;
    double height;
};

static void free_block(gpointer data) {
    Block *block = data;
    if (block->free_data != NULL)
        block->free_data(block->data);
    g_strfreev(block->texts);
    g_free(block->columns);
    g_free(block);
}

PmeReport *pme_report_new(void) {
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    return g_memdup2(&(PmeReport){.blocks = g_ptr_array_new_with_free_func(free_block),
                                  .printed = pme_date_time_show(now),
                                  .places = g_array_new(FALSE, FALSE, sizeof(Place))},
                     sizeof(PmeReport));
}

void pme_report_free(PmeReport *report) {
    g_ptr_array_unref(report->blocks);
    g_array_unref(report->places);
    g_clear_pointer(&report->logo, cairo_surface_destroy);
    g_free(report->printed);
    g_free(report);
}

typedef struct {
    const guint8 *data;
    gsize left;
} Source;

static cairo_status_t read_source(void *data, unsigned char *buffer, unsigned int size) {
    Source *source = data;
    if (size > source->left)
        return CAIRO_STATUS_READ_ERROR;
    memcpy(buffer, source->data, size);
    *source = (Source){source->data + size, source->left - size};
    return CAIRO_STATUS_SUCCESS;
}

gboolean pme_report_set_logo(PmeReport *report, GBytes *png, GError **error) {
    Source source = {g_bytes_get_data(png, NULL), g_bytes_get_size(png)};
    g_clear_pointer(&report->logo, cairo_surface_destroy);
    report->logo = cairo_image_surface_create_from_png_stream(read_source, &source);
    if (cairo_surface_status(report->logo) != CAIRO_STATUS_SUCCESS)
        g_clear_pointer(&report->logo, cairo_surface_destroy);
    return report->logo != NULL || pme_fail(error, INVALID, _("The logo must be a PNG picture."));
}

static Block *add(PmeReport *report, Kind kind, const char *const *texts) {
    Block *block = g_memdup2(&(Block){.kind = kind, .texts = g_strdupv((char **)texts)}, sizeof *block);
    g_ptr_array_add(report->blocks, block);
    return block;
}

void pme_report_add_chapter(PmeReport *report, const char *title, const char *subtitle) {
    add(report, CHAPTER, (const char *const[]){title, subtitle, NULL});
}

void pme_report_add_heading(PmeReport *report, const char *text) {
    add(report, HEADING, (const char *const[]){text, NULL});
}

void pme_report_add_text(PmeReport *report, const char *text) {
    add(report, TEXT, (const char *const[]){text, NULL});
}

void pme_report_add_verdict(PmeReport *report, const char *word, gboolean ok, const char *reason) {
    add(report, VERDICT, (const char *const[]){word, reason, NULL})->ok = ok;
}

void pme_report_add_fields(PmeReport *report, const char *const *pairs) {
    const char *line[5] = {NULL};
    guint filled = 0;
    for (; pairs[0] != NULL; pairs += 2) {
        if (pairs[1] == NULL || *pairs[1] == '\0')
            continue;
        line[filled++] = pairs[0];
        line[filled++] = pairs[1];
        line[filled] = NULL;
        if (filled == 4)
            add(report, FIELDS, line)->columns = g_strdup("3l6l3l6l");
        filled %= 4;
    }
    if (filled > 0)
        add(report, FIELDS, line)->columns = g_strdup("3l6l3l6l");
}

void pme_report_add_table(PmeReport *report, const char *columns, const char *const *titles) {
    Block *block = add(report, TITLES, titles);
    block->columns = g_strdup(columns);
    report->table = block;
}

void pme_report_add_row(PmeReport *report, const char *const *cells) {
    add(report, ROW, cells)->titles = report->table;
}

void pme_report_add_figure(PmeReport *report, double share, PmeFigure paint, gpointer data, GDestroyNotify free_data) {
    *add(report, FIGURE, NULL) =
        (Block){.kind = FIGURE, .share = share, .paint = paint, .data = data, .free_data = free_data};
}

static void rule(const PmeCanvas *canvas, double y, double width, double weight) {
    pme_canvas_colour(canvas, canvas->palette->ink, weight < 0.5 ? 0.35 : 1);
    pme_canvas_line(canvas, 0, y, width, y);
    pme_canvas_stroke(canvas, weight, 0);
}

static double lay_cells(const PmeCanvas *canvas, const Block *block, double width, gboolean paints) {
    const char *columns = block->titles != NULL ? block->titles->columns : block->columns;
    double shares = 0;
    double height = 0;
    double left = 0;
    for (const char *column = columns; *column != '\0'; column += 2)
        shares += *column - '0';
    for (gsize i = 0; block->texts[i] != NULL && columns[2 * i] != '\0'; i++) {
        double room = width * (columns[2 * i] - '0') / shares;
        gboolean right = columns[2 * i + 1] == 'r';
        const double at[] = {left + (i > 0 ? CELL_PADDING : 0), 2};
        pme_canvas_font(canvas, 1, block->kind == TITLES);
        pme_canvas_colour(canvas, canvas->palette->ink, block->kind == FIELDS && i % 2 == 0 ? 0.65 : 1);
        double cell = pme_canvas_paragraph(canvas, paints ? at : NULL, room - CELL_PADDING,
                                           right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT, block->texts[i]);
        height = MAX(height, cell);
        left += room;
    }
    if (paints && block->kind != FIELDS)
        rule(canvas, height + 4, width, block->kind == TITLES ? 0.7 : 0.3);
    return height + (block->kind == FIELDS ? 2.5 : 4);
}

static double lay_verdict(const PmeCanvas *canvas, const Block *block, double width, gboolean paints) {
    pme_canvas_font(canvas, 1.15, FALSE);
    double text = pme_canvas_paragraph(canvas, NULL, width - VERDICT_WIDTH - 12, PANGO_ALIGN_LEFT, block->texts[1]);
    double height = MAX(text, 36);
    if (!paints)
        return height + 18;
    pme_canvas_paragraph(canvas, (const double[]){VERDICT_WIDTH + 12, 10 + (height - text) / 2},
                         width - VERDICT_WIDTH - 12, PANGO_ALIGN_LEFT, block->texts[1]);
    pme_canvas_colour(canvas, block->ok ? canvas->palette->ok : canvas->palette->nok, 1);
    cairo_rectangle(canvas->cr, 1, 10, VERDICT_WIDTH - 2, height);
    pme_canvas_stroke(canvas, 1.5, 0);
    pme_canvas_verdict_mark(canvas, 22, 10 + height / 2, 9, block->ok);
    pme_canvas_font(canvas, 2.3, TRUE);
    pme_canvas_text(canvas, 40, 10 + height / 2, 0, 0.5, block->texts[0]);
    return height + 18;
}

/* Measures a block, and paints it at the origin if asked to. */
static double lay(const PmeReport *report, const PmeCanvas *canvas, const Block *block, gboolean paints) {
    double width = report->width - 2 * MARGIN;
    pme_canvas_colour(canvas, canvas->palette->ink, 1);
    pme_canvas_font(canvas, block->kind == HEADING ? 1.25 : 1, block->kind == HEADING);
    switch (block->kind) {
    case CHAPTER:
        return 0;
    case HEADING:
        return pme_canvas_paragraph(canvas, paints ? (const double[]){0, 12} : NULL, width, PANGO_ALIGN_LEFT,
                                    block->texts[0]) +
               15;
    case TEXT:
        return pme_canvas_paragraph(canvas, paints ? (const double[]){0, 4} : NULL, width, PANGO_ALIGN_LEFT,
                                    block->texts[0]) +
               5;
    case VERDICT:
        return lay_verdict(canvas, block, width, paints);
    case FIGURE: {
        double room = report->height - 2 * MARGIN - HEAD - FOOT;
        double height = MIN(block->share * MAX(room, 640), room * 0.7);
        if (paints)
            block->paint(canvas, width, height, block->data);
        return height;
    }
    default:
        return lay_cells(canvas, block, width, paints);
    }
}

static double place(PmeReport *report, const PmeCanvas *canvas, const Block *block, double top) {
    g_array_append_vals(report->places, &(Place){block, report->pages - 1, top}, 1);
    return top + lay(report, canvas, block, FALSE);
}

guint pme_report_paginate(PmeReport *report, cairo_t *cr, double width, double height) {
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, &PME_LIGHT, PME_REPORT_FONT);
    Block *const *blocks = (Block *const *)report->blocks->pdata;
    const Block *chapter = NULL;
    double top = 0;
    report->width = width;
    report->height = height;
    report->pages = 0;
    g_array_set_size(report->places, 0);
    for (guint i = 0; i < report->blocks->len; i++) {
        /* A heading, or a table's titles, stay with what follows. */
        double needed = lay(report, &canvas, blocks[i], FALSE);
        for (guint next = i;
             next + 1 < report->blocks->len && (blocks[next]->kind == HEADING || blocks[next]->kind == TITLES); next++)
            needed += lay(report, &canvas, blocks[next + 1], FALSE);
        if (blocks[i]->kind == CHAPTER)
            chapter = blocks[i];
        g_return_val_if_fail(chapter != NULL, 0);
        if (blocks[i] == chapter || top + needed > height - MARGIN - FOOT) {
            report->pages++;
            top = place(report, &canvas, chapter, MARGIN + HEAD);
            if (blocks[i]->titles != NULL)
                top = place(report, &canvas, blocks[i]->titles, top);
        }
        if (blocks[i] != chapter)
            top = place(report, &canvas, blocks[i], top);
    }
    return report->pages;
}

static void paint_logo(const PmeReport *report, cairo_t *cr, double right) {
    double scale = MIN((double)LOGO_HEIGHT / cairo_image_surface_get_height(report->logo),
                       (double)LOGO_WIDTH / cairo_image_surface_get_width(report->logo));
    cairo_save(cr);
    cairo_translate(cr, right - scale * cairo_image_surface_get_width(report->logo), -HEAD);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, report->logo, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
}

static void paint_frame(const PmeReport *report, const PmeCanvas *canvas, const Block *chapter, guint page) {
    double width = report->width - 2 * MARGIN;
    double bottom = report->height - 2 * MARGIN - HEAD;
    g_autofree char *number = g_strdup_printf(_("Page %u of %u"), page + 1, report->pages);
    g_autofree char *origin = g_strdup_printf("PME Workbench %s · %s", PME_VERSION, report->printed);
    pme_canvas_colour(canvas, canvas->palette->ink, 1);
    pme_canvas_font(canvas, 2, TRUE);
    pme_canvas_text(canvas, 0, -HEAD, 0, 0, chapter->texts[0]);
    pme_canvas_font(canvas, 1.15, FALSE);
    pango_layout_set_ellipsize(canvas->layout, PANGO_ELLIPSIZE_END);
    pme_canvas_paragraph(canvas, (const double[]){0, -HEAD + 24}, width - LOGO_WIDTH, PANGO_ALIGN_LEFT,
                         chapter->texts[1]);
    pango_layout_set_ellipsize(canvas->layout, PANGO_ELLIPSIZE_NONE);
    if (report->logo != NULL)
        paint_logo(report, canvas->cr, width);
    rule(canvas, -8, width, 1);
    rule(canvas, bottom - 14, width, 0.3);
    pme_canvas_colour(canvas, canvas->palette->ink, 0.7);
    pme_canvas_font(canvas, 0.85, FALSE);
    pme_canvas_text(canvas, 0, bottom, 0, 1, origin);
    pme_canvas_text(canvas, width, bottom, 1, 1, number);
}

void pme_report_paint_page(const PmeReport *report, cairo_t *cr, guint page) {
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, &PME_LIGHT, PME_REPORT_FONT);
    for (guint i = 0; i < report->places->len; i++) {
        const Place *placed = &g_array_index(report->places, Place, i);
        if (placed->page != page)
            continue;
        cairo_save(cr);
        cairo_translate(cr, MARGIN, placed->top);
        if (placed->block->kind == CHAPTER)
            paint_frame(report, &canvas, placed->block, page);
        else
            lay(report, &canvas, placed->block, TRUE);
        cairo_restore(cr);
    }
}

static void paint_all(cairo_t *cr, gpointer data) {
    PmeReport *report = data;
    guint pages = pme_report_paginate(report, cr, report->width, report->height);
    for (guint page = 0; page < pages; page++) {
        pme_report_paint_page(report, cr, page);
        cairo_show_page(cr);
    }
}

GBytes *pme_report_to_pdf(PmeReport *report, double width, double height, GError **error) {
    report->width = width;
    report->height = height;
    return pme_picture_make(PME_PICTURE_PDF, width, height, paint_all, report, error);
}
