/* What a device should come to hold. Making a plan changes nothing. */
#pragma once

#include "engine/params.h"
#include "protocol/link/address.h"

typedef enum {
    PME_RESTORE_SYSTEM = 1 << 0,
    PME_RESTORE_NETWORK = 1 << 1,
    PME_RESTORE_KEEP_CHANNELS = 1 << 2, /* leaves transducers, scaling and zero alone */
} PmeRestoreFlags;

typedef struct {
    PmeParams *target; /* only the objects to write */
    guint deletions;   /* a bit for each window slot */
    GPtrArray *notes;  /* what is left out or needs a warning, in words */
} PmePlan;

PmePlan *pme_plan_new(const PmeDictionary *dictionary);
void pme_plan_free(PmePlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmePlan, pme_plan_free)

/* For Apply. A window or band that is touched is written whole, so that it ends up as shown. */
PmePlan *pme_plan_edits(const PmeParams *present, const PmeParams *edited, const PmeAddress *address, GError **error);
/* For a restore. Refuses a file for another model, or one that cannot work on this device. */
PmePlan *pme_plan_restore(const PmeParams *present, const PmeParams *file, PmeRestoreFlags flags,
                          const PmeAddress *address, GError **error);

/* Moves the plan's notes to the end of an array. */
void pme_plan_take_notes(PmePlan *plan, GPtrArray *notes);
/* The settings after the plan. */
PmeParams *pme_plan_outcome(const PmePlan *plan, const PmeParams *present);
/* "Window 1: Top left y: 1.7 kN → 2 kN", a line for each PmeChange; a window that comes or goes is one line. */
GPtrArray *pme_changes_describe(GArray *changes, const PmeParams *before, const PmeParams *after);
