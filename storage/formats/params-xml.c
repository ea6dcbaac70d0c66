#include "storage/formats/params-xml.h"

#include "storage/formats/text.h"

#include <math.h>
#include <string.h>

#define FORMAT_VERSION 1
#define MAX_DEPTH 8
#define MAX_OBJECTS 100000
#define MAX_SIZE (16 << 20)

typedef struct {
    PmeParams *root;
    PmeParams *current; /* the root, or the flash set being read */
    guint depth;
    guint objects;
    gboolean in_object;
    guint16 index;
    guint8 sub;
    char *name;
    GString *text;
} Reader;

static const char *attribute(const char **names, const char **values, const char *name) {
    for (gsize i = 0; names[i] != NULL; i++)
        if (g_ascii_strcasecmp(names[i], name) == 0)
            return values[i];
    return NULL;
}

static gboolean number_in(const char *text, guint base, guint64 least, guint64 most, guint64 *number) {
    g_autofree char *trimmed = g_strstrip(g_ascii_strdown(text != NULL ? text : "", -1));
    return g_ascii_string_to_unsigned(base == 16 && g_str_has_prefix(trimmed, "0x") ? trimmed + 2 : trimmed, base,
                                      least, most, number, NULL);
}

static gboolean start_root(Reader *reader, const char *tag, const char **names, const char **values, GError **error) {
    const char *version = attribute(names, values, "version");
    const char *model = attribute(names, values, "model");
    guint64 number = 0;
    if (g_ascii_strcasecmp(tag, "pme-parameters") != 0 || reader->root != NULL)
        return pme_fail(error, INVALID,
                        _("This is not a PME Workbench parameter file. The maker's own XML files cannot be read: back "
                          "the device up instead."));
    if (!number_in(version, 10, 1, G_MAXUINT, &number))
        return pme_fail(error, INVALID, _("The file's version is missing, or is no number."));
    if (number > FORMAT_VERSION)
        return pme_fail(error, INVALID, _("The file has version %s and needs a newer PME Workbench."), version);
    if (model == NULL)
        return pme_fail(error, INVALID, _("The file names no model."));
    g_autofree char *trimmed = g_strstrip(g_strdup(model));
    const PmeDictionary *dictionary = pme_dictionary_get(trimmed, error);
    if (dictionary == NULL)
        return FALSE;
    reader->root = reader->current = pme_params_new(dictionary);
    return TRUE;
}

static gboolean start_set(Reader *reader, const char *text, GError **error) {
    guint64 number = 0;
    if (!number_in(text, 10, 1, PME_FLASH_SETS, &number) || pme_params_flash_set(reader->root, (guint)number) != NULL)
        return pme_fail(error, INVALID, _("Each set needs a number of its own, from 1 to 31."));
    g_autoptr(PmeParams) set = pme_params_new(pme_params_dictionary(reader->root));
    pme_params_put_flash_set(reader->root, (guint)number, set);
    reader->current = set;
    return TRUE;
}

static gboolean start_object(Reader *reader, const char **names, const char **values, GError **error) {
    const char *sub_text = attribute(names, values, "sub");
    guint64 index = 0;
    guint64 sub = 0;
    if (++reader->objects > MAX_OBJECTS)
        return pme_fail(error, LIMIT, _("The file has more than the limit of %d objects."), MAX_OBJECTS);
    if (!number_in(attribute(names, values, "index"), 16, 0, G_MAXUINT16, &index) ||
        !number_in(sub_text, 10, 0, G_MAXUINT8, &sub))
        return pme_fail(error, INVALID, _("An object needs an index in hex and a decimal sub-index."));
    reader->in_object = TRUE;
    reader->index = (guint16)index;
    reader->sub = (guint8)sub;
    g_free(reader->name);
    reader->name = g_strdup(attribute(names, values, "name"));
    g_string_truncate(reader->text, 0);
    return TRUE;
}

static void on_start(GMarkupParseContext *context, const char *tag, const char **names, const char **values,
                     gpointer data, GError **error) {
    Reader *reader = data;
    if (++reader->depth > MAX_DEPTH)
        pme_set_error(error, LIMIT, _("The elements nest deeper than the limit of %d."), MAX_DEPTH);
    else if (reader->depth == 1)
        start_root(reader, tag, names, values, error);
    else if (reader->depth == 2 && g_ascii_strcasecmp(tag, "set") == 0)
        start_set(reader, attribute(names, values, "number"), error);
    else if (!reader->in_object && g_ascii_strcasecmp(tag, "object") == 0)
        start_object(reader, names, values, error);
    else
        pme_set_error(error, INVALID, _("The element <%s> does not belong here."), tag);
}

static gboolean finish_object(Reader *reader, GError **error) {
    const PmeObject *object = pme_dictionary_at(pme_params_dictionary(reader->root), reader->index, reader->sub);
    if (object == NULL) {
        pme_params_add_unknown(reader->current, reader->index, reader->sub, reader->name, reader->text->str);
        return TRUE;
    }
    /* An editor that indents puts text on a line of its own. */
    const char *text = strchr(reader->text->str, '\n') != NULL ? g_strstrip(reader->text->str) : reader->text->str;
    g_autoptr(GVariant) value = pme_value_from_raw(object, text, error);
    GVariant *earlier = pme_params_peek(reader->current, object);
    if (value == NULL || (earlier != NULL && !pme_value_equal(earlier, value) &&
                          !pme_fail(error, INVALID, _("It stands twice, with different values.")))) {
        g_prefix_error(error, "%04X/%u (%s): ", object->index, object->sub, object->title);
        return FALSE;
    }
    pme_params_put(reader->current, object, value);
    return TRUE;
}

