#include "protocol/device/watcher.h"

#include "engine/judge.h"
#include "engine/status.h"

#include <math.h>

#define VALUES_PERIOD (40 * G_TIME_SPAN_MILLISECOND)
#define STATUS_PERIOD (200 * G_TIME_SPAN_MILLISECOND)
#define STABLE_TRIES 4

typedef struct {
    guint status;
    guint number;
} Reading;

/* The process that is being fetched. */
typedef struct {
    PmeProcess *process;
    GByteArray *raw;
    guint trusted; /* bytes of `raw` after which the device still showed this process */
    guint number;  /* the counter when it was first seen */
    gboolean seen_running;
    gboolean seen_stopped;
    gboolean malformed;
    gboolean link_was_lost;
    GDateTime *clock; /* the device's, when it was first seen */
} Capture;

struct PmeWatcher {
    PmeWatcherCalls calls;
    PmeIdentity device;
    PmeLive live;
    gint64 values_due;
    gint64 status_due;
    gboolean just_connected;
    Capture capture;
    gboolean has_last;
    guint last_number; /* of the process handed over last */
    guint last_points;
    gboolean steps_at_end;
    int layout;
    gboolean layout_confirmed;
    guint decimals[PME_AXES];
};

PmeWatcher *pme_watcher_new(const PmeWatcherCalls *calls) {
    PmeWatcher *watcher = g_new0(PmeWatcher, 1);
    watcher->calls = *calls;
    watcher->device = pme_identity_blank();
    watcher->live = (PmeLive){.value = {NAN, NAN}, .active_set = -1};
    return watcher;
}

static void clear_capture(Capture *capture) {
    g_clear_pointer(&capture->process, pme_process_unref);
    g_clear_pointer(&capture->raw, g_byte_array_unref);
    g_clear_pointer(&capture->clock, g_date_time_unref);
    *capture = (Capture){0};
}

void pme_watcher_free(PmeWatcher *watcher) {
    clear_capture(&watcher->capture);
    g_free(watcher);
}

const PmeLive *pme_watcher_live(const PmeWatcher *watcher) {
    return &watcher->live;
}

static void hand_over(PmeWatcher *watcher, PmeCurve *curve, PmeFlaw flaw) {
    Capture *capture = &watcher->capture;
    PmeProcess *process = capture->process;
    if (curve != NULL)
        pme_process_take_curve(process, curve);
    else if (capture->raw->len > 0)
        process->raw = g_bytes_new(capture->raw->data, capture->raw->len);
    process->flaw = flaw;
    process->result.points = process->curve->length;
    double duration =
        !capture->seen_running && curve != NULL && curve->length > 0 ? MIN(curve->t[curve->length - 1], 1e6) : 0;
    g_autoptr(GDateTime) started = g_date_time_add_seconds(capture->clock, -rint(duration));
    pme_process_set_started(process, started != NULL ? started : capture->clock);
    watcher->has_last = TRUE;
    watcher->last_number = (guint)process->number;
    watcher->last_points = capture->raw->len / PME_POINT_SIZE;
    watcher->calls.finished(watcher->calls.data, process);
    clear_capture(capture);
}

/* Only a layout that an earlier curve has confirmed may turn the bytes into a measurement. */
static void give_up(PmeWatcher *watcher) {
    Capture *capture = &watcher->capture;
    if (capture->process == NULL)
        return;
    g_byte_array_set_size(capture->raw, capture->trusted);
    PmeCurve *curve = watcher->layout_confirmed
                          ? pme_layout_decode(watcher->layout, capture->raw->data, capture->raw->len, watcher->decimals)
                          : NULL;
    hand_over(watcher, curve, capture->link_was_lost ? PME_FLAW_LINK_LOST : PME_FLAW_OVERTAKEN);
}

void pme_watcher_flush(PmeWatcher *watcher) {
    watcher->capture.link_was_lost = TRUE;
    if (watcher->capture.process != NULL && watcher->capture.process->result.verdict != PME_VERDICT_NONE)
        give_up(watcher);
    clear_capture(&watcher->capture);
}

void pme_watcher_connected(PmeWatcher *watcher, const PmeIdentity *device) {
    watcher->capture.link_was_lost = watcher->capture.process != NULL;
    if (watcher->device.serial != device->serial) {
        give_up(watcher);
        watcher->has_last = watcher->layout_confirmed = FALSE;
        watcher->layout = PME_LAYOUT_ASSUMED;
    }
    watcher->device = *device;
    watcher->just_connected = TRUE;
    watcher->values_due = watcher->status_due = 0;
}

