#include "storage/archive/change-log.h"

#include "storage/archive/archive-private.h"
#include "storage/formats/curve-table.h"

#include <string.h>

gboolean pme_archive_log_changes(PmeArchive *archive, const PmeIdentity *device, const char *user, GArray *changes,
                                 const PmeParams *params, GError **error) {
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = g_date_time_format(now, "%Y-%m-%dT%H:%M:%S%:z");
    PmeSql sql;
    pme_sql_begin_write(&sql, archive);
    gint64 device_id = pme_sql_device(&sql, device, FALSE);
    for (guint i = 0; i < changes->len; i++) {
        const PmeChange *change = &g_array_index(changes, PmeChange, i);
        const PmeObject *object = change->object;
        g_autofree char *address = g_strdup_printf("%04X/%u", object->index, object->sub);
        g_autofree char *old =
            change->before != NULL && !object->secret ? pme_value_to_raw(object, change->before) : NULL;
        g_autofree char *new =
            change->after != NULL && !object->secret ? pme_value_to_raw(object, change->after) : NULL;
        pme_sql_run(
            &sql,
            "INSERT INTO changes (time, user, device_id, object, name, old, new, unit) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            "ssisssss", time, user, device_id, address, object->name, old, new,
            params != NULL ? pme_params_unit_of(params, object) : "");
    }
    return pme_sql_end(&sql, error);
}

static void free_entry(gpointer data) {
    PmeLogEntry *entry = data;
    char *fields[] = {entry->time, entry->user, entry->device, entry->model, entry->object,
                      entry->name, entry->old,  entry->new,    entry->unit};
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
        g_free(fields[i]);
    g_free(entry);
}

static const PmeObject *object_of(const PmeLogEntry *entry) {
    const PmeDictionary *dictionary = pme_dictionary_get(entry->model, NULL);
    return dictionary != NULL ? pme_dictionary_find(dictionary, entry->name) : NULL;
}

const char *pme_log_entry_title(const PmeLogEntry *entry) {
    const PmeObject *object = object_of(entry);
    return object != NULL ? object->title : entry->name;
}

char *pme_log_entry_show(const PmeLogEntry *entry, const char *value) {
    const PmeObject *object = object_of(entry);
    g_autoptr(GVariant) parsed = object != NULL && value != NULL ? pme_value_from_raw(object, value, NULL) : NULL;
    return parsed != NULL ? pme_value_show(object, parsed, entry->unit) : g_strdup(value != NULL ? value : "–");
}

static gboolean matches(const PmeLogEntry *entry, const char *search) {
    g_autofree char *old = pme_log_entry_show(entry, entry->old);
    g_autofree char *new = pme_log_entry_show(entry, entry->new);
    g_autofree char *all = g_strjoin("\n", entry->time, entry->user, entry->device, entry->object, entry->name,
                                     pme_log_entry_title(entry), old, new, NULL);
    g_autofree char *folded = g_utf8_casefold(all, -1);
    return strstr(folded, search) != NULL;
}

GPtrArray *pme_archive_changes(PmeArchive *archive, const char *search, guint most, GError **error) {
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(free_entry);
    g_autofree char *wanted = g_utf8_casefold(search != NULL ? search : "", -1);
    PmeSql sql;
    pme_sql_begin_read(&sql, archive);
    sqlite3_stmt *rows = pme_sql_prepare(&sql,
                                         "SELECT time, user, devices.name, model, object, changes.name, old, new, unit "
                                         "FROM changes JOIN devices ON devices.id = device_id ORDER BY changes.id DESC",
                                         "");
    while (entries->len < most && pme_sql_step(&sql, rows)) {
        PmeLogEntry *entry = g_new(PmeLogEntry, 1);
        *entry = (PmeLogEntry){pme_sql_text(rows, 0),
                               pme_sql_text(rows, 1),
                               pme_sql_text(rows, 2),
                               pme_sql_text(rows, 3),
                               pme_sql_text(rows, 4),
                               pme_sql_text(rows, 5),
                               sqlite3_column_type(rows, 6) != SQLITE_NULL ? pme_sql_text(rows, 6) : NULL,
                               sqlite3_column_type(rows, 7) != SQLITE_NULL ? pme_sql_text(rows, 7) : NULL,
                               pme_sql_text(rows, 8)};
        if (*wanted == '\0' || matches(entry, wanted))
            g_ptr_array_add(entries, entry);
        else
            free_entry(entry);
    }
    sqlite3_finalize(rows);
    return pme_sql_end(&sql, error) ? g_steal_pointer(&entries) : NULL;
}

GString *pme_log_to_csv(GPtrArray *entries) {
    GString *text = g_string_new("Time,User,Device,Object,Name,Old,New,Unit\n");
    for (guint i = 0; i < entries->len; i++) {
        const PmeLogEntry *entry = entries->pdata[i];
        const PmeObject *object = object_of(entry);
        const char *fields[] = {entry->time, entry->user, entry->device, entry->object,
                                entry->name, entry->old,  entry->new,    entry->unit};
        for (gsize field = 0; field < G_N_ELEMENTS(fields); field++) {
            gboolean is_value = field == 5 || field == 6;
            if (fields[field] != NULL && is_value && object != NULL && object->type < PME_TYPE_STRING)
                g_string_append(text, fields[field]);
            else if (fields[field] != NULL)
                pme_csv_append_text(text, fields[field], ',');
            g_string_append_c(text, field + 1 < G_N_ELEMENTS(fields) ? ',' : '\n');
        }
    }
    return text;
}
