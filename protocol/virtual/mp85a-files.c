/* The files that the virtual device offers to a computer. They are written here, not by the
 * exporter, so that the readers meet something that they did not write themselves. */
#include "engine/number.h"
#include "engine/process.h"
#include "engine/review.h"
#include "protocol/virtual/device-private.h"

#include <string.h>

#define TRANSFER_MEMORY (512 << 10)
#define ALMOST_FULL (16 << 10)
#define Q_DAS 6661

typedef struct {
    char *name;
    GString *text;
    gboolean appends;
} File;

void pme_virtual_file_free(gpointer data) {
    File *file = data;
    g_free(file->name);
    g_string_free(file->text, TRUE);
    g_free(file);
}

guint pme_virtual_transfer_free(const PmeVirtual *device) {
    gsize used = 0;
    for (const GList *item = device->files.head; item != NULL; item = item->next)
        used += ((const File *)item->data)->text->len;
    return used < TRANSFER_MEMORY ? (guint)(TRANSFER_MEMORY - used) : 0;
}

guint pme_virtual_storage_errors(const PmeVirtual *device) {
    return pme_virtual_transfer_free(device) < ALMOST_FULL ? 1U << 10 : 0;
}

gboolean pme_virtual_holds_back(const PmeVirtual *device) {
    return device->files.length > 0 && device->stores_without_loss;
}

static void append_float(GString *text, const char *before, double value) {
    char digits[PME_NUMBER_SIZE];
    g_string_append_printf(text, "%s%s", before, pme_float_format(digits, (float)value));
}

static GString *header(const PmeVirtual *device, const char *type, const char *name) {
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "[TYPE]\r\n%s\r\n[HEADER]\r\nVirtual MP85A\r\nVersion;1.0.1\r\nFile Name;%s\r\nParameter "
                    "Set;%u\r\nParameter Set Name;%s\r\n",
                    type, name, pme_params_word(device->readings, "set.active"),
                    pme_params_text(device->ram, "set.name"));
    g_string_append_printf(text, "Date/Time of Process Start;%s!\r\nProject Name;%s\r\nSimulated;1\r\n",
                           device->started, pme_params_text(device->ram, "device.name"));
    g_string_append_printf(text, "Serial Number;%s\r\n", pme_params_text(device->readings, "device.serial"));
    return text;
}

/* Without room, a process-optimised device drops the file. */
static void offer(PmeVirtual *device, const char *name, GString *text, gboolean appends) {
    g_autofree char *utf8 = g_string_free(text, FALSE);
    File *file = g_memdup2(&(File){g_strdup(name), g_string_new(NULL), appends}, sizeof *file);
    for (const char *at = utf8; *at != '\0'; at = g_utf8_next_char(at))
        g_string_append_c(file->text, (char)MAX(pme_byte_1252(g_utf8_get_char(at)), 1));
    if (device->stores_without_loss || file->text->len <= pme_virtual_transfer_free(device))
        g_queue_push_tail(&device->files, file);
    else
        pme_virtual_file_free(file);
}

static void offer_curve(PmeVirtual *device, const char *stem) {
    const PmeCurve *curve = device->recorder.curve;
    g_autofree char *name =
        g_strconcat(stem, device->recorder.result.verdict == PME_VERDICT_OK ? ".C85" : ".D85", NULL);
    GString *text = header(device, "C85", name);
    g_string_append_printf(text, "workpiece Id;%s\r\nProcess Nr.;%05u\r\n\r\n",
                           pme_params_text(device->readings, "workpiece"), device->number);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        const char *unit = pme_params_axis_unit(device->ram, axis);
        g_string_append_printf(text, "%s [%s];", pme_params_text(device->ram, "%s.name", pme_axis_name(axis)),
                               unit != NULL ? unit : "");
    }
    g_string_append(text, "Time offset [s]\r\n[DATA]");
    for (guint i = 0; i < curve->length; i++) {
        append_float(text, "\r\n", curve->x[i]);
        append_float(text, ";", curve->y[i]);
        append_float(text, "; ", curve->t[i]);
    }
    offer(device, name, g_string_append(text, "\r\n"), FALSE);
}

static gboolean is_result_column(const PmeVirtual *device, const PmeObject *object) {
    static const char *const COLUMNS[] = {"x.unit",         "y.unit",           "process.number",
                                          "process.status", "process.alarm",    "process.end_reason",
                                          "workpiece",      "limits.triggered", NULL};
    if (object->window < 0)
        return g_strv_contains(COLUMNS, object->name);
    return object->window < PME_WINDOWS && device->active[object->window].exists && object->class != PME_CLASS_STATE &&
           object->type != PME_TYPE_STRING;
}

