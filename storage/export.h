/* Writes processes from the archive to files, one process in memory at a time. */
#pragma once

#include "storage/archive/query.h"

typedef enum {
    PME_EXPORT_CSV,
    PME_EXPORT_XLSX,
    PME_EXPORT_DFQ,
    PME_EXPORT_R85,
    PME_EXPORT_C85,
    PME_EXPORT_FORMATS
} PmeExportFormat;

typedef struct {
    PmeExportFormat format;
    const char *path; /* a folder for C85 */
    gboolean decimal_comma;
    GCancellable *cancellable;

    guint written;
    guint left_out; /* processes without a whole curve, for C85 */
    guint altered;  /* processes with text that the format cannot hold whole */
} PmeExport;

const char *pme_export_format_key(PmeExportFormat format);
gboolean pme_export(PmeArchive *archive, const PmeFilter *filter, PmeExport *export, GError **error);
char *pme_export_summary(const PmeExport *export);
