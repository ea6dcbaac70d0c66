#include "storage/archive/store.h"

#include "storage/archive/archive-private.h"
#include "storage/archive/curve-blob.h"
#include "storage/archive/result-blob.h"
#include "storage/formats/params-xml.h"

#include <string.h>

#define REMEMBERED_SETS 256

/* A process's curve and result files, and our own reading of the clock, may differ by this much. */
#define SAME_TIME_SECONDS "10"

typedef struct {
    PmeSql sql;
    guint joined;
    PmeIdentity device; /* of the previous process, which the next one mostly shares */
    gint64 device_id;
} Batch;

gint64 pme_sql_device(PmeSql *sql, const PmeIdentity *device, gboolean from_file) {
    /* A device's own files name no serial number. They join a device that was watched under the same name and address.
     */
    g_autofree char *key = *device->serial != '\0' ? g_strconcat("serial:", device->serial, NULL)
                                                   : g_strconcat("named:", device->address, "/", device->name, NULL);
    gint64 id = !from_file ? 0
                           : pme_sql_run(sql,
                                         "SELECT id FROM devices WHERE key = ?1 OR (?2 = '' AND name = ?3 AND address "
                                         "= 'tcp://' || ?4 || ':4020') ORDER BY key = ?1 DESC",
                                         "ssss", key, device->serial, device->name, device->address);
    return id != 0
               ? id
               : pme_sql_run(
                     sql,
                     "INSERT INTO devices (key, name, model, serial, firmware, address, simulated) VALUES (?1, ?2, ?3, "
                     "?4, ?5, ?6, ?7)"
                     " ON CONFLICT (key) DO UPDATE SET name = ?2, model = ?3, firmware = ?5, address = ?6 RETURNING id",
                     "ssssssi", key, device->name, device->model, device->serial, device->firmware, device->address,
                     (gint64)device->simulated);
}

static gint64 device_of(Batch *batch, const PmeProcess *process) {
    const PmeIdentity *device = &process->device;
    if (batch->device_id == 0 || device->serial != batch->device.serial || device->name != batch->device.name ||
        device->address != batch->device.address) {
        batch->device = *device;
        batch->device_id = pme_sql_device(&batch->sql, device, process->source != NULL);
    }
    return batch->device_id;
}

static gint64 store_params(PmeSql *sql, PmeParams *params) {
    GHashTable *known = pme_archive_parameter_ids(sql->archive);
    if (params == NULL)
        return -1;
    if (g_hash_table_contains(known, params))
        return GPOINTER_TO_INT(g_hash_table_lookup(known, params));
    g_autofree char *xml = pme_params_to_xml(params);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, xml, -1);
    pme_sql_run(sql, "INSERT OR IGNORE INTO parameter_sets (digest, xml) VALUES (?, ?)", "ss", digest, xml);
    gint64 id = pme_sql_run(sql, "SELECT id FROM parameter_sets WHERE digest = ?", "s", digest);
    if (g_hash_table_size(known) >= REMEMBERED_SETS)
        g_hash_table_remove_all(known);
    g_hash_table_insert(known, pme_params_ref(params), GINT_TO_POINTER(id));
    return id;
}

static guint64 mix(guint64 digest, guint64 bits) {
    return (digest ^ bits) * 0x100000001B3;
}

/* FNV-1a over the values' bits. It is stored, so it must never change. */
static gint64 digest_of(const PmeProcess *process) {
    guint64 digest = 0xCBF29CE484222325;
    for (guint i = 0; i < 2 * process->curve->length; i++) {
        guint32 bits = 0;
        memcpy(&bits, &pme_curve_values(process->curve, i % 2)[i / 2], sizeof bits);
        digest = mix(digest, bits);
    }
    for (guint i = 0; process->measurements != NULL && i < process->measurements->len; i++) {
        guint64 bits = 0;
        memcpy(&bits, &g_array_index(process->measurements, PmeMeasurement, i).value, sizeof bits);
        digest = mix(digest, bits);
    }
    /* Two parts without a number may well have measured the same. */
    return (gint64)(process->number < 0 ? mix(digest, process->row) : digest);
}

static gint64 verdict_column(PmeVerdict verdict) {
    return verdict == PME_VERDICT_NONE ? -1 : verdict == PME_VERDICT_OK;
}

