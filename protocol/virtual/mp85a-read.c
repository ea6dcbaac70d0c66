/* What the virtual device's objects read as. */
#include "engine/number.h"
#include "engine/process.h"
#include "protocol/virtual/device-private.h"

#include <math.h>
#include <string.h>

#define MOST_DIGITS 9999999

static guint process_status(const PmeVirtual *device) {
    const PmeRecorder *recorder = &device->recorder;
    guint status = PME_PROCESS_INITIALISED;
    if (recorder->state == PME_RECORDER_READY && !recorder->inhibited && !pme_virtual_holds_back(device))
        status |= PME_PROCESS_READY;
    if (recorder->curve->length == 0)
        return status;
    status |= recorder->real_time_failed ? PME_PROCESS_ONLINE_NOK : PME_PROCESS_ONLINE_OK;
    if (pme_recorder_is_running(recorder))
        return status | PME_PROCESS_RUNNING | (recorder->state == PME_RECORDER_OVERSHOOT ? PME_PROCESS_OVERSHOOT : 0);
    return status | PME_PROCESS_STOPPED | PME_PROCESS_RESULT_VALID |
           (recorder->result.verdict == PME_VERDICT_OK ? PME_PROCESS_OK : PME_PROCESS_NOK);
}

static guint device_status(const PmeVirtual *device) {
    return (device->files.length > 0 ? PME_DEVICE_STORING : 0) |
           (device->recorder.state == PME_RECORDER_OVERSHOOT ? PME_DEVICE_OVERSHOOT : 0) |
           pme_params_word(device->readings, "card.state") << 8 |
           (device->now / (G_USEC_PER_SEC / 2) % 2 ? PME_DEVICE_HEARTBEAT : 0) |
           (device->now < device->loading_until ? PME_DEVICE_LOADING : 0);
}

static guint channel_status(const PmeVirtual *device, PmeAxis axis) {
    const PmeVirtualChannel *channel = &device->channel[axis];
    guint status = channel->scaling_error ? PME_CHANNEL_SCALING_ERROR : 0;
    if (fabs(channel->signal) > channel->input_range)
        status |= PME_CHANNEL_OVERFLOW;
    if (fabs(channel->gross) * channel->digits > MOST_DIGITS)
        status |= PME_CHANNEL_GROSS_OVERFLOW;
    if (pme_params_word(device->readings, "%s.test_result", pme_axis_name(axis)) == 3)
        status |= PME_CHANNEL_TEST_PASSED;
    for (guint limit = 0; limit < PME_LIMITS / 2; limit++)
        status |= (device->recorder.limits_on >> (2 * limit + axis) & 1) << (8 + limit);
    return status;
}

/* The functions 2001 to 2006 stay off: the manual's scan does not tell which is which. */
static gboolean output_signal(const PmeVirtual *device, guint function) {
    static const guint LIMITS[PME_LIMITS] = {221, 241, 222, 242, 223, 247, 224, 248};
    for (guint limit = 0; limit < PME_LIMITS; limit++)
        if (function == LIMITS[limit])
            return (device->recorder.limits_on >> limit & 1) != 0;
    gboolean valid = pme_status_is_finished(process_status(device));
    if (function == 230 || function == 240)
        return (channel_status(device, function == 230 ? PME_X : PME_Y) & PME_CHANNEL_INVALID) != 0;
    if (function >= 249 && function <= 256)
        return (pme_params_word(device->readings, "io.data_word") >> (function - 249) & 1) != 0;
    if (function == 257 || function == 258)
        return (channel_status(device, function - 257) & PME_CHANNEL_TEST_PASSED) != 0;
    if (function == 2009)
        return pme_virtual_storage_errors(device) != 0;
    if (function == 290)
        return !pme_recorder_is_running(&device->recorder);
    if (function >= 2011 && function <= 2019)
        return valid && pme_window_result_ok(&device->recorder.result.window[function - 2011]);
    if (function >= 22000 && function <= 22004)
        return (pme_params_word(device->readings, "set.active") >> (function - 22000) & 1) != 0;
    if (function == 2010 || function == 22100)
        return (device_status(device) & (function == 2010 ? PME_DEVICE_HEARTBEAT : PME_DEVICE_LOADING)) != 0;
    return function == 2007 && valid;
}

static guint io_levels(const PmeVirtual *device) {
    guint start_input = pme_params_word(device->ram, "input.start_stop") - 100;
    guint inputs = device->recorder.previous.inputs | pme_params_word(device->readings, "io.virtual_inputs") << 1;
    if (start_input > 0 && start_input <= PME_SWITCH_INPUTS && device->recorder.previous.signal)
        inputs |= 1U << (start_input - 1);
    guint levels = (inputs & 0x1F) << 8;
    for (guint output = 1; output <= 8; output++) {
        gboolean inverted = pme_params_word(device->ram, "output%u.logic", output) == 136;
        if (output_signal(device, pme_params_word(device->ram, "output%u.function", output)) != inverted)
            levels |= 1U << (output - 1);
    }
    return levels;
}

static GVariant *curve_piece(const PmeVirtual *device) {
    const PmeCurve *curve = device->recorder.curve;
    guint first = pme_params_word(device->readings, "curve.first");
    guint count = pme_params_word(device->readings, "curve.count");
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    for (guint i = first; i < MIN(first + count, curve->length); i++) {
        const float triple[] = {curve->x[i], curve->y[i], curve->t[i]};
        guint32 words[3];
        memcpy(words, triple, sizeof words);
        for (guint word = 0; word < 3; word++)
            words[word] = GUINT32_TO_LE(words[word]);
        g_byte_array_append(bytes, (const guint8 *)words, sizeof words);
    }
    return pme_value_new_bytes(bytes->data, bytes->len);
}

