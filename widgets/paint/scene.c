#include "widgets/paint/scene.h"

#include "engine/number.h"

#include <math.h>

PmeScene pme_scene_of(const PmeShown *shown) {
    PmeScene scene = PME_SCENE_INIT;
    scene.curve = shown->curve;
    scene.rules = shown->has_rules ? &shown->rules : NULL;
    scene.result = shown->has_result ? &shown->result : NULL;
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        scene.name[axis] = shown->curve->name[axis];
        scene.unit[axis] = shown->curve->unit[axis];
    }
    return scene;
}

const float *pme_scene_abscissa(const PmeScene *scene, const PmeCurve *curve) {
    return !scene->over_time ? curve->x : curve->has_time ? curve->t : NULL;
}

PmeWindow pme_scene_window(const PmeScene *scene, guint slot) {
    return scene->result != NULL && slot < PME_WINDOWS ? pme_result_place(scene->result, &scene->rules->window[slot])
                                                       : scene->rules->window[slot];
}

char *pme_scene_show(const PmeScene *scene, PmeAxis axis, double value) {
    gboolean is_time = axis == PME_X && scene->over_time;
    return pme_quantity_show(value, scene->rules != NULL && !is_time ? scene->rules->decimals[axis] : 3,
                             is_time ? "s" : scene->unit[axis]);
}

static void bound_curve(PmeBox *box, const PmeScene *scene, const PmeCurve *curve) {
    const float *x = curve != NULL ? pme_scene_abscissa(scene, curve) : NULL;
    for (guint i = 0; x != NULL && i < curve->length; i++)
        pme_box_add(box, x[i], curve->y[i]);
}

static void bound_window(PmeBox *box, const PmeScene *scene, guint slot) {
    PmeWindow window = pme_scene_window(scene, slot);
    for (PmeCorner corner = 0; window.exists && corner < PME_CORNERS; corner++)
        pme_box_add(box, window.corner[corner].x, window.corner[corner].y);
}

PmeBox pme_scene_bounds(const PmeScene *scene) {
    PmeBox box = pme_box_empty();
    GPtrArray *groups[] = {scene->behind, scene->failed, scene->marked};
    bound_curve(&box, scene, scene->curve);
    bound_curve(&box, scene, scene->reference);
    for (gsize group = 0; group < G_N_ELEMENTS(groups); group++)
        for (guint i = 0; groups[group] != NULL && i < groups[group]->len; i++)
            bound_curve(&box, scene, groups[group]->pdata[i]);
    const PmeRules *rules = scene->rules;
    if (rules == NULL || scene->over_time)
        return box;
    for (guint slot = 0; slot < PME_WINDOWS && rules->method == PME_METHOD_WINDOWS; slot++)
        bound_window(&box, scene, slot);
    for (PmeBoundary boundary = 0; boundary < PME_BOUNDARIES && rules->method != PME_METHOD_WINDOWS; boundary++)
        for (guint i = 0; i < rules->band.count[boundary]; i++)
            pme_box_add(&box, rules->band.point[boundary][i].x, rules->band.point[boundary][i].y);
    gboolean blank = !(pme_box_span(&box, PME_X) > 0) && scene->picture == NULL;
    for (guint slot = PME_SLOT_ALARM; slot <= PME_SLOT_RANGE; slot++)
        if (blank || scene->selected == (int)slot)
            bound_window(&box, scene, slot);
    return box;
}

/* Points that fall on the same spot as the one before add nothing but time. */
static void stroke_curve(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene, const PmeCurve *curve,
                         double width, double dash) {
    const float *values = pme_scene_abscissa(scene, curve);
    double near = canvas->font_size / 20;
    double last_x = INFINITY;
    double last_y = INFINITY;
    for (guint i = 0; values != NULL && i < curve->length; i++) {
        double x = pme_frame_x(frame, values[i]);
        double y = pme_frame_y(frame, curve->y[i]);
        if (fabs(x - last_x) < near && fabs(y - last_y) < near && i + 1 < curve->length)
            continue;
        cairo_line_to(canvas->cr, last_x = x, last_y = y);
    }
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_BEVEL);
    pme_canvas_stroke(canvas, width * canvas->font_size / 13, dash);
}

