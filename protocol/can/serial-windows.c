#include "protocol/can/serial.h"

#include <windows.h>

#define DRIVER_BUFFER (1 << 16)
#define SHORTEST_WRITE_MS 50

struct PmeSerial {
    HANDLE handle;
    guint write_timeout_ms;
};

/* Reads never wait: Windows would hold the other thread's write for as long. A write's 0 would mean for ever. */
static gboolean set_timeouts(PmeSerial *port, guint write_timeout_ms) {
    port->write_timeout_ms = write_timeout_ms;
    return SetCommTimeouts(port->handle,
                           &(COMMTIMEOUTS){.ReadIntervalTimeout = MAXDWORD,
                                           .WriteTotalTimeoutConstant = MAX(write_timeout_ms, SHORTEST_WRITE_MS)});
}

static gboolean set_line(HANDLE handle) {
    DCB line = {.DCBlength = sizeof line};
    if (!GetCommState(handle, &line))
        return FALSE;
    line.BaudRate = CBR_115200;
    line.ByteSize = 8;
    line.Parity = NOPARITY;
    line.StopBits = ONESTOPBIT;
    line.fBinary = TRUE;
    line.fParity = line.fOutxCtsFlow = line.fOutxDsrFlow = line.fDsrSensitivity = FALSE;
    line.fOutX = line.fInX = line.fErrorChar = line.fNull = line.fAbortOnError = FALSE;
    line.fDtrControl = DTR_CONTROL_ENABLE;
    line.fRtsControl = RTS_CONTROL_ENABLE;
    /* A USB adapter has no real line, and may refuse what it does not need. */
    SetCommState(handle, &line);
    SetupComm(handle, DRIVER_BUFFER, DRIVER_BUFFER);
    return TRUE;
}

PmeSerial *pme_serial_open(const char *name, GError **error) {
    /* This form also reaches the ports beyond COM9. */
    g_autofree char *path = g_strconcat("\\\\.\\", name + (*name == '/'), NULL);
    g_autofree wchar_t *wide = g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
    if (!g_regex_match_simple("^/?COM[0-9]+$", name, G_REGEX_CASELESS, 0)) {
        pme_set_error(error, INVALID, _("On Windows, a serial adapter's address is like slcan://COM3?node=3."));
        return NULL;
    }
    HANDLE handle = CreateFileW(wide, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        if (GetLastError() == ERROR_ACCESS_DENIED || GetLastError() == ERROR_SHARING_VIOLATION)
            pme_set_error(error, BUSY, _("Another program is using the adapter. Close that one."));
        else
            pme_set_error(error, UNREACHABLE, _("There is no such interface. Check that the adapter is plugged in."));
        return NULL;
    }
    PmeSerial *port = g_memdup2(&(PmeSerial){handle}, sizeof *port);
    if (set_line(handle) && set_timeouts(port, 0))
        return port;
    pme_serial_close(port);
    pme_set_error(error, BUSY, _("That is no serial port."));
    return NULL;
}

void pme_serial_close(PmeSerial *port) {
    CloseHandle(port->handle);
    g_free(port);
}

static gboolean fail_unplugged(GError **error) {
    return pme_fail(error, UNREACHABLE, _("The adapter is gone. Check that it is plugged in."));
}

gboolean pme_serial_read(PmeSerial *port, GString *received, guint timeout_ms, GError **error) {
    char buffer[4096];
    DWORD size = 0;
    DWORD line_errors = 0;
    COMSTAT state = {0};
    for (gint64 deadline = g_get_monotonic_time() + (gint64)timeout_ms * 1000;; Sleep(1)) {
        if (!ClearCommError(port->handle, &line_errors, &state))
            return fail_unplugged(error);
        if (state.cbInQue > 0)
            break;
        if (g_get_monotonic_time() >= deadline)
            return TRUE;
    }
    if (!ReadFile(port->handle, buffer, MIN(state.cbInQue, (DWORD)sizeof buffer), &size, NULL))
        return fail_unplugged(error);
    g_string_append_len(received, buffer, size);
    return TRUE;
}

gboolean pme_serial_write(PmeSerial *port, const char *text, guint timeout_ms, GError **error) {
    DWORD size = 0;
    if ((timeout_ms != port->write_timeout_ms && !set_timeouts(port, timeout_ms)) ||
        (!WriteFile(port->handle, text, (DWORD)strlen(text), &size, NULL) && GetLastError() != ERROR_SEM_TIMEOUT))
        return fail_unplugged(error);
    return size == strlen(text) ||
           pme_fail(error, TIMEOUT,
                    _("The adapter takes no more frames. Check the bus's wiring, termination and bit rate."));
}

GStrv pme_serial_ports(void) {
    g_autoptr(GStrvBuilder) ports = g_strv_builder_new();
    HKEY key = NULL;
    if (RegOpenKeyExW(HKEY_LOCAL_MACHINE, L"HARDWARE\\DEVICEMAP\\SERIALCOMM", 0, KEY_READ, &key) != ERROR_SUCCESS)
        return g_strv_builder_end(ports);
    for (DWORD i = 0;; i++) {
        wchar_t driver[256];
        wchar_t port[64] = {0};
        DWORD driver_length = G_N_ELEMENTS(driver);
        DWORD port_size = sizeof port - sizeof *port;
        if (RegEnumValueW(key, i, driver, &driver_length, NULL, NULL, (BYTE *)port, &port_size) != ERROR_SUCCESS)
            break;
        g_autofree char *name = g_utf16_to_utf8(port, -1, NULL, NULL, NULL);
        if (name != NULL)
            g_strv_builder_add(ports, name);
    }
    RegCloseKey(key);
    return g_strv_builder_end(ports);
}
