/* Statements, and SQLite's failures in words. */
#include "storage/archive/archive-private.h"

void pme_sql_note_failure(PmeSql *sql) {
    const char *path = pme_archive_path(sql->archive);
    if (sql->error != NULL)
        return;
    switch (sqlite3_errcode(sql->db)) {
    case SQLITE_FULL:
        pme_set_error(&sql->error, STORAGE, _("The disk that holds %s is full. Free some space."), path);
        break;
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        pme_set_error(&sql->error, STORAGE, _("Another program has locked %s. Close that program."), path);
        break;
    case SQLITE_NOTADB:
    case SQLITE_CORRUPT:
        pme_set_error(&sql->error, STORAGE,
                      _("%s is damaged, or is no archive. It was left untouched. Use a backup, or another file."),
                      path);
        break;
    case SQLITE_CANTOPEN:
    case SQLITE_READONLY:
        pme_set_error(&sql->error, STORAGE,
                      _("Cannot open %s. Check that its folder exists and that you may write there."), path);
        break;
    case SQLITE_IOERR:
        pme_set_error(&sql->error, STORAGE,
                      _("Cannot read or write %s. Check that the disk is connected and not full."), path);
        break;
    default:
        pme_set_error(&sql->error, STORAGE, "%s: %s", path, sqlite3_errmsg(sql->db));
    }
}

static int bind_one(sqlite3_stmt *statement, int place, char type, va_list *arguments) {
    if (type == 's')
        return sqlite3_bind_text(statement, place, va_arg(*arguments, const char *), -1, SQLITE_TRANSIENT);
    if (type == 'd')
        return sqlite3_bind_double(statement, place, va_arg(*arguments, double));
    if (type == 'b') {
        GBytes *bytes = va_arg(*arguments, GBytes *);
        return bytes != NULL ? sqlite3_bind_blob64(statement, place, g_bytes_get_data(bytes, NULL),
                                                   g_bytes_get_size(bytes), SQLITE_TRANSIENT)
                             : SQLITE_OK;
    }
    gint64 number = va_arg(*arguments, gint64);
    return type == 'n' && number < 0 ? SQLITE_OK : sqlite3_bind_int64(statement, place, number);
}

static sqlite3_stmt *prepare(PmeSql *sql, sqlite3_stmt *statement, const char *query, const char *types,
                             va_list *arguments) {
    if (sql->error != NULL)
        return statement;
    int status = statement != NULL ? SQLITE_OK : sqlite3_prepare_v2(sql->db, query, -1, &statement, NULL);
    for (int i = 0; status == SQLITE_OK && types[i] != '\0'; i++)
        status = bind_one(statement, i + 1, types[i], arguments);
    if (status != SQLITE_OK)
        pme_sql_note_failure(sql);
    return statement;
}

sqlite3_stmt *pme_sql_prepare(PmeSql *sql, const char *query, const char *types, ...) {
    va_list arguments;
    va_start(arguments, types);
    sqlite3_stmt *statement = prepare(sql, NULL, query, types, &arguments);
    va_end(arguments);
    return statement;
}

gboolean pme_sql_step(PmeSql *sql, sqlite3_stmt *statement) {
    int status = sql->error == NULL ? sqlite3_step(statement) : SQLITE_DONE;
    if (status != SQLITE_ROW && status != SQLITE_DONE)
        pme_sql_note_failure(sql);
    return status == SQLITE_ROW;
}

gint64 pme_sql_run(PmeSql *sql, const char *query, const char *types, ...) {
    va_list arguments;
    va_start(arguments, types);
    sqlite3_stmt *known = sql->statements != NULL ? g_hash_table_lookup(sql->statements, query) : NULL;
    sqlite3_stmt *statement = prepare(sql, known, query, types, &arguments);
    va_end(arguments);
    gint64 answer = pme_sql_step(sql, statement) ? sqlite3_column_int64(statement, 0) : 0;
    if (sqlite3_reset(statement) != SQLITE_OK)
        pme_sql_note_failure(sql);
    if (statement != NULL)
        sqlite3_clear_bindings(statement);
    if (sql->statements == NULL)
        sqlite3_finalize(statement);
    else if (known == NULL && statement != NULL)
        g_hash_table_insert(sql->statements, g_strdup(query), statement);
    return answer;
}

char *pme_sql_text(sqlite3_stmt *statement, int column) {
    const char *text = (const char *)sqlite3_column_text(statement, column);
    return g_utf8_make_valid(text != NULL ? text : "", -1);
}
