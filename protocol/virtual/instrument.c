/* What the virtual MP55 and T12 share: integer twins, parameter sets and limit switches. */
#include "engine/channel.h"
#include "protocol/virtual/device-private.h"

#include <math.h>

#define STEP_US 1000
#define LONGEST_CATCH_UP_US 2000000
#define LIMIT_BELOW 131

static const PmeInstrumentKind *kind_of(const PmeVirtual *device) {
    return pme_dictionary_has(device->dictionary, "torque") ? &PME_VIRTUAL_T12 : &PME_VIRTUAL_MP55;
}

static void run(PmeVirtual *device, gint64 now) {
    PmeVirtualInstrument *state = &device->instrument;
    if (device->now < 0)
        state->began = state->stepped = now;
    device->now = MAX(device->now, now);
    for (state->stepped = MAX(state->stepped, now - LONGEST_CATCH_UP_US); state->stepped <= now;
         state->stepped += STEP_US) {
        state->seconds = (double)(state->stepped - state->began) / G_USEC_PER_SEC;
        kind_of(device)->step(device, (double)STEP_US / G_USEC_PER_SEC);
    }
    state->seconds = (double)(now - state->began) / G_USEC_PER_SEC;
}

static GVariant *read_object(PmeVirtual *device, const PmeObject *object) {
    gboolean in_digits = object->type == PME_TYPE_I32 && object->twin != NULL;
    const PmeObject *source = in_digits ? object->twin : object;
    double number = kind_of(device)->measure(device, source);
    GVariant *kept = pme_params_get(pme_object_is_setting(source) ? device->ram : device->readings, source);
    if (isnan(number) && !in_digits)
        return g_variant_ref(kept);
    number = isnan(number) ? pme_value_number(kept) : number;
    if (source->twin == NULL || source->writable)
        return pme_value_new_for(object, in_digits
                                             ? CLAMP(round(number * pow(10, pme_params_decimals(device->ram, object))),
                                                     G_MININT32, G_MAXINT32)
                                             : number);
    double scale = pow(10, pme_params_decimals(device->ram, object));
    double digits = kind_of(device)->limit_digits(round(number * scale));
    return pme_value_new_for(object, in_digits ? digits : digits / scale);
}

static gboolean is_in_set(const PmeObject *object) {
    return object->class == PME_CLASS_SETTING && pme_object_is_stored(object);
}

static void use_set(PmeVirtual *device, gboolean loads, guint code) {
    guint number = code - device->dictionary->set_base;
    g_autoptr(PmeParams) factory = pme_params_new_factory(device->dictionary);
    if (loads) {
        pme_params_overlay(device->ram,
                           number > 0 && device->flash[number - 1] != NULL ? device->flash[number - 1] : factory,
                           is_in_set);
    } else {
        g_clear_pointer(&device->flash[number - 1], pme_params_unref);
        device->flash[number - 1] = pme_params_new(device->dictionary);
        pme_params_overlay(device->flash[number - 1], device->ram, is_in_set);
    }
    pme_params_set_number(device->readings, code, "set.active");
}

static gboolean write_object(PmeVirtual *device, const PmeObject *object, GVariant *value) {
    if (object->type == PME_TYPE_I32 && object->twin != NULL) {
        g_autoptr(GVariant) real = pme_value_new_for(
            object->twin, pme_value_number(value) / pow(10, pme_params_decimals(device->ram, object)));
        return write_object(device, object->twin, real);
    }
    if (g_str_equal(object->name, "set.load") || g_str_equal(object->name, "set.save"))
        use_set(device, g_str_equal(object->name, "set.load"), pme_value_word(value));
    else if (pme_object_is_stored(object) || object->class == PME_CLASS_STATE)
        pme_params_put(object->class == PME_CLASS_STATE ? device->readings : device->ram, object, value);
    kind_of(device)->react(device, object, pme_value_number(value));
    return TRUE;
}

void pme_instrument_step_limit(PmeVirtual *device, guint bit, const char *name, double value, double seconds) {
    PmeVirtualInstrument *state = &device->instrument;
    const PmeParams *ram = device->ram;
    gboolean was_on = (state->limits >> bit & 1) != 0;
    PmeLimit limit = {.enabled = pme_params_word(ram, "%s.enabled", name) != 0};
    if (limit.enabled)
        limit = (PmeLimit){TRUE, FALSE, pme_params_word(ram, "%s.direction", name) == LIMIT_BELOW,
                           (float)pme_params_number(ram, "%s.level", name),
                           (float)pme_params_number(ram, "%s.hysteresis", name)};
    gboolean on = pme_limit_step(&limit, was_on, (float)value);
    state->delayed[bit] = on != was_on ? state->delayed[bit] + seconds : 0;
    if (on != was_on && state->delayed[bit] * 1000 >= pme_params_number(ram, "%s.%s_delay", name, on ? "on" : "off"))
        state->limits ^= 1U << bit;
}

const PmeVirtualKind PME_VIRTUAL_INSTRUMENT = {run, read_object, write_object};
