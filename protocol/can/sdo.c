#include "protocol/can/sdo.h"

#include <string.h>

/* The command is in the top three bits of the first byte. */
enum {
    ASK_DOWNLOAD_SEGMENT,
    ASK_DOWNLOAD,
    ASK_UPLOAD,
    ASK_UPLOAD_SEGMENT,
    ABORT
};
enum {
    UPLOAD_SEGMENT,
    DOWNLOAD_SEGMENT_TAKEN,
    UPLOAD,
    DOWNLOAD_TAKEN
};
enum {
    SIZED = 1,
    LAST = 1,
    EXPEDITED = 2,
    TOGGLE = 0x10
};
#define SEGMENT 7

guint32 pme_little_endian(const guint8 *bytes, guint size) {
    guint32 word = 0;
    for (guint i = 0; i < size; i++)
        word |= (guint32)bytes[i] << (8 * i);
    return word;
}

static void write_start(guint8 frame[8], guint first, guint index, guint sub, guint32 word) {
    const guint8 bytes[] = {(guint8)first, (guint8)index,       (guint8)(index >> 8), (guint8)sub,
                            (guint8)word,  (guint8)(word >> 8), (guint8)(word >> 16), (guint8)(word >> 24)};
    memcpy(frame, bytes, sizeof bytes);
}

/* Up to four bytes travel at once; of more, or of none, only their number. Returns whether segments follow. */
static gboolean write_offer(guint8 frame[8], guint command, const PmeRequest *request, const guint8 *data, gsize size) {
    gboolean expedited = size >= 1 && size <= 4;
    write_start(frame, command << 5 | SIZED | (expedited ? EXPEDITED | (4 - (guint)size) << 2 : 0), request->index,
                request->sub, expedited ? pme_little_endian(data, (guint)size) : (guint32)size);
    return !expedited;
}

static gsize write_segment(guint8 frame[8], gboolean toggle, const guint8 *data, gsize left) {
    gsize size = MIN(left, SEGMENT);
    write_start(frame, (toggle ? TOGGLE : 0) | (guint)(SEGMENT - size) << 1 | (size == left ? LAST : 0), 0, 0, 0);
    if (data != NULL)
        memcpy(frame + 1, data, size);
    return size;
}

static guint expedited_size(guint8 first) {
    return first & SIZED ? 4 - (first >> 2 & 3U) : 4;
}

static void take_segment(GByteArray *data, const guint8 frame[8]) {
    g_byte_array_append(data, frame + 1, SEGMENT - (frame[0] >> 1 & 7U));
}

void pme_sdo_abort(guint8 frame[8], guint index, guint sub, guint32 code) {
    write_start(frame, ABORT << 5, index, sub, code);
}

void pme_sdo_begin(PmeSdo *sdo, const PmeRequest *request) {
    *sdo = (PmeSdo){.request = *request, .data = g_byte_array_new(), .announced = -1};
    if (request->data == NULL)
        write_start(sdo->next, ASK_UPLOAD << 5, request->index, request->sub, 0);
    else
        write_offer(sdo->next, ASK_DOWNLOAD, request, g_bytes_get_data(request->data, NULL),
                    g_bytes_get_size(request->data));
}

void pme_sdo_clear(PmeSdo *sdo) {
    g_clear_pointer(&sdo->data, g_byte_array_unref);
}

/* A reply without a size has four bytes, of which the object's width counts. */
static PmeSdoStep finish_upload(PmeSdo *sdo) {
    g_byte_array_set_size(sdo->data, MIN(sdo->data->len, sdo->request.length));
    return PME_SDO_DONE;
}

static PmeSdoStep feed_upload(PmeSdo *sdo, const guint8 reply[8]) {
    if (!sdo->segmented && (reply[0] & EXPEDITED)) {
        g_byte_array_append(sdo->data, reply + 4, expedited_size(reply[0]));
        return finish_upload(sdo);
    }
    if (sdo->segmented) {
        take_segment(sdo->data, reply);
        sdo->toggle = !sdo->toggle;
    } else if (reply[0] & SIZED) {
        sdo->announced = pme_little_endian(reply + 4, 4);
    }
    gboolean last = sdo->segmented && (reply[0] & LAST);
    gboolean empty = sdo->segmented && !last && (reply[0] >> 1 & 7) == SEGMENT;
    if (empty || MAX(sdo->announced, sdo->data->len) > PME_SDO_MAX_DATA ||
        (last && sdo->announced >= 0 && sdo->data->len != sdo->announced))
        return PME_SDO_GARBLED;
    sdo->segmented = TRUE;
    write_start(sdo->next, ASK_UPLOAD_SEGMENT << 5 | (sdo->toggle ? TOGGLE : 0), 0, 0, 0);
    return last ? finish_upload(sdo) : PME_SDO_GO_ON;
}

