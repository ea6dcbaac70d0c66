/* Options, files and devices, as the commands take them. */
#include "app/ctl.h"

#include "engine/number.h"
#include "engine/review.h"
#include "protocol/device/settings.h"
#include "storage/archive/change-log.h"
#include "storage/device-folder.h"
#include "storage/formats/params-xml.h"
#include "storage/formats/text.h"

#include <math.h>

const PmeKeeper PME_KEEPER = {pme_snapshot_save, pme_seen_set_save};

gboolean pme_ctl_number(const char *option, const char *text, double least, double most, double *number,
                        GError **error) {
    if (text == NULL)
        return TRUE;
    if (!pme_number_parse(text, number))
        return pme_fail(error, INVALID, _("%s needs a number, not “%s”."), option, text);
    return (*number >= least && *number <= most) ||
           pme_fail(error, INVALID, _("%s must be between %g and %g."), option, least, most);
}

gboolean pme_ctl_whole(const char *option, const char *text, guint least, guint most, guint *number, GError **error) {
    double value = *number;
    if (!pme_ctl_number(option, text, least, most, &value, error))
        return FALSE;
    *number = (guint)value;
    return value == floor(value) || pme_fail(error, INVALID, _("%s is not a whole number."), text);
}

gboolean pme_ctl_require(const char *option, const char *text, GError **error) {
    return text != NULL || pme_fail(error, INVALID, _("The option %s is needed."), option);
}

GArray *pme_ctl_ids(const PmeCtl *ctl, GError **error) {
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(gint64));
    for (guint i = 0; i < ctl->count; i++) {
        guint id = 0;
        if (!pme_ctl_whole("ID", ctl->operands[i], 1, G_MAXUINT, &id, error))
            return NULL;
        g_array_append_vals(ids, &(gint64){id}, 1);
    }
    return g_steal_pointer(&ids);
}

gboolean pme_ctl_check_output(PmeArchive *archive, const char *path, GError **error) {
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    return !g_str_equal(absolute, pme_archive_path(archive)) ||
           pme_fail(error, INVALID, _("%s is the archive itself. Choose another output."), path);
}

PmeParams *pme_ctl_load_rules(const char *path, PmeRules *rules, GError **error) {
    g_autoptr(PmeParams) params = pme_ctl_require("--params", path, error) ? pme_params_load(path, error) : NULL;
    if (params == NULL)
        return NULL;
    pme_rules_read(rules, params);
    if (pme_rules_check(rules, error))
        return g_steal_pointer(&params);
    pme_error_name_file(error, path);
    return NULL;
}

PmeProcess *pme_ctl_load_curve(const PmeCtl *ctl, const char *path, GError **error) {
    static GQuark said;
    g_autofree char *taken = NULL;
    PmeProcess *process = pme_curve_file_load(path, &ctl->columns, &taken, error);
    if (taken == NULL || (ctl->columns.x != NULL && ctl->columns.y != NULL) || g_quark_from_string(taken) == said)
        return process;
    pme_ctl_say("%s: %s", process->source, taken);
    said = g_quark_from_string(taken);
    return process;
}

GPtrArray *pme_ctl_load_curves(const PmeCtl *ctl, char **paths, GError **error) {
    g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)pme_curve_unref);
    for (char **path = paths; path != NULL && *path != NULL; path++) {
        g_autoptr(PmeProcess) process = pme_ctl_load_curve(ctl, *path, error);
        if (process == NULL)
            return NULL;
        g_ptr_array_add(curves, pme_curve_ref(process->curve));
    }
    return g_steal_pointer(&curves);
}

PmeConnection *pme_ctl_connect(const char *address, GError **error) {
    static const char *const STORAGE[] = {"storage.location", "storage.method", "storage.results", "storage.curves",
                                          NULL};
    PmeAddress parsed;
    if (!pme_address_parse(&parsed, address, error))
        return NULL;
    g_autoptr(PmeLink) link = pme_link_new(&parsed);
    PmeConnection *connection = pme_connection_open(link, &parsed, NULL, error);
    if (connection != NULL && connection->warning != NULL)
        pme_ctl_say("%s", connection->warning);
    g_autoptr(PmeParams) storage = connection != NULL ? pme_settings_read_named(connection, STORAGE, NULL) : NULL;
    if (storage != NULL && pme_params_need_fetching(storage))
        pme_ctl_say("%s", _("This device stores through the computer without data loss. While this command holds its "
                            "one connection, nobody fetches its files, and the press will stop."));
    return connection;
}

void pme_ctl_log_changes(const PmeCtl *ctl, PmeConnection *connection) {
    if (connection->journal->len == 0)
        return;
    g_autoptr(PmeParams) units = pme_settings_read_units(connection);
    g_autoptr(GError) error = NULL;
    g_autoptr(PmeArchive) archive = pme_archive_open(ctl->archive, PME_ARCHIVE_CREATE, &error);
    if (archive == NULL ||
        !pme_archive_log_changes(archive, &connection->identity, ctl->user.name, connection->journal, units, &error))
        pme_ctl_say(_("The device was changed, but the change log could not be written. %s"), error->message);
}
