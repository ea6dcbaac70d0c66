/* Keeps a device's latest values for a strip chart, from polling or from its PDOs, and records them to the archive.
 *
 * Signals:
 *   grown ()     there are new values
 *   changed ()   the strip is another one, or streaming or recording has started or stopped
 */
#pragma once

#include "protocol/device/stream.h"
#include "ui/model/device.h"

/* For each channel: 54 seconds of a T12 at its fastest, or hours of polling. */
#define PME_FEED_SAMPLES (1 << 18)

#define PME_TYPE_FEED (pme_feed_get_type())
G_DECLARE_FINAL_TYPE(PmeFeed, pme_feed, PME, FEED, GObject)

typedef struct PmeTake PmeTake;

struct _PmeFeed {
    GObject parent;
    PmeDevice *device;
    PmeStrip *strip;
    PmeStreamCounts counts;
    char *trouble;
    gboolean wants_stream; /* also while the link is lost */
    PmeStream *stream;
    PmeTake *take; /* while recording */

    double zero;
    gint64 measured;
    gboolean starting;
    guint timer;
};

PmeFeed *pme_feed_new(PmeDevice *device);
void pme_feed_stream(PmeFeed *feed, gboolean wanted);
void pme_feed_record(PmeFeed *feed, gboolean wanted);
