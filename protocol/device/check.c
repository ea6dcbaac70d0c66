#include "protocol/device/check.h"

#include "engine/judge.h"
#include "engine/status.h"
#include "protocol/device/fetch.h"
#include "protocol/device/settings.h"

#include <math.h>

typedef struct {
    PmeConnection *connection;
    PmeParams *settings;
    PmeRules rules;
    GArray *findings;
} Check;

/* Takes the detail. */
static void find(const Check *check, const char *key, const char *assumption, PmeCheckOutcome outcome, char *detail) {
    PmeFinding finding = {key, assumption, outcome, detail};
    g_array_append_val(check->findings, finding);
}

static PmeCheckOutcome confirmed_if(gboolean holds) {
    return holds ? PME_CHECK_CONFIRMED : PME_CHECK_CONTRADICTED;
}

static void list(GString *text, const PmeObject *object, const char *remark) {
    g_string_append_printf(text, "%s%04X/%u%s", text->len > 0 ? ", " : "", object->index, object->sub, remark);
}

static void check_objects(const Check *check) {
    GString *missing = g_string_new(NULL);
    GString *misfits = g_string_new(NULL);
    GString *codes = g_string_new(NULL);
    GPtrArray *objects = check->connection->dictionary->objects;
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        if (!object->readable || object->consumes || object->class == PME_CLASS_COMMAND ||
            (object->window >= 0 && !check->rules.window[object->window].exists))
            continue;
        g_autoptr(GError) error = NULL;
        g_autoptr(GVariant) value = pme_connection_read(check->connection, object, &error);
        g_autofree char *code = g_strdup_printf(" = %u", pme_value_word(value));
        if (value == NULL)
            list(pme_error_is(error, REJECTED) ? missing : misfits, object, "");
        else if (object->codes != NULL && pme_value_word(value) != 0 &&
                 pme_items_find(object->codes, pme_value_number(value)) == NULL)
            list(codes, object, code);
    }
    PmeCheckOutcome outcomes[] = {missing->len == 0 ? PME_CHECK_CONFIRMED : PME_CHECK_UNTESTED,
                                  confirmed_if(misfits->len == 0), confirmed_if(codes->len == 0)};
    find(check, "objects", _("The device has every object of the dictionary"), outcomes[0],
         g_string_free(missing, FALSE));
    find(check, "types", _("Each object has the size that the dictionary gives"), outcomes[1],
         g_string_free(misfits, FALSE));
    find(check, "codes", _("Each code in use is in the dictionary"), outcomes[2], g_string_free(codes, FALSE));
}

static void check_places(const Check *check) {
    PmeConnection *connection = check->connection;
    static const char *const MOVABLE[] = {"filter", "set.load"};
    for (gsize i = 0; i < G_N_ELEMENTS(MOVABLE); i++) {
        const PmeObject *object = pme_dictionary_find(connection->dictionary, MOVABLE[i]);
        g_autoptr(GVariant) value = pme_connection_read(connection, object, NULL);
        guint index = g_hash_table_contains(connection->moved, object) ? object->fallback_index : object->index;
        find(check, object->name,
             i == 0 ? _("The filter is at 2191, or else at 2190")
                    : _("Sets are loaded through 2116, or else through 2112"),
             value != NULL ? PME_CHECK_CONFIRMED : PME_CHECK_UNTESTED,
             value != NULL ? g_strdup_printf("%04X", index) : g_strdup(_("Neither can be read.")));
    }
    g_autofree char *clock = pme_connection_text(connection, "clock.time");
    gboolean valid = FALSE;
    g_autoptr(GDateTime) time = clock != NULL ? pme_device_time_parse(clock, &valid) : NULL;
    find(check, "clock", _("The clock reads as dd.mm.yyyy/hh:mm:ss"),
         clock != NULL ? confirmed_if(time != NULL) : PME_CHECK_UNTESTED, g_strdup(clock != NULL ? clock : ""));
    g_autofree char *file = pme_connection_text(connection, "transfer.name");
    find(check, "transfer", _("The file name is empty when no file waits"),
         file != NULL && *file == '\0' ? PME_CHECK_CONFIRMED : PME_CHECK_UNTESTED, g_strdup(""));
}

static void check_settings(const Check *check) {
    static const char *const ORDERS[] = {N_("The device holds no band."), N_("upper, then lower"), N_("closed outline"),
                                         N_("alternating"), N_("The points are in no known order.")};
    PmeBandOrder order = check->rules.band.order;
    find(check, "band", _("A band's points are the upper boundary, then the lower"),
         order == PME_BAND_ABSENT ? PME_CHECK_UNTESTED : confirmed_if(order == PME_BAND_HALVES),
         g_strdup(_(ORDERS[order])));

    GString *misfits = g_string_new(NULL);
    guint tested = 0;
    GPtrArray *objects = check->connection->dictionary->objects;
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        if (object->type != PME_TYPE_I32 || object->twin == NULL || !pme_object_is_setting(object))
            continue;
        double digits = pme_connection_number(check->connection, "%s", object->name);
        double scaled = pme_connection_number(check->connection, "%s", object->twin->name) *
                        pow(10, pme_params_word(check->settings, "%c.decimals", object->name[0]));
        tested += fabs(scaled) >= 1;
        if (fabs(digits - scaled) > 1 + 1e-6 * fabs(scaled))
            list(misfits, object, "");
    }
    PmeCheckOutcome outcome = tested > 0 ? confirmed_if(misfits->len == 0) : PME_CHECK_UNTESTED;
    find(check, "integers", _("Integer objects are the float ones, scaled by the decimal places"), outcome,
         g_string_free(misfits, FALSE));
}

