#include "storage/archive/archive-private.h"
#include "storage/user-folders.h"

#include <string.h>

#define APPLICATION_ID 0x504D4557
#define SCHEMA_VERSION 1
#define LOCK_WAIT_MS 2000

static const char SCHEMA[] =
    "CREATE TABLE devices (id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, name TEXT NOT NULL, model TEXT NOT NULL,"
    " serial TEXT NOT NULL, firmware TEXT NOT NULL, address TEXT NOT NULL, simulated INTEGER NOT NULL, last_number "
    "INTEGER);"
    "CREATE TABLE parameter_sets (id INTEGER PRIMARY KEY, digest TEXT NOT NULL UNIQUE, xml TEXT NOT NULL);"
    "CREATE TABLE processes (id INTEGER PRIMARY KEY AUTOINCREMENT, device_id INTEGER NOT NULL REFERENCES devices,"
    " number INTEGER, started TEXT NOT NULL, time_valid INTEGER NOT NULL, workpiece TEXT, set_number INTEGER, set_name "
    "TEXT,"
    " parameter_set_id INTEGER REFERENCES parameter_sets, ok INTEGER, engine_ok INTEGER, failed_windows INTEGER NOT "
    "NULL,"
    " points INTEGER NOT NULL, flaw INTEGER NOT NULL, digest INTEGER NOT NULL, note TEXT,"
    " has_results INTEGER NOT NULL, from_file INTEGER NOT NULL, stored_at INTEGER NOT NULL);"
    "CREATE INDEX processes_by_time ON processes (started);"
    "CREATE INDEX processes_by_device ON processes (device_id, number, digest);"
    "CREATE TABLE curves (process_id INTEGER PRIMARY KEY REFERENCES processes ON DELETE CASCADE, x_name TEXT, x_unit "
    "TEXT,"
    " y_name TEXT, y_unit TEXT, results BLOB NOT NULL, data BLOB NOT NULL, raw BLOB, source TEXT, header TEXT);"
    "CREATE TABLE measurements (process_id INTEGER NOT NULL REFERENCES processes ON DELETE CASCADE, place INTEGER NOT "
    "NULL,"
    " name TEXT NOT NULL, unit TEXT, value REAL NOT NULL, lower REAL, upper REAL, PRIMARY KEY (process_id, place)) "
    "WITHOUT ROWID;"
    "CREATE TABLE gaps (id INTEGER PRIMARY KEY, device_id INTEGER NOT NULL REFERENCES devices, first INTEGER NOT NULL,"
    " last INTEGER NOT NULL, noticed TEXT NOT NULL);"
    "CREATE INDEX gaps_by_device ON gaps (device_id, last);"
    "CREATE TABLE recordings (id INTEGER PRIMARY KEY AUTOINCREMENT, device_id INTEGER NOT NULL REFERENCES devices,"
    " started TEXT NOT NULL, seconds REAL NOT NULL DEFAULT 0, samples INTEGER NOT NULL DEFAULT 0);"
    "CREATE TABLE recording_chunks (id INTEGER PRIMARY KEY,"
    " recording_id INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE, title TEXT NOT NULL, unit TEXT NOT NULL,"
    " decimals INTEGER NOT NULL, start REAL NOT NULL, finish REAL NOT NULL, data BLOB NOT NULL);"
    "CREATE INDEX chunks_by_recording ON recording_chunks (recording_id);"
    "CREATE TABLE settings (key TEXT PRIMARY KEY, value) WITHOUT ROWID;"
    "CREATE TABLE changes (id INTEGER PRIMARY KEY, time TEXT NOT NULL, user TEXT NOT NULL,"
    " device_id INTEGER NOT NULL REFERENCES devices, object TEXT NOT NULL, name TEXT NOT NULL, old TEXT, new TEXT, "
    "unit TEXT);";

struct _PmeArchive {
    GObject parent;
    char *path;
    GMutex writer_lock;
    sqlite3 *writer;
    GHashTable *statements;
    GHashTable *parameter_ids;
    GThreadPool *write_thread;
    GAsyncQueue *idle_readers;
    sqlite3 *observer;
};

