/* Process capability and control charts. Whatever cannot be worked out is NaN. */
#pragma once

#include "engine/error.h"

#define PME_LARGEST_SUBGROUP 25

typedef struct {
    guint n;
    double mean;
    double sd;
    double min;
    double max;
    double lower; /* the tolerance limits; either may be NaN */
    double upper;

    guint subgroup;
    double mean_range; /* of the whole subgroups; for subgroups of one, the moving range */
    double sigma;      /* within subgroups: the mean range over d2 */
    double cp;
    double cpk;
    double pp;
    double ppk;
    double lcl; /* of the subgroups' means */
    double ucl;
    double range_lcl;
    double range_ucl;
} PmeStatistics;

/* `values` are in the order of production; a subgroup is 1 to 25 consecutive ones. */
PmeStatistics pme_statistics(const double *values, guint count, guint subgroup, double lower, double upper);

typedef struct {
    double mean;
    double range;
    gboolean beyond; /* the mean is outside its control limits */
    gboolean in_run; /* the seventh or later in a row on one side of the centre line */
    gboolean range_beyond;
} PmeChartPoint;

/* Of PmeChartPoint, one for each whole subgroup. */
GArray *pme_control_chart(const double *values, const PmeStatistics *statistics);

/* Where the latest values rise or fall beyond chance, and that line meets a limit soon: in how many parts. Else -1. */
int pme_drift(const double *values, guint count, double lower, double upper, gboolean *upward);
