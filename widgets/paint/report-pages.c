#include "widgets/paint/report-pages.h"

#include "engine/explain.h"
#include "engine/number.h"
#include "engine/shown.h"
#include "widgets/paint/charts.h"

#include <math.h>

#define CHARTED_SERIES 3
/* An overlay of many curves is a picture, of about 200 dots an inch. */
#define PICTURE_WIDTH 1300
#define PICTURE_HEIGHT 620

/* Holds the texts of one chapter while it is put together. */
static const char *keep(GPtrArray *texts, char *text) {
    g_ptr_array_add(texts, text);
    return text;
}

#define PRINT(...) keep(texts, g_strdup_printf(__VA_ARGS__))

static void paint_shown(const PmeCanvas *canvas, double width, double height, gpointer data) {
    PmeScene scene = pme_scene_of(data);
    PmeBox bounds = pme_scene_bounds(&scene);
    PmeBox view = pme_view_around(&bounds);
    PmeFrame frame = pme_frame_within(width, height, canvas->font_size, &view);
    pme_paint_scene(canvas, &frame, &scene);
}

static const char *value_cell(GPtrArray *texts, const PmeRules *rules, PmeAxis axis, double value) {
    return keep(texts, pme_number_show(value, rules->decimals[axis]));
}

static const char *column_title(GPtrArray *texts, const char *title, const char *unit) {
    return unit != NULL ? PRINT("%s [%s]", title, unit) : title;
}

static void add_window_results(PmeReport *report, GPtrArray *texts, const PmeProcess *process, const PmeShown *shown) {
    const char *x = pme_process_result_unit(process, PME_X);
    const char *y = pme_process_result_unit(process, PME_Y);
    const PmeRules *rules = &shown->rules;
    gboolean titled = FALSE;
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        const PmeWindowResult *window = &process->result.window[slot];
        if (!window->judged)
            continue;
        if (!titled) {
            pme_report_add_heading(report, _("Windows"));
            pme_report_add_table(
                report, "5l2l3r3r3r3r3r",
                (const char *const[]){_("Window"), _("Result"), column_title(texts, _("x min"), x),
                                      column_title(texts, _("x max"), x), column_title(texts, _("y min"), y),
                                      column_title(texts, _("y max"), y), column_title(texts, _("y mean"), y), NULL});
        }
        titled = TRUE;
        pme_report_add_row(
            report,
            (const char *const[]){PRINT("%u  %s", slot + 1, rules->window[slot].name),
                                  pme_verdict_title(pme_window_result_ok(window) ? PME_VERDICT_OK : PME_VERDICT_NOK),
                                  value_cell(texts, rules, PME_X, window->value[PME_X_MIN]),
                                  value_cell(texts, rules, PME_X, window->value[PME_X_MAX]),
                                  value_cell(texts, rules, PME_Y, window->value[PME_Y_MIN]),
                                  value_cell(texts, rules, PME_Y, window->value[PME_Y_MAX]),
                                  value_cell(texts, rules, PME_Y, window->value[PME_Y_MEAN]), NULL});
    }
}

static void add_other_values(PmeReport *report, GPtrArray *texts, const PmeProcess *process) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    gboolean titled = FALSE;
    pme_features_collect(process, names);
    for (guint i = 0; i < names->len; i++) {
        guint slot = 0;
        guint feature = 0;
        if (pme_feature_parse(names->pdata[i], &slot, &feature) && feature < PME_VALUES &&
            process->result.window[slot].judged)
            continue;
        PmeMeasurement value = pme_feature_with_limits(process, names->pdata[i]);
        if (!titled) {
            pme_report_add_heading(report, _("Measured values"));
            pme_report_add_table(
                report, "6l3r3r3r",
                (const char *const[]){_("Feature"), _("Value"), _("Lower limit"), _("Upper limit"), NULL});
        }
        titled = TRUE;
        pme_report_add_row(report, (const char *const[]){column_title(texts, pme_feature_title(value.name), value.unit),
                                                         keep(texts, pme_number_show(value.value, -1)),
                                                         keep(texts, pme_number_show(value.lower, -1)),
                                                         keep(texts, pme_number_show(value.upper, -1)), NULL});
    }
}