G_DEFINE_FINAL_TYPE(PmeArchive, pme_archive, G_TYPE_OBJECT)

typedef struct {
    PmeArchiveWrite write;
    gpointer data;
    GDestroyNotify free_data;
} Write;

static void close_connection(gpointer db) {
    sqlite3_close_v2(db);
}

static void free_statement(gpointer statement) {
    sqlite3_finalize(statement);
}

static void pme_archive_finalize(GObject *object) {
    PmeArchive *self = PME_ARCHIVE(object);
    /* Every write holds a reference, so none is left to wait for. */
    g_thread_pool_free(self->write_thread, FALSE, FALSE);
    g_async_queue_unref(self->idle_readers);
    close_connection(self->observer);
    g_hash_table_unref(self->statements);
    close_connection(self->writer);
    g_hash_table_unref(self->parameter_ids);
    g_mutex_clear(&self->writer_lock);
    g_free(self->path);
    G_OBJECT_CLASS(pme_archive_parent_class)->finalize(object);
}

static void pme_archive_class_init(PmeArchiveClass *class) {
    G_OBJECT_CLASS(class)->finalize = pme_archive_finalize;
}

static void run_write(gpointer data, gpointer unused) {
    g_autoptr(GTask) task = data;
    Write *write = g_task_get_task_data(task);
    GError *error = NULL;
    gboolean written = write->write(g_task_get_source_object(task), write->data, &error);
    if (write->free_data != NULL)
        write->free_data(write->data);
    if (written)
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void pme_archive_init(PmeArchive *self) {
    g_mutex_init(&self->writer_lock);
    self->parameter_ids = g_hash_table_new_full(NULL, NULL, (GDestroyNotify)pme_params_unref, NULL);
    self->statements = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_statement);
    self->write_thread = g_thread_pool_new(run_write, NULL, 1, FALSE, NULL);
    self->idle_readers = g_async_queue_new_full(close_connection);
}

void pme_archive_write_async(PmeArchive *archive, PmeArchiveWrite write, gpointer data, GDestroyNotify free_data,
                             GAsyncReadyCallback done, gpointer done_data) {
    GTask *task = g_task_new(archive, NULL, done, done_data);
    g_task_set_task_data(task, g_memdup2(&(Write){write, data, free_data}, sizeof(Write)), g_free);
    g_thread_pool_push(archive->write_thread, task, NULL);
}

gboolean pme_archive_write_finish(GAsyncResult *result, GError **error) {
    return g_task_propagate_boolean(G_TASK(result), error);
}

const char *pme_archive_path(PmeArchive *archive) {
    return archive->path;
}

GHashTable *pme_archive_parameter_ids(PmeArchive *archive) {
    return archive->parameter_ids;
}

static void connect_to(PmeSql *sql, int flags) {
    if (sqlite3_open_v2(sql->archive->path, &sql->db, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK)
        pme_sql_note_failure(sql);
    sqlite3_busy_timeout(sql->db, LOCK_WAIT_MS);
}

void pme_sql_begin_read(PmeSql *sql, PmeArchive *archive) {
    *sql = (PmeSql){.archive = archive, .db = g_async_queue_try_pop(archive->idle_readers)};
    if (sql->db == NULL)
        connect_to(sql, SQLITE_OPEN_READONLY);
}

void pme_sql_begin_write(PmeSql *sql, PmeArchive *archive) {
    g_mutex_lock(&archive->writer_lock);
    *sql = (PmeSql){.archive = archive, .db = archive->writer, .writing = TRUE, .statements = archive->statements};
    pme_sql_run(sql, "BEGIN IMMEDIATE", "");
}

gboolean pme_sql_end(PmeSql *sql, GError **error) {
    if (sql->writing) {
        pme_sql_run(sql, "COMMIT", "");
        if (sql->error != NULL) {
            sqlite3_exec(sql->db, "ROLLBACK", NULL, NULL, NULL);
            g_hash_table_remove_all(sql->archive->parameter_ids);
        }
        g_mutex_unlock(&sql->archive->writer_lock);
    } else if (sql->error == NULL) {
        g_async_queue_push(sql->archive->idle_readers, sql->db);
    } else {
        close_connection(sql->db);
    }
    if (sql->error == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&sql->error));
    return FALSE;
}

