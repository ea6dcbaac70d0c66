#include "protocol/device/stream.h"
#include "app/commands.h"
#include "app/platform.h"
#include "protocol/device/settings.h"
#include "storage/archive/recordings.h"
#include "storage/formats/cells.h"
#include "storage/formats/strip-csv.h"

#include <math.h>
#include <stdio.h>

#define TAKE_EVERY_US 20000
#define STORE_EVERY_SECONDS 1.0

static const char *seconds;
static gboolean records;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("seconds", &seconds, N_("Stop after this time"), "S"),
    PME_FLAG_OPTION("record", &records, N_("Also keep the values in the archive")),
    {0},
};

typedef struct {
    PmeConnection *connection;
    PmeStream *stream; /* NULL: the values are polled */
    GArray *channels;
    PmeStreamCounts counts;
    double zero;
} Source;

static double seconds_now(void) {
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static GArray *polled_channels(PmeConnection *connection, GError **error) {
    g_autoptr(PmeParams) settings = pme_settings_read(connection, error);
    GArray *channels = settings != NULL ? g_array_new(FALSE, FALSE, sizeof(PmeChannel)) : NULL;
    for (guint i = 0; channels != NULL && i < connection->dictionary->live->len; i++)
        g_array_append_vals(channels, (PmeChannel[]){pme_channel_of(settings, connection->dictionary->live->pdata[i])},
                            1);
    return channels;
}

static GArray *poll_rows(Source *source, GError **error) {
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PmeStreamRow));
    double time = seconds_now();
    for (guint i = 0; i < source->channels->len; i++) {
        const PmeChannel *channel = &g_array_index(source->channels, PmeChannel, i);
        PmeStreamRow row = {time,
                            (guint8)i,
                            1,
                            FALSE,
                            {pme_channel_value(channel, pme_connection_measured(source->connection, channel->object))}};
        source->counts.invalid += isnan(row.value[0]) != 0;
        g_array_append_val(rows, row);
    }
    source->counts.frames++;
    return pme_connection_check(source->connection, error) ? g_steal_pointer(&rows) : NULL;
}

static void print_rows(const Source *source, GArray *rows) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < rows->len; i += source->stream != NULL ? 1 : rows->len) {
        const PmeStreamRow *row = &g_array_index(rows, PmeStreamRow, i);
        if (row->is_gap)
            continue;
        pme_strip_csv_time(text, row->time - source->zero);
        for (guint channel = 0; channel < source->channels->len; channel++) {
            const PmeStreamRow *holder = source->stream != NULL ? row : row + channel;
            double value = channel >= holder->first && channel - holder->first < holder->count
                               ? holder->value[channel - holder->first]
                               : NAN;
            g_string_append_c(text, ',');
            if (g_array_index(source->channels, PmeChannel, channel).object->type == PME_TYPE_F32)
                pme_append_float(text, (float)value, FALSE);
            else
                pme_append_double(text, value, FALSE);
        }
        g_string_append_c(text, '\n');
    }
    fputs(text->str, stdout);
    fflush(stdout);
}

static gboolean on_quit(gpointer stopping) {
    *(gboolean *)stopping = TRUE;
    return G_SOURCE_CONTINUE;
}

static void follow(Source *source, PmeArchive *archive, double duration, GError **error) {
    static gboolean stopping;
    g_autoptr(PmeStrip) stretch = pme_strip_new(0);
    gint64 recording = 0;
    double end = seconds_now() + duration;
    double heard = seconds_now();
    double stored = heard;
    pme_platform_on_quit(on_quit, &stopping);
    while (!stopping) {
        g_usleep(TAKE_EVERY_US);
        g_main_context_iteration(NULL, FALSE);
        g_autoptr(GArray) rows =
            source->stream != NULL ? pme_stream_take(source->stream, &source->counts, error) : poll_rows(source, error);
        if (rows != NULL && rows->len > 0) {
            source->zero = isnan(source->zero) ? g_array_index(rows, PmeStreamRow, 0).time : source->zero;
            heard = seconds_now();
            print_rows(source, rows);
            if (archive != NULL)
                pme_stream_rows_to_strip(source->channels, rows, source->zero, stretch);
        }
        stopping = stopping || rows == NULL || seconds_now() >= end || ferror(stdout);
        if (archive == NULL || !(stopping || seconds_now() > stored + STORE_EVERY_SECONDS))
            continue;
        stored = seconds_now();
        stopping = !pme_archive_record(archive, &recording, &source->connection->identity, stretch,
                                       *error == NULL ? error : NULL) ||
                   stopping;
        pme_strip_free(stretch);
        stretch = pme_strip_new(0);
    }
    if (seconds_now() - heard > 1)
        pme_ctl_say(_("Nothing arrived in the last %.0f seconds."), seconds_now() - heard);
    if (recording != 0)
        pme_ctl_say(_("Kept as recording %ld."), (long)recording);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    double duration = INFINITY;
    g_autoptr(GError) refusal = NULL;
    g_autoptr(PmeArchive) archive = records ? pme_archive_open(ctl->archive, PME_ARCHIVE_CREATE, error) : NULL;
    g_autoptr(PmeConnection) connection =
        *error == NULL && pme_ctl_number("--seconds", seconds, 0.001, 4e6, &duration, error)
            ? pme_ctl_connect(ctl->operands[0], error)
            : NULL;
    g_autoptr(PmeStream) stream = connection != NULL ? pme_stream_start(connection, &refusal) : NULL;
    if (refusal != NULL && pme_error_is(refusal, INVALID))
        pme_ctl_say(_("%s The values are polled instead."), refusal->message);
    else if (refusal != NULL)
        g_propagate_error(error, g_steal_pointer(&refusal));
    g_autoptr(GArray) channels = *error != NULL   ? NULL
                                 : stream != NULL ? g_array_ref(pme_stream_channels(stream))
                                                  : polled_channels(connection, error);
    if (channels == NULL)
        return PME_EXIT_FAILED;
    Source source = {connection, stream, channels, {0}, NAN};
    g_autoptr(GString) titles = g_string_new(NULL);
    for (guint i = 0; i < channels->len; i++)
        pme_strip_csv_title(titles, g_array_index(channels, PmeChannel, i).title,
                            g_array_index(channels, PmeChannel, i).unit);
    pme_ctl_print("%s", titles->str);
    /* A reader that goes away must not keep us from putting the node back. */
    pme_platform_outlive_closed_output();
    follow(&source, archive, duration, error);
    pme_ctl_say(_("Frames: %lu. Invalid values: %lu. Frames lost: %lu."), (gulong)source.counts.frames,
                (gulong)source.counts.invalid, (gulong)source.counts.lost);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_stream = {
    "stream", "ADDRESS [--seconds S]", N_("Print a device's measured values as CSV"), 1, 1, PME_WITH_ARCHIVE, OPTIONS,
    run};
