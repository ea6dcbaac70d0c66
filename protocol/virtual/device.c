/* The virtual device's life, and the rules by which it refuses a request. */
#include "engine/number.h"
#include "protocol/virtual/device-private.h"

#include <string.h>

#define FIRMWARE "2.36"
/* Before this version, the filter and the set change are where the manual's examples have them. */
#define RENUMBERED_IN 2.12

static const PmeVirtualKind MP85A = {pme_virtual_run, pme_virtual_read, pme_virtual_write};

G_DEFINE_FINAL_TYPE(PmeVirtual, pme_virtual, G_TYPE_OBJECT)

#define LOCKED(device) G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&(device)->lock)

static void pme_virtual_finalize(GObject *object) {
    PmeVirtual *self = PME_VIRTUAL(object);
    for (guint i = 0; i < PME_FLASH_SETS; i++)
        g_clear_pointer(&self->flash[i], pme_params_unref);
    pme_params_unref(self->ram);
    pme_params_unref(self->readings);
    g_hash_table_unref(self->card);
    g_queue_clear_full(&self->files, pme_virtual_file_free);
    pme_recorder_clear(&self->recorder);
    g_clear_pointer(&self->press, pme_press_free);
    g_free(self->tally);
    g_free(self->saved_tally);
    g_mutex_clear(&self->lock);
    G_OBJECT_CLASS(pme_virtual_parent_class)->finalize(object);
}

static void pme_virtual_class_init(PmeVirtualClass *class) {
    G_OBJECT_CLASS(class)->finalize = pme_virtual_finalize;
}

static void pme_virtual_init(PmeVirtual *self) {
    g_mutex_init(&self->lock);
    self->card = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)pme_params_unref);
    self->now = -1;
    self->tally = g_malloc0(PME_TALLIES_SIZE);
    self->saved_tally = g_malloc0(PME_TALLIES_SIZE);
}

void pme_virtual_take_settings(PmeVirtual *device, PmeParams *params) {
    g_clear_pointer(&device->ram, pme_params_unref);
    device->ram = params;
    for (guint slot = 0; slot < PME_SLOTS; slot++) {
        pme_window_read(&device->active[slot], params, slot);
        pme_window_write(&device->active[slot], params, slot);
    }
    device->settings_changed = TRUE;
}

static void describe(PmeVirtual *self, const char *firmware, const char *place) {
    g_autofree char *serial =
        g_strdup_printf(PME_VIRTUAL_SERIAL "%05X", (place != NULL ? g_str_hash(place) : g_random_int()) % 0xFFFFF);
    pme_number_parse(firmware, &self->firmware);
    self->readings = pme_params_new(self->dictionary);
    pme_params_set_number(self->readings, self->dictionary->code, "device.model");
    pme_params_set_text(self->readings, serial, "device.serial");
    pme_params_set_text(self->readings, firmware, "device.firmware");
    pme_params_set_text(self->readings, "virtual", "device.hardware");
    pme_params_set_text(self->readings, self->dictionary->model, "canopen.name");
    pme_params_set_number(self->readings, 3, "card.state");
    pme_params_set_number(self->readings, 1950000, "card.free");
    pme_params_set_number(self->readings, 2, "profibus.state");
    pme_params_set_number(self->readings, 3, "x.test_result");
    pme_params_set_number(self->readings, 3, "y.test_result");
}

