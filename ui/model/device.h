/* A device or an offline document as the pages see it: its session, its pending changes, and what it has produced.
 * A document is a virtual device that follows every edit at once.
 *
 * Signals:
 *   changed ()    state, settings, pending changes or activity
 *   live ()       values, status or the growing curve
 *   process ()    the recent processes have changed
 *   closing ()    its session has stopped for good
 */
#pragma once

#include "engine/channel.h"
#include "engine/draft.h"
#include "protocol/device/session.h"

typedef struct {
    guint ok;
    guint nok;
    guint nok_in_a_row;
    guint incomplete;
    guint missed;
    guint disputed;
} PmeTally;

#define PME_TYPE_DEVICE (pme_device_get_type())
G_DECLARE_FINAL_TYPE(PmeDevice, pme_device, PME, DEVICE, GObject)

/* Pages read the fields; only the functions here and in errand.h and document.h change them. */
struct _PmeDevice {
    GObject parent;
    PmeSession *session;
    char *key;         /* names it between runs */
    PmeDraft *draft;   /* NULL until the settings are known */
    GPtrArray *recent; /* processes, oldest first */
    PmeTally tally;
    gint64 last_number;
    GPtrArray *history; /* lines about the status, oldest first */
    PmeParams *words;   /* the live status words, as objects */
    const char *page;   /* the one last shown */

    const char *activity; /* of the errand that runs, or NULL */
    GCancellable *errand;
    gboolean written;      /* since the last save to flash; of a document, flash sets since the last save */
    PmeParams *flash_copy; /* of the active set, if this computer has seen it */
    int flash_number;

    gboolean records; /* its strip chart, to the archive */
    gboolean is_document;
    char *path;
    gboolean recovered;
    guint recovery_timer;
};

PmeDevice *pme_device_new(const PmeAddress *address, const char *key);
/* Stops the session. With `keep`, pending changes wait on disk for the next run. */
void pme_device_close(PmeDevice *device, gboolean keep);

char *pme_device_title(PmeDevice *device);
/* "MP85A · set 3 “Pin” · simulated". */
char *pme_device_subtitle(PmeDevice *device);
gboolean pme_device_is_online(PmeDevice *device);
/* The settings with the pending changes, or NULL. */
PmeParams *pme_device_params(PmeDevice *device);
/* Whether it is known to be a model that judges processes. */
gboolean pme_device_judges(PmeDevice *device);
/* One of the dictionary's live values, or NaN. The session must have settings. */
double pme_device_live_value(PmeDevice *device, guint place, PmeChannel *channel);
guint pme_device_pending(PmeDevice *device);
gboolean pme_device_differs_from_flash(PmeDevice *device);
/* Whether the press stands still when this program stops fetching. */
gboolean pme_device_depends_on_us(PmeDevice *device);
/* The faults that are present, separated by commas; "" for none. */
char *pme_device_faults(PmeDevice *device);

/* Takes a changed copy of the settings as a pending change, if the user may and the result can work. */
gboolean pme_device_edit(PmeDevice *device, PmeParams *edited, GError **error);
/* After any change of the draft. */
void pme_device_edited(PmeDevice *device);
void pme_device_add_process(PmeDevice *device, PmeProcess *process);
void pme_device_clear_processes(PmeDevice *device);
