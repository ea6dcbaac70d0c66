/* A process made ready to be looked at: its curve in its set's units, judged again so that the points to blame are
 * known. */
#pragma once

#include "engine/process.h"

typedef struct {
    PmeProcess *process;
    PmeCurve *curve;
    gboolean has_rules;
    PmeRules rules; /* without `has_rules`, the factory's */
    gboolean has_result;
    PmeResult result;
} PmeShown;

PmeShown *pme_shown_new(PmeProcess *process);
void pme_shown_free(PmeShown *shown);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PmeShown, pme_shown_free)

/* The reason for the stored verdict, with what is wrong with the process, and whether our engine disagrees. */
char *pme_shown_reason(const PmeShown *shown);

char *pme_process_title(const PmeProcess *process);
char *pme_process_time_show(const PmeProcess *process);
char *pme_process_set_show(const PmeProcess *process);
/* "Progress, sloped, in: left, out: right". */
char *pme_window_describe(const PmeWindow *window);
const char *pme_side_title(PmeSide side);
/* Enough decimals for three digits of a standard deviation. */
int pme_spread_decimals(double sd);
