#include "app/commands.h"

#include "protocol/device/settings.h"
#include "storage/formats/params-xml.h"

static gboolean all_sets;

static const GOptionEntry OPTIONS[] = {
    PME_FLAG_OPTION("all-sets", &all_sets,
                    N_("Include the 31 flash sets. Each is loaded in turn, so the line must be stopped")),
    {0}};

static void say_what_is_missing(const PmeParams *backup) {
    GPtrArray *objects = pme_params_dictionary(backup)->objects;
    guint missing = 0;
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        missing += pme_object_is_stored(object) && object->window < 0 && pme_params_peek(backup, object) == NULL;
    }
    if (missing > 0)
        pme_ctl_say(g_dngettext(GETTEXT_PACKAGE, "%u setting is not available on this device. pmectl check lists it.",
                                "%u settings are not available on this device. pmectl check lists them.", missing),
                    missing);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeConnection) connection = !all_sets || pme_user_may(&ctl->user, PME_LEVEL_SETTER, error)
                                              ? pme_ctl_connect(ctl->operands[0], error)
                                              : NULL;
    if (connection == NULL)
        return PME_EXIT_FAILED;
    if (all_sets)
        pme_ctl_say("%s", _("Each flash set is now loaded in turn. The line must stay stopped until this is done."));
    g_autoptr(PmeParams) backup =
        all_sets ? pme_backup_all(connection, &PME_KEEPER, error) : pme_settings_read(connection, error);
    if (backup != NULL && pme_params_save(backup, ctl->operands[1], error))
        say_what_is_missing(backup);
    pme_ctl_log_changes(ctl, connection);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_backup = {"backup",
                                       "ADDRESS FILE",
                                       N_("Save a device's settings to a parameter file"),
                                       2,
                                       2,
                                       PME_WITH_ARCHIVE | PME_WITH_USER,
                                       OPTIONS,
                                       run};
