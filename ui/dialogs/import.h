/* Imports files and folder trees, after a preview of the first curve. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_IMPORT_DIALOG (pme_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(PmeImportDialog, pme_import_dialog, PME, IMPORT_DIALOG, AdwWindow)

void pme_import_dialog_show(gpointer owner, char **paths);
