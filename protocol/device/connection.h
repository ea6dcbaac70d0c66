/* An open link to an identified device, as calls that return with the answer. That makes polling
 * and set-up jobs straight-line code; the window leaves them to a session's thread. */
#pragma once

#include "engine/process.h"
#include "protocol/link/address.h"
#include "protocol/link/link.h"

typedef struct PmeConnection PmeConnection;

/* Each may be NULL. */
typedef struct {
    /* Before each request, so that a long job does not hold up polling. It may make requests. */
    void (*between)(gpointer data, gboolean urgent);
    /* Before a write that may change a setting. */
    void (*changing)(gpointer data);
    void (*trace)(gpointer data, const PmeRequest *request, GBytes *reply, const GError *error);
    gpointer data;
} PmeHooks;

struct PmeConnection {
    PmeAddress address;
    const PmeDictionary *dictionary;
    PmeIdentity identity;
    const char *warning; /* about a model or firmware that we do not know, or NULL */
    GError *lost;        /* once set, every request fails with it */
    GArray *journal;     /* the PmeChange of every write, for the change log to take */
    PmeHooks hooks;
    GCancellable *interrupt;   /* cuts a request short; borrowed */
    GCancellable *cancellable; /* stops a job where that is safe; borrowed */

    PmeLink *link;
    GMainContext *context;
    gboolean in_hook;
    GHashTable *moved; /* objects that answer at their fallback index */
    gboolean bits_as_words;
};

/* The link for an address: a virtual one comes with a new device. */
PmeLink *pme_link_new(const PmeAddress *address);

PmeConnection *pme_connection_open(PmeLink *link, const PmeAddress *address, GCancellable *interrupt, GError **error);
void pme_connection_free(PmeConnection *connection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeConnection, pme_connection_free)

GBytes *pme_connection_request(PmeConnection *connection, const PmeRequest *request, GError **error);
GVariant *pme_connection_read(PmeConnection *connection, const PmeObject *object, GError **error);
/* Only sends. Guards, read-back and the journal are the business of apply.h and command.h. */
gboolean pme_connection_write(PmeConnection *connection, const PmeObject *object, GVariant *value, GError **error);

/* By name. NaN or NULL where the object is not available or the link is lost: see pme_connection_check(). */
double pme_connection_number(PmeConnection *connection, const char *name, ...) G_GNUC_PRINTF(2, 3);
char *pme_connection_text(PmeConnection *connection, const char *name);
/* One of the dictionary's live values, as on the wire; NaN also where the channel's status says that it is none. */
double pme_connection_measured(PmeConnection *connection, const PmeObject *object);
/* Of an object that has an integer twin, or is one. */
double pme_connection_decimals(PmeConnection *connection, const PmeObject *object);
/* 0 for the factory settings. */
double pme_connection_active_set(PmeConnection *connection);
gboolean pme_connection_set(PmeConnection *connection, const char *name, double number, GError **error);
gboolean pme_connection_check(const PmeConnection *connection, GError **error);

/* Lets the watcher catch up now, then sleeps. */
void pme_connection_pause(PmeConnection *connection, guint milliseconds);

/* 0 for a number that is not available. */
static inline guint pme_word(double number) {
    return number >= 0 && number <= G_MAXUINT32 ? (guint)number : 0;
}
/* Fills in what a model code, serial number and firmware text say about a device. */
PmeIdentity pme_identity_new(const PmeAddress *address, const char *model, const char *serial, const char *firmware);
