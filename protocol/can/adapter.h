/* CAN frames, and the table that each kind of adapter fills in. */
#pragma once

#include "protocol/link/address.h"

#include <gio/gio.h>

/* Only standard identifiers: adapters drop extended and error frames. */
typedef struct {
    guint16 id;
    guint8 length;
    guint8 remote;
    guint8 data[8];
} PmeCanFrame;

/* Where an adapter puts what it has received. */
typedef void (*PmeCanSink)(gpointer data, const PmeCanFrame *frame);

typedef struct {
    char *address;
    char *state; /* in words */
} PmeAdapterInfo;

/* `receive` and `send` are called from different threads, each by one at a time. After an error the adapter is closed.
 */
typedef struct {
    const char *scheme;
    gpointer (*open)(const PmeAddress *address, GError **error);
    gboolean (*receive)(gpointer adapter, guint timeout_ms, PmeCanSink sink, gpointer data, GError **error);
    gboolean (*send)(gpointer adapter, const PmeCanFrame *frame, GError **error);
    void (*close)(gpointer adapter);
    void (*list)(GArray *found); /* of PmeAdapterInfo; may be NULL */
} PmeAdapterKind;

extern const PmeAdapterKind PME_SOCKETCAN;
extern const PmeAdapterKind PME_SLCAN;
extern const PmeAdapterKind PME_SOCKETCAND;
extern const PmeAdapterKind PME_PCAN;

/* All three devices leave the factory with this. */
#define PME_USUAL_BIT_RATE 1000000
/* How long a frame may wait for room in an adapter. */
#define PME_CAN_SEND_MS 1000

/* Takes both strings. */
static inline void pme_adapter_found(GArray *found, char *address, char *state) {
    g_array_append_vals(found, &(PmeAdapterInfo){address, state}, 1);
}
