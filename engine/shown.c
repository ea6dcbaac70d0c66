#include "engine/shown.h"

#include "engine/date.h"
#include "engine/explain.h"
#include "engine/judge.h"

#include <math.h>

PmeShown *pme_shown_new(PmeProcess *process) {
    PmeShown *shown = g_new0(PmeShown, 1);
    g_autoptr(PmeParams) factory =
        process->params == NULL ? pme_params_new(pme_dictionary_get(pme_dictionary_models()[0], NULL)) : NULL;
    shown->process = pme_process_ref(process);
    pme_rules_read(&shown->rules, factory != NULL ? factory : process->params);
    shown->curve = pme_curve_convert(process->curve, shown->rules.unit, NULL);
    shown->has_rules = process->params != NULL && shown->curve != NULL;
    if (shown->curve == NULL)
        shown->curve = pme_curve_ref(process->curve);
    shown->has_result = shown->has_rules && process->flaw == PME_FLAW_NONE && shown->curve->length > 0;
    if (shown->has_result)
        pme_judge_recorded(&shown->rules, shown->curve, process->result.limits_triggered, &shown->result);
    return shown;
}

void pme_shown_free(PmeShown *shown) {
    pme_process_unref(shown->process);
    pme_curve_unref(shown->curve);
    g_free(shown);
}

static gboolean engine_agrees(const PmeShown *shown) {
    const PmeResult *stored = &shown->process->result;
    for (guint slot = 0; shown->has_result && slot < PME_WINDOWS; slot++)
        if (stored->window[slot].judged && stored->window[slot].detail != shown->result.window[slot].detail)
            return FALSE;
    return shown->has_result && stored->verdict == shown->result.verdict;
}

char *pme_shown_reason(const PmeShown *shown) {
    const PmeProcess *process = shown->process;
    /* Where both agree, our result can also say where it happened. */
    const PmeResult *result = engine_agrees(shown) ? &shown->result : &process->result;
    gboolean knows_why = result == &shown->result || result->verdict == PME_VERDICT_NONE ||
                         pme_result_failed_windows(result) != 0 || result->alarm != PME_REASON_NONE ||
                         result->band != PME_VERDICT_NONE || result->limits_failed != 0;
    g_autofree char *why =
        knows_why ? pme_explain(&shown->rules, shown->curve, result) : g_strdup(_("As judged when it was measured."));
    GString *text = g_string_new(why);
    if (process->flaw != PME_FLAW_NONE)
        g_string_append_printf(text, "\n%s", pme_flaw_describe(process->flaw));
    if (pme_process_is_disputed(process)) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("Our engine would say %s. The device's verdict stands."),
                               pme_verdict_title(process->engine_verdict));
    }
    return g_string_free(text, FALSE);
}

char *pme_process_title(const PmeProcess *process) {
    g_autofree char *number = process->number >= 0 ? g_strdup_printf(_("no. %ld"), (long)process->number) : NULL;
    g_autofree char *file = process->source != NULL ? g_path_get_basename(process->source) : g_strdup("");
    gboolean named = process->workpiece != NULL && *process->workpiece != '\0';
    if (named && number != NULL)
        return g_strdup_printf("%s · %s", number, process->workpiece);
    return g_strdup(named ? process->workpiece : number != NULL ? number : file);
}

char *pme_process_time_show(const PmeProcess *process) {
    g_autofree char *time = pme_date_show(process->started);
    return process->time_valid || *time == '\0' ? g_steal_pointer(&time) : g_strdup_printf("%s?", time);
}

char *pme_process_set_show(const PmeProcess *process) {
    const char *name = process->set_name != NULL ? process->set_name : "";
    return process->set_number > 0 ? g_strdup_printf("%d  %s", process->set_number, name) : g_strdup(name);
}

const char *pme_side_title(PmeSide side) {
    static const char *const TITLES[PME_SIDES] = {N_("left"), N_("right"), N_("bottom"), N_("top")};
    return _(TITLES[side]);
}

char *pme_window_describe(const PmeWindow *window) {
    GString *text = g_string_new(pme_preset_title(pme_window_preset(window)));
    if (!pme_window_is_rectangle(window))
        g_string_append_printf(text, ", %s", _("sloped"));
    if (window->mode & (PME_MODE_RELATIVE_X | PME_MODE_RELATIVE_Y))
        g_string_append_printf(text, ", %s", _("relative"));
    if (window->mode & PME_MODE_NOT_IN_TOTAL)
        g_string_append_printf(text, ", %s", _("not in the total"));
    for (guint role = PME_SIDE_ENTRY; role <= PME_SIDE_EXIT; role++) {
        guint listed = 0;
        for (PmeSide side = 0; side < PME_SIDES; side++) {
            if (!(window->side[side] & role))
                continue;
            if (listed++ == 0)
                g_string_append_printf(text, "; %s", role == PME_SIDE_ENTRY ? _("in:") : _("out:"));
            g_string_append_printf(text, listed > 1 ? ", %s" : " %s", pme_side_title(side));
        }
    }
    return g_string_free(text, FALSE);
}

int pme_spread_decimals(double sd) {
    return sd > 0 ? (int)CLAMP(2 - floor(log10(sd)), 0, 9) : 3;
}
