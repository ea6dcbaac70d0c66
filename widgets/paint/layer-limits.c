/* Windows, the band and the limit switches. */
#include "widgets/paint/scene.h"

#include <math.h>

typedef struct {
    double x;
    double y;
} Spot;

static Spot spot_of(const PmeFrame *frame, PmePoint point) {
    return (Spot){pme_frame_x(frame, point.x), pme_frame_y(frame, point.y)};
}

static void paint_handle(const PmeCanvas *canvas, Spot spot, PmeColour colour, gboolean filled) {
    double radius = canvas->font_size * 0.3;
    cairo_rectangle(canvas->cr, spot.x - radius, spot.y - radius, 2 * radius, 2 * radius);
    pme_canvas_colour(canvas, filled ? colour : canvas->palette->paper, 1);
    cairo_fill_preserve(canvas->cr);
    pme_canvas_colour(canvas, colour, 1);
    pme_canvas_stroke(canvas, 1.5, 0);
}

/* An entry arrow ends on the edge, pointing in; an exit arrow begins there, pointing out. */
static void add_arrows(const PmeCanvas *canvas, const PmeFrame *frame, const PmeWindow *window, PmeSide side) {
    static const Spot OUTWARD[PME_SIDES] = {{-1, 0}, {1, 0}, {0, 1}, {0, -1}};
    Spot a = spot_of(frame, window->corner[pme_side_corners(side)[0]]);
    Spot b = spot_of(frame, window->corner[pme_side_corners(side)[1]]);
    Spot out = OUTWARD[side];
    double size = canvas->font_size * 0.42;
    guint roles = window->side[side] & (PME_SIDE_ENTRY | PME_SIDE_EXIT);
    for (guint role = PME_SIDE_ENTRY; role <= PME_SIDE_EXIT; role++) {
        if (!(roles & role))
            continue;
        double shift = roles != role ? (role == PME_SIDE_ENTRY ? -1.3 : 1.3) * size : 0;
        Spot at = {(a.x + b.x) / 2 + out.y * shift, (a.y + b.y) / 2 + out.x * shift};
        double tip = role == PME_SIDE_ENTRY ? 0 : 2 * size;
        double base = 2 * size - tip;
        cairo_move_to(canvas->cr, at.x + out.x * tip, at.y + out.y * tip);
        cairo_line_to(canvas->cr, at.x + out.x * base - out.y * size, at.y + out.y * base - out.x * size);
        cairo_line_to(canvas->cr, at.x + out.x * base + out.y * size, at.y + out.y * base + out.x * size);
        cairo_close_path(canvas->cr);
    }
}

static void add_outline(const PmeCanvas *canvas, const PmeFrame *frame, const PmeWindow *window) {
    static const PmeCorner ROUND[] = {PME_BOTTOM_LEFT, PME_BOTTOM_RIGHT, PME_TOP_RIGHT, PME_TOP_LEFT};
    cairo_new_sub_path(canvas->cr);
    for (gsize i = 0; i < G_N_ELEMENTS(ROUND); i++) {
        Spot spot = spot_of(frame, window->corner[ROUND[i]]);
        cairo_line_to(canvas->cr, rint(spot.x), rint(spot.y));
    }
    cairo_close_path(canvas->cr);
}

static void paint_classes(const PmeCanvas *canvas, const PmeFrame *frame, const PmeWindow *window) {
    PmeBox box = pme_window_box(window);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        if (!((window->side[axis == PME_X ? PME_LEFT : PME_BOTTOM] |
               window->side[axis == PME_X ? PME_RIGHT : PME_TOP]) &
              PME_SIDE_CLASSES))
            continue;
        for (guint border = 1; border < 5; border++) {
            PmeBox line = box;
            line.min[axis] = line.max[axis] = box.min[axis] + pme_box_span(&box, axis) * border / 5;
            pme_canvas_line(canvas, pme_frame_x(frame, line.min[PME_X]), pme_frame_y(frame, line.min[PME_Y]),
                            pme_frame_x(frame, line.max[PME_X]), pme_frame_y(frame, line.max[PME_Y]));
        }
    }
    pme_canvas_stroke(canvas, canvas->font_size / 20, canvas->font_size / 6);
}