static void compare_results(const Check *check, const PmeCurve *curve, const PmeResult *theirs) {
    PmeResult ours;
    pme_judge_recorded(&check->rules, curve, theirs->limits_triggered, &ours);
    find(check, "verdict", _("Our engine gives the device's verdict"), confirmed_if(ours.verdict == theirs->verdict),
         g_strdup_printf(_("device %s, engine %s"), pme_verdict_title(theirs->verdict),
                         pme_verdict_title(ours.verdict)));
    GString *differences = g_string_new(NULL);
    guint tested = 0;
    for (guint slot = 0; slot < PME_WINDOWS; slot++) {
        const PmeWindowResult *a = &theirs->window[slot];
        const PmeWindowResult *b = &ours.window[slot];
        tested += a->judged;
        if (a->detail != b->detail || a->status != b->status)
            g_string_append_printf(differences, "window%u (mode %u): detail %u/%u, status %u/%u; ", slot + 1,
                                   check->rules.window[slot].mode, a->detail, b->detail, a->status, b->status);
        for (PmeWindowValue value = 0; value < PME_VALUES; value++)
            if (fabsf(a->value[value] - b->value[value]) >
                pow(10, -check->rules.decimals[pme_window_value_axis(value)]))
                g_string_append_printf(differences, "window%u.%s; ", slot + 1, pme_window_value_key(value));
    }
    PmeCheckOutcome outcome = tested > 0 ? confirmed_if(differences->len == 0) : PME_CHECK_UNTESTED;
    find(check, "windows", _("Our engine gives each window's bits and extremes"), outcome,
         g_string_free(differences, FALSE));
}

static void check_process(const Check *check) {
    PmeConnection *connection = check->connection;
    const char *assumption = _("A curve point is x, y and t as floats");
    double number = pme_connection_number(connection, "process.number");
    guint status = pme_word(pme_connection_number(connection, "process.status"));
    g_autoptr(PmeProcess) process = pme_process_new();
    g_autoptr(GByteArray) raw = g_byte_array_new();
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(PmeEvent));
    PmeLayoutFacts facts;
    pme_fetch_results(connection, &check->rules, process, events, &facts);
    PmeUpload upload = pme_fetch_points(connection, raw);
    gboolean stood = pme_status_is_finished(status) &&
                     pme_status_is_finished(pme_word(pme_connection_number(connection, "process.status"))) &&
                     pme_connection_number(connection, "process.number") == number;
    if (!stood || (upload == PME_UPLOAD_DONE && raw->len < 3 * PME_POINT_SIZE)) {
        find(check, "curve", assumption, PME_CHECK_UNTESTED,
             g_strdup(_("Make a part, stop the press, and check again.")));
        return;
    }
    int layout = PME_LAYOUT_ASSUMED;
    g_autoptr(PmeCurve) curve =
        upload == PME_UPLOAD_DONE ? pme_layout_confirm(&layout, raw->data, raw->len, &facts) : NULL;
    find(check, "curve", assumption, confirmed_if(curve != NULL && layout == PME_LAYOUT_ASSUMED),
         curve != NULL ? pme_layout_describe(layout) : pme_hex_format(raw->data, MIN(raw->len, 96)));
    process->result.verdict = pme_status_verdict(status);
    if (curve == NULL)
        return;
    for (guint i = 0; i < events->len; i++)
        if (g_array_index(events, PmeEvent, i).point < curve->length)
            g_array_append_val(curve->events, g_array_index(events, PmeEvent, i));
    compare_results(check, curve, &process->result);
}

static void clear_finding(gpointer finding) {
    g_free(((PmeFinding *)finding)->detail);
}

GArray *pme_check(PmeConnection *connection, GError **error) {
    g_autoptr(PmeParams) settings = pme_settings_read(connection, error);
    g_autoptr(GArray) findings = g_array_new(FALSE, FALSE, sizeof(PmeFinding));
    if (settings == NULL)
        return NULL;
    g_array_set_clear_func(findings, clear_finding);
    Check check = {.connection = connection, .settings = settings, .findings = findings};
    pme_rules_read(&check.rules, settings);
    check_objects(&check);
    if (!pme_dictionary_judges(connection->dictionary))
        return pme_connection_check(connection, error) ? g_steal_pointer(&findings) : NULL;
    check_places(&check);
    check_settings(&check);
    /* A watcher in between would move the upload's place in the curve. */
    gboolean was_in_hook = connection->in_hook;
    connection->in_hook = TRUE;
    check_process(&check);
    connection->in_hook = was_in_hook;
    return pme_connection_check(connection, error) ? g_steal_pointer(&findings) : NULL;
}

const char *pme_check_outcome_key(PmeCheckOutcome outcome) {
    static const char *const KEYS[] = {N_("confirmed"), N_("contradicted"), N_("untested")};
    return KEYS[outcome];
}

char *pme_check_report(const PmeIdentity *device, GArray *findings) {
    GString *report = g_string_new(NULL);
    g_string_append_printf(report, _("Device check by PME Workbench %s\nModel %s, firmware %s\n"), PME_VERSION,
                           device->model, device->firmware);
    if (device->simulated)
        g_string_append_printf(
            report, "%s\n",
            _("This device is simulated. It shares our assumptions, so this proves nothing about hardware."));
    for (guint i = 0; i < findings->len; i++) {
        const PmeFinding *finding = &g_array_index(findings, PmeFinding, i);
        g_string_append_printf(report, "\n[%s] %s\n", _(pme_check_outcome_key(finding->outcome)), finding->assumption);
        if (*finding->detail != '\0')
            g_string_append_printf(report, "    %s\n", finding->detail);
    }
    return g_string_free(report, FALSE);
}
