/* The virtual device at work: from the press's loads to samples, and from a curve to its result objects. */
#include "engine/process.h"
#include "engine/review.h"
#include "protocol/virtual/device-private.h"

#include <math.h>

/* After a longer pause, such as a laptop's sleep, the press has simply stood still. */
#define LONGEST_CATCH_UP 5.0

static void configure_channel(PmeVirtual *device, PmeAxis axis) {
    const PmeParams *ram = device->ram;
    const char *name = pme_axis_name(axis);
    PmeVirtualChannel *channel = &device->channel[axis];
    guint type = pme_params_word(ram, "%s.transducer", name);
    guint range = pme_params_word(ram, "%s.input_range", name);
    gboolean counts = type == 525 || type == 580;
    channel->connected = pme_params_word(ram, "%s.sensor", name) != 0;
    channel->measures_time = type == 581;
    channel->full_signal = counts ? 20000 : type == 426 ? 10 : type == 385 ? 1000 : type == 380 ? 80 : 2;
    channel->input_range = counts || type == 581 ? INFINITY
                           : type == 426         ? 10.5
                           : range == 776        ? 1050
                           : range == 774        ? 105
                                                 : 4.2;
    channel->signal1 = pme_params_number(ram, "%s.point1_signal", name);
    channel->value1 = pme_params_number(ram, "%s.point1_value", name);
    channel->scaling_error = !pme_check_scaling(ram, axis, NULL);
    channel->slope = channel->scaling_error ? 0
                                            : (pme_params_number(ram, "%s.point2_value", name) - channel->value1) /
                                                  (pme_params_number(ram, "%s.point2_signal", name) - channel->signal1);
    channel->zero = pme_params_number(ram, "%s.zero_value", name);
    channel->zero_target = pme_params_number(ram, "%s.zero_target", name);
    channel->digits = pow(10, pme_params_word(ram, "%s.decimals", name));
    channel->shunt = pme_params_word(device->readings, "%s.shunt", name) != 0;
}

void pme_virtual_configure(PmeVirtual *device) {
    if (!device->settings_changed || pme_recorder_is_running(&device->recorder))
        return;
    g_autoptr(PmeParams) in_force = pme_params_copy(device->ram);
    for (guint slot = 0; slot < PME_SLOTS; slot++)
        pme_window_write(&device->active[slot], in_force, slot);
    pme_recorder_configure(&device->recorder, in_force);
    if (pme_press_is_replaying(device->press)) {
        device->recorder.recording.increment[PME_X] = 0;
        device->recorder.recording.keeps_times = TRUE;
    }
    configure_channel(device, PME_X);
    configure_channel(device, PME_Y);
    device->stores_without_loss = pme_params_need_fetching(in_force);
    device->sample_rate = pme_sample_rate(in_force);
    device->settings_changed = FALSE;
}

static float measure(PmeVirtual *device, PmeAxis axis, float load, double time) {
    PmeVirtualChannel *channel = &device->channel[axis];
    if (pme_press_is_replaying(device->press)) {
        channel->gross = load;
        return channel->zero == channel->zero_target ? load : (float)(load - channel->zero + channel->zero_target);
    }
    double share = channel->connected ? load / (axis == PME_X ? PME_PRESS_NOMINAL_X : PME_PRESS_NOMINAL_Y) : 0;
    channel->signal = share * channel->full_signal + (channel->shunt ? 1 : 0);
    channel->gross =
        channel->value1 +
        (CLAMP(channel->signal, -channel->input_range, channel->input_range) - channel->signal1) * channel->slope;
    if (channel->measures_time)
        channel->gross = pme_recorder_is_running(&device->recorder) ? time - device->recorder.start_time : 0;
    return (float)CLAMP(
        rint((channel->gross - channel->zero + channel->zero_target) * channel->digits) / channel->digits + 0.0, -1e30,
        1e30);
}

static double or_zero(double value) {
    return isnan(value) ? 0 : value;
}

static void publish_window(PmeVirtual *device, guint slot) {
    const PmeResult *result = &device->recorder.result;
    const char *key = pme_slot_key(slot);
    PmeWindow placed = pme_result_place(result, &device->recorder.rules.window[slot]);
    PmeWindowResult window;
    pme_window_result_init(&window);
    if (slot < PME_WINDOWS)
        window = result->window[slot];
    pme_params_set_number(device->readings, window.detail, "%s.detail", key);
    pme_params_set_number(device->readings, window.status, "%s.status", key);
    pme_params_set_number(device->readings, window.haptic_error, "%s.haptic_error", key);
    for (PmeWindowValue value = 0; value < PME_VALUES; value++)
        pme_params_set_number(device->readings, or_zero(window.value[value]), "%s.%s", key,
                              pme_window_value_key(value));
    for (PmeHaptic value = 0; value < PME_HAPTIC_VALUES; value++)
        pme_params_set_number(device->readings, or_zero(window.haptic[value]), "%s.%s", key, pme_haptic_key(value));
    for (PmeCorner corner = 0; corner < PME_CORNERS; corner++) {
        pme_params_set_number(device->readings, placed.corner[corner].x, "%s.moved_%s_x", key, pme_corner_key(corner));
        pme_params_set_number(device->readings, placed.corner[corner].y, "%s.moved_%s_y", key, pme_corner_key(corner));
    }
}

