#include "app/commands.h"

#include "engine/status-words.h"
#include "protocol/device/settings.h"

static void print_state(const PmeCtl *ctl, const PmeState *state) {
    if (!ctl->json) {
        pme_ctl_print("%s %s: %s%s%s", state->item->fault ? "!" : " ", state->object->title, state->item->label,
                      state->item->fault ? "\n    " : "", state->item->fault ? state->item->help : "");
        return;
    }
    JsonObject *line = json_object_new();
    pme_json_set_text(line, "name", state->object->name);
    pme_json_set_count(line, state->object->bits != NULL ? "bit" : "code", state->item->value);
    pme_json_set_text(line, "text", state->item->label);
    json_object_set_boolean_member(line, "fault", state->item->fault);
    pme_json_set_text(line, "remedy", state->item->help);
    pme_ctl_print_json(line);
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeConnection) connection = pme_ctl_connect(ctl->operands[0], error);
    g_autoptr(PmeParams) words =
        connection != NULL ? pme_settings_read_named(connection, pme_status_names(), error) : NULL;
    g_autoptr(GArray) states = words != NULL ? pme_status_states(words) : NULL;
    for (guint i = 0; states != NULL && i < states->len; i++)
        if (g_array_index(states, PmeState, i).on)
            print_state(ctl, &g_array_index(states, PmeState, i));
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_status = {"status", "ADDRESS", N_("Show a device's status and errors in words"), 1, 1, 0,
                                       NULL,     run};
