#include "protocol/link/can-link.h"

#include "protocol/can/sdo.h"

#include <string.h>

#define MOST_WAITING 64
#define LOOK_UP_EVERY_US 50000

struct _PmeCanLink {
    PmeLink parent;
    PmeAddress address;
    PmeBus *own_bus;
    PmeBus *bus;
    GAsyncQueue *frames; /* one with the identifier 0 only wakes the link */
    GAsyncQueue *emergencies;
    gint64 guard_due;
    int guard_toggle;
};

G_DEFINE_FINAL_TYPE(PmeCanLink, pme_can_link, PME_TYPE_LINK)

static void on_frame(gpointer data, const PmeCanFrame *frame) {
    PmeCanLink *self = data;
    guint kind = frame != NULL ? frame->id - self->address.node : 0;
    if (kind == PME_CAN_EMERGENCY && frame->length == 8 && !frame->remote &&
        g_async_queue_length(self->emergencies) < MOST_WAITING)
        g_async_queue_push(self->emergencies, pme_emergency_describe(frame));
    else if ((frame == NULL || kind == PME_CAN_SDO_REPLY || kind == PME_CAN_GUARD) &&
             g_async_queue_length(self->frames) < MOST_WAITING)
        g_async_queue_push(self->frames, frame != NULL ? g_memdup2(frame, sizeof *frame) : g_new0(PmeCanFrame, 1));
}

static void close_link(PmeLink *link) {
    PmeCanLink *self = PME_CAN_LINK(link);
    if (self->bus == NULL)
        return;
    pme_bus_leave(self->bus, self);
    pme_bus_release(self->bus, self->address.node);
    g_clear_pointer(&self->bus, pme_bus_unref);
}

static gboolean join_bus(PmeCanLink *self, GError **error) {
    if (self->address.node == 0)
        return pme_fail(error, INVALID, _("%s is a bus. Name the device on it, as in %s?node=3, or scan it."),
                        self->address.bus, self->address.bus);
    g_autoptr(PmeBus) bus = self->own_bus != NULL ? pme_bus_ref(self->own_bus) : pme_bus_open(&self->address, error);
    if (bus == NULL)
        return FALSE;
    if (!pme_bus_claim(bus, self->address.node))
        return pme_fail(error, BUSY, _("%s is open already."), self->address.place);
    self->bus = g_steal_pointer(&bus);
    self->guard_toggle = -1;
    pme_bus_listen(self->bus, on_frame, self);
    return TRUE;
}