static void begin_capture(PmeWatcher *watcher, PmeConnection *connection, const Reading *reading) {
    gboolean running = (reading->status & PME_PROCESS_RUNNING) != 0;
    g_autofree char *clock = pme_connection_text(connection, "clock.time");
    Capture *capture = &watcher->capture;
    *capture = (Capture){
        .process = pme_process_new(), .raw = g_byte_array_new(), .number = reading->number, .seen_running = running};
    PmeProcess *process = capture->process;
    capture->clock = clock != NULL ? pme_device_time_parse(clock, &process->time_valid) : NULL;
    process->device = connection->identity;
    process->number = (reading->number + (running && watcher->steps_at_end ? 1 : 0)) % PME_COUNTER_SPAN;
    process->picked_up = watcher->just_connected && !running;
    /* Nothing tells when a process ran that had finished before we came. */
    process->time_valid = process->time_valid && capture->clock != NULL && !process->picked_up;
    if (capture->clock == NULL)
        capture->clock = g_date_time_new_now_local();
}

/* Status and counter are two reads. When either has moved, they count only if a second look agrees. */
static gboolean read_state(PmeWatcher *watcher, PmeConnection *connection, Reading *reading) {
    const guint phase = PME_PROCESS_RUNNING | PME_PROCESS_RESULT_VALID | PME_PROCESS_OK | PME_PROCESS_NOK;
    Reading before = {watcher->live.status, watcher->live.number};
    for (guint try = 0; try < STABLE_TRIES; try++) {
        double status = pme_connection_number(connection, "process.status");
        double number = pme_connection_number(connection, "process.number");
        if (isnan(status) || isnan(number)) {
            if (connection->lost == NULL)
                pme_set_error(&connection->lost, GARBLED,
                              _("%s: The device gives no process status or counter. Check that it is an MP85A."),
                              connection->address.place);
            return FALSE;
        }
        *reading = (Reading){pme_word(status), pme_word(number)};
        if (reading->number == before.number && ((reading->status ^ before.status) & phase) == 0) {
            watcher->live.status = reading->status;
            watcher->live.number = reading->number;
            return TRUE;
        }
        before = *reading;
    }
    return FALSE;
}

static gboolean still_shows(PmeConnection *connection, const Reading *reading) {
    return pme_status_is_finished(pme_word(pme_connection_number(connection, "process.status"))) &&
           pme_connection_number(connection, "process.number") == reading->number;
}

static PmeUpload upload(Capture *capture, PmeConnection *connection) {
    PmeUpload outcome = capture->malformed ? PME_UPLOAD_MALFORMED : pme_fetch_points(connection, capture->raw);
    capture->malformed = outcome == PME_UPLOAD_MALFORMED;
    return outcome;
}

static void follow_running(PmeWatcher *watcher, PmeConnection *connection, const Reading *reading, gboolean due) {
    Capture *capture = &watcher->capture;
    if (capture->process != NULL && (capture->number != reading->number || capture->seen_stopped))
        give_up(watcher);
    if (capture->process == NULL)
        begin_capture(watcher, connection, reading);
    capture->trusted = capture->raw->len;
    if (!due)
        return;
    PmeUpload outcome = upload(capture, connection);
    if (outcome == PME_UPLOAD_REPLACED)
        give_up(watcher);
    if (outcome == PME_UPLOAD_MALFORMED) {
        /* Some firmware may not serve a curve while it records. The finished one gets a fresh try. */
        g_byte_array_set_size(capture->raw, capture->trusted = 0);
    }
    if (outcome != PME_UPLOAD_DONE)
        return;
    capture->link_was_lost = FALSE;
    g_autoptr(PmeCurve) curve =
        pme_layout_decode(watcher->layout, capture->raw->data, capture->raw->len, watcher->decimals);
    if (curve != NULL)
        watcher->calls.growing(watcher->calls.data, curve);
}

