/* Something that the user has asked of a device: checked against their level, run on the session's thread, and
 * answered. */
#pragma once

#include "protocol/device/backup.h"
#include "storage/users.h"
#include "ui/model/device.h"

typedef struct PmeErrand PmeErrand;

typedef struct {
    /* Both untranslated. Without an activity, the errand only reads, and neither shows nor complains. */
    const char *activity;
    const char *failure;
    PmeLevel level;
    gboolean (*work)(PmeConnection *connection, PmeErrand *errand, GError **error);
    void (*done)(gpointer owner, PmeErrand *errand); /* may be NULL */
} PmeErrandKind;

/* The first part is for each kind to use as it needs; whatever is not NULL there is freed with the errand. */
struct PmeErrand {
    const PmeObject *object;
    GVariant *value;
    guint number;
    guint other;
    char *text;
    PmeParams *params;
    PmePlan *plan;
    GPtrArray *objects;
    GArray *findings;

    const PmeErrandKind *kind;
    PmeDevice *device;
    gpointer owner;
    PmeParams *before;
    GPtrArray *notes; /* shown afterwards, unless `done` takes them */
    GError *error;
};

const PmeKeeper *pme_errand_keeper(const PmeErrand *errand);

/* `owner` is a widget. Takes over the fields. */
void pme_errand_run(PmeDevice *device, gpointer owner, const PmeErrandKind *kind, const PmeErrand *fields);
/* Asks first. */
void pme_errand_confirm(PmeDevice *device, gpointer owner, const PmeErrandKind *kind, const PmeErrand *fields,
                        const char *heading, const char *body, const char *verb);

/* Sends a command or live state, after a question if it bears a risk. */
void pme_errand_command(PmeDevice *device, gpointer owner, const PmeObject *object, GVariant *value);
void pme_errand_command_named(PmeDevice *device, gpointer owner, const char *name);
/* Writes the pending changes, after a question if one of them bears a risk. */
void pme_errand_apply(PmeDevice *device, gpointer owner);
void pme_errand_save_set(PmeDevice *device, gpointer owner, guint number);
/* The work of an errand that reads `objects` into `params`. */
gboolean pme_errand_read_objects(PmeConnection *connection, PmeErrand *errand, GError **error);
