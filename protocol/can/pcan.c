/* PEAK's adapters, through the PCAN-Basic library, which is loaded when it is first needed. */
#include "protocol/can/adapter.h"

#include <gmodule.h>
#include <string.h>

#define USB_CHANNELS 8
#define FIRST_USB 0x51
#define FIRST_PCI 0x41
#define CHANNEL_CONDITION 0x0D
#define IDLE_US 500

enum {
    TYPE_REMOTE = 1
};
enum {
    STATUS_TRANSMIT_FULL = 0x01 | 0x80,
    STATUS_BUS_OFF = 0x10,
    STATUS_EMPTY = 0x20,
    STATUS_NO_DRIVER = 0x200,
    STATUS_IN_USE = 0x400,
    STATUS_WARNINGS = 0x02 | 0x04 | 0x08 | 0x40 | 0x40000
};

typedef struct {
    guint32 id;
    guint8 type;
    guint8 length;
    guint8 data[8];
} Message;

/* On 64-bit systems, which are all that we build for, stdcall is the one calling convention. */
static struct {
    guint32 (*initialize)(guint16 channel, guint16 rate, guint8 type, guint32 port, guint16 interrupt);
    guint32 (*uninitialize)(guint16 channel);
    guint32 (*read)(guint16 channel, Message *message, void *stamp);
    guint32 (*write)(guint16 channel, Message *message);
    guint32 (*get_value)(guint16 channel, guint8 parameter, void *value, guint32 size);
} api;

static gboolean load_library(void) {
    static GMutex lock;
    static gboolean loaded;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    GModule *module = loaded ? NULL : g_module_open(PME_PCAN_LIBRARY, G_MODULE_BIND_LOCAL);
    if (module != NULL)
        loaded = g_module_symbol(module, "CAN_Initialize", (gpointer *)&api.initialize) &&
                 g_module_symbol(module, "CAN_Uninitialize", (gpointer *)&api.uninitialize) &&
                 g_module_symbol(module, "CAN_Read", (gpointer *)&api.read) &&
                 g_module_symbol(module, "CAN_Write", (gpointer *)&api.write) &&
                 g_module_symbol(module, "CAN_GetValue", (gpointer *)&api.get_value);
    return loaded;
}

static gboolean fail_with(guint32 status, GError **error) {
    if (status == STATUS_IN_USE)
        return pme_fail(error, BUSY, _("Another program is using the adapter. Close that one."));
    if (status == STATUS_NO_DRIVER)
        return pme_fail(error, UNREACHABLE, _("PEAK's device driver is not installed. Install it."));
    if (status & STATUS_BUS_OFF)
        return pme_fail(error, UNREACHABLE,
                        _("The bus is off after too many errors. Check wiring, termination and bit rate."));
    return pme_fail(error, UNREACHABLE, _("PCAN-Basic reports status 0x%X. Check that the adapter is plugged in."),
                    status);
}

static gpointer open_adapter(const PmeAddress *address, GError **error) {
    static const guint RATES[][2] = {{10000, 0x672F},  {20000, 0x532F},  {50000, 0x472F},  {100000, 0x432F},
                                     {125000, 0x031C}, {250000, 0x011C}, {500000, 0x001C}, {1000000, 0x0014}};
    guint channel =
        (g_str_has_prefix(address->channel, "usb") ? FIRST_USB : FIRST_PCI) + (guint)(address->channel[3] - '1');
    gsize rate = 0;
    while (rate + 1 < G_N_ELEMENTS(RATES) &&
           RATES[rate][0] != (address->bit_rate != 0 ? address->bit_rate : PME_USUAL_BIT_RATE))
        rate++;
    if (!load_library()) {
        pme_set_error(error, UNREACHABLE, _("%s is missing. Install PEAK's device driver together with PCAN-Basic."),
                      PME_PCAN_LIBRARY);
        return NULL;
    }
    guint32 status = api.initialize((guint16)channel, (guint16)RATES[rate][1], 0, 0, 0);
    return status == 0 || fail_with(status, error) ? GUINT_TO_POINTER(channel) : NULL;
}

static guint16 channel_of(gpointer adapter) {
    return (guint16)GPOINTER_TO_UINT(adapter);
}

static void close_adapter(gpointer adapter) {
    api.uninitialize(channel_of(adapter));
}

static gboolean receive(gpointer adapter, guint timeout_ms, PmeCanSink sink, gpointer data, GError **error) {
    Message message = {0};
    guint32 stamp[2];
    guint32 status = api.read(channel_of(adapter), &message, stamp);
    if ((status & ~(guint32)(STATUS_EMPTY | STATUS_WARNINGS)) != 0)
        return fail_with(status, error);
    if (status != 0)
        g_usleep(IDLE_US);
    PmeCanFrame frame = {(guint16)message.id, message.length, message.type == TYPE_REMOTE};
    memcpy(frame.data, message.data, sizeof frame.data);
    if (status == 0 && message.type <= TYPE_REMOTE && message.id <= 0x7FF && message.length <= 8)
        sink(data, &frame);
    return TRUE;
}

static gboolean send_frame(gpointer adapter, const PmeCanFrame *frame, GError **error) {
    Message message = {frame->id, frame->remote ? TYPE_REMOTE : 0, frame->length};
    guint32 status = 0;
    memcpy(message.data, frame->data, sizeof message.data);
    for (gint64 deadline = g_get_monotonic_time() + (gint64)PME_CAN_SEND_MS * 1000;
         ((status = api.write(channel_of(adapter), &message)) & STATUS_TRANSMIT_FULL) &&
         g_get_monotonic_time() < deadline;)
        g_usleep(IDLE_US);
    return (status & ~(guint32)STATUS_WARNINGS) == 0 || fail_with(status, error);
}

static void list(GArray *found) {
    for (guint i = 0; i < USB_CHANNELS && load_library(); i++) {
        guint32 condition = 0;
        if (api.get_value((guint16)(FIRST_USB + i), CHANNEL_CONDITION, &condition, sizeof condition) == 0 &&
            condition != 0)
            pme_adapter_found(found, g_strdup_printf("pcan://usb%u", i + 1),
                              g_strdup(condition & 1 ? _("Free") : C_("an adapter", "In use")));
    }
}

const PmeAdapterKind PME_PCAN = {"pcan", open_adapter, receive, send_frame, close_adapter, list};
