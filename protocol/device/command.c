#include "protocol/device/command.h"

#include "engine/status.h"

#include <math.h>

#define IDLE_POLL_MS 5
#define LOAD_TIME_MS 10000
/* The device may take a moment before it shows that it is loading. */
#define LOAD_ONSET_MS 20

gboolean pme_wait_idle(PmeConnection *connection, guint wait_ms, GError **error) {
    gint64 deadline = g_get_monotonic_time() + (gint64)wait_ms * 1000;
    if (!pme_dictionary_judges(connection->dictionary))
        return pme_connection_check(connection, error);
    /* Idle is seen twice with a poll between, so that the last process is collected under the settings that judged it.
     */
    gboolean was_idle = FALSE;
    for (guint pause = 0;; pause = was_idle ? 0 : IDLE_POLL_MS) {
        pme_connection_pause(connection, pause);
        gboolean loading = (pme_word(pme_connection_number(connection, "device.status")) & PME_DEVICE_LOADING) != 0;
        double status = pme_connection_number(connection, "process.status");
        if (!pme_connection_check(connection, error) ||
            g_cancellable_set_error_if_cancelled(connection->cancellable, error))
            return FALSE;
        if (isnan(status))
            return pme_fail(error, REJECTED,
                            _("The device does not say whether a process is running, so it is not changed."));
        gboolean idle = !loading && !(pme_word(status) & PME_PROCESS_RUNNING);
        if (idle && (was_idle || connection->hooks.between == NULL))
            return TRUE;
        was_idle = idle;
        if (!idle && g_get_monotonic_time() >= deadline)
            return pme_fail(error, RUNNING, "%s",
                            loading ? _("The device is loading a parameter set. Try again in a moment.")
                                    : _("A process is running. Try again when it has ended."));
    }
}

static gboolean finish_loading(PmeConnection *connection, const PmeObject *object, guint number, GError **error) {
    gint64 deadline = g_get_monotonic_time() + (gint64)LOAD_TIME_MS * 1000;
    pme_connection_pause(connection, LOAD_ONSET_MS);
    while (pme_word(pme_connection_number(connection, "device.status")) & PME_DEVICE_LOADING) {
        if (g_get_monotonic_time() > deadline)
            return pme_fail(error, TIMEOUT,
                            _("The device is still loading the set after ten seconds. Check its display."));
        pme_connection_pause(connection, IDLE_POLL_MS);
    }
    double active = pme_connection_active_set(connection);
    if (!pme_connection_check(connection, error))
        return FALSE;
    gboolean from_flash = g_str_equal(object->name, "set.load") && number > 0;
    return !from_flash || isnan(active) || active == number ||
           pme_fail(error, REJECTED, _("Set %u was asked for, but the device reports set %u."), number,
                    pme_word(active));
}

static gboolean send_once(PmeConnection *connection, const PmeObject *object, GVariant *value, guint wait_ms,
                          GError **error) {
    if (!object->anytime && !pme_wait_idle(connection, wait_ms, error))
        return FALSE;
    gboolean was_up = connection->lost == NULL;
    if (!pme_connection_write(connection, object, value, error)) {
        if (was_up && connection->lost != NULL)
            g_prefix_error(error, _("“%s” was sent, but may or may not have been carried out. "), object->title);
        return FALSE;
    }
    gboolean only_looks = object->class == PME_CLASS_STATE && object->risk == PME_RISK_NONE;
    if (!only_looks)
        pme_changes_add(connection->journal, object, NULL, value);
    return object->risk != PME_RISK_LOAD ||
           finish_loading(connection, object, pme_value_word(value) - connection->dictionary->set_base, error);
}

gboolean pme_command(PmeConnection *connection, const PmeObject *object, GVariant *value, guint wait_ms,
                     GError **error) {
    if (!object->writable)
        return pme_fail(error, INVALID, _("“%s” can only be read."), object->title);
    if (g_str_equal(object->name, "set.load") && pme_value_word(value) == connection->dictionary->set_base)
        return pme_fail(
            error, INVALID,
            _("Loading set 0 would restore the factory settings. To do that, ask for the factory reset by name."));
    return send_once(connection, object, value, wait_ms, error);
}

gboolean pme_command_named(PmeConnection *connection, const char *name, double number, guint wait_ms, GError **error) {
    const PmeObject *object = pme_dictionary_find(connection->dictionary, name);
    g_autoptr(GVariant) value = pme_value_new_number(number);
    return pme_value_check(object, value, error) && pme_command(connection, object, value, wait_ms, error);
}

gboolean pme_factory_reset(PmeConnection *connection, guint wait_ms, GError **error) {
    const PmeObject *load = pme_dictionary_find(connection->dictionary, "set.load");
    g_autoptr(GVariant) factory = pme_value_new_number(connection->dictionary->set_base);
    if (!pme_value_check(load, factory, NULL))
        return pme_fail(error, INVALID, _("The %s has no factory reset on the bus."), connection->dictionary->model);
    return send_once(connection, load, factory, wait_ms, error);
}

gboolean pme_check_keeps_link(const PmeAddress *address, const PmeObject *object, GError **error) {
    return g_strcmp0(object->link, address->link) != 0 ||
           pme_fail(error, INVALID, _("“%s” is not changed over the link that depends on it. Use the device's keys."),
                    object->title);
}

const char *pme_risk_describe(PmeRisk risk) {
    switch (risk) {
    case PME_RISK_OUTPUT:
        return _("This can switch an output of the device, and so move the machine.");
    case PME_RISK_ERASE:
        return _("This erases or overwrites data in the device.");
    case PME_RISK_ADDRESS:
        return _("This changes an address: other systems may lose the device.");
    case PME_RISK_MEASURE:
        return _("This changes what the device measures, and so its verdicts.");
    case PME_RISK_START:
        return _("A manual start switches the stop and end conditions off: the process runs until you stop it.");
    case PME_RISK_LOAD:
        return _("This replaces the working set. Changes that are not saved to flash are lost.");
    case PME_RISK_STALL:
        return _("With “No data loss”, the press stands still whenever its files cannot be stored.");
    default:
        return NULL;
    }
}
