/* Files that are written bit by bit: under another name until they are whole. */
#pragma once

#include "engine/error.h"

#include <gio/gio.h>

/* A free name beside the file that ends in .tmp. */
char *pme_unfinished_path(const char *path);
/* Flushes the unfinished file to disk and renames it, or deletes it if it is not `whole`. */
gboolean pme_finish_file(const char *unfinished, const char *path, gboolean whole, GError **error);

typedef struct {
    char *path;
    char *unfinished;
    GOutputStream *stream;
} PmeOutput;

/* An output that was not finished leaves nothing behind. */
void pme_output_clear(PmeOutput *output);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PmeOutput, pme_output_clear)

gboolean pme_output_open(PmeOutput *output, const char *path, GError **error);
gboolean pme_output_write(PmeOutput *output, const void *data, gsize size, GError **error);
gboolean pme_output_finish(PmeOutput *output, GError **error);

/* Turns UTF-8 into Windows-1252 in place, and returns how many characters became a question mark. */
guint pme_text_to_1252(GString *text);

/* Puts a file into a folder, which is made if need be. Another file of that name is never replaced:
 * the new one gets a number, unless it is the same. */
gboolean pme_file_add(const char *folder, const char *name, const void *data, gsize size, GError **error);
/* All of the data or none of it, and on disk when this returns. */
gboolean pme_file_append(const char *path, const void *data, gsize size, GError **error);
