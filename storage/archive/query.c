#include "storage/archive/query.h"

#include "storage/archive/archive-private.h"
#include "storage/archive/curve-blob.h"
#include "storage/archive/result-blob.h"
#include "storage/formats/params-xml.h"

#include <math.h>
#include <string.h>

#define REMEMBERED_SETS 256

enum {
    ID,
    DEVICE,
    NUMBER,
    STARTED,
    TIME_VALID,
    WORKPIECE,
    SET_NUMBER,
    SET_NAME,
    PARAMETER_SET,
    OK,
    ENGINE_OK,
    FAILED,
    POINTS,
    FLAW,
    NOTE,
    HAS_RESULTS,
    X_NAME,
    X_UNIT,
    Y_NAME,
    Y_UNIT,
    RESULTS,
    SOURCE,
    HEADER,
    DATA,
    RAW
};

/* What one walk remembers, because many processes share it. */
typedef struct {
    PmeSql sql;
    PmeLoad load;
    GHashTable *devices;
    GHashTable *sets;
    sqlite3_stmt *measurements;
    PmeVisit visit;
    gpointer data;
} Walk;

static char *select_for(PmeLoad load, const char *rest) {
    gboolean joined = (load & (PME_LOAD_RESULTS | PME_LOAD_CURVE)) != 0;
    return g_strconcat("SELECT id, device_id, number, started, time_valid, workpiece, set_number, set_name, "
                       "parameter_set_id, ok, engine_ok, failed_windows, points, flaw, note, has_results",
                       joined ? ", x_name, x_unit, y_name, y_unit, results, source, header" : "",
                       load & PME_LOAD_CURVE ? ", data, raw" : "", " FROM processes",
                       joined ? " CROSS JOIN curves ON process_id = id" : "", rest, NULL);
}

sqlite3_stmt *pme_sql_prepare_filtered(PmeSql *sql, const char *select, const PmeFilter *filter,
                                       gboolean newest_first) {
    /* The last parameter always occurs, so that all can be bound. */
    g_autofree char *query = g_strconcat(
        select, " WHERE 1",
        filter->device != NULL
            ? " AND +device_id IN (SELECT id FROM devices WHERE name = ?1 COLLATE NOCASE OR ?1 IN (serial, address))"
            : "",
        filter->workpiece != NULL ? " AND instr(lower(workpiece), lower(?2))" : "",
        filter->set != NULL ? " AND (set_name = ?3 COLLATE NOCASE OR set_number = ?3)" : "",
        filter->search != NULL
            ? " AND (number = ?4 OR instr(lower(workpiece), lower(?4)) OR instr(lower(note), lower(?4)))"
            : "",
        filter->from != NULL ? " AND started >= ?5" : "",
        filter->to != NULL ? " AND started > '' AND started < ?6 || '~'" : "",
        filter->verdict != PME_VERDICT_NONE ? " AND ok = ?7" : "",
        filter->real_only ? " AND +device_id IN (SELECT id FROM devices WHERE NOT simulated)" : "",
        filter->failing_window > 0 ? " AND failed_windows >> (?8 - 1) & 1" : "",
        filter->ids != NULL ? " AND id IN (SELECT value FROM json_each(?9))" : "",
        /* The plus sign keeps SQLite from walking the whole index of times for a few rows. */
        filter->after_id > 0  ? " AND id > ?10 ORDER BY +"
        : filter->ids != NULL ? " AND ?10 = 0 ORDER BY +"
                              : " AND ?10 = 0 ORDER BY ",
        newest_first ? "started DESC, id DESC" : "started, id", NULL);
    g_autoptr(GString) ids = g_string_new("[0");
    for (guint i = 0; filter->ids != NULL && i < filter->ids->len; i++)
        g_string_append_printf(ids, ",%" G_GINT64_FORMAT, g_array_index(filter->ids, gint64, i));
    g_string_append_c(ids, ']');
    return pme_sql_prepare(sql, query, "ssssssiisi", filter->device, filter->workpiece, filter->set, filter->search,
                           filter->from, filter->to, (gint64)(filter->verdict == PME_VERDICT_OK),
                           (gint64)filter->failing_window, filter->ids != NULL ? ids->str : NULL, filter->after_id);
}

static const char *interned(sqlite3_stmt *row, int column) {
    g_autofree char *text = pme_sql_text(row, column);
    return g_intern_string(text);
}

