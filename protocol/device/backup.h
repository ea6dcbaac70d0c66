/* Backup, restore and the flash sets. A flash set can be read only by loading it, so whatever
 * does that first keeps the working set in a file, and puts it back afterwards. */
#pragma once

#include "protocol/device/connection.h"
#include "protocol/device/plan.h"

/* How these jobs reach the computer's disk. */
typedef struct {
    char *(*save_snapshot)(const PmeIdentity *device, const PmeParams *params, GError **error);
    gboolean (*save_seen_set)(const PmeIdentity *device, guint number, const PmeParams *params, GError **error);
} PmeKeeper;

/* The working set with all the flash sets. Needs a stopped line. */
PmeParams *pme_backup_all(PmeConnection *connection, const PmeKeeper *keeper, GError **error);

typedef struct {
    PmeRestoreFlags flags;
    guint wait_ms;
    char *snapshot; /* set to the file that leads back, as soon as there is one */
    GPtrArray *notes;
} PmeRestore;

/* Restores the working set and, if the file has any, its flash sets. Nothing is written unless all of it can work. */
gboolean pme_restore(PmeConnection *connection, const PmeParams *file, const PmeKeeper *keeper, PmeRestore *restore,
                     GError **error);

gboolean pme_set_load(PmeConnection *connection, guint number, const PmeKeeper *keeper, guint wait_ms, GError **error);
gboolean pme_set_save(PmeConnection *connection, guint number, const PmeKeeper *keeper, guint wait_ms, GError **error);
/* With a name, the copy is called so; from a set to itself, that renames it. Needs a stopped line. */
gboolean pme_set_copy(PmeConnection *connection, guint from, guint to, const char *name, const PmeKeeper *keeper,
                      GError **error);

/* Only what a flash set holds: no system or network setting. */
PmeParams *pme_params_set_part(const PmeParams *params);