static void add_limits(PmeReport *report, GPtrArray *texts, const PmeRules *rules) {
    gboolean titled = FALSE;
    for (guint slot = 0; slot < PME_SLOTS; slot++) {
        const PmeWindow *window = &rules->window[slot];
        if (!pme_window_is_active(window) || (slot < PME_WINDOWS && rules->method != PME_METHOD_WINDOWS))
            continue;
        if (!titled) {
            pme_report_add_heading(report, _("Limits"));
            pme_report_add_table(report, "5l7l5r5r",
                                 (const char *const[]){_("Window"), _("Kind"),
                                                       column_title(texts, "x", rules->unit[PME_X]),
                                                       column_title(texts, "y", rules->unit[PME_Y]), NULL});
        }
        titled = TRUE;
        PmeBox box = pme_window_box(window);
        pme_report_add_row(report,
                           (const char *const[]){slot < PME_WINDOWS ? PRINT("%u  %s", slot + 1, window->name)
                                                                    : keep(texts, pme_slot_title(slot)),
                                                 slot < PME_WINDOWS ? keep(texts, pme_window_describe(window)) : "",
                                                 PRINT("%s … %s", value_cell(texts, rules, PME_X, box.min[PME_X]),
                                                       value_cell(texts, rules, PME_X, box.max[PME_X])),
                                                 PRINT("%s … %s", value_cell(texts, rules, PME_Y, box.min[PME_Y]),
                                                       value_cell(texts, rules, PME_Y, box.max[PME_Y])),
                                                 NULL});
    }
}

void pme_report_add_process(PmeReport *report, PmeProcess *process) {
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(PmeShown) shown = pme_shown_new(process);
    pme_report_add_chapter(report, _("Process report"), keep(texts, pme_process_title(process)));
    pme_report_add_fields(
        report, (const char *const[]){_("Device"), process->device.name, _("Started"),
                                      keep(texts, pme_process_time_show(process)), _("Model"), process->device.model,
                                      _("Process number"),
                                      process->number >= 0 ? PRINT("%" G_GINT64_FORMAT, process->number) : "",
                                      _("Serial number"), process->device.serial, _("Workpiece"), process->workpiece,
                                      _("Parameter set"), keep(texts, pme_process_set_show(process)), _("Points"),
                                      PRINT("%u", process->curve->length), _("Note"), process->note, NULL});
    const char *reason = keep(texts, pme_shown_reason(shown));
    if (process->result.verdict != PME_VERDICT_NONE)
        pme_report_add_verdict(report, pme_verdict_title(process->result.verdict),
                               process->result.verdict == PME_VERDICT_OK, reason);
    else
        pme_report_add_text(report, reason);
    if (process->device.simulated)
        pme_report_add_heading(report, _("Simulated data: no real part was measured."));
    const PmeShown *drawn = shown;
    if (process->curve->length > 0)
        pme_report_add_figure(report, 0.45, paint_shown, g_steal_pointer(&shown), (GDestroyNotify)pme_shown_free);
    add_window_results(report, texts, process, drawn);
    add_other_values(report, texts, process);
    add_limits(report, texts, &drawn->rules);
}

static void paint_crowd(const PmeCanvas *canvas, double width, double height, gpointer data) {
    const PmeCrowd *crowd = data;
    PmeFrame frame = pme_frame_within(width, height, canvas->font_size, &crowd->view);
    pme_paint_scene(canvas, &frame, &crowd->scene);
}

/* The chart and the next kind side by side. */
static void paint_pair(const PmeCanvas *canvas, double width, double height, gpointer data) {
    PmeChart chart = *(const PmeChart *)data;
    pme_paint_chart(canvas, width / 2, height, &chart);
    cairo_translate(canvas->cr, width / 2, 0);
    chart.kind++;
    pme_paint_chart(canvas, width / 2, height, &chart);
}

static void free_chart_and_study(gpointer data) {
    pme_study_free((PmeStudy *)((PmeChart *)data)->study);
    g_free(data);
}

static int least_capable_first(gconstpointer a, gconstpointer b) {
    double first = ((const PmeChart *)a)->statistics.ppk;
    double second = ((const PmeChart *)b)->statistics.ppk;
    return isnan(first) || isnan(second) ? (isnan(first) != 0) - (isnan(second) != 0)
                                         : (first > second) - (first < second);
}

