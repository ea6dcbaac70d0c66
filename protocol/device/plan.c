#include "protocol/device/plan.h"

#include "engine/review.h"
#include "protocol/device/command.h"

#define note(plan, ...) g_ptr_array_add((plan)->notes, g_strdup_printf(__VA_ARGS__))

PmePlan *pme_plan_new(const PmeDictionary *dictionary) {
    return g_memdup2(&(PmePlan){pme_params_new(dictionary), 0, g_ptr_array_new_with_free_func(g_free)},
                     sizeof(PmePlan));
}

void pme_plan_free(PmePlan *plan) {
    pme_params_unref(plan->target);
    g_ptr_array_unref(plan->notes);
    g_free(plan);
}

void pme_plan_take_notes(PmePlan *plan, GPtrArray *notes) {
    while (plan->notes->len > 0)
        g_ptr_array_add(notes, g_ptr_array_steal_index(plan->notes, 0));
}

PmeParams *pme_plan_outcome(const PmePlan *plan, const PmeParams *present) {
    PmeParams *outcome = pme_params_copy(present);
    pme_params_overlay(outcome, plan->target, NULL);
    for (guint slot = 0; slot < PME_SLOTS; slot++)
        if (plan->deletions >> slot & 1)
            pme_window_write(&(PmeWindow){.exists = FALSE}, outcome, slot);
    return outcome;
}

/* Only what changes is checked: a device may hold a value that we would not have chosen. */
static gboolean check_plan(PmePlan *plan, const PmeParams *present, const PmeAddress *address, GError **error) {
    g_autoptr(PmeParams) outcome = pme_plan_outcome(plan, present);
    g_autoptr(GArray) changes = pme_params_diff(present, outcome);
    gboolean touches_band = FALSE;
    for (guint i = 0; i < changes->len; i++) {
        const PmeChange *change = &g_array_index(changes, PmeChange, i);
        touches_band = touches_band || change->object->in_band;
        if (!pme_check_keeps_link(address, change->object, error))
            return FALSE;
        if (change->after != NULL && !pme_value_check(change->object, change->after, error)) {
            g_prefix_error(error, "%s: ", change->object->title);
            return FALSE;
        }
    }
    PmeRules rules;
    pme_rules_read(&rules, present);
    if (touches_band && !pme_band_is_usable(&rules.band) && !pme_address_is_virtual(address))
        note(plan, _("The device shows no band, so the order of its 64 points is unconfirmed. Try a good and a bad "
                     "part before production."));
    if (pme_params_need_fetching(outcome) && !pme_params_need_fetching(present))
        note(plan, _("From now on the press stands still whenever no program fetches its files."));
    return pme_check_no_worse(present, outcome, error);
}

static gboolean goes_with(const PmeObject *changed, const PmeObject *other) {
    if (changed->window >= 0 || changed->in_band)
        return other->window == changed->window && other->in_band == changed->in_band;
    return other == changed || (pme_object_rescales(changed) && pme_object_shares_channel(changed, other) &&
                                other->class == PME_CLASS_SETTING);
}

PmePlan *pme_plan_edits(const PmeParams *present, const PmeParams *edited, const PmeAddress *address, GError **error) {
    GPtrArray *objects = pme_params_dictionary(edited)->objects;
    g_autoptr(PmePlan) plan = pme_plan_new(pme_params_dictionary(edited));
    g_autoptr(GArray) changes = pme_params_diff(present, edited);
    for (guint i = 0; i < changes->len; i++) {
        const PmeObject *changed = g_array_index(changes, PmeChange, i).object;
        if (changed->window >= 0 && !pme_window_exists(edited, (guint)changed->window))
            plan->deletions |= 1U << changed->window;
        for (guint other = 0; other < objects->len; other++)
            if (goes_with(changed, objects->pdata[other]))
                pme_params_put(plan->target, objects->pdata[other], pme_params_peek(edited, objects->pdata[other]));
    }
    return check_plan(plan, present, address, error) ? g_steal_pointer(&plan) : NULL;
}

static gboolean has_better_form(const PmeParams *file, const PmeObject *object) {
    for (const PmeObject *better = object->yields; better != NULL; better = better->yields)
        if (pme_params_peek(file, better) != NULL)
            return TRUE;
    return FALSE;
}

static gboolean is_in_scope(const PmeObject *object, PmeRestoreFlags flags) {
    if (object->in_channel && (flags & PME_RESTORE_KEEP_CHANNELS))
        return FALSE;
    return object->class == PME_CLASS_SETTING || (object->class == PME_CLASS_SYSTEM && (flags & PME_RESTORE_SYSTEM)) ||
           (object->class == PME_CLASS_NETWORK && (flags & PME_RESTORE_NETWORK));
}

