#include "protocol/device/fetch.h"

#include <math.h>
#include <string.h>

#define POINTS_A_REQUEST 100

static GBytes *read_piece(PmeConnection *connection, guint first, guint count) {
    const PmeObject *data = pme_dictionary_find(connection->dictionary, "curve.data");
    if (!pme_connection_set(connection, "curve.first", first, NULL) ||
        !pme_connection_set(connection, "curve.count", count, NULL))
        return NULL;
    return pme_connection_request(connection, &(PmeRequest){data->index, data->sub, count * PME_POINT_SIZE, NULL},
                                  NULL);
}

PmeUpload pme_fetch_points(PmeConnection *connection, GByteArray *raw) {
    double stored = pme_connection_number(connection, "curve.points");
    if (isnan(stored))
        return connection->lost != NULL ? PME_UPLOAD_LOST : PME_UPLOAD_MALFORMED;
    if (pme_word(stored) < raw->len / PME_POINT_SIZE)
        return PME_UPLOAD_REPLACED;
    gboolean overlap = raw->len > 0;
    while (overlap || raw->len / PME_POINT_SIZE < pme_word(stored)) {
        guint first = raw->len / PME_POINT_SIZE - (overlap ? 1 : 0);
        g_autoptr(GBytes) piece = read_piece(connection, first, MIN(pme_word(stored) - first, POINTS_A_REQUEST));
        gsize size = 0;
        const guint8 *bytes = piece != NULL ? g_bytes_get_data(piece, &size) : NULL;
        if (connection->lost != NULL)
            return PME_UPLOAD_LOST;
        if (size == 0 || size % PME_POINT_SIZE != 0) {
            g_byte_array_append(raw, bytes, (guint)size);
            return PME_UPLOAD_MALFORMED;
        }
        if (overlap && memcmp(bytes, raw->data + raw->len - PME_POINT_SIZE, PME_POINT_SIZE) != 0)
            return PME_UPLOAD_REPLACED;
        guint known = overlap ? PME_POINT_SIZE : 0;
        g_byte_array_append(raw, bytes + known, (guint)size - known);
        /* A device that gives one point at a time would never get past the overlap. */
        overlap = size > PME_POINT_SIZE && raw->len / PME_POINT_SIZE < pme_word(stored);
    }
    return PME_UPLOAD_DONE;
}

static void fetch_window(PmeConnection *connection, guint slot, guint mode, PmeWindowResult *result) {
    const char *key = pme_slot_key(slot);
    double detail = pme_connection_number(connection, "%s.detail", key);
    if (isnan(detail))
        return;
    result->judged = TRUE;
    result->detail = pme_word(detail);
    result->status = pme_word(pme_connection_number(connection, "%s.status", key));
    gboolean has_pass = result->status != PME_STATUS_NOT_INSIDE;
    for (PmeWindowValue value = 0; value < PME_VALUES; value++) {
        gboolean is_assessed_mean =
            value <= PME_Y_MEAN && (mode & PME_MODE_MEAN_X << value) && !(result->detail & PME_DETAIL_ENTRY);
        if (has_pass || is_assessed_mean)
            result->value[value] = (float)pme_connection_number(connection, "%s.%s", key, pme_window_value_key(value));
    }
    result->has_haptic = (mode & PME_MODE_HAPTIC) != 0;
    if (!result->has_haptic)
        return;
    result->haptic_error = pme_word(pme_connection_number(connection, "%s.haptic_error", key));
    for (PmeHaptic value = 0; has_pass && value < PME_HAPTIC_VALUES; value++)
        result->haptic[value] = (float)pme_connection_number(connection, "%s.%s", key, pme_haptic_key(value));
}

static void fetch_windows(PmeConnection *connection, const PmeRules *rules, PmeResult *result) {
    guint method = rules != NULL ? rules->method : pme_word(pme_connection_number(connection, "method"));
    guint modes = 0;
    for (guint slot = 0; slot < PME_WINDOWS && method != PME_METHOD_BAND && method != PME_METHOD_ENVELOPE; slot++) {
        guint mode = rules != NULL ? rules->window[slot].mode
                                   : pme_word(pme_connection_number(connection, "%s.mode", pme_slot_key(slot)));
        if (!(mode & PME_MODE_ACTIVE))
            continue;
        fetch_window(connection, slot, mode, &result->window[slot]);
        modes |= mode;
    }
    if (modes & PME_MODE_RELATIVE_X)
        result->offset.x = (float)pme_connection_number(connection, "relative.x_offset");
    if (modes & PME_MODE_RELATIVE_Y)
        result->offset.y = (float)pme_connection_number(connection, "relative.y_offset");
}

static void fetch_events(PmeConnection *connection, GArray *events) {
    guint count = pme_word(pme_connection_number(connection, "events.count"));
    for (guint number = 1; number <= MIN(count, PME_MAX_EVENTS); number++) {
        double point = pme_connection_number(connection, "event%u.point", number);
        PmeEvent event = {pme_word(point),
                          (guint8)pme_word(pme_connection_number(connection, "event%u.live_input", number)),
                          pme_connection_number(connection, "event%u.live_direction", number) == 2};
        if (!isnan(point) && event.input >= 1 && event.input <= PME_SWITCH_INPUTS)
            g_array_append_val(events, event);
    }
}

void pme_fetch_results(PmeConnection *connection, const PmeRules *rules, PmeProcess *process, GArray *events,
                       PmeLayoutFacts *facts) {
    PmeResult *result = &process->result;
    process->has_results = TRUE;
    g_free(process->workpiece);
    process->workpiece = pme_connection_text(connection, "workpiece");
    result->alarm = pme_word(pme_connection_number(connection, "process.alarm"));
    result->end_reason = pme_word(pme_connection_number(connection, "process.end_reason"));
    result->limits_triggered = pme_word(pme_connection_number(connection, "limits.triggered"));
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        const char *name = pme_axis_name(axis);
        facts->last[axis] = pme_connection_number(connection, "process.last_%s", name);
        facts->increment[axis] = fmax(0, pme_connection_number(connection, "increment.%s", name));
        facts->decimals[axis] = rules != NULL ? (guint)rules->decimals[axis]
                                              : pme_word(pme_connection_number(connection, "%s.decimals", name));
    }
    fetch_windows(connection, rules, result);
    fetch_events(connection, events);
}
