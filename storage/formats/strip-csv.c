#include "storage/formats/strip-csv.h"

#include "storage/formats/cells.h"
#include "storage/formats/curve-table.h"
#include "storage/formats/output.h"

#include <math.h>

#define PIECE 65536

void pme_strip_csv_title(GString *line, const char *title, const char *unit) {
    g_autofree char *text = *unit != '\0' ? g_strdup_printf("%s [%s]", title, unit) : g_strdup(title);
    g_string_append(line, line->len == 0 ? "Time [s]," : ",");
    pme_csv_append_text(line, text, ',');
}

void pme_strip_csv_time(GString *line, double seconds) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(line, g_ascii_formatd(digits, sizeof digits, "%.6f", seconds));
}

gboolean pme_strip_to_csv(const PmeStrip *strip, gboolean (*write)(gpointer data, const GString *text, GError **error),
                          gpointer data, GError **error) {
    g_autoptr(GString) text = g_string_new(NULL);
    guint next[PME_MAX_TRACKS] = {0};
    for (guint i = 0; i < strip->count; i++)
        pme_strip_csv_title(text, strip->track[i].title, strip->track[i].unit);
    for (;;) {
        double time = INFINITY;
        g_string_append_c(text, '\n');
        for (guint i = 0; i < strip->count; i++)
            time = next[i] < strip->track[i].length ? MIN(time, pme_track_time(&strip->track[i], next[i])) : time;
        if (isinf(time))
            return write(data, text, error);
        if (text->len > PIECE && !write(data, text, error))
            return FALSE;
        g_string_truncate(text, text->len > PIECE ? 0 : text->len);
        pme_strip_csv_time(text, time);
        for (guint i = 0; i < strip->count; i++) {
            g_string_append_c(text, ',');
            if (next[i] < strip->track[i].length && pme_track_time(&strip->track[i], next[i]) == time)
                pme_append_float(text, pme_track_value(&strip->track[i], next[i]++), FALSE);
        }
    }
}

static gboolean write_piece(gpointer output, const GString *text, GError **error) {
    return pme_output_write(output, text->str, text->len, error);
}

gboolean pme_strip_save(const PmeStrip *strip, const char *path, GError **error) {
    g_auto(PmeOutput) output = {0};
    return pme_output_open(&output, path, error) && pme_strip_to_csv(strip, write_piece, &output, error) &&
           pme_output_finish(&output, error);
}
