#pragma once

#include <glib.h>

/* Works on the items from `from` up to `to`. `worker` is below pme_parallel_workers(), and no two calls at a time share
 * it. */
typedef void (*PmeParallelWork)(guint from, guint to, guint worker, gpointer data);

guint pme_parallel_workers(void);
/* Hands out the items, `grain` at a time, to all cores, and returns when they are done. */
void pme_parallel_for(guint count, guint grain, PmeParallelWork work, gpointer data);
