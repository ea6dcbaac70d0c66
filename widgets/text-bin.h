/* Holds text that wraps, and gives it a width that does not depend on its height. GTK would find that width by trial,
 * and lay each label out some hundred times. */
#pragma once

#include <adwaita.h>

#define PME_TYPE_TEXT_BIN (pme_text_bin_get_type())
G_DECLARE_FINAL_TYPE(PmeTextBin, pme_text_bin, PME, TEXT_BIN, AdwBin)

/* Puts a row's title and subtitle into one. A row that is built otherwise than expected is left as it is. */
void pme_row_quicken(AdwActionRow *row);
