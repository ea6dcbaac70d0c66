#include "ui/model/feed.h"

#include "storage/archive/recordings.h"
#include "ui/model/workspace.h"

#include <math.h>

#define TAKE_EVERY_MS 100
#define STORE_EVERY_SECONDS 1.0
/* With this much unstored, the archive is not coming back soon, and recording stops. */
#define MOST_UNSTORED_SECONDS 120.0

/* One recording. Only one write of it is under way at a time. */
struct PmeTake {
    PmeFeed *feed; /* NULL once stopped */
    PmeIdentity device;
    gint64 id;
    double zero;
    PmeStrip *unstored;
    PmeStrip *being_stored;
    gboolean writing;
};

G_DEFINE_FINAL_TYPE(PmeFeed, pme_feed, G_TYPE_OBJECT)

static double seconds_now(void) {
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static void set_trouble(PmeFeed *self, const char *trouble) {
    g_free(self->trouble);
    self->trouble = g_strdup(trouble);
    g_signal_emit_by_name(self, "changed");
}

static gboolean write_take(PmeArchive *archive, gpointer data, GError **error) {
    PmeTake *take = data;
    return pme_archive_record(archive, &take->id, &take->device, take->being_stored, error);
}

static void store_take(PmeTake *take);

static void on_take_stored(GObject *archive, GAsyncResult *result, gpointer data) {
    PmeTake *take = data;
    g_autoptr(GError) error = NULL;
    take->writing = FALSE;
    pme_workspace()->writes--;
    if (pme_archive_write_finish(result, &error))
        g_clear_pointer(&take->being_stored, pme_strip_free);
    if (take->feed != NULL && (error != NULL || take->feed->trouble != NULL))
        set_trouble(take->feed, error != NULL ? error->message : NULL);
    if (take->feed == NULL && error != NULL) {
        g_printerr("%s\n", error->message);
        g_clear_pointer(&take->being_stored, pme_strip_free);
        g_clear_pointer(&take->unstored, pme_strip_free);
    }
    if (take->feed == NULL)
        store_take(take);
}

/* What could not be stored is tried again before anything newer. A take that is stopped frees itself at the end. */
static void store_take(PmeTake *take) {
    if (take->writing)
        return;
    if (take->being_stored == NULL) {
        take->being_stored = take->unstored;
        take->unstored = take->feed != NULL ? pme_strip_new(0) : NULL;
    }
    take->writing = take->being_stored != NULL;
    if (!take->writing) {
        g_free(take);
        return;
    }
    pme_workspace()->writes++;
    pme_archive_write_async(pme_workspace()->archive, write_take, take, NULL, on_take_stored, take);
}

void pme_feed_record(PmeFeed *feed, gboolean wanted) {
    if (wanted && feed->take == NULL && pme_workspace()->archive != NULL) {
        feed->take = g_memdup2(&(PmeTake){feed, *pme_session_identity(feed->device->session), 0, NAN, pme_strip_new(0)},
                               sizeof(PmeTake));
    } else if (!wanted && feed->take != NULL) {
        feed->take->feed = NULL;
        store_take(g_steal_pointer(&feed->take));
    }
    feed->device->records = feed->take != NULL;
    g_signal_emit_by_name(feed, "changed");
}

static void add_rows(PmeFeed *self, GArray *channels, GArray *rows) {
    PmeTake *take = self->take;
    double from = 0;
    double to = 0;
    pme_stream_rows_to_strip(channels, rows, self->zero, self->strip);
    if (take == NULL || rows->len == 0)
        return;
    take->zero = isnan(take->zero) ? g_array_index(rows, PmeStreamRow, 0).time : take->zero;
    pme_stream_rows_to_strip(channels, rows, take->zero, take->unstored);
    if (pme_strip_span(take->unstored, &from, &to) && to - from > MOST_UNSTORED_SECONDS)
        pme_feed_record(self, FALSE);
    else if (to - from > STORE_EVERY_SECONDS)
        store_take(take);
}

static void add_gap(PmeStrip *strip) {
    for (PmeTrack *track = strip->track; track < strip->track + strip->count; track++)
        if (track->length > 0 && !isnan(pme_track_value(track, track->length - 1)))
            pme_strip_add(strip, track, pme_track_time(track, track->length - 1), NAN);
}

static void on_live(PmeFeed *self) {
    const PmeLive *live = pme_session_live(self->device->session);
    PmeParams *settings = pme_session_settings(self->device->session);
    if (self->wants_stream || settings == NULL || live->measured == self->measured)
        return;
    g_autoptr(GArray) channels = g_array_new(FALSE, FALSE, sizeof(PmeChannel));
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PmeStreamRow));
    self->measured = live->measured;
    for (guint i = 0; i < pme_params_dictionary(settings)->live->len; i++) {
        PmeChannel channel;
        PmeStreamRow row = {(double)live->measured / G_USEC_PER_SEC,
                            (guint8)i,
                            1,
                            FALSE,
                            {pme_device_live_value(self->device, i, &channel)}};
        self->counts.invalid += isnan(row.value[0]) != 0;
        g_array_append_val(channels, channel);
        g_array_append_val(rows, row);
    }
    add_rows(self, channels, rows);
}

