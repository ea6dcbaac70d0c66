/* Brings files and folder trees into the archive. Importing again adds nothing. */
#pragma once

#include "storage/archive/archive.h"
#include "storage/formats/curve-table.h"

typedef struct PmeImport PmeImport;
struct PmeImport {
    PmeParams *params; /* judges curves, or NULL */
    PmeColumnChoice columns;
    const char *unit[PME_AXES]; /* for tables that name none */
    GCancellable *cancellable;
    /* Called on the importing thread; each may be NULL. */
    void (*progress)(const PmeImport *import);
    void (*problem)(const PmeImport *import, const char *message);
    void (*remark)(const PmeImport *import, const char *message);
    gpointer data;

    guint files_done;
    guint files;
    guint added;
    guint joined; /* rows that gained a curve or results */
    guint known;
    guint failed;  /* files */
    guint skipped; /* files in folders that are of no kind that we read */
};

/* A bad file is reported and the rest go in. Fails only if the archive does, or on cancelling. */
gboolean pme_import(PmeArchive *archive, const char *const *paths, PmeImport *import, GError **error);
char *pme_import_summary(const PmeImport *import);

/* The files that an import would read, in its order. */
void pme_import_each_file(const char *const *paths, gboolean (*visit)(const char *path, gpointer data), gpointer data);
