/* A drawing as the bytes of a PNG, SVG or PDF file. */
#pragma once

#include "widgets/paint/scene.h"

typedef enum {
    PME_PICTURE_PNG,
    PME_PICTURE_SVG,
    PME_PICTURE_PDF
} PmePictureFormat;

gboolean pme_picture_format_for(const char *path, PmePictureFormat *format, GError **error);

/* `paint` may show several pages, where the format has them. */
GBytes *pme_picture_make(PmePictureFormat format, double width, double height,
                         void (*paint)(cairo_t *cr, gpointer data), gpointer data, GError **error);
GBytes *pme_picture_of_scene(PmePictureFormat format, int width, int height, const PmeScene *scene, const PmeBox *view,
                             GError **error);