static void offer_result_row(PmeVirtual *device, const char *stem) {
    g_autoptr(GString) columns = g_string_new("\r\n[CANOBJ]");
    g_autoptr(GString) row = g_string_new(device->started);
    g_string_append_c(row, '!');
    for (guint i = 0; i < device->dictionary->objects->len; i++) {
        const PmeObject *object = device->dictionary->objects->pdata[i];
        if (!is_result_column(device, object))
            continue;
        g_autoptr(GVariant) value = pme_virtual_read(device, object);
        const PmeItem *unit =
            g_str_has_suffix(object->name, ".unit") ? pme_items_find(object->codes, pme_value_number(value)) : NULL;
        g_autofree char *cell = unit != NULL ? g_strdup(unit->english) : pme_value_to_raw(object, value);
        g_string_append_printf(columns, ";%u", (guint)object->index << 16 | object->sub);
        if (object->type == PME_TYPE_U16 && object->bits != NULL)
            g_string_append_printf(row, ";%d", (gint16)pme_value_word(value));
        else
            g_string_append_printf(row, ";%s", cell);
    }
    gboolean appends = !pme_params_word(device->ram, "storage.file_per_process") &&
                       device->result_columns == g_quark_from_string(columns->str);
    if (!appends)
        g_snprintf(device->result_file, sizeof device->result_file, "%s.R85", stem);
    device->result_columns = g_quark_from_string(columns->str);
    GString *text = appends ? g_string_new(NULL)
                            : g_string_append(g_string_append(header(device, "R85", device->result_file), columns->str),
                                              "\r\n[DATA]\r\n");
    g_string_append_printf(text, "%s\r\n", row->str);
    offer(device, device->result_file, text, appends);
}

/* The manual does not show the device's own fields, so these are only plausible ones. */
static void offer_q_das(PmeVirtual *device, const char *stem) {
    const PmeResult *result = &device->recorder.result;
    g_autofree char *name = g_strconcat(stem, ".DFQ", NULL);
    g_autoptr(GString) body = g_string_new(NULL);
    guint count = 1;
    g_string_printf(body,
                    "K1001/1 %s\r\nK1002/1 %s\r\nK1081/1 S/N %s\r\nK1900/1 simulated\r\nK2001/1 verdict\r\nK2002/1 "
                    "Result\r\nK0001/1 %d\r\nK0004/1 "
                    "%s\r\nK0009/1 process %u\r\n",
                    stem, pme_params_text(device->ram, "set.name"), pme_params_text(device->readings, "device.serial"),
                    result->verdict == PME_VERDICT_OK, device->started, device->number);
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        if (!result->window[slot].judged || result->window[slot].status == PME_STATUS_NOT_INSIDE)
            continue;
        count++;
        g_string_append_printf(body, "K2001/%u w%u.y_max\r\nK2002/%u Largest y\r\nK0001/%u", count, slot + 1, count,
                               count);
        append_float(body, " ", result->window[slot].value[PME_Y_MAX]);
        g_string_append(body, "\r\n");
    }
    GString *text = g_string_new(NULL);
    g_string_printf(text, "K0100 %u\r\n%s", count, body->str);
    offer(device, name, text, FALSE);
}

void pme_virtual_store(PmeVirtual *device) {
    gboolean ok = device->recorder.result.verdict == PME_VERDICT_OK;
    guint results = pme_params_word(device->ram, "storage.results");
    guint curves = pme_params_word(device->ram, "storage.curves");
    if (!pme_params_offer_files(device->ram))
        return;
    g_autofree char *stem =
        g_strdup_printf("%02u%06u", pme_params_word(device->readings, "set.active"), device->number);
    if (curves == 6645 || curves == (ok ? 6641 : 6646))
        offer_curve(device, stem);
    if (results == 6641 || results == (ok ? 6643 : 6642))
        (pme_params_word(device->ram, "storage.format") == Q_DAS ? offer_q_das : offer_result_row)(device, stem);
}

/* Asking for the name starts the file anew. It is given up once the word after its last piece has been read. */
GVariant *pme_virtual_read_transfer(PmeVirtual *device, const char *member) {
    File *file = g_queue_peek_head(&device->files);
    if (g_str_equal(member, "name")) {
        device->file_position = device->file_info = 0;
        return pme_value_new_text(file != NULL ? file->name : "");
    }
    if (g_str_equal(member, "info")) {
        guint info = device->file_info;
        if (info & 2) {
            pme_virtual_file_free(g_queue_pop_head(&device->files));
            device->file_position = device->file_info = 0;
        }
        return pme_value_new_number(info);
    }
    if (file == NULL)
        return pme_value_new_bytes(NULL, 0);
    gsize start = device->file_position;
    gsize size = MIN(pme_params_word(device->readings, "transfer.length"), file->text->len - start);
    device->file_position += (guint)size;
    device->file_info =
        (start == 0 ? 1 : 0) | (device->file_position == file->text->len ? 2 : 0) | (file->appends ? 4 : 0);
    return pme_value_new_bytes(file->text->str + start, size);
}
