#include "protocol/can/text-frames.h"

#include <string.h>

/* No message comes near this. What is longer is noise, and only its end is kept. */
#define LONGEST_MESSAGE 256
#define LARGEST_ID 0x7FF

static int hex_at(const char *text, gsize digits) {
    int value = 0;
    for (gsize i = 0; i < digits; i++) {
        if (!g_ascii_isxdigit(text[i]))
            return -1;
        value = value * 16 + g_ascii_xdigit_value(text[i]);
    }
    return value;
}

static gboolean read_bytes(const char *text, PmeCanFrame *frame) {
    for (gsize i = 0; i < frame->length; i++) {
        int byte = hex_at(text + 2 * i, 2);
        if (byte < 0)
            return FALSE;
        frame->data[i] = (guint8)byte;
    }
    return TRUE;
}

static gboolean read_slcan(const char *line, gsize size, PmeCanFrame *frame) {
    int id = size >= 5 && (line[0] == 't' || line[0] == 'r') ? hex_at(line + 1, 3) : -1;
    if (id < 0 || id > LARGEST_ID || line[4] < '0' || line[4] > '8')
        return FALSE;
    *frame = (PmeCanFrame){(guint16)id, (guint8)(line[4] - '0'), line[0] == 'r'};
    gsize end = 5 + (frame->remote ? 0 : 2 * (gsize)frame->length);
    gboolean fits = size == end || (size == end + 4 && hex_at(line + end, 4) >= 0);
    return fits && (frame->remote || read_bytes(line + 5, frame));
}

static void drop_front(GString *received, gsize count) {
    g_string_erase(received, 0, (gssize)MAX(count, received->len - MIN(received->len, LONGEST_MESSAGE)));
}

void pme_slcan_parse(GString *received, PmeCanSink sink, gpointer data) {
    gsize start = 0;
    for (gsize at = 0; at < received->len; at++) {
        PmeCanFrame frame;
        if (received->str[at] != '\r' && received->str[at] != '\a' && received->str[at] != '\n')
            continue;
        if (received->str[at] != '\a' && read_slcan(received->str + start, at - start, &frame))
            sink(data, &frame);
        start = at + 1;
    }
    drop_front(received, start);
}

/* " frame 585 23.424242 4300100094010200 ", where an extended identifier has eight digits. */
static gboolean read_socketcand(const char *message, gsize size, PmeCanFrame *frame) {
    g_autofree char *text = g_strstrip(g_strndup(message, size));
    g_auto(GStrv) words = g_strsplit(text, " ", 4);
    if (memchr(message, '\0', size) != NULL || g_strv_length(words) < 3 || !g_str_equal(words[0], "frame") ||
        *words[1] == '\0' || strlen(words[1]) > 3)
        return FALSE;
    g_autoptr(GString) bytes = g_string_new(words[3]);
    int id = hex_at(words[1], strlen(words[1]));
    g_string_replace(bytes, " ", "", 0);
    *frame = (PmeCanFrame){(guint16)id, (guint8)(bytes->len / 2)};
    return id >= 0 && id <= LARGEST_ID && bytes->len % 2 == 0 && bytes->len <= 16 && read_bytes(bytes->str, frame);
}

void pme_socketcand_parse(GString *received, PmeCanSink sink, gpointer data) {
    gsize done = 0;
    gsize start = G_MAXSIZE;
    for (gsize at = 0; at < received->len; at++) {
        PmeCanFrame frame;
        if (received->str[at] == '<')
            start = at + 1;
        if (received->str[at] != '>')
            continue;
        if (start <= at && read_socketcand(received->str + start, at - start, &frame))
            sink(data, &frame);
        done = at + 1;
        start = G_MAXSIZE;
    }
    drop_front(received, done);
}

void pme_slcan_format(GString *text, const PmeCanFrame *frame) {
    g_string_append_printf(text, "%c%03X%u", frame->remote ? 'r' : 't', frame->id, frame->length);
    for (guint i = 0; i < frame->length && !frame->remote; i++)
        g_string_append_printf(text, "%02X", frame->data[i]);
    g_string_append_c(text, '\r');
}

void pme_socketcand_format(GString *text, const PmeCanFrame *frame) {
    g_string_append_printf(text, "< send %03X %u", frame->id, frame->length);
    for (guint i = 0; i < frame->length; i++)
        g_string_append_printf(text, " %X", frame->data[i]);
    g_string_append(text, " >");
}
