#include "engine/dictionary-load.h"

#include "dictionary-resources.h"
#include "engine/value.h"

#include <float.h>
#include <string.h>

typedef struct {
    char *tag;
    GStrv names;
    GStrv values;
} Element;

/* Where the expansion stands. Each repeat and group works on its own copy. */
typedef struct {
    PmeDictionary *dictionary;
    GHashTable *lists;
    const Element *group;
    guint depth;
    struct {
        char variable;
        const char *key;
    } bindings[3];
    guint round;       /* of the innermost repeat: picks from "a|b|c" */
    guint outer_round; /* of the outermost: picks the owner */
    guint index_offset;
    guint sub_offset;
} Scope;

static void on_start(GMarkupParseContext *context, const char *tag, const char **names, const char **values,
                     gpointer data, GError **error) {
    GNode **current = data;
    Element *element = g_new(Element, 1);
    *element = (Element){g_strdup(tag), g_strdupv((char **)names), g_strdupv((char **)values)};
    *current = g_node_append_data(*current, element);
}

static void on_end(GMarkupParseContext *context, const char *tag, gpointer data, GError **error) {
    GNode **current = data;
    *current = (*current)->parent;
}

static gboolean free_element(GNode *node, gpointer unused) {
    Element *element = node->data;
    if (element != NULL) {
        g_free(element->tag);
        g_strfreev(element->names);
        g_strfreev(element->values);
        g_free(element);
    }
    return FALSE;
}

static GNode *read_tree(const char *file) {
    static const GMarkupParser PARSER = {.start_element = on_start, .end_element = on_end};
    g_autofree char *path = g_strconcat("/org/pmeworkbench/dictionaries/", file, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(pme_dictionary_get_resource(), path, 0, NULL);
    GNode *root = g_node_new(NULL);
    GNode *current = root;
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&PARSER, 0, &current, NULL);
    g_autoptr(GError) error = NULL;
    if (!g_markup_parse_context_parse(context, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), &error))
        g_error("%s: %s", file, error->message);
    return root;
}

static const char *attribute(const Element *element, const char *name) {
    for (gsize i = 0; element != NULL && element->names[i] != NULL; i++)
        if (g_str_equal(element->names[i], name))
            return element->values[i];
    return NULL;
}

static gboolean flag(const Element *element, const char *name) {
    return attribute(element, name) != NULL;
}

/* The last alternative serves all later rounds. */
static GString *pick(const char *alternatives, guint round) {
    for (const char *bar; round > 0 && (bar = strchr(alternatives, '|')) != NULL; round--)
        alternatives = bar + 1;
    return g_string_new_len(alternatives, (gssize)strcspn(alternatives, "|"));
}

static const char *fill(const Scope *scope, const char *template, guint round) {
    if (template == NULL)
        return NULL;
    g_autoptr(GString) text = pick(template, round);
    for (guint i = 0; i < scope->depth; i++) {
        const char placeholder[] = {'{', scope->bindings[i].variable, '}', '\0'};
        g_string_replace(text, placeholder, scope->bindings[i].key, 0);
    }
    return g_intern_string(text->str);
}

static const char *text_of(const Scope *scope, const Element *element, const char *name) {
    return fill(scope, attribute(element, name), scope->round);
}

static const char *words_of(const Scope *scope, const Element *element, const char *name) {
    const char *english = attribute(element, name);
    return english != NULL ? fill(scope, _(english), scope->outer_round) : NULL;
}

static const char *english_of(const Scope *scope, const Element *element, const char *name) {
    return fill(scope, attribute(element, name), scope->outer_round);
}

static double number_of(const Scope *scope, const Element *element, const char *name, double otherwise) {
    const char *text = text_of(scope, element, name);
    return text != NULL ? g_ascii_strtod(text, NULL) : otherwise;
}

static PmeType type_of(const char *name) {
    for (PmeType type = PME_TYPE_U8; type <= PME_TYPE_DOMAIN; type++)
        if (g_str_equal(name, pme_type_name(type)))
            return type;
    g_error("unknown type %s", name);
}

static PmeClass class_of(const char *name) {
    for (PmeClass class = PME_CLASS_SETTING; class <= PME_CLASS_READING; class ++)
        if (name == NULL || g_str_equal(name, pme_class_name(class)))
            return class;
    g_error("unknown class %s", name);
}

static PmeRisk risk_of(const char *name) {
    static const char *const NAMES[] = {NULL, "output", "erase", "address", "measure", "start", "load", "stall"};
    for (PmeRisk risk = PME_RISK_NONE; risk <= PME_RISK_STALL; risk++)
        if (g_strcmp0(name, NAMES[risk]) == 0)
            return risk;
    g_error("unknown risk %s", name);
}

static GArray *list_of(const Scope *scope, const Element *element, const char *name) {
    const char *id = attribute(element, name);
    GArray *list = id != NULL ? g_hash_table_lookup(scope->lists, id) : NULL;
    if (id != NULL && list == NULL)
        g_error("unknown list %s", id);
    return list != NULL ? g_array_ref(list) : NULL;
}

