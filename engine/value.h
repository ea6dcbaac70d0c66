/* An object's value is a GVariant: a double, a UTF-8 string or bytes. None is floating. */
#pragma once

#include "engine/dictionary.h"

GVariant *pme_value_new_number(double number);
/* Rounds to a float where the object is one. */
GVariant *pme_value_new_for(const PmeObject *object, double number);
GVariant *pme_value_new_text(const char *text);
GVariant *pme_value_new_bytes(const void *bytes, gsize size);

/* NaN and "" for NULL and for values of another kind. */
double pme_value_number(GVariant *value);
const char *pme_value_text(GVariant *value);
/* 0 for whatever is no unsigned 32-bit number. */
guint32 pme_value_word(GVariant *value);
/* Bit for bit; NULL equals NULL. */
gboolean pme_value_equal(GVariant *a, GVariant *b);

GBytes *pme_value_encode(const PmeObject *object, GVariant *value);
GVariant *pme_value_decode(const PmeObject *object, GBytes *bytes, GError **error);

/* As in parameter files: the number on the wire, the text, or bytes in hex. */
char *pme_value_to_raw(const PmeObject *object, GVariant *value);
GVariant *pme_value_from_raw(const PmeObject *object, const char *text, GError **error);

/* For people: codes and bits by name. The unit may be NULL. */
char *pme_value_show(const PmeObject *object, GVariant *value, const char *unit);
/* Takes what people type, a code's name too, and checks it. */
GVariant *pme_value_parse(const PmeObject *object, const char *text, GError **error);
/* Checks the documented range. */
gboolean pme_value_check(const PmeObject *object, GVariant *value, GError **error);

/* Whether the device keeps this character in a name. */
gboolean pme_is_plain_character(gunichar character);

/* Windows-1252, whose five unused bytes are kept as control characters. */
char *pme_text_from_1252(const guint8 *bytes, gsize size);
/* The character's byte, or 0 where it has none. */
guint8 pme_byte_1252(gunichar character);

char *pme_hex_format(const guint8 *bytes, gsize size);
GBytes *pme_hex_parse(const char *text, GError **error);