static PmeSdoStep feed_download(PmeSdo *sdo) {
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(sdo->request.data, &size);
    if (sdo->next[0] & (sdo->segmented ? LAST : EXPEDITED))
        return PME_SDO_DONE;
    sdo->toggle = sdo->segmented && !sdo->toggle;
    sdo->segmented = TRUE;
    sdo->sent += write_segment(sdo->next, sdo->toggle, size > 0 ? data + sdo->sent : NULL, size - sdo->sent);
    return PME_SDO_GO_ON;
}

PmeSdoStep pme_sdo_feed(PmeSdo *sdo, const PmeCanFrame *frame) {
    const guint8 *reply = frame->data;
    gboolean uploads = sdo->request.data == NULL;
    guint address = pme_little_endian(reply + 1, 3);
    gboolean ours = address == (sdo->request.index | (guint)sdo->request.sub << 16);
    if (frame->length != 8 || frame->remote)
        return PME_SDO_IGNORED;
    if (reply[0] >> 5 == ABORT && (ours || address == 0)) {
        sdo->abort = pme_little_endian(reply + 4, 4);
        return PME_SDO_ABORTED;
    }
    gboolean expected = sdo->segmented ? reply[0] >> 5 == (uploads ? UPLOAD_SEGMENT : DOWNLOAD_SEGMENT_TAKEN) &&
                                             ((reply[0] & TOGGLE) != 0) == sdo->toggle
                                       : reply[0] >> 5 == (uploads ? UPLOAD : DOWNLOAD_TAKEN) && ours;
    return !expected ? PME_SDO_IGNORED : uploads ? feed_upload(sdo, reply) : feed_download(sdo);
}

void pme_sdo_server_clear(PmeSdoServer *server) {
    g_clear_pointer(&server->bytes, g_byte_array_unref);
}

static guint32 serve_write(PmeSdoServer *server, const guint8 *bytes, gsize size) {
    g_autoptr(GBytes) data = g_bytes_new(bytes, size);
    g_autoptr(GBytes) taken =
        server->serve(server->data, &(PmeRequest){server->request.index, server->request.sub, 0, data});
    return taken != NULL ? 0 : PME_ABORT_VALUE;
}

static guint32 serve_start(PmeSdoServer *server, const guint8 request[8], guint8 reply[8]) {
    pme_sdo_server_clear(server);
    server->request = (PmeRequest){(guint16)pme_little_endian(request + 1, 2), request[3], PME_SDO_MAX_DATA, NULL};
    server->uploads = request[0] >> 5 == ASK_UPLOAD;
    server->toggle = FALSE;
    if (!server->uploads) {
        write_start(reply, DOWNLOAD_TAKEN << 5, server->request.index, server->request.sub, 0);
        server->bytes = request[0] & EXPEDITED ? NULL : g_byte_array_new();
        return request[0] & EXPEDITED ? serve_write(server, request + 4, expedited_size(request[0])) : 0;
    }
    g_autoptr(GBytes) value = server->serve(server->data, &server->request);
    if (value != NULL &&
        write_offer(reply, UPLOAD, &server->request, g_bytes_get_data(value, NULL), g_bytes_get_size(value)))
        server->bytes = g_bytes_unref_to_array(g_bytes_ref(value));
    return value != NULL ? 0 : PME_ABORT_NO_OBJECT;
}

static guint32 serve_segment(PmeSdoServer *server, const guint8 request[8], guint8 reply[8]) {
    guint32 abort = 0;
    if (server->bytes == NULL || request[0] >> 5 != (server->uploads ? ASK_UPLOAD_SEGMENT : ASK_DOWNLOAD_SEGMENT))
        return PME_ABORT_COMMAND;
    if (((request[0] & TOGGLE) != 0) != server->toggle)
        return PME_ABORT_TOGGLE;
    if (server->uploads) {
        guint size = (guint)write_segment(reply, server->toggle, server->bytes->data, server->bytes->len);
        if (size > 0)
            g_byte_array_remove_range(server->bytes, 0, size);
    } else {
        take_segment(server->bytes, request);
        write_start(reply, DOWNLOAD_SEGMENT_TAKEN << 5 | (request[0] & TOGGLE), 0, 0, 0);
        abort = server->bytes->len > PME_SDO_MAX_DATA ? PME_ABORT_MEMORY
                : request[0] & LAST                   ? serve_write(server, server->bytes->data, server->bytes->len)
                                                      : 0;
    }
    server->toggle = !server->toggle;
    if ((server->uploads ? reply : request)[0] & LAST)
        pme_sdo_server_clear(server);
    return abort;
}

gboolean pme_sdo_serve(PmeSdoServer *server, const guint8 request[8], guint8 reply[8]) {
    guint command = request[0] >> 5;
    guint32 abort =
        (command == ASK_UPLOAD || command == ASK_DOWNLOAD ? serve_start : serve_segment)(server, request, reply);
    if (abort != 0) {
        pme_sdo_server_clear(server);
        pme_sdo_abort(reply, server->request.index, server->request.sub, abort);
    }
    return command != ABORT;
}
