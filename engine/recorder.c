#include "engine/recorder.h"

#include "engine/judge.h"

#include <math.h>

/* Sample times are sums of fractions; a time counts as reached within this. */
#define TIME_SLACK 1e-9

static float sample_on(const PmeSample *sample, PmeAxis axis) {
    return axis == PME_X ? sample->x : sample->y;
}

static float beyond(const PmeCondition *condition, PmeAxis axis, const PmeSample *sample) {
    return (float)condition->direction[axis] * (sample_on(sample, axis) - condition->level[axis]);
}

/* A level counts only once the value has been on its other side by more than the hysteresis. */
static gboolean is_met(PmeCondition *condition, const PmeSample *sample) {
    gboolean met = pme_condition_is_used(condition);
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        if (condition->direction[axis] == 0)
            continue;
        if (beyond(condition, axis, sample) < -condition->hysteresis[axis])
            condition->armed[axis] = TRUE;
        met = met && condition->armed[axis] && beyond(condition, axis, sample) > 0;
    }
    return met;
}

static gboolean is_gone(const PmeCondition *condition, const PmeSample *sample) {
    return beyond(condition, PME_X, sample) < -condition->hysteresis[PME_X] ||
           beyond(condition, PME_Y, sample) < -condition->hysteresis[PME_Y];
}

static void disarm(PmeCondition *condition) {
    condition->armed[PME_X] = condition->armed[PME_Y] = FALSE;
}

void pme_recorder_configure(PmeRecorder *recorder, const PmeParams *params) {
    PmeRecording before = recorder->recording;
    pme_rules_read(&recorder->rules, params);
    pme_recording_read(&recorder->recording, params);
    /* A process that waits for its end must not wait anew. */
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++)
        recorder->recording.end.armed[axis] = before.end.armed[axis];
}

void pme_recorder_init(PmeRecorder *recorder, const PmeParams *params) {
    *recorder = (PmeRecorder){.curve = pme_curve_new()};
    pme_result_init(&recorder->result);
    pme_recorder_configure(recorder, params);
}

void pme_recorder_clear(PmeRecorder *recorder) {
    g_clear_pointer(&recorder->curve, pme_curve_unref);
}

static void keep(PmeRecorder *recorder, const PmeSample *sample) {
    PmeCurve *curve = recorder->curve;
    pme_curve_append(curve, sample->x, sample->y,
                     (float)(sample->time - (recorder->recording.keeps_times ? 0 : recorder->start_time)));
    recorder->sample_kept = TRUE;
    recorder->real_time_failed = pme_real_time_step(&recorder->real_time, &recorder->rules, curve);
}

static void stop(PmeRecorder *recorder, const PmeSample *sample, PmeReason reason) {
    if (!recorder->sample_kept)
        keep(recorder, sample);
    pme_judge_recorded(&recorder->rules, recorder->curve, recorder->limits_triggered, &recorder->result);
    recorder->result.end_reason = reason;
    recorder->state = PME_RECORDER_STOPPED;
}

static void end(PmeRecorder *recorder, const PmeSample *sample) {
    if (pme_recorder_is_running(recorder))
        stop(recorder, sample, PME_REASON_EXTERNAL);
    recorder->state = PME_RECORDER_READY;
}

/* Assumed: x must have moved by the stop hysteresis first, or a press that starts late would stop at once. */
static gboolean stands_still(PmeRecorder *recorder, const PmeSample *sample) {
    const PmeRecording *recording = &recorder->recording;
    if (fabsf(sample->x - recorder->still_at) > recording->standstill_band) {
        recorder->still_at = sample->x;
        recorder->still_since = sample->time;
    }
    return recorder->heading != 0 && sample->time - recorder->still_since >= recording->standstill_time - TIME_SLACK;
}

/* Assumed: x runs back once it is the stop hysteresis short of its farthest value. */
static gboolean runs_back(PmeRecorder *recorder, const PmeSample *sample) {
    float progress = (float)recorder->heading * (sample->x - recorder->farthest);
    if (progress > 0)
        recorder->farthest = sample->x;
    return -progress > recorder->recording.stop.hysteresis[PME_X];
}

static PmeReason stop_condition(PmeRecorder *recorder, const PmeSample *sample) {
    PmeRecording *recording = &recorder->recording;
    float moved = sample->x - recorder->curve->x[0];
    if (recorder->heading == 0 && fabsf(moved) > recording->stop.hysteresis[PME_X])
        recorder->heading = moved > 0 ? 1 : -1;
    if (recording->stop_kind == PME_STOP_STANDSTILL && stands_still(recorder, sample))
        return PME_REASON_STANDSTILL;
    if (recording->stop_kind == PME_STOP_RETURNING && runs_back(recorder, sample))
        return PME_REASON_RETURNING;
    if (recorder->state == PME_RECORDER_RUNNING && is_met(&recording->stop, sample)) {
        recorder->state = PME_RECORDER_OVERSHOOT;
        recorder->overshoot_since = sample->time;
    }
    gboolean over = recorder->state == PME_RECORDER_OVERSHOOT &&
                    sample->time - recorder->overshoot_since >= recording->overshoot_time - TIME_SLACK;
    return over ? PME_REASON_OVERSHOOT : PME_REASON_NONE;
}

