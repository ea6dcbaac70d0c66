#include "protocol/virtual/node.h"

#include "protocol/can/pdo.h"
#include "protocol/can/sdo.h"

#include <string.h>

#define IDLE_US 50000
#define SHORTEST_SLEEP_US 1000
/* After a longer halt, the PDOs that are overdue are dropped, as a device would drop them. */
#define MOST_OVERDUE_US 1000000

enum {
    STATE_STOPPED = 4,
    STATE_OPERATIONAL = 5,
    STATE_PRE_OPERATIONAL = 127
};

struct PmeNode {
    PmeVirtual *device;
    PmeBus *bus;
    guint number;
    GThread *thread;
    GAsyncQueue *frames; /* the node itself ends the thread */
    PmeSdoServer sdo;
    guint state;
    gboolean toggle;
    gboolean had_fault;
    guint count;
    PmePdo pdo[PME_PDOS];
    double due[PME_PDOS];
    int sent;
};

static void on_frame(gpointer data, const PmeCanFrame *frame) {
    PmeNode *node = data;
    if (frame != NULL && (frame->id == PME_CAN_NMT || frame->id == PME_CAN_SDO_REQUEST + node->number ||
                          (frame->id == PME_CAN_GUARD + node->number && frame->remote)))
        g_async_queue_push(node->frames, g_memdup2(frame, sizeof *frame));
}

static void plan_pdos(PmeNode *node) {
    g_autoptr(PmeParams) settings = pme_virtual_settings(node->device);
    node->count = node->state == STATE_OPERATIONAL ? pme_pdos_read(settings, node->number, node->pdo) : 0;
    for (guint i = 0; i < node->count; i++)
        node->due[i] = (double)g_get_monotonic_time();
}

static GBytes *serve(gpointer data, const PmeRequest *request) {
    PmeNode *node = data;
    GBytes *reply = pme_virtual_request(node->device, request, g_get_monotonic_time());
    if (request->data != NULL)
        plan_pdos(node);
    return reply;
}

static void answer(PmeNode *node, const PmeCanFrame *frame) {
    PmeCanFrame reply = {(guint16)(PME_CAN_SDO_REPLY + node->number), 8};
    if (frame->id == PME_CAN_NMT) {
        if (frame->length == 2 && (frame->data[1] == 0 || frame->data[1] == node->number))
            node->state = frame->data[0] == PME_NMT_START  ? STATE_OPERATIONAL
                          : frame->data[0] == PME_NMT_STOP ? STATE_STOPPED
                                                           : STATE_PRE_OPERATIONAL;
        plan_pdos(node);
    } else if (frame->id == PME_CAN_GUARD + node->number) {
        pme_bus_send(node->bus,
                     &(PmeCanFrame){frame->id, 1, FALSE, {(guint8)(node->state | (node->toggle ? 0x80 : 0))}}, NULL);
        node->toggle = !node->toggle;
    } else if (frame->length == 8 && node->state != STATE_STOPPED &&
               pme_sdo_serve(&node->sdo, frame->data, reply.data)) {
        pme_bus_send(node->bus, &reply, NULL);
    }
}

static void send_pdo(PmeNode *node, const PmePdo *pdo, gint64 time) {
    PmeCanFrame frame = {(guint16)pdo->id, (guint8)pdo->size};
    for (guint i = 0; i < pdo->count; i++) {
        const PmeObject *object = pdo->object[i];
        g_autoptr(GBytes) value =
            pme_virtual_request(node->device, &(PmeRequest){object->index, object->sub, object->length, NULL}, time);
        if (value != NULL)
            memcpy(frame.data + pdo->offset[i], g_bytes_get_data(value, NULL), g_bytes_get_size(value));
    }
    if (pme_bus_send(node->bus, &frame, NULL))
        g_atomic_int_inc(&node->sent);
}

/* Returns how long it is until the next one. */
static guint64 send_due_pdos(PmeNode *node) {
    for (double now = (double)g_get_monotonic_time();;) {
        int next = -1;
        for (guint i = 0; i < node->count; i++)
            next = node->pdo[i].period > 0 && (next < 0 || node->due[i] < node->due[next]) ? (int)i : next;
        if (next < 0 || node->due[next] > now)
            return next < 0 ? IDLE_US : (guint64)CLAMP(node->due[next] - now, SHORTEST_SLEEP_US, IDLE_US);
        send_pdo(node, &node->pdo[next], (gint64)node->due[next]);
        node->due[next] = MAX(node->due[next] + node->pdo[next].period * G_USEC_PER_SEC, now - MOST_OVERDUE_US);
    }
}

static void tell_of_faults(PmeNode *node) {
    static const guint8 OVERLOADED[8] = {0x00, 0xFF, 0x80, 7};
    PmeCanFrame frame = {(guint16)(PME_CAN_EMERGENCY + node->number), 8};
    pme_virtual_advance(node->device, g_get_monotonic_time());
    if (pme_virtual_is_overloaded(node->device) == node->had_fault)
        return;
    node->had_fault = !node->had_fault;
    if (node->had_fault)
        memcpy(frame.data, OVERLOADED, sizeof OVERLOADED);
    pme_bus_send(node->bus, &frame, NULL);
}

static gpointer run(gpointer data) {
    PmeNode *node = data;
    pme_bus_send(node->bus, &(PmeCanFrame){(guint16)(PME_CAN_GUARD + node->number), 1}, NULL);
    for (gpointer frame; (frame = g_async_queue_timeout_pop(node->frames, send_due_pdos(node))) != node;
         g_free(frame)) {
        send_due_pdos(node);
        if (frame != NULL)
            answer(node, frame);
        tell_of_faults(node);
    }
    return NULL;
}

PmeNode *pme_node_new(PmeVirtual *device, PmeBus *bus, guint number) {
    PmeNode *node = g_new(PmeNode, 1);
    *node = (PmeNode){.device = g_object_ref(device),
                      .bus = pme_bus_ref(bus),
                      .number = number,
                      .frames = g_async_queue_new_full(g_free),
                      .sdo = {serve, node},
                      .state = STATE_PRE_OPERATIONAL};
    pme_virtual_set_node(device, number);
    pme_bus_listen(bus, on_frame, node);
    node->thread = g_thread_new("node", run, node);
    return node;
}

void pme_node_free(PmeNode *node) {
    pme_bus_leave(node->bus, node);
    g_async_queue_push(node->frames, node);
    g_thread_join(node->thread);
    g_async_queue_unref(node->frames);
    pme_sdo_server_clear(&node->sdo);
    pme_bus_unref(node->bus);
    g_object_unref(node->device);
    g_free(node);
}

guint pme_node_pdos_sent(PmeNode *node) {
    return (guint)g_atomic_int_get(&node->sent);
}
