#include "engine/dictionary.h"

#include "engine/dictionary-load.h"

#include <string.h>

static const char *const MODELS[] = {"MP85A", "MP85A-S", "MP85ADP", "MP85ADP-S", "MP55", "T12", NULL};

static const PmeDictionary *dictionary_of(gsize model) {
    static gsize loaded[G_N_ELEMENTS(MODELS)];
    if (g_once_init_enter(&loaded[model]))
        g_once_init_leave(&loaded[model],
                          (gsize)pme_dictionary_load(g_str_has_prefix(MODELS[model], "MP85") ? "mp85a.xml"
                                                     : g_str_equal(MODELS[model], "T12")     ? "t12.xml"
                                                                                             : "mp55.xml",
                                                     MODELS[model]));
    return (const PmeDictionary *)loaded[model];
}

const char *const *pme_dictionary_models(void) {
    return MODELS;
}

const PmeDictionary *pme_dictionary_get(const char *model, GError **error) {
    /* A PROFINET model is a PROFIBUS model with a gateway plugged in. */
    g_autoptr(GString) name = g_string_ascii_up(g_string_new(model));
    g_string_replace(name, "-PN", "", 1);
    for (gsize i = 0; MODELS[i] != NULL; i++)
        if (g_str_equal(name->str, MODELS[i]))
            return dictionary_of(i);
    g_autofree char *known = g_strjoinv(", ", (char **)MODELS);
    pme_set_error(error, INVALID, _("The model “%s” is not supported. The supported ones are %s."), model, known);
    return NULL;
}

const PmeDictionary *pme_dictionary_for_code(guint code) {
    for (gsize i = 0; MODELS[i] != NULL; i++)
        if (code != 0 && dictionary_of(i)->code == code)
            return dictionary_of(i);
    return NULL;
}

gboolean pme_dictionary_has(const PmeDictionary *dictionary, const char *feature) {
    return g_strv_contains((const char *const *)dictionary->features, feature);
}

gboolean pme_dictionary_judges(const PmeDictionary *dictionary) {
    return g_str_equal(dictionary->family, "MP85A");
}

const PmeObject *pme_dictionary_find(const PmeDictionary *dictionary, const char *name) {
    return g_hash_table_lookup(dictionary->by_name, name);
}

const PmeObject *pme_dictionary_member(const PmeDictionary *dictionary, const char *owner, const char *member) {
    char name[64];
    g_snprintf(name, sizeof name, "%s.%s", owner, member);
    return pme_dictionary_find(dictionary, name);
}

const PmeObject *pme_dictionary_at(const PmeDictionary *dictionary, guint index, guint sub) {
    return g_hash_table_lookup(dictionary->by_address, pme_address_key(index, sub));
}

gboolean pme_dictionary_resolve(const PmeDictionary *dictionary, const char *text, guint16 *index, guint8 *sub,
                                GError **error) {
    g_autofree char *name = g_strstrip(g_ascii_strdown(text, -1));
    const PmeObject *object = pme_dictionary_find(dictionary, name);
    if (object != NULL) {
        *index = object->index;
        *sub = object->sub;
        return TRUE;
    }
    g_auto(GStrv) parts = g_strsplit(g_str_has_prefix(name, "0x") ? name + 2 : name, "/", 2);
    guint64 high = 0;
    guint64 low = 0;
    if (parts[0] == NULL || !g_ascii_string_to_unsigned(parts[0], 16, 0, G_MAXUINT16, &high, NULL) ||
        (parts[1] != NULL && !g_ascii_string_to_unsigned(parts[1], 10, 0, G_MAXUINT8, &low, NULL)))
        return pme_fail(error, INVALID,
                        _("The %s has no object “%s”. Give a name from its dictionary, or an address such as 2943/13."),
                        dictionary->model, text);
    *index = (guint16)high;
    *sub = (guint8)low;
    return TRUE;
}

const char *pme_type_name(PmeType type) {
    static const char *const NAMES[] = {"u8", "i8", "u16", "u32", "i32", "f32", "string", "domain"};
    return NAMES[type];
}

const char *pme_class_name(PmeClass class) {
    static const char *const NAMES[] = {"setting", "system", "network", "command", "state", "reading"};
    return NAMES[class];
}

const char *pme_object_access(const PmeObject *object) {
    return !object->writable ? "ro" : object->readable ? "rw" : "wo";
}

const PmeItem *pme_items_find(GArray *items, double value) {
    for (guint i = 0; items != NULL && i < items->len; i++)
        if (g_array_index(items, PmeItem, i).value == value)
            return &g_array_index(items, PmeItem, i);
    return NULL;
}

gboolean pme_object_is_setting(const PmeObject *object) {
    return object->class <= PME_CLASS_NETWORK;
}

gboolean pme_object_is_stored(const PmeObject *object) {
    return pme_object_is_setting(object) && object->yields == NULL;
}

gboolean pme_object_rescales(const PmeObject *object) {
    return object->order < 20;
}

gboolean pme_object_shares_channel(const PmeObject *a, const PmeObject *b) {
    return strncmp(a->name, b->name, strcspn(a->name, ".") + 1) == 0;
}

gboolean pme_object_is_on_page(const PmeObject *object, const char *page) {
    g_auto(GStrv) pages = g_strsplit(object->pages != NULL ? object->pages : "", " ", -1);
    return g_strv_contains((const char *const *)pages, page);
}
