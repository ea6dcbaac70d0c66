#include "app/commands.h"

#include "engine/number.h"

#include <math.h>

static const char *feature;
static const char *lower;
static const char *upper;
static const char *subgroup;
static gboolean simulated;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("feature", &feature, N_("The value to study; without it, yield, causes and the features there are"),
                    "w1.y_max"),
    PME_TEXT_OPTION("lower", &lower,
                    N_("The lower tolerance limit; without either limit, the window's or the file's apply"), "L"),
    PME_TEXT_OPTION("upper", &upper, N_("The upper tolerance limit"), "U"),
    PME_TEXT_OPTION("subgroup", &subgroup, N_("Consecutive parts in a subgroup (1)"), "1-25"),
    PME_FLAG_OPTION("simulated", &simulated, N_("Include simulated processes")),
    {0},
};

static void print_overview(const PmeCtl *ctl, const PmeStudy *study) {
    g_autoptr(GArray) causes = pme_study_causes(study);
    g_autofree char *yield = pme_yield_show(study->ok, study->nok);
    if (!ctl->json)
        pme_ctl_print(_("Processes: %u. OK: %u, NOK: %u, yield %s."), study->total, study->ok, study->nok, yield);
    JsonObject *line = json_object_new();
    JsonArray *ranked = json_array_new();
    JsonArray *features = json_array_new();
    for (guint i = 0; i < causes->len; i++) {
        JsonObject *cause = json_object_new();
        pme_json_set_text(cause, "cause", g_array_index(causes, PmeCause, i).title);
        pme_json_set_count(cause, "count", g_array_index(causes, PmeCause, i).count);
        json_array_add_object_element(ranked, cause);
        if (!ctl->json)
            pme_ctl_print("%8u  %s", g_array_index(causes, PmeCause, i).count,
                          g_array_index(causes, PmeCause, i).title);
    }
    for (guint i = 0; i < study->features->len; i++) {
        json_array_add_string_element(features, study->features->pdata[i]);
        if (!ctl->json)
            pme_ctl_print("--feature %s", (const char *)study->features->pdata[i]);
    }
    pme_json_set_count(line, "total", study->total);
    pme_json_set_count(line, "ok", study->ok);
    pme_json_set_count(line, "nok", study->nok);
    json_object_set_array_member(line, "causes", ranked);
    json_object_set_array_member(line, "features", features);
    (ctl->json ? pme_ctl_print_json : json_object_unref)(line);
}

static void print_figures(const PmeCtl *ctl, const PmeSeries *series, const PmeStatistics *statistics) {
    const struct {
        const char *key;
        const char *title;
        double value;
    } FIGURES[] = {{"mean", _("Mean"), statistics->mean},
                   {"sd", _("Standard deviation"), statistics->sd},
                   {"min", _("Smallest"), statistics->min},
                   {"max", _("Largest"), statistics->max},
                   {"lower", _("Lower limit"), statistics->lower},
                   {"upper", _("Upper limit"), statistics->upper},
                   {"sigma", _("σ within subgroups"), statistics->sigma},
                   {"mean_range", _("Mean range"), statistics->mean_range},
                   {"cp", "Cp", statistics->cp},
                   {"cpk", "Cpk", statistics->cpk},
                   {"pp", "Pp", statistics->pp},
                   {"ppk", "Ppk", statistics->ppk},
                   {"lcl", _("Lower control limit"), statistics->lcl},
                   {"ucl", _("Upper control limit"), statistics->ucl}};
    JsonObject *line = json_object_new();
    pme_json_set_text(line, "feature", series->name);
    pme_json_set_text(line, "unit", series->unit);
    pme_json_set_count(line, "n", statistics->n);
    if (!ctl->json)
        pme_ctl_print("%s [%s], n = %u", pme_feature_title(series->name), series->unit != NULL ? series->unit : "",
                      statistics->n);
    for (gsize i = 0; i < G_N_ELEMENTS(FIGURES); i++) {
        pme_json_set_double(line, FIGURES[i].key, FIGURES[i].value);
        if (!ctl->json && isfinite(FIGURES[i].value)) {
            g_autofree char *value = pme_number_localize(g_strdup_printf("%16.9g", FIGURES[i].value));
            pme_ctl_print("%s  %s", value, FIGURES[i].title);
        }
    }
    (ctl->json ? pme_ctl_print_json : json_object_unref)(line);
}

static gboolean study_feature(const PmeCtl *ctl, PmeSeries *series, GError **error) {
    guint size = 1;
    if (lower != NULL || upper != NULL)
        series->lower = series->upper = NAN;
    else if (series->limits_varied)
        pme_ctl_say("%s", _("The limits changed within this selection. The latest apply."));
    if (!pme_ctl_number("--lower", lower, -1e300, 1e300, &series->lower, error) ||
        !pme_ctl_number("--upper", upper, -1e300, 1e300, &series->upper, error) ||
        !pme_ctl_whole("--subgroup", subgroup, 1, PME_LARGEST_SUBGROUP, &size, error))
        return FALSE;
    if (series->lower >= series->upper && lower != NULL)
        return pme_fail(error, INVALID, _("The lower limit must be below the upper one."));
    if (series->values->len == 0)
        return pme_fail(error, INVALID,
                        _("No selected process has a value “%s”. pmectl stats without --feature lists what there is; "
                          "simulated processes need --simulated."),
                        feature);
    PmeStatistics statistics = pme_series_statistics(series, size);
    g_autofree char *drift = pme_series_drift_warning(series);
    print_figures(ctl, series, &statistics);
    if (drift != NULL)
        pme_ctl_say("%s", drift);
    return series->skipped == 0 ||
           pme_fail(error, INVALID, _("Values that were left out because their units do not convert: %u."),
                    series->skipped);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    ctl->filter.real_only = !simulated;
    g_autoptr(PmeArchive) archive = pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error);
    g_autoptr(PmeStudy) study =
        archive != NULL ? pme_archive_study(archive, &ctl->filter, feature != NULL ? feature : "", NULL, error) : NULL;
    if (study != NULL && feature == NULL)
        print_overview(ctl, study);
    else if (study != NULL)
        study_feature(ctl, study->series->pdata[0], error);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_stats = {
    "stats", "[--feature NAME]", N_("Yield, causes of failure and process capability"), 0, 0, PME_WITH_FILTER, OPTIONS,
    run};
