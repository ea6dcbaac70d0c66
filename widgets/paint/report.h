/* A printed document: blocks that flow over pages, under a heading with a logo and above page numbers.
 * Sizes are in points. Nothing in it rests on colour alone. */
#pragma once

#include "widgets/paint/canvas.h"

#define PME_REPORT_FONT 9

typedef struct PmeReport PmeReport;

PmeReport *pme_report_new(void);
void pme_report_free(PmeReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeReport, pme_report_free)

/* Takes the bytes of a PNG file. */
gboolean pme_report_set_logo(PmeReport *report, GBytes *png, GError **error);

/* Begins a new page, and gives it and the following ones their heading. */
void pme_report_add_chapter(PmeReport *report, const char *title, const char *subtitle);
void pme_report_add_heading(PmeReport *report, const char *text);
void pme_report_add_text(PmeReport *report, const char *text);
/* The word large and framed, with its mark, beside the reason. */
void pme_report_add_verdict(PmeReport *report, const char *word, gboolean ok, const char *reason);
/* Labels and values in turn, NULL-terminated. A pair whose value is empty is left out. */
void pme_report_add_fields(PmeReport *report, const char *const *pairs);

/* `columns` has a digit for each column's share of the width, followed by l or r for its alignment. The titles repeat
 * on each page. */
void pme_report_add_table(PmeReport *report, const char *columns, const char *const *titles);
void pme_report_add_row(PmeReport *report, const char *const *cells);

typedef void (*PmeFigure)(const PmeCanvas *canvas, double width, double height, gpointer data);
/* `share` of the page's height. The report frees the data. */
void pme_report_add_figure(PmeReport *report, double share, PmeFigure paint, gpointer data, GDestroyNotify free_data);

/* Returns the number of pages of this size, margins included. */
guint pme_report_paginate(PmeReport *report, cairo_t *cr, double width, double height);
void pme_report_paint_page(const PmeReport *report, cairo_t *cr, guint page);
GBytes *pme_report_to_pdf(PmeReport *report, double width, double height, GError **error);