static void open_on_thread(GTask *task, gpointer self, gpointer unused, GCancellable *cancellable) {
    GError *error = NULL;
    close_link(self);
    if (join_bus(self, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static gboolean await_frame(PmeCanLink *self, guint kind, gint64 deadline, PmeCanFrame *frame,
                            GCancellable *cancellable, GError **error) {
    for (gint64 left; (left = deadline - g_get_monotonic_time()) > 0;) {
        g_autofree PmeCanFrame *taken = g_async_queue_timeout_pop(self->frames, (guint64)MIN(left, LOOK_UP_EVERY_US));
        if (!pme_bus_check(self->bus, error) || g_cancellable_set_error_if_cancelled(cancellable, error))
            return FALSE;
        if (taken != NULL && taken->id == kind + self->address.node && !taken->remote) {
            *frame = *taken;
            return TRUE;
        }
    }
    return pme_fail(error, TIMEOUT,
                    _("%s does not answer. Check the node number, the bit rate, the wiring and the termination."),
                    self->address.place);
}

static gint64 deadline_of(const PmeCanLink *self) {
    return g_get_monotonic_time() + (gint64)self->address.timeout_ms * 1000;
}

/* A session polls all the time, so guarding rides on its requests. */
static gboolean guard_if_due(PmeCanLink *self, GCancellable *cancellable, GError **error) {
    PmeCanFrame frame = {(guint16)(PME_CAN_GUARD + self->address.node), 1, TRUE};
    if (self->address.guard_ms == 0 || g_get_monotonic_time() < self->guard_due)
        return TRUE;
    self->guard_due = g_get_monotonic_time() + (gint64)self->address.guard_ms * 1000;
    if (!pme_bus_send(self->bus, &frame, error) ||
        !await_frame(self, PME_CAN_GUARD, deadline_of(self), &frame, cancellable, error))
        return FALSE;
    int before = self->guard_toggle;
    self->guard_toggle = frame.data[0] >> 7;
    return self->guard_toggle != before ||
           pme_fail(error, GARBLED, _("%s has restarted, or another master guards it too."), self->address.place);
}

static gboolean send_request(PmeCanLink *self, const guint8 bytes[8], GError **error) {
    PmeCanFrame frame = {(guint16)(PME_CAN_SDO_REQUEST + self->address.node), 8};
    memcpy(frame.data, bytes, sizeof frame.data);
    return pme_bus_send(self->bus, &frame, error);
}

static gboolean transfer(PmeCanLink *self, PmeSdo *sdo, GCancellable *cancellable, GError **error) {
    PmeSdoStep step = PME_SDO_GO_ON;
    while (step == PME_SDO_GO_ON && send_request(self, sdo->next, error)) {
        PmeCanFrame frame;
        gint64 deadline = deadline_of(self);
        for (step = PME_SDO_IGNORED;
             step == PME_SDO_IGNORED && await_frame(self, PME_CAN_SDO_REPLY, deadline, &frame, cancellable, error);)
            step = pme_sdo_feed(sdo, &frame);
    }
    if (step == PME_SDO_ABORTED) {
        g_autofree char *reason = pme_sdo_abort_describe(sdo->abort);
        return pme_fail(error, REJECTED,
                        sdo->request.data != NULL ? _("The device refused to write %04X/%u (%s).")
                                                  : _("%04X/%u is not available on this device (%s)."),
                        sdo->request.index, sdo->request.sub, reason);
    }
    if (step != PME_SDO_DONE && sdo->segmented) {
        pme_sdo_abort(sdo->next, sdo->request.index, sdo->request.sub,
                      step == PME_SDO_GARBLED ? PME_ABORT_MEMORY : PME_ABORT_TIMEOUT);
        send_request(self, sdo->next, NULL);
    }
    if (step == PME_SDO_GARBLED)
        return pme_fail(error, GARBLED,
                        _("%s sent another amount of data than it announced, or too much. Check that only one node has "
                          "this number."),
                        self->address.place);
    return step == PME_SDO_DONE;
}

static void request_on_thread(GTask *task, gpointer link, gpointer request, GCancellable *cancellable) {
    PmeCanLink *self = link;
    GError *error = NULL;
    g_auto(PmeSdo) sdo;
    pme_sdo_begin(&sdo, request);
    /* What is waiting cannot be the answer to a request that has not been sent. */
    for (gpointer late; (late = g_async_queue_try_pop(self->frames)) != NULL;)
        g_free(late);
    if (guard_if_due(self, cancellable, &error) && transfer(self, &sdo, cancellable, &error))
        g_task_return_pointer(task, g_bytes_new(sdo.data->data, sdo.data->len), (GDestroyNotify)g_bytes_unref);
    else
        g_task_return_error(task, error);
}

static void open_link(PmeLink *link, GTask *task) {
    g_task_run_in_thread(task, open_on_thread);
    g_object_unref(task);
}

static void free_request(gpointer request) {
    g_bytes_unref(((PmeRequest *)request)->data);
    g_free(request);
}

static void request_object(PmeLink *link, const PmeRequest *request, GTask *task) {
    if (request->data != NULL)
        g_bytes_ref(request->data);
    g_task_set_task_data(task, g_memdup2(request, sizeof *request), free_request);
    g_task_run_in_thread(task, request_on_thread);
    g_object_unref(task);
}

static void pme_can_link_finalize(GObject *object) {
    PmeCanLink *self = PME_CAN_LINK(object);
    close_link(PME_LINK(self));
    g_clear_pointer(&self->own_bus, pme_bus_unref);
    g_async_queue_unref(self->frames);
    g_async_queue_unref(self->emergencies);
    G_OBJECT_CLASS(pme_can_link_parent_class)->finalize(object);
}

static void pme_can_link_class_init(PmeCanLinkClass *class) {
    G_OBJECT_CLASS(class)->finalize = pme_can_link_finalize;
    PME_LINK_CLASS(class)->open = open_link;
    PME_LINK_CLASS(class)->request = request_object;
    PME_LINK_CLASS(class)->close = close_link;
}

static void pme_can_link_init(PmeCanLink *self) {
    self->frames = g_async_queue_new_full(g_free);
    self->emergencies = g_async_queue_new_full(g_free);
}

PmeLink *pme_can_link_new(const PmeAddress *address, PmeBus *bus) {
    PmeCanLink *self = g_object_new(PME_TYPE_CAN_LINK, NULL);
    self->address = *address;
    self->own_bus = bus != NULL ? pme_bus_ref(bus) : NULL;
    return PME_LINK(self);
}

PmeBus *pme_link_bus(PmeLink *link) {
    return PME_IS_CAN_LINK(link) ? PME_CAN_LINK(link)->bus : NULL;
}

char *pme_link_take_emergency(PmeLink *link) {
    return PME_IS_CAN_LINK(link) ? g_async_queue_try_pop(PME_CAN_LINK(link)->emergencies) : NULL;
}