static char *optional_text(sqlite3_stmt *row, int column) {
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NULL : pme_sql_text(row, column);
}

static gint64 optional_number(sqlite3_stmt *row, int column) {
    return sqlite3_column_type(row, column) == SQLITE_NULL ? -1 : sqlite3_column_int64(row, column);
}

static PmeVerdict verdict_in(sqlite3_stmt *row, int column) {
    gint64 ok = optional_number(row, column);
    return ok < 0 ? PME_VERDICT_NONE : ok != 0 ? PME_VERDICT_OK : PME_VERDICT_NOK;
}

static PmeIdentity device_of(Walk *walk, int id) {
    PmeIdentity *device = g_hash_table_lookup(walk->devices, GINT_TO_POINTER(id));
    if (device != NULL)
        return *device;
    g_autoptr(sqlite3_stmt) row = pme_sql_prepare(
        &walk->sql, "SELECT name, model, serial, firmware, address, simulated FROM devices WHERE id = ?", "i",
        (gint64)id);
    PmeIdentity found = pme_identity_blank();
    if (pme_sql_step(&walk->sql, row))
        found = (PmeIdentity){interned(row, 0), interned(row, 1), interned(row, 2),
                              interned(row, 3), interned(row, 4), sqlite3_column_int(row, 5)};
    g_hash_table_insert(walk->devices, GINT_TO_POINTER(id), g_memdup2(&found, sizeof found));
    return found;
}

static PmeParams *params_of(Walk *walk, int id) {
    PmeParams *params = g_hash_table_lookup(walk->sets, GINT_TO_POINTER(id));
    if (params != NULL)
        return pme_params_ref(params);
    g_autoptr(sqlite3_stmt) row =
        pme_sql_prepare(&walk->sql, "SELECT xml FROM parameter_sets WHERE id = ?", "i", (gint64)id);
    g_autofree char *xml = pme_sql_step(&walk->sql, row) ? pme_sql_text(row, 0) : NULL;
    params = xml != NULL ? pme_params_from_xml(xml, &walk->sql.error) : NULL;
    if (g_hash_table_size(walk->sets) >= REMEMBERED_SETS)
        g_hash_table_remove_all(walk->sets);
    if (params != NULL)
        g_hash_table_insert(walk->sets, GINT_TO_POINTER(id), pme_params_ref(params));
    return params;
}

static gboolean read_payload(PmeProcess *process, sqlite3_stmt *row, PmeLoad load, GError **error) {
    if (load & PME_LOAD_CURVE) {
        const void *data = sqlite3_column_blob(row, DATA);
        PmeCurve *curve = pme_curve_unpack(data, (gsize)sqlite3_column_bytes(row, DATA), TRUE, error);
        if (curve == NULL)
            return FALSE;
        pme_process_take_curve(process, curve);
        const void *raw = sqlite3_column_blob(row, RAW);
        process->raw = raw != NULL ? g_bytes_new(raw, (gsize)sqlite3_column_bytes(row, RAW)) : NULL;
    }
    pme_curve_name_axis(process->curve, PME_X, interned(row, X_NAME), interned(row, X_UNIT));
    pme_curve_name_axis(process->curve, PME_Y, interned(row, Y_NAME), interned(row, Y_UNIT));
    process->source = optional_text(row, SOURCE);
    process->header = optional_text(row, HEADER);
    const void *results = sqlite3_column_blob(row, RESULTS);
    return pme_result_unpack(&process->result, results, (gsize)sqlite3_column_bytes(row, RESULTS), error);
}

static double optional_real(sqlite3_stmt *row, int column) {
    return sqlite3_column_type(row, column) == SQLITE_NULL ? NAN : sqlite3_column_double(row, column);
}

static void read_measurements(Walk *walk, PmeProcess *process) {
    if (walk->measurements == NULL)
        walk->measurements = pme_sql_prepare(
            &walk->sql, "SELECT name, unit, value, lower, upper FROM measurements WHERE process_id = ? ORDER BY place",
            "");
    sqlite3_stmt *row = walk->measurements;
    sqlite3_reset(row);
    sqlite3_bind_int64(row, 1, process->id);
    while (pme_sql_step(&walk->sql, row))
        pme_process_add_measurement(process,
                                    &(PmeMeasurement){interned(row, 0), interned(row, 1), sqlite3_column_double(row, 2),
                                                      optional_real(row, 3), optional_real(row, 4)});
}

