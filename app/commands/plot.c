#include "app/commands.h"

#include "storage/archive/curves.h"
#include "storage/formats/text.h"
#include "widgets/paint/crowd.h"
#include "widgets/paint/painter.h"
#include "widgets/paint/picture.h"

static const char *output;
static const char *size = "1200x700";
static const char *params_path;
static gboolean density;

static const GOptionEntry OPTIONS[] = {
    PME_TEXT_OPTION("output", &output, N_("The picture to write: PNG, SVG or PDF"), "FILE"),
    PME_TEXT_OPTION("size", &size, N_("Its width and height (1200x700)"), "WxH"),
    PME_TEXT_OPTION("params", &params_path, N_("Draw this parameter file's limits instead of the last process's"),
                    "SET.xml"),
    PME_FLAG_OPTION("density", &density, N_("Shade by how densely the curves lie, where there are more than 200")),
    {0},
};

static gboolean read_size(guint *width, guint *height, GError **error) {
    g_auto(GStrv) parts = g_strsplit_set(size, "xX", -1);
    if (g_strv_length(parts) != 2)
        return pme_fail(error, INVALID, _("The size is a width and a height, such as 1200x700."));
    return pme_ctl_whole("--size", parts[0], 100, 8000, width, error) &&
           pme_ctl_whole("--size", parts[1], 100, 8000, height, error);
}

static GBytes *picture_of_one(const PmeCtl *ctl, PmeArchive *archive, PmeParams *params, PmePictureFormat format,
                              int width, int height, GError **error) {
    g_autoptr(PmeProcess) process = pme_archive_load(archive, g_array_index(ctl->filter.ids, gint64, 0), error);
    if (process == NULL)
        return NULL;
    if (params != NULL) {
        g_clear_pointer(&process->params, pme_params_unref);
        process->params = pme_params_ref(params);
    }
    g_autoptr(PmeShown) shown = pme_shown_new(process);
    PmeScene scene = pme_scene_of(shown);
    PmeBox bounds = pme_scene_bounds(&scene);
    PmeBox view = pme_view_around(&bounds);
    return pme_picture_of_scene(format, width, height, &scene, &view, error);
}

static GBytes *picture_of_many(const PmeCtl *ctl, PmeArchive *archive, PmeParams *params, PmePictureFormat format,
                               int width, int height, GError **error) {
    g_autoptr(PmeParams) limits =
        params != NULL ? pme_params_ref(params) : pme_archive_last_params(archive, &ctl->filter);
    PmeFrame frame = pme_frame_within(width, height, PME_SCREEN_FONT, &(PmeBox){{0}, {0}});
    PmeCurveSource source = {archive, &ctl->filter, NULL};
    g_autoptr(PmeCrowd) crowd =
        pme_crowd_gather(pme_archive_feed_curves, &source, limits, (int)(frame.right - frame.left),
                         (int)(frame.bottom - frame.top), density, error);
    if (crowd != NULL && crowd->count == 0)
        pme_set_error(error, INVALID, _("No selected process has a curve, so there is nothing to plot."));
    if (crowd != NULL && crowd->left_out > 0)
        pme_ctl_say(_("Curves that were left out because their units do not convert: %u."), crowd->left_out);
    return crowd != NULL && crowd->count > 0
               ? pme_picture_of_scene(format, width, height, &crowd->scene, &crowd->view, error)
               : NULL;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    PmePictureFormat format = PME_PICTURE_PNG;
    guint width = 0;
    guint height = 0;
    PmeRules rules;
    if (!pme_ctl_require("--output", output, error) || !pme_picture_format_for(output, &format, error) ||
        !read_size(&width, &height, error))
        return PME_EXIT_FAILED;
    g_autoptr(GArray) ids = pme_ctl_ids(ctl, error);
    g_autoptr(PmeParams) params =
        ids != NULL && params_path != NULL ? pme_ctl_load_rules(params_path, &rules, error) : NULL;
    g_autoptr(PmeArchive) archive = *error == NULL ? pme_archive_open(ctl->archive, PME_ARCHIVE_EXISTING, error) : NULL;
    if (archive == NULL || !pme_ctl_check_output(archive, output, error))
        return PME_EXIT_FAILED;
    ctl->filter.ids = ctl->count > 0 ? ids : NULL;
    g_autoptr(GBytes) picture = (ids != NULL && ctl->count == 1 ? picture_of_one : picture_of_many)(
        ctl, archive, params, format, (int)width, (int)height, error);
    if (picture != NULL)
        pme_file_write(output, g_bytes_get_data(picture, NULL), g_bytes_get_size(picture), error);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_plot = {
    "plot", "--output FILE.png [ID…]", N_("Draw stored curves over one another"), 0, PME_MANY, PME_WITH_FILTER, OPTIONS,
    run};
