/* A strip chart: a lane with its own axis for each track, or the tracks over one of them. */
#pragma once

#include "engine/strip.h"
#include "widgets/paint/frame.h"

typedef struct {
    const PmeStrip *strip;
    guint hidden; /* a bit for each track */
    int across;   /* the track along the bottom, or -1 for time */
    double from;
    double to;
    gboolean has_cursors;
    double cursor[2]; /* times */
} PmeStripScene;

void pme_paint_strip(const PmeCanvas *canvas, double width, double height, const PmeStripScene *scene);
/* Only its x is of use. */
PmeFrame pme_strip_frame(const PmeStripScene *scene, double width, double font_size);
