#include "storage/archive/recordings.h"
#include "app/commands.h"
#include "storage/formats/strip-csv.h"

#include <math.h>
#include <stdio.h>

static const char *from;
static const char *to;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("from", &from, N_("Print only from this second on"), "S"),
    PME_TEXT_OPTION("to", &to, N_("Print only up to this second"), "S"),
    {0},
};

static void list(const PmeCtl *ctl, PmeArchive *archive, GError **error) {
    g_autoptr(GArray) recordings = pme_archive_recordings(archive, error);
    for (guint i = recordings != NULL ? recordings->len : 0; i > 0; i--) {
        const PmeRecordingInfo *info = &g_array_index(recordings, PmeRecordingInfo, i - 1);
        if (!ctl->json) {
            pme_ctl_print("%6ld  %s  %8.1f s  %s%s", (long)info->id, info->started, info->seconds, info->device,
                          info->simulated ? _(" (simulated)") : "");
            continue;
        }
        JsonObject *line = json_object_new();
        pme_json_set_count(line, "id", info->id);
        pme_json_set_text(line, "device", info->device);
        pme_json_set_text(line, "started", info->started);
        pme_json_set_double(line, "seconds", info->seconds);
        pme_json_set_count(line, "samples", info->samples);
        json_object_set_boolean_member(line, "simulated", info->simulated);
        pme_ctl_print_json(line);
    }
}

static gboolean print_piece(gpointer unused, const GString *text, GError **error) {
    fputs(text->str, stdout);
    return TRUE;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    double span[] = {-INFINITY, INFINITY};
    g_autoptr(GArray) ids =
        pme_ctl_number("--from", from, 0, 1e9, &span[0], error) && pme_ctl_number("--to", to, 0, 1e9, &span[1], error)
            ? pme_ctl_ids(ctl, error)
            : NULL;
    g_autoptr(PmeArchive) archive = ids != NULL ? pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error) : NULL;
    if (archive != NULL && ids->len == 0)
        list(ctl, archive, error);
    g_autoptr(PmeStrip) strip =
        archive != NULL && ids->len > 0
            ? pme_archive_load_recording(archive, g_array_index(ids, gint64, 0), span[0], span[1], error)
            : NULL;
    if (strip != NULL)
        pme_strip_to_csv(strip, print_piece, NULL, error);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_recordings = {
    "recordings", "[ID]", N_("List the archive's recordings, or print one as CSV"), 0, 1, PME_WITH_ARCHIVE,
    OPTIONS,      run};
