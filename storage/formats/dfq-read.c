#include "storage/formats/dfq.h"

#include "storage/formats/cells.h"

#include <math.h>
#include <string.h>

#define MAX_ITEMS 100000
#define FIELD_MARK "\x14"
#define CHARACTERISTIC_MARK "\x0F"

typedef struct {
    double value;
    char started[20];
    char *workpiece;
    gint64 number;
} Value;

typedef struct {
    guint part;
    const char *code;
    const char *title;
    const char *unit;
    double limit[2];
    gboolean unlimited[2];
    GArray *values;
} Characteristic;

typedef struct {
    const char *number;
    const char *title;
    const char *machine;
    const char *serial;
    gboolean simulated;
} Part;

typedef struct {
    GArray *parts;
    GArray *characteristics;
    Characteristic common; /* what "/0" has said of all */
    guint part;
} Reader;

static void clear_value(gpointer value) {
    g_free(((Value *)value)->workpiece);
}

static void clear_characteristic(gpointer characteristic) {
    g_array_unref(((Characteristic *)characteristic)->values);
}

static Characteristic *characteristic_at(Reader *reader, guint number) {
    while (reader->characteristics->len < number) {
        Characteristic fresh = reader->common;
        fresh.part = reader->part;
        fresh.values = g_array_new(FALSE, FALSE, sizeof(Value));
        g_array_set_clear_func(fresh.values, clear_value);
        g_array_append_val(reader->characteristics, fresh);
    }
    return &g_array_index(reader->characteristics, Characteristic, number - 1);
}

static gboolean read_number(const char *text, double *number, GError **error) {
    static const PmeMarks EITHER = {.point = TRUE, .comma = TRUE};
    *number = NAN;
    return *text == '\0' || pme_cell_number(text, &EITHER, number, error);
}

/* The format fixes the order by the separator: day.month.year, month/day/year or year-month-day. */
static gboolean read_time(const char *text, Value *value, GError **error) {
    int field[6] = {0};
    guint fields = 0;
    char style = text[strspn(text, "0123456789")];
    const char *at = text;
    if (*text == '\0')
        return TRUE;
    for (; fields < G_N_ELEMENTS(field) && g_ascii_isdigit(*at); at += strspn(at, "./:-T ")) {
        for (; g_ascii_isdigit(*at) && field[fields] < 10000; at++)
            field[fields] = field[fields] * 10 + g_ascii_digit_value(*at);
        fields++;
    }
    gboolean year_first = style == '-' || field[0] > 31;
    int year = field[year_first ? 0 : 2];
    char half = g_ascii_tolower(*at);
    int hour = half == 'a' || half == 'p' ? field[3] % 12 + (half == 'p' ? 12 : 0) : field[3];
    g_autoptr(GDateTime) time = fields < 3 ? NULL
                                           : g_date_time_new_utc(year < 100 ? year + (year < 70 ? 2000 : 1900) : year,
                                                                 field[style == '/' && !year_first ? 0 : 1],
                                                                 field[year_first     ? 2
                                                                       : style == '/' ? 1
                                                                                      : 0],
                                                                 hour, field[4], field[5]);
    if (time == NULL)
        return pme_fail(error, INVALID, _("“%.40s” is not a time such as 24.05.2011/13:25:14."), text);
    g_autoptr(PmeProcess) stamped = pme_process_new();
    pme_process_set_started(stamped, time);
    memcpy(value->started, stamped->started, sizeof value->started);
    return TRUE;
}

static gboolean read_value_key(Characteristic *characteristic, guint key, const char *text, GError **error) {
    GArray *values = characteristic->values;
    if (key == 1)
        g_array_append_vals(values, &(Value){.number = -1}, 1);
    if (values->len == 0)
        return TRUE;
    Value *value = &g_array_index(values, Value, values->len - 1);
    guint64 number = 0;
    if (key == 1)
        return read_number(text, &value->value, error);
    if (key == 4)
        return read_time(text, value, error);
    /* Any attribute but 0 marks a value as empty or invalid. */
    if (key == 2 && *text != '\0' && !g_str_equal(text, "0"))
        value->value = NAN;
    if (key == 9 && g_str_has_prefix(text, PME_DFQ_PROCESS) &&
        g_ascii_string_to_unsigned(text + strlen(PME_DFQ_PROCESS), 10, 0, G_MAXUINT32, &number, NULL))
        value->number = (gint64)number;
    if (key == 14 && *text != '\0') {
        g_free(value->workpiece);
        value->workpiece = g_strdup(text);
    }
    return TRUE;
}

