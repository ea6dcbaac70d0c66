#include "engine/compare.h"

#include "engine/window.h"

static GVariant *in_effect(const PmeParams *params, const PmeObject *object) {
    gboolean in_model = pme_dictionary_at(pme_params_dictionary(params), object->index, object->sub) != NULL;
    if (!in_model || (object->window >= 0 && !pme_window_exists(params, (guint)object->window)))
        return NULL;
    return object->yields == NULL ? pme_params_get(params, object) : pme_params_peek(params, object);
}

GArray *pme_params_compare(const PmeParams *a, const PmeParams *b) {
    GArray *changes = pme_changes_new();
    const PmeDictionary *dictionaries[] = {pme_params_dictionary(a), pme_params_dictionary(b)};
    for (guint side = 0; side < 2; side++) {
        for (guint i = 0; i < dictionaries[side]->objects->len; i++) {
            const PmeObject *object = dictionaries[side]->objects->pdata[i];
            gboolean done = side == 1 && pme_dictionary_at(dictionaries[0], object->index, object->sub) != NULL;
            gboolean repeats_float = object->type == PME_TYPE_I32 && (pme_params_peek(a, object->twin) != NULL ||
                                                                      pme_params_peek(b, object->twin) != NULL);
            if (done || repeats_float || !pme_object_is_setting(object) ||
                pme_value_equal(in_effect(a, object), in_effect(b, object)))
                continue;
            pme_changes_add(changes, object, in_effect(a, object), in_effect(b, object));
        }
    }
    return changes;
}

static GHashTable *unknown_texts(const PmeParams *params) {
    GHashTable *texts = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < pme_params_unknown(params)->len; i++) {
        const PmeUnknown *object = &g_array_index(pme_params_unknown(params), PmeUnknown, i);
        g_hash_table_insert(texts, pme_address_key(object->index, object->sub), object->text);
    }
    return texts;
}

GPtrArray *pme_params_compare_unknown(const PmeParams *a, const PmeParams *b) {
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) in_a = unknown_texts(a);
    g_autoptr(GHashTable) in_b = unknown_texts(b);
    for (guint side = 0; side < 2; side++) {
        GArray *objects = pme_params_unknown(side == 0 ? a : b);
        for (guint i = 0; i < objects->len; i++) {
            const PmeUnknown *object = &g_array_index(objects, PmeUnknown, i);
            const char *old = g_hash_table_lookup(in_a, pme_address_key(object->index, object->sub));
            const char *new = g_hash_table_lookup(in_b, pme_address_key(object->index, object->sub));
            if (side == 0 ? g_strcmp0(old, new) != 0 : old == NULL)
                g_ptr_array_add(lines, g_strdup_printf("%04X/%u: %s → %s", object->index, object->sub,
                                                       old != NULL ? old : "–", new != NULL ? new : "–"));
        }
    }
    return lines;
}
