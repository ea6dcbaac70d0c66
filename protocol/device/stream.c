#include "protocol/device/stream.h"

#include "protocol/device/settings.h"
#include "protocol/link/can-link.h"

#include <math.h>

#define LISTENING_SECONDS 0.3
#define LONGEST_WAIT_SECONDS 5.0
/* Adapters hand frames over in bursts, so a shorter silence proves nothing. */
#define SHORTEST_GAP_SECONDS 0.25
#define MOST_WAITING_ROWS 500000

struct PmeStream {
    PmeBus *bus;
    guint node;
    gboolean started_node;
    guint count;
    PmePdo pdo[PME_PDOS];
    guint first[PME_PDOS];
    GArray *channels;

    GMutex lock; /* for the rest */
    double last[PME_PDOS];
    GArray *rows;
    PmeStreamCounts counts;
};

static double seconds_now(void) {
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static void take_frame(PmeStream *self, guint number, const PmeCanFrame *frame) {
    const PmePdo *pdo = &self->pdo[number];
    PmeStreamRow row = {seconds_now(), (guint8)self->first[number], (guint8)pdo->count, FALSE, {NAN, NAN}};
    double silence = self->last[number] > 0 ? row.time - self->last[number] : 0;
    if (self->rows->len >= MOST_WAITING_ROWS)
        return;
    if (pdo->period > 0 && silence > MAX(SHORTEST_GAP_SECONDS, 2.5 * pdo->period)) {
        self->counts.lost += (guint64)round(silence / pdo->period) - 1;
        g_array_append_vals(
            self->rows, &(PmeStreamRow){self->last[number] + pdo->period, row.first, row.count, TRUE, {NAN, NAN}}, 1);
    }
    row.is_gap = frame->length < pdo->size;
    for (guint i = 0; i < MIN(pdo->count, PME_PDO_ENTRIES); i++) {
        if (!row.is_gap)
            row.value[i] = pme_channel_value(&g_array_index(self->channels, PmeChannel, row.first + i),
                                             pme_pdo_entry(pdo, i, frame->data));
        self->counts.invalid += isnan(row.value[i]) != 0;
    }
    self->last[number] = row.time;
    self->counts.frames++;
    g_array_append_val(self->rows, row);
}

static void on_frame(gpointer data, const PmeCanFrame *frame) {
    PmeStream *self = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    for (guint i = 0; frame != NULL && !frame->remote && i < self->count; i++)
        if (frame->id == self->pdo[i].id)
            take_frame(self, i, frame);
}

static gboolean hears_frames(PmeStream *self, PmeConnection *connection, double seconds) {
    for (double end = seconds_now() + MIN(seconds, LONGEST_WAIT_SECONDS); seconds_now() < end;
         pme_connection_pause(connection, 10)) {
        G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
        if (self->counts.frames > 0)
            return TRUE;
    }
    return FALSE;
}

static PmeStream *new_stream(PmeBus *bus, guint node, const PmeParams *settings) {
    PmeStream *self = g_new0(PmeStream, 1);
    self->bus = pme_bus_ref(bus);
    self->node = node;
    self->count = pme_pdos_read(settings, node, self->pdo);
    self->channels = g_array_new(FALSE, FALSE, sizeof(PmeChannel));
    self->rows = g_array_new(FALSE, FALSE, sizeof(PmeStreamRow));
    g_mutex_init(&self->lock);
    for (guint i = 0; i < self->count; i++) {
        self->first[i] = self->channels->len;
        for (guint entry = 0; entry < self->pdo[i].count; entry++)
            g_array_append_vals(self->channels, (PmeChannel[]){pme_channel_of(settings, self->pdo[i].object[entry])},
                                1);
    }
    pme_bus_listen(bus, on_frame, self);
    return self;
}

PmeStream *pme_stream_start(PmeConnection *connection, GError **error) {
    PmeBus *bus = pme_link_bus(connection->link);
    g_autoptr(PmeParams) settings = bus != NULL ? pme_settings_read(connection, error) : NULL;
    if (bus == NULL)
        pme_set_error(error, INVALID, _("Only CAN carries PDOs."));
    if (settings == NULL)
        return NULL;
    g_autoptr(PmeStream) self = new_stream(bus, connection->address.node, settings);
    double period = INFINITY;
    for (guint i = 0; i < self->count; i++)
        period = self->pdo[i].period > 0 ? MIN(period, self->pdo[i].period) : period;
    if (hears_frames(self, connection, LISTENING_SECONDS + (isinf(period) ? 0 : 2 * period)))
        return g_steal_pointer(&self);
    if (isinf(period)) {
        pme_set_error(error, INVALID, _("The device is set to send no PDO by itself. Give it a content and a period."));
        return NULL;
    }
    self->started_node = TRUE;
    if (!pme_bus_command(bus, PME_NMT_START, self->node, error))
        return NULL;
    if (hears_frames(self, connection, connection->address.timeout_ms / 1000.0 + 2 * period))
        return g_steal_pointer(&self);
    pme_set_error(error, TIMEOUT, _("The device was started, but sends no PDO. Check its PDO settings."));
    return NULL;
}

void pme_stream_stop(PmeStream *stream) {
    pme_bus_leave(stream->bus, stream);
    if (stream->started_node)
        pme_bus_command(stream->bus, PME_NMT_PRE_OPERATIONAL, stream->node, NULL);
    pme_bus_unref(stream->bus);
    g_array_unref(stream->channels);
    g_array_unref(stream->rows);
    g_mutex_clear(&stream->lock);
    g_free(stream);
}

GArray *pme_stream_channels(const PmeStream *stream) {
    return stream->channels;
}

GArray *pme_stream_take(PmeStream *stream, PmeStreamCounts *counts, GError **error) {
    g_mutex_lock(&stream->lock);
    g_autoptr(GArray) rows = stream->rows;
    stream->rows = g_array_new(FALSE, FALSE, sizeof(PmeStreamRow));
    *counts = stream->counts;
    g_mutex_unlock(&stream->lock);
    return rows->len > 0 || pme_bus_check(stream->bus, error) ? g_steal_pointer(&rows) : NULL;
}

void pme_stream_rows_to_strip(GArray *channels, GArray *rows, double zero, PmeStrip *strip) {
    PmeTrack *tracks[PME_PDOS * PME_PDO_ENTRIES] = {NULL};
    for (guint i = 0; i < channels->len; i++) {
        const PmeChannel *channel = &g_array_index(channels, PmeChannel, i);
        tracks[i] = pme_channel_is_status(channel)
                        ? NULL
                        : pme_strip_track(strip, channel->title, channel->unit, channel->decimals);
    }
    for (guint i = 0; i < rows->len; i++) {
        const PmeStreamRow *row = &g_array_index(rows, PmeStreamRow, i);
        for (guint entry = 0; entry < row->count; entry++)
            if (tracks[row->first + entry] != NULL)
                pme_strip_add(strip, tracks[row->first + entry], row->time - zero, (float)row->value[entry]);
    }
}
