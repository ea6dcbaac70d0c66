/* Pending changes outlive a crash, or closing the window: the settings before and after them are kept in two files. */
#pragma once

#include "engine/draft.h"

/* With NULL, or a draft without changes, the files go. */
void pme_recovery_keep(const char *key, const PmeDraft *draft);
/* Lays the kept changes over the draft, as one step. Returns whether there were any. */
gboolean pme_recovery_restore(const char *key, PmeDraft *draft);
