#include "protocol/device/settings.h"

#include <math.h>

gboolean pme_settings_read_object(PmeConnection *connection, PmeParams *params, const PmeObject *object,
                                  GError **error) {
    g_autoptr(GVariant) value = pme_connection_read(connection, object, NULL);
    /* No file could hold such a value, and no restore should write it. */
    gboolean usable = object->type != PME_TYPE_F32 || isfinite(pme_value_number(value));
    pme_params_put(params, object, usable ? value : NULL);
    return pme_connection_check(connection, error) &&
           !g_cancellable_set_error_if_cancelled(connection->cancellable, error);
}

gboolean pme_settings_read_window(PmeConnection *connection, PmeParams *params, guint slot, GError **error) {
    const PmeObject *mode = pme_dictionary_member(connection->dictionary, pme_slot_key(slot), "mode");
    if (!pme_settings_read_object(connection, params, mode, error))
        return FALSE;
    GPtrArray *objects = connection->dictionary->objects;
    for (guint i = 0; i < objects->len && pme_window_exists(params, slot); i++) {
        const PmeObject *object = objects->pdata[i];
        if (object->window == (int)slot && object != mode && pme_object_is_stored(object) &&
            !pme_settings_read_object(connection, params, object, error))
            return FALSE;
    }
    return TRUE;
}

PmeParams *pme_settings_read(PmeConnection *connection, GError **error) {
    g_autoptr(PmeParams) params = pme_params_new(connection->dictionary);
    GPtrArray *objects = connection->dictionary->objects;
    for (guint slot = 0; slot < PME_SLOTS && pme_dictionary_judges(connection->dictionary); slot++)
        if (!pme_settings_read_window(connection, params, slot, error))
            return NULL;
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        if (object->window < 0 && pme_object_is_stored(object) &&
            !pme_settings_read_object(connection, params, object, error))
            return NULL;
    }
    return g_steal_pointer(&params);
}

PmeParams *pme_settings_read_named(PmeConnection *connection, const char *const *names, GError **error) {
    g_autoptr(PmeParams) params = pme_params_new(connection->dictionary);
    for (; *names != NULL; names++) {
        const PmeObject *object = pme_dictionary_find(connection->dictionary, *names);
        if (object != NULL && !pme_settings_read_object(connection, params, object, error))
            return NULL;
    }
    return g_steal_pointer(&params);
}

PmeParams *pme_settings_read_units(PmeConnection *connection) {
    PmeParams *units = pme_settings_read_named(
        connection,
        (const char *const[]){"x.unit", "y.unit", "x.transducer", "y.transducer", "value.unit", "torque.unit",
                              "torque.decimals", "speed.unit", "speed.decimals", "angle.unit", "power.unit", NULL},
        NULL);
    return units != NULL ? units : pme_params_new(connection->dictionary);
}
