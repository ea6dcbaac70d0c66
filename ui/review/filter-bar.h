/* Chooses processes from the archive.
 *
 * Signal: changed ()
 */
#pragma once

#include "storage/archive/query.h"

#include <adwaita.h>

#define PME_TYPE_FILTER_BAR (pme_filter_bar_get_type())
G_DECLARE_FINAL_TYPE(PmeFilterBar, pme_filter_bar, PME, FILTER_BAR, GtkBox)

/* Its strings are interned. */
PmeFilter pme_filter_bar_filter(PmeFilterBar *bar);
void pme_filter_bar_reset(PmeFilterBar *bar);
