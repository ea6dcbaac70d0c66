/* What the program has open: the archive, the devices and documents, and who is at the controls.
 *
 * Signals:
 *   changed ()                     the list of devices, the user or the trouble
 *   imported ()                    an import has ended
 *   notice (id, GNotification *)   for the desktop
 *   session-added (PmeSession *)   before it starts, for whoever stores its processes
 */
#pragma once

#include "storage/archive/archive.h"
#include "storage/users.h"
#include "ui/model/device.h"

#define PME_TYPE_WORKSPACE (pme_workspace_get_type())
G_DECLARE_FINAL_TYPE(PmeWorkspace, pme_workspace, PME, WORKSPACE, GObject)

struct _PmeWorkspace {
    GObject parent;
    PmeArchive *archive; /* NULL if it could not be opened */
    GPtrArray *devices;
    PmeUser user;
    char *trouble;  /* why nothing is being stored, or NULL */
    guint writes;   /* of recordings, under way */
    GKeyFile *keys; /* layouts, recent files and preferences */
};

/* There is one. */
PmeWorkspace *pme_workspace(void);
void pme_workspace_set_trouble(const char *trouble);
void pme_workspace_set_user(PmeUser user);
void pme_workspace_save_keys(void);
/* The code of the language that the user has chosen, or "" for the system's. It holds from the next start. */
char *pme_workspace_language(void);
/* The same from the file alone, for the start, before there is a workspace. */
char *pme_workspace_stored_language(void);
void pme_workspace_set_language(const char *code);

/* Returns the device that is open already, if there is one at this address. */
PmeDevice *pme_workspace_connect(const char *address, GError **error);
PmeDevice *pme_workspace_add_document(const PmeParams *params, const char *path, const char *key);
/* The newest open document that judges curves in the units of `params`, or else a new one of them. */
PmeDevice *pme_workspace_curve_document(const PmeParams *params);
void pme_workspace_remove(PmeDevice *device);
/* Closes all devices, and keeps their pending changes for the next run. */
void pme_workspace_close(void);

void pme_workspace_note_recent(const char *path);
/* Paths, the newest first. */
GStrv pme_workspace_recent(void);
