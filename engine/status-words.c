#include "engine/status-words.h"

#include "engine/status.h"

const char *const *pme_status_names(void) {
    static const char *const NAMES[] = {"process.status",
                                        "process.end_reason",
                                        "process.alarm",
                                        "device.status",
                                        "process.errors",
                                        "x.status",
                                        "y.status",
                                        "x.teds_status",
                                        "y.teds_status",
                                        "card.state",
                                        "card.error",
                                        "profibus.state",
                                        "value.status",
                                        "value.summary_status",
                                        "torque.status",
                                        "speed.status",
                                        NULL};
    return NAMES;
}

GArray *pme_status_states(const PmeParams *words) {
    GArray *states = g_array_new(FALSE, FALSE, sizeof(PmeState));
    for (const char *const *name = pme_status_names(); *name != NULL; name++) {
        const PmeObject *object = pme_dictionary_find(pme_params_dictionary(words), *name);
        GVariant *value = pme_params_peek(words, object);
        GArray *items = value == NULL ? NULL : object->bits != NULL ? object->bits : object->codes;
        for (guint i = 0; items != NULL && i < items->len; i++) {
            const PmeItem *item = &g_array_index(items, PmeItem, i);
            PmeState state = {object, item,
                              object->bits != NULL ? (pme_value_word(value) >> item->value & 1) != 0
                                                   : pme_value_word(value) == item->value};
            if (object->bits != NULL || state.on)
                g_array_append_val(states, state);
        }
    }
    return states;
}

PmeLed pme_process_led(const PmeParams *words) {
    guint status = pme_params_word(words, "process.status");
    if (status & PME_PROCESS_RUNNING)
        return (PmeLed){PME_LED_YELLOW, TRUE, _("A process is running")};
    if (!pme_status_is_finished(status))
        return (PmeLed){PME_LED_OFF, FALSE, _("No result yet")};
    if (pme_params_word(words, "process.alarm") != 0)
        return (PmeLed){PME_LED_RED, TRUE, _("The last process ended in an alarm")};
    return pme_status_verdict(status) == PME_VERDICT_OK ? (PmeLed){PME_LED_GREEN, FALSE, _("The last part was OK")}
                                                        : (PmeLed){PME_LED_RED, FALSE, _("The last part was NOK")};
}

PmeLed pme_device_led(const PmeParams *words) {
    const guint signal_errors = PME_CHANNEL_TRANSDUCER_ERROR | PME_CHANNEL_OVERFLOW | PME_CHANNEL_GROSS_OVERFLOW;
    if ((pme_params_word(words, "x.status") | pme_params_word(words, "y.status")) & signal_errors)
        return (PmeLed){PME_LED_RED, TRUE, _("A transducer error or an overflow")};
    g_autoptr(GArray) states = pme_status_states(words);
    for (guint i = 0; i < states->len; i++) {
        const PmeState *state = &g_array_index(states, PmeState, i);
        if (state->on && state->item->fault)
            return (PmeLed){PME_LED_RED, FALSE, state->item->label};
    }
    if (!pme_dictionary_has(pme_params_dictionary(words), "profibus"))
        return (PmeLed){PME_LED_GREEN, FALSE, _("No error. On the device it is yellow until CAN is started")};
    gboolean exchanging = pme_params_word(words, "profibus.state") == 2;
    return exchanging ? (PmeLed){PME_LED_GREEN, FALSE, _("Exchanging data on PROFIBUS")}
                      : (PmeLed){PME_LED_YELLOW, FALSE, _("Waiting for the PROFIBUS master")};
}
