/* Values over time as CSV: the time, then a column for each channel. A value that is invalid or absent is empty. */
#pragma once

#include "engine/strip.h"

void pme_strip_csv_title(GString *line, const char *title, const char *unit);
void pme_strip_csv_time(GString *line, double seconds);
/* Hands the text over piece by piece, until `write` fails. */
gboolean pme_strip_to_csv(const PmeStrip *strip, gboolean (*write)(gpointer data, const GString *text, GError **error),
                          gpointer data, GError **error);
gboolean pme_strip_save(const PmeStrip *strip, const char *path, GError **error);
