#include "engine/value.h"

#include "engine/number.h"

#include <math.h>
#include <string.h>

GVariant *pme_value_new_number(double number) {
    return g_variant_ref_sink(g_variant_new_double(number));
}

GVariant *pme_value_new_for(const PmeObject *object, double number) {
    return pme_value_new_number(object->type == PME_TYPE_F32 ? (float)number : number + 0.0);
}

GVariant *pme_value_new_text(const char *text) {
    return g_variant_ref_sink(g_variant_new_string(text));
}

GVariant *pme_value_new_bytes(const void *bytes, gsize size) {
    return g_variant_ref_sink(g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, bytes, size, 1));
}

double pme_value_number(GVariant *value) {
    return value != NULL && g_variant_is_of_type(value, G_VARIANT_TYPE_DOUBLE) ? g_variant_get_double(value) : NAN;
}

const char *pme_value_text(GVariant *value) {
    return value != NULL && g_variant_is_of_type(value, G_VARIANT_TYPE_STRING) ? g_variant_get_string(value, NULL) : "";
}

guint32 pme_value_word(GVariant *value) {
    double number = pme_value_number(value);
    return number >= 0 && number <= G_MAXUINT32 ? (guint32)number : 0;
}

gboolean pme_value_equal(GVariant *a, GVariant *b) {
    return a == b || (a != NULL && b != NULL && g_variant_equal(a, b));
}

/* Bytes 0x80 to 0x9F. Elsewhere Windows-1252 is Latin-1. */
static const gunichar UPPER_1252[32] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                        0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                        0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                        0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};

char *pme_text_from_1252(const guint8 *bytes, gsize size) {
    GString *text = g_string_sized_new(size);
    for (gsize i = 0; i < size && bytes[i] != 0; i++)
        g_string_append_unichar(text, bytes[i] >= 0x80 && bytes[i] < 0xA0 ? UPPER_1252[bytes[i] - 0x80] : bytes[i]);
    return g_string_free(text, FALSE);
}

guint8 pme_byte_1252(gunichar character) {
    for (guint8 i = 0; i < 32; i++)
        if (UPPER_1252[i] == character)
            return 0x80 + i;
    return character < 0x80 || (character >= 0xA0 && character <= 0xFF) ? (guint8)character : 0;
}

GBytes *pme_value_encode(const PmeObject *object, GVariant *value) {
    if (object->type == PME_TYPE_DOMAIN)
        return g_variant_get_data_as_bytes(value);
    guint8 *bytes = g_malloc0(object->length);
    if (object->type == PME_TYPE_STRING) {
        const char *text = pme_value_text(value);
        for (guint i = 0; i < object->length && *text != '\0'; text = g_utf8_next_char(text))
            bytes[i++] = pme_byte_1252(g_utf8_get_char(text));
    } else {
        guint32 word = 0;
        float real = (float)pme_value_number(value);
        if (object->type == PME_TYPE_F32)
            memcpy(&word, &real, sizeof word);
        else
            word = (guint32)(gint64)pme_value_number(value);
        for (guint i = 0; i < object->length; i++)
            bytes[i] = (guint8)(word >> (8 * i));
    }
    return g_bytes_new_take(bytes, object->length);
}

GVariant *pme_value_decode(const PmeObject *object, GBytes *bytes, GError **error) {
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    if (object->type == PME_TYPE_DOMAIN)
        return pme_value_new_bytes(data, size);
    if (object->type == PME_TYPE_STRING)
        return g_variant_ref_sink(g_variant_new_take_string(pme_text_from_1252(data, size)));

    gboolean word_for_float = object->type == PME_TYPE_F32 && object->bits != NULL && size == 2;
    if (size != object->length && !word_for_float) {
        pme_set_error(error, GARBLED, _("%04X/%u should have %u bytes, but has %u."), object->index, object->sub,
                      object->length, (guint)size);
        return NULL;
    }
    guint32 word = 0;
    for (gsize i = 0; i < size; i++)
        word |= (guint32)data[i] << (8 * i);
    if (object->type == PME_TYPE_F32 && !word_for_float) {
        float real = 0;
        memcpy(&real, &word, sizeof real);
        return pme_value_new_number(real);
    }
    if (object->type == PME_TYPE_I8)
        return pme_value_new_number((gint8)word);
    if (object->type == PME_TYPE_I32)
        return pme_value_new_number((gint32)word);
    return pme_value_new_number(word);
}

