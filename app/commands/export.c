#include "app/commands.h"

#include "storage/export.h"

static const char *format;
static const char *output;
static gboolean decimal_comma;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("format", &format, N_("The format to write"), "c85|r85|dfq|csv|xlsx"),
    PME_TEXT_OPTION("output", &output, N_("The file, or for c85 the folder"), "PATH"),
    PME_FLAG_OPTION("decimal-comma", &decimal_comma, N_("Write a decimal comma, and semicolons in CSV")),
    {0},
};

static PmeExit run(PmeCtl *ctl, GError **error) {
    if (!pme_ctl_require("--format", format, error) || !pme_ctl_require("--output", output, error))
        return PME_EXIT_FAILED;
    PmeExport export = {.path = output, .decimal_comma = decimal_comma};
    while (export.format < PME_EXPORT_FORMATS && g_ascii_strcasecmp(format, pme_export_format_key(export.format)) != 0)
        export.format++;
    if (export.format == PME_EXPORT_FORMATS)
        pme_set_error(error, INVALID, _("The format is c85, r85, dfq, csv or xlsx, not “%s”."), format);
    g_autoptr(PmeArchive) archive =
        export.format < PME_EXPORT_FORMATS ? pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error) : NULL;
    if (archive == NULL || !pme_ctl_check_output(archive, output, error) ||
        !pme_export(archive, &ctl->filter, &export, error))
        return PME_EXIT_FAILED;
    g_autofree char *summary = pme_export_summary(&export);
    pme_ctl_say("%s", summary);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_export = {
    "export", "--format FORMAT --output PATH", N_("Write stored processes to files"), 0, 0, PME_WITH_FILTER, OPTIONS,
    run};