static void paint_label(const PmeCanvas *canvas, const PmeFrame *frame, const PmeWindow *window, guint slot,
                        const PmeWindowResult *result) {
    Spot corner = spot_of(frame, window->corner[PME_TOP_LEFT]);
    double size = canvas->font_size;
    gboolean rises = spot_of(frame, window->corner[PME_TOP_RIGHT]).y < corner.y - 2;
    if (rises)
        corner = spot_of(frame, window->corner[PME_TOP_RIGHT]);
    g_autofree char *label = g_strdup_printf("%u%s%s", slot + 1, *window->name != '\0' ? "  " : "", window->name);
    double width = 0;
    double height = 0;
    pme_canvas_measure(canvas, label, &width, &height);
    width += result != NULL ? size : 0;
    double x = MIN(corner.x - (rises ? width : 0), MAX(frame->right - width - 2, corner.x - width));
    double y = corner.y - size * 0.85;
    if (result != NULL)
        pme_canvas_verdict_mark(canvas, x + size * 0.35, y, size * 0.33, pme_window_result_ok(result));
    pme_canvas_text(canvas, x + (result != NULL ? size : 0), y, 0, 0.5, label);
}

static void paint_window(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene, guint slot) {
    const PmePalette *palette = canvas->palette;
    PmeWindow window = pme_scene_window(scene, slot);
    const PmeWindowResult *result =
        scene->result != NULL && scene->result->window[slot].judged ? &scene->result->window[slot] : NULL;
    PmeColour colour = result == NULL ? palette->ink : pme_window_result_ok(result) ? palette->ok : palette->nok;
    double alpha = !pme_window_is_active(&window) ? 0.35 : result == NULL ? 0.75 : 1;
    gboolean counts = pme_window_is_active(&window) && !(window.mode & PME_MODE_NOT_IN_TOTAL);
    gboolean selected = scene->selected == (int)slot;
    add_outline(canvas, frame, &window);
    pme_canvas_colour(canvas, colour, 0.08 * alpha);
    cairo_fill_preserve(canvas->cr);
    pme_canvas_colour(canvas, colour, alpha);
    pme_canvas_stroke(canvas, canvas->font_size / 13 * (pme_window_threshold_axis(&window) != PME_AXES ? 3 : 2),
                      counts ? 0 : canvas->font_size / 2);
    for (PmeSide side = 0; side < PME_SIDES; side++)
        add_arrows(canvas, frame, &window, side);
    cairo_fill(canvas->cr);
    if (pme_window_has_side(&window, PME_SIDE_CLASSES))
        paint_classes(canvas, frame, &window);
    paint_label(canvas, frame, &window, slot, result);
    for (PmeCorner corner = 0; selected && corner < PME_CORNERS; corner++)
        paint_handle(canvas, spot_of(frame, window.corner[corner]), colour, FALSE);
}

static void paint_boundary_window(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene, guint slot) {
    const PmeWindow *window = &scene->rules->window[slot];
    gboolean selected = scene->selected == (int)slot;
    if (!pme_window_is_active(window) && !selected)
        return;
    PmeColour colour = slot == PME_SLOT_ALARM ? canvas->palette->nok : canvas->palette->ink;
    g_autofree char *title = pme_slot_title(slot);
    Spot corner = spot_of(frame, window->corner[PME_TOP_LEFT]);
    add_outline(canvas, frame, window);
    pme_canvas_colour(canvas, colour, selected ? 1 : 0.55);
    pme_canvas_stroke(canvas, canvas->font_size / 13 * (selected ? 2 : 1),
                      canvas->font_size * (slot == PME_SLOT_ALARM ? 0.8 : 0.35));
    pme_canvas_font(canvas, 0.85, FALSE);
    pme_canvas_text(canvas, MAX(corner.x, frame->left) + 6, corner.y + 1, 0, 0, title);
    for (PmeCorner i = 0; selected && i < PME_CORNERS; i++)
        paint_handle(canvas, spot_of(frame, window->corner[i]), colour, FALSE);
}

static void add_boundary(const PmeCanvas *canvas, const PmeFrame *frame, const PmeBand *band, PmeBoundary boundary) {
    for (guint i = 0; i < band->count[boundary]; i++) {
        Spot spot = spot_of(frame, band->point[boundary][boundary == PME_UPPER ? i : band->count[boundary] - 1 - i]);
        cairo_line_to(canvas->cr, spot.x, spot.y);
    }
}

