#include "storage/archive/curves.h"

#include "engine/blocks.h"
#include "engine/parallel.h"
#include "storage/archive/archive-private.h"
#include "storage/archive/curve-blob.h"

/* Small enough to stay in the processor's cache from unpacking to judging. */
#define BATCH_POINTS 500000
#define GRAIN 16
#define RECENT_ROWS 1000

enum {
    ID,
    OK,
    FLAW,
    POINTS,
    X_NAME,
    Y_NAME,
    X_UNIT,
    Y_UNIT,
    DATA
};

typedef struct {
    gint64 id;
    PmeVerdict stored;
    const char *unit[PME_AXES];
    gsize offset;
    gsize size;
    PmeCurve *curve;
    gboolean damaged;
} Row;

typedef struct {
    PmeCurveStream *stream;
    GArray *rows;
    GByteArray *blobs;
    gsize points;
} Batch;

static void unpack_rows(guint from, guint to, guint worker, gpointer data) {
    Batch *batch = data;
    for (guint i = from; i < to; i++) {
        Row *row = &g_array_index(batch->rows, Row, i);
        g_autoptr(PmeCurve) curve = pme_curve_unpack(batch->blobs->data + row->offset, row->size, FALSE, NULL);
        row->damaged = curve == NULL;
        if (curve == NULL)
            continue;
        curve->unit[PME_X] = row->unit[PME_X];
        curve->unit[PME_Y] = row->unit[PME_Y];
        row->curve = pme_curve_convert(curve, batch->stream->unit, NULL);
        if (row->curve != NULL)
            pme_curve_add_blocks(row->curve);
    }
}

static gboolean hand_over(Batch *batch, PmeCurveBatch visit, gpointer data, GError **error) {
    g_autoptr(PmeWhatIf) set = pme_what_if_new();
    gint64 damaged = 0;
    pme_parallel_for(batch->rows->len, GRAIN, unpack_rows, batch);
    for (guint i = 0; i < batch->rows->len; i++) {
        const Row *row = &g_array_index(batch->rows, Row, i);
        g_autoptr(PmeCurve) curve = row->curve;
        if (curve != NULL)
            pme_what_if_add(set, curve, row->id, row->stored);
        else if (row->damaged)
            damaged = row->id;
        else
            batch->stream->unconvertible++;
    }
    g_array_set_size(batch->rows, 0);
    g_byte_array_set_size(batch->blobs, 0);
    batch->points = 0;
    if (damaged != 0)
        return pme_fail(error, STORAGE, _("The stored curve of process %ld is damaged."), (long)damaged);
    return visit(set, batch->stream, data);
}

/* Most rows repeat the text of the one before, which saves interning it. */
static const char *text_at(sqlite3_stmt *rows, int column, const char *likely) {
    if (g_strcmp0((const char *)sqlite3_column_text(rows, column), likely) == 0)
        return likely;
    g_autofree char *text = pme_sql_text(rows, column);
    return *text != '\0' ? g_intern_string(text) : NULL;
}

static void add_row(Batch *batch, sqlite3_stmt *rows) {
    PmeCurveStream *stream = batch->stream;
    gboolean judged = sqlite3_column_type(rows, OK) != SQLITE_NULL;
    Row row = {.id = sqlite3_column_int64(rows, ID),
               .stored = !judged                        ? PME_VERDICT_NONE
                         : sqlite3_column_int(rows, OK) ? PME_VERDICT_OK
                                                        : PME_VERDICT_NOK,
               .offset = batch->blobs->len};
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        row.unit[axis] = text_at(rows, X_UNIT + (int)axis, stream->unit[axis]);
        if (stream->name[axis] == NULL)
            stream->name[axis] = text_at(rows, X_NAME + (int)axis, NULL);
        if (stream->unit[axis] == NULL && !stream->keeps_own_units)
            stream->unit[axis] = row.unit[axis];
    }
    const guint8 *blob = sqlite3_column_blob(rows, DATA);
    row.size = (gsize)sqlite3_column_bytes(rows, DATA);
    g_byte_array_append(batch->blobs, blob, (guint)row.size);
    g_array_append_val(batch->rows, row);
    batch->points += (gsize)MAX(sqlite3_column_int(rows, POINTS), 100);
}

gboolean pme_archive_feed_curves(gpointer source, PmeCurveStream *stream, PmeCurveBatch visit, gpointer data,
                                 GError **error) {
    const PmeCurveSource *from = source;
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(Row));
    g_autoptr(GByteArray) blobs = g_byte_array_new();
    Batch batch = {stream, kept, blobs, 0};
    PmeSql sql;
    pme_sql_begin_read(&sql, from->archive);
    sqlite3_stmt *rows = pme_sql_prepare_filtered(&sql,
                                                  "SELECT id, ok, flaw, points, x_name, y_name, x_unit, y_unit, data "
                                                  "FROM processes CROSS JOIN curves ON process_id = id",
                                                  from->filter, FALSE);
    gboolean wanted = TRUE;
    while (wanted && pme_sql_step(&sql, rows) && !g_cancellable_set_error_if_cancelled(from->cancellable, &sql.error)) {
        if (++stream->seen <= stream->skip)
            continue;
        if (sqlite3_column_int(rows, FLAW) == PME_FLAW_NONE)
            add_row(&batch, rows);
        else
            stream->without_curve++;
        if (batch.points >= BATCH_POINTS)
            wanted = hand_over(&batch, visit, data, &sql.error);
    }
    if (wanted && sql.error == NULL)
        hand_over(&batch, visit, data, &sql.error);
    sqlite3_finalize(rows);
    return pme_sql_end(&sql, error);
}

PmeParams *pme_archive_last_params(PmeArchive *archive, const PmeFilter *filter) {
    gint64 id = 0;
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    sqlite3_stmt *rows = pme_sql_prepare_filtered(&sql, "SELECT id, parameter_set_id FROM processes", filter, TRUE);
    for (guint looked = 0; id == 0 && looked < RECENT_ROWS && pme_sql_step(&sql, rows); looked++)
        id = sqlite3_column_type(rows, 1) != SQLITE_NULL ? sqlite3_column_int64(rows, 0) : 0;
    sqlite3_finalize(rows);
    g_autoptr(PmeProcess) process = pme_sql_end(&sql, NULL) && id != 0 ? pme_archive_load(archive, id, NULL) : NULL;
    return process != NULL ? g_steal_pointer(&process->params) : NULL;
}
