#include "protocol/can/serial.h"

#include <windows.h>

#define DRIVER_BUFFER (1 << 16)

/* Overlapped, because Windows would otherwise hold a write until the other thread's read has ended. */
struct PmeSerial {
    HANDLE handle;
    HANDLE read_done;
    HANDLE write_done;
    guint read_timeout_ms;
};

/* A read returns what is there at once, or else waits this long for a first byte. */
static gboolean set_read_timeout(PmeSerial *port, guint timeout_ms) {
    port->read_timeout_ms = timeout_ms;
    return SetCommTimeouts(port->handle, &(COMMTIMEOUTS){MAXDWORD, timeout_ms > 0 ? MAXDWORD : 0, timeout_ms});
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
    HANDLE handle = CreateFileW(wide, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, FILE_FLAG_OVERLAPPED, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        if (GetLastError() == ERROR_ACCESS_DENIED || GetLastError() == ERROR_SHARING_VIOLATION)
            pme_set_error(error, BUSY, _("Another program is using the adapter. Close that one."));
        else
            pme_set_error(error, UNREACHABLE, _("There is no such interface. Check that the adapter is plugged in."));
        return NULL;
    }
    PmeSerial *port =
        g_memdup2(&(PmeSerial){handle, CreateEventW(NULL, TRUE, FALSE, NULL), CreateEventW(NULL, TRUE, FALSE, NULL)},
                  sizeof *port);
    if (set_line(handle) && set_read_timeout(port, 0))
        return port;
    pme_serial_close(port);
    pme_set_error(error, BUSY, _("That is no serial port."));
    return NULL;
}

void pme_serial_close(PmeSerial *port) {
    CloseHandle(port->handle);
    CloseHandle(port->read_done);
    CloseHandle(port->write_done);
    g_free(port);
}

static gboolean fail_unplugged(GError **error) {
    return pme_fail(error, UNREACHABLE, _("The adapter is gone. Check that it is plugged in."));
}

gboolean pme_serial_read(PmeSerial *port, GString *received, guint timeout_ms, GError **error) {
    char buffer[4096];
    DWORD size = 0;
    OVERLAPPED reading = {.hEvent = port->read_done};
    if ((timeout_ms != port->read_timeout_ms && !set_read_timeout(port, timeout_ms)) ||
        (!ReadFile(port->handle, buffer, sizeof buffer, NULL, &reading) && GetLastError() != ERROR_IO_PENDING) ||
        !GetOverlappedResult(port->handle, &reading, &size, TRUE))
        return fail_unplugged(error);
    g_string_append_len(received, buffer, size);
    return TRUE;
}

gboolean pme_serial_write(PmeSerial *port, const char *text, guint timeout_ms, GError **error) {
    /* Even a write with room in the driver takes a moment to end. */
    const guint least_ms = 50;
    DWORD size = 0;
    OVERLAPPED writing = {.hEvent = port->write_done};
    if (!WriteFile(port->handle, text, (DWORD)strlen(text), NULL, &writing) && GetLastError() != ERROR_IO_PENDING)
        return fail_unplugged(error);
    gboolean late = WaitForSingleObject(port->write_done, MAX(timeout_ms, least_ms)) == WAIT_TIMEOUT;
    if (late)
        CancelIoEx(port->handle, &writing);
    if (GetOverlappedResult(port->handle, &writing, &size, TRUE) && size == strlen(text))
        return TRUE;
    return late ? pme_fail(error, TIMEOUT,
                           _("The adapter takes no more frames. Check the bus's wiring, termination and bit rate."))
                : fail_unplugged(error);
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