static void end_stream(PmeFeed *self) {
    g_clear_pointer(&self->stream, pme_stream_stop);
    add_gap(self->strip);
    if (self->take != NULL)
        add_gap(self->take->unstored);
}

typedef struct {
    PmeFeed *feed;
    PmeStream *stream;
} Start;

static gboolean start_stream(PmeConnection *connection, gpointer data, GError **error) {
    ((Start *)data)->stream = pme_stream_start(connection, error);
    return ((Start *)data)->stream != NULL;
}

static void on_started(GObject *session, GAsyncResult *result, gpointer data) {
    g_autofree Start *start = data;
    g_autoptr(PmeFeed) self = start->feed;
    g_autoptr(GError) error = NULL;
    self->starting = FALSE;
    self->stream = start->stream;
    if (!pme_session_run_finish(result, &error) && pme_device_is_online(self->device))
        pme_feed_stream(self, FALSE);
    if (!self->wants_stream)
        end_stream(self);
    set_trouble(self, error != NULL ? error->message : NULL);
}

static gboolean on_timer(gpointer data) {
    PmeFeed *self = data;
    gboolean online = pme_device_is_online(self->device);
    g_autoptr(GArray) rows = self->stream != NULL ? pme_stream_take(self->stream, &self->counts, NULL) : NULL;
    if (rows != NULL)
        add_rows(self, pme_stream_channels(self->stream), rows);
    if (!online || (self->stream != NULL && rows == NULL))
        end_stream(self);
    if (online && self->wants_stream && self->stream == NULL && !self->starting) {
        Start *start = g_memdup2(&(Start){g_object_ref(self), NULL}, sizeof *start);
        self->starting = TRUE;
        pme_session_run_async(self->device->session, start_stream, start, NULL, on_started, start);
    }
    if (online)
        g_signal_emit_by_name(self, "grown");
    return G_SOURCE_CONTINUE;
}

void pme_feed_stream(PmeFeed *feed, gboolean wanted) {
    if (wanted == feed->wants_stream)
        return;
    G_GNUC_UNUSED g_autoptr(PmeStrip) before = feed->strip;
    feed->wants_stream = wanted;
    end_stream(feed);
    feed->strip = pme_strip_new(PME_FEED_SAMPLES);
    feed->counts = (PmeStreamCounts){0};
    feed->zero = seconds_now();
    g_signal_emit_by_name(feed, "changed");
}

/* The stream has the scaling of its start, so it begins anew when the settings have changed. */
static void on_settings(PmeFeed *self) {
    if (self->stream != NULL)
        end_stream(self);
}

static void on_closing(PmeFeed *self) {
    g_clear_handle_id(&self->timer, g_source_remove);
    self->wants_stream = FALSE;
    end_stream(self);
    if (self->take != NULL)
        pme_feed_record(self, FALSE);
}

static void pme_feed_dispose(GObject *object) {
    on_closing(PME_FEED(object));
    G_OBJECT_CLASS(pme_feed_parent_class)->dispose(object);
}

static void pme_feed_finalize(GObject *object) {
    PmeFeed *self = PME_FEED(object);
    pme_strip_free(self->strip);
    g_free(self->trouble);
    g_object_unref(self->device);
    G_OBJECT_CLASS(pme_feed_parent_class)->finalize(object);
}

static void pme_feed_class_init(PmeFeedClass *class) {
    G_OBJECT_CLASS(class)->dispose = pme_feed_dispose;
    G_OBJECT_CLASS(class)->finalize = pme_feed_finalize;
    g_signal_new("grown", PME_TYPE_FEED, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("changed", PME_TYPE_FEED, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pme_feed_init(PmeFeed *self) {
    self->strip = pme_strip_new(PME_FEED_SAMPLES);
    self->zero = seconds_now();
}

PmeFeed *pme_feed_new(PmeDevice *device) {
    PmeFeed *self = g_object_new(PME_TYPE_FEED, NULL);
    self->device = g_object_ref(device);
    self->timer = g_timeout_add(TAKE_EVERY_MS, on_timer, self);
    g_signal_connect_object(device, "live", G_CALLBACK(on_live), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(device, "closing", G_CALLBACK(on_closing), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(device->session, "settings-changed", G_CALLBACK(on_settings), self, G_CONNECT_SWAPPED);
    return self;
}