/* Whether the finished process is the one that we saw running. The counter may step at either end. */
static gboolean continues_capture(PmeWatcher *watcher, PmeConnection *connection, const Reading *reading) {
    Capture *capture = &watcher->capture;
    if (!capture->seen_running || capture->process->result.verdict != PME_VERDICT_NONE)
        return capture->process->number == reading->number;
    gboolean stepped = reading->number != capture->number;
    if (stepped && reading->number != (capture->number + 1) % PME_COUNTER_SPAN &&
        (capture->number + 1 != PME_COUNTER_SPAN || reading->number != 1))
        return FALSE;
    if (stepped == watcher->steps_at_end)
        return TRUE;
    /* Not as we thought: the points in hand decide, if there are any. */
    if (capture->raw->len > 0 && pme_fetch_points(connection, capture->raw) == PME_UPLOAD_REPLACED)
        return FALSE;
    /* Without points, a step may as well be a stroke that we did not see. */
    if (connection->lost == NULL && (!stepped || capture->raw->len > 0))
        watcher->steps_at_end = stepped;
    return TRUE;
}

static void finish_whole(PmeWatcher *watcher, GArray *events, const PmeLayoutFacts *facts) {
    Capture *capture = &watcher->capture;
    int layout = watcher->layout;
    PmeCurve *curve =
        capture->malformed ? NULL : pme_layout_confirm(&layout, capture->raw->data, capture->raw->len, facts);
    if (curve == NULL || curve->length > 2) {
        watcher->layout = curve != NULL ? layout : PME_LAYOUT_NONE;
        watcher->layout_confirmed = curve != NULL;
    }
    for (guint i = 0; curve != NULL && i < events->len; i++)
        if (g_array_index(events, PmeEvent, i).point < curve->length)
            g_array_append_val(curve->events, g_array_index(events, PmeEvent, i));
    hand_over(watcher, curve, curve != NULL ? PME_FLAW_NONE : PME_FLAW_UNREADABLE);
}

static void fetch_finished(PmeWatcher *watcher, PmeConnection *connection, const PmeRules *rules,
                           const Reading *reading) {
    Capture *capture = &watcher->capture;
    g_autoptr(PmeProcess) results = pme_process_copy(capture->process);
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(PmeEvent));
    PmeLayoutFacts facts;
    pme_fetch_results(connection, rules, results, events, &facts);
    gboolean whole = still_shows(connection, reading);
    if (whole) {
        pme_process_unref(capture->process);
        capture->process = g_steal_pointer(&results);
        watcher->decimals[PME_X] = facts.decimals[PME_X];
        watcher->decimals[PME_Y] = facts.decimals[PME_Y];
        if (capture->malformed)
            g_byte_array_set_size(capture->raw, capture->trusted = 0);
        capture->malformed = FALSE;
        if (upload(capture, connection) == PME_UPLOAD_REPLACED) {
            g_byte_array_set_size(capture->raw, capture->trusted = 0);
            whole = upload(capture, connection) != PME_UPLOAD_REPLACED;
        }
        whole = whole && still_shows(connection, reading);
    }
    if (whole)
        finish_whole(watcher, events, &facts);
    else if (connection->lost == NULL)
        give_up(watcher);
}

static void note_active_set(PmeWatcher *watcher, PmeConnection *connection) {
    double active = pme_connection_active_set(connection);
    guint status = pme_word(pme_connection_number(connection, "device.status"));
    if (connection->lost != NULL)
        return;
    int set = isnan(active) ? -1 : (int)active;
    gboolean changed =
        (set != watcher->live.active_set && watcher->live.active_set >= 0) || (status & PME_DEVICE_LOADING);
    watcher->live.active_set = set;
    watcher->live.device_status = status;
    if (changed)
        watcher->calls.set_changed(watcher->calls.data);
}

static gboolean is_new(PmeWatcher *watcher, PmeConnection *connection, const Reading *reading) {
    if (!watcher->has_last || reading->number != watcher->last_number) {
        /* A counter that is reset while the last result stands is no new process. */
        gboolean was_reset = watcher->has_last && !watcher->just_connected && reading->number == 0 &&
                             watcher->last_number + 1 != PME_COUNTER_SPAN;
        if (!was_reset || pme_connection_number(connection, "curve.points") != watcher->last_points)
            return TRUE;
        watcher->last_number = reading->number;
    }
    /* After a restart, the device may have come round to the same number. The archive knows the curve. */
    return watcher->just_connected;
}

