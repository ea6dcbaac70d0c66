/* The three reports. Each adds a chapter. */
#pragma once

#include "engine/study.h"
#include "widgets/paint/crowd.h"
#include "widgets/paint/report.h"

void pme_report_add_process(PmeReport *report, PmeProcess *process);
/* Takes the study. The feed gives the curves of the same processes. */
gboolean pme_report_add_batch(PmeReport *report, PmeStudy *study, PmeCurveFeed feed, gpointer source, GError **error);
void pme_report_add_params(PmeReport *report, const PmeParams *params, const char *source);
