/* Where a device is: on Ethernet, on a CAN bus or virtual, each with ?options. docs/connecting.md lists the forms. */
#pragma once

#include "engine/dictionary.h"

#define PME_TCP_PORT 4020

/* The strings are interned. */
typedef struct {
    const char *text;  /* in one spelling, options included */
    const char *place; /* the same without options, but with its node */
    const char *scheme;
    const char *host;
    guint16 port;
    const char *link;    /* "tcp", "can" or "virtual" */
    const char *bus;     /* the adapter alone, or NULL */
    const char *channel; /* its interface, port or channel */
    guint node;          /* 0: none is named */
    guint bit_rate;      /* 0: as it is, or the usual one */
    guint guard_ms;      /* 0: no node guarding */
    guint timeout_ms;
    const PmeDictionary *model; /* NULL: ask the device */

    /* For virtual devices. */
    double rate; /* processes a second; 0 leaves the press standing */
    guint32 seed;
    const char *firmware;
    gboolean factory; /* starts in factory state, not set up for its press */
} PmeAddress;

gboolean pme_address_parse(PmeAddress *address, const char *text, GError **error);
static inline gboolean pme_address_is_virtual(const PmeAddress *address) {
    return g_str_equal(address->scheme, "virtual");
}
