/* A tile for each device. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_LINE_PAGE (pme_line_page_get_type())
G_DECLARE_FINAL_TYPE(PmeLinePage, pme_line_page, PME, LINE_PAGE, GtkBox)
