#pragma once

#include "engine/result.h"

/* Judges a curve that is in the rules' units. Rules that pme_rules_check() refuses may give no verdict. */
void pme_judge(const PmeRules *rules, const PmeCurve *curve, PmeResult *result);

/* The same where the limit switches have watched the raw samples, of which the curve holds only some. */
void pme_judge_recorded(const PmeRules *rules, const PmeCurve *curve, guint limits_triggered, PmeResult *result);

/* All of judging but the windows and the band: whether that passes, and how many points the cut leaves. */
gboolean pme_judge_cut_and_limits(const PmeRules *rules, const PmeCurve *curve, guint *points);

/* The alarm that a point raises, or PME_REASON_NONE. */
PmeReason pme_alarm_at(const PmeRules *rules, float x, float y);
/* Whether a point ends the curve by leaving the range window. `entered` starts as FALSE. */
gboolean pme_leaves_range(const PmeRules *rules, gboolean *entered, float x, float y);
