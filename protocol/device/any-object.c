#include "protocol/device/any-object.h"

#include "protocol/device/apply.h"
#include "protocol/device/command.h"
#include "protocol/device/settings.h"

#define UNKNOWN_LENGTH 256

static void describe_unknown(const PmeDictionary *dictionary, guint16 index, guint8 sub, PmeObject *stand_in) {
    g_autofree char *address = g_strdup_printf("%04X/%u", index, sub);
    *stand_in = (PmeObject){.index = index,
                            .sub = sub,
                            .name = g_intern_string(address),
                            .title = g_intern_string(address),
                            .english_label = g_intern_string(address),
                            .english_title = g_intern_string(address),
                            .type = PME_TYPE_DOMAIN,
                            .length = UNKNOWN_LENGTH,
                            .class = PME_CLASS_COMMAND,
                            .readable = TRUE,
                            .writable = TRUE,
                            .window = -1,
                            .risk = PME_RISK_ERASE};
    /* Where older firmware has a known object, the address gets that object's type and guards. */
    for (guint i = 0; i < dictionary->objects->len; i++) {
        const PmeObject *moved = dictionary->objects->pdata[i];
        if (moved->fallback_index == 0 || moved->fallback_index != index || moved->sub != sub)
            continue;
        *stand_in = *moved;
        stand_in->index = index;
        stand_in->fallback_index = 0;
        stand_in->class = PME_CLASS_COMMAND;
    }
}

const PmeObject *pme_any_object(const PmeDictionary *dictionary, const char *text, GError **error) {
    /* Like the dictionary's own, these objects live as long as the program: journals point to them. */
    static GMutex lock;
    static GHashTable *stand_ins;
    guint16 index = 0;
    guint8 sub = 0;
    if (!pme_dictionary_resolve(dictionary, text, &index, &sub, error))
        return NULL;
    const PmeObject *object = pme_dictionary_at(dictionary, index, sub);
    if (object != NULL)
        return object;
    g_mutex_lock(&lock);
    if (stand_ins == NULL)
        stand_ins = g_hash_table_new(NULL, NULL);
    PmeObject *stand_in = g_hash_table_lookup(stand_ins, pme_address_key(index, sub));
    if (stand_in == NULL) {
        stand_in = g_new(PmeObject, 1);
        describe_unknown(dictionary, index, sub, stand_in);
        g_hash_table_insert(stand_ins, pme_address_key(index, sub), stand_in);
    }
    g_mutex_unlock(&lock);
    return stand_in;
}

GVariant *pme_any_read(PmeConnection *connection, const PmeObject *object, GError **error) {
    if (object->readable)
        return pme_connection_read(connection, object, error);
    pme_set_error(error, INVALID, _("“%s” can only be written."), object->title);
    return NULL;
}

static PmePlan *plan_checked(PmeConnection *connection, const PmeObject *object, GVariant *value, GError **error) {
    g_autoptr(PmeParams) present = pme_settings_read(connection, error);
    if (present == NULL)
        return NULL;
    g_autoptr(PmeParams) edited = pme_params_copy(present);
    if (object->window >= 0 && !pme_window_exists(present, (guint)object->window))
        pme_params_set_number(edited, 0, "%s.mode", pme_slot_key((guint)object->window));
    pme_params_put(edited, object, value);
    return pme_plan_edits(present, edited, &connection->address, error);
}

gboolean pme_any_write(PmeConnection *connection, const PmeObject *object, const char *text, gboolean raw,
                       guint wait_ms, GPtrArray *notes, GError **error) {
    if (!object->writable)
        return pme_fail(error, INVALID, _("“%s” can only be read."), object->title);
    if (!raw && object->type == PME_TYPE_I32 && object->twin != NULL)
        object = object->twin;
    g_autoptr(GVariant) value = (raw ? pme_value_from_raw : pme_value_parse)(object, text, error);
    if (value == NULL || !pme_value_check(object, value, error)) {
        g_prefix_error(error, "%s: ", object->title);
        return FALSE;
    }
    if (!pme_check_keeps_link(&connection->address, object, error))
        return FALSE;
    if (!pme_object_is_setting(object))
        return pme_command(connection, object, value, wait_ms, error);

    g_autoptr(PmePlan) plan =
        raw ? pme_plan_new(connection->dictionary) : plan_checked(connection, object, value, error);
    if (plan == NULL)
        return FALSE;
    pme_params_put(plan->target, object, value);
    gboolean written = pme_apply(connection, plan, wait_ms, error);
    pme_plan_take_notes(plan, notes);
    return written;
}
