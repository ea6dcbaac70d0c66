/* What is marked on the curve: offending points, switchings, haptic values and the cursors. */
#include "engine/number.h"
#include "widgets/paint/scene.h"

#include <math.h>

static gboolean find_point(const PmeFrame *frame, const PmeScene *scene, int index, double *x, double *y) {
    const float *values = pme_scene_abscissa(scene, scene->curve);
    if (values == NULL || index < 0 || (guint)index >= scene->curve->length)
        return FALSE;
    *x = pme_frame_x(frame, values[index]);
    *y = pme_frame_y(frame, scene->curve->y[index]);
    return TRUE;
}

static void paint_offence(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene, int index) {
    double x = 0;
    double y = 0;
    if (!find_point(frame, scene, index, &x, &y))
        return;
    cairo_arc(canvas->cr, x, y, canvas->font_size * 0.62, 0, 2 * G_PI);
    pme_canvas_colour(canvas, canvas->palette->nok, 1);
    cairo_fill(canvas->cr);
    pme_canvas_colour(canvas, canvas->palette->paper, 1);
    pme_canvas_verdict_mark(canvas, x, y, canvas->font_size * 0.33, FALSE);
}

static void paint_switchings(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    double size = canvas->font_size * 0.45;
    double labelled[2] = {INFINITY, INFINITY};
    pme_canvas_colour(canvas, canvas->palette->extra, 1);
    pme_canvas_font(canvas, 0.85, TRUE);
    for (guint i = 0; i < MIN(scene->curve->events->len, PME_MAX_EVENTS + 1); i++) {
        const PmeEvent *event = &g_array_index(scene->curve->events, PmeEvent, i);
        double x = 0;
        double y = 0;
        double up = event->on ? size : -size;
        if (!find_point(frame, scene, (int)event->point, &x, &y))
            continue;
        pme_canvas_line(canvas, x - size, y + up * 0.8, x + size, y + up * 0.8);
        cairo_line_to(canvas->cr, x, y - up);
        cairo_fill(canvas->cr);
        g_autofree char *label = g_strdup_printf("I%u:%u", event->input, event->on);
        if (fabs(x - labelled[event->on != 0]) > 6 * size)
            pme_canvas_text(canvas, x, y - up * 1.2, 0.5, event->on ? 1 : 0, label);
        labelled[event->on != 0] = x;
    }
}

static void paint_haptic(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene, guint slot,
                         guint line) {
    const PmeWindowResult *result = &scene->result->window[slot];
    const double x[] = {pme_frame_x(frame, result->sa), pme_frame_x(frame, result->sr)};
    const double y[] = {pme_frame_y(frame, result->haptic[PME_HAPTIC_FA]),
                        pme_frame_y(frame, result->haptic[PME_HAPTIC_FR])};
    double size = canvas->font_size;
    pme_canvas_colour(canvas, canvas->palette->ink, 0.9);
    pme_canvas_line(canvas, x[0], y[0], x[1], y[0]);
    cairo_line_to(canvas->cr, x[1], y[1]);
    pme_canvas_stroke(canvas, size / 13, size / 4);
    for (guint i = 0; i < 2; i++) {
        cairo_arc(canvas->cr, x[i], y[i], size * 0.27, 0, 2 * G_PI);
        cairo_fill(canvas->cr);
    }
    g_autofree char *fa = pme_scene_show(scene, PME_Y, result->haptic[PME_HAPTIC_FA]);
    g_autofree char *fr = pme_scene_show(scene, PME_Y, result->haptic[PME_HAPTIC_FR]);
    g_autofree char *force = pme_scene_show(scene, PME_Y, result->haptic[PME_HAPTIC_FORCE_DIFFERENCE]);
    g_autofree char *travel = pme_scene_show(scene, PME_X, result->haptic[PME_HAPTIC_TRAVEL_DIFFERENCE]);
    g_autofree char *slope = pme_number_show(result->haptic[PME_HAPTIC_SLOPE], 2);
    g_autofree char *ratio = pme_quantity_show(result->haptic[PME_HAPTIC_CLICK_RATIO], 1, "%");
    g_autofree char *actuation = g_strconcat("Fa ", fa, NULL);
    g_autofree char *release = g_strconcat("Fr ", fr, NULL);
    g_autofree char *derived =
        g_strdup_printf(_("Window %u:  ΔF %s   ΔS %s   ΔF/ΔS %s   click %s"), slot + 1, force, travel, slope, ratio);
    pme_canvas_font(canvas, 0.88, FALSE);
    pme_canvas_text(canvas, x[0] - size * 0.3, y[0] - size * 0.2, 1, 1, actuation);
    pme_canvas_text(canvas, x[1] + size * 0.5, y[1], 0, 0, release);
    pme_canvas_text(canvas, frame->left + size * 0.6, frame->top + size * (0.4 + 1.3 * line), 0, 0, derived);
}

