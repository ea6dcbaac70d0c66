/* SDO transfers (CiA 301), expedited and segmented, as machines that are fed frames and know no bus and no clock. */
#pragma once

#include "protocol/can/adapter.h"
#include "protocol/link/link.h"

#define PME_SDO_MAX_DATA 65535
#define PME_ABORT_TOGGLE 0x05030000
#define PME_ABORT_TIMEOUT 0x05040000
#define PME_ABORT_COMMAND 0x05040001
#define PME_ABORT_MEMORY 0x05040005
#define PME_ABORT_NO_OBJECT 0x06020000
#define PME_ABORT_VALUE 0x06090030

typedef enum {
    PME_SDO_IGNORED,
    PME_SDO_GO_ON,
    PME_SDO_DONE,
    PME_SDO_ABORTED,
    PME_SDO_GARBLED
} PmeSdoStep;

/* The client's side. Starts zeroed. */
typedef struct {
    PmeRequest request;
    guint8 next[8]; /* to send at the start, and after PME_SDO_GO_ON */
    GByteArray *data;
    guint32 abort;
    gboolean segmented;
    gboolean toggle;
    gsize sent;
    gint64 announced; /* or -1 */
} PmeSdo;

void pme_sdo_begin(PmeSdo *sdo, const PmeRequest *request);
void pme_sdo_clear(PmeSdo *sdo);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PmeSdo, pme_sdo_clear)
/* Takes a frame with the node's reply identifier. What is short, late or repeated is ignored. */
PmeSdoStep pme_sdo_feed(PmeSdo *sdo, const PmeCanFrame *frame);
void pme_sdo_abort(guint8 frame[8], guint index, guint sub, guint32 code);
/* "0x06090031: the value is too high". */
char *pme_sdo_abort_describe(guint32 code);
char *pme_emergency_describe(const PmeCanFrame *frame);

/* The server's side. Starts zeroed but for the first two. `serve` returns NULL to refuse. */
typedef struct {
    GBytes *(*serve)(gpointer data, const PmeRequest *request);
    gpointer data;
    PmeRequest request;
    GByteArray *bytes; /* of the segmented transfer that runs, or NULL */
    gboolean uploads;
    gboolean toggle;
} PmeSdoServer;

/* Returns whether there is a reply. */
gboolean pme_sdo_serve(PmeSdoServer *server, const guint8 request[8], guint8 reply[8]);
void pme_sdo_server_clear(PmeSdoServer *server);

guint32 pme_little_endian(const guint8 *bytes, guint size);
