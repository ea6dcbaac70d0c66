#include "protocol/device/connection.h"

#include "engine/status.h"
#include "protocol/link/can-link.h"
#include "protocol/link/tcp-link.h"
#include "protocol/virtual/virtual-link.h"

#include <math.h>
#include <string.h>

/* The manual that the dictionary follows describes these. */
#define OLDEST_FIRMWARE 2.0
#define NEWEST_FIRMWARE 2.365

PmeLink *pme_link_new(const PmeAddress *address) {
    if (!pme_address_is_virtual(address))
        return address->bus != NULL ? pme_can_link_new(address, NULL) : pme_tcp_link_new(address);
    g_autoptr(PmeVirtual) device = pme_virtual_new(address, address->text);
    return address->node != 0 ? pme_virtual_can_link_new(device, address) : pme_virtual_link_new(device);
}

static void keep_result(GObject *source, GAsyncResult *result, gpointer data) {
    *(GAsyncResult **)data = g_object_ref(result);
}

static void await(PmeConnection *connection, GAsyncResult *const *result) {
    while (*result == NULL)
        g_main_context_iteration(connection->context, TRUE);
    g_main_context_pop_thread_default(connection->context);
}

static GBytes *exchange(PmeConnection *connection, const PmeRequest *request, GError **error) {
    if (PME_LINK_GET_CLASS(connection->link)->exchange != NULL)
        return PME_LINK_GET_CLASS(connection->link)->exchange(connection->link, request, connection->interrupt, error);
    g_autoptr(GAsyncResult) result = NULL;
    g_main_context_push_thread_default(connection->context);
    pme_link_request_async(connection->link, request, connection->interrupt, keep_result, &result);
    await(connection, &result);
    return pme_link_request_finish(result, error);
}

static void run_between(PmeConnection *connection, gboolean urgent) {
    if (connection->hooks.between == NULL || connection->in_hook)
        return;
    connection->in_hook = TRUE;
    connection->hooks.between(connection->hooks.data, urgent);
    connection->in_hook = FALSE;
}

void pme_connection_pause(PmeConnection *connection, guint milliseconds) {
    run_between(connection, TRUE);
    if (milliseconds > 0)
        g_usleep((gulong)milliseconds * 1000);
}

gboolean pme_connection_check(const PmeConnection *connection, GError **error) {
    if (connection->lost != NULL)
        g_propagate_error(error, g_error_copy(connection->lost));
    return connection->lost == NULL;
}

GBytes *pme_connection_request(PmeConnection *connection, const PmeRequest *request, GError **error) {
    /* Not before a write: the status that allowed it has just been read. */
    if (request->data == NULL)
        run_between(connection, FALSE);
    if (!pme_connection_check(connection, error))
        return NULL;
    g_autoptr(GError) failure = NULL;
    GBytes *reply = exchange(connection, request, &failure);
    if (connection->hooks.trace != NULL)
        connection->hooks.trace(connection->hooks.data, request, reply, failure);
    if (failure != NULL && !pme_error_is(failure, REJECTED))
        connection->lost = g_error_copy(failure);
    if (failure != NULL)
        g_propagate_error(error, g_steal_pointer(&failure));
    return reply;
}

static guint16 index_of(const PmeConnection *connection, const PmeObject *object) {
    return g_hash_table_contains(connection->moved, object) ? object->fallback_index : object->index;
}

