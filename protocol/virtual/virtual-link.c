#include "protocol/virtual/virtual-link.h"

#include "protocol/link/can-link.h"
#include "protocol/virtual/node.h"

#define DEVICE "pme-virtual-device"

struct _PmeVirtualLink {
    PmeLink parent;
    PmeVirtual *device;
};

G_DEFINE_FINAL_TYPE(PmeVirtualLink, pme_virtual_link, PME_TYPE_LINK)

static void virtual_open(PmeLink *link, GTask *task) {
    g_task_return_boolean(task, TRUE);
    g_object_unref(task);
}

static void virtual_request(PmeLink *link, const PmeRequest *request, GTask *task) {
    GBytes *reply = pme_virtual_request(PME_VIRTUAL_LINK(link)->device, request, g_get_monotonic_time());
    if (reply != NULL)
        g_task_return_pointer(task, reply, (GDestroyNotify)g_bytes_unref);
    else
        pme_link_return_rejected(task, request);
    g_object_unref(task);
}

static void pme_virtual_link_finalize(GObject *object) {
    g_object_unref(PME_VIRTUAL_LINK(object)->device);
    G_OBJECT_CLASS(pme_virtual_link_parent_class)->finalize(object);
}

static void pme_virtual_link_class_init(PmeVirtualLinkClass *class) {
    G_OBJECT_CLASS(class)->finalize = pme_virtual_link_finalize;
    PME_LINK_CLASS(class)->open = virtual_open;
    PME_LINK_CLASS(class)->request = virtual_request;
}

static void pme_virtual_link_init(PmeVirtualLink *self) {
}

PmeLink *pme_virtual_link_new(PmeVirtual *device) {
    PmeVirtualLink *self = g_object_new(PME_TYPE_VIRTUAL_LINK, NULL);
    self->device = g_object_ref(device);
    return PME_LINK(self);
}

PmeVirtual *pme_link_virtual_device(PmeLink *link) {
    return PME_IS_VIRTUAL_LINK(link) ? PME_VIRTUAL_LINK(link)->device : g_object_get_data(G_OBJECT(link), DEVICE);
}

PmeLink *pme_virtual_can_link_new(PmeVirtual *device, const PmeAddress *address) {
    g_autoptr(PmeBus) bus = pme_bus_new_virtual();
    PmeLink *link = pme_can_link_new(address, bus);
    g_object_set_data_full(G_OBJECT(link), "pme-node", pme_node_new(device, bus, address->node),
                           (GDestroyNotify)pme_node_free);
    g_object_set_data(G_OBJECT(link), DEVICE, device);
    return link;
}
