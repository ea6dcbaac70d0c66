/* Work that would make the main loop wait. */
#pragma once

#include <gio/gio.h>

typedef struct {
    gboolean (*work)(gpointer data, GCancellable *cancellable, GError **error); /* on another thread */
    void (*done)(gpointer owner, gpointer data, const GError *error);
    GDestroyNotify free_data;
} PmeChore;

/* `owner` is an object that is kept until the end. With `latest`, the chore that was last started with it is cancelled,
 * and its `done` is not called. */
void pme_in_background(gpointer owner, const PmeChore *chore, gpointer data, GCancellable **latest);
void pme_cancel(GCancellable **latest);

/* Writes the program's own small files, in the order of the calls. Takes the text; NULL deletes the file. */
void pme_keep_file(const char *path, char *text);
/* Waits until all are written. */
void pme_keep_files_finish(void);
