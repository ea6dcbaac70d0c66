/* The one place where users' files become UTF-8, and where files are written. */
#pragma once

#include "engine/error.h"

#include <gio/gio.h>

#define PME_MAX_FILE_SIZE (256 << 20)
#define PME_MAX_LINE_LENGTH (1 << 20)
#define PME_MAX_POINTS 2000000

GBytes *pme_file_read(const char *path, GError **error);
/* Atomic and durable: the file is either the old one or the whole new one. */
gboolean pme_file_write(const char *path, const void *data, gsize size, GError **error);
/* Puts the file's name before the message. */
void pme_error_name_file(GError **error, const char *path);

/* Takes UTF-8, UTF-16 and Windows-1252, with or without a byte-order mark. */
char *pme_text_decode(GBytes *bytes, GError **error);
/* Cuts the text in place at any kind of line end. The array points into it. */
GPtrArray *pme_text_lines(char *text, GError **error);

/* Any text as one harmless file or folder name. */
char *pme_safe_file_name(const char *text);