char *pme_hex_format(const guint8 *bytes, gsize size) {
    GString *text = g_string_sized_new(3 * size);
    for (gsize i = 0; i < size; i++)
        g_string_append_printf(text, i > 0 ? " %02X" : "%02X", bytes[i]);
    return g_string_free(text, FALSE);
}

GBytes *pme_hex_parse(const char *text, GError **error) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    for (const char *digit = text; *digit != '\0'; digit++) {
        if (g_ascii_isspace(*digit))
            continue;
        if (!g_ascii_isxdigit(digit[0]) || !g_ascii_isxdigit(digit[1])) {
            pme_set_error(error, INVALID, _("“%s” is not bytes in hex, such as 03 00."), text);
            return NULL;
        }
        guint8 byte = (guint8)(g_ascii_xdigit_value(digit[0]) * 16 + g_ascii_xdigit_value(digit[1]));
        g_byte_array_append(bytes, &byte, 1);
        digit++;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

char *pme_value_to_raw(const PmeObject *object, GVariant *value) {
    char buffer[PME_NUMBER_SIZE];
    switch (object->type) {
    case PME_TYPE_DOMAIN:
        return pme_hex_format(g_variant_get_data(value), g_variant_get_size(value));
    case PME_TYPE_STRING:
        return g_strdup(pme_value_text(value));
    case PME_TYPE_F32:
        return g_strdup(pme_float_format(buffer, (float)pme_value_number(value)));
    default:
        return g_strdup_printf("%" G_GINT64_FORMAT, (gint64)pme_value_number(value));
    }
}

static gboolean check_text(const PmeObject *object, const char *text, GError **error) {
    if (!g_utf8_validate(text, -1, NULL))
        return pme_fail(error, INVALID, _("The text is not valid UTF-8."));
    if (g_utf8_strlen(text, -1) > (glong)object->length)
        return pme_fail(error, INVALID, _("At most %u characters fit."), object->length);
    for (; *text != '\0'; text = g_utf8_next_char(text))
        if (pme_byte_1252(g_utf8_get_char(text)) == 0)
            return pme_fail(error, INVALID, _("The device cannot store “%.*s”."), (int)(g_utf8_next_char(text) - text),
                            text);
    return TRUE;
}

static gboolean parse_wire_number(const PmeObject *object, const char *text, double *number, GError **error) {
    static const double SPANS[] = {[PME_TYPE_U8] = 0x1p8,
                                   [PME_TYPE_I8] = 0x1p8,
                                   [PME_TYPE_U16] = 0x1p16,
                                   [PME_TYPE_U32] = 0x1p32,
                                   [PME_TYPE_I32] = 0x1p32};
    g_autofree char *trimmed = g_strstrip(g_ascii_strdown(text, -1));
    guint64 hex = 0;
    if (g_str_has_prefix(trimmed, "0x") && g_ascii_string_to_unsigned(trimmed + 2, 16, 0, G_MAXUINT32, &hex, NULL))
        *number = (double)hex;
    else if (!pme_number_parse(trimmed, number))
        return pme_fail(error, INVALID, _("“%s” is not a number."), text);

    if (object->type == PME_TYPE_F32)
        return isfinite((float)*number) || pme_fail(error, INVALID, _("%s is too large."), trimmed);
    if (*number != floor(*number))
        return pme_fail(error, INVALID, _("%s is not a whole number."), trimmed);
    double least = object->type == PME_TYPE_I8 || object->type == PME_TYPE_I32 ? -SPANS[object->type] / 2 : 0;
    double most = least + SPANS[object->type] - 1;
    return (*number >= least && *number <= most) ||
           pme_fail(error, INVALID, _("%s is not between %.0f and %.0f."), trimmed, least, most);
}

GVariant *pme_value_from_raw(const PmeObject *object, const char *text, GError **error) {
    if (object->type == PME_TYPE_STRING)
        return check_text(object, text, error) ? pme_value_new_text(text) : NULL;
    if (object->type == PME_TYPE_DOMAIN) {
        g_autoptr(GBytes) bytes = pme_hex_parse(text, error);
        return bytes != NULL ? pme_value_decode(object, bytes, error) : NULL;
    }
    double number = 0;
    return parse_wire_number(object, text, &number, error) ? pme_value_new_for(object, number) : NULL;
}

static char *show_bits(GArray *bits, guint32 word) {
    GString *text = g_string_new(NULL);
    for (guint bit = 0; bit < 32; bit++) {
        if ((word >> bit & 1) == 0)
            continue;
        const PmeItem *item = pme_items_find(bits, bit);
        if (text->len > 0)
            g_string_append(text, ", ");
        if (item != NULL)
            g_string_append(text, item->label);
        else
            g_string_append_printf(text, _("Bit %u"), bit);
    }
    if (text->len == 0)
        g_string_append(text, _("None"));
    return g_string_free(text, FALSE);
}

char *pme_value_show(const PmeObject *object, GVariant *value, const char *unit) {
    if (value == NULL)
        return g_strdup("–");
    if (object->type >= PME_TYPE_STRING)
        return pme_value_to_raw(object, value);
    if (object->bits != NULL)
        return show_bits(object->bits, pme_value_word(value));
    double number = pme_value_number(value);
    if (object->codes == NULL)
        return pme_quantity_show(number, object->type == PME_TYPE_F32 ? -1 : 0, unit);
    const PmeItem *code = pme_items_find(object->codes, number);
    if (code == NULL)
        return g_strdup_printf(_("Code %.0f"), number);
    return code->assumed ? g_strdup_printf(_("%s (unconfirmed)"), code->label) : g_strdup(code->label);
}

gboolean pme_is_plain_character(gunichar character) {
    /* The manual allows letters and digits; its own example files hold these signs too. */
    return g_unichar_isalnum(character) || (character < 0x80 && strchr(" -_+#", (int)character) != NULL);
}

gboolean pme_value_check(const PmeObject *object, GVariant *value, GError **error) {
    if (object->type >= PME_TYPE_STRING)
        return TRUE;
    double number = pme_value_number(value);
    if (number >= object->min && number <= object->max)
        return TRUE;
    g_autofree char *min = pme_number_show(object->min, 0);
    if (object->type == PME_TYPE_F32 && number < object->min)
        return pme_fail(error, INVALID, _("The value must be at least %s."), min);
    g_autofree char *max = pme_number_show(object->max, object->type == PME_TYPE_F32 ? -1 : 0);
    return pme_fail(error, INVALID, _("The value must be between %s and %s."), min, max);
}

static GVariant *parse_code(const PmeObject *object, const char *text, GError **error) {
    g_autofree char *wanted = g_strstrip(g_utf8_casefold(text, -1));
    g_autoptr(GString) choices = g_string_new(NULL);
    const PmeItem *found = NULL;
    for (guint i = 0; i < object->codes->len; i++) {
        const PmeItem *code = &g_array_index(object->codes, PmeItem, i);
        g_autofree char *label = g_utf8_casefold(code->label, -1);
        g_autofree char *english = g_utf8_casefold(code->english, -1);
        if (g_str_equal(text, code->label) || g_str_equal(text, code->english) ||
            (found == NULL && (g_str_equal(wanted, label) || g_str_equal(wanted, english))))
            found = code;
        g_string_append_printf(choices, i > 0 ? ", %s (%u)" : "%s (%u)", code->label, code->value);
    }
    double number = 0;
    if (found == NULL && pme_number_parse(text, &number))
        found = pme_items_find(object->codes, number);
    if (found != NULL)
        return pme_value_new_number(found->value);
    pme_set_error(error, INVALID, _("“%s” is none of the choices: %s."), text, choices->str);
    return NULL;
}

GVariant *pme_value_parse(const PmeObject *object, const char *text, GError **error) {
    if (object->codes != NULL)
        return parse_code(object, text, error);
    g_autoptr(GVariant) value = pme_value_from_raw(object, text, error);
    if (value == NULL || !pme_value_check(object, value, error))
        return NULL;
    for (const char *at = text; object->plain && *at != '\0'; at = g_utf8_next_char(at)) {
        if (!pme_is_plain_character(g_utf8_get_char(at))) {
            pme_set_error(error, INVALID, _("The device would turn “%.*s” into a minus sign. Use letters and digits."),
                          (int)(g_utf8_next_char(at) - at), at);
            return NULL;
        }
    }
    return g_steal_pointer(&value);
}