static void publish_result(PmeVirtual *device) {
    const PmeResult *result = &device->recorder.result;
    const PmeCurve *curve = device->recorder.curve;
    PmeParams *readings = device->readings;
    PmePoint last = pme_curve_point(curve, curve->length - 1);
    gboolean overshot = result->end_reason == PME_REASON_OVERSHOOT;
    guint good = result->verdict == PME_VERDICT_OK ? 1U << 15 : 0;
    for (guint slot = 0; slot < PME_SLOTS; slot++) {
        if (device->active[slot].exists)
            publish_window(device, slot);
        if (slot < PME_WINDOWS && pme_window_result_ok(&result->window[slot]))
            good |= 1U << slot;
    }
    pme_params_set_number(readings, good, "process.window_results");
    pme_params_set_number(readings, result->alarm, "process.alarm");
    pme_params_set_number(readings, result->end_reason, "process.end_reason");
    pme_params_set_number(readings, result->limits_triggered, "limits.triggered");
    pme_params_set_number(readings, last.x, "process.last_x");
    pme_params_set_number(readings, last.y, "process.last_y");
    pme_params_set_number(readings, overshot ? last.x : 0, "process.overshoot_x");
    pme_params_set_number(readings, overshot ? last.y : 0, "process.overshoot_y");
    pme_params_set_number(readings, or_zero(result->offset.x), "relative.x_offset");
    pme_params_set_number(readings, or_zero(result->offset.y), "relative.y_offset");
    pme_params_set_number(readings, or_zero(result->offset.x + device->recorder.rules.relative_target),
                          "relative.x_reference");
    pme_params_set_number(readings, or_zero(result->offset.y), "relative.y_reference");
}

static void begin_process(PmeVirtual *device) {
    device->number = (device->number + 1) % PME_COUNTER_SPAN;
    g_autoptr(GDateTime) now = pme_virtual_clock(device);
    g_autofree char *started = pme_device_time_format(now);
    g_strlcpy(device->started, started, sizeof device->started);
    /* Until someone names the workpiece, a PLC that numbers the parts is simulated. */
    const char *given = pme_params_text(device->readings, "workpiece.write");
    g_autofree char *numbered = g_strdup_printf("Part-%06u", device->number);
    pme_params_set_text(device->readings, *given != '\0' ? given : numbered, "workpiece");
}

void pme_virtual_follow_recorder(PmeVirtual *device, gboolean was_running) {
    gboolean running = pme_recorder_is_running(&device->recorder);
    if (running && !was_running)
        begin_process(device);
    if (running || !was_running)
        return;
    device->made++;
    publish_result(device);
    pme_virtual_count(device);
    pme_virtual_store(device);
    pme_virtual_configure(device);
}

static void take_sample(PmeVirtual *device, PmeSample *sample) {
    PmeRecorder *recorder = &device->recorder;
    sample->x = measure(device, PME_X, sample->x, sample->time);
    sample->y = measure(device, PME_Y, sample->y, sample->time);
    gboolean was_running = pme_recorder_is_running(recorder);
    /* Held, so that the next curve cannot be given the same memory. */
    g_autoptr(PmeCurve) before = was_running ? NULL : pme_curve_ref(recorder->curve);
    pme_recorder_feed(recorder, sample);
    /* A first sample beyond the alarm window starts a process and ends it too. */
    gboolean flashed = !was_running && recorder->curve != before && !pme_recorder_is_running(recorder);
    if (flashed)
        begin_process(device);
    pme_virtual_follow_recorder(device, was_running || flashed);
}

void pme_virtual_run(PmeVirtual *device, gint64 now) {
    PmeRecorder *recorder = &device->recorder;
    if (device->now >= 0 && now > device->now)
        device->time_owed = MIN(device->time_owed + (double)(now - device->now) / G_USEC_PER_SEC, LONGEST_CATCH_UP);
    device->now = MAX(device->now, now);
    while (device->time_owed > 0) {
        PmeSample sample;
        pme_virtual_configure(device);
        recorder->inhibited = device->now < device->loading_until || pme_virtual_holds_back(device);
        gboolean ready = recorder->state == PME_RECORDER_READY && !recorder->inhibited;
        device->time_owed -= pme_press_step(device->press, device->sample_rate,
                                            ready || (recorder->manual && pme_recorder_is_running(recorder)), &sample);
        take_sample(device, &sample);
    }
}
