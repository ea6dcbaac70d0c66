/* Layouts, the logo, upkeep of the archive, and users. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_PREFERENCES (pme_preferences_get_type())
G_DECLARE_FINAL_TYPE(PmePreferences, pme_preferences, PME, PREFERENCES, AdwPreferencesWindow)
