#include "protocol/link/telegram.h"

PmeHeader pme_header_read(const guint8 bytes[PME_TELEGRAM_HEADER]) {
    return (PmeHeader){bytes[0], (guint16)(bytes[1] | bytes[2] << 8), bytes[3], bytes[4],
                       bytes[6] | (guint32)bytes[7] << 8 | (guint32)bytes[8] << 16 | (guint32)bytes[9] << 24};
}

void pme_telegram_append(GByteArray *bytes, const PmeHeader *header, GBytes *data) {
    const guint8 start[PME_TELEGRAM_HEADER] = {header->command,
                                               (guint8)header->index,
                                               (guint8)(header->index >> 8),
                                               header->sub,
                                               header->status,
                                               0,
                                               (guint8)header->length,
                                               (guint8)(header->length >> 8),
                                               (guint8)(header->length >> 16),
                                               (guint8)(header->length >> 24)};
    g_byte_array_append(bytes, start, sizeof start);
    if (data != NULL)
        g_byte_array_append(bytes, g_bytes_get_data(data, NULL), (guint)g_bytes_get_size(data));
}

PmeHeader pme_header_for(const PmeRequest *request) {
    if (request->data == NULL)
        return (PmeHeader){PME_TELEGRAM_READ, request->index, request->sub, 0, request->length};
    return (PmeHeader){PME_TELEGRAM_WRITE, request->index, request->sub, 0, (guint32)g_bytes_get_size(request->data)};
}

PmeReply pme_reply_check(const PmeHeader *request, const guint8 *bytes, gsize size) {
    if (size < PME_TELEGRAM_HEADER)
        return PME_REPLY_PARTIAL;
    PmeHeader reply = pme_header_read(bytes);
    if (reply.command != request->command || reply.index != request->index || reply.sub != request->sub ||
        reply.status > 1 || reply.length > request->length || size - PME_TELEGRAM_HEADER > reply.length)
        return PME_REPLY_GARBLED;
    if (size - PME_TELEGRAM_HEADER < reply.length)
        return PME_REPLY_PARTIAL;
    return reply.status == 0 ? PME_REPLY_GOOD : PME_REPLY_REFUSED;
}
