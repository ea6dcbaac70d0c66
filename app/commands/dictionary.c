#include "app/commands.h"
#include "storage/formats/eds.h"

#include <stdio.h>

static gboolean as_eds;

static const GOptionEntry OPTIONS[] = {
    PME_FLAG_OPTION("eds", &as_eds, N_("Print an electronic data sheet (CiA 306)")),
    {0},
};

static JsonArray *items_to_json(GArray *items) {
    JsonArray *array = items != NULL ? json_array_new() : NULL;
    for (guint i = 0; items != NULL && i < items->len; i++) {
        JsonObject *object = json_object_new();
        pme_json_set_count(object, "value", g_array_index(items, PmeItem, i).value);
        pme_json_set_text(object, "label", g_array_index(items, PmeItem, i).label);
        json_object_set_boolean_member(object, "assumed", g_array_index(items, PmeItem, i).assumed);
        json_array_add_object_element(array, object);
    }
    return array;
}

static void print_json(const PmeObject *object) {
    g_autofree char *index = g_strdup_printf("%04X", object->index);
    JsonObject *line = json_object_new();
    pme_json_set_text(line, "index", index);
    pme_json_set_count(line, "sub", object->sub);
    pme_json_set_text(line, "name", object->name);
    pme_json_set_text(line, "type", pme_type_name(object->type));
    pme_json_set_text(line, "access", pme_object_access(object));
    pme_json_set_text(line, "class", pme_class_name(object->class));
    pme_json_set_count(line, "length", object->length);
    pme_json_set_value(line, "factory", object, pme_object_is_setting(object) ? object->factory : NULL);
    pme_json_set_text(line, "unit", object->unit);
    pme_json_set_text(line, "title", object->title);
    pme_json_set_text(line, "help", object->help);
    pme_json_set_text(line, "assumed", object->assumed);
    json_object_set_array_member(line, "codes", items_to_json(object->codes));
    json_object_set_array_member(line, "bits", items_to_json(object->bits));
    pme_ctl_print_json(line);
}

static int by_address(gconstpointer a, gconstpointer b) {
    const PmeObject *first = *(const PmeObject *const *)a;
    const PmeObject *second = *(const PmeObject *const *)b;
    return first->index != second->index ? first->index - second->index : first->sub - second->sub;
}

static PmeExit run(PmeCtl *ctl, GError **error) {
    const PmeDictionary *dictionary = pme_dictionary_get(ctl->operands[0], error);
    if (dictionary == NULL)
        return PME_EXIT_FAILED;
    if (as_eds) {
        g_autoptr(GString) sheet = pme_dictionary_to_eds(dictionary);
        fputs(sheet->str, stdout);
        return PME_EXIT_DONE;
    }
    g_autoptr(GPtrArray) objects = g_ptr_array_copy(dictionary->objects, NULL, NULL);
    g_ptr_array_sort(objects, by_address);
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        if (ctl->json)
            print_json(object);
        else
            pme_ctl_print("%04X/%-3u %-32s %-6s %s %-8s %s%s", object->index, object->sub, object->name,
                          pme_type_name(object->type), pme_object_access(object), pme_class_name(object->class),
                          object->title, object->assumed != NULL ? _("  (assumed)") : "");
    }
    return PME_EXIT_DONE;
}

const PmeCommand pme_command_dictionary = {"dictionary", "MODEL", N_("List a model's objects"), 1, 1, 0, OPTIONS, run};
