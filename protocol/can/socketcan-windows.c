/* Windows has no SocketCAN. An address from a Linux computer gets an answer that says so. */
#include "protocol/can/adapter.h"

static gpointer refuse(const PmeAddress *address, GError **error) {
    pme_set_error(error, UNREACHABLE,
                  _("Only Linux has SocketCAN. Use pcan://usb1?node=3, slcan://COM3?node=3 or socketcand."));
    return NULL;
}

const PmeAdapterKind PME_SOCKETCAN = {.scheme = "can", .open = refuse};
