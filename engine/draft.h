/* Edits that collect on top of a device's or a file's settings, with undo. */
#pragma once

#include "engine/params.h"

typedef struct PmeDraft PmeDraft;

PmeDraft *pme_draft_new(PmeParams *base);
void pme_draft_free(PmeDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeDraft, pme_draft_free)

/* Neither is ever changed in place, so both can be shared. */
PmeParams *pme_draft_base(const PmeDraft *draft);
PmeParams *pme_draft_edited(const PmeDraft *draft);
/* From base to edited, as PmeChange. */
GArray *pme_draft_changes(const PmeDraft *draft);
/* The changes as a user counts them: a window or the band is one. */
guint pme_draft_count(const PmeDraft *draft);

/* Takes a changed copy of the edited set as one step. Refuses one that makes the rules impossible. */
gboolean pme_draft_edit(PmeDraft *draft, PmeParams *edited, GError **error);
/* Drops the changes, as a step that can be undone. */
void pme_draft_revert(PmeDraft *draft);
/* The base has moved on; the pending changes stay on top of the new one. */
void pme_draft_rebase(PmeDraft *draft, PmeParams *base);

gboolean pme_draft_can_undo(const PmeDraft *draft);
gboolean pme_draft_can_redo(const PmeDraft *draft);
void pme_draft_undo(PmeDraft *draft);
void pme_draft_redo(PmeDraft *draft);

/* A copy of a set with changes made, or taken back. A window that they touch stays whole. */
PmeParams *pme_params_changed(const PmeParams *params, GArray *changes, gboolean backwards);
