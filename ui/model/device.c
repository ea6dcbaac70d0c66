#include "ui/model/device.h"

#include "engine/compare.h"
#include "engine/date.h"
#include "engine/review.h"
#include "engine/status-words.h"
#include "engine/status.h"
#include "protocol/device/backup.h"
#include "storage/archive/account.h"
#include "storage/device-folder.h"
#include "ui/model/document.h"
#include "ui/model/recovery.h"
#include "ui/model/workspace.h"

#include <math.h>

#define RECENT_PROCESSES 100
#define DOCUMENT_PROCESSES 1000
#define HISTORY_LINES 500
#define RECOVERY_DELAY_MS 500

G_DEFINE_FINAL_TYPE(PmeDevice, pme_device, G_TYPE_OBJECT)

char *pme_device_title(PmeDevice *device) {
    const PmeIdentity *identity = pme_session_identity(device->session);
    if (device->is_document)
        return device->path != NULL ? g_filename_display_basename(device->path) : g_strdup(_("New document"));
    return g_strdup(*identity->name != '\0' ? identity->name : pme_session_address(device->session)->place);
}

char *pme_device_subtitle(PmeDevice *device) {
    const PmeIdentity *identity = pme_session_identity(device->session);
    int set = pme_session_live(device->session)->active_set;
    if (device->draft == NULL)
        return g_strdup("");
    PmeParams *params = pme_draft_base(device->draft);
    GString *text = g_string_new(pme_params_dictionary(params)->model);
    if (!device->is_document && set >= 0)
        g_string_append_printf(text, pme_device_judges(device) ? _(" · set %d “%s”") : _(" · set %d%s"), set,
                               pme_params_text(params, "set.name"));
    if (device->is_document || identity->simulated)
        g_string_append_printf(text, " · %s", device->is_document ? _("offline") : _("simulated"));
    return g_string_free(text, FALSE);
}

gboolean pme_device_is_online(PmeDevice *device) {
    return pme_session_state(device->session) == PME_SESSION_ONLINE;
}

PmeParams *pme_device_params(PmeDevice *device) {
    return device->draft != NULL ? pme_draft_edited(device->draft) : NULL;
}

gboolean pme_device_judges(PmeDevice *device) {
    return device->draft != NULL && pme_dictionary_judges(pme_params_dictionary(pme_device_params(device)));
}

double pme_device_live_value(PmeDevice *device, guint place, PmeChannel *channel) {
    const PmeLive *live = pme_session_live(device->session);
    const PmeParams *settings = pme_session_settings(device->session);
    *channel = pme_channel_of(settings, pme_params_dictionary(settings)->live->pdata[place]);
    gboolean invalid = pme_device_judges(device) && (live->channel_status[place] & PME_CHANNEL_INVALID);
    return invalid ? NAN : pme_channel_value(channel, live->value[place]);
}

guint pme_device_pending(PmeDevice *device) {
    return device->draft != NULL ? pme_draft_count(device->draft) + (device->is_document && device->written) : 0;
}

gboolean pme_device_differs_from_flash(PmeDevice *device) {
    if (device->is_document || device->draft == NULL)
        return FALSE;
    if (device->written || device->flash_copy == NULL)
        return device->written;
    g_autoptr(PmeParams) working = pme_params_set_part(pme_draft_base(device->draft));
    g_autoptr(GArray) changes = pme_params_compare(device->flash_copy, working);
    return changes->len > 0;
}

gboolean pme_device_depends_on_us(PmeDevice *device) {
    return !device->is_document && device->draft != NULL && pme_params_need_fetching(pme_draft_base(device->draft));
}

char *pme_device_faults(PmeDevice *device) {
    g_autoptr(GArray) states = device->words != NULL ? pme_status_states(device->words) : NULL;
    GString *text = g_string_new(NULL);
    for (guint i = 0; states != NULL && i < states->len; i++) {
        const PmeState *state = &g_array_index(states, PmeState, i);
        if (state->on && state->item->fault)
            g_string_append_printf(text, "%s%s: %s", text->len > 0 ? ", " : "", state->object->title,
                                   state->item->label);
    }
    return g_string_free(text, FALSE);
}

static void keep_pending(gpointer data) {
    PmeDevice *self = data;
    self->recovery_timer = 0;
    pme_recovery_keep(self->key, self->draft);
}

void pme_device_edited(PmeDevice *device) {
    if (device->is_document)
        pme_document_follow(device);
    if (device->recovery_timer == 0)
        device->recovery_timer = g_timeout_add_once(RECOVERY_DELAY_MS, keep_pending, device);
    g_signal_emit_by_name(device, "changed");
}

