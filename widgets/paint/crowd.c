#include "widgets/paint/crowd.h"

#include "engine/judge.h"

#define MOST_LINES 200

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

static gboolean survey(PmeWhatIf *batch, const PmeCurveStream *stream, gpointer data) {
    PmeCrowd *crowd = data;
    GArray *items = pme_what_if_items(batch);
    for (guint i = 0; i < items->len; i++) {
        const PmeWhatIfItem *item = &g_array_index(items, PmeWhatIfItem, i);
        pme_box_add_curve(&crowd->bounds, item->curve);
        if (++crowd->count <= MOST_LINES)
            g_ptr_array_add(item->stored == PME_VERDICT_NOK ? crowd->scene.failed : crowd->scene.behind,
                            pme_curve_ref(item->curve));
    }
    return TRUE;
}

static void settle(PmeCrowd *crowd, const PmeCurveStream *stream) {
    PmeScene *scene = &crowd->scene;
    GPtrArray *examples = scene->behind->len > 0 ? scene->behind : scene->failed;
    if (scene->rules != NULL && examples->len > 0) {
        /* Relative windows are drawn where they lay for the first curve, and no verdict is shown. */
        PmeResult result;
        pme_judge(scene->rules, examples->pdata[0], &result);
        for (guint slot = 0; slot < PME_WINDOWS; slot++)
            crowd->rules.window[slot] = pme_result_place(&result, &crowd->rules.window[slot]);
    }
    if (crowd->count == 1)
        scene->curve = examples->pdata[0];
    PmeBox bounds = pme_scene_bounds(scene);
    pme_box_add_box(&bounds, &crowd->bounds);
    crowd->view = scene->picture_view = pme_view_around(&bounds);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        scene->name[axis] = stream->name[axis];
        scene->unit[axis] = stream->unit[axis];
    }
    crowd->left_out = stream->unconvertible;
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
    if (!feed(source, &stream, survey, crowd, error))
        return NULL;
    settle(crowd, &stream);
    if (crowd->count <= MOST_LINES)
        return g_steal_pointer(&crowd);
    g_ptr_array_set_size(crowd->scene.behind, 0);
    g_ptr_array_set_size(crowd->scene.failed, 0);
    crowd->overlay = pme_overlay_new(width, height, &crowd->view);
    if (!feed(source, &stream, draw, crowd, error))
        return NULL;
    crowd->scene.picture = pme_overlay_picture(crowd->overlay, &PME_LIGHT, density);
    g_clear_pointer(&crowd->overlay, pme_overlay_free);
    return g_steal_pointer(&crowd);
}
