#include "protocol/device/transfer.h"

#include <math.h>

PmeDeviceFile *pme_transfer_fetch(PmeConnection *connection, const char *folder) {
    const PmeObject *object = pme_dictionary_find(connection->dictionary, "transfer.data");
    g_autofree char *name = pme_connection_text(connection, "transfer.name");
    if (name == NULL || *name == '\0')
        return NULL;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    PmeDeviceFile file = {.device = connection->identity, .folder = (char *)folder, .name = name};
    gboolean from_start = FALSE;
    gboolean may_be_all = FALSE;
    while (bytes->len <= PME_MAX_TRANSFER_SIZE &&
           pme_connection_set(connection, "transfer.length", object->length, NULL)) {
        g_autoptr(GVariant) piece = pme_connection_read(connection, object, NULL);
        if (piece == NULL)
            break;
        double info = pme_connection_number(connection, "transfer.info");
        guint size = (guint)g_variant_get_size(piece);
        from_start = from_start || (bytes->len == 0 && (pme_word(info) & PME_TRANSFER_OPENED));
        file.appends = file.appends || (pme_word(info) & PME_TRANSFER_APPEND);
        file.whole = from_start && (pme_word(info) & PME_TRANSFER_LAST);
        may_be_all = size < object->length;
        g_byte_array_append(bytes, g_variant_get_data(piece), size);
        if (isnan(info) || size == 0 || (pme_word(info) & PME_TRANSFER_LAST))
            break;
    }
    /* Cut in the middle, the device still has the file. */
    if (bytes->len == 0 || (connection->lost != NULL && !may_be_all))
        return NULL;
    g_autoptr(GBytes) data = g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    file.data = data;
    return pme_device_file_new(&file);
}
