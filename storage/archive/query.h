#pragma once

#include "engine/study.h"
#include "storage/archive/archive.h"

/* NULL and 0 select everything. The strings are borrowed. */
typedef struct {
    const char *device;    /* its name, serial number or address */
    const char *workpiece; /* a part of the name */
    const char *set;       /* its number or name */
    const char *search;    /* a process number, or a part of the workpiece or the note */
    const char *from;      /* ISO 8601, or the beginning of it; both ends are included */
    const char *to;
    PmeVerdict verdict;
    guint failing_window; /* 1 to 9 */
    gboolean real_only;   /* leaves simulated processes out */
    GArray *ids;          /* only these, of gint64 */
    gint64 after_id;      /* only what was stored after this one */
} PmeFilter;

typedef enum {
    PME_LOAD_ROW = 0,          /* identification and verdict; result.points is the curve's length */
    PME_LOAD_RESULTS = 1 << 0, /* and measurements */
    PME_LOAD_CURVE = 1 << 1,
    PME_LOAD_PARAMS = 1 << 2,
    PME_LOAD_ALL = PME_LOAD_RESULTS | PME_LOAD_CURVE | PME_LOAD_PARAMS,
} PmeLoad;

/* Returning FALSE stops the walk; with an error set, it fails. */
typedef gboolean (*PmeVisit)(PmeProcess *process, gpointer data, GError **error);

/* Oldest first, one process in memory at a time. */
gboolean pme_archive_each(PmeArchive *archive, const PmeFilter *filter, PmeLoad load, PmeVisit visit, gpointer data,
                          GError **error);
/* The same for the processes with these ids, in their order. */
gboolean pme_archive_each_id(PmeArchive *archive, const gint64 *ids, guint count, PmeLoad load, PmeVisit visit,
                             gpointer data, GError **error);
PmeProcess *pme_archive_load(PmeArchive *archive, gint64 id, GError **error);
/* Of gint64, newest first. */
GArray *pme_archive_ids(PmeArchive *archive, const PmeFilter *filter, guint most, GCancellable *cancellable,
                        GError **error);
/* Of gint64: for each of the newest parameter sets, the last process that it judged. */
GArray *pme_archive_set_examples(PmeArchive *archive, guint most, GError **error);
GPtrArray *pme_archive_device_names(PmeArchive *archive, GError **error);

/* A filter whose strings are interned, and that holds on to its ids. */
PmeFilter pme_filter_copy(const PmeFilter *filter);
void pme_filter_clear(PmeFilter *filter);
/* What the processes add up to. See pme_study_new() for `feature`. */
PmeStudy *pme_archive_study(PmeArchive *archive, const PmeFilter *filter, const char *feature,
                            GCancellable *cancellable, GError **error);

/* Takes "2026-05-24", "2026-05-24 13:25" or "24.05.2026", and returns it as a filter wants it. */
char *pme_filter_time(const char *text, GError **error);
