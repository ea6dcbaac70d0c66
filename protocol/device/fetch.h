/* Reads a process out of a device: its curve memory and its results. */
#pragma once

#include "protocol/device/connection.h"
#include "protocol/device/curve-layout.h"

typedef enum {
    PME_UPLOAD_DONE,
    PME_UPLOAD_REPLACED,  /* the memory holds another curve now */
    PME_UPLOAD_MALFORMED, /* refused, or not whole points */
    PME_UPLOAD_LOST,
} PmeUpload;

/* Adds the points that `raw` lacks. Each piece begins with the last point of the one before,
 * and is taken only if that point is still the same. */
PmeUpload pme_fetch_points(PmeConnection *connection, GByteArray *raw);

/* The results of the finished process, and what confirms its curve. Without `rules`, every window is tried. */
void pme_fetch_results(PmeConnection *connection, const PmeRules *rules, PmeProcess *process, GArray *events,
                       PmeLayoutFacts *facts);