GVariant *pme_connection_read(PmeConnection *connection, const PmeObject *object, GError **error) {
    PmeRequest request = {index_of(connection, object), object->sub, object->length, NULL};
    g_autoptr(GError) failure = NULL;
    g_autoptr(GBytes) reply = pme_connection_request(connection, &request, &failure);
    if (pme_error_is(failure, REJECTED) && object->fallback_index != 0 && request.index == object->index) {
        request.index = object->fallback_index;
        reply = pme_connection_request(connection, &request, NULL);
        if (reply != NULL)
            g_hash_table_add(connection->moved, (gpointer)object);
    }
    if (reply == NULL) {
        if (pme_connection_check(connection, error))
            g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    if (object->type == PME_TYPE_F32 && object->bits != NULL && object->writable)
        connection->bits_as_words = g_bytes_get_size(reply) == 2;
    return pme_value_decode(object, reply, error);
}

gboolean pme_connection_write(PmeConnection *connection, const PmeObject *object, GVariant *value, GError **error) {
    if (object->fallback_index != 0) {
        G_GNUC_UNUSED g_autoptr(GVariant) probed = pme_connection_read(connection, object, NULL);
    }
    PmeObject as_word = {.type = PME_TYPE_U16, .length = 2};
    gboolean narrow = object->type == PME_TYPE_F32 && object->bits != NULL && connection->bits_as_words;
    g_autoptr(GBytes) data = pme_value_encode(narrow ? &as_word : object, value);
    gboolean harmless = object->class == PME_CLASS_STATE || g_str_has_prefix(object->name, "process.") ||
                        g_str_has_prefix(object->name, "workpiece.");
    if (!harmless && connection->hooks.changing != NULL)
        connection->hooks.changing(connection->hooks.data);
    g_autoptr(GBytes) reply =
        pme_connection_request(connection, &(PmeRequest){index_of(connection, object), object->sub, 0, data}, error);
    return reply != NULL;
}

static GVariant *read_named(PmeConnection *connection, const char *name) {
    const PmeObject *object = pme_dictionary_find(connection->dictionary, name);
    return object != NULL ? pme_connection_read(connection, object, NULL) : NULL;
}

double pme_connection_number(PmeConnection *connection, const char *name, ...) {
    char whole[64];
    va_list arguments;
    va_start(arguments, name);
    g_vsnprintf(whole, sizeof whole, name, arguments);
    va_end(arguments);
    g_autoptr(GVariant) value = read_named(connection, whole);
    return pme_value_number(value);
}

double pme_connection_measured(PmeConnection *connection, const PmeObject *object) {
    double raw = pme_connection_number(connection, "%s", object->name);
    gboolean invalid = pme_dictionary_judges(connection->dictionary) &&
                       (pme_word(pme_connection_number(connection, "%c.status", *object->name)) & PME_CHANNEL_INVALID);
    return invalid ? NAN : raw;
}

double pme_connection_decimals(PmeConnection *connection, const PmeObject *object) {
    return g_ascii_isdigit(*object->decimals) ? *object->decimals - '0'
                                              : pme_connection_number(connection, "%s", object->decimals);
}

double pme_connection_active_set(PmeConnection *connection) {
    return pme_connection_number(connection, "set.active") - connection->dictionary->set_base;
}

char *pme_connection_text(PmeConnection *connection, const char *name) {
    g_autoptr(GVariant) value = read_named(connection, name);
    return value != NULL ? g_strchomp(g_strdup(pme_value_text(value))) : NULL;
}

gboolean pme_connection_set(PmeConnection *connection, const char *name, double number, GError **error) {
    g_autoptr(GVariant) value = pme_value_new_number(number);
    return pme_connection_write(connection, pme_dictionary_find(connection->dictionary, name), value, error);
}

PmeIdentity pme_identity_new(const PmeAddress *address, const char *model, const char *serial, const char *firmware) {
    serial = serial != NULL ? serial : "";
    return (PmeIdentity){g_intern_string(address->place),
                         g_intern_string(model),
                         g_intern_string(serial),
                         g_intern_string(firmware != NULL ? firmware : ""),
                         address->place,
                         g_str_has_prefix(serial, PME_VIRTUAL_SERIAL)};
}

static const char *firmware_warning(const char *firmware) {
    double version = g_ascii_strtod(firmware + strcspn(firmware, "0123456789"), NULL);
    if (version >= OLDEST_FIRMWARE && version <= NEWEST_FIRMWARE)
        return NULL;
    g_autofree char *text = g_strdup_printf(_("Firmware “%s” is unknown to this program, which follows the manual for "
                                              "2.00 to 2.36. Run the device check before you rely on it."),
                                            firmware);
    return g_intern_string(text);
}

static gboolean identify(PmeConnection *connection, GError **error) {
    const PmeDictionary *named = connection->address.model;
    connection->dictionary = named != NULL ? named : pme_dictionary_get(pme_dictionary_models()[0], NULL);
    double code = named != NULL ? named->code : pme_connection_number(connection, "device.model");
    if (!pme_connection_check(connection, error))
        return FALSE;
    /* The MP55 has no model code, and is known by its name on the bus. */
    g_autofree char *bus_name = isnan(code) ? pme_connection_text(connection, "canopen.name") : NULL;
    if (named == NULL)
        named = bus_name != NULL && g_regex_match_simple("MP ?55", bus_name, G_REGEX_CASELESS, 0)
                    ? pme_dictionary_get("MP55", NULL)
                    : pme_dictionary_for_code(pme_word(code));
    if (named == NULL)
        return pme_fail(error, INVALID,
                        _("%s: The device's model (code %u) is unknown to this program. To treat it as an MP85A at "
                          "your own risk, add ?model=mp85a to the address."),
                        connection->address.place, pme_word(code));
    connection->dictionary = named;
    g_autofree char *serial = pme_connection_text(connection, "device.serial");
    g_autofree char *firmware = pme_connection_text(connection, "device.firmware");
    g_autofree char *name = pme_connection_text(connection, "device.name");
    connection->identity = pme_identity_new(&connection->address, named->model, serial, firmware);
    if (!pme_dictionary_judges(named))
        name = g_strdup_printf("%s %s", named->model, connection->identity.serial);
    if (name != NULL && *name != '\0')
        connection->identity.name = g_intern_string(name);
    connection->warning = pme_dictionary_judges(named) ? firmware_warning(connection->identity.firmware) : NULL;
    return pme_connection_check(connection, error);
}

PmeConnection *pme_connection_open(PmeLink *link, const PmeAddress *address, GCancellable *interrupt, GError **error) {
    g_autoptr(PmeConnection) connection = g_new(PmeConnection, 1);
    *connection = (PmeConnection){.address = *address,
                                  .journal = pme_changes_new(),
                                  .interrupt = interrupt,
                                  .link = g_object_ref(link),
                                  .context = g_main_context_new(),
                                  .moved = g_hash_table_new(NULL, NULL)};
    g_autoptr(GAsyncResult) result = NULL;
    g_main_context_push_thread_default(connection->context);
    pme_link_open_async(link, interrupt, keep_result, &result);
    await(connection, &result);
    return pme_link_open_finish(result, error) && identify(connection, error) ? g_steal_pointer(&connection) : NULL;
}

void pme_connection_free(PmeConnection *connection) {
    /* A cancelled attempt to connect leaves callbacks behind, which hold memory until they run. */
    while (g_main_context_iteration(connection->context, FALSE))
        continue;
    pme_link_close(connection->link);
    g_object_unref(connection->link);
    g_main_context_unref(connection->context);
    g_hash_table_unref(connection->moved);
    g_array_unref(connection->journal);
    g_clear_error(&connection->lost);
    g_free(connection);
}
