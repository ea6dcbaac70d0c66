#include "app/ctl.h"

#include "engine/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void write_line(FILE *stream, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GString) line = g_string_new(NULL);
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        gboolean harmless = !g_unichar_iscntrl(character) || character == '\n' || character == '\t';
        g_string_append_unichar(line, character == 0xA0 ? ' ' : harmless ? character : 0xFFFD);
    }
    fprintf(stream, "%s\n", line->str);
}

void pme_ctl_print(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    write_line(stdout, text);
}

void pme_ctl_say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fflush(stdout);
    write_line(stderr, text);
    /* Windows buffers even this stream, when it is a pipe or a file. */
    fflush(stderr);
}

void pme_ctl_print_lines(GPtrArray *lines) {
    for (guint i = 0; i < lines->len; i++)
        write_line(stdout, lines->pdata[i]);
}

void pme_ctl_say_lines(GPtrArray *lines) {
    for (guint i = 0; i < lines->len; i++)
        pme_ctl_say("%s", (const char *)lines->pdata[i]);
}

/* json-glib would print 4.9 as 4.9000000000000004, so numbers are written here. */
static void append_node(GString *text, JsonNode *node) {
    if (JSON_NODE_HOLDS_OBJECT(node)) {
        JsonObjectIter members;
        const char *key = NULL;
        JsonNode *member = NULL;
        g_string_append_c(text, '{');
        json_object_iter_init_ordered(&members, json_node_get_object(node));
        for (guint i = 0; json_object_iter_next_ordered(&members, &key, &member); i++) {
            g_string_append_printf(text, "%s\"%s\": ", i > 0 ? ", " : "", key);
            append_node(text, member);
        }
        g_string_append_c(text, '}');
    } else if (JSON_NODE_HOLDS_ARRAY(node)) {
        g_string_append_c(text, '[');
        for (guint i = 0; i < json_array_get_length(json_node_get_array(node)); i++) {
            g_string_append(text, i > 0 ? ", " : "");
            append_node(text, json_array_get_element(json_node_get_array(node), i));
        }
        g_string_append_c(text, ']');
    } else if (json_node_get_value_type(node) == G_TYPE_DOUBLE) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(digits, sizeof digits, "%.15g", json_node_get_double(node));
        g_string_append_printf(text, "%s%s", digits, strpbrk(digits, ".e") == NULL ? ".0" : "");
    } else {
        g_autofree char *plain = json_to_string(node, FALSE);
        /* json-glib 1.6 lets this one control character through. */
        for (const char *at = plain; *at != '\0'; at++)
            *at == 0x1F ? g_string_append(text, "\\u001f") : g_string_append_c(text, *at);
    }
}

void pme_ctl_print_json(JsonObject *object) {
    g_autoptr(JsonNode) node = json_node_new(JSON_NODE_OBJECT);
    g_autoptr(GString) text = g_string_new(NULL);
    json_node_take_object(node, object);
    append_node(text, node);
    puts(text->str);
}

void pme_json_set_double(JsonObject *object, const char *key, double value) {
    if (isfinite(value))
        json_object_set_double_member(object, key, value);
    else
        json_object_set_null_member(object, key);
}

void pme_json_set_float(JsonObject *object, const char *key, float value) {
    char digits[PME_NUMBER_SIZE];
    pme_json_set_double(object, key, isfinite(value) ? g_ascii_strtod(pme_float_format(digits, value), NULL) : NAN);
}

void pme_json_set_text(JsonObject *object, const char *key, const char *text) {
    g_autofree char *valid = text != NULL ? g_utf8_make_valid(text, -1) : NULL;
    json_object_set_string_member(object, key, valid);
}

void pme_json_set_verdict(JsonObject *object, const char *key, PmeVerdict verdict) {
    if (verdict != PME_VERDICT_NONE)
        json_object_set_boolean_member(object, key, verdict == PME_VERDICT_OK);
    else
        json_object_set_null_member(object, key);
}

void pme_json_set_count(JsonObject *object, const char *key, gint64 count) {
    if (count >= 0)
        json_object_set_int_member(object, key, count);
    else
        json_object_set_null_member(object, key);
}

