#include "app/commands.h"

#include "storage/archive/curves.h"

static const char *params_path;
static gboolean list_changed;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("params", &params_path, N_("The parameter file to judge by"), "SET.xml"),
    PME_FLAG_OPTION("changed", &list_changed, N_("First list the processes whose verdict would change")),
    {0},
};

typedef struct {
    const PmeCtl *ctl;
    PmeRules rules;
    PmeWhatIfCounts counts;
} Trial;

static gboolean judge_batch(PmeWhatIf *batch, const PmeCurveStream *stream, gpointer data) {
    Trial *trial = data;
    PmeWhatIfCounts counts = pme_what_if_judge(batch, &trial->rules);
    pme_what_if_counts_add(&trial->counts, &counts);
    for (guint i = 0; list_changed && i < counts.total; i++) {
        const PmeWhatIfItem *item = &g_array_index(pme_what_if_items(batch), PmeWhatIfItem, i);
        if (item->stored == PME_VERDICT_NONE || item->stored == item->verdict)
            continue;
        if (!trial->ctl->json) {
            pme_ctl_print("%6" G_GINT64_FORMAT "  %s → %s", item->id, pme_verdict_title(item->stored),
                          pme_verdict_title(item->verdict));
            continue;
        }
        JsonObject *line = json_object_new();
        pme_json_set_count(line, "id", item->id);
        pme_json_set_verdict(line, "would_be_ok", item->verdict);
        pme_ctl_print_json(line);
    }
    return TRUE;
}

static void print_counts(const PmeCtl *ctl, const PmeWhatIfCounts *counts, const PmeCurveStream *stream) {
    if (!ctl->json) {
        g_autofree char *yield = pme_yield_show(counts->ok, counts->nok);
        pme_ctl_print(_("Of %u curves, %u would be OK and %u NOK (%s). Newly OK: %u. Newly NOK: %u."), counts->total,
                      counts->ok, counts->nok, yield, counts->newly_ok, counts->newly_nok);
        return;
    }
    JsonObject *line = json_object_new();
    pme_json_set_count(line, "total", counts->total);
    pme_json_set_count(line, "ok", counts->ok);
    pme_json_set_count(line, "nok", counts->nok);
    pme_json_set_count(line, "newly_ok", counts->newly_ok);
    pme_json_set_count(line, "newly_nok", counts->newly_nok);
    pme_json_set_count(line, "left_out", stream->without_curve + stream->unconvertible);
    pme_ctl_print_json(line);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    Trial trial = {.ctl = ctl};
    g_autoptr(PmeParams) params = pme_ctl_load_rules(params_path, &trial.rules, error);
    g_autoptr(PmeArchive) archive = params != NULL ? pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error) : NULL;
    PmeCurveStream stream = {.unit = {trial.rules.unit[PME_X], trial.rules.unit[PME_Y]}, .keeps_own_units = TRUE};
    if (archive == NULL ||
        !pme_archive_feed_curves(&(PmeCurveSource){archive, &ctl->filter, NULL}, &stream, judge_batch, &trial, error))
        return PME_EXIT_FAILED;
    print_counts(ctl, &trial.counts, &stream);
    if (stream.without_curve > 0)
        pme_ctl_say(_("Left out for want of a whole curve: %u."), stream.without_curve);
    if (stream.unconvertible > 0)
        pme_set_error(error, INVALID, _("Curves that were left out because their units do not convert: %u."),
                      stream.unconvertible);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_whatif = {"whatif",
                                       "--params SET.xml",
                                       N_("Judge the stored curves by other limits; changes nothing"),
                                       0,
                                       0,
                                       PME_WITH_FILTER,
                                       OPTIONS,
                                       run};