static void set_type(PmeObject *object, PmeType type) {
    static const struct {
        guint length;
        double min;
        double max;
    } TYPES[] = {{1, 0, G_MAXUINT8},          {1, G_MININT8, G_MAXINT8}, {2, 0, G_MAXUINT16}, {4, 0, G_MAXUINT32},
                 {4, G_MININT32, G_MAXINT32}, {4, -FLT_MAX, FLT_MAX},    {0, 0, 0},           {0, 0, 0}};
    object->type = type;
    object->length = TYPES[type].length;
    object->min = TYPES[type].min;
    object->max = TYPES[type].max;
}

static void add_object(const Scope *scope, const Element *element, PmeObject *object) {
    char *slash = NULL;
    object->index = (guint16)(g_ascii_strtoull(attribute(element, "at"), &slash, 16) + scope->index_offset);
    object->sub = (guint8)(g_ascii_strtoull(slash + 1, NULL, 10) + scope->sub_offset);
    object->assumed = words_of(scope, element, "assumed");
    g_ptr_array_add(scope->dictionary->objects, object);
    if (flag(element, "live"))
        g_ptr_array_add(scope->dictionary->live, object);
    if (!g_hash_table_insert(scope->dictionary->by_name, (char *)object->name, object) ||
        !g_hash_table_insert(scope->dictionary->by_address, pme_address_key(object->index, object->sub), object))
        g_error("%s stands twice in the dictionary", object->name);
}

static int window_slot(const char *name) {
    return g_str_has_prefix(name, "alarm") ? 9 : g_str_has_prefix(name, "range") ? 10 : name[strlen("window")] - '1';
}

static void describe_object(const Scope *scope, const Element *element, PmeObject *object) {
    const char *owner = words_of(scope, scope->group, "owner");
    object->label = words_of(scope, element, "label");
    /* Translators: a channel or window, then one of its parameters. */
    g_autofree char *title =
        owner != NULL ? g_strdup_printf(_("%s: %s"), owner, object->label) : g_strdup(object->label);
    object->title = g_intern_string(title);
    object->english_label = english_of(scope, element, "label");
    g_autofree char *english =
        owner != NULL ? g_strconcat(english_of(scope, scope->group, "owner"), ": ", object->english_label, NULL) : NULL;
    object->english_title = english != NULL ? g_intern_string(english) : object->english_label;
    object->help = words_of(scope, element, "help");
    object->pages = text_of(scope, scope->group, "page");
    object->group = words_of(scope, scope->group, "title");
    object->unit = text_of(scope, element, "unit");
    object->when = text_of(scope, flag(element, "when") ? element : scope->group, "when");
    object->since = text_of(scope, element, "since");
    object->codes = list_of(scope, element, "codes");
    object->bits = list_of(scope, element, "bits");
    object->shown_as_reading = flag(element, "shown") || object->class == PME_CLASS_READING;
}

static void read_object(const Scope *scope, const Element *element) {
    PmeObject *object = g_new0(PmeObject, 1);
    object->name = text_of(scope, element, "name");
    set_type(object, type_of(attribute(element, "type")));
    object->length = (guint)number_of(scope, element, "length", object->length);
    object->min = number_of(scope, element, "min", object->min);
    object->max = number_of(scope, element, "max", object->max);
    object->class = class_of(attribute(element, "class"));
    object->readable = g_strcmp0(attribute(element, "access"), "wo") != 0;
    object->writable = object->class != PME_CLASS_READING;
    object->order = (int)number_of(scope, element, "order", 50);
    object->risk = risk_of(attribute(element, "risk"));
    object->link = text_of(scope, element, "link");
    object->window = flag(scope->group, "window") ? window_slot(object->name) : -1;
    object->in_channel = flag(scope->group, "channel");
    object->in_band = flag(scope->group, "band");
    object->plain = flag(element, "plain");
    object->anytime = flag(element, "anytime");
    object->daily = flag(element, "daily");
    object->secret = flag(element, "secret");
    object->consumes = flag(element, "consumes");
    if (flag(element, "fallback"))
        object->fallback_index = (guint16)g_ascii_strtoull(attribute(element, "fallback"), NULL, 16);
    if (flag(element, "yields"))
        object->yields = pme_dictionary_find(scope->dictionary, text_of(scope, element, "yields"));

    if (object->type == PME_TYPE_STRING)
        object->factory = pme_value_new_text(flag(element, "factory") ? text_of(scope, element, "factory") : "");
    else if (object->type == PME_TYPE_DOMAIN)
        object->factory = pme_value_new_bytes(NULL, 0);
    else
        object->factory = pme_value_new_for(object, number_of(scope, element, "factory", MAX(object->min, 0)));
    describe_object(scope, element, object);
    add_object(scope, element, object);
}

