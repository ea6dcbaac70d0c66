#include "app/commands.h"

#include "storage/archive/curves.h"
#include "storage/formats/params-xml.h"
#include "storage/formats/text.h"
#include "storage/user-folders.h"
#include "widgets/paint/report-pages.h"

static const char *output;
static const char *paper = "a4";
static gboolean landscape;
static const char *logo;
static const char *params_path;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("output", &output, N_("The PDF file to write"), "FILE.pdf"),
    PME_TEXT_OPTION("paper", &paper, N_("The paper size"), "a4|letter"),
    PME_FLAG_OPTION("landscape", &landscape, N_("Turn the paper")),
    PME_TEXT_OPTION("logo", &logo, N_("A logo, if not the one chosen in the preferences"), "FILE.png"),
    PME_TEXT_OPTION("params", &params_path, N_("Report on this parameter file instead"), "SET.xml"),
    {0},
};

static gboolean add_logo(PmeReport *report, GError **error) {
    g_autofree char *usual = pme_user_config_file(PME_LOGO_FILE);
    if (logo == NULL && !g_file_test(usual, G_FILE_TEST_EXISTS))
        return TRUE;
    g_autoptr(GBytes) png = pme_file_read(logo != NULL ? logo : usual, error);
    if (png != NULL && pme_report_set_logo(report, png, error))
        return TRUE;
    pme_error_name_file(error, logo != NULL ? logo : usual);
    return FALSE;
}

static gboolean add_params(PmeReport *report, GError **error) {
    g_autoptr(PmeParams) params = pme_params_load(params_path, error);
    g_autofree char *name = g_filename_display_basename(params_path);
    if (params != NULL)
        pme_report_add_params(report, params, name);
    return params != NULL;
}

static gboolean add_from_archive(const PmeCtl *ctl, PmeReport *report, GError **error) {
    g_autoptr(GArray) ids = pme_ctl_ids(ctl, error);
    g_autoptr(PmeArchive) archive = ids != NULL ? pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error) : NULL;
    if (archive == NULL || !pme_ctl_check_output(archive, output, error))
        return FALSE;
    for (guint i = 0; i < ids->len; i++) {
        g_autoptr(PmeProcess) process = pme_archive_load(archive, g_array_index(ids, gint64, i), error);
        if (process == NULL)
            return FALSE;
        pme_report_add_process(report, process);
    }
    if (ids->len > 0)
        return TRUE;
    PmeStudy *study = pme_archive_study(archive, &ctl->filter, NULL, NULL, error);
    return study != NULL && pme_report_add_batch(report, study, pme_archive_feed_curves,
                                                 &(PmeCurveSource){archive, &ctl->filter, NULL}, error);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    gboolean letter = g_ascii_strcasecmp(paper, "letter") == 0;
    const double size[] = {letter ? 612 : 595.276, letter ? 792 : 841.89};
    if (!letter && g_ascii_strcasecmp(paper, "a4") != 0) {
        pme_set_error(error, INVALID, _("The paper is a4 or letter, not “%s”."), paper);
        return PME_EXIT_FAILED;
    }
    g_autoptr(PmeReport) report = pme_report_new();
    if (!pme_ctl_require("--output", output, error) || !add_logo(report, error) ||
        !(params_path != NULL ? add_params(report, error) : add_from_archive(ctl, report, error)))
        return PME_EXIT_FAILED;
    g_autoptr(GBytes) pdf = pme_report_to_pdf(report, size[landscape != FALSE], size[!landscape], error);
    if (pdf != NULL)
        pme_file_write(output, g_bytes_get_data(pdf, NULL), g_bytes_get_size(pdf), error);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_report = {"report",
                                       "--output FILE.pdf [ID…]",
                                       N_("A PDF report on these processes, or without IDs on the batch"),
                                       0,
                                       PME_MANY,
                                       PME_WITH_FILTER,
                                       OPTIONS,
                                       run};
