#include "app/commands.h"

#include <math.h>
#include <stdio.h>

static gboolean raw;

static const GOptionEntry OPTIONS[] = {
    PME_FLAG_OPTION("raw", &raw, N_("Print the bytes of an unreadable curve, in hex")), {0}};

static void print_points(const PmeCurve *curve) {
    for (guint i = 0; i < curve->length; i++) {
        JsonObject *line = json_object_new();
        pme_json_set_float(line, "x", curve->x[i]);
        pme_json_set_float(line, "y", curve->y[i]);
        pme_json_set_float(line, "t", curve->has_time ? curve->t[i] : NAN);
        pme_ctl_print_json(line);
    }
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    guint id = 0;
    g_autoptr(PmeArchive) archive = pme_ctl_whole("ID", ctl->operands[0], 1, G_MAXUINT, &id, error)
                                        ? pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error)
                                        : NULL;
    g_autoptr(PmeProcess) process = archive != NULL ? pme_archive_load(archive, id, error) : NULL;
    if (process == NULL)
        return PME_EXIT_FAILED;
    if (raw) {
        g_autofree char *hex =
            process->raw != NULL ? pme_hex_format(g_bytes_get_data(process->raw, NULL), g_bytes_get_size(process->raw))
                                 : NULL;
        if (hex != NULL)
            pme_ctl_print("%s", hex);
        else
            pme_set_error(error, INVALID, _("Raw bytes are kept only for a curve that could not be read."));
        return PME_EXIT_DONE;
    }
    if (process->flaw != PME_FLAW_NONE)
        pme_ctl_say("%s", pme_flaw_describe(process->flaw));
    if (process->flaw != PME_FLAW_NONE && process->curve->length == 0)
        return PME_EXIT_FAILED;
    g_autoptr(GString) table = ctl->json ? NULL : pme_curve_to_csv(process->curve);
    if (table != NULL)
        fputs(table->str, stdout);
    else
        print_points(process->curve);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_curve = {"curve", "ID", N_("Print an archived curve as CSV"), 1, 1, PME_WITH_ARCHIVE,
                                      OPTIONS, run};
