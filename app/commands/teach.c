#include "app/commands.h"

#include "engine/explain.h"
#include "engine/judge.h"
#include "engine/review.h"
#include "engine/strays.h"
#include "engine/teach.h"
#include "storage/formats/params-xml.h"

static const char *method = "windows";
static const char *output;
static const char *margin;
static const char *sigmas;
static const char *windows;
static const char *base_path;
static const char *model = "MP85A";
static char **ranges;
static char **bad_paths;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("method", &method, N_("What to teach"), "windows|band|envelope"),
    PME_TEXT_OPTION("output", &output, N_("The parameter file to write"), "SET.xml"),
    PME_TEXT_OPTION("margin", &margin, N_("Room around the curves, in percent of their span (5)"), "PERCENT"),
    PME_TEXT_OPTION("sigma", &sigmas, N_("Use this many standard deviations instead of a margin"), "N"),
    PME_TEXT_OPTION("windows", &windows, N_("How many windows to propose at most (4)"), "1-9"),
    {"range", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &ranges,
     N_("A stretch of the envelope with its own margin; up to four"), "FROM:TO:PERCENT"},
    {"bad", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &bad_paths,
     N_("A bad curve, to see whether it is caught; may be repeated"), "FILE"},
    PME_TEXT_OPTION("params", &base_path, N_("Keep this parameter file's other settings"), "BASE.xml"),
    PME_TEXT_OPTION("model", &model, N_("The model to teach for, without --params (MP85A)"), "MODEL"),
    {0},
};

static gboolean read_range(const char *text, PmeTeachRange *range, GError **error) {
    g_auto(GStrv) parts = g_strsplit(text, ":", -1);
    if (g_strv_length(parts) != 3)
        return pme_fail(error, INVALID, _("A range is FROM:TO:PERCENT, not “%s”."), text);
    return pme_ctl_number("--range", parts[0], -1e30, 1e30, &range->from, error) &&
           pme_ctl_number("--range", parts[1], -1e30, 1e30, &range->to, error) &&
           pme_ctl_number("--range", parts[2], 0, 1000, &range->margin, error);
}

static gboolean read_teaching(PmeTeaching *teaching, GError **error) {
    *teaching = PME_TEACHING_DEFAULT;
    teaching->method = g_str_equal(method, "band")       ? PME_METHOD_BAND
                       : g_str_equal(method, "envelope") ? PME_METHOD_ENVELOPE
                                                         : PME_METHOD_WINDOWS;
    if (teaching->method == PME_METHOD_WINDOWS && !g_str_equal(method, "windows"))
        return pme_fail(error, INVALID, _("The method is windows, band or envelope, not “%s”."), method);
    if (ranges != NULL && g_strv_length(ranges) > PME_TEACH_RANGES)
        return pme_fail(error, INVALID, _("Only an envelope has tolerance ranges, and at most four."));
    for (; ranges != NULL && ranges[teaching->ranges] != NULL; teaching->ranges++)
        if (!read_range(ranges[teaching->ranges], &teaching->range[teaching->ranges], error))
            return FALSE;
    return pme_ctl_require("--output", output, error) &&
           pme_ctl_number("--margin", margin, 0, 1000, &teaching->margin, error) &&
           pme_ctl_number("--sigma", sigmas, 0.1, 100, &teaching->sigmas, error) &&
           pme_ctl_whole("--windows", windows, 1, PME_WINDOWS, &teaching->windows, error);
}

static gboolean try_bad_curves(const PmeCtl *ctl, const PmeRules *rules, GPtrArray *curves, GError **error) {
    for (guint i = 0; i < curves->len; i++) {
        g_autoptr(PmeCurve) curve = pme_curve_convert(curves->pdata[i], rules->unit, error);
        if (curve == NULL)
            return FALSE;
        PmeResult result;
        pme_judge(rules, curve, &result);
        g_autofree char *reason = pme_explain(rules, curve, &result);
        if (!ctl->json) {
            if (result.verdict == PME_VERDICT_OK)
                pme_ctl_print(_("%s: NOT caught"), bad_paths[i]);
            else
                pme_ctl_print(_("%s: caught. %s"), bad_paths[i], g_strdelimit(reason, "\n", '\t'));
            continue;
        }
        JsonObject *line = json_object_new();
        pme_json_set_text(line, "file", bad_paths[i]);
        json_object_set_boolean_member(line, "caught", result.verdict != PME_VERDICT_OK);
        pme_json_set_text(line, "reason", reason);
        pme_ctl_print_json(line);
    }
    return TRUE;
}

static PmeParams *load_base(GError **error) {
    if (base_path != NULL)
        return pme_params_load(base_path, error);
    const PmeDictionary *dictionary = pme_dictionary_get(model, error);
    return dictionary != NULL ? pme_params_new(dictionary) : NULL;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    PmeTeaching teaching;
    g_autoptr(PmeParams) base = read_teaching(&teaching, error) ? load_base(error) : NULL;
    g_autoptr(GPtrArray) good = base != NULL ? pme_ctl_load_curves(ctl, ctl->operands, error) : NULL;
    g_autoptr(GPtrArray) bad = good != NULL ? pme_ctl_load_curves(ctl, bad_paths, error) : NULL;
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(PmeParams) taught = bad != NULL ? pme_teach(base, &teaching, good, notes, error) : NULL;
    if (taught == NULL || !pme_params_save(taught, output, error))
        return PME_EXIT_FAILED;

    PmeRules rules;
    PmeResult result;
    pme_rules_read(&rules, taught);
    g_autoptr(PmeCurve) first = pme_curve_convert(good->pdata[0], rules.unit, NULL);
    pme_judge(&rules, first, &result);
    g_ptr_array_extend_and_steal(notes, pme_review(taught, first, &result));
    pme_ctl_say_lines(notes);
    g_autoptr(GArray) strays = pme_find_strays(good);
    for (guint i = 0; i < strays->len; i++)
        pme_ctl_say(_("%s differs plainly from most other curves. If its part is bad, give it with --bad instead."),
                    ctl->operands[g_array_index(strays, guint, i)]);
    if (!ctl->json)
        pme_ctl_print(g_dngettext(GETTEXT_PACKAGE, "%s passes the %u curve that it was taught from.",
                                  "%s passes all %u curves that it was taught from.", good->len),
                      output, good->len);
    try_bad_curves(ctl, &rules, bad, error);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_teach = {"teach",
                                      "--output SET.xml FILE…",
                                      N_("Propose windows, a band or an envelope from good curves"),
                                      1,
                                      PME_MANY,
                                      PME_WITH_COLUMNS,
                                      OPTIONS,
                                      run};
