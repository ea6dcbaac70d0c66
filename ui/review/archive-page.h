/* The archive: find processes, look at them, and get them out as files or on paper.
 * The views and the exports take what is selected if that is several, and otherwise all that the filter finds. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_ARCHIVE_PAGE (pme_archive_page_get_type())
G_DECLARE_FINAL_TYPE(PmeArchivePage, pme_archive_page, PME, ARCHIVE_PAGE, AdwBin)