static void add_capability(PmeReport *report, GPtrArray *texts, const PmeStudy *study) {
    g_autoptr(GArray) charts = g_array_new(FALSE, FALSE, sizeof(PmeChart));
    for (guint i = 0; i < study->series->len; i++) {
        const PmeSeries *series = study->series->pdata[i];
        PmeStatistics figures = pme_series_statistics(series, 1);
        if (figures.n == 0 || (isnan(series->lower) && isnan(series->upper) && study->last->params != NULL &&
                               study->last->measurements == NULL))
            continue;
        if (charts->len == 0) {
            pme_report_add_heading(report, _("Capability"));
            pme_report_add_table(report, "9l2r3r3r3r3r2r2r2r2r",
                                 (const char *const[]){_("Feature"), "n", _("Mean"), "s", _("LSL"), _("USL"), "Cp",
                                                       "Cpk", "Pp", "Ppk", NULL});
        }
        const double numbers[] = {figures.mean, figures.sd,  figures.lower, figures.upper,
                                  figures.cp,   figures.cpk, figures.pp,    figures.ppk};
        const char *cells[G_N_ELEMENTS(numbers) + 3] = {
            column_title(texts, pme_feature_title(series->name), series->unit), PRINT("%u", figures.n)};
        for (gsize cell = 0; cell < G_N_ELEMENTS(numbers); cell++)
            cells[cell + 2] =
                keep(texts, pme_number_show(numbers[cell], cell >= 4   ? 2
                                                           : cell >= 2 ? -1
                                                                       : pme_spread_decimals(figures.sd)));
        pme_report_add_row(report, cells);
        g_array_append_vals(charts, &(PmeChart){PME_CHART_HISTOGRAM, study, series, figures}, 1);
    }
    if (charts->len == 0)
        return;
    pme_report_add_text(
        report,
        _("Cp and Cpk use the mean moving range; Pp and Ppk the standard deviation s. The limits are those of the last "
          "part. A window's extremes cannot lie beyond it, so its failures show in the yield, not here."));
    for (guint i = 0; i < charts->len; i++) {
        g_autofree char *drift = pme_series_drift_warning(g_array_index(charts, PmeChart, i).series);
        if (drift != NULL)
            pme_report_add_text(report, drift);
    }
    g_array_sort(charts, least_capable_first);
    pme_report_add_heading(report, _("The least capable features"));
    for (guint i = 0; i < MIN(charts->len, CHARTED_SERIES); i++)
        pme_report_add_figure(report, 0.24, paint_pair,
                              g_memdup2(&g_array_index(charts, PmeChart, i), sizeof(PmeChart)), g_free);
}

gboolean pme_report_add_batch(PmeReport *report, PmeStudy *study, PmeCurveFeed feed, gpointer source, GError **error) {
    PmeCrowd *crowd = study->total > 0 ? pme_crowd_gather(feed, source, study->last->params, PICTURE_WIDTH,
                                                          PICTURE_HEIGHT, TRUE, error)
                                       : NULL;
    if (study->total == 0)
        pme_set_error(error, INVALID, _("No process is selected, so there is nothing to report."));
    if (crowd == NULL) {
        pme_study_free(study);
        return FALSE;
    }
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) devices = g_string_new(NULL);
    for (guint i = 0; i < MIN(study->devices->len, 8); i++)
        g_string_append_printf(devices, i > 0 ? ", %s" : "%s", (const char *)study->devices->pdata[i]);
    if (study->devices->len > 8)
        g_string_append(devices, ", …");
    pme_report_add_chapter(report, _("Batch report"), devices->str);
    pme_report_add_fields(
        report,
        (const char *const[]){_("From"), keep(texts, pme_process_time_show(study->first)), _("To"),
                              keep(texts, pme_process_time_show(study->last)), _("Processes"),
                              PRINT("%u", study->total), _("Yield"), keep(texts, pme_yield_show(study->ok, study->nok)),
                              _("OK"), PRINT("%u", study->ok), _("NOK"), PRINT("%u", study->nok),
                              _("Last parameter set"), keep(texts, pme_process_set_show(study->last)), _("Incomplete"),
                              study->incomplete > 0 ? PRINT("%u", study->incomplete) : "", NULL});
    if (study->simulated > 0)
        pme_report_add_heading(report, PRINT(_("Simulated processes among these: %u."), study->simulated));
    if (crowd->left_out > 0)
        pme_report_add_text(
            report, PRINT(_("Curves that were left out because their units do not convert: %u."), crowd->left_out));
    if (crowd->count > 0)
        pme_report_add_figure(report, 0.4, paint_crowd, crowd, (GDestroyNotify)pme_crowd_free);
    else
        pme_crowd_free(crowd);
    pme_report_add_figure(report, 0.2, paint_pair,
                          g_memdup2(&(PmeChart){.kind = PME_CHART_YIELD, .study = study}, sizeof(PmeChart)),
                          free_chart_and_study);
    add_capability(report, texts, study);
    return TRUE;
}

