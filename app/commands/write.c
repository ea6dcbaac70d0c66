#include "app/commands.h"

#include "protocol/device/any-object.h"

static gboolean raw;

static const GOptionEntry OPTIONS[] = {
    PME_FLAG_OPTION("raw", &raw,
                    N_("The value is a number as on the wire, and is not checked against the dictionary's codes")),
    {0}};

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeConnection) connection = pme_ctl_connect(ctl->operands[0], error);
    const PmeObject *object =
        connection != NULL ? pme_any_object(connection->dictionary, ctl->operands[1], error) : NULL;
    if (object == NULL || !pme_user_may(&ctl->user, pme_level_for(object), error))
        return PME_EXIT_FAILED;
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    pme_any_write(connection, object, ctl->operands[2], raw, ctl->wait_ms, notes, error);
    pme_ctl_say_lines(notes);
    pme_ctl_log_changes(ctl, connection);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_write = {"write",
                                      "ADDRESS OBJECT VALUE",
                                      N_("Write a setting and read it back, or send a command"),
                                      3,
                                      3,
                                      PME_WITH_CHANGES,
                                      OPTIONS,
                                      run};