/* Compared as decimals: 0.3 is 0.1 beyond 0.2, though their floats are a little less apart. */
static gboolean has_moved(float value, float kept, float increment) {
    return fabsf(value - kept) + 1.2e-7F * MAX(fabsf(value), fabsf(kept)) >= increment;
}

static PmeReason record(PmeRecorder *recorder, const PmeSample *sample) {
    const PmeRecording *recording = &recorder->recording;
    PmeCurve *curve = recorder->curve;
    gboolean switched =
        curve->length > 0 && recorder->rules.tests_switches && sample->inputs != recorder->previous.inputs;
    gboolean kept = curve->length == 0 || switched ||
                    has_moved(sample->x, curve->x[curve->length - 1], recording->increment[PME_X]) ||
                    has_moved(sample->y, curve->y[curve->length - 1], recording->increment[PME_Y]);
    recorder->sample_kept = FALSE;
    if (kept)
        keep(recorder, sample);
    if (switched)
        pme_curve_note_levels(curve, recorder->previous.inputs, sample->inputs);
    recorder->limits_triggered |= recorder->limits_on;

    PmeReason alarm = pme_alarm_at(&recorder->rules, sample->x, sample->y);
    if (alarm != PME_REASON_NONE)
        return alarm;
    if (kept && pme_leaves_range(&recorder->rules, &recorder->entered_range, sample->x, sample->y))
        return PME_REASON_RANGE;
    if (curve->events->len > PME_MAX_EVENTS)
        return PME_REASON_SWITCHINGS;
    if (curve->length >= PME_DEVICE_POINTS)
        return PME_REASON_BUFFER;
    if (recording->max_time > 0 && sample->time - recorder->start_time >= recording->max_time - TIME_SLACK)
        return PME_REASON_TIME;
    return recorder->manual ? PME_REASON_NONE : stop_condition(recorder, sample);
}

static void advance(PmeRecorder *recorder, const PmeSample *sample) {
    PmeReason reason = record(recorder, sample);
    if (reason != PME_REASON_NONE)
        stop(recorder, sample, reason);
}

static void begin(PmeRecorder *recorder, const PmeSample *sample, gboolean manual) {
    pme_curve_unref(recorder->curve);
    recorder->curve = pme_curve_new();
    pme_result_init(&recorder->result);
    recorder->state = PME_RECORDER_RUNNING;
    recorder->manual = manual;
    recorder->real_time = (PmeRealTime){0};
    recorder->real_time_failed = recorder->entered_range = FALSE;
    recorder->limits_triggered = 0;
    recorder->heading = 0;
    recorder->start_time = recorder->still_since = sample->time;
    recorder->still_at = recorder->farthest = sample->x;
    disarm(&recorder->recording.start);
    disarm(&recorder->recording.stop);
    disarm(&recorder->recording.end);
    advance(recorder, sample);
}

/* Cases a) to f). Assumed: an assigned start input tells e) from f). */
static gboolean has_ended(PmeRecorder *recorder, const PmeSample *sample, gboolean signal_fell) {
    PmeRecording *recording = &recorder->recording;
    gboolean started_by_signal = !pme_condition_is_used(&recording->start);
    if (recorder->manual)
        return signal_fell;
    if (pme_condition_is_used(&recording->end)) {
        gboolean met = is_met(&recording->end, sample);
        gboolean may_end = recorder->state == PME_RECORDER_STOPPED || recording->stop_kind == PME_STOP_EXTERNAL;
        return (met && may_end) || (started_by_signal && signal_fell);
    }
    return started_by_signal || recording->has_start_input ? signal_fell : is_gone(&recording->start, sample);
}

void pme_recorder_feed(PmeRecorder *recorder, const PmeSample *sample) {
    PmeCondition *start = &recorder->recording.start;
    gboolean signal_rose = sample->signal && !recorder->previous.signal;
    gboolean signal_fell = !sample->signal && recorder->previous.signal;
    for (guint i = 0; i < PME_LIMITS; i++) {
        gboolean on = pme_limit_step(&recorder->rules.limit[i], (recorder->limits_on >> i & 1) != 0,
                                     sample_on(sample, pme_limit_axis(i)));
        recorder->limits_on = (recorder->limits_on & ~(1U << i)) | (on ? 1U << i : 0);
    }
    if (recorder->state == PME_RECORDER_READY) {
        gboolean starts = pme_condition_is_used(start) ? is_met(start, sample) : signal_rose;
        if (starts && recorder->inhibited)
            disarm(start);
        else if (starts)
            begin(recorder, sample, FALSE);
    } else if (pme_recorder_is_running(recorder)) {
        advance(recorder, sample);
    }
    if (recorder->state != PME_RECORDER_READY && has_ended(recorder, sample, signal_fell))
        end(recorder, sample);
    recorder->previous = *sample;
}

void pme_recorder_start(PmeRecorder *recorder) {
    if (!pme_recorder_is_running(recorder))
        begin(recorder, &recorder->previous, TRUE);
}

void pme_recorder_stop(PmeRecorder *recorder) {
    end(recorder, &recorder->previous);
}
