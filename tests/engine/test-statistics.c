#include "engine/statistics.h"
#include "tests/support.h"

#include <math.h>

static void nist_num_acc_4_keeps_its_digits(void) {
    double values[1001] = {10000000.2};
    for (guint i = 1; i < G_N_ELEMENTS(values); i++)
        values[i] = i % 2 ? 10000000.1 : 10000000.3;
    PmeStatistics statistics = pme_statistics(values, G_N_ELEMENTS(values), 1, NAN, NAN);
    g_assert_cmpfloat_with_epsilon(statistics.mean, 10000000.2, 1e-8);
    g_assert_cmpfloat_with_epsilon(statistics.sd, 0.1, 1e-8);
}

static void one_limit_gives_only_the_k_indexes(void) {
    const double values[] = {1, 3, 1, 3};
    PmeStatistics statistics = pme_statistics(values, 4, 2, NAN, 8);
    g_assert_true(isnan(statistics.cp) && isnan(statistics.pp));
    g_assert_cmpfloat_with_epsilon(statistics.cpk, 6 / (3 * 2 / 1.128), 1e-3);
    g_assert_cmpfloat_with_epsilon(statistics.ppk, 6 / (3 * sqrt(4.0 / 3)), 1e-9);
}

static void too_little_data_gives_no_figure(void) {
    const double values[] = {5, 5, 5};
    g_assert_true(isnan(pme_statistics(values, 1, 1, 0, 9).sd));
    g_assert_false(isfinite(pme_statistics(values, 3, 1, 0, 9).cpk));
}

static void chart_marks_outliers_and_runs(void) {
    double values[30];
    for (guint i = 0; i < 30; i++)
        values[i] = i == 5 ? 9 : (i < 20 ? 0 : 2) + (i % 2) * 0.5;
    PmeStatistics statistics = pme_statistics(values, 30, 1, NAN, NAN);
    g_autoptr(GArray) points = pme_control_chart(values, &statistics);
    g_assert_true(g_array_index(points, PmeChartPoint, 5).beyond);
    g_assert_false(g_array_index(points, PmeChartPoint, 25).in_run);
    g_assert_true(g_array_index(points, PmeChartPoint, 26).in_run);
}

static void drift_is_told_from_noise(void) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double steady[100];
    double rising[100];
    gboolean upward = FALSE;
    for (guint i = 0; i < 100; i++) {
        steady[i] = g_rand_double_range(random, -0.1, 0.1);
        rising[i] = steady[i] + i * 0.01;
    }
    g_assert_cmpint(pme_drift(steady, 100, -1.3, 1.3, &upward), ==, -1);
    g_assert_cmpint(ABS(pme_drift(rising, 100, -1.3, 1.3, &upward) - 30), <, 10);
    g_assert_true(upward);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(nist_num_acc_4_keeps_its_digits);
    TEST(one_limit_gives_only_the_k_indexes);
    TEST(too_little_data_gives_no_figure);
    TEST(chart_marks_outliers_and_runs);
    TEST(drift_is_told_from_noise);
    return g_test_run();
}