/* Returns whether the file is still blank. */
static gboolean check_format(PmeSql *sql) {
    const char *path = sql->archive->path;
    gint64 tables = pme_sql_run(sql, "SELECT count(*) FROM sqlite_schema", "");
    gint64 application = pme_sql_run(sql, "PRAGMA application_id", "");
    gint64 version = pme_sql_run(sql, "PRAGMA user_version", "");
    if (sql->error != NULL || (tables == 0 && application == 0 && version == 0))
        return sql->error == NULL;
    if (application != APPLICATION_ID)
        pme_set_error(&sql->error, STORAGE,
                      _("%s is another program's database, not a PME Workbench archive. It was left untouched."), path);
    else if (version > SCHEMA_VERSION)
        pme_set_error(&sql->error, STORAGE,
                      _("%s was written by a newer PME Workbench, and was left untouched. Update the program."), path);
    /* The newest rows are where a write that went wrong would show. */
    pme_sql_run(
        sql, "SELECT max(id), (SELECT max(process_id) FROM curves), (SELECT count(*) FROM devices) FROM processes", "");
    return FALSE;
}

static void create_schema(PmeSql *outer) {
    PmeSql sql;
    pme_sql_begin_write(&sql, outer->archive);
    g_autofree char *script = g_strdup_printf("%sPRAGMA application_id = %d; PRAGMA user_version = %d;", SCHEMA,
                                              APPLICATION_ID, SCHEMA_VERSION);
    /* Another program may have been quicker. */
    if (check_format(&sql) && sqlite3_exec(sql.db, script, NULL, NULL, NULL) != SQLITE_OK)
        pme_sql_note_failure(&sql);
    pme_sql_end(&sql, &outer->error);
}

PmeArchive *pme_archive_open(const char *path, PmeArchiveMode mode, GError **error) {
    g_autoptr(PmeArchive) self = g_object_new(PME_TYPE_ARCHIVE, NULL);
    /* An absolute path cannot be taken for one of SQLite's special names. */
    self->path = path != NULL ? g_canonicalize_filename(path, NULL) : pme_user_data_file("archive.db", NULL);
    if (mode == PME_ARCHIVE_EXISTING && path != NULL && !g_file_test(self->path, G_FILE_TEST_EXISTS)) {
        pme_set_error(error, STORAGE, _("There is no archive %s."), path);
        return NULL;
    }
    PmeSql sql = {.archive = self};
    connect_to(&sql, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
    self->writer = sql.db;
    /* Closing would otherwise fold the log into a file that we have refused. */
    sqlite3_db_config(sql.db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    gboolean blank = check_format(&sql);
    if (sql.error == NULL)
        sqlite3_db_config(sql.db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
    if (blank)
        pme_sql_run(&sql, "PRAGMA page_size = 16384", "");
    if (blank || mode == PME_ARCHIVE_CREATE)
        pme_sql_run(&sql, "PRAGMA journal_mode = WAL", "");
    pme_sql_run(&sql, "PRAGMA synchronous = FULL", "");
    pme_sql_run(&sql, "PRAGMA foreign_keys = ON", "");
    if (blank && sql.error == NULL)
        create_schema(&sql);
    if (sql.error == NULL)
        return g_steal_pointer(&self);
    g_propagate_error(error, sql.error);
    return NULL;
}

gint64 pme_archive_revision(PmeArchive *archive) {
    PmeSql sql = {.archive = archive, .db = archive->observer};
    if (sql.db == NULL)
        connect_to(&sql, SQLITE_OPEN_READONLY);
    archive->observer = sql.db;
    sqlite3_busy_timeout(sql.db, 0);
    gint64 revision = pme_sql_run(&sql, "PRAGMA data_version", "");
    g_clear_error(&sql.error);
    return revision;
}