gboolean pme_device_edit(PmeDevice *device, PmeParams *edited, GError **error) {
    g_autoptr(GArray) changes = pme_params_diff(pme_device_params(device), edited);
    gboolean allowed = TRUE;
    for (guint i = 0; allowed && !device->is_document && i < changes->len; i++)
        allowed =
            pme_user_may(&pme_workspace()->user, pme_level_for(g_array_index(changes, PmeChange, i).object), error);
    gboolean taken = allowed && pme_draft_edit(device->draft, edited, error);
    /* Also after a refusal, so that the pages show the old values again. */
    pme_device_edited(device);
    return taken;
}

static void remember(PmeDevice *self, const char *what, const char *detail) {
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *time = pme_date_time_show(now);
    if (self->history->len == HISTORY_LINES)
        g_ptr_array_remove_index(self->history, 0);
    g_ptr_array_add(self->history, g_strdup_printf("%s   %s: %s", time, what, detail));
}

static void on_state(PmeDevice *self) {
    const char *message = pme_session_message(self->session);
    if (pme_session_state(self->session) != PME_SESSION_CONNECTING)
        remember(self, pme_device_is_online(self) ? _("Connected") : _("Not connected"),
                 message != NULL ? message : pme_session_address(self->session)->place);
    g_signal_emit_by_name(self, "changed");
}

static void on_emergency(PmeDevice *self, const char *text) {
    remember(self, "CAN", text);
}

static void recall_flash_copy(PmeDevice *self) {
    self->flash_number = pme_session_live(self->session)->active_set;
    g_clear_pointer(&self->flash_copy, pme_params_unref);
    if (self->flash_number > 0 && !self->is_document)
        self->flash_copy = pme_seen_set_load(pme_session_identity(self->session), (guint)self->flash_number);
}

static void on_set_seen(PmeDevice *self, guint number, PmeParams *params) {
    g_clear_pointer(&self->flash_copy, pme_params_unref);
    self->flash_copy = pme_params_set_part(params);
    self->flash_number = (int)number;
    self->written = FALSE;
    g_signal_emit_by_name(self, "changed");
}

static void on_settings(PmeDevice *self) {
    PmeParams *settings = pme_session_settings(self->session);
    if (self->is_document)
        return;
    /* Edits mean nothing to another model at the same address. */
    if (self->draft != NULL && pme_params_dictionary(settings) != pme_params_dictionary(pme_draft_base(self->draft)))
        g_clear_pointer(&self->draft, pme_draft_free);
    if (self->draft == NULL) {
        self->draft = pme_draft_new(settings);
        self->recovered = pme_recovery_restore(self->key, self->draft);
    } else {
        pme_draft_rebase(self->draft, settings);
    }
    pme_device_edited(self);
}

static void on_changes_made(PmeDevice *self, GArray *changes) {
    for (guint i = 0; i < changes->len; i++) {
        const PmeObject *object = g_array_index(changes, PmeChange, i).object;
        gboolean saves = g_str_equal(object->name, "set.save");
        if (self->is_document)
            self->written = self->written || saves;
        else if (saves || g_str_equal(object->name, "set.load"))
            self->written = !saves && pme_value_word(g_array_index(changes, PmeChange, i).after) ==
                                          pme_params_dictionary(pme_session_settings(self->session))->set_base;
        else if (pme_object_is_setting(object) || object->risk == PME_RISK_MEASURE || object->risk == PME_RISK_LOAD)
            self->written = TRUE;
    }
    recall_flash_copy(self);
    g_signal_emit_by_name(self, "changed");
}

/* Only faults go into the history: the other bits change with every stroke. */
static void take_words(PmeDevice *self, const PmeLive *live) {
    const PmeDictionary *dictionary = pme_params_dictionary(pme_draft_base(self->draft));
    const char *const names[] = {"process.status", "device.status", "process.errors",
                                 pme_channel_status_name(dictionary, 0), pme_channel_status_name(dictionary, 1)};
    const guint values[] = {live->status, live->device_status, live->errors, live->channel_status[PME_X],
                            live->channel_status[PME_Y]};
    if (self->words != NULL && pme_params_dictionary(self->words) != dictionary)
        g_clear_pointer(&self->words, pme_params_unref);
    if (self->words == NULL)
        self->words = pme_params_new(dictionary);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const PmeObject *object = names[i] != NULL ? pme_dictionary_find(dictionary, names[i]) : NULL;
        if (object == NULL)
            continue;
        guint flipped = pme_value_word(pme_params_peek(self->words, object)) ^ values[i];
        for (guint bit = 0; flipped != 0 && bit < object->bits->len; bit++) {
            const PmeItem *item = &g_array_index(object->bits, PmeItem, bit);
            if (!item->fault || !(flipped >> item->value & 1))
                continue;
            g_autofree char *detail =
                g_strdup_printf(values[i] >> item->value & 1 ? _("%s came") : _("%s went"), item->label);
            remember(self, object->title, detail);
        }
        if (flipped != 0 || pme_params_peek(self->words, object) == NULL)
            pme_params_set_number(self->words, values[i], "%s", names[i]);
    }
}

