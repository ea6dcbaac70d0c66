#include "storage/formats/r85.h"

#include "engine/result-objects.h"
#include "storage/formats/mp85-header.h"

#include <math.h>
#include <string.h>

#define MAX_COLUMNS 4096

/* One [TYPE] section: a file repeats its header whenever the set changes. */
typedef struct {
    PmeProcess *header;
    const PmeDictionary *dictionary;
    GPtrArray *objects; /* by column; NULL where we do not know it */
    gboolean in_data;
    PmeParams *settings; /* of the previous row, which the next one mostly shares */
} Section;

static void clear_section(Section *section) {
    g_clear_pointer(&section->header, pme_process_unref);
    g_clear_pointer(&section->objects, g_ptr_array_unref);
    g_clear_pointer(&section->settings, pme_params_unref);
    section->in_data = FALSE;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Section, clear_section)

/* The file names no model, so it is the one that knows the most columns. */
static gboolean read_columns(Section *section, const PmeRow *row, GError **error) {
    guint best = 0;
    if (pme_row_length(row) > MAX_COLUMNS)
        return pme_fail(error, LIMIT, _("there are more than the limit of %d columns."), MAX_COLUMNS);
    g_clear_pointer(&section->objects, g_ptr_array_unref);
    g_clear_pointer(&section->settings, pme_params_unref);
    for (const char *const *model = (const char *const[]){"MP85A", "MP85A-S", NULL}; *model != NULL; model++) {
        const PmeDictionary *dictionary = pme_dictionary_get(*model, NULL);
        g_autoptr(GPtrArray) objects = g_ptr_array_new();
        guint known = 0;
        for (guint column = 0; column < pme_row_length(row); column++) {
            guint64 code = 0;
            const char *cell = pme_row_cell(row, column);
            if (column > 0 && *cell != '\0' && !g_ascii_string_to_unsigned(cell, 10, 0, G_MAXUINT32, &code, NULL))
                return pme_fail(
                    error, INVALID,
                    _("“%.40s” is no object number. A spreadsheet may have rounded it; import the device's own file."),
                    cell);
            const PmeObject *object =
                (code & 0xFFFF) <= G_MAXUINT8 ? pme_dictionary_at(dictionary, (guint)(code >> 16), code & 0xFF) : NULL;
            g_ptr_array_add(objects, (gpointer)object);
            known += object != NULL;
        }
        if (section->objects != NULL && known <= best)
            break;
        g_clear_pointer(&section->objects, g_ptr_array_unref);
        section->objects = g_steal_pointer(&objects);
        section->dictionary = dictionary;
        best = known;
        if (known + 1 == pme_row_length(row))
            break;
    }
    return TRUE;
}

static gboolean read_cell(PmeParams *values, const PmeObject *object, const char *cell, GError **error) {
    static const PmeMarks EITHER = {.point = TRUE, .comma = TRUE};
    double number = 0;
    if (object->type >= PME_TYPE_STRING) {
        pme_params_set_text(values, cell, "%s", object->name);
        return TRUE;
    }
    if (g_str_has_suffix(object->name, ".unit") && !pme_cell_is_number(cell)) {
        pme_params_set_axis_unit(values, object->name[0] == 'x' ? PME_X : PME_Y, cell);
        return TRUE;
    }
    if (!pme_cell_number(cell, &EITHER, &number, error))
        return FALSE;
    if (object->type == PME_TYPE_U16 && number < 0)
        number += 0x10000;
    if (object->type != PME_TYPE_F32 && (number != floor(number) || number < object->min ||
                                         number > (object->type == PME_TYPE_U16 ? G_MAXUINT16 : object->max)))
        return pme_fail(error, INVALID, _("“%.40s” is not a value of “%s”."), cell, object->title);
    pme_params_set_number(values, number, "%s", object->name);
    return TRUE;
}

static gboolean is_in_set(const PmeObject *object) {
    return pme_object_is_stored(object) && object->type != PME_TYPE_DOMAIN;
}