PmeVirtual *pme_virtual_new(const PmeAddress *address, const char *place) {
    PmeVirtual *self = g_object_new(PME_TYPE_VIRTUAL, NULL);
    self->dictionary = address->model;
    describe(self, address->firmware != NULL ? address->firmware : FIRMWARE, place);
    self->kind = pme_dictionary_judges(self->dictionary) ? &MP85A : &PME_VIRTUAL_INSTRUMENT;
    if (self->kind != &MP85A) {
        self->ram = pme_params_new_factory(self->dictionary);
        self->instrument.rate = address->rate;
        return self;
    }
    PmeParams *settings = pme_virtual_factory_settings(self->dictionary);
    if (!address->factory) {
        pme_virtual_set_up_for_press(settings);
        pme_params_set_number(self->readings, 1, "set.active");
        self->flash[0] = pme_params_copy(settings);
    }
    pme_virtual_take_settings(self, settings);
    self->press = pme_press_new(pme_dictionary_has(self->dictionary, "switch"),
                                address->seed != 0 ? address->seed : g_random_int());
    pme_press_set_rate(self->press, address->rate);
    pme_recorder_init(&self->recorder, settings);
    pme_virtual_configure(self);
    return self;
}

static const PmeObject *find_object(const PmeVirtual *self, const PmeRequest *request) {
    const PmeObject *object = pme_dictionary_at(self->dictionary, request->index, request->sub);
    if (self->firmware < RENUMBERED_IN && (object == NULL || object->fallback_index != 0)) {
        object = NULL;
        for (guint i = 0; i < self->dictionary->objects->len; i++) {
            const PmeObject *moved = self->dictionary->objects->pdata[i];
            if (moved->fallback_index != 0 && moved->fallback_index == request->index && moved->sub == request->sub)
                object = moved;
        }
    }
    if (object == NULL || (object->since != NULL && g_ascii_strtod(object->since, NULL) > self->firmware))
        return NULL;
    return object->window < 0 || pme_window_exists(self->ram, (guint)object->window) ? object : NULL;
}

static gboolean write_object(PmeVirtual *self, const PmeObject *object, GBytes *bytes) {
    gboolean locked = pme_params_word(self->ram, "passcode.enabled") && !self->unlocked && !object->anytime;
    if (!object->writable || locked || g_bytes_get_size(bytes) != object->length)
        return FALSE;
    g_autoptr(GVariant) value = pme_value_decode(object, bytes, NULL);
    if (!pme_value_check(object, value, NULL) ||
        (object->codes != NULL && pme_items_find(object->codes, pme_value_number(value)) == NULL))
        return FALSE;
    if (object->plain) {
        g_autoptr(GString) plain = g_string_new(NULL);
        for (const char *at = pme_value_text(value); *at != '\0'; at = g_utf8_next_char(at))
            g_string_append_unichar(plain, pme_is_plain_character(g_utf8_get_char(at)) ? g_utf8_get_char(at) : '-');
        g_variant_unref(value);
        value = pme_value_new_text(plain->str);
    }
    return self->kind->write(self, object, value);
}

GBytes *pme_virtual_request(PmeVirtual *device, const PmeRequest *request, gint64 now) {
    LOCKED(device);
    device->kind->run(device, now);
    const PmeObject *object = find_object(device, request);
    if (object == NULL)
        return NULL;
    if (request->data != NULL)
        return write_object(device, object, request->data) ? g_bytes_new(NULL, 0) : NULL;
    g_autoptr(GVariant) value = object->readable ? device->kind->read(device, object) : NULL;
    g_autoptr(GBytes) bytes = value != NULL ? pme_value_encode(object, value) : NULL;
    return bytes != NULL ? g_bytes_new_from_bytes(bytes, 0, MIN(request->length, g_bytes_get_size(bytes))) : NULL;
}

void pme_virtual_advance(PmeVirtual *device, gint64 now) {
    LOCKED(device);
    device->kind->run(device, now);
}

gboolean pme_virtual_replay(PmeVirtual *device, GPtrArray *curves, GError **error) {
    LOCKED(device);
    if (device->press == NULL)
        return pme_fail(error, INVALID, _("Only an MP85A replays curves."));
    g_autoptr(PmeParams) settings = pme_virtual_factory_settings(device->dictionary);
    if (!pme_virtual_set_up_for_replay(settings, curves, error))
        return FALSE;
    g_clear_pointer(&device->flash[0], pme_params_unref);
    device->flash[0] = pme_params_copy(settings);
    pme_virtual_take_settings(device, g_steal_pointer(&settings));
    pme_press_replay(device->press, curves);
    return TRUE;
}