/* A band is closed at its ends; an envelope is open there. */
static void paint_band(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    const PmeBand *band = &scene->rules->band;
    PmeColour colour = scene->result == NULL                   ? canvas->palette->ink
                       : scene->result->band == PME_VERDICT_OK ? canvas->palette->ok
                                                               : canvas->palette->nok;
    add_boundary(canvas, frame, band, PME_UPPER);
    add_boundary(canvas, frame, band, PME_LOWER);
    pme_canvas_colour(canvas, colour, 0.08);
    cairo_fill(canvas->cr);
    add_boundary(canvas, frame, band, PME_UPPER);
    if (scene->rules->method == PME_METHOD_ENVELOPE)
        cairo_new_sub_path(canvas->cr);
    add_boundary(canvas, frame, band, PME_LOWER);
    if (scene->rules->method == PME_METHOD_BAND)
        cairo_close_path(canvas->cr);
    pme_canvas_colour(canvas, colour, 0.9);
    pme_canvas_stroke(canvas, canvas->font_size / 8, 0);
    for (PmeBoundary boundary = 0; scene->selected == PME_SELECTED_BAND && boundary < PME_BOUNDARIES; boundary++)
        for (guint i = 0; i < band->count[boundary]; i++)
            paint_handle(canvas, spot_of(frame, band->point[boundary][i]), colour,
                         boundary == scene->selected_boundary && (int)i == scene->selected_point);
}

static void paint_limit(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene, guint index) {
    const PmeLimit *limit = &scene->rules->limit[index];
    gboolean upright = pme_limit_axis(index) == PME_X;
    if (!limit->enabled || (upright && scene->over_time))
        return;
    gboolean failed = scene->result != NULL && (scene->result->limits_failed >> index & 1);
    double at = rint(upright ? pme_frame_x(frame, limit->level) : pme_frame_y(frame, limit->level));
    g_autofree char *title = pme_limit_title(index);
    g_autofree char *label = g_strdup_printf("%s %s", title, limit->below ? "<" : ">");
    pme_canvas_colour(canvas, failed ? canvas->palette->nok : canvas->palette->caution, 1);
    if (upright)
        pme_canvas_line(canvas, at, frame->top, at, frame->bottom);
    else
        pme_canvas_line(canvas, frame->left, at, frame->right, at);
    pme_canvas_stroke(canvas, canvas->font_size / 10, limit->counts ? 0 : canvas->font_size / 2);
    pme_canvas_font(canvas, 0.85, FALSE);
    if (upright)
        pme_canvas_text(canvas, at + 4, frame->top + canvas->font_size * (1.5 + index / 2.0), 0, 0, label);
    else
        pme_canvas_text(canvas, frame->left + 6, at - 1, 0, 1, label);
}

void pme_paint_limits(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    const PmeRules *rules = scene->rules;
    for (guint limit = 0; limit < PME_LIMITS; limit++)
        paint_limit(canvas, frame, scene, limit);
    if (scene->over_time)
        return;
    for (guint slot = PME_SLOT_ALARM; slot <= PME_SLOT_RANGE; slot++)
        if (rules->window[slot].exists)
            paint_boundary_window(canvas, frame, scene, slot);
    if (rules->method != PME_METHOD_WINDOWS && pme_band_is_usable(&rules->band))
        paint_band(canvas, frame, scene);
    guint modes = 0;
    pme_canvas_font(canvas, 0.95, TRUE);
    for (guint slot = 0; slot < PME_WINDOWS && rules->method == PME_METHOD_WINDOWS; slot++) {
        if (!rules->window[slot].exists)
            continue;
        paint_window(canvas, frame, scene, slot);
        modes |= rules->window[slot].mode;
    }
    for (PmeAxis axis = PME_X; axis < PME_AXES && scene->result != NULL; axis++)
        if ((modes & PME_MODE_RELATIVE_X << axis) && !isnan(pme_point_on(scene->result->offset, axis)))
            pme_paint_second_axis(canvas, frame, axis, pme_point_on(scene->result->offset, axis));
}
