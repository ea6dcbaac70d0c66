/* Results in words. */
#pragma once

#include "engine/result.h"

/* Why a window failed: "left at the top, 6.41 kN". The curve may be NULL. */
char *pme_explain_window(const PmeRules *rules, const PmeCurve *curve, const PmeResult *result, guint slot);

/* A line for each cause of a NOK, or one that says what an OK rests on. The curve may be NULL. */
char *pme_explain(const PmeRules *rules, const PmeCurve *curve, const PmeResult *result);

/* A value of an axis with the rules' decimals and the rules' or the curve's unit. */
char *pme_rules_show(const PmeRules *rules, const PmeCurve *curve, PmeAxis axis, double value);
const char *pme_haptic_title(PmeHaptic value);
