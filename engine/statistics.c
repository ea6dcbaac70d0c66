#include "engine/statistics.h"

#include <math.h>

#define RUN_LENGTH 7
#define DRIFT_VALUES 100
#define DRIFT_LEAST_VALUES 20
#define DRIFT_SIGNIFICANCE 4
/* A line is followed this many times as far as the values that it rests on. */
#define DRIFT_REACH 5

/* The mean and the spread of the range of n normal values, from n = 2, as the usual tables round them. */
static const double D2[] = {1.128, 1.693, 2.059, 2.326, 2.534, 2.704, 2.847, 2.970, 3.078, 3.173, 3.258, 3.336,
                            3.407, 3.472, 3.532, 3.588, 3.640, 3.689, 3.735, 3.778, 3.819, 3.858, 3.895, 3.931};
static const double D3[] = {0.853, 0.888, 0.880, 0.864, 0.848, 0.833, 0.820, 0.808, 0.797, 0.787, 0.778, 0.770,
                            0.763, 0.756, 0.750, 0.744, 0.739, 0.733, 0.729, 0.724, 0.720, 0.716, 0.712, 0.708};

/* Summed around the first value, so that a large offset does not swallow a small spread. */
static double mean_of(const double *values, guint count) {
    double sum = 0;
    for (guint i = 0; i < count; i++)
        sum += values[i] - values[0];
    return count > 0 ? values[0] + sum / count : NAN;
}

static double range_of(const double *values, guint subgroup, guint index) {
    if (subgroup == 1)
        return index > 0 ? fabs(values[index] - values[index - 1]) : NAN;
    const double *first = values + (gsize)index * subgroup;
    double low = first[0];
    double high = first[0];
    for (guint i = 1; i < subgroup; i++) {
        low = MIN(low, first[i]);
        high = MAX(high, first[i]);
    }
    return high - low;
}

static void capability(const PmeStatistics *statistics, double sigma, double *potential, double *actual) {
    *potential = sigma > 0 ? (statistics->upper - statistics->lower) / (6 * sigma) : NAN;
    *actual = sigma > 0 ? fmin(statistics->upper - statistics->mean, statistics->mean - statistics->lower) / (3 * sigma)
                        : NAN;
}

PmeStatistics pme_statistics(const double *values, guint count, guint subgroup, double lower, double upper) {
    PmeStatistics statistics = {.n = count,
                                .mean = mean_of(values, count),
                                .min = NAN,
                                .max = NAN,
                                .lower = lower,
                                .upper = upper,
                                .subgroup = CLAMP(subgroup, 1, PME_LARGEST_SUBGROUP)};
    subgroup = statistics.subgroup;
    double squares = 0;
    for (guint i = 0; i < count; i++) {
        squares += (values[i] - statistics.mean) * (values[i] - statistics.mean);
        statistics.min = fmin(statistics.min, values[i]);
        statistics.max = fmax(statistics.max, values[i]);
    }
    statistics.sd = count > 1 ? sqrt(squares / (count - 1)) : NAN;

    double ranges = 0;
    guint first = subgroup == 1 ? 1 : 0;
    guint subgroups = count / subgroup;
    for (guint i = first; i < subgroups; i++)
        ranges += range_of(values, subgroup, i);
    guint table = MAX(subgroup, 2) - 2;
    statistics.mean_range = subgroups > first ? ranges / (subgroups - first) : NAN;
    statistics.sigma = statistics.mean_range / D2[table];
    statistics.lcl = statistics.mean - 3 * statistics.sigma / sqrt(subgroup);
    statistics.ucl = statistics.mean + 3 * statistics.sigma / sqrt(subgroup);
    statistics.range_ucl = statistics.mean_range + 3 * D3[table] * statistics.sigma;
    statistics.range_lcl = MAX(0, statistics.mean_range - 3 * D3[table] * statistics.sigma);
    capability(&statistics, statistics.sigma, &statistics.cp, &statistics.cpk);
    capability(&statistics, statistics.sd, &statistics.pp, &statistics.ppk);
    return statistics;
}

GArray *pme_control_chart(const double *values, const PmeStatistics *statistics) {
    GArray *points = g_array_new(FALSE, FALSE, sizeof(PmeChartPoint));
    int run = 0;
    for (guint i = 0; i < statistics->n / statistics->subgroup; i++) {
        PmeChartPoint point = {mean_of(values + (gsize)i * statistics->subgroup, statistics->subgroup),
                               range_of(values, statistics->subgroup, i)};
        run = point.mean > statistics->mean ? MAX(run, 0) + 1 : point.mean < statistics->mean ? MIN(run, 0) - 1 : 0;
        point.beyond = point.mean < statistics->lcl || point.mean > statistics->ucl;
        point.in_run = ABS(run) >= RUN_LENGTH;
        point.range_beyond = point.range < statistics->range_lcl || point.range > statistics->range_ucl;
        g_array_append_val(points, point);
    }
    return points;
}

int pme_drift(const double *values, guint count, double lower, double upper, gboolean *upward) {
    guint n = MIN(count, DRIFT_VALUES);
    if (n < DRIFT_LEAST_VALUES)
        return -1;
    values += count - n;
    double mean = mean_of(values, n);
    double middle = (n - 1) / 2.0;
    double products = 0;
    double places = 0;
    double squares = 0;
    for (guint i = 0; i < n; i++) {
        products += (i - middle) * (values[i] - mean);
        places += (i - middle) * (i - middle);
        squares += (values[i] - mean) * (values[i] - mean);
    }
    double slope = products / places;
    double slope_error = sqrt(MAX(0, squares - slope * products) / (n - 2) / places);
    *upward = slope > 0;
    double parts = ((*upward ? upper : lower) - (mean + slope * middle)) / slope;
    return fabs(slope) > DRIFT_SIGNIFICANCE * slope_error && parts <= DRIFT_REACH * n ? (int)MAX(0, rint(parts)) : -1;
}