static gboolean visit_row(Walk *walk, sqlite3_stmt *row) {
    g_autoptr(PmeProcess) process = pme_process_new();
    g_autofree char *started = pme_sql_text(row, STARTED);
    process->id = sqlite3_column_int64(row, ID);
    process->device = device_of(walk, sqlite3_column_int(row, DEVICE));
    process->number = optional_number(row, NUMBER);
    g_strlcpy(process->started, g_str_is_ascii(started) ? started : "", sizeof process->started);
    process->time_valid = sqlite3_column_int(row, TIME_VALID);
    process->workpiece = optional_text(row, WORKPIECE);
    process->set_number = (int)optional_number(row, SET_NUMBER);
    process->set_name = optional_text(row, SET_NAME);
    process->result.verdict = verdict_in(row, OK);
    process->result.points = (guint)sqlite3_column_int(row, POINTS);
    process->engine_verdict = verdict_in(row, ENGINE_OK);
    process->flaw = (PmeFlaw)sqlite3_column_int(row, FLAW);
    process->has_results = sqlite3_column_int(row, HAS_RESULTS);
    process->note = optional_text(row, NOTE);
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        process->result.window[slot].judged = sqlite3_column_int(row, FAILED) >> slot & 1;
    if ((walk->load & PME_LOAD_PARAMS) && optional_number(row, PARAMETER_SET) >= 0)
        process->params = params_of(walk, sqlite3_column_int(row, PARAMETER_SET));
    if (walk->load & PME_LOAD_RESULTS)
        read_measurements(walk, process);
    if (walk->sql.error == NULL && (walk->load & (PME_LOAD_RESULTS | PME_LOAD_CURVE)) &&
        !read_payload(process, row, walk->load, &walk->sql.error))
        g_prefix_error(&walk->sql.error, _("Process %ld: "), (long)process->id);
    return walk->sql.error == NULL && walk->visit(process, walk->data, &walk->sql.error);
}

static void begin_walk(Walk *walk, PmeArchive *archive, PmeLoad load, PmeVisit visit, gpointer data) {
    *walk = (Walk){.load = load, .visit = visit, .data = data};
    walk->devices = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    walk->sets = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)pme_params_unref);
    pme_sql_begin_read(&walk->sql, archive);
}

static gboolean end_walk(Walk *walk, sqlite3_stmt *rows, GError **error) {
    sqlite3_finalize(rows);
    sqlite3_finalize(walk->measurements);
    g_hash_table_unref(walk->devices);
    g_hash_table_unref(walk->sets);
    return pme_sql_end(&walk->sql, error);
}

gboolean pme_archive_each(PmeArchive *archive, const PmeFilter *filter, PmeLoad load, PmeVisit visit, gpointer data,
                          GError **error) {
    Walk walk;
    begin_walk(&walk, archive, load, visit, data);
    g_autofree char *select = select_for(load, "");
    sqlite3_stmt *rows = pme_sql_prepare_filtered(&walk.sql, select, filter, FALSE);
    while (pme_sql_step(&walk.sql, rows) && visit_row(&walk, rows))
        continue;
    return end_walk(&walk, rows, error);
}

gboolean pme_archive_each_id(PmeArchive *archive, const gint64 *ids, guint count, PmeLoad load, PmeVisit visit,
                             gpointer data, GError **error) {
    Walk walk;
    begin_walk(&walk, archive, load, visit, data);
    g_autofree char *select = select_for(load, " WHERE id = ?");
    sqlite3_stmt *row = pme_sql_prepare(&walk.sql, select, "");
    for (guint i = 0; i < count && walk.sql.error == NULL; i++) {
        sqlite3_reset(row);
        sqlite3_bind_int64(row, 1, ids[i]);
        if (pme_sql_step(&walk.sql, row) && !visit_row(&walk, row))
            break;
    }
    return end_walk(&walk, row, error);
}

static gboolean keep_process(PmeProcess *process, gpointer data, GError **error) {
    *(PmeProcess **)data = pme_process_ref(process);
    return TRUE;
}

