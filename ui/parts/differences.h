/* Two parameter sets side by side, by name and unit. */
#pragma once

#include "engine/params.h"

#include <adwaita.h>

#define PME_TYPE_DIFFERENCES (pme_differences_get_type())
G_DECLARE_FINAL_TYPE(PmeDifferences, pme_differences, PME, DIFFERENCES, AdwBin)

void pme_differences_set_titles(PmeDifferences *differences, const char *left, const char *right);
/* With a NULL set, it shows the message instead. Returns how many there are. */
guint pme_differences_show(PmeDifferences *differences, const PmeParams *left, const PmeParams *right,
                           const char *message);
