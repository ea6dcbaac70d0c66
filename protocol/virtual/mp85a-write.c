/* What writing to the virtual device's objects does. */
#include "engine/process.h"
#include "protocol/virtual/device-private.h"

#include <math.h>
#include <string.h>

#define LOADING_TIME (30 * G_TIME_SPAN_MILLISECOND)
#define CARD_READY 3
#define CARD_STOPPED 4

static gboolean refuse_window(PmeVirtual *device, int reason) {
    pme_params_set_number(device->readings, reason, "window.error");
    return FALSE;
}

static gboolean window_command(PmeVirtual *device, const char *command, guint number) {
    guint slot = 0;
    while (pme_slot_device_number(slot) != number)
        slot++;
    gboolean creates = g_str_equal(command, "create");
    if (creates == pme_window_exists(device->ram, slot))
        return refuse_window(device, creates ? 2 : 3);
    if (g_str_equal(command, "activate")) {
        pme_window_read(&device->active[slot], device->ram, slot);
    } else if (creates || slot < PME_WINDOWS) {
        device->active[slot] = (PmeWindow){.exists = creates, .name = "", .switching = PME_SWITCHING_ON | 1};
        pme_window_write(&device->active[slot], device->ram, slot);
    } else {
        return refuse_window(device, 4);
    }
    return TRUE;
}

static gboolean is_in_set(const PmeObject *object) {
    return object->class == PME_CLASS_SETTING && pme_object_is_stored(object);
}

static gboolean is_outside_set(const PmeObject *object) {
    return object->class != PME_CLASS_SETTING;
}

static PmeParams *working_set(const PmeVirtual *device) {
    PmeParams *set = pme_params_new(device->dictionary);
    pme_params_overlay(set, device->ram, is_in_set);
    for (guint slot = 0; slot < PME_SLOTS; slot++)
        pme_window_write(&device->active[slot], set, slot);
    return set;
}

/* A set that was never saved holds the factory settings. */
static void load_set(PmeVirtual *device, const PmeParams *set) {
    PmeParams *loaded =
        set != NULL ? pme_params_new_factory(device->dictionary) : pme_virtual_factory_settings(device->dictionary);
    if (set != NULL)
        pme_params_overlay(loaded, set, is_in_set);
    pme_params_overlay(loaded, device->ram, is_outside_set);
    for (PmeAxis axis = PME_X; axis < PME_AXES && pme_params_word(device->ram, "set.keep_zero"); axis++)
        pme_params_set_number(loaded, pme_params_number(device->ram, "%s.zero_value", pme_axis_name(axis)),
                              "%s.zero_value", pme_axis_name(axis));
    pme_virtual_take_settings(device, loaded);
    device->loading_until = device->now + LOADING_TIME;
}

static void flash_command(PmeVirtual *device, const char *command, guint number) {
    if (g_str_equal(command, "load")) {
        load_set(device, number > 0 ? device->flash[number - 1] : NULL);
        pme_params_set_number(device->readings, number, "set.active");
    } else {
        g_clear_pointer(&device->flash[number - 1], pme_params_unref);
        device->flash[number - 1] = working_set(device);
    }
}

static gboolean card_command(PmeVirtual *device, const char *command, guint number) {
    if (g_str_equal(command, "stop") || g_str_equal(command, "initialise")) {
        pme_params_set_number(device->readings, g_str_equal(command, "stop") ? CARD_STOPPED : CARD_READY, "card.state");
        return TRUE;
    }
    if (pme_params_word(device->readings, "card.state") != CARD_READY)
        return FALSE;
    const char *kind = strchr(command, '_') + 1;
    g_autofree char *file = g_strdup_printf("%s/%u", kind, number);
    if (g_str_has_prefix(command, "save")) {
        g_hash_table_insert(device->card, g_steal_pointer(&file), working_set(device));
        return TRUE;
    }
    pme_params_set_number(device->readings, number, "card.%s_set_requested", kind);
    if (!g_hash_table_contains(device->card, file))
        return FALSE;
    load_set(device, g_hash_table_lookup(device->card, file));
    pme_params_set_number(device->readings, number, "card.%s_set", kind);
    pme_params_set_number(device->readings, number, "card.%s_set_loaded", kind);
    pme_params_set_number(device->readings, !g_str_equal(kind, "xml"), "card.set_format");
    pme_params_set_number(device->readings, 0, "set.active");
    return TRUE;
}

static void statistics_command(PmeVirtual *device, const char *command) {
    guint set = pme_params_word(device->readings, "set.active");
    if (g_str_equal(command, "save"))
        memcpy(device->saved_tally, device->tally, PME_TALLIES_SIZE);
    else if (g_str_equal(command, "load"))
        memcpy(device->tally, device->saved_tally, PME_TALLIES_SIZE);
    else if (g_str_equal(command, "clear"))
        device->tally[set > 0 ? set - 1 : PME_FLASH_SETS] = (PmeVirtualTally){0};
    else
        memset(device->tally, 0, PME_TALLIES_SIZE);
}

