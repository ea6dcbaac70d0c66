/* Adapters that speak SLCAN on a serial port. */
#include "protocol/can/serial.h"
#include "protocol/can/text-frames.h"

typedef struct {
    PmeSerial *port;
    GString *received;
} Slcan;

static void close_adapter(gpointer adapter) {
    Slcan *self = adapter;
    pme_serial_write(self->port, "C\r", 0, NULL);
    pme_serial_close(self->port);
    g_string_free(self->received, TRUE);
    g_free(self);
}

/* Adapters acknowledge with z, with a line end or not at all, so no answer is waited for. */
static gpointer open_adapter(const PmeAddress *address, GError **error) {
    static const guint RATES[] = {10000, 20000, 50000, 100000, 125000, 250000, 500000, 800000, 1000000};
    guint code = 0;
    while (code + 1 < G_N_ELEMENTS(RATES) &&
           RATES[code] != (address->bit_rate != 0 ? address->bit_rate : PME_USUAL_BIT_RATE))
        code++;
    g_autofree char *commands = g_strdup_printf("C\rS%u\rO\r", code);
    PmeSerial *port = pme_serial_open(address->channel, error);
    if (port == NULL)
        return NULL;
    Slcan *self = g_memdup2(&(Slcan){port, g_string_new(NULL)}, sizeof *self);
    if (pme_serial_write(port, commands, PME_CAN_SEND_MS, error))
        return self;
    close_adapter(self);
    return NULL;
}

static gboolean receive(gpointer adapter, guint timeout_ms, PmeCanSink sink, gpointer data, GError **error) {
    Slcan *self = adapter;
    if (!pme_serial_read(self->port, self->received, timeout_ms, error))
        return FALSE;
    pme_slcan_parse(self->received, sink, data);
    return TRUE;
}

static gboolean send_frame(gpointer adapter, const PmeCanFrame *frame, GError **error) {
    g_autoptr(GString) line = g_string_new(NULL);
    pme_slcan_format(line, frame);
    return pme_serial_write(((Slcan *)adapter)->port, line->str, PME_CAN_SEND_MS, error);
}

static void list(GArray *found) {
    g_auto(GStrv) ports = pme_serial_ports();
    for (char **port = ports; *port != NULL; port++)
        pme_adapter_found(found, g_strconcat("slcan://", *port, NULL),
                          g_strdup(_("A serial port, which may be an SLCAN adapter")));
}

const PmeAdapterKind PME_SLCAN = {"slcan", open_adapter, receive, send_frame, close_adapter, list};