static void follow_finished(PmeWatcher *watcher, PmeConnection *connection, const PmeRules *rules,
                            const Reading *reading) {
    Capture *capture = &watcher->capture;
    if (capture->process != NULL && !continues_capture(watcher, connection, reading))
        give_up(watcher);
    if (connection->lost != NULL || (capture->process == NULL && !is_new(watcher, connection, reading)))
        return;
    if (capture->process == NULL) {
        int set = watcher->live.active_set;
        begin_capture(watcher, connection, reading);
        note_active_set(watcher, connection);
        capture->process->set_number = watcher->live.active_set;
        rules = set == watcher->live.active_set ? rules : NULL;
    }
    capture->seen_stopped = TRUE;
    capture->link_was_lost = FALSE;
    capture->process->number = reading->number;
    capture->process->result.verdict = pme_status_verdict(reading->status);
    fetch_finished(watcher, connection, rules, reading);
}

const char *pme_channel_status_name(const PmeDictionary *dictionary, guint channel) {
    static const char *const NAMES[][PME_AXES] = {
        {"x.status", "y.status"}, {"torque.status", "speed.status"}, {"value.status", NULL}};
    return NAMES[pme_dictionary_judges(dictionary) ? 0 : pme_dictionary_has(dictionary, "torque") ? 1 : 2][channel];
}

static void read_slow_status(PmeWatcher *watcher, PmeConnection *connection) {
    note_active_set(watcher, connection);
    watcher->live.errors = pme_word(pme_connection_number(connection, "process.errors"));
    watcher->live.io_levels = pme_word(pme_connection_number(connection, "io.levels"));
    for (guint i = 0; i < PME_AXES && pme_channel_status_name(connection->dictionary, i) != NULL; i++)
        watcher->live.channel_status[i] =
            pme_word(pme_connection_number(connection, "%s", pme_channel_status_name(connection->dictionary, i)));
}

static gboolean follow_processes(PmeWatcher *watcher, PmeConnection *connection, const PmeRules *rules, gboolean due) {
    Capture *capture = &watcher->capture;
    Reading reading;
    if (!read_state(watcher, connection, &reading))
        return FALSE;
    if (reading.status & PME_PROCESS_RUNNING) {
        follow_running(watcher, connection, &reading, due);
        /* No set changes during a process, so the one that is active now judges it. */
        if (capture->process != NULL && capture->process->set_number < 0) {
            note_active_set(watcher, connection);
            capture->process->set_number = watcher->live.active_set;
        }
    } else if (pme_status_is_finished(reading.status)) {
        follow_finished(watcher, connection, rules, &reading);
    } else if (capture->link_was_lost) {
        give_up(watcher);
    } else {
        capture->seen_stopped = capture->process != NULL;
    }
    watcher->just_connected = watcher->just_connected && connection->lost != NULL;
    return TRUE;
}

void pme_watcher_poll(PmeWatcher *watcher, PmeConnection *connection, const PmeRules *rules, gint64 now) {
    GPtrArray *values = connection->dictionary->live;
    gboolean due = now >= watcher->values_due;
    if (pme_dictionary_judges(connection->dictionary) && !follow_processes(watcher, connection, rules, due))
        return;
    for (guint i = 0; due && i < MIN(values->len, PME_LIVE_VALUES); i++)
        watcher->live.value[i] = pme_connection_number(connection, "%s", ((const PmeObject *)values->pdata[i])->name);
    if (due) {
        watcher->live.measured = now;
        watcher->values_due = now + VALUES_PERIOD;
    }
    if (now < watcher->status_due)
        return;
    read_slow_status(watcher, connection);
    watcher->status_due = now + STATUS_PERIOD;
}

void pme_process_attach_params(PmeProcess *process, PmeParams *params, const PmeRules *rules) {
    PmeResult *result = &process->result;
    process->params = pme_params_ref(params);
    process->set_name = g_strdup(pme_params_text(params, "set.name"));
    pme_curve_name_axes(process->curve, params);
    if (process->flaw != PME_FLAW_NONE && process->flaw != PME_FLAW_UNREADABLE)
        return;
    for (guint i = 0; i < PME_LIMITS; i++)
        result->limits_failed |= (guint)(rules->limit[i].counts && !(result->limits_triggered >> i & 1)) << i;
    /* The device has no object for the band's result, but a verdict with no other cause tells. */
    if (rules->method != PME_METHOD_WINDOWS && result->alarm == PME_REASON_NONE && result->limits_failed == 0)
        result->band = result->verdict;
    if (process->flaw != PME_FLAW_NONE)
        return;
    PmeResult ours;
    pme_judge_recorded(rules, process->curve, result->limits_triggered, &ours);
    process->engine_verdict = ours.verdict;
}
