#include "protocol/device/scan.h"

#include "protocol/device/bus-scan.h"

#include "protocol/device/connection.h"

#include <string.h>

#define WIDEST_PREFIX 20
#define AT_A_TIME 256

enum {
    MODEL,
    SERIAL,
    FIRMWARE,
    NAME,
    QUESTIONS
};
static const char *const OBJECTS[QUESTIONS] = {"device.model", "device.serial", "device.firmware", "device.name"};

typedef struct {
    PmeAddress pattern;
    guint32 first;
    guint total;
    guint begun;
    guint done;
    PmeScanProgress progress;
    gpointer data;
} Scan;

typedef struct {
    GTask *task;
    PmeAddress address;
    PmeLink *link;
    guint question;
    GVariant *answers[QUESTIONS];
} Probe;

static void begin_probes(GTask *task);

static const PmeObject *object_for(guint question) {
    return pme_dictionary_find(pme_dictionary_get(pme_dictionary_models()[0], NULL), OBJECTS[question]);
}

static void end_probe(Probe *probe, gboolean busy) {
    g_autoptr(GTask) task = probe->task;
    Scan *scan = g_task_get_task_data(task);
    g_autofree char *model = pme_value_show(object_for(MODEL), probe->answers[MODEL], NULL);
    PmeIdentity device = pme_identity_new(&probe->address, busy ? "" : model, pme_value_text(probe->answers[SERIAL]),
                                          pme_value_text(probe->answers[FIRMWARE]));
    if (probe->answers[NAME] != NULL)
        device.name = g_intern_string(pme_value_text(probe->answers[NAME]));
    /* Hung up first, so that whoever is told can connect at once. */
    g_object_unref(probe->link);
    scan->done++;
    if (!g_cancellable_is_cancelled(g_task_get_cancellable(task)))
        scan->progress(probe->answers[MODEL] != NULL || busy ? &device : NULL, busy, scan->done, scan->total,
                       scan->data);
    for (guint i = 0; i < QUESTIONS; i++)
        g_clear_pointer(&probe->answers[i], g_variant_unref);
    g_free(probe);
    begin_probes(task);
}

static void ask(Probe *probe);

static void on_answer(GObject *link, GAsyncResult *result, gpointer data) {
    Probe *probe = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) reply = pme_link_request_finish(result, &error);
    if (reply != NULL)
        probe->answers[probe->question] = pme_value_decode(object_for(probe->question), reply, NULL);
    gboolean goes_on = probe->answers[MODEL] != NULL && (reply != NULL || pme_error_is(error, REJECTED));
    if (goes_on && ++probe->question < QUESTIONS)
        ask(probe);
    else
        end_probe(probe, pme_error_is(error, BUSY));
}

static void ask(Probe *probe) {
    const PmeObject *object = object_for(probe->question);
    pme_link_request_async(probe->link, &(PmeRequest){object->index, object->sub, object->length, NULL}, NULL,
                           on_answer, probe);
}

static void on_open(GObject *link, GAsyncResult *result, gpointer data) {
    if (pme_link_open_finish(result, NULL))
        ask(data);
    else
        end_probe(data, FALSE);
}

static void begin_probes(GTask *task) {
    Scan *scan = g_task_get_task_data(task);
    while (scan->begun < scan->total && scan->begun - scan->done < AT_A_TIME &&
           !g_cancellable_is_cancelled(g_task_get_cancellable(task))) {
        guint32 host = scan->first + scan->begun++;
        g_autofree char *text = g_strdup_printf("tcp://%u.%u.%u.%u:%u", host >> 24, host >> 16 & 255, host >> 8 & 255,
                                                host & 255, scan->pattern.port);
        Probe *probe = g_new0(Probe, 1);
        probe->task = g_object_ref(task);
        pme_address_parse(&probe->address, text, NULL);
        probe->address.timeout_ms = scan->pattern.timeout_ms;
        probe->link = pme_link_new(&probe->address);
        pme_link_open_async(probe->link, NULL, on_open, probe);
    }
    if (scan->done == scan->begun)
        g_task_return_boolean(task, TRUE);
}

