#include "widgets/paint/crowd.h"

#include "engine/judge.h"

#define MOST_LINES 200
#define SPARE_SHARE 0.01

static PmeCrowd *new_crowd(const PmeParams *params) {
    PmeCrowd *crowd = g_new0(PmeCrowd, 1);
    crowd->scene = PME_SCENE_INIT;
    crowd->scene.behind = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    crowd->scene.failed = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    crowd->bounds = pme_box_empty();
    if (params != NULL)
        pme_rules_read(&crowd->rules, params);
    crowd->scene.rules = params != NULL ? &crowd->rules : NULL;
    return crowd;
}

void pme_crowd_free(PmeCrowd *crowd) {
    g_ptr_array_unref(crowd->scene.behind);
    g_ptr_array_unref(crowd->scene.failed);
    g_clear_pointer(&crowd->scene.picture, cairo_surface_destroy);
    g_clear_pointer(&crowd->overlay, pme_overlay_free);
    g_free(crowd);
}

/* Relative windows are drawn where they lay for the first curve, and no verdict is shown. */
static void place_windows(PmeCrowd *crowd, const PmeCurve *curve) {
    PmeResult result;
    pme_judge(&crowd->rules, curve, &result);
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        crowd->rules.window[slot] = pme_result_place(&result, &crowd->rules.window[slot]);
}

static void fit_view(PmeCrowd *crowd) {
    PmeScene *scene = &crowd->scene;
    GPtrArray *examples = scene->behind->len > 0 ? scene->behind : scene->failed;
    if (scene->rules != NULL && examples->len > 0 && !crowd->has_view)
        place_windows(crowd, examples->pdata[0]);
    if (crowd->count == 1)
        scene->curve = examples->pdata[0];
    PmeBox bounds = pme_scene_bounds(scene);
    pme_box_add_box(&bounds, &crowd->bounds);
    crowd->view = scene->picture_view = pme_view_around(&bounds);
    crowd->has_view = TRUE;
}

static gboolean view_holds_all(const PmeCrowd *crowd) {
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        double spare = SPARE_SHARE * pme_box_span(&crowd->view, axis);
        if (crowd->bounds.min[axis] < crowd->view.min[axis] + spare ||
            crowd->bounds.max[axis] > crowd->view.max[axis] - spare)
            return FALSE;
    }
    return TRUE;
}

static void add_lines_to_overlay(PmeCrowd *crowd, GPtrArray *curves, PmeVerdict verdict) {
    for (guint i = 0; i < curves->len; i++)
        pme_overlay_add(crowd->overlay, &(PmeWhatIfItem){.curve = curves->pdata[i], .stored = (guint8)verdict}, 1);
}

/* Curves of one product are alike, so the view of the first ones often holds the rest. While it does, they are drawn.
 */
static gboolean survey(PmeWhatIf *batch, const PmeCurveStream *stream, gpointer data) {
    PmeCrowd *crowd = data;
    GArray *items = pme_what_if_items(batch);
    const PmeWhatIfItem *item = (const PmeWhatIfItem *)items->data;
    guint lines = MIN(items->len, MOST_LINES - MIN(crowd->count, MOST_LINES));
    crowd->count += items->len;
    for (guint i = 0; i < items->len; i++)
        pme_box_add_curve(&crowd->bounds, item[i].curve);
    for (guint i = 0; i < lines; i++)
        g_ptr_array_add(item[i].stored == PME_VERDICT_NOK ? crowd->scene.failed : crowd->scene.behind,
                        pme_curve_ref(item[i].curve));
    if (crowd->count > MOST_LINES && !crowd->has_view) {
        fit_view(crowd);
        crowd->overlay = pme_overlay_new(crowd->width, crowd->height, &crowd->view);
        add_lines_to_overlay(crowd, crowd->scene.behind, PME_VERDICT_OK);
        add_lines_to_overlay(crowd, crowd->scene.failed, PME_VERDICT_NOK);
    }
    if (!view_holds_all(crowd))
        g_clear_pointer(&crowd->overlay, pme_overlay_free);
    if (crowd->overlay != NULL && lines < items->len)
        pme_overlay_add(crowd->overlay, item + lines, items->len - lines);
    return TRUE;
}

static gboolean draw(PmeWhatIf *batch, const PmeCurveStream *stream, gpointer data) {
    GArray *items = pme_what_if_items(batch);
    pme_overlay_add(((PmeCrowd *)data)->overlay, (const PmeWhatIfItem *)items->data, items->len);
    return TRUE;
}

PmeCrowd *pme_crowd_gather(PmeCurveFeed feed, gpointer source, const PmeParams *params, int width, int height,
                           gboolean density, GError **error) {
    g_autoptr(PmeCrowd) crowd = new_crowd(params);
    PmeCurveStream stream = {.unit = {crowd->rules.unit[PME_X], crowd->rules.unit[PME_Y]}};
    crowd->width = width;
    crowd->height = height;
    if (!feed(source, &stream, survey, crowd, error))
        return NULL;
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        crowd->scene.name[axis] = stream.name[axis];
        crowd->scene.unit[axis] = stream.unit[axis];
    }
    crowd->left_out = stream.unconvertible;
    if (crowd->overlay == NULL)
        fit_view(crowd);
    if (crowd->count <= MOST_LINES)
        return g_steal_pointer(&crowd);
    g_ptr_array_set_size(crowd->scene.behind, 0);
    g_ptr_array_set_size(crowd->scene.failed, 0);
    if (crowd->overlay == NULL) {
        crowd->overlay = pme_overlay_new(width, height, &crowd->view);
        if (!feed(source, &stream, draw, crowd, error))
            return NULL;
    }
    crowd->scene.picture = pme_overlay_picture(crowd->overlay, &PME_LIGHT, density);
    g_clear_pointer(&crowd->overlay, pme_overlay_free);
    return g_steal_pointer(&crowd);
}
