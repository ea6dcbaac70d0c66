/* A serial port. Each system has a file of its own. */
#pragma once

#include "engine/error.h"

typedef struct PmeSerial PmeSerial;

PmeSerial *pme_serial_open(const char *name, GError **error);
void pme_serial_close(PmeSerial *port);
/* Appends what arrives within the time, which may be nothing. */
gboolean pme_serial_read(PmeSerial *port, GString *received, guint timeout_ms, GError **error);
gboolean pme_serial_write(PmeSerial *port, const char *text, guint timeout_ms, GError **error);
/* The ports that a USB adapter may be on. */
GStrv pme_serial_ports(void);
