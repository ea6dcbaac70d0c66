/* Streams the whole curves of many processes, for what-if and overlays. */
#pragma once

#include "engine/what-if.h"
#include "storage/archive/query.h"

typedef struct {
    PmeArchive *archive;
    const PmeFilter *filter;
    GCancellable *cancellable;
} PmeCurveSource;

/* A PmeCurveFeed, whose source is a PmeCurveSource. */
gboolean pme_archive_feed_curves(gpointer source, PmeCurveStream *stream, PmeCurveBatch visit, gpointer data,
                                 GError **error);

/* The settings that judged the latest of the processes, or NULL. */
PmeParams *pme_archive_last_params(PmeArchive *archive, const PmeFilter *filter);
