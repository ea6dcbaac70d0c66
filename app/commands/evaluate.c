#include "app/commands.h"

#include "engine/explain.h"
#include "engine/judge.h"
#include "engine/review.h"
#include "storage/formats/text.h"

static const char *params_path;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("params", &params_path, N_("The parameter file to judge by"), "SET.xml"), {0}};

static JsonObject *haptic_to_json(const PmeWindowResult *window) {
    JsonObject *object = json_object_new();
    pme_json_set_float(object, "sa", window->sa);
    pme_json_set_float(object, "sr", window->sr);
    for (PmeHaptic value = 0; value < PME_HAPTIC_VALUES; value++)
        pme_json_set_float(object, pme_haptic_key(value), window->haptic[value]);
    pme_json_set_count(object, "error", window->haptic_error);
    return object;
}

static JsonObject *window_to_json(const PmeWindowResult *window, guint number) {
    JsonObject *object = json_object_new();
    JsonObject *classes = json_object_new();
    pme_json_set_count(object, "number", number);
    json_object_set_boolean_member(object, "ok", pme_window_result_ok(window));
    pme_json_set_count(object, "detail", window->detail);
    pme_json_set_count(object, "status", window->status);
    for (PmeWindowValue value = 0; value < PME_VALUES; value++)
        pme_json_set_float(object, pme_window_value_key(value), window->value[value]);
    for (PmeSide side = 0; side < PME_SIDES; side++)
        if (window->classes[side] > 0)
            pme_json_set_count(classes, pme_window_value_key(pme_side_value(side)), window->classes[side]);
    json_object_set_object_member(object, "classes", classes);
    json_object_set_object_member(object, "haptic", window->has_haptic ? haptic_to_json(window) : NULL);
    return object;
}

static void print_json(const char *path, const PmeCurve *curve, const PmeResult *result, const char *reason) {
    JsonObject *object = json_object_new();
    JsonObject *band = result->band != PME_VERDICT_NONE ? json_object_new() : NULL;
    JsonArray *windows = json_array_new();
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        if (result->window[slot].judged)
            json_array_add_object_element(windows, window_to_json(&result->window[slot], slot + 1));
    if (band != NULL) {
        pme_json_set_verdict(band, "ok", result->band);
        pme_json_set_count(band, "first_violation", result->band_violation);
    }
    pme_json_set_text(object, "file", path);
    pme_json_set_count(object, "points", result->points);
    pme_json_set_verdict(object, "ok", result->verdict);
    pme_json_set_count(object, "alarm", result->alarm);
    json_object_set_object_member(object, "band", band);
    json_object_set_array_member(object, "windows", windows);
    pme_json_set_count(object, "points_in_file", curve->length);
    pme_json_set_count(object, "end_reason", result->end_reason);
    pme_json_set_count(object, "limits_triggered", result->limits_triggered);
    pme_json_set_text(object, "reason", reason);
    pme_ctl_print_json(object);
}

static void warn_once(GHashTable *said, const char *path, GPtrArray *warnings) {
    for (guint i = 0; i < warnings->len; i++)
        if (g_hash_table_add(said, g_strdup(warnings->pdata[i])))
            pme_ctl_say(_("%s: Warning: %s"), path, (const char *)warnings->pdata[i]);
}

static PmeVerdict evaluate(const PmeCtl *ctl, const PmeParams *params, const PmeRules *rules, const char *path,
                           GHashTable *said, GError **error) {
    g_autoptr(PmeProcess) process = pme_ctl_load_curve(ctl, path, error);
    g_autoptr(PmeCurve) curve = process != NULL ? pme_curve_convert(process->curve, rules->unit, error) : NULL;
    if (process != NULL && curve == NULL)
        pme_error_name_file(error, path);
    if (curve == NULL)
        return PME_VERDICT_NONE;
    PmeResult result;
    pme_judge(rules, curve, &result);
    g_autofree char *reason = pme_explain(rules, curve, &result);
    g_autoptr(GPtrArray) warnings = pme_review(params, curve, &result);
    if (ctl->json)
        print_json(path, curve, &result, reason);
    else
        pme_ctl_print("%s: %s  %s", path, pme_verdict_title(result.verdict), g_strdelimit(reason, "\n", '\t'));
    warn_once(said, path, warnings);
    return result.verdict;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    PmeRules rules;
    g_autoptr(PmeParams) params = pme_ctl_load_rules(params_path, &rules, error);
    if (params == NULL)
        return PME_EXIT_FAILED;
    g_autoptr(GHashTable) said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) warnings = pme_review(params, NULL, NULL);
    warn_once(said, params_path, warnings);
    PmeExit status = PME_EXIT_DONE;
    for (guint i = 0; i < ctl->count; i++) {
        g_autoptr(GError) failure = NULL;
        PmeVerdict verdict = evaluate(ctl, params, &rules, ctl->operands[i], said, &failure);
        if (failure != NULL)
            pme_ctl_say("pmectl: %s", failure->message);
        status = MAX(status, verdict == PME_VERDICT_OK    ? PME_EXIT_DONE
                             : verdict == PME_VERDICT_NOK ? PME_EXIT_FOUND
                                                          : PME_EXIT_FAILED);
    }
    return status;
}

const PmeCommand pme_command_evaluate = {"evaluate",
                                         "--params SET.xml FILE…",
                                         N_("Judge curve files by a parameter file"),
                                         1,
                                         PME_MANY,
                                         PME_WITH_COLUMNS,
                                         OPTIONS,
                                         run};