static void attach_settings(Section *section, PmeProcess *process, const PmeParams *values) {
    g_autoptr(PmeParams) settings = pme_params_new(section->dictionary);
    pme_params_overlay(settings, values, is_in_set);
    for (guint slot = 0; slot < PME_SLOTS; slot++) {
        /* Corners without a mode can still be drawn. */
        const char *key = pme_slot_key(slot);
        gboolean has_shape =
            pme_params_number(settings, "%s.top_right_x", key) != pme_params_number(settings, "%s.bottom_left_x", key);
        if (!pme_window_exists(settings, slot) && has_shape)
            pme_params_set_number(settings, PME_MODE_ACTIVE, "%s.mode", key);
    }
    g_autoptr(GArray) changes = section->settings != NULL ? pme_params_diff(section->settings, settings) : NULL;
    if (changes == NULL || changes->len > 0) {
        g_clear_pointer(&section->settings, pme_params_unref);
        section->settings = g_steal_pointer(&settings);
    }
    process->params = pme_params_ref(section->settings);
    pme_process_take_curve(process, pme_curve_new());
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        pme_curve_name_axis(process->curve, axis, NULL, pme_params_axis_unit(values, axis));
}

static gboolean read_row(Section *section, const PmeRow *row, GPtrArray *processes, GError **error) {
    if (section->objects == NULL)
        return pme_fail(error, INVALID, _("the [CANOBJ] line that names the columns is missing."));
    g_autoptr(PmeProcess) process = pme_process_copy(section->header);
    g_autoptr(PmeParams) values = pme_params_new(section->dictionary);
    *process->started = '\0';
    if (!pme_mp85_read_time(process, pme_row_cell(row, 0), error))
        return FALSE;
    for (guint column = 1; column < MIN(section->objects->len, pme_row_length(row)); column++) {
        const PmeObject *object = section->objects->pdata[column];
        if (object != NULL && *pme_row_cell(row, column) != '\0' &&
            !read_cell(values, object, pme_row_cell(row, column), error))
            return FALSE;
    }
    pme_process_from_objects(process, values);
    attach_settings(section, process, values);
    process->flaw = PME_FLAW_NO_CURVE;
    g_ptr_array_add(processes, g_steal_pointer(&process));
    return TRUE;
}

static gboolean read_line(Section *section, const char *line, const PmeRow *row, GPtrArray *processes, GError **error) {
    if (pme_mp85_is_mark(line, "[TYPE]"))
        clear_section(section);
    if (section->header == NULL)
        section->header = pme_process_new();
    if (pme_mp85_is_mark(line, "[CANOBJ]"))
        return read_columns(section, row, error);
    if (pme_row_cell(row, 0)[0] == '[')
        section->in_data = pme_mp85_is_mark(line, "[DATA]");
    if (pme_row_length(row) == 0 || pme_row_cell(row, 0)[0] == '[')
        return TRUE;
    if (section->in_data)
        return read_row(section, row, processes, error);
    /* After [CANOBJ] come only the columns' titles. */
    return section->objects != NULL || pme_mp85_read_header(section->header, row, error);
}

gboolean pme_r85_read(GPtrArray *lines, GPtrArray *processes, GError **error) {
    char separator = pme_mp85_separator(lines);
    g_auto(Section) section = {0};
    g_auto(PmeRow) row = {0};
    for (guint line = 0; line < lines->len; line++) {
        pme_row_split(&row, lines->pdata[line], separator);
        if (!read_line(&section, lines->pdata[line], &row, processes, error)) {
            g_prefix_error(error, _("Line %u: "), line + 1);
            return FALSE;
        }
    }
    return section.in_data ||
           pme_fail(error, INVALID, _("The result file has no [DATA] section. It may have been cut short."));
}

