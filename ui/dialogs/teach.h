/* Proposes limits from good curves, and shows which of the bad ones they catch. */
#pragma once

#include "engine/process.h"

#include <adwaita.h>

#define PME_TYPE_TEACH_DIALOG (pme_teach_dialog_get_type())
G_DECLARE_FINAL_TYPE(PmeTeachDialog, pme_teach_dialog, PME, TEACH_DIALOG, AdwWindow)

typedef void (*PmeTaught)(gpointer owner, PmeParams *taught);
/* NOK processes count as bad at first, and all others as good. */
void pme_teach_dialog_show(gpointer owner, PmeParams *base, GPtrArray *processes, PmeTaught taught);
