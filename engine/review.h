/* Looks a parameter set over before it reaches a line. */
#pragma once

#include "engine/result.h"

/* What would surprise on the line, as strings. The curve and its result may both be NULL. */
GPtrArray *pme_review(const PmeParams *params, const PmeCurve *curve, const PmeResult *result);

/* Refuses a scaling line beyond the limits of chapter 20.14. */
gboolean pme_check_scaling(const PmeParams *params, PmeAxis axis, GError **error);
/* Refuses settings that cannot work, and says why. What was broken before may stay so. */
gboolean pme_check_no_worse(const PmeParams *before, const PmeParams *after, GError **error);

/* Whether the device stores through a computer, not on its card. */
gboolean pme_params_offer_files(const PmeParams *params);
/* Whether the press waits until a computer has fetched each process's files. */
gboolean pme_params_need_fetching(const PmeParams *params);