static PmeParams *over_factory(const PmeVirtual *self, const PmeParams *params) {
    PmeParams *settings = pme_params_new_factory(self->dictionary);
    pme_params_overlay(settings, params, pme_object_is_stored);
    return settings;
}

void pme_virtual_load(PmeVirtual *device, const PmeParams *params) {
    LOCKED(device);
    pme_virtual_take_settings(device, over_factory(device, params));
    for (guint number = 1; number <= PME_FLASH_SETS; number++) {
        if (pme_params_flash_set(params, number) == NULL)
            continue;
        g_clear_pointer(&device->flash[number - 1], pme_params_unref);
        device->flash[number - 1] = pme_params_ref(pme_params_flash_set(params, number));
    }
}

void pme_virtual_copy_flash(PmeVirtual *device, PmeParams *params) {
    LOCKED(device);
    for (guint number = 1; number <= PME_FLASH_SETS; number++)
        pme_params_put_flash_set(params, number, device->flash[number - 1]);
}

void pme_virtual_set_rate(PmeVirtual *device, double rate) {
    LOCKED(device);
    device->instrument.rate = rate;
    if (device->press != NULL)
        pme_press_set_rate(device->press, rate);
}

double pme_virtual_rate(PmeVirtual *device) {
    LOCKED(device);
    return device->press != NULL ? pme_press_rate(device->press) : device->instrument.rate;
}

void pme_virtual_press(PmeVirtual *device, PmePart part) {
    LOCKED(device);
    pme_press_feed(device->press, part);
    pme_press_trigger(device->press);
}

void pme_virtual_hold(PmeVirtual *device, double share) {
    LOCKED(device);
    device->instrument.load = share;
    if (device->press != NULL)
        pme_press_hold(device->press, share);
}

void pme_virtual_set_counter(PmeVirtual *device, guint number) {
    LOCKED(device);
    device->number = number % PME_COUNTER_SPAN;
}

guint pme_virtual_made(PmeVirtual *device) {
    LOCKED(device);
    return device->made;
}

PmeParams *pme_virtual_settings(PmeVirtual *device) {
    LOCKED(device);
    return pme_params_copy(device->ram);
}

void pme_virtual_set_node(PmeVirtual *device, guint node) {
    LOCKED(device);
    GPtrArray *objects = device->dictionary->objects;
    double moved = node - pme_value_number(pme_dictionary_find(device->dictionary, "canopen.node")->factory);
    for (guint i = 0; i < objects->len; i++) {
        const PmeObject *object = objects->pdata[i];
        gboolean follows = g_str_has_suffix(object->name, ".node") ||
                           (g_str_has_suffix(object->name, "_id") && !g_str_has_suffix(object->name, "sync_id") &&
                            !g_str_has_suffix(object->name, "time_id"));
        if (follows)
            pme_params_set_number(object->writable ? device->ram : device->readings,
                                  pme_value_number(object->factory) + moved, "%s", object->name);
    }
}

gboolean pme_virtual_is_overloaded(PmeVirtual *device) {
    LOCKED(device);
    return device->instrument.overloaded;
}

PmeAxis pme_virtual_axis_of(const PmeObject *object, const char **member) {
    PmeAxis axis = g_str_has_prefix(object->name, "x.")   ? PME_X
                   : g_str_has_prefix(object->name, "y.") ? PME_Y
                                                          : PME_AXES;
    *member = object->name + (axis == PME_AXES ? 0 : strlen("x."));
    return axis;
}

GDateTime *pme_virtual_clock(const PmeVirtual *device) {
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    return g_date_time_new_from_unix_utc(g_date_time_to_unix(now) + g_date_time_get_utc_offset(now) / G_USEC_PER_SEC +
                                         device->clock_offset);
}
