#include "storage/archive/upkeep.h"

#include "storage/archive/archive-private.h"
#include "storage/archive/query.h"
#include "storage/formats/output.h"

#define SECONDS_A_DAY 86400
/* Small enough that a collector never waits long for its turn. */
#define DELETED_AT_ONCE 2000

gboolean pme_archive_backup(PmeArchive *archive, const char *path, GError **error) {
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return pme_fail(error, STORAGE, _("%s exists already. Choose another name for the backup."), path);
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *unfinished = pme_unfinished_path(absolute);
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    pme_sql_run(&sql, "VACUUM INTO ?", "s", unfinished);
    if (sql.error != NULL)
        g_prefix_error(&sql.error, _("The backup %s could not be made. "), path);
    return pme_finish_file(unfinished, absolute, pme_sql_end(&sql, error), error);
}

typedef struct {
    GCancellable *cancellable;
    guint *processes;
} Count;

static gboolean count_process(PmeProcess *process, gpointer data, GError **error) {
    Count *count = data;
    (*count->processes)++;
    return !g_cancellable_set_error_if_cancelled(count->cancellable, error);
}

gboolean pme_archive_verify(PmeArchive *archive, GCancellable *cancellable, guint *processes, GError **error) {
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    gboolean sound = pme_sql_run(&sql, "SELECT integrity_check = 'ok' FROM pragma_integrity_check(1)", "") &&
                     !pme_sql_run(&sql,
                                  "SELECT EXISTS (SELECT 1 FROM pragma_foreign_key_check) OR (SELECT count(*) FROM "
                                  "processes) != (SELECT count(*) FROM curves)",
                                  "");
    *processes = 0;
    if (!pme_sql_end(&sql, error))
        return FALSE;
    if (!sound)
        return pme_fail(error, STORAGE,
                        _("%s is damaged. Stop collecting into it, and go on with a backup or a new archive."),
                        pme_archive_path(archive));
    return pme_archive_each(archive, &(PmeFilter){0}, PME_LOAD_ALL, count_process, &(Count){cancellable, processes},
                            error);
}

gboolean pme_archive_retention(PmeArchive *archive, guint *days, GError **error) {
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    *days = (guint)pme_sql_run(&sql, "SELECT max(value, 0) FROM settings WHERE key = 'keep_days'", "");
    return pme_sql_end(&sql, error);
}

gboolean pme_archive_set_retention(PmeArchive *archive, guint days, GError **error) {
    PmeSql sql;
    pme_sql_begin_write(&sql, archive);
    pme_sql_run(&sql, "INSERT OR REPLACE INTO settings VALUES ('keep_days', ?)", "i", (gint64)days);
    return pme_sql_end(&sql, error);
}

gboolean pme_archive_expire(PmeArchive *archive, gint64 now, guint *deleted, GError **error) {
    guint days = 0;
    *deleted = 0;
    if (!pme_archive_retention(archive, &days, error))
        return FALSE;
    for (int batch = DELETED_AT_ONCE; days > 0 && batch == DELETED_AT_ONCE;) {
        PmeSql sql;
        pme_sql_begin_write(&sql, archive);
        pme_sql_run(
            &sql,
            "DELETE FROM processes WHERE id IN (SELECT id FROM processes WHERE stored_at < ? AND note IS NULL LIMIT ?)",
            "ii", now - (gint64)days * SECONDS_A_DAY, (gint64)DELETED_AT_ONCE);
        batch = sqlite3_changes(sql.db);
        if (!pme_sql_end(&sql, error))
            return FALSE;
        *deleted += (guint)batch;
    }
    return TRUE;
}