static void stroke_group(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene, GPtrArray *curves,
                         PmeColour colour, double alpha) {
    pme_canvas_colour(canvas, colour, alpha);
    for (guint i = 0; curves != NULL && i < curves->len; i++)
        stroke_curve(canvas, frame, scene, curves->pdata[i], 1, 0);
}

/* Stretched if the view has moved on, until the new picture is ready. */
static void paint_picture(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    double left = pme_frame_x(frame, scene->picture_view.min[PME_X]);
    double top = pme_frame_y(frame, scene->picture_view.max[PME_Y]);
    double width = pme_frame_x(frame, scene->picture_view.max[PME_X]) - left;
    double height = pme_frame_y(frame, scene->picture_view.min[PME_Y]) - top;
    if (width < 1 || height < 1 || MAX(width, height) > PME_FAR_AWAY / 32)
        return;
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, left, top);
    cairo_scale(canvas->cr, width / cairo_image_surface_get_width(scene->picture),
                height / cairo_image_surface_get_height(scene->picture));
    cairo_set_source_surface(canvas->cr, scene->picture, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(canvas->cr), CAIRO_FILTER_NEAREST);
    cairo_paint(canvas->cr);
    cairo_restore(canvas->cr);
}

static char *axis_title(const PmeScene *scene, PmeAxis axis) {
    if (axis == PME_X && scene->over_time)
        return g_strdup(_("Time [s]"));
    const char *name =
        scene->name[axis] != NULL && *scene->name[axis] != '\0' ? scene->name[axis] : pme_axis_name(axis);
    return scene->unit[axis] != NULL ? g_strdup_printf("%s [%s]", name, scene->unit[axis]) : g_strdup(name);
}

void pme_paint_backdrop(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    g_autofree char *x_title = axis_title(scene, PME_X);
    g_autofree char *y_title = axis_title(scene, PME_Y);
    pme_paint_axes(canvas, frame, x_title, y_title);
    cairo_save(canvas->cr);
    pme_frame_clip(canvas, frame);
    if (scene->picture != NULL && !scene->over_time)
        paint_picture(canvas, frame, scene);
    stroke_group(canvas, frame, scene, scene->behind, canvas->palette->curve, 0.24);
    stroke_group(canvas, frame, scene, scene->failed, canvas->palette->nok, scene->curve != NULL ? 0.33 : 0.85);
    stroke_group(canvas, frame, scene, scene->marked, canvas->palette->caution, 0.9);
    pme_canvas_colour(canvas, canvas->palette->extra, 1);
    if (scene->reference != NULL)
        stroke_curve(canvas, frame, scene, scene->reference, 1.8, canvas->font_size / 2);
    cairo_restore(canvas->cr);
}

static void paint_points(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    const float *values = pme_scene_abscissa(scene, scene->curve);
    double radius = canvas->font_size / 6;
    guint shown = 0;
    for (guint i = 0; values != NULL && i < scene->curve->length && shown < PME_DEVICE_POINTS; i++) {
        double x = pme_frame_x(frame, values[i]);
        if (x < frame->left || x > frame->right)
            continue;
        cairo_rectangle(canvas->cr, x - radius, pme_frame_y(frame, scene->curve->y[i]) - radius, 2 * radius,
                        2 * radius);
        shown++;
    }
    cairo_fill(canvas->cr);
}

void pme_paint_curve(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    if (scene->curve == NULL)
        return;
    cairo_save(canvas->cr);
    pme_frame_clip(canvas, frame);
    /* On a crowd of its own colour, the chosen curve would vanish. */
    pme_canvas_colour(canvas, scene->picture != NULL ? canvas->palette->ink : canvas->palette->curve, 1);
    stroke_curve(canvas, frame, scene, scene->curve, 2, 0);
    if (scene->shows_points || scene->curve->length < 50)
        paint_points(canvas, frame, scene);
    cairo_restore(canvas->cr);
}

void pme_paint_judging(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    cairo_save(canvas->cr);
    pme_frame_clip(canvas, frame);
    if (scene->rules != NULL)
        pme_paint_limits(canvas, frame, scene);
    pme_paint_marks(canvas, frame, scene);
    cairo_restore(canvas->cr);
}

void pme_paint_scene(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    pme_paint_backdrop(canvas, frame, scene);
    pme_paint_curve(canvas, frame, scene);
    pme_paint_judging(canvas, frame, scene);
}
