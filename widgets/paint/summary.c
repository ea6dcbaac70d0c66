#include "widgets/paint/summary.h"

#include "engine/explain.h"
#include "engine/number.h"

#include <math.h>

static void add_sentence(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

static void add_sentence(GString *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_string_append(text, text->len > 0 ? " " : "");
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

static void add_extent(GString *text, const PmeScene *scene, const char *what, const PmeBox *box) {
    g_autofree char *left = pme_scene_show(scene, PME_X, box->min[PME_X]);
    g_autofree char *right = pme_scene_show(scene, PME_X, box->max[PME_X]);
    g_autofree char *bottom = pme_scene_show(scene, PME_Y, box->min[PME_Y]);
    g_autofree char *top = pme_scene_show(scene, PME_Y, box->max[PME_Y]);
    add_sentence(text, _("%s: x from %s to %s, y from %s to %s."), what, left, right, bottom, top);
}

static void add_selection(GString *text, const PmeScene *scene) {
    if (scene->selected == PME_SELECTED_BAND && scene->selected_point >= 0) {
        const PmePoint *point = &scene->rules->band.point[scene->selected_boundary][scene->selected_point];
        g_autofree char *x = pme_scene_show(scene, PME_X, point->x);
        g_autofree char *y = pme_scene_show(scene, PME_Y, point->y);
        add_sentence(
            text, scene->selected_boundary == PME_UPPER ? _("Upper point %d: %s, %s.") : _("Lower point %d: %s, %s."),
            scene->selected_point + 1, x, y);
    } else if (scene->selected != PME_SELECTED_BAND && scene->selected != PME_SELECTED_NONE) {
        PmeBox box = pme_window_box(&scene->rules->window[scene->selected]);
        g_autofree char *title = pme_slot_title((guint)scene->selected);
        add_extent(text, scene, title, &box);
    }
}

/* What the keys have just changed comes first. */
char *pme_scene_summary(const PmeScene *scene) {
    PmeScene over_x = *scene;
    GString *text = g_string_new(NULL);
    over_x.over_time = FALSE;
    if (scene->rules != NULL)
        add_selection(text, &over_x);
    if (scene->result != NULL) {
        g_autofree char *reason = pme_explain(scene->rules, scene->curve, scene->result);
        add_sentence(text, "%s. %s", pme_verdict_title(scene->result->verdict), reason);
    }
    if (scene->curve != NULL && scene->curve->length > 0) {
        PmeBox box = pme_box_empty();
        g_autofree char *points = g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%u point", "%u points", scene->curve->length), scene->curve->length);
        pme_box_add_curve(&box, scene->curve);
        add_extent(text, &over_x, points, &box);
    } else if (scene->picture == NULL) {
        add_sentence(text, "%s", _("There is no curve."));
    }
    return g_string_free(text, FALSE);
}

char *pme_strip_summary(const PmeStripScene *scene) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; scene->strip != NULL && i < scene->strip->count; i++) {
        const PmeTrack *track = &scene->strip->track[i];
        double least = NAN;
        double most = NAN;
        for (guint at = pme_track_find(track, scene->from), end = pme_track_find(track, scene->to); at < end; at++) {
            least = fmin(least, pme_track_value(track, at));
            most = fmax(most, pme_track_value(track, at));
        }
        g_autofree char *from = pme_quantity_show(least, track->decimals, track->unit);
        g_autofree char *to = pme_quantity_show(most, track->decimals, track->unit);
        add_sentence(text, _("%s: from %s to %s."), track->shown_title, from, to);
    }
    return g_string_free(text, FALSE);
}

static void add_control_chart(GString *text, const PmeChart *chart) {
    g_autoptr(GArray) points = pme_control_chart((const double *)chart->series->values->data, &chart->statistics);
    guint beyond = 0;
    for (guint i = 0; i < points->len; i++) {
        const PmeChartPoint *point = &g_array_index(points, PmeChartPoint, i);
        beyond += chart->kind == PME_CHART_RANGES ? point->range_beyond : point->beyond;
    }
    add_sentence(text, _("Points beyond the control limits: %u of %u."), beyond, points->len);
}

char *pme_chart_summary(const PmeChart *chart) {
    GString *text = g_string_new(NULL);
    gboolean has_values = chart->series != NULL && chart->statistics.n > 0;
    if (chart->kind == PME_CHART_YIELD) {
        g_autofree char *yield = pme_yield_show(chart->study->ok, chart->study->nok);
        add_sentence(text, _("%u OK · %u NOK · yield %s"), chart->study->ok, chart->study->nok, yield);
    } else if (chart->kind == PME_CHART_CAUSES) {
        g_autoptr(GArray) causes = pme_study_causes(chart->study);
        for (guint i = 0; i < causes->len; i++)
            add_sentence(text, "%s: %u.", g_array_index(causes, PmeCause, i).title,
                         g_array_index(causes, PmeCause, i).count);
    } else if (has_values && chart->kind == PME_CHART_HISTOGRAM) {
        g_autofree char *from = pme_quantity_show(chart->statistics.min, -1, chart->series->unit);
        g_autofree char *to = pme_quantity_show(chart->statistics.max, -1, chart->series->unit);
        add_sentence(text, _("%s: from %s to %s."), pme_feature_title(chart->series->name), from, to);
    } else if (has_values) {
        add_control_chart(text, chart);
    }
    return g_string_free(text, FALSE);
}