static gboolean describes_judging(const PmeObject *object, const PmeParams *values) {
    if (object->in_band)
        return pme_params_word(values, "method") != PME_METHOD_WINDOWS;
    return object->window >= 0 || object->class != PME_CLASS_SETTING || g_str_has_suffix(object->name, ".unit") ||
           g_str_equal(object->name, "method") || g_str_has_prefix(object->name, "relative.") ||
           g_str_has_prefix(object->name, "sequence.") || strstr(object->name, ".limit") != NULL;
}

static gboolean is_in_working_set(const PmeObject *object) {
    return object->class == PME_CLASS_SETTING;
}

/* The values of a process's row, and in `objects` its columns. */
static PmeParams *row_of(const PmeProcess *process, GPtrArray *objects) {
    PmeParams *values = pme_params_new(process->params != NULL ? pme_params_dictionary(process->params)
                                                               : pme_dictionary_get("MP85A-S", NULL));
    if (process->params != NULL)
        pme_params_overlay(values, process->params, is_in_working_set);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        if (pme_params_axis_unit(values, axis) == NULL)
            pme_params_set_axis_unit(values, axis, process->curve->unit[axis]);
    pme_process_to_objects(process, values);
    GPtrArray *all = pme_params_dictionary(values)->objects;
    for (guint i = 0; i < all->len; i++)
        if (pme_params_peek(values, all->pdata[i]) != NULL && describes_judging(all->pdata[i], values))
            g_ptr_array_add(objects, all->pdata[i]);
    return values;
}

static gboolean shares_header(const PmeProcess *process, const PmeProcess *previous, const GPtrArray *objects) {
    if (previous == NULL || previous->device.name != process->device.name ||
        previous->device.serial != process->device.serial || previous->device.address != process->device.address ||
        previous->set_number != process->set_number || g_strcmp0(previous->set_name, process->set_name) != 0)
        return FALSE;
    g_autoptr(GPtrArray) before = g_ptr_array_new();
    pme_params_unref(row_of(previous, before));
    return before->len == objects->len &&
           (before->len == 0 || memcmp(before->pdata, objects->pdata, before->len * sizeof(gpointer)) == 0);
}

void pme_r85_append(GString *text, const PmeProcess *process, const PmeProcess *previous, const char *file_name,
                    gboolean decimal_comma) {
    g_autoptr(GPtrArray) columns = g_ptr_array_new();
    g_autoptr(PmeParams) values = row_of(process, columns);
    const PmeObject *const *objects = (const PmeObject *const *)columns->pdata;
    if (!shares_header(process, previous, columns)) {
        pme_mp85_append_header(text, "R85", "HBM MP85 Windows Results", file_name, process);
        g_string_append(text, "\r\n[CANOBJ]");
        for (guint i = 0; i < columns->len; i++)
            g_string_append_printf(text, ";%u", (guint)objects[i]->index << 16 | objects[i]->sub);
        g_string_append(text, "\r\n\r\nDate/Time of Process Start");
        for (guint i = 0; i < columns->len; i++)
            g_string_append_printf(text, ";%s", objects[i]->name);
        g_string_append(text, "\r\n[DATA]\r\n");
    }
    pme_mp85_append_time(text, process);
    for (guint i = 0; i < columns->len; i++) {
        GVariant *value = pme_params_peek(values, objects[i]);
        const char *unit = g_str_has_suffix(objects[i]->name, ".unit")
                               ? pme_params_axis_unit(values, objects[i]->name[0] == 'x' ? PME_X : PME_Y)
                               : NULL;
        g_string_append_c(text, ';');
        if (unit != NULL && *unit != '#')
            g_string_append(text, unit);
        else if (objects[i]->type == PME_TYPE_STRING)
            pme_mp85_append_text(text, pme_value_text(value));
        else if (objects[i]->type == PME_TYPE_F32)
            pme_append_float(text, (float)pme_value_number(value), decimal_comma);
        else
            pme_append_double(text, pme_value_number(value), FALSE);
    }
    g_string_append(text, "\r\n");
}