static double event_member(const PmeVirtual *device, const PmeObject *object) {
    const PmeCurve *curve = device->recorder.curve;
    char *member = NULL;
    guint number = (guint)g_ascii_strtoull(object->name + strlen("event"), &member, 10);
    if (number > curve->events->len)
        return 0;
    const PmeEvent *event = &g_array_index(curve->events, PmeEvent, number - 1);
    if (g_str_has_suffix(member, "direction"))
        return event->on ? 2 : 1;
    if (g_str_has_suffix(member, "input"))
        return event->input;
    if (g_str_equal(member, ".point"))
        return event->point;
    return g_str_equal(member, ".x") ? curve->x[event->point] : curve->y[event->point];
}

/* NaN for a member that is simply stored. */
static double channel_member(const PmeVirtual *device, PmeAxis axis, const char *member) {
    const char *name = pme_axis_name(axis);
    if (g_str_equal(member, "value"))
        return axis == PME_X ? device->recorder.previous.x : device->recorder.previous.y;
    if (g_str_equal(member, "status"))
        return channel_status(device, axis);
    if (g_str_equal(member, "status_summary")) {
        guint status = channel_status(device, axis);
        return (status & 7 ? 1 : 0) | (status & PME_CHANNEL_SCALING_ERROR ? 4 : 0) | (status >> 8 & 0x0F) << 4;
    }
    if (g_str_has_prefix(member, "limit") && g_str_has_suffix(member, ".state"))
        return channel_status(device, axis) >> (8 + member[strlen("limit")] - '1') & 1;
    if (!g_str_has_prefix(member, "span_"))
        return NAN;
    const char *quantity = g_str_has_suffix(member, "signal") ? "signal" : "value";
    double first = pme_params_number(device->ram, "%s.point1_%s", name, quantity);
    return g_str_has_prefix(member, "span_zero")
               ? first
               : pme_params_number(device->ram, "%s.point2_%s", name, quantity) - first;
}

static double live_number(const PmeVirtual *device, const PmeObject *object) {
    const char *name = NULL;
    PmeAxis axis = pme_virtual_axis_of(object, &name);
    if (axis != PME_AXES)
        return channel_member(device, axis, name);
    if (g_str_equal(name, "process.status"))
        return process_status(device);
    if (g_str_equal(name, "process.number"))
        return device->number;
    if (g_str_equal(name, "curve.points"))
        return device->recorder.curve->length;
    if (g_str_equal(name, "device.status"))
        return device_status(device);
    if (g_str_equal(name, "process.errors"))
        return pme_virtual_storage_errors(device) | pme_params_word(device->readings, "process.errors");
    if (g_str_equal(name, "transfer.free"))
        return pme_virtual_transfer_free(device);
    if (g_str_equal(name, "io.levels"))
        return io_levels(device);
    if (g_str_equal(name, "statistics.value"))
        return pme_virtual_statistic(device);
    if (g_str_equal(name, "events.count"))
        return MIN(device->recorder.curve->events->len, PME_MAX_EVENTS);
    return g_str_has_prefix(name, "event") ? event_member(device, object) : NAN;
}

static char *live_text(const PmeVirtual *device, const char *name) {
    char figure[PME_NUMBER_SIZE];
    if (g_str_equal(name, "statistics.text"))
        return g_strdup(pme_float_format(figure, (float)pme_virtual_statistic(device)));
    if (g_str_has_prefix(name, "ethernet.")) {
        guint part[4];
        for (guint i = 0; i < 4; i++)
            part[i] = pme_params_word(device->ram, "%s%u", name, i + 1);
        return g_strdup_printf("%u.%u.%u.%u", part[0], part[1], part[2], part[3]);
    }
    if (!g_str_equal(name, "clock.time"))
        return NULL;
    g_autoptr(GDateTime) now = pme_virtual_clock(device);
    g_autofree char *time = pme_device_time_format(now);
    return g_strconcat(time, "!", NULL);
}

GVariant *pme_virtual_read(PmeVirtual *device, const PmeObject *object) {
    const char *member = NULL;
    if (pme_object_is_stored(object))
        return g_variant_ref(pme_params_get(device->ram, object));
    if (object->type == PME_TYPE_I32 && object->twin != NULL) {
        g_autoptr(GVariant) real = pme_virtual_read(device, object->twin);
        double scale =
            pow(10, pme_params_word(device->ram, "%s.decimals", pme_axis_name(pme_virtual_axis_of(object, &member))));
        return pme_value_new_number(CLAMP(rint(pme_value_number(real) * scale), G_MININT32, G_MAXINT32));
    }
    if (g_str_equal(object->name, "curve.data"))
        return curve_piece(device);
    if (g_str_has_prefix(object->name, "transfer.") && !object->writable)
        return pme_virtual_read_transfer(device, object->name + strlen("transfer."));
    g_autofree char *text = object->type == PME_TYPE_STRING ? live_text(device, object->name) : NULL;
    if (text != NULL)
        return pme_value_new_text(text);
    double number = object->type < PME_TYPE_STRING ? live_number(device, object) : NAN;
    return isnan(number) ? g_variant_ref(pme_params_get(device->readings, object)) : pme_value_new_for(object, number);
}
