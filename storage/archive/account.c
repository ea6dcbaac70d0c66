#include "storage/archive/account.h"

#include "engine/status.h"
#include "storage/archive/archive-private.h"

/* A counter that falls from this near its end has wrapped; from anywhere else, it was reset. */
#define WRAP_ZONE 10000

/* Whether the counter passes through 0 is not documented, so a 0 is never missed. */
static guint missed_at_top(guint previous, guint next) {
    return next < previous && previous < PME_COUNTER_SPAN && previous >= PME_COUNTER_SPAN - WRAP_ZONE &&
                   next < WRAP_ZONE
               ? PME_COUNTER_SPAN - 1 - previous
               : 0;
}

static guint missed_below(guint previous, guint next) {
    return next == previous || next == 0 ? 0 : next - 1 - (next > previous ? previous : 0);
}

guint pme_numbers_missed(guint previous, guint next) {
    return missed_at_top(previous, next) + missed_below(previous, next);
}

static void add_gap(PmeSql *sql, gint64 device, gint64 last, gint64 count, const char *noticed) {
    if (count > 0)
        pme_sql_run(sql, "INSERT INTO gaps (device_id, first, last, noticed) VALUES (?, ?, ?, ?)", "iiis", device,
                    last - count + 1, last, noticed);
}

static void advance(PmeSql *sql, gint64 device, const PmeProcess *process) {
    gint64 previous = pme_sql_run(sql, "SELECT coalesce(last_number, -1) FROM devices WHERE id = ?", "i", device);
    if (previous >= 0 && process->number >= 0) {
        add_gap(sql, device, PME_COUNTER_SPAN - 1, missed_at_top((guint)previous, (guint)process->number),
                process->started);
        add_gap(sql, device, process->number - 1, missed_below((guint)previous, (guint)process->number),
                process->started);
    }
    pme_sql_run(sql, "UPDATE devices SET last_number = ? WHERE id = ?", "ni", process->number, device);
}

/* Returns whether the number had been missed. */
static gboolean fill_gap(PmeSql *sql, gint64 device, gint64 number) {
    gint64 gap = pme_sql_run(sql, "SELECT max(id) FROM gaps WHERE device_id = ?1 AND last >= ?2 AND first <= ?2", "ii",
                             device, number);
    if (gap == 0)
        return FALSE;
    pme_sql_run(sql,
                "INSERT INTO gaps (device_id, first, last, noticed) SELECT device_id, ?2 + 1, last, noticed FROM gaps "
                "WHERE id = ?1 AND last > ?2",
                "ii", gap, number);
    pme_sql_run(sql, "UPDATE gaps SET last = ?2 - 1 WHERE id = ?1", "ii", gap, number);
    pme_sql_run(sql, "DELETE FROM gaps WHERE id = ? AND last < first", "i", gap);
    return TRUE;
}

/* The time tells a file that is ahead of the polling from one that has waited since before a reset. */
static gboolean is_newest(PmeSql *sql, gint64 device, const PmeProcess *process) {
    return pme_sql_run(
               sql,
               "SELECT last_number IS NULL OR (?2 > last_number AND NOT EXISTS (SELECT 1 FROM processes INDEXED "
               "BY processes_by_device WHERE device_id = ?1 AND number = last_number AND started > ?3))"
               " FROM devices WHERE id = ?1",
               "iis", device, process->number, process->started) != 0;
}

static gboolean file_is_ahead(PmeSql *sql, gint64 device) {
    return pme_sql_run(sql,
                       "SELECT from_file FROM processes WHERE id = (SELECT max(id) FROM processes WHERE device_id = ?1 "
                       "AND number = (SELECT last_number FROM devices WHERE id = ?1))",
                       "i", device) != 0;
}

/* An import only fills gaps. The files that a device hands over may also lie before or beyond what was polled. */
void pme_sql_note_number(PmeSql *sql, gint64 device, const PmeProcess *process) {
    gboolean polled = process->source == NULL;
    if (!polled && (process->number < 0 || fill_gap(sql, device, process->number) || !process->handed_over))
        return;
    if (polled && file_is_ahead(sql, device) && fill_gap(sql, device, process->number))
        return;
    if (polled || is_newest(sql, device, process)) {
        advance(sql, device, process);
        return;
    }
    gint64 lowest = pme_sql_run(sql, "SELECT min(number) FROM processes WHERE device_id = ?", "i", device);
    add_gap(sql, device, lowest - 1, lowest - 1 - process->number, process->started);
}

GArray *pme_archive_accounts(PmeArchive *archive, GError **error) {
    g_autoptr(GArray) accounts = g_array_new(FALSE, FALSE, sizeof(PmeAccount));
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    sqlite3_stmt *rows = pme_sql_prepare(&sql,
                                         "SELECT name, serial, total(flaw = 0), total(flaw != 0), (SELECT total(last - "
                                         "first + 1) FROM gaps WHERE gaps.device_id = devices.id),"
                                         " total(ok != engine_ok) FROM processes JOIN devices ON devices.id = "
                                         "device_id GROUP BY devices.id ORDER BY name",
                                         "");
    while (pme_sql_step(&sql, rows)) {
        g_autofree char *name = pme_sql_text(rows, 0);
        g_autofree char *serial = pme_sql_text(rows, 1);
        PmeAccount account = {g_intern_string(name),         g_intern_string(serial),
                              sqlite3_column_int64(rows, 2), sqlite3_column_int64(rows, 3),
                              sqlite3_column_int64(rows, 4), sqlite3_column_int64(rows, 5)};
        g_array_append_val(accounts, account);
    }
    sqlite3_finalize(rows);
    return pme_sql_end(&sql, error) ? g_steal_pointer(&accounts) : NULL;
}