static void read_integer_twin(const Scope *scope, const Element *element) {
    PmeObject *original = g_hash_table_lookup(scope->dictionary->by_name, text_of(scope, element, "of"));
    PmeObject *object = g_memdup2(original, sizeof *original);
    g_autofree char *name = g_strconcat(original->name, "_digits", NULL);
    g_autofree char *title = g_strdup_printf(_("%s, in digits"), original->title);
    g_autofree char *decimals = g_strdup_printf("%.*s.decimals", (int)strcspn(name, "."), name);
    object->decimals = original->decimals =
        flag(element, "decimals") ? text_of(scope, element, "decimals") : g_intern_string(decimals);
    object->name = g_intern_string(name);
    object->title = g_intern_string(title);
    object->pages = NULL;
    object->unit = NULL;
    object->factory = pme_value_new_number(pme_value_number(original->factory) * 1000);
    object->twin = object->yields = original;
    original->twin = object;
    set_type(object, PME_TYPE_I32);
    add_object(scope, element, object);
}

static gboolean applies(const Scope *scope, const Element *element) {
    return !flag(element, "only") || pme_dictionary_has(scope->dictionary, attribute(element, "only"));
}

static void read_list(const Scope *scope, const GNode *node) {
    GArray *items = g_array_new(FALSE, FALSE, sizeof(PmeItem));
    for (const GNode *child = node->children; child != NULL; child = child->next) {
        const Element *element = child->data;
        PmeItem item = {
            .value = (guint)number_of(scope, element, "value", 0),
            .label = flag(element, "symbol") ? text_of(scope, element, "symbol") : words_of(scope, element, "label"),
            .english =
                flag(element, "symbol") ? text_of(scope, element, "symbol") : english_of(scope, element, "label"),
            .help = words_of(scope, element, "help"),
            .fault = flag(element, "fault"),
            .assumed = flag(element, "assumed"),
        };
        if (applies(scope, element))
            g_array_append_val(items, item);
    }
    g_hash_table_insert(scope->lists, (char *)attribute(node->data, "id"), items);
}

static void expand(const Scope *scope, const GNode *parent);

static void read_repeat(const Scope *scope, const GNode *node) {
    const Element *element = node->data;
    g_auto(GStrv) keys = flag(element, "keys") ? g_strsplit(attribute(element, "keys"), " ", -1) : NULL;
    guint first = (guint)number_of(scope, element, "from", 1);
    guint rounds = keys != NULL ? g_strv_length(keys) : (guint)number_of(scope, element, "to", 0) - first + 1;
    g_assert(scope->depth < G_N_ELEMENTS(scope->bindings));
    for (guint round = 0; round < rounds; round++) {
        g_autofree char *number = g_strdup_printf("%u", first + round);
        Scope inner = *scope;
        inner.bindings[inner.depth].variable = attribute(element, "var")[0];
        inner.bindings[inner.depth++].key = keys != NULL ? keys[round] : number;
        inner.round = round;
        inner.outer_round = scope->depth == 0 ? round : scope->outer_round;
        inner.index_offset += round * (guint)number_of(scope, element, "index-step", 0);
        inner.sub_offset += round * (guint)number_of(scope, element, "sub-step", 0);
        expand(&inner, node);
    }
}

static void expand(const Scope *scope, const GNode *parent) {
    for (const GNode *node = parent->children; node != NULL; node = node->next) {
        const Element *element = node->data;
        if (!applies(scope, element))
            continue;
        if (g_str_equal(element->tag, "object")) {
            read_object(scope, element);
        } else if (g_str_equal(element->tag, "integer")) {
            read_integer_twin(scope, element);
        } else if (g_str_equal(element->tag, "list")) {
            read_list(scope, node);
        } else if (g_str_equal(element->tag, "repeat")) {
            read_repeat(scope, node);
        } else if (g_str_equal(element->tag, "page")) {
            PmePage page = {text_of(scope, element, "id"), words_of(scope, element, "title")};
            g_array_append_val(scope->dictionary->pages, page);
        } else if (g_str_equal(element->tag, "group")) {
            Scope inner = *scope;
            inner.group = element;
            expand(&inner, node);
        }
    }
}

PmeDictionary *pme_dictionary_load(const char *file, const char *model) {
    GNode *root = read_tree(file);
    g_autoptr(GHashTable) lists = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_array_unref);
    PmeDictionary *dictionary = g_new0(PmeDictionary, 1);
    Scope scope = {.dictionary = dictionary, .lists = lists};
    dictionary->model = model;
    dictionary->family = text_of(&scope, root->children->data, "family");
    dictionary->objects = g_ptr_array_new();
    dictionary->live = g_ptr_array_new();
    dictionary->pages = g_array_new(FALSE, FALSE, sizeof(PmePage));
    dictionary->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    dictionary->by_address = g_hash_table_new(NULL, NULL);
    for (const GNode *node = root->children->children; node != NULL; node = node->next) {
        if (g_strcmp0(attribute(node->data, "name"), model) == 0) {
            dictionary->code = (guint)number_of(&scope, node->data, "code", 0);
            dictionary->sets = (guint)number_of(&scope, node->data, "sets", 0);
            dictionary->set_base = (guint)number_of(&scope, node->data, "set-base", 0);
            dictionary->features = g_strsplit(attribute(node->data, "features"), " ", -1);
        }
    }
    expand(&scope, root->children);
    g_node_traverse(root, G_PRE_ORDER, G_TRAVERSE_ALL, -1, free_element, NULL);
    g_node_destroy(root);
    return dictionary;
}
