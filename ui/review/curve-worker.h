/* Holds the curves of a selection on a thread of its own, draws them as an overlay, and judges them again.
 * It works on the newest wish only, and reports as it goes. Curves beyond its memory budget are read again for each
 * wish. */
#pragma once

#include "storage/archive/curves.h"
#include "widgets/paint/canvas.h"

#define PME_CURVE_BUDGET ((gsize)1 << 30)

typedef enum {
    PME_CURVES_LOADED,
    PME_CURVES_DRAWN,
    PME_CURVES_JUDGED,
    PME_CURVES_PICKED,
    PME_CURVES_FAILED
} PmeCurveNewsKind;

typedef struct {
    PmeCurveNewsKind kind;
    gboolean complete;
    PmeCurveStream stream; /* loaded */
    guint count;
    PmeBox bounds;
    GPtrArray *ok; /* loaded, where they are few enough for lines; else NULL */
    GPtrArray *nok;
    cairo_surface_t *picture; /* drawn */
    PmeBox view;
    PmeWhatIfCounts counts; /* judged */
    GArray *changed;        /* ids of the first processes whose verdict would change */
    GPtrArray *marked;      /* curves of a few of them */
    gint64 id;              /* picked, or 0 */
    char *message;          /* failed */
} PmeCurveNews;

typedef struct PmeCurveWorker PmeCurveWorker;

/* `tell` is called on the main loop, and never after the worker is stopped. A unit may be NULL. */
PmeCurveWorker *pme_curve_worker_start(PmeArchive *archive, const PmeFilter *filter, const char *const unit[PME_AXES],
                                       gsize budget, void (*tell)(gpointer data, const PmeCurveNews *news),
                                       gpointer data);
/* Does not wait. */
void pme_curve_worker_stop(PmeCurveWorker *worker);

void pme_curve_worker_draw(PmeCurveWorker *worker, int width, int height, const PmeBox *view, const PmePalette *palette,
                           gboolean density);
void pme_curve_worker_judge(PmeCurveWorker *worker, const PmeRules *rules);
void pme_curve_worker_pick(PmeCurveWorker *worker, PmePoint point, PmePoint reach);
/* Adds what has been stored since. */
void pme_curve_worker_catch_up(PmeCurveWorker *worker);