static void store_measurements(PmeSql *sql, gint64 id, const PmeProcess *process) {
    for (guint i = 0; process->measurements != NULL && i < process->measurements->len; i++) {
        const PmeMeasurement *measurement = &g_array_index(process->measurements, PmeMeasurement, i);
        pme_sql_run(sql, "INSERT OR IGNORE INTO measurements VALUES (?, ?, ?, ?, ?, ?, ?)", "iissddd", id, (gint64)i,
                    measurement->name, measurement->unit, measurement->value, measurement->lower, measurement->upper);
    }
}

static gint64 insert(PmeSql *sql, const PmeProcess *process, gint64 device, gint64 digest) {
    const PmeCurve *curve = process->curve;
    gint64 params = store_params(sql, process->params);
    pme_sql_run(sql,
                "INSERT INTO processes (device_id, number, started, time_valid, workpiece, set_number, set_name, "
                "parameter_set_id, ok, engine_ok,"
                " failed_windows, points, flaw, digest, note, has_results, from_file, stored_at) VALUES (?, ?, ?, ?, "
                "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                "insisnsnnniiiisiii", device, process->number, process->started, (gint64)process->time_valid,
                process->workpiece, (gint64)process->set_number, process->set_name, params,
                verdict_column(process->result.verdict), verdict_column(process->engine_verdict),
                (gint64)pme_result_failed_windows(&process->result), (gint64)curve->length, (gint64)process->flaw,
                digest, process->note, (gint64)process->has_results, (gint64)(process->source != NULL),
                g_get_real_time() / G_USEC_PER_SEC);
    gint64 id = sqlite3_last_insert_rowid(sql->db);
    g_autoptr(GBytes) results = pme_result_pack(&process->result);
    g_autoptr(GBytes) data = process->packed != NULL ? g_bytes_ref(process->packed) : pme_curve_pack(curve);
    pme_sql_run(sql,
                "INSERT INTO curves (process_id, x_name, x_unit, y_name, y_unit, results, data, raw, source, header) "
                "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                "issssbbbss", id, curve->name[PME_X], curve->unit[PME_X], curve->name[PME_Y], curve->unit[PME_Y],
                results, data, process->raw, process->source, process->header);
    store_measurements(sql, id, process);
    return id;
}

/* Gives a row what it lacks, and changes nothing that it has: a stored verdict stays. Returns whether there was any
 * such thing. */
static gboolean complete_row(PmeSql *sql, gint64 id, const PmeProcess *process, gint64 digest) {
    const PmeCurve *curve = process->curve;
    gboolean takes_curve = process->flaw == PME_FLAW_NONE &&
                           pme_sql_run(sql,
                                       "UPDATE processes SET points = ?, flaw = 0, digest = ?, from_file = ? WHERE id "
                                       "= ? AND flaw != 0 RETURNING 1",
                                       "iiii", (gint64)curve->length, digest, (gint64)(process->source != NULL), id);
    if (takes_curve) {
        g_autoptr(GBytes) data = pme_curve_pack(curve);
        pme_sql_run(sql,
                    "UPDATE curves SET x_name = ?, x_unit = ?, y_name = ?, y_unit = ?, data = ?, header = ? WHERE "
                    "process_id = ?",
                    "ssssbsi", curve->name[PME_X], curve->unit[PME_X], curve->name[PME_Y], curve->unit[PME_Y], data,
                    process->header, id);
    }
    gboolean takes_results =
        process->has_results && pme_sql_run(sql, "SELECT NOT has_results FROM processes WHERE id = ?", "i", id);
    if (takes_results) {
        g_autoptr(GBytes) results = pme_result_pack(&process->result);
        pme_sql_run(sql,
                    "UPDATE processes SET has_results = 1, failed_windows = ?, parameter_set_id = coalesce(?, "
                    "parameter_set_id), engine_ok = ? WHERE id = ?",
                    "inni", (gint64)pme_result_failed_windows(&process->result), store_params(sql, process->params),
                    verdict_column(process->engine_verdict), id);
        pme_sql_run(sql, "UPDATE curves SET results = ? WHERE process_id = ?", "bi", results, id);
        store_measurements(sql, id, process);
    }
    if (takes_curve || takes_results)
        pme_sql_run(sql,
                    "UPDATE processes SET ok = coalesce(ok, ?), workpiece = coalesce(workpiece, ?), set_name = "
                    "coalesce(set_name, ?) WHERE id = ?",
                    "nssi", verdict_column(process->result.verdict), process->workpiece, process->set_name, id);
    return takes_curve || takes_results;
}

