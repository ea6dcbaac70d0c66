#include "protocol/device/bus-scan.h"

#include "protocol/can/bus.h"
#include "protocol/can/sdo.h"

#include <string.h>

/* Leaves a slow bus room for everyone else. */
#define PAUSE_US 2000

static void note_answer(gpointer answered, const PmeCanFrame *frame) {
    if (frame != NULL && frame->length == 8 && frame->id > PME_CAN_SDO_REPLY &&
        frame->id <= PME_CAN_SDO_REPLY + PME_CAN_NODES)
        ((gboolean *)answered)[frame->id - PME_CAN_SDO_REPLY] = TRUE;
}

/* Any answer will do, an abort too. */
static gboolean ask_all(PmeBus *bus, guint timeout_ms, gboolean answered[PME_CAN_NODES + 1], GCancellable *cancellable,
                        GError **error) {
    const PmeObject *model = pme_dictionary_find(pme_dictionary_get(pme_dictionary_models()[0], NULL), "device.model");
    gboolean asked[PME_CAN_NODES + 1] = {FALSE};
    gboolean good = TRUE;
    g_auto(PmeSdo) sdo;
    pme_sdo_begin(&sdo, &(PmeRequest){model->index, model->sub, model->length, NULL});
    pme_bus_listen(bus, note_answer, answered);
    for (guint node = 1; good && node <= PME_CAN_NODES; node++) {
        PmeCanFrame frame = {(guint16)(PME_CAN_SDO_REQUEST + node), 8};
        memcpy(frame.data, sdo.next, sizeof frame.data);
        asked[node] = pme_bus_claim(bus, node);
        good = !g_cancellable_set_error_if_cancelled(cancellable, error) &&
               (!asked[node] || pme_bus_send(bus, &frame, error));
        g_usleep(PAUSE_US);
    }
    g_usleep(good ? (gulong)timeout_ms * 1000 : 0);
    pme_bus_leave(bus, answered);
    for (guint node = 1; node <= PME_CAN_NODES; node++) {
        answered[node] = answered[node] && asked[node];
        if (asked[node])
            pme_bus_release(bus, node);
    }
    return good;
}

GArray *pme_bus_scan(const PmeAddress *address, GCancellable *cancellable, GError **error) {
    g_autoptr(PmeBus) bus = pme_bus_open(address, error);
    gboolean answered[PME_CAN_NODES + 1] = {FALSE};
    if (bus == NULL || !ask_all(bus, address->timeout_ms, answered, cancellable, error))
        return NULL;
    GArray *found = g_array_new(FALSE, FALSE, sizeof(PmeIdentity));
    for (guint node = 1; node <= PME_CAN_NODES; node++) {
        g_autofree char *text = g_strdup_printf(address->bit_rate != 0 ? "%s?node=%u&bitrate=%u" : "%s?node=%u",
                                                address->bus, node, address->bit_rate);
        PmeAddress place;
        if (!answered[node] || !pme_address_parse(&place, text, NULL))
            continue;
        place.timeout_ms = address->timeout_ms;
        g_autoptr(PmeLink) link = pme_link_new(&place);
        g_autoptr(PmeConnection) connection = pme_connection_open(link, &place, cancellable, NULL);
        PmeIdentity identity = connection != NULL ? connection->identity : pme_identity_new(&place, "", NULL, NULL);
        identity.address = place.text;
        g_array_append_val(found, identity);
    }
    return found;
}
