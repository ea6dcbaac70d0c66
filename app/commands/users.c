#include "app/commands.h"

static void list_users(const PmeCtl *ctl, GError **error) {
    g_autoptr(GArray) users = pme_users_list(error);
    if (users != NULL && users->len == 0)
        pme_ctl_say("%s", _("There are no users, so everyone may do everything."));
    for (guint i = 0; users != NULL && i < users->len; i++) {
        const PmeUser *user = &g_array_index(users, PmeUser, i);
        if (!ctl->json) {
            pme_ctl_print("%s\t%s", user->name, pme_level_title(user->level));
            continue;
        }
        JsonObject *line = json_object_new();
        pme_json_set_text(line, "name", user->name);
        pme_json_set_text(line, "level", pme_level_key(user->level));
        pme_ctl_print_json(line);
    }
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    const char *password = g_getenv("PME_NEW_PASSWORD");
    PmeLevel level = PME_LEVEL_OPERATOR;
    if (ctl->count == 0)
        list_users(ctl, error);
    else if (ctl->count == 2 && g_str_equal(ctl->operands[0], "remove"))
        pme_users_remove(&ctl->user, ctl->operands[1], error);
    else if (ctl->count != 3 || !g_str_equal(ctl->operands[0], "add"))
        pme_set_error(error, INVALID, _("Usage: pmectl %s %s"), "users", pme_command_users.operands);
    else if (password == NULL)
        pme_set_error(error, INVALID, _("Put the new user's password in PME_NEW_PASSWORD."));
    else if (pme_level_parse(ctl->operands[2], &level, error))
        pme_users_put(&ctl->user, ctl->operands[1], level, password, error);
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_users = {"users",
                                      "[add NAME operator|setter|administrator | remove NAME]",
                                      N_("List, add or remove users"),
                                      0,
                                      3,
                                      PME_WITH_USER,
                                      NULL,
                                      run};
