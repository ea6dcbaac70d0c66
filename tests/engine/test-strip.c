#include "engine/strip.h"
#include "tests/support.h"

#include <math.h>

static void live_strip_keeps_the_newest(void) {
    g_autoptr(PmeStrip) strip = pme_strip_new(4);
    PmeTrack *track = pme_strip_track(strip, "a", "", 0);
    for (guint i = 0; i < 10; i++)
        pme_strip_add(strip, track, i, (float)i * 10);
    g_assert_cmpuint(track->length, ==, 4);
    g_assert_cmpfloat(pme_track_at(track, 7.5), ==, 70);
    g_assert_true(isnan(pme_track_at(track, 5)));
    g_assert_true(isnan(pme_track_at(track, 9.5)));
}

static void one_track_over_another_pairs_the_samples_of_a_frame(void) {
    static const double TIMES[] = {0, 1, 1, 2, 3};
    g_autoptr(PmeStrip) strip = pme_strip_new(0);
    PmeTrack *x = pme_strip_track(strip, "x", "", 0);
    PmeTrack *y = pme_strip_track(strip, "y", "", 0);
    guint gaps = 0;
    for (guint i = 0; i < G_N_ELEMENTS(TIMES); i++) {
        pme_strip_add(strip, x, TIMES[i], (float)i);
        pme_strip_add(strip, y, TIMES[i], i == 3 ? NAN : (float)i * 10);
    }
    g_autoptr(PmeCurve) curve = pme_track_curve(x, y, 1, 3, &gaps);
    g_autoptr(PmeCurve) expected = CURVE(1, 10, 2, 20, 4, 40);
    test_assert_same_curve(curve, expected);
    g_assert_cmpuint(gaps, ==, 1);
}

static void later_start_of_x_is_no_gap(void) {
    g_autoptr(PmeStrip) strip = pme_strip_new(0);
    PmeTrack *x = pme_strip_track(strip, "x", "", 0);
    PmeTrack *y = pme_strip_track(strip, "y", "", 0);
    guint gaps = 0;
    pme_strip_add(strip, x, 0.5, 7);
    for (guint i = 0; i < 3; i++)
        pme_strip_add(strip, y, i, (float)i);
    g_autoptr(PmeCurve) curve = pme_track_curve(x, y, 0, 2, &gaps);
    g_autoptr(PmeCurve) expected = CURVE(7, 1, 7, 2);
    test_assert_same_curve(curve, expected);
    g_assert_cmpuint(gaps, ==, 0);
}

int main(int argc, char **argv) {
    test_init(&argc, &argv);
    TEST(live_strip_keeps_the_newest);
    TEST(one_track_over_another_pairs_the_samples_of_a_frame);
    TEST(later_start_of_x_is_no_gap);
    return g_test_run();
}
