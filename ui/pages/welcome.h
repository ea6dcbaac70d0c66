/* What a new user can do first. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_WELCOME_PAGE (pme_welcome_page_get_type())
G_DECLARE_FINAL_TYPE(PmeWelcomePage, pme_welcome_page, PME, WELCOME_PAGE, AdwBin)
