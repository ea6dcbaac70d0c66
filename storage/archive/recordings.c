#include "storage/archive/recordings.h"

#include "storage/archive/archive-private.h"
#include "storage/archive/curve-blob.h"

#include <math.h>

/* A chunk's times are floats from its start, which keep microseconds only for so long. */
#define CHUNK_SECONDS 4.0

static guint store_chunk(PmeSql *sql, gint64 id, const PmeTrack *track, guint first) {
    g_autoptr(PmeCurve) curve = pme_curve_new();
    double start = pme_track_time(track, first);
    guint next = first;
    for (; next < track->length && pme_track_time(track, next) < start + CHUNK_SECONDS; next++)
        pme_curve_append(curve, (float)(round((pme_track_time(track, next) - start) * 1e6) / 1e6),
                         pme_track_value(track, next), 0);
    g_autoptr(GBytes) data = pme_curve_pack(curve);
    pme_sql_run(sql,
                "INSERT INTO recording_chunks (recording_id, title, unit, decimals, start, finish, data) VALUES (?, ?, "
                "?, ?, ?, ?, ?)",
                "issiddb", id, track->title, track->unit, (gint64)track->decimals, start,
                pme_track_time(track, next - 1), data);
    pme_sql_run(sql, "UPDATE recordings SET samples = samples + ?, seconds = max(seconds, ?) WHERE id = ?", "idi",
                (gint64)curve->length, pme_track_time(track, next - 1), id);
    return next;
}

gboolean pme_archive_record(PmeArchive *archive, gint64 *id, const PmeIdentity *device, const PmeStrip *stretch,
                            GError **error) {
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    double from = 0;
    double to = 0;
    g_autoptr(GDateTime) start = g_date_time_add_seconds(now, pme_strip_span(stretch, &from, &to) ? -to : 0);
    g_autofree char *started = g_date_time_format(start, "%Y-%m-%dT%H:%M:%S");
    PmeSql sql;
    pme_sql_begin_write(&sql, archive);
    gint64 recording = *id != 0
                           ? *id
                           : pme_sql_run(&sql, "INSERT INTO recordings (device_id, started) VALUES (?, ?) RETURNING id",
                                         "is", pme_sql_device(&sql, device, FALSE), started);
    for (const PmeTrack *track = stretch->track; track < stretch->track + stretch->count; track++)
        for (guint next = 0; next < track->length;)
            next = store_chunk(&sql, recording, track, next);
    if (!pme_sql_end(&sql, error))
        return FALSE;
    *id = recording;
    return TRUE;
}

static const char *interned(sqlite3_stmt *rows, int column) {
    g_autofree char *text = pme_sql_text(rows, column);
    return g_intern_string(text);
}

GArray *pme_archive_recordings(PmeArchive *archive, GError **error) {
    g_autoptr(GArray) recordings = g_array_new(FALSE, FALSE, sizeof(PmeRecordingInfo));
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    sqlite3_stmt *rows =
        pme_sql_prepare(&sql,
                        "SELECT recordings.id, name, started, simulated, seconds, samples FROM recordings JOIN devices "
                        "ON device_id = devices.id ORDER BY recordings.id DESC",
                        "");
    while (pme_sql_step(&sql, rows)) {
        PmeRecordingInfo info = {sqlite3_column_int64(rows, 0),
                                 interned(rows, 1),
                                 interned(rows, 2),
                                 sqlite3_column_int(rows, 3),
                                 sqlite3_column_double(rows, 4),
                                 sqlite3_column_int64(rows, 5)};
        g_array_append_val(recordings, info);
    }
    sqlite3_finalize(rows);
    return pme_sql_end(&sql, error) ? g_steal_pointer(&recordings) : NULL;
}

PmeStrip *pme_archive_load_recording(PmeArchive *archive, gint64 id, double from, double to, GError **error) {
    g_autoptr(PmeStrip) strip = pme_strip_new(0);
    gsize samples = 0;
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    if (pme_sql_run(&sql, "SELECT id FROM recordings WHERE id = ?", "i", id) == 0 && sql.error == NULL)
        pme_set_error(&sql.error, INVALID, _("The archive has no recording %ld."), (long)id);
    sqlite3_stmt *rows = pme_sql_prepare(&sql,
                                         "SELECT title, unit, decimals, start, data FROM recording_chunks WHERE "
                                         "recording_id = ? AND finish >= ? AND start <= ? ORDER BY id",
                                         "idd", id, from, to);
    while (pme_sql_step(&sql, rows)) {
        PmeTrack *track =
            pme_strip_track(strip, interned(rows, 0), interned(rows, 1), CLAMP(sqlite3_column_int(rows, 2), -1, 9));
        const void *data = sqlite3_column_blob(rows, 4);
        g_autoptr(PmeCurve) chunk = pme_curve_unpack(data, (gsize)sqlite3_column_bytes(rows, 4), FALSE, &sql.error);
        for (guint i = 0; chunk != NULL && track != NULL && i < chunk->length; i++) {
            double time = round((sqlite3_column_double(rows, 3) + chunk->x[i]) * 1e6) / 1e6;
            if (time >= from && time <= to)
                pme_strip_add(strip, track, time, chunk->y[i]);
        }
        if (chunk != NULL && (samples += chunk->length) > PME_MAX_LOADED_SAMPLES)
            pme_set_error(&sql.error, LIMIT, _("That is more than %d million samples. Choose a shorter stretch."),
                          PME_MAX_LOADED_SAMPLES / 1000000);
    }
    sqlite3_finalize(rows);
    return pme_sql_end(&sql, error) ? g_steal_pointer(&strip) : NULL;
}

gboolean pme_archive_delete_recording(PmeArchive *archive, gint64 id, GError **error) {
    PmeSql sql;
    pme_sql_begin_write(&sql, archive);
    pme_sql_run(&sql, "DELETE FROM recordings WHERE id = ?", "i", id);
    return pme_sql_end(&sql, error);
}