PmeProcess *pme_archive_load(PmeArchive *archive, gint64 id, GError **error) {
    PmeProcess *process = NULL;
    if (pme_archive_each_id(archive, &id, 1, PME_LOAD_ALL, keep_process, &process, error) && process == NULL)
        pme_set_error(error, INVALID, _("The archive has no process with the id %ld."), (long)id);
    return process;
}

static GArray *end_with_ids(PmeSql *sql, sqlite3_stmt *rows, guint most, GCancellable *cancellable, GError **error) {
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(gint64));
    while (ids->len < most && pme_sql_step(sql, rows) &&
           !g_cancellable_set_error_if_cancelled(cancellable, &sql->error))
        g_array_append_vals(ids, &(gint64){sqlite3_column_int64(rows, 0)}, 1);
    sqlite3_finalize(rows);
    return pme_sql_end(sql, error) ? g_steal_pointer(&ids) : NULL;
}

GArray *pme_archive_ids(PmeArchive *archive, const PmeFilter *filter, guint most, GCancellable *cancellable,
                        GError **error) {
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    return end_with_ids(&sql, pme_sql_prepare_filtered(&sql, "SELECT id FROM processes", filter, TRUE), most,
                        cancellable, error);
}

GArray *pme_archive_set_examples(PmeArchive *archive, guint most, GError **error) {
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    return end_with_ids(&sql,
                        pme_sql_prepare(&sql,
                                        "SELECT max(id) FROM processes WHERE parameter_set_id IS NOT NULL GROUP BY "
                                        "parameter_set_id ORDER BY 1 DESC",
                                        ""),
                        most, NULL, error);
}

GPtrArray *pme_archive_device_names(PmeArchive *archive, GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    sqlite3_stmt *rows =
        pme_sql_prepare(&sql, "SELECT DISTINCT name FROM devices WHERE name != '' ORDER BY name COLLATE NOCASE", "");
    while (pme_sql_step(&sql, rows))
        g_ptr_array_add(names, pme_sql_text(rows, 0));
    sqlite3_finalize(rows);
    return pme_sql_end(&sql, error) ? g_steal_pointer(&names) : NULL;
}

PmeFilter pme_filter_copy(const PmeFilter *filter) {
    PmeFilter copy = *filter;
    const char **texts[] = {&copy.device, &copy.workpiece, &copy.set, &copy.search, &copy.from, &copy.to};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        *texts[i] = g_intern_string(*texts[i]);
    if (copy.ids != NULL)
        g_array_ref(copy.ids);
    return copy;
}

void pme_filter_clear(PmeFilter *filter) {
    g_clear_pointer(&filter->ids, g_array_unref);
}

typedef struct {
    PmeStudy *study;
    GCancellable *cancellable;
} Studying;

static gboolean study_process(PmeProcess *process, gpointer data, GError **error) {
    Studying *studying = data;
    pme_study_add(studying->study, process);
    return !g_cancellable_set_error_if_cancelled(studying->cancellable, error);
}

PmeStudy *pme_archive_study(PmeArchive *archive, const PmeFilter *filter, const char *feature,
                            GCancellable *cancellable, GError **error) {
    g_autoptr(PmeStudy) study = pme_study_new(feature);
    if (!pme_archive_each(archive, filter, PME_LOAD_RESULTS | PME_LOAD_PARAMS, study_process,
                          &(Studying){study, cancellable}, error))
        return NULL;
    pme_features_sort(study->features);
    return g_steal_pointer(&study);
}

char *pme_filter_time(const char *text, GError **error) {
    /* Fills in what is left out, reads that, and cuts the result back to what was given. */
    static const struct {
        const char *rest;
        gsize length;
    } FORMS[] = {{"", 19}, {"", 16}, {" 00:00", 10}};
    guint colons = 0;
    for (const char *at = text; *at != '\0'; at++)
        colons += *at == ':';
    g_autofree char *whole = g_strconcat(text, FORMS[2 - MIN(colons, 2)].rest, NULL);
    g_autoptr(PmeProcess) scratch = pme_process_new();
    g_autoptr(GDateTime) time = pme_device_time_parse(g_strstrip(whole), &scratch->time_valid);
    if (time == NULL) {
        pme_set_error(error, INVALID, _("“%s” is not a date such as 2026-05-24, or a time such as 2026-05-24T13:25."),
                      text);
        return NULL;
    }
    pme_process_set_started(scratch, time);
    return g_strndup(scratch->started, FORMS[2 - MIN(colons, 2)].length);
}
