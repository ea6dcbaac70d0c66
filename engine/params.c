#include "engine/params.h"

#include "engine/number.h"
#include "engine/unit.h"

#include <math.h>
#include <string.h>

#define NO_UNIT 1637

struct PmeParams {
    const PmeDictionary *dictionary;
    GHashTable *values; /* by address, so that variants compare */
    GArray *unknown;
    PmeParams *flash_sets[PME_FLASH_SETS];
};

static void clear_unknown(gpointer data) {
    PmeUnknown *unknown = data;
    g_free(unknown->name);
    g_free(unknown->text);
}

PmeParams *pme_params_new(const PmeDictionary *dictionary) {
    PmeParams *params = g_atomic_rc_box_new0(PmeParams);
    params->dictionary = dictionary;
    params->values = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_variant_unref);
    params->unknown = g_array_new(FALSE, FALSE, sizeof(PmeUnknown));
    g_array_set_clear_func(params->unknown, clear_unknown);
    return params;
}

PmeParams *pme_params_new_factory(const PmeDictionary *dictionary) {
    PmeParams *params = pme_params_new(dictionary);
    for (guint i = 0; i < dictionary->objects->len; i++) {
        const PmeObject *object = dictionary->objects->pdata[i];
        if (pme_object_is_stored(object) && object->window < 0)
            pme_params_put(params, object, object->factory);
    }
    return params;
}

PmeParams *pme_params_copy(const PmeParams *params) {
    PmeParams *copy = pme_params_new(params->dictionary);
    pme_params_overlay(copy, params, NULL);
    for (guint i = 0; i < params->unknown->len; i++) {
        const PmeUnknown *unknown = &g_array_index(params->unknown, PmeUnknown, i);
        pme_params_add_unknown(copy, unknown->index, unknown->sub, unknown->name, unknown->text);
    }
    for (guint number = 1; number <= PME_FLASH_SETS; number++)
        pme_params_put_flash_set(copy, number, pme_params_flash_set(params, number));
    return copy;
}

PmeParams *pme_params_ref(PmeParams *params) {
    return g_atomic_rc_box_acquire(params);
}

static void clear_params(gpointer data) {
    PmeParams *params = data;
    g_hash_table_unref(params->values);
    g_array_unref(params->unknown);
    for (guint number = 1; number <= PME_FLASH_SETS; number++)
        pme_params_put_flash_set(params, number, NULL);
}

void pme_params_unref(PmeParams *params) {
    g_atomic_rc_box_release_full(params, clear_params);
}

const PmeDictionary *pme_params_dictionary(const PmeParams *params) {
    return params->dictionary;
}

GVariant *pme_params_peek(const PmeParams *params, const PmeObject *object) {
    return object != NULL ? g_hash_table_lookup(params->values, pme_address_key(object->index, object->sub)) : NULL;
}

GVariant *pme_params_get(const PmeParams *params, const PmeObject *object) {
    GVariant *value = pme_params_peek(params, object);
    return value != NULL || object == NULL ? value : object->factory;
}

void pme_params_put(PmeParams *params, const PmeObject *object, GVariant *value) {
    if (object == NULL)
        return;
    gpointer key = pme_address_key(object->index, object->sub);
    if (value != NULL)
        g_hash_table_insert(params->values, key, g_variant_ref(value));
    else
        g_hash_table_remove(params->values, key);
}

G_GNUC_PRINTF(2, 0)
static const PmeObject *find_formatted(const PmeParams *params, const char *format, va_list arguments) {
    char name[64];
    g_vsnprintf(name, sizeof name, format, arguments);
    return pme_dictionary_find(params->dictionary, name);
}

/* Declares `object`. */
#define FIND_OBJECT(params, name)                                                                                      \
    va_list arguments;                                                                                                 \
    va_start(arguments, name);                                                                                         \
    const PmeObject *object = find_formatted(params, name, arguments);                                                 \
    va_end(arguments)

