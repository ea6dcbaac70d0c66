#include "engine/what-if.h"

#include "engine/assess.h"
#include "engine/blocks.h"
#include "engine/judge.h"
#include "engine/parallel.h"

#include <string.h>

#define GRAIN 256
#define ALL_WINDOWS ((1U << PME_WINDOWS) - 1)
/* How many curves ahead the memory is asked for what will be needed. */
#define LOOK_AHEAD 4

struct PmeWhatIf {
    GArray *items;
    guint judged; /* items whose state belongs to `rules` */
    PmeRules rules;
};

typedef struct {
    PmeWhatIfItem *items;
    const PmeRules *rules;
    gboolean quick;
    guint judged;
    guint changed; /* a bit for each window to judge again */
    guint active;
    guint counted;
    PmeProbe probe[PME_WINDOWS];
} Round;

static void clear_item(gpointer item) {
    pme_curve_unref(((PmeWhatIfItem *)item)->curve);
}

PmeWhatIf *pme_what_if_new(void) {
    PmeWhatIf *set = g_new0(PmeWhatIf, 1);
    set->items = g_array_new(FALSE, FALSE, sizeof(PmeWhatIfItem));
    g_array_set_clear_func(set->items, clear_item);
    return set;
}

void pme_what_if_free(PmeWhatIf *set) {
    g_array_unref(set->items);
    g_free(set);
}

void pme_what_if_add(PmeWhatIf *set, PmeCurve *curve, gint64 id, PmeVerdict stored) {
    g_return_if_fail(curve->boxes != NULL);
    g_array_append_vals(set->items, &(PmeWhatIfItem){.curve = pme_curve_ref(curve), .id = id, .stored = (guint8)stored},
                        1);
}

GArray *pme_what_if_items(const PmeWhatIf *set) {
    return set->items;
}

/* Such a window depends on no other, and on nothing but where the curve enters and leaves it. */
static gboolean stands_alone(const PmeWindow *window) {
    const guint others = PME_MODE_RELATIVE_X | PME_MODE_RELATIVE_Y | PME_MODE_SEQUENCE | PME_MODE_ASSESSMENTS;
    return (window->mode & others) == PME_MODE_CURVE && pme_window_threshold_axis(window) == PME_AXES;
}

/* Curves are alike, so one that comes later will meet each window at about the same points. */
static void judge_quickly(const Round *round, PmeWhatIfItem *item, gboolean fresh, const PmeCurve *later) {
    const PmeCurve *curve = item->curve;
    if (fresh)
        item->cut_fails = !pme_judge_cut_and_limits(round->rules, curve, &item->points);
    guint failed = item->failed;
    for (guint windows = (fresh ? ALL_WINDOWS : round->changed) & round->active; windows != 0; windows &= windows - 1) {
        guint slot = (guint)__builtin_ctz(windows);
        const PmeProbe *probe = &round->probe[slot];
        guint first = pme_probe_first_inside(probe, curve, 0, item->points);
        guint next = first < item->points ? pme_probe_first_outside(probe, curve, first + 1, item->points) : first;
        int offence = 0;
        pme_probe_expect(later, first);
        pme_probe_expect(later, next);
        failed = (failed & ~(1U << slot)) |
                 (guint)(pme_assess_sides(probe->window, curve, 0, first, next, item->points, &offence) != 0) << slot;
    }
    item->failed = (guint16)failed;
    item->verdict = item->cut_fails || (failed & round->counted) != 0 ? PME_VERDICT_NOK : PME_VERDICT_OK;
}

static void judge_items(guint from, guint to, guint worker, gpointer data) {
    const Round *round = data;
    for (guint i = from; i < to; i++) {
        if (i + 2 * LOOK_AHEAD < to)
            __builtin_prefetch(round->items[i + 2 * LOOK_AHEAD].curve);
        for (gsize line = 0; i + LOOK_AHEAD < to && line < 3; line++)
            __builtin_prefetch(round->items[i + LOOK_AHEAD].curve->boxes + 16 * line);
        if (round->quick) {
            judge_quickly(round, &round->items[i], i >= round->judged, round->items[MIN(i + LOOK_AHEAD, to - 1)].curve);
        } else {
            PmeResult result;
            pme_judge(round->rules, round->items[i].curve, &result);
            round->items[i].verdict = (guint8)result.verdict;
        }
    }
}

static gboolean same_window(const PmeWindow *a, const PmeWindow *b) {
    for (PmeCorner corner = 0; corner < PME_CORNERS; corner++)
        if (a->corner[corner].x != b->corner[corner].x || a->corner[corner].y != b->corner[corner].y)
            return FALSE;
    return a->exists == b->exists && a->mode == b->mode && memcmp(a->side, b->side, sizeof a->side) == 0;
}

static gboolean same_cut_and_limits(const PmeRules *a, const PmeRules *b) {
    for (guint i = 0; i < PME_LIMITS; i++) {
        const PmeLimit *one = &a->limit[i];
        const PmeLimit *other = &b->limit[i];
        if (one->enabled != other->enabled || one->counts != other->counts || one->below != other->below ||
            one->level != other->level)
            return FALSE;
    }
    return a->tests_switches == b->tests_switches &&
           same_window(&a->window[PME_SLOT_ALARM], &b->window[PME_SLOT_ALARM]) &&
           same_window(&a->window[PME_SLOT_RANGE], &b->window[PME_SLOT_RANGE]);
}

PmeWhatIfCounts pme_what_if_judge(PmeWhatIf *set, const PmeRules *rules) {
    Round round = {.items = (PmeWhatIfItem *)set->items->data,
                   .rules = rules,
                   .quick = rules->method == PME_METHOD_WINDOWS,
                   .judged = same_cut_and_limits(&set->rules, rules) ? set->judged : 0};
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        const PmeWindow *window = &rules->window[slot];
        if (!pme_window_is_active(window))
            continue;
        round.quick = round.quick && stands_alone(window);
        round.probe[slot] = pme_probe_for(window);
        round.active |= 1U << slot;
        round.counted |= window->mode & PME_MODE_NOT_IN_TOTAL ? 0 : 1U << slot;
        round.changed |= same_window(window, &set->rules.window[slot]) ? 0 : 1U << slot;
    }
    pme_parallel_for(set->items->len, GRAIN, judge_items, &round);
    set->rules = *rules;
    set->judged = round.quick ? set->items->len : 0;

    PmeWhatIfCounts counts = {.total = set->items->len};
    for (guint i = 0; i < set->items->len; i++) {
        gboolean ok = round.items[i].verdict == PME_VERDICT_OK;
        counts.ok += ok ? 1 : 0;
        counts.newly_ok += ok && round.items[i].stored == PME_VERDICT_NOK;
        counts.newly_nok += !ok && round.items[i].stored == PME_VERDICT_OK;
    }
    counts.nok = counts.total - counts.ok;
    return counts;
}

void pme_what_if_counts_add(PmeWhatIfCounts *counts, const PmeWhatIfCounts *more) {
    *counts = (PmeWhatIfCounts){counts->total + more->total, counts->ok + more->ok, counts->nok + more->nok,
                                counts->newly_ok + more->newly_ok, counts->newly_nok + more->newly_nok};
}
