#include "ui/review/curve-worker.h"

#include "engine/blocks.h"
#include "widgets/paint/overlay.h"

#define LINE_CURVES 200
#define MARKED_CURVES 30
#define LISTED_CHANGES 10000
#define DRAWN_AT_ONCE 4096
#define REPORT_EVERY_US 200000

enum {
    WISH_DRAW = 1 << 0,
    WISH_JUDGE = 1 << 1,
    WISH_PICK = 1 << 2,
    WISH_LOAD = 1 << 3
};

typedef struct {
    int width;
    int height;
    PmeBox view;
    const PmePalette *palette;
    gboolean density;
    gboolean judges;
    PmeRules rules;
    PmePoint point;
    PmePoint reach;
} Wishes;

struct PmeCurveWorker {
    PmeArchive *archive;
    PmeFilter filter;
    gsize budget;
    void (*tell)(gpointer data, const PmeCurveNews *news);
    gpointer data;
    GCancellable *stopped;

    GMutex lock; /* for the next three */
    GCond wake;
    guint wished;
    Wishes newest;

    /* The rest is the thread's. */
    Wishes wishes;
    PmeWhatIf *held;
    PmeCurveStream stream;
    guint count;
    PmeBox bounds;
    gint64 last_id;
    gsize bytes;
    guint held_rows; /* of the stream, where the rest is not held; else 0 */
    gint64 reported;
    PmeOverlay *overlay;
    guint drawn;
    guint passed;
    gboolean judging_rest;
    PmeWhatIfCounts counts;
    GArray *changed;
    GPtrArray *marked;
};

typedef struct {
    PmeCurveWorker *worker;
    PmeCurveNews news;
} Letter;

static void clear_worker(gpointer data) {
    PmeCurveWorker *self = data;
    g_object_unref(self->archive);
    pme_filter_clear(&self->filter);
    g_object_unref(self->stopped);
    g_mutex_clear(&self->lock);
    g_cond_clear(&self->wake);
}

static void deliver(gpointer data) {
    g_autofree Letter *letter = data;
    PmeCurveNews *news = &letter->news;
    if (!g_cancellable_is_cancelled(letter->worker->stopped))
        letter->worker->tell(letter->worker->data, news);
    g_clear_pointer(&news->ok, g_ptr_array_unref);
    g_clear_pointer(&news->nok, g_ptr_array_unref);
    g_clear_pointer(&news->marked, g_ptr_array_unref);
    g_clear_pointer(&news->changed, g_array_unref);
    cairo_surface_destroy(news->picture);
    g_free(news->message);
    g_atomic_rc_box_release_full(letter->worker, clear_worker);
}

static void post(PmeCurveWorker *self, const PmeCurveNews *news) {
    g_idle_add_once(deliver, g_memdup2(&(Letter){g_atomic_rc_box_acquire(self), *news}, sizeof(Letter)));
}

static gboolean is_report_due(PmeCurveWorker *self) {
    gboolean due = g_get_monotonic_time() > self->reported + REPORT_EVERY_US;
    self->reported = due ? g_get_monotonic_time() : self->reported;
    return due;
}

/* Takes those of the wishes that are waiting. */
static guint take(PmeCurveWorker *self, guint wishes) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    guint taken = self->wished & wishes;
    self->wished &= ~taken;
    if (taken != 0)
        self->wishes = self->newest;
    return taken;
}

static gboolean is_wished(PmeCurveWorker *self, guint wishes) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    return (self->wished & wishes) != 0 || g_cancellable_is_cancelled(self->stopped);
}

static GPtrArray *new_curves(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
}

static void report_loaded(PmeCurveWorker *self, gboolean complete) {
    GArray *items = pme_what_if_items(self->held);
    PmeCurveNews news = {PME_CURVES_LOADED, complete, self->stream, self->count, self->bounds};
    if (self->count <= LINE_CURVES && self->held_rows == 0) {
        news.ok = new_curves();
        news.nok = new_curves();
        for (guint i = 0; i < items->len; i++) {
            const PmeWhatIfItem *item = &g_array_index(items, PmeWhatIfItem, i);
            g_ptr_array_add(item->stored == PME_VERDICT_NOK ? news.nok : news.ok, pme_curve_ref(item->curve));
        }
    }
    post(self, &news);
}

static void report_picture(PmeCurveWorker *self) {
    if (self->overlay != NULL)
        post(self,
             &(PmeCurveNews){PME_CURVES_DRAWN, self->drawn == self->count, .count = self->drawn,
                             .picture = pme_overlay_picture(self->overlay, self->wishes.palette, self->wishes.density),
                             .view = self->wishes.view});
}

static void report_counts(PmeCurveWorker *self) {
    post(self, &(PmeCurveNews){PME_CURVES_JUDGED, self->counts.total == self->count, .counts = self->counts,
                               .changed = g_array_copy(self->changed),
                               .marked = g_ptr_array_copy(self->marked, (GCopyFunc)(GCallback)pme_curve_ref, NULL)});
}

