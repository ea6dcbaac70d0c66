#pragma once

#include "engine/teach.h"

typedef struct {
    const PmeTeaching *teaching;
    GPtrArray *curves; /* cut, and in the set's units */
    PmeBox box;        /* around all of them */
    GPtrArray *notes;
    gboolean widened; /* a curve lay beyond the standard deviations asked for */
} PmeLesson;

/* The limit above (side 1) or below (side -1) one value from each curve. NaNs are passed over. */
double pme_lesson_limit(PmeLesson *lesson, const double *values, int side, PmeAxis axis, double margin);
/* Rounds away from the curves, to digits that a person would type. */
float pme_lesson_round(const PmeLesson *lesson, double value, int side, PmeAxis axis);

gboolean pme_teach_windows(PmeLesson *lesson, PmeRules *rules, GError **error);
gboolean pme_teach_band(PmeLesson *lesson, PmeRules *rules, GError **error);
