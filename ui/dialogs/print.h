/* Prints a report, with the system's dialog and preview. */
#pragma once

#include "widgets/paint/report.h"

/* Takes the report, and gives it the logo from the preferences. */
void pme_print_report(gpointer owner, PmeReport *report, const char *name);
