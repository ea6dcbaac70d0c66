#pragma once

#include "protocol/link/address.h"
#include "protocol/link/link.h"

#define PME_TYPE_TCP_LINK (pme_tcp_link_get_type())
G_DECLARE_FINAL_TYPE(PmeTcpLink, pme_tcp_link, PME, TCP_LINK, PmeLink)

PmeLink *pme_tcp_link_new(const PmeAddress *address);

/* Small telegrams go out at once, and a peer that vanished is noticed. */
void pme_tcp_socket_prepare(GSocket *socket);
