/* A virtual MP55, on a transducer of 2 mV/V whose load swells and ebbs. Its filter and its inputs have no effect. */
#include "engine/channel.h"
#include "protocol/can/pdo.h"
#include "protocol/virtual/device-private.h"

#include <math.h>

#define NOMINAL_SIGNAL 2.0
#define INPUT_RANGE 3.0
#define SHUNT_SIGNAL 1.0
#define OVERFLOW_DIGITS 1e6
#define CLEAR_ALWAYS 1

enum {
    GROSS = 214,
    NET = 215,
    MAXIMUM = 204,
    MINIMUM = 205,
    PEAK_TO_PEAK = 218
};
enum {
    STATUS_OVERFLOWS = 0x3F,
    STATUS_STANDSTILL = 1 << 21
};

static double setting(const PmeVirtual *device, const char *name) {
    return pme_params_number(device->ram, "%s", name);
}

static double signal_of(const PmeVirtual *device) {
    const PmeVirtualInstrument *state = &device->instrument;
    double phase = 2 * G_PI * state->rate * state->seconds;
    double share =
        state->rate > 0 ? 0.4 - (0.3 + 0.08 * sin(phase / 7)) * cos(phase) + 0.01 * sin(23 * phase) : state->load;
    double shunt = pme_params_word(device->readings, "value.shunt") == 0 ? 0
                   : setting(device, "value.shunt_sign") == 44           ? SHUNT_SIGNAL
                                                                         : -SHUNT_SIGNAL;
    return share * NOMINAL_SIGNAL + shunt;
}

static double along(double x, double x1, double y1, double x2, double y2) {
    return x1 != x2 ? y1 + (x - x1) * (y2 - y1) / (x2 - x1) : y1;
}

static double unzeroed(const PmeVirtual *device) {
    return along(signal_of(device), setting(device, "value.point1_signal"), setting(device, "value.point1_value"),
                 setting(device, "value.point2_signal"), setting(device, "value.point2_value"));
}

static double value_of(const PmeVirtual *device, double source) {
    const PmeVirtualInstrument *state = &device->instrument;
    if (source != GROSS && source != NET)
        return source == MAXIMUM   ? state->peak[0]
               : source == MINIMUM ? state->peak[1]
                                   : state->peak[0] - state->peak[1];
    if (fabs(signal_of(device)) > INPUT_RANGE)
        return copysign(1e30, signal_of(device));
    double gross = unzeroed(device) - setting(device, "value.zero_value") + setting(device, "value.zero_target");
    return source == NET ? gross - setting(device, "value.tare_value") : gross;
}

static void step_peaks(PmeVirtual *device, double seconds) {
    static const char *const NAMES[] = {"maximum", "minimum"};
    PmeVirtualInstrument *state = &device->instrument;
    for (guint i = 0; i < 2 && setting(device, "peaks.use") == 1; i++) {
        double value = value_of(device, pme_params_number(device->ram, "peaks.%s_source", NAMES[i]));
        double sign = i == 0 ? 1 : -1;
        gboolean clears = state->clears[i] != 0 || state->seconds == 0;
        if (pme_params_word(device->readings, "peaks.hold_%s", NAMES[i]) == 0)
            state->peak[i] =
                clears ? value
                       : sign * MAX(sign * value, sign * state->peak[i] - setting(device, "peaks.discharge") * seconds);
        state->clears[i] = state->clears[i] == CLEAR_ALWAYS ? CLEAR_ALWAYS : 0;
    }
}

static void step(PmeVirtual *device, double seconds) {
    static const char *const LIMITS[] = {"limit1", "limit2", "limit3", "limit4"};
    PmeVirtualInstrument *state = &device->instrument;
    double gross = value_of(device, GROSS);
    step_peaks(device, seconds);
    for (guint i = 0; i < G_N_ELEMENTS(LIMITS); i++) {
        double source = pme_params_number(device->ram, "%s.source", LIMITS[i]);
        /* The limit switches' codes for minimum and maximum are the other way round. */
        pme_instrument_step_limit(device, i, LIMITS[i],
                                  source == GROSS ? gross
                                                  : value_of(device, source == MAXIMUM   ? MINIMUM
                                                                     : source == MINIMUM ? MAXIMUM
                                                                                         : source),
                                  seconds);
    }
    gboolean rests = fabs(gross - state->resting_at) <= setting(device, "standstill.band");
    state->resting_for = rests ? state->resting_for + seconds : 0;
    state->resting_at = rests ? state->resting_at : gross;
    state->overloaded = fabs(signal_of(device)) > INPUT_RANGE;
}

static double analog_output(const PmeVirtual *device) {
    return along(value_of(device, setting(device, "analog.source")), setting(device, "analog.point1_value"),
                 setting(device, "analog.point1_output"), setting(device, "analog.point2_value"),
                 setting(device, "analog.point2_output"));
}

