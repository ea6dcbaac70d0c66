/* Who changed what on which device. */
#pragma once

#include "storage/archive/archive.h"

/* Values are as on the wire, so that the log does not depend on the language it was written in. */
typedef struct {
    char *time;
    char *user;
    char *device;
    char *model;
    char *object; /* "2943/13" */
    char *name;
    char *old; /* NULL for a command, and for what did not exist */
    char *new;
    char *unit;
} PmeLogEntry;

/* `changes` are PmeChange; `params` gives their units, and may be NULL. */
gboolean pme_archive_log_changes(PmeArchive *archive, const PmeIdentity *device, const char *user, GArray *changes,
                                 const PmeParams *params, GError **error);

/* The newest `most` entries that hold the text in any field as shown, newest first. */
GPtrArray *pme_archive_changes(PmeArchive *archive, const char *search, guint most, GError **error);

/* For people: the parameter's title, and a value by name and unit. */
const char *pme_log_entry_title(const PmeLogEntry *entry);
char *pme_log_entry_show(const PmeLogEntry *entry, const char *value);
GString *pme_log_to_csv(GPtrArray *entries);
