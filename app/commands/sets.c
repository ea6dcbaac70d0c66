#include "app/commands.h"

#include "protocol/device/command.h"
#include "storage/device-folder.h"

static void list_sets(const PmeCtl *ctl, PmeConnection *connection) {
    double active = pme_connection_active_set(connection);
    for (guint number = 1; number <= connection->dictionary->sets; number++) {
        g_autoptr(PmeParams) seen = pme_seen_set_load(&connection->identity, number);
        const char *name = seen != NULL ? pme_params_text(seen, "set.name") : NULL;
        if (!ctl->json) {
            pme_ctl_print("%s %2u  %s", active == number ? "*" : " ", number, name != NULL ? name : _("unknown"));
            continue;
        }
        JsonObject *line = json_object_new();
        pme_json_set_count(line, "set", number);
        pme_json_set_text(line, "name", name);
        json_object_set_boolean_member(line, "active", active == number);
        pme_ctl_print_json(line);
    }
}

static gboolean change_sets(const PmeCtl *ctl, PmeConnection *connection, const char *action, GError **error) {
    guint number = 0;
    guint other = 0;
    if (g_str_equal(action, "factory-reset") && ctl->count == 2)
        return pme_user_may(&ctl->user, PME_LEVEL_ADMINISTRATOR, error) &&
               pme_factory_reset(connection, ctl->wait_ms, error);
    if (!pme_ctl_whole(action, ctl->operands[2], 1, connection->dictionary->sets, &number, error))
        return FALSE;
    if (g_str_equal(action, "load") && ctl->count == 3)
        return pme_set_load(connection, number, &PME_KEEPER, ctl->wait_ms, error);
    if (!pme_user_may(&ctl->user, PME_LEVEL_SETTER, error))
        return FALSE;
    if (g_str_equal(action, "save") && ctl->count == 3)
        return pme_set_save(connection, number, &PME_KEEPER, ctl->wait_ms, error);
    if (g_str_equal(action, "copy") && ctl->count == 4)
        return pme_ctl_whole(action, ctl->operands[3], 1, connection->dictionary->sets, &other, error) &&
               pme_set_copy(connection, number, other, NULL, &PME_KEEPER, error);
    if (!g_str_equal(action, "name") || ctl->count != 4)
        return pme_fail(error, INVALID, _("Usage: pmectl %s %s"), "sets", pme_command_sets.operands);
    if (pme_dictionary_find(connection->dictionary, "set.name") == NULL)
        return pme_fail(error, INVALID, _("The sets of an %s have no names."), connection->dictionary->model);
    g_autoptr(GVariant) name =
        pme_value_parse(pme_dictionary_find(connection->dictionary, "set.name"), ctl->operands[3], error);
    return name != NULL && pme_set_copy(connection, number, number, pme_value_text(name), &PME_KEEPER, error);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeConnection) connection = pme_ctl_connect(ctl->operands[0], error);
    if (connection == NULL)
        return PME_EXIT_FAILED;
    if (ctl->count == 1)
        list_sets(ctl, connection);
    else
        change_sets(ctl, connection, ctl->operands[1], error);
    pme_ctl_log_changes(ctl, connection);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_sets = {"sets",
                                     "ADDRESS [load N | save N | copy FROM TO | name N NAME | factory-reset]",
                                     N_("List, load, save, copy or name the flash sets"),
                                     1,
                                     4,
                                     PME_WITH_CHANGES,
                                     NULL,
                                     run};
