/* Backup, integrity check, retention and accounts of the archive. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_UPKEEP_GROUP (pme_upkeep_group_get_type())
G_DECLARE_FINAL_TYPE(PmeUpkeepGroup, pme_upkeep_group, PME, UPKEEP_GROUP, AdwPreferencesGroup)
