#pragma once

#include "storage/archive/query.h"

#include <sqlite3.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sqlite3_stmt, sqlite3_finalize)

/* A connection, for the length of one query or one transaction. The first failure sticks, and
 * makes every later step do nothing, so that callers check once, at the end. */
typedef struct {
    PmeArchive *archive;
    sqlite3 *db;
    gboolean writing;
    GError *error;
    GHashTable *statements; /* of a write: prepared once, by their text */
} PmeSql;

void pme_sql_begin_read(PmeSql *sql, PmeArchive *archive);
void pme_sql_begin_write(PmeSql *sql, PmeArchive *archive);
/* Commits, or rolls back after a failure. A commit that returns TRUE is on disk. */
gboolean pme_sql_end(PmeSql *sql, GError **error);
void pme_sql_note_failure(PmeSql *sql);

/* A letter for each parameter: i gint64, n gint64 with NULL below zero, d double with NULL for NaN, s text, b GBytes.
 */
sqlite3_stmt *pme_sql_prepare(PmeSql *sql, const char *query, const char *types, ...);
gboolean pme_sql_step(PmeSql *sql, sqlite3_stmt *statement);
/* Runs a statement, and returns the first column of its first row, or 0. */
gint64 pme_sql_run(PmeSql *sql, const char *query, const char *types, ...);
/* "" for NULL, and valid UTF-8 whatever another program stored. Free it. */
char *pme_sql_text(sqlite3_stmt *statement, int column);

/* `select` reads from processes, and ends before its WHERE. */
sqlite3_stmt *pme_sql_prepare_filtered(PmeSql *sql, const char *select, const PmeFilter *filter, gboolean newest_first);

/* Ids that the running transaction's connection has looked up before. */
GHashTable *pme_archive_parameter_ids(PmeArchive *archive);
/* A file says less about a device than the device does, so it changes nothing that is known. */
gint64 pme_sql_device(PmeSql *sql, const PmeIdentity *device, gboolean from_file);

/* Keeps track of the process numbers that never arrived. */
void pme_sql_note_number(PmeSql *sql, gint64 device, const PmeProcess *process);
