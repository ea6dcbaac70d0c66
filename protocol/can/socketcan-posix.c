/* Linux's own CAN interfaces. */
#include "protocol/can/adapter.h"

#include <errno.h>
#include <libsocketcan.h>
#include <linux/can.h>
#include <linux/can/error.h>
#include <linux/can/raw.h>
#include <net/if.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#define CAN_HARDWARE "280"
#define RETRY_US 500
/* A second of a T12 at its fastest, as far as the system allows. */
#define RECEIVE_BUFFER (4 << 20)

typedef struct {
    int descriptor;
    const char *name;
} SocketCan;

static char *property(const char *interface, const char *name) {
    g_autofree char *path = g_build_filename("/sys/class/net", interface, name, NULL);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? g_strchomp(text) : g_strdup("");
}

static gboolean is_up(const char *name) {
    g_autofree char *flags = property(name, "flags");
    return (g_ascii_strtoull(flags, NULL, 16) & 1) != 0;
}

/* A virtual interface has no controller, and libsocketcan complains aloud of one. */
static gboolean has_controller(const char *name) {
    g_autofree char *path = g_build_filename("/sys/class/net", name, "device", NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static gboolean prepare_interface(const char *name, guint bit_rate, GError **error) {
    struct can_bittiming timing = {0};
    int state = CAN_STATE_ERROR_ACTIVE;
    if (!has_controller(name))
        return is_up(name) ||
               pme_fail(error, UNREACHABLE, _("The interface is down. Run: sudo ip link set %s up"), name);
    can_get_bittiming(name, &timing);
    can_get_state(name, &state);
    gboolean other_rate = bit_rate != 0 && timing.bitrate != bit_rate;
    if (other_rate || !is_up(name)) {
        guint rate = bit_rate != 0 ? bit_rate : timing.bitrate != 0 ? timing.bitrate : PME_USUAL_BIT_RATE;
        if (can_do_stop(name) != 0 || can_set_bitrate(name, rate) != 0 || can_do_start(name) != 0)
            return pme_fail(error, DENIED,
                            _("The interface must be set up, which needs more rights. Run: sudo ip link set %s down; "
                              "sudo ip link set %s up type can bitrate %u"),
                            name, name, rate);
    } else if (state == CAN_STATE_BUS_OFF && can_do_restart(name) != 0) {
        return pme_fail(error, DENIED,
                        _("The bus is off after too many errors. Check wiring, termination and bit rate, then run: "
                          "sudo ip link set %s type can restart"),
                        name);
    }
    return TRUE;
}

static gpointer open_adapter(const PmeAddress *address, GError **error) {
    const struct can_filter standard_only = {0, CAN_EFF_FLAG};
    const can_err_mask_t errors = CAN_ERR_BUSOFF;
    const int buffer = RECEIVE_BUFFER;
    struct sockaddr_can place = {.can_family = AF_CAN, .can_ifindex = (int)if_nametoindex(address->channel)};
    if (place.can_ifindex == 0)
        pme_set_error(error, UNREACHABLE, _("There is no such interface. Check that the adapter is plugged in."));
    if (place.can_ifindex == 0 || !prepare_interface(address->channel, address->bit_rate, error))
        return NULL;
    int descriptor = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW);
    if (descriptor < 0 || bind(descriptor, (struct sockaddr *)&place, sizeof place) != 0) {
        pme_set_error(error, UNREACHABLE, _("%s. Check that it is a CAN interface."), g_strerror(errno));
        if (descriptor >= 0)
            close(descriptor);
        return NULL;
    }
    setsockopt(descriptor, SOL_CAN_RAW, CAN_RAW_FILTER, &standard_only, sizeof standard_only);
    setsockopt(descriptor, SOL_CAN_RAW, CAN_RAW_ERR_FILTER, &errors, sizeof errors);
    setsockopt(descriptor, SOL_SOCKET, SO_RCVBUF, &buffer, sizeof buffer);
    return g_memdup2(&(SocketCan){descriptor, address->channel}, sizeof(SocketCan));
}

static void close_adapter(gpointer adapter) {
    close(((SocketCan *)adapter)->descriptor);
    g_free(adapter);
}

static gboolean fail_gone(GError **error) {
    return pme_fail(error, UNREACHABLE, _("%s. Check that the adapter is plugged in."), g_strerror(errno));
}

static gboolean receive(gpointer adapter, guint timeout_ms, PmeCanSink sink, gpointer data, GError **error) {
    const SocketCan *self = adapter;
    struct can_frame raw;
    if (poll(&(struct pollfd){self->descriptor, POLLIN, 0}, 1, (int)timeout_ms) <= 0)
        return TRUE;
    if (read(self->descriptor, &raw, sizeof raw) != sizeof raw)
        return errno == EAGAIN || errno == EINTR || fail_gone(error);
    if (raw.can_id & CAN_ERR_FLAG)
        return !(raw.can_id & CAN_ERR_BUSOFF) ||
               pme_fail(error, UNREACHABLE,
                        _("The bus is off after too many errors. Check wiring, termination and bit rate."));
    PmeCanFrame frame = {(guint16)(raw.can_id & CAN_SFF_MASK), MIN(raw.can_dlc, 8), (raw.can_id & CAN_RTR_FLAG) != 0};
    memcpy(frame.data, raw.data, frame.length);
    sink(data, &frame);
    return TRUE;
}

static gboolean send_frame(gpointer adapter, const PmeCanFrame *frame, GError **error) {
    struct can_frame raw = {.can_id = frame->id | (frame->remote ? CAN_RTR_FLAG : 0), .can_dlc = frame->length};
    memcpy(raw.data, frame->data, sizeof raw.data);
    for (gint64 deadline = g_get_monotonic_time() + (gint64)PME_CAN_SEND_MS * 1000;
         write(((SocketCan *)adapter)->descriptor, &raw, sizeof raw) != sizeof raw; g_usleep(RETRY_US)) {
        if (errno != ENOBUFS && errno != EAGAIN && errno != EINTR)
            return fail_gone(error);
        if (g_get_monotonic_time() > deadline)
            return pme_fail(error, TIMEOUT,
                            _("The adapter takes no more frames. Check the bus's wiring, termination and bit rate."));
    }
    return TRUE;
}

static char *describe(const char *name) {
    const char *const states[] = {_("Working"), _("Many errors"), _("Error-passive"),
                                  _("Bus off"), _("Down"),        _("Asleep")};
    struct can_bittiming timing = {0};
    struct can_berr_counter counters = {0};
    int state = CAN_STATE_STOPPED;
    if (!has_controller(name) || !is_up(name))
        return g_strdup(is_up(name) ? _("Up") : _("Down"));
    can_get_state(name, &state);
    can_get_bittiming(name, &timing);
    can_get_berr_counter(name, &counters);
    return g_strdup_printf(_("%s, %u kbit/s. Errors: %u sending, %u receiving"),
                           states[CLAMP(state, 0, CAN_STATE_SLEEPING)], timing.bitrate / 1000, counters.txerr,
                           counters.rxerr);
}

static void list(GArray *found) {
    g_autoptr(GDir) interfaces = g_dir_open("/sys/class/net", 0, NULL);
    for (const char *name; interfaces != NULL && (name = g_dir_read_name(interfaces)) != NULL;) {
        g_autofree char *type = property(name, "type");
        if (g_str_equal(type, CAN_HARDWARE))
            pme_adapter_found(found, g_strconcat("can://", name, NULL), describe(name));
    }
}

const PmeAdapterKind PME_SOCKETCAN = {"can", open_adapter, receive, send_frame, close_adapter, list};
