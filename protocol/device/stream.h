/* A device's PDOs as measured values. The stream needs no connection once it has started. */
#pragma once

#include "engine/channel.h"
#include "engine/strip.h"
#include "protocol/can/pdo.h"
#include "protocol/device/connection.h"

/* One frame. A gap has only NaNs, and stands where frames are missing. */
typedef struct {
    double time;  /* seconds on the computer's monotonic clock */
    guint8 first; /* channel */
    guint8 count;
    guint8 is_gap;
    double value[PME_PDO_ENTRIES];
} PmeStreamRow;

typedef struct {
    guint64 frames;
    guint64 invalid; /* values that the device marked so, and frames that were too short */
    guint64 lost;    /* frames, judging by the silences; PDOs carry no counter */
} PmeStreamCounts;

typedef struct PmeStream PmeStream;

/* Listens first, and starts the node only if its PDOs do not flow already. Fails with PME_ERROR_INVALID where there are
 * none to be had. */
PmeStream *pme_stream_start(PmeConnection *connection, GError **error);
/* Puts a node that we have started back to pre-operational. */
void pme_stream_stop(PmeStream *stream);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeStream, pme_stream_stop)

/* Of PmeChannel, in the order of the PDOs. */
GArray *pme_stream_channels(const PmeStream *stream);
/* Of PmeStreamRow: what has arrived since the last call. NULL once the bus has failed. */
GArray *pme_stream_take(PmeStream *stream, PmeStreamCounts *counts, GError **error);
/* Adds all but status words, with times counted from `zero`. */
void pme_stream_rows_to_strip(GArray *channels, GArray *rows, double zero, PmeStrip *strip);