void pme_json_set_value(JsonObject *object, const char *key, const PmeObject *of, GVariant *value) {
    g_autofree char *text = value != NULL ? pme_value_to_raw(of, value) : NULL;
    if (value == NULL || of->type >= PME_TYPE_STRING)
        pme_json_set_text(object, key, text);
    else if (of->type == PME_TYPE_F32)
        pme_json_set_float(object, key, (float)pme_value_number(value));
    else
        json_object_set_int_member(object, key, (gint64)pme_value_number(value));
}

void pme_ctl_print_process(const PmeCtl *ctl, const PmeProcess *process) {
    if (!ctl->json) {
        g_autofree char *number =
            process->number >= 0 ? g_strdup_printf("%" G_GINT64_FORMAT, process->number) : g_strdup("-");
        g_autofree char *points = g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%u point", "%u points", process->result.points), process->result.points);
        pme_ctl_print("%6" G_GINT64_FORMAT "  %-19s  %s  %6s  %-3s  %s  %s%s%s%s%s", process->id, process->started,
                      process->device.name, number, pme_verdict_title(process->result.verdict), points,
                      process->workpiece != NULL ? process->workpiece : "",
                      process->device.simulated ? _("  (simulated)") : "",
                      pme_process_is_disputed(process) ? _("  (our engine disagrees)") : "",
                      process->flaw != PME_FLAW_NONE ? "  " : "", pme_flaw_describe(process->flaw));
        return;
    }
    JsonObject *object = json_object_new();
    pme_json_set_count(object, "id", process->id);
    pme_json_set_text(object, "device", process->device.name);
    pme_json_set_count(object, "process", process->number);
    pme_json_set_text(object, "started", *process->started != '\0' ? process->started : NULL);
    pme_json_set_text(object, "workpiece", process->workpiece);
    pme_json_set_verdict(object, "ok", process->result.verdict);
    pme_json_set_count(object, "points", process->result.points);
    json_object_set_boolean_member(object, "complete", process->flaw == PME_FLAW_NONE);
    pme_json_set_text(object, "problem", pme_flaw_key(process->flaw));
    json_object_set_boolean_member(object, "time_valid", process->time_valid);
    json_object_set_boolean_member(object, "simulated", process->device.simulated);
    pme_json_set_text(object, "serial", process->device.serial);
    pme_json_set_count(object, "set", process->set_number);
    pme_json_set_text(object, "set_name", process->set_name);
    pme_json_set_verdict(object, "engine_ok", process->engine_verdict);
    pme_json_set_text(object, "note", process->note);
    pme_ctl_print_json(object);
}

void pme_ctl_print_identity(const PmeCtl *ctl, const PmeIdentity *device) {
    if (!ctl->json) {
        pme_ctl_print(_("%s  %s “%s”, serial number %s, firmware %s%s"), device->address, device->model, device->name,
                      device->serial, device->firmware, device->simulated ? _("  (simulated)") : "");
        return;
    }
    JsonObject *object = json_object_new();
    pme_json_set_text(object, "address", device->address);
    pme_json_set_text(object, "model", device->model);
    pme_json_set_text(object, "serial", device->serial);
    pme_json_set_text(object, "firmware", device->firmware);
    pme_json_set_text(object, "name", device->name);
    json_object_set_boolean_member(object, "simulated", device->simulated);
    pme_ctl_print_json(object);
}

void pme_ctl_print_changes(const PmeCtl *ctl, GArray *changes, const PmeParams *before, const PmeParams *after) {
    if (!ctl->json) {
        g_autoptr(GPtrArray) lines = pme_changes_describe(changes, before, after);
        pme_ctl_print_lines(lines);
        return;
    }
    for (guint i = 0; i < changes->len; i++) {
        const PmeChange *change = &g_array_index(changes, PmeChange, i);
        g_autofree char *index = g_strdup_printf("%04X", change->object->index);
        JsonObject *object = json_object_new();
        pme_json_set_text(object, "index", index);
        pme_json_set_count(object, "sub", change->object->sub);
        pme_json_set_text(object, "name", change->object->name);
        pme_json_set_value(object, "old", change->object, change->before);
        pme_json_set_value(object, "new", change->object, change->after);
        pme_ctl_print_json(object);
    }
}