/* A device shows its last process to everyone who connects. */
static gint64 find_picked_up(PmeSql *sql, const PmeProcess *process, gint64 device, gint64 digest) {
    return pme_sql_run(
        sql,
        "SELECT id FROM processes WHERE id = (SELECT max(id) FROM processes WHERE device_id = ?1 AND number = ?2)"
        " AND ?2 = (SELECT last_number FROM devices WHERE id = ?1) AND (digest = ?3 OR flaw != 0 OR from_file OR ?4)",
        "iiii", device, process->number, digest, (gint64)(process->flaw != PME_FLAW_NONE));
}

/* A file may arrive while the polling still waits for the rest of its process. */
static gint64 find_file_that_came_first(PmeSql *sql, const PmeProcess *process, gint64 device) {
    return pme_sql_run(
        sql,
        "SELECT max(id) FROM processes INDEXED BY processes_by_device WHERE device_id = ? AND number = ? "
        "AND from_file AND abs(julianday(started) - julianday(?)) * 86400 <= " SAME_TIME_SECONDS,
        "iis", device, process->number, process->started);
}

/* Two files with one number and time are one process, unless both have a curve and the curves differ. */
static gint64 find_twin_of_file(PmeSql *sql, const PmeProcess *process, gint64 device, gint64 digest) {
    if (process->number < 0)
        return pme_sql_run(sql,
                           "SELECT id FROM processes INDEXED BY processes_by_device WHERE device_id = ? AND number IS "
                           "NULL AND digest = ? AND started = ? AND workpiece IS ?",
                           "iiss", device, digest, process->started, process->workpiece);
    return pme_sql_run(sql,
                       "SELECT id FROM processes INDEXED BY processes_by_device WHERE device_id = ?1 AND number = ?2 "
                       "AND (?5 OR flaw != 0 OR NOT from_file OR digest = ?3)"
                       " AND (started = ?4 OR abs(julianday(started) - julianday(?4)) * 86400 <= " SAME_TIME_SECONDS
                       " OR (NOT time_valid AND NOT from_file AND started > ?4))"
                       " ORDER BY started = ?4 DESC, id DESC",
                       "iiisi", device, process->number, digest, process->started,
                       (gint64)(process->flaw != PME_FLAW_NONE));
}

/* Returns the new row's id, or 0. */
static gint64 store_one(Batch *batch, const PmeProcess *process) {
    PmeSql *sql = &batch->sql;
    gint64 device = device_of(batch, process);
    gint64 digest = digest_of(process);
    gint64 twin = process->source != NULL ? find_twin_of_file(sql, process, device, digest)
                  : process->picked_up    ? find_picked_up(sql, process, device, digest)
                                          : find_file_that_came_first(sql, process, device);
    if (twin != 0) {
        batch->joined += complete_row(sql, twin, process, digest) ? 1 : 0;
        return 0;
    }
    pme_sql_note_number(sql, device, process);
    return insert(sql, process, device, digest);
}

gboolean pme_archive_store(PmeArchive *archive, GPtrArray *processes, GPtrArray *stored, guint *joined,
                           GError **error) {
    g_autofree gint64 *ids = g_new0(gint64, processes->len);
    Batch batch = {0};
    pme_sql_begin_write(&batch.sql, archive);
    for (guint i = 0; i < processes->len && batch.sql.error == NULL; i++)
        ids[i] = store_one(&batch, processes->pdata[i]);
    if (!pme_sql_end(&batch.sql, error))
        return FALSE;
    for (guint i = 0; i < processes->len; i++) {
        if (ids[i] == 0)
            continue;
        PmeProcess *copy = pme_process_copy(processes->pdata[i]);
        copy->id = ids[i];
        g_ptr_array_add(stored, copy);
    }
    if (joined != NULL)
        *joined += batch.joined;
    return TRUE;
}

gboolean pme_archive_set_note(PmeArchive *archive, gint64 id, const char *note, GError **error) {
    PmeSql sql;
    pme_sql_begin_write(&sql, archive);
    pme_sql_run(&sql, "UPDATE processes SET note = nullif(?, '') WHERE id = ?", "si", note, id);
    return pme_sql_end(&sql, error);
}
