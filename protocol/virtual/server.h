/* Serves a virtual device on TCP, to one client at a time, from the caller's main context. */
#pragma once

#include "protocol/virtual/device.h"

typedef struct PmeServer PmeServer;

/* Port 0 takes any free one. */
PmeServer *pme_server_new(PmeVirtual *device, const char *host, guint16 port, GError **error);
void pme_server_free(PmeServer *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeServer, pme_server_free)

guint16 pme_server_port(const PmeServer *server);
/* As a pulled cable would. */
void pme_server_drop_client(PmeServer *server);