double pme_params_number(const PmeParams *params, const char *name, ...) {
    FIND_OBJECT(params, name);
    return object != NULL ? pme_value_number(pme_params_get(params, object)) : 0;
}

guint32 pme_params_word(const PmeParams *params, const char *name, ...) {
    FIND_OBJECT(params, name);
    return pme_value_word(pme_params_get(params, object));
}

const char *pme_params_text(const PmeParams *params, const char *name, ...) {
    FIND_OBJECT(params, name);
    return pme_value_text(pme_params_get(params, object));
}

void pme_params_set_number(PmeParams *params, double number, const char *name, ...) {
    FIND_OBJECT(params, name);
    g_autoptr(GVariant) value = object != NULL ? pme_value_new_for(object, number) : NULL;
    pme_params_put(params, object, value);
}

void pme_params_set_text(PmeParams *params, const char *text, const char *name, ...) {
    FIND_OBJECT(params, name);
    g_autoptr(GVariant) value = pme_value_new_text(text);
    pme_params_put(params, object, value);
}

void pme_params_overlay(PmeParams *params, const PmeParams *from, gboolean (*wanted)(const PmeObject *)) {
    GHashTableIter iter;
    gpointer key = NULL;
    gpointer value = NULL;
    g_hash_table_iter_init(&iter, from->values);
    while (g_hash_table_iter_next(&iter, &key, &value)) {
        const PmeObject *object = g_hash_table_lookup(params->dictionary->by_address, key);
        if (object != NULL && (wanted == NULL || wanted(object)))
            pme_params_put(params, object, value);
    }
}

GArray *pme_params_unknown(const PmeParams *params) {
    return params->unknown;
}

void pme_params_add_unknown(PmeParams *params, guint16 index, guint8 sub, const char *name, const char *text) {
    PmeUnknown unknown = {index, sub, g_strdup(name), g_strdup(text)};
    g_array_append_val(params->unknown, unknown);
}

PmeParams *pme_params_flash_set(const PmeParams *params, guint number) {
    return number >= 1 && number <= PME_FLASH_SETS ? params->flash_sets[number - 1] : NULL;
}

void pme_params_put_flash_set(PmeParams *params, guint number, PmeParams *set) {
    g_return_if_fail(number >= 1 && number <= PME_FLASH_SETS);
    g_autoptr(PmeParams) replaced = params->flash_sets[number - 1];
    params->flash_sets[number - 1] = set != NULL ? pme_params_ref(set) : NULL;
}

gboolean pme_params_has_flash_sets(const PmeParams *params) {
    for (guint i = 0; i < PME_FLASH_SETS; i++)
        if (params->flash_sets[i] != NULL)
            return TRUE;
    return FALSE;
}

const char *pme_axis_name(PmeAxis axis) {
    return axis == PME_X ? "x" : "y";
}

static const char *unit_name(const PmeObject *object, GVariant *value) {
    if (value == NULL || pme_value_word(value) == NO_UNIT)
        return NULL;
    const PmeItem *code = pme_items_find(object->codes, pme_value_number(value));
    g_autofree char *by_number = code == NULL ? g_strdup_printf("#%u", pme_value_word(value)) : NULL;
    return code != NULL ? code->label : g_intern_string(by_number);
}

const char *pme_params_axis_unit(const PmeParams *params, PmeAxis axis) {
    const PmeObject *object = pme_dictionary_member(params->dictionary, pme_axis_name(axis), "unit");
    return unit_name(object, pme_params_peek(params, object));
}

static const char *channel_unit(const PmeParams *params, const char *channel, gboolean in_steps) {
    const PmeObject *object = pme_dictionary_member(params->dictionary, channel, "unit");
    const char *unit = unit_name(object, pme_params_get(params, object));
    int decimals = (int)MIN(pme_params_word(params, "%s.decimals", channel), 9);
    if (!in_steps || decimals == 0)
        return unit != NULL ? unit : "";
    g_autofree char *step = pme_quantity_show(pow(10, -decimals), decimals, unit);
    g_autofree char *steps = g_strconcat("× ", step, NULL);
    return g_intern_string(steps);
}

