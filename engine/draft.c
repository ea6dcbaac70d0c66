#include "engine/draft.h"

#include "engine/rules.h"

#define UNDO_STEPS 500

struct PmeDraft {
    PmeParams *base;
    PmeParams *edited;
    GPtrArray *steps; /* each an array of PmeChange */
    guint done;
};

PmeDraft *pme_draft_new(PmeParams *base) {
    PmeDraft *draft = g_new(PmeDraft, 1);
    *draft = (PmeDraft){pme_params_ref(base), pme_params_ref(base),
                        g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref), 0};
    return draft;
}

void pme_draft_free(PmeDraft *draft) {
    pme_params_unref(draft->base);
    pme_params_unref(draft->edited);
    g_ptr_array_unref(draft->steps);
    g_free(draft);
}

PmeParams *pme_draft_base(const PmeDraft *draft) {
    return draft->base;
}

PmeParams *pme_draft_edited(const PmeDraft *draft) {
    return draft->edited;
}

GArray *pme_draft_changes(const PmeDraft *draft) {
    return pme_params_diff(draft->base, draft->edited);
}

guint pme_draft_count(const PmeDraft *draft) {
    g_autoptr(GArray) changes = pme_draft_changes(draft);
    guint count = 0;
    guint counted = 0;
    for (guint i = 0; i < changes->len; i++) {
        const PmeObject *object = g_array_index(changes, PmeChange, i).object;
        guint group = object->in_band ? 1U << PME_SLOTS : object->window >= 0 ? 1U << object->window : 0;
        count += (counted & group) == 0;
        counted |= group;
    }
    return count;
}

PmeParams *pme_params_changed(const PmeParams *params, GArray *changes, gboolean backwards) {
    PmeParams *changed = pme_params_copy(params);
    for (guint i = 0; i < changes->len; i++) {
        const PmeChange *change = &g_array_index(changes, PmeChange, i);
        pme_params_put(changed, change->object, backwards ? change->before : change->after);
    }
    /* Edits of a window that has since been deleted have nothing to belong to. */
    for (guint slot = 0; slot < PME_SLOTS; slot++)
        if (!pme_window_exists(changed, slot))
            pme_window_write(&(PmeWindow){.exists = FALSE}, changed, slot);
    return changed;
}

static void take_edited(PmeDraft *draft, PmeParams *edited) {
    pme_params_unref(draft->edited);
    draft->edited = edited;
}

static void record_step(PmeDraft *draft, PmeParams *edited) {
    g_autoptr(GArray) step = pme_params_diff(draft->edited, edited);
    take_edited(draft, pme_params_ref(edited));
    if (step->len == 0)
        return;
    g_ptr_array_set_size(draft->steps, (int)draft->done);
    if (draft->steps->len == UNDO_STEPS)
        g_ptr_array_remove_index(draft->steps, 0);
    g_ptr_array_add(draft->steps, g_steal_pointer(&step));
    draft->done = draft->steps->len;
}

gboolean pme_draft_edit(PmeDraft *draft, PmeParams *edited, GError **error) {
    /* Rules that came in broken can be mended one step at a time. */
    if (pme_params_check_rules(draft->edited, NULL) && !pme_params_check_rules(edited, error))
        return FALSE;
    record_step(draft, edited);
    return TRUE;
}

void pme_draft_revert(PmeDraft *draft) {
    record_step(draft, draft->base);
}

void pme_draft_rebase(PmeDraft *draft, PmeParams *base) {
    g_autoptr(GArray) pending = pme_draft_changes(draft);
    g_autoptr(PmeParams) replaced = draft->base;
    draft->base = pme_params_ref(base);
    take_edited(draft, pme_params_changed(base, pending, FALSE));
}

gboolean pme_draft_can_undo(const PmeDraft *draft) {
    return draft->done > 0;
}

gboolean pme_draft_can_redo(const PmeDraft *draft) {
    return draft->done < draft->steps->len;
}

void pme_draft_undo(PmeDraft *draft) {
    if (pme_draft_can_undo(draft))
        take_edited(draft, pme_params_changed(draft->edited, draft->steps->pdata[--draft->done], TRUE));
}

void pme_draft_redo(PmeDraft *draft) {
    if (pme_draft_can_redo(draft))
        take_edited(draft, pme_params_changed(draft->edited, draft->steps->pdata[draft->done++], FALSE));
}
