#include "storage/formats/eds.h"

#include "engine/value.h"

#include <string.h>

enum {
    VARIABLE = 7,
    RECORD = 9
};

static void append_entry(GString *text, const PmeObject *object) {
    static const guint TYPES[] = {
        [PME_TYPE_U8] = 5,  [PME_TYPE_I8] = 2,  [PME_TYPE_U16] = 6,    [PME_TYPE_U32] = 7,
        [PME_TYPE_I32] = 4, [PME_TYPE_F32] = 8, [PME_TYPE_STRING] = 9, [PME_TYPE_DOMAIN] = 15};
    g_autofree char *factory = pme_value_to_raw(object, object->factory);
    gboolean mappable = !object->writable && object->type < PME_TYPE_STRING &&
                        (object->twin != NULL || object->bits != NULL) && object->index >= 0x2000;
    g_string_append_printf(
        text, "ParameterName=%s\nObjectType=0x%X\nDataType=0x%04X\nAccessType=%s\nDefaultValue=%s\nPDOMapping=%d\n\n",
        object->name, VARIABLE, TYPES[object->type], pme_object_access(object),
        pme_object_is_setting(object) && object->class != PME_CLASS_NETWORK ? factory : "", mappable);
}

/* Returns whether the index has any object. */
static gboolean append_index(GString *text, const PmeDictionary *dictionary, guint index) {
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    for (guint sub = 0; sub <= G_MAXUINT8; sub++)
        if (pme_dictionary_at(dictionary, index, sub) != NULL)
            g_ptr_array_add(entries, (gpointer)pme_dictionary_at(dictionary, index, sub));
    if (entries->len == 0)
        return FALSE;
    const PmeObject *first = entries->pdata[0];
    const PmeObject *last = entries->pdata[entries->len - 1];
    g_string_append_printf(text, "[%04X]\n", index);
    if (last->sub == 0) {
        append_entry(text, first);
        return TRUE;
    }
    g_string_append_printf(text, "ParameterName=%s.%04X\nObjectType=0x%X\nSubNumber=%u\n\n", first->name, index, RECORD,
                           entries->len + (first->sub != 0));
    if (first->sub != 0)
        g_string_append_printf(
            text,
            "[%04Xsub0]\nParameterName=Highest "
            "sub-index\nObjectType=0x%X\nDataType=0x0005\nAccessType=const\nDefaultValue=%u\nPDOMapping=0\n\n",
            index, VARIABLE, last->sub);
    for (guint i = 0; i < entries->len; i++) {
        g_string_append_printf(text, "[%04Xsub%X]\n", index, ((const PmeObject *)entries->pdata[i])->sub);
        append_entry(text, entries->pdata[i]);
    }
    return TRUE;
}

static const char *section_of(guint index) {
    return index == 0x1000 || index == 0x1001 || index == 0x1018 ? "MandatoryObjects"
           : index >= 0x2000 && index < 0x6000                   ? "ManufacturerObjects"
                                                                 : "OptionalObjects";
}

static void append_section(GString *text, const PmeDictionary *dictionary, const char *section) {
    g_autoptr(GString) list = g_string_new(NULL);
    g_autoptr(GString) objects = g_string_new(NULL);
    guint count = 0;
    for (guint index = 0x1000; index < 0x6000; index++)
        if (g_str_equal(section_of(index), section) && append_index(objects, dictionary, index))
            g_string_append_printf(list, "%u=0x%04X\n", ++count, index);
    g_string_append_printf(text, "[%s]\nSupportedObjects=%u\n%s\n%s", section, count, list->str, objects->str);
}

GString *pme_dictionary_to_eds(const PmeDictionary *dictionary) {
    static const guint RATES[] = {10, 20, 50, 125, 250, 500, 800, 1000};
    gboolean torque = pme_dictionary_has(dictionary, "torque");
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *created = g_date_time_format(now, "CreationDate=%m-%d-%Y\nCreationTime=%I:%M");
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "[FileInfo]\nFileName=%s.eds\nFileVersion=1\nFileRevision=0\nEDSVersion=4.0\nDescription=From the "
                    "manual; not the maker's own, and not tried on a device\n%s%s\nCreatedBy=PME Workbench " PME_VERSION
                    "\n\n",
                    dictionary->model, created, g_date_time_get_hour(now) < 12 ? "AM" : "PM");
    g_string_append_printf(text,
                           "[DeviceInfo]\nVendorName=HBM\nVendorNumber=0\nProductName=%s\nProductNumber=%"
                           "u\nRevisionNumber=0\nOrderCode=%s\n",
                           dictionary->model, dictionary->code, dictionary->model);
    for (gsize i = 0; i < G_N_ELEMENTS(RATES); i++)
        g_string_append_printf(text, "BaudRate_%u=%d\n", RATES[i], RATES[i] != 800);
    g_string_append_printf(text,
                           "SimpleBootUpMaster=0\nSimpleBootUpSlave=1\nGranularity=%d\nDynamicChannelsSupported="
                           "0\nGroupMessaging=0\nNrOfRXPDO=%d\nNrOfTXPDO=%d\nLSS_Supported=0\n\n[DummyUsage]\n",
                           torque ? 0 : 8, torque ? 0 : 2, torque ? 4 : 2);
    for (guint type = 1; type <= 7; type++)
        g_string_append_printf(text, "Dummy%04X=0\n", type);
    g_string_append_c(text, '\n');
    append_section(text, dictionary, "MandatoryObjects");
    append_section(text, dictionary, "OptionalObjects");
    append_section(text, dictionary, "ManufacturerObjects");
    g_string_replace(text, "\n", "\r\n", 0);
    return text;
}