static void on_live(PmeDevice *self) {
    const PmeLive *live = pme_session_live(self->session);
    if (self->draft != NULL)
        take_words(self, live);
    if (live->active_set != self->flash_number) {
        recall_flash_copy(self);
        g_signal_emit_by_name(self, "changed");
    }
    g_signal_emit_by_name(self, "live");
}

void pme_device_add_process(PmeDevice *device, PmeProcess *process) {
    PmeTally *tally = &device->tally;
    gboolean nok = process->result.verdict == PME_VERDICT_NOK;
    if (process->source == NULL && process->number >= 0) {
        if (process->picked_up && process->number == device->last_number)
            return;
        tally->missed +=
            device->last_number >= 0 ? pme_numbers_missed((guint)device->last_number, (guint)process->number) : 0;
        device->last_number = process->number;
    }
    tally->ok += process->result.verdict == PME_VERDICT_OK;
    tally->nok += nok ? 1 : 0;
    tally->nok_in_a_row = nok ? tally->nok_in_a_row + 1 : 0;
    tally->incomplete += process->flaw != PME_FLAW_NONE;
    tally->disputed += pme_process_is_disputed(process) ? 1 : 0;
    if (device->recent->len == (device->is_document ? DOCUMENT_PROCESSES : RECENT_PROCESSES))
        g_ptr_array_remove_index(device->recent, 0);
    g_ptr_array_add(device->recent, pme_process_ref(process));
    g_signal_emit_by_name(device, "process");
}

void pme_device_clear_processes(PmeDevice *device) {
    g_ptr_array_set_size(device->recent, 0);
    device->tally = (PmeTally){0};
    g_signal_emit_by_name(device, "process");
}

void pme_device_close(PmeDevice *device, gboolean keep) {
    pme_session_stop(device->session);
    g_signal_emit_by_name(device, "closing");
    g_clear_handle_id(&device->recovery_timer, g_source_remove);
    if (device->draft != NULL || !keep)
        pme_recovery_keep(device->key, keep ? device->draft : NULL);
}

static void pme_device_finalize(GObject *object) {
    PmeDevice *self = PME_DEVICE(object);
    g_clear_handle_id(&self->recovery_timer, g_source_remove);
    g_object_unref(self->session);
    g_free(self->key);
    g_free(self->path);
    g_clear_pointer(&self->draft, pme_draft_free);
    g_clear_pointer(&self->words, pme_params_unref);
    g_clear_pointer(&self->flash_copy, pme_params_unref);
    g_ptr_array_unref(self->recent);
    g_ptr_array_unref(self->history);
    G_OBJECT_CLASS(pme_device_parent_class)->finalize(object);
}

static void pme_device_class_init(PmeDeviceClass *class) {
    static const char *const SIGNALS[] = {"changed", "live", "process", "closing"};
    G_OBJECT_CLASS(class)->finalize = pme_device_finalize;
    for (gsize i = 0; i < G_N_ELEMENTS(SIGNALS); i++)
        g_signal_new(SIGNALS[i], PME_TYPE_DEVICE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pme_device_init(PmeDevice *self) {
    self->recent = g_ptr_array_new_with_free_func((GDestroyNotify)pme_process_unref);
    self->history = g_ptr_array_new_with_free_func(g_free);
    self->last_number = -1;
    self->flash_number = -1;
    self->page = "monitor";
}

PmeDevice *pme_device_new(const PmeAddress *address, const char *key) {
    PmeDevice *self = g_object_new(PME_TYPE_DEVICE, NULL);
    const struct {
        const char *name;
        GCallback handler;
    } signals[] = {{"state-changed", G_CALLBACK(on_state)},      {"settings-changed", G_CALLBACK(on_settings)},
                   {"live-changed", G_CALLBACK(on_live)},        {"process", G_CALLBACK(pme_device_add_process)},
                   {"set-seen", G_CALLBACK(on_set_seen)},        {"emergency", G_CALLBACK(on_emergency)},
                   {"changes-made", G_CALLBACK(on_changes_made)}};
    self->session = pme_session_new(address);
    self->key = g_strdup(key);
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_connect_object(self->session, signals[i].name, signals[i].handler, self, G_CONNECT_SWAPPED);
    return self;
}