static void judge_more(PmeCurveWorker *self, PmeWhatIf *set) {
    PmeWhatIfCounts counts = pme_what_if_judge(set, &self->wishes.rules);
    pme_what_if_counts_add(&self->counts, &counts);
    for (guint i = 0; counts.newly_ok + counts.newly_nok > 0 && i < counts.total && self->changed->len < LISTED_CHANGES;
         i++) {
        const PmeWhatIfItem *item = &g_array_index(pme_what_if_items(set), PmeWhatIfItem, i);
        if (item->stored == PME_VERDICT_NONE || item->stored == item->verdict)
            continue;
        g_array_append_val(self->changed, item->id);
        if (self->marked->len < MARKED_CURVES)
            g_ptr_array_add(self->marked, pme_curve_ref(item->curve));
    }
}

static void judge_held(PmeCurveWorker *self) {
    if (!self->wishes.judges)
        return;
    self->counts = (PmeWhatIfCounts){0};
    g_array_set_size(self->changed, 0);
    g_ptr_array_set_size(self->marked, 0);
    judge_more(self, self->held);
    report_counts(self);
}

/* What the pointer waits for comes before everything else. */
static void serve_pointer(PmeCurveWorker *self) {
    GArray *items = pme_what_if_items(self->held);
    guint taken = take(self, WISH_JUDGE | WISH_PICK | WISH_DRAW);
    if (taken & WISH_JUDGE)
        judge_held(self);
    if (taken & WISH_PICK) {
        int found =
            pme_overlay_pick((const PmeWhatIfItem *)items->data, items->len, self->wishes.point, self->wishes.reach);
        post(self,
             &(PmeCurveNews){PME_CURVES_PICKED, .id = found >= 0 ? g_array_index(items, PmeWhatIfItem, found).id : 0});
    }
    if (taken & WISH_DRAW) {
        g_clear_pointer(&self->overlay, pme_overlay_free);
        self->overlay = pme_overlay_new(self->wishes.width, self->wishes.height, &self->wishes.view);
        self->drawn = 0;
        self->reported = g_get_monotonic_time();
    }
}

static gboolean draw_held(PmeCurveWorker *self) {
    GArray *items = pme_what_if_items(self->held);
    if (self->overlay == NULL || self->drawn >= items->len)
        return FALSE;
    guint count = MIN(items->len - self->drawn, DRAWN_AT_ONCE);
    pme_overlay_add(self->overlay, &g_array_index(items, PmeWhatIfItem, self->drawn), count);
    self->drawn += count;
    return TRUE;
}

static gboolean take_batch(PmeWhatIf *batch, const PmeCurveStream *stream, gpointer data) {
    PmeCurveWorker *self = data;
    GArray *items = pme_what_if_items(batch);
    for (guint i = 0; i < items->len; i++) {
        const PmeWhatIfItem *item = &g_array_index(items, PmeWhatIfItem, i);
        pme_box_add_curve(&self->bounds, item->curve);
        self->last_id = MAX(self->last_id, item->id);
        self->bytes +=
            sizeof(PmeCurve) + sizeof *item + item->curve->length * (2 * sizeof(float) + 4 * sizeof(float) / PME_BLOCK);
        if (self->held_rows == 0)
            pme_what_if_add(self->held, item->curve, item->id, item->stored);
    }
    self->count += items->len;
    if (self->held_rows == 0 && self->bytes > self->budget)
        self->held_rows = stream->seen;
    serve_pointer(self);
    draw_held(self);
    if (is_report_due(self)) {
        report_loaded(self, FALSE);
        report_picture(self);
        judge_held(self);
    }
    return TRUE;
}

static void feed(PmeCurveWorker *self, const PmeFilter *filter, PmeCurveStream *stream, PmeCurveBatch visit) {
    g_autoptr(GError) error = NULL;
    if (!pme_archive_feed_curves(&(PmeCurveSource){self->archive, filter, self->stopped}, stream, visit, self,
                                 &error)) {
        post(self, &(PmeCurveNews){PME_CURVES_FAILED, .message = g_strdup(error->message)});
        self->count = pme_what_if_items(self->held)->len;
    }
}

static void load(PmeCurveWorker *self) {
    PmeFilter filter = self->filter;
    filter.after_id = self->last_id;
    feed(self, &filter, &self->stream, take_batch);
    report_loaded(self, TRUE);
    judge_held(self);
    if (self->drawn == self->count)
        report_picture(self);
}

