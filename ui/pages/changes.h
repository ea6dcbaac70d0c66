/* Who changed what on which device. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_CHANGES_PAGE (pme_changes_page_get_type())
G_DECLARE_FINAL_TYPE(PmeChangesPage, pme_changes_page, PME, CHANGES_PAGE, GtkBox)
