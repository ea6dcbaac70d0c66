#include "widgets/paint/picture.h"

#include "widgets/paint/painter.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

gboolean pme_picture_format_for(const char *path, PmePictureFormat *format, GError **error) {
    static const char *const ENDINGS[] = {".png", ".svg", ".pdf"};
    g_autofree char *lower = g_ascii_strdown(path, -1);
    for (*format = PME_PICTURE_PNG; *format <= PME_PICTURE_PDF; (*format)++)
        if (g_str_has_suffix(lower, ENDINGS[*format]))
            return TRUE;
    return pme_fail(error, INVALID, _("A picture's name must end in .png, .svg or .pdf."));
}

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int size) {
    g_byte_array_append(bytes, data, size);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *pme_picture_make(PmePictureFormat format, double width, double height,
                         void (*paint)(cairo_t *cr, gpointer data), gpointer data, GError **error) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface =
        format == PME_PICTURE_PNG   ? cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height)
        : format == PME_PICTURE_SVG ? cairo_svg_surface_create_for_stream(collect, bytes, width, height)
                                    : cairo_pdf_surface_create_for_stream(collect, bytes, width, height);
    cairo_t *cr = cairo_create(surface);
    paint(cr, data);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (format == PME_PICTURE_PNG && status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream(surface, collect, bytes);
    cairo_surface_finish(surface);
    cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    pme_set_error(error, STORAGE, _("The picture could not be made: %s"), cairo_status_to_string(status));
    return NULL;
}

typedef struct {
    PmeFrame frame;
    const PmeScene *scene;
} Shot;

static void paint_shot(cairo_t *cr, gpointer data) {
    const Shot *shot = data;
    g_auto(PmeCanvas) canvas;
    pme_canvas_begin(&canvas, cr, &PME_LIGHT, PME_SCREEN_FONT);
    pme_canvas_colour(&canvas, PME_LIGHT.paper, 1);
    cairo_paint(cr);
    pme_paint_scene(&canvas, &shot->frame, shot->scene);
}

GBytes *pme_picture_of_scene(PmePictureFormat format, int width, int height, const PmeScene *scene, const PmeBox *view,
                             GError **error) {
    return pme_picture_make(format, width, height, paint_shot,
                            &(Shot){pme_frame_within(width, height, PME_SCREEN_FONT, view), scene}, error);
}
