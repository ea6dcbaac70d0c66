#include "storage/formats/dfq.h"

#include "engine/feature.h"
#include "storage/formats/cells.h"

#include <math.h>

/* A part is one parameter set on one device. Its first characteristic is the verdict. */
typedef struct {
    PmeProcess *example; /* the latest, whose limits are the ones written */
    GPtrArray *features;
    guint first;
} Part;

struct PmeDfqWriter {
    GPtrArray *parts;
    GHashTable *by_key;
};

static void free_part(gpointer data) {
    Part *part = data;
    pme_process_unref(part->example);
    g_ptr_array_unref(part->features);
    g_free(part);
}

PmeDfqWriter *pme_dfq_writer_new(void) {
    return g_memdup2(&(PmeDfqWriter){g_ptr_array_new_with_free_func(free_part),
                                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)},
                     sizeof(PmeDfqWriter));
}

void pme_dfq_writer_free(PmeDfqWriter *writer) {
    g_hash_table_unref(writer->by_key);
    g_ptr_array_unref(writer->parts);
    g_free(writer);
}

static char *key_of(const PmeProcess *process) {
    const char *const *unit = process->curve->unit;
    return g_strdup_printf("%s\n%s\n%d\n%s\n%s\n%s", process->device.serial, process->device.name, process->set_number,
                           process->set_name != NULL ? process->set_name : "", unit[PME_X] != NULL ? unit[PME_X] : "",
                           unit[PME_Y] != NULL ? unit[PME_Y] : "");
}

void pme_dfq_writer_survey(PmeDfqWriter *writer, const PmeProcess *process) {
    g_autofree char *key = key_of(process);
    Part *part = g_hash_table_lookup(writer->by_key, key);
    if (part == NULL) {
        part = g_new0(Part, 1);
        part->features = g_ptr_array_new();
        g_ptr_array_add(writer->parts, part);
        g_hash_table_insert(writer->by_key, g_steal_pointer(&key), part);
    }
    g_clear_pointer(&part->example, pme_process_unref);
    part->example = pme_process_copy(process);
    pme_features_collect(process, part->features);
}

/* Returns whether the text had to be cut. */
static gboolean append_text(GString *text, guint key, guint number, const char *value, guint most) {
    if (value == NULL || *value == '\0')
        return FALSE;
    g_string_append_printf(text, "K%04u/%u ", key, number);
    for (; *value != '\0' && most > 0; value = g_utf8_next_char(value), most--)
        g_string_append_unichar(text, g_unichar_iscntrl(g_utf8_get_char(value)) ? ' ' : g_utf8_get_char(value));
    g_string_append(text, "\r\n");
    return *value != '\0';
}

static void append_number(GString *text, guint key, guint number, double value) {
    g_string_append_printf(text, "K%04u/%u ", key, number);
    pme_append_double(text, value, FALSE);
    g_string_append(text, "\r\n");
}

static void append_characteristic(GString *text, guint number, const char *code, const char *title,
                                  const PmeMeasurement *measurement, int decimals) {
    const double limits[] = {measurement->lower, measurement->upper};
    append_text(text, 2001, number, code, 20);
    append_text(text, 2002, number, title, 80);
    append_number(text, 2022, number, decimals);
    for (guint side = 0; side < 2; side++)
        if (!isnan(limits[side]))
            append_number(text, 2110 + side, number, limits[side]);
    for (guint side = 0; side < 2; side++)
        append_number(text, 2120 + side, number, !isnan(limits[side]));
    append_text(text, 2142, number, measurement->unit, 20);
}

static void append_part(GString *text, guint number, const Part *part) {
    const PmeProcess *example = part->example;
    const char *set = example->set_name != NULL && *example->set_name != '\0' ? example->set_name : "-";
    g_autofree char *serial =
        *example->device.serial != '\0' ? g_strconcat("S/N ", example->device.serial, NULL) : NULL;
    append_text(text, 1001, number, set, 30);
    append_text(text, 1002, number, set, 80);
    append_text(text, 1081, number, serial, 24);
    append_text(text, 1082, number, example->device.name, 40);
    append_text(text, 1900, number, example->device.simulated ? PME_DFQ_SIMULATED : NULL, 255);
    append_characteristic(text, part->first, PME_DFQ_VERDICT, "1 = OK, 0 = NOK",
                          &(PmeMeasurement){.lower = 1, .upper = NAN}, 0);
    for (guint i = 0; i < part->features->len; i++) {
        const char *name = part->features->pdata[i];
        g_autofree char *short_code = g_strdup_printf("%u", i + 2);
        PmeMeasurement measurement = pme_feature_with_limits(example, name);
        append_characteristic(text, part->first + 1 + i, g_utf8_strlen(name, -1) <= 20 ? name : short_code, name,
                              &measurement, 3);
    }
}

void pme_dfq_append_description(PmeDfqWriter *writer, GString *text) {
    guint count = 0;
    for (guint i = 0; i < writer->parts->len; i++) {
        Part *part = writer->parts->pdata[i];
        pme_features_sort(part->features);
        part->first = count + 1;
        count += 1 + part->features->len;
    }
    g_string_append_printf(text, "K0100 %u\r\n", count);
    for (guint i = 0; i < writer->parts->len; i++)
        append_part(text, i + 1, writer->parts->pdata[i]);
}

guint pme_dfq_append_values(PmeDfqWriter *writer, const PmeProcess *process, GString *text) {
    g_autofree char *key = key_of(process);
    const Part *part = g_hash_table_lookup(writer->by_key, key);
    gboolean valid = FALSE;
    g_autoptr(GDateTime) started = pme_device_time_parse(process->started, &valid);
    g_autofree char *time = started != NULL ? pme_device_time_format(started) : NULL;
    g_autofree char *remark =
        process->number >= 0 ? g_strdup_printf(PME_DFQ_PROCESS "%" G_GINT64_FORMAT, process->number) : NULL;
    gboolean cut = FALSE;
    for (guint i = 0; part != NULL && i <= part->features->len; i++) {
        double verdict =
            process->result.verdict == PME_VERDICT_NONE ? NAN : (double)(process->result.verdict == PME_VERDICT_OK);
        double value = i == 0 ? verdict : pme_feature_of(process, part->features->pdata[i - 1]).value;
        append_number(text, 1, part->first + i, isnan(value) ? 0 : value);
        append_number(text, 2, part->first + i, isnan(value) ? 255 : 0);
        append_text(text, 4, part->first + i, time, 20);
        append_text(text, 9, part->first + i, i == 0 ? remark : NULL, 255);
        cut = append_text(text, 14, part->first + i, process->workpiece, 40);
    }
    return cut ? 1 : 0;
}
