/* The strip-chart recordings in the archive. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_RECORDINGS_PAGE (pme_recordings_page_get_type())
G_DECLARE_FINAL_TYPE(PmeRecordingsPage, pme_recordings_page, PME, RECORDINGS_PAGE, GtkBox)