/* The simulated transducers of the kinds that can carry a chip have one. */
static void read_teds(PmeVirtual *device, PmeAxis axis) {
    const char *name = pme_axis_name(axis);
    gboolean found = isfinite(device->channel[axis].input_range) && device->channel[axis].connected;
    pme_params_set_number(device->readings, 1U << 13 | (found ? 1U << 12 | 1U << 14 : 0), "%s.teds_status", name);
    if (!found)
        return;
    pme_params_set_number(device->ram, 0, "%s.point1_signal", name);
    pme_params_set_number(device->ram, 0, "%s.point1_value", name);
    pme_params_set_number(device->ram, device->channel[axis].full_signal, "%s.point2_signal", name);
    pme_params_set_number(device->ram, axis == PME_X ? PME_PRESS_NOMINAL_X : PME_PRESS_NOMINAL_Y, "%s.point2_value",
                          name);
    if (pme_params_word(device->ram, "%s.teds_unit", name))
        pme_params_set_axis_unit(device->ram, axis, axis == PME_X ? "mm" : "kN");
}

static void channel_command(PmeVirtual *device, PmeAxis axis, const char *command) {
    const char *name = pme_axis_name(axis);
    double shown = axis == PME_X ? device->recorder.previous.x : device->recorder.previous.y;
    if (g_str_equal(command, "zero")) {
        pme_params_set_number(device->ram, device->channel[axis].gross, "%s.zero_value", name);
    } else if (g_str_has_prefix(command, "measure_")) {
        pme_params_set_number(device->ram, device->channel[axis].signal, "%s.%s_signal", name,
                              command + strlen("measure_"));
    } else if (g_str_equal(command, "test_teach")) {
        pme_params_set_number(device->ram, shown, "%s.test_target", name);
    } else if (g_str_equal(command, "test")) {
        gboolean passed = fabs(shown - pme_params_number(device->ram, "%s.test_target", name)) <=
                          pme_params_number(device->ram, "%s.test_tolerance", name);
        pme_params_set_number(device->readings, passed ? 3 : 2, "%s.test_result", name);
    } else {
        read_teds(device, axis);
    }
}

static void process_command(PmeVirtual *device, const char *command) {
    gboolean was_running = pme_recorder_is_running(&device->recorder);
    if (g_str_equal(command, "stop")) {
        pme_recorder_stop(&device->recorder);
    } else {
        pme_recorder_start(&device->recorder);
        pme_press_trigger(device->press);
    }
    pme_virtual_follow_recorder(device, was_running);
}

static gboolean set_clock(PmeVirtual *device, const char *text) {
    gboolean valid = FALSE;
    g_autoptr(GDateTime) wanted = pme_device_time_parse(text, &valid);
    g_autoptr(GDateTime) present = pme_virtual_clock(device);
    if (wanted != NULL)
        device->clock_offset += g_date_time_to_unix(wanted) - g_date_time_to_unix(present);
    return wanted != NULL;
}

static gboolean run_command(PmeVirtual *device, const PmeObject *object, GVariant *value) {
    const char *name = NULL;
    PmeAxis axis = pme_virtual_axis_of(object, &name);
    const char *command = strchr(object->name, '.') + 1;
    guint number = pme_value_word(value);
    if (g_str_has_prefix(name, "window."))
        return window_command(device, command, number);
    if (pme_recorder_is_running(&device->recorder) && !object->anytime)
        return FALSE;
    if (g_str_has_prefix(name, "card."))
        return card_command(device, command, number);
    if (g_str_equal(name, "clock.set"))
        return set_clock(device, pme_value_text(value));
    if (axis != PME_AXES)
        channel_command(device, axis, command);
    else if (g_str_has_prefix(name, "set."))
        flash_command(device, command, number);
    else if (g_str_has_prefix(name, "statistics."))
        statistics_command(device, command);
    else if (g_str_has_prefix(name, "process."))
        process_command(device, command);
    else if (g_str_equal(name, "passcode.define"))
        device->passcode = number;
    else if (g_str_equal(name, "passcode.enter"))
        device->unlocked = number == device->passcode;
    else if (g_str_equal(name, "workpiece.write")) {
        pme_params_put(device->readings, object, value);
        pme_params_set_text(device->readings, pme_value_text(value), "workpiece");
    }
    return !g_str_equal(name, "passcode.enter") || device->unlocked;
}

/* The zero moves both points of the scaling line; the span moves the second. */
static void write_span(PmeVirtual *device, const char *channel, const char *member, double number) {
    const char *quantity = g_str_has_suffix(member, "signal") ? "signal" : "value";
    double first = pme_params_number(device->ram, "%s.point1_%s", channel, quantity);
    double span = pme_params_number(device->ram, "%s.point2_%s", channel, quantity) - first;
    *(g_str_has_prefix(member, "span_zero") ? &first : &span) = number;
    pme_params_set_number(device->ram, first, "%s.point1_%s", channel, quantity);
    pme_params_set_number(device->ram, first + span, "%s.point2_%s", channel, quantity);
}

gboolean pme_virtual_write(PmeVirtual *device, const PmeObject *object, GVariant *value) {
    const char *member = NULL;
    const char *channel = pme_axis_name(pme_virtual_axis_of(object, &member));
    device->settings_changed = device->settings_changed || object->class != PME_CLASS_STATE || object->in_channel;
    if (object->class == PME_CLASS_COMMAND)
        return run_command(device, object, value);
    if (object->type == PME_TYPE_I32 && object->twin != NULL) {
        g_autoptr(GVariant) real = pme_value_new_for(
            object->twin, pme_value_number(value) / pow(10, pme_params_word(device->ram, "%s.decimals", channel)));
        return pme_virtual_write(device, object->twin, real);
    }
    if (object->yields != NULL)
        write_span(device, channel, member, pme_value_number(value));
    else
        pme_params_put(object->class == PME_CLASS_STATE ? device->readings : device->ram, object, value);
    return TRUE;
}
