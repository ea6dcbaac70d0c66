#include "protocol/can/bus.h"

#define RECEIVE_MS 50

typedef struct {
    PmeCanSink sink;
    gpointer data;
} Listener;

struct PmeBus {
    guint users; /* under the lock of all buses */
    const char *name;
    guint bit_rate;
    const PmeAdapterKind *kind;
    GThread *reader;
    int stopping;
    int claimed[PME_CAN_NODES + 1];

    GMutex sending; /* also for `adapter`, which is closed as soon as the bus fails */
    gpointer adapter;
    GMutex lock; /* for the rest */
    GArray *listeners;
    GError *failure;
};

static const PmeAdapterKind *const KINDS[] = {&PME_SOCKETCAN, &PME_SLCAN, &PME_SOCKETCAND, &PME_PCAN};
static GMutex buses_lock;
static GList *buses;

#define LOCKED(mutex) G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(mutex)

static void hand_round(gpointer data, const PmeCanFrame *frame) {
    PmeBus *bus = data;
    LOCKED(&bus->lock);
    for (guint i = 0; i < bus->listeners->len; i++)
        g_array_index(bus->listeners, Listener, i).sink(g_array_index(bus->listeners, Listener, i).data, frame);
}

static void note_failure(PmeBus *bus, const GError *error) {
    g_mutex_lock(&bus->lock);
    if (bus->failure == NULL)
        bus->failure = g_error_new(error->domain, error->code, "%s: %s", bus->name, error->message);
    g_mutex_unlock(&bus->lock);
    g_atomic_int_set(&bus->stopping, TRUE);
    hand_round(bus, NULL);
}

static gpointer read_frames(gpointer data) {
    PmeBus *bus = data;
    g_autoptr(GError) error = NULL;
    while (!g_atomic_int_get(&bus->stopping) && bus->kind->receive(bus->adapter, RECEIVE_MS, hand_round, bus, &error))
        continue;
    if (error != NULL)
        note_failure(bus, error);
    LOCKED(&bus->sending);
    bus->kind->close(g_steal_pointer(&bus->adapter));
    return NULL;
}

PmeBus *pme_bus_new_virtual(void) {
    PmeBus *bus = g_new0(PmeBus, 1);
    bus->users = 1;
    bus->listeners = g_array_new(FALSE, FALSE, sizeof(Listener));
    g_mutex_init(&bus->sending);
    g_mutex_init(&bus->lock);
    return bus;
}

static void retire(PmeBus *bus) {
    g_atomic_int_set(&bus->stopping, TRUE);
    if (bus->reader != NULL)
        g_thread_join(g_steal_pointer(&bus->reader));
    buses = g_list_remove(buses, bus);
}

static PmeBus *open_adapter(const PmeAddress *address, GError **error) {
    const PmeAdapterKind *const *kind = KINDS;
    while (!g_str_equal((*kind)->scheme, address->scheme))
        kind++;
    gpointer adapter = (*kind)->open(address, error);
    if (adapter == NULL) {
        g_prefix_error(error, "%s: ", address->bus);
        return NULL;
    }
    PmeBus *bus = pme_bus_new_virtual();
    bus->name = address->bus;
    bus->bit_rate = address->bit_rate;
    bus->kind = *kind;
    bus->adapter = adapter;
    bus->reader = g_thread_new("can", read_frames, bus);
    buses = g_list_prepend(buses, bus);
    return bus;
}

PmeBus *pme_bus_open(const PmeAddress *address, GError **error) {
    LOCKED(&buses_lock);
    GList *open = buses;
    while (open != NULL && ((PmeBus *)open->data)->name != address->bus)
        open = open->next;
    PmeBus *bus = open != NULL ? open->data : NULL;
    if (bus != NULL && !pme_bus_check(bus, NULL))
        retire(g_steal_pointer(&bus));
    if (bus == NULL)
        return open_adapter(address, error);
    if (address->bit_rate != 0 && address->bit_rate != (bus->bit_rate != 0 ? bus->bit_rate : address->bit_rate)) {
        pme_set_error(error, BUSY, _("%s is in use at %u kbit/s. All devices on a bus have one bit rate."), bus->name,
                      bus->bit_rate / 1000);
        return NULL;
    }
    bus->users++;
    return bus;
}

PmeBus *pme_bus_ref(PmeBus *bus) {
    LOCKED(&buses_lock);
    bus->users++;
    return bus;
}

void pme_bus_unref(PmeBus *bus) {
    LOCKED(&buses_lock);
    if (--bus->users > 0)
        return;
    retire(bus);
    g_array_unref(bus->listeners);
    g_clear_error(&bus->failure);
    g_mutex_clear(&bus->sending);
    g_mutex_clear(&bus->lock);
    g_free(bus);
}

void pme_bus_listen(PmeBus *bus, PmeCanSink sink, gpointer data) {
    LOCKED(&bus->lock);
    g_array_append_vals(bus->listeners, &(Listener){sink, data}, 1);
}

void pme_bus_leave(PmeBus *bus, gpointer data) {
    LOCKED(&bus->lock);
    for (guint i = bus->listeners->len; i > 0; i--)
        if (g_array_index(bus->listeners, Listener, i - 1).data == data)
            g_array_remove_index(bus->listeners, i - 1);
}

gboolean pme_bus_check(PmeBus *bus, GError **error) {
    LOCKED(&bus->lock);
    if (bus->failure != NULL)
        g_propagate_error(error, g_error_copy(bus->failure));
    return bus->failure == NULL;
}

gboolean pme_bus_send(PmeBus *bus, const PmeCanFrame *frame, GError **error) {
    g_autoptr(GError) failure = NULL;
    LOCKED(&bus->sending);
    if (bus->kind == NULL)
        hand_round(bus, frame);
    else if (bus->adapter != NULL && !bus->kind->send(bus->adapter, frame, &failure))
        note_failure(bus, failure);
    return pme_bus_check(bus, error);
}

gboolean pme_bus_command(PmeBus *bus, guint command, guint node, GError **error) {
    /* Node 0 would be every node, those of the PLC too. */
    g_return_val_if_fail(node > 0, FALSE);
    return pme_bus_send(bus, &(PmeCanFrame){PME_CAN_NMT, 2, FALSE, {(guint8)command, (guint8)node}}, error);
}

gboolean pme_bus_claim(PmeBus *bus, guint node) {
    return g_atomic_int_compare_and_exchange(&bus->claimed[node], FALSE, TRUE);
}

void pme_bus_release(PmeBus *bus, guint node) {
    g_atomic_int_set(&bus->claimed[node], FALSE);
}

static void clear_info(gpointer info) {
    g_free(((PmeAdapterInfo *)info)->address);
    g_free(((PmeAdapterInfo *)info)->state);
}

GArray *pme_adapters_list(void) {
    GArray *found = g_array_new(FALSE, FALSE, sizeof(PmeAdapterInfo));
    g_array_set_clear_func(found, clear_info);
    for (gsize i = 0; i < G_N_ELEMENTS(KINDS); i++)
        if (KINDS[i]->list != NULL)
            KINDS[i]->list(found);
    return found;
}