static gboolean read_characteristic_key(Characteristic *characteristic, guint key, const char *text, GError **error) {
    if (key < 100)
        return characteristic->values == NULL || read_value_key(characteristic, key, text, error);
    if (key == 2110 || key == 2111)
        return read_number(text, &characteristic->limit[key - 2110], error);
    if (key == 2120 || key == 2121)
        characteristic->unlimited[key - 2120] = g_str_equal(text, "0");
    if (*text == '\0')
        return TRUE;
    if (key == 2001)
        characteristic->code = g_intern_string(text);
    if (key == 2002)
        characteristic->title = g_intern_string(text);
    if (key == 2142)
        characteristic->unit = g_intern_string(text);
    return TRUE;
}

static void read_part_key(Reader *reader, guint key, guint number, const char *text) {
    reader->part = MAX(number, 1) - 1;
    if (reader->parts->len <= reader->part)
        g_array_set_size(reader->parts, reader->part + 1);
    Part *part = &g_array_index(reader->parts, Part, reader->part);
    if (*text == '\0')
        return;
    if (key == 1001)
        part->number = g_intern_string(text);
    if (key == 1002)
        part->title = g_intern_string(text);
    if (key == 1081)
        part->serial = g_intern_string(text);
    if (key == 1082)
        part->machine = g_intern_string(text);
    if (key == 1900)
        part->simulated = g_str_equal(text, PME_DFQ_SIMULATED);
}

