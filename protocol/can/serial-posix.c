#include "protocol/can/serial.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

struct PmeSerial {
    int descriptor;
};

PmeSerial *pme_serial_open(const char *name, GError **error) {
    int descriptor = open(name, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    struct termios line;
    if (descriptor < 0) {
        pme_set_error(error, UNREACHABLE,
                      errno == EACCES ? _("%s. Join the group dialout, and log in again.")
                                      : _("%s. Check that the adapter is plugged in."),
                      g_strerror(errno));
        return NULL;
    }
    if (tcgetattr(descriptor, &line) != 0 || flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        pme_set_error(error, BUSY, "%s",
                      errno == EWOULDBLOCK ? _("Another program is using the adapter. Close that one.")
                                           : _("That is no serial port."));
        close(descriptor);
        return NULL;
    }
    line = (struct termios){.c_cflag = CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1};
    cfsetispeed(&line, B115200);
    cfsetospeed(&line, B115200);
    tcsetattr(descriptor, TCSANOW, &line);
    return g_memdup2(&(PmeSerial){descriptor}, sizeof(PmeSerial));
}

void pme_serial_close(PmeSerial *port) {
    close(port->descriptor);
    g_free(port);
}

static gboolean fail_unplugged(GError **error) {
    return pme_fail(error, UNREACHABLE, _("The adapter is gone. Check that it is plugged in."));
}

gboolean pme_serial_read(PmeSerial *port, GString *received, guint timeout_ms, GError **error) {
    char buffer[4096];
    if (poll(&(struct pollfd){port->descriptor, POLLIN, 0}, 1, (int)timeout_ms) <= 0)
        return TRUE;
    gssize size = read(port->descriptor, buffer, sizeof buffer);
    if (size > 0)
        g_string_append_len(received, buffer, size);
    return size > 0 || (size < 0 && (errno == EAGAIN || errno == EINTR)) || fail_unplugged(error);
}

gboolean pme_serial_write(PmeSerial *port, const char *text, guint timeout_ms, GError **error) {
    for (gsize left = strlen(text); left > 0;) {
        gssize size = write(port->descriptor, text, left);
        if (size < 0 && errno != EAGAIN && errno != EINTR)
            return fail_unplugged(error);
        if (size < 0 && poll(&(struct pollfd){port->descriptor, POLLOUT, 0}, 1, (int)timeout_ms) == 0)
            return pme_fail(error, TIMEOUT,
                            _("The adapter takes no more frames. Check the bus's wiring, termination and bit rate."));
        text += MAX(size, 0);
        left -= (gsize)MAX(size, 0);
    }
    return TRUE;
}

GStrv pme_serial_ports(void) {
    g_autoptr(GStrvBuilder) ports = g_strv_builder_new();
    g_autoptr(GDir) devices = g_dir_open("/dev", 0, NULL);
    for (const char *name; devices != NULL && (name = g_dir_read_name(devices)) != NULL;) {
        g_autofree char *path = g_build_filename("/dev", name, NULL);
        if (g_str_has_prefix(name, "ttyACM") || g_str_has_prefix(name, "ttyUSB"))
            g_strv_builder_add(ports, path);
    }
    return g_strv_builder_end(ports);
}