static void add_settings(PmeReport *report, GPtrArray *texts, const PmeParams *params, const PmePage *page) {
    GPtrArray *objects = pme_params_dictionary(params)->objects;
    gboolean titled = FALSE;
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        GVariant *value = pme_params_peek(params, object);
        if (value == NULL || !pme_object_is_setting(object) || !pme_object_is_on_page(object, page->id) ||
            !pme_params_uses(params, object))
            continue;
        if (!titled) {
            pme_report_add_heading(report, page->title);
            pme_report_add_table(report, "9l8l2r",
                                 (const char *const[]){_("Parameter"), _("Value"), _("Object"), NULL});
        }
        titled = TRUE;
        pme_report_add_row(report, (const char *const[]){object->in_channel ? object->label : object->title,
                                                         keep(texts, pme_params_show(params, object, value)),
                                                         PRINT("%04X/%u", object->index, object->sub), NULL});
    }
}

static void add_geometry(PmeReport *report, GPtrArray *texts, const PmeParams *params, const PmeRules *rules) {
    GPtrArray *objects = rules->dictionary->objects;
    gboolean by_band = rules->method != PME_METHOD_WINDOWS;
    pme_report_add_heading(report, by_band ? _("Band") : _("Windows in full"));
    pme_report_add_table(report, "9l8l2r", (const char *const[]){_("Parameter"), _("Value"), _("Object"), NULL});
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        GVariant *value = pme_params_peek(params, object);
        gboolean matters = by_band ? object->in_band
                                   : object->window >= 0 && object->window < PME_WINDOWS &&
                                         (!pme_value_equal(value, object->factory) || object->unit != NULL);
        gboolean unused_haptic = object->sub >= 43 && object->window >= 0 &&
                                 !(rules->window[object->window].mode & (PME_MODE_HAPTIC | PME_MODE_SWITCH));
        if (value != NULL && matters && !unused_haptic)
            pme_report_add_row(report,
                               (const char *const[]){object->title, keep(texts, pme_params_show(params, object, value)),
                                                     PRINT("%04X/%u", object->index, object->sub), NULL});
    }
}

void pme_report_add_params(PmeReport *report, const PmeParams *params, const char *source) {
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(PmeProcess) bare = pme_process_new();
    const PmeDictionary *dictionary = pme_params_dictionary(params);
    if (!pme_dictionary_judges(dictionary)) {
        pme_report_add_chapter(report, _("Parameter set"), source);
        pme_report_add_fields(report, (const char *const[]){_("Source"), source, _("Model"), dictionary->model, NULL});
        for (guint i = 0; i < dictionary->pages->len; i++)
            add_settings(report, texts, params, &g_array_index(dictionary->pages, PmePage, i));
        return;
    }
    bare->params = pme_params_copy(params);
    pme_curve_name_axes(bare->curve, params);
    PmeShown *shown = pme_shown_new(bare);
    const PmeObject *method = pme_dictionary_find(dictionary, "method");
    pme_report_add_chapter(report, _("Parameter set"), pme_params_text(params, "set.name"));
    pme_report_add_fields(
        report,
        (const char *const[]){_("Source"), source, _("Model"), dictionary->model, method->label,
                              keep(texts, pme_params_show(params, method, pme_params_get(params, method))), NULL});
    pme_report_add_figure(report, 0.4, paint_shown, shown, (GDestroyNotify)pme_shown_free);
    add_limits(report, texts, &shown->rules);
    for (guint i = 0; i < dictionary->pages->len; i++)
        add_settings(report, texts, params, &g_array_index(dictionary->pages, PmePage, i));
    add_geometry(report, texts, params, &shown->rules);
}
