/* The processes that a filter selects, the newest first. Rows are read as they come into sight.
 *
 * Signal: selected ()
 */
#pragma once

#include "storage/archive/query.h"

#include <adwaita.h>

#define PME_TYPE_PROCESS_LIST (pme_process_list_get_type())
G_DECLARE_FINAL_TYPE(PmeProcessList, pme_process_list, PME, PROCESS_LIST, GtkBox)

/* Selects the first. */
void pme_process_list_show(PmeProcessList *list, const PmeFilter *filter);
/* Adds what has been stored since. */
void pme_process_list_catch_up(PmeProcessList *list);
/* Of gint64. NULL where there are several and they are all that is listed. */
GArray *pme_process_list_selection(PmeProcessList *list);