static gboolean parse_subnet(Scan *scan, const char *subnet, GError **error) {
    g_autoptr(GRegex) form =
        g_regex_new("^\\s*(?:tcp://)?([0-9.]+)(:[0-9]+)?(?:/([0-9]+))?(:[0-9]+)?(\\?\\S*)?\\s*$", 0, 0, NULL);
    g_autofree char *valid = g_utf8_make_valid(subnet, -1);
    gboolean matches = g_regex_match(form, valid, 0, NULL);
    g_autofree char *without_prefix = g_regex_replace(form, valid, -1, 0, "\\1\\2\\4\\5", 0, NULL);
    g_autofree char *prefix_text = g_regex_replace(form, valid, -1, 0, "\\3", 0, NULL);
    g_autofree char *host = g_regex_replace(form, valid, -1, 0, "\\1", 0, NULL);
    g_autoptr(GInetAddress) network = matches ? g_inet_address_new_from_string(host) : NULL;
    guint64 prefix = 32;
    if (network == NULL || (*prefix_text != '\0' && !g_ascii_string_to_unsigned(prefix_text, 10, 0, 32, &prefix, NULL)))
        return pme_fail(error, INVALID,
                        _("“%s” is no subnet. Give an address and a prefix length, such as 192.0.2.0/24."), valid);
    if (prefix < WIDEST_PREFIX)
        return pme_fail(error, LIMIT, _("That subnet is too wide to scan. The limit is /%d, which is 4,094 addresses."),
                        WIDEST_PREFIX);
    guint32 base = 0;
    memcpy(&base, g_inet_address_to_bytes(network), sizeof base);
    guint32 size = 1U << (32 - prefix);
    /* The first and the last address of a subnet belong to no host. */
    guint32 reserved = size > 2 ? 1 : 0;
    scan->first = (GUINT32_FROM_BE(base) & ~(size - 1)) + reserved;
    scan->total = size - 2 * reserved;
    return pme_address_parse(&scan->pattern, without_prefix, error);
}

static void scan_bus(GTask *task, gpointer unused, gpointer address, GCancellable *cancellable) {
    GError *error = NULL;
    GArray *found = pme_bus_scan(address, cancellable, &error);
    if (found != NULL)
        g_task_return_pointer(task, found, (GDestroyNotify)g_array_unref);
    else
        g_task_return_error(task, error);
}

static void on_bus_scanned(GObject *source, GAsyncResult *result, gpointer data) {
    g_autoptr(GTask) task = data;
    const Scan *scan = g_task_get_task_data(task);
    GError *error = NULL;
    g_autoptr(GArray) found = g_task_propagate_pointer(G_TASK(result), &error);
    for (guint i = 0; found != NULL && i < found->len; i++)
        scan->progress(&g_array_index(found, PmeIdentity, i), FALSE, i + 1, found->len, scan->data);
    if (found != NULL)
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void begin_bus_scan(GTask *task) {
    g_autoptr(GTask) inner = g_task_new(NULL, g_task_get_cancellable(task), on_bus_scanned, g_object_ref(task));
    g_task_set_task_data(inner, &((Scan *)g_task_get_task_data(task))->pattern, NULL);
    g_task_run_in_thread(inner, scan_bus);
}

void pme_scan_async(const char *subnet, GCancellable *cancellable, PmeScanProgress progress, GAsyncReadyCallback done,
                    gpointer data) {
    g_autoptr(GTask) task = g_task_new(NULL, cancellable, done, data);
    Scan *scan = g_memdup2(&(Scan){.progress = progress, .data = data}, sizeof *scan);
    GError *error = NULL;
    g_task_set_task_data(task, scan, g_free);
    gboolean on_can = g_regex_match_simple("^\\s*(can|slcan|socketcand|pcan):", subnet, G_REGEX_RAW, 0);
    if (on_can ? pme_address_parse(&scan->pattern, subnet, &error) : parse_subnet(scan, subnet, &error))
        (on_can ? begin_bus_scan : begin_probes)(task);
    else
        g_task_return_error(task, error);
}

gboolean pme_scan_finish(GAsyncResult *result, GError **error) {
    return g_task_propagate_boolean(G_TASK(result), error);
}