static void take_from_file(PmePlan *plan, const PmeParams *present, const PmeParams *file, const PmeObject *object,
                           const PmeAddress *address) {
    GVariant *value = pme_params_peek(file, object);
    GVariant *held = pme_params_peek(present, object);
    g_autoptr(GError) reason = NULL;
    gboolean in_new_window = object->window >= 0 && !pme_window_exists(present, (guint)object->window);
    if (value == NULL || has_better_form(file, object) ||
        (object->window >= 0 && !pme_window_exists(file, (guint)object->window)))
        return;
    if (held == NULL && !in_new_window && object->yields == NULL)
        note(plan, _("“%s” is not available on this device, and is left out."), object->title);
    else if (!pme_value_equal(held, value) && !pme_check_keeps_link(address, object, &reason))
        note(plan, "%s", reason->message);
    else
        pme_params_put(plan->target, object, value);
}

static gboolean check_units(const PmeParams *present, const PmeParams *file, GError **error) {
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        const char *theirs = pme_params_axis_unit(file, axis);
        const char *ours = pme_params_axis_unit(present, axis);
        if (theirs != NULL && ours != NULL && !g_str_equal(theirs, ours))
            return pme_fail(error, INVALID, _("The set has %s in %s, but the device measures it in %s."),
                            pme_axis_name(axis), theirs, ours);
    }
    return TRUE;
}

/* A unit only names the numbers. Without the scaling that goes with it, the device would measure kN and call it N. */
static void warn_of_bare_units(PmePlan *plan, const PmeParams *present, const PmeParams *file) {
    for (PmeAxis axis = PME_X; axis < PME_AXES; axis++) {
        const char *theirs = pme_params_axis_unit(plan->target, axis);
        const PmeObject *scaling =
            pme_dictionary_member(pme_params_dictionary(file), pme_axis_name(axis), "point2_value");
        if (theirs != NULL && g_strcmp0(theirs, pme_params_axis_unit(present, axis)) != 0 &&
            pme_params_peek(file, scaling) == NULL)
            note(plan, _("The unit of %s becomes %s, but its scaling keeps its numbers. Check the calibration."),
                 pme_axis_name(axis), theirs);
    }
}

PmePlan *pme_plan_restore(const PmeParams *present, const PmeParams *file, PmeRestoreFlags flags,
                          const PmeAddress *address, GError **error) {
    const PmeDictionary *dictionary = pme_params_dictionary(present);
    if (pme_params_dictionary(file) != dictionary) {
        pme_set_error(error, INVALID, _("The file is for an %s, but the device is an %s."),
                      pme_params_dictionary(file)->model, dictionary->model);
        return NULL;
    }
    if ((flags & PME_RESTORE_KEEP_CHANNELS) && !check_units(present, file, error))
        return NULL;
    g_autoptr(PmePlan) plan = pme_plan_new(dictionary);
    for (guint i = 0; i < dictionary->objects->len; i++)
        if (is_in_scope(dictionary->objects->pdata[i], flags))
            take_from_file(plan, present, file, dictionary->objects->pdata[i], address);
    for (guint slot = 0; slot < PME_WINDOWS; slot++)
        if (pme_window_exists(present, slot) && !pme_window_exists(file, slot))
            plan->deletions |= 1U << slot;
    GArray *unknown = pme_params_unknown(file);
    for (guint i = 0; i < unknown->len; i++)
        note(plan, _("%04X/%u is unknown to this program, and is not written."),
             g_array_index(unknown, PmeUnknown, i).index, g_array_index(unknown, PmeUnknown, i).sub);
    warn_of_bare_units(plan, present, file);
    return check_plan(plan, present, address, error) ? g_steal_pointer(&plan) : NULL;
}

GPtrArray *pme_changes_describe(GArray *changes, const PmeParams *before, const PmeParams *after) {
    GPtrArray *lines = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (guint i = 0; i < changes->len; i++) {
        const PmeChange *change = &g_array_index(changes, PmeChange, i);
        int slot = change->object->window;
        if (slot >= 0 && pme_window_exists(before, (guint)slot) != pme_window_exists(after, (guint)slot)) {
            g_autofree char *title = pme_slot_title((guint)slot);
            if (g_str_has_suffix(change->object->name, ".mode"))
                g_ptr_array_add(
                    lines, g_strdup_printf(change->after != NULL ? _("%s is created") : _("%s is deleted"), title));
            continue;
        }
        g_autofree char *old = pme_params_show(before, change->object, change->before);
        g_autofree char *new = pme_params_show(after, change->object, change->after);
        g_ptr_array_add(lines, g_strdup_printf("%s: %s → %s", change->object->title, old, new));
    }
    return lines;
}