static guint status_of(const PmeVirtual *device) {
    const PmeVirtualInstrument *state = &device->instrument;
    double largest = OVERFLOW_DIGITS / pow(10, setting(device, "value.decimals"));
    const gboolean bits[] = {FALSE,
                             state->overloaded,
                             fabs(value_of(device, GROSS)) >= largest,
                             fabs(value_of(device, NET)) >= largest,
                             fabs(analog_output(device)) > 10,
                             fabs(state->peak[0]) >= largest,
                             fabs(state->peak[1]) >= largest};
    guint status =
        state->limits << 8 | (state->resting_for * 1000 >= setting(device, "standstill.time") ? STATUS_STANDSTILL : 0);
    for (guint i = 0; i < G_N_ELEMENTS(bits); i++)
        status |= bits[i] ? 1U << i : 0;
    return status;
}

static guint output_levels(const PmeVirtual *device) {
    guint status = status_of(device);
    guint levels = 0;
    for (guint i = 0; i < 4; i++) {
        guint function = pme_params_word(device->ram, "output%u.function", i + 1);
        guint mask = function == 230   ? STATUS_OVERFLOWS
                     : function == 231 ? STATUS_STANDSTILL
                     : function > 220  ? 1U << (8 + function - 221)
                                       : 0;
        levels |=
            ((status & mask) != 0) != (pme_params_word(device->ram, "output%u.logic", i + 1) == 136) ? 1U << i : 0;
    }
    return levels;
}

static double measure(PmeVirtual *device, const PmeObject *object) {
    static const struct {
        const char *name;
        guint source;
    } VALUES[] = {{"value.gross", GROSS},
                  {"value.net", NET},
                  {"value.maximum", MAXIMUM},
                  {"value.minimum", MINIMUM},
                  {"value.peak_to_peak", PEAK_TO_PEAK}};
    const char *name = object->name;
    for (gsize i = 0; i < G_N_ELEMENTS(VALUES); i++)
        if (g_str_equal(name, VALUES[i].name))
            return value_of(device, VALUES[i].source);
    if (g_str_equal(name, "value.signal"))
        return signal_of(device);
    if (g_str_equal(name, "analog.output"))
        return CLAMP(analog_output(device), -10, 10);
    if (g_str_equal(name, "value.status"))
        return status_of(device);
    if (g_str_equal(name, "value.summary_status"))
        return ((status_of(device) & 0x0F) != 0) | (status_of(device) >> 3 & 2) | device->instrument.limits << 4;
    if (g_str_equal(name, "io.levels"))
        return output_levels(device);
    if (g_str_has_prefix(name, "limit") && g_str_has_suffix(name, ".state"))
        return device->instrument.limits >> (name[strlen("limit")] - '1') & 1;
    if (!g_str_has_prefix(name, "value.span_"))
        return NAN;
    const char *part = g_str_has_suffix(name, "signal") ? "signal" : "value";
    double first = pme_params_number(device->ram, "value.point1_%s", part);
    return strstr(name, "zero") != NULL ? first : pme_params_number(device->ram, "value.point2_%s", part) - first;
}

static void move_span(PmeVirtual *device, const char *name, double number) {
    const char *part = g_str_has_suffix(name, "signal") ? "signal" : "value";
    double first = pme_params_number(device->ram, "value.point1_%s", part);
    double span = pme_params_number(device->ram, "value.point2_%s", part) - first;
    gboolean moves_zero = strstr(name, "zero") != NULL;
    pme_params_set_number(device->ram, moves_zero ? number : first, "value.point1_%s", part);
    pme_params_set_number(device->ram, moves_zero ? number + span : first + number, "value.point2_%s", part);
}

static void react(PmeVirtual *device, const PmeObject *object, double number) {
    guint control = g_str_equal(object->name, "control") ? (guint)number : 0;
    const PmeObject *sent = pme_pdo_chosen_object(device->ram);
    if (g_str_equal(object->name, "value.zero") || (control & 1))
        pme_params_set_number(device->ram, unzeroed(device), "value.zero_value");
    if (g_str_equal(object->name, "value.tare") || (control & 2))
        pme_params_set_number(device->ram, value_of(device, GROSS), "value.tare_value");
    for (guint i = 0; i < 2; i++) {
        if (g_str_equal(object->name, i == 0 ? "peaks.clear_maximum" : "peaks.clear_minimum") ||
            (control >> (4 + i) & 1))
            device->instrument.clears[i] = control != 0 ? 2 : (guint)number;
        if (g_str_equal(object->name, "control"))
            pme_params_set_number(device->readings, control >> (6 + i) & 1, "peaks.hold_%s",
                                  i == 0 ? "maximum" : "minimum");
    }
    if (g_str_has_prefix(object->name, "value.span_"))
        move_span(device, object->name, number);
    if (g_str_has_prefix(object->name, "can.pdo_") && sent != NULL)
        pme_params_set_number(device->ram, (guint)sent->index << 16 | (guint)sent->sub << 8 | 32,
                              "canopen.tpdo1_first");
}

static double limit_digits(double digits) {
    return CLAMP(digits, -OVERFLOW_DIGITS, OVERFLOW_DIGITS);
}

const PmeInstrumentKind PME_VIRTUAL_MP55 = {step, measure, react, limit_digits};
