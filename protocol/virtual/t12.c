/* A virtual T12 of 1,000 Nm on a shaft whose torque ripples with each turn. Filter 2 gives the torque without the
 * ripple. */
#include "protocol/virtual/device-private.h"

#include <math.h>

#define NOMINAL_TORQUE 1000.0
#define OVERLOAD 1.2
#define TURNS_A_SECOND 2.0
#define SWAY 0.3
#define NEGATIVE 136
#define POSITIVE_OVERFLOW (-2147483647.0)
#define NEGATIVE_OVERFLOW (-2147483646.0)

enum {
    TORQUE_VALID = 1,
    TORQUE_ABOVE = 2,
    TORQUE_BELOW = 4,
    ANTENNA_GOOD = 1 << 11,
    ALL_VALID = 7
};

/* How many Nm, turns a second, turns or watts one of a channel's units is. */
static double unit_of(const PmeVirtual *device, const char *channel) {
    static const double UNITS[][2] = {{1625, 1e3},       {1662, 0.00706155}, {1663, 0.0847386}, {1664, 0.112985},
                                      {1665, 1.355818},  {1644, 1.0 / 60},   {1666, 1.0 / 60},  {1650, 0.5 / G_PI},
                                      {1648, 1.0 / 360}, {1649, 0.5 / G_PI}, {1659, 1e3},       {1667, 1e6},
                                      {1669, 745.7}};
    double code = pme_params_number(device->ram, "%s.unit", channel);
    for (gsize i = 0; i < G_N_ELEMENTS(UNITS); i++)
        if (UNITS[i][0] == code)
            return UNITS[i][1];
    return 1;
}

static double sign_of(const PmeVirtual *device, const char *channel) {
    return pme_params_word(device->ram, "%s.sign", channel) == NEGATIVE ? -1 : 1;
}

static double turns(const PmeVirtualInstrument *state) {
    return state->rate > 0 ? TURNS_A_SECOND * (state->seconds + 0.25 * (1 - cos(SWAY * state->seconds)) / SWAY) : 0;
}

static double speed(const PmeVirtual *device) {
    return device->instrument.rate > 0
               ? sign_of(device, "speed") * TURNS_A_SECOND * (1 + 0.25 * sin(SWAY * device->instrument.seconds))
               : 0;
}

static double load(const PmeVirtual *device, gboolean ripples) {
    const PmeVirtualInstrument *state = &device->instrument;
    double angle = 2 * G_PI * turns(state);
    double share = state->rate > 0 ? 0.45 + 0.1 * sin(0.7 * state->seconds) +
                                         (ripples ? 0.12 * sin(angle) + 0.04 * sin(4 * angle) : 0)
                                   : state->load;
    return sign_of(device, "torque") * NOMINAL_TORQUE *
           (share + 0.5 * pme_params_number(device->readings, "torque.shunt"));
}

static double torque(const PmeVirtual *device, gboolean ripples) {
    double newton_metres = load(device, ripples);
    return fabs(newton_metres) > OVERLOAD * NOMINAL_TORQUE
               ? copysign(1e30, newton_metres)
               : newton_metres / unit_of(device, "torque") - pme_params_number(device->ram, "torque.zero_value");
}

static void step(PmeVirtual *device, double seconds) {
    static const char *const LIMITS[] = {"torque.limit1", "torque.limit2", "torque.limit3", "torque.limit4",
                                         "speed.limit1",  "speed.limit2",  "speed.limit3",  "speed.limit4"};
    const double digits[] = {torque(device, TRUE) * pow(10, pme_params_number(device->ram, "torque.decimals")),
                             speed(device) / unit_of(device, "speed") *
                                 pow(10, pme_params_number(device->ram, "speed.decimals"))};
    for (guint i = 0; i < G_N_ELEMENTS(LIMITS); i++)
        pme_instrument_step_limit(device, i, LIMITS[i], digits[i / 4], seconds);
    device->instrument.overloaded = fabs(load(device, TRUE)) > OVERLOAD * NOMINAL_TORQUE;
}

static double measure(PmeVirtual *device, const PmeObject *object) {
    const PmeVirtualInstrument *state = &device->instrument;
    const char *name = object->name;
    if (g_str_equal(name, "torque.value") || g_str_equal(name, "torque.slow"))
        return torque(device, g_str_equal(name, "torque.value"));
    if (g_str_equal(name, "speed.value") || g_str_equal(name, "speed.slow"))
        return speed(device) / unit_of(device, "speed");
    if (g_str_equal(name, "angle.value"))
        return fmod(turns(state) - state->zero_turns, pme_params_number(device->ram, "angle.turns")) /
               unit_of(device, "angle");
    if (g_str_equal(name, "power.value"))
        return torque(device, FALSE) * unit_of(device, "torque") * 2 * G_PI * speed(device) / unit_of(device, "power");
    if (g_str_equal(name, "rotor.temperature"))
        return 38 - 15 * exp(-state->seconds / 300);
    if (g_str_equal(name, "torque.status"))
        return (!state->overloaded       ? TORQUE_VALID
                : load(device, TRUE) > 0 ? TORQUE_ABOVE
                                         : TORQUE_BELOW) |
               ANTENNA_GOOD | (state->limits & 0x0F) << 24;
    if (g_str_equal(name, "speed.status"))
        return ALL_VALID | state->limits >> 4 << 24;
    return g_str_equal(name, "speed.decimals_again") ? pme_params_number(device->ram, "speed.decimals") : NAN;
}

static void react(PmeVirtual *device, const PmeObject *object, double number) {
    if (g_str_equal(object->name, "torque.zero"))
        pme_params_set_number(device->ram, load(device, FALSE) / unit_of(device, "torque"), "torque.zero_value");
    if (g_str_equal(object->name, "angle.zero"))
        device->instrument.zero_turns = turns(&device->instrument);
    if (g_str_equal(object->name, "speed.decimals_again"))
        pme_params_set_number(device->ram, number, "speed.decimals");
}

static double limit_digits(double digits) {
    return digits > 2e9 ? POSITIVE_OVERFLOW : digits < -2e9 ? NEGATIVE_OVERFLOW : digits;
}

const PmeInstrumentKind PME_VIRTUAL_T12 = {step, measure, react, limit_digits};