static gboolean pass_batch(PmeWhatIf *batch, const PmeCurveStream *stream, gpointer data) {
    PmeCurveWorker *self = data;
    GArray *items = pme_what_if_items(batch);
    if (self->overlay != NULL && self->drawn == self->passed) {
        pme_overlay_add(self->overlay, (const PmeWhatIfItem *)items->data, items->len);
        self->drawn += items->len;
    }
    if (self->judging_rest && self->counts.total == self->passed)
        judge_more(self, batch);
    self->passed += items->len;
    if (is_report_due(self)) {
        report_picture(self);
        if (self->judging_rest)
            report_counts(self);
    }
    return !is_wished(self, WISH_JUDGE | WISH_DRAW | WISH_PICK);
}

static gboolean pass_over_rest(PmeCurveWorker *self) {
    self->judging_rest = self->wishes.judges && self->counts.total < self->count;
    if (self->held_rows == 0 || !(self->judging_rest || (self->overlay != NULL && self->drawn < self->count)))
        return FALSE;
    PmeCurveStream stream = {.unit = {self->stream.unit[PME_X], self->stream.unit[PME_Y]}, .skip = self->held_rows};
    self->passed = pme_what_if_items(self->held)->len;
    feed(self, &self->filter, &stream, pass_batch);
    if (is_wished(self, WISH_JUDGE | WISH_DRAW | WISH_PICK))
        return TRUE;
    /* The archive may have grown or shrunk since it was counted. */
    self->count = self->drawn = self->passed;
    report_loaded(self, TRUE);
    report_picture(self);
    if (self->judging_rest)
        report_counts(self);
    return FALSE;
}

static gpointer run(gpointer data) {
    PmeCurveWorker *self = data;
    while (!g_cancellable_is_cancelled(self->stopped)) {
        if (take(self, WISH_LOAD) != 0 && self->held_rows == 0)
            load(self);
        serve_pointer(self);
        gboolean drew = draw_held(self);
        if (drew && (self->drawn == pme_what_if_items(self->held)->len || is_report_due(self)))
            report_picture(self);
        if (drew || pass_over_rest(self))
            continue;
        G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
        while (self->wished == 0)
            g_cond_wait(&self->wake, &self->lock);
    }
    pme_what_if_free(self->held);
    g_clear_pointer(&self->overlay, pme_overlay_free);
    g_array_unref(self->changed);
    g_ptr_array_unref(self->marked);
    g_atomic_rc_box_release_full(self, clear_worker);
    return NULL;
}

PmeCurveWorker *pme_curve_worker_start(PmeArchive *archive, const PmeFilter *filter, const char *const unit[PME_AXES],
                                       gsize budget, void (*tell)(gpointer data, const PmeCurveNews *news),
                                       gpointer data) {
    PmeCurveWorker *self = g_atomic_rc_box_new0(PmeCurveWorker);
    self->archive = g_object_ref(archive);
    self->filter = pme_filter_copy(filter);
    self->budget = budget;
    self->tell = tell;
    self->data = data;
    self->stopped = g_cancellable_new();
    self->wished = WISH_LOAD;
    self->held = pme_what_if_new();
    self->stream = (PmeCurveStream){.unit = {unit[PME_X], unit[PME_Y]}};
    self->bounds = pme_box_empty();
    self->changed = g_array_new(FALSE, FALSE, sizeof(gint64));
    self->marked = new_curves();
    g_mutex_init(&self->lock);
    g_cond_init(&self->wake);
    g_thread_unref(g_thread_new("curves", run, g_atomic_rc_box_acquire(self)));
    return self;
}

/* Returns with the lock held, so that the caller can fill the wish in. */
static GMutexLocker *wish(PmeCurveWorker *self, guint wishes) {
    GMutexLocker *locker = g_mutex_locker_new(&self->lock);
    self->wished |= wishes;
    g_cond_signal(&self->wake);
    return locker;
}

void pme_curve_worker_catch_up(PmeCurveWorker *worker) {
    g_mutex_locker_free(wish(worker, WISH_LOAD));
}

void pme_curve_worker_stop(PmeCurveWorker *worker) {
    g_cancellable_cancel(worker->stopped);
    pme_curve_worker_catch_up(worker);
    g_atomic_rc_box_release_full(worker, clear_worker);
}

void pme_curve_worker_draw(PmeCurveWorker *worker, int width, int height, const PmeBox *view, const PmePalette *palette,
                           gboolean density) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = wish(worker, WISH_DRAW);
    worker->newest.width = width;
    worker->newest.height = height;
    worker->newest.view = *view;
    worker->newest.palette = palette;
    worker->newest.density = density;
}

void pme_curve_worker_judge(PmeCurveWorker *worker, const PmeRules *rules) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = wish(worker, WISH_JUDGE);
    worker->newest.judges = rules != NULL;
    if (rules != NULL)
        worker->newest.rules = *rules;
}

void pme_curve_worker_pick(PmeCurveWorker *worker, PmePoint point, PmePoint reach) {
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = wish(worker, WISH_PICK);
    worker->newest.point = point;
    worker->newest.reach = reach;
}