/* Where the curve first meets the cursor. */
static double level_at(const PmeScene *scene, double place) {
    const PmeCurve *curve = scene->curve != NULL ? scene->curve : scene->reference;
    const float *x = curve != NULL ? pme_scene_abscissa(scene, curve) : NULL;
    for (guint i = 1; x != NULL && i < curve->length; i++)
        if (x[i - 1] != x[i] && MIN(x[i - 1], x[i]) <= place && MAX(x[i - 1], x[i]) >= place)
            return curve->y[i - 1] + (curve->y[i] - curve->y[i - 1]) * (place - x[i - 1]) / (x[i] - x[i - 1]);
    return NAN;
}

static void paint_cursors(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    const double x[] = {scene->cursor[0], scene->cursor[1], scene->cursor[1] - scene->cursor[0]};
    const double y[] = {level_at(scene, x[0]), level_at(scene, x[1]), level_at(scene, x[1]) - level_at(scene, x[0])};
    static const char *const NAMES[] = {"A", "B", "Δ"};
    g_autoptr(GString) table = g_string_new(NULL);
    pme_canvas_colour(canvas, canvas->palette->extra, 1);
    pme_canvas_font(canvas, 0.95, FALSE);
    for (guint i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autofree char *across = pme_scene_show(scene, PME_X, x[i]);
        g_autofree char *up = pme_scene_show(scene, PME_Y, y[i]);
        g_string_append_printf(table, "%s%s  %s   %s", i > 0 ? "\n" : "", NAMES[i], across, up);
        if (i == 2)
            break;
        pme_canvas_line(canvas, pme_frame_x(frame, x[i]), frame->top, pme_frame_x(frame, x[i]), frame->bottom);
        pme_canvas_stroke(canvas, 1.5, 0);
        pme_canvas_text(canvas, pme_frame_x(frame, x[i]) + 4, frame->bottom - 2, 0, 1, NAMES[i]);
    }
    double width = 0;
    double height = 0;
    pme_canvas_measure(canvas, table->str, &width, &height);
    cairo_rectangle(canvas->cr, frame->left + 8, frame->top + 8, width + 16, height + 10);
    pme_canvas_colour(canvas, canvas->palette->paper, 0.92);
    cairo_fill_preserve(canvas->cr);
    pme_canvas_colour(canvas, canvas->palette->extra, 1);
    pme_canvas_stroke(canvas, 1, 0);
    pme_canvas_text(canvas, frame->left + 16, frame->top + 13, 0, 0, table->str);
}

void pme_paint_marks(const PmeCanvas *canvas, const PmeFrame *frame, const PmeScene *scene) {
    guint haptic_lines = 0;
    const PmeResult *result = scene->curve != NULL ? scene->result : NULL;
    if (scene->curve != NULL)
        paint_switchings(canvas, frame, scene);
    for (guint slot = 0; result != NULL && slot < PME_WINDOWS; slot++) {
        if (!isnan(result->window[slot].sa) && !scene->over_time)
            paint_haptic(canvas, frame, scene, slot, haptic_lines++);
        paint_offence(canvas, frame, scene, result->window[slot].offence);
    }
    if (result != NULL)
        paint_offence(canvas, frame, scene, result->band_violation);
    if (result != NULL && result->alarm != PME_REASON_NONE)
        paint_offence(canvas, frame, scene, (int)result->points - 1);
    if (scene->has_cursors)
        paint_cursors(canvas, frame, scene);
}