static gboolean read_key(Reader *reader, const char *line, GError **error) {
    char *rest = NULL;
    guint key = (guint)g_ascii_strtoull(line + 1, &rest, 10);
    guint64 number = *rest == '/' ? g_ascii_strtoull(rest + 1, &rest, 10) : 1;
    if (*rest == '/' && key < 100)
        return pme_fail(error, INVALID, _("values that are addressed by their position are not supported."));
    if (number > MAX_ITEMS)
        return pme_fail(error, LIMIT, _("there are more than the limit of %d parts or characteristics."), MAX_ITEMS);
    g_autofree char *text = g_strstrip(g_strdup(rest));
    if (key >= 1000 && key < 2000)
        read_part_key(reader, key, (guint)number, text);
    if (key >= 100 && (key < 2000 || key >= 3000))
        return TRUE;

    /* Without a number, one line may serve several characteristics. */
    g_auto(GStrv) texts = g_strsplit(text, CHARACTERISTIC_MARK, MAX_ITEMS);
    guint count = number == 0 ? reader->characteristics->len : MAX(g_strv_length(texts), 1);
    if (number == 0 && !read_characteristic_key(&reader->common, key, text, error))
        return FALSE;
    for (guint i = 0; i < count; i++) {
        Characteristic *characteristic = characteristic_at(reader, (guint)MAX(number, 1) + i);
        if (key == 2001 && number > 0)
            characteristic->part = reader->part;
        if (!read_characteristic_key(characteristic, key, number == 0 || texts[0] == NULL ? text : texts[i], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_value_line(Reader *reader, const char *line, GError **error) {
    static const guint KEYS[] = {1, 2, 4};
    g_auto(GStrv) cells = g_strsplit(line, CHARACTERISTIC_MARK, -1);
    for (guint i = 0; cells[i] != NULL; i++) {
        g_auto(GStrv) fields = g_strsplit(cells[i], FIELD_MARK, -1);
        if (i >= reader->characteristics->len && fields[0] == NULL)
            continue;
        if (i >= reader->characteristics->len)
            return pme_fail(error, INVALID, _("there are more values than characteristics."));
        for (guint field = 0; field < G_N_ELEMENTS(KEYS) && (field == 0 || field < g_strv_length(fields)); field++)
            if (!read_value_key(characteristic_at(reader, i + 1), KEYS[field],
                                fields[0] != NULL ? g_strstrip(fields[field]) : "", error))
                return FALSE;
    }
    return TRUE;
}

static gboolean is_key(const char *line) {
    return g_ascii_toupper(line[0]) == 'K' && strspn(line + 1, "0123456789") == 4;
}

gboolean pme_dfq_is(GPtrArray *lines) {
    guint line = 0;
    while (line < lines->len && *g_strchug(lines->pdata[line]) == '\0')
        line++;
    return line < lines->len && is_key(lines->pdata[line]) &&
           strchr(" /\t", ((const char *)lines->pdata[line])[5]) != NULL;
}

/* A number alone, as most files have for a code, tells a reader nothing. */
static const char *name_of(const Characteristic *characteristic, guint number) {
    gboolean code_says_little =
        characteristic->code == NULL || strspn(characteristic->code, "0123456789") == strlen(characteristic->code);
    const char *name = code_says_little && characteristic->title != NULL ? characteristic->title : characteristic->code;
    g_autofree char *numbered = g_strdup_printf("%u", number);
    return name != NULL ? name : g_intern_string(numbered);
}

static void take_value(PmeProcess *process, const Characteristic *characteristic, const char *name, const Value *value,
                       PmeVerdict *by_limits) {
    if (*process->started == '\0')
        memcpy(process->started, value->started, sizeof process->started);
    if (process->workpiece == NULL)
        process->workpiece = g_strdup(value->workpiece);
    process->number = MAX(process->number, value->number);
    if (g_str_equal(name, PME_DFQ_VERDICT)) {
        process->result.verdict = isnan(value->value) ? PME_VERDICT_NONE
                                  : value->value != 0 ? PME_VERDICT_OK
                                                      : PME_VERDICT_NOK;
        process->has_results = TRUE;
        return;
    }
    if (isnan(value->value))
        return;
    PmeMeasurement measurement = {name, characteristic->unit, value->value,
                                  characteristic->unlimited[0] ? NAN : characteristic->limit[0],
                                  characteristic->unlimited[1] ? NAN : characteristic->limit[1]};
    pme_process_add_measurement(process, &measurement);
    if (value->value < measurement.lower || value->value > measurement.upper)
        *by_limits = PME_VERDICT_NOK;
    else if (*by_limits == PME_VERDICT_NONE && !(isnan(measurement.lower) && isnan(measurement.upper)))
        *by_limits = PME_VERDICT_OK;
}

static PmeProcess *piece_of(const Reader *reader, const Part *part, GArray *members, guint piece) {
    g_autoptr(PmeProcess) process = NULL;
    PmeVerdict by_limits = PME_VERDICT_NONE;
    for (guint i = 0; i < members->len; i++) {
        guint index = g_array_index(members, guint, i);
        const Characteristic *characteristic = &g_array_index(reader->characteristics, Characteristic, index);
        if (piece >= characteristic->values->len)
            continue;
        if (process == NULL)
            process = pme_process_new();
        take_value(process, characteristic, name_of(characteristic, index + 1),
                   &g_array_index(characteristic->values, Value, piece), &by_limits);
    }
    if (process == NULL)
        return NULL;
    if (!process->has_results)
        process->result.verdict = by_limits;
    const char *device = part->machine != NULL ? part->machine : part->number;
    process->device.name = device != NULL ? device : "";
    process->device.serial = part->serial != NULL && g_str_has_prefix(part->serial, "S/N ")
                                 ? g_intern_string(part->serial + strlen("S/N "))
                                 : "";
    process->device.simulated = part->simulated;
    process->set_name = g_strcmp0(part->title, "-") != 0 ? g_strdup(part->title) : NULL;
    process->time_valid = *process->started != '\0';
    process->has_results = TRUE;
    process->flaw = PME_FLAW_NO_CURVE;
    return g_steal_pointer(&process);
}

static void add_pieces(const Reader *reader, GPtrArray *processes) {
    g_autoptr(GPtrArray) members = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint part = 0; part < reader->parts->len; part++)
        g_ptr_array_add(members, g_array_new(FALSE, FALSE, sizeof(guint)));
    for (guint i = 0; i < reader->characteristics->len; i++)
        g_array_append_val(members->pdata[g_array_index(reader->characteristics, Characteristic, i).part], i);
    for (guint part = 0; part < reader->parts->len; part++) {
        PmeProcess *process = NULL;
        for (guint piece = 0; (process = piece_of(reader, &g_array_index(reader->parts, Part, part),
                                                  members->pdata[part], piece)) != NULL;
             piece++)
            g_ptr_array_add(processes, process);
    }
}

gboolean pme_dfq_read(GPtrArray *lines, GPtrArray *processes, GError **error) {
    g_autoptr(GArray) parts = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Part)), 1);
    g_autoptr(GArray) characteristics = g_array_new(FALSE, FALSE, sizeof(Characteristic));
    Reader reader = {parts, characteristics, {.limit = {NAN, NAN}}, 0};
    g_array_set_clear_func(characteristics, clear_characteristic);
    for (guint i = 0; i < lines->len; i++) {
        const char *line = g_strchug(lines->pdata[i]);
        if (*line != '\0' && !(is_key(line) ? read_key : read_value_line)(&reader, line, error)) {
            g_prefix_error(error, _("Line %u: "), i + 1);
            return FALSE;
        }
    }
    add_pieces(&reader, processes);
    return characteristics->len > 0 || pme_fail(error, INVALID, _("The Q-DAS file describes no characteristic."));
}
