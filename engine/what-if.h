/* Judges many stored curves again, quickly enough to follow a window under the pointer. */
#pragma once

#include "engine/result.h"

typedef struct {
    guint total;
    guint ok;
    guint nok;
    guint newly_ok; /* against the stored verdict, where there is one */
    guint newly_nok;
} PmeWhatIfCounts;

typedef struct {
    PmeCurve *curve; /* with boxes, in the rules' units */
    gint64 id;
    guint8 stored; /* PmeVerdict */
    guint8 verdict;

    /* Of the last judging, so that the next one does only what has changed. */
    guint8 cut_fails;
    guint16 failed;
    guint32 points;
} PmeWhatIfItem;

typedef struct PmeWhatIf PmeWhatIf;

PmeWhatIf *pme_what_if_new(void);
void pme_what_if_free(PmeWhatIf *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeWhatIf, pme_what_if_free)

/* The curve must have boxes. */
void pme_what_if_add(PmeWhatIf *set, PmeCurve *curve, gint64 id, PmeVerdict stored);
/* Of PmeWhatIfItem. */
GArray *pme_what_if_items(const PmeWhatIf *set);

/* Gives the verdicts of pme_judge(), on all cores. */
PmeWhatIfCounts pme_what_if_judge(PmeWhatIf *set, const PmeRules *rules);
void pme_what_if_counts_add(PmeWhatIfCounts *counts, const PmeWhatIfCounts *more);

typedef struct {
    const char *name[PME_AXES]; /* the first curve's */
    const char *unit[PME_AXES]; /* given, or else the first curve's */
    gboolean keeps_own_units;   /* where none is given, each curve stays in its own */
    guint skip;                 /* processes to pass over at the start */
    guint seen;
    guint without_curve; /* processes that have no whole curve */
    guint unconvertible; /* curves in units that do not convert */
} PmeCurveStream;

/* Takes a batch of curves, which have boxes but no times. Returning FALSE ends the stream. */
typedef gboolean (*PmeCurveBatch)(PmeWhatIf *batch, const PmeCurveStream *stream, gpointer data);

/* Hands all the curves of a source over, batch by batch. */
typedef gboolean (*PmeCurveFeed)(gpointer source, PmeCurveStream *stream, PmeCurveBatch visit, gpointer data,
                                 GError **error);