gboolean pme_params_set_axis_unit(PmeParams *params, PmeAxis axis, const char *unit) {
    GArray *codes = pme_dictionary_member(params->dictionary, pme_axis_name(axis), "unit")->codes;
    for (guint i = 0; i < codes->len; i++) {
        const PmeItem *code = &g_array_index(codes, PmeItem, i);
        if (unit == NULL ? code->value == NO_UNIT : g_str_equal(code->label, pme_unit_symbol(unit))) {
            pme_params_set_number(params, code->value, "%s.unit", pme_axis_name(axis));
            return TRUE;
        }
    }
    return FALSE;
}

static const char *signal_unit(guint transducer) {
    switch (transducer) {
    case 426:
        return "V";
    case 525:
    case 580:
        return "Imp";
    case 581:
        return "s";
    default:
        return "mV/V";
    }
}

const char *pme_params_unit_of(const PmeParams *params, const PmeObject *object) {
    const char *unit = object->unit != NULL ? object->unit : "";
    if (g_str_has_prefix(unit, "of:") || g_str_has_prefix(unit, "step:"))
        return channel_unit(params, strchr(unit, ':') + 1, *unit == 's');
    if (g_str_has_prefix(unit, "signal:"))
        return signal_unit(pme_params_word(params, "%s.transducer", unit + strlen("signal:")));
    const char *x = pme_params_axis_unit(params, PME_X);
    const char *y = pme_params_axis_unit(params, PME_Y);
    if (g_str_equal(unit, "x"))
        return x != NULL ? x : "";
    if (g_str_equal(unit, "y"))
        return y != NULL ? y : "";
    if (!g_str_equal(unit, "y/x"))
        return unit;
    g_autofree char *ratio = x != NULL && y != NULL ? g_strconcat(y, "/", x, NULL) : g_strdup("");
    return g_intern_string(ratio);
}

char *pme_params_show(const PmeParams *params, const PmeObject *object, GVariant *value) {
    return pme_value_show(object, value, pme_params_unit_of(params, object));
}

gboolean pme_params_uses(const PmeParams *params, const PmeObject *object) {
    if (object->when == NULL)
        return TRUE;
    g_auto(GStrv) conditions = g_strsplit(object->when, " ", -1);
    for (char **condition = conditions; *condition != NULL; condition++) {
        g_auto(GStrv) parts = g_strsplit_set(*condition, "=,", -1);
        g_autofree char *present = g_strdup_printf("%u", pme_params_word(params, "%s", parts[0]));
        if (g_strv_contains((const char *const *)parts + 1, present))
            return TRUE;
    }
    return FALSE;
}

static void clear_change(gpointer data) {
    PmeChange *change = data;
    g_clear_pointer(&change->before, g_variant_unref);
    g_clear_pointer(&change->after, g_variant_unref);
}

GArray *pme_changes_new(void) {
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(PmeChange));
    g_array_set_clear_func(changes, clear_change);
    return changes;
}

void pme_changes_add(GArray *changes, const PmeObject *object, GVariant *before, GVariant *after) {
    PmeChange change = {object, before != NULL ? g_variant_ref(before) : NULL,
                        after != NULL ? g_variant_ref(after) : NULL};
    g_array_append_val(changes, change);
}

GArray *pme_params_diff(const PmeParams *before, const PmeParams *after) {
    GArray *changes = pme_changes_new();
    for (guint i = 0; i < after->dictionary->objects->len; i++) {
        const PmeObject *object = after->dictionary->objects->pdata[i];
        GVariant *old = pme_params_peek(before, object);
        GVariant *new = pme_params_peek(after, object);
        if (!pme_value_equal(old, new))
            pme_changes_add(changes, object, old, new);
    }
    return changes;
}
