#include "engine/process.h"

#include <string.h>

PmeIdentity pme_identity_blank(void) {
    return (PmeIdentity){"", "", "", "", "", FALSE};
}

PmeProcess *pme_process_new(void) {
    PmeProcess *process = g_atomic_rc_box_new0(PmeProcess);
    process->device = pme_identity_blank();
    process->number = -1;
    process->set_number = -1;
    process->curve = pme_curve_new();
    pme_result_init(&process->result);
    return process;
}

PmeProcess *pme_process_copy(const PmeProcess *process) {
    PmeProcess *copy = (g_atomic_rc_box_dup)(sizeof *process, process);
    copy->workpiece = g_strdup(process->workpiece);
    copy->set_name = g_strdup(process->set_name);
    copy->source = g_strdup(process->source);
    copy->header = g_strdup(process->header);
    copy->note = g_strdup(process->note);
    copy->params = process->params != NULL ? pme_params_ref(process->params) : NULL;
    copy->raw = process->raw != NULL ? g_bytes_ref(process->raw) : NULL;
    copy->measurements = process->measurements != NULL ? g_array_copy(process->measurements) : NULL;
    copy->packed = NULL;
    copy->curve = pme_curve_ref(process->curve);
    return copy;
}

PmeProcess *pme_process_ref(PmeProcess *process) {
    return g_atomic_rc_box_acquire(process);
}

static void clear_process(gpointer data) {
    PmeProcess *process = data;
    g_free(process->workpiece);
    g_free(process->set_name);
    g_free(process->source);
    g_free(process->header);
    g_free(process->note);
    g_clear_pointer(&process->params, pme_params_unref);
    g_clear_pointer(&process->measurements, g_array_unref);
    g_clear_pointer(&process->packed, g_bytes_unref);
    g_clear_pointer(&process->raw, g_bytes_unref);
    pme_curve_unref(process->curve);
}

void pme_process_unref(PmeProcess *process) {
    g_atomic_rc_box_release_full(process, clear_process);
}

void pme_process_take_curve(PmeProcess *process, PmeCurve *curve) {
    pme_curve_unref(process->curve);
    process->curve = curve;
}

void pme_process_add_measurement(PmeProcess *process, const PmeMeasurement *measurement) {
    if (process->measurements == NULL)
        process->measurements = g_array_new(FALSE, FALSE, sizeof(PmeMeasurement));
    g_array_append_vals(process->measurements, measurement, 1);
}

void pme_process_set_started(PmeProcess *process, GDateTime *time) {
    g_snprintf(process->started, sizeof process->started, "%04d-%02d-%02dT%02d:%02d:%02d", g_date_time_get_year(time),
               g_date_time_get_month(time), g_date_time_get_day_of_month(time), g_date_time_get_hour(time),
               g_date_time_get_minute(time), g_date_time_get_second(time));
}

const char *pme_process_result_unit(const PmeProcess *process, PmeAxis axis) {
    const char *unit = process->params != NULL ? pme_params_axis_unit(process->params, axis) : NULL;
    return unit != NULL ? unit : process->curve->unit[axis];
}

gboolean pme_process_is_disputed(const PmeProcess *process) {
    return process->engine_verdict != PME_VERDICT_NONE && process->result.verdict != PME_VERDICT_NONE &&
           process->engine_verdict != process->result.verdict;
}

const char *pme_flaw_key(PmeFlaw flaw) {
    static const char *const KEYS[] = {NULL, "overtaken", "link-lost", "unreadable", "no-curve"};
    return flaw < G_N_ELEMENTS(KEYS) ? KEYS[flaw] : "incomplete";
}

const char *pme_flaw_describe(PmeFlaw flaw) {
    switch (flaw) {
    case PME_FLAW_NONE:
        return "";
    case PME_FLAW_OVERTAKEN:
        return _("The next stroke began before all of this one was fetched.");
    case PME_FLAW_LINK_LOST:
        return _("The connection ended before all of this process was fetched.");
    case PME_FLAW_UNREADABLE:
        return _("The curve is unreadable: the device's data fits no known layout. Its raw bytes are kept.");
    case PME_FLAW_NO_CURVE:
        return _("There are results, but no curve.");
    default:
        return _("The process is incomplete.");
    }
}

GDateTime *pme_device_time_parse(const char *text, gboolean *valid) {
    int field[6] = {0};
    guint fields = 0;
    const char *at = text;
    gboolean year_first = strspn(text, "0123456789") == 4;
    for (; fields < G_N_ELEMENTS(field) && g_ascii_isdigit(*at); at += strspn(at, "./:-T ")) {
        for (; g_ascii_isdigit(*at) && field[fields] < 10000; at++)
            field[fields] = field[fields] * 10 + g_ascii_digit_value(*at);
        fields++;
    }
    *valid = *at != '?';
    /* With slashes alone, day and month could be either way round. */
    if (fields < 5 || at[strspn(at, "!? ")] != '\0' || (!year_first && strchr(text, '.') == NULL))
        return NULL;
    int year = year_first ? field[0] : field[2] < 100 ? field[2] + (field[2] < 70 ? 2000 : 1900) : field[2];
    return g_date_time_new_utc(year, field[1], year_first ? field[2] : field[0], field[3], field[4], field[5]);
}

char *pme_device_time_format(GDateTime *time) {
    return g_date_time_format(time, "%d.%m.%Y/%H:%M:%S");
}
