#include "storage/formats/text.h"

#include "engine/value.h"

#include <string.h>

GBytes *pme_file_read(const char *path, GError **error) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GError) failure = NULL;
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, &failure);
    g_autoptr(GFileInfo) info =
        stream != NULL ? g_file_input_stream_query_info(stream, G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, NULL) : NULL;
    gboolean too_large = info != NULL && g_file_info_get_size(info) > PME_MAX_FILE_SIZE;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    /* In pieces, because a pipe or a device does not know its size. */
    for (gssize got = 1; stream != NULL && got > 0 && !too_large; too_large = bytes->len > PME_MAX_FILE_SIZE) {
        guint8 piece[1 << 16];
        got = g_input_stream_read(G_INPUT_STREAM(stream), piece, sizeof piece, NULL, &failure);
        g_byte_array_append(bytes, piece, (guint)MAX(got, 0));
    }
    if (too_large)
        pme_set_error(error, LIMIT, _("The file is larger than the limit of %d MB."), PME_MAX_FILE_SIZE >> 20);
    else if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
        pme_set_error(error, STORAGE, _("There is no such file."));
    else if (failure != NULL)
        pme_set_error(error, STORAGE, "%s", failure->message);
    return too_large || failure != NULL ? NULL : g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

gboolean pme_file_write(const char *path, const void *data, gsize size, GError **error) {
    g_autoptr(GError) failure = NULL;
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return pme_fail(error, STORAGE, _("%s is a folder or a device, not a file."), path);
    if (g_file_set_contents_full(path, size > 0 ? data : "", (gssize)size,
                                 G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, 0666, &failure))
        return TRUE;
    return pme_fail(error, STORAGE, _("Cannot write %s: %s"), path, failure->message);
}

void pme_error_name_file(GError **error, const char *path) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
}

static gboolean starts_with(const guint8 *data, gsize size, const char *mark, gsize length) {
    return size >= length && memcmp(data, mark, length) == 0;
}

/* Our files are mostly digits, so UTF-16 without a mark shows in every second byte being zero. */
static const char *wide_encoding(const guint8 *data, gsize size) {
    if (starts_with(data, size, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (starts_with(data, size, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (starts_with(data, size, "\xFF\xFE", 2))
        return "UTF-16LE";
    if (starts_with(data, size, "\xFE\xFF", 2))
        return "UTF-16BE";
    gsize zeros[2] = {0, 0};
    gsize sample = MIN(size, 512);
    for (gsize i = 0; i < sample; i++)
        zeros[i % 2] += data[i] == 0;
    if (zeros[1] > sample / 4 && zeros[0] <= sample / 32)
        return "UTF-16LE";
    return zeros[0] > sample / 4 && zeros[1] <= sample / 32 ? "UTF-16BE" : NULL;
}

static char *refuse_binary(const guint8 *data, gsize size, GError **error) {
    if (starts_with(data, size, "PK\3\4", 4) || starts_with(data, size, "\xD0\xCF\x11\xE0", 4))
        pme_set_error(error, INVALID,
                      _("This is a workbook or an archive, not text. Save the sheet as CSV, or unpack it."));
    else
        pme_set_error(error, INVALID, _("This is not a text file, or it is damaged."));
    return NULL;
}

/* Windows-1252 is valid UTF-8 only by chance. Returns the first bad line of what is mostly UTF-8, or else 0. */
static guint line_of_damaged_utf8(const char *text, gsize size) {
    guint good = 0;
    guint bad = 0;
    guint line = 1;
    for (gsize at = 0; at < size; at++) {
        line += bad == 0 && text[at] == '\n';
        if ((guint8)text[at] < 0x80)
            continue;
        gboolean valid = g_unichar_validate(g_utf8_get_char_validated(text + at, (gssize)(size - at)));
        good += valid;
        bad += !valid;
        if (valid)
            at = (gsize)(g_utf8_next_char(text + at) - text) - 1;
    }
    return good > bad ? line : 0;
}

char *pme_text_decode(GBytes *bytes, GError **error) {
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    const char *encoding = wide_encoding(data, size);
    g_autofree char *converted = NULL;
    if (encoding != NULL) {
        gsize length = 0;
        converted = g_convert((const char *)data, (gssize)size, "UTF-8", encoding, NULL, &length, NULL);
        if (converted == NULL)
            return refuse_binary(data, size, error);
        data = (const guint8 *)converted;
        size = length;
    }
    while (starts_with(data, size, "\xEF\xBB\xBF", 3)) {
        data += 3;
        size -= 3;
    }
    /* Old programs end a file with Ctrl+Z. */
    while (size > 0 && data[size - 1] == 0x1A)
        size--;
    if (size == 0) {
        pme_set_error(error, INVALID, _("The file is empty."));
        return NULL;
    }
    if (memchr(data, 0, size) != NULL)
        return refuse_binary(data, size, error);
    if (g_utf8_validate_len((const char *)data, size, NULL))
        return g_strndup((const char *)data, size);
    guint damaged = line_of_damaged_utf8((const char *)data, size);
    if (damaged == 0)
        return pme_text_from_1252(data, size);
    pme_set_error(error, INVALID, _("The file is UTF-8, but line %u is damaged or in another encoding."), damaged);
    return NULL;
}

GPtrArray *pme_text_lines(char *text, GError **error) {
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    while (*text != '\0') {
        gsize length = strcspn(text, "\r\n");
        if (length > PME_MAX_LINE_LENGTH || lines->len > 2 * PME_MAX_POINTS) {
            pme_set_error(error, LIMIT, _("Line %u is beyond the limits of %d bytes a line and %d lines."),
                          lines->len + 1, PME_MAX_LINE_LENGTH, 2 * PME_MAX_POINTS);
            return NULL;
        }
        g_ptr_array_add(lines, text);
        char *end = text + length;
        text = end + (end[0] == '\r' && end[1] == '\n' ? 2 : end[0] != '\0');
        *end = '\0';
    }
    return g_steal_pointer(&lines);
}

static gboolean is_windows_device(const char *name) {
    static const char *const NAMES[] = {"con", "prn", "aux", "nul"};
    g_autofree char *stem = g_strchomp(g_ascii_strdown(name, (gssize)strcspn(name, ".")));
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++)
        if (g_str_equal(stem, NAMES[i]))
            return TRUE;
    return (g_str_has_prefix(stem, "com") || g_str_has_prefix(stem, "lpt")) && g_ascii_isdigit(stem[3]) &&
           stem[4] == '\0';
}

char *pme_safe_file_name(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *name = g_string_new(NULL);
    for (const char *at = valid; *at != '\0' && name->len < 120; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        gboolean at_edge = name->len == 0 || *g_utf8_next_char(at) == '\0';
        gboolean harmless = g_unichar_isalnum(character) ||
                            (character < 0x80 && strchr(at_edge ? "_+#()" : "_+#()-. ", (int)character) != NULL);
        g_string_append_unichar(name, harmless ? character : '_');
    }
    if (name->len == 0 || is_windows_device(name->str))
        g_string_prepend_c(name, '_');
    return g_string_free(name, FALSE);
}
