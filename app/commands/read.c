#include "app/commands.h"

#include "protocol/device/any-object.h"
#include "protocol/device/settings.h"

#include <math.h>

static gboolean raw;

static const GOptionEntry OPTIONS[] = {
    PME_FLAG_OPTION("raw", &raw, N_("Print numbers as on the wire, without names and units")), {0}};

static char *show(PmeConnection *connection, const PmeObject *object, GVariant *value) {
    if (raw)
        return pme_value_to_raw(object, value);
    gboolean in_digits = object->type == PME_TYPE_I32 && object->twin != NULL;
    g_autoptr(PmeParams) units = object->unit != NULL || in_digits ? pme_settings_read_units(connection)
                                                                   : pme_params_new(connection->dictionary);
    if (!in_digits)
        return pme_params_show(units, object, value);
    g_autoptr(GVariant) scaled =
        pme_value_new_number(pme_value_number(value) / pow(10, pme_connection_decimals(connection, object)));
    return pme_params_show(units, object->twin, scaled);
}

static gboolean read_one(const PmeCtl *ctl, PmeConnection *connection, const char *name, GError **error) {
    const PmeObject *object = pme_any_object(connection->dictionary, name, error);
    g_autoptr(GVariant) value = object != NULL ? pme_any_read(connection, object, error) : NULL;
    if (value == NULL)
        return FALSE;
    g_autofree char *text = show(connection, object, value);
    if (!ctl->json) {
        pme_ctl_print("%s", text);
        return TRUE;
    }
    g_autofree char *index = g_strdup_printf("%04X", object->index);
    JsonObject *line = json_object_new();
    pme_json_set_text(line, "index", index);
    pme_json_set_count(line, "sub", object->sub);
    pme_json_set_text(line, "name", object->name);
    pme_json_set_value(line, "value", object, value);
    pme_json_set_text(line, "text", text);
    pme_ctl_print_json(line);
    return TRUE;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    g_autoptr(PmeConnection) connection = pme_ctl_connect(ctl->operands[0], error);
    PmeExit status = PME_EXIT_DONE;
    for (guint i = 1; connection != NULL && connection->lost == NULL && i < ctl->count; i++) {
        g_autoptr(GError) failure = NULL;
        if (read_one(ctl, connection, ctl->operands[i], &failure))
            continue;
        pme_ctl_say("pmectl: %s", failure->message);
        /* An empty line keeps the later values in their places. */
        if (!ctl->json && ctl->count > 2)
            pme_ctl_print("%s", "");
        status = PME_EXIT_FAILED;
    }
    return status;
}

const PmeCommand pme_command_read = {
    "read", "ADDRESS OBJECT…", N_("Read objects, by address (2943/13) or by name"), 2, PME_MANY, 0, OPTIONS, run};
