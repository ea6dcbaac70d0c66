/* Names, for screen readers, the widgets that GTK 4.8 makes inside ours and gives the focus to, and keeps
 * the focus off those that have nothing to say. */
#pragma once

/* Call it once, before the first window. */
void pme_name_inner_widgets(void);