/* Judging reads only the float form of a level, so a file with the integer form gets both. */
static void add_float_forms(PmeParams *params) {
    GPtrArray *objects = pme_params_dictionary(params)->objects;
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        GVariant *digits =
            object->type == PME_TYPE_I32 && object->twin != NULL ? pme_params_peek(params, object) : NULL;
        if (digits == NULL || pme_params_peek(params, object->twin) != NULL ||
            g_str_has_prefix(object->twin->unit, "signal"))
            continue;
        double scale = pow(10, pme_params_word(params, "%s.decimals", object->twin->unit));
        g_autoptr(GVariant) value = pme_value_new_for(object->twin, pme_value_number(digits) / scale);
        pme_params_put(params, object->twin, value);
    }
}

static void on_end(GMarkupParseContext *context, const char *tag, gpointer data, GError **error) {
    Reader *reader = data;
    reader->depth--;
    if (reader->in_object) {
        reader->in_object = FALSE;
        finish_object(reader, error);
    } else {
        add_float_forms(reader->current);
        reader->current = reader->root;
    }
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data, GError **error) {
    Reader *reader = data;
    if (reader->in_object)
        g_string_append_len(reader->text, text, (gssize)length);
}

PmeParams *pme_params_from_xml(const char *text, GError **error) {
    static const GMarkupParser PARSER = {.start_element = on_start, .end_element = on_end, .text = on_text};
    if (strlen(text) > MAX_SIZE) {
        pme_set_error(error, LIMIT, _("The file is larger than the limit of %d MB."), MAX_SIZE >> 20);
        return NULL;
    }
    Reader reader = {.text = g_string_new(NULL)};
    g_autoptr(GError) failure = NULL;
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&PARSER, G_MARKUP_TREAT_CDATA_AS_TEXT, &reader, NULL);
    gboolean parsed = g_markup_parse_context_parse(context, text, -1, &failure) &&
                      g_markup_parse_context_end_parse(context, &failure);
    int line = 0;
    g_markup_parse_context_get_position(context, &line, NULL);
    g_string_free(reader.text, TRUE);
    g_free(reader.name);
    g_autoptr(PmeParams) params = reader.root;
    if (parsed && params != NULL)
        return g_steal_pointer(&params);

    if (failure != NULL && failure->domain == PME_ERROR)
        g_propagate_prefixed_error(error, g_steal_pointer(&failure), _("Line %u: "), (guint)line);
    else
        pme_set_error(error, INVALID, _("This is not a parameter file, or it is damaged. %s"),
                      failure != NULL ? failure->message : "");
    return NULL;
}

static void write_object(GString *xml, const char *indent, guint index, guint sub, const char *name, const char *text) {
    g_autofree char *named = name != NULL ? g_markup_printf_escaped(" name=\"%s\"", name) : g_strdup("");
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append_printf(xml, "%s<object index=\"%04X\" sub=\"%u\"%s>%s</object>\n", indent, index, sub, named,
                           escaped);
}

static void write_objects(GString *xml, const PmeParams *params, const char *indent) {
    GPtrArray *objects = pme_params_dictionary(params)->objects;
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        GVariant *value = pme_params_peek(params, object);
        /* Once the float form is there, a stale integer form would only contradict it. */
        if (value == NULL || (object->type == PME_TYPE_I32 && pme_params_peek(params, object->twin) != NULL))
            continue;
        g_autofree char *text = pme_value_to_raw(object, value);
        write_object(xml, indent, object->index, object->sub, object->name, text);
    }
    GArray *unknown = pme_params_unknown(params);
    for (guint i = 0; i < unknown->len; i++) {
        const PmeUnknown *object = &g_array_index(unknown, PmeUnknown, i);
        write_object(xml, indent, object->index, object->sub, object->name, object->text);
    }
}

char *pme_params_to_xml(const PmeParams *params) {
    GString *xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    g_string_append_printf(xml, "<pme-parameters version=\"%d\" model=\"%s\">\n", FORMAT_VERSION,
                           pme_params_dictionary(params)->model);
    write_objects(xml, params, "  ");
    for (guint number = 1; number <= PME_FLASH_SETS; number++) {
        if (pme_params_flash_set(params, number) == NULL)
            continue;
        g_string_append_printf(xml, "  <set number=\"%u\">\n", number);
        write_objects(xml, pme_params_flash_set(params, number), "    ");
        g_string_append(xml, "  </set>\n");
    }
    g_string_append(xml, "</pme-parameters>\n");
    return g_string_free(xml, FALSE);
}

PmeParams *pme_params_load(const char *path, GError **error) {
    g_autoptr(GBytes) bytes = pme_file_read(path, error);
    g_autofree char *text = bytes != NULL ? pme_text_decode(bytes, error) : NULL;
    PmeParams *params = text != NULL ? pme_params_from_xml(text, error) : NULL;
    if (params == NULL)
        pme_error_name_file(error, path);
    return params;
}

gboolean pme_params_save(const PmeParams *params, const char *path, GError **error) {
    g_autofree char *xml = pme_params_to_xml(params);
    return pme_file_write(path, xml, strlen(xml), error);
}
